"""A Gaussian-process fit of log SAR over (along, across, depth).

Log SAR falls almost linearly with depth, so the covariance is a smooth function of lateral distance times a
straight line, a gentle curve and a near field in depth. Its lateral lengths and the noise come from the readings.
"""

from dataclasses import dataclass
from functools import cache, cached_property

import numpy as np
from scipy.linalg import cho_factor, cho_solve
from scipy.linalg.blas import dtrsv
from scipy.linalg.lapack import dtrtri

from compliance.basics.arrays import Floats, floats

_LENGTHS_MM = (7.0, 10.0, 14.0, 20.0, 28.0, 40.0, 56.0)
_SCATTERS = tuple(2e-4 * 3.0**power for power in range(9))
_FLOOR_SHARES = (0.01, 0.04, 0.15, 0.6, 2.4)
_LAYER_SCATTERS = (0.0, 0.002, 0.01, 0.05, 0.25)
_LADDERS = (_LENGTHS_MM, _LENGTHS_MM, _SCATTERS, _FLOOR_SHARES, _LAYER_SCATTERS)
_FIRST_GUESS = (3, 3, 1, 0, 0)
_MOVES = ((0, 0, 1, 0, 0), (0, 0, 0, 0, 1), (1, 1, 0, 0, 0), (0, 0, 0, 1, 0), (1, 0, 0, 0, 0), (0, 1, 0, 0, 0))
_LAYER_MM = 0.5
# In log likelihood. With less evidence than this, a sharp but true bend would be smoothed away as the layers' error.
_LAYER_EVIDENCE = 3.0
# Near fields bend the decay most next to the shell, so the curve in depth runs over log(1 + depth / this).
_DEPTH_SCALE_MM = 60.0
_CURVE_LENGTH = 0.45
# Hot spots are sharpest at the shell. Without a part that fades over this depth, noise flattens them and reads low.
_NEAR_FIELD_MM = 10.0
# A source very near the shell bends the decay of whole layers, by a part of this variance that fades over this depth.
_CLOSE_SOURCE_VARIANCE, _CLOSE_SOURCE_MM = 100.0, 4.0
# A reading at or below zero says only "small": its logarithm is doubtful by more than a factor of e.
_UNREADABLE_VARIANCE = 2.0
# A stray reading lies so many standard deviations, and so far in log SAR, from what all the others predict.
_STRAY_SIGMAS, _STRAY_LOG = 6.0, 0.15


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
    # Without it, the true bend of a close source's field would be taken for that error, and read low.
    close_source: bool = False


def _lateral_divisor(first_mm: Floats, second_mm: Floats, smoothness: Smoothness) -> Floats:
    """√(1 + distance²) in units of the lateral lengths: the covariance falls as one over this.

    Written as one matrix product, since the search for the smoothness spends most of its time here.
    """
    lengths_mm, origin_mm = (smoothness.along_mm, smoothness.across_mm), second_mm[0, :2]
    first, second = ((each_mm[:, :2] - origin_mm) / lengths_mm for each_mm in (first_mm, second_mm))
    left = np.column_stack([-2 * first, 1 + (first**2).sum(axis=1), np.ones(len(first))])
    right = np.column_stack([second, np.ones(len(second)), (second**2).sum(axis=1)])
    squared = left @ right.T
    return floats(np.sqrt(squared, out=squared))


def _depth_covariances(first_mm: Floats, second_mm: Floats) -> tuple[Floats, Floats]:
    """The part that varies from place to place, and the part that the whole scan shares."""
    # Most readings share their depth with a whole layer.
    (first_mm, rows), (second_mm, columns) = (np.unique(each, return_inverse=True) for each in (first_mm, second_mm))
    first, second = (np.log1p(np.maximum(depth_mm, -1) / _DEPTH_SCALE_MM) for depth_mm in (first_mm, second_mm))
    curve = 1 / np.sqrt(1 + (np.subtract.outer(first, second) / _CURVE_LENGTH) ** 2)
    line = np.multiply.outer(first_mm / 30, second_mm / 30)
    near = np.exp(-np.add.outer(first_mm, second_mm) / _NEAR_FIELD_MM) if len(first_mm) > 1 else 0
    local, shared = 1 + line / 2 + 3 * curve + 10 * near, 30 * (1 + line) + 10 * curve
    return local.take(columns, axis=1)[rows], shared.take(columns, axis=1)[rows]


def _close_source_covariance(first_mm: Floats, second_mm: Floats) -> Floats:
    return floats(_CLOSE_SOURCE_VARIANCE * np.exp(-np.add.outer(first_mm, second_mm) / _CLOSE_SOURCE_MM))


class Readings:
    """Readings prepared for fitting. At least one must be above zero."""

    def __init__(self, coordinates_mm: Floats, sar: Floats) -> None:
        self.coordinates_mm = coordinates_mm
        self.highest = float(sar.max())
        self._unreadable = sar <= 0
        floor = self.highest * 1e-7
        if self._unreadable.any():
            floor = max(floor, float(np.sqrt(np.mean(sar[self._unreadable] ** 2))), float(sar[sar > 0].min()))
        self._shares = np.maximum(sar, min(floor, self.highest)) / self.highest
        self.logs = np.log(self._shares)
        self._local, self._shared = _depth_covariances(coordinates_mm[:, 2], coordinates_mm[:, 2])

    @cached_property
    def _same_layer(self) -> Floats:
        depths_mm, layers = np.unique(self.coordinates_mm[:, 2], return_inverse=True)
        alike = np.exp(-((np.subtract.outer(depths_mm, depths_mm) / _LAYER_MM) ** 2))
        return floats(alike.take(layers, axis=1)[layers])

    def factorise(self, smoothness: Smoothness) -> Floats:
        """The lower Cholesky factor of the readings' covariance."""
        covariance = _lateral_divisor(self.coordinates_mm, self.coordinates_mm, smoothness)
        np.divide(self._local, covariance, out=covariance)
        covariance += self._shared
        if smoothness.close_source:
            covariance += _close_source_covariance(self.coordinates_mm[:, 2], self.coordinates_mm[:, 2])
        if smoothness.layer_scatter:
            covariance += smoothness.layer_scatter**2 * self._same_layer
        noise = smoothness.scatter**2 * (1 + (smoothness.floor_share / self._shares) ** 2)
        noise[self._unreadable] += _UNREADABLE_VARIANCE
        covariance.flat[:: len(noise) + 1] += noise
        return floats(cho_factor(covariance.T, lower=True, overwrite_a=True, check_finite=False)[0])

    def likeliest_smoothness(self, close_source: bool = False) -> Smoothness:
        """Maximum likelihood, by walking the ladders of candidate values."""

        def smoothness_at(rungs: tuple[int, ...]) -> Smoothness:
            along, across, scatter, floor, layer = (ladder[rung] for ladder, rung in zip(_LADDERS, rungs, strict=True))
            return Smoothness(along, across, scatter, floor, layer, close_source)

        @cache
        def cost(rungs: tuple[int, ...]) -> float:
            if not all(0 <= rung < len(ladder) for ladder, rung in zip(_LADDERS, rungs, strict=True)):
                return np.inf
            factor = self.factorise(smoothness_at(rungs))
            energy = float(np.sum(dtrsv(factor, self.logs, lower=1) ** 2))
            misfit = len(self.logs) / 2 * np.log(max(energy, 1e-30)) + np.log(np.diag(factor)).sum()
            return float(misfit + _LAYER_EVIDENCE * bool(rungs[-1]))

        best: tuple[int, ...] = _FIRST_GUESS
        previous = None
        while best != previous:
            previous = best
            for move in _MOVES:
                for sign in (1, -1):
                    while cost(trial := tuple(r + sign * m for r, m in zip(best, move, strict=True))) < cost(best):
                        best = trial
        return smoothness_at(best)


class LogFit:
    def __init__(self, readings: Readings, smoothness: Smoothness) -> None:
        self._readings = readings
        self._smoothness = smoothness
        self._factor = readings.factorise(smoothness)
        self._weights = floats(cho_solve((self._factor, True), readings.logs, check_finite=False))

    def stray(self) -> int | None:
        """The reading that the others contradict, by leaving each out in turn; never one that may be a true peak."""
        logs = self._readings.logs
        inverse = np.tril(dtrtri(self._factor, lower=1)[0])
        precisions = np.einsum("ij,ij->j", inverse, inverse)
        misses = self._weights / precisions
        sigmas = np.abs(misses) * np.sqrt(precisions * len(logs) / max(float(logs @ self._weights), 1e-30))
        worst = int(sigmas.argmax())
        may_be_peak = misses[worst] > 0 and logs[worst] > np.log(0.5)
        return worst if sigmas[worst] > _STRAY_SIGMAS and abs(misses[worst]) > _STRAY_LOG and not may_be_peak else None

    def log_sar(self, lateral_mm: Floats, depths_mm: Floats) -> Floats:
        """Log SAR for every pair of a lateral position (rows) and a depth (columns)."""
        known_mm = self._readings.coordinates_mm
        local, shared = _depth_covariances(known_mm[:, 2], depths_mm)
        if self._smoothness.close_source:
            shared += _close_source_covariance(known_mm[:, 2], depths_mm)
        divisor = _lateral_divisor(lateral_mm, known_mm, self._smoothness)
        varying = np.reciprocal(divisor, out=divisor) @ (self._weights[:, None] * local)
        return floats(varying + self._weights @ shared + np.log(self._readings.highest))
