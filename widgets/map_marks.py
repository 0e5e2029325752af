"""Everything that is drawn over a heat map."""

from functools import cache

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QPointF, QRectF, QSizeF, Qt
from PySide6.QtGui import QColor, QPainter, QPen, QPolygonF, QTransform

from compliance.basics.arrays import Floats, floats
from resources.text import tr
from widgets.plot import DASHED
from widgets.scan_picture import AWAITED, BLANK
from widgets.theme import current_theme

_CUBE_COLOUR = "#ff4f4f"
_EVERYWHERE_MM = QRectF(-1e4, -1e4, 2e4, 2e4)


class MapMarks(pg.GraphicsObject):  # type: ignore[misc]
    """One item for all: a dozen of pyqtgraph's own take three times as long to build and to draw."""

    def __init__(self) -> None:
        super().__init__()
        theme = current_theme()
        self.picture, self.with_landmarks, self.empty = BLANK, True, True
        self._words = _pen(theme.quiet)
        self._outlines = {
            "shell": _pen(theme.quiet, 2),
            "source": _pen("#e69f00", 2),
            "scanned": _pen("#b9c2cf", 1, DASHED),
            "cubes": _pen(_CUBE_COLOUR, 2),
        }
        self._cross = _pen(theme.bad, 1.6)

    def boundingRect(self) -> QRectF:
        return _EVERYWHERE_MM

    def paint(self, painter: QPainter, *_: object) -> None:
        """In pixels, so that marks and words keep their size and stand upright."""
        picture, to_pixels = self.picture, painter.transform()
        painter.resetTransform()
        _dots(painter, _polygon(picture.points_mm, to_pixels), _pen("#9aa4b2", 2.5))
        for name, outline_pen in self._outlines.items():
            painter.setPen(outline_pen)
            for line_mm in getattr(picture, name):
                painter.drawPolyline(_polygon(line_mm, to_pixels))
        _crosses(painter, _polygon(picture.crosses_mm, to_pixels), QPointF(3, 3), self._cross)
        for colour, width_px in (("#000000", 4), ("#ffffff", 2)):
            _crosses(painter, _polygon(picture.peaks_mm, to_pixels), QPointF(4.5, 0), _pen(colour, width_px))
            _dots(painter, _polygon(picture.probe_mm, to_pixels), _pen(colour, 6 + 2 * width_px))
        for number, outline_mm in enumerate(picture.cubes if picture.numbered else (), 1):
            box = QRectF(_polygon(outline_mm, to_pixels).boundingRect().topLeft(), QSizeF(14, 15))
            painter.fillRect(box, QColor(_CUBE_COLOUR))
            painter.setPen(_pen("#000000"))
            painter.drawText(box, Qt.AlignmentFlag.AlignCenter, str(number))
        painter.setPen(self._words)
        landmarks = picture.landmarks if self.with_landmarks else ()
        nothing = tr("Drawing…") if picture is AWAITED else tr("Nothing measured yet")
        if self.empty:
            room = to_pixels.mapRect(self.viewRect())
            painter.drawText(room, Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap, nothing)
        for text, x_mm, y_mm in () if self.empty else landmarks:
            centre = to_pixels.map(QPointF(x_mm, y_mm))
            painter.drawText(QRectF(centre.x() - 150, centre.y() - 15, 300, 30), Qt.AlignmentFlag.AlignCenter, text)


@cache
def _pen(colour: str, width_px: float = 1.0, style: Qt.PenStyle = Qt.PenStyle.SolidLine) -> QPen:
    """Unlike pyqtgraph's, it grows with the screen's scale."""
    return QPen(QColor(colour), width_px, style, Qt.PenCapStyle.RoundCap)


def _polygon(places_mm: Floats | None, to_pixels: QTransform) -> QPolygonF:
    places_mm = np.empty((0, 2)) if places_mm is None else floats(places_mm).reshape(-1, 2)
    polygon = pg.functions.create_qpolygonf(len(places_mm))
    if len(places_mm):
        pg.functions.ndarray_from_qpolygonf(polygon)[:] = places_mm
    return to_pixels.map(polygon)  # type: ignore[no-any-return]


def _dots(painter: QPainter, places: QPolygonF, dot: QPen) -> None:
    painter.setPen(dot)
    painter.drawPoints(places)


def _crosses(painter: QPainter, places: QPolygonF, arm: QPointF, stroke: QPen) -> None:
    painter.setPen(stroke)
    for place in places.toList():
        for each in (arm, QPointF(-arm.y(), arm.x())):
            painter.drawLine(place - each, place + each)
