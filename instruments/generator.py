"""The signal generator that feeds the system check's dipole."""

import math

from compliance.facts.bench import GeneratorSettings
from compliance.facts.job import Signal
from instruments.errors import InstrumentError
from instruments.scpi import ScpiDriver
from instruments.wire import Wire
from resources.text import tr

_OUTPUT = "0|1|ON|OFF"


class ScpiGenerator(ScpiDriver):
    def __init__(self, wire: Wire, settings: GeneratorSettings) -> None:
        super().__init__(wire)
        self._settings = settings

    def connect(self) -> str:
        identity = self.scpi.connect()
        with self.scpi.closing_on_failure():
            self.switch_off()
        return identity

    def supports(self, signal: Signal) -> bool:
        return True

    def switch_on(self, signal: Signal) -> None:
        """Set with RF off, and read back before it goes on."""
        settings, frequency_hz = self._settings, signal.frequency_mhz * 1e6
        plain = ["OUTP:MOD OFF"]
        if settings.driver == "rohde-schwarz":
            plain = ["SOUR:MOD:ALL:STAT OFF", f"SOUR:POW:LIM:AMPL {settings.highest_dbm:g}"]
        self.scpi.configure("OUTP:STAT OFF", *plain, f":FREQ {frequency_hz:.0f} Hz", f":POW {settings.level_dbm:g} dBm")
        (set_hz,), (set_dbm,) = self.scpi.numbers(":FREQ?", 1), self.scpi.numbers(":POW?", 1)
        if not math.isclose(set_hz, frequency_hz, rel_tol=1e-5) or abs(set_dbm - settings.level_dbm) > 0.05:
            cause = tr(
                "It set {frequency:g} MHz at {level:g} dBm, not what was asked.", frequency=set_hz / 1e6, level=set_dbm
            )
            raise InstrumentError("generator", cause, tr("Check its range and the level in the bench file."))
        self.scpi.configure("OUTP:STAT ON")

    def check_on(self) -> None:
        if not self._is_on():
            raise InstrumentError("generator", tr("Its output has gone off."), tr("Look at the instrument's screen."))

    def cut(self) -> None:
        self.scpi.write("OUTP:STAT OFF")

    def switch_off(self) -> None:
        self.cut()
        if self._is_on():
            raise InstrumentError("generator", tr("Its output stays on."), tr("Look at the instrument's screen."))

    def _is_on(self) -> bool:
        return self.scpi.choice("OUTP?", _OUTPUT) in ("1", "ON")
