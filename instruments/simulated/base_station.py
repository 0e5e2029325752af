"""A CMW500, with the simulated handset at the other end of its call."""

import random
from dataclasses import dataclass
from functools import partial

from instruments.cmw500_calls import PREFIXES
from instruments.simulated.cells import SETTINGS, signal_in_call
from instruments.simulated.scpi_device import Refusal, ScpiDevice, switch_in
from instruments.simulated.world import World

_SWITCHING_S, _REGISTERING_S, _CALLING_S = 1.0, 4.0, 1.0
# The state of a registered handset, and of one in a call.
_STATES = {
    ("lte", "PSW"): ("ATT", "CEST"),
    ("wcdma", "CSW"): ("REG", "CEST"),
    ("gsm", "CSW"): ("SYNC", "CEST"),
    ("gsm", "PSW"): ("ATT", "TBF"),
}


@dataclass
class _Cell:
    on: bool = False
    switched_s: float = -1e9


@dataclass(frozen=True)
class _Call:
    system: str
    switching: str
    started_s: float


class SimulatedCmw(ScpiDevice):
    identity = "Rohde&Schwarz,CMW,1201.0002k50/000000,simulated"
    no_error = '0,"No error"'

    def __init__(self, world: World) -> None:
        super().__init__(world.clock)
        self._world = world
        self._cells = {system: _Cell() for system in PREFIXES}
        self._call: _Call | None = None
        for system, prefix in PREFIXES.items():
            self._keep({f"CONF:{prefix}:{header}": values for header, values in SETTINGS[system].items()})
            self._handlers[f"SOUR:{prefix}:CELL:STAT"] = partial(self._switch, system)
            self._handlers[f"SOUR:{prefix}:CELL:STAT:ALL?"] = partial(self._cell_state, system)
        for system, switching in _STATES:
            self._handlers[f"FETC:{PREFIXES[system]}:{switching}:STAT?"] = partial(self._call_state, system, switching)
            self._handlers[f"CALL:{PREFIXES[system]}:{switching}:ACT"] = partial(self._act, system, switching)
        self._handlers["CONF:GSM:SIGN:RFS:LEV:BCCH"] = _without_separate_bcch

    def reset(self) -> None:
        self.drop_call()
        super().reset()
        self._cells = {system: _Cell() for system in PREFIXES}

    def leave_as_found(self, dice: random.Random) -> None:
        super().leave_as_found(dice)
        self._cells[dice.choice(list(PREFIXES))].on = dice.random() < 0.5

    def drop_call(self) -> None:
        if self._call is not None:
            self._call = None
            self._world.fall_silent()

    def _set(self, header: str, value: str) -> None:
        super()._set(header, value)
        if self._call is not None:
            self._transmit(self._call)

    def _switch(self, system: str, argument: str) -> None:
        cell = self._cells[system]
        if cell.on != switch_in(argument):
            self.drop_call()
            cell.on, cell.switched_s = not cell.on, self.clock.ticks_s()

    def _cell_state(self, system: str, _: str) -> str:
        cell = self._cells[system]
        return (
            f"{'ON' if cell.on else 'OFF'},{'ADJ' if self.clock.ticks_s() > cell.switched_s + _SWITCHING_S else 'PEND'}"
        )

    def _call_state(self, system: str, switching: str, _: str) -> str:
        cell, call, now_s = self._cells[system], self._call, self.clock.ticks_s()
        registered, connected = _STATES[system, switching]
        if call is not None and (call.system, call.switching) == (system, switching):
            return connected if now_s > call.started_s + _CALLING_S else "CONN"
        if not cell.on or ((system, switching) == ("gsm", "PSW") and not self._is_on("CONF:GSM:SIGN:CELL:PSD")):
            return "OFF"
        return registered if now_s > cell.switched_s + _REGISTERING_S else "ON"

    def _act(self, system: str, switching: str, action: str) -> None:
        if action == "DISC":
            self.drop_call()
        elif self._call_state(system, switching, "") == _STATES[system, switching][0]:
            call = _Call(system, switching, self.clock.ticks_s())
            self._transmit(call)
            self._call = call
        else:
            raise ValueError(action)

    def _transmit(self, call: _Call) -> None:
        """As this instrument is set, whatever the plan says."""
        if (job := self._world.job) is not None:
            cell = {header: self.settings[f"CONF:{PREFIXES[call.system]}:{header}"] for header in SETTINGS[call.system]}
            usual = self._world.truth.sent(job.signal)
            self._world.transmit(signal_in_call(call.system, call.switching == "PSW", cell, usual))


def _without_separate_bcch(_: str) -> None:
    raise Refusal('-221,"Settings conflict"')
