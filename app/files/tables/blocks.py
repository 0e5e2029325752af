"""Finding the headers in a sheet, and sorting the rows under each into data and the rest."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from itertools import islice
from typing import Literal, get_args

from app.files.columns import QUALIFIER, Heading
from app.files.numbers import is_figure, typed_number
from app.files.tables.cells import (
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
from app.files.tables.headings import bare, is_tier, line_of, spanning, title_among, with_tier
from app.files.tables.layouts import Layout, Shortfall
from app.files.tables.row_kinds import SEPARATED, STATISTIC, is_comment, is_number, is_one_number, stands_for_a_figure
from app.files.tables.workbooks import displayed
from compliance.basics.errors import InputError
from resources.text import tr

_LONGEST_PREAMBLE_ROWS = 300
_TRIAL_ROWS = 40
_WIDEST_ROW = 2000
_FIGURE_STARTS = frozenset("+-.0123456789")
Line = tuple[int, list[str]]
# The header is split as its rows are, or in a way of its own, or there is none.
_Method = Literal["as split", "split again", "implied"]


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
    # Each of its lines of words, whole.
    words: list[str] = field(default_factory=list)


@dataclass
class Block:
    """A header and the rows under it, those under its repetitions included."""

    sheet: Sheet
    header_row: int
    headings: list[Heading]
    layouts: list[Layout]
    implied: bool = False
    rows: list[int] = field(default_factory=list)
    lines: list[tuple[str, ...]] = field(default_factory=list)
    # By the index of the line that follows. The first holds the block's title.
    breaks: dict[int, Break] = field(default_factory=dict)
    # By row number, how each begins; and those among them that hold figures, and could have been meant as data.
    left_out: dict[int, str] = field(default_factory=dict)
    doubtful: set[int] = field(default_factory=set)
    faults: dict[int, InputError] = field(default_factory=dict)
    # The lines under the sheet's last table; and those above its first, and of sheets that hold no table.
    footer: list[str] = field(default_factory=list)
    cover: list[str] = field(default_factory=list)


def blocks_of(sheet: Sheet, grammar: Grammar) -> list[Block] | Shortfall:
    """In the splitting under which the first rows best fit their header."""
    best: tuple[int, Splitting, _Method] | None = None
    shortfall = _Scanner(sheet, grammar, Splitting(lambda: iter(())), "as split").shortfall
    splittings = sheet.splittings(lambda cells: any(map(is_figure, cells)))
    for method in get_args(_Method):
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
    def __init__(self, sheet: Sheet, grammar: Grammar, splitting: Splitting, method: _Method) -> None:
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
            row not in block.faults
            and some(is_one_number(line[place]) for place in _numeric_places(block.layouts[0])[:3])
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
        elif self.blocks and self._break:
            self.blocks[-1].footer = self._break.words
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
        comment = is_comment(filled[0], len(cells) >= self._width and any(c[:1].isdigit() for c in filled[1:]))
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
        if self._method == "implied" or len(cells) > _WIDEST_ROW or sum(map(is_number, filled)) * 2 >= len(filled):
            return False
        again = split_again(filled[0]) if self._method == "split again" and len(filled) == 1 else ()
        for split in (cells, *again):
            own = split[1:] if split[0].strip() in COMMENT_MARKS else split
            # An old header that was made a comment does not replace the one above it.
            if not (comment and self._fresh and self._method == "as split") and self._begin(number, own):
                return True
            if self._fresh and is_tier(own, self._fresh.headings, self._fresh.layouts, comment, self._splitting.spaced):
                headings = with_tier(self._fresh.headings, own)
                if not isinstance(layouts := self._grammar.layouts(headings, self._fresh.header_row), Shortfall):
                    self._fresh.headings, self._fresh.layouts = headings, layouts
                    self._measure(self._fresh, max(len(own), self._cells))
                else:
                    self._fresh.faults[number] = InputError(layouts.complaint)
                return True
        return False

    def _begin(self, number: int, cells: list[str], implied: bool = False) -> bool:
        plain = [Heading(" ".join(displayed(cell).split())) for cell in cells]
        row, cells_above = self._words[-1] if self._words else (0, [])
        above = spanning(cells_above, plain, self._splitting.spaced) if row == number - 1 else []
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
        preamble = [line_of(cells) for _, cells in words]
        self._fresh = Block(self._sheet, number, headings, layouts, implied)
        titles = [
            text for text, (_, cells) in zip(preamble, words, strict=True) if sum(map(bool, map(bare, cells))) == 1
        ]
        titles = preamble if self._splitting.spaced else titles
        lines = [line_of(cells) for _, cells in self._words]
        self._fresh.breaks[0] = Break(words[0][0] if words else number, title_among(titles), None, number, lines)
        self._words, self._break, self._in_another_table = [(number, cells)], None, False
        self._measure(self._fresh, len(cells))
        return True

    def _measure(self, block: Block, cells: int) -> None:
        self._width = max(place for place, heading in enumerate(block.headings) if str(heading)) + 1
        self._cells, self._places = cells, [_numeric_places(layout) for layout in block.layouts]
        self._key = self._places[0][0]

    def _is_data(self, cells: list[str], filled: list[str]) -> bool:
        """A slip in one cell must not make a row vanish: it is data still, and will be refused."""
        if len(filled) == 1 and typed_number(filled[0]) is None and not SEPARATED.search(filled[0]):
            return False
        if self._grammar.worded:
            return True
        for places in self._places:
            own = [cells[place] if place < len(cells) else "" for place in places]
            figures = list(map(stands_for_a_figure, own))
            if figures[0] and (is_number(own[0]) or not self._splitting.spaced):
                return True
            if sum(figures) >= max(2, len(own) - 1) and not STATISTIC.match(filled[0]):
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
            own = [cells[place] for place in self._places[0] if place < len(cells)]
            half_read = sum(map(stands_for_a_figure, own)) > 1 and not STATISTIC.match(filled[0])
            could_be_a_row = len(cells) >= self._width if self._grammar.worded else half_read
            if not self._in_another_table and (fills_a_row if comment else could_be_a_row):
                block.doubtful.add(number)
        self._words = [*self._words[-_LONGEST_PREAMBLE_ROWS:], (number, cells)]
        self._break = self._break or Break(number)
        if len(own_words := self._fresh.breaks[0].words if self._fresh else self._break.words) < _LONGEST_PREAMBLE_ROWS:
            own_words.append(line_of(filled))
        if len(filled) == 1 or self._splitting.spaced:
            self._break.title = title_among([line_of(filled)]) or self._break.title
        if not comment and not STATISTIC.match(filled[0]) and not all(map(is_placeholder, filled)):
            self._break.text_row = self._break.text_row or number


def _numeric_places(layout: Layout) -> list[int]:
    return [match.place for column, match in layout.matches.items() if column.numeric]
