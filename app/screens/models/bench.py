"""The bench in use, with its instruments assembled."""

from pathlib import Path

from PySide6.QtCore import QObject, Signal

from app.bench.assembly import assemble
from app.bench.bench_file import save_bench
from app.procedure.rig import Rig
from app.screens.models.operator import WindowOperator
from compliance.facts.bench import Bench


class BenchModel(QObject):
    changed = Signal()
    # Another bench than the laboratory's own has come into use, or has been given back.
    swapped = Signal()

    def __init__(self, bench: Bench, file: Path, operator: WindowOperator) -> None:
        """The laboratory's own bench is remembered in `file`."""
        super().__init__()
        self.file, self._own, self._operator = file, bench, operator
        self.assembly = assemble(bench, operator)
        # An example's bench is in use, so no change to it is remembered.
        self.on_loan = False

    @property
    def rig(self) -> Rig:
        return self.assembly.rig

    @property
    def current(self) -> Bench:
        return self.rig.bench

    def now_s(self) -> float:
        return self.rig.station.clock.now_s()

    def rig_for(self, bench: Bench) -> Rig:
        """For planning on a bench that is still a draft."""
        return self.rig if bench == self.current else assemble(bench, self._operator).rig

    def keep(self, bench: Bench) -> None:
        """Pages go through `SessionModel`, so that an open session hears of it."""
        if bench != self.current:
            self._use(bench)
            if not self.on_loan:
                self._own = bench
                save_bench(self.file, bench)

    def borrow(self, bench: Bench) -> None:
        """For as long as a session that was begun on it is open."""
        if bench != self.current:
            self._use(bench)
            self.swapped.emit()

    def lend(self, bench: Bench) -> None:
        """For an example."""
        self.on_loan = True
        self.borrow(bench)

    def take_up(self, bench: Bench) -> None:
        """A session's. One that is plainly not the laboratory's is only on loan."""
        own = self._own
        self.on_loan = bench.simulated and (bench.drivers != own.drivers or bench.shell.sections != own.shell.sections)
        self.borrow(bench)

    def give_back(self) -> None:
        self.on_loan = False
        self.borrow(self._own)

    def disconnect_instruments(self) -> None:
        self.rig.station.close()

    def _use(self, bench: Bench) -> None:
        self.disconnect_instruments()
        self.assembly = assemble(bench, self._operator)
        self.changed.emit()
