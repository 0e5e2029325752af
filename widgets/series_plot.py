"""A few named series with limit lines: SAR against frequency, or a bench's checks against time."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QPointF, Qt, Signal

from compliance.basics.arrays import Floats, floats
from compliance.facts.base import Pair
from resources.text import tr
from widgets.basics import tooltip
from widgets.decibels import decibels
from widgets.legend import Key, Legend
from widgets.plot import DASHED, Plot, pen
from widgets.theme import current_theme

# So that series differ by more than colour.
_SYMBOLS = ("o", "s", "t1", "d", "t", "p", "star")
# More would bury the plot under its legend, and take seconds to draw.
_MOST_NAMED = 8
_REACH_PX = 9


class SeriesPlot(Plot):
    # The point that was clicked, as it was given.
    picked = Signal(object)

    def __init__(self, title: str, x_label: str, y_label: str, dates: bool = False) -> None:
        super().__init__(title, x_label, y_label, dates)
        self.legend = Legend()
        self.body.insertWidget(2, self.legend)
        self._y_label = y_label
        self.offer_decibels(y_label == "W/kg")
        self.read_out.hide()
        self._least_span = 86_400 if dates else 2
        self.series: Mapping[str, Sequence[Pair]] = {}
        self._lines: tuple[Sequence[float], Sequence[float]] = (), ()
        self._bounds: Sequence[Pair] = ()
        self.curves: list[Any] = []
        self._levels = pg.PlotCurveItem(), pg.PlotCurveItem()
        for lines in self._levels:
            self.axes.box.addItem(lines, ignoreBounds=True)
        self.bounds = pg.ScatterPlotItem(symbol="t", size=9, pen=pen(current_theme().quiet), brush=None)
        self.axes.box.addItem(self.bounds, ignoreBounds=True)

    def show_series(
        self,
        series: Mapping[str, Sequence[Pair]],
        limits: Sequence[float],
        marks: Sequence[float] = (),
        bounds: Sequence[Pair] = (),
    ) -> None:
        """`bounds` are hollow, and joined to nothing: the values lie somewhere under them."""
        self.series, self._lines, self._bounds = series, (limits, marks), bounds
        self.redraw()

    def offer_points(self, describe: Callable[[Pair], str], linked: bool) -> None:
        """Each is described under the pointer, and if it is linked can be clicked."""

        def hover(place: QPointF) -> None:
            point = self._point_at(place)
            self.axes.setToolTip(tooltip(describe(point)) if point else "")
            shape = Qt.CursorShape.PointingHandCursor if point and linked else Qt.CursorShape.ArrowCursor
            self.axes.viewport().setCursor(shape)

        def click(event: Any) -> None:
            if event.button() == Qt.MouseButton.LeftButton and (point := self._point_at(event.scenePos())):
                self.picked.emit(point)

        self.axes.scene().sigMouseMoved.connect(hover)
        self.axes.scene().sigMouseClicked.connect(click)

    def redraw(self) -> None:
        theme, series = current_theme(), self.series
        highest = sorted(series, key=lambda name: -max((abs(y) for _, y in series[name]), default=0))[:_MOST_NAMED]
        named = {name: sorted(points) for name, points in series.items() if name in highest}
        others = [point for name, points in series.items() if name not in highest for point in points]
        self._name_curves(list(named), len(series) - len(named))
        for curve, points in zip(self.curves, [*named.values(), others], strict=False):
            curve.setData(self._scaled(points))
        self.bounds.setData(pos=self._scaled(self._bounds))
        drawn = [*self._bounds, *(point for points in series.values() for point in points)]
        x_values = [x for x, _ in drawn] or [0.0]
        pad = max(max(x_values) - min(x_values), self._least_span) * 0.08
        low, high = min(x_values) - pad, max(x_values) + pad
        # Far enough to stay in view when it is panned.
        reach = low - 100 * pad, high + 100 * pad
        for lines, levels, colour in zip(self._levels, self._lines, (theme.bad, theme.quiet), strict=True):
            ends = self._scaled([(x, level) for level in levels for x in reach])
            lines.setData(*ends.T, connect="pairs", pen=pen(colour, 1.5, DASHED))
        y_values = [0.0, *self._scaled([*drawn, *((0, level) for level in self._lines[0])])[:, 1]]
        self.axes.name_axis("left", tr("From the limit (dB)") if self.in_decibels else self._y_label)
        self.axes.box.setRange(xRange=(low, high), yRange=(min(y_values), max(y_values)))

    def _point_at(self, place: QPointF) -> Pair | None:
        box, points = self.axes.box, [*(point for own in self.series.values() for point in own), *self._bounds]
        if not points or not box.sceneBoundingRect().contains(place):
            return None
        away_px = np.hypot(*((self._scaled(points) - box.mapSceneToView(place).toTuple()) / box.viewPixelSize()).T)
        return points[int(away_px.argmin())] if away_px.min() <= _REACH_PX else None

    def _scaled(self, points: Sequence[Pair]) -> Floats:
        scaled = floats(points).reshape(-1, 2)
        if self.in_decibels:
            scaled[:, 1] = decibels(scaled[:, 1], max(self._lines[0], default=1))
        return scaled

    def _name_curves(self, names: list[str], unnamed: int) -> None:
        """Curves are slow to make, so they are kept for as long as their names are."""
        theme, axes = current_theme(), self.axes
        rest = [f"+ {unnamed}"] if unnamed else []
        if [curve.name() for curve in self.curves] == names + rest:
            return
        keys = []
        for curve in self.curves:
            axes.box.removeItem(curve)
        self.curves = []
        for place, name in enumerate(names):
            colour, symbol = theme.series[place % len(theme.series)], _SYMBOLS[place % len(_SYMBOLS)]
            dots = {"symbol": symbol, "symbolSize": 8, "symbolPen": None, "symbolBrush": colour}
            self.curves.append(axes.add_curve(pen=pen(colour, 1.5), name=name, **dots))
            keys.append(Key(name, colour, symbol))
        for name in rest:
            dots = {"symbol": "o", "symbolSize": 4, "symbolPen": None, "symbolBrush": theme.quiet}
            self.curves.append(axes.add_curve(pen=None, name=name, **dots))
            self.curves[-1].setZValue(-1)
            keys.append(Key(name, theme.quiet, "o"))
        self.legend.show_keys(keys)
