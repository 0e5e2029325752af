"""The system check's generator and power meter. Each answers in both makers' dialects."""

import math

from instruments.simulated.scpi_device import ScpiDevice, number_in, switch_in
from instruments.simulated.world import World

_CABLE_LOSS_DB = 0.3
_HIGHEST_DBM = 27.0
_ZEROING_S, _AVERAGING_S = 8.0, 0.4


class SimulatedGenerator(ScpiDevice):
    identity = "Agilent Technologies,E8257D,SIM0001,simulated"

    def __init__(self, world: World) -> None:
        super().__init__(world.clock)
        self._world, self._on = world, False
        self.reset()
        self._handlers |= dict.fromkeys(("OUTP:MOD", "SOUR:MOD:ALL:STAT", "SOUR:POW:LIM:AMPL"), lambda _: None)
        self._handlers |= {
            "FREQ": lambda argument: setattr(self, "_frequency_hz", number_in(argument)),
            # It clamps without a word, which is why the level is read back.
            "POW": lambda argument: setattr(self, "_level_dbm", min(number_in(argument), _HIGHEST_DBM)),
            "FREQ?": lambda _: f"{self._frequency_hz:+.13E}",
            "POW?": lambda _: f"{self._level_dbm:+.8E}",
            "OUTP:STAT": lambda argument: self._switch(switch_in(argument)),
            "OUTP?": lambda _: str(int(self._on)),
        }

    def reset(self) -> None:
        self._frequency_hz, self._level_dbm = 1e9, -130.0
        self._switch(False)

    def _switch(self, on: bool) -> None:
        if on:
            self._world.feed_dipole(self._frequency_hz / 1e6, 10 ** ((self._level_dbm - _CABLE_LOSS_DB) / 10) / 1000)
        elif self._on:
            self._world.fall_silent()
        self._on = on


class SimulatedPowerMeter(ScpiDevice):
    identity = "Agilent Technologies,N1913A,SIM0002,simulated"

    def __init__(self, world: World) -> None:
        super().__init__(world.clock)
        self._world = world
        self.reset()
        accepted = "SENS:FREQ SENS:CORR:GAIN2 INIT:CONT SENS:FUNC SENS:AVER:COUN:AUTO SENS:AVER:COUN SENS:AVER:STAT"
        self._handlers |= dict.fromkeys(accepted.split(), lambda _: None)
        self._handlers |= {
            "UNIT:POW": lambda unit: setattr(self, "_unit", unit),
            "UNIT:POW?": lambda _: self._unit,
            "CAL:ZERO:AUTO": self._zero,
            "INIT:IMM": lambda _: setattr(self, "_ready_s", self.clock.ticks_s() + _AVERAGING_S),
            "STAT:OPER:COND?": lambda _: "16" if self.clock.ticks_s() < self._ready_s else "0",
            "READ?": self._read,
            "FETC?": self._read,
        }

    def reset(self) -> None:
        self._unit, self._zero_w, self._ready_s = "W", 0.0, 0.0

    def _zero(self, _: str) -> None:
        """Zeroed with RF on, it takes that power for nothing."""
        self._zero_w = self._world.forward_power_w
        self._work(_ZEROING_S)

    def _read(self, _: str) -> str:
        power_w = max(self._world.forward_power_w - self._zero_w, 1e-12) / 10 ** (self._world.truth.coupling_db / 10)
        return f"{10 * math.log10(power_w * 1000) if self._unit == 'DBM' else power_w:+.8E}"
