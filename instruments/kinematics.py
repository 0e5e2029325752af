"""A gantry with a wrist: A turns about x and carries B, which turns about y. At A = B = 0 the probe hangs upright."""

from itertools import pairwise

import numpy as np

from compliance.basics.arrays import UP, Floats, angle_deg, floats, length
from compliance.facts.bench import PositionerSettings
from compliance.motion.clearance import Pose

# Between G-code lines the axes move evenly, which bows the tip's path by pivot × angle² / 8: 0.04 mm at most.
_LONGEST_TURN_DEG = 2.0


def joints_of(poses: Pose, pivot_mm: float) -> Floats:
    """X, Y, Z in mm, A and B in degrees. X, Y and Z are those of the tip when the probe is upright."""
    direction = poses.direction
    turns = np.stack([np.arctan2(-direction[..., 1], direction[..., 2]), np.arcsin(direction[..., 0])], axis=-1)
    return np.concatenate([poses.tip_mm + pivot_mm * (direction - UP), np.degrees(turns)], axis=-1)


def pose_of(joints: Floats, pivot_mm: float) -> Pose:
    if joints.shape[-1] < 5:
        return Pose(joints[..., :3], np.zeros_like(joints[..., :3]) + UP)
    a, b = np.radians(joints[..., 3]), np.radians(joints[..., 4])
    direction = np.stack([np.sin(b), -np.sin(a) * np.cos(b), np.cos(a) * np.cos(b)], axis=-1)
    return Pose(joints[..., :3] - pivot_mm * (direction - UP), direction)


def straight_path(poses: list[Pose], pivot_mm: float) -> Floats:
    """Joint positions that keep the tip on straight lines from the first pose through the others."""
    legs = []
    for start, end in pairwise(poses):
        pieces = int(angle_deg(start.direction, end.direction) / _LONGEST_TURN_DEG) + 1
        legs.append(joints_of(start.towards(end, floats(np.arange(1, pieces + 1) / pieces)), pivot_mm))
    return np.concatenate(legs)


def move_seconds(distance_mm: Floats, speed_mm_per_s: float, acceleration_mm_per_s2: float) -> Floats:
    """From rest to rest."""
    cruising = distance_mm * acceleration_mm_per_s2 > speed_mm_per_s**2
    at_speed_s = distance_mm / speed_mm_per_s + speed_mm_per_s / acceleration_mm_per_s2
    return np.where(cruising, at_speed_s, 2 * np.sqrt(distance_mm / acceleration_mm_per_s2))


def path_seconds(poses: Pose, settings: PositionerSettings) -> float:
    """Through the poses in order, stopping at each."""
    distances_mm = length(np.diff(joints_of(poses, settings.pivot_mm), axis=0))
    return float(move_seconds(distances_mm, settings.speed_mm_per_s, settings.acceleration_mm_per_s2).sum())
