"""A gantry with a wrist: A turns about x and carries B, which turns about y. At A = B = 0 the probe hangs upright."""

import math
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from compliance.basics.arrays import UP, Floats, length
from compliance.facts.bench import PositionerSettings
from compliance.motion.clearance import Pose

# Between G-code lines the axes move evenly, which bows the tip's path by pivot × angle² / 8: 0.04 mm at most.
_LONGEST_TURN_DEG = 2.0

# One position of the axes. What runs for every point uses plain numbers: on so few, NumPy costs ten times as much.
Joints = tuple[float, ...]


def joints_of(poses: Pose, pivot_mm: float) -> Floats:
    """X, Y, Z in mm, A and B in degrees. X, Y and Z are those of the tip when the probe is upright."""
    direction = poses.direction
    turns = np.stack([np.arctan2(-direction[..., 1], direction[..., 2]), np.arcsin(direction[..., 0])], axis=-1)
    return np.concatenate([poses.tip_mm + pivot_mm * (direction - UP), np.degrees(turns)], axis=-1)


def pose_of(joints: Floats, pivot_mm: float) -> Pose:
    if joints.shape[-1] < 5:
        return Pose(joints[..., :3], np.zeros_like(joints[..., :3]) + UP)
    turns = np.radians(joints[..., 3:5])
    sines, cosines, direction = np.sin(turns), np.cos(turns), np.empty((*joints.shape[:-1], 3))
    direction[..., 0] = sines[..., 1]
    direction[..., 1] = -sines[..., 0] * cosines[..., 1]
    direction[..., 2] = cosines[..., 0] * cosines[..., 1]
    return Pose(joints[..., :3] - pivot_mm * (direction - UP), direction)


def pose_at(joints: Joints, pivot_mm: float) -> Pose:
    """`pose_of`, for one position."""
    x_mm, y_mm, z_mm = joints[:3]
    a, b = map(math.radians, joints[3:5]) if len(joints) >= 5 else (0.0, 0.0)
    i, j, k = math.sin(b), 0.0 - math.sin(a) * math.cos(b), math.cos(a) * math.cos(b)
    return Pose(np.array((x_mm - pivot_mm * i, y_mm - pivot_mm * j, z_mm - pivot_mm * (k - 1))), np.array((i, j, k)))


def turn_deg(start: Pose, end: Pose) -> float:
    return math.degrees(math.acos(max(min(float(start.direction @ end.direction), 1), -1)))


def straight_path(poses: Sequence[Pose], pivot_mm: float) -> list[Joints]:
    """Joint positions that keep the tip on straight lines from the first pose through the others."""
    path: list[Joints] = []
    for start, end in pairwise(poses):
        pieces = int(turn_deg(start, end) / _LONGEST_TURN_DEG) + 1
        ends = [pose.tip_mm.tolist() + pose.direction.tolist() for pose in (start, end)]
        for piece in range(1, pieces + 1):
            x_mm, y_mm, z_mm, i, j, k = (a + piece / pieces * (b - a) for a, b in zip(*ends, strict=True))
            size = math.hypot(i, j, k)
            i, j, k = i / size, j / size, k / size
            turns_deg = math.degrees(math.atan2(-j, k)), math.degrees(math.asin(i))
            path.append((x_mm + pivot_mm * i, y_mm + pivot_mm * j, z_mm + pivot_mm * (k - 1), *turns_deg))
    return path


def move_seconds(distance_mm: float, speed_mm_per_s: float, acceleration_mm_per_s2: float) -> float:
    """From rest to rest."""
    if distance_mm * acceleration_mm_per_s2 > speed_mm_per_s**2:
        return distance_mm / speed_mm_per_s + speed_mm_per_s / acceleration_mm_per_s2
    return 2 * math.sqrt(distance_mm / acceleration_mm_per_s2)


def speed_to_stop_within(distance_mm: float, latency_s: float, acceleration_mm_per_s2: float) -> float:
    """In mm/s, for an axis that runs on for the latency and then brakes."""
    return acceleration_mm_per_s2 * (math.sqrt(latency_s**2 + 2 * distance_mm / acceleration_mm_per_s2) - latency_s)


def room_mm(start_mm: Floats, way: Floats, low_mm: Floats, high_mm: Floats) -> float:
    """How far a box extends from a point inside it, along a unit vector."""
    moving = np.abs(way) > 1e-6
    return float(((np.where(way > 0, high_mm, low_mm) - start_mm)[moving] / way[moving]).min())


def path_seconds(poses: Pose, settings: PositionerSettings) -> float:
    """Through the poses in order, stopping at each."""
    distances_mm = length(np.diff(joints_of(poses, settings.pivot_mm), axis=0))
    speed, acceleration = settings.speed_mm_per_s, settings.acceleration_mm_per_s2
    return math.fsum(move_seconds(distance_mm, speed, acceleration) for distance_mm in distances_mm.tolist())
