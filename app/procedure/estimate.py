"""How long measurements will keep the bench busy, from the very paths that it would take."""

from collections.abc import Iterable

import numpy as np

from app.procedure.passes import AVERAGES
from app.procedure.rig import Rig
from compliance.facts.job import Grid, Job
from compliance.measurement.full.full_scan import planned_grids
from compliance.measurement.procedure import permitted_lean_deg
from compliance.measurement.progress import planned_points
from compliance.measurement.scan import Request, Setting
from compliance.measurement.screening.estimate import survey_mm
from compliance.motion import grids
from compliance.motion.clearance import Pose
from instruments.kinematics import path_seconds
from instruments.readout import reading_seconds

# From the zeroing point to the shell, and between the passes.
_TRANSIT_MM = 260.0
# Of the area, what a screening usually leaves for the area scan.
_HOT_SHARE = 0.25


def job_seconds(rig: Rig, jobs: Iterable[Job], known: dict[object, float] | None = None) -> list[float]:
    """With one zoom scan each, and without the operator's own time. `known` carries a rig's times between calls."""
    known = {} if known is None else known
    times_s = []
    for job in jobs:
        setting = Setting(job, rig.sections[job.section], rig.probe, rig.bench.practice)
        # The two halves of a head mirror each other.
        alike = (
            job.section == "flat",
            job.purpose,
            job.area,
            job.volume,
            job.strategy,
            job.likely_area,
            job.aim and job.aim.for_the_value,
            setting.rule,
            job.signal.frame_ms,
        )
        if alike not in known:
            known[alike] = _seconds(rig, setting)
        times_s.append(known[alike])
    return times_s


def _seconds(rig: Rig, setting: Setting) -> float:
    reading_s = reading_seconds(rig.bench.readout, setting.job.signal.frame_ms)
    fixed_s = (
        AVERAGES["reference"] + AVERAGES["drift"]
    ) * reading_s + _TRANSIT_MM / rig.bench.positioner.speed_mm_per_s
    passes = [_poses(rig, setting, grid) for grid in planned_grids(setting) if grid is not None]
    seconds = [path_seconds(poses, rig.bench.positioner) + len(poses) * reading_s for poses in passes]
    if setting.job.aim is None:
        return fixed_s + sum(seconds)
    sensors_mm = survey_mm(setting)
    normals = setting.section.surface.normals_under(sensors_mm)
    survey = rig.mover.aim(setting.job.section, sensors_mm, normals, permitted_lean_deg(setting, Request("screen")))[0]
    survey_s = path_seconds(survey, rig.bench.positioner) + len(survey) * reading_s
    fixed_s += survey_s * sum(planned_points(setting)) / max(len(survey), 1)
    return fixed_s + (_HOT_SHARE * seconds[0] + seconds[-1] if setting.job.strategy == "full" else 0)


def _poses(rig: Rig, setting: Setting, grid: Grid) -> Pose:
    columns = grids.columns_of(grid, setting.section)
    along, across, depth = grids.serpentine(columns.points_mm.shape[:3])
    sensors_mm, normals = columns.points_mm[along, across, depth], columns.normals[along, across]
    poses, reachable = rig.mover.aim(setting.job.section, sensors_mm, normals, setting.rule.probe_angle_deg)
    return poses[np.asarray(reachable & columns.scannable[along, across])]
