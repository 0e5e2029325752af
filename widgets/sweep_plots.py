"""SAR against frequency: a plot for each band and mode, a line for each position."""

from collections.abc import Sequence

from PySide6.QtWidgets import QGridLayout, QScrollArea

from compliance.assessment.matrix import FURTHER_FROM_W_PER_KG, Need, sweep_series
from widgets.basics import holder
from widgets.series_plot import SeriesPlot


class SweepPlots(QScrollArea):
    def __init__(self) -> None:
        super().__init__(widgetResizable=True)
        self.plots: dict[str, SeriesPlot] = {}
        self._grid = QGridLayout()
        self._grid.setContentsMargins(0, 6, 0, 0)
        self.setWidget(holder(self._grid))

    def show_needs(self, needs: Sequence[Need], limit_w_per_kg: float) -> None:
        series = sweep_series(needs)
        for name in self.plots.keys() - series.keys():
            self.plots.pop(name).deleteLater()
        for place, (name, lines) in enumerate(series.items()):
            if name not in self.plots:
                self.plots[name] = SeriesPlot(name, "MHz", "W/kg")
                self.plots[name].setMinimumHeight(240)
            self._grid.addWidget(self.plots[name], place // 2, place % 2)
            if self.plots[name].series != lines or not lines:
                self.plots[name].show_series(lines, [limit_w_per_kg], [FURTHER_FROM_W_PER_KG])
