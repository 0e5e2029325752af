"""The shells, the taught points and the probe's tip, from above and from the front, at one scale."""

import math
from dataclasses import dataclass

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QPen, QPolygonF
from PySide6.QtWidgets import QSizePolicy, QWidget

from compliance.basics.arrays import Floats, floats
from compliance.motion.clearance import Pose
from resources.text import tr
from widgets.theme import current_theme

_LEFT_PX, _RIGHT_PX, _TITLE_PX, _TICKS_PX = 46, 16, 30, 18
_MARK_PX, _TIP_PX, _PROBE_MM = 5.0, 11.0, 120.0
_CENTRED = Qt.AlignmentFlag.AlignCenter


@dataclass(frozen=True, eq=False)
class Basin:
    name: str
    # x and y of its edge; x and z of a cut through it, from rim to rim.
    outline_mm: Floats
    cut_mm: Floats
    # Otherwise its place is only a guess, and it is drawn dashed.
    aligned: bool


@dataclass(frozen=True, eq=False)
class Mark:
    number: int
    place_mm: Floats
    # Otherwise this is where it is expected.
    taught: bool
    off_the_fit: bool = False
    selected: bool = False


@dataclass(frozen=True, eq=False)
class MachinePicture:
    low_mm: Floats
    high_mm: Floats
    # The box is the positioner's travel, in the machine's coordinates; otherwise a section's surroundings, in its own.
    is_travel: bool
    basins: tuple[Basin, ...] = ()
    marks: tuple[Mark, ...] = ()
    tip: Pose | None = None


@dataclass(frozen=True)
class _Pane:
    box: QRectF
    picture: MachinePicture
    # The axis that points up the screen.
    axis: int

    def at(self, x_mm: float, up_mm: float) -> QPointF:
        low_mm, high_mm = self.picture.low_mm, self.picture.high_mm
        px_per_mm = self.box.width() / (high_mm[0] - low_mm[0])
        return QPointF(
            self.box.left() + px_per_mm * (x_mm - low_mm[0]),
            self.box.bottom() - px_per_mm * (up_mm - low_mm[self.axis]),
        )

    def within(self, place_mm: Floats) -> tuple[QPointF, bool]:
        """What lies outside is shown at the edge."""
        wanted_mm = place_mm[[0, self.axis]]
        shown_mm = np.clip(wanted_mm, self.picture.low_mm[[0, self.axis]], self.picture.high_mm[[0, self.axis]])
        return self.at(*shown_mm), bool(np.abs(shown_mm - wanted_mm).max() < 0.5)


class MachineView(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.picture: MachinePicture | None = None
        self._theme = current_theme()
        self.setMinimumSize(260, 200)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)

    def show_picture(self, picture: MachinePicture | None) -> None:
        self.picture = picture
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        if (picture := self.picture) is None:
            return
        size_mm = picture.high_mm - picture.low_mm
        room_px = self.width() - _LEFT_PX - _RIGHT_PX, self.height() - 2 * _TITLE_PX - _TICKS_PX
        wide_px, deep_px, high_px = size_mm * min(room_px[0] / size_mm[0], room_px[1] / (size_mm[1] + size_mm[2]))
        left_px = _LEFT_PX + (room_px[0] - wide_px) / 2
        top_px = _TITLE_PX + (room_px[1] - deep_px - high_px) / 2
        above = _Pane(QRectF(left_px, top_px, wide_px, deep_px), picture, 1)
        front = _Pane(QRectF(left_px, above.box.bottom() + _TITLE_PX, wide_px, high_px), picture, 2)
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            for pane, title in ((above, tr("From above: x, y (mm)")), (front, tr("From the front: x, z (mm)"))):
                self._draw_frame(painter, pane, title)
                self._draw_basins(painter, pane)
                for mark in sorted(picture.marks, key=lambda mark: mark.selected):
                    self._draw_mark(painter, pane, mark)
                self._draw_tip(painter, pane)

    def _draw_frame(self, painter: QPainter, pane: _Pane, title: str) -> None:
        box, picture, line_px = pane.box, pane.picture, painter.fontMetrics().height()
        step_mm = _round_step_mm(48 * (picture.high_mm[0] - picture.low_mm[0]) / box.width())
        grid = QPen(self._theme.tint("quiet", 0.12), 1)
        for axis in (0, pane.axis):
            for value_mm in step_mm * np.arange(
                math.ceil(picture.low_mm[axis] / step_mm), math.floor(picture.high_mm[axis] / step_mm) + 1
            ):
                at = pane.at(value_mm, value_mm)
                painter.setPen(grid)
                if axis:
                    painter.drawLine(QPointF(box.left(), at.y()), QPointF(box.right(), at.y()))
                    place = QRectF(box.left() - _LEFT_PX, at.y() - line_px / 2, _LEFT_PX - 3, line_px)
                else:
                    painter.drawLine(QPointF(at.x(), box.top()), QPointF(at.x(), box.bottom()))
                    place = QRectF(at.x() - 24, box.bottom() + 1, 48, line_px)
                painter.setPen(QColor(self._theme.quiet))
                if axis or pane.axis == 2:
                    painter.drawText(place, Qt.AlignmentFlag.AlignRight if axis else _CENTRED, f"{value_mm:zg}")
        painter.setPen(QColor(self._theme.quiet))
        painter.drawText(QPointF(min(box.left(), _LEFT_PX), box.top() - 9), title)
        painter.setPen(QPen(QColor(self._theme.quiet if picture.is_travel else self._theme.border), 1))
        painter.setBrush(Qt.BrushStyle.NoBrush)
        painter.drawRect(box)

    def _draw_basins(self, painter: QPainter, pane: _Pane) -> None:
        painter.save()
        painter.setClipRect(pane.box.adjusted(-1, -1, 1, 1))
        for basin in pane.picture.basins:
            line_mm = basin.outline_mm if pane.axis == 1 else basin.cut_mm
            shape = QPolygonF([pane.at(*place_mm) for place_mm in line_mm.tolist()])
            liquid = self._theme.colour("accent")
            liquid.setAlpha(34 if basin.aligned else 12)
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(liquid)
            painter.drawPolygon(shape)
            style = Qt.PenStyle.SolidLine if basin.aligned else Qt.PenStyle.DashLine
            painter.setPen(QPen(QColor(self._theme.text if basin.aligned else self._theme.quiet), 1.5, style))
            painter.drawPolyline(shape)
            if pane.axis == 1:
                painter.drawText(shape.boundingRect().adjusted(-60, 0, 60, 0), _CENTRED, basin.name)
        painter.restore()

    def _draw_mark(self, painter: QPainter, pane: _Pane, mark: Mark) -> None:
        at, colour = pane.within(mark.place_mm)[0], self._theme.colour("bad" if mark.off_the_fit else "good")
        painter.setBrush(Qt.BrushStyle.NoBrush)
        if mark.selected:
            painter.setPen(QPen(self._theme.colour("accent"), 2))
            painter.drawEllipse(at, 2 * _MARK_PX, 2 * _MARK_PX)
        painter.setPen(QPen(colour if mark.taught else QColor(self._theme.text), 2.5 if mark.off_the_fit else 1.5))
        if mark.off_the_fit:
            for slant in (QPointF(_MARK_PX, _MARK_PX), QPointF(_MARK_PX, -_MARK_PX)):
                painter.drawLine(at - slant, at + slant)
        else:
            painter.setBrush(colour if mark.taught else QColor(self._theme.surface))
            painter.drawEllipse(at, _MARK_PX - 1, _MARK_PX - 1)
        # From the front, points stand behind one another.
        if pane.axis == 1 or mark.selected:
            painter.setPen(QColor(self._theme.text))
            below = 10 if at.y() + 28 < pane.box.bottom() else -26
            painter.drawText(QRectF(at.x() - 15, at.y() + below, 30, 16), _CENTRED, str(mark.number))

    def _draw_tip(self, painter: QPainter, pane: _Pane) -> None:
        if (tip := pane.picture.tip) is None:
            return
        tip_mm, direction = tip.tip_mm, tip.direction
        (at, inside), colour = pane.within(tip_mm), QColor(self._theme.series[1])
        painter.setBrush(Qt.BrushStyle.NoBrush)
        painter.setPen(QPen(colour, 2, Qt.PenStyle.SolidLine if inside else Qt.PenStyle.DotLine))
        for arm in (QPointF(_TIP_PX, 0), QPointF(0, _TIP_PX)):
            painter.drawLine(at - arm, at + arm)
        if inside:
            painter.save()
            painter.setClipRect(pane.box)
            painter.setPen(QPen(colour, 4, Qt.PenStyle.SolidLine, Qt.PenCapStyle.FlatCap))
            painter.drawLine(at, pane.at(*floats(tip_mm + _PROBE_MM * direction)[[0, pane.axis]]))
            painter.restore()


def _round_step_mm(least_mm: float) -> float:
    decade = 10.0 ** math.floor(math.log10(least_mm))
    return next(decade * factor for factor in (1, 2, 5, 10) if decade * factor >= least_mm)
