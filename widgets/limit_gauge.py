"""A SAR value as a bar against the limit."""

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from widgets.theme import current_theme

# The bar runs on past the limit, so that exceeding it shows.
_FULL_SCALE = 1.25


class LimitGauge(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self._share: float | None = None
        self._settled = True
        self.setMinimumWidth(90)
        self.setFixedHeight(16)

    def show_value(self, sar_w_per_kg: float | None, limit_w_per_kg: float, settled: bool = True) -> None:
        self._settled = settled
        self._share = None if sar_w_per_kg is None else sar_w_per_kg / limit_w_per_kg
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        theme, painter = current_theme(), QPainter(self)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(Qt.PenStyle.NoPen)
        track = QRectF(0, 4, self.width(), self.height() - 8)
        painter.setBrush(QColor(theme.border))
        painter.drawRoundedRect(track, 3, 3)
        if self._share is not None:
            painter.setBrush(theme.colour("accent" if self._share <= 1 else "bad" if self._settled else "warning"))
            track.setWidth(self.width() * min(max(self._share, 0) / _FULL_SCALE, 1))
            painter.drawRoundedRect(track, 3, 3)
        painter.fillRect(QRectF(self.width() / _FULL_SCALE - 1, 0, 2, self.height()), QColor(theme.text))
        painter.end()
