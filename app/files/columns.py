"""Recognising a table's columns, and their units, from headers as people write them."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

LENGTH_UNITS = {"mm": 1.0, "cm": 10.0, "m": 1000.0, "μm": 1e-3, "um": 1e-3}
SAR_UNITS = {"wkg": 1.0, "mwg": 1.0, "mwkg": 1e-3, "wg": 1000.0, "μwg": 1e-3, "uwg": 1e-3}
FREQUENCY_UNITS = {"mhz": 1.0, "hz": 1e-6, "khz": 1e-3, "ghz": 1000.0}
CONDUCTIVITY_UNITS = {"sm": 1.0, "msm": 1e-3, "scm": 100.0, "mscm": 0.1, "μscm": 1e-4, "uscm": 1e-4}
UNIT_HEADERS = ("unit", "units", "単位")
_UNIT_NAMES = "W/kg mW/g mW/kg W/g µW/g uW/g MHz Hz kHz GHz S/m mS/m S/cm mS/cm µS/cm uS/cm dB"
_OTHER_SPELLINGS = {
    "wkg1": "wkg",
    "mwg1": "mwg",
    "sm1": "sm",
    "mhom": "sm",
    "mhosm": "sm",
    "siemensm": "sm",
    "siemensmeter": "sm",
    "siemensmetre": "sm",
    "percent": "%",
    "pct": "%",
}
_BRACKETED = re.compile(r"[(\[【]([^)\]】]*)[)\]】]")
# Words that say which of several like columns this one is.
QUALIFIER = re.compile(
    r"(?<![a-z])(measured|measurements?|meas|actual|targets?|nominal|ref(erence)?|limits?|dev(iation)?"
    r"|diff(erence)?|err(or)?)(?![a-z])|(?<![\d.])10? ?g(rams?)?(?![a-z])"
    r"|(測定|実測|目標|基準|規格|公称|規定|参照|告示|理論)値?|標準値|偏差"
)
_LONGEST_HEADER = 120


@dataclass(frozen=True, eq=False)
class Column:
    name: str
    title: str
    # Its headers, as `squeeze` leaves them. Up to three may follow one another, as in "Conductivity σ".
    pattern: str
    # From each unit to the product's own.
    units: Mapping[str, float] = field(default_factory=dict)
    # Failing those, any header with one of these words in it.
    words: str = ""
    # Several of it are several readings, of which one is to be chosen.
    repeats: bool = False
    numeric: bool = True


class Heading(NamedTuple):
    """All that stands over one column."""

    text: str
    # The cell that spans it in the row above, and those beneath it, which may give its unit.
    above: str = ""
    below: str = ""

    def __str__(self) -> str:
        return " ".join(" ".join((self.above, self.text, self.below)).split())


@dataclass(frozen=True)
class Match:
    place: int
    header: str
    # None when the header names no unit.
    unit: str | None = None
    # The header's other words, such as "measured" or "tank b".
    tag: str = ""


def squeeze(text: str) -> str:
    """Without case, width, spacing and punctuation: "SAR (W/kg)" and "sar_w_per_kg" both become "sarwkg"."""
    text = unicodedata.normalize("NFKC", text).lower()
    text = re.sub(r"[′’‘`]", "'", text).replace('"', "''").replace("”", "''")
    text = re.sub(r"(?<![a-z])(per|in(?= +[a-z]))(?![a-z])", "", text)
    return re.sub(r"[^\w%']|_", "", text)


def unit_in(text: str) -> str:
    """As the tables of units spell it."""
    squeezed = squeeze(text)
    return _OTHER_SPELLINGS.get(squeezed, squeezed)


def unit_name(unit: str) -> str:
    return next((name for name in _UNIT_NAMES.split() if squeeze(name) == unit), unit)


def match_columns(
    headings: Sequence[Heading], columns: tuple[Column, ...], rivals: bool = False
) -> dict[Column, list[Match]]:
    """A header that only mentions a column counts where no other names it; with `rivals`, also beside one."""
    sure: dict[Column, list[Match]] = {}
    loose: dict[Column, list[Match]] = {}
    for place, heading in enumerate(headings):
        if 0 < len(str(heading)) <= _LONGEST_HEADER and (found := _meaning(heading, columns)):
            column, unit, tag, is_sure = found
            (sure if is_sure or (rivals and column.repeats) else loose).setdefault(column, []).append(
                Match(place, str(heading), unit, tag)
            )
    return loose | sure


@lru_cache(maxsize=4096)
def _meaning(heading: Heading, columns: tuple[Column, ...]) -> tuple[Column, str | None, str, bool] | None:
    text, above, below = (unicodedata.normalize("NFKC", part).lower().strip() for part in heading)
    own = f"{text} ({below.strip('()[]')})" if below else text
    for whole, over in ((f"{above} {own}", ""), (own, above)):
        for column in columns:
            if named := _named(whole, column):
                return column, named[0] or _unit_among(over, column), f"{over} {named[1]}".strip(), True
    for column in columns:
        if named := _named(_BRACKETED.sub(" ", own), column):
            remarks = [each for each in _BRACKETED.findall(own) if squeeze(each) and not _named(each, column)]
            tags = [each for each in remarks if unit_in(each) not in column.units]
            unit = named[0] or _unit_among(own, column) or _unit_among(above, column)
            unknown = [squeeze(QUALIFIER.sub("", each)) for each in tags if column.units and not unit]
            tag = " ".join([above, named[1], *tags]).strip()
            return column, unit or next(filter(None, unknown), None), tag, True
    for column in columns:
        if column.words and re.search(column.words, own):
            rest = re.sub(column.words, " ", own)
            for remark in _BRACKETED.findall(rest):
                rest = rest.replace(remark, "") if unit_in(remark) in column.units else rest
            return column, _unit_among(own, column), " ".join([above, *re.findall(r"[\w%]+", rest)]).strip(), False
    return None


def _named(text: str, column: Column) -> tuple[str | None, str] | None:
    """The unit and the tag, if it is the column's name with nothing else."""
    units = "|".join([*column.units, *(k for k, unit in _OTHER_SPELLINGS.items() if unit in column.units)]) or "(?!)"
    number = r"\d{0,2}" * column.repeats
    pattern = f"(?:{column.pattern}){{1,3}}?(?P<first>{number})(?P<unit>{units})?(?P<last>{number})"
    for bare, tags in ((text, []), (QUALIFIER.sub(" ", text), [each[0] for each in QUALIFIER.finditer(text)])):
        if found := re.fullmatch(pattern, squeeze(bare)):
            return found["unit"] and unit_in(found["unit"]), " ".join([*tags, found["first"] + found["last"]]).strip()
    return None


def _unit_among(text: str, column: Column) -> str | None:
    words = [*_BRACKETED.findall(text), *re.split(r"[\s,_(\[]+", text)]
    units = (unit_in(QUALIFIER.sub("", word)) for word in words)
    return next((unit for unit in units if unit in column.units), None)
