"""The one reader behind every table: scans, budgets, liquids and S11."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from itertools import chain, islice
from pathlib import Path

import numpy as np

from app.files import numbers
from app.files.cells import COMMENT_MARKS, MOST_ROWS, Rows, sheets_of, too_many_rows
from app.files.columns import FREQUENCY_UNITS, Column, Match, match_columns, settle, squeeze
from app.files.text import read_bytes
from compliance.basics.arrays import Floats, floats
from compliance.basics.errors import InputError
from resources.text import tr

_LONGEST_PREAMBLE_ROWS = 300
_WIDEST_ROW = 2000
_SPREADSHEET_ERROR = re.compile(r"#(DIV/0!|N/A|NAME\?|NULL!|NUM!|REF!|VALUE!)")


@dataclass(frozen=True, eq=False)
class Table:
    header_row: int
    # The number in the file of each row of data.
    rows: list[int]
    matches: dict[str, Match]
    cells: dict[str, list[str]]
    # By row number, the first cell of each remark that is as wide as the table: it could be a row that was meant.
    remarks: dict[int, str]

    def has(self, column: Column) -> bool:
        return column.name in self.matches

    def unit_of(self, column: Column) -> str | None:
        """From the header, or else from the first cell."""
        in_cell = squeeze(numbers.split_unit(numbers.tidy(self.cells[column.name][0]))[1])
        return self.matches[column.name].unit or (in_cell if in_cell in column.units else None)

    def numbers(self, column: Column) -> Floats:
        """In the product's unit; a column that names no unit is left as it is."""
        cells = self.cells[column.name]
        joined = "".join(cells)
        try:
            plain = joined.isascii() and "_" not in joined and self._decimal_mark != ","
            values = floats(list(map(float, cells)) if plain else [np.nan])
        except ValueError:
            values = floats([np.nan])
        if not np.isfinite(values).all():
            values = floats([self.number(column, index) for index in range(len(cells))])
        return values * column.units.get(self.unit_of(column) or "", 1.0)

    def number(self, column: Column, index: int) -> float:
        """One cell, in the column's own unit."""
        cell = self.cells[column.name][index]
        if not cell.strip():
            raise self.complaint(column, index, tr("the cell is empty"))
        figure, unit = numbers.split_unit(numbers.tidy(cell))
        # Only frequencies run into thousands; anywhere else "1,234" among decimal points is a slip.
        grouping = column.units is FREQUENCY_UNITS and self._decimal_mark is not None
        value = numbers.parse_figure(figure, self._decimal_mark or ".", grouping)
        if value is None and numbers.parse_figure(figure, "," if self._decimal_mark != "," else ".", False) is not None:
            raise self.complaint(column, index, tr("it is not clear which is the decimal mark in “{cell}”", cell=cell))
        if value is None or (unit and not self._is_columns_unit(column, squeeze(unit))):
            raise self.complaint(column, index, tr("“{cell}” is not a number", cell=cell.strip()[:40]))
        return value

    def complaint(self, column: Column, index: int, cause: str) -> InputError:
        header = self.matches[column.name].header.strip() if self.has(column) else column.name
        return InputError(
            tr("Row {row}, column “{header}”: {cause}.", row=self.rows[index], header=header, cause=cause)
        )

    def _is_columns_unit(self, column: Column, unit: str) -> bool:
        return column.units.get(unit) == column.units.get(self.unit_of(column) or "", 1.0)

    @cached_property
    def _decimal_mark(self) -> str | None:
        parts = (
            numbers.split_unit(numbers.tidy(cell)) for row in zip(*self.cells.values(), strict=True) for cell in row
        )
        return numbers.decimal_mark_of(figure for figure, _ in islice(parts, 20_000) if figure[-1:].isdigit())


def read_table(path: Path, columns: Sequence[Column], sheet: str | None = None) -> Table:
    return parse_table(read_bytes(path), columns, sheet=sheet)


def parse_table(data: bytes, columns: Sequence[Column], headerless: bool = False, sheet: str | None = None) -> Table:
    """With `headerless`, rows of bare numbers are also taken, as the columns in the order given."""
    sheets = sheets_of(data)
    if sheet is not None and sheet not in sheets:
        raise InputError(tr("It has no sheet “{name}”.", name=sheet))
    required = {column.name for column in columns if column.required}
    closest: tuple[int, int, set[str]] = (0, 0, required)
    bodies: dict[str, Callable[[], Table]] = {}
    for name in sheets if sheet is None else [sheet]:
        for rows, number, cells in _possible_headers(sheets[name]):
            found = match_columns(cells, columns)
            if required <= found.keys():
                bodies[name] = partial(_body, rows, number, cells, settle(found, columns, number), columns)
                break
            closest = max(closest, (len(found), -number, required - found.keys()), key=lambda item: item[:2])
    if len(bodies) > 1:
        raise InputError(
            tr(
                "Several sheets hold such a table ({names}). Name one, or save it alone.",
                names=", ".join(list(bodies)[:6]),
            )
        )
    if bodies:
        return bodies.popitem()[1]()
    for ways in sheets.values() if headerless else []:
        for rows, number, cells in _possible_headers(ways):
            if len(cells) == len(columns) and all(numbers.typed_number(cell) is not None for cell in cells):
                matches = {column.name: Match(place, column.name, None) for place, column in enumerate(columns)}
                return _body(chain([(number, cells)], rows), number, [c.name for c in columns], matches, columns)
    names = ", ".join(column.name for column in columns if column.name in closest[2])
    if closest[0]:
        raise InputError(tr("Row {row}: the header has no column for {names}.", row=-closest[1], names=names))
    raise InputError(tr("No header row names the columns {names}.", names=names))


def _possible_headers(ways: Sequence[Callable[[], Rows]]) -> Iterator[tuple[Rows, int, list[str]]]:
    """Each early row in each way of splitting, with the rows after it. A header may be written as a comment."""
    for split in ways:
        rows = split()
        for number, cells in islice(rows, _LONGEST_PREAMBLE_ROWS):
            if len(cells) <= _WIDEST_ROW:
                yield rows, number, cells[1:] if cells and cells[0].strip() in COMMENT_MARKS else cells


def _body(
    rows: Rows, header_row: int, header: list[str], matches: dict[str, Match], columns: Sequence[Column]
) -> Table:
    width = max(place for place, cell in enumerate(header) if cell.strip()) + 1
    kept: list[int] = []
    cells_of: dict[str, list[str]] = {name: [] for name in matches}
    places = [(cells_of[name].append, match.place) for name, match in matches.items()]
    remark_row = None
    remarks: dict[int, str] = {}
    for number, cells in rows:
        if len(cells) != width or not cells[0][-1:].isdigit() or cells[0].startswith(COMMENT_MARKS) or remark_row:
            filled = [cell.strip() for cell in cells if cell.strip()]
            if cells == header or not "".join(filled).strip("-=+|: "):
                continue
            has_figures = len(cells) >= width and any(cell[:1].isdigit() for cell in filled[1:])
            if _is_comment(filled[0], has_figures):
                remarks |= {number: filled[0]} if has_figures else {}
                continue
            if not kept and (with_units := _with_unit_row(cells, matches, columns, number)):
                matches = with_units
                continue
            if len(filled) == 1 and numbers.typed_number(filled[0]) is None and not filled[0][0].isdigit():
                # Words alone may close the table ("END"), but not interrupt it.
                remark_row = remark_row or (number if kept else None)
                remarks |= {number: filled[0]} if len(cells) >= width else {}
                continue
            if remark_row:
                raise InputError(
                    tr("Row {row}: text interrupts the table. Remove it, or start it with #.", row=remark_row)
                )
            if any(cell.strip() for cell in cells[max(width, len(header)) :]):
                message = tr("Row {row}: it has more cells than the header. Are there decimal commas?", row=number)
                raise InputError(message)
            if len(cells) < width and _cells_may_have_shifted(cells, matches, columns):
                raise InputError(tr("Row {row}: a cell is missing.", row=number))
            cells = cells + [""] * width
        kept.append(number)
        for append, place in places:
            append(cells[place])
        if len(kept) > MOST_ROWS:
            raise too_many_rows()
    if not kept:
        raise InputError(tr("There are no rows under the header in row {row}.", row=header_row))
    return Table(header_row, kept, matches, cells_of, remarks)


def _cells_may_have_shifted(cells: list[str], matches: dict[str, Match], columns: Sequence[Column]) -> bool:
    """A short row is safe only if every required column comes before any that may be left out."""
    required = sorted(matches[column.name].place for column in columns if column.required)
    return required != list(range(len(required))) or len(cells) < len(required)


def _with_unit_row(
    cells: list[str], matches: dict[str, Match], columns: Sequence[Column], number: int
) -> dict[str, Match] | None:
    """The columns with their units, if this row gives units instead of data."""
    units = {name: squeeze(cells[match.place]) for name, match in matches.items() if match.place < len(cells)}
    if len(units) < len(matches) or any(character.isdigit() for character in "".join(units.values())):
        return None
    if not any(units.get(column.name) in column.units for column in columns) and not all(
        m.unit or not units[n] for n, m in matches.items()
    ):
        return None
    settled = {}
    for column in (column for column in columns if column.name in matches):
        match, unit = matches[column.name], units[column.name] if column.units else ""
        if match.unit and unit in column.units and column.units[unit] != column.units[match.unit]:
            raise InputError(tr("Row {row}: the unit of “{header}” is not known.", row=number, header=match.header))
        settled[column.name] = [replace(match, unit=match.unit or unit or None)]
    return settle(settled, columns, number)


def _is_comment(first: str, fills_a_row: bool) -> bool:
    """A spreadsheet's "#DIV/0!", or a name such as "#2 cable" before a full row, is data and must not vanish."""
    if _SPREADSHEET_ERROR.fullmatch(first) or (
        fills_a_row and re.match(r"[#%]\d* ?[^\W\d]", first) and first[1] != " "
    ):
        return False
    return first.startswith(COMMENT_MARKS)
