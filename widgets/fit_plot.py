"""Every reading of a zoom scan against what the fitted field gives at its place."""

import numpy as np
import pyqtgraph as pg

from resources.text import tr
from widgets.decibels import decibels
from widgets.plot import DASHED, Plot, pen
from widgets.scan_picture import FitPicture
from widgets.theme import current_theme

_MOST_DOTS = 4000


class FitPlot(Plot):
    def __init__(self) -> None:
        super().__init__(tr("Readings and fit"), " ", " ")
        theme = current_theme()
        self._equal = self.axes.add_curve(pen=pen(theme.quiet, 1, DASHED))
        self.readings = pg.ScatterPlotItem(size=5, pen=None, brush=theme.accent)
        self._furthest = pg.ScatterPlotItem(size=12, pen=pen(theme.warning, 1.5), brush=None)
        for dots in (self.readings, self._furthest):
            self.axes.box.addItem(dots, ignoreBounds=True)
        self._picture: FitPicture | None = None
        self.axes.buttons_left = True
        self.offer_decibels()
        self.redraw()

    def show_picture(self, picture: FitPicture | None) -> None:
        if picture is not self._picture:
            self._picture = picture
            self.redraw()

    def redraw(self) -> None:
        picture, unit = self._picture, "dB" if self.in_decibels else "W/kg"
        self.axes.name_axis("bottom", tr("Fit ({unit})", unit=unit))
        self.axes.name_axis("left", tr("Reading ({unit})", unit=unit))
        if picture is None:
            for each in (self._equal, self.readings, self._furthest):
                each.setData([], [])
            self.read_out.clear()
            self.axes.box.setRange(xRange=(0, 1), yRange=(0, 1))
            return
        pairs, highest = np.column_stack([picture.fitted, picture.sar]), max(float(picture.sar.max()), 1e-3)
        # Of a very large scan, those that the fit misses most.
        pairs = pairs[np.argsort(-np.ptp(pairs, axis=1))[:_MOST_DOTS]]
        text = tr("○ furthest: {share:.1%} of the highest", share=float(np.ptp(pairs[0])) / highest)
        if self.in_decibels:
            pairs, text = decibels(pairs, highest), f"0 dB = {highest:.3f} W/kg"
        span = float(pairs.min()), float(pairs.max())
        self._equal.setData(span, span)
        self.readings.setData(pos=pairs)
        self._furthest.setData(pos=pairs[:1])
        self.read_out.setText(text)
        self.axes.box.setRange(xRange=span, yRange=span)
