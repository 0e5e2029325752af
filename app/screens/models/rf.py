"""Whether anything transmits, as far as that is known, and what the operator has yet to confirm."""

from typing import Literal

from PySide6.QtCore import QObject, QTimer, Signal

from app.procedure.control import RunState
from app.screens.models.bench import BenchModel
from app.screens.models.run import RunModel
from app.system.preferences import Preferences
from compliance.facts.names import role_name
from instruments.operator import Transmit, rf_reminder
from resources.text import tr

RfState = Literal["on", "may be on", "unknown", "off"]
_POLL_MS = 100


class RfModel(QObject):
    # `state` or `warning` has changed.
    changed = Signal()

    def __init__(self, bench: BenchModel, run: RunModel, preferences: Preferences) -> None:
        super().__init__()
        self._bench, self._run, self._preferences = bench, run, preferences
        self._ledger = bench.rig.rf
        self._inherit(preferences.rf_left_on)
        # Why the operator is being asked to switch off, if they are.
        self._cause: Literal["", "by hand", "earlier"] = "earlier" if self._ledger.may_be_on else ""
        # A source or the positioner did not confirm that it had stopped.
        self.alarm = ""
        self._announced = self.state, self.warning
        bench.changed.connect(self._follow_bench)
        run.changed.connect(self.catch_up)
        run.operator.asked.connect(self.catch_up)
        run.operator.reminded.connect(self._remind)
        run.operator.alerted.connect(self._raise_alarm)
        self._timer = QTimer(self, interval=_POLL_MS)
        self._timer.timeout.connect(self.catch_up)
        self._timer.start()

    @property
    def state(self) -> RfState:
        if self._ledger.in_use and self._run.state is not RunState.STOPPING:
            return "on"
        return "may be on" if self._ledger.may_be_on else "unknown" if self._ledger.unknown else "off"

    @property
    def needs_a_hand(self) -> bool:
        """Stop alone would not end it."""
        return not self._run.operator.left_to_a_person.isdisjoint(self._ledger.left_on_by_hand)

    @property
    def warning(self) -> str:
        """It stands until the operator confirms it, here or at a prompt."""
        roles = self._ledger.may_be_on
        if not roles or self._ledger.in_use or (self._run.busy and not self._cause):
            return self.alarm
        if self._cause == "earlier":
            names = ", ".join(map(role_name, roles))
            return self.alarm or tr("RF was never confirmed off ({sources}). Switch it off by hand.", sources=names)
        by_hand = self._ledger.left_on_by_hand
        lines = [self.alarm, rf_reminder(by_hand) if by_hand else ""]
        return "\n".join(filter(None, lines)) or tr("RF may still be on. Switch it off by hand.")

    @property
    def confirmation(self) -> str:
        """What the operator says to end the warning. An alarm may be about the positioner alone."""
        return tr("It is off") if self._ledger.may_be_on else tr("It is safe")

    def details(self) -> list[str]:
        """A line for each source that is not known to be off."""
        ledger = self._ledger
        remarks = dict.fromkeys(ledger.unknown, tr("not connected, or worked by hand: its state is not known"))
        remarks |= dict.fromkeys(ledger.may_be_on, tr("not yet confirmed off"))
        remarks |= {role: tr("transmitting")} if (role := ledger.in_use) else {}
        return [f"{role_name(role)}: {remark}" for role, remark in remarks.items()]

    def confirm_off(self) -> None:
        self._ledger.confirmed_off(self._ledger.may_be_on)
        if self._run.operator.question is None:
            self._run.operator.left_to_a_person &= set(self._ledger.left_on_by_hand)
        self.alarm = ""
        self.catch_up()

    def catch_up(self) -> None:
        if self._ledger.in_use:
            # Measuring again, so every instrument has answered since.
            self.alarm = ""
        question = self._run.operator.question
        asked_on = question is not None and isinstance(question.prompt, Transmit)
        if asked_on or self._ledger.in_use or not self._ledger.may_be_on:
            self._cause = ""
        self._remember()
        if self._announced != (now := (self.state, self.warning)):
            self._announced = now
            self.changed.emit()

    def shut_down(self) -> None:
        """After the run has ended."""
        self._timer.stop()
        self._remember(ended=True)

    def _remember(self, ended: bool = False) -> None:
        """For the next start. In a run the list only grows, which spares a write for each measurement."""
        drivers, known = self._bench.current.drivers, self._preferences.rf_left_on
        by_hand = self._run.operator.left_to_a_person.intersection(self._ledger.left_on_by_hand)
        # A simulated source ends with the program, but an alarm that nobody has answered does not.
        real = (role for role in self._ledger.may_be_on if self.alarm or drivers[role] not in ("simulated", "manual"))
        roles = {*by_hand, *real}
        if self._run.busy and not ended:
            roles.update(known)
        if roles != set(known):
            self._preferences.change(rf_left_on=tuple(sorted(roles)))

    def _inherit(self, roles: tuple[str, ...]) -> None:
        self._ledger.inherit(roles)
        self._run.operator.left_to_a_person = frozenset(self._ledger.left_on_by_hand)

    def _follow_bench(self) -> None:
        """The new bench cannot vouch for what the old one left on."""
        old, self._ledger = self._ledger, self._bench.rig.rf
        self._inherit(old.may_be_on)
        if old.may_be_on != old.left_on_by_hand:
            self._cause = "earlier"
        self.catch_up()

    def _remind(self) -> None:
        self._cause = self._cause or "by hand"
        self.catch_up()

    def _raise_alarm(self, message: str) -> None:
        self.alarm = message
        self.catch_up()
