"""Finding the power tables in a file, and the rows of one, with the cells that mean "as above" filled in."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import islice

from app.files.columns import UNIT_HEADERS, squeeze
from app.files.plan_sheet.band_names import named_band
from app.files.plan_sheet.headers import (
    POWERS,
    UNITS,
    Header,
    column_sets,
    columns_of,
    is_header,
    is_second_tier,
    joined_tiers,
)
from app.files.plan_sheet.row import Row
from app.files.tables.cells import Rows, is_placeholder, sheets_of
from app.files.tables.workbooks import Grid, displayed
from compliance.basics.errors import InputError
from resources.text import tr

_MOST_ROWS = 20_000
_LONGEST_LABEL = 24
_DITTO = re.compile(r"[〃\"″↑]|′′|同上|ditto|(same )?as above", re.IGNORECASE)
_POWER_UNIT = re.compile(r"(?:\bunits?|単位|\bin)\W{1,4}(dBm|mW|W)\b", re.IGNORECASE)
_NOTE = re.compile(r"[#!*※]|//|(notes?|remarks?)\b|注|備考", re.IGNORECASE)
_TOTAL = re.compile(
    r"((grand |sub-? ?)?totals?|sum|count|average|max(imum)?|min(imum)?)\b|(合計|小計|総計|平均|最大|最小|計$)",
    re.IGNORECASE,
)
# Each row has its own; only a merged cell or a ditto mark repeats them.
_NEVER_AS_ABOVE = ("conducted", "frequency", "channel")
# Left of the bands, one such cell may stand for several of them.
_GROUPING = ("system", "mode", "antenna", "exposure", "state", "liquid")
Line = tuple[int, list[str]]


@dataclass
class Block:
    """A header and all that stands under it, up to the next."""

    sheet: str
    header_row: int
    header: list[str]
    # As a line above it states: "Unit: mW".
    power_unit: str = ""
    hidden: bool = False
    grid: Grid = field(default_factory=lambda: Grid([]))
    lines: list[Line] = field(default_factory=list)
    # The header's rows as they were written.
    tiers: list[list[str]] = field(default_factory=list)


@dataclass
class PowerTable:
    columns: dict[str, Header]
    unused_columns: list[str]
    rows: list[Row] = field(default_factory=list)
    # By row number, how each row that is not data begins.
    left_out: dict[int, str] = field(default_factory=dict)
    # By column, the rows whose empty cell was read as the one above.
    as_above: dict[str, list[int]] = field(default_factory=lambda: defaultdict(list))


def blocks_in(data: bytes) -> dict[str, Block]:
    """By the name that chooses each: its sheet's, with its header's row if the sheet holds several."""
    found = {}
    for sheet in sheets_of(data):
        # Text that is split at spaces cannot show an empty cell. The header shows which other way is meant.
        ways = (way.rows for way in sheet.splittings() if not way.spaced)
        split = next((way for way in ways if any(is_header(cells) for _, cells in islice(way(), 300))), None)
        blocks = _blocks(sheet.name, _lines(split())) if split else []
        for block in blocks:
            block.hidden, block.grid = sheet.hidden, sheet.grid
            found[sheet.name if len(blocks) == 1 else f"{sheet.name}:{block.header_row}".lstrip(":")] = block
    if not found:
        raise InputError(
            tr("No header row names the column “Band” and another, such as “Mode”. The template shows how.")
        )
    return found


def _lines(rows: Rows) -> list[Line]:
    lines = {number: list(map(_plain, cells)) for number, cells in islice(rows, _MOST_ROWS + 1)}
    if any(any(cells) for _, cells in rows):
        raise InputError(tr("The table has more rows than the limit of {most:,}.", most=_MOST_ROWS))
    return [(number, cells) for number, cells in lines.items() if not all(map(is_placeholder, cells))]


def _plain(cell: str) -> str:
    text = "".join(c for c in unicodedata.normalize("NFKC", displayed(cell)) if unicodedata.category(c) != "Cf")
    return re.sub(r'^="(.*)"$|^\'', r"\1", " ".join(text.split()))


def _blocks(sheet: str, lines: list[Line]) -> list[Block]:
    blocks: list[Block] = []
    repeated: list[list[str]] = []
    power_unit = ""
    for number, cells in lines:
        stated = None if is_header(cells) else _POWER_UNIT.search(" ".join(cells))
        power_unit = stated[1].lower() if stated else power_unit
        last = blocks[-1] if blocks else None
        if last and not last.lines and len(repeated) == 1 and is_second_tier(last.header, cells):
            last.header = joined_tiers(last.header, cells)
            repeated.append(cells)
        elif last and cells in repeated and not (last.lines and sum(map(bool, last.lines[-1][1])) == 1):
            # At the top of a new page. Under a title of its own, it begins another table.
            continue
        elif is_header(cells):
            repeated = [cells]
            blocks.append(Block(sheet, number, cells, power_unit, tiers=repeated))
        elif last:
            last.lines.append((number, cells))
    return blocks


def table_of(block: Block) -> PowerTable:
    kind, sets = column_sets(block.tiers)
    if not sets:
        return _plain_table(block)
    apart = {place for headers in sets.values() for place in headers}
    tables = {}
    for name, headers in sets.items():
        header = [headers.get(place, "" if place in apart else text) for place, text in enumerate(block.header)]
        tables[name] = _plain_table(replace(block, header=header))
    first = next(iter(tables.values()))
    if kind in first.columns:
        return _plain_table(block)
    # A row with no power under one antenna is not sent from it, unless it has none under any.
    powered = {
        (name, row.number)
        for name, table in tables.items()
        for row in table.rows
        if any(row.text(key) for key, header in table.columns.items() if header.place in apart)
    }
    some = {number for _, number in powered}
    label = {kind: Header(len(block.header), ", ".join(sets), "")}
    rows = [
        Row(row.number, row.cells | {kind: name}, table.columns | label)
        for name, table in tables.items()
        for row in table.rows
        if (name, row.number) in powered or row.number not in some
    ]
    columns = {key: header for table in tables.values() for key, header in table.columns.items()} | label
    return replace(first, columns=columns, rows=sorted(rows, key=lambda row: row.number))


def _plain_table(block: Block) -> PowerTable:
    columns = columns_of(block.header, block.header_row)
    if "band" not in columns:
        raise InputError(tr("Row {row}: the header has no column for {names}.", row=block.header_row, names=tr("Band")))
    columns |= {k: replace(h, unit=block.power_unit) for k, h in columns.items() if k in POWERS and not h.unit}
    unit_places = _unit_places(block.header, columns)
    used = {header.place for header in columns.values()} | set(unit_places.values())
    table = PowerTable(columns, [text for place, text in enumerate(block.header) if text and place not in used])
    above: dict[str, str] = {}
    units: dict[int, str] = {}
    lines = list(_data_lines(block, table))
    for (number, cells), (_, following) in zip(lines, [*lines[1:], (0, [])], strict=False):
        written = {key: "".join(cells[header.place : header.place + 1]) for key, header in columns.items()}
        for key, place in unit_places.items():
            unit = units[place] = "".join(cells[place : place + 1]) or units.get(place, "")
            written[key] += f" {unit}" * (written[key][-1:].isdigit() and not is_placeholder(unit))
        above = {key: _meant(key, written, above, table, number) for key in columns}
        place = columns["band"].place
        heads_rows = sum(map(bool, cells)) == 1 and written["band"] and following and not any(following[place:][:1])
        if not heads_rows:
            texts = {key: "" if is_placeholder(text) else text for key, text in above.items()}
            table.rows.append(Row(number, texts, columns))
    if not table.rows:
        raise InputError(tr("There are no rows under the header in row {row}.", row=block.header_row))
    return table


def _unit_places(header: list[str], columns: dict[str, Header]) -> dict[str, int]:
    """A column of units serves the nearest quantity to its left, and those like it that name none."""
    places: dict[str, int] = {}
    quantities = [key for key in columns if key in UNITS]
    for place in (place for place, text in enumerate(header) if squeeze(text) in UNIT_HEADERS and quantities):
        nearest = next((key for key in reversed(quantities) if columns[key].place < place), quantities[0])
        alike = [key for key in quantities if UNITS[key] == UNITS[nearest] and not columns[key].unit]
        places |= {key: place for key in alike if key not in places or columns[key].place > places[key]}
    return places


def _data_lines(block: Block, table: PowerTable) -> Iterator[Line]:
    words_row = None
    band_place = table.columns["band"].place
    for number, cells in block.lines:
        filled = [cell for cell in cells if cell]
        read = [cells[header.place] for header in table.columns.values() if any(cells[header.place :][:1])]
        band = "".join(cells[band_place:][:1])
        # "Max" may as well be a mode or a power state.
        is_total = _TOTAL.match(filled[0]) and (filled[0] in (cells[0], band) or re.search("total|計", filled[0], re.I))
        marked = (_NOTE.match(filled[0]) or is_total) and not named_band(band).preset
        # Right of the band, a short name alone is one more mode, antenna or exposure of it.
        is_label = read and not any(cells[: band_place + 1]) and len(filled[0]) <= _LONGEST_LABEL
        alone = len(filled) == 1 and not (is_label or named_band(band).preset or re.fullmatch(r"[-\d.,]+", filled[0]))
        if marked or not (read or (alone and cells[0])):
            table.left_out[number] = filled[0]
        elif alone:
            # Words alone may close the table. Within it they could be a heading, such as "Antenna 2".
            table.left_out[number], words_row = filled[0], words_row or number
        elif words_row:
            raise InputError(tr("Row {row}: text interrupts the table. Remove it, or start it with #.", row=words_row))
        elif not block.sheet and any(cells[len(block.header) :]):
            raise InputError(tr("Row {row}: it has more cells than the header. Are there decimal commas?", row=number))
        else:
            yield number, cells


def _meant(key: str, written: dict[str, str], above: dict[str, str], table: PowerTable, number: int) -> str:
    """An empty cell repeats the one above until a band is written out again; one that groups bands always does."""
    text, columns = written[key], table.columns
    if text and not _DITTO.fullmatch(text):
        return text
    same_band = not written["band"] or bool(_DITTO.fullmatch(written["band"]))
    same_mode = written["band"] == above.get("band") and "mode" in written and not written["mode"]
    continues = same_band or same_mode or (key in _GROUPING and columns[key].place < columns["band"].place)
    if key == "gap" and "exposure" in written:
        continues = (continues or columns["exposure"].place < columns["band"].place) and not written["exposure"]
    if above.get(key) and (text or (continues and not key.startswith(_NEVER_AS_ABOVE))):
        table.as_above[key].append(number)
        return above[key]
    return ""
