"""What is known of each source of RF. Nothing counts as off on the strength of having asked for it."""

import threading
from collections.abc import Iterable

from compliance.facts.bench import Bench
from instruments.station import Station

SOURCES = ("device_control", "generator")


class RfLedger:
    """The procedure's thread writes it; the window's reads it, and enters the operator's word."""

    def __init__(self, bench: Bench, station: Station) -> None:
        self._drivers, self._station = bench.drivers, station
        self._lock = threading.Lock()
        # The role that the present measurement has switched on.
        self.in_use = ""
        # Only a person can switch these off, and nobody has said that they did.
        self._by_hand: frozenset[str] = frozenset()
        # The operator has said that these are off, and they have not been asked on since.
        self._vouched: frozenset[str] = frozenset()

    @property
    def left_on_by_hand(self) -> tuple[str, ...]:
        return _in_order(self._by_hand)

    @property
    def may_be_on(self) -> tuple[str, ...]:
        """Asked on, and confirmed off by neither its instrument nor the operator."""
        return _in_order(self._by_hand | (self._station.live_sources.copy() - self._vouched))

    @property
    def unknown(self) -> tuple[str, ...]:
        """Nothing has told of these: one that is worked by hand, or an instrument that is not connected."""
        instruments = self._station.instruments
        heard = {role for role in instruments if self._drivers[role] == "simulated" or instruments[role].connected}
        return _in_order(set(SOURCES) - heard - self._vouched)

    def to_switch_off(self) -> tuple[str, ...]:
        """What the operator must see to before the probe is zeroed."""
        return _in_order(self._by_hand | {role for role in self.unknown if self._drivers[role] == "manual"})

    def asked_on(self, role: str, by_hand: bool) -> None:
        """Before the command or the prompt, since RF may come on at any moment after it."""
        with self._lock:
            self._vouched -= {role}
            if by_hand:
                self._by_hand |= {role}
            else:
                self._station.live_sources.add(role)

    def came_on(self, role: str, by_hand: bool) -> None:
        """Whatever the operator said of it while it was being asked on."""
        self.in_use = role
        self.asked_on(role, by_hand)

    def inherit(self, roles: Iterable[str]) -> None:
        """Left in doubt by another bench, or by a program that ended."""
        for role in _in_order(roles):
            self.asked_on(role, by_hand=True)

    def confirmed_off(self, roles: Iterable[str]) -> None:
        """By the operator. It cannot be true of the source that is being measured."""
        with self._lock:
            off = set(roles) - {self.in_use}
            self._by_hand -= off
            self._vouched |= off


def _in_order(roles: Iterable[str]) -> tuple[str, ...]:
    given = set(roles)
    return tuple(role for role in SOURCES if role in given)
