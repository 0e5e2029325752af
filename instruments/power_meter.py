"""The meter for the dipole's forward power: a Keysight meter, or an R&S NRP sensor."""

from compliance.facts.bench import PowerMeterSettings
from instruments.errors import InstrumentError
from instruments.scpi import ScpiDriver
from instruments.wire import Wire
from resources.text import tr

_SLOW_TIMEOUT_S = 30.0
_MEASURING = 16
_PLAUSIBLE_DBM = (0, 40)


class ScpiPowerMeter(ScpiDriver):
    def __init__(self, wire: Wire, settings: PowerMeterSettings) -> None:
        super().__init__(wire)
        self._settings = settings

    def connect(self) -> str:
        identity = self.scpi.connect()
        with self.scpi.closing_on_failure():
            if self._settings.driver == "nrp":
                averaging = ("SENS:AVER:COUN:AUTO OFF", "SENS:AVER:COUN 16", "SENS:AVER:STAT ON")
                self.scpi.configure("INIT:CONT OFF", 'SENS:FUNC "POW:AVG"', *averaging)
            else:
                # The coupler is counted here, so an offset left in the meter would count it twice.
                self.scpi.configure("SENS:CORR:GAIN2 0")
        return identity

    def zero(self) -> None:
        self.scpi.configure("CAL:ZERO:AUTO ONCE", timeout_s=_SLOW_TIMEOUT_S)
        self.scpi.choice("*OPC?", r"\+?1", _SLOW_TIMEOUT_S)

    def forward_power_w(self, frequency_mhz: float) -> float:
        # Some answer in watts unless told otherwise.
        self.scpi.configure("UNIT:POW DBM", f"SENS:FREQ {frequency_mhz * 1e6:.0f}")
        self.scpi.choice("UNIT:POW?", "DBM")
        # Two readings that agree show both that the power has settled and that neither reply was damaged.
        first_dbm, second_dbm = (self._read_dbm() + self._settings.coupling_db for _ in range(2))
        if abs(first_dbm - second_dbm) > 0.1 or not _PLAUSIBLE_DBM[0] <= second_dbm <= _PLAUSIBLE_DBM[1]:
            cause = tr(
                "It reads {first:.4g} and then {second:.4g} dBm of forward power.", first=first_dbm, second=second_dbm
            )
            raise InstrumentError("power_meter", cause, tr("Check the sensor, the coupler and coupling_db."))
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
