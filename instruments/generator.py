"""The signal generator that feeds the system check's dipole."""

import math

from compliance.facts.bench import GeneratorSettings
from compliance.facts.job import Signal
from instruments.errors import InstrumentError
from instruments.scpi import ScpiDriver
from instruments.scpi_settings import Setting, confirm, establish, settings_of
from instruments.wire import Wire
from resources.text import tr

_OUTPUT = "0|1|ON|OFF"
# Each of these puts the connector at another level or frequency than the one that is set and read back.
_UNSHIFTED = [
    Setting("POW:OFFS", "0", "if_known"),
    *settings_of(
        "UNIT:POW DBM",
        "FREQ:MODE CW",
        "POW:MODE FIX",
        "FREQ:OFFS 0",
        "FREQ:MULT 1",
        "CORR:STAT OFF",
        need="if_possible",
    ),
]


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

    def begin(self, signal: Signal) -> None:
        """It needs no time."""

    def switch_on(self, signal: Signal) -> None:
        """Set with RF off, and read back both before and after it goes on."""
        frequency_hz = signal.frequency_mhz * 1e6
        self.switch_off()
        self.scpi.reset()
        # A reset can be defined to recall a state, output and all.
        self.switch_off()
        plain = establish(self.scpi, [*_UNSHIFTED, *self._makers_settings()])
        self.scpi.configure(f":FREQ {frequency_hz:.0f} Hz", f":POW {self._settings.level_dbm:g} dBm")
        self._confirm_carrier(frequency_hz)
        self.scpi.configure("OUTP:STAT ON")
        self._confirm_carrier(frequency_hz)
        confirm(self.scpi, plain)

    def check_on(self) -> None:
        if not self._is_on():
            raise InstrumentError("generator", tr("Its output has gone off."), tr("Look at the instrument's screen."))

    def cut(self) -> None:
        self.scpi.write("OUTP:STAT OFF")

    def switch_off(self) -> None:
        self.cut()
        if self._is_on():
            raise InstrumentError("generator", tr("Its output stays on."), tr("Look at the instrument's screen."))

    def _makers_settings(self) -> list[Setting]:
        if self._settings.driver == "rohde-schwarz":
            limit = Setting("SOUR:POW:LIM:AMPL", f"{self._settings.highest_dbm:g}", tolerance=0.05)
            return [Setting("SOUR:MOD:ALL:STAT", "OFF"), limit]
        absolute = settings_of("POW:REF:STAT OFF", "FREQ:REF:STAT OFF", "POW:ALC ON", need="if_possible")
        return [Setting("OUTP:MOD", "OFF"), *absolute]

    def _confirm_carrier(self, frequency_hz: float) -> None:
        (set_hz,), (set_dbm,) = self.scpi.numbers(":FREQ?", 1), self.scpi.numbers(":POW?", 1)
        if not math.isclose(set_hz, frequency_hz, rel_tol=1e-5) or abs(set_dbm - self._settings.level_dbm) > 0.05:
            cause = tr(
                "It set {frequency:g} MHz at {level:g} dBm, not what was asked.", frequency=set_hz / 1e6, level=set_dbm
            )
            raise InstrumentError("generator", cause, tr("Check its range and the level in the bench file."))

    def _is_on(self) -> bool:
        return self.scpi.choice("OUTP?", _OUTPUT) in ("1", "ON")
