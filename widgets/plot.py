"""What every plot has: a title, themed axes, a read-out line, and a way to save it as an image."""

from typing import Any

import pyqtgraph as pg
from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QColor, QGuiApplication
from PySide6.QtWidgets import QFileDialog, QFrame, QMessageBox, QSizePolicy, QToolButton

from resources.text import tr
from widgets.axes import Axes
from widgets.basics import column, label, row

DASHED = Qt.PenStyle.DashLine


def pen(colour: str | QColor, width: float = 1.0, style: Qt.PenStyle = Qt.PenStyle.SolidLine) -> Any:
    # pyqtgraph counts in the screen's own pixels.
    return pg.mkPen(colour, width=width * QGuiApplication.primaryScreen().devicePixelRatio(), style=style)


class Plot(QFrame):
    def __init__(self, title: str, x_label: str, y_label: str, dates: bool = False) -> None:
        super().__init__()
        self.setProperty("role", "card")
        self.title = label(title, "heading")
        self.read_out, self.remark = label(role="caption"), label(wrap=True)
        self.remark.hide()
        for line in (self.title, self.read_out):
            line.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.axes = Axes(x_label, y_label, dates)
        self.save_button = QToolButton(autoRaise=True)
        save = QAction("⤓", self, toolTip=tr("Save this plot as an image"))
        save.triggered.connect(self._ask_and_save)
        self.save_button.setDefaultAction(save)
        self.save_button.setAccessibleName(save.toolTip())
        self.heading = row((self.title, 1), self.save_button, spacing=2)
        self.setLayout(column(self.heading, (self.axes, 1), self.read_out, self.remark, spacing=0, margin=6))

    def save_image(self, path: str) -> bool:
        self.save_button.hide()
        saved = self.grab().save(path)
        self.save_button.show()
        return saved

    def _ask_and_save(self) -> None:
        path = QFileDialog.getSaveFileName(self, tr("Save this plot as an image"), "plot.png", "PNG (*.png)")[0]
        if path and not self.save_image(path if path.lower().endswith(".png") else f"{path}.png"):
            QMessageBox.warning(self, "sarbench", tr("The image could not be written there."))
