"""The parts of a prompt's drawing that are no position: lettering, RF on and off, the power's path, a fault."""

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from resources.text import tr
from widgets.theme import current_theme


def caption(painter: QPainter, x: float, y: float, text: str, colour: str, bold_px: int = 0) -> None:
    painter.save()
    if bold_px:
        _embolden(painter, bold_px)
    painter.setPen(QColor(colour))
    painter.drawText(QRectF(x - 200, y - 70, 400, 140), Qt.AlignmentFlag.AlignCenter, text)
    painter.restore()


def dimension(painter: QPainter, x: float, top: float, bottom: float, text: str) -> None:
    painter.setPen(QPen(QColor(current_theme().text), 2))
    painter.drawLine(QPointF(x, top), QPointF(x, bottom))
    for y in (top, bottom):
        painter.drawLine(QPointF(x - 6, y), QPointF(x + 6, y))
    painter.save()
    room = 200 - (x + 10)
    _embolden(painter, 28)
    _embolden(painter, min(28, int(28 * room / painter.fontMetrics().horizontalAdvance(text)) - 1))
    painter.drawText(QRectF(x + 10, top + 3, room, 34), Qt.AlignmentFlag.AlignVCenter, text)
    painter.restore()


def draw_rf(painter: QPainter, centre: QPointF, on: bool) -> None:
    """Waves, struck through for off."""
    theme = current_theme()
    colour = theme.warning if on else theme.bad
    painter.setBrush(Qt.BrushStyle.NoBrush)
    painter.setPen(QPen(QColor(colour if on else theme.text), 3.5, c=Qt.PenCapStyle.RoundCap))
    painter.drawEllipse(centre, 2, 2)
    for radius in (11, 20, 29) if on else (10, 17):
        box = QRectF(centre.x() - radius, centre.y() - radius, 2 * radius, 2 * radius)
        for start_deg in (-40, 140):
            painter.drawArc(box, start_deg * 16, 80 * 16)
    if not on:
        painter.setPen(QPen(QColor(colour), 4.5))
        painter.drawEllipse(centre, 27, 27)
        painter.drawLine(centre + QPointF(-19, -19), centre + QPointF(19, 19))
    caption(painter, centre.x(), centre.y() + 43, tr("Switch on") if on else tr("Switch off"), colour, 19)


def draw_power_chain(painter: QPainter) -> None:
    """Where the power is meant: at the dipole's connector, not at the generator."""
    theme = current_theme()
    painter.setPen(QPen(QColor(theme.accent), 5))
    for sign in (1, -1):
        painter.drawPolyline([QPointF(-80 + sign * x, y) for x, y in ((70, -140), (5, -140), (5, -80))])
    painter.setPen(QPen(QColor(theme.text), 3))
    painter.drawLine(QPointF(-80, -80), QPointF(-80, 110))
    painter.drawLine(QPointF(-10, 30), QPointF(30, 30))
    boxes = {
        tr("Coupler"): QRectF(-160, 5, 160, 50),
        tr("Power meter"): QRectF(30, 5, 160, 50),
        tr("Generator"): QRectF(-160, 110, 160, 50),
    }
    painter.setBrush(theme.tint("quiet"))
    for name, box in boxes.items():
        painter.drawRoundedRect(box, 6, 6)
        caption(painter, box.center().x(), box.center().y(), name, theme.text)
    painter.setPen(QPen(QColor(theme.warning), 4))
    painter.setBrush(QColor(theme.warning))
    painter.drawEllipse(QPointF(-80, -74), 9, 9)
    painter.drawLine(QPointF(-70, -74), QPointF(-25, -74))
    caption(painter, 80, -74, tr("mW here"), theme.warning, 32)
    caption(painter, -80, -162, tr("Dipole"), theme.quiet)


def draw_fault(painter: QPainter) -> None:
    theme = current_theme()
    painter.setPen(QPen(QColor(theme.bad), 12, j=Qt.PenJoinStyle.RoundJoin))
    painter.setBrush(theme.tint("bad"))
    painter.drawPolygon([QPointF(0, -135), QPointF(135, 95), QPointF(-135, 95)])
    caption(painter, 0, 15, "!", theme.bad, 120)
    caption(painter, 0, 140, tr("Keep clear of the probe when you go on"), theme.text)


def _embolden(painter: QPainter, size_px: int) -> None:
    font = painter.font()
    font.setPixelSize(size_px)
    font.setBold(True)
    painter.setFont(font)
