"""A simulated instrument as its wire sees it: bytes in, and bytes out when they are due."""

import math
import threading
from collections import deque

from instruments.clock import FLAT_OUT, VirtualClock
from instruments.links import POLL_S


class Device:
    def __init__(self, clock: VirtualClock) -> None:
        self.clock = clock
        self._lock = threading.RLock()
        self._outbox: deque[tuple[float, bytes]] = deque()

    def connect(self) -> None:
        """A new connection does not get the old one's replies."""
        with self._lock:
            self._outbox.clear()
            self._on_connect()

    def receive(self, data: bytes) -> None:
        with self._lock:
            self._advance()
            self._on_receive(data.decode("latin-1"))

    def collect(self) -> tuple[bytes, float]:
        """What is due now; or else nothing, and the seconds until something may be."""
        with self._lock:
            self._advance()
            now_s, ready = self.clock.ticks_s(), b""
            while self._outbox and self._outbox[0][0] <= now_s:
                ready += self._outbox.popleft()[1]
            if ready:
                return ready, 0.0
            return ready, max(min(self._outbox[0][0] if self._outbox else math.inf, self._next_change_s()) - now_s, 0)

    def uneventful(self) -> bool:
        """Whether nothing that the driver could learn by asking can happen before the next change."""
        return False

    def _send(self, text: str, delay_s: float = 0.0) -> None:
        self._outbox.append((self.clock.ticks_s() + delay_s, text.encode("latin-1")))

    def _on_connect(self) -> None:
        """Most instruments do not notice."""

    def _on_receive(self, text: str) -> None:
        raise NotImplementedError

    def _advance(self) -> None:
        """Catch up with the clock, for a device that acts by itself."""

    def _next_change_s(self) -> float:
        return math.inf


class DirectLink:
    """A wire to a device in this process. Waiting for a reply is what moves the virtual clock on."""

    def __init__(self, device: Device) -> None:
        self._device = device

    def open(self) -> None:
        self._device.connect()

    def close(self) -> None:
        """There is nothing to release."""

    def write(self, data: bytes) -> None:
        self._device.receive(data)

    def read(self, timeout_s: float) -> bytes:
        data, wait_s = self._device.collect()
        if data:
            return data
        clock = self._device.clock
        if wait_s > timeout_s and clock.speed == FLAT_OUT and self._device.uneventful():
            # As a link that wakes late. Nobody is watching, and the reports in between are half of a point's cost.
            timeout_s = wait_s
        clock.sleep(min(wait_s, timeout_s, POLL_S * clock.speed) + 1e-6)
        return self._device.collect()[0]
