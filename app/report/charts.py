"""Maps and depth curves drawn straight onto a page. The window's plots would take minutes for a long test."""

import math
from functools import cache

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QImage, QPainter, QPen, QPolygonF, QTransform

from app.report.lettering import CENTRE, LEFT, MM, RIGHT, lettering
from compliance.basics.arrays import Floats, floats
from resources.text import tr
from widgets.scan_picture import DepthPicture, Image, MapPicture
from widgets.theme import LIGHT

# So that noise looks like nothing.
LEAST_SCALE_W_PER_KG = 0.03
_TICK_PT, _TITLE_PT = 5.5, 7
_LEFT, _TOP, _BOTTOM, _BAR_ROOM, _TICK = 9 * MM, 7.5 * MM, 7 * MM, 11 * MM, 0.7 * MM
# Of the shell, only this much is shown round the device.
_ROUND_THE_SOURCE_MM = 35
_OUTLINES = {
    "shell": (LIGHT.quiet, Qt.PenStyle.SolidLine),
    "source": ("#e69f00", Qt.PenStyle.SolidLine),
    "scanned": ("#d5dbe4", Qt.PenStyle.DashLine),
    "cubes": ("#ff4f4f", Qt.PenStyle.SolidLine),
}


def draw_map(
    painter: QPainter,
    box: QRectF,
    title: str,
    picture: MapPicture,
    axis_names: tuple[str, str] = ("x (mm)", "y (mm)"),
    highest_w_per_kg: float = 0,
) -> None:
    """In true aspect. `highest_w_per_kg` puts several maps on one colour scale."""
    _title(painter, box, title)
    if (view := _view_of(picture)) is None:
        return
    room = box.adjusted(_LEFT, _TOP, -_BAR_ROOM, -_BOTTOM)
    size = view.size().scaled(room.size(), Qt.AspectRatioMode.KeepAspectRatio)
    frame = QRectF(QPointF(room.center().x() - size.width() / 2, room.top()), size)
    to_page = _transform(view, frame)
    painter.save()
    painter.setClipRect(frame)
    top = max(highest_w_per_kg or (picture.image.highest if picture.image else 0), LEAST_SCALE_W_PER_KG)
    if image := picture.image:
        extent = QRectF(image.x_mm[0], image.y_mm[0], np.ptp(image.x_mm), np.ptp(image.y_mm))
        painter.drawImage(to_page.mapRect(extent), _coloured(image, top))
    _dots(painter, picture.points_mm, to_page, "#9aa4b2", 7)
    for name, (colour, style) in _OUTLINES.items():
        painter.setPen(QPen(QColor(colour), 7, style))
        for line_mm in getattr(picture, name):
            painter.drawPolyline(_polygon(line_mm, to_page))
    _dots(painter, picture.peaks_mm, to_page, "#000000", 22)
    painter.restore()
    _axes(painter, frame, view, axis_names)
    if picture.image:
        _colour_bar(painter, QRectF(frame.right() + 1.2 * MM, frame.top(), 1.8 * MM, frame.height()), top)


def draw_depth(painter: QPainter, box: QRectF, picture: DepthPicture) -> None:
    _title(painter, box, tr("Decay with depth"))
    fitted = np.empty((0, 2))
    if picture.fitted_depths_mm is not None and picture.fitted_sar is not None:
        fitted = np.column_stack([picture.fitted_depths_mm, picture.fitted_sar])
    low, high = picture.sar.min(initial=0), max(picture.sar.max(initial=1e-3), fitted[:, 1].max(initial=0))
    view = QRectF(0, low, picture.depths_mm.max(initial=24) + 1, (high - low) * 1.05)
    frame = box.adjusted(_LEFT + 2 * MM, _TOP, -MM, -_BOTTOM)
    to_page, first_mm = _transform(view, frame), picture.depths_mm.min(initial=view.right())
    painter.fillRect(to_page.mapRect(QRectF(0, low, first_mm, view.height())), LIGHT.tint("warning", 0.16))
    split = int((fitted[:, 0] <= first_mm).sum())
    painter.setPen(QPen(QColor(LIGHT.accent), 8))
    painter.drawPolyline(_polygon(fitted[max(split - 1, 0) :], to_page))
    painter.setPen(QPen(QColor(LIGHT.warning), 8, Qt.PenStyle.DashLine))
    painter.drawPolyline(_polygon(fitted[:split], to_page))
    _dots(painter, np.column_stack([picture.depths_mm, picture.sar]), to_page, LIGHT.accent, 28)
    _axes(painter, frame, view, (tr("Depth (mm)"), "W/kg"))


def ticks(low: float, high: float, most: float) -> list[float]:
    """Round values, no more than one over `most` of them."""
    least = (high - low) / max(most, 1.5)
    step = next(s for m in (1, 2, 5, 10) if (s := m * 10 ** math.floor(math.log10(least))) >= least)
    return [place * step for place in range(math.ceil(low / step), math.floor(high / step) + 1)]


def _view_of(picture: MapPicture) -> QRectF | None:
    image, shell = picture.image, picture.shell
    corners = [floats([[image.x_mm[0], image.y_mm[0]], [image.x_mm[-1], image.y_mm[-1]]])] if image else []
    if picture.source and shell:
        low, high = picture.source[0].min(axis=0), picture.source[0].max(axis=0)
        shell = (np.clip(shell[0], low - _ROUND_THE_SOURCE_MM, high + _ROUND_THE_SOURCE_MM),)
    drawn_mm = np.vstack([np.empty((0, 2)), *corners, *shell, *picture.source, *picture.scanned, *picture.cubes])
    if not len(drawn_mm):
        return None
    low, high = np.nanmin(drawn_mm, axis=0), np.nanmax(drawn_mm, axis=0)
    return QRectF(*low, *np.maximum(high - low, 1))


def _transform(view: QRectF, frame: QRectF) -> QTransform:
    x, y = frame.width() / view.width(), frame.height() / view.height()
    return QTransform(x, 0, 0, -y, frame.left() - x * view.left(), frame.bottom() + y * view.top())


def _polygon(places: Floats, to_page: QTransform) -> QPolygonF:
    return to_page.map(QPolygonF([QPointF(x, y) for x, y in places.reshape(-1, 2).tolist()]))


def _dots(painter: QPainter, places: Floats | None, to_page: QTransform, colour: str, size: float) -> None:
    if places is not None and len(places):
        painter.setPen(QPen(QColor(colour), size, Qt.PenStyle.SolidLine, Qt.PenCapStyle.RoundCap))
        painter.drawLines([QLineF(dot, dot + QPointF(0.1, 0)) for dot in _polygon(places, to_page).toList()])


@cache
def _colours() -> Floats:
    """The window's."""
    return floats(pg.colormap.get("viridis").getLookupTable(nPts=256, alpha=False))


def _coloured(image: Image, top_w_per_kg: float) -> QImage:
    values = image.values.T[::-1]
    levels = np.clip(np.nan_to_num(values) / top_w_per_kg * 255, 0, 255).astype(int)
    pixels = np.where(np.isnan(values)[..., None], 255, _colours()[levels]).astype(np.uint8)
    # Enlarged, or the PDF's JPEG would bleed colour over the edge of what was measured.
    pixels = np.ascontiguousarray(pixels.repeat(2, axis=0).repeat(2, axis=1))
    return QImage(pixels.data, pixels.shape[1], pixels.shape[0], pixels.strides[0], QImage.Format.Format_RGB888).copy()


def _title(painter: QPainter, box: QRectF, title: str) -> None:
    letters = lettering(_TITLE_PT, bold=True)
    letters.draw(painter, [letters.elided(title, box.width())], box, CENTRE)


def _label(painter: QPainter, text: str, x: float, middle: float, side: float) -> None:
    letters = lettering(_TICK_PT)
    letters.draw(painter, [text], QRectF(x, middle - letters.line_height / 2, 0, 0), side, LIGHT.quiet)


def _axes(painter: QPainter, frame: QRectF, view: QRectF, names: tuple[str, str]) -> None:
    to_page, strokes = _transform(view, frame), []
    for value in ticks(view.left(), view.right(), frame.width() / (6 * MM)):
        x = to_page.map(QPointF(value, 0)).x()
        strokes.append(QLineF(x, frame.bottom(), x, frame.bottom() + _TICK))
        _label(painter, f"{value:g}", x, frame.bottom() + 2 * MM, CENTRE)
    for value in ticks(view.top(), view.bottom(), frame.height() / (5 * MM)):
        y = to_page.map(QPointF(0, value)).y()
        strokes.append(QLineF(frame.left() - _TICK, y, frame.left(), y))
        _label(painter, f"{value:g}", frame.left() - 1.1 * MM, y, RIGHT)
    _label(painter, names[0], frame.center().x(), frame.bottom() + 4.8 * MM, CENTRE)
    _label(painter, names[1], frame.left(), frame.top() - 2.2 * MM, CENTRE)
    painter.setPen(QPen(QColor(LIGHT.quiet), 4))
    painter.drawRect(frame)
    painter.drawLines(strokes)


def _colour_bar(painter: QPainter, bar: QRectF, top_w_per_kg: float) -> None:
    painter.drawImage(bar, _bar_image())
    for value in ticks(0, top_w_per_kg, bar.height() / (5 * MM)):
        _label(painter, f"{value:g}", bar.right() + 0.6 * MM, bar.bottom() - bar.height() * value / top_w_per_kg, LEFT)
    _label(painter, "W/kg", bar.left(), bar.top() - 2.2 * MM, LEFT)


@cache
def _bar_image() -> QImage:
    """One for all pages, so that the PDF holds it once."""
    levels = np.linspace(0, 1, 128)
    return _coloured(Image(floats([0, 1]), levels, np.tile(levels, (4, 1))), 1)
