"""One table's cells as numbers, and the account of it."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import islice
from operator import itemgetter
from pathlib import Path
from typing import Self

import numpy as np

from app.files import numbers
from app.files.account import Account, ColumnTaken, shortened
from app.files.columns import FREQUENCY_UNITS, UNIT_HEADERS, Column, squeeze, unit_in, unit_name
from app.files.tables.blocks import Block, Break
from app.files.tables.cells import is_placeholder
from app.files.tables.layouts import Layout
from app.files.tables.workbooks import WORKBOOK_NUMBER, displayed
from compliance.basics.arrays import Floats, floats
from compliance.basics.errors import InputError
from resources.text import tr

_STATES_UNITS = re.compile(r"unit|単位|\bin\b|^\D*[(\[]\D*/\D*[)\]]$", re.IGNORECASE)
_SAMPLED_ROWS = 50


@dataclass(frozen=True, eq=False)
class Table:
    block: Block
    layout: Layout
    # The number in the file of each row of data, and its cells.
    rows: list[int]
    lines: list[tuple[str, ...]]
    # Its title and header, and the rows of the file that are its own.
    start: Break
    span: range
    # The value by which a column of labels sets it apart from the block's other rows.
    label: str = ""
    # By row number, those that its reader has set aside.
    dropped: dict[int, str] = field(default_factory=dict)
    # Once it is chosen: the file, its name there, and the names of all the file's tables.
    path: Path = Path()
    name: str = ""
    names: Sequence[str] = ()
    # By place, a column's bare numbers with the lines that they are of. Its copies share this.
    parsed: dict[int, tuple[list[tuple[str, ...]], Floats | None]] = field(default_factory=dict)

    @property
    def header_row(self) -> int:
        return self.start.header_row or self.block.header_row

    def has(self, column: Column) -> bool:
        return column in self.layout.matches

    def cells(self, column: Column) -> list[str]:
        place = self.layout.matches[column].place
        return list(map(itemgetter(place), self.lines))

    def text(self, column: Column, index: int) -> str:
        """Empty if there is no such column."""
        return displayed(self.lines[index][self.layout.matches[column].place]).strip() if self.has(column) else ""

    def only(self, indices: Sequence[int]) -> Self:
        return replace(self, rows=[self.rows[at] for at in indices], lines=[self.lines[at] for at in indices])

    def without(self, indices: Sequence[int]) -> Self:
        """Those rows are listed as left out."""
        if not indices:
            return self
        dropped = {self.rows[at]: " ".join(displayed(cell) for cell in self.lines[at] if cell) for at in indices}
        kept = self.only([at for at, row in enumerate(self.rows) if row not in dropped])
        return replace(kept, dropped=self.dropped | dropped)

    def require_sound(self) -> None:
        others = set(self.block.rows).difference(self.rows) if self.block.faults else ()
        faults = (fault for row, fault in self.block.faults.items() if row not in others)
        if fault := self.layout.fault or next(faults, None):
            raise fault
        if not self.rows:
            raise InputError(tr("There are no rows under the header in row {row}.", row=self.header_row))

    @property
    def unused(self) -> dict[int, str]:
        """By place, the header of each column that is not read."""
        used = {match.place for match in self.layout.matches.values()} | set(self._unit_places.values())
        return {place: str(each) for place, each in enumerate(self.block.headings) if str(each) and place not in used}

    @property
    def spare(self) -> dict[int, str]:
        """Those, and the columns that have words but no header."""
        used = {match.place for match in self.layout.matches.values()} | set(self._unit_places.values())
        sample = [*self.lines[:_SAMPLED_ROWS], *self.lines[-_SAMPLED_ROWS:]]
        worded = {place for line in sample for place, cell in enumerate(line) if cell.strip()[:1].isalpha()}
        return dict.fromkeys(sorted(worded - used), "") | self.unused

    def cells_at(self, place: int) -> list[str]:
        return [line[place].strip() if place < len(line) else "" for line in self.lines]

    @property
    def notes(self) -> list[list[str]]:
        """What is written round it, the nearest first: above it, beside it, below, on other sheets."""
        beside = [f"{header} {displayed(self.lines[0][place])}" for place, header in self.unused.items() if self.lines]
        return [*self._notes_above, beside, self.block.footer, self.block.cover]

    @property
    def _notes_above(self) -> list[list[str]]:
        """A note holds for all that follows it, until another says otherwise."""
        above = (
            each.words for each in reversed(self.block.breaks.values()) if each.words and each.row <= self.start.row
        )
        return list(above)

    def unit_of(self, column: Column) -> str | None:
        """From the header, or else the first cell, or else a line above the table."""
        return self._units[column]

    def numbers(self, column: Column) -> Floats:
        """In the product's unit; a column that names no unit is left as it is."""
        values = self._plain_numbers(column)
        if values is None:
            return floats([self.number(column, index) for index in range(len(self.rows))])
        return values * column.units.get(self.unit_of(column) or "", 1.0)

    def numbers_if_any(self, column: Column) -> Floats:
        """NaN for each cell that is none."""
        if self._plain_numbers(column) is not None:
            return self.numbers(column)
        values = np.full(len(self.rows), np.nan)
        for index in range(len(self.rows)):
            try:
                values[index] = self.number(column, index)
            except InputError:
                continue
        return values

    def number(self, column: Column, index: int) -> float:
        """One cell, in the product's unit. Where the header names a unit, the cell may not name another."""
        (value, unit), usual = self.figure(column, index), self.unit_of(column) or ""
        scale = column.units.get(usual, 1.0)
        free = usual and not self.layout.matches[column].unit
        if unit and column.units.get(unit) != scale and not (free and unit in column.units):
            raise self.not_a_number(column, index)
        return value * column.units.get(unit, scale)

    def figure(self, column: Column, index: int) -> tuple[float, str]:
        """As written, with the unit that the cell or a column of units gives it."""
        cell = self.lines[index][self.layout.matches[column].place]
        if not cell.strip():
            raise self.complaint(column, index, tr("the cell is empty"))
        figure, unit = numbers.split_unit(numbers.with_minus(numbers.tidy(cell)))
        mark = "." if WORKBOOK_NUMBER.fullmatch(figure) else self._decimal_mark
        # Only frequencies run into thousands; anywhere else "1,234" among decimal points is a slip.
        value = numbers.parse_figure(figure, mark or ".", column.units is FREQUENCY_UNITS and mark is not None)
        if value is None and numbers.parse_figure(figure, "," if mark != "," else ".", False) is not None:
            raise self.complaint(column, index, tr("it is not clear which is the decimal mark in “{cell}”", cell=cell))
        if value is None or (unit and (not unit_in(unit) or unit[0] in "+-*/_")):
            raise self.not_a_number(column, index)
        beside = self._unit_beside(column, index)
        if unit and beside and unit_in(unit) != beside:
            raise self.not_a_number(column, index)
        return value, unit_in(unit) or beside

    def not_a_number(self, column: Column, index: int) -> InputError:
        cell = f"{self.text(column, index)} {self._cell_beside(column, index)}".strip()
        return self.complaint(column, index, tr("“{cell}” is not a number", cell=cell[:40]))

    def complaint(self, column: Column, index: int, cause: str) -> InputError:
        header = self.layout.matches[column].header if self.has(column) else column.name
        return InputError(
            tr("Row {row}, column “{header}”: {cause}.", row=self.rows[index], header=header, cause=cause)
        )

    def account(
        self,
        warnings: Sequence[str] = (),
        details: Sequence[tuple[str, str]] = (),
        units: dict[Column, str] | None = None,
    ) -> Account:
        """`units` are those that the reader settled itself."""
        block, found = self.block, self._units | (units or {})
        columns = [
            ColumnTaken(match.header * (not block.implied), c.name, tr(c.title), unit_name(found[c] or ""))
            for c, match in self.layout.matches.items()
        ]
        left_out = {row: text for row, text in block.left_out.items() if row in self.span} | self.dropped
        remarks = [
            tr("Row {row}, “{text}”, was taken as a remark, and is not counted.", row=row, text=shortened(text))
            for row, text in left_out.items()
            if row in block.doubtful
        ]
        remarks += block.sheet.grid.remarks(self.rows)
        return Account(
            self.path,
            self.name,
            self.names,
            None if block.implied else self.header_row,
            columns,
            self.rows,
            list(self.unused.values()),
            dict(sorted(left_out.items())),
            [*[(tr("Layout"), block.sheet.shape)] * bool(block.sheet.shape), *details],
            [*warnings, *remarks],
        )

    def _plain_numbers(self, column: Column) -> Floats | None:
        """The quick way, for a column of bare numbers."""
        place = self.layout.matches[column].place
        if place not in self.parsed or self.parsed[place][0] is not self.lines:
            self.parsed[place] = self.lines, self._parse(column)
        return self.parsed[place][1]

    def _parse(self, column: Column) -> Floats | None:
        cells = self.cells(column)
        joined = "".join(cells)
        if not joined.isascii() or "_" in joined or self._decimal_mark == "," or column in self._unit_places:
            return None
        try:
            values = np.fromiter(map(float, cells), float, len(cells))
        except ValueError:
            return None
        return values if np.isfinite(values).all() else None

    @cached_property
    def _units(self) -> dict[Column, str | None]:
        return {column: match.unit or self._stated_unit(column) for column, match in self.layout.matches.items()}

    def _stated_unit(self, column: Column) -> str | None:
        if not column.units or not self.rows:
            return None
        in_cell = unit_in(numbers.split_unit(numbers.tidy(self.text(column, 0)))[1]) or self._unit_beside(column, 0)
        if in_cell in column.units:
            return in_cell
        for notes in (*self._notes_above, self.block.footer):
            # A unit that follows a figure is that figure's, as in "measured in 5 mm steps".
            lines = (re.sub(r"\d\s*\S+", "", line) for line in filter(_STATES_UNITS.search, notes))
            words = (word for line in lines for word in re.split(r"[\s,;:=：、()\[\]（）]+", line))
            if stated := {unit for word in words if (unit := unit_in(word)) in column.units}:
                return stated.pop() if len(stated) == 1 else None
        return None

    @cached_property
    def _unit_places(self) -> dict[Column, int]:
        """A column of units serves the nearest one to its left that has units. Right beside it, it needs no header."""
        having = [(match.place, column) for column, match in self.layout.matches.items() if column.units]
        places = {}
        for place, heading in enumerate(self.block.headings):
            if squeeze(heading.text) in UNIT_HEADERS and having:
                own, column = next((pair for pair in reversed(having) if pair[0] < place), having[0])
                first = unit_in(self.lines[0][place]) if self.lines else ""
                if abs(own - place) == 1 or first in column.units:
                    places[column] = place
        for own, column in having:
            unnamed = not any(map(str, self.block.headings[own + 1 : own + 2]))
            cells = ("".join(line[own + 1 : own + 2]) for line in self.lines[:_SAMPLED_ROWS])
            if unnamed and any(unit_in(cell) in column.units for cell in cells):
                places.setdefault(column, own + 1)
        return places

    def _unit_beside(self, column: Column, index: int) -> str:
        cell = self._cell_beside(column, index)
        return "" if is_placeholder(cell) else unit_in(cell)

    def _cell_beside(self, column: Column, index: int) -> str:
        place = self._unit_places.get(column)
        return "" if place is None else "".join(self.lines[index][place : place + 1])

    @cached_property
    def _decimal_mark(self) -> str | None:
        places = [match.place for column, match in self.layout.matches.items() if column.numeric]
        cells = (line[place] for line in self.lines for place in places)
        figures = (numbers.split_unit(numbers.tidy(cell))[0] for cell in islice(cells, 20_000))
        return numbers.decimal_mark_of(f for f in figures if f[-1:].isdigit() and not WORKBOOK_NUMBER.fullmatch(f))
