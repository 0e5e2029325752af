"""SAR against frequency: a plot for each band and mode, a line for each position."""

from collections.abc import Mapping, Sequence

from PySide6.QtCore import QTimer
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QGridLayout, QScrollArea

from compliance.assessment.needs import Need, sweep_series
from compliance.facts.base import Pair
from compliance.rules.exposures import Exposure, head_exposure
from widgets.basics import holder
from widgets.series_plot import SeriesPlot


class SweepPlots(QScrollArea):
    """One plot is drawn in each turn of the event loop: all at once would hold the window up."""

    def __init__(self) -> None:
        super().__init__(widgetResizable=True)
        self.plots: dict[str, SeriesPlot] = {}
        self._series: Mapping[str, Mapping[str, Sequence[Pair]]] = {}
        self._exposure = head_exposure()
        self._drawn: dict[str, object] = {}
        self._next_turn = QTimer(self, singleShot=True, interval=1)
        self._next_turn.timeout.connect(self._draw_one)
        self._grid = QGridLayout()
        self._grid.setContentsMargins(0, 6, 0, 0)
        self.setWidget(holder(self._grid))

    @property
    def up_to_date(self) -> bool:
        return self.isVisible() and not self._next_turn.isActive()

    def show_needs(self, needs: Sequence[Need], exposure: Exposure) -> None:
        self._series, self._exposure = sweep_series(needs), exposure
        for name in self.plots.keys() - self._series.keys():
            self.plots.pop(name).deleteLater()
            del self._drawn[name]
        self._next_turn.start()

    def showEvent(self, event: QShowEvent) -> None:
        self._next_turn.start()

    def _draw_one(self) -> None:
        for place, (name, lines) in enumerate(self._series.items() if self.isVisible() else ()):
            if self._drawn.get(name) == (wanted := (place, lines, self._exposure)):
                continue
            if name not in self.plots:
                self.plots[name] = SeriesPlot(name, "MHz", "W/kg")
                self.plots[name].setMinimumHeight(240)
            self._drawn[name] = wanted
            self.plots[name].show_series(lines, [self._exposure.limit_w_per_kg], [self._exposure.further_from_w_per_kg])
            self._grid.addWidget(self.plots[name], place // 2, place % 2)
            self._next_turn.start()
            return
