"""The open session: opening and closing it, and all that the pages write to it."""

from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import TypeVar

from PySide6.QtCore import QObject, QTimer, Signal

from app.bench.field_files import FieldFiles
from app.files.text import about_file
from app.procedure.automatic import run_steps
from app.procedure.entries import Entries, record_plan
from app.procedure.revising import record_revision
from app.procedure.rig import Rig
from app.screens.models.assessor import Assessor
from app.screens.models.background import Background
from app.screens.models.bench import BenchModel
from app.screens.models.run import RunModel
from app.screens.models.standing import USUAL, Standing
from app.session.journal import Journal
from app.session.signing import issue_verdict
from app.system.folders import new_session_path
from app.system.preferences import Preferences
from compliance.assessment.assess import Assessment
from compliance.assessment.matrix import Cell
from compliance.basics.errors import InputError
from compliance.facts.bench import Bench
from compliance.facts.plan import Plan
from compliance.facts.room import Room
from compliance.history.index import History
from compliance.revision.draft import Revision
from compliance.rules.duty import unstated_duties
from compliance.rules.placing import require_startable
from compliance.schedule.planner import next_step
from compliance.schedule.steps import RecordRoom, Step
from compliance.schedule.wishes import Wishes
from resources.text import tr

Result = TypeVar("Result")


class SessionModel(QObject):
    # The assessment, the step or `assessing` has changed.
    changed = Signal()
    # `journal` is another one, or none.
    switched = Signal()
    # The session holds a whole test rather than a single scan.
    test_opened = Signal()

    def __init__(self, bench: BenchModel, run: RunModel, background: Background, preferences: Preferences) -> None:
        super().__init__()
        self._bench, self._run, self._background, self._preferences = bench, run, background, preferences
        self._assessor = Assessor(bench, run, background)
        # The test is being run from the overview, so the pages that it sends the operator to lead back there.
        self.run_as_a_whole = False
        self._only_to_correct = False
        bench.changed.connect(self._follow_clock)
        self._assessor.changed.connect(self.changed)
        self._assessor.assessed.connect(self._note_unfinished)

    @property
    def journal(self) -> Journal | None:
        return self._assessor.journal

    @property
    def standing(self) -> Standing:
        return self._assessor.standing

    @property
    def assessment(self) -> Assessment:
        return self.standing.assessment

    @property
    def step(self) -> Step | None:
        return self.standing.step

    @property
    def setup_unconfirmed(self) -> bool:
        return self.standing.setup_unconfirmed

    @property
    def wishes(self) -> Wishes:
        return self._assessor.wishes

    @property
    def history(self) -> History:
        return self.assessment.history

    @property
    def path(self) -> Path | None:
        return self.journal.path if self.journal else None

    @property
    def assessing(self) -> bool:
        return self._assessor.lagging

    @property
    def approved(self) -> bool:
        """Then it was opened for a correction, and takes nothing else."""
        review = self.history.review
        return review is not None and review.decision == "approved"

    def now_s(self) -> float:
        return self._bench.now_s()

    def rig_for(self, bench: Bench) -> Rig:
        return self._bench.rig_for(bench)

    def create(self, subject: str) -> Journal:
        self.close()
        with about_file(folder := self._preferences.sessions):
            folder.mkdir(parents=True, exist_ok=True)
        return self._adopt(Journal.create(new_session_path(folder, subject), self._bench.rig.station.clock))

    def reopen(self, path: Path, bench: Bench | None, plan: Plan | None, to_correct: bool) -> None:
        """On the bench that it was begun on. That and the plan are from `recorded_setup`, which checks the file."""
        self.close()
        if plan is None:
            raise InputError(tr("This session holds no test."))
        self._adopt(Journal.reopen(path, self._bench.rig.station.clock, to_correct))
        self._only_to_correct = to_correct
        self._bench.take_up(bench or self._bench.current)
        self.test_opened.emit()
        self._assessor.catch_up()

    def close(self) -> None:
        self._run.require_rest()
        if self.journal is not None:
            self._close_journal(self.journal)
            self._only_to_correct = self.run_as_a_whole = False
            self._bench.give_back()
            self.switched.emit()
            self._assessor.announce()

    def must_confirm(self, bench: Bench, plan: Plan | None = None) -> bool:
        """Whether measurements rest on a bench or plan other than these. Then they enter only by `revise`."""
        history = self.journal.history if self.journal else None
        if history is None or history.plan is None or not history.measurements:
            return False
        return bench != history.bench or plan not in (None, history.plan) or self.setup_unconfirmed

    def lacking_duties(self, plan: Plan) -> list[str]:
        """A test that was begun without a duty factor may go on; no mode may enter one without it."""
        begun = self.assessment.plan
        return [text for text in unstated_duties(plan) if begun is None or text not in unstated_duties(begun)]

    def change_setup(self, bench: Bench, plan: Plan | None = None, room: Room | None = None) -> None:
        """For as long as there is nothing to confirm. A plan begins a test if none is open.

        With no session, only the bench changes.
        """
        self._run.require_rest()
        if self.must_confirm(bench, plan):
            raise InputError(tr("Measurements rest on the recorded bench and plan. Confirm what differs first."))
        if plan is not None and (lacking := self.lacking_duties(plan)):
            raise InputError(lacking[0])
        if plan is not None and self.assessment.plan is None:
            require_startable(plan, bench)
            FieldFiles(plan).require_usable(bench)
            on_loan = self._bench.on_loan
            self.create(plan.device.name)
            if on_loan:
                self._bench.lend(bench)
            self.test_opened.emit()
        if self.journal is not None and bench != self._bench.current:
            self.journal.require_open()
        self._use(bench)
        if (journal := self.journal) is None:
            return
        if plan is None:
            self._bench.rig.record_bench(journal)
        else:
            record_plan(self._bench.rig, journal, plan)
        if room is not None and (room != self.assessment.room or isinstance(self.step, RecordRoom)):
            poured = self.step.liquid if isinstance(self.step, RecordRoom) else ""
            Entries(journal, Assessment(journal.history)).room(room, poured)
        self._assessor.reassess()

    def work_out(self, work: Callable[[], Result], then: Callable[[Result], object]) -> None:
        """What an entry would do, off the window's thread."""
        self._background.submit("foresee", work, then)

    def revise(self, revision: Revision, bench: Bench, reason: str, by: str) -> None:
        """Records what the operator has confirmed. Only then does its bench come into use."""
        if not by.strip() or not reason.strip():
            raise InputError(tr("Your name and a reason are needed for the record."))
        record_revision(self.journal_at_rest(), revision, reason, by)
        self._assessor.standing = replace(self.standing, setup_unconfirmed=False)
        try:
            self._use(bench)
        except InputError as error:
            # Recorded and in use all the same: only the bench file could not be written.
            self._run.failed.emit(error)
        self._assessor.reassess()

    def journal_at_rest(self) -> Journal:
        self._run.require_rest()
        if self.journal is None:
            raise InputError(tr("No test has been started yet."))
        return self.journal

    def enter(self) -> Entries:
        """For recording something that the operator says. The pages follow by themselves."""
        journal = self.journal_at_rest()
        QTimer.singleShot(0, self, self._assessor.catch_up)
        return Entries(journal, self.assessment)

    def run_steps(self, wanted: Callable[[Step], bool]) -> None:
        """The test's next steps, for as long as they are `wanted`."""
        if (journal := self.journal) is not None and not (self.setup_unconfirmed or self.approved):
            self._run.start(
                journal, lambda rig: run_steps(rig, journal, lambda step, _: wanted(step), lambda: self.wishes)
            )

    def measure_first(self, cells: Iterable[Cell]) -> None:
        """In place of any earlier choice. With none, the station's own order applies again."""
        if self.journal is not None:
            self._wish(replace(USUAL, first=frozenset(cells), chosen_at=self.history.log[-1].number))

    def end_the_day(self, ending: bool = True) -> None:
        """A measurement that is under way is finished first."""
        self._wish(replace(self.wishes, day_is_over=ending))

    def issue_result(self) -> None:
        """Only that of a test with nothing left to do."""
        if self.journal and self.assessment.plan and self.step is None and not (self._run.busy or self.assessing):
            with suppress(InputError):
                issue_verdict(self.journal, self.assessment)
            QTimer.singleShot(0, self, self._assessor.catch_up)

    def when_assessed(self, then: Callable[[], object]) -> None:
        """Once, when the assessment that is under way has caught up with the journal."""
        self._assessor.when_caught_up = then

    def reword(self) -> None:
        self._assessor.reword()

    def shut_down(self) -> None:
        self._assessor.shut_down()
        if self.journal is not None:
            self._close_journal(self.journal)

    def _wish(self, wishes: Wishes) -> None:
        self._assessor.wishes = wishes
        if self._run.operator.question is not None:
            # It asks for something that may no longer be next.
            self._run.stop()
        self._assessor.reassess()

    def _use(self, bench: Bench) -> None:
        """Correcting a closed test says nothing of the laboratory's bench as it is today."""
        (self._bench.borrow if self._only_to_correct else self._bench.keep)(bench)

    def _adopt(self, journal: Journal) -> Journal:
        self._assessor.follow(journal)
        self._preferences.note_recent(journal.path)
        self.switched.emit()
        return journal

    def _close_journal(self, journal: Journal) -> None:
        assessment = self.assessment if self.history is journal.history else Assessment(journal.history)
        self._assessor.follow(None)
        with journal, suppress(InputError):
            # "Incomplete" announces nothing, and spares the list of sessions from assessing this one.
            if assessment.verdict == "incomplete" or next_step(assessment, self.now_s(), USUAL) is None:
                issue_verdict(journal, assessment)

    def _follow_clock(self) -> None:
        if self.journal is not None:
            self.journal.use_clock(self._bench.rig.station.clock)

    def _note_unfinished(self) -> None:
        if self.path is None or self.assessment.plan is None:
            return
        path, noted = str(self.path.resolve()), self._preferences.unfinished
        unfinished = path if self.step and not self.approved else ""
        # Correcting an old test does not make the station forget the one that is under way.
        if noted != unfinished and (unfinished or not self._only_to_correct or noted == path):
            self._preferences.change(unfinished=unfinished)
