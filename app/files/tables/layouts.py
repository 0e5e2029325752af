"""The ways in which one header can be read: it may hold several sets of readings, and targets beside them."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace

from app.files.columns import Column, Heading, Match, match_columns
from compliance.basics.errors import InputError
from resources.text import tr

# How far a column's tag, or a table's title, speaks against it.
PLAIN, SECOND_BEST, NO_READING = 0, 1, 2
# The figures are not the quantity itself, but a multiple or the square of it.
_RESCALED = re.compile(
    r"(?:[×*]|(?<![a-z])(?<=.)x) ?(?:10+(?! ?g|\d)|0\.0*1)|10 ?[\^⁻]|(?<![\w.])1e[-+]?\d|²|\^ ?2|squared|[二2２自]乗",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class Layout:
    matches: dict[Column, Match] = field(default_factory=dict)
    name: str = ""
    doubt: int = PLAIN
    # Why it cannot be read. That matters only once it is chosen.
    fault: InputError | None = None


@dataclass(frozen=True)
class Shortfall:
    """A row that is not the header sought."""

    columns_found: int
    complaint: str


@dataclass(frozen=True)
class Columns:
    all: tuple[Column, ...]
    # One of each group is needed.
    needed: tuple[tuple[Column, ...], ...]
    doubt: Callable[[Column, str], int] = lambda column, tag: PLAIN
    # "Test εr" beside "εr" may well be the one meant.
    rivals: bool = True
    # Those that can be done without, if they cannot be read as they stand.
    aids: tuple[Column, ...] = ()

    def __call__(self, headings: Sequence[Heading], row: int) -> list[Layout] | Shortfall:
        every = match_columns(headings, self.all, self.rivals)
        found = {column: kept for column, matches in every.items() if (kept := self._least_doubtful(column, matches))}
        if missing := [group[0] for group in self.needed if found.keys().isdisjoint(group)]:
            return Shortfall(len(every), _lacking(missing, every, row, bool(every)))
        repeating = [match.place for column in every if column.repeats for match in every[column]]
        groups = _groups({column: matches for column, matches in found.items() if column.repeats})
        shared = {column: matches for column, matches in found.items() if not column.repeats}
        layouts = [_layout(group, shared, repeating, row) for group in groups]
        layouts = [each for each in layouts if not any(each.matches.keys().isdisjoint(g) for g in self.needed)]
        if not layouts:
            first, second = next(matches for matches in found.values() if len(matches) > 1)[:2]
            column = next(column for column in found if first in found[column])
            return [Layout({c: m[0] for c, m in found.items()}, fault=_twice(column, first, second, row))]
        return _with_names(layouts) if len(layouts) > 1 else layouts

    def _least_doubtful(self, column: Column, matches: list[Match]) -> list[Match]:
        plain = [match for match in matches if not _RESCALED.search(match.header)]
        matches = plain if plain or column in self.aids else matches
        doubts = [self.doubt(column, match.tag) for match in matches]
        kept = [match for match, doubt in zip(matches, doubts, strict=True) if doubt == min(doubts) < NO_READING]
        unknown = [match for match in kept if match.unit and match.unit not in column.units]
        # Beside another, "SAR (left)" names no unit; "SAR (dB)" does.
        foreign = [match for match in unknown if len(kept) == 1 or re.search(r"db|/|\d", match.tag)]
        return [replace(m, unit=None) if m in unknown else m for m in kept if m not in foreign] or kept


def _lacking(missing: list[Column], every: dict[Column, list[Match]], row: int, any_found: bool) -> str:
    if passed_over := [match.header for column in missing for match in every.get(column, ())]:
        return tr("Row {row}: “{header}” is not a column of readings.", row=row, header=passed_over[0])
    names = ", ".join(column.name for column in missing)
    if any_found:
        return tr("Row {row}: the header has no column for {names}.", row=row, names=names)
    return tr("No header row names the columns {names}.", names=names)


def _groups(found: dict[Column, list[Match]]) -> list[dict[Column, Match]]:
    """The columns that belong together: by their tags, or else by their order."""
    most = max(map(len, found.values()), default=1)
    if most == 1:
        return [{column: matches[0] for column, matches in found.items()}]
    several = {column: matches for column, matches in found.items() if len(matches) > 1}
    if all(len({match.tag for match in matches}) == len(matches) for matches in several.values()):
        tags = dict.fromkeys(match.tag for matches in several.values() for match in matches)
        if len(tags) == most:
            fitting = [(column, match) for column, matches in found.items() for match in matches]
            return [{c: m for c, m in fitting if m.tag == tag or m.tag not in tags} for tag in tags]
    if all(len(matches) == most for matches in found.values()):
        return [{column: matches[turn] for column, matches in found.items()} for turn in range(most)]
    groups: list[dict[Column, Match]] = [{}]
    for column, match in sorted(((c, m) for c in found for m in found[c]), key=lambda pair: pair[1].place):
        groups += [{}] * (column in groups[-1])
        groups[-1][column] = match
    return groups


def _layout(group: dict[Column, Match], shared: dict[Column, list[Match]], repeating: list[int], row: int) -> Layout:
    """Of tables side by side, each has its own positions or frequencies, to the left of its readings."""
    matches, fault = dict(group), None
    start = min((match.place for match in group.values()), default=0)
    for column, found in shared.items():
        left = [match for match in found if match.place < start]
        nearest = matches[column] = left[-1] if left and column.units else found[0]
        nearest = matches[column] = nearest if column.units else min(found, key=lambda m: abs(m.place - start))
        for other in found:
            first, second = sorted((nearest, other), key=lambda match: match.place)
            apart = any(first.place < place < second.place for place in repeating)
            in_two_units = first.unit and second.unit and first.unit != second.unit
            if other is not nearest and column.numeric and not apart and not in_two_units:
                fault = _twice(column, first, second, row)
    for column, match in matches.items():
        unknown = match.unit is not None and match.unit not in column.units
        if unknown or (column.numeric and _RESCALED.search(match.header)):
            fault = InputError(tr("Row {row}: the unit of “{header}” is not known.", row=row, header=match.header))
    return Layout(dict(sorted(matches.items(), key=lambda pair: pair[1].place)), fault=fault)


def _twice(column: Column, first: Match, second: Match, row: int) -> InputError:
    return InputError(
        tr(
            "Row {row}: both “{first}” and “{second}” could be the column {name}. Remove or rename one.",
            row=row,
            first=first.header,
            second=second.header,
            name=column.name,
        )
    )


def _with_names(layouts: list[Layout]) -> list[Layout]:
    """By the tags of the columns that are their own, or else by those columns' letters."""
    own = [
        next(
            (m for c, m in each.matches.items() if c.repeats and sum(m in o.matches.values() for o in layouts) == 1),
            None,
        )
        or next(iter(each.matches.values()))
        for each in layouts
    ]
    names = [_as_written(match) for match in own]
    if len(set(names)) < len(names):
        names = [column_letters(match.place) for match in own]
    return [replace(each, name=name) for each, name in zip(layouts, names, strict=True)]


def _as_written(match: Match) -> str:
    start = match.header.lower().find(match.tag)
    return match.header[start : start + len(match.tag)] if start >= 0 and len(match.tag) > 2 else match.header


def column_letters(place: int) -> str:
    return (column_letters(place // 26 - 1) if place >= 26 else "") + chr(65 + place % 26)
