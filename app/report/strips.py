"""How each kind of block looks: from blocks to strips."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QLineF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from app.report.blocks import Block, Drawing
from app.report.lettering import CENTRE, LEFT, MM, RIGHT, Lettering, lettering
from app.report.pages import Strip
from app.report.tables import table_strips
from resources.text import tr
from widgets.theme import LIGHT

HEADING_COLOUR = "#1a4f9c"
_LISTED_LEVELS = (1, 2)
# The text before these stays on their page.
_INTRODUCED = ("table", "caption", "note")
_TABLE_BESIDE_FIGURE = 0.72


class _Style(NamedTuple):
    size_pt: float
    bold: bool = False
    gap_mm: float = 1.8
    colour: str = LIGHT.text
    side: float = LEFT


_STYLES = {
    "title": _Style(19, True, 3, HEADING_COLOUR, CENTRE),
    "centred": _Style(9.5, gap_mm=1, side=CENTRE),
    "heading 1": _Style(12.5, True, 7, HEADING_COLOUR),
    "heading 2": _Style(10, True, 4.5, HEADING_COLOUR),
    "heading 3": _Style(8.5, True, 5),
    "caption": _Style(8.5, True, 3.5),
    "paragraph": _Style(8.5),
    "note": _Style(7.5, gap_mm=1.2, colour=LIGHT.quiet),
}


def strips_of(blocks: Sequence[Block], width: float, page_numbers: Mapping[Block, int]) -> Iterator[Strip]:
    """`page_numbers` are the headings', and need not be filled in until the strips are drawn."""
    section = caption = ""
    for block, following in zip(blocks, [*blocks[1:], None], strict=True):
        section = block.text if block.kind == "heading" else section
        caption = {"caption": block.text, "heading": ""}.get(block.kind, caption)
        if block.kind == "pairs" and block.draw is not None:
            own = [_beside(block, block.draw, width)]
        elif block.kind in ("table", "pairs"):
            own = list(table_strips(block, width))
            if subject := " · ".join(filter(None, [section, caption])):
                head = _continued(own[1].head if block.headers else None, subject, width)
                own[1:] = [replace(row, head=head) for row in own[1:]]
            # Totals stay with their table.
            if block.headers and following is not None and following.kind == "pairs":
                own[-1] = replace(own[-1], with_next=True)
        elif block.kind == "contents":
            listed = [each for each in blocks[blocks.index(block) :] if each.level in _LISTED_LEVELS]
            own = [_contents_line(each, width, page_numbers) for each in listed]
        elif block.kind == "verdict":
            own = [_verdict(block, width)]
        elif block.draw is not None:
            own = [Strip(block.height_mm * MM, block.draw, gap=2 * MM, with_next=block.with_next)]
        else:
            own = list(_lines(block, width))
            if following is not None and following.kind in _INTRODUCED:
                own[-1] = replace(own[-1], with_next=True)
        yield replace(own[0], new_page=block.new_page, opens=block if block.kind == "heading" else None)
        yield from own[1:]


def _continued(head: Strip | None, subject: str, width: float) -> Strip:
    """Overleaf, a table must still say which section, and which exposure or liquid, it is of."""
    letters = lettering(_STYLES["caption"].size_pt, bold=True)
    title = letters.cut_to(tr("{caption} (continued)", caption=subject), width, 2)
    room = len(title) * letters.line_height + 1.5 * MM

    def draw(painter: QPainter, box: QRectF) -> None:
        letters.draw(painter, title, box)
        if head is not None:
            head.draw(painter, box.adjusted(0, room, 0, 0))

    return Strip(room + (head.height if head else 0), draw)


def _beside(block: Block, drawing: Drawing, width: float) -> Strip:
    """A table with its figure to the right."""
    table_width = width * _TABLE_BESIDE_FIGURE
    rows = list(table_strips(replace(block, height_mm=0), table_width))

    def draw(painter: QPainter, box: QRectF) -> None:
        top = box.top()
        for row in rows:
            row.draw(painter, QRectF(box.left(), top, table_width, row.height))
            top += row.height
        drawing(painter, box.adjusted(table_width + 2 * MM, 0, 0, 0))

    return Strip(max(sum(row.height for row in rows), block.height_mm * MM), draw, gap=1.5 * MM)


def _lines(block: Block, width: float) -> Iterator[Strip]:
    style = _STYLES[f"heading {block.level}" if block.kind == "heading" else block.kind]
    letters = lettering(style.size_pt + 3 * (block.tone == "strong"), style.bold or block.tone in ("strong", "bad"))
    lines, colour = letters.wrapped(block.text, width), getattr(LIGHT, block.tone, style.colour)
    leads = block.with_next or block.kind in ("heading", "caption")
    for place, line in enumerate(lines):
        draw = partial(_draw_line, letters, line, style.side, colour)
        held = leads or (len(lines) > 1 and place in (0, len(lines) - 2))
        yield Strip(letters.line_height, draw, 0 if place else (block.height_mm or style.gap_mm) * MM, held)


def _draw_line(letters: Lettering, line: str, side: float, colour: str, painter: QPainter, box: QRectF) -> None:
    letters.draw(painter, [line], box, side, colour)


def _verdict(block: Block, width: float) -> Strip:
    letters, pad, colour = lettering(11, bold=True), 2.5 * MM, getattr(LIGHT, block.tone)
    lines = letters.wrapped(block.text, width - 2 * pad)

    def draw(painter: QPainter, box: QRectF) -> None:
        painter.setPen(QPen(QColor(colour), 12))
        painter.drawRect(box)
        letters.draw(painter, lines, box.adjusted(pad, pad, -pad, 0), CENTRE, colour)

    return Strip(len(lines) * letters.line_height + 2 * pad, draw, gap=3.5 * MM)


def _contents_line(heading: Block, width: float, page_numbers: Mapping[Block, int]) -> Strip:
    letters, indent = lettering(9, bold=heading.level == 1), 7 * MM * (heading.level - 1)
    title = letters.elided(heading.text, width - indent - 20 * MM)

    def draw(painter: QPainter, box: QRectF) -> None:
        page, base = str(page_numbers[heading]), box.top() + 0.77 * letters.line_height
        letters.draw(painter, [title], box.adjusted(indent, 0, 0, 0))
        letters.draw(painter, [page], box, RIGHT)
        painter.setPen(QPen(QColor(LIGHT.quiet), 5, Qt.PenStyle.DotLine))
        start, end = box.left() + indent + letters.width(title), box.right() - letters.width(page)
        painter.drawLine(QLineF(start + 2 * MM, base, end - 2 * MM, base))

    return Strip(letters.line_height, draw, gap=(2.2 if heading.level == 1 else 0.6) * MM, leads_to=heading)
