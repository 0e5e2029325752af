"""An analyser's table: which pairs of its columns are reflections, and in which form."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, replace

from app.files.columns import Column, Heading, Match, match_columns
from app.files.frequencies import FREQUENCY
from app.files.tables.layouts import PLAIN, SECOND_BEST, Layout, Shortfall, column_letters
from resources.text import later, tr

REAL = Column("real", later("Real part"), "", repeats=True)
IMAGINARY = Column("imaginary", later("Imaginary part"), "", repeats=True)
RESISTANCE = Column("resistance", later("Resistance"), "", {"ohm": 1}, repeats=True)
REACTANCE = Column("reactance", later("Reactance"), "", {"ohm": 1}, repeats=True)
MAGNITUDE = Column("magnitude", later("Magnitude"), "", {"db": 1, "linear": 1}, repeats=True)
PHASE = Column("phase", later("Phase"), "", {"deg": 1, "rad": 1}, repeats=True)
# The header does not say what they hold.
FIRST = Column("first", later("First value"), "", repeats=True)
SECOND = Column("second", later("Second value"), "", repeats=True)
PAIRS = ((REAL, IMAGINARY), (MAGNITUDE, PHASE), (RESISTANCE, REACTANCE), (FIRST, SECOND))
IMPLIED_HEADER = ("frequency", "data", "data")
# The first that is among a header's words.
_PARTS = (
    ("rad|radians?|ラジアン", PHASE, "rad"),
    ("deg|degrees?|°|度", PHASE, "deg"),
    ("phase|angle|ang|arg|ph|∠|位相角?|偏角", PHASE, None),
    ("db|logmag|log|mlog", MAGNITUDE, "db"),
    ("re|real|realteil|実数?部", REAL, None),
    ("im|imag|imaginary|imaginärteil|虚数?部", IMAGINARY, None),
    ("lin|linear|linmag|mlin", MAGNITUDE, "linear"),
    ("mag|magnitude|amplitude|abs|振幅|大きさ|絶対値", MAGNITUDE, None),
    ("r|rs|resistance|抵抗", RESISTANCE, "ohm"),
    ("x|xs|jx|reactance|リアクタンス", REACTANCE, "ohm"),
    ("data|value|データ", FIRST, None),
)
# Something else than a reflection, or one whose sign or scale is another.
_FOREIGN = re.compile("v?swr|delay|loss|dbm|y|admittance|e|ε|eps|epsilon|permittivity|m[uv]|f|h|pf|nh|rp|xp|siemens")
RETURN_LOSS = re.compile(r"return[ _]?loss|リターンロス|反射損失", re.IGNORECASE)
_OF_IMPEDANCE = re.compile("z|impedance|ohms?|ω")
_PARAMETER = re.compile(r"(?<![a-z])([szy])_?\(?(\d),?(\d)\)?(?!\d)|(?<=re|im|db)(s)(\d)(\d)")
_TRACE = re.compile(r"(mem(?:ory)?|trace|trc|tr)\s*(\d*)(?![a-z])")


@dataclass(frozen=True)
class _Part:
    column: Column
    match: Match
    # As in "S11" and "Trc1"; empty if not named.
    parameter: str
    trace: str


def trace_layouts(headings: Sequence[Heading], row: int) -> list[Layout] | Shortfall:
    frequencies = match_columns(headings, (FREQUENCY,)).get(FREQUENCY, [])
    others = {place: str(each) for place, each in enumerate(headings) if str(each)}
    others = {place: text for place, text in others.items() if all(place != each.place for each in frequencies)}
    parts = [part for place, text in others.items() if len(text) < 80 and (part := _part(place, text))]
    pairs = [(a, b) for a, b in _pairs(parts) if not a.parameter or a.parameter[1] == a.parameter[2]]
    if not frequencies or not pairs:
        unnamed = all(part.column is FIRST for part in parts)
        in_units = frequencies and others and not any(text[:1].isdigit() for text in others.values())
        is_header = (in_units and (len(others) > 1 or frequencies[0].unit)) or (len(parts) > 1 and not unnamed)
        if not is_header:
            return Shortfall(0, tr("No header row names the columns {names}.", names="frequency, real, imaginary"))
        complaint = tr(
            "Row {row}: the header names no frequency with a reflection in two parts. "
            "Export S11 as real and imaginary parts, or as magnitude and phase.",
            row=row,
        )
        return Shortfall(1 + len(parts), complaint)
    layouts = []
    for first, second in pairs:
        frequency = ([each for each in frequencies if each.place < first.match.place] or frequencies[:1])[-1]
        if frequency.unit and frequency.unit not in FREQUENCY.units:
            return Shortfall(3, tr("Row {row}: the unit of “{header}” is not known.", row=row, header=frequency.header))
        matches = {FREQUENCY: frequency, first.column: first.match, second.column: second.match}
        layouts.append(Layout(matches, first.parameter, SECOND_BEST if first.trace.startswith("Mem") else PLAIN))
    if len({each.name for each in layouts}) < len(layouts) or (len(layouts) > 1 and not all(e.name for e in layouts)):
        names = [f"{first.trace} {first.parameter}".strip() for first, _ in pairs]
        if len(set(names)) < len(names) or not all(names):
            names = [
                f"{name} {column_letters(a.match.place)}".strip() for name, (a, _) in zip(names, pairs, strict=True)
            ]
        layouts = [replace(each, name=name) for each, name in zip(layouts, names, strict=True)]
    return layouts


def _part(place: int, header: str) -> _Part | None:
    text = unicodedata.normalize("NFKC", re.sub(r"\|(.+)\|", r"mag \1", header.replace("º", "°"))).lower()
    text = RETURN_LOSS.sub(" db ", text)
    # Rohde & Schwarz: "re:Trc1_S11", or formerly "reTrc1_S11". Its "mag" is linear, and its "ang" in degrees.
    text = re.sub(
        r"^(re|im|db|mag|ang):?(?=trc|mem)", lambda m: {"mag": "lin", "ang": "deg"}.get(m[1], m[1]) + " ", text
    )
    parameter, trace = _PARAMETER.search(text), _TRACE.search(text)
    name = "".join(filter(None, parameter.groups())).upper() if parameter else ""
    words = re.findall(r"[a-zä]+|[°∠ωε]|[^\W\da-z_]+", _TRACE.sub(" ", _PARAMETER.sub(" ", text)))
    if name.startswith("Y") or any(map(_FOREIGN.fullmatch, words)):
        return None
    found = next(((c, u) for pattern, c, u in _PARTS if any(re.fullmatch(pattern, word) for word in words)), None)
    if found is None:
        return None
    column, unit = found
    if name.startswith("Z") or any(map(_OF_IMPEDANCE.fullmatch, words)):
        if column not in (REAL, IMAGINARY, RESISTANCE, REACTANCE):
            return None
        column, unit = RESISTANCE if column in (REAL, RESISTANCE) else REACTANCE, "ohm"
    label = (("Mem" if trace[1].startswith("mem") else "Trc") + trace[2]) if trace else ""
    return _Part(column, Match(place, header, unit, name.replace("Z", "S")), name.replace("Z", "S"), label)


def _pairs(parts: list[_Part]) -> list[tuple[_Part, _Part]]:
    """One for each trace. Magnitude and phase may be two traces of one parameter."""
    unnamed = [part for part in parts if part.column is FIRST]
    seconds = {part.match.place for part in unnamed[1::2]}
    parts = [replace(part, column=SECOND) if part.match.place in seconds else part for part in parts]
    pairs: list[tuple[_Part, _Part]] = []
    for leading, following in PAIRS:
        taken = {(first.parameter, first.trace) for first, _ in pairs}
        free = [part for part in parts if part.column is following]
        for first in (part for part in parts if part.column is leading and (part.parameter, part.trace) not in taken):
            alike = [
                part
                for part in free
                if part.parameter in (first.parameter, "") and part.trace[:3] in (first.trace[:3], "")
            ]
            if alike and not (leading is FIRST and taken):
                second = min(alike, key=lambda part: part.trace != first.trace)
                free.remove(second)
                pairs.append((first, second))
    return pairs
