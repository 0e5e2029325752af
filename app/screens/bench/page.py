"""Bench: commissioning, from boxed instruments to an aligned shell."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date

from PySide6.QtGui import QFontDatabase, QHideEvent, QShowEvent
from PySide6.QtWidgets import QPlainTextEdit

from app.bench.bench_file import load_bench
from app.bench.sections import built_sections
from app.procedure.readiness import Item, items_of
from app.screens.bench.alignment_tab import AlignmentTab
from app.screens.bench.checklist import STATE_TONES, Checklist
from app.screens.bench.instruments_tab import InstrumentsTab
from app.screens.bench.settings_tabs import DipolesTab, EquipmentTab, ProbeTab, SettingsTab
from app.screens.bench.shell_tab import ShellTab
from app.screens.models.background import Background
from app.screens.models.bench import BenchModel
from app.screens.models.drafts import Drafts
from app.screens.models.run import RunModel
from app.screens.models.session import SessionModel
from app.screens.parts.bench_saving import BenchSaving
from app.screens.parts.dialogs import Question, file_to_open
from app.screens.parts.draft_book import DraftBook, place_of
from app.screens.parts.draft_tab import DraftTab
from app.screens.parts.page import Action, Leaving, Page, Unsaved
from app.screens.parts.ticking import every_second
from app.screens.views.budget_tab import BudgetTab
from app.system.folders import wire_log_file
from app.system.logs import RecentLines, log_wires_to, stop_logging_wires_to
from compliance.facts.base import SectionName
from compliance.facts.bench import Bench, Shell
from compliance.geometry.section import Section
from compliance.rules.editions import edition_named
from compliance.schedule.steps import Resolve
from resources.text import tr
from widgets.basics import button, column, holder, label
from widgets.theme import MARKS

_MOST_LISTED = 30


class BenchPage(Page):
    def __init__(
        self, drafts: Drafts, bench: BenchModel, session: SessionModel, run: RunModel, background: Background
    ) -> None:
        super().__init__(tr("Bench"))
        self._drafts, self._bench, self._session, self._run = drafts, bench, session, run
        self._background, self._saving = background, BenchSaving(self, drafts, bench, session, self.arrive)
        self.tabs = DraftBook(self, self._review, self.arrive)
        self._load = button(tr("Load a bench file…"), self._ask_and_load)
        self.header.addWidget(self._load)
        self.header.addWidget(button(tr("Save a copy…"), lambda: self.tabs.attempt(self._save_copy)))
        self.discard = button(tr("Discard the changes"), self._ask_and_discard)
        self.add_to_footer(self.discard)
        self._valid: Bench | None = None
        self._items: list[Item] = []
        # The shell whose sections were last asked for, and what is wrong with its mesh.
        self._shape: Shell | None = None
        self._mesh_fault = ""
        bench.changed.connect(self.refresh_if_shown)
        self.lay_out(self.tabs)

    def build(self) -> Iterator[None]:
        drafts, session, run, background = self._drafts, self._session, self._run, self._background
        adding = self.tabs.adding
        self.instruments = yield from adding(InstrumentsTab(drafts, session, run, background))
        self.settings = yield from adding(SettingsTab(drafts))
        self.probe = yield from adding(ProbeTab(drafts))
        self.shell = yield from adding(ShellTab(drafts, self._bench, background))
        self.alignment = yield from adding(AlignmentTab(drafts, self._bench, session, run, background))
        self.dipoles = yield from adding(DipolesTab(drafts))
        self.equipment = yield from adding(EquipmentTab(drafts))
        self.budget = yield from adding(BudgetTab(drafts))
        self._parts = {"probe": self.probe, "alignment": self.alignment, "dipoles": self.dipoles}
        for signal in (signal for tab in self.tabs.drafting for signal in (tab.edited, tab.replaced)):
            signal.connect(self._note_edit)
        self.summary, self.checklist = label(role="heading", wrap=True), Checklist()
        remark = label(tr("Setup's Capability tab then judges each band of a plan."), "caption", wrap=True)
        self.overview = holder(column(self.summary, (self.checklist, 1), remark, margin=8))
        self.tabs.insertTab(0, self.overview, tr("What remains"))
        self.tabs.setCurrentIndex(0)
        for each in (self.checklist, self.alignment.remaining):
            each.chosen.connect(self._lead_to)
        self.wires, self._recent = QPlainTextEdit(readOnly=True), RecentLines()
        self.wires.setFont(QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont))
        self.wires.setPlaceholderText(tr("What goes over the wires while this page is open appears here."))
        where = label(
            tr("With real instruments, all of it is also kept in {path}", path=wire_log_file()), "caption", wrap=True
        )
        self.tabs.addTab(holder(column((self.wires, 1), where, margin=8)), tr("Wire log"))
        self.tabs.currentChanged.connect(self._review)
        every_second(self, self._show_wires)

    def arrive(self) -> None:
        self.tabs.commit()
        self.tabs.show_drafts()
        self._review()

    def show_part(self, name: str) -> None:
        """A tab, or a field by its keys."""
        if name in self._parts:
            self.tabs.setCurrentWidget(self._parts[name])
        else:
            self.tabs.lead_to(name, [self._drafts.bench])

    def unsaved(self, leaving: Leaving) -> list[Unsaved]:
        """Another test may bring another bench, whose draft then takes this one's place."""
        self.tabs.commit()
        return self._saving.unsaved() if leaving != "pages" and self._drafts.bench_edited_on == "bench" else []

    def refresh_action(self) -> None:
        super().refresh_action()
        changed = self._valid != self._bench.current or bool(self._drafts.untaught)
        self.discard.setVisible(changed and not self._run.busy)

    def refresh(self) -> None:
        """A jog's buttons keep the focus; pressing one while the bench is at work does nothing."""
        for each in (self._load, *(tab for tab in self.tabs.drafting if tab is not self.alignment)):
            each.setEnabled(not self._run.busy)

    def next_action(self) -> Action:
        if self._run.busy:
            return Action(tr("Save the bench"), None, tr("The bench is at work."))
        if fault := self.tabs.first_fault:
            return self.tabs.leading_to(fault, "")
        if self._valid is None:
            return Action(tr("Save the bench"), None)
        if self._session.must_confirm(self._valid):
            return Action(
                tr("Review what differs…"), self._saving.save, tr("Nothing is recorded until you confirm it.")
            )
        if self._valid != self._bench.current:
            failed = (item for item in self._items if item.state == "failed")
            if item := next((item for item in failed if self._tab_of(item) is self.tabs.currentWidget()), None):
                return Action(tr("Save the bench"), self._saving.save, item.sentence, "bad")
            note = tr("Not saved yet. It goes to {path}", path=self._bench.file)
            on_loan = tr("This is an example's bench. The laboratory's own stays as it is.")
            return Action(tr("Save the bench"), self._saving.save, on_loan if self._bench.on_loan else note)
        if self._session.history.measurements and self._session.assessment.plan is not None:
            return self._back_to_the_test()
        return self._onwards()

    def showEvent(self, event: QShowEvent) -> None:
        log_wires_to(self._recent)
        super().showEvent(event)

    def hideEvent(self, event: QHideEvent) -> None:
        stop_logging_wires_to(self._recent)

    def _onwards(self) -> Action:
        """Tab by tab, so that each is seen, and then to whatever remains."""
        place, remaining = self.tabs.currentIndex(), [item for item in self._items if item.remains]
        here = [item for item in remaining if self._tab_of(item) is self.tabs.currentWidget()]
        if here and here[0].place == "connections":
            return Action(self.instruments.test.text(), self.instruments.test.click, here[0].detail, "warning")
        if not here and place < len(self.tabs.drafting) and (place or not remaining):
            return Action(tr("Next"), lambda: self.tabs.setCurrentIndex(place + 1))
        if item := next(iter(here or remaining), None):
            return self._leading_to(item)
        return Action(
            tr("Go to: {page}", page=tr("Setup")), lambda: self.navigated.emit("setup"), self.summary.text(), "good"
        )

    def _leading_to(self, item: Item) -> Action:
        text, note = tr("Correct the entry"), item.sentence
        if (tab := self._tab_of(item)) and tab is not self.tabs.currentWidget():
            text = tr("Go to: {page}", page=tab.title)
        elif item.state == "open" and item.is_of_a_section:
            text = tr("Next point")
            note += " " + tr("Type a point's place on the shell, jog the tip onto it, and press Teach.")
        elif item.state == "open":
            text = tr("Enter what is missing")
        return Action(text, lambda: self._lead_to(item.place), note, "warning" if item.state == "open" else "bad")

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

    def _note_edit(self) -> None:
        self._drafts.bench_edited_on = "bench"

    def _review(self) -> None:
        self._valid, faults = self.tabs.judge(self._drafts.valid_bench, self._drafts.bench)
        self.tabs.show_faults(faults)
        for tab in self.tabs.drafting:
            tab.show_bench(self._valid)
        if self._valid is not None:
            self._ask_for_sections(self._valid.shell)
        self._show_items()
        self._show_wires()

    def _ask_for_sections(self, shell: Shell) -> None:
        def take(found: tuple[dict[SectionName, Section], str]) -> None:
            if shape == self._shape:
                self._mesh_fault = found[1]
                self.alignment.show_sections(found[0])
                self._show_items()

        shape = Shell(**shell.model_dump(include={"mesh", "rim_mm", "flat_size_mm", "flat_shape", "flat_only"}))
        if shape != self._shape:
            self._shape = shape
            self._background.submit("sections", lambda: built_sections(shape), take)

    def _show_items(self) -> None:
        items = self._items = self._judged(self._valid) if self._valid else self._faulty()
        remaining = [item for item in items if item.remains]
        if self._valid is None:
            self.summary.setText(tr("Put these right first. The rest is judged then."))
        elif remaining:
            self.summary.setText(tr("Things that remain before a valid test: {number}", number=len(remaining)))
        else:
            self.summary.setText(tr("Nothing remains: this bench is ready for a test."))
        self.checklist.show_items(sorted(items, key=lambda item: (not item.remains, item.state == "done")))
        sections = [item for item in items if item.is_of_a_section]
        self.alignment.remaining.show_items([*sections, *(item for item in remaining if item not in sections)])
        for item in reversed(remaining if self._valid else []):
            if tab := self._tab_of(item):
                self.tabs.setTabText(self.tabs.indexOf(tab), f"{MARKS[STATE_TONES[item.state]]} {tab.title}")
        self.refresh_action()

    def _judged(self, bench: Bench) -> list[Item]:
        edition = edition_named(self._drafts.plan.get("edition", "amended"))
        connected = self._bench.rig.station.identities if bench == self._bench.current else {}
        working = dict.fromkeys(connected, True) | self.instruments.working(bench)
        items = items_of(bench, edition, date.fromtimestamp(self._bench.now_s()), working, self._mesh_fault)
        if bench.shell.alignment and len(self._drafts.untaught) == len(self._drafts.points):
            detail = tr("Until a point is taught, the simulator supplies its own.")
            items = [replace(item, state="caution", detail=detail) if item.is_of_a_section else item for item in items]
        return items

    def _faulty(self) -> list[Item]:
        return [
            Item(fault.tab.title if fault.tab else "", "open" if fault.missing else "failed", fault.text, fault.path)
            for fault in self.tabs.faults[:_MOST_LISTED]
        ]

    def _tab_of(self, item: Item) -> DraftTab | None:
        return self.tabs.fault_at(place_of(item.place), self._drafts.bench, "").tab

    def _lead_to(self, place: str) -> None:
        self.tabs.reveal_place(place, [self._drafts.bench])

    def _show_wires(self) -> None:
        if self.wires.isVisible() and (text := self._recent.text()) != self.wires.toPlainText():
            self.wires.setPlainText(text)
            self.wires.verticalScrollBar().setValue(self.wires.verticalScrollBar().maximum())

    def _ask_and_discard(self) -> None:
        """A slip is soon typed again, but teaching is not."""
        works = self._saving.unsaved()
        if self._saving.newly_taught or any(work.save is None for work in works):
            listed = "\n".join(f"•  {work.what}" for work in works)
            explanation = f"{tr('This has not been saved, and would be lost:')}\n{listed}"
            Question(self, tr("Discard the changes"), explanation, [], lambda _: self._saving.discard())
        else:
            self._saving.discard()

    def _ask_and_load(self) -> None:
        def load() -> None:
            if path := file_to_open(self, tr("Bench"), "*.toml"):
                self._drafts.adopt_bench(load_bench(path))
                self._note_edit()
                self.arrive()

        self.tabs.commit()
        loss = tr("The bench has changes that are not saved. All of it will be replaced.")
        self.instruments.ask_first(loss if self._saving.unsaved() else "", load)

    def _save_copy(self) -> None:
        if path := self._saving.save_copy():
            self.say(tr("Saved as {path}", path=path), "good")
