"""SAR over a plane, in true aspect, with outlines, cubes and the probe."""

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QPointF, QRectF

from compliance.dosimetry.arrays import Floats, floats
from resources.text import tr
from widgets.plot import DASHED, Plot, pen
from widgets.scan_picture import BLANK, MapPicture
from widgets.theme import current_theme

# So that noise looks like nothing.
_LEAST_SCALE_W_PER_KG = 0.03
# In a narrower view, the handset matters more than the whole head.
_WHOLE_SHELL_PX = 440
_CUBE_COLOUR = "#ff4f4f"


class HeatMap(Plot):
    def __init__(
        self, title: str, x_label: str = "x (mm)", y_label: str = "y (mm)", signed: bool = False, scale: bool = True
    ) -> None:
        super().__init__(title, x_label, y_label)
        theme = current_theme()
        self.picture = BLANK
        self._signed = signed
        self._cursor_mm: tuple[float, float] | None = None
        self._bounds: tuple[float, ...] = ()
        self.item.setAspectLocked(True)
        self._image = pg.ImageItem(axisOrder="col-major")
        self.item.addItem(self._image)
        colours = pg.colormap.get("CET-D1" if signed else "viridis")
        self._bar = pg.ColorBarItem(values=(0, 1), width=11, colorMap=colours, interactive=False, pen=theme.border)
        self._bar.setImageItem(self._image, insert_in=self.item if scale else None)
        self.style_axis(self._bar.axis, "")
        self._bar.axis.setWidth(34)
        self._bar.getAxis("left").setLabel("W/kg", color=theme.quiet)
        self._points = self.item.plot(pen=None, symbol="o", symbolSize=2.5, symbolPen=None, symbolBrush="#9aa4b2")
        self._lines = {
            "shell": self.item.plot(pen=pen(theme.quiet, 2), connect="finite"),
            "source": self.item.plot(pen=pen("#e69f00", 2), connect="finite"),
            "scanned": self.item.plot(pen=pen("#b9c2cf", 1, DASHED), connect="finite"),
            "cubes": self.item.plot(pen=pen(_CUBE_COLOUR, 2), connect="finite"),
        }
        self._crosses = self.item.plot(pen=None, symbol="x", symbolSize=8, symbolPen=None, symbolBrush=theme.bad)
        self._peaks = self.item.plot(pen=None, symbol="+", symbolSize=11, symbolPen="#000000", symbolBrush="#ffffff")
        self._probe = self.item.plot(pen=None, symbol="o", symbolSize=12, symbolPen=pen("#000000", 2), symbolBrush="w")
        self._empty = pg.TextItem(tr("Nothing measured yet"), color=theme.quiet, anchor=(0.5, 0.5))
        self.item.addItem(self._empty, ignoreBounds=True)
        self._landmarks = [pg.TextItem(color=theme.quiet, anchor=(0.5, 0.5)) for _ in range(3)]
        for landmark in self._landmarks:
            self.item.addItem(landmark, ignoreBounds=True)
        self.view.scene().sigMouseMoved.connect(self._read_cursor)
        self.show_picture(BLANK)

    def show_picture(self, picture: MapPicture, highest_w_per_kg: float | None = None) -> None:
        """`highest_w_per_kg` puts several maps on one colour scale."""
        self.picture, image = picture, picture.image
        self._image.setVisible(image is not None)
        self._bar.axis.setStyle(showValues=image is not None)
        if image is not None:
            top = max(highest_w_per_kg or image.highest, _LEAST_SCALE_W_PER_KG)
            self._image.setImage(image.values, autoLevels=False)
            self._bar.setLevels((-top if self._signed else 0, top))
            self._image.setRect(QRectF(image.x_mm[0], image.y_mm[0], np.ptp(image.x_mm), np.ptp(image.y_mm)))
        for name, curve in self._lines.items():
            curve.setData(_joined(getattr(picture, name)))
        for markers, places_mm in (
            (self._points, picture.points_mm),
            (self._peaks, picture.peaks_mm),
            (self._crosses, picture.crosses_mm),
            (self._probe, picture.probe_mm),
        ):
            markers.setData(floats([] if places_mm is None else places_mm).reshape(-1, 2))
        for landmark, (text, x_mm, y_mm) in zip(self._landmarks, (*picture.landmarks, *[("", 0, 0)] * 3), strict=False):
            landmark.setText(text)
            landmark.setPos(x_mm, y_mm)
        self._show_read_out()
        self._fit_view()

    def value_at(self, x_mm: float, y_mm: float) -> float | None:
        image = self.picture.image
        if image is None or not (image.x_mm[0] <= x_mm <= image.x_mm[-1] and image.y_mm[0] <= y_mm <= image.y_mm[-1]):
            return None
        value = image.values[np.abs(image.x_mm - x_mm).argmin(), np.abs(image.y_mm - y_mm).argmin()]
        return None if np.isnan(value) else float(value)

    def _fit_view(self) -> None:
        picture, image = self.picture, self.picture.image
        corners = (floats([[image.x_mm[0], image.y_mm[0]], [image.x_mm[-1], image.y_mm[-1]]]),) if image else ()
        shell = picture.shell
        cropped = bool(picture.source and shell and self.width() < _WHOLE_SHELL_PX)
        for landmark in self._landmarks:
            landmark.setVisible(not cropped)
        if cropped:
            shell = (np.clip(shell[0], picture.source[0].min(axis=0) - 45, picture.source[0].max(axis=0) + 45),)
        drawn_mm = _joined((*corners, *shell, *picture.source, *picture.scanned, *picture.cubes))
        self._empty.setVisible(not len(drawn_mm))
        drawn_mm = drawn_mm if len(drawn_mm) else floats([[-16, -16], [16, 16]])
        bounds = (*np.nanmin(drawn_mm, axis=0), *np.nanmax(drawn_mm, axis=0))
        if bounds != self._bounds:
            self._bounds = bounds
            self.item.setRange(xRange=bounds[0::2], yRange=bounds[1::2], padding=0.02)

    def resizeEvent(self, event: object) -> None:
        self._bounds = ()
        self._fit_view()

    def leaveEvent(self, event: object) -> None:
        self._cursor_mm = None
        self._show_read_out()

    def _read_cursor(self, position: QPointF) -> None:
        place = self.item.vb.mapSceneToView(position)
        self._cursor_mm = place.x(), place.y()
        self._show_read_out()

    def _show_read_out(self) -> None:
        """The value under the cursor; without one, what the marks mean."""
        picture = self.picture
        marks = {tr("□ 10 g cube"): bool(picture.cubes), tr("+ highest point"): picture.peaks_mm is not None}
        text = "   ".join(mark for mark, drawn in marks.items() if drawn)
        if self._cursor_mm is not None:
            (x_mm, y_mm), value = self._cursor_mm, self.value_at(*self._cursor_mm)
            text = f"({x_mm:.1f}, {y_mm:.1f}) mm: " + (tr("not measured") if value is None else f"{value:.3f} W/kg")
        self.read_out.setText(text)


def _joined(lines: tuple[Floats, ...]) -> Floats:
    """One array for many lines, with a gap after each."""
    return np.concatenate([np.empty((0, 2)), *(np.vstack([line, [np.nan, np.nan]]) for line in lines)])
