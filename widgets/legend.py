"""The names of a plot's series, on as many lines as its width calls for."""

from collections.abc import Sequence
from typing import NamedTuple

from pyqtgraph.graphicsItems.ScatterPlotItem import Symbols
from PySide6.QtCore import QRect, QSize, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from widgets.basics import tooltip
from widgets.theme import current_theme

_MARK_PX, _GAP_PX = 14, 10


class Key(NamedTuple):
    name: str
    colour: str
    symbol: str


class Legend(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.keys: Sequence[Key] = ()
        policy = QSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Minimum)
        policy.setHeightForWidth(True)
        self.setSizePolicy(policy)

    def show_keys(self, keys: Sequence[Key]) -> None:
        self.keys = keys
        self.setToolTip(tooltip("\n".join(key.name for key in keys)))
        self.updateGeometry()
        self.update()

    def boxes(self, width_px: int) -> list[QRect]:
        metrics, boxes, left_px, top_px = self.fontMetrics(), [], 0, 0
        for key in self.keys:
            wide_px = min(_MARK_PX + metrics.horizontalAdvance(key.name) + 2, width_px)
            if left_px and left_px + wide_px > width_px:
                left_px, top_px = 0, top_px + metrics.height()
            boxes.append(QRect(left_px, top_px, wide_px, metrics.height()))
            left_px += wide_px + _GAP_PX
        return boxes

    def heightForWidth(self, width_px: int) -> int:
        return max((box.bottom() + 1 for box in self.boxes(width_px)), default=0)

    def sizeHint(self) -> QSize:
        return QSize(0, self.fontMetrics().height() * bool(self.keys))

    def paintEvent(self, event: QPaintEvent) -> None:
        painter = QPainter(self)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(QColor(current_theme().text))
        for key, box in zip(self.keys, self.boxes(self.width()), strict=True):
            words = box.adjusted(_MARK_PX, 0, 0, 0)
            name = self.fontMetrics().elidedText(key.name, Qt.TextElideMode.ElideMiddle, words.width())
            painter.drawText(words, Qt.AlignmentFlag.AlignVCenter, name)
            painter.save()
            painter.translate(box.left() + _MARK_PX / 2 - 1, box.center().y() + 1)
            painter.scale(8, 8)
            painter.fillPath(Symbols[key.symbol], QColor(key.colour))
            painter.restore()
        painter.end()
