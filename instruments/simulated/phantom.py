"""The shell as it truly lies on the simulated machine, and what the probe does to it."""

import math
from collections.abc import Callable, Mapping
from functools import lru_cache
from itertools import pairwise

import numpy as np

from compliance.basics.arrays import Floats, floats, lattice, triple
from compliance.facts.base import SectionName, Triple
from compliance.geometry.frame import Frame
from compliance.geometry.section import Section
from compliance.motion.clearance import Pose
from instruments.kinematics import Joints, tip_and_direction
from instruments.simulated.envelope import HALF_STEP_MM, MOST_BOW_MM, envelope_of
from instruments.simulated.motion import between
from instruments.simulated.truth import Truth

_RIM = np.exp(2j * np.pi * (np.arange(6) + 0.3) / 6)
_TIP_RIM = np.exp(2j * np.pi * (np.arange(16) + 0.3) / 16)
_OFF_THE_TABLE_MM = -1000.0
_REACH_MM = 310.0
_IDENTITY = np.eye(3)
_RINGS_MM = (60.0, 100.0, 135.0, 165.0)
# Of a step that the envelope can pass: its turn in radians, beyond which it is halved, and its lean's cosine.
_WIDEST_TURN, _LEAST_UPRIGHT = 0.04, 0.5


class Phantom:
    """Tests the probe's outline against the raw heights, sharing no code with the path planner that it judges."""

    def __init__(self, sections: Mapping[SectionName, Section], truth: Truth) -> None:
        self.sections = sections
        self._truth = truth
        # How much lower than its heights say the floor lies at each x and y, besides any sag.
        self.dent_mm: Callable[[Floats], Floats] | None = None
        self._solid_mm: dict[SectionName, Floats] = {}

    @property
    def frames(self) -> dict[SectionName, Frame]:
        return self._truth.frames

    @frames.setter
    def frames(self, frames: dict[SectionName, Frame]) -> None:
        self._truth.frames = frames

    def from_machine(self, name: SectionName, points_mm: Floats) -> Floats:
        """In the section's coordinates, with heights counted from the floor as it sags."""
        local_mm = self.frames[name].to_inner(points_mm)
        if name == "flat" and self._truth.shell_sag_mm:
            half_mm = np.abs(self.sections[name].outline_mm).max(axis=0)
            from_rim = np.maximum(1 - (local_mm[..., :2] / half_mm) ** 2, 0)
            local_mm[..., 2] += self._truth.shell_sag_mm * from_rim.prod(axis=-1)
        if self.dent_mm:
            local_mm[..., 2] += self.dent_mm(local_mm[..., :2])
        return local_mm

    def point_from_machine(self, name: SectionName, x_mm: float, y_mm: float, z_mm: float) -> Triple:
        if self.dent_mm or (name == "flat" and self._truth.shell_sag_mm):
            return triple(self.from_machine(name, floats([x_mm, y_mm, z_mm])))
        return self.frames[name].inner_point(x_mm, y_mm, z_mm)

    def surely_clears(self, path: list[Joints], least_mm: float) -> bool:
        """True only if `gap_mm` is at least so much all along the path. False says nothing."""
        return not self.dent_mm and all(self._step_clears(start, end, least_mm) for start, end in pairwise(path))

    def _step_clears(self, start: Joints, end: Joints, least_mm: float) -> bool:
        probe, pivot_mm = self._truth.probe, self._truth.pivot_mm
        (first_mm, direction), (last_mm, _) = tip_and_direction(start, pivot_mm), tip_and_direction(end, pivot_mm)
        turn = math.radians(abs(end[3] - start[3]) + abs(end[4] - start[4])) if len(end) > 3 else 0.0
        rings_mm = sorted((probe.tip_length_mm, *_RINGS_MM))
        # Between the ends the tip bows off the straight line, and the shaft swings about it.
        bow_mm, swing_mm = pivot_mm * turn**2 / 4, rings_mm[-1] * turn
        stray_mm = math.dist(first_mm, last_mm) / 2 + bow_mm + swing_mm
        if direction[2] < _LEAST_UPRIGHT:
            return False
        if turn > _WIDEST_TURN or stray_mm > HALF_STEP_MM or bow_mm > MOST_BOW_MM:
            middle = between(start, end, 0.5)
            return self._step_clears(start, middle, least_mm) and self._step_clears(middle, end, least_mm)
        radii_mm = probe.tip_diameter_mm / 2, probe.shaft_diameter_mm / 2
        # In plan, the whole probe stays within this distance of the middle of its shaft.
        (x_mm, y_mm, _), (i, j, _), half_mm = first_mm, direction, rings_mm[-1] / 2
        x_mm, y_mm = x_mm + half_mm * i, y_mm + half_mm * j
        wide_mm = half_mm * math.hypot(i, j) + 2 * stray_mm + max(radii_mm)
        for name, frame in self.frames.items():
            section = self.sections[name]
            west_mm, south_mm, east_mm, north_mm = _extent_mm(section, frame)
            if not (
                west_mm - wide_mm <= x_mm <= east_mm + wide_mm and south_mm - wide_mm <= y_mm <= north_mm + wide_mm
            ):
                continue
            envelope, leaning = envelope_of(section, *radii_mm), frame.inner_direction(*direction)
            from_mm, to_mm = frame.inner_point(*first_mm), frame.inner_point(*last_mm)
            middle_mm = (from_mm[0] + to_mm[0]) / 2, (from_mm[1] + to_mm[1]) / 2, min(from_mm[2], to_mm[2])
            # A floor that bulges up is nearer than its heights say.
            needed_mm = least_mm + (max(-self._truth.shell_sag_mm, 0) if name == "flat" else 0)
            if not (
                leaning[2] > 0
                and envelope.shaft_clears(middle_mm, leaning, rings_mm, needed_mm + bow_mm + swing_mm)
                and envelope.tip_clears(from_mm, to_mm, leaning, turn, bow_mm, needed_mm)
            ):
                return False
        return True

    def gap_mm(self, poses: Pose) -> Floats:
        """Height of the probe's lowest point over whatever lies under it, for poses on the machine."""
        tips_mm, direction = poses.tip_mm, poses.direction
        # The upright axes, turned the shortest way onto the probe's.
        halfway = direction + _IDENTITY[2]
        axes = _IDENTITY - direction[:, :, None] * halfway[:, None] / halfway[:, 2:, None]
        axes[:, 2] = direction
        probe = self._truth.probe
        upright_mm = _outline_mm(probe.tip_diameter_mm, probe.tip_length_mm, probe.shaft_diameter_mm)
        outline_mm = (tips_mm[:, None] + upright_mm @ axes).reshape(-1, 3)
        gaps_mm = np.full(len(poses), -_OFF_THE_TABLE_MM)
        (west_mm, south_mm, _), (east_mm, north_mm, _) = tips_mm.min(axis=0).tolist(), tips_mm.max(axis=0).tolist()
        for name, frame in self.frames.items():
            x_mm, y_mm, _ = frame.origin_mm.tolist()
            reach_mm = _flat_reach_mm(self.sections[name]) if name == "flat" else _REACH_MM
            if max(west_mm - x_mm, x_mm - east_mm, south_mm - y_mm, y_mm - north_mm) < reach_mm:
                section, local_mm = self.sections[name], self.from_machine(name, outline_mm)
                if name not in self._solid_mm:
                    self._solid_mm[name] = np.nan_to_num(section.heights_mm, nan=section.relief.rim_mm)
                over_mm = local_mm[:, 2] - section.sample(self._solid_mm[name], local_mm[:, :2], _OFF_THE_TABLE_MM)
                gaps_mm = np.minimum(gaps_mm, over_mm.reshape(len(poses), -1).min(axis=1))
        return gaps_mm


@lru_cache(maxsize=2)
def _flat_reach_mm(section: Section) -> float:
    """A flat phantom may be of any size, and a leaning probe's shaft reaches in from beyond it."""
    return max(_REACH_MM, math.hypot(*section.relief.corner_mm) + _RINGS_MM[-1] / 3)


@lru_cache(maxsize=6)
def _extent_mm(section: Section, frame: Frame) -> list[float]:
    """West, south, east and north on the machine, of a section's grid and of the space over it."""
    x_mm, y_mm = section.axes_mm
    box_mm = lattice(x_mm[[0, -1]], y_mm[[0, -1]], [-_REACH_MM, section.relief.rim_mm + _REACH_MM])
    corners_mm = frame.to_outer(box_mm.reshape(-1, 3))[:, :2]
    return [*corners_mm.min(axis=0).tolist(), *corners_mm.max(axis=0).tolist()]


@lru_cache(maxsize=4)
def _outline_mm(tip_diameter_mm: float, tip_length_mm: float, shaft_diameter_mm: float) -> Floats:
    rings = [(0.0, tip_diameter_mm / 2 * _TIP_RIM)]
    rings += [(height_mm, shaft_diameter_mm / 2 * _RIM) for height_mm in (tip_length_mm, *_RINGS_MM)]
    return floats([(0, 0, 0), *((p.real, p.imag, height_mm) for height_mm, ring in rings for p in ring)])
