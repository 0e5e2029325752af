"""SAR against depth at the hot spot, with the extrapolated part marked."""

import pyqtgraph as pg

from compliance.basics.arrays import floats
from resources.text import tr
from widgets.decibels import decibels
from widgets.plot import DASHED, Plot, pen
from widgets.scan_picture import DepthPicture
from widgets.theme import current_theme


class DepthPlot(Plot):
    def __init__(self) -> None:
        super().__init__(tr("Decay with depth"), tr("Depth (mm)"), "W/kg")
        theme = current_theme()
        self._unmeasured = pg.LinearRegionItem(movable=False, brush=theme.tint("warning", 0.2), pen=pg.mkPen(None))
        self._unmeasured.setZValue(-10)
        self.axes.box.addItem(self._unmeasured, ignoreBounds=True)
        self._readings = self.axes.add_curve(
            pen=None, symbol="o", symbolSize=7, symbolPen=None, symbolBrush=theme.accent
        )
        self._fitted = self.axes.add_curve(pen=pen(theme.accent, 2))
        self.extrapolated = self.axes.add_curve(pen=pen(theme.warning, 2, DASHED))
        self._picture: DepthPicture | None = None
        self.offer_decibels()
        self.redraw()

    def show_picture(self, picture: DepthPicture | None) -> None:
        if picture is not self._picture:
            self._picture = picture
            self.redraw()

    def redraw(self) -> None:
        picture = self._picture
        self.axes.name_axis("left", "dB" if self.in_decibels else "W/kg")
        for curve in (self._readings, self._fitted, self.extrapolated):
            curve.setData([], [])
        key = f"● {tr('measured')}   - - {tr('extrapolated')}" if picture else ""
        only_noise = picture is not None and picture.only_noise
        self.read_out.setText(tr("Only noise was read, so the line is its highest value.") if only_noise else key)
        self._unmeasured.setVisible(picture is not None)
        if picture is None or not len(picture.sar):
            self.axes.box.setRange(xRange=(0, 35), yRange=(0, 1))
            return
        fitted = floats([]) if picture.fitted_sar is None else picture.fitted_sar
        first_mm, highest = float(picture.depths_mm.min()), max(picture.sar.max(), fitted.max(initial=0), 1e-3)
        readings, span = picture.sar, (min(float(picture.sar.min()), 0), highest)
        if self.in_decibels:
            readings, fitted = decibels(readings, highest), decibels(fitted, highest)
            span = min(float(readings.min()), -3), 0
            self.read_out.setText(self.read_out.text() if only_noise else f"0 dB = {highest:.3f} W/kg")
        self._readings.setData(picture.depths_mm, readings)
        self._unmeasured.setRegion((0, first_mm))
        if picture.fitted_depths_mm is not None:
            split = int((picture.fitted_depths_mm <= first_mm).sum())
            self._fitted.setData(picture.fitted_depths_mm[max(split - 1, 0) :], fitted[max(split - 1, 0) :])
            self.extrapolated.setData(picture.fitted_depths_mm[:split], fitted[:split])
        self.axes.box.setRange(xRange=(0, max(float(picture.depths_mm.max()), 24)), yRange=span)
