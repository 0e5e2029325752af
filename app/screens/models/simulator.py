"""The simulated bench's controls: how fast its clock runs, and who answers the prompts."""

from PySide6.QtCore import QObject

from app.screens.models.bench import BenchModel
from app.screens.models.operator import WindowOperator
from app.screens.models.right_of_way import RightOfWay
from app.screens.models.session import SessionModel
from instruments.clock import FLAT_OUT

# A simulated single scan is there to be watched; a whole test, to be over in a few minutes.
SCAN_SPEED, TEST_SPEED = 20.0, 100.0
_PROMPT_GLANCE_S = 1.0


class SimulatorModel(QObject):
    def __init__(
        self, bench: BenchModel, session: SessionModel, operator: WindowOperator, right_of_way: RightOfWay
    ) -> None:
        super().__init__()
        self._bench, self._session, self._operator = bench, session, operator
        self.speed, self.unattended = SCAN_SPEED, True
        self._right_of_way = right_of_way
        bench.changed.connect(self._apply)
        session.switched.connect(self._apply)
        session.switched.connect(self._follow_journal)
        session.test_opened.connect(self._hasten)
        self._apply()

    @property
    def has_virtual_clock(self) -> bool:
        return self._bench.assembly.virtual_clock is not None

    @property
    def can_answer_prompts(self) -> bool:
        return self._bench.current.readout.driver == "simulated"

    def set_speed(self, speed: float) -> None:
        self.speed = speed
        self._apply()

    def set_unattended(self, unattended: bool) -> None:
        self.unattended = unattended
        self._apply()

    def _follow_journal(self) -> None:
        if self._session.journal is not None:
            self._session.journal.listeners.append(self._give_way)

    def _give_way(self, _: object) -> None:
        """Between two readings. A real bench is never kept waiting, and leaves the window time enough."""
        if self.has_virtual_clock:
            self._right_of_way.give()

    def _hasten(self) -> None:
        if self.speed == SCAN_SPEED:
            self.set_speed(TEST_SPEED)

    def _apply(self) -> None:
        journal, flat_out = self._session.journal, self.speed == FLAT_OUT
        if (clock := self._bench.assembly.virtual_clock) is not None:
            clock.speed = self.speed
            if journal is not None:
                journal.use_clock(clock)
        if journal is not None:
            journal.group_commits = self.has_virtual_clock and flat_out
        glance_s = 0 if flat_out else _PROMPT_GLANCE_S
        self._operator.unattended_s = glance_s if self.can_answer_prompts and self.unattended else None
