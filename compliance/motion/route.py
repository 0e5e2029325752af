"""Where the probe points at each scan position, and the way from one to the next. All is checked before any move."""

from dataclasses import dataclass

import numpy as np

from compliance.basics.arrays import UP, Floats, Mask, angle_deg, floats, length, unit
from compliance.basics.errors import InputError
from compliance.motion.clearance import LEAST_CLEARANCE_MM, Obstacles, Pose
from resources.text import tr

_SAMPLE_MM = 1.0
_SAMPLE_DEG = 1.0
LONG_MOVE_MM = 35.0
_LONG_MOVE_LIFT_MM = 10.0
_ARCHED_MM = 130.0
_LIFTS_MM = (2.0, 5.0, 10.0, 25.0, 60.0)
# Tilting costs travel, so the probe tilts only until it is this far inside the permitted angle.
ANGLE_MARGIN_DEG = 8.0


@dataclass(frozen=True, eq=False)
class Mount:
    """What the positioner can do with the probe, in a section's coordinates."""

    upright: Floats
    steepest_tilt_deg: float
    sensor_offset_mm: float


def aim(
    sensors_mm: Floats, normals: Floats, obstacles: Obstacles, mount: Mount, permitted_deg: float
) -> tuple[Pose, Mask]:
    """Poses that put the sensor on each point, and which of them clear the shell."""
    slopes_deg = angle_deg(normals, mount.upright)
    downhill = normals - mount.upright * (normals @ mount.upright)[:, None]
    downhill /= np.maximum(length(downhill), 1e-12)[:, None]
    needed_deg = np.maximum(slopes_deg - max(permitted_deg - ANGLE_MARGIN_DEG, 0), 0)
    least_deg = np.maximum(slopes_deg - permitted_deg + 0.5, 0)
    directions = np.tile(mount.upright, (len(sensors_mm), 1))
    clear = np.zeros(len(sensors_mm), dtype=bool)
    for tilts_deg in (needed_deg, slopes_deg, least_deg, least_deg / 2, 0 * least_deg):
        left = np.flatnonzero(~clear)
        if not len(left):
            break
        tilts = np.radians(np.minimum(tilts_deg[left], mount.steepest_tilt_deg))[:, None]
        directions[left] = unit(np.cos(tilts) * mount.upright + np.sin(tilts) * downhill[left])
        trial = Pose(sensors_mm[left] - mount.sensor_offset_mm * directions[left], directions[left])
        clear[left] = obstacles.clears(trial, LEAST_CLEARANCE_MM)
    return Pose(sensors_mm - mount.sensor_offset_mm * directions, directions), clear


def plan_route(start: Pose, targets: Pose, obstacles: Obstacles) -> list[list[Pose]]:
    """For each target, the poses to pass through in straight lines, ending on it."""
    if not len(targets):
        return []
    origins = Pose(np.vstack([start.tip_mm, targets.tip_mm[:-1]]), np.vstack([start.direction, targets.direction[:-1]]))
    long_moves = length((targets.tip_mm - origins.tip_mm)[:, :2]) > LONG_MOVE_MM
    direct = ~long_moves
    direct[direct] = legs_clear(origins[direct], targets[direct], obstacles)
    return [
        [target] if direct[i] else _detour(origins[i], target, obstacles, bool(long_moves[i]))
        for i, target in enumerate(targets.each())
    ]


def legs_clear(origins: Pose, ends: Pose, obstacles: Obstacles) -> Mask:
    if not len(origins):
        return np.zeros(0, dtype=bool)
    spans = np.maximum(
        length(ends.tip_mm - origins.tip_mm) / _SAMPLE_MM, angle_deg(origins.direction, ends.direction) / _SAMPLE_DEG
    )
    counts = np.maximum(np.ceil(spans), 1).astype(int)
    firsts = np.cumsum(counts) - counts
    leg = np.repeat(np.arange(len(counts)), counts)
    samples = origins[leg].towards(ends[leg], floats((np.arange(len(leg)) - firsts[leg] + 1) / counts[leg]))
    clear = obstacles.clears(samples, LEAST_CLEARANCE_MM - 1e-6)
    return np.logical_and.reduceat(clear, firsts)


def lifted(pose: Pose, height_mm: float) -> Pose:
    return Pose(floats([*pose.tip_mm[:2], max(height_mm, pose.tip_mm[2])]), pose.direction)


def _detour(origin: Pose, end: Pose, obstacles: Obstacles, long_move: bool) -> list[Pose]:
    """Up, across and down again, no higher than needed. The upright legs are safe by the nature of a height field."""
    if long_move and length(end.tip_mm - origin.tip_mm) <= _ARCHED_MM:
        # An arch has one stop fewer.
        middle = origin.towards(end, floats(0.5))
        crown = Pose(middle.tip_mm + _LONG_MOVE_LIFT_MM * UP, middle.direction)
        if legs_clear(Pose.stack([origin, crown]), Pose.stack([crown, end]), obstacles).all():
            return [crown, end]
    top_mm = max(origin.tip_mm[2], end.tip_mm[2])
    floor_mm = float(obstacles.section.surface.height_mm(origin.tip_mm[:2]))
    heights_mm = [
        max(top_mm, end.tip_mm[2] + lift_mm, floor_mm + lift_mm)
        for lift_mm in _LIFTS_MM
        if lift_mm >= _LONG_MOVE_LIFT_MM or not long_move
    ]
    for height_mm in (*heights_mm, obstacles.safe_height_mm):
        over_origin, over_end = lifted(origin, height_mm), lifted(end, height_mm)
        if legs_clear(Pose.stack([over_origin]), Pose.stack([over_end]), obstacles)[0]:
            return [over_origin, over_end, end]
    raise InputError(tr("No path to ({place}) mm clears the shell.", place=", ".join(f"{v:.1f}" for v in end.tip_mm)))
