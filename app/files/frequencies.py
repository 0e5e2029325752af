"""What tables over frequency share: the column, its unit, and where one sweep ends and the next begins."""

import re
from itertools import pairwise

import numpy as np

from app.files.columns import FREQUENCY_UNITS, Column
from app.files.tables.blocks import Break
from app.files.tables.choosing import is_next_page
from app.files.tables.table import Table
from compliance.basics.arrays import Floats
from compliance.basics.errors import InputError
from resources.text import later, tr

FREQUENCY = Column(
    "frequency",
    later("Frequency"),
    "(?:test|data)?(?:frequency|frequencies|freq|f)|周波数|stimulus|frequenz",
    FREQUENCY_UNITS,
    words=r"(?<![a-z])freq(uency)?(?![a-z])|周波数",
)
_THOUSANDS = re.compile(r"[1-9]\.\d{3}")
_FEWEST_IN_A_SWEEP = 3
# Rows of one liquid, in whatever order, lie on one curve to about this.
_ONE_CURVE_SHARE = 0.02


def frequencies_mhz(table: Table) -> tuple[Floats, str]:
    """With the unit. Where none is named, only one of Hz, MHz and GHz can put a sweep across the notice's range."""
    values, unit = table.numbers(FREQUENCY), table.unit_of(FREQUENCY)
    if (values <= 0).any():
        raise table.complaint(FREQUENCY, int((values <= 0).argmax()), tr("it must be above zero"))
    pointed = [at for at, cell in enumerate(table.cells(FREQUENCY)) if "." in cell]
    if len(pointed) < len(values) and all(_THOUSANDS.fullmatch(table.text(FREQUENCY, at)) for at in pointed):
        # As "1.000" is after 975.
        for at in (at for at in pointed if 50 * values[at] < values.max()):
            cause = tr("it is not clear which is the decimal mark in “{cell}”", cell=table.text(FREQUENCY, at))
            raise table.complaint(FREQUENCY, at, cause)
    if unit is None:
        scales = {name: FREQUENCY_UNITS[name] for name in ("hz", "mhz", "ghz")}
        fitting = [n for n, s in scales.items() if 200 <= values.max() * s <= 150_000 and values.min() * s <= 6000]
        if len(fitting) != 1:
            raise InputError(
                tr("Row {row}: the frequency names no unit. Write one, as in frequency_mhz.", row=table.header_row)
            )
        values, unit = values * scales[fitting[0]], fitting[0]
    return values.round(6), unit


def sweep_cuts(table: Table, breaks: dict[int, Break]) -> list[int]:
    """Under a title of its own, or where the frequencies start again."""
    frequencies = table.numbers_if_any(FREQUENCY)
    steps = np.nan_to_num(np.diff(frequencies))
    forwards = 1 if (steps > 0).sum() >= (steps < 0).sum() else -1
    turns = (np.flatnonzero(steps * forwards < 0) + 1).tolist()
    cuts = []
    for at, gap in breaks.items():
        titled = (gap.text_row or (gap.header_row and gap.title)) and not is_next_page(gap.title)
        if titled or (gap.header_row and steps[at - 1] * forwards <= 0):
            cuts.append(at)
    readings = [table.numbers_if_any(column) for column in table.layout.matches if column.repeats] if turns else []
    ends = sorted({0, *turns, *cuts, len(frequencies)})
    for before, after in pairwise(slice(*pair) for pair in pairwise(ends)):
        long = min(len(frequencies[before]), len(frequencies[after])) >= _FEWEST_IN_A_SWEEP
        if (long or after.start in breaks) and any(_differ(frequencies, each, before, after) for each in readings):
            cuts.append(after.start)
    return cuts


def _differ(frequencies: Floats, values: Floats, before: slice, after: slice) -> bool:
    """Where their frequencies overlap."""
    if len(np.intersect1d(frequencies[before], frequencies[after])) > 1:
        return True
    dense, sparse = sorted((before, after), key=lambda part: part.start - part.stop)
    order = frequencies[dense].argsort()
    expected = np.interp(frequencies[sparse], frequencies[dense][order], values[dense][order], np.nan, np.nan)
    return bool((np.abs(values[sparse] - expected) > _ONE_CURVE_SHARE * np.abs(expected)).any())


def not_covered(low_mhz: float, high_mhz: float, frequency_mhz: float) -> InputError:
    return InputError(
        tr(
            "It runs from {low:g} to {high:g} MHz, and does not cover {frequency:g} MHz.",
            low=low_mhz,
            high=high_mhz,
            frequency=frequency_mhz,
        )
    )
