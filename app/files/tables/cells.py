"""A file split into rows of cells, in each way that it might be meant."""

import csv
import re
import unicodedata
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, partial

from app.files.numbers import typed_number
from app.files.tables.workbooks import SIGNATURES, Grid, Workbook, displayed
from app.files.text import decode
from compliance.basics.errors import InputError
from resources.text import tr

MOST_ROWS = 1_000_000
# Titles, comments and blank lines do not count against the limit.
_SPARE_ROWS = 10_000
# Each row with its number in the file.
Rows = Iterator[tuple[int, list[str]]]
COMMENT_MARKS = ("#", "!", "//", "%")
_DELIMITERS = "\t;,|，、；"
_WIDE_GAP = re.compile(r"\s{2,}")
_RULE_MARKS = "-=+|:_*~. \t\u3000\xa0ー－−‐‑–—―─━ｰ＝＿＊・…"
_NOTHING = re.compile(
    r"/|#?n[./]?a\.?|n\.?d\.?|none|null|not (applicable|measured)|なし|無し|該当なし|未測定|対象外", re.IGNORECASE
)
_SPACED_CELL = re.compile(r'"([^"]*)"|([^\s(\[（]*(?:\s*[(\[（][^)\]）]*[)\]）])|\S+)')


def too_many_rows() -> InputError:
    return InputError(tr("The table has more rows than the limit of {most:,}.", most=MOST_ROWS))


@dataclass(frozen=True)
class Splitting:
    rows: Callable[[], Rows]
    # Split at spaces, a row cannot show an empty cell, and may have lost its columns.
    spaced: bool = False
    from_text: bool = True


class Sheet:
    """A text file is one sheet with no name. A workbook's sheet is loaded when it is first asked for."""

    # How its cells were rearranged to make a table, if they were.
    shape = ""

    def __init__(self, name: str, source: Workbook | str) -> None:
        self.name, self._source = name, source
        self.hidden = isinstance(source, Workbook) and source.hidden[name]
        self.shows_formats = not isinstance(source, Workbook) or source.shows_formats

    @cached_property
    def grid(self) -> Grid:
        return self._source.grid(self.name) if isinstance(self._source, Workbook) else Grid([])

    def splittings(self, repeats_merged: Callable[[list[str]], bool] = any) -> list[Splitting]:
        """A cell that is merged downwards is repeated in each row for which `repeats_merged` holds."""
        if isinstance(self._source, str):
            return _splittings(self._source.split("\n"))
        rows = self.grid.rows
        for left, top, bottom in self.grid.merged:
            for cells in rows[top + 1 : bottom + 1]:
                if len(rows[top]) > left and repeats_merged(cells):
                    cells += [""] * (left + 1 - len(cells))
                    cells[left] = rows[top][left]
        width = max(map(len, rows[:_SPARE_ROWS]), default=0)
        if width == 1:
            # Text that a spreadsheet opened with the wrong separator.
            return _splittings([displayed("".join(cells)) for cells in rows])
        return [Splitting(lambda: enumerate((cells + [""] * (width - len(cells)) for cells in rows), 1), False, False)]


class Reshaped(Sheet):
    def __init__(self, sheet: Sheet, lines: list[tuple[int, list[str]]], shape: str) -> None:
        super().__init__(sheet.name, "")
        self.hidden, self.shows_formats, self.shape, self._lines = sheet.hidden, sheet.shows_formats, shape, lines

    def splittings(self, repeats_merged: Callable[[list[str]], bool] = any) -> list[Splitting]:
        return [Splitting(lambda: iter(self._lines), from_text=False)]


def sheets_of(data: bytes) -> list[Sheet]:
    if data.startswith(SIGNATURES):
        book = Workbook(data)
        return [Sheet(name, book) for name in book.hidden]
    text = decode(data)
    if text.count("\n") > 2 * MOST_ROWS + _SPARE_ROWS:
        raise too_many_rows()
    if re.match(r"\s*<(\?xml|!doctype|html|table)", text, re.IGNORECASE):
        raise InputError(tr("This is XML or a web page, not a table. Save it as .xlsx or CSV."))
    return [Sheet("", text)]


def split_again(cell: str) -> Iterator[list[str]]:
    """For a header that is not separated as its rows are."""
    for delimiter in _DELIMITERS:
        if delimiter in cell:
            yield cell.split(delimiter)
    for gap in (_WIDE_GAP, None):
        yield next(_spaced_rows([cell], gap))[1]


def is_rule(cells: Sequence[str]) -> bool:
    """Blank, or a line drawn with dashes of any width."""
    return not "".join(cells).strip(_RULE_MARKS)


def is_placeholder(cell: str) -> bool:
    """It stands where there is no value."""
    return is_rule([cell]) or bool(_NOTHING.fullmatch(unicodedata.normalize("NFKC", cell).strip()))


def _splittings(lines: list[str]) -> list[Splitting]:
    if len(lines) - lines.count("") > MOST_ROWS + _SPARE_ROWS:
        raise too_many_rows()
    if all(re.fullmatch(r'"([^"]|"")*"|', line) for line in lines):
        # Saved by a spreadsheet that held each line in one cell.
        lines = [line[1:-1].replace('""', '"') for line in lines]
    head = "".join(lines[:_SPARE_ROWS])
    delimited = [Splitting(partial(_delimited_rows, lines, each)) for each in _DELIMITERS if each in head]
    return [*delimited, *(Splitting(partial(_spaced_rows, lines, gap), spaced=True) for gap in (_WIDE_GAP, None))]


def _delimited_rows(lines: list[str], delimiter: str) -> Rows:
    if not any('"' in line for line in lines):
        return _unquoted_rows(lines, delimiter)
    return _quoted_rows(lines, delimiter)


def _unquoted_rows(lines: list[str], delimiter: str) -> Rows:
    for number, line in enumerate(lines, 1):
        cells = line.split(delimiter) if line else []
        yield number, [cell.lstrip(" ") for cell in cells] if " " in line and delimiter != "\t" else cells


def _quoted_rows(lines: list[str], delimiter: str) -> Rows:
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
