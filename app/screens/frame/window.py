"""The main window: the strip, the step list and the pages."""

from collections.abc import Callable
from datetime import datetime
from pathlib import Path

from PySide6.QtCore import QTimer, Signal
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent, QKeySequence, QShortcut
from PySide6.QtWidgets import QMainWindow

from app.bench.bench_file import bench_warnings
from app.screens.frame.banners import Banners
from app.screens.frame.caller import Caller
from app.screens.frame.collector import WindowThreadCollector
from app.screens.frame.departure import Departure
from app.screens.frame.escape import EscapeKey
from app.screens.frame.manual import ManualWindow
from app.screens.frame.menus import Menus
from app.screens.frame.pages import Pages
from app.screens.frame.status_strip import StatusStrip
from app.screens.frame.step_marks import step_marks
from app.screens.frame.unsaved_question import UnsavedQuestion, Works
from app.screens.frame.wiring import Models
from app.screens.parts.dialogs import TABLE_SUFFIXES, file_to_save
from app.screens.parts.outputs import run_own_command
from app.screens.parts.page import Leaving, Page
from app.screens.review.library_page import LibraryPage
from app.screens.review.scan_file_page import ScanFilePage
from app.screens.review.session_page import SessionPage
from app.screens.single_scan.page import SingleScanPage
from app.screens.start.page import StartPage
from app.screens.steps.base.step_page import STAGE_NAMES, StepPage
from app.screens.views.live_panel import LivePanel
from app.screens.views.new_test import NewTestDialog
from app.system.crashes import report_unexpected
from compliance.basics.errors import InputError
from instruments.errors import InstrumentError
from resources.text import tr
from widgets.basics import column, framed, holder, label, row
from widgets.step_list import StepList

_LEAST_PAGE_PX = 420


class MainWindow(QMainWindow):
    # A preference of language or colours, and its new value.
    restyled = Signal(str, str)

    def __init__(self, models: Models) -> None:
        super().__init__()
        self.models = models
        self.resize(1366, 740)
        self._collector = WindowThreadCollector(self, lambda: models.run.busy)
        self.strip = StatusStrip(models.session, models.run, models.rf, models.bench, models.feed, models.simulator)
        self.banners = Banners(models.rf, models.rescue, self._show_prompt, self._restore)
        self.alert, self.alarm, self.waiting = self.banners.alert, self.banners.alarm, self.banners.waiting
        self.caller = Caller(self, models.run, models.preferences)
        self.home = StepList({"start": tr("Start screen")})
        self.steps = StepList({"overview": tr("Overview")} | {stage: tr(name) for stage, name in STAGE_NAMES.items()})
        self.tools = StepList({"library": tr("Review"), "single": tr("Single scan"), "bench": tr("Bench")})
        self.manual: ManualWindow | None = None
        self._pages = Pages(models)
        self._pages.page_built.connect(self._wire_page)
        self._pages.live_built.connect(self._wire_live_panel)
        # A banner takes its room from the page, and never pushes the footer off the screen.
        self._pages.setMinimumHeight(_LEAST_PAGE_PX)
        lists = self.home, label(tr("Test"), "caption"), self.steps, label(tr("Tools"), "caption"), self.tools
        side = framed(column(*lists, None, margin=8, spacing=4), "side")
        side.setFixedWidth(204)
        body = row(side, (column(self.banners, (self._pages, 1), spacing=0), 1), spacing=0)
        self.setCentralWidget(holder(column(self.strip, (body, 1), spacing=0)))
        for each in (self.home, self.steps, self.tools):
            each.chosen.connect(self.go_to)
        self.escape = EscapeKey(self, models.run.stop)
        models.wizard.entered.connect(self._lead_to)
        models.wizard.entered.connect(self.banners.show_offer)
        self.setAcceptDrops(True)
        for changed in (models.bench.changed, models.run.changed, models.session.changed):
            changed.connect(self._refresh)
        models.run.failed.connect(self._show_failure)
        models.background.failed.connect(self._show_failure)
        self.departure = Departure(self, models.run, models.rf, lambda: self.unsaved("program"), self._lead_to)
        self.departure.decided.connect(self._depart)
        self.key, self._was_busy, self._leaving = "", False, False
        # The page from which the bench was set to work, and those whose drafts came from an earlier window.
        self._run_key = ""
        self._inherited: tuple[str, ...] = ()
        self._shown_path: Path | None = None
        self._menus = Menus(self.menuBar(), self, models.run, models.simulator, models.preferences)
        self.go_to("start")
        self._show_progress()

    @property
    def page(self) -> Page:
        return self._pages.built[self.key]

    def go_to(self, key: str) -> None:
        self.models.background.right_of_way.claim()
        self._pages.setCurrentWidget(self._pages.page(key))
        self.key = key
        for each in (self.home, self.steps, self.tools):
            each.select("library" if key in ("review", "file") else key)
        self.page.arrive()
        self._point_to_prompt()
        if not isinstance(self.focusWidget(), StepList):
            self.page.take_focus()

    def build_ahead(self) -> bool:
        """One more small step towards the pages that will be needed. False when there is none left."""
        return self.models.run.busy or self._pages.build_ahead()

    def open_path(self, path: Path) -> None:
        """A session, a folder of them, or a scan file."""
        self.alert.hide()
        self._shown_path = path
        page = self._pages.page(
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
        self._inherited = (*old._inherited, *old._pages.built)
        if old.key not in ("review", "file"):
            self.go_to(old.key)
        elif old._shown_path is not None:
            self.open_path(old._shown_path)

    def restyle(self, preference: str, value: str) -> None:
        self._after_saving("pages", lambda: self.restyled.emit(preference, value))

    def new_test(self) -> None:
        models = self.models
        self.page.leave_test(lambda: NewTestDialog(self, models.preferences, models.background, models.wizard.new_test))

    def show_manual(self, key: str = "") -> None:
        """At the topic of what is on show."""
        if self.manual is None:
            self.manual = ManualWindow(self)
            # Stop must work from here too.
            QShortcut(QKeySequence("Esc"), self.manual).activated.connect(self.models.run.stop)
        prompting = self._pages.live is not None and self._pages.live.card.isVisible()
        self.manual.show_topic(key or ("prompt" if prompting else self.key))

    def unsaved(self, leaving: Leaving) -> Works:
        for key in self._inherited:
            self._pages.page(key)
        return [(key, work) for key, page in self._pages.built.items() for work in page.unsaved(leaving)]

    def remember_layout(self) -> None:
        self.models.preferences.change(geometry=bytes(self.saveGeometry().toBase64().data()).decode())

    def closeEvent(self, event: QCloseEvent) -> None:
        if not self._leaving and self.departure.needs_asking:
            event.ignore()
            self.departure.begin()
            return
        self.remember_layout()
        if self.manual is not None:
            self.manual.close()
        self.models.shut_down(asked=True)

    def _restore(self) -> None:
        """It replaces the bench's draft too, so all that Quit would ask about is at stake."""
        self._after_saving("program", lambda: self.page.attempt(self.models.wizard.restore))

    def _depart(self, may_go: bool) -> None:
        if may_go:
            self._leaving = True
            QTimer.singleShot(0, self, self.close)

    def _after_saving(self, leaving: Leaving, then: Callable[[], object]) -> None:
        if self.models.run.busy:
            self.page.attempt(self.models.run.require_rest)
        elif self.unsaved(leaving):
            UnsavedQuestion(self, lambda: self.unsaved(leaving), self._lead_to).accepted.connect(then)
        else:
            then()

    def _wire_page(self, page: Page) -> None:
        page.navigated.connect(self._lead_to)
        page.opened.connect(self.open_path)
        page.cautioned.connect(self._show_reminder)
        page.leaving_test.connect(lambda then: self._after_saving("test", then))
        if isinstance(page, StartPage):
            page.new_test_wanted.connect(self.new_test)

    def _wire_live_panel(self, live: LivePanel) -> None:
        live.prompted.connect(self._present_prompt)
        live.prompt_wanted.connect(self._show_prompt)
        live.action_changed.connect(self._point_to_prompt)

    def _present_prompt(self) -> None:
        """Only on a page whose main button can answer it. Someone who is reviewing is not interrupted."""
        if isinstance(self.page, StepPage | SingleScanPage):
            self._pages.live_panel().present_on(self.page)

    def _show_prompt(self) -> None:
        if not isinstance(self.page, StepPage | SingleScanPage):
            self.go_to(self._run_key or "single")
        self._present_prompt()

    def _point_to_prompt(self) -> None:
        question = self._pages.live.waiting if self._pages.live else None
        elsewhere = question is not None and not isinstance(self.page, StepPage | SingleScanPage)
        self.banners.point_to(question.prompt.title if question and elsewhere else "")
        self._show_title()

    def _show_title(self) -> None:
        journal, live = self.models.session.journal, self._pages.live
        waits = live is not None and live.waiting is not None
        parts = [tr("Waiting for the operator") if waits else "", journal.path.stem if journal else "", "sarbench"]
        self.setWindowTitle(" — ".join(filter(None, parts)))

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

    def _refresh(self) -> None:
        self.models.background.right_of_way.claim()
        self.strip.refresh()
        self._show_progress()
        self.page.refresh_if_shown()

    def _show_progress(self) -> None:
        busy = self.models.run.busy
        if busy and not self._was_busy:
            self._run_key = self.key if isinstance(self.page, StepPage | SingleScanPage) else self._run_key
            self.alert.hide()
            for warning in bench_warnings(self.models.bench.current):
                self._show_reminder(warning)
        self._was_busy = busy
        self._menus.refresh()
        self._show_title()
        for stage, mark in step_marks(self.models.session).items():
            self.steps.mark(stage, *mark)
