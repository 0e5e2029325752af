"""The shell as it truly lies on the simulated machine, and what the probe does to it."""

from collections.abc import Mapping

import numpy as np

from compliance.basics.arrays import Floats, floats
from compliance.facts.base import SectionName
from compliance.facts.probe import Probe
from compliance.geometry.frame import Frame
from compliance.geometry.section import Section
from compliance.motion.clearance import Pose

_RIM = np.exp(2j * np.pi * (np.arange(6) + 0.3) / 6)
_OFF_THE_TABLE_MM = -1000.0
_REACH_MM = 310.0
_IDENTITY = np.eye(3)


class Phantom:
    """Tests the probe's outline against the raw heights, sharing no code with the path planner that it judges."""

    def __init__(
        self, sections: Mapping[SectionName, Section], frames: Mapping[SectionName, Frame], probe: Probe
    ) -> None:
        self.sections = sections
        self.frames = frames
        self._solid_mm: dict[SectionName, Floats] = {}
        rings = [(0.0, probe.tip_diameter_mm / 2), (probe.tip_length_mm, probe.shaft_diameter_mm / 2)]
        rings += [(height_mm, probe.shaft_diameter_mm / 2) for height_mm in (60.0, 100.0, 135.0, 165.0)]
        self._outline_mm = floats([(0, 0, 0), *((r * p.real, r * p.imag, h) for h, r in rings for p in _RIM)])

    def gap_mm(self, poses: Pose) -> Floats:
        """Height of the probe's lowest point over whatever lies under it, for poses on the machine."""
        tips_mm, direction = poses.tip_mm, poses.direction
        # The wrist's own side axes: exact for an upright probe, and close enough for a tilted one.
        axes = _IDENTITY - direction[:, :, None] * direction[:, None]
        axes[:, 2] = direction
        outline_mm = (tips_mm[:, None] + self._outline_mm @ axes).reshape(-1, 3)
        gaps_mm = np.full(len(poses), -_OFF_THE_TABLE_MM)
        (west_mm, south_mm, _), (east_mm, north_mm, _) = tips_mm.min(axis=0).tolist(), tips_mm.max(axis=0).tolist()
        for name, frame in self.frames.items():
            x_mm, y_mm, _ = frame.origin_mm.tolist()
            if max(west_mm - x_mm, x_mm - east_mm, south_mm - y_mm, y_mm - north_mm) < _REACH_MM:
                section, local_mm = self.sections[name], frame.to_inner(outline_mm)
                if name not in self._solid_mm:
                    self._solid_mm[name] = np.nan_to_num(section.heights_mm, nan=section.relief.rim_mm)
                over_mm = local_mm[:, 2] - section.sample(self._solid_mm[name], local_mm[:, :2], _OFF_THE_TABLE_MM)
                gaps_mm = np.minimum(gaps_mm, over_mm.reshape(len(poses), -1).min(axis=1))
        return gaps_mm
