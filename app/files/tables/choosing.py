"""Telling a file's tables apart, naming them, and taking the one that is meant. They are never merged."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import islice, pairwise
from pathlib import Path
from typing import TypeVar

from app.files.account import ChoiceError, TableError, Understood, shortened
from app.files.columns import squeeze
from app.files.numbers import is_figure
from app.files.tables.blocks import Block, Break, Grammar, blocks_of
from app.files.tables.cells import Sheet, sheets_of
from app.files.tables.headings import line_of
from app.files.tables.layouts import NO_READING, PLAIN, SECOND_BEST, Layout, Shortfall
from app.files.tables.table import Table
from app.files.tables.workbooks import displayed
from app.files.text import about_file, read_bytes
from compliance.basics.errors import InputError
from resources.text import tr

Value = TypeVar("Value")
# With more, a sheet that is asked for by name is read alone.
_MOST_SHEETS_SEARCHED = 20
_MOST_TABLES = 3000
_COVER_ROWS = 100
_NEXT_PAGE = re.compile(r"\b(page|continued|cont'?d)\b|ページ|頁|続き", re.IGNORECASE)


@dataclass(frozen=True)
class TableKind:
    grammar: Grammar
    # The indices of the rows at which another table begins, given what interrupts the rows.
    cuts: Callable[[Table, dict[int, Break]], list[int]]
    # The place of a column whose values tell tables apart.
    labels: Callable[[Table], int | None] = lambda _: None
    # How far its title speaks against a table.
    doubt: Callable[[str], int] = lambda _: PLAIN
    # Other arrangements of a sheet that has no such table as it stands.
    reshaped: Callable[[Sheet], Iterable[Sheet]] = lambda _: ()
    # What is done to the rows before they are divided into tables.
    prepared: Callable[[Table], Table] = lambda table: table


def is_next_page(title: str) -> bool:
    return bool(_NEXT_PAGE.search(title))


def tables_of(path: Path, kind: TableKind, sheet: str | None = None) -> list[Table]:
    """All of that kind in the file, named."""
    with about_file(path):
        sheets = sheets_of(read_bytes(path))
        if sheet is not None and len(sheets) > _MOST_SHEETS_SEARCHED:
            sheets = [each for each in sheets if each.name in (sheet, sheet.partition(":")[0])] or sheets
        found = [_blocks_in(each, kind) for each in sheets]
        blocks = [block for each in found if not isinstance(each, Shortfall) for block in each]
        if not blocks:
            shortfalls = [each for each in found if isinstance(each, Shortfall)]
            nearest = max(shortfalls, key=lambda each: each.columns_found, default=None)
            raise InputError(nearest.complaint if nearest else tr("The file is empty."))
        for each, shortfall in zip(sheets, found, strict=True):
            if each.name == sheet and isinstance(shortfall, Shortfall):
                raise InputError(f"“{sheet}”: {shortfall.complaint}")
        covers = [
            each for each, own in zip(sheets, found, strict=True) if isinstance(own, Shortfall) and not each.hidden
        ]
        cover = [line_of(cells) for each in covers for cells in islice(each.grid.rows, _COVER_ROWS)]
        for block in blocks:
            first = next(each for each in blocks if each.sheet is block.sheet)
            block.cover = [*first.breaks[0].words, *cover]
        tables = [table for block in blocks for layout in block.layouts for table in _parts(block, layout, kind)]
        if len(tables) > _MOST_TABLES:
            raise InputError(tr("Its rows fall into more than {most:,} tables.", most=_MOST_TABLES))
    tables = [table for table in tables if table.rows] or tables[:1]
    names = _names(tables)
    return [replace(table, path=path, name=name, names=names) for table, name in zip(tables, names, strict=True)]


def _blocks_in(sheet: Sheet, kind: TableKind) -> list[Block] | Shortfall:
    found = blocks_of(sheet, kind.grammar)
    for other in kind.reshaped(sheet) if isinstance(found, Shortfall) else ():
        blocks = blocks_of(other, kind.grammar)
        if not isinstance(blocks, Shortfall) and any(block.rows for block in blocks):
            return blocks
    return found


def answering(tables: Sequence[Table], sheet: str | None) -> Sequence[Table]:
    """To the whole name, or else to one of its parts, or else to some of its words."""
    if sheet is None:
        return tables
    words = re.compile(rf"(?<![^\s:(]){re.escape(sheet.strip())}(?![^\s:)])", re.IGNORECASE)
    found = (
        [table for table in tables if table.name == sheet]
        or [table for table in tables if squeeze(sheet) in _aliases(table)]
        or [table for table in tables if sheet.strip() and words.search(table.name)]
    )
    if not found:
        raise ChoiceError(tables[0].path, [name for name in tables[0].names if name], sheet)
    return found


def meant(tables: Sequence[Table], kind: TableKind, sheet: str | None) -> list[Table]:
    """Those that answer to the name, less those that their titles speak against. More than one is a choice."""
    tables = answering(tables, sheet)
    least = min(doubt_of(table, kind) for table in tables)
    return [table for table in tables if doubt_of(table, kind) == least]


def doubt_of(table: Table, kind: TableKind) -> int:
    titles = (table.block.sheet.name, table.start.title, table.label)
    return max(table.layout.doubt, SECOND_BEST * table.block.sheet.hidden, *map(kind.doubt, titles))


def the_one(tables: Sequence[Table], kind: TableKind, sheet: str | None) -> Table:
    first, *others = meant(tables, kind, sheet)
    if others:
        raise ChoiceError(first.path, first.names)
    if sheet is None and doubt_of(first, kind) == NO_READING:
        title = next(t for t in (first.label, first.start.title, first.block.sheet.name) if kind.doubt(t) == NO_READING)
        cause = tr("Its table is headed “{title}”, and holds no readings.", title=shortened(title))
        raise TableError(f"{first.path}: {cause}", first.names)
    return first


def interpreted(table: Table, interpret: Callable[[Table], Understood[Value]]) -> Understood[Value]:
    """A complaint names the table, if the file has others."""
    try:
        table.require_sound()
        return interpret(table)
    except TableError:
        raise
    except InputError as error:
        cause = InputError(f"{error} ({shape})") if (shape := table.block.sheet.shape) else error
        raise TableError.about(table.path, table.name, table.names, cause) from error


def with_sheets(read: Callable[[Path, str | None], Value], paths: Sequence[Path], sheets: Sequence[str]) -> list[Value]:
    """For several files: one name for each, or one for all those that hold several tables."""
    if len(sheets) not in (0, 1, len(paths)):
        raise InputError(tr("Give --sheet once, or once for each of the {count} files.", count=len(paths)))
    if len(sheets) != 1:
        return [read(path, sheet or None) for path, sheet in zip(paths, sheets or [""] * len(paths), strict=True)]
    found, refusals = [], []
    for path in paths:
        try:
            found.append(read(path, sheets[0]))
        except ChoiceError as error:
            refusals.append(error)
            if len(error.names) > 1 or len(refusals) == len(paths):
                raise
            found.append(read(path, None))
    return found


def labelling_column(table: Table, keys: Sequence[object], named: Callable[[str, set[str]], bool]) -> int | None:
    """One that `named` knows by its header and values; or one that tells apart the rows that share a key."""
    repeated = len(keys) - len(set(keys)) >= max(1, len(keys) // 4)
    most_alike = max(Counter(keys).values()) if repeated else 1
    sample = table.only(range(0, len(keys), len(keys) // 2000 + 1))
    for place, header in sorted(table.spare.items(), key=lambda pair: is_figure(sample.cells_at(pair[0])[0])):
        if len(set(sample.cells_at(place))) > 100:
            continue
        labels = _labels(table, place)
        values = set(labels)
        if 1 < len(values) <= 100 and named(header, values):
            return place
        few = repeated and 1 < len(values) <= most_alike
        if few and len(set(zip(labels, keys, strict=True))) == len(keys):
            return place
    return None


def _labels(table: Table, place: int) -> list[str]:
    """An empty cell repeats the one above."""
    labels, last = [], ""
    for cell in table.cells_at(place):
        labels.append(last := cell or last)
    return labels


def _parts(block: Block, layout: Layout, kind: TableKind) -> Iterator[Table]:
    whole = Table(block, layout, block.rows, block.lines, block.breaks[0], range(block.header_row, 2**31))
    breaks = {block.rows[at]: each for at, each in block.breaks.items() if at}
    if len(block.layouts) > 1:
        # Beside a longer table, its own cells run out.
        places = [match.place for match in layout.matches.values()]
        whole = whole.only([at for at, line in enumerate(block.lines) if any(is_figure(line[p]) for p in places)])
    if layout.fault or not whole.rows:
        yield whole
        return
    whole = kind.prepared(whole)
    labelled = [whole]
    if (place := kind.labels(whole)) is not None:
        labels = _labels(whole, place)
        labelled = [
            replace(whole.only([at for at, own in enumerate(labels) if own == label]), label=displayed(label))
            for label in dict.fromkeys(labels)
        ]
    for table in labelled:
        own = {at: breaks[row] for at, row in enumerate(table.rows) if at and row in breaks} if breaks else {}
        cuts = sorted(set(kind.cuts(table, own)))
        starts = [table.start, *(own.get(at) or Break(table.rows[at]) for at in cuts)]
        ends = [*(each.row for each in starts[1:]), table.span.stop]
        for (low, high), start, end in zip(pairwise([0, *cuts, len(table.rows)]), starts, ends, strict=True):
            span = range(start.header_row or table.rows[low], end)
            yield replace(table.only(range(low, high)) if cuts else table, start=start, span=span)


def _first_row(table: Table) -> int:
    return table.start.header_row or table.rows[0]


def _names(tables: Sequence[Table]) -> list[str]:
    """The sheet's; and as far as needed the title or the header's row, the label, and the set of columns."""
    names = []
    for table in tables:
        sheet: Sheet = table.block.sheet
        starts = {_first_row(t): t.start.title for t in tables if t.block.sheet is sheet and t.label == table.label}
        title, titles = shortened(table.start.title, 60), [shortened(each, 60) for each in starts.values()]
        place = "" if len(starts) == 1 else title if title and titles.count(title) == 1 else str(_first_row(table))
        columns = table.layout.name if len(table.block.layouts) > 1 or not (sheet.name or place) else ""
        name = ":".join(filter(None, [sheet.name, place, table.label, columns]))
        names.append(name or (str(_first_row(table)) if len(tables) > 1 else ""))
    return names


def _aliases(table: Table) -> set[str]:
    sheet, row = table.block.sheet.name, str(_first_row(table))
    parts = {table.start.title, row, table.label, table.layout.name}
    return {squeeze(each) for each in (table.name, sheet, *parts, *(sheet + part for part in parts))} - {""}
