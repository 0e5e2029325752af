"""Byte transports. Whatever goes wrong in one is an OSError."""

import select
import socket
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, Protocol

from resources.text import tr

# The longest that a transport which can poll keeps Stop waiting.
POLL_S = 0.02
# For connecting and for writing; how long a reply may take is the driver's affair.
NETWORK_TIMEOUT_S = 3.0
_HIGHEST_PORT = 65535


class Link(Protocol):
    def open(self) -> None: ...

    def close(self) -> None: ...

    def write(self, data: bytes) -> None: ...

    def read(self, timeout_s: float) -> bytes:
        """Whatever has arrived. It may come back empty before the time is up."""


@contextmanager
def as_os_errors() -> Iterator[None]:
    """The libraries report a broken link with anything from EOFError to a bare Exception."""
    try:
        yield
    except OSError:
        raise
    except Exception as error:
        raise OSError(str(error) or type(error).__name__) from error


class SerialLink:
    """A port, or any URL that pyserial knows. One thread may write while another reads."""

    def __init__(self, address: str, baud: int = 115200, dtr: bool = True, rts: bool = True) -> None:
        self._address, self._baud, self._dtr, self._rts = address, baud, dtr, rts
        self._port: Any = None

    def open(self) -> None:
        import serial

        # pyserial refuses a write time-out for RFC 2217, whose socket has one of its own.
        write_timeout_s = None if self._address.lower().startswith("rfc2217://") else 1
        with as_os_errors():
            port = serial.serial_for_url(
                self._address,
                self._baud,
                timeout=POLL_S,
                write_timeout=write_timeout_s,
                exclusive=True,
                do_not_open=True,
            )
            port.dtr, port.rts = self._dtr, self._rts
            port.open()
            if isinstance(network := getattr(port, "_socket", None), socket.socket):
                _send_at_once(network)
        self._port = port

    def close(self) -> None:
        with as_os_errors():
            self._port.close()

    def write(self, data: bytes) -> None:
        with as_os_errors():
            self._port.write(data)

    def read(self, timeout_s: float) -> bytes:
        with as_os_errors():
            return bytes(self._port.read(self._port.in_waiting or 1))


class SocketLink:
    """Raw TCP. Through pyvisa a read cannot be cut short, and a closed connection passes for a silent one."""

    def __init__(self, host: str, port: int) -> None:
        self._address = host, port
        self._socket: socket.socket

    def open(self) -> None:
        with as_os_errors():
            if self._address[1] > _HIGHEST_PORT:
                raise OSError(tr("there is no port {port}", port=self._address[1]))
            self._socket = socket.create_connection(self._address, NETWORK_TIMEOUT_S)
            _send_at_once(self._socket)

    def close(self) -> None:
        self._socket.close()

    def write(self, data: bytes) -> None:
        self._socket.sendall(data)

    def read(self, timeout_s: float) -> bytes:
        with as_os_errors():
            if not select.select([self._socket], [], [], min(timeout_s, POLL_S))[0]:
                return b""
            return unless_closed(self._socket.recv(65536))


def unless_closed(received: bytes) -> bytes:
    if not received:
        raise ConnectionResetError(tr("closed by the instrument"))
    return received


def _send_at_once(connection: socket.socket) -> None:
    """Otherwise a feed hold waits until the bytes before it have been acknowledged."""
    connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
