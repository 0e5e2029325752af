"""A 34970A with the probe's three diodes and a thermometer on its first card."""

import re
from dataclasses import dataclass

from compliance.facts.bench import ReadoutSettings
from instruments.simulated.scpi_device import ScpiDevice, number_in, switch_in
from instruments.simulated.world import World

# The diodes' resistive leads, which a 10 MΩ input loads.
_SOURCE_MOHM = 5.0
_RELAY_S = 0.015


@dataclass
class _Channel:
    thermometer: bool = False
    range_v: float = 10.0
    integration_s: float = 0.02
    delay_s: float = 0.0
    high_impedance: bool = False


class SimulatedReadout(ScpiDevice):
    identity = "HEWLETT-PACKARD,34970A,0,13-2-2"

    def __init__(self, world: World, wiring: ReadoutSettings) -> None:
        super().__init__(world.clock)
        self._world, self._wiring = world, wiring
        self.reset()
        self._handlers |= {
            "CONF:VOLT:DC": lambda argument: self._configure(argument, _Channel(range_v=number_in(argument))),
            "CONF:TEMP": lambda argument: self._configure(argument, _Channel(thermometer=True)),
            "SENS:VOLT:DC:NPLC": self._set_cycles,
            "SENS:VOLT:DC:APER": lambda argument: self._set(argument, "integration_s", number_in(argument)),
            "ROUT:CHAN:DEL": lambda argument: self._set(argument, "delay_s", number_in(argument)),
            "INP:IMP:AUTO": lambda argument: self._set(argument, "high_impedance", switch_in(argument)),
            "INP:IMP:AUTO?": lambda argument: ",".join(
                str(int(self._channels[number].high_impedance)) for number in _listed(argument)
            ),
            "ROUT:SCAN": self._set_scan,
            "READ?": self._read,
        }
        accepted = (
            "UNIT:TEMP",
            "TRIG:SOUR",
            "TRIG:COUN",
            *(f"FORM:READ:{f}" for f in ("CHAN", "TIME", "UNIT", "ALAR")),
        )
        self._handlers |= dict.fromkeys(accepted, lambda _: None)

    def reset(self) -> None:
        self._channels: dict[int, _Channel] = {}
        self._scan: list[int] = []

    def _configure(self, argument: str, fresh: _Channel) -> None:
        self._channels |= {number: _Channel(**vars(fresh)) for number in _listed(argument)}
        self._set_scan(argument)

    def _set_scan(self, argument: str) -> None:
        self._scan = sorted(_listed(argument))

    def _set_cycles(self, argument: str) -> None:
        if number_in(argument) not in (0.02, 0.2, 1, 2, 10, 20, 100, 200):
            raise ValueError(argument)
        self._set(argument, "integration_s", number_in(argument) / self._wiring.mains_hz)

    def _set(self, argument: str, name: str, value: object) -> None:
        for number in _listed(argument):
            setattr(self._channels[number], name, value)

    def _read(self, _: str) -> str:
        channels = {number: self._channels[number] for number in self._scan}
        diodes = self._wiring.diode_channels
        volts = dict(zip(diodes, self._world.diode_volts(self._channels[diodes[0]].integration_s), strict=True))
        values = []
        for number, channel in channels.items():
            self._work(_RELAY_S + channel.delay_s + channel.integration_s)
            if channel.thermometer:
                values.append(self._world.temperature_c() if number == self._wiring.temperature_channel else 9.9e37)
                continue
            # The probe was calibrated into the input resistance that the bench file names.
            loading = [10 / (10 + _SOURCE_MOHM), 1.0]
            value = volts.get(number, 0.0) * loading[channel.high_impedance] / loading[self._wiring.high_impedance]
            values.append(value if abs(value) <= 1.2 * channel.range_v else 9.9e37)
        return ",".join(f"{value:+.8E}" for value in values)


def _listed(argument: str) -> list[int]:
    spans = re.findall(r"(\d+)(?::(\d+))?", argument[argument.index("(@") :])
    return [number for first, last in spans for number in range(int(first), int(last or first) + 1)]
