"""Setup: the plan, the bench's facts and the room, ending in the ambient-noise scan."""

from collections.abc import Callable, Iterator

from PySide6.QtCore import QSignalBlocker
from PySide6.QtGui import QShowEvent

from app.screens.models.background import Background
from app.screens.models.bench import BenchModel
from app.screens.models.drafts import Drafts, draft_of
from app.screens.models.run import RunModel
from app.screens.models.session import SessionModel
from app.screens.parts.bench_saving import BenchSaving
from app.screens.parts.dialogs import Question, file_to_open
from app.screens.parts.draft_book import DraftBook, Fault
from app.screens.parts.page import Action, Leaving, Unsaved
from app.screens.parts.revision_dialog import correct_entry, enter_setup
from app.screens.steps.base.step_page import StepPage
from app.screens.steps.setup.bands_tab import BandsTab
from app.screens.steps.setup.capability_tab import CapabilityTab
from app.screens.steps.setup.exposures_tab import ExposuresTab
from app.screens.steps.setup.facts_tabs import EquipmentTab, MeasurementsTab
from app.screens.steps.setup.faults import CHECK_PLACES, Review, fault_of_check, review, unanswered
from app.screens.steps.setup.import_dialog import ImportDialog
from app.screens.steps.setup.plan_saving import PlanSaving
from app.screens.steps.setup.plan_tabs import DeviceTab, ReportTab
from app.screens.steps.setup.room_tab import RoomTab
from app.screens.views.budget_tab import BudgetTab
from app.screens.views.live_panel import LivePanel, LiveSlot
from app.screens.views.new_test import NewTestDialog
from app.session.beginnings import Beginning, from_file
from app.system.preferences import Preferences
from compliance.basics.errors import InputError
from compliance.facts.records import RoomRecorded
from compliance.schedule.steps import Measure, RecordRoom, Resolve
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
        self._drafts, self._bench, self._background, self._preferences = drafts, bench, background, preferences
        self.tabs = DraftBook(self, self._review, self._show_drafts)
        self._plan_saving = PlanSaving(self, drafts, session, self._show_drafts)
        self._bench_saving = BenchSaving(self, drafts, bench, session, self._show_drafts)
        self.why = button(tr("See why"), lambda: self.tabs.setCurrentWidget(self.capability))
        self.hindered = Banner(self.why)
        self.start_from = button(tr("Start from…"), lambda: self._replacing_plan(self._choose))
        self._loaders = [self.start_from, button(tr("Load a plan…"), lambda: self._replacing_plan(self._load))]
        for each in (*self._loaders, button(tr("Save the plan…"), lambda: self.tabs.attempt(self._save))):
            self.header.addWidget(each)
        self.discard = button(tr("Discard the changes"), self._discard)
        self.add_to_footer(self.discard)
        self._generation, self._shown_plan = -1, drafts.plan
        self._just_shown = False
        self._reviewed = Review([], None, None, None)
        self._unanswered: list[Fault] = []
        self.lay_out(column(self.hindered, (self.tabs, 1)))

    def build(self) -> Iterator[None]:
        drafts, background, adding = self._drafts, self._background, self.tabs.adding
        self.device = yield from adding(DeviceTab(drafts))
        self.exposures = yield from adding(ExposuresTab(drafts))
        self.bands = yield from adding(BandsTab(drafts))
        self.report = yield from adding(ReportTab(drafts, background))
        self.equipment = yield from adding(EquipmentTab(drafts))
        self.room = yield from adding(RoomTab(drafts))
        self.budget = yield from adding(BudgetTab(drafts))
        self.measurements = yield from adding(MeasurementsTab(drafts, self.session, self._bench, background))
        for tab in (self.equipment, self.budget):
            for signal in (tab.edited, tab.replaced):
                signal.connect(lambda: setattr(drafts, "bench_edited_on", "setup"))
        self._parts = {"device": self.device, "equipment": self.equipment, "room": self.room, "budget": self.budget}
        self.capability = CapabilityTab(self._bench, background)
        self.tabs.addTab(self.capability, self.capability.title)
        self.capability.changed.connect(self._show_capability)
        self._noise_found = Banner()
        self._noise = holder(column(self._noise_found, (LiveSlot(self.live, "ambient"), 1), margin=6))
        self.tabs.addTab(self._noise, tr("Ambient noise"))
        self.tabs.currentChanged.connect(self._review)

    def refresh(self) -> None:
        super().refresh()
        for each in (*self.tabs.drafting, *self._loaders):
            each.setEnabled(not self.run.busy)
        self.start_from.setVisible(self.session.assessment.plan is None)
        self.report.show_test(self.session.journal if self.session.assessment.plan else None)
        self.room.show_readings(self.session.history, isinstance(self.session.step, RecordRoom))
        noise = self.session.assessment.check("ambient_noise")
        self._noise_found.say("" if noise.status == "pending" else noise.summary, STATUS_TONES[noise.status])
        if self._generation != self._drafts.generation:
            self._show_drafts()

    def showEvent(self, event: QShowEvent) -> None:
        """First, since the Bench page may have left a slip that the next action must know of."""
        if not event.spontaneous():
            self._show_drafts()
            self._just_shown = True
        super().showEvent(event)

    def arrive(self) -> None:
        if not self._just_shown or self._generation != self._drafts.generation:
            self._show_drafts()
        self._just_shown = False
        if isinstance(self.session.step, RecordRoom):
            self.tabs.setCurrentWidget(self.room)
        if workbook := self._drafts.workbook:
            self._drafts.workbook = None
            ImportDialog(self.bands).load(workbook)

    def show_part(self, name: str) -> None:
        """A tab, or a field by its keys. In a tab, the keyboard goes to what a failed check has judged."""
        drafts, remedy = (self._drafts.plan, self._drafts.room, self._drafts.bench), self.remedy
        if name in self._parts:
            if remedy and remedy.place == f"setup/{name}" and remedy.check.key in CHECK_PLACES:
                self.tabs.reveal_place(CHECK_PLACES[remedy.check.key], drafts)
            self.tabs.setCurrentWidget(self._parts[name])
        else:
            self.tabs.lead_to(name, drafts)

    def unsaved(self, leaving: Leaving) -> list[Unsaved]:
        self.tabs.commit()
        if leaving == "pages":
            return []
        of_bench = self._bench_saving.unsaved() if self._drafts.bench_edited_on == "setup" else []
        return [*self._plan_saving.unsaved(), *of_bench]

    def is_at(self, place: str) -> bool:
        return super().is_at(place) and self.tabs.currentWidget() is self._parts.get(
            place.partition("/")[2], self._noise
        )

    def refresh_action(self) -> None:
        super().refresh_action()
        begun = self.session.assessment.plan is not None and not (self.run.busy or self.session.assessing)
        self.discard.setVisible(begun and self._edited())

    def next_action(self) -> Action:
        if self.run.busy or self.session.assessing:
            return super().next_action()
        begun, place = self.session.assessment.plan is not None, self.tabs.currentIndex()
        fault = self.tabs.first_fault
        if fault and (begun or fault.tab is None or self.tabs.indexOf(fault.tab) <= place):
            return self.tabs.leading_to(fault, "bench")
        if begun:
            return self._recording() or super().next_action()
        last = place >= self.tabs.indexOf(self.measurements)
        if lacking := next((each for each in self._unanswered if last or each.tab is self.tabs.currentWidget()), None):
            return self.tabs.leading_to(lacking, "bench")
        if not last:
            return Action(tr("Next"), lambda: self.tabs.setCurrentIndex(place + 1))
        if blocking := self._reviewed.blocking:
            note = tr("{finding}. {advice}", finding=blocking[0].summary, advice=blocking[0].advice)
            return Action(tr("Start the test"), self._record, note, "warning")
        note = tr("It begins with a scan for ambient noise, the handset off.")
        return Action(tr("Start the test"), self._record, note)

    def other_action(self) -> Action | None:
        """Before the start: a reading that fails may be true, and is then recorded as it is."""
        if self.session.assessment.plan is not None:
            return super().other_action()
        if self.tabs.faults or self.run.busy or self.tabs.currentIndex() < self.tabs.indexOf(self.measurements):
            return None
        if self._unanswered:
            return Action(tr("Start without it"), self._record)
        check = next((check for check in self._reviewed.blocking if check.key in CHECK_PLACES), None)
        return self.tabs.leading_to(fault_of_check(self.tabs, self._drafts, check), "bench") if check else None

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
            return Action(tr("Record the room"), self._record_due_room, step.request, "warning")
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

    def _record_due_room(self) -> None:
        """The form still holds the last reading, which one stray key would pass off as today's."""
        history = self.session.history
        last = history.all(RoomRecorded)[-1:]
        if self._drafts.simulated or not last or last[0].record.room != self._drafts.valid_room():
            self._record()
            return
        doubt = tr(
            "These are the values of {time}, unchanged. Record them only if you have just read them again.",
            time=history.minute(last[0].time_s),
        )
        Question(self, tr("Record the room"), doubt, [], lambda _: self._record())

    def _correct_room(self, number: int) -> None:
        def show_latest() -> None:
            if self.session.journal and (latest := self.session.journal.history.latest(RoomRecorded)):
                self._drafts.room = draft_of(latest.room)
            self._show_drafts()

        correct_entry(self, self.session, number, self._drafts.valid_room().model_dump()).accepted.connect(show_latest)

    def _discard(self) -> None:
        self.room.forget_choice()
        self._plan_saving.discard()
        self._bench_saving.discard()

    def _record(self) -> None:
        def scan_noise_if_due() -> None:
            step = self.session.step
            if isinstance(step, Measure) and step.stage == "setup":
                self.start_run()
            elif isinstance(step, Resolve) and (remedy := self.remedy) and remedy.place.startswith("setup/"):
                self.show_part(remedy.place.partition("/")[2])
                self.primary.setFocus()

        drafts, starting = self._drafts, self.session.assessment.plan is None
        plan = drafts.valid_plan()
        self.session.change_setup(drafts.valid_bench(), plan, drafts.valid_room())
        # Only "Start the test" may set the robot going.
        if starting:
            self.session.when_assessed(scan_noise_if_due)

    def _show_drafts(self) -> None:
        self._generation = self._drafts.generation
        if self._drafts.plan is not self._shown_plan:
            self._shown_plan = self._drafts.plan
            if self.session.assessment.plan is None:
                with QSignalBlocker(self.tabs):
                    self.tabs.setCurrentIndex(0)
        self.hindered.hide()
        self.tabs.show_drafts()
        self._review()

    def _review(self) -> None:
        found = self._reviewed = review(self.tabs, self._drafts, self.session.assessment.plan)
        self._unanswered = unanswered(self.tabs, self._drafts, found)
        self.tabs.show_faults(found.faults)
        if found.preview is None:
            self.budget.show_bench(found.bench)
        for tab in self.tabs.drafting:
            tab.show_preview(found.preview)
        if found.bench and found.plan:
            self.capability.ask(found.bench, found.plan)
        else:
            self.capability.clear()
        self._show_capability()

    def _show_capability(self) -> None:
        """Over every tab but its own."""
        tab = self.capability
        self.tabs.setTabText(self.tabs.indexOf(tab), f"{MARKS[tab.tone]} {tab.title}")
        # The banner stays while a figure is half typed, so that the form does not jump.
        if tab.parts:
            quiet = tab.answer == "yes" or self.tabs.currentWidget() is tab
            self.hindered.say("" if quiet else tab.summary.text(), tab.tone)
        self.refresh_action()

    def _replacing_plan(self, work: Callable[[], object]) -> None:
        self.tabs.commit()
        if self._plan_saving.plan_is_unsaved:
            loss = tr("The plan has changes that are not saved. They will be lost if you take another.")
            Question(self, tr("Take another plan"), loss, [], lambda _: None).accepted.connect(
                lambda: self.attempt(work)
            )
        else:
            self.attempt(work)

    def _choose(self) -> None:
        NewTestDialog(self, self._preferences, self._background, self._begin)

    def _load(self) -> None:
        if path := file_to_open(self, tr("Plan"), "*.toml", self._preferences.sessions):
            self._begin(from_file(path))

    def _begin(self, beginning: Beginning) -> None:
        """The room is the same whatever the plan."""
        self._drafts.begin(beginning, keep_room=self._drafts.room_edited or self.session.assessment.plan is not None)
        self.arrive()

    def _save(self) -> None:
        if path := self._plan_saving.save_to_file():
            self.say(tr("Saved as {path}", path=path), "good")
