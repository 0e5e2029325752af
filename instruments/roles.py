"""What the procedure asks of instruments. Lengths are in the machine's coordinates."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple, Protocol

from compliance.basics.arrays import Mask
from compliance.dielectric.coaxial import Sweep
from compliance.facts.base import Triple
from compliance.facts.job import Signal
from compliance.motion.clearance import Pose


class Instrument(Protocol):
    @property
    def connected(self) -> bool: ...

    def connect(self) -> str:
        """Open afresh, leave the instrument in a safe state, and return its identity."""

    def close(self) -> None: ...


class Positioner(Instrument, Protocol):
    @property
    def homed(self) -> bool: ...

    @property
    def pose(self) -> Pose:
        """As last reported by the controller."""

    @property
    def pose_under_way(self) -> Pose:
        """For showing, from any thread: in mid-move, as last reported on the way."""

    @property
    def remarks(self) -> Sequence[str]:
        """Settings of the controller, found on connecting, that will get in the way."""

    @property
    def settings(self) -> Mapping[str, str]:
        """All that the controller told of itself on connecting, by the controller's own names."""

    @property
    def highest_mm(self) -> float:
        """The top of the upright tip's travel."""

    def home(self) -> None: ...

    def reaches(self, poses: Pose) -> Mask: ...

    def move_through(
        self, poses: Sequence[Pose], from_contact: bool = False, speed_mm_per_s: float | None = None
    ) -> Pose:
        """The tip goes straight from each to the next. Returns the pose reported after it has come to rest.

        A contact stops it, and is a fault. With `from_contact` it may begin touching, and a single step may end so.
        """

    def touch(self, distance_mm: float) -> Pose | None:
        """Creep along the probe's axis, within the travel; the pose at contact, or None if there was none."""

    def hold(self) -> None:
        """Begin to stop at once, without waiting. Any thread may call this."""

    def halt(self) -> None:
        """Come to rest and forget all queued moves. It stays homed only if its position is beyond doubt."""


class ProbeReading(NamedTuple):
    volts: Triple
    temperature_c: float


class Readout(Instrument, Protocol):
    def integrate_over(self, frame_ms: float | None) -> None:
        """Whole frames of a pulsed signal; None for a steady one."""

    def read(self, averages: int = 1) -> ProbeReading: ...


class Source(Instrument, Protocol):
    """Something that makes RF: the handset's base station, or the dipole's generator."""

    def supports(self, signal: Signal) -> bool:
        """False leaves it to the operator. Raises InputError if the signal is its own kind but cannot be set."""

    def begin(self, signal: Signal) -> None:
        """Start whatever `switch_on` would wait long for, so that the probe can travel meanwhile. RF may come on."""

    def switch_on(self, signal: Signal) -> None: ...

    def check_on(self) -> None:
        """Raise unless it is still transmitting."""

    def cut(self) -> None:
        """Send "off" at once, without waiting. Any thread may call this."""

    def switch_off(self) -> None:
        """Raise unless the instrument confirms that it is off."""


class PowerMeter(Instrument, Protocol):
    def zero(self) -> None:
        """With RF off."""

    def forward_power_w(self, frequency_mhz: float) -> float: ...


class Analyser(Instrument, Protocol):
    def sweep(self, low_mhz: float, high_mhz: float) -> Sweep:
        """S11 over at least this span."""
