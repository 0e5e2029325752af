"""The shell as it truly lies on the simulated machine, and what the probe does to it."""

from collections.abc import Mapping
from functools import lru_cache

import numpy as np

from compliance.basics.arrays import Floats, floats
from compliance.facts.base import SectionName
from compliance.geometry.frame import Frame
from compliance.geometry.section import Section
from compliance.motion.clearance import Pose
from instruments.simulated.truth import Truth

_RIM = np.exp(2j * np.pi * (np.arange(6) + 0.3) / 6)
_TIP_RIM = np.exp(2j * np.pi * (np.arange(16) + 0.3) / 16)
_OFF_THE_TABLE_MM = -1000.0
_REACH_MM = 310.0
_IDENTITY = np.eye(3)


class Phantom:
    """Tests the probe's outline against the raw heights, sharing no code with the path planner that it judges."""

    def __init__(self, sections: Mapping[SectionName, Section], truth: Truth) -> None:
        self.sections = sections
        self._truth = truth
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
        return local_mm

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
            if max(west_mm - x_mm, x_mm - east_mm, south_mm - y_mm, y_mm - north_mm) < _REACH_MM:
                section, local_mm = self.sections[name], self.from_machine(name, outline_mm)
                if name not in self._solid_mm:
                    self._solid_mm[name] = np.nan_to_num(section.heights_mm, nan=section.relief.rim_mm)
                over_mm = local_mm[:, 2] - section.sample(self._solid_mm[name], local_mm[:, :2], _OFF_THE_TABLE_MM)
                gaps_mm = np.minimum(gaps_mm, over_mm.reshape(len(poses), -1).min(axis=1))
        return gaps_mm


@lru_cache(maxsize=4)
def _outline_mm(tip_diameter_mm: float, tip_length_mm: float, shaft_diameter_mm: float) -> Floats:
    rings = [(0.0, tip_diameter_mm / 2 * _TIP_RIM)]
    rings += [(height_mm, shaft_diameter_mm / 2 * _RIM) for height_mm in (tip_length_mm, 60.0, 100.0, 135.0, 165.0)]
    return floats([(0, 0, 0), *((p.real, p.imag, height_mm) for height_mm, ring in rings for p in ring)])
