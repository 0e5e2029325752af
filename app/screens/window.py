"""The main window: the strip, the step list and the pages."""

from PySide6.QtGui import QCloseEvent, QKeySequence, QShortcut
from PySide6.QtWidgets import QMainWindow, QStackedWidget

from app.screens.background import WindowThreadCollector
from app.screens.single_scan_page import SingleScanPage
from app.screens.status_strip import StatusStrip
from app.screens.workbench import Workbench
from resources.text import tr
from widgets.basics import column, framed, holder, row
from widgets.step_list import StepList


class MainWindow(QMainWindow):
    def __init__(self, workbench: Workbench) -> None:
        super().__init__()
        self.workbench = workbench
        self.setWindowTitle("sarbench")
        self.resize(1366, 740)
        self._collector = WindowThreadCollector(self)
        self.strip = StatusStrip(workbench)
        self.steps = StepList({"scan": tr("Scan")})
        self.page = SingleScanPage(workbench)
        pages = QStackedWidget()
        pages.addWidget(self.page)
        side = framed(column(self.steps, None, margin=8), "side")
        side.setFixedWidth(190)
        self.setCentralWidget(holder(column(self.strip, (row(side, (pages, 1), spacing=0), 1), spacing=0)))
        self.steps.select("scan")
        QShortcut(QKeySequence("Esc"), self).activated.connect(workbench.stop)
        workbench.failed.connect(lambda error: self.page.say(str(error), "bad"))

    def closeEvent(self, event: QCloseEvent) -> None:
        self.workbench.shut_down()
