"""Text over a link: bounded, cancellable, logged, and with faults named after their instrument."""

import logging
import threading
from contextlib import closing, suppress

from instruments.clock import Clock
from instruments.errors import InstrumentError, StopSignal
from instruments.links import Link
from resources.text import tr

WIRE_LOG = logging.getLogger("sarbench.wire")
_LONGEST_REPLY_BYTES = 4_000_000


class Wire:
    def __init__(self, role: str, link: Link, clock: Clock, stop: StopSignal) -> None:
        self.role = role
        self.clock = clock
        self.stop = stop
        self.is_open = False
        self._link = link
        self._received = b""
        # Stop writes from another thread, even while a reply is awaited.
        self._writing = threading.RLock()

    def open(self) -> None:
        """Always afresh, so that nothing from before can be taken for a reply."""
        with self._writing:
            self.close()
            try:
                self._link.open()
            except OSError as error:
                cure = tr("Check its address, cable and power, and that no other program holds it.")
                raise InstrumentError(self.role, tr("It cannot be opened ({error}).", error=error), cure) from error
            self.is_open = True
        WIRE_LOG.debug("%s opened", self.role)

    def close(self) -> None:
        with self._writing:
            was_open, self.is_open, self._received = self.is_open, False, b""
            if was_open:
                with suppress(OSError):
                    self._link.close()
                WIRE_LOG.debug("%s closed", self.role)

    def write(self, text: str) -> None:
        with self._writing:
            # Inside the lock, so that nothing can follow Stop's own commands onto the wire.
            self.stop.check()
            if not self.is_open:
                if not self.stop.may_reopen:
                    raise self._lost(tr("not connected"))
                # For this message alone: only the driver's own greeting makes a connection fit for use.
                self.open()
                with closing(self):
                    self.write(text)
                return
            try:
                self._link.write(text.encode("latin-1"))
            except OSError as error:
                raise self._lost(error) from error
        WIRE_LOG.debug("%s > %r", self.role, text)

    def read_until(self, ending: str, timeout_s: float) -> str | None:
        """The text before `ending`, stripped; None if it does not come in time."""
        marker = ending.encode("latin-1")
        deadline_s = self.clock.ticks_s() + timeout_s
        left_s = timeout_s
        while marker not in self._received:
            self.stop.check()
            if left_s <= 0 or len(self._received) > _LONGEST_REPLY_BYTES:
                return None
            if not self.is_open:
                raise self._lost(tr("not connected"))
            try:
                self._received += self._link.read(left_s)
            except OSError as error:
                raise self._lost(error) from error
            left_s = deadline_s - self.clock.ticks_s()
        reply, _, self._received = self._received.partition(marker)
        WIRE_LOG.debug("%s < %r", self.role, reply)
        return reply.decode("latin-1").strip()

    def wait(self, duration_s: float) -> None:
        for _ in range(round(duration_s / 0.05)):
            self.stop.check()
            self.clock.sleep(0.05)

    def silent(self, command: str) -> InstrumentError:
        cause = tr("It did not answer “{command}” in time.", command=command)
        return InstrumentError(self.role, cause, tr("Check its cable and power, then reconnect."))

    def garbled(self, reply: str) -> InstrumentError:
        cause = tr("Its reply “{reply}” makes no sense.", reply=ascii(reply[:60])[1:-1])
        return InstrumentError(self.role, cause, tr("Check its cable and port settings, then reconnect."))

    def _lost(self, error: object) -> InstrumentError:
        self.close()
        # Stop may itself have broken the link off, to get past a query.
        self.stop.check()
        cause = tr("The connection failed ({error}).", error=error)
        return InstrumentError(self.role, cause, tr("Check its cable and power, then reconnect."))
