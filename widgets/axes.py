"""A view box with two axes. pyqtgraph's PlotWidget also builds two more axes and a menu, at three times the cost."""

from collections.abc import Callable
from typing import Any, Literal

import pyqtgraph as pg
from PySide6.QtCore import QCoreApplication, QEvent, Qt
from PySide6.QtGui import QEnterEvent, QKeyEvent, QResizeEvent, QShowEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from resources.text import tr
from widgets.basics import button, holder, row
from widgets.theme import current_theme
from widgets.view_box import ViewBox

pg.setConfigOption("antialias", True)
_ZOOM_STEP, _PAN_SHARE = 1.5, 0.15
_BELOW_BOX_PX = 36
# A layout that changes asks its parent's to follow, and a plot lies about this deep in the window.
_NESTED_LAYOUTS = 12
_ARROWS = {Qt.Key.Key_Left: (-1, 0), Qt.Key.Key_Right: (1, 0), Qt.Key.Key_Up: (0, 1), Qt.Key.Key_Down: (0, -1)}


class _LabelledOnce:
    """pyqtgraph sets an axis's label anew for each pen and option: ten times, and a fifth of a plot's making."""

    complete = False

    def _updateLabel(self) -> None:
        if self.complete:
            super()._updateLabel()  # type: ignore[misc]


class _Axis(_LabelledOnce, pg.AxisItem):  # type: ignore[misc]
    pass


class _DateAxis(_LabelledOnce, pg.DateAxisItem):  # type: ignore[misc]
    pass


def themed_axis(side: str, text: str, dates: bool = False, tick_px: int = -5) -> Any:
    theme = current_theme()
    axis = (_DateAxis if dates else _Axis)(side, pen=theme.border, textPen=theme.quiet, maxTickLength=tick_px)
    # An axis that shrinks to its labels has the whole plot laid out and painted again.
    axis.setStyle(maxTickLevel=1, autoReduceTextSpace=False)
    axis.enableAutoSIPrefix(False)
    axis.setZValue(0.5)
    axis.complete = True
    if text:
        axis.setLabel(text, color=theme.quiet)
    return axis


def rename_axis(axis: Any, text: str) -> None:
    if text == axis.labelText:
        return
    axis.setLabel(text, color=current_theme().quiet)
    # pyqtgraph centres a label only when its axis is resized.
    axis.resizeEvent()


class Axes(pg.GraphicsView):  # type: ignore[misc]
    """In `grid`, the box has row 0 and column 1."""

    def __init__(self, x_label: str, y_label: str, dates: bool) -> None:
        self._zoom_buttons: QWidget | None = None
        self._y_label = ""
        super().__init__(background=current_theme().surface)
        self.setAntialiasing(True)
        self.setMinimumSize(120, 90)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)
        self.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
        self.box, self.grid = ViewBox(), self.centralLayout
        self.box.moved_changed.connect(self.offer_zoom)
        # Room for the upper half of the topmost tick label.
        self.grid.setContentsMargins(1, 7, 1, 1)
        self.grid.setSpacing(0)
        self.grid.addItem(self.box, 0, 1)
        self.grid.setRowStretchFactor(0, 100)
        self.grid.setColumnStretchFactor(1, 100)
        self._axes = themed_axis("left", y_label), themed_axis("bottom", x_label, dates)
        for place, axis in enumerate(self._axes):
            axis.linkToView(self.box)
            self.grid.addItem(axis, place, place)
        self._y_label = y_label
        # Set by a view in which this plot can take the place of its neighbours, and give it back.
        self.enlarge: Callable[[], object] | None = None
        self.enlarged = False
        # For a plot whose data lie in the other corner.
        self.buttons_left = False

    def name_axis(self, side: Literal["left", "bottom"], text: str) -> None:
        if side == "left":
            self._y_label = text
            self._fit_y_label()
        else:
            rename_axis(self._axes[1], text)

    def add_curve(self, *points: object, **style: object) -> Any:
        """Takes what pyqtgraph's `plot` takes."""
        curve = pg.PlotDataItem(*points, dynamicRangeLimit=None, **style)
        self.box.addItem(curve, ignoreBounds=True)
        return curve

    def offer_zoom(self, wanted: bool | None = None) -> None:
        """The buttons show under the pointer, and for as long as a part of the plot is out of view."""
        wanted = self.box.moved or self.enlarged or self.underMouse() if wanted is None else wanted
        if wanted and self._zoom_buttons is None:
            self._zoom_buttons = self._make_zoom_buttons()
            self._place_zoom_buttons()
        if self._zoom_buttons is not None:
            self._zoom_buttons.setVisible(wanted)

    def enterEvent(self, event: QEnterEvent) -> None:
        super().enterEvent(event)
        self.offer_zoom(True)

    def leaveEvent(self, event: QEvent) -> None:
        super().leaveEvent(event)
        self.offer_zoom(self.box.moved or self.enlarged)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        QCoreApplication.postEvent(self, QEvent(QEvent.Type.User), Qt.EventPriority.HighEventPriority.value)

    def customEvent(self, event: QEvent) -> None:
        """A scene has the window painted at once, even ahead of its layouts. Each plot would be drawn at each size."""
        for _ in range(_NESTED_LAYOUTS):
            QCoreApplication.sendPostedEvents(None, QEvent.Type.LayoutRequest)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit_y_label()
        self._place_zoom_buttons()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.text() in ("+", "=", "-"):
            self.box.zoom(1 / _ZOOM_STEP if event.text() == "-" else _ZOOM_STEP)
        elif event.text() == "0":
            self.box.show_whole()
        elif arrow := _ARROWS.get(Qt.Key(event.key())):
            self.box.pan(arrow[0] * _PAN_SHARE, arrow[1] * _PAN_SHARE)
        else:
            event.ignore()

    def note_enlarged(self, enlarged: bool) -> None:
        if enlarged != self.enlarged:
            self.enlarged = enlarged
            self.offer_zoom(True)
            self._enlarging.setText(tr("All plots") if enlarged else tr("Enlarge"))
            self._place_zoom_buttons()
            self.offer_zoom()

    def _fit_y_label(self) -> None:
        """Where it would be cut off, its unit stands alone."""
        text = self._y_label
        if text and self.fontMetrics().horizontalAdvance(text) > self.height() - _BELOW_BOX_PX:
            text = text.rpartition("(")[2].removesuffix(")")
        if text:
            rename_axis(self._axes[0], text)

    def _make_zoom_buttons(self) -> QWidget:
        buttons = [
            button("+", lambda: self.box.zoom(_ZOOM_STEP), "small", tr("Zoom in. The wheel zooms too; drag to pan.")),
            button("−", lambda: self.box.zoom(1 / _ZOOM_STEP), "small", tr("Zoom out")),
            button(tr("Reset"), self.box.show_whole, "small", tr("Show the whole plot. So does a double click.")),
        ]
        if self.enlarge is not None:
            self._enlarging = button(tr("Enlarge"), self.enlarge, "small")
            buttons.append(self._enlarging)
        for each in buttons:
            each.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        made = holder(row(*buttons, spacing=2))
        made.setParent(self)
        return made

    def _place_zoom_buttons(self) -> None:
        if self._zoom_buttons is not None:
            self._zoom_buttons.adjustSize()
            box = self.box.geometry()
            left_px = box.left() + 4 if self.buttons_left else box.right() - self._zoom_buttons.width()
            self._zoom_buttons.move(max(int(left_px), 0), 0)
