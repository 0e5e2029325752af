"""A 34970A with the probe's three diodes and a thermometer on its first card."""

import random
import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from compliance.facts.bench import ReadoutSettings
from instruments.simulated.scpi_device import Refusal, ScpiDevice, number_in, switch_in
from instruments.simulated.world import World

# The diodes' resistive leads, which a 10 MΩ input loads.
_SOURCE_MOHM = 5.0
_LOADING = {False: 10 / (10 + _SOURCE_MOHM), True: 1.0}
_RELAY_S = 0.015
# The gain of the scaling that someone has stored.
_SCALE = 1.25


@dataclass
class _Channel:
    thermometer: bool = False
    range_v: float = 10.0
    integration_s: float = 0.02
    delay_s: float = 0.0
    high_impedance: bool = False
    autozero: bool = True
    scaled: bool = False
    unit: str = "C"


class SimulatedReadout(ScpiDevice):
    identity = "HEWLETT-PACKARD,34970A,0,13-2-2"

    def __init__(self, world: World, wiring: ReadoutSettings) -> None:
        super().__init__(world.clock)
        self._world, self._wiring = world, wiring
        # Of the socket that it is plugged into.
        self.mains_hz: int = wiring.mains_hz
        self._keep({"TRIG:SOUR": ("IMM", "BUS"), "TRIG:COUN": ("1", "3")})
        self.reset()
        self._handlers |= {
            "CONF:VOLT:DC": lambda argument: self._configure(argument, _Channel(range_v=number_in(argument))),
            "CONF:TEMP": lambda argument: self._configure(argument, _Channel(thermometer=True)),
            "SENS:VOLT:DC:NPLC": self._set_cycles,
            "SENS:VOLT:DC:NPLC?": lambda argument: ",".join(
                f"{self._channels[number].integration_s * self.mains_hz:+.8E}" for number in _listed(argument)
            ),
            "SYST:LFR?": lambda _: f"{self.mains_hz:+}",
            "ROUT:SCAN": self._set_scan,
            "READ?": self._read,
        }
        self._handlers |= {f"FORM:READ:{field}": lambda _: None for field in ("CHAN", "TIME", "UNIT", "ALAR")}
        self._keep_by_channel("SENS:VOLT:DC:APER", "integration_s", number_in)
        self._keep_by_channel("ROUT:CHAN:DEL", "delay_s", number_in)
        self._keep_by_channel("INP:IMP:AUTO", "high_impedance", switch_in)
        self._keep_by_channel("SENS:ZERO:AUTO", "autozero", switch_in)
        self._keep_by_channel("CALC:SCAL:STAT", "scaled", switch_in)
        self._keep_by_channel("UNIT:TEMP", "unit", lambda argument: argument[0])

    def reset(self) -> None:
        super().reset()
        self._channels: dict[int, _Channel] = {}
        self._scan: list[int] = []

    def leave_as_found(self, dice: random.Random) -> None:
        super().leave_as_found(dice)
        self.mains_hz = dice.choice((50, 60))
        for number in (*self._wiring.diode_channels, self._wiring.temperature_channel):
            self._channels[number] = _Channel(
                thermometer=number == self._wiring.temperature_channel,
                integration_s=dice.choice((0.02, 1, 10)) / self.mains_hz,
                high_impedance=dice.random() < 0.5,
                autozero=dice.random() < 0.5,
                scaled=dice.random() < 0.5,
                unit=dice.choice("CF"),
            )
        self._scan = sorted(self._channels)

    def _keep_by_channel(self, header: str, name: str, parse: Callable[[str], object]) -> None:
        self._handlers[header] = lambda argument: self._set_channels(argument, name, parse(argument))
        self._handlers[f"{header}?"] = partial(self._get_channels, name)

    def _get_channels(self, name: str, argument: str) -> str:
        values = [getattr(self._channels[number], name) for number in _listed(argument)]
        return ",".join(value if isinstance(value, str) else f"{value:g}" for value in values)

    def _configure(self, argument: str, fresh: _Channel) -> None:
        self._channels |= {number: _Channel(**vars(fresh)) for number in _listed(argument)}
        self._set_scan(argument)

    def _set_scan(self, argument: str) -> None:
        self._scan = sorted(_listed(argument))

    def _set_cycles(self, argument: str) -> None:
        if number_in(argument) not in (0.02, 0.2, 1, 2, 10, 20, 100, 200):
            raise ValueError(argument)
        self._set_channels(argument, "integration_s", number_in(argument) / self.mains_hz)

    def _set_channels(self, argument: str, name: str, value: object) -> None:
        for number in _listed(argument):
            setattr(self._channels[number], name, value)

    def _read(self, _: str) -> str:
        if self.settings["TRIG:SOUR"] != "IMM":
            raise Refusal('-214,"Trigger deadlock"')
        diodes = self._wiring.diode_channels
        volts = dict(zip(diodes, self._world.diode_volts(self._channels[diodes[0]].integration_s), strict=True))
        # The probe was calibrated into the input resistance that the bench file names.
        calibrated = _LOADING[self._wiring.high_impedance]
        values, busy_s = [], 0.0
        for number in self._scan:
            channel = self._channels[number]
            busy_s += _RELAY_S + channel.delay_s + channel.integration_s
            if channel.thermometer:
                value = self._world.temperature_c() if number == self._wiring.temperature_channel else 9.9e37
                values.append((value if channel.unit == "C" else 1.8 * value + 32) * _SCALE**channel.scaled)
                continue
            value = volts.get(number, 0.0) * _LOADING[channel.high_impedance] / calibrated
            values.append(value * _SCALE**channel.scaled if abs(value) <= 1.2 * channel.range_v else 9.9e37)
        self._work(busy_s)
        return ",".join([f"{value:+.8E}" for value in values] * int(self.settings["TRIG:COUN"]))


def _listed(argument: str) -> list[int]:
    spans = re.findall(r"(\d+)(?::(\d+))?", argument[argument.index("(@") :])
    return [number for first, last in spans for number in range(int(first), int(last or first) + 1)]
