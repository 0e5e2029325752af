"""The ways into the wizard: a new test, or one that was begun earlier."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, Signal

from app.bench.bench_file import bench_from, example_bench
from app.screens.models.background import Background
from app.screens.models.bench import BenchModel
from app.screens.models.drafts import Drafts
from app.screens.models.rescue import Rescue, Rescued
from app.screens.models.session import SessionModel
from app.session.beginnings import Beginning
from app.session.plans import example_plan
from app.session.recovery import recorded_setup
from compliance.basics.errors import InputError
from compliance.facts.bench import Bench
from compliance.facts.plan import Plan

# With more measurements than this, a test is taken up at its overview.
_LONG_TEST = 24


class Wizard(QObject):
    # With the stage whose page the operator should see.
    entered = Signal(str)

    def __init__(
        self, session: SessionModel, drafts: Drafts, bench: BenchModel, background: Background, rescue: Rescue
    ) -> None:
        super().__init__()
        self._rescue = rescue
        self._session, self._drafts, self._bench, self._background = session, drafts, bench, background

    def new_test(self, beginning: Beginning | None = None) -> None:
        self._session.close()
        self._bench.give_back()
        if beginning is None:
            self._drafts.start_afresh()
        else:
            self._drafts.begin(beginning)
        self.entered.emit("setup")

    def try_example(self, name: str) -> None:
        """Always on a simulated bench of its own, whatever the laboratory has."""
        plan, bench = example_plan(name), example_bench(name) or bench_from({})
        self._session.close()
        self._bench.lend(bench)
        self._drafts.adopt_bench(bench)
        self._drafts.start_afresh(plan)
        self.entered.emit("setup")

    def continue_test(self, path: Path) -> None:
        self._take_up(path, False, self._arrive)

    def correct_test(self, path: Path) -> None:
        """Even an approved one. Its approval stands until a correction is recorded."""
        self._take_up(path, True, partial(self._arrive, "setup"))

    def restore(self) -> None:
        """The drafts that were unsaved when the program last ended, with the test that they belong to."""
        if (rescued := self._rescue.offered) is None:
            return
        if rescued.session is not None and rescued.session.is_file():
            self._take_up(rescued.session, False, partial(self._restore, rescued))
        else:
            self._session.close()
            self._bench.give_back()
            self._restore(rescued)

    def _restore(self, rescued: Rescued) -> None:
        self._rescue.restore(rescued)
        self.entered.emit("setup" if rescued.plan or rescued.room else "bench")

    def _take_up(self, path: Path, to_correct: bool, arrive: Callable[[], object]) -> None:
        """Checking a long test's hash chain takes seconds."""

        def reopen(setup: tuple[Bench | None, Plan | None]) -> None:
            try:
                # Unless another test was begun meanwhile.
                if self._session.journal is None:
                    self._session.reopen(path, *setup, to_correct)
                    self._session.when_assessed(arrive)
            except InputError as error:
                self._background.failed.emit(error)

        self._session.close()
        self._background.submit("take up", lambda: recorded_setup(path), reopen)

    def _arrive(self, stage: str = "") -> None:
        step = self._session.step
        if not stage and step is not None and len(self._session.assessment.needs) > _LONG_TEST:
            stage = "overview"
        self.entered.emit(stage or (step.stage if step else "result"))
