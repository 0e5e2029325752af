"""Device control by an R&S CMW500: an LTE, WCDMA or GSM call at the handset's highest power."""

from compliance.facts.bench import DeviceControlSettings
from compliance.facts.job import Signal
from instruments.channel_numbers import CellularBand, band_of
from instruments.errors import InstrumentError
from instruments.scpi import ScpiDriver
from instruments.wire import Wire
from resources.text import tr

# Each system's command prefix, and whether its call is packet- or circuit-switched.
SYSTEMS = {"lte": ("LTE:SIGN", "PSW"), "wcdma": ("WCDM:SIGN", "CSW"), "gsm": ("GSM:SIGN", "CSW")}
_LTE_BANDWIDTHS_MHZ = (1.4, 3, 5, 10, 15, 20)
_IN_CALL = "CEST"
_CELL_TIMEOUT_S, _REGISTER_TIMEOUT_S, _CALL_TIMEOUT_S = 60, 120, 30
_STATE = r"[A-Z]+(,[A-Z]+)?"


class Cmw500(ScpiDriver):
    def __init__(self, wire: Wire, settings: DeviceControlSettings) -> None:
        super().__init__(wire)
        self._settings = settings
        self._prefix, self._switching = SYSTEMS["lte"]

    def connect(self) -> str:
        identity = self.scpi.connect("CMW")
        with self.scpi.closing_on_failure():
            for prefix, _ in SYSTEMS.values():
                self.scpi.write(f"SOUR:{prefix}:CELL:STAT OFF")
                # An error means that this system is not installed.
                if not self.scpi.errors():
                    self._await_cell(prefix, "OFF,ADJ")
        return identity

    def supports(self, signal: Signal) -> bool:
        return band_of(signal) is not None

    def switch_on(self, signal: Signal) -> None:
        band = band_of(signal)
        assert band is not None
        prefix, switching = self._prefix, self._switching = SYSTEMS[signal.system]
        self.scpi.configure(*(f"CONF:{prefix}:{setting}" for setting in self._cell_settings(signal, band)))
        self.scpi.configure(f"SOUR:{prefix}:CELL:STAT ON")
        self._await_cell(prefix, "ON,ADJ")
        state = f"FETC:{prefix}:{switching}:STAT?"
        unseen = tr("The handset does not register."), tr("Check its test SIM, its band, and the link antenna.")
        if (
            self.scpi.await_reply(state, _STATE, ("ATT", "REG", "SYNC", _IN_CALL), _REGISTER_TIMEOUT_S, unseen)
            != _IN_CALL
        ):
            self.scpi.configure(f"CALL:{prefix}:{switching}:ACT CONN")
        unanswered = tr("The call does not connect."), tr("Set the handset to answer by itself, or answer it.")
        self.scpi.await_reply(state, _STATE, (_IN_CALL,), _CALL_TIMEOUT_S, unanswered)
        # Power control acts on a call that is up, so it comes last.
        self.scpi.configure(f"CONF:{prefix}:{_highest_power(signal, band)}")

    def check_on(self) -> None:
        state = self.scpi.choice(f"FETC:{self._prefix}:{self._switching}:STAT?", _STATE)
        if state != _IN_CALL:
            cause = tr("The call has dropped ({state}).", state=state)
            raise InstrumentError("device_control", cause, tr("Check the handset's battery and the link antenna."))

    def cut(self) -> None:
        self.scpi.write(f"SOUR:{self._prefix}:CELL:STAT OFF")

    def switch_off(self) -> None:
        self.cut()
        self._await_cell(self._prefix, "OFF,ADJ")

    def _await_cell(self, prefix: str, wanted: str) -> None:
        stuck = tr("Its cell does not switch."), tr("Look at the instrument's screen.")
        self.scpi.await_reply(f"SOUR:{prefix}:CELL:STAT:ALL?", _STATE, (wanted,), _CELL_TIMEOUT_S, stuck)

    def _cell_settings(self, signal: Signal, band: CellularBand) -> list[str]:
        """A low power cap would lower SAR without a sign, so each system's is set to its top."""
        channel, level_dbm = band.channel_at(signal.frequency_mhz), self._settings.downlink_dbm
        if signal.system == "gsm":
            return [
                f"BAND:BCCH {band.name}",
                f"RFS:CHAN:TCH {channel}",
                f"RFS:LEV:BCCH {level_dbm:g}",
                f"RFS:PMAX:BCCH {band.highest_power_level}",
            ]
        if signal.system == "wcdma":
            test_loop = ["CONN:UET TEST", "CONN:TMOD:TYPE RMC"]
            return [
                f"CARR:BAND OB{band.number}",
                f"RFS:CARR:CHAN:UL {channel}",
                f"RFS:CARR:COP {level_dbm:g}",
                "UL:MUEP 33",
                *test_loop,
            ]
        width_mhz = min(_LTE_BANDWIDTHS_MHZ, key=lambda width: abs(width - (signal.channel_width_mhz or 10)))
        return [
            f"DMOD {'TDD' if band.tdd else 'FDD'}",
            f"BAND OB{band.number}",
            f"CELL:BAND:DL B{round(width_mhz * 10):03}",
            f"RFS:CHAN:UL {channel}",
            # Per resource element, of which a 10 MHz carrier has 600.
            f"DL:RSEP:LEV {level_dbm - 28:g}",
            "UL:PMAX 33",
            # One QPSK resource block, with no extra emission rule, is allowed no power reduction.
            "CONN:ASEM NS01",
            "CONN:STYP RMC",
            "CONN:RMC:UL N1,QPSK,KEEP",
            "CONN:RMC:RBP:UL MID",
        ]


def _highest_power(signal: Signal, band: CellularBand) -> str:
    by_system = {"lte": "UL:PUSC:TPC:SET MAXP", "wcdma": "UL:TPC:SET ALL1"}
    return by_system.get(signal.system, f"RFS:PCL:TCH:CSW {band.highest_power_level}")
