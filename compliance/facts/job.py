"""What one measurement is to measure."""

from typing import Literal

from pydantic import Field

from compliance.facts.base import Antenna, Facts, Pair, Position, Positive, RadioSystem, SectionName, Side, StrategyName

Purpose = Literal["device", "single", "ambient", "system_check", "volume", "screen"]


class Dielectric(Facts):
    permittivity: Positive
    conductivity_s_per_m: Positive


class Condition(Facts):
    """How the handset is held. Only measurements in the same condition are ever added (clause 5)."""

    side: Side
    position: Position
    state: str = "normal"
    antenna: Antenna = "fixed"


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


class Area(Facts):
    x_mm: Pair
    y_mm: Pair

    @classmethod
    def of_handset(cls, length_mm: float, width_mm: float) -> "Area":
        """The handset's outline, with its earpiece on the ear point and its microphone towards the mouth."""
        earpiece_mm = min(10.0, length_mm / 4)
        return cls(x_mm=(-width_mm / 2, width_mm / 2), y_mm=(earpiece_mm - length_mm, earpiece_mm))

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


class Job(Facts):
    purpose: Purpose
    section: SectionName
    signal: Signal
    condition: Condition | None = None
    liquid: str = ""
    dielectric: Dielectric
    area: Area
    # The source's outline, for drawing.
    outline: Area | None = None
    area_may_grow: bool = True
    reference_mm: Pair = (0, 0)
    strategy: StrategyName = "full"
    # Scanned in place of the area and zoom scans.
    volume: Grid | None = None
