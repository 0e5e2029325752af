"""Finding the headers in a sheet, and sorting the rows under each into data and the rest."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from itertools import islice, zip_longest

from app.files.cells import (
    COMMENT_MARKS,
    MOST_ROWS,
    Rows,
    Sheet,
    Splitting,
    is_placeholder,
    is_rule,
    split_again,
    too_many_rows,
)
from app.files.columns import QUALIFIER, Heading, unit_in
from app.files.layouts import Layout, Shortfall
from app.files.numbers import is_figure, split_unit, tidy, typed_number
from app.files.workbooks import displayed
from compliance.basics.errors import InputError
from resources.text import tr

_LONGEST_PREAMBLE_ROWS = 300
_TRIAL_ROWS = 40
_WIDEST_ROW = 2000
_FIGURE_STARTS = frozenset("+-.0123456789")
_SPREADSHEET_ERROR = re.compile(r"#(DIV/0!|N/A|NAME\?|NULL!|NUM!|REF!|VALUE!)")
_STATISTIC = re.compile(
    r"((grand |sub-? ?)?totals?|sum|count|average|avg|mean|median|max(imum)?|min(imum)?|peak|std\.? ?dev|stdev)\b"
    r"|合計|小計|総計|平均|最大|最小|標準偏差|計$",
    re.IGNORECASE,
)
Line = tuple[int, list[str]]


@dataclass(frozen=True)
class Grammar:
    """How one kind of table is recognised."""

    layouts: Callable[[Sequence[Heading], int], list[Layout] | Shortfall]
    # Its rows begin with words, so that only its own reader can tell which of them are data.
    worded: bool = False
    # The header that rows of bare numbers are given, if they may stand without one.
    implied_header: tuple[str, ...] = ()


@dataclass
class Break:
    """What interrupts the rows. Whether another table begins there depends on the kind of table."""

    row: int
    title: str = ""
    # Of words that are not marked as a comment.
    text_row: int | None = None
    header_row: int | None = None


@dataclass
class Block:
    """A header and the rows under it, those under its repetitions included."""

    sheet: Sheet
    header_row: int
    headings: list[Heading]
    layouts: list[Layout]
    preamble: list[str]
    implied: bool = False
    rows: list[int] = field(default_factory=list)
    lines: list[tuple[str, ...]] = field(default_factory=list)
    # By the index of the line that follows. The first holds the block's title.
    breaks: dict[int, Break] = field(default_factory=dict)
    # By row number, how each begins; and those among them that hold figures, and could have been meant as data.
    left_out: dict[int, str] = field(default_factory=dict)
    doubtful: set[int] = field(default_factory=set)
    faults: dict[int, InputError] = field(default_factory=dict)


def blocks_of(sheet: Sheet, grammar: Grammar) -> list[Block] | Shortfall:
    """In the splitting under which the first rows best fit their header."""
    best: tuple[int, Splitting, str] | None = None
    shortfall = _Scanner(sheet, grammar, Splitting(lambda: iter(())), "").shortfall
    splittings = sheet.splittings(lambda cells: any(map(is_figure, cells)))
    for method in ("as split", "split again", "implied"):
        for splitting in splittings if method != "implied" or grammar.implied_header else ():
            trial = _Scanner(sheet, grammar, splitting, method)
            fit = trial.fit(islice(splitting.rows(), _LONGEST_PREAMBLE_ROWS + _TRIAL_ROWS))
            shortfall = max(shortfall, trial.shortfall, key=lambda each: each.columns_found)
            if fit is not None and (best is None or fit > best[0]):
                best = fit, splitting, method
        # A header that says something else rules out reading by the order of the columns.
        if (best and best[0]) or (method == "split again" and (best or shortfall.columns_found)):
            break
    if best is None:
        return shortfall
    scanner = _Scanner(sheet, grammar, *best[1:])
    scanner.read(best[1].rows())
    return scanner.blocks


class _Scanner:
    def __init__(self, sheet: Sheet, grammar: Grammar, splitting: Splitting, method: str) -> None:
        self._sheet, self._grammar, self._splitting, self._method = sheet, grammar, splitting, method
        nothing = grammar.layouts([], 0)
        assert isinstance(nothing, Shortfall)
        self.shortfall = nothing
        self.blocks: list[Block] = []
        # The lines of words since the last row of data.
        self._words: list[Line] = []
        self._break: Break | None = None
        # A header that has no rows yet, and may still gain a row of units.
        self._fresh: Block | None = None
        self._in_another_table = False
        self._width = self._cells = self._key = 0
        self._places: list[list[int]] = []

    def fit(self, rows: Rows) -> int | None:
        """How many rows fit their header; None if there is no header."""
        self.read(rows)
        if not self.blocks:
            return None
        some = any if self._grammar.worded else all
        return sum(
            row not in block.faults and some(_fits(line[place]) for place in _numeric_places(block.layouts[0])[:3])
            for block in self.blocks
            for row, line in islice(zip(block.rows, block.lines, strict=True), _TRIAL_ROWS)
        )

    def read(self, rows: Rows) -> None:
        number, steady = 0, None
        try:
            for number, cells in rows:
                if steady and len(cells) == self._cells and not any(cells[self._width :]):
                    key = cells[self._key].strip()
                    if key[:1] in _FIGURE_STARTS and key[-1].isdigit() and not cells[0].startswith(COMMENT_MARKS):
                        steady.rows.append(number)
                        steady.lines.append(tuple(cells))
                        continue
                if not self.blocks and not self._fresh and number > _LONGEST_PREAMBLE_ROWS:
                    break
                steady = self._sort(number, cells)
        except InputError as error:
            if block := self._fresh or next(reversed(self.blocks), None):
                block.faults[number + 1] = error
        if self._fresh and not self.blocks:
            self.blocks.append(self._fresh)
        if any(len(block.rows) > MOST_ROWS for block in self.blocks):
            raise too_many_rows()

    def _sort(self, number: int, cells: list[str]) -> Block | None:
        """Returns the block if the row was plain data of it."""
        if is_rule(cells):
            self._break = self._break or Break(number)
            if "".join(cells).strip() and (block := self._current):
                block.left_out[number] = "".join(cells).strip()
            return None
        filled = [cell.strip() for cell in cells if cell.strip()]
        comment = _is_comment(filled[0], len(cells) >= self._width and any(c[:1].isdigit() for c in filled[1:]))
        if self._method == "implied" and not self._current and len(filled) == len(self._grammar.implied_header):
            if all(typed_number(cell) is not None for cell in filled):
                self._begin(number, list(self._grammar.implied_header), implied=True)
        elif self._is_header(number, cells, comment):
            return None
        block = self._current
        if block and not comment and not self._in_another_table and self._is_data(cells, filled):
            return self._take(number, cells)
        self._note_words(number, cells, filled, comment)
        return None

    @property
    def _current(self) -> Block | None:
        return self._fresh or next(reversed(self.blocks), None)

    def _is_header(self, number: int, cells: list[str], comment: bool) -> bool:
        """Or a further row of one."""
        filled = [cell for cell in cells if cell.strip()]
        if self._method == "implied" or len(cells) > _WIDEST_ROW or sum(map(_is_number, filled)) * 2 >= len(filled):
            return False
        again = split_again(filled[0]) if self._method == "split again" and len(filled) == 1 else ()
        for split in (cells, *again):
            bare = split[1:] if split[0].strip() in COMMENT_MARKS else split
            # An old header that was made a comment does not replace the one above it.
            if not (comment and self._fresh and self._method == "as split") and self._begin(number, bare):
                return True
            if self._fresh and self._is_tier(self._fresh, bare, comment):
                headings = _with_tier(self._fresh.headings, bare)
                if not isinstance(layouts := self._grammar.layouts(headings, self._fresh.header_row), Shortfall):
                    self._fresh.headings, self._fresh.layouts = headings, layouts
                    self._measure(self._fresh, max(len(bare), self._cells))
                else:
                    self._fresh.faults[number] = InputError(layouts.complaint)
                return True
        return False

    def _begin(self, number: int, cells: list[str], implied: bool = False) -> bool:
        plain = [Heading(" ".join(displayed(cell).split())) for cell in cells]
        above = self._row_above(number, plain)
        spanned = [heading._replace(above=over) for heading, over in zip(plain, above, strict=False)]
        headings = spanned or plain
        layouts = self._grammar.layouts(headings, number)
        if isinstance(layouts, Shortfall) and spanned and not any(QUALIFIER.fullmatch(a.lower()) for a in above):
            headings, layouts = plain, self._grammar.layouts(plain, number)
        if isinstance(layouts, Shortfall):
            self.shortfall = max(self.shortfall, layouts, key=lambda each: each.columns_found)
            if layouts.columns_found > 1 and self.blocks and not self._grammar.worded and len(cells) > 1:
                self._in_another_table = self._in_another_table or not cells[0].startswith(COMMENT_MARKS)
            return False
        words = self._words[:-1] if headings is spanned else self._words
        if self.blocks and headings is spanned and self._words:
            self.blocks[-1].left_out.pop(self._words[-1][0], None)
        preamble = [" ".join(filter(None, map(_bare, cells))) for _, cells in words]
        self._fresh = Block(self._sheet, number, headings, layouts, preamble, implied)
        titles = [
            text for text, (_, cells) in zip(preamble, words, strict=True) if sum(map(bool, map(_bare, cells))) == 1
        ]
        titles = preamble if self._splitting.spaced else titles
        self._fresh.breaks[0] = Break(words[0][0] if words else number, _title(titles), header_row=number)
        self._words, self._break, self._in_another_table = [(number, cells)], None, False
        self._measure(self._fresh, len(cells))
        return True

    def _row_above(self, number: int, headings: list[Heading]) -> list[str]:
        """Each of its cells over the columns as far as the next; none if it is a title, or holds figures."""
        row, cells = self._words[-1] if self._words else (0, [])
        first = next((place for place, heading in enumerate(headings) if heading.text), 0)
        if row != number - 1 or not any(cell.strip() for cell in cells[first + 1 :]) or any(map(_is_number, cells)):
            return []
        if cells[0].startswith(COMMENT_MARKS) or (self._splitting.spaced and len(cells) != len(headings)):
            return []
        over, spanning = [], ""
        for heading, cell in zip_longest(headings, cells[: len(headings)], fillvalue=""):
            own = " ".join(displayed(str(cell)).split())
            spanning = own or (spanning if str(heading) else "")
            over.append(spanning if spanning != str(heading) else "")
        return over

    def _is_tier(self, block: Block, cells: list[str], comment: bool) -> bool:
        """Units, or the names of columns under a header that spans several."""
        if any(_is_number(cell) or cell.startswith("=") for cell in cells) or any(h.below for h in block.headings):
            return False
        matches = [(column, m.place) for layout in block.layouts for column, m in layout.matches.items()]
        under = [(column, cells[place]) for column, place in matches if column.numeric and place < len(cells)]
        if any(unit_in(cell) in column.units for column, cell in under):
            return len(cells) > 1 and (len(cells) >= self._width or not self._splitting.spaced)
        named = [cell for _, cell in under if not is_placeholder(cell)]
        spans_columns = sum(bool(cell.strip()) for cell in cells) > 1 or not cells[0].strip()
        return not comment and bool(named) and spans_columns and not self._splitting.spaced

    def _measure(self, block: Block, cells: int) -> None:
        self._width = max(place for place, heading in enumerate(block.headings) if str(heading)) + 1
        self._cells, self._places = cells, [_numeric_places(layout) for layout in block.layouts]
        self._key = self._places[0][0]

    def _is_data(self, cells: list[str], filled: list[str]) -> bool:
        """A slip in one cell must not make a row vanish: it is data still, and will be refused."""
        if self._grammar.worded:
            return len(filled) > 1 or is_figure(filled[0])
        for places in self._places:
            own = [cells[place] if place < len(cells) else "" for place in places]
            figures = [is_figure(cell) or bool(_SPREADSHEET_ERROR.fullmatch(cell)) or cell[:1] == "=" for cell in own]
            if figures[0] and (len(filled) > 1 or _is_number(own[0])):
                return True
            if sum(figures) >= max(2, len(own) - 1) and not _STATISTIC.match(filled[0]):
                return True
        return False

    def _take(self, number: int, cells: list[str]) -> Block | None:
        if fresh := self._fresh:
            last, self._fresh = next(reversed(self.blocks), None), None
            if last and [str(each) for each in last.headings] == [str(each) for each in fresh.headings]:
                last.breaks[len(last.lines)] = fresh.breaks[0]
                last.left_out |= fresh.left_out
                last.doubtful |= fresh.doubtful
            else:
                self.blocks.append(fresh)
        elif self._break:
            self.blocks[-1].breaks[len(self.blocks[-1].lines)] = self._break
        block, self._words, self._break = self.blocks[-1], [], None
        beyond = [cell.strip() for cell in cells[max(self._width, len(block.headings)) :] if cell.strip()]
        if beyond and self._splitting.from_text and (is_figure(beyond[0]) or self._grammar.worded):
            message = tr("Row {row}: it has more cells than the header. Are there decimal commas?", row=number)
            block.faults[number] = InputError(message)
        elif len(cells) < self._width and self._may_have_shifted(block, cells):
            block.faults[number] = InputError(tr("Row {row}: a cell is missing.", row=number))
        block.rows.append(number)
        block.lines.append((*cells, *[""] * (self._width - len(cells))))
        self._cells = len(cells) if len(cells) >= self._width else self._cells
        return None if self._grammar.worded else block

    def _may_have_shifted(self, block: Block, cells: list[str]) -> bool:
        """A short row is safe only if all that it lacks lies beyond the columns that are needed."""
        if self._grammar.worded:
            return False
        return self._places[0] != list(range(len(self._places[0]))) or len(cells) < len(self._places[0])

    def _note_words(self, number: int, cells: list[str], filled: list[str], comment: bool) -> None:
        if block := self._current:
            block.left_out[number] = displayed(filled[0])
            fills_a_row = len(cells) >= self._width and any(cell[:1].isdigit() for cell in filled[1:])
            if (comment and fills_a_row) or (self._grammar.worded and not comment and len(cells) >= self._width):
                block.doubtful.add(number)
        self._words = [*self._words[-_LONGEST_PREAMBLE_ROWS:], (number, cells)]
        self._break = self._break or Break(number)
        if len(filled) == 1 or self._splitting.spaced:
            self._break.title = _title([" ".join(filter(None, map(_bare, filled)))]) or self._break.title
        if not comment and not _STATISTIC.match(filled[0]) and not all(map(is_placeholder, filled)):
            self._break.text_row = self._break.text_row or number


def _numeric_places(layout: Layout) -> list[int]:
    return [match.place for column, match in layout.matches.items() if column.numeric]


def _with_tier(headings: list[Heading], cells: list[str]) -> list[Heading]:
    """A header stands over the empty ones to its right, as far as they have names beneath."""
    joined, spanning = [], Heading("")
    for place in range(max(len(headings), len(cells))):
        heading = headings[place] if place < len(headings) else Heading("")
        below = " ".join("".join(cells[place : place + 1]).split())
        below = "" if is_placeholder(below) or below == heading.text else below
        spanning = heading if heading.text or not below else spanning
        joined.append(spanning._replace(below=below) if spanning.text else heading._replace(text=below))
    return joined


def _is_number(cell: str) -> bool:
    """With a unit at most, and not a mass, as in "10 g"."""
    return is_figure(cell) and not QUALIFIER.search(cell.lower()) and len(cell.split()) <= 2


def _fits(cell: str) -> bool:
    """One number, with no separator left in it."""
    figure, unit = split_unit(tidy(cell))
    return is_figure(cell) and not figure.endswith(",") and not re.search(r"[\d;|]", unit)


def _bare(cell: str) -> str:
    return displayed(cell).strip(' "#!/%*=-\t\u3000')


def _title(lines: list[str]) -> str:
    titles = (re.sub(r"^BEGIN\s*", "", line).strip("[]【】:： ") for line in reversed(lines) if line != "END")
    return next(filter(None, titles), "")


def _is_comment(first: str, fills_a_row: bool) -> bool:
    """A spreadsheet's "#DIV/0!", or a name such as "#2 cable" before a full row, is data and must not vanish."""
    if _SPREADSHEET_ERROR.fullmatch(first) or (
        fills_a_row and re.match(r"[#%]\d* ?[^\W\d]", first) and first[1] != " "
    ):
        return False
    return first.startswith(COMMENT_MARKS)
