"""Simulated SCPI instruments one at a time, and instruments that differ from them."""

import re
from functools import cache

from app.bench.bench_file import bench_from
from app.bench.sections import Sections
from instruments.clock import VirtualClock
from instruments.errors import StopSignal
from instruments.simulated.bench import SimulatedBench
from instruments.simulated.device import DirectLink
from instruments.wire import Wire

UNKNOWN = "NO:SUCH:COMMAND"


@cache
def _usual():
    bench = bench_from({})
    return bench, Sections(bench.shell)


def simulation():
    return SimulatedBench(*_usual(), VirtualClock())


class AlteredLink(DirectLink):
    """`instead` maps patterns of commands to what the device gets in their place, and `replies` to canned answers."""

    def __init__(self, device, instead=None, replies=None):
        super().__init__(device)
        self.instead, self.replies = instead or {}, replies or {}
        self.sent, self.canned, self.opened = [], b"", 0
        # The time-outs that the driver has sat out.
        self.waited_s = 0.0

    def open(self):
        self.opened += 1
        super().open()

    def write(self, data):
        command = data.decode("latin-1").strip()
        self.sent.append(command)
        if (reply := _first_match(self.replies, command)) is not None:
            self.canned += reply.encode("latin-1")
        else:
            other = _first_match(self.instead, command)
            super().write(data if other is None else f"{other}\n".encode())

    def read(self, timeout_s):
        data, self.canned = self.canned, b""
        if not data and not self._device._outbox:
            self.waited_s += timeout_s
        return data or super().read(timeout_s)

    def wire(self, role):
        return Wire(role, self, self._device.clock, StopSignal())


def _first_match(table, command):
    return next((value for pattern, value in table.items() if re.match(pattern, command)), None)


def all_but(*known):
    """The pattern of every command that is neither among these nor one that all instruments know."""
    return rf"(?!:?({'|'.join(map(re.escape, ['*IDN', '*CLS', '*OPC', 'SYST:ERR', *known]))})(\?| |$))"
