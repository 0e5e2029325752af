"""A Gaussian-process fit of log SAR over (along, across, depth).

Log SAR falls almost linearly with depth, so the covariance is a smooth function of lateral distance times a
straight line, a gentle curve and a near field in depth. Its lateral lengths and the noise come from the readings.
"""

from dataclasses import dataclass
from functools import cache, cached_property

import numpy as np
from scipy.linalg import cho_solve

from compliance.basics.arrays import Floats, floats
from compliance.dosimetry.likelihood import cost_of, factor_of, left_out, likeliest, stray_among

_LENGTHS_MM = (7.0, 10.0, 14.0, 20.0, 28.0, 40.0, 56.0)
_SCATTERS = tuple(2e-4 * 3.0**power for power in range(9))
_FLOOR_SHARES = (0.01, 0.04, 0.15, 0.6, 2.4)
_LAYER_SCATTERS = (0.0, 0.002, 0.01, 0.05, 0.25)
_LADDERS = (_LENGTHS_MM, _LENGTHS_MM, _SCATTERS, _FLOOR_SHARES, _LAYER_SCATTERS)
_FIRST_GUESS = (3, 3, 1, 0, 0)
_MOVES = ((0, 0, 1, 0, 0), (0, 0, 0, 0, 1), (1, 1, 0, 0, 0), (0, 0, 0, 1, 0), (1, 0, 0, 0, 0), (0, 1, 0, 0, 0))
_LAYER_MM = 0.5
# In log likelihood. With less evidence than this, a sharp but true bend would be smoothed away as the layers' error.
LAYER_EVIDENCE = 3.0
# Near fields bend the decay most next to the shell, so the curve in depth runs over log(1 + depth / this).
_DEPTH_SCALE_MM = 60.0
_CURVE_LENGTH = 0.45
# Hot spots are sharpest at the shell. Without a part that fades over this depth, noise flattens them and reads low.
_NEAR_FIELD_MM = 10.0
# A reading at or below zero says only "small": its logarithm is doubtful by more than a factor of e.
_UNREADABLE_VARIANCE = 2.0


@dataclass(frozen=True)
class Smoothness:
    along_mm: float
    across_mm: float
    # Noise that is proportional to the reading, against the field's own variation.
    scatter: float
    # The share of the highest reading below which constant noise outweighs it.
    floor_share: float
    # Error that a whole layer shares, from drift or a depth that is slightly off. Taken for the field's own bend,
    # it would grow tenfold on the way to the shell.
    layer_scatter: float


def _lateral_divisor(first_mm: Floats, second_mm: Floats, lengths_mm: tuple[float, float]) -> Floats:
    """√(1 + distance²) in units of the lateral lengths: the covariance falls as one over this.

    Written as one matrix product, since the search for the smoothness spends most of its time here.
    """
    origin_mm = second_mm[0, :2]
    first, second = ((each_mm[:, :2] - origin_mm) / lengths_mm for each_mm in (first_mm, second_mm))
    left = np.column_stack([-2 * first, 1 + (first**2).sum(axis=1), np.ones(len(first))])
    right = np.column_stack([second, np.ones(len(second)), (second**2).sum(axis=1)])
    squared = left @ right.T
    return floats(np.sqrt(squared, out=squared))


def depth_covariances(first_mm: Floats, second_mm: Floats) -> tuple[Floats, Floats]:
    """The part that varies from place to place, and the part that the whole scan shares."""
    # Most readings share their depth with a whole layer.
    (first_mm, rows), (second_mm, columns) = (np.unique(each, return_inverse=True) for each in (first_mm, second_mm))
    first, second = (np.log1p(np.maximum(depth_mm, -1) / _DEPTH_SCALE_MM) for depth_mm in (first_mm, second_mm))
    curve = 1 / np.sqrt(1 + (np.subtract.outer(first, second) / _CURVE_LENGTH) ** 2)
    line = np.multiply.outer(first_mm / 30, second_mm / 30)
    near = np.exp(-np.add.outer(first_mm, second_mm) / _NEAR_FIELD_MM) if len(first_mm) > 1 else 0
    local, shared = 1 + line / 2 + 3 * curve + 10 * near, 30 * (1 + line) + 10 * curve
    return local.take(columns, axis=1)[rows], shared.take(columns, axis=1)[rows]


class Readings:
    """Readings prepared for fitting. At least one must be above zero."""

    def __init__(self, coordinates_mm: Floats, sar: Floats) -> None:
        self.coordinates_mm = coordinates_mm
        self.highest = float(sar.max())
        self._unreadable = sar <= 0
        floor = self.highest * 1e-7
        if self._unreadable.any():
            floor = max(floor, float(np.sqrt(np.mean(sar[self._unreadable] ** 2))), float(sar[sar > 0].min()))
        self.shares = np.maximum(sar, min(floor, self.highest)) / self.highest
        self.logs = np.log(self.shares)
        self.local, self.shared = depth_covariances(coordinates_mm[:, 2], coordinates_mm[:, 2])

    @cached_property
    def same_layer(self) -> Floats:
        depths_mm, layers = np.unique(self.coordinates_mm[:, 2], return_inverse=True)
        alike = np.exp(-((np.subtract.outer(depths_mm, depths_mm) / _LAYER_MM) ** 2))
        return floats(alike.take(layers, axis=1)[layers])

    def noise(self, scatter: float, floor_share: float, slopes: Floats | float = 1) -> Floats:
        """The variance of each reading's logarithm, or of what grows by `slopes` times as much."""
        readable = (scatter * slopes) ** 2 * (1 + (floor_share / self.shares) ** 2)
        return floats(readable + _UNREADABLE_VARIANCE * self._unreadable)

    def of_the_field(self, along_mm: float, across_mm: float) -> Floats:
        """The readings' covariance without their noise."""
        covariance = _lateral_divisor(self.coordinates_mm, self.coordinates_mm, (along_mm, across_mm))
        np.divide(self.local, covariance, out=covariance)
        covariance += self.shared
        return covariance

    def factorise(self, covariance: Floats, smoothness: Smoothness) -> Floats:
        """It overwrites the field's covariance."""
        if smoothness.layer_scatter:
            covariance += smoothness.layer_scatter**2 * self.same_layer
        return factor_of(covariance, self.noise(smoothness.scatter, smoothness.floor_share))

    def likeliest_smoothness(self) -> Smoothness:
        # Two trials in three change only the noise.
        of_the_field = cache(self.of_the_field)

        def cost(*values: float) -> float:
            trial = Smoothness(*values)
            factor = self.factorise(of_the_field(trial.along_mm, trial.across_mm).copy(), trial)
            return cost_of(factor, self.logs) + LAYER_EVIDENCE * bool(trial.layer_scatter)

        return Smoothness(*likeliest(_LADDERS, _FIRST_GUESS, _MOVES, cost))


class LogFit:
    def __init__(self, readings: Readings, smoothness: Smoothness) -> None:
        self.readings = readings
        self.smoothness = smoothness
        self._factor = readings.factorise(readings.of_the_field(smoothness.along_mm, smoothness.across_mm), smoothness)
        self._weights = floats(cho_solve((self._factor, True), readings.logs, check_finite=False))

    @cached_property
    def misses(self) -> tuple[Floats, Floats]:
        """Of each reading against the others: in log SAR, and in standard deviations."""
        return left_out(self._factor, self.readings.logs, self._weights)

    def stray(self) -> int | None:
        return stray_among(self.readings.shares, *self.misses)

    def log_sar(self, lateral_mm: Floats, depths_mm: Floats) -> Floats:
        """Log SAR for every pair of a lateral position (rows) and a depth (columns)."""
        known_mm = self.readings.coordinates_mm
        local, shared = depth_covariances(known_mm[:, 2], depths_mm)
        divisor = _lateral_divisor(lateral_mm, known_mm, (self.smoothness.along_mm, self.smoothness.across_mm))
        varying = np.reciprocal(divisor, out=divisor) @ (self._weights[:, None] * local)
        return floats(varying + self._weights @ shared + np.log(self.readings.highest))
