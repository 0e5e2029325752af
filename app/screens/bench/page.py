"""Bench: commissioning, from boxed instruments to an aligned shell."""

from pathlib import Path

from PySide6.QtGui import QFontDatabase, QHideEvent, QShowEvent
from PySide6.QtWidgets import QPlainTextEdit, QTabWidget

from app.bench.bench_file import load_bench, save_bench
from app.screens.bench.alignment_tab import AlignmentTab
from app.screens.bench.instruments_tab import InstrumentsTab
from app.screens.bench.settings_tabs import DipolesTab, ProbeTab, SettingsTab
from app.screens.bench.shell_tab import ShellTab
from app.screens.models.background import Background
from app.screens.models.bench import BenchModel
from app.screens.models.drafts import Drafts
from app.screens.models.run import RunModel
from app.screens.models.session import SessionModel
from app.screens.parts.dialogs import file_to_open, file_to_save
from app.screens.parts.draft_book import DraftBook
from app.screens.parts.draft_tab import BenchTab
from app.screens.parts.page import Action, Page
from app.screens.parts.revision_dialog import enter_setup
from app.screens.parts.ticking import every_second
from app.system.folders import wire_log_file
from app.system.logs import RecentLines, log_wires_to, stop_logging_wires_to
from compliance.basics.errors import InputError
from compliance.facts.bench import Bench
from compliance.schedule.steps import Resolve
from resources.text import tr
from widgets.basics import button, column, holder, label


class BenchPage(Page):
    def __init__(
        self, drafts: Drafts, bench: BenchModel, session: SessionModel, run: RunModel, background: Background
    ) -> None:
        super().__init__(tr("Bench"))
        self._drafts, self._bench, self._session, self._run = drafts, bench, session, run
        self.instruments, self.probe = InstrumentsTab(drafts, session, run, background), ProbeTab(drafts)
        self.shell, self.alignment = (
            ShellTab(drafts, bench, background),
            AlignmentTab(drafts, bench, session, run, background),
        )
        self._drafting: list[BenchTab] = [
            self.instruments,
            SettingsTab(drafts),
            self.probe,
            self.shell,
            self.alignment,
            DipolesTab(drafts),
        ]
        self._parts = {"probe": self.probe, "alignment": self.alignment, "dipoles": self._drafting[-1]}
        self.tabs = DraftBook(self, self._drafting, self._review, self.arrive)
        self.wires, self._recent = QPlainTextEdit(readOnly=True), RecentLines()
        self.wires.setFont(QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont))
        self.wires.setPlaceholderText(tr("What goes over the wires while this page is open appears here."))
        where = label(
            tr("With real instruments, all of it is also kept in {path}", path=wire_log_file()), "caption", wrap=True
        )
        self.tabs.addTab(holder(column((self.wires, 1), where, margin=8)), tr("Wire log"))
        self.tabs.currentChanged.connect(self._review)
        self._load = button(tr("Load a bench file…"), lambda: self.attempt(self._load_file))
        self.header.addWidget(self._load)
        self.header.addWidget(button(tr("Save a copy…"), lambda: self.attempt(self._save_copy)))
        self.discard = button(tr("Discard the changes"), self._show_bench_in_use)
        self.add_to_footer(self.discard)
        self._valid: Bench | None = None
        self._fault = ""
        every_second(self, self._show_wires)
        self.lay_out(self.tabs)

    def arrive(self) -> None:
        for tab in self._drafting:
            tab.show_draft()
        self._review()

    def show_part(self, name: str) -> None:
        self.tabs.setCurrentWidget(self._parts[name])

    def refresh_action(self) -> None:
        super().refresh_action()
        self.discard.setVisible(self._valid != self._bench.current and not self._run.busy)

    def refresh(self) -> None:
        """A jog's buttons keep the focus; pressing one while the bench is at work does nothing."""
        for each in (self._load, *(tab for tab in self._drafting if tab is not self.alignment)):
            each.setEnabled(not self._run.busy)

    def next_action(self) -> Action:
        place = self.tabs.currentIndex()
        if self._run.busy:
            return Action(tr("Save the bench"), None, tr("The bench is at work."))
        if self._valid is None:
            return Action(tr("Save the bench"), None, self._fault, "bad")
        if self._session.must_confirm(self._valid):
            return Action(tr("Review what differs…"), self._save, tr("Nothing is recorded until you confirm it."))
        if self._valid != self._bench.current:
            note = tr("It is kept in {path}", path=self._bench.file)
            on_loan = tr("This is an example's bench. The laboratory's own stays as it is.")
            return Action(tr("Save the bench"), self._save, on_loan if self._bench.on_loan else note)
        if self._session.history.measurements and self._session.assessment.plan is not None:
            return self._back_to_the_test()
        if place + 1 < len(self._drafting):
            return Action(tr("Next"), lambda: self.tabs.setCurrentIndex(place + 1))
        return Action(tr("Go to: {page}", page=tr("Setup")), lambda: self.navigated.emit("setup"))

    def showEvent(self, event: QShowEvent) -> None:
        log_wires_to(self._recent)
        super().showEvent(event)

    def hideEvent(self, event: QHideEvent) -> None:
        stop_logging_wires_to(self._recent)

    def _back_to_the_test(self) -> Action:
        step = self._session.step
        if self._session.assessing:
            return Action(tr("Back to the test"), None)
        wants_probe = isinstance(step, Resolve) and step.check.key == "probe_calibration" and not step.check.offenders
        if wants_probe and isinstance(step, Resolve) and self.tabs.currentWidget() is self.probe:
            return Action(
                tr("Load a certificate…"), self.probe.load, f"{step.check.summary}. {step.check.advice}", "warning"
            )
        return Action(tr("Back to the test"), lambda: self.navigated.emit(step.stage if step else "result"))

    def _review(self) -> None:
        error = None
        try:
            self._valid = self._drafts.valid_bench()
        except InputError as found:
            self._valid, error = None, found
        self._fault = str(error)
        if self._valid is not None:
            self.shell.show_bench(self._valid)
            self.alignment.show_bench(self._valid)
        self._show_wires()
        self.refresh_action()

    def _show_wires(self) -> None:
        if self.wires.isVisible() and (text := self._recent.text()) != self.wires.toPlainText():
            self.wires.setPlainText(text)
            self.wires.verticalScrollBar().setValue(self.wires.verticalScrollBar().maximum())

    def _save(self) -> None:
        enter_setup(self, self._session, self._drafts.valid_bench(), None, self._show_bench_in_use)

    def _show_bench_in_use(self) -> None:
        self._drafts.adopt_bench(self._bench.current)
        self.arrive()

    def _load_file(self) -> None:
        if path := file_to_open(self, tr("Bench"), "*.toml"):
            self._drafts.adopt_bench(load_bench(path))
            self.arrive()

    def _save_copy(self) -> None:
        bench = self._drafts.valid_bench()
        if path := file_to_save(self, tr("Bench"), Path("bench.toml")):
            save_bench(path, bench)
            self.say(tr("Saved as {path}", path=path), "good")
