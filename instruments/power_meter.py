"""The meter for the dipole's forward power: a Keysight meter, or an R&S NRP sensor."""

from dataclasses import replace

from compliance.facts.bench import PowerMeterSettings
from instruments.errors import InstrumentError
from instruments.scpi import ScpiDriver
from instruments.scpi_settings import Setting, confirm, establish, settings_of
from instruments.wire import Wire
from resources.text import tr

_SLOW_TIMEOUT_S = 30.0
_MEASURING = 16
_PLAUSIBLE_DBM = (0, 40)
# One settled reading for each request. Some answer in watts unless told otherwise.
_ON_REQUEST = [
    *settings_of("INIT:CONT OFF", "TRIG:SOUR IMM", need="if_known"),
    *settings_of("TRIG:COUN 1", "FORM ASC", need="if_possible"),
    Setting("UNIT:POW", "DBM"),
]
# The coupler is counted here, so an offset left in the meter would count it twice.
_KEYSIGHT = [
    *_ON_REQUEST,
    Setting("SENS:CORR:GAIN2", "0"),
    *settings_of(
        "SENS:CORR:DCYC:STAT OFF",
        "SENS:CORR:CSET2:STAT OFF",
        "CALC:GAIN:STAT OFF",
        "CALC:REL:STAT OFF",
        "SENS:AVER:COUN:AUTO ON",
        "TRIG:DEL:AUTO ON",
        need="if_possible",
    ),
]
_NRP = [
    *_ON_REQUEST,
    Setting("SENS:FUNC", '"POW:AVG"', read_back=False),
    *settings_of("SENS:CORR:OFFS:STAT OFF", "SENS:CORR:DCYC:STAT OFF", need="if_known"),
    *settings_of("SENS:AVER:COUN:AUTO OFF", "SENS:AVER:COUN 16", "SENS:AVER:STAT ON"),
    Setting("SENS:AVER:TCON", "REP", "if_possible"),
]


class ScpiPowerMeter(ScpiDriver):
    def __init__(self, wire: Wire, settings: PowerMeterSettings) -> None:
        super().__init__(wire)
        self._settings = settings
        self._plain: list[Setting] = []

    def connect(self) -> str:
        identity = self.scpi.connect()
        self._plain = _NRP if self._settings.driver == "nrp" else _KEYSIGHT
        if "NRP-Z" in identity.upper():
            # These answer with a choice's place in its list, so that 1 means OFF.
            self._plain = [replace(setting, read_back=False) for setting in self._plain]
        with self.scpi.closing_on_failure():
            self.scpi.reset()
            establish(self.scpi, self._plain)
        return identity

    def zero(self) -> None:
        self.scpi.configure("CAL:ZERO:AUTO ONCE", timeout_s=_SLOW_TIMEOUT_S)
        self.scpi.choice("*OPC?", r"\+?1", _SLOW_TIMEOUT_S)

    def forward_power_w(self, frequency_mhz: float) -> float:
        # Again, since it may have been used by hand after it was connected.
        frequency = Setting("SENS:FREQ", f"{frequency_mhz * 1e6:.0f}", tolerance=1e6)
        established = establish(self.scpi, [*self._plain, frequency])
        self.scpi.choice("UNIT:POW?", "DBM")
        # Two readings that agree show both that the power has settled and that neither reply was damaged.
        first_dbm, second_dbm = (self._read_dbm() + self._settings.coupling_db for _ in range(2))
        confirm(self.scpi, established)
        if abs(first_dbm - second_dbm) > 0.1 or not _PLAUSIBLE_DBM[0] <= second_dbm <= _PLAUSIBLE_DBM[1]:
            cause = tr(
                "It reads {first:.4g} and then {second:.4g} dBm of forward power.", first=first_dbm, second=second_dbm
            )
            raise InstrumentError(
                "power_meter", cause, tr("Check the sensor, the coupler and the bench's coupling figure.")
            )
        return float(10 ** (second_dbm / 10) / 1000)

    def _read_dbm(self) -> float:
        if self._settings.driver != "nrp":
            return self.scpi.numbers("READ?", 1, _SLOW_TIMEOUT_S)[0]
        wire = self.scpi.wire
        self.scpi.write("INIT:IMM")
        deadline_s = wire.clock.ticks_s() + _SLOW_TIMEOUT_S
        while int(self.scpi.choice("STAT:OPER:COND?", r"\+?\d+")) & _MEASURING:
            if wire.clock.ticks_s() > deadline_s:
                raise wire.silent("INIT:IMM")
            wire.wait(0.1)
        return self.scpi.numbers("FETC?", 1)[0]
