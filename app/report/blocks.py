"""The pieces that a report is made of. Their text is plain: the template escapes all of it."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from PySide6.QtGui import QImage

from resources.text import tr

Rows = Sequence[Sequence[str]]


@dataclass(frozen=True)
class Block:
    kind: Literal["title", "heading", "page heading", "caption", "paragraph", "verdict", "figure", "pairs", "table"]
    text: str = ""
    tone: str = ""
    headers: Sequence[str] = ()
    rows: Rows = ()
    image: QImage | None = None
    # Of a table's columns; without them, by their content.
    widths_percent: Sequence[int] = ()


def paragraph(text: str, tone: str = "") -> Block:
    return Block("paragraph", text, tone)


def pairs(*rows: tuple[str, object]) -> Block:
    return Block("pairs", rows=[(name, shown(value)) for name, value in rows])


def table(headers: Sequence[str], rows: Rows, widths_percent: Sequence[int] = ()) -> Block:
    return Block("table", headers=headers, rows=rows, widths_percent=widths_percent) if rows else paragraph(tr("None."))


def shown(value: object, form: str = "g") -> str:
    if isinstance(value, bool):
        return tr("yes") if value else tr("no")
    if isinstance(value, int | float):
        return format(value, form)
    return str(value) if value else "–"
