"""A Gaussian-process fit for the field of a source very near the shell.

Its spot is narrow, has nulls beside it, and sharpens fast towards the shell. In log SAR that looks like noise, and is
smoothed away, or else overshoots. So this fits a root of SAR, with a fine part that widens and fades with the distance
from the source.
"""

from dataclasses import dataclass
from typing import Self

import numpy as np
from scipy.linalg import cho_solve
from scipy.spatial.distance import cdist

from compliance.basics.arrays import Floats, floats
from compliance.dosimetry.kriging import LAYER_EVIDENCE, LogFit, Readings, depth_covariances
from compliance.dosimetry.likelihood import cost_of, factor_of, left_out, likeliest, stray_among

# A close source's spot can lie between the points of a wider grid, and then seems broader than it is.
CLOSE_SOURCE_STEP_MM = 5.5
# SAR itself reads low at the shell, and its square root high. A field that is steep yet smooth is nearer its logarithm.
_POWER, _SMOOTH_POWER = 0.7, 0.1
_STEEP_RISE, _SMOOTH_MM = 1.5, 28.0
_SCATTERS = tuple(4e-4 * 2.5**power for power in range(9))
_BROAD_MM = (10.0, 14.0, 20.0, 28.0, 40.0, 56.0)
_FINE = tuple(0.01 * 3.0**power for power in range(11))
_FINE_MM = (2.0, 3.5, 5.0, 7.0, 10.0, 14.0)
_LAYER_SCATTERS = (0.0, 0.01, 0.05, 0.25)
_LADDERS = (_SCATTERS, _LAYER_SCATTERS, _BROAD_MM, _FINE, _FINE_MM)
_FIRST_GUESS = (3, 0, 3, 4, 3)
_MOVES = ((1, 0, 0, 0, 0), (0, 0, 1, 0, 0), (0, 0, 0, 1, 0), (0, 0, 0, 0, 1), (1, 0, 1, 1, 0), (0, 1, 0, 0, 0))
# The fine part has its stated variance at this depth.
_STATED_AT_MM = 2.0
# In such a field whole layers bend towards the shell, by a part of this variance that fades over this depth.
_BEND_VARIANCE, _BEND_MM = 100.0, 2.0
# A null is held up to this share of SAR in the first layer there, so that its logarithm can be interpolated.
_LEAST_SHARE = 0.05
_RISE_MM, _TOP_MM = 3.0, 1.5
_SLOWEST_DECAY_MM = 100.0
# Of the highest reading. Where the usual reading is this far from what the others predict, noise hides any detail.
_NOISY_SHARE = 0.005
# As (rise, roughness), of which both must be reached: for this fit, and for a finer scan.
_NEAR = ((1.14, 0.005), (0, 0.04))
_CLOSE = ((_STEEP_RISE, 0.005), (0, 0.09))


@dataclass(frozen=True)
class Nearness:
    """What the fit of log SAR shows of how near the source is."""

    # SAR falls by a factor of e in this depth, far from the shell.
    decay_mm: float
    # How many times more than that it rises over the last 3 mm before the shell.
    rise: float
    # The most by which a reading in the first layer differs from what the others predict, as a share of the highest.
    roughness: float
    # The shorter of the lengths over which log SAR varies along the shell.
    length_mm: float

    @classmethod
    def of(cls, fit: LogFit) -> Self:
        readings, length_mm = fit.readings, min(fit.smoothness.along_mm, fit.smoothness.across_mm)
        depths_mm = readings.coordinates_mm[:, 2]
        top = depths_mm < depths_mm.min() + _TOP_MM
        misses = np.abs(fit.misses[0]) * readings.shares
        if top.all() or np.median(misses[~top]) > _NOISY_SHARE:
            return cls(_SLOWEST_DECAY_MM, 1, 0, length_mm)
        peak_mm = readings.coordinates_mm[[readings.shares.argmax()], :2]
        at_shell, further = fit.log_sar(peak_mm, floats([0, _RISE_MM]))[0]
        decay_mm = _far_decay_mm(readings)
        rise = float(np.exp(at_shell - further - _RISE_MM / decay_mm))
        return cls(decay_mm, rise, float(misses[top].max()), length_mm)

    @property
    def is_near(self) -> bool:
        return self._reaches(_NEAR)

    @property
    def is_close(self) -> bool:
        """A spot may lie between the points of a usual zoom scan, and much of its power before the first layer."""
        return self._reaches(_CLOSE)

    @property
    def power(self) -> float:
        return _SMOOTH_POWER if self.is_steep_yet_smooth else _POWER

    @property
    def is_steep_yet_smooth(self) -> bool:
        return self.rise > _STEEP_RISE and self.length_mm >= _SMOOTH_MM

    def _reaches(self, marks: tuple[tuple[float, float], ...]) -> bool:
        return any(self.rise > rise and self.roughness > roughness for rise, roughness in marks)


def _far_decay_mm(readings: Readings) -> float:
    depths_mm = readings.coordinates_mm[:, 2]
    from_mm = min(float(np.median(depths_mm)), depths_mm[depths_mm < depths_mm.max() - _TOP_MM].max(initial=0))
    deep = depths_mm >= from_mm - _TOP_MM / 2
    slope = np.polyfit(depths_mm[deep], readings.logs[deep], 1)[0]
    return float(1 / max(-slope, 1 / _SLOWEST_DECAY_MM))


@dataclass(frozen=True)
class Detail:
    nearness: Nearness
    # These three are as in the fit of log SAR.
    floor_share: float
    scatter: float
    layer_scatter: float
    broad_mm: float
    # The fine part's variance against the broad part's, and its length at the shell.
    fine: float
    fine_mm: float

    @classmethod
    def likeliest(cls, readings: Readings, nearness: Nearness, floor_share: float) -> Self:
        roots = _Roots(readings, nearness)

        def cost(*values: float) -> float:
            detail = cls(nearness, floor_share, *values)
            return cost_of(roots.factorise(detail), roots.values) + LAYER_EVIDENCE * bool(detail.layer_scatter)

        return cls(nearness, floor_share, *likeliest(_LADDERS, _FIRST_GUESS, _MOVES, cost))


def _fine_part(squared_mm: Floats, depth_sums_mm: Floats, detail: Detail) -> Floats:
    inverse = np.reciprocal(squared_mm + (detail.fine_mm + depth_sums_mm) ** 2)
    inverse *= np.sqrt(inverse)
    inverse *= detail.fine * (detail.fine_mm + 2 * _STATED_AT_MM) ** 3
    return floats(inverse)


def _bend(depth_sums_mm: Floats, nearness: Nearness) -> Floats:
    return floats(nearness.is_steep_yet_smooth * _BEND_VARIANCE * np.exp(-depth_sums_mm / _BEND_MM))


class _Roots:
    """Readings prepared for this fit."""

    def __init__(self, readings: Readings, nearness: Nearness) -> None:
        self.readings = readings
        self.lateral_mm, self.depths_mm = readings.coordinates_mm[:, :2], np.maximum(readings.coordinates_mm[:, 2], 0)
        self.first_mm = float(self.depths_mm.min())
        # The decay far from the shell is divided out.
        gains = np.exp((self.depths_mm - self.first_mm) / nearness.decay_mm)
        self.levels = floats((readings.shares * gains) ** nearness.power)
        self.values = (self.levels - 1) / nearness.power
        self._squared_mm = cdist(self.lateral_mm, self.lateral_mm, "sqeuclidean")
        self._depth_sums_mm = np.add.outer(self.depths_mm, self.depths_mm)
        self._shared = readings.shared + _bend(self._depth_sums_mm, nearness)

    def factorise(self, detail: Detail) -> Floats:
        covariance = _fine_part(self._squared_mm, self._depth_sums_mm, detail)
        covariance += self.readings.local / np.sqrt(1 + self._squared_mm / detail.broad_mm**2)
        covariance += self._shared
        if detail.layer_scatter:
            covariance += detail.layer_scatter**2 * self.readings.same_layer
        return factor_of(covariance, self.readings.noise(detail.scatter, detail.floor_share, self.levels) + 1e-9)


class NearFieldFit:
    def __init__(self, readings: Readings, detail: Detail) -> None:
        self._roots, self._detail = _Roots(readings, detail.nearness), detail
        self._factor = self._roots.factorise(detail)
        self._weights = floats(cho_solve((self._factor, True), self._roots.values, check_finite=False))

    def stray(self) -> int | None:
        roots = self._roots
        misses, sigmas = left_out(self._factor, roots.values, self._weights)
        return stray_among(roots.readings.shares, misses / roots.levels, sigmas)

    def log_sar(self, lateral_mm: Floats, depths_mm: Floats) -> Floats:
        """Log SAR for every pair of a lateral position (rows) and a depth (columns)."""
        roots, detail, power = self._roots, self._detail, self._detail.nearness.power
        squared_mm = cdist(lateral_mm, roots.lateral_mm, "sqeuclidean")
        local, shared = depth_covariances(roots.depths_mm, depths_mm)
        values = 1 / np.sqrt(1 + squared_mm / detail.broad_mm**2) @ (self._weights[:, None] * local)
        values += self._weights @ (shared + _bend(np.add.outer(roots.depths_mm, depths_mm), detail.nearness))
        for column, depth_mm in enumerate(depths_mm):
            values[:, column] += _fine_part(squared_mm, roots.depths_mm + depth_mm, detail) @ self._weights
        levels = np.maximum(1 + power * values, roots.levels.min() * _LEAST_SHARE**power)
        first = levels[:, [np.abs(depths_mm - roots.first_mm).argmin()]]
        levels = np.maximum(levels, _LEAST_SHARE**power * first * (depths_mm < roots.first_mm))
        decay = (depths_mm - roots.first_mm) / detail.nearness.decay_mm
        return floats(np.log(levels) / power - decay + np.log(roots.readings.highest))
