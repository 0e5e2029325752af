"""The link to an instrument that has a VISA address."""

import re
import sys
import threading
import time
from concurrent.futures import Future, wait
from contextlib import redirect_stdout

from instruments.links import NETWORK_TIMEOUT_S, POLL_S, Link, SocketLink
from instruments.visa_session import VisaSession
from resources.text import tr

_RAW_SOCKET = re.compile(r"TCPIP\d*::([^:]+)::(\d+)::SOCKET", re.IGNORECASE)
# Beyond the library's own time-outs: for when it does not keep them.
_LONGEST_CALL_S = 4 * NETWORK_TIMEOUT_S
_NEARLY_OVER_S = 0.1
_SERIAL_POLL_S = 0.002


def visa_link(address: str, baud: int = 57600) -> Link:
    raw = _RAW_SOCKET.fullmatch(address.strip())
    return SocketLink(raw[1], int(raw[2])) if raw else VisaLink(address, baud)


class VisaLink:
    """Uses the system's VISA library where there is one, and pyvisa-py otherwise."""

    def __init__(self, address: str, baud: int = 57600) -> None:
        self._address, self._baud = address, baud
        self._session: VisaSession | None = None
        self._reading: Future[bytes] | None = None
        self._reading_ends_s = 0.0
        # Keeps a read from slipping in ahead of Stop's write.
        self._turn = threading.RLock()

    def open(self) -> None:
        with self._turn:
            if self._session is not None and self._session.opened.done() and not self._session.on_network:
                # A bus or a port takes no second session beside a read that is still running its course.
                _outcome(self._session.closed)
            # pyvisa-py prints remarks on HiSLIP, which would spoil a command's JSON.
            with redirect_stdout(sys.stderr):
                self._session, self._reading = VisaSession(self._address, self._baud), None
                try:
                    _outcome(self._session.opened)
                except BaseException:
                    self.close()
                    raise

    def close(self) -> None:
        with self._turn:
            if self._session is not None:
                self._session.close()

    def write(self, data: bytes) -> None:
        with self._turn:
            if self._open_session.on_network and self._is_awaiting_reply():
                # Only Stop writes at such a time. Its command must not queue behind a reply that nobody wants now.
                self.close()
                self.open()
            written = self._open_session.write(data)
        _outcome(written)

    def read(self, timeout_s: float) -> bytes:
        with self._turn:
            session = self._open_session
            if self._reading is None:
                self._reading, self._reading_ends_s = session.read(timeout_s), time.monotonic() + timeout_s
            reading = self._reading
        if not wait([reading], POLL_S).done:
            return b""
        with self._turn:
            if self._reading is reading:
                self._reading = None
        data = reading.result()
        if session.is_serial and not data:
            time.sleep(_SERIAL_POLL_S)
        return data

    @property
    def _open_session(self) -> VisaSession:
        if self._session is None:
            raise OSError(tr("not connected"))
        return self._session

    def _is_awaiting_reply(self) -> bool:
        """Not a read whose time is up: a driver may go on after a query that some models leave unanswered."""
        if self._reading is None:
            return False
        nearly_over = self._reading_ends_s - time.monotonic() < _NEARLY_OVER_S
        return not wait([self._reading], 3 * _NEARLY_OVER_S if nearly_over else 0).done


def _outcome(call: Future[bytes]) -> None:
    if not wait([call], _LONGEST_CALL_S).done:
        raise TimeoutError(tr("the VISA library is still busy with an earlier call"))
    call.result()
