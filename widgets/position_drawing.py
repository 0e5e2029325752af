"""A drawing of what a prompt asks for: the handset at the head, or the dipole under the flat phantom."""

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPainterPath, QPaintEvent, QPen
from PySide6.QtWidgets import QWidget

from compliance.facts.job import Condition, Job
from compliance.facts.names import place_name
from resources.text import tr
from widgets.theme import current_theme

_WIDTH, _HEIGHT = 400, 360
_CHEEK_DEG, _TILT_DEG = 9, 15


class PositionDrawing(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.job: Job | None = None
        self.setMinimumSize(260, 230)

    def show_job(self, job: Job | None) -> None:
        self.job = job
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        if self.job is None:
            return
        painter = QPainter(self)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        scale = min(self.width() / _WIDTH, self.height() / _HEIGHT)
        painter.translate(self.width() / 2, self.height() / 2)
        painter.scale(scale, scale)
        font = painter.font()
        font.setPixelSize(15)
        painter.setFont(font)
        if self.job.condition is not None:
            _draw_head(painter, self.job.condition)
        else:
            _draw_flat(painter, self.job.purpose != "ambient")
        painter.end()


def _caption(painter: QPainter, x: float, y: float, text: str, colour: str) -> None:
    painter.setPen(QColor(colour))
    painter.drawText(QRectF(x - 190, y - 12, 380, 24), Qt.AlignmentFlag.AlignCenter, text)


def _draw_head(painter: QPainter, condition: Condition) -> None:
    """From above with the nose up, so that the head's left is the viewer's left."""
    theme = current_theme()
    outward = -1 if condition.side == "left" else 1
    head = QPainterPath(QPointF(0, -132))
    for sign in (1, -1):
        head.moveTo(0, -132)
        head.cubicTo(sign * 8, -130, sign * 11, -114, sign * 18, -108)
        head.cubicTo(sign * 58, -96, sign * 72, -60, sign * 78, 10)
        head.cubicTo(sign * 82, 80, sign * 48, 116, 0, 116)
    painter.setPen(QPen(QColor(theme.quiet), 2.5))
    painter.setBrush(theme.tint("quiet"))
    for sign in (1, -1):
        painter.drawEllipse(QPointF(sign * 80, 18), 7, 19)
    painter.drawPath(head)
    painter.save()
    painter.scale(outward, 1)
    painter.translate(88, 18)
    painter.rotate(-_CHEEK_DEG)
    if condition.position == "tilt":
        painter.setPen(QPen(QColor(theme.quiet), 1.5, Qt.PenStyle.DashLine))
        painter.drawLine(QPointF(0, 0), QPointF(0, -135))
        painter.drawArc(QRectF(-125, -125, 250, 250), (90 - _TILT_DEG) * 16, _TILT_DEG * 16)
        painter.rotate(_TILT_DEG)
    painter.setPen(QPen(QColor(theme.text), 1.5))
    painter.setBrush(QColor(theme.accent))
    if condition.antenna != "fixed":
        painter.drawRoundedRect(QRectF(7, 10, 4, 78 if condition.antenna == "extended" else 14), 2, 2)
    painter.drawRoundedRect(QRectF(0, -136, 14, 150), 5, 5)
    painter.setBrush(QColor(theme.warning))
    painter.drawEllipse(QPointF(0, 0), 4.5, 4.5)
    painter.restore()
    if condition.position == "tilt":
        _caption(painter, outward * 82, -130, f"{_TILT_DEG}°", theme.text)
    _caption(painter, -54, 18, "LE", theme.quiet)
    _caption(painter, 54, 18, "RE", theme.quiet)
    _caption(painter, 0, -158, tr("Seen from above the head"), theme.quiet)
    _caption(painter, 0, 150, place_name(condition.side, condition.position), theme.text)


def _draw_flat(painter: QPainter, with_dipole: bool) -> None:
    theme = current_theme()
    painter.fillRect(QRectF(-150, -80, 300, 120), theme.tint("accent", 0.22))
    painter.setPen(QPen(QColor(theme.quiet), 4))
    painter.drawPolyline([QPointF(-150, -105), QPointF(-150, 40), QPointF(150, 40), QPointF(150, -105)])
    painter.drawLine(QPointF(0, -140), QPointF(0, -20))
    painter.setPen(QPen(QColor(theme.quiet), 1.5))
    painter.drawLine(QPointF(0, -20), QPointF(0, 28))
    if with_dipole:
        painter.setPen(QPen(QColor(theme.accent), 5))
        for sign in (1, -1):
            painter.drawPolyline([QPointF(sign * 70, 58), QPointF(sign * 5, 58), QPointF(sign * 5, 120)])
    caption = tr("Dipole under the flat phantom") if with_dipole else tr("Nothing transmitting")
    _caption(painter, 0, 150, caption, theme.text)
