"""Where the probe can and cannot do what a measurement asks, known before anything moves."""

from dataclasses import dataclass

import numpy as np

from app.procedure.rig import Rig
from compliance.basics.arrays import Floats, angle_deg
from compliance.facts.job import Job
from compliance.measurement.scan import Setting
from compliance.motion import grids

_STEP_MM = 7.0


@dataclass(frozen=True, eq=False)
class Reach:
    permitted_deg: float
    # Places on the shell, as x and y.
    good_mm: Floats
    too_steep_mm: Floats
    unreachable_mm: Floats

    @property
    def faulty_mm(self) -> Floats:
        return np.vstack([self.too_steep_mm, self.unreachable_mm])


def reach_of(rig: Rig, job: Job) -> Reach:
    setting = Setting(job, rig.sections[job.section], rig.probe, rig.bench.practice)
    columns = grids.columns_of(
        grids.box_grid(setting.section, None, job.area, _STEP_MM, [setting.first_layer_mm]), setting.section
    )
    inside, permitted_deg = columns.scannable, setting.rule.probe_angle_deg
    poses, reachable = rig.mover.aim(
        job.section, columns.points_mm[inside][:, 0], columns.normals[inside], permitted_deg
    )
    steep, places_mm = (
        angle_deg(poses.direction, columns.normals[inside]) > permitted_deg,
        columns.feet_mm[inside][:, :2],
    )
    return Reach(permitted_deg, places_mm[reachable & ~steep], places_mm[reachable & steep], places_mm[~reachable])
