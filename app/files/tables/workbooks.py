"""Workbooks, as their cells are displayed. calamine gives the values; what it leaves out comes from `cell_formats`."""

import io
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any

from app.files.account import runs_of
from app.files.tables.cell_formats import Markings, Package
from app.files.tables.open_document import OpenDocument
from compliance.basics.errors import InputError
from resources.text import tr

SIGNATURES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
# With an exponent, no number can be mistaken for one with grouped thousands or a decimal comma.
WORKBOOK_NUMBER = re.compile(r"-?\d\.\d{14}e[+-]\d+")


@dataclass
class Grid:
    rows: list[list[str]]
    # First column, first row and last row of each merged range, counted from zero.
    merged: list[tuple[int, int, int]] = field(default_factory=list)
    hidden_rows: list[int] = field(default_factory=list)
    struck_rows: set[int] = field(default_factory=set)

    def remarks(self, taken: Sequence[int]) -> list[str]:
        """On rows that were read, although their author may have meant to take them out."""
        remarks = []
        if self.hidden_rows and (rows := sorted(set(self.hidden_rows).intersection(taken))):
            remarks.append(tr("These rows are hidden in the workbook, and were read: {rows}.", rows=runs_of(rows)))
        if self.struck_rows and (rows := sorted(self.struck_rows.intersection(taken))):
            remarks.append(
                tr("These rows have cells that are struck through, and were read: {rows}.", rows=runs_of(rows))
            )
        return remarks


class Workbook:
    """Excel's formats (.xlsx, Strict too, .xlsm, .xlsb, .xls) and OpenDocument."""

    def __init__(self, data: bytes) -> None:
        import python_calamine as calamine

        with _refusing_damage():
            self._package = Package.of(data) or OpenDocument.of(data)
            self._book = calamine.load_workbook(io.BytesIO(data))
        sheets = [each for each in self._book.sheets_metadata if each.typ == calamine.SheetTypeEnum.WorkSheet]
        self.hidden = {each.name: each.visible != calamine.SheetVisibleEnum.Visible for each in sheets}

    @property
    def shows_formats(self) -> bool:
        """Otherwise a cell that displays 6 % reads 0.06."""
        return self._package is not None

    def grid(self, name: str) -> Grid:
        with _refusing_damage():
            markings = self._package.markings(name) if self._package else Markings()
            sheet = self._book.get_sheet_by_name(name)
            values = sheet.to_python(skip_empty_area=False)
            merged = [(left, top, bottom) for (top, left), (bottom, _) in sheet.merged_cell_ranges or ()]
        rows = [_texts(row) for row in values]
        for (row, place), shown in markings.formats.items():
            if row < len(rows) and place < len(rows[row]) and type(value := values[row][place]) in (int, float):
                rows[row][place] = f"{shown.before}{float(value) * shown.factor:.14e}{shown.after}"  # type: ignore[arg-type]
        for (row, place), text in markings.faults.items():
            rows += [[] for _ in range(row + 1 - len(rows))]
            rows[row] += [""] * (place + 1 - len(rows[row]))
            rows[row][place] = text
        return Grid(rows, merged or markings.merged, markings.hidden_rows, markings.struck_rows)


def displayed(cell: str) -> str:
    """With a workbook's numbers as people write them."""
    return WORKBOOK_NUMBER.sub(lambda number: f"{float(number[0]):.12g}", cell)


def _texts(row: list[Any]) -> list[str]:
    while row and row[-1] == "":
        row.pop()
    return [f"{value:.14e}" if type(value) in (int, float) else str(value) for value in row]


@contextmanager
def _refusing_damage() -> Iterator[None]:
    try:
        yield
    except (InputError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # A panic in calamine is not an Exception.
        if type(error).__name__ == "PasswordError":
            raise InputError(tr("The workbook is protected by a password. Save it without one.")) from error
        raise InputError(tr("The file is not a workbook that can be read ({error}).", error=error)) from error
