"""A drawing of what a prompt asks for: the handset at the head, or a face or the dipole under the flat phantom."""

from typing import Literal

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPainterPath, QPaintEvent, QPen
from PySide6.QtWidgets import QWidget

from compliance.facts.base import Position
from compliance.facts.job import Condition, Job
from compliance.facts.names import place_name, section_name
from resources.text import tr
from widgets.prompt_symbols import caption, dimension, draw_fault, draw_power_chain, draw_rf
from widgets.theme import current_theme

_WIDTH, _HEIGHT = 400, 360
_CHEEK_DEG, _TILT_DEG = 9, 15
# What is asked besides the position.
Scene = Literal["place", "switch off", "transmit", "read power", "fault"]


class PositionDrawing(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.job: Job | None = None
        self.scene: Scene = "place"

    def show_job(self, job: Job | None, scene: Scene = "place") -> None:
        self.job, self.scene = job, scene
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        painter = QPainter(self)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        scale = min(self.width() / _WIDTH, self.height() / _HEIGHT)
        painter.translate(self.width() / 2, self.height() / 2)
        painter.scale(scale, scale)
        font = painter.font()
        font.setPixelSize(18)
        painter.setFont(font)
        if self.job is None:
            draw_fault(painter)
        elif self.scene == "read power":
            draw_power_chain(painter)
        elif self.job.condition is None:
            _draw_flat(painter, self.job)
        elif self.job.section == "flat":
            _draw_gap(painter, self.job.condition.position, self.job.gap_mm)
            _draw_face(painter, self.job.condition)
        else:
            _draw_head(painter, self.job.condition)
        if self.job is not None and self.scene in ("switch off", "transmit"):
            draw_rf(painter, _place_for_rf(self.job), on=self.scene == "transmit")
        painter.end()


def _place_for_rf(job: Job) -> QPointF:
    if job.condition is None:
        return QPointF(-145, 78)
    return QPointF(140, -42) if job.section == "flat" else QPointF(140 if job.section == "left" else -140, -70)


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
        caption(painter, outward * 82, -130, f"{_TILT_DEG}°", theme.text)
    caption(painter, -54, 18, "LE", theme.quiet)
    caption(painter, 54, 18, "RE", theme.quiet)
    caption(painter, 0, -158, tr("Seen from above the head"), theme.quiet)
    caption(painter, 0, 150, place_name(condition.side, condition.position), theme.text)


def _draw_gap(painter: QPainter, face: Position, gap_mm: float) -> None:
    """From the side, with the face that is asked for uppermost."""
    theme, floor = current_theme(), -125
    painter.fillRect(QRectF(-170, floor - 35, 340, 35), theme.tint("accent", 0.22))
    painter.setPen(QPen(QColor(theme.quiet), 4))
    painter.drawPolyline([QPointF(x, floor - y) for x, y in ((-170, 48), (-170, 0), (170, 0), (170, 48))])
    caption(painter, 0, floor - 18, section_name("flat"), theme.quiet)
    stands = face in ("top", "bottom")
    width, height = (44, 84) if stands else (120, 52) if face in ("left", "right") else (120, 16)
    body = QRectF(-width / 2, floor + (28 if gap_mm else 4), width, height)
    # With its right edge up and its top to the right, it shows its back.
    _draw_device(painter, body, screen=face not in ("front", "back", "right"))
    _mark(painter, body.topLeft(), body.topRight())
    dimension(painter, 72, floor + 2, body.top(), f"{gap_mm:g} mm" if gap_mm else tr("Touching"))
    caption(painter, -125, floor + 44, "x →" if stands else "+y →", theme.quiet)
    if not stands:
        caption(painter, 30, body.bottom() + 16, tr("its top") + " →", theme.quiet)


def _draw_face(painter: QPainter, condition: Condition) -> None:
    """The device as it is held in the hand, with that face marked."""
    theme, body = current_theme(), QRectF(-160, 35, 76, 140)
    face = condition.position
    if condition.antenna != "fixed":
        length = 48 if condition.antenna == "extended" else 10
        painter.fillRect(QRectF(body.right() - 18, body.top() - length, 6, length), QColor(theme.text))
    _draw_device(painter, body, screen=face != "back")
    if face == "back":
        for y in (54, 76):
            painter.drawEllipse(QPointF(body.left() + 18, y), 8, 8)
    else:
        painter.drawLine(QPointF(body.center().x() - 9, 40), QPointF(body.center().x() + 9, 40))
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
    caption(painter, 60, 135, tr("Seen from behind") if face == "back" else tr("Seen from the front"), theme.quiet)
    font = painter.font()
    font.setPixelSize(34)
    font.setBold(True)
    painter.setFont(font)
    painter.setPen(QColor(theme.text))
    painter.drawText(QRectF(-75, 70, 270, 50), Qt.AlignmentFlag.AlignCenter, place_name("flat", face))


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
    theme, with_dipole = current_theme(), job.purpose == "system_check"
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
        # From the liquid, which begins at the shell's inner face.
        dimension(painter, 82, 38, 70, f"{job.gap_mm:g} mm")
        text = tr("Dipole under the flat phantom")
    elif job.purpose == "ambient":
        text = tr("Nothing transmitting")
    else:
        _draw_device(painter, QRectF(-60, 46, 120, 18), screen=False)
        text = tr("The source, centred under the phantom")
    caption(painter, 0, 160, text, theme.text)
