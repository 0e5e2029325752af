"""A bench's instruments together, and the two ways of making them safe."""

import logging
import threading
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial

from compliance.facts.job import Job
from instruments.clock import Clock
from instruments.errors import StopSignal
from instruments.roles import Analyser, Instrument, Positioner, PowerMeter, Readout, Source

_LOG = logging.getLogger("sarbench.station")
# How long one instrument's link may keep Stop from the next instrument.
_HEAD_START_S = 0.1


@dataclass(frozen=True)
class Hazards:
    """What could not be confirmed safe, and why."""

    radiating: list[BaseException]
    moving: list[BaseException]


@dataclass(eq=False)
class Station:
    """A role that is None is done by hand."""

    clock: Clock
    stop: StopSignal
    positioner: Positioner
    readout: Readout
    device_control: Source | None = None
    generator: Source | None = None
    power_meter: PowerMeter | None = None
    analyser: Analyser | None = None
    # Tells a simulated world what has been put under the phantom. A real one needs no telling.
    on_arranged: Callable[[Job], None] = lambda job: None
    identities: dict[str, str] = field(default_factory=dict)
    # Sources that were told to switch on, and have not confirmed being off since.
    live_sources: set[str] = field(default_factory=set)
    # It has been connected, and may hold moves in its queue even if its link has failed since.
    _positioner_in_use: bool = False
    # Keeps another thread's feed hold from arriving after the halt that should clear it.
    _cutting: threading.Lock = field(default_factory=threading.Lock)

    @property
    def instruments(self) -> dict[str, Instrument]:
        roles = ("device_control", "generator", "positioner", "readout", "power_meter", "analyser")
        return {role: instrument for role in roles if (instrument := getattr(self, role))}

    def connect(self, *roles: str) -> None:
        """Those named that are not connected; and first any source that may have been left on."""
        for role, instrument in self.instruments.items():
            if role in self.live_sources or (role in roles and not instrument.connected):
                self.identities[role] = instrument.connect()
                self.live_sources.discard(role)
        self._positioner_in_use |= "positioner" in roles

    def emergency_stop(self) -> None:
        """Put "stop" and "off" on the wires at once, from any thread. `make_safe` must follow on the working one."""
        with self._cutting:
            self.stop.request()
            # The working thread closes a wire as it gives up a query, and may be the quicker.
            self._cut(self._cut_even_if_closed)

    def make_safe(self) -> Hazards:
        """Halt motion and switch RF off, through new connections where the old ones fail."""
        with self._cutting:
            self._cut(lambda source: source.cut())
        radiating = self._each_alone([partial(self._switch_off_somehow, role) for role in tuple(self.live_sources)])
        return Hazards(radiating, self._each_alone([self._halt_somehow]))

    def switch_off(self, role: str) -> None:
        getattr(self, role).switch_off()
        self.live_sources.discard(role)

    def close(self) -> None:
        self._positioner_in_use = False
        self._each_alone([instrument.close for instrument in self.instruments.values()])

    def _cut_even_if_closed(self, source: Source) -> None:
        with self.stop.reopening():
            source.cut()

    def _cut(self, cut: Callable[[Source], None]) -> None:
        steps = [self.positioner.hold, *(partial(cut, getattr(self, role)) for role in tuple(self.live_sources))]
        threads = [threading.Thread(target=self._each_alone, args=[[step]], name="stop") for step in steps]
        for thread in threads:
            thread.start()
            thread.join(_HEAD_START_S)
        for thread in threads:
            thread.join()

    def _switch_off_somehow(self, role: str) -> None:
        if not self._each_alone([partial(self.switch_off, role)]):
            return
        source: Source = getattr(self, role)
        self._each_alone([source.close, partial(self._cut_even_if_closed, source)])
        source.connect()
        self.live_sources.discard(role)

    def _halt_somehow(self) -> None:
        if self.positioner.connected:
            if not self._each_alone([self.positioner.halt]):
                return
        elif not self._positioner_in_use:
            return
        self._positioner_in_use = False
        try:
            # Connecting stops the machine. Its reference is lost either way.
            self.positioner.connect()
        finally:
            self.positioner.close()

    def _each_alone(self, steps: list[Callable[[], None]]) -> list[BaseException]:
        """Not even a second Ctrl+C keeps the later steps from being tried."""
        failures: list[BaseException] = []
        with self.stop.ignored():
            for step in steps:
                try:
                    step()
                except (Exception, KeyboardInterrupt) as error:
                    _LOG.info("A step of stopping failed: %s", error)
                    failures.append(error)
        return failures
