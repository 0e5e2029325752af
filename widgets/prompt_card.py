"""A prompt in the largest type that its room allows: a drawing, a few facts, and the steps."""

import re
from bisect import bisect_left
from collections.abc import Callable, Sequence

from PySide6.QtCore import QRect, QSize, Qt
from PySide6.QtGui import QFont, QFontMetrics, QPainter, QPaintEvent, QResizeEvent, QShowEvent
from PySide6.QtWidgets import QFrame, QGridLayout, QLabel, QLineEdit, QSizePolicy, QWidget

from resources.text import tr
from widgets.basics import button, column, framed, label, row, set_tone
from widgets.position_drawing import PositionDrawing
from widgets.theme import Tone, current_theme

_LARGEST_PT, _SMALLEST_PT = 32, 8
_MARGIN_PX, _GAP_PX, _TILE_PADDING_PX = 16, 12, 8
_DRAWING_SHARE = 0.36
_MOST_FACTS = 9
_WRAPPED = Qt.TextFlag.TextWordWrap
_BEFORE_UNIT = re.compile(r"(?<=\d) (?=MHz|mm|mW|dBm)")


class PromptCard(QFrame):
    def __init__(self, put_aside: Callable[[], object]) -> None:
        super().__init__()
        self.setProperty("role", "card")
        # It fits itself to its room, and so never asks for more.
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self.drawing, self.title, self.steps = PositionDrawing(), label(wrap=True), _Steps()
        self.power = QLineEdit(placeholderText="mW")
        self.power.setAccessibleName(tr("Forward power at the dipole, in mW"))
        self.aside = button(tr("Look behind"), put_aside, hint=tr("Shows the page. The bench goes on waiting."))
        self._tiles = [_Tile() for _ in range(_MOST_FACTS)]
        self._facts: Sequence[tuple[str, str, bool]] = ()
        self._fitted = QSize()
        self._grid = QGridLayout()
        self._grid.setSpacing(_GAP_PX // 2)
        words = column((self.steps, 1), self.power, spacing=_GAP_PX)
        heading = row((self.title, 1), column(self.aside, None))
        body = row(self.drawing, (words, 1), spacing=2 * _GAP_PX)
        layout = column(heading, self._grid, (body, 1), margin=_MARGIN_PX, spacing=_GAP_PX)
        layout.setSizeConstraint(layout.SizeConstraint.SetNoConstraint)
        self.setLayout(layout)

    def show_prompt(
        self, title: str, facts: Sequence[tuple[str, str, bool]], steps: Sequence[str], tone: Tone | None = None
    ) -> None:
        """A fact is a name, a value, and whether that has changed. Steps with a tone are not numbered."""
        self.title.setText(title)
        set_tone(self.title, tone)
        self.steps.show_steps(steps, numbered=len(steps) > 1 and tone is None)
        self._facts, self._fitted = facts[:_MOST_FACTS], QSize()
        self._fit()

    def minimumSizeHint(self) -> QSize:
        return QSize(0, 0)

    def hasHeightForWidth(self) -> bool:
        return False

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit()

    def showEvent(self, event: QShowEvent) -> None:
        self._fit()

    def _fit(self) -> None:
        if not self.isVisible() or self._fitted == self.size():
            return
        self._fitted = self.size()
        width = self.width() - 2 * _MARGIN_PX - 2
        self.drawing.setFixedWidth(max(round(width * _DRAWING_SHARE), 0))
        size_pt = self._largest(lambda size: self._height_at(size, size, width))
        # A long name among the facts must not keep the steps small.
        steps_pt = self._largest(lambda size: self._height_at(size_pt, size, width))
        for each in (self.steps, self.power):
            _set_type(each, steps_pt)
        _set_type(self.title, size_pt, bold=True)
        for tile in self._tiles:
            self._grid.removeWidget(tile.frame)
            tile.frame.hide()
        columns = self._columns(size_pt, width)
        for place in range(_MOST_FACTS):
            self._grid.setColumnStretch(place, place < columns)
        for place, (tile, fact) in enumerate(zip(self._tiles, self._facts, strict=False)):
            self._grid.addWidget(tile.frame, *divmod(place, columns))
            tile.show_fact(*fact, size_pt)

    def _largest(self, height_at: Callable[[int], int]) -> int:
        sizes = range(_LARGEST_PT, _SMALLEST_PT, -1)
        return _LARGEST_PT - bisect_left(sizes, True, key=lambda size: height_at(size) <= self.height())

    def _font(self, size_pt: int, bold: bool = False) -> QFont:
        font = QFont(self.font())
        font.setPointSize(size_pt)
        font.setBold(bold)
        return font

    def _text_height(self, text: str, width: int, size_pt: int, bold: bool = False) -> int:
        return QFontMetrics(self._font(size_pt, bold)).boundingRect(QRect(0, 0, width, 0), _WRAPPED, text).height()

    def _columns(self, size_pt: int, width: int) -> int:
        """As many as keep the values on one line, in rows of even length."""
        value_font, name_font = QFontMetrics(self._font(size_pt, True)), QFontMetrics(self._font(_caption_pt(size_pt)))
        widths = [
            max(value_font.horizontalAdvance(value), name_font.horizontalAdvance(_caption(name, changed)))
            + 2 * _TILE_PADDING_PX
            + _GAP_PX
            for name, value, changed in self._facts
        ]
        for rows in range(1, len(widths)):
            columns = -(-len(widths) // rows)
            if sum(max(widths[place::columns]) for place in range(columns)) <= width:
                return columns
        return 1

    def _height_at(self, size_pt: int, steps_pt: int, width: int) -> int:
        rows = -(-len(self._facts) // self._columns(size_pt, width))
        widest = max((value for _, value, _ in self._facts), key=len, default="")
        if QFontMetrics(self._font(size_pt, True)).horizontalAdvance(widest) > width - 2 * _GAP_PX:
            return self.height() + 1
        tile = self._text_height("X", width, _caption_pt(size_pt)) + self._text_height("X", width, size_pt, True)
        aside = self.aside.sizeHint()
        title = max(self._text_height(self.title.text(), width - aside.width() - 12, size_pt, True), aside.height())
        steps = self.steps.height_in(self._font(steps_pt), width - self.drawing.width() - 2 * _GAP_PX - 4)
        steps += 0 if self.power.isHidden() else 2 * self._text_height("X", width, steps_pt)
        # The drawing, too, is to be made out from afar.
        body = max(steps, round(self.height() * 0.52))
        return title + rows * (tile + _GAP_PX + 4) + body + 2 * (_MARGIN_PX + _GAP_PX) + 8


class _Steps(QLabel):
    """Numbers in the margin, and air between the steps. A label can do neither with plain text."""

    def __init__(self) -> None:
        super().__init__()
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self._steps: Sequence[str] = ()
        self._numbered = False

    def show_steps(self, steps: Sequence[str], numbered: bool) -> None:
        self._steps, self._numbered = [_BEFORE_UNIT.sub("\N{NO-BREAK SPACE}", step) for step in steps], numbered
        self.setText("\n".join(steps))

    def height_in(self, font: QFont, width: int) -> int:
        return max((box.bottom() + 1 for box in self._boxes(font, width)), default=0)

    def sizeHint(self) -> QSize:
        return QSize(self.width(), self.height_in(self.font(), self.width()))

    def paintEvent(self, event: QPaintEvent) -> None:
        painter = QPainter(self)
        painter.translate(0, max(self.height() - self.sizeHint().height(), 0) // 2)
        for number, (step, box) in enumerate(zip(self._steps, self._boxes(self.font(), self.width()), strict=True), 1):
            painter.setPen(current_theme().colour("accent"))
            painter.drawText(QRect(0, box.top(), box.left(), box.height()), 0, str(number) * self._numbered)
            painter.setPen(self.palette().text().color())
            painter.drawText(box, _WRAPPED, step)
        painter.end()

    def _boxes(self, font: QFont, width: int) -> list[QRect]:
        metrics, boxes, top = QFontMetrics(font), [], 0
        left = metrics.horizontalAdvance(f"{len(self._steps)}0") * self._numbered
        for step in self._steps:
            height = metrics.boundingRect(QRect(0, 0, width - left, 0), _WRAPPED, step).height()
            boxes.append(QRect(left, top, width - left, height))
            top += height + metrics.height() // 4
        return boxes


class _Tile:
    def __init__(self) -> None:
        self._name: QLabel = label(tone="quiet")
        self._value: QLabel = label()
        layout = column(self._name, self._value, spacing=0)
        layout.setContentsMargins(_TILE_PADDING_PX, 3, _TILE_PADDING_PX, 3)
        self.frame = framed(layout, "fact")

    def show_fact(self, name: str, value: str, changed: bool, size_pt: int) -> None:
        self._name.setText(_caption(name, changed))
        self._value.setText(value)
        _set_type(self._name, _caption_pt(size_pt))
        _set_type(self._value, size_pt, bold=True)
        set_tone(self.frame, "warning" if changed else None)
        set_tone(self._name, "warning" if changed else "quiet")
        self.frame.show()


def _set_type(widget: QWidget, size_pt: int, bold: bool = False) -> None:
    """By a style sheet: under the application's own, `setFont` is undone whenever the card moves to another page."""
    if widget.styleSheet() != (sheet := f"font-size: {size_pt}pt; font-weight: {700 if bold else 400};"):
        widget.setStyleSheet(sheet)


def _caption(name: str, changed: bool) -> str:
    return tr("{name}: new", name=name) if changed else name


def _caption_pt(size_pt: int) -> int:
    return max(round(size_pt * 0.58), _SMALLEST_PT)
