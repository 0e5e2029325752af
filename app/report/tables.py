"""A table as strips, one for each row, with columns as wide as their content asks."""

import re
from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QPainter, QPen

from app.report.blocks import Block
from app.report.lettering import LEFT, MM, RIGHT, Lettering, lettering, lines_of, words_of
from app.report.pages import Strip
from widgets.theme import LIGHT

_SIZE_PT, _CROWDED_SIZE_PT, _ROOMY_SIZE_PT = 8, 7, 9
_CROWDED_COLUMNS = 8
_PAD_X, _PAD_Y = 1.1 * MM, 0.55 * MM
_RULE, _SHADE = "#b4bcc8", "#e9edf3"
_NAMES_PERCENT = {2: (28, 72), 4: (16, 34, 16, 34)}
# A row of more lines than this may break between pages.
_LINES_IN_A_STRIP = 24
_UNBROKEN_ROWS = 6
# Longer words, and Japanese, are broken rather than given a column of their width.
_WIDEST_WORD = 26 * MM
_FIGURE = re.compile(r"[-+−<≤×± ]*\d[\d.]*( %)?( \*)?|∞")


class _Cell(NamedTuple):
    lines: list[str]
    width: float
    letters: Lettering
    side: float
    colour: str
    shaded: bool


def table_strips(block: Block, width: float) -> Iterator[Strip]:
    count = len(block.rows[0])
    size_pt = _CROWDED_SIZE_PT if count >= _CROWDED_COLUMNS or (count == 4 and not block.headers) else _SIZE_PT
    size_pt = _ROOMY_SIZE_PT if block.height_mm else size_pt
    plain, bold = lettering(size_pt), lettering(size_pt, bold=True)
    shares = block.widths_percent or (() if block.headers else _NAMES_PERCENT[count])
    widths = [width * share / sum(shares) for share in shares] or _widths(block, plain, bold, width)
    sides = [RIGHT if block.headers and _is_numeric(block, place) else LEFT for place in range(count)]

    def cells(row: Sequence[str], mark: str) -> Iterator[_Cell]:
        for place, (text, room) in enumerate(zip(row, widths, strict=True)):
            shaded = mark == "head" or (not block.headers and (place == 0 or (place, count) == (2, 4)))
            letters = bold if mark in ("head", "strong", "bad") or (shaded and count < 4) else plain
            colour = "" if shaded else getattr(LIGHT, mark, "")
            yield _Cell(letters.wrapped(text, room - 2 * _PAD_X + 1), room, letters, sides[place], colour, shaded)

    head = None
    if block.headers:
        titles = list(cells(block.headers, "head"))
        head = Strip(_height(titles), partial(_draw_row, titles), gap=1.5 * MM, with_next=True)
        yield head
    for place, row in enumerate(block.rows):
        whole = list(cells(row, block.marks.get(place, "")))
        # No table leaves a single row on either side of a break.
        left = len(block.rows) - 1 - place
        held = block.with_next or left == 1 or (left > 0 and (place == 0 or len(block.rows) <= _UNBROKEN_ROWS))
        starts = range(0, max(len(cell.lines) for cell in whole), _LINES_IN_A_STRIP)
        for start in starts:
            part = [cell._replace(lines=cell.lines[start : start + _LINES_IN_A_STRIP]) for cell in whole]
            gap = 1.5 * MM if head is None and place == start == 0 else 0
            height = max(_height(part), block.height_mm * MM)
            yield Strip(height, partial(_draw_row, part), gap, with_next=held and len(starts) == 1, head=head)


def _is_numeric(block: Block, place: int) -> bool:
    filled = [text for row in block.rows if (text := row[place].partition("\n")[0]) not in ("", "–")]
    return place not in block.text_columns and sum(bool(_FIGURE.fullmatch(text)) for text in filled) > len(filled) / 2


def _widths(block: Block, plain: Lettering, bold: Lettering, width: float) -> list[float]:
    """The widest columns give way first, and none so far that a word must break."""
    least, body, whole = np.zeros((3, len(block.headers)))
    for place, header in enumerate(block.headers):
        texts = {(row[place], bold if block.marks.get(at) else plain) for at, row in enumerate(block.rows)}
        words = {(word, letters) for text, letters in (*texts, (header, bold)) for word in words_of(text)}
        least[place] = max(_unbroken_width(*each) for each in words)
        body[place] = max(letters.width(line) for text, letters in texts for line in lines_of(text))
        whole[place] = max(map(bold.width, lines_of(header)))
    least, body = least + 2 * _PAD_X, np.maximum(body, least) + 2 * _PAD_X
    whole = np.maximum(whole + 2 * _PAD_X, body)
    if whole.sum() <= width or least.sum() >= width:
        widths = whole if whole.sum() <= width else least
    elif body.sum() <= width:
        widths = body + (whole - body) * (width - body.sum()) / (whole - body).sum()
    else:
        trials = np.clip(np.linspace(0, width, 1000)[:, None], least, body)
        widths = trials[trials.sum(axis=1) <= width][-1]
    return [float(each) for each in widths * width / widths.sum()]


def _unbroken_width(word: str, letters: Lettering) -> float:
    japanese = any(character >= "\u3000" for character in word)
    return min(letters.width(word), 6 * letters.font.pixelSize() if japanese else _WIDEST_WORD)


def _height(cells: list[_Cell]) -> float:
    return max(len(cell.lines) * cell.letters.line_height for cell in cells) + 2 * _PAD_Y


def _draw_row(cells: list[_Cell], painter: QPainter, box: QRectF) -> None:
    lefts = box.left() + np.cumsum([0, *(cell.width for cell in cells)])
    frames = [QRectF(left, box.top(), cell.width, box.height()) for left, cell in zip(lefts, cells, strict=False)]
    for frame, cell in zip(frames, cells, strict=True):
        if cell.shaded:
            painter.fillRect(frame, QColor(_SHADE))
    painter.setPen(QPen(QColor(_RULE), 5))
    painter.drawRects(frames)
    top = _PAD_Y + (box.height() - _height(cells)) / 2
    for frame, cell in zip(frames, cells, strict=True):
        cell.letters.draw(painter, cell.lines, frame.adjusted(_PAD_X, top, -_PAD_X, 0), cell.side, cell.colour)
