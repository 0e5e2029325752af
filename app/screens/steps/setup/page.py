"""Setup: the plan, the bench's facts and the room, ending in the ambient-noise scan."""

from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import QSignalBlocker
from PySide6.QtWidgets import QTabWidget

from app.files.settings import write_settings
from app.screens.models.background import Background
from app.screens.models.bench import BenchModel
from app.screens.models.drafts import Drafts, draft_of
from app.screens.models.run import RunModel
from app.screens.models.session import SessionModel
from app.screens.parts.dialogs import file_to_open, file_to_save
from app.screens.parts.draft_tab import DraftTab
from app.screens.parts.page import Action
from app.screens.parts.revision_dialog import correct_entry, enter_setup
from app.screens.steps.base.step_page import StepPage
from app.screens.steps.setup.capability_tab import CapabilityTab
from app.screens.steps.setup.exposures_tab import ExposuresTab
from app.screens.steps.setup.facts_tabs import BudgetTab, EquipmentTab, MeasurementsTab
from app.screens.steps.setup.plan_tabs import BandsTab, DeviceTab
from app.screens.steps.setup.room_tab import RoomTab
from app.screens.views.live_panel import LivePanel, LiveSlot
from app.session.plans import read_plan
from app.system.preferences import Preferences
from compliance.assessment.assess import Assessment
from compliance.basics.errors import InputError
from compliance.facts.records import RoomRecorded
from compliance.rules.placing import require_placeable, require_startable
from compliance.schedule.steps import Measure, RecordRoom
from resources.text import tr
from widgets.banner import Banner
from widgets.basics import button, column, holder
from widgets.check_table import STATUS_TONES
from widgets.theme import MARKS


class SetupPage(StepPage):
    def __init__(
        self,
        session: SessionModel,
        run: RunModel,
        live: LivePanel,
        drafts: Drafts,
        bench: BenchModel,
        background: Background,
        preferences: Preferences,
    ) -> None:
        super().__init__(session, run, live, "setup")
        self._drafts, self._bench, self._preferences = drafts, bench, preferences
        self.device, self.bands, self.room = DeviceTab(drafts), BandsTab(drafts), RoomTab(drafts)
        self.exposures = ExposuresTab(drafts)
        self.equipment, self.budget, self.measurements = (
            EquipmentTab(drafts),
            BudgetTab(drafts),
            MeasurementsTab(drafts, session, bench, background),
        )
        self._drafting: list[DraftTab] = [
            self.device,
            self.exposures,
            self.bands,
            self.equipment,
            self.room,
            self.budget,
            self.measurements,
        ]
        self.tabs = QTabWidget()
        for tab in self._drafting:
            self.tabs.addTab(tab, tab.title)
            tab.report_to(self, self._review, self._show_drafts)
        self.capability = CapabilityTab(bench, background)
        self.tabs.addTab(self.capability, self.capability.title)
        self.capability.changed.connect(self._show_capability)
        self.why = button(tr("See why"), lambda: self.tabs.setCurrentWidget(self.capability))
        self.hindered = Banner(self.why)
        self._noise_found = Banner()
        self._noise = holder(column(self._noise_found, (LiveSlot(live, "ambient"), 1), margin=6))
        self.tabs.addTab(self._noise, tr("Ambient noise"))
        self.tabs.currentChanged.connect(self._review)
        self._loaders = [
            button(tr("Load a plan…"), lambda: self.attempt(lambda: self._load(tr("Plan"), "*.toml"))),
            button(tr("Copy an earlier test…"), lambda: self.attempt(lambda: self._load(tr("Session"), "*.sar"))),
        ]
        for each in (*self._loaders, button(tr("Save the plan…"), lambda: self.attempt(self._save))):
            self.header.addWidget(each)
        self.discard = button(tr("Discard the changes"), self._discard)
        self.add_to_footer(self.discard)
        self._parts = {"device": self.device, "equipment": self.equipment, "room": self.room, "budget": self.budget}
        self._generation = -1
        self._preview: Assessment | None = None
        # The first thing that is wrong in the drafts, and the tab that it is on.
        self._fault: tuple[DraftTab, str] | None = None
        # A slip that was left on the Bench page.
        self._bench_fault = ""
        self.lay_out(column(self.hindered, (self.tabs, 1)))

    def refresh(self) -> None:
        super().refresh()
        for each in (*self._drafting, *self._loaders):
            each.setEnabled(not self.run.busy)
        self.room.show_readings(self.session.history)
        noise = self.session.assessment.check("ambient_noise")
        self._noise_found.say("" if noise.status == "pending" else noise.summary, STATUS_TONES[noise.status])
        if self._generation != self._drafts.generation:
            with QSignalBlocker(self.tabs):
                self.tabs.setCurrentIndex(0)
            self._show_drafts()

    def arrive(self) -> None:
        self._show_drafts()
        if isinstance(self.session.step, RecordRoom):
            self.tabs.setCurrentWidget(self.room)

    def show_part(self, name: str) -> None:
        self.tabs.setCurrentWidget(self._parts[name])

    def is_at(self, place: str) -> bool:
        return super().is_at(place) and self.tabs.currentWidget() is self._parts.get(
            place.partition("/")[2], self._noise
        )

    def refresh_action(self) -> None:
        super().refresh_action()
        begun = self.session.assessment.plan is not None and not (self.run.busy or self.session.assessing)
        self.discard.setVisible(begun and self._edited())

    def next_action(self) -> Action:
        tab = self.tabs.currentWidget()
        if self.run.busy or self.session.assessing:
            return super().next_action()
        begun, place = self.session.assessment.plan is not None, self.tabs.currentIndex()
        if self._bench_fault:
            go_there = Action(tr("Go to: {page}", page=tr("Bench")), lambda: self.navigated.emit("bench"))
            return replace(go_there, note=self._bench_fault, tone="bad")
        if self._fault is not None:
            at_fault, text = self._fault
            if at_fault is tab:
                return Action(tr("Next"), None, text, "bad")
            if begun or self.tabs.indexOf(at_fault) < place:
                return Action(
                    tr("Go to: {page}", page=at_fault.title), lambda: self.tabs.setCurrentWidget(at_fault), text, "bad"
                )
        if not begun and place < self.tabs.indexOf(self.measurements):
            return Action(tr("Next"), lambda: self.tabs.setCurrentIndex(place + 1))
        if not begun:
            blocking = [check for check in self._preview.checks if check.blocks] if self._preview else []
            if blocking:
                return Action(
                    tr("Start the test"), self._record, f"{blocking[0].summary}. {blocking[0].advice}", "warning"
                )
            return Action(
                tr("Start the test"), self._record, tr("It begins with a scan for ambient noise, the handset off.")
            )
        return self._recording() or super().next_action()

    def start_run(self) -> None:
        self.tabs.setCurrentWidget(self._noise)
        super().start_run()

    def _recording(self) -> Action | None:
        """In a test that has begun: first the bench and the plan, then the room."""
        session, drafts, step = self.session, self._drafts, self.session.step
        if session.must_confirm(drafts.valid_bench(), drafts.valid_plan()):
            return Action(tr("Review what differs…"), self._revise, tr("Nothing is recorded until you confirm it."))
        if (reading := self.room.corrected) and reading.record.room != drafts.valid_room():
            note = tr("Nothing is recorded until you confirm it.")
            return Action(tr("Review what differs…"), lambda: self._correct_room(reading.number), note)
        if reading:
            note = tr("Enter what that reading should have said.")
            return Action(tr("Review what differs…"), None, note) if self.is_at("setup/room") else self._to_room(note)
        if isinstance(step, RecordRoom):
            return Action(tr("Record the room"), self._record, step.request, "warning")
        if self.room.is_new:
            return Action(tr("Record the room"), self._record_room, tr("It applies to the measurements still to come."))
        if not drafts.differ_from(session.assessment):
            return None
        if not session.history.measurements:
            return Action(tr("Record the changes"), self._record, tr("They apply to the measurements still to come."))
        note = tr("Say whether this is a new reading of the room, or the correction of an earlier one.")
        return Action(tr("Record the room"), None, note, "warning") if self.is_at("setup/room") else self._to_room(note)

    def _edited(self) -> bool:
        try:
            return self._drafts.differ_from(self.session.assessment)
        except InputError:
            return True

    def _to_room(self, note: str) -> Action:
        return Action(tr("Go to: {page}", page=self.room.title), lambda: self.show_part("room"), note, "warning")

    def _revise(self) -> None:
        enter_setup(self, self.session, self._drafts.valid_bench(), self._drafts.valid_plan(), self._show_drafts)

    def _record_room(self) -> None:
        self.session.enter().room(self._drafts.valid_room())

    def _correct_room(self, number: int) -> None:
        def show_latest() -> None:
            if self.session.journal and (latest := self.session.journal.history.latest(RoomRecorded)):
                self._drafts.room = draft_of(latest.room)
            self._show_drafts()

        correct_entry(self, self.session, number, self._drafts.valid_room().model_dump()).accepted.connect(show_latest)

    def _discard(self) -> None:
        self._drafts.adopt(self.session.assessment)
        self._drafts.adopt_bench(self._bench.current)
        self.room.forget_choice()
        self._show_drafts()

    def _record(self) -> None:
        def scan_noise_if_due() -> None:
            step = self.session.step
            if isinstance(step, Measure) and step.stage == "setup":
                self.start_run()

        drafts, starting = self._drafts, self.session.assessment.plan is None
        plan = drafts.valid_plan()
        self.session.change_setup(drafts.valid_bench(), plan, drafts.valid_room())
        # Only "Start the test" may set the robot going.
        if starting:
            self.session.when_assessed(scan_noise_if_due)

    def _show_drafts(self) -> None:
        self._generation = self._drafts.generation
        self.hindered.hide()
        for tab in self._drafting:
            tab.show_draft()
        self._review()

    def _review(self) -> None:
        drafts, faults, self._bench_fault = self._drafts, [], ""
        drafted = (
            (drafts.valid_plan, (self.device, self.exposures, self.bands)),
            (drafts.valid_bench, (self.equipment, self.budget)),
            (drafts.valid_room, (self.room,)),
        )
        for validate, tabs in drafted:
            error = None
            try:
                validate()
            except InputError as found:
                error = found
            explained = [(tab, text) for tab in tabs if (text := tab.explain(error))]
            faults += explained[:1] or ([(tabs[-1], str(error))] if error else [])
            if error and not explained and self.equipment in tabs:
                self._bench_fault = tr("The Bench page has an entry that is not valid: {cause}", cause=error)
        can_preview = all(tab is self.room for tab, _ in faults)
        if not any(tab in (self.device, self.exposures, self.bands) for tab, _ in faults):
            faults += [(self.bands, text) for text in self.session.lacking_duties(drafts.valid_plan())]
        if can_preview and (refusal := self._refusal()):
            faults.append((self.exposures, refusal))
            can_preview = False
        self._fault = min(faults, key=lambda fault: self.tabs.indexOf(fault[0]), default=None)
        if can_preview:
            self._preview = drafts.preview()
            for tab in self._drafting:
                tab.show_preview(self._preview)
            self.capability.ask(drafts.valid_bench(), drafts.valid_plan())
        else:
            for checks in (self.equipment.checks, self.room.checks):
                checks.show_checks([])
            self.capability.clear()
        self._show_capability()

    def _refusal(self) -> str:
        """Why this plan cannot be placed on this bench."""
        require = require_startable if self.session.assessment.plan is None else require_placeable
        try:
            require(self._drafts.valid_plan(), self._drafts.valid_bench())
        except InputError as error:
            return str(error)
        return ""

    def _show_capability(self) -> None:
        """Over every tab but its own."""
        tab = self.capability
        self.tabs.setTabText(self.tabs.indexOf(tab), f"{MARKS[tab.tone]} {tab.title}")
        # The banner stays while a figure is half typed, so that the form does not jump.
        if tab.parts:
            quiet = tab.answer == "yes" or self.tabs.currentWidget() is tab
            self.hindered.say("" if quiet else tab.summary.text(), tab.tone)
        self.refresh_action()

    def _load(self, title: str, patterns: str) -> None:
        if path := file_to_open(self, title, patterns, self._preferences.sessions):
            room = self._drafts.room
            self._drafts.start_afresh(read_plan(path))
            if self.session.assessment.plan is not None:
                self._drafts.room = room
            self._show_drafts()

    def _save(self) -> None:
        plan = self._drafts.valid_plan()
        if path := file_to_save(self, tr("Plan"), Path("plan.toml")):
            write_settings(path, plan)
            self.say(tr("Saved as {path}", path=path), "good")
