"""One open VISA resource, and the only thread that talks through it."""

import socket
import threading
from collections.abc import Callable
from concurrent.futures import Future, wait
from contextlib import suppress
from functools import cache
from queue import SimpleQueue
from typing import Any

from instruments.links import NETWORK_TIMEOUT_S, as_os_errors, unless_closed

_CLOSING_S = 0.5
_WAKING_S = 0.2


@cache
def _manager() -> Any:
    """Each new one looks for the system's VISA library again, which would keep Stop waiting."""
    import pyvisa

    return pyvisa.ResourceManager()


class _WatchfulSocket(socket.socket):
    """pyvisa-py's VXI-11 client would spin on a closed connection until its time is up."""

    def recv(self, size: int, flags: int = 0, /) -> bytes:
        return unless_closed(super().recv(size, flags))


class VisaSession:
    """pyvisa-py's clients are not safe between threads, and no VISA call can be interrupted. So the calls take turns
    on a thread of their own, and whoever waits for one is free to give up.
    """

    def __init__(self, address: str, baud: int) -> None:
        self.on_network = self.is_serial = False
        self._resource: Any = None
        self._sockets: list[socket.socket] = []
        self._calls: SimpleQueue[tuple[Callable[[], bytes | None], Future[bytes]]] = SimpleQueue()
        self._closing = False
        self.closed: Future[bytes] = Future()
        self.opened = self._last = self._submit(lambda: self._open(address, baud))
        # A daemon, so that a call that never returns cannot keep the program from ending.
        threading.Thread(target=self._serve, name="visa", daemon=True).start()

    def write(self, data: bytes) -> Future[bytes]:
        return self._submit(lambda: self._write(data))

    def read(self, timeout_s: float) -> Future[bytes]:
        return self._submit(self._read_arrived if self.is_serial else lambda: self._read_message(timeout_s))

    def close(self) -> None:
        """On a network a call that is under way is broken off; on a bus it runs its course first."""
        if self._closing:
            return
        self._closing, busy = True, not self._last.done()
        self._calls.put((self._close, self.closed))
        if (busy or not wait([self.closed], _CLOSING_S).done) and self.on_network:
            self._hang_up()

    def _submit(self, call: Callable[[], bytes | None]) -> Future[bytes]:
        outcome: Future[bytes] = Future()
        self._last = outcome
        self._calls.put((call, outcome))
        return outcome

    def _serve(self) -> None:
        while not self.closed.done():
            call, outcome = self._calls.get()
            try:
                with as_os_errors():
                    outcome.set_result(call() or b"")
            except OSError as error:
                outcome.set_exception(error)

    def _open(self, address: str, baud: int) -> None:
        import pyvisa

        resource: Any = _manager().open_resource(address, open_timeout=round(NETWORK_TIMEOUT_S * 1000))
        self._resource = resource
        self.on_network = isinstance(resource, pyvisa.resources.TCPIPInstrument | pyvisa.resources.TCPIPSocket)
        self.is_serial = isinstance(resource, pyvisa.resources.SerialInstrument)
        resource.read_termination = "\n"
        resource.timeout = NETWORK_TIMEOUT_S * 1000
        if self.is_serial:
            resource.baud_rate = baud
            resource.flow_control = pyvisa.constants.ControlFlow.xon_xoff
        self._find_sockets()

    def _find_sockets(self) -> None:
        """Those of pyvisa-py, which has no call that breaks a read off. A system's VISA library shows none."""
        session = getattr(self._resource.visalib, "sessions", {}).get(self._resource.session)
        client: Any = getattr(session, "interface", None)
        if isinstance(getattr(client, "sock", None), socket.socket):
            client.sock = _WatchfulSocket(fileno=client.sock.detach())
        held = [client, *getattr(client, "__dict__", {}).values()]
        self._sockets = [each for each in held if isinstance(each, socket.socket)]

    def _write(self, data: bytes) -> None:
        if not self.is_serial:
            # Not whatever the last read had left.
            self._resource.timeout = NETWORK_TIMEOUT_S * 1000
        self._resource.write_raw(data)

    def _read_arrived(self) -> bytes:
        count = self._resource.bytes_in_buffer
        return bytes(self._resource.read_bytes(count)) if count else b""

    def _read_message(self, timeout_s: float) -> bytes:
        import pyvisa

        # One read for the whole time: half a reply is lost when a shorter one expires.
        self._resource.timeout = max(timeout_s * 1000, 1)
        try:
            return bytes(self._resource.read_raw())
        except pyvisa.VisaIOError as error:
            if error.error_code != pyvisa.constants.StatusCode.error_timeout:
                raise
            return b""

    def _close(self) -> None:
        with suppress(Exception):
            self._resource.close()
        # pyvisa-py leaves them open if its farewell fails.
        self._close_sockets()

    def _hang_up(self) -> None:
        if not self._sockets:
            # A system's VISA library is safe between threads, and ends a session's calls when it is closed.
            threading.Thread(target=self._close, name="visa", daemon=True).start()
            return
        for connection in self._sockets:
            with suppress(OSError):
                connection.shutdown(socket.SHUT_RDWR)
        # Closed under a waiting read, a socket's number could pass to the next connection, and the read with it.
        wait([self.closed], _WAKING_S)
        self._close_sockets()

    def _close_sockets(self) -> None:
        for connection in self._sockets:
            with suppress(OSError):
                connection.close()
