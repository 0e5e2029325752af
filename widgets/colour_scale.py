"""The bar beside a heat map. pyqtgraph's own is a whole plot with menus, and takes longer to build than the map."""

from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtGui import QLinearGradient, QPainter

from widgets.axes import rename_axis, themed_axis
from widgets.plot import pen
from widgets.theme import current_theme

_WIDTH_PX = 11
_STOPS = np.linspace(0, 1, 17)


class ColourScale(pg.GraphicsWidget):  # type: ignore[misc]
    def __init__(self, colours: Any, grid: Any, unit: str = "W/kg") -> None:
        super().__init__()
        self._border, self._gradient = pen(current_theme().border), QLinearGradient(0, 1, 0, 0)
        self._gradient.setCoordinateMode(QLinearGradient.CoordinateMode.ObjectMode)
        for stop, colour in zip(_STOPS, colours.mapToQColor(_STOPS), strict=True):
            self._gradient.setColorAt(stop, colour)
        self.setFixedWidth(_WIDTH_PX)
        self._axis = themed_axis("right", unit, tick_px=3)
        self._axis.setWidth(54)
        grid.setColumnFixedWidth(2, 6)
        grid.addItem(self, 0, 3)
        grid.addItem(self._axis, 0, 4)

    def show_levels(self, levels: tuple[float, float] | None, unit: str = "") -> None:
        if unit:
            rename_axis(self._axis, unit)
        if self._axis.style["showValues"] != (levels is not None):
            self._axis.setStyle(showValues=levels is not None)
        if levels is not None and list(levels) != self._axis.range:
            self._axis.setRange(*levels)

    def paint(self, painter: QPainter, *_: object) -> None:
        painter.setPen(self._border)
        painter.setBrush(self._gradient)
        painter.drawRect(self.rect())
