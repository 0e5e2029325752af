"""The open session, its assessment and its next step."""

from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from PySide6.QtCore import QObject, QTimer, Signal

from app.files.text import about_file
from app.procedure.entries import Entries, record_plan
from app.screens.models.background import Background
from app.screens.models.bench import BenchModel
from app.screens.models.run import RunModel
from app.session.journal import Journal
from app.session.recovery import recorded_setup
from app.session.signing import issue_verdict
from app.system.folders import new_session_path
from app.system.preferences import Preferences
from compliance.assessment.assess import Assessment
from compliance.basics.errors import InputError
from compliance.facts.bench import Bench
from compliance.facts.plan import Plan, Room
from compliance.history.index import History
from compliance.schedule.planner import next_step
from compliance.schedule.steps import RecordRoom, Step
from resources.text import tr

_POLL_MS = 100
# Liquids and readings of the room expire with no record to say so.
_EXPIRY_MS = 30_000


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
        self.journal: Journal | None = None
        self.assessment = Assessment(History(()))
        self.step: Step | None = None
        self._submitted, self._was_assessing = self.history, False
        self._when_assessed: Callable[[], object] | None = None
        bench.changed.connect(self._follow_clock)
        run.ended.connect(self._reassess)
        self._poll, self._expiry = QTimer(self, interval=_POLL_MS), QTimer(self, interval=_EXPIRY_MS)
        for timer, slot in ((self._poll, self._catch_up), (self._expiry, self._notice_expiry)):
            timer.timeout.connect(slot)
            timer.start()

    @property
    def history(self) -> History:
        return self.assessment.history

    @property
    def path(self) -> Path | None:
        return self.journal.path if self.journal else None

    @property
    def assessing(self) -> bool:
        """The journal is ahead of the assessment, so the next step is not known."""
        return self.journal is not None and self.journal.history.log != self.history.log

    def create(self, subject: str) -> Journal:
        self.close()
        with about_file(folder := self._preferences.sessions):
            folder.mkdir(parents=True, exist_ok=True)
        return self._adopt(Journal.create(new_session_path(folder, subject), self._bench.rig.station.clock))

    def reopen(self, path: Path) -> None:
        """On the bench that it was begun on."""
        self.close()
        bench, plan = recorded_setup(path)
        if plan is None:
            raise InputError(tr("This session holds no test."))
        self._adopt(Journal.reopen(path, self._bench.rig.station.clock))
        self._bench.borrow(bench or self._bench.current)
        self.test_opened.emit()
        self._catch_up()

    def close(self) -> None:
        self._run.require_rest()
        if self.journal is not None:
            self._close_journal(self.journal)
            self.assessment, self.step = Assessment(History(())), None
            self._bench.give_back()
            self.switched.emit()
            self._announce()

    def change_setup(self, bench: Bench, plan: Plan | None = None, room: Room | None = None) -> None:
        """The one way by which a bench, a plan or a room enters a session. They count from the next measurement on.

        A plan begins a test if none is open. With no session, only the bench changes.
        """
        self._run.require_rest()
        if plan is not None and self.assessment.plan is None:
            self.create(plan.device.name)
            self.test_opened.emit()
        self._bench.keep(bench)
        if (journal := self.journal) is None:
            return
        if plan is None:
            self._bench.rig.record_bench(journal)
        else:
            record_plan(self._bench.rig, journal, plan)
        if room is not None and (room != self.assessment.room or isinstance(self.step, RecordRoom)):
            Entries(journal, Assessment(journal.history)).room(room)
        self._reassess()

    def enter(self) -> Entries:
        """For recording something that the operator says. The pages follow by themselves."""
        self._run.require_rest()
        if self.journal is None:
            raise InputError(tr("No test has been started yet."))
        QTimer.singleShot(0, self, self._catch_up)
        return Entries(self.journal, self.assessment)

    def when_assessed(self, then: Callable[[], object]) -> None:
        """Once, when the assessment that is under way has caught up with the journal."""
        self._when_assessed = then

    def reword(self) -> None:
        """The checks carry text, so a new language needs them made again."""
        self.assessment = Assessment(self.history)
        self._announce()
        self._reassess()

    def shut_down(self) -> None:
        self._poll.stop()
        self._expiry.stop()
        if self.journal is not None:
            self._close_journal(self.journal)

    def _adopt(self, journal: Journal) -> Journal:
        self.journal = journal
        self._preferences.note_recent(journal.path)
        self.switched.emit()
        return journal

    def _close_journal(self, journal: Journal) -> None:
        self.journal = self._when_assessed = None
        with journal, suppress(InputError):
            issue_verdict(journal, Assessment(journal.history))

    def _follow_clock(self) -> None:
        if self.journal is not None:
            self.journal.clock = self._bench.rig.station.clock

    def _notice_expiry(self) -> None:
        if not self._run.busy:
            self._reassess()

    def _catch_up(self) -> None:
        if self.journal is not None and self.journal.history is not self._submitted:
            self._reassess()

    def _reassess(self) -> None:
        journal = self.journal
        if journal is None:
            return
        history, now_s = journal.history, self._bench.now_s()
        self._submitted = history

        def assess() -> tuple[Assessment, Step | None]:
            assessment = Assessment(history)
            return assessment, next_step(assessment, now_s)

        self._background.submit("assess", assess, lambda found: self._publish(journal, *found))
        if self.assessing != self._was_assessing:
            self._announce()

    def _publish(self, journal: Journal, assessment: Assessment, step: Step | None) -> None:
        if journal is not self.journal:
            return
        differs = assessment.history is not self.history or type(step) is not type(self.step)
        self.assessment, self.step = assessment, step
        unfinished = str(journal.path.resolve()) if step else ""
        if assessment.plan is not None and self._preferences.unfinished != unfinished:
            self._preferences.change(unfinished=unfinished)
        if assessment.plan is not None and step is None and not (self._run.busy or self.assessing):
            with suppress(InputError):
                issue_verdict(journal, assessment)
        if differs:
            self._announce()
        self._catch_up()
        if self._when_assessed is not None and not (self._run.busy or self.assessing):
            then, self._when_assessed = self._when_assessed, None
            then()

    def _announce(self) -> None:
        self._was_assessing = self.assessing
        self.changed.emit()
