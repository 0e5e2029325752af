"""Dielectric tables as reports lay them out: with frequencies across the page, or with a row for each quantity."""

from collections.abc import Iterator
from itertools import islice, zip_longest

from app.files.columns import UNIT_HEADERS, Column, Heading, match_columns, squeeze
from app.files.frequencies import FREQUENCY
from app.files.liquid_columns import CONDUCTIVITY, LOSS, PERMITTIVITY, TANGENT
from app.files.numbers import is_figure
from app.files.tables.blocks import Line
from app.files.tables.cells import Reshaped, Sheet, is_rule
from compliance.basics.errors import InputError
from resources.text import tr

_MOST_ROWS, _MOST_TURNED_ROWS = 2000, 100
_COLUMNS = (FREQUENCY, LOSS, PERMITTIVITY, CONDUCTIVITY, TANGENT)


def reshaped(sheet: Sheet) -> Iterator[Sheet]:
    for splitting in (each for each in sheet.splittings() if not each.spaced):
        try:
            lines = [line for line in islice(splitting.rows(), _MOST_ROWS + 1) if not is_rule(line[1])]
        except InputError:
            continue
        if not lines or lines[-1][0] > _MOST_ROWS:
            continue
        if joined := _joined(lines):
            yield Reshaped(sheet, joined, tr("a row for each quantity; each frequency goes by the first of its rows"))
        if len(lines) <= _MOST_TURNED_ROWS and (turned := _turned(lines)):
            yield Reshaped(sheet, turned, tr("rows and columns are exchanged, so row 2 here is the file's column B"))


def _named(cell: str) -> Column | None:
    return next(iter(match_columns([Heading(cell.strip())], _COLUMNS)), None)


def _is_title(cells: list[str]) -> bool:
    return sum(bool(cell.strip()) for cell in cells) == 1


def _turned(lines: list[Line]) -> list[Line]:
    """Empty if a title stands among the rows, since it could change what those under it mean."""
    named = [at for at, (_, cells) in enumerate(lines) if any(map(_named, cells[:3])) and any(map(is_figure, cells))]
    if len(named) < 3 or any(_is_title(cells) for _, cells in lines[named[0] : named[-1]]):
        return []
    titles = [cells for _, cells in lines[: named[0]] if _is_title(cells)]
    body = [cells for _, cells in lines if not _is_title(cells) and not cells[0].startswith(("#", "!"))]
    columns = [list(cells) for cells in zip_longest(*body, fillvalue="")]
    return [*enumerate(titles, -len(titles)), *enumerate(columns, 1)]


def _joined(lines: list[Line]) -> list[Line]:
    """One row for each frequency's rows. Empty unless all name the same quantities, in the same order."""
    start = next(
        (at for at, (_, cells) in enumerate(lines) if FREQUENCY in map(_named, cells) and not _is_title(cells)), None
    )
    if start is None:
        return []
    number, header = lines[start]
    body = [(row, cells + [""] * (len(header) - len(cells))) for row, cells in lines[start + 1 :]]
    while body and _is_title(body[-1][1]):
        body.pop()
    named = (
        p for p in range(len(header)) if body and all(_named(cells[p]) not in (None, FREQUENCY) for _, cells in body)
    )
    if (place := next(named, None)) is None or any(any(cells[len(header) :]) for _, cells in body):
        return []
    labels = [cells[place].strip() for _, cells in body]
    names = list(dict.fromkeys(labels))
    if len(names) < 2 or labels != names * (len(labels) // len(names)):
        return []
    right = [
        [cell if squeeze(cell) in UNIT_HEADERS else f"{name} {cell}" for cell in header[place + 1 :]] for name in names
    ]
    joined = [*lines[:start], (number, [*header[:place], *(cell for cells in right for cell in cells)])]
    for at in range(0, len(body), len(names)):
        group = [cells for _, cells in body[at : at + len(names)]]
        shared = [{cells[p].strip() for cells in group} - {""} for p in range(place)]
        if any(len(each) > 1 for each in shared):
            return []
        own = (cell for cells in group for cell in cells[place + 1 : len(header)])
        joined.append((body[at][0], [*("".join(each) for each in shared), *own]))
    return joined
