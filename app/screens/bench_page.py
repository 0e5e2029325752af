"""Bench: commissioning, from boxed instruments to an aligned shell."""

from pathlib import Path

from PySide6.QtGui import QFontDatabase, QHideEvent, QShowEvent
from PySide6.QtWidgets import QPlainTextEdit, QTabWidget

from app.bench.bench_file import load_bench, save_bench
from app.screens.bench.alignment_tab import AlignmentTab
from app.screens.bench.instruments_tab import InstrumentsTab
from app.screens.bench.settings_tabs import DipolesTab, ProbeTab, SettingsTab
from app.screens.bench.shell_tab import ShellTab
from app.screens.dialogs import file_to_open, file_to_save
from app.screens.page import Action, Page
from app.screens.setup.tab import BenchTab
from app.screens.workbench import Workbench
from app.system.folders import wire_log_file
from app.system.logs import RecentLines, log_wires_to, stop_logging_wires_to
from compliance.basics.errors import InputError
from compliance.facts.bench import Bench
from resources.text import tr
from widgets.basics import button, column, holder, label


class BenchPage(Page):
    def __init__(self, workbench: Workbench) -> None:
        super().__init__(workbench, tr("Bench"))
        self.instruments, self.probe = InstrumentsTab(workbench), ProbeTab(workbench)
        self.shell, self.alignment = ShellTab(workbench), AlignmentTab(workbench)
        self._drafting: list[BenchTab] = [
            self.instruments,
            SettingsTab(workbench),
            self.probe,
            self.shell,
            self.alignment,
            DipolesTab(workbench),
        ]
        self.tabs = QTabWidget()
        for tab in self._drafting:
            self.tabs.addTab(tab, tab.title)
            tab.report_to(self, self._review, self.arrive)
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
        self._valid: Bench | None = None
        self._fault = ""
        workbench.ticked.connect(self._show_wires)
        self.lay_out(self.tabs)

    def arrive(self) -> None:
        for tab in self._drafting:
            tab.show_draft()
        self._review()

    def refresh(self) -> None:
        """A jog's buttons keep the focus; pressing one while the bench is at work does nothing."""
        for each in (self._load, *(tab for tab in self._drafting if tab is not self.alignment)):
            each.setEnabled(not self.workbench.busy)

    def next_action(self) -> Action:
        workbench, place = self.workbench, self.tabs.currentIndex()
        if workbench.busy:
            return Action(tr("Save the bench"), None, tr("The bench is at work."))
        if self._valid is None:
            return Action(tr("Save the bench"), None, self._fault, "bad")
        if self._valid != workbench.bench:
            return Action(tr("Save the bench"), self._save, tr("It is kept in {path}", path=workbench.bench_file))
        if place + 1 < len(self._drafting):
            return Action(tr("Next"), lambda: self.tabs.setCurrentIndex(place + 1))
        return Action(tr("Go to: {page}", page=tr("Setup")), lambda: workbench.navigated.emit("setup"))

    def showEvent(self, event: QShowEvent) -> None:
        log_wires_to(self._recent)
        super().showEvent(event)

    def hideEvent(self, event: QHideEvent) -> None:
        stop_logging_wires_to(self._recent)

    def _review(self) -> None:
        error = None
        try:
            self._valid = self.workbench.drafts.valid_bench()
        except InputError as found:
            self._valid, error = None, found
        explained = [
            f"{tab.title}: {text}" if not text.startswith(tab.title) else text
            for tab in self._drafting
            if (text := tab.explain(error))
        ]
        self._fault = explained[0] if explained else str(error)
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
        self.workbench.save_bench()
        self.workbench.drafts.adopt_bench(self.workbench.bench)
        self.arrive()

    def _load_file(self) -> None:
        if path := file_to_open(self, tr("Bench"), "*.toml"):
            self.workbench.drafts.adopt_bench(load_bench(path))
            self.arrive()

    def _save_copy(self) -> None:
        bench = self.workbench.drafts.valid_bench()
        if path := file_to_save(self, tr("Bench"), Path("bench.toml")):
            save_bench(path, bench)
            self.say(tr("Saved as {path}", path=path), "good")
