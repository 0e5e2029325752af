"""The two ways in which work at the bench is cut short."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager

from compliance.facts.names import role_name


class InstrumentError(Exception):
    def __init__(self, role: str, cause: str, cure: str) -> None:
        super().__init__(f"{role_name(role)}: {cause} {cure}")
        self.role = role
        self.cause = cause
        self.cure = cure


class Stopped(Exception):
    """The operator pressed Stop."""


class StopSignal:
    """Set from any thread; every wait on an instrument looks at it."""

    def __init__(self) -> None:
        self._requested = threading.Event()
        self._thread = threading.local()

    @property
    def requested(self) -> bool:
        return self._requested.is_set()

    def request(self) -> None:
        self._requested.set()

    def clear(self) -> None:
        self._requested.clear()

    def check(self) -> None:
        if self._requested.is_set() and not getattr(self._thread, "ignoring", False):
            raise Stopped

    @property
    def may_reopen(self) -> bool:
        return getattr(self._thread, "reopening", False)

    @contextmanager
    def reopening(self) -> Iterator[None]:
        """Meanwhile this thread's writes open a closed wire: "off" must not wait for the instrument to answer."""
        self._thread.reopening = True
        try:
            yield
        finally:
            self._thread.reopening = False

    @contextmanager
    def ignored(self) -> Iterator[None]:
        """For the commands that make the bench safe, which Stop must not stop."""
        before, self._thread.ignoring = getattr(self._thread, "ignoring", False), True
        try:
            yield
        finally:
            self._thread.ignoring = before
