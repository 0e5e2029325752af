"""How far the probe's tip and shaft stay from a section's floor, walls and rim."""

import math
from dataclasses import dataclass
from typing import Self

import numpy as np
from scipy import ndimage

from compliance.basics.arrays import Floats, Indices, Mask, floats, unit
from compliance.facts.probe import Probe
from compliance.geometry.mesh import PITCH_MM
from compliance.geometry.section import Section

# Twice the positioning accuracy that the notice allows.
LEAST_CLEARANCE_MM = 0.4
STEEPEST_TILT_DEG = 45.0
_RING = np.exp(2j * np.pi * np.arange(8) / 8)
_AXIS_STEP_MM = 4.0
# A first look at the shaft takes one point for so many.
_STRIDE = 5
# On the steepest wall, so much of a height over the floor counts as distance from it.
_LEAST_UPRIGHT = 0.2
_Rough = tuple[Floats, float, Floats]


@dataclass(frozen=True, eq=False)
class Pose:
    """The probe's tip, and the direction from it up the shaft. With leading axes, many poses."""

    tip_mm: Floats
    direction: Floats

    def __getitem__(self, which: int | Indices | Mask) -> Self:
        return type(self)(self.tip_mm[which], self.direction[which])

    def __len__(self) -> int:
        return len(self.tip_mm)

    def each(self) -> list[Self]:
        return list(map(type(self), self.tip_mm, self.direction))

    @classmethod
    def stack(cls, poses: "list[Pose]") -> Self:
        return cls(floats([pose.tip_mm for pose in poses]), floats([pose.direction for pose in poses]))

    def towards(self, other: "Pose", shares: Floats) -> Self:
        """The poses on the straight way to `other`."""
        shares = shares[..., None]
        tip_mm = self.tip_mm + shares * (other.tip_mm - self.tip_mm)
        return type(self)(tip_mm, unit(self.direction + shares * (other.direction - self.direction)))


class Obstacles:
    """The section as a solid height field, so that moving straight up is always safe."""

    def __init__(self, section: Section, probe: Probe) -> None:
        self.section = section
        self._rim_mm = max(section.relief.rim_mm, float(np.nanmax(section.heights_mm)))
        self._floor_mm = np.nan_to_num(section.heights_mm, nan=self._rim_mm)
        # The octagon through the ring's points encloses the tip's circle.
        ring_mm = _RING * probe.tip_diameter_mm / 2 / np.cos(np.pi / len(_RING))
        self._rim_of_tip_mm = np.append(np.exp(2j * np.pi * np.arange(36) / 36), 0) * probe.tip_diameter_mm / 2
        ringed_mm = min(2 * probe.tip_diameter_mm + 2, probe.tip_length_mm)
        rings_mm = [(at.real, at.imag, height_mm) for height_mm in (0, ringed_mm / 2) for at in ring_mm]
        self._hull_mm = floats([(0, 0, 0), *rings_mm])
        longest_mm = (self._rim_mm - float(self._floor_mm.min())) / np.cos(np.radians(STEEPEST_TILT_DEG))
        self._thick_parts = (
            (np.arange(ringed_mm, probe.tip_length_mm, _AXIS_STEP_MM), self._widened(probe.tip_diameter_mm)),
            (np.arange(probe.tip_length_mm, longest_mm, _AXIS_STEP_MM), self._widened(probe.shaft_diameter_mm)),
        )
        # A point on the axis, how far the part that it stands for reaches from it, and the floor within that reach.
        self._rough_tip = self._rough(floats([ringed_mm / 4]), math.hypot(ringed_mm / 4, abs(ring_mm[0])))
        (neck_mm, neck_floor_mm), (shaft_mm, shaft_floor_mm) = self._thick_parts
        reach_mm = _STRIDE // 2 * _AXIS_STEP_MM
        self._rough_parts = (
            self._rough(neck_mm, 0.0, neck_floor_mm),
            self._rough(shaft_mm[::_STRIDE] + reach_mm, reach_mm, shaft_floor_mm),
        )

    @property
    def safe_height_mm(self) -> float:
        return self._rim_mm + 10

    def clears(self, poses: Pose, least_mm: float | Floats) -> Mask:
        """`clearance_mm(poses) >= least_mm`, worked out in full only where a rough bound leaves it open."""
        needed_mm = np.full(len(poses), least_mm)
        clear = self._rough_gap_mm(poses, self._rough_tip) * _LEAST_UPRIGHT >= needed_mm
        if not clear.all():
            clear[~clear] = self._tip_clearance_mm(poses[~clear]) >= needed_mm[~clear]
        doubtful = clear & (np.minimum(*(self._rough_gap_mm(poses, part) for part in self._rough_parts)) < needed_mm)
        if doubtful.any():
            clear[doubtful] = self.shaft_clearance_mm(poses[doubtful]) >= needed_mm[doubtful]
        return np.asarray(clear)

    def clearance_mm(self, poses: Pose) -> Floats:
        """The least distance for each pose, or less; negative where the probe would be in the shell."""
        return np.minimum(self._tip_clearance_mm(poses), self.shaft_clearance_mm(poses))

    def _tip_clearance_mm(self, poses: Pose) -> Floats:
        axes = np.stack([*_across(poses.direction), poses.direction], axis=1)
        gaps_mm = self._least_gap_mm(poses.tip_mm[:, None] + self._hull_mm @ axes, self._floor_mm)
        upright = self.section.surface.locate(poses.tip_mm[:, :2])[1][:, 2]
        return floats(gaps_mm * np.maximum(upright, _LEAST_UPRIGHT))

    def shaft_clearance_mm(self, poses: Pose) -> Floats:
        """The same for all but the very tip."""
        gaps_mm = np.full(len(poses), np.inf)
        for distances_mm, floor_mm in self._thick_parts:
            if len(distances_mm):
                axis_mm = poses.tip_mm[:, None] + distances_mm[:, None] * poses.direction[:, None]
                gaps_mm = np.minimum(gaps_mm, self._least_gap_mm(axis_mm, floor_mm))
        return gaps_mm

    def tip_height_mm(self, pose: Pose) -> float:
        """How far the floor would have to rise to meet the flat tip, exactly."""
        along, across = _across(pose.direction)
        rim_mm = self._rim_of_tip_mm
        face_mm = pose.tip_mm + np.outer(rim_mm.real, along) + np.outer(rim_mm.imag, across)
        return float(self._least_gap_mm(face_mm[None], self._floor_mm)[0])

    def _least_gap_mm(self, points_mm: Floats, floor_mm: Floats) -> Floats:
        return floats((points_mm[..., 2] - self.section.sample(floor_mm, points_mm[..., :2], self._rim_mm)).min(axis=1))

    def _rough(self, distances_mm: Floats, reach_mm: float, floor_mm: Floats | None = None) -> _Rough:
        # From the node that is nearest to the point, to all that a height within its reach is interpolated from.
        size = 2 * math.ceil(reach_mm / PITCH_MM + 0.5) + 1
        floor_mm = self._floor_mm if floor_mm is None else floor_mm
        return distances_mm, reach_mm, ndimage.maximum_filter(floor_mm, size, mode="constant", cval=self._rim_mm)

    def _rough_gap_mm(self, poses: Pose, part: _Rough) -> Floats:
        distances_mm, reach_mm, floor_mm = part
        # By coordinate, and from the nearest node: this is asked of every millimetre of every route.
        x_mm, y_mm, z_mm = poses.tip_mm.T[:, None] + distances_mm[:, None] * poses.direction.T[:, None]
        gaps_mm = z_mm - self.section.nearest(floor_mm, x_mm, y_mm)
        return floats(gaps_mm.min(axis=0, initial=np.inf) - reach_mm)

    def _widened(self, diameter_mm: float) -> Floats:
        """The floor as the axis of a rod meets it: nearer by the rod's radius and the gap between axis points."""
        reach = int(np.ceil((diameter_mm / 2 + _AXIS_STEP_MM / 2) / PITCH_MM))
        return floats(ndimage.maximum_filter(self._floor_mm, size=2 * reach + 1, mode="constant", cval=self._rim_mm))


def _across(directions: Floats) -> tuple[Floats, Floats]:
    """Two unit vectors square to each direction and to one another; the first is square to y too."""
    along = unit(directions[..., ::-1] * (1.0, 0.0, -1.0))
    after, last = [1, 2, 0], [2, 0, 1]
    return along, directions[..., after] * along[..., last] - directions[..., last] * along[..., after]
