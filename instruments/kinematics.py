"""A gantry with a wrist: A turns about x and carries B, which turns about y. At A = B = 0 the probe hangs upright."""

import math
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from compliance.basics.arrays import UP, Floats, length
from compliance.facts.base import Triple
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


def tip_and_direction(joints: Joints, pivot_mm: float) -> tuple[Triple, Triple]:
    if len(joints) < 5:
        return (joints[0], joints[1], joints[2]), (0.0, 0.0, 1.0)
    a, b = math.radians(joints[3]), math.radians(joints[4])
    i, j, k = math.sin(b), 0.0 - math.sin(a) * math.cos(b), math.cos(a) * math.cos(b)
    return (joints[0] - pivot_mm * i, joints[1] - pivot_mm * j, joints[2] - pivot_mm * (k - 1)), (i, j, k)


def pose_at(joints: Joints, pivot_mm: float) -> Pose:
    """`pose_of`, for one position."""
    tip_mm, direction = tip_and_direction(joints, pivot_mm)
    return Pose(np.array(tip_mm, dtype=float), np.array(direction))


def straight_path(poses: Sequence[Pose], pivot_mm: float) -> list[Joints]:
    """Joint positions that keep the tip on straight lines from the first pose through the others."""
    path: list[Joints] = []
    for start, end in pairwise(poses):
        (x0_mm, y0_mm, z0_mm), (i0, j0, k0) = start.tip_mm.tolist(), start.direction.tolist()
        (x1_mm, y1_mm, z1_mm), (i1, j1, k1) = end.tip_mm.tolist(), end.direction.tolist()
        turn = math.acos(max(min(i0 * i1 + j0 * j1 + k0 * k1, 1), -1))
        pieces = int(math.degrees(turn) / _LONGEST_TURN_DEG) + 1
        for piece in range(1, pieces + 1):
            share = piece / pieces
            x_mm, y_mm = x0_mm + share * (x1_mm - x0_mm), y0_mm + share * (y1_mm - y0_mm)
            z_mm = z0_mm + share * (z1_mm - z0_mm)
            i, j, k = i0 + share * (i1 - i0), j0 + share * (j1 - j0), k0 + share * (k1 - k0)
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
