"""Recognising a table's columns, and their units, from headers as people write them."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from compliance.basics.errors import InputError
from resources.text import tr

LENGTH_UNITS = {"mm": 1.0, "cm": 10.0, "m": 1000.0, "μm": 1e-3, "um": 1e-3}
SAR_UNITS = {"wkg": 1.0, "mwg": 1.0, "mwkg": 1e-3, "wg": 1000.0, "μwg": 1e-3, "uwg": 1e-3}
FREQUENCY_UNITS = {"mhz": 1.0, "hz": 1e-6, "khz": 1e-3, "ghz": 1000.0}
CONDUCTIVITY_UNITS = {"sm": 1.0, "msm": 1e-3, "scm": 100.0, "mscm": 0.1}
PERCENT_UNITS = {"%": 1.0, "percent": 1.0, "pct": 1.0}
_BRACKETED = re.compile(r"(.*?)[(\[]([^)\]]*)[)\]]\s*")

# As in "e' (target)", beside the measured column.
_NOT_A_READING = re.compile(r"target|ref|nominal|limit|dev|diff|delta|err|目標|基準|規格|偏差")


@dataclass(frozen=True, eq=False)
class Column:
    name: str
    # Other headers for it, as `squeeze` leaves them.
    aliases: tuple[str, ...] = ()
    # From each unit to the product's own.
    units: Mapping[str, float] = field(default_factory=dict)
    required: bool = True
    # Failing those, any header with one of these in it: an optional column must not be passed over for its spelling.
    keywords: tuple[str, ...] = ()


@dataclass(frozen=True)
class Match:
    place: int
    header: str
    # None when the header names no unit.
    unit: str | None


def squeeze(text: str) -> str:
    """Without case, width, spacing and punctuation: "SAR (W/kg)" and "sar_w_per_kg" both become "sarwkg"."""
    text = unicodedata.normalize("NFKC", text).lower()
    text = re.sub(r"[′’`]", "'", text).replace('"', "''").replace("”", "''")
    text = re.sub(r"(?<![a-z])(per|in(?= +[a-z]))(?![a-z])", "", text)
    return re.sub(r"[^\w%']|_", "", text)


def match_columns(headers: Sequence[str], columns: Sequence[Column]) -> dict[str, list[Match]]:
    found: dict[str, list[Match]] = {}
    for place, header in enumerate(headers):
        for column in columns:
            if match := _match(place, header, column):
                found.setdefault(column.name, []).append(match)
                break
    taken = {match.place for matches in found.values() for match in matches}
    for column in (column for column in columns if column.keywords and column.name not in found):
        for place, header in enumerate(headers):
            if place not in taken and any(keyword in squeeze(header) for keyword in column.keywords):
                found.setdefault(column.name, []).append(Match(place, header, None))
    return found


def settle(found: Mapping[str, list[Match]], columns: Sequence[Column], row: int) -> dict[str, Match]:
    """Refuse a column that is there twice, or in a unit that is not known."""
    for column in columns:
        matches = found.get(column.name, [])
        if len(matches) > 1:
            raise InputError(
                tr(
                    "Row {row}: both “{first}” and “{second}” could be the column {name}. Remove or rename one.",
                    row=row,
                    first=matches[0].header,
                    second=matches[1].header,
                    name=column.name,
                )
            )
        if matches and matches[0].unit is not None and matches[0].unit not in column.units:
            raise InputError(tr("Row {row}: the unit of “{header}” is not known.", row=row, header=matches[0].header))
    return {name: matches[0] for name, matches in found.items()}


def _match(place: int, header: str, column: Column) -> Match | None:
    names = (squeeze(column.name), *column.aliases)
    squeezed = squeeze(header)
    for name in names:
        if squeezed == name:
            return Match(place, header, None)
        if squeezed.startswith(name) and squeezed[len(name) :] in column.units:
            return Match(place, header, squeezed[len(name) :])
    bracketed = _BRACKETED.fullmatch(unicodedata.normalize("NFKC", header))
    if bracketed and squeeze(bracketed[1]) in names and not _NOT_A_READING.match(squeeze(bracketed[2])):
        remark = squeeze(bracketed[2])
        return Match(place, header, remark if column.units and remark not in names else None)
    return None
