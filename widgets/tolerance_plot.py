"""A liquid's permittivity or conductivity over Table 2's ±5 % and ±10 % bands."""

from collections.abc import Sequence

import numpy as np
import pyqtgraph as pg

from compliance.basics.arrays import floats
from compliance.facts.base import Triple
from compliance.rules.liquid import table_2
from resources.text import tr
from widgets.plot import DASHED, Plot, pen
from widgets.theme import current_theme


class TolerancePlot(Plot):
    def __init__(self, of_conductivity: bool) -> None:
        title = tr("Conductivity (S/m)") if of_conductivity else tr("Permittivity")
        super().__init__(title, "MHz", "")
        theme, self._place = current_theme(), 2 if of_conductivity else 1
        self._targets = floats([[float(value) for value in row] for row in table_2()])
        frequencies_mhz, values = self._targets[:, 0], self._targets[:, self._place]
        for share, tint in ((0.10, theme.tint("warning", 0.2)), (0.05, theme.tint("good", 0.25))):
            edges = (pg.PlotCurveItem(frequencies_mhz, values * (1 + sign * share)) for sign in (-1, 1))
            self.axes.box.addItem(pg.FillBetweenItem(*edges, brush=tint))
        self.axes.add_curve(frequencies_mhz, values, pen=pen(theme.quiet, 1, DASHED))
        self._earlier = self.axes.add_curve(pen=None, symbol="s", symbolSize=9, symbolPen=theme.quiet, symbolBrush=None)
        self._values = self.axes.add_curve(pen=None, symbol="o", symbolSize=7, symbolPen=None, symbolBrush=theme.accent)
        self.read_out.setText(tr("Inner band ±5 %, outer ±10 %; □ last check"))

    def show_rows(self, rows: Sequence[Triple], earlier: Sequence[Triple], frequencies_mhz: Sequence[float]) -> None:
        """The view spans the frequencies that matter, however far the rows run."""
        margin_mhz = max((frequencies_mhz[-1] - frequencies_mhz[0]) * 0.06, 25)
        low_mhz, high_mhz = frequencies_mhz[0] - margin_mhz, frequencies_mhz[-1] + margin_mhz
        targets = np.interp(np.linspace(low_mhz, high_mhz), self._targets[:, 0], self._targets[:, self._place])
        shown = [targets * 0.88, targets * 1.12]
        for curve, given in ((self._values, rows), (self._earlier, earlier)):
            points = floats([(row[0], row[self._place]) for row in given if low_mhz <= row[0] <= high_mhz]).reshape(
                -1, 2
            )
            curve.setData(points)
            shown.append(points[:, 1])
        values = np.concatenate(shown)
        self.axes.box.setRange(xRange=(low_mhz, high_mhz), yRange=(values.min(), values.max()), padding=0.03)
