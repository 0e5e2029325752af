"""SAR over a plane, in true aspect, with outlines, cubes and the probe."""

from dataclasses import replace
from functools import cache

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QPointF, QRectF

from compliance.basics.arrays import floats
from resources.text import tr
from widgets.colour_scale import ColourScale
from widgets.decibels import decibels
from widgets.map_marks import MapMarks
from widgets.plot import Plot
from widgets.scan_picture import BLANK, Image, MapPicture

# So that noise looks like nothing.
_LEAST_SCALE_W_PER_KG = 0.03
# In a narrower view, the handset matters more than the whole head.
_WHOLE_SHELL_PX = 440
_RANGE_DB, _SIGNED_RANGE_DB = 25.0, 6.0
_colour_map = cache(pg.colormap.get)


class HeatMap(Plot):
    def __init__(
        self, title: str, x_label: str = "x (mm)", y_label: str = "y (mm)", signed: bool = False, scale: bool = True
    ) -> None:
        super().__init__(title, x_label, y_label)
        self.picture = BLANK
        self._signed = signed
        self._highest_w_per_kg: float | None = None
        self._cursor_mm: tuple[float, float] | None = None
        self._bounds: tuple[float, ...] = ()
        self.axes.box.setAspectLocked(True)
        colours = _colour_map("CET-D1" if signed else "viridis")
        self._image, self._marks = pg.ImageItem(axisOrder="col-major", lut=colours.getLookupTable(nPts=256)), MapMarks()
        for item in (self._image, self._marks):
            self.axes.box.addItem(item, ignoreBounds=True)
        self._scale = ColourScale(colours, self.axes.grid) if scale else None
        self.offer_decibels(scale)
        self.axes.scene().sigMouseMoved.connect(self._read_cursor)
        self.show_picture(BLANK)

    def show_picture(self, picture: MapPicture, highest_w_per_kg: float | None = None) -> None:
        """`highest_w_per_kg` puts several maps on one colour scale."""
        if picture is self.picture and highest_w_per_kg == self._highest_w_per_kg and self._bounds:
            return
        self.picture, self._highest_w_per_kg = picture, highest_w_per_kg
        self.redraw()

    def redraw(self) -> None:
        image, levels = self._shown_image, None
        self._image.setVisible(image is not None)
        if image is not None:
            if self.in_decibels:
                levels = (-_SIGNED_RANGE_DB, _SIGNED_RANGE_DB) if self._signed else (-_RANGE_DB, 0.0)
            else:
                levels = -self._top if self._signed else 0, self._top
            self._image.setImage(image.values, autoLevels=False, levels=levels)
            self._image.setRect(QRectF(image.x_mm[0], image.y_mm[0], np.ptp(image.x_mm), np.ptp(image.y_mm)))
        if self._scale is not None:
            self._scale.show_levels(levels, "dB" if self.in_decibels else "W/kg")
        self._show_read_out()
        self._fit_view()

    def value_at(self, x_mm: float, y_mm: float) -> float | None:
        """In W/kg, whatever the scale."""
        return self.picture.image.at(x_mm, y_mm) if self.picture.image else None

    @property
    def _top(self) -> float:
        image = self.picture.image
        return max(self._highest_w_per_kg or (image.highest if image else 0), _LEAST_SCALE_W_PER_KG)

    @property
    def _shown_image(self) -> Image | None:
        image = self.picture.image
        if image is None or not self.in_decibels:
            return image
        return self.picture.ratio_db if self._signed else replace(image, values=decibels(image.values, self._top))

    def _fit_view(self) -> None:
        picture, image = self.picture, self.picture.image
        corners = (floats([[image.x_mm[0], image.y_mm[0]], [image.x_mm[-1], image.y_mm[-1]]]),) if image else ()
        shell = picture.shell
        cropped = bool(picture.source and shell and self.width() < _WHOLE_SHELL_PX)
        if cropped:
            shell = (np.clip(shell[0], picture.source[0].min(axis=0) - 45, picture.source[0].max(axis=0) + 45),)
        drawn_mm = np.vstack([np.empty((0, 2)), *corners, *shell, *picture.source, *picture.scanned, *picture.cubes])
        if len(drawn_mm) and not cropped:
            # With room for the words.
            drawn_mm = np.vstack([drawn_mm, *([x_mm, y_mm - 8] for _, x_mm, y_mm in picture.landmarks)])
        self._marks.picture, self._marks.with_landmarks, self._marks.empty = picture, not cropped, not len(drawn_mm)
        self._marks.update()
        drawn_mm = drawn_mm if len(drawn_mm) else floats([[-16, -16], [16, 16]])
        bounds = (*np.nanmin(drawn_mm, axis=0), *np.nanmax(drawn_mm, axis=0))
        if bounds != self._bounds:
            self._bounds = bounds
            self.axes.box.setRange(xRange=bounds[0::2], yRange=bounds[1::2], padding=0.02)

    def resizeEvent(self, event: object) -> None:
        self._bounds = ()
        self._fit_view()

    def leaveEvent(self, event: object) -> None:
        self._cursor_mm = None
        self._show_read_out()

    def _read_cursor(self, position: QPointF) -> None:
        place = self.axes.box.mapSceneToView(position)
        self._cursor_mm = place.x(), place.y()
        self._show_read_out()

    def _show_read_out(self) -> None:
        """The value under the cursor; without one, what the marks mean."""
        picture = self.picture
        marks = {tr("□ 10 g cube"): bool(picture.cubes), tr("+ highest point"): picture.peaks_mm is not None}
        text = "   ".join(mark for mark, drawn in marks.items() if drawn)
        if self.in_decibels and picture.image is not None and not self._signed:
            text = f"0 dB = {self._top:.3f} W/kg"
        if self._cursor_mm is not None:
            text = "({:.1f}, {:.1f}) mm: ".format(*self._cursor_mm) + self._text_at(*self._cursor_mm)
        self.read_out.setText(text)

    def _text_at(self, x_mm: float, y_mm: float) -> str:
        if (value := self.value_at(x_mm, y_mm)) is None:
            return tr("not measured")
        if not self.in_decibels:
            return f"{value:.3f} W/kg"
        ratio = self.picture.ratio_db
        level_db = (ratio.at(x_mm, y_mm) if ratio else None) if self._signed else float(decibels(value, self._top))
        return f"{value:.3f} W/kg" if level_db is None else f"{level_db:z.1f} dB, {value:.3f} W/kg"
