"""Touchstone files of either version, as the reflection of each port. scikit-rf reads them once they are tidied."""

import io
import re
import unicodedata
import warnings
from dataclasses import dataclass

import numpy as np

from app.files.numbers import typed_number
from compliance.basics.arrays import Complexes, Floats
from compliance.basics.errors import InputError
from resources.text import tr

SUFFIX = re.compile(r"\.(?:[syzgh](\d+)p|ts)", re.IGNORECASE)
_CHOICES = (("ghz", "hz", "khz", "mhz"), ("s", "y", "z", "g", "h"), ("ma", "ri", "db"))
_OPTION_LINE = re.compile(
    r"^[ \t]*#[ \t]*(?:(?:[kmg]?hz|[syzgh]|ma|ri|db|r(?:[ \t]+[-\d.,+ej()]+|\d+)++)[ \t,;]*){2,}(?:!.*)?$", re.I | re.M
)
_KEYWORD = re.compile(r"\[([^\]]*)\]\s*(.*)")
_MOST_PORTS = 32


@dataclass(frozen=True, eq=False)
class Network:
    frequencies_mhz: Floats
    # A column for each port, against its own reference impedance.
    reflections: Complexes
    references_ohm: Floats
    # The number in the file of each frequency's row.
    rows: list[int]
    options: str


def is_touchstone(text: str) -> bool:
    return bool(_OPTION_LINE.search(unicodedata.normalize("NFKC", text[:100_000])))


def read_touchstone(text: str, suffix: str) -> Network:
    from skrf.io.touchstone import Touchstone

    options, keywords, data = _parts(text)
    words, resistances = _options(options)
    named = SUFFIX.fullmatch(suffix)
    ports = _ports_stated(keywords)
    # Analysers save what they are asked to under whatever name is typed.
    ports = ports or {3: 1, 9: int(named[1]) if named and named[1] == "4" else 2}.get(len(data[0][1]), 0)
    ports = ports or (int(named[1]) if named and named[1] else 1)
    if not 0 < ports <= _MOST_PORTS or "mixed-mode order" in keywords:
        raise InputError(tr("It holds no single port's reflection."))
    full = keywords.get("matrix format", "full").lower() == "full"
    records = _records(data, 1 + (2 * ports**2 if full else ports * (ports + 1)), ports)
    if "number of frequencies" in keywords and _figures(keywords["number of frequencies"], 0) != [len(records)]:
        stated = keywords["number of frequencies"]
        raise InputError(tr("It states {stated} frequencies, and holds {count}.", stated=stated, count=len(records)))
    references = _figures(keywords.get("reference", ""), 0) or resistances or [50.0]
    if len(references) not in (1, ports) or min(references) <= 0:
        raise InputError(tr("It needs one reference impedance above zero for each port."))
    references_ohm = np.broadcast_to(references, ports)
    # In version 1, impedances and admittances are already divided by the reference.
    scale = references_ohm if "version" in keywords else np.ones(ports)
    lines = [
        "[Version] 2.0",
        f"# {' '.join(words)} R 50",
        f"[Number of Ports] {ports}",
        f"[Two-Port Data Order] {keywords.get('two-port data order', '21_12')}",
        f"[Matrix Format] {keywords.get('matrix format', 'full')}",
        f"[Reference] {' '.join(map(str, scale))}",
        "[Network Data]",
        *(" ".join(map(repr, values)) for _, values in records),
    ]
    stream = io.StringIO("\n".join(lines))
    stream.name = "tidied.ts"
    try:
        with warnings.catch_warnings(action="ignore"):
            frequencies_hz, matrices = Touchstone(stream).get_sparameter_arrays()
    except Exception as error:  # scikit-rf has no error type of its own.
        raise InputError(tr("It is not a Touchstone file that can be read ({error}).", error=error)) from error
    reflections = np.diagonal(matrices, axis1=1, axis2=2)
    rows = [row for row, _ in records]
    return Network((frequencies_hz / 1e6).round(6), reflections, references_ohm, rows, " ".join(options.split()))


def _parts(text: str) -> tuple[str, dict[str, str], list[tuple[int, list[float]]]]:
    """The option line, the keywords, and each row of data with its number."""
    options, keywords, data, section = None, {}, [], ""
    for row, whole in enumerate(unicodedata.normalize("NFKC", text).split("\n"), 1):
        line = whole.strip('" \t').partition("!")[0].strip(" \t,;")
        if keyword := _KEYWORD.match(line):
            section = " ".join(keyword[1].lower().split())
            keywords[section] = keyword[2].strip(" \t,;")
        elif not line or section in ("begin information", "noise data", "end"):
            continue
        elif line.startswith("#"):
            options = line if options is None and (line == "#" or _OPTION_LINE.match(line + " s")) else options
        elif section == "reference" and len(keywords[section].split()) < _ports_stated(keywords):
            keywords[section] += f" {line}"
        elif options is not None:
            data.append((row, _figures(line, row)))
    if options is None:
        raise InputError(tr("A Touchstone file needs an option line, as in “# Hz S RI R 50”."))
    if not data:
        raise InputError(tr("It has no rows of data."))
    return options, keywords, data


def _ports_stated(keywords: dict[str, str]) -> int:
    return int(typed_number(keywords.get("number of ports", "")) or 0)


def _options(line: str) -> tuple[list[str], list[float]]:
    """They may stand in any order, and each may be left out."""
    words = re.findall(r"[a-z]+", line.lower())
    resistances = re.search(r"\br\s*([-\d.,+ej() \t]+)", line, re.IGNORECASE)
    chosen = [next((word for word in words if word in choices), choices[0]) for choices in _CHOICES]
    return chosen, _figures(resistances[1], 0) if resistances else []


def _figures(line: str, row: int) -> list[float]:
    """A spreadsheet may have put in separators, and an analyser its country's decimal commas. Row 0 is a keyword."""
    by_commas = row and not re.search(r"[\s;]", line)
    cells = list(filter(None, re.split("," if by_commas else r",?[\s;]+", line)))
    values = [typed_number(cell.rstrip(",")) for cell in cells]
    for cell, value in zip(cells, values, strict=True):
        if value is None:
            cause = tr("“{cell}” is not a number", cell=cell[:40])
            raise InputError(tr("Row {row}: {cause}", row=row, cause=f"{cause}.") if row else f"{cause}.")
    return [value for value in values if value is not None]


def _records(data: list[tuple[int, list[float]]], size: int, ports: int) -> list[tuple[int, list[float]]]:
    """One for each frequency, whose figures may run over several rows."""
    records: list[tuple[int, list[float]]] = []
    for row, values in data:
        if records and len(records[-1][1]) < size and len(values) % 2 == 0:
            records[-1][1].extend(values)
        elif ports == 2 and records and len(values) == 5 and values[0] <= records[-1][1][0]:
            break  # Noise figures follow.
        else:
            records.append((row, list(values)))
    for row, values in records:
        if len(values) != size:
            raise InputError(
                tr("Row {row}: it has {count} figures, and needs {size}.", row=row, count=len(values), size=size)
            )
    return records
