"""Device control by an R&S CMW500: an LTE, WCDMA or GSM call at the handset's highest power."""

from compliance.basics.errors import InputError
from compliance.facts.bench import DeviceControlSettings
from compliance.facts.job import Signal
from compliance.rules.uplink_slots import uplink_for
from instruments.channel_numbers import band_of
from instruments.cmw500_calls import PREFIXES, Call, call_for
from instruments.errors import InstrumentError
from instruments.scpi import ScpiDriver
from instruments.scpi_settings import Setting, confirm, establish
from instruments.wire import Wire
from resources.text import tr

_REGISTERED = ("ATT", "PDP", "REG", "SYNC")
_CELL_TIMEOUT_S, _REGISTER_TIMEOUT_S, _CALL_TIMEOUT_S = 60, 120, 30
_STATE = r"[A-Z]+(,[A-Z]+)?"


class Cmw500(ScpiDriver):
    def __init__(self, wire: Wire, settings: DeviceControlSettings) -> None:
        super().__init__(wire)
        self._settings = settings
        self._call = Call(PREFIXES["lte"], "PSW", [], [])
        # The signal whose cell has been switched on, with the settings that took.
        self._begun: tuple[Signal, list[Setting]] | None = None

    def connect(self) -> str:
        identity, self._begun = self.scpi.connect("CMW"), None
        with self.scpi.closing_on_failure():
            for prefix in PREFIXES.values():
                self.scpi.write(f"SOUR:{prefix}:CELL:STAT OFF")
                # An error means that this system is not installed.
                if not self.scpi.errors():
                    self._await_cell(prefix, "OFF,ADJ")
        return identity

    def supports(self, signal: Signal) -> bool:
        """A duty factor that it cannot set is refused. The simulated bench leaves that signal to its operator."""
        if (band := band_of(signal)) is None:
            return False
        try:
            uplink_for(signal, band.tdd)
        except InputError:
            if self._settings.driver != "simulated":
                raise
            return False
        return True

    def begin(self, signal: Signal) -> None:
        band = band_of(signal)
        assert band is not None
        call = self._call = call_for(signal, band, self._settings.downlink_dbm)
        cell = establish(self.scpi, call.cell)
        self.scpi.configure(f"SOUR:{call.prefix}:CELL:STAT ON")
        self._begun = signal, cell

    def switch_on(self, signal: Signal) -> None:
        if self._begun is None or self._begun[0] != signal:
            self.begin(signal)
        assert self._begun is not None
        call, cell, self._begun = self._call, self._begun[1], None
        self._await_cell(call.prefix, "ON,ADJ")
        unseen = tr("The handset does not register."), tr("Check its test SIM, its band, and the link antenna.")
        ready = (*_REGISTERED, call.connected)
        if self.scpi.await_reply(call.state_query, _STATE, ready, _REGISTER_TIMEOUT_S, unseen) != call.connected:
            self.scpi.configure(f"CALL:{call.prefix}:{call.switching}:ACT CONN")
        unanswered = tr("The call does not connect."), tr("Set the handset to answer by itself, or answer it.")
        self.scpi.await_reply(call.state_query, _STATE, (call.connected,), _CALL_TIMEOUT_S, unanswered)
        establish(self.scpi, call.highest_power)
        # It may have adapted them to what the handset can do.
        confirm(self.scpi, cell)

    def check_on(self) -> None:
        state = self.scpi.choice(self._call.state_query, _STATE)
        if state != self._call.connected:
            cause = tr("The call has dropped ({state}).", state=state)
            raise InstrumentError("device_control", cause, tr("Check the handset's battery and the link antenna."))

    def cut(self) -> None:
        self._begun = None
        self.scpi.write(f"SOUR:{self._call.prefix}:CELL:STAT OFF")

    def switch_off(self) -> None:
        self.cut()
        self._await_cell(self._call.prefix, "OFF,ADJ")

    def _await_cell(self, prefix: str, wanted: str) -> None:
        stuck = tr("Its cell does not switch."), tr("Look at the instrument's screen.")
        self.scpi.await_reply(f"SOUR:{prefix}:CELL:STAT:ALL?", _STATE, (wanted,), _CELL_TIMEOUT_S, stuck)
