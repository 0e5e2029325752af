"""S11 files: one-port Touchstone, or an analyser's table of frequency, real and imaginary part."""

import re
from pathlib import Path

import numpy as np

from app.files.columns import FREQUENCY_UNITS, Column
from app.files.liquids import FREQUENCY, frequencies_mhz, not_covered
from app.files.table import parse_table
from app.files.text import about_file, decode, read_bytes
from compliance.basics.arrays import Complexes, Floats
from compliance.basics.errors import InputError
from compliance.dielectric.coaxial import Calibration, Sweep
from compliance.facts.base import Pair, Triple
from resources.text import tr

_REAL = Column("real", ("re", "s11real", "s11re", "res11", "reals11", "retrc1s11", "実部", "s11実部"))
_IMAGINARY = Column("imaginary", ("im", "imag", "s11imag", "s11im", "ims11", "imags11", "imtrc1s11", "虚部", "s11虚部"))
_COLUMNS = (FREQUENCY, _REAL, _IMAGINARY)
_OPTIONS = re.compile(r"^[ \t]*#(.*)$", re.MULTILINE)
# An uncalibrated analyser can read somewhat over 1; decibels or degrees read far over it.
_LARGEST_REFLECTION = 3


def read_sweep(path: Path) -> Sweep:
    with about_file(path):
        data = read_bytes(path)
        if path.suffix.lower() == ".s1p":
            frequencies, s11, rows = _touchstone(decode(data))
        else:
            table = parse_table(data, _COLUMNS, headerless=True)
            frequencies, s11, rows = (
                frequencies_mhz(table),
                table.numbers(_REAL) + 1j * table.numbers(_IMAGINARY),
                table.rows,
            )
        if (beyond := np.abs(s11) > _LARGEST_REFLECTION).any():
            raise InputError(
                tr(
                    "Row {row}: this is no reflection. Export S11 as real and imaginary parts.",
                    row=rows[beyond.argmax()],
                )
            )
    order = np.argsort(frequencies, kind="stable")
    return Sweep(frequencies[order], s11[order])


def liquid_from_sweeps(
    sample: Path, standards: tuple[Path, Path, Path], temperature_c: float, radii_mm: Pair, frequency_mhz: float
) -> tuple[Triple, ...]:
    """The rows on either side of one frequency. `standards` are air, short and water."""
    measured = read_sweep(sample)
    known_mhz = measured.frequencies_mhz
    above = int(np.clip(np.searchsorted(known_mhz, frequency_mhz), 1, len(known_mhz)))
    near = slice(above - 1, above + 1)
    parts = []
    for path in standards:
        sweep = read_sweep(path)
        with about_file(path):
            sweep.require_same_frequencies(measured)
        parts.append(Sweep(known_mhz[near], sweep.s11[near]))
    with about_file(sample):
        if not known_mhz[0] <= frequency_mhz <= known_mhz[-1]:
            raise not_covered(known_mhz[0], known_mhz[-1], frequency_mhz)
        calibration = Calibration(parts[0], parts[1], parts[2], temperature_c, radii_mm)
        return calibration.rows(Sweep(known_mhz[near], measured.s11[near]))


def _touchstone(text: str) -> tuple[Floats, Complexes, list[int]]:
    """Its option line gives the unit and the form; the rest is a table. The reference impedance calibrates out."""
    text = re.sub(r"!.*", "", text)
    found = _OPTIONS.search(text)
    options = found[1].lower().split() if found else []
    if not found or {"y", "z", "g", "h"} & set(options):
        raise InputError(tr("A Touchstone file needs an option line for S parameters, as in “# Hz S RI R 50”."))
    table = parse_table(re.sub(r"^[ \t]*[#\[].*$", "", text, flags=re.MULTILINE).encode(), _COLUMNS, headerless=True)
    scale = next((FREQUENCY_UNITS[word] for word in options if word in FREQUENCY_UNITS), FREQUENCY_UNITS["ghz"])
    first, second = table.numbers(_REAL), table.numbers(_IMAGINARY)
    magnitude = 10 ** (np.minimum(first, 100) / 20) if "db" in options else first
    s11 = first + 1j * second if "ri" in options else magnitude * np.exp(1j * np.radians(second))
    return table.numbers(FREQUENCY) * scale, np.asarray(s11), table.rows
