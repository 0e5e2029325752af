"""A CMW500, with the simulated handset at the other end of its call."""

from dataclasses import dataclass, field
from functools import partial

from instruments.channel_numbers import bands_of
from instruments.cmw500 import SYSTEMS
from instruments.simulated.scpi_device import ScpiDevice, switch_in
from instruments.simulated.world import World

_SWITCHING_S, _REGISTERING_S, _CALLING_S = 1.0, 4.0, 1.0
# Until it is told to use its highest power, a handset near the antenna uses very little.
_CLOSED_LOOP_DBM = 0.0
_REGISTERED = {"lte": "ATT", "wcdma": "REG", "gsm": "SYNC"}
# The headers of the band, the uplink channel, the power cap and the power control; then the others.
_HEADERS = {
    "lte": "BAND RFS:CHAN:UL UL:PMAX UL:PUSC:TPC:SET DMOD CELL:BAND:DL DL:RSEP:LEV CONN:ASEM CONN:STYP CONN:RMC:UL "
    "CONN:RMC:RBP:UL",
    "wcdma": "CARR:BAND RFS:CARR:CHAN:UL UL:MUEP UL:TPC:SET RFS:CARR:COP CONN:UET CONN:TMOD:TYPE",
    "gsm": "BAND:BCCH RFS:CHAN:TCH RFS:PMAX:BCCH RFS:PCL:TCH:CSW RFS:LEV:BCCH",
}


@dataclass
class _Cell:
    on: bool = False
    switched_s: float = -1e9
    called_s: float | None = None
    settings: dict[str, str] = field(default_factory=dict)


class SimulatedCmw(ScpiDevice):
    identity = "Rohde&Schwarz,CMW,1201.0002k50/000000,simulated"
    no_error = '0,"No error"'

    def __init__(self, world: World) -> None:
        super().__init__(world.clock)
        self._world = world
        self._cells = {system: _Cell() for system in SYSTEMS}
        for system, (prefix, switching) in SYSTEMS.items():
            self._handlers |= {f"CONF:{prefix}:{h}": partial(self._set, system, h) for h in _HEADERS[system].split()}
            self._handlers |= {
                f"SOUR:{prefix}:CELL:STAT": partial(self._switch, system),
                f"SOUR:{prefix}:CELL:STAT:ALL?": partial(self._cell_state, system),
                f"FETC:{prefix}:{switching}:STAT?": partial(self._call_state, system),
                f"CALL:{prefix}:{switching}:ACT": partial(self._call, system),
            }

    def reset(self) -> None:
        self.drop_call()
        self._cells = {system: _Cell() for system in SYSTEMS}

    def drop_call(self) -> None:
        for cell in self._cells.values():
            if cell.called_s is not None:
                cell.called_s = None
                self._world.fall_silent()

    def _set(self, system: str, header: str, value: str) -> None:
        self._cells[system].settings[header] = value
        if self._cells[system].called_s is not None:
            self._transmit(system)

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

    def _call_state(self, system: str, _: str) -> str:
        cell, now_s = self._cells[system], self.clock.ticks_s()
        if cell.called_s is not None:
            return "CEST" if now_s > cell.called_s + _CALLING_S else "CONN"
        return "OFF" if not cell.on else _REGISTERED[system] if now_s > cell.switched_s + _REGISTERING_S else "ON"

    def _call(self, system: str, action: str) -> None:
        if action == "DISC":
            self.drop_call()
        elif self._call_state(system, "") == _REGISTERED[system]:
            self._transmit(system)
            self._cells[system].called_s = self.clock.ticks_s()
        else:
            raise ValueError(action)

    def _transmit(self, system: str) -> None:
        """On the channel and at the power that came over the wire."""
        settings, job = self._cells[system].settings, self._world.job
        name, channel, cap, control = (settings.get(header, "") for header in _HEADERS[system].split()[:4])
        band = {band.name or f"OB{band.number}": band for band in bands_of(system)}[name]
        if job is not None:
            signal = self._world.truth.sent(job.signal)
            highest = control in ("MAXP", "ALL1", str(band.highest_power_level))
            cap_dbm = signal.power_dbm if system == "gsm" else float(cap or 10)
            power_dbm = min(signal.power_dbm, cap_dbm) if highest else _CLOSED_LOOP_DBM
            self._world.transmit(
                signal.model_copy(update={"frequency_mhz": band.frequency_of(int(channel)), "power_dbm": power_dbm})
            )
