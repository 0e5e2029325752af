"""The bench's time: the real one, or a virtual one that can run ahead of it."""

import math
import time
from typing import Protocol

FLAT_OUT = math.inf
_SHORTEST_REAL_SLEEP_S = 0.002


class Clock(Protocol):
    def now_s(self) -> float:
        """Seconds since 1970, for records."""

    def computer_s(self) -> float:
        """The same by the computer's own clock, which a virtual one runs ahead of."""

    def skip_to(self, moment_s: float) -> None:
        """Where a continued session had got to. Real time cannot be skipped."""

    def ticks_s(self) -> float:
        """Seconds that never jump back, for time-outs."""

    def sleep(self, duration_s: float) -> None: ...


class SystemClock:
    def now_s(self) -> float:
        return time.time()

    def computer_s(self) -> float:
        return time.time()

    def skip_to(self, moment_s: float) -> None:
        pass

    def ticks_s(self) -> float:
        return time.monotonic()

    def sleep(self, duration_s: float) -> None:
        time.sleep(duration_s)


class VirtualClock:
    """Real time plus all the waiting that has been skipped. `speed` may be changed at any moment."""

    def __init__(self, speed: float = FLAT_OUT) -> None:
        self.speed = speed
        self._skipped_s = 0.0
        self._unslept_s = 0.0

    def now_s(self) -> float:
        return self.computer_s() + self._skipped_s

    def computer_s(self) -> float:
        return time.time()

    def ticks_s(self) -> float:
        return time.monotonic() + self._skipped_s

    def sleep(self, duration_s: float) -> None:
        self._skipped_s += duration_s
        # Waits too short for the system's timer are saved up.
        self._unslept_s += duration_s / self.speed
        if self._unslept_s >= _SHORTEST_REAL_SLEEP_S:
            time.sleep(self._unslept_s)
            self._skipped_s -= self._unslept_s
            self._unslept_s = 0.0

    def skip_to(self, moment_s: float) -> None:
        """Never backwards: a continued session goes on from its last record."""
        self._skipped_s += max(moment_s - self.now_s(), 0.0)


class LabClock(VirtualClock):
    """A simulated computer's own clock. Like a real one, it outlives the program, cannot skip, and may be wrong.

    Time passes only in `sleep`, so a night is `sleep(12 * 3600)`.
    """

    def __init__(self, true_s: float | None = None) -> None:
        super().__init__()
        self.true_s = time.time() if true_s is None else true_s
        # What the computer shows, less the true time.
        self.error_s = 0.0

    def computer_s(self) -> float:
        return self.true_s + self.error_s

    def ticks_s(self) -> float:
        return self._skipped_s

    def now_s(self) -> float:
        return self.computer_s()

    def sleep(self, duration_s: float) -> None:
        self._skipped_s += duration_s
        self.true_s += duration_s

    def skip_to(self, moment_s: float) -> None:
        pass
