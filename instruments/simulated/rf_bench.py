"""The system check's generator, which answers in both makers' dialects, and its power meter."""

import math
import random

from instruments.simulated.scpi_device import OFF_OR_ON, ON_OR_OFF, Choices, Refusal, ScpiDevice, number_in, switch_in
from instruments.simulated.world import World

_CABLE_LOSS_DB = 0.3
_HIGHEST_DBM = 27.0
_ZEROING_S, _AVERAGING_S = 8.0, 0.4
_GENERATOR = {
    "FREQ": ("1e9", "2.45e9"),
    "FREQ:MODE": ("CW", "LIST"),
    "FREQ:OFFS": ("0", "1e8"),
    "FREQ:MULT": ("1", "2"),
    "FREQ:REF:STAT": OFF_OR_ON,
    "POW": ("-130", "0", "26"),
    "POW:MODE": ("FIX", "LIST"),
    "POW:OFFS": ("0", "-10", "6"),
    "POW:REF:STAT": OFF_OR_ON,
    "POW:ALC": ON_OR_OFF,
    "CORR:STAT": OFF_OR_ON,
    "UNIT:POW": ("DBM", "DBUV"),
    "OUTP:MOD": ON_OR_OFF,
    "SOUR:POW:LIM:AMPL": ("30",),
}
# What the stored lists, references and tables hold.
_LISTED_HZ, _LISTED_DBM, _REFERENCE_HZ = 1.2e9, 26.0, 5e7
_GENERATOR_SHIFTS_DB = {"POW:REF:STAT": 5.0, "CORR:STAT": 4.5}
_UNLEVELLED_DB, _PULSED_DB, _DBUV_DB = 1.5, -3.0, 107.0
_METER = {
    "UNIT:POW": ("W", "DBM"),
    "FORM": ("ASC", "REAL"),
    "INIT:CONT": OFF_OR_ON,
    "TRIG:SOUR": ("IMM", "BUS", "HOLD"),
    "TRIG:COUN": ("1", "4"),
    "TRIG:DEL:AUTO": ON_OR_OFF,
    "SENS:FREQ": ("5e7", "6e9"),
    "SENS:FUNC": ('"POW:AVG"',),
    "SENS:AVER:COUN:AUTO": ON_OR_OFF,
    "SENS:AVER:COUN": ("4", "1024"),
    "SENS:AVER:STAT": ON_OR_OFF,
    "SENS:AVER:TCON": ("REP", "MOV"),
    "SENS:CORR:DCYC:STAT": OFF_OR_ON,
}
_METERS_OWN: dict[str, Choices] = {
    "keysight": {
        "SENS:CORR:GAIN2": ("0", "3", "-10"),
        **dict.fromkeys(("SENS:CORR:CSET2:STAT", "CALC:GAIN:STAT", "CALC:REL:STAT"), OFF_OR_ON),
    },
    "nrp": {"SENS:CORR:OFFS:STAT": OFF_OR_ON},
}
_METER_SHIFTS_DB = {
    "SENS:CORR:OFFS:STAT": 3.01,
    "SENS:CORR:DCYC:STAT": 6.02,
    "SENS:CORR:CSET2:STAT": 0.8,
    "CALC:GAIN:STAT": 2.0,
    "CALC:REL:STAT": -7.0,
}
# How far the sensor is off for each GHz between the signal and the frequency that it was told.
_SLOPE_DB_PER_GHZ = 0.05


class SimulatedGenerator(ScpiDevice):
    identity = "Agilent Technologies,E8257D,SIM0001,simulated"

    def __init__(self, world: World) -> None:
        super().__init__(world.clock)
        self._world, self._on = world, False
        # The most that any command has made its connector give.
        self.peak_dbm = -math.inf
        self._keep(_GENERATOR)
        self._handlers |= {
            "SOUR:MOD:ALL:STAT": self._handlers["OUTP:MOD"],
            "SOUR:MOD:ALL:STAT?": self._handlers["OUTP:MOD?"],
            # It clamps without a word, which is why the level is read back.
            "POW": lambda argument: self._set(
                "POW", str(min(number_in(argument), _HIGHEST_DBM + self._number("POW:OFFS")))
            ),
            "FREQ?": lambda _: f"{self._number('FREQ'):+.13E}",
            "POW?": lambda _: f"{self._number('POW') + _DBUV_DB * (self.settings['UNIT:POW'] == 'DBUV'):+.8E}",
            "OUTP:STAT": lambda argument: self._switch(switch_in(argument)),
            "OUTP?": lambda _: str(int(self._on)),
        }

    def reset(self) -> None:
        self._switch(False)
        super().reset()

    def leave_as_found(self, dice: random.Random) -> None:
        """Its output may be on, into someone else's load."""
        super().leave_as_found(dice)
        self._on = dice.random() < 0.5

    def _set(self, header: str, value: str) -> None:
        super()._set(header, value)
        self._switch(self._on)

    def _switch(self, on: bool) -> None:
        if on:
            level_dbm = self._connector_dbm()
            self.peak_dbm = max(self.peak_dbm, level_dbm)
            mean_dbm = level_dbm + _PULSED_DB * self._is_on("OUTP:MOD") - _CABLE_LOSS_DB
            self._world.feed_dipole(self._connector_hz() / 1e6, 10 ** (mean_dbm / 10) / 1000)
        elif self._on:
            self._world.fall_silent()
        self._on = on

    def _connector_dbm(self) -> float:
        level_dbm = self._number("POW") - self._number("POW:OFFS")
        if self.settings["POW:MODE"] == "LIST":
            level_dbm = _LISTED_DBM
        level_dbm += sum(shift_db for header, shift_db in _GENERATOR_SHIFTS_DB.items() if self._is_on(header))
        return min(level_dbm + _UNLEVELLED_DB * (not self._is_on("POW:ALC")), self._number("SOUR:POW:LIM:AMPL"))

    def _connector_hz(self) -> float:
        if self.settings["FREQ:MODE"] == "LIST":
            return _LISTED_HZ
        shown_hz = self._number("FREQ") + _REFERENCE_HZ * self._is_on("FREQ:REF:STAT")
        return (shown_hz - self._number("FREQ:OFFS")) / self._number("FREQ:MULT")


class SimulatedPowerMeter(ScpiDevice):
    """A Keysight meter or an NRP sensor: each has offsets that the other lacks."""

    identity = "Agilent Technologies,N1913A,SIM0002,simulated"

    def __init__(self, world: World, driver: str = "keysight") -> None:
        super().__init__(world.clock)
        self._world, self._zero_w, self._ready_s = world, 0.0, 0.0
        self._keep({**_METER, **_METERS_OWN["nrp" if driver == "nrp" else "keysight"]})
        self._handlers |= {
            "CAL:ZERO:AUTO": self._zero,
            "INIT:IMM": self._start,
            "STAT:OPER:COND?": lambda _: "16" if self.clock.ticks_s() < self._ready_s else "0",
            "READ?": lambda argument: self._start(argument) or self._fetch(argument),
            "FETC?": self._fetch,
        }

    def _zero(self, _: str) -> None:
        """Zeroed with RF on, it takes that power for nothing."""
        self._zero_w = self._world.forward_power_w
        self._work(_ZEROING_S)

    def _start(self, _: str) -> str | None:
        if self._is_on("INIT:CONT"):
            raise Refusal('-213,"Init ignored"')
        if self.settings["TRIG:SOUR"] != "IMM":
            raise Refusal('-214,"Trigger deadlock"')
        self._ready_s = self.clock.ticks_s() + _AVERAGING_S
        return None

    def _fetch(self, _: str) -> str:
        if self.settings["FORM"] != "ASC":
            return "#18@3\xb3333333"
        world = self._world
        shift_db = sum(shift_db for header, shift_db in _METER_SHIFTS_DB.items() if self._is_on(header))
        shift_db += number_in(self.settings.get("SENS:CORR:GAIN2", "0")) - world.truth.coupling_db
        if world.job is not None:
            shift_db += _SLOPE_DB_PER_GHZ * (self._number("SENS:FREQ") / 1e9 - world.job.signal.frequency_mhz / 1e3)
        power_w = max(world.forward_power_w - self._zero_w, 1e-12) * 10 ** (shift_db / 10)
        reading = 10 * math.log10(power_w * 1000) if self.settings["UNIT:POW"] == "DBM" else power_w
        return ",".join([f"{reading:+.8E}"] * int(self._number("TRIG:COUN")))
