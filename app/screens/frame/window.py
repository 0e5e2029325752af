"""The main window: the strip, the step list and the pages."""

from collections.abc import Iterator
from datetime import datetime
from pathlib import Path

from PySide6.QtCore import QTimer, Signal
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QApplication, QMainWindow, QStackedWidget

from app.bench.bench_file import bench_warnings
from app.screens.frame.collector import WindowThreadCollector
from app.screens.frame.escape import EscapeKey
from app.screens.frame.menus import Menus
from app.screens.frame.pages import page_builders
from app.screens.frame.status_strip import StatusStrip
from app.screens.frame.wiring import Models
from app.screens.parts.dialogs import TABLE_SUFFIXES, Question, file_to_save
from app.screens.parts.outputs import run_own_command
from app.screens.parts.page import Page
from app.screens.review.library_page import LibraryPage
from app.screens.review.scan_file_page import ScanFilePage
from app.screens.review.session_page import SessionPage
from app.screens.steps.base.step_page import STAGE_NAMES, STAGES
from app.screens.views.live_panel import LivePanel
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

    def __init__(self, models: Models) -> None:
        super().__init__()
        self.models = models
        self.resize(1366, 740)
        self._collector = WindowThreadCollector(self)
        self.strip = StatusStrip(models.session, models.run, models.bench, models.feed, models.simulator)
        self.alert: Banner = Banner(button(tr("Dismiss"), lambda: self.alert.hide()))
        self.alarm: Banner = Banner(button(tr("It is off"), lambda: self.alarm.hide()), role="heading")
        self.home = StepList({"start": tr("Start screen")})
        self.steps = StepList({stage: tr(name) for stage, name in STAGE_NAMES.items()})
        self.tools = StepList({"library": tr("Review"), "single": tr("Single scan"), "bench": tr("Bench")})
        self._live: LivePanel | None = None
        self._builders = page_builders(models, self._live_panel)
        self._pages: dict[str, Page] = {}
        self._stack = QStackedWidget()
        self._steps_ahead = self._build_in_steps()
        lists = self.home, label(tr("Test"), "caption"), self.steps, label(tr("Tools"), "caption"), self.tools
        side = framed(column(*lists, None, margin=8, spacing=4), "side")
        side.setFixedWidth(204)
        body = row(side, (column(self.alarm, self.alert, (self._stack, 1), spacing=0), 1), spacing=0)
        self.setCentralWidget(holder(column(self.strip, (body, 1), spacing=0)))
        for each in (self.home, self.steps, self.tools):
            each.chosen.connect(self.go_to)
        self.escape = EscapeKey(self, models.run.stop)
        models.wizard.entered.connect(self._lead_to)
        self.setAcceptDrops(True)
        for changed in (models.bench.changed, models.run.changed, models.session.changed):
            changed.connect(self._refresh)
        models.run.failed.connect(self._show_failure)
        models.background.failed.connect(self._show_failure)
        models.run.operator.reminded.connect(self._show_reminder)
        models.run.operator.alerted.connect(self._sound_alarm)
        self.key, self._was_busy, self._leaving = "", False, False
        self._shown_path: Path | None = None
        self._menus = Menus(self.menuBar(), self, models.wizard, models.run, models.simulator, models.preferences)
        self.go_to("start")
        self._show_progress()

    @property
    def page(self) -> Page:
        return self._pages[self.key]

    def go_to(self, key: str) -> None:
        self.models.background.right_of_way.claim()
        self._stack.setCurrentWidget(self._page_for(key))
        self.key = key
        for each in (self.home, self.steps, self.tools):
            each.select("library" if key in ("review", "file") else key)
        self.page.arrive()
        if not isinstance(self.focusWidget(), StepList):
            self.page.take_focus()

    def build_ahead(self) -> bool:
        """One more small step towards the pages that will be needed. False when there is none left."""
        return self.models.run.busy or next(self._steps_ahead, False)

    def _build_in_steps(self) -> Iterator[bool]:
        live = self._live_panel()
        yield True
        live.ensurePolished()
        yield True
        for key in ("single", *STAGES, "review", "file", "bench"):
            page = self._page_for(key)
            yield True
            page.ensurePolished()
            yield True

    def open_path(self, path: Path) -> None:
        """A session, a folder of them, or a scan file."""
        self.alert.hide()
        self._shown_path = path
        page = self._page_for(
            "library" if path.is_dir() else "file" if path.suffix.lower() in TABLE_SUFFIXES else "review"
        )
        if isinstance(page, SessionPage):
            page.open_session(path, lambda: self.go_to("review"))
        elif isinstance(page, ScanFilePage):
            page.open_file(path, lambda: self.go_to("file"))
        elif isinstance(page, LibraryPage):
            page.folder = path
            self.go_to("library")

    @property
    def session_in_view(self) -> Path | None:
        """The one under review while that is shown; otherwise the open test's."""
        page = self.page
        return page.reader.path if isinstance(page, SessionPage) and page.reader else self.models.session.path

    def save_copy(self) -> None:
        if (session := self.session_in_view) is None:
            return
        suggestion = session.with_name(f"{session.stem} ({datetime.now():%Y-%m-%d %H%M%S}).sar")
        if target := file_to_save(self, tr("Save a copy"), suggestion):
            self.models.background.submit(
                f"write {target}",
                lambda: run_own_command("copy", str(session.resolve()), "-o", str(target.resolve())),
                lambda _: self.alert.say(tr("Saved as {path}", path=target), "good"),
            )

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

    def restyle(self, preference: str, value: str) -> None:
        self.restyled.emit(preference, value)

    def remember_layout(self) -> None:
        self.models.preferences.change(geometry=bytes(self.saveGeometry().toBase64().data()).decode())

    def closeEvent(self, event: QCloseEvent) -> None:
        if self.models.run.busy and not self._leaving:
            event.ignore()
            effect = tr(
                "The bench is at work. Leaving halts motion and switches RF off; all that was measured is kept."
            )
            Question(self, tr("Stop and leave"), effect, [], self._leave)
            return
        self.remember_layout()
        self.models.shut_down()

    def _leave(self, _: object) -> None:
        self._leaving = True
        self.models.run.stop()
        QTimer.singleShot(0, self, self.close)

    def _page_for(self, key: str) -> Page:
        """Pages are built after the window is up, which keeps the start quick."""
        if key not in self._pages:
            page = self._pages[key] = self._builders[key]()
            page.navigated.connect(self._lead_to)
            page.opened.connect(self.open_path)
            page.cautioned.connect(self._show_reminder)
            page.leaving_test.connect(lambda then: then())
            self._stack.addWidget(page)
        return self._pages[key]

    def _live_panel(self) -> LivePanel:
        if self._live is None:
            self._live = LivePanel(self.models.session, self.models.run, self.models.bench, self.models.feed, self)
        return self._live

    def _lead_to(self, key: str) -> None:
        """The same key, pressed again, takes the next action."""
        key, _, part = key.partition("/")
        self.go_to("single" if key == "demonstration" else key)
        if part:
            self.page.show_part(part)
        if key == "demonstration":
            self.page.primary.click()
        self.page.take_focus()

    def _show_failure(self, error: BaseException) -> None:
        if isinstance(error, InputError | InstrumentError):
            self.alert.say(str(error), "bad")
        else:
            self.models.run.stop()
            self.alert.say(report_unexpected(error), "bad")

    def _show_reminder(self, message: str) -> None:
        self.alert.say(message, "warning")

    def _sound_alarm(self, message: str) -> None:
        """In a banner of its own, which no later message replaces."""
        self.alarm.say(message, "bad")
        QApplication.beep()
        QApplication.alert(self)

    def _refresh(self) -> None:
        self.models.background.right_of_way.claim()
        self.strip.refresh()
        self._show_progress()
        self.page.refresh_if_shown()

    def _show_progress(self) -> None:
        session, busy = self.models.session, self.models.run.busy
        assessment = session.assessment
        if busy and not self._was_busy:
            self.alert.hide()
            for warning in bench_warnings(self.models.bench.current):
                self._show_reminder(warning)
        self._was_busy = busy
        self._menus.refresh()
        self.setWindowTitle(f"{session.journal.path.stem} — sarbench" if session.journal else "sarbench")
        current = (session.step.stage if session.step else "result") if assessment.plan else None
        for stage in STAGES:
            statuses = {check.status for check in assessment.checks if check.stage == stage}
            mark: tuple[Tone, str] = "quiet", tr("Not yet done")
            if assessment.plan is not None and "fail" in statuses:
                mark = "bad", tr("A check failed")
            elif stage == current and session.step is not None:
                mark = "accent", tr("The test stands here")
            elif current is not None and stage_is_done(assessment, stage, current):
                mark = "good", tr("Done")
            self.steps.mark(stage, *mark)
