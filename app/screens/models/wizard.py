"""The ways into the wizard: a new test, or one that was begun earlier."""

from pathlib import Path

from PySide6.QtCore import QObject, Signal

from app.bench.bench_file import bench_from, example_bench
from app.screens.models.background import Background
from app.screens.models.bench import BenchModel
from app.screens.models.drafts import Drafts
from app.screens.models.session import SessionModel
from app.session.plans import example_plan
from app.session.recovery import recorded_setup
from compliance.basics.errors import InputError
from compliance.facts.bench import Bench
from compliance.facts.plan import Plan


class Wizard(QObject):
    # With the stage whose page the operator should see.
    entered = Signal(str)

    def __init__(self, session: SessionModel, drafts: Drafts, bench: BenchModel, background: Background) -> None:
        super().__init__()
        self._session, self._drafts, self._bench, self._background = session, drafts, bench, background

    def new_test(self) -> None:
        self._session.close()
        self._bench.give_back()
        self._drafts.start_afresh()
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
        self._take_up(path, to_correct=False)

    def correct_test(self, path: Path) -> None:
        """Even an approved one. Its approval stands until a correction is recorded."""
        self._take_up(path, to_correct=True)

    def _take_up(self, path: Path, to_correct: bool) -> None:
        """Checking a long test's hash chain takes seconds."""

        def reopen(setup: tuple[Bench | None, Plan | None]) -> None:
            try:
                # Unless another test was begun meanwhile.
                if self._session.journal is None:
                    self._session.reopen(path, *setup, to_correct)
                    self._session.when_assessed(lambda: self._arrive("setup" if to_correct else ""))
            except InputError as error:
                self._background.failed.emit(error)

        self._session.close()
        self._background.submit("take up", lambda: recorded_setup(path), reopen)

    def _arrive(self, stage: str = "") -> None:
        step = self._session.step
        self._drafts.adopt(self._session.assessment)
        self.entered.emit(stage or (step.stage if step else "result"))
