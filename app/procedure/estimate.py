"""How long measurements will keep the bench busy, from the very paths that it would take."""

from collections.abc import Iterable

import numpy as np

from app.procedure.passes import AVERAGES
from app.procedure.rig import Rig
from compliance.facts.job import Grid, Job
from compliance.measurement.full.full_scan import planned_grids
from compliance.measurement.scan import Setting
from compliance.measurement.screening.estimate import even_pass
from compliance.motion import grids
from compliance.motion.clearance import Pose
from instruments.kinematics import path_seconds
from instruments.readout import reading_seconds

# From the zeroing point to the shell, and between the passes.
_TRANSIT_MM = 260.0
# Fitted on the simulated handset: a screening takes this multiple of its even pass, and this travel between peaks.
_SCREENING_FACTOR = 1.3
_SCREENING_TRAVEL_MM = 700.0


def job_seconds(rig: Rig, jobs: Iterable[Job]) -> list[float]:
    """With one zoom scan each, and without the operator's own time."""
    known: dict[object, float] = {}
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
    if setting.job.strategy == "screen":
        sensors_mm = even_pass(setting)[0]
        even = rig.mover.aim(
            setting.job.section,
            sensors_mm,
            setting.section.surface.normals_under(sensors_mm),
            setting.rule.probe_angle_deg,
        )[0]
        fixed_s += _SCREENING_TRAVEL_MM / rig.bench.positioner.speed_mm_per_s
        return fixed_s + _SCREENING_FACTOR * (path_seconds(even, rig.bench.positioner) + len(even) * reading_s)
    passes = [_poses(rig, setting, grid) for grid in planned_grids(setting) if grid is not None]
    return fixed_s + sum(path_seconds(poses, rig.bench.positioner) + len(poses) * reading_s for poses in passes)


def _poses(rig: Rig, setting: Setting, grid: Grid) -> Pose:
    columns = grids.columns_of(grid, setting.section)
    along, across, depth = grids.serpentine(columns.points_mm.shape[:3])
    sensors_mm, normals = columns.points_mm[along, across, depth], columns.normals[along, across]
    poses, reachable = rig.mover.aim(setting.job.section, sensors_mm, normals, setting.rule.probe_angle_deg)
    return poses[np.asarray(reachable & columns.scannable[along, across])]
