"""What every plot has: a title, themed axes, a read-out line, and a way to save it as an image."""

import re
from collections.abc import Sequence
from itertools import permutations
from typing import Any, cast

import pyqtgraph as pg
from PySide6.QtCore import QPoint, QSize, Qt, Signal
from PySide6.QtGui import QColor, QGuiApplication, QPainter, QPixmap
from PySide6.QtWidgets import QFileDialog, QMessageBox, QSizePolicy, QToolButton, QWidget

from resources.text import tr
from widgets.axes import Axes
from widgets.basics import column, holder, label, row
from widgets.panes import Pane
from widgets.theme import current_theme

DASHED = Qt.PenStyle.DashLine
_SHARPNESS = 2
_SUBJECT = "subject"


def pen(colour: str | QColor, width: float = 1.0, style: Qt.PenStyle = Qt.PenStyle.SolidLine) -> Any:
    # pyqtgraph counts in the screen's own pixels.
    return pg.mkPen(colour, width=width * QGuiApplication.primaryScreen().devicePixelRatio(), style=style)


class Plot(Pane):
    decibels_switched = Signal(bool)

    def __init__(self, title: str, x_label: str, y_label: str, dates: bool = False) -> None:
        super().__init__()
        self.setProperty("role", "card")
        self.title = label(title, "heading", wrap=True)
        self.read_out, self.remark = label(role="caption"), label(wrap=True)
        self.remark.hide()
        policy = self.title.sizePolicy()
        policy.setHorizontalPolicy(QSizePolicy.Policy.Ignored)
        self.title.setSizePolicy(policy)
        self.read_out.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.axes = Axes(x_label, y_label, dates)
        self.in_decibels = False
        self.decibel_button = _tool("dB", tr("Show SAR in decibels"))
        self.decibel_button.setCheckable(True)
        self.decibel_button.clicked.connect(self.show_in_decibels)
        self.save_button = _tool("⤓", tr("Save this plot as an image"))
        self.save_button.clicked.connect(self._ask_and_save)
        self._tools = row(self.decibel_button, self.save_button, spacing=0)
        self.tools = holder(self._tools)
        self.decibel_button.hide()
        self.heading = row((self.title, 1), self.tools, spacing=2)
        self.body = column(self.heading, (self.axes, 1), self.read_out, self.remark, spacing=0, margin=6)
        self.setLayout(self.body)

    def add_tool(self, tool: QWidget) -> None:
        self._tools.insertWidget(0, tool)

    def offer_decibels(self, offered: bool = True) -> None:
        self.decibel_button.setVisible(offered)

    def show_in_decibels(self, wanted: bool) -> None:
        if wanted != self.in_decibels:
            self.in_decibels = wanted
            self.decibel_button.setChecked(wanted)
            self.redraw()
            self.decibels_switched.emit(wanted)

    def redraw(self) -> None:
        """For a plot that offers decibels: draw the same again, on the scale now chosen."""

    def for_print(self) -> None:
        """Without its buttons."""
        self.tools.hide()
        self.axes.offer_zoom(False)

    def save_image(self, path: str) -> bool:
        """As it is shown, zoom and scale included, sharp enough to print, and with what it is a plot of."""
        subject, wrapped = "\n".join(self.subjects()), Qt.TextFlag.TextWordWrap
        words = self.fontMetrics().boundingRect(8, self.height() + 2, self.width() - 16, 0, wrapped, subject)
        picture = QPixmap(QSize(self.width(), words.bottom() + 5 if subject else self.height()) * _SHARPNESS)
        picture.setDevicePixelRatio(_SHARPNESS)
        picture.fill(current_theme().surface)
        self.for_print()
        self.render(picture, renderFlags=QWidget.RenderFlag.DrawChildren, targetOffset=QPoint())
        self.axes.offer_zoom()
        self.tools.show()
        with QPainter(picture) as painter:
            painter.setFont(self.font())
            painter.setPen(QColor(current_theme().text))
            painter.drawText(words, wrapped, subject)
        return picture.save(path)

    def subjects(self) -> list[str]:
        """What it and the views round it were said to show, the outermost first."""
        found, view = [], cast(QWidget | None, self)
        while view is not None:
            found.append(view.property(_SUBJECT))
            view = view.parentWidget()
        return [each for each in reversed(found) if each]

    def _ask_and_save(self) -> None:
        name = (
            " ".join(re.sub(r'[\\/:*?"<>|]', " ", " ".join([*self.subjects()[-1:], self.title.text()])).split())[:100]
            or "plot"
        )
        path = QFileDialog.getSaveFileName(self, tr("Save this plot as an image"), f"{name}.png", "PNG (*.png)")[0]
        if path and not self.save_image(path if path.lower().endswith(".png") else f"{path}.png"):
            QMessageBox.warning(self, "sarbench", tr("The image could not be written there."))


def name_subject(view: QWidget, subject: str) -> None:
    """For the saved pictures of all plots within the view."""
    view.setProperty(_SUBJECT, subject)


def switch_together(plots: Sequence[Plot]) -> None:
    """Plots that are read side by side are never on different scales."""
    for plot, other in permutations(plots, 2):
        plot.decibels_switched.connect(other.show_in_decibels)


def _tool(text: str, hint: str) -> QToolButton:
    made = QToolButton(autoRaise=True)
    made.setText(text)
    made.setToolTip(hint)
    made.setAccessibleName(hint)
    return made
