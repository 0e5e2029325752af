"""A file split into rows of cells, in each way that it might be meant."""

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Callable, Iterator
from functools import cache, partial
from typing import Any

from app.files.numbers import typed_number
from app.files.text import LARGEST_FILE_BYTES, decode
from compliance.basics.errors import InputError
from resources.text import tr

MOST_ROWS = 1_000_000
# Titles, comments and blank lines do not count against the limit.
_SPARE_ROWS = 10_000
# Each row with its number in the file.
Rows = Iterator[tuple[int, list[str]]]
COMMENT_MARKS = ("#", "!", "//", "%")
_SPACED_CELL = re.compile(r'"([^"]*)"|([^\s(\[（]*(?:\s*[(\[（][^)\]）]*[)\]）])|\S+)')


def too_many_rows() -> InputError:
    return InputError(tr("The table has more rows than the limit of {most:,}.", most=MOST_ROWS))


def sheets_of(data: bytes, spaced: bool = True) -> dict[str, list[Callable[[], Rows]]]:
    """By name, each with the ways in which it may be split. A text file is one sheet with no name.

    Text split at spaces cannot show an empty cell, so a table in which those matter is read without `spaced`.
    """
    if data.startswith(b"PK\x03\x04"):
        formulas = cache(partial(_workbook, data, values=False))
        return {sheet.title: [partial(_sheet_rows, sheet, formulas)] for sheet in _workbook(data).worksheets}
    return {"": _splittings(data, spaced)}


def merged_ranges(data: bytes) -> dict[str, list[tuple[int, int, int, int]]]:
    """By sheet: first column, first row, last column and last row, counted from one. It loads the whole workbook."""
    if not data.startswith(b"PK\x03\x04"):
        return {}
    import openpyxl

    try:
        with warnings.catch_warnings(action="ignore"):
            sheets = openpyxl.load_workbook(io.BytesIO(data)).worksheets
    except Exception as error:
        raise _damaged_workbook(error) from error
    return {sheet.title: [each.bounds for each in sheet.merged_cells.ranges] for sheet in sheets}


def _splittings(data: bytes, spaced: bool) -> list[Callable[[], Rows]]:
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(tr("This is an old or encrypted Excel file. Save it as .xlsx or CSV."))
    text = decode(data)
    if text.count("\n") > 2 * MOST_ROWS + _SPARE_ROWS:
        raise too_many_rows()
    lines = text.split("\n")
    if len(lines) - lines.count("") > MOST_ROWS + _SPARE_ROWS:
        raise too_many_rows()
    head = "".join(lines[:_SPARE_ROWS])
    delimited = [partial(_delimited_rows, lines, delimiter) for delimiter in "\t;,|，、；" if delimiter in head]
    if not spaced:
        return [*delimited]
    return [*delimited, partial(_spaced_rows, lines, re.compile(r"\s{2,}")), partial(_spaced_rows, lines, None)]


def _delimited_rows(lines: list[str], delimiter: str) -> Rows:
    # A stray quotation mark in a comment must not swallow the rows after it.
    plain = (
        line.replace('"', "") if line.count('"') % 2 and line.startswith(COMMENT_MARKS) else line for line in lines
    )
    reader = csv.reader((line + "\n" for line in plain), delimiter=delimiter, skipinitialspace=delimiter != "\t")
    try:
        last = 0
        for cells in reader:
            if reader.line_num > last + 1 and _swallowed_a_row(cells, delimiter):
                raise InputError(tr("Row {row}: a quotation mark runs on into the rows below it.", row=last + 1))
            yield (last := reader.line_num), cells
    except csv.Error as error:
        raise InputError(
            tr("Row {row}: it cannot be split into cells ({error}).", row=reader.line_num, error=error)
        ) from None


def _swallowed_a_row(cells: list[str], delimiter: str) -> bool:
    """A cell may hold several lines, but not lines of figures."""
    lines = (line.split(delimiter) for cell in cells if "\n" in cell for line in cell.split("\n"))
    return any(len(parts) > 2 and any(typed_number(part) is not None for part in parts) for parts in lines)


def _spaced_rows(lines: list[str], gap: re.Pattern[str] | None) -> Rows:
    """Split at any space, keeping a unit with its name; or at wide gaps only, for cells that hold spaces."""
    for number, line in enumerate(lines, 1):
        if gap is not None and re.search(r"[^\W\deE]", line):
            yield number, gap.split(line.strip())
        elif re.search(r'["(\[（]', line) and len(line) < 2000:
            yield number, [quoted or bare for quoted, bare in _SPACED_CELL.findall(line)]
        else:
            yield number, line.split()


def _workbook(data: bytes, values: bool = True) -> Any:
    import openpyxl

    try:
        if sum(member.file_size for member in zipfile.ZipFile(io.BytesIO(data)).infolist()) > LARGEST_FILE_BYTES:
            raise too_many_rows()
        with warnings.catch_warnings(action="ignore"):
            return openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=values)
    except InputError:
        raise
    except Exception as error:  # openpyxl passes on whatever its zip and XML readers raise.
        raise _damaged_workbook(error) from error


def _sheet_rows(sheet: Any, formulas: Callable[[], Any]) -> Rows:
    """A formula that was never calculated is given as its text, lest it pass for an empty cell."""
    written: Iterator[tuple[int, Any]] | None = None
    try:
        for number, row in _numbered_rows(sheet):
            texts = [_cell_text(cell) for cell in row]
            # Only a cell that stands in the file has a place.
            blanks = [at for at, c in enumerate(row) if c.value is None and c.data_type == "n" and hasattr(c, "row")]
            if blanks:
                written = written or _numbered_rows(formulas()[sheet.title])
                as_written = next(cells for at, cells in written if at == number)
                for at in blanks:
                    texts[at] = _cell_text(as_written[at])
            yield number, texts
    except Exception as error:
        raise _damaged_workbook(error) from error


def _numbered_rows(sheet: Any) -> Iterator[tuple[int, Any]]:
    # Some programs write a wrong size into the sheet, which would cut it short.
    sheet.reset_dimensions()
    return enumerate(sheet.iter_rows(), 1)


def _damaged_workbook(error: Exception) -> InputError:
    return InputError(tr("The file is not a workbook that can be read ({error}).", error=error))


def _cell_text(cell: Any) -> str:
    if cell.value is None:
        return ""
    if isinstance(cell.value, int | float) and not isinstance(cell.value, bool):
        # With an exponent, no number can be mistaken for one with grouped thousands.
        return f"{cell.value * 100:.14e}%" if "%" in cell.number_format else f"{cell.value:.16e}"
    return str(cell.value)
