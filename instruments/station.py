"""A bench's instruments together, and the two ways of making them safe."""

import logging
import threading
from collections.abc import Callable
from dataclasses import dataclass, field

from compliance.facts.job import Job
from instruments.clock import Clock
from instruments.errors import InstrumentError, StopSignal
from instruments.roles import Analyser, Instrument, Positioner, PowerMeter, Readout, Source

_LOG = logging.getLogger("sarbench.station")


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

    def emergency_stop(self) -> None:
        """Put "stop" and "off" on the wires at once, from any thread. `make_safe` must follow on the working one."""
        with self._cutting:
            self.stop.request()
            self._cut()

    def make_safe(self) -> list[BaseException]:
        """Halt motion and switch RF off. Returns the failure of each source that may still be on."""
        with self._cutting:
            self._cut()
        failures = self._each_alone([self._switcher(role) for role in tuple(self.live_sources)])
        if self.positioner.connected and self._each_alone([self.positioner.halt]):
            self.positioner.close()
        return failures

    def switch_off(self, role: str) -> None:
        getattr(self, role).switch_off()
        self.live_sources.discard(role)

    def close(self) -> None:
        self._each_alone([instrument.close for instrument in self.instruments.values()])

    def _cut(self) -> None:
        self._each_alone([self.positioner.hold, *(getattr(self, role).cut for role in tuple(self.live_sources))])

    def _switcher(self, role: str) -> Callable[[], None]:
        def switch_off_or_reconnect() -> None:
            try:
                self.switch_off(role)
            except InstrumentError:
                getattr(self, role).connect()
                self.live_sources.discard(role)

        return switch_off_or_reconnect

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
