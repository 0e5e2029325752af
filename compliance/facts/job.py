"""What one measurement is to measure."""

from typing import Literal

from pydantic import Field

from compliance.facts.base import (
    Antenna,
    Facts,
    NotNegative,
    Pair,
    Position,
    Positive,
    RadioSystem,
    SectionName,
    StrategyName,
)
from compliance.facts.plan import HEAD, Device

Purpose = Literal["device", "single", "ambient", "system_check", "volume", "screen"]


class Dielectric(Facts):
    permittivity: Positive
    conductivity_s_per_m: Positive


class Condition(Facts):
    """How the handset is held. Only measurements in the same condition are ever added (clause 5)."""

    side: SectionName
    position: Position
    state: str = "normal"
    antenna: Antenna = "fixed"
    exposure: str = HEAD


class Signal(Facts):
    band: str = ""
    mode: str = ""
    frequency_mhz: Positive
    duty_factor: float = Field(default=1, gt=0, le=1)
    # The period of a pulsed signal; readings are integrated over whole frames.
    frame_ms: Positive | None = None
    power_dbm: float = 23
    system: RadioSystem = "other"
    band_number: int | None = None
    channel_width_mhz: float = 0
    transmit_antenna: str = ""


class Area(Facts):
    x_mm: Pair
    y_mm: Pair

    @classmethod
    def of_handset(cls, length_mm: float, width_mm: float) -> "Area":
        """The handset's outline, with its earpiece on the ear point and its microphone towards the mouth."""
        earpiece_mm = min(10.0, length_mm / 4)
        return cls(x_mm=(-width_mm / 2, width_mm / 2), y_mm=(earpiece_mm - length_mm, earpiece_mm))

    @classmethod
    def of_device(cls, device: Device, position: Position) -> "Area":
        """Under the flat phantom a face is centred, with the device's length along y."""
        if position in ("cheek", "tilt"):
            return cls.of_handset(device.length_mm, device.width_mm)
        x_mm = device.thickness_mm if position in ("left", "right") else device.width_mm
        y_mm = device.thickness_mm if position in ("top", "bottom") else device.length_mm
        return cls(x_mm=(-x_mm / 2, x_mm / 2), y_mm=(-y_mm / 2, y_mm / 2))

    def holds(self, other: "Area") -> bool:
        spans_mm = ((self.x_mm, other.x_mm), (self.y_mm, other.y_mm))
        return all(own[0] <= theirs[0] and theirs[1] <= own[1] for own, theirs in spans_mm)

    def grown(self, margin_mm: float) -> "Area":
        (left, right), (bottom, top) = self.x_mm, self.y_mm
        return Area(x_mm=(left - margin_mm, right + margin_mm), y_mm=(bottom - margin_mm, top + margin_mm))


class Grid(Facts):
    """Columns of points standing on the shell.

    With a centre, along and across run in the plane that touches the shell there, and all columns follow that
    plane's normal, as the cube's sides do. Without, they are the section's x and y, and each column follows its own.
    """

    centre_mm: Pair | None = None
    along_mm: tuple[float, ...]
    across_mm: tuple[float, ...]
    depths_mm: tuple[float, ...]

    @property
    def size(self) -> int:
        return len(self.along_mm) * len(self.across_mm) * len(self.depths_mm)


class Aim(Facts):
    """What a screening is to find out. SAR is in W/kg as measured."""

    # Its bound is to get under the lowest of these that the field allows. Nothing is decided by more than that.
    under: tuple[float, ...] = ()
    # A bound above this must also be close to the value, since it will be added to other bands'.
    close_above: float | None = None
    # If the bound cannot get under the highest, the measurement goes on in full.
    or_in_full: bool = False
    # So it does if the value is above this.
    in_full_above: float | None = None
    # Nothing is to be decided: the value itself is wanted.
    for_the_value: bool = False
    # Another measurement's readings, packed, with their highest as 1: a first guess at the shape, never at the level.
    borrowed_shape: str = ""
    lent_in_full: bool = False
    lent_looseness: float = 1.0


class Job(Facts):
    purpose: Purpose
    section: SectionName
    signal: Signal
    condition: Condition | None = None
    # From the shell to the device's face; for a system check, from the liquid to the dipole's axis.
    gap_mm: NotNegative = 0
    liquid: str = ""
    dielectric: Dielectric
    area: Area
    # The source's outline, for drawing.
    outline: Area | None = None
    area_may_grow: bool = True
    reference_mm: Pair = (0, 0)
    strategy: StrategyName = "full"
    # With one, it begins as a screening. Format 1's screenings have none.
    aim: Aim | None = None
    # Where a neighbouring channel was hot. The rest of the area is scanned too if a sparse look finds anything there.
    likely_area: Area | None = None
    # Scanned in place of the area and zoom scans.
    volume: Grid | None = None

    @property
    def placement(self) -> tuple[object, ...]:
        """Jobs that share it need nothing moved between them."""
        held = self.condition
        if held is None:
            return self.purpose, self.section, self.signal.frequency_mhz
        return held.side, held.position, held.state, held.antenna, self.gap_mm

    def gone_on_in_full(self) -> "Job":
        """What a screening turns out to have been, if it hands over to the full procedure."""
        purpose = "device" if self.purpose == "screen" else self.purpose
        return self.model_copy(update={"purpose": purpose, "strategy": "full"})
