"""A few named series with limit lines: SAR against frequency, or a bench's checks against time."""

import html
from collections.abc import Mapping, Sequence

import pyqtgraph as pg

from compliance.dosimetry.arrays import floats
from compliance.facts.base import Pair
from widgets.plot import DASHED, Plot, pen
from widgets.theme import current_theme

# So that series differ by more than colour.
_SYMBOLS = ("o", "s", "t1", "d", "t", "p", "star")
# More would bury the plot under its legend, and take seconds to draw.
_MOST_NAMED = 8


class SeriesPlot(Plot):
    def __init__(self, title: str, x_label: str, y_label: str, dates: bool = False) -> None:
        super().__init__(title, x_label, y_label)
        if dates:
            self.item.setAxisItems({"bottom": pg.DateAxisItem()})
            self.style_axis(self.item.getAxis("bottom"), x_label)
        self._legend = self.add_legend(offset=None)
        self._legend.setColumnCount(2)
        # Under the axes, where it covers neither a point nor a limit.
        self._legend.setParentItem(self.item)
        self.item.layout.addItem(self._legend, 4, 1)
        self._legend.layout.setContentsMargins(0, 0, 0, 0)
        self.read_out.hide()
        self._least_span = 86_400 if dates else 2
        self.series: Mapping[str, Sequence[Pair]] = {}

    def show_series(
        self, series: Mapping[str, Sequence[Pair]], limits: Sequence[float], marks: Sequence[float] = ()
    ) -> None:
        theme, self.series = current_theme(), series
        self.item.clear()
        self._legend.clear()
        for level in (*limits, *marks):
            colour = theme.bad if level in limits else theme.quiet
            self.item.addItem(pg.InfiniteLine(level, angle=0, pen=pen(colour, 1, DASHED)))
        named = sorted(series, key=lambda name: -max((abs(y) for _, y in series[name]), default=0))[:_MOST_NAMED]
        if others := [point for name, points in series.items() if name not in named for point in points]:
            dots = {"symbol": "o", "symbolSize": 4, "symbolPen": None, "symbolBrush": theme.quiet}
            self.item.plot(floats(others), pen=None, name=f"+ {len(series) - len(named)}", **dots)
        for place, name in enumerate(name for name in series if name in named):
            colour = theme.series[place % len(theme.series)]
            style = {
                "symbol": _SYMBOLS[place % len(_SYMBOLS)],
                "symbolSize": 8,
                "symbolPen": None,
                "symbolBrush": colour,
            }
            self.item.plot(
                floats(sorted(series[name])).reshape(-1, 2), pen=pen(colour, 1.5), name=html.escape(name), **style
            )
        self._legend.setVisible(bool(series))
        x_values = [x for points in series.values() for x, _ in points] or [0.0]
        y_values = [0.0, *limits, *(y for points in series.values() for _, y in points)]
        pad = max(max(x_values) - min(x_values), self._least_span) * 0.08
        self.item.setRange(xRange=(min(x_values) - pad, max(x_values) + pad), yRange=(min(y_values), max(y_values)))
