"""A link that holds a driver to an exact transcript."""

from instruments.clock import VirtualClock
from instruments.errors import StopSignal
from instruments.wire import Wire


class ScriptedLink:
    """Steps are (what the driver must send, what comes back)."""

    def __init__(self, steps, greeting=""):
        self.steps, self.clock, self.opened = list(steps), VirtualClock(), 0
        self._greeting, self._pending = greeting, ""

    def open(self):
        self.opened += 1
        self._pending = self._greeting

    def close(self):
        self._pending = ""

    def write(self, data):
        assert self.steps, f"unexpected {data!r}"
        expected, reply = self.steps.pop(0)
        assert data.decode("latin-1") == expected
        self._pending += reply

    def read(self, timeout_s):
        data, self._pending = self._pending, ""
        if not data:
            self.clock.sleep(timeout_s)
        return data.encode("latin-1")

    def wire(self, role):
        return Wire(role, self, self.clock, StopSignal())
