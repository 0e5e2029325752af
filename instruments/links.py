"""Byte transports. Whatever goes wrong in one is an OSError."""

from typing import Any, Protocol

# The longest that a transport which can poll keeps Stop waiting.
POLL_S = 0.02


class Link(Protocol):
    def open(self) -> None: ...

    def close(self) -> None: ...

    def write(self, data: bytes) -> None: ...

    def read(self, timeout_s: float) -> bytes:
        """Whatever has arrived. It may come back empty before the time is up."""


class SerialLink:
    def __init__(self, address: str, baud: int = 115200, dtr: bool = True, rts: bool = True) -> None:
        self._address, self._baud, self._dtr, self._rts = address, baud, dtr, rts
        self._port: Any = None

    def open(self) -> None:
        import serial

        try:
            port = serial.serial_for_url(
                self._address, self._baud, timeout=POLL_S, write_timeout=1, exclusive=True, do_not_open=True
            )
            port.dtr, port.rts = self._dtr, self._rts
            port.open()
        except ValueError as error:
            raise OSError(str(error)) from error
        self._port = port

    def close(self) -> None:
        self._port.close()

    def write(self, data: bytes) -> None:
        self._port.write(data)

    def read(self, timeout_s: float) -> bytes:
        return bytes(self._port.read(self._port.in_waiting or 1))


class VisaLink:
    """Uses the system's VISA library where there is one, and pyvisa-py otherwise."""

    def __init__(self, address: str, baud: int = 57600) -> None:
        self._address, self._baud = address, baud
        self._resource: Any = None

    def open(self) -> None:
        import pyvisa

        try:
            resource: Any = pyvisa.ResourceManager().open_resource(self._address, open_timeout=3000)
            resource.read_termination = "\n"
            if isinstance(resource, pyvisa.resources.SerialInstrument):
                resource.baud_rate = self._baud
                resource.flow_control = pyvisa.constants.ControlFlow.xon_xoff
        except Exception as error:  # pyvisa-py raises a bare Exception when it cannot connect.
            raise OSError(str(error)) from error
        self._resource = resource

    def close(self) -> None:
        self._call(self._resource.close)

    def write(self, data: bytes) -> None:
        self._call(self._resource.write_raw, data)

    def read(self, timeout_s: float) -> bytes:
        # One read for the whole time: pyvisa drops half a reply when a shorter one expires.
        self._call(setattr, self._resource, "timeout", max(timeout_s * 1000, 1))
        try:
            return bytes(self._call(self._resource.read_raw))
        except TimeoutError:
            return b""

    @staticmethod
    def _call(function: Any, *arguments: object) -> Any:
        import pyvisa

        try:
            return function(*arguments)
        except pyvisa.Error as error:
            timed_out = getattr(error, "error_code", None) == pyvisa.constants.StatusCode.error_timeout
            raise (TimeoutError if timed_out else OSError)(str(error)) from error
