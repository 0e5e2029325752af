"""What the readings so far say about the field, and how surely: a Gaussian process with the liquid's decay built in.

The liquid's own absorption is divided out, and the logarithm is taken with a small floor, so that deep nulls, which no
cube cares about, do not make the whole field look rough. As in any near field, fine detail fades soonest with depth.
"""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple, Self

import numpy as np
from scipy.linalg.blas import dtrsv
from scipy.linalg.lapack import dpotrf, dtrtri
from scipy.spatial import KDTree

from compliance.basics.arrays import Floats, Indices, Mask, floats

_FLOOR_SHARE = 0.02
_SAME_PLACE_MM = 1.0
# Of a reading, from the probe and from a depth that is slightly off.
_RELATIVE_NOISE = 0.004
# How far log SAR may depart from the plane wave's decay, over 10 mm and as a power of the distance from a source.
_SLOPE_SPREAD, _POWER_SPREAD, _LOCAL_POWER_SPREAD = 0.1, 0.6, 0.5
_SOURCE_MM = 8.0
_FADING_MM = 12.0
# A borrowed shape departs from the true one over this length.
_UNLIKE_MM = 30.0
# The fit bends towards a reading that stands out, and so hides a part of it.
_MISS_WEIGHT = 2.0


@dataclass(frozen=True)
class Physics:
    # SAR falls by a factor of e in this depth, in a plane wave.
    decay_mm: float
    first_layer_mm: float
    noise_w_per_kg: float

    def gain(self, depths_mm: Floats) -> Floats:
        """From SAR at these depths to a plane wave's in the first layer."""
        return floats(np.exp((depths_mm - self.first_layer_mm) / self.decay_mm))


class Roughness(NamedTuple):
    """One guess at how log SAR varies: the lengths and variances of its broad and its fine part."""

    broad_mm: float
    broad: float
    fine_mm: float = 12.0
    fine: float = 0.01
    # The standard deviation of the borrowed readings' logarithm from this field's.
    unlike: float = 0.0


@dataclass(frozen=True, eq=False)
class Known:
    """Readings as (x, y, depth) and SAR times the gain. Lent ones are of another field, at any level."""

    places_mm: Floats
    levelled: Floats
    lent: Mask
    floor: float
    physics: Physics

    @classmethod
    def of(cls, places_mm: Floats, levelled: Floats, physics: Physics) -> Self:
        # A place that was read twice would vouch for itself.
        again = KDTree(places_mm).query_pairs(_SAME_PLACE_MM, output_type="ndarray")[:, 1]
        places_mm, levelled = np.delete(places_mm, again, axis=0), np.maximum(np.delete(levelled, again), 0)
        noise = physics.noise_w_per_kg
        telling = levelled > 5 * noise * physics.gain(places_mm[:, 2])
        floor = _FLOOR_SHARE * float(levelled[telling].max(initial=0)) + 3 * noise
        return cls(places_mm, levelled, np.zeros(len(levelled), dtype=bool), floor, physics)

    def with_lent(self, places_mm: Floats, levelled: Floats) -> Self:
        lent = np.concatenate([self.lent, np.ones(len(levelled), dtype=bool)])
        both_mm, both = np.vstack([self.places_mm, places_mm]), np.concatenate([self.levelled, levelled])
        return replace(self, places_mm=both_mm, levelled=both, lent=lent)

    def only(self, chosen: Indices | Mask) -> Self:
        return replace(self, places_mm=self.places_mm[chosen], levelled=self.levelled[chosen], lent=self.lent[chosen])

    def noise_at(self, levelled: Floats, depths_mm: Floats) -> Floats:
        """The variance of a reading's logarithm."""
        constant = self.physics.noise_w_per_kg * self.physics.gain(depths_mm)
        return floats(((_RELATIVE_NOISE * levelled) ** 2 + constant**2) / (levelled + self.floor) ** 2 + 1e-7)

    @cached_property
    def logs(self) -> Floats:
        return floats(np.log(self.levelled + self.floor))

    @cached_property
    def pairs(self) -> "Pairs":
        return Pairs(self.places_mm, self.places_mm, self.physics.first_layer_mm)

    @cached_property
    def _noise(self) -> Floats:
        return np.diag(self.noise_at(self.levelled, self.places_mm[:, 2]))

    @cached_property
    def _unlikeness(self) -> tuple[Floats, Floats]:
        """The part that is always allowed for, the lender's level above all; and that which grows with `unlike`."""
        pairs, both = self.pairs, np.outer(self.lent, self.lent)
        varying = (1 + pairs.powers) / np.sqrt(1 + pairs.squared_mm / _UNLIKE_MM**2) + 0.1 * pairs.fine(12.0)
        return both * (1 + 0.03**2 * pairs.powers), both * varying

    def covariance(self, roughness: Roughness) -> Floats:
        covariance = self.pairs.covariance(roughness) + self._noise
        if roughness.unlike:
            covariance += self._unlikeness[0] + roughness.unlike**2 * self._unlikeness[1]
        return covariance


class Pairs:
    """The prior covariance between two sets of places. Its parts are kept, since many guesses share them."""

    def __init__(self, first_mm: Floats, second_mm: Floats, layer_mm: float) -> None:
        self.squared_mm = np.subtract.outer(first_mm[:, 0], second_mm[:, 0]) ** 2
        self.squared_mm += np.subtract.outer(first_mm[:, 1], second_mm[:, 1]) ** 2
        first, second = np.maximum(first_mm[:, 2], 0), np.maximum(second_mm[:, 2], 0)
        self._depths_mm, self._layers_mm = np.add.outer(first, second), 2 * layer_mm
        self.powers = np.outer(*(np.log((each + _SOURCE_MM) / (layer_mm + _SOURCE_MM)) for each in (first, second)))
        slopes = np.outer(first - layer_mm, second - layer_mm) * (_SLOPE_SPREAD / 10) ** 2
        spread = _POWER_SPREAD**2 + _LOCAL_POWER_SPREAD**2 / np.sqrt(1 + self.squared_mm / 25**2)
        self._always = 2 + slopes + self.powers * spread
        self._fading = np.outer(*(np.exp((layer_mm - each) / _FADING_MM) for each in (first, second)))
        self._parts: dict[tuple[str, float], Floats] = {}

    def covariance(self, roughness: Roughness) -> Floats:
        broad, fine = self.broad(roughness.broad_mm), self.fine(roughness.fine_mm)
        return floats(self._always + roughness.broad * broad + roughness.fine * fine)

    def broad(self, length_mm: float) -> Floats:
        if (key := ("broad", length_mm)) not in self._parts:
            distance_mm = np.sqrt((length_mm + self._depths_mm) ** 2 + self.squared_mm)
            self._parts[key] = (length_mm + self._layers_mm) / distance_mm
        return self._parts[key]

    def fine(self, length_mm: float) -> Floats:
        if (key := ("fine", length_mm)) not in self._parts:
            self._parts[key] = self._fading / np.sqrt(1 + self.squared_mm / length_mm**2)
        return self._parts[key]


class Belief:
    def __init__(self, known: Known, roughness: Roughness) -> None:
        self.known, self.roughness = known, roughness
        self._mean = float(known.logs.mean())
        self._factor = dpotrf(known.covariance(roughness).T, lower=1, clean=1, overwrite_a=1)[0]
        self._whitened = dtrsv(self._factor, known.logs - self._mean, lower=1)
        # The negative log likelihood.
        self.cost = float(self._whitened @ self._whitened / 2 + np.log(self._factor.diagonal()).sum())

    @classmethod
    def likeliest(cls, known: Known, guesses: Iterable[Roughness]) -> Self:
        return min((cls(known, guess) for guess in guesses), key=lambda belief: belief.cost)

    @cached_property
    def _inverse_factor(self) -> Floats:
        return floats(dtrtri(self._factor, lower=1)[0])

    @cached_property
    def _weights(self) -> Floats:
        return floats(self._inverse_factor.T @ self._whitened)

    def pairs_with(self, places_mm: Floats) -> Pairs:
        return Pairs(places_mm, self.known.places_mm, self.known.physics.first_layer_mm)

    def levelled(self, pairs: Pairs) -> Floats:
        logs = pairs.covariance(self.roughness) @ self._weights + self._mean
        return floats(np.maximum(np.exp(logs) - self.known.floor, 0))

    def sar(self, places_mm: Floats) -> Floats:
        return self.levelled(self.pairs_with(places_mm)) / self.known.physics.gain(places_mm[:, 2])

    def explained(self, pairs: Pairs) -> Floats:
        """A row for each place. The product of two rows is what the readings take from those places' covariance."""
        return floats(pairs.covariance(self.roughness) @ self._inverse_factor.T)

    def unexplained(self, sigmas: float) -> Floats:
        """How much of each reading the others cannot vouch for."""
        known, precisions = self.known, np.einsum("ij,ij->j", self._inverse_factor, self._inverse_factor)
        doubt = _MISS_WEIGHT * np.abs(self._weights / precisions) + sigmas / np.sqrt(precisions)
        noise = 3 * known.physics.noise_w_per_kg * known.physics.gain(known.places_mm[:, 2])
        return floats(np.minimum((known.levelled + known.floor) * -np.expm1(-doubt), known.levelled + noise))
