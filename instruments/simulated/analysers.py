"""Network analysers with an open-ended coaxial probe on a cable."""

import random
from collections.abc import Callable

import numpy as np

from compliance.basics.arrays import Complexes, Floats
from compliance.dielectric.coaxial import Aperture
from compliance.facts.base import Pair
from instruments.analysers import dialect_named
from instruments.clock import VirtualClock
from instruments.simulated.device import Device
from instruments.simulated.scpi_device import OFF_OR_ON, ON_OR_OFF, Choices, ScpiDevice, number_in

IDENTITIES = {
    "copper-mountain": "CMT, M5180, 00000000, simulated",
    "ena": "Keysight Technologies,E5071C,SIM0003,simulated",
    "pna": "Keysight Technologies,N5222B,SIM0004,simulated",
    "fieldfox": "Keysight Technologies,N9917A,SIM0005,simulated",
    "rohde-schwarz": "Rohde-Schwarz,ZNB8-2Port,SIM0006,simulated",
}
# Permittivity by frequency in MHz.
Medium = Callable[[Floats], Complexes]
_CABLE_DELAY_S = 1.7e-9
_SWEEP_S = 1.2
_PROCESSING = dict.fromkeys(("CALC1:SMO:STAT", "CALC1:TRAN:TIME:STAT", "CALC1:FILT:TIME:STAT"), OFF_OR_ON)
_BENCH_TOP = {"SENS1:AVER": OFF_OR_ON, "SENS1:SWE:TYPE": ("LIN", "CW"), "OUTP": ON_OR_OFF, **_PROCESSING}
_SETTINGS: dict[str, Choices] = {
    "copper-mountain": _BENCH_TOP | {"CALC1:CONV:STAT": OFF_OR_ON},
    "ena": _BENCH_TOP | {"CALC1:CONV:STAT": OFF_OR_ON},
    "pna": _BENCH_TOP | {"TRIG:SOUR": ("IMM", "EXT"), "CALC1:MATH:FUNC": ("NORM", "DIV")},
    "fieldfox": {
        "SENS:AVER:COUN": ("1", "16"),
        "CALC:MATH:FUNC": ("NORM", "DIV"),
        **dict.fromkeys(("CALC:SMO", "CALC:TRAN:TIME:STAT", "CALC:FILT:TIME:STAT"), OFF_OR_ON),
    },
    "rohde-schwarz": _BENCH_TOP
    | {"TRIG1:SOUR": ("IMM", "EXT"), "SENS1:SWE:COUN": ("1", "5"), "CALC1:MATH:STAT": OFF_OR_ON},
}
_NANOVNA_HIGHEST_HZ = 2.7e9


class CoaxialProbe:
    def __init__(self, radii_mm: Pair) -> None:
        self._radii_mm = radii_mm
        # None is the short.
        self.medium: Medium | None = lambda frequencies_mhz: np.ones(len(frequencies_mhz), dtype=complex)
        self._random = np.random.default_rng(0)

    def s11(self, frequencies_mhz: Floats) -> Complexes:
        """As an uncalibrated port sees it, through a lossy and slightly mismatched cable."""
        at_tip = np.full(len(frequencies_mhz), -1 + 0j)
        if self.medium is not None:
            admittance = Aperture(self._radii_mm).admittance(self.medium(frequencies_mhz), frequencies_mhz)
            load = 3e-5j * frequencies_mhz * admittance
            at_tip = (1 - load) / (1 + load)
        seen = 0.02 + 0.93 * np.exp(-2j * np.pi * frequencies_mhz * 1e6 * _CABLE_DELAY_S) * at_tip / (
            1 - 0.03j * at_tip
        )
        return np.asarray(seen + self._random.normal(0, 2e-5, (len(seen), 2)) @ [1, 1j])


class SimulatedAnalyser(ScpiDevice):
    """It knows its own dialect only, and holds the last sweep until it is told to make another."""

    def __init__(self, clock: VirtualClock, probe: CoaxialProbe, name: str = "pna", highest_hz: float = 8.5e9) -> None:
        super().__init__(clock)
        self.identity, self._probe, self._highest_hz = IDENTITIES[name], probe, highest_hz
        self._defined = False
        self._keep(_SETTINGS[name])
        self.reset()
        dialect = dialect_named(name)
        self._handlers |= {command.split()[0]: lambda _: None for command in dialect.select}
        self._handlers |= {command.split()[0]: self._define for command in dialect.define[-1:]}
        self._handlers |= {
            f"{dialect.sense}:FREQ:STAR": lambda argument: self._span.update(start=number_in(argument)),
            f"{dialect.sense}:FREQ:STOP": lambda argument: self._span.update(stop=number_in(argument)),
            f"{dialect.sense}:SWE:POIN": lambda argument: self._span.update(points=number_in(argument)),
            f"{dialect.sense}:BWID": lambda _: None,
            dialect.sweep[0].replace(";", " ").split()[0]: self._sweep,
            dialect.data.split()[0]: lambda _: ",".join(f"{z.real:+.11E},{z.imag:+.11E}" for z in self._s11),
            dialect.frequencies: lambda _: ",".join(f"{f:+.11E}" for f in self._frequencies_hz()),
        }

    def reset(self) -> None:
        super().reset()
        self._span = {"start": 1e7, "stop": self._highest_hz, "points": 201.0}
        self._s11: Complexes = np.zeros(201, dtype=complex)

    def _define(self, _: str) -> None:
        if self._defined:
            raise ValueError
        self._defined = True

    def _frequencies_hz(self) -> Floats:
        start_hz, stop_hz = (min(self._span[end], self._highest_hz) for end in ("start", "stop"))
        if self.settings.get("SENS1:SWE:TYPE") == "CW":
            stop_hz = start_hz
        return np.linspace(start_hz, stop_hz, int(self._span["points"]))

    def _sweep(self, _: str) -> None:
        if "EXT" in self.settings.values():
            return
        s11 = self._probe.s11(self._frequencies_hz() / 1e6) * (self.settings.get("OUTP") != "0")
        if any(value in ("1", "DIV") for header, value in self.settings.items() if header.startswith("CALC")):
            s11 = _processed(s11)
        averaging = self._is_on("SENS1:AVER") or self.settings.get("SENS:AVER:COUN", "1") != "1"
        self._s11 = (self._s11 + s11) / 2 if averaging and len(s11) == len(self._s11) else s11
        self._work(_SWEEP_S)


class SimulatedNanoVna(Device):
    def __init__(self, clock: VirtualClock, probe: CoaxialProbe, has_scan: bool = True) -> None:
        super().__init__(clock)
        self._probe, self._has_scan = probe, has_scan
        self._typed = ""
        self._processing = {"transform": "off", "smooth": "0"}
        self._frequencies_hz = np.linspace(5e4, 9e8, 101)

    def leave_as_found(self, dice: random.Random) -> None:
        self._processing = {"transform": dice.choice(("off", "on")), "smooth": dice.choice("04")}

    def _on_connect(self) -> None:
        self._send("\r\nNanoVNA Shell\r\nch> ")

    def _on_receive(self, text: str) -> None:
        *commands, self._typed = (self._typed + text).split("\r")
        for command in commands:
            lines = [command, *self._execute(*command.split())] if command.strip() else [""]
            self._send("".join(f"{line}\r\n" for line in lines) + "ch> ", _SWEEP_S if command.startswith("scan") else 0)

    def _execute(self, name: str, *arguments: str) -> list[str]:
        if name in self._processing:
            self._processing[name] = arguments[0]
            return []
        if name == "sweep" or (name == "scan" and self._has_scan):
            if int(arguments[2]) > 101:
                return ["sweep points exceeds range 101"]
            # As in the firmware, only `sweep` keeps to the highest frequency.
            if not 0 < int(arguments[0]) <= int(arguments[1]):
                return ["frequency range is invalid"]
            self._frequencies_hz = np.linspace(int(arguments[0]), int(arguments[1]), int(arguments[2])).round()
            if name == "sweep":
                self._frequencies_hz = self._frequencies_hz.clip(max=_NANOVNA_HIGHEST_HZ)
            name = "resume" if name == "sweep" else "both"
        columns = {"frequencies": slice(1), "data": slice(1, 3), "both": slice(3)}
        if name in columns:
            s11 = self._probe.s11(self._frequencies_hz.clip(max=_NANOVNA_HIGHEST_HZ) / 1e6)
            plain = self._processing == {"transform": "off", "smooth": "0"}
            points = zip(self._frequencies_hz, s11 if plain else _processed(s11), strict=True)
            return [" ".join([f"{f:.0f}", f"{z.real:.9f}", f"{z.imag:.9f}"][columns[name]]) for f, z in points]
        return {"version": ["1.2.simulated"], "resume": []}.get(name, [f"{name}?"])


def _processed(s11: Complexes) -> Complexes:
    """Stands for smoothing, gating and the like: each point is mixed with its neighbours."""
    return np.asarray(np.convolve(s11, np.ones(25) / 25, "same"))
