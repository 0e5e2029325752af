"""The main window: the strip, the step list and the pages."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QTimer, Signal
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QApplication, QMainWindow, QStackedWidget

from app.bench.bench_file import bench_warnings
from app.screens.background import WindowThreadCollector
from app.screens.bench_page import BenchPage
from app.screens.dialogs import TABLE_SUFFIXES, Question
from app.screens.escape import EscapeKey
from app.screens.library_page import LibraryPage
from app.screens.liquid_page import LiquidPage
from app.screens.live_panel import LivePanel
from app.screens.measuring_pages import ScanPage, SweepPage, SystemPage
from app.screens.menus import Menus
from app.screens.multiband_page import MultibandPage
from app.screens.page import Page
from app.screens.result_page import ResultPage
from app.screens.review_page import ReviewPage
from app.screens.scan_file_page import ScanFilePage
from app.screens.setup_page import SetupPage
from app.screens.single_scan_page import SingleScanPage
from app.screens.start_page import StartPage
from app.screens.status_strip import StatusStrip
from app.screens.step_page import STAGE_NAMES, STAGES
from app.screens.workbench import Workbench
from app.system.crashes import report_unexpected
from compliance.basics.errors import InputError
from compliance.schedule.stages import stage_is_done
from instruments.errors import InstrumentError
from resources.text import tr
from widgets.banner import Banner
from widgets.basics import button, column, framed, holder, label, row
from widgets.step_list import StepList
from widgets.theme import MARKS, Tone


class MainWindow(QMainWindow):
    # A preference of language or colours, and its new value.
    restyled = Signal(str, str)

    def __init__(self, workbench: Workbench) -> None:
        super().__init__()
        self.workbench = workbench
        self.resize(1366, 740)
        self._collector = WindowThreadCollector(self)
        self.strip = StatusStrip(workbench)
        self.alert: Banner = Banner(button(tr("Dismiss"), lambda: self.alert.hide()))
        self.alarm: Banner = Banner(button(tr("It is off"), lambda: self.alarm.hide()), role="heading")
        self.home = StepList({"start": tr("Start screen")})
        self.steps = StepList({stage: tr(name) for stage, name in STAGE_NAMES.items()})
        self.tools = StepList({"library": tr("Review"), "single": tr("Single scan"), "bench": tr("Bench")})
        self._live: LivePanel | None = None
        self._pages: dict[str, Page] = {}
        self._stack = QStackedWidget()
        lists = self.home, label(tr("Test"), "caption"), self.steps, label(tr("Tools"), "caption"), self.tools
        side = framed(column(*lists, None, margin=8, spacing=4), "side")
        side.setFixedWidth(204)
        body = row(side, (column(self.alarm, self.alert, (self._stack, 1), spacing=0), 1), spacing=0)
        self.setCentralWidget(holder(column(self.strip, (body, 1), spacing=0)))
        for each in (self.home, self.steps, self.tools):
            each.chosen.connect(self.go_to)
        self.escape = EscapeKey(self, workbench.stop)
        workbench.navigated.connect(self._lead_to)
        workbench.opened.connect(self.open_path)
        self.setAcceptDrops(True)
        workbench.changed.connect(self._show_progress)
        workbench.failed.connect(self._show_failure)
        workbench.operator.reminded.connect(self._show_reminder)
        workbench.cautioned.connect(self._show_reminder)
        workbench.operator.alerted.connect(self._sound_alarm)
        self.key, self._was_busy, self._leaving = "", False, False
        self._shown_path: Path | None = None
        self._menus = Menus(self)
        self.go_to("start")
        self._show_progress()

    @property
    def page(self) -> Page:
        return self._pages[self.key]

    def go_to(self, key: str) -> None:
        self._stack.setCurrentWidget(self._page_for(key))
        self.key = key
        for each in (self.home, self.steps, self.tools):
            each.select("library" if key in ("review", "file") else key)
        self.page.arrive()
        if not isinstance(self.focusWidget(), StepList):
            self.page.take_focus()

    def build_ahead(self) -> bool:
        """One more of the pages that a test or a file will need. False when there is none left."""
        missing = [key for key in ("single", *STAGES, "review", "file") if key not in self._pages]
        if missing and not self.workbench.busy:
            self._page_for(missing[0]).ensurePolished()
        return bool(missing)

    def open_path(self, path: Path) -> None:
        """A session, a folder of them, or a scan file."""
        self.alert.hide()
        self._shown_path = path
        page = self._page_for(
            "library" if path.is_dir() else "file" if path.suffix.lower() in TABLE_SUFFIXES else "review"
        )
        if isinstance(page, ReviewPage):
            page.open_session(path, lambda: self.go_to("review"))
        elif isinstance(page, ScanFilePage):
            page.open_file(path, lambda: self.go_to("file"))
        elif isinstance(page, LibraryPage):
            page.folder = path
            self.go_to("library")

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        event.setAccepted(any(url.isLocalFile() for url in event.mimeData().urls()))

    def dropEvent(self, event: QDropEvent) -> None:
        self.open_path(next(Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile()))

    def take_over_from(self, old: "MainWindow") -> None:
        if old.alarm.isVisible():
            self.alarm.say(old.alarm.message.text().removeprefix(MARKS["bad"]).strip(), "bad")
        if old.key not in ("review", "file"):
            self.go_to(old.key)
        elif old._shown_path is not None:
            self.open_path(old._shown_path)

    def remember_layout(self) -> None:
        self.workbench.preferences.change(geometry=bytes(self.saveGeometry().toBase64().data()).decode())

    def closeEvent(self, event: QCloseEvent) -> None:
        if self.workbench.busy and not self._leaving:
            event.ignore()
            effect = tr(
                "The bench is at work. Leaving halts motion and switches RF off; all that was measured is kept."
            )
            Question(self, tr("Stop and leave"), effect, [], self._leave)
            return
        self.remember_layout()
        self.workbench.shut_down()

    def _leave(self, _: object) -> None:
        self._leaving = True
        self.workbench.stop()
        QTimer.singleShot(0, self, self.close)

    def _page_for(self, key: str) -> Page:
        """Pages are built after the window is up, which keeps the start quick."""
        if key not in self._pages:
            self._pages[key] = self._build(key)
            self._stack.addWidget(self._pages[key])
        return self._pages[key]

    def _build(self, key: str) -> Page:
        plain: dict[str, Callable[[Workbench], Page]] = {
            "start": StartPage,
            "bench": BenchPage,
            "library": LibraryPage,
            "review": ReviewPage,
            "file": ScanFilePage,
        }
        if key in plain:
            return plain[key](self.workbench)
        builders: dict[str, Callable[[Workbench, LivePanel], Page]] = {
            "setup": SetupPage,
            "liquid": LiquidPage,
            "system": SystemPage,
            "scan": ScanPage,
            "sweep": SweepPage,
            "multiband": MultibandPage,
            "result": ResultPage,
            "single": SingleScanPage,
        }
        if self._live is None:
            self._live = LivePanel(self.workbench, self)
        return builders[key](self.workbench, self._live)

    def _lead_to(self, key: str) -> None:
        """The same key, pressed again, takes the next action."""
        self.go_to("single" if key == "demonstration" else key)
        if key == "demonstration":
            self.page.primary.click()
        self.page.take_focus()

    def _show_failure(self, error: BaseException) -> None:
        if isinstance(error, InputError | InstrumentError):
            self.alert.say(str(error), "bad")
        else:
            self.workbench.stop()
            self.alert.say(report_unexpected(error), "bad")

    def _show_reminder(self, message: str) -> None:
        self.alert.say(message, "warning")

    def _sound_alarm(self, message: str) -> None:
        """In a banner of its own, which no later message replaces."""
        self.alarm.say(message, "bad")
        QApplication.beep()
        QApplication.alert(self)

    def _show_progress(self) -> None:
        workbench, assessment = self.workbench, self.workbench.assessment
        if workbench.busy and not self._was_busy:
            self.alert.hide()
            for warning in bench_warnings(workbench.bench):
                self._show_reminder(warning)
        self._was_busy = workbench.busy
        self._menus.refresh()
        self.setWindowTitle(f"{workbench.journal.path.stem} — sarbench" if workbench.journal else "sarbench")
        current = (workbench.step.stage if workbench.step else "result") if assessment.plan else None
        for stage in STAGES:
            statuses = {check.status for check in assessment.checks if check.stage == stage}
            mark: tuple[Tone, str] = "quiet", tr("Not yet done")
            if assessment.plan is not None and "fail" in statuses:
                mark = "bad", tr("A check failed")
            elif stage == current and workbench.step is not None:
                mark = "accent", tr("The test stands here")
            elif current is not None and stage_is_done(assessment, stage, current):
                mark = "good", tr("Done")
            self.steps.mark(stage, *mark)
