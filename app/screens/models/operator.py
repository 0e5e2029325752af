"""The operator at the window, as the procedure's thread sees them."""

import threading
from dataclasses import dataclass, field

from PySide6.QtCore import QObject, Signal

from compliance.facts.job import Job
from instruments.errors import Stopped
from instruments.operator import Arrange, Prompt, ReadPower, Recover, Transmit, source_role


@dataclass(eq=False)
class OpenPrompt:
    prompt: Prompt | ReadPower
    answered: threading.Event = field(default_factory=threading.Event)
    number: float = 0.0
    # False while the simulator only shows what it is about to do.
    needs_a_person: bool = True


class WindowOperator(QObject):
    asked = Signal()
    reminded = Signal()
    alerted = Signal(str)

    def __init__(self) -> None:
        super().__init__()
        self.question: OpenPrompt | None = None
        # On a simulated bench: how long the simulated operator leaves a prompt up. None waits for a person.
        self.unattended_s: float | None = None
        self.stopping = threading.Event()
        # The roles that a person switched on. The simulator cannot answer for these.
        self.left_to_a_person: frozenset[str] = frozenset()

    def carry_out(self, prompt: Prompt) -> None:
        unattended = self.unattended_s is not None and not isinstance(prompt, Recover)
        if isinstance(prompt, Arrange) and self.left_to_a_person.intersection(prompt.switch_off):
            unattended = False
        if isinstance(prompt, Transmit) and not unattended:
            self.left_to_a_person |= {source_role(prompt.job)}
        if not unattended or (self.unattended_s and isinstance(prompt, Arrange) and prompt.moves_source):
            self._ask(prompt, self.unattended_s if unattended else None)
        if isinstance(prompt, Arrange):
            self.left_to_a_person -= set(prompt.switch_off)

    def forward_power_w(self, job: Job) -> float:
        return self._ask(ReadPower(job), None)

    def remind_of_rf(self, roles: tuple[str, ...]) -> bool:
        if self.unattended_s is not None and self.left_to_a_person.isdisjoint(roles):
            return True
        self.reminded.emit()
        return False

    def alert(self, message: str) -> None:
        self.alerted.emit(message)

    def _ask(self, prompt: Prompt | ReadPower, timeout_s: float | None) -> float:
        question = self.question = OpenPrompt(prompt, needs_a_person=timeout_s is None)
        self.asked.emit()
        try:
            waited_s = 0.0
            while not question.answered.wait(0.02) and (timeout_s is None or waited_s < timeout_s):
                waited_s += 0.02
                if self.stopping.is_set():
                    raise Stopped
        finally:
            self.question = None
            self.asked.emit()
        return question.number
