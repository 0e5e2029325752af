"""What the readings so far say about the field, and how surely: a Gaussian process with the liquid's decay built in.

The liquid's own absorption is divided out, which leaves a field that changes slowly with depth. Its logarithm is
taken with a small floor, so that deep nulls, which no cube cares about, do not make the whole field look rough.
"""

from dataclasses import dataclass

import numpy as np
from scipy.linalg import cho_factor, cho_solve, solve_triangular

from compliance.basics.arrays import Floats, floats
from compliance.dosimetry.cube import EDGE_10G_MM

_FLOOR_SHARE = 0.02
_RELATIVE_NOISE = 0.005
# The lateral lengths that are tried, in spacings of the even pass.
_LENGTH_FACTORS = (0.5, 0.7, 1.0, 1.4, 2.0, 2.8)
# Detail that the even pass is too coarse to see: its share of the variance, and of the length.
_FINE_SHARE, _FINE_LENGTH = 0.2, 0.4
# How far log SAR may depart from the plane wave's decay over 10 mm: from place to place, and everywhere alike.
_SLOPE_SPREAD, _BEND_SPREAD, _SHARED_SLOPE = 0.35, 0.05, 0.3
# Fine detail is near field, which may fade much sooner.
_FINE_SLOPE_SPREAD = 1.0
_LEAST_AMPLITUDE = 0.3


@dataclass(frozen=True)
class Physics:
    # SAR falls by a factor of e in this depth, in a plane wave.
    decay_mm: float
    # The spacing of the first, even pass.
    spacing_mm: float
    noise_w_per_kg: float
    shallowest_mm: float

    @property
    def layer_mm(self) -> float:
        """The depth of the cube's centre of power. A reading there stands for the cube whatever the exact decay."""
        edge = EDGE_10G_MM / self.decay_mm
        return max(float(self.decay_mm * (1 - edge / np.expm1(edge))), self.shallowest_mm)


class Belief:
    def __init__(self, places_mm: Floats, sar: Floats, physics: Physics) -> None:
        """`places_mm` are (x, y, depth)."""
        self._places_mm, self._physics = places_mm, physics
        gain = self._gain(places_mm[:, 2])
        levelled = np.maximum(sar, 0) * gain
        self._floor = (
            _FLOOR_SHARE * float(np.max(np.where(sar > 5 * physics.noise_w_per_kg, levelled, 0)))
            + 3 * physics.noise_w_per_kg
        )
        logs = np.log(levelled + self._floor)
        self._mean = float(logs.mean())
        self._logs = logs - self._mean
        self._noise = self._noise_of(levelled, gain)
        self._amplitude = max(float(self._logs.var()), _LEAST_AMPLITUDE)
        self._length_mm = min((factor * physics.spacing_mm for factor in _LENGTH_FACTORS), key=self._cost)
        self._factor = self._factorise(self._length_mm)
        self._weights = cho_solve((self._factor, True), self._logs, check_finite=False)

    def sar(self, places_mm: Floats, sigmas: float = 0.0) -> tuple[Floats, Floats]:
        """The likeliest SAR, and SAR so many standard deviations above it."""
        cross = self._covariance(places_mm, self._places_mm, self._length_mm)
        mean = cross @ self._weights + self._mean
        spread = np.zeros(len(places_mm))
        if sigmas:
            explained = solve_triangular(self._factor, cross.T, lower=True, check_finite=False)
            prior = np.diag(self._covariance(places_mm[:1], places_mm[:1], self._length_mm))
            spread = np.sqrt(np.maximum(prior - np.einsum("ij,ij->j", explained, explained), 0))
        gain = self._gain(places_mm[:, 2])
        return self._unlevelled(mean, gain), self._unlevelled(mean + sigmas * spread, gain)

    def average(self, nodes_mm: Floats, weights: Floats) -> tuple[float, float]:
        """A weighted average of SAR, and its standard deviation."""
        cross = self._covariance(nodes_mm, self._places_mm, self._length_mm)
        levelled, gain = np.exp(cross @ self._weights + self._mean), self._gain(nodes_mm[:, 2])
        explained = solve_triangular(self._factor, cross.T, lower=True, check_finite=False)
        covariance = self._covariance(nodes_mm, nodes_mm, self._length_mm) - explained.T @ explained
        slopes = weights * levelled / gain
        average = float(weights @ (np.maximum(levelled - self._floor, 0) / gain))
        return average, float(np.sqrt(max(slopes @ covariance @ slopes, 0)))

    def _gain(self, depths_mm: Floats) -> Floats:
        return floats(np.exp((depths_mm - self._physics.layer_mm) / self._physics.decay_mm))

    def _unlevelled(self, logs: Floats, gain: Floats) -> Floats:
        return floats(np.maximum(np.exp(logs) - self._floor, 0) / gain)

    def _noise_of(self, levelled: Floats, gain: Floats) -> Floats:
        return floats(
            ((_RELATIVE_NOISE * levelled) ** 2 + (self._physics.noise_w_per_kg * gain) ** 2)
            / (levelled + self._floor) ** 2
            + 1e-7
        )

    def _covariance(self, first_mm: Floats, second_mm: Floats, length_mm: float) -> Floats:
        squared = (
            np.subtract.outer(first_mm[:, 0], second_mm[:, 0]) ** 2
            + np.subtract.outer(first_mm[:, 1], second_mm[:, 1]) ** 2
        ) / length_mm**2
        fine = self._amplitude * _FINE_SHARE / (1 + squared / _FINE_LENGTH**2 / 2) ** 2
        lateral = self._amplitude / (1 + squared / 2) + fine
        first, second = ((mm[:, 2] - self._physics.layer_mm) / 10 for mm in (first_mm, second_mm))
        slope = np.multiply.outer(first, second)
        bend = slope**2
        return floats(
            lateral * (1 + _SLOPE_SPREAD**2 * slope + _BEND_SPREAD**2 * bend)
            + fine * _FINE_SLOPE_SPREAD**2 * slope
            + 1
            + _SHARED_SLOPE**2 * (slope + 0.1 * bend)
        )

    def _factorise(self, length_mm: float) -> Floats:
        covariance = self._covariance(self._places_mm, self._places_mm, length_mm) + np.diag(self._noise)
        return floats(cho_factor(covariance, lower=True, check_finite=False)[0])

    def _cost(self, length_mm: float) -> float:
        factor = self._factorise(length_mm)
        return float(
            self._logs @ cho_solve((factor, True), self._logs, check_finite=False) / 2 + np.log(np.diag(factor)).sum()
        )
