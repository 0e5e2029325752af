"""How far a section's floor was found from its alignment, in true aspect, with each touch."""

from dataclasses import dataclass

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter

from compliance.basics.arrays import Floats, length
from resources.text import tr
from widgets.basics import set_tone
from widgets.colour_scale import ColourScale
from widgets.map_marks import MapMarks
from widgets.plot import Plot
from widgets.scan_picture import BLANK, MapPicture
from widgets.theme import MARKS, Tone, current_theme

_POINTED_AT_MM = 5.0
_AROUND_MM = 60.0
_DOT_PX = 3.0


@dataclass(frozen=True, eq=False)
class DeviationPicture:
    title: str
    # Its image is in mm, upwards.
    floor: MapPicture
    places_mm: Floats
    higher_mm: Floats
    sentence: str
    tone: Tone
    # The colours are full here, so that a shell well within it looks pale.
    limit_mm: float = 0.0


class DeviationMap(Plot):
    def __init__(self) -> None:
        super().__init__("", "x (mm)", "y (mm)")
        self.picture: DeviationPicture | None = None
        self.axes.box.setAspectLocked(True)
        colours = pg.colormap.get("CET-D1")
        self._image = pg.ImageItem(axisOrder="col-major", lut=colours.getLookupTable(nPts=256))
        self._outline, self._touches = MapMarks(), _Touches()
        self._outline.empty = False
        for item in (self._image, self._outline, self._touches):
            self.axes.box.addItem(item, ignoreBounds=True)
        self._scale = ColourScale(colours, self.axes.grid, tr("Higher than aligned (mm)"))
        self.axes.scene().sigMouseMoved.connect(self._read_cursor)
        self.remark.show()
        self.show_picture(None)

    def show_picture(self, picture: DeviationPicture | None) -> None:
        self.picture = self._touches.picture = picture
        floor = self._outline.picture = picture.floor if picture else BLANK
        self.title.setText(picture.title if picture else tr("Deviations of the shell"))
        toned = picture is not None and picture.tone != "quiet"
        self.remark.setText("" if picture is None else f"{MARKS[picture.tone]} " * toned + picture.sentence)
        set_tone(self.remark, picture.tone if picture else None)
        image, levels = floor.image, None
        self._image.setVisible(image is not None)
        if picture is not None and image is not None:
            top_mm = max(image.highest, float(np.abs(picture.higher_mm).max()), picture.limit_mm)
            levels = -top_mm, top_mm
            self._image.setImage(image.values, autoLevels=False, levels=levels)
            self._image.setRect(QRectF(image.x_mm[0], image.y_mm[0], np.ptp(image.x_mm), np.ptp(image.y_mm)))
        self._scale.show_levels(levels)
        self._show_key()
        self._fit_view()
        self._outline.update()

    def text_at(self, x_mm: float, y_mm: float) -> str:
        """A touch's own value where one is near: the crowded ones have no room for a label."""
        picture = self.picture
        if picture is None or (image := picture.floor.image) is None:
            return ""
        apart_mm = length(picture.places_mm - (x_mm, y_mm))
        value_mm = image.values[np.abs(image.x_mm - x_mm).argmin(), np.abs(image.y_mm - y_mm).argmin()]
        if touched := apart_mm.min() <= _POINTED_AT_MM:
            (x_mm, y_mm), value_mm = picture.places_mm[apart_mm.argmin()], picture.higher_mm[apart_mm.argmin()]
        value = tr("not measured") if np.isnan(value_mm) else f"{value_mm:+z.2f} mm"
        return f"{'● ' if touched else ''}({x_mm:z.0f}, {y_mm:z.0f}) mm: {value}"

    def resizeEvent(self, event: object) -> None:
        self._fit_view()

    def leaveEvent(self, event: object) -> None:
        self._show_key()

    def _fit_view(self) -> None:
        if self.picture is not None:
            places_mm = self.picture.places_mm
            drawn_mm = np.vstack([*self.picture.floor.shell, places_mm])
            if len(places_mm) and not self.picture.floor.landmarks:
                # Under a small device, the whole flat phantom would make one blot of the touches.
                drawn_mm = np.clip(drawn_mm, places_mm.min(axis=0) - _AROUND_MM, places_mm.max(axis=0) + _AROUND_MM)
            (left, bottom), (right, top) = drawn_mm.min(axis=0), drawn_mm.max(axis=0)
            self.axes.box.setRange(xRange=(left, right), yRange=(bottom, top), padding=0.02)

    def _show_key(self) -> None:
        known = self.picture is not None and self.picture.floor.image is not None
        self.read_out.setText(tr("● touch. No colour: not known well enough.") if known else "")

    def _read_cursor(self, position: QPointF) -> None:
        place = self.axes.box.mapSceneToView(position)
        self.read_out.setText(self.text_at(place.x(), place.y()))


class _Touches(pg.GraphicsObject):  # type: ignore[misc]
    def __init__(self) -> None:
        super().__init__()
        self.picture: DeviationPicture | None = None
        self._theme = current_theme()

    def boundingRect(self) -> QRectF:
        return QRectF(-1e4, -1e4, 2e4, 2e4)

    def paint(self, painter: QPainter, *_: object) -> None:
        """In pixels. Labels that would cover something are left out, and the extremes choose first."""
        if (picture := self.picture) is None or not len(picture.higher_mm):
            return
        to_pixels, font, backing = painter.transform(), painter.font(), QColor(self._theme.surface)
        painter.resetTransform()
        font.setPixelSize(11)
        painter.setFont(font)
        backing.setAlpha(205)
        dots = [to_pixels.map(QPointF(*place_mm)) for place_mm in picture.places_mm]
        taken = [QRectF(dot.x() - _DOT_PX, dot.y() - _DOT_PX, 2 * _DOT_PX, 2 * _DOT_PX) for dot in dots]
        painter.setPen(QColor("#ffffff"))
        painter.setBrush(QColor("#000000"))
        for dot in taken:
            painter.drawEllipse(dot)
        painter.setPen(QColor(self._theme.text))
        order = np.argsort(picture.higher_mm)
        for index in dict.fromkeys([order[0], *order[::-1]]):
            text, gap_px = f"{picture.higher_mm[index]:+z.2f}", _DOT_PX + 1
            wide, high = painter.fontMetrics().horizontalAdvance(text) + 4, 13
            sides = (-wide / 2, -gap_px - high), (-wide / 2, gap_px), (gap_px, -high / 2), (-gap_px - wide, -high / 2)
            boxes = (QRectF(dots[index].x() + x, dots[index].y() + y, wide, high) for x, y in sides)
            if (box := next((box for box in boxes if not any(map(box.intersects, taken))), None)) is not None:
                taken.append(box)
                painter.fillRect(box, backing)
                painter.drawText(box, Qt.AlignmentFlag.AlignCenter, text)
