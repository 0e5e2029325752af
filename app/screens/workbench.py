"""The bench and the open test, as the pages see them. It outlives any one window."""

from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import TypeVar

from PySide6.QtCore import QObject, QTimer, Signal

from app.bench.assembly import Assembly, assemble, fully_simulated
from app.bench.bench_file import save_bench
from app.files.text import about_file
from app.procedure.automatic import run_steps
from app.procedure.entries import Entries, record_plan
from app.procedure.rig import Rig
from app.screens.background import Background
from app.screens.drafts import Drafts, draft_of
from app.screens.live_feed import LiveFeed
from app.screens.runner import Runner
from app.screens.window_operator import WindowOperator
from app.session.journal import Journal
from app.session.recovery import recorded_setup
from app.session.signing import issue_verdict
from app.system.folders import new_session_path
from app.system.preferences import Preferences
from compliance.assessment.assess import Assessment
from compliance.assessment.catalogue import Stage
from compliance.basics.errors import InputError
from compliance.facts.bench import Bench
from compliance.history.index import History
from compliance.schedule.planner import next_step
from compliance.schedule.steps import Combine, RecordRoom, Step
from instruments.clock import FLAT_OUT
from instruments.errors import Stopped
from instruments.simulated.bench import SimulatedBench
from resources.text import tr

Result = TypeVar("Result")
_FRAME_INTERVAL_MS = 100
_FRAMES_PER_TICK = 10
_TICKS_PER_ASSESSMENT = 30
_PROMPT_GLANCE_S = 1.0
# A simulated single scan is there to be watched; a whole test, to be over in a few minutes.
SCAN_SPEED, TEST_SPEED = 20.0, 100.0


class Workbench(QObject):
    # The assessment or the run's state has changed.
    changed = Signal()
    ticked = Signal()
    failed = Signal(object)
    cautioned = Signal(str)
    # A page's key.
    navigated = Signal(str)
    # A session or a scan file, to be looked at.
    opened = Signal(object)

    def __init__(self, bench: Bench, preferences: Preferences, bench_file: Path) -> None:
        """Changes to the bench are remembered in `bench_file`."""
        super().__init__()
        self.preferences, self.bench_file = preferences, bench_file
        self.background, self.operator = Background(), WindowOperator()
        self.feed, self._runner = LiveFeed(self.background), Runner(self.operator)
        self.drafts = Drafts(draft_of(bench))
        self.drafts.start_afresh(bench)
        self.journal: Journal | None = None
        self.assessment = Assessment(History(()))
        self.step: Step | None = None
        self.speed, self.unattended = SCAN_SPEED, True
        self._own_bench = bench
        self._assembly: Assembly = assemble(bench, self.operator)
        self._then: Callable[[], object] | None = None
        self._submitted = self.assessment.history
        self._seen: object = None
        self._frames = 0
        self.background.failed.connect(self.failed)
        self._runner.ended.connect(self._end_work)
        self._timer = QTimer(self, interval=_FRAME_INTERVAL_MS)
        self._timer.timeout.connect(self._on_timer)
        self._timer.start()
        self.set_speed(self.speed)

    @property
    def rig(self) -> Rig:
        return self._assembly.rig

    @property
    def bench(self) -> Bench:
        return self.rig.bench

    @property
    def history(self) -> History:
        return self.assessment.history

    @property
    def busy(self) -> bool:
        return self._runner.busy

    @property
    def assessing(self) -> bool:
        """The journal is ahead of the assessment, so the next step is not known."""
        return self.journal is not None and self.journal.history.log != self.history.log

    @property
    def simulation(self) -> SimulatedBench | None:
        return self._assembly.simulation

    @property
    def has_virtual_clock(self) -> bool:
        return self._assembly.virtual_clock is not None

    def now_s(self) -> float:
        return self.rig.station.clock.now_s()

    def rig_for(self, bench: Bench) -> Rig:
        """For planning on a bench that is still a draft."""
        return self.rig if bench == self.bench else assemble(bench, self.operator).rig

    def set_speed(self, speed: float) -> None:
        self.speed = speed
        if (clock := self._assembly.virtual_clock) is not None:
            clock.speed = speed
            clock.skip_to(self.journal.last_time_s if self.journal else 0)
        if self.journal is not None:
            self.journal.clock = self.rig.station.clock
            self.journal.group_commits = fully_simulated(self.bench) and speed == FLAT_OUT
        glance_s = 0 if speed == FLAT_OUT else _PROMPT_GLANCE_S
        self.operator.unattended_s = glance_s if self.bench.readout.driver == "simulated" and self.unattended else None

    def use_bench(self, bench: Bench, remember: bool = False) -> None:
        if bench != self.bench:
            self.rig.station.close()
            self._assembly = assemble(bench, self.operator)
            self.set_speed(self.speed)
            if remember:
                self._own_bench = bench
                save_bench(self.bench_file, bench)
            else:
                self.drafts.adopt_bench(bench)

    def save_bench(self) -> None:
        """The draft becomes the bench; an open test uses it from its next measurement on."""
        if self.busy:
            raise InputError(tr("The bench is at work."))
        self.use_bench(self.drafts.valid_bench(), remember=True)
        if self.journal is not None:
            self.rig.record_bench(self.journal)
        self._seen = None
        self._catch_up()

    def new_test(self) -> None:
        self.close_session()
        self.drafts.start_afresh(self.bench)
        self.navigated.emit("setup")

    def create_session(self, subject: str) -> Journal:
        self.close_session()
        with about_file(folder := self.preferences.sessions):
            folder.mkdir(parents=True, exist_ok=True)
        return self._adopt(Journal.create(new_session_path(folder, subject), self.rig.station.clock))

    def continue_session(self, path: Path) -> None:
        """On the bench that it was begun on, and at the page where it stands."""
        self.close_session()
        bench, plan = recorded_setup(path)
        if plan is None:
            raise InputError(tr("This session holds no test."))
        journal = self._adopt(Journal.reopen(path, self.rig.station.clock))
        self.use_bench(bench or self.bench)
        self.set_speed(TEST_SPEED if self.speed == SCAN_SPEED else self.speed)
        self.feed.show_measurement(max(journal.history.measurements, default=0))

        def arrive() -> None:
            self.drafts.adopt(self.assessment)
            self.navigated.emit(self.step.stage if self.step else "result")

        self._then = arrive
        self._catch_up()

    def close_session(self) -> None:
        if self.busy:
            raise InputError(tr("The bench is at work."))
        if self.journal is not None:
            self._close_journal(self.journal)
            self.use_bench(self._own_bench)
            self.assessment, self.step = Assessment(History(())), None
            self.feed.follow(None)
            self.changed.emit()

    def drafts_differ(self) -> bool:
        drafts, assessment = self.drafts, self.assessment
        return (drafts.valid_plan(), drafts.valid_bench(), drafts.valid_room()) != (
            assessment.plan,
            assessment.bench,
            assessment.room,
        )

    def record_drafts(self, then: Callable[[], object]) -> None:
        """Begins the test if it has not begun."""
        plan, bench, room = self.drafts.valid_plan(), self.drafts.valid_bench(), self.drafts.valid_room()
        journal = self.journal
        if journal is None or self.assessment.plan is None:
            journal = self.create_session(plan.device.name)
            self.set_speed(TEST_SPEED if self.speed == SCAN_SPEED else self.speed)
        self.use_bench(bench, remember=True)
        record_plan(self.rig, journal, plan)
        if room != self.assessment.room or isinstance(self.step, RecordRoom):
            Entries(journal, Assessment(journal.history)).room(room)
        self._then = then
        self._catch_up(force=True)

    def enter(self) -> Entries:
        """For recording something that the operator says. The pages follow by themselves."""
        if self.journal is None or self.busy:
            raise InputError(tr("The bench is at work.") if self.busy else tr("No test has been started yet."))
        QTimer.singleShot(0, self, self._catch_up)
        return Entries(self.journal, self.assessment)

    def show_measurement(self, number: int) -> None:
        if not self.busy:
            self.feed.show_measurement(number)

    def run(self, work: Callable[[], object]) -> None:
        """On the procedure's thread."""
        if not self.busy:
            self._runner.start(self.rig, self.journal, work)
            self._catch_up()

    def run_unrecorded(self, work: Callable[[Rig], Result], then: Callable[[Result], object] = lambda _: None) -> None:
        """Work that is no part of a test. `then` follows on the window's thread, if it ends well."""
        if not self.busy:
            rig, results = self.rig, []
            self._runner.start(rig, None, lambda: results.append(work(rig)))
            self._then = lambda: then(results[0])
            self._catch_up()

    def run_stage(self, stage: Stage, combining_only: bool = False) -> None:
        rig, journal = self.rig, self.journal
        if journal is not None:
            self.run(
                lambda: run_steps(
                    rig, journal, lambda step, _: isinstance(step, Combine) if combining_only else step.stage == stage
                )
            )

    def pause_or_resume(self) -> None:
        if self.rig.control.do("pause") or self.rig.control.do("resume"):
            self._catch_up()

    def stop(self) -> None:
        self._runner.stop()
        self._catch_up()

    def abort(self, error: BaseException) -> None:
        """After an error that nothing caught, on any thread. The bench is stopped before anything is drawn."""
        self._runner.stop()
        self.failed.emit(error)

    def reword(self) -> None:
        """The checks and pictures carry text, so a new language needs them made again."""
        frame = self.feed.frame
        self.assessment = Assessment(self.history)
        self._seen = None
        if frame is not None:
            self.feed.show_measurement(frame.measurement.number)
        self._catch_up(force=True)

    def shut_down(self) -> None:
        """Returns once the bench is safe."""
        self._timer.stop()
        self._then = None
        self._runner.stop_and_wait()
        self.background.close()
        self.rig.station.close()
        if self.journal is not None:
            self._close_journal(self.journal)

    def _adopt(self, journal: Journal) -> Journal:
        self.journal = journal
        self.preferences.note_recent(journal.path)
        self.feed.follow(journal)
        self.set_speed(self.speed)
        return journal

    def _close_journal(self, journal: Journal) -> None:
        self.journal = None
        with journal, suppress(InputError):
            issue_verdict(journal, Assessment(journal.history))

    def _end_work(self, error: Exception | None) -> None:
        if error is not None:
            self._then = None
        self._catch_up(force=True)
        if error is not None and not isinstance(error, Stopped):
            self.failed.emit(error)

    def _on_timer(self) -> None:
        self._frames += 1
        if self._frames % _FRAMES_PER_TICK == 0:
            self.ticked.emit()
        # Liquids and readings of the room expire with no record to say so.
        self._catch_up(force=self._frames % (_FRAMES_PER_TICK * _TICKS_PER_ASSESSMENT) == 0 and not self.busy)

    def _catch_up(self, force: bool = False) -> None:
        journal = self.journal
        if journal is not None and (force or journal.history is not self._submitted):
            history, now_s = journal.history, self.now_s()
            self._submitted = history

            def assess() -> tuple[Journal, Assessment, Step | None]:
                assessment = Assessment(history)
                return journal, assessment, next_step(assessment, now_s)

            self.background.submit("assess", assess, lambda found: self._publish(*found))
        if self._seen != (seen := (self.busy, self.rig.control.state, self.assessing)):
            self._seen = seen
            self.changed.emit()
        if journal is None:
            self._follow_up()
        self.feed.catch_up()

    def _publish(self, journal: Journal, assessment: Assessment, step: Step | None) -> None:
        if journal is not self.journal:
            return
        differs = assessment.history is not self.history or type(step) is not type(self.step)
        self.assessment, self.step = assessment, step
        unfinished = str(journal.path.resolve()) if step else ""
        if assessment.plan is not None and self.preferences.unfinished != unfinished:
            self.preferences.change(unfinished=unfinished)
        if assessment.plan is not None and step is None and not (self.busy or self.assessing):
            with suppress(InputError):
                issue_verdict(journal, assessment)
        if differs:
            self._seen = None
        self._catch_up()
        self._follow_up()

    def _follow_up(self) -> None:
        if self._then is not None and not (self.busy or self.assessing):
            then, self._then = self._then, None
            then()
