"""The pieces that a report is made of. Their text is plain, and is never read as markup."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from resources.text import tr

Rows = Sequence[Sequence[str]]
Drawing = Callable[[QPainter, QRectF], None]
Kind = Literal[
    "title", "centred", "heading", "contents", "caption", "paragraph", "note", "verdict", "figure", "pairs", "table"
]


@dataclass(frozen=True, eq=False)
class Block:
    kind: Kind
    text: str = ""
    tone: str = ""
    headers: Sequence[str] = ()
    rows: Rows = ()
    # Of a table's columns; without them, by their content.
    widths_percent: Sequence[int] = ()
    # Those that are read from the left even if they hold digits, as serial numbers are.
    text_columns: Sequence[int] = ()
    # By row: "strong", or a tone.
    marks: Mapping[int, str] = field(default_factory=dict)
    # A figure's height, a row's least height, or the room above text.
    height_mm: float = 0
    # Called only when its page is printed, so that no more than one is in memory. Pairs have it beside them.
    draw: Drawing | None = None
    # A heading's depth. All get bookmarks, and the first two are listed in the contents.
    level: int = 0
    new_page: bool = False
    # It stays whole, and on one page with the next block.
    with_next: bool = False


def heading(text: str, level: int = 1, new_page: bool = False) -> Block:
    return Block("heading", text, level=level, new_page=new_page)


def paragraph(text: str, tone: str = "") -> Block:
    return Block("paragraph", text, tone)


def note(text: str) -> Block:
    return Block("note", text)


def pairs(*rows: tuple[str, object]) -> Block:
    return Block("pairs", rows=[(name, shown(value)) for name, value in rows])


def table(
    headers: Sequence[str], rows: Rows, widths_percent: Sequence[int] = (), marks: Mapping[int, str] | None = None
) -> Block:
    if not rows:
        return paragraph(tr("None."))
    return Block("table", headers=headers, rows=rows, widths_percent=widths_percent, marks=marks or {})


def figure(draw: Drawing, height_mm: float, with_next: bool = False) -> Block:
    return Block("figure", draw=draw, height_mm=height_mm, with_next=with_next)


def shown(value: object, form: str = "g") -> str:
    if isinstance(value, bool):
        return tr("yes") if value else tr("no")
    if isinstance(value, int | float):
        return format(value, form)
    return str(value) if value else "–"
