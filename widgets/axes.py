"""A view box with two axes. pyqtgraph's PlotWidget also builds two more axes and a menu, at three times the cost."""

from typing import Any

import pyqtgraph as pg
from PySide6.QtCore import Qt
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QSizePolicy

from widgets.theme import current_theme

pg.setConfigOption("antialias", True)


def themed_axis(side: str, text: str, dates: bool = False, tick_px: int = -5) -> Any:
    theme = current_theme()
    kind = pg.DateAxisItem if dates else pg.AxisItem
    axis = kind(side, pen=theme.border, textPen=theme.quiet, maxTickLength=tick_px)
    # An axis that shrinks to its labels has the whole plot laid out and painted again.
    axis.setStyle(maxTickLevel=1, autoReduceTextSpace=False)
    if text:
        axis.setLabel(text, color=theme.quiet)
    axis.enableAutoSIPrefix(False)
    axis.setZValue(0.5)
    return axis


class Axes(pg.GraphicsView):  # type: ignore[misc]
    """In `grid`, the box has row 0 and column 1."""

    def __init__(self, x_label: str, y_label: str, dates: bool) -> None:
        super().__init__(background=current_theme().surface)
        self.setAntialiasing(True)
        self.setMinimumSize(120, 90)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.box, self.grid = pg.ViewBox(enableMenu=False, enableMouse=False), self.centralLayout
        self.box.disableAutoRange()
        self.legend: Any = None
        # Room for the upper half of the topmost tick label.
        self.grid.setContentsMargins(1, 7, 1, 1)
        self.grid.setSpacing(0)
        self.grid.addItem(self.box, 0, 1)
        self.grid.setRowStretchFactor(0, 100)
        self.grid.setColumnStretchFactor(1, 100)
        self._axes = themed_axis("left", y_label), themed_axis("bottom", x_label, dates)
        for place, axis in enumerate(self._axes):
            axis.linkToView(self.box)
            self.grid.addItem(axis, place, place)

    def add_legend(self, underneath: bool = False) -> None:
        """Underneath, it covers neither a point nor a limit."""
        theme = current_theme()
        backing = QColor(theme.surface)
        backing.setAlpha(215)
        place = {"colCount": 2} if underneath else {"offset": (-2, 2)}
        self.legend = pg.LegendItem(labelTextColor=theme.text, brush=backing, verticalSpacing=-7, **place)
        self.legend.setParentItem(self.centralWidget if underneath else self.box)
        if underneath:
            self.legend.layout.setContentsMargins(0, 0, 0, 0)
            self.grid.addItem(self.legend, 2, 1)

    def add_curve(self, *points: object, **style: object) -> Any:
        """Takes what pyqtgraph's `plot` takes."""
        curve = pg.PlotDataItem(*points, dynamicRangeLimit=None, **style)
        self.box.addItem(curve, ignoreBounds=True)
        if curve.name():
            self.legend.addItem(curve, curve.name())
        return curve
