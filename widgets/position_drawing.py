"""A drawing of what a prompt asks for: the handset at the head, or a face or the dipole under the flat phantom."""

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPainterPath, QPaintEvent, QPen
from PySide6.QtWidgets import QWidget

from compliance.facts.base import Position
from compliance.facts.job import Condition, Job
from compliance.facts.names import place_name, section_name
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
        if self.job.condition is None:
            _draw_flat(painter, self.job)
        elif self.job.section == "flat":
            _draw_gap(painter, self.job.condition.position, self.job.gap_mm)
            _draw_face(painter, self.job.condition.position)
        else:
            _draw_head(painter, self.job.condition)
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


def _dimension(painter: QPainter, x: float, top: float, bottom: float, text: str) -> None:
    painter.setPen(QPen(QColor(current_theme().text), 1.5))
    painter.drawLine(QPointF(x, top), QPointF(x, bottom))
    for y in (top, bottom):
        painter.drawLine(QPointF(x - 6, y), QPointF(x + 6, y))
    painter.save()
    font = painter.font()
    font.setPixelSize(20)
    font.setBold(True)
    painter.setFont(font)
    painter.drawText(QRectF(x + 10, top + 1, 120, 28), Qt.AlignmentFlag.AlignVCenter, text)
    painter.restore()


def _draw_gap(painter: QPainter, face: Position, gap_mm: float) -> None:
    """From the side, with the face that is asked for uppermost."""
    theme, floor = current_theme(), -125
    painter.fillRect(QRectF(-170, floor - 35, 340, 35), theme.tint("accent", 0.22))
    painter.setPen(QPen(QColor(theme.quiet), 4))
    painter.drawPolyline([QPointF(x, floor - y) for x, y in ((-170, 48), (-170, 0), (170, 0), (170, 48))])
    _caption(painter, 0, floor - 18, section_name("flat"), theme.quiet)
    stands = face in ("top", "bottom")
    width, height = (44, 84) if stands else (120, 52) if face in ("left", "right") else (120, 16)
    body = QRectF(-width / 2, floor + (28 if gap_mm else 4), width, height)
    # With its right edge up and its top to the right, it shows its back.
    _draw_device(painter, body, screen=face not in ("front", "back", "right"))
    _mark(painter, body.topLeft(), body.topRight())
    _dimension(painter, 72, floor + 2, body.top(), f"{gap_mm:g} mm" if gap_mm else tr("Touching"))
    _caption(painter, -125, floor + 44, "x →" if stands else "+y →", theme.quiet)
    if not stands:
        _caption(painter, 45, body.bottom() + 14, tr("its top") + " →", theme.quiet)


def _draw_face(painter: QPainter, face: Position) -> None:
    """The device as it is held in the hand, with that face marked."""
    theme, body = current_theme(), QRectF(-130, 15, 76, 140)
    _draw_device(painter, body, screen=face != "back")
    if face == "back":
        for y in (34, 56):
            painter.drawEllipse(QPointF(body.left() + 18, y), 8, 8)
    else:
        painter.drawLine(QPointF(body.center().x() - 9, 20), QPointF(body.center().x() + 9, 20))
    edges = {
        "left": (body.topLeft(), body.bottomLeft()),
        "right": (body.topRight(), body.bottomRight()),
        "top": (body.topLeft(), body.topRight()),
        "bottom": (body.bottomLeft(), body.bottomRight()),
    }
    if face in edges:
        _mark(painter, *edges[face])
    else:
        painter.setPen(QPen(QColor(theme.warning), 4))
        wash = QColor(theme.warning)
        wash.setAlphaF(0.35)
        painter.setBrush(wash)
        painter.drawRoundedRect(body, 7, 7)
    _caption(painter, 75, 105, tr("Seen from behind") if face == "back" else tr("Seen from the front"), theme.quiet)
    font = painter.font()
    font.setPixelSize(26)
    font.setBold(True)
    painter.setFont(font)
    painter.setPen(QColor(theme.text))
    painter.drawText(QRectF(-45, 50, 240, 40), Qt.AlignmentFlag.AlignCenter, place_name("flat", face))


def _draw_device(painter: QPainter, body: QRectF, screen: bool) -> None:
    theme = current_theme()
    painter.setPen(QPen(QColor(theme.text), 1.5))
    painter.setBrush(theme.tint("quiet", 0.3))
    painter.drawRoundedRect(body, 6, 6)
    if screen:
        painter.fillRect(body.adjusted(7, 11, -7, -9), theme.tint("accent", 0.5))


def _mark(painter: QPainter, start: QPointF, end: QPointF) -> None:
    painter.setPen(QPen(QColor(current_theme().warning), 7, c=Qt.PenCapStyle.RoundCap))
    painter.drawLine(start, end)


def _draw_flat(painter: QPainter, job: Job) -> None:
    theme, with_dipole = current_theme(), job.purpose != "ambient"
    painter.fillRect(QRectF(-150, -80, 300, 120), theme.tint("accent", 0.22))
    painter.setPen(QPen(QColor(theme.quiet), 4))
    painter.drawPolyline([QPointF(-150, -105), QPointF(-150, 40), QPointF(150, 40), QPointF(150, -105)])
    painter.drawLine(QPointF(0, -140), QPointF(0, -20))
    painter.setPen(QPen(QColor(theme.quiet), 1.5))
    painter.drawLine(QPointF(0, -20), QPointF(0, 28))
    if with_dipole:
        painter.setPen(QPen(QColor(theme.accent), 5))
        for sign in (1, -1):
            painter.drawPolyline([QPointF(sign * 70, 70), QPointF(sign * 5, 70), QPointF(sign * 5, 125)])
    if job.purpose == "system_check" and job.gap_mm:
        # From the liquid, which begins at the shell's inner face.
        _dimension(painter, 84, 38, 70, f"{job.gap_mm:g} mm")
    caption = tr("Dipole under the flat phantom") if with_dipole else tr("Nothing transmitting")
    _caption(painter, 0, 150, caption, theme.text)
