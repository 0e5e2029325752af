"""A few named series with limit lines: SAR against frequency, or a bench's checks against time."""

import html
from collections.abc import Mapping, Sequence
from typing import Any

import pyqtgraph as pg

from compliance.basics.arrays import floats
from compliance.facts.base import Pair
from widgets.plot import DASHED, Plot, pen
from widgets.theme import current_theme

# So that series differ by more than colour.
_SYMBOLS = ("o", "s", "t1", "d", "t", "p", "star")
# More would bury the plot under its legend, and take seconds to draw.
_MOST_NAMED = 8


class SeriesPlot(Plot):
    def __init__(self, title: str, x_label: str, y_label: str, dates: bool = False) -> None:
        super().__init__(title, x_label, y_label, dates)
        self.axes.add_legend(underneath=True)
        self.read_out.hide()
        self._least_span = 86_400 if dates else 2
        self.series: Mapping[str, Sequence[Pair]] = {}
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
        theme, self.series = current_theme(), series
        highest = sorted(series, key=lambda name: -max((abs(y) for _, y in series[name]), default=0))[:_MOST_NAMED]
        named = {html.escape(name): sorted(points) for name, points in series.items() if name in highest}
        others = [point for name, points in series.items() if name not in highest for point in points]
        self._name_curves(list(named), len(series) - len(named))
        for curve, points in zip(self.curves, [*named.values(), others], strict=False):
            curve.setData(floats(points).reshape(-1, 2))
        self.bounds.setData(pos=floats(bounds).reshape(-1, 2))
        drawn = [*bounds, *(point for points in series.values() for point in points)]
        x_values, y_values = [x for x, _ in drawn] or [0.0], [0.0, *limits, *(y for _, y in drawn)]
        pad = max(max(x_values) - min(x_values), self._least_span) * 0.08
        low, high = min(x_values) - pad, max(x_values) + pad
        for lines, levels, colour in zip(self._levels, (limits, marks), (theme.bad, theme.quiet), strict=True):
            ends = floats([(x, level) for level in levels for x in (low - pad, high + pad)]).reshape(-1, 2)
            lines.setData(*ends.T, connect="pairs", pen=pen(colour, 1.5, DASHED))
        self.axes.box.setRange(xRange=(low, high), yRange=(min(y_values), max(y_values)))

    def _name_curves(self, names: list[str], unnamed: int) -> None:
        """Curves are slow to make, so they are kept for as long as their names are."""
        theme, axes = current_theme(), self.axes
        rest = [f"+ {unnamed}"] if unnamed else []
        axes.legend.setVisible(bool(names))
        if [curve.name() for curve in self.curves] == names + rest:
            return
        axes.legend.clear()
        for curve in self.curves:
            axes.box.removeItem(curve)
        self.curves = []
        for place, name in enumerate(names):
            colour, symbol = theme.series[place % len(theme.series)], _SYMBOLS[place % len(_SYMBOLS)]
            dots = {"symbol": symbol, "symbolSize": 8, "symbolPen": None, "symbolBrush": colour}
            self.curves.append(axes.add_curve(pen=pen(colour, 1.5), name=name, **dots))
        for name in rest:
            dots = {"symbol": "o", "symbolSize": 4, "symbolPen": None, "symbolBrush": theme.quiet}
            self.curves.append(axes.add_curve(pen=None, name=name, **dots))
            self.curves[-1].setZValue(-1)
