"""The whole area at a glance: each cube's likely value, and what a spot that no reading has touched could add."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import ndimage

from compliance.basics.arrays import Floats, Mask, floats
from compliance.dosimetry.cube import EDGE_10G_MM
from compliance.measurement.screening.belief import Belief, Known, Pairs, Roughness

_FACE_PIXELS = 5
PIXEL_MM = EDGE_10G_MM / _FACE_PIXELS
GUESSES = (
    Roughness(50, 2),
    Roughness(50, 8),
    Roughness(25, 1),
    Roughness(25, 4),
    Roughness(25, 1, 12, 0.3),
    Roughness(25, 1, 7, 1),
)
_UNEXPLAINED_SIGMAS, _BETWEEN_SIGMAS = 1.0, 2.0
# The sharpest spot that a source outside the shell can make still shows at a distance. In the first layer it gives
# this many times its own 10 g value at its centre, falls as the inverse fourth power from this radius on, and is
# not counted on at all beyond the reach.
_SPOT_HEIGHT, _SPOT_RADIUS_MM, _SPOT_REACH_MM = 3.0, 7.5, 24.0
_LOW_BAND_DECAY_MM = 20.0
_CANCELLED_SHARE, _CLOSE_MM = 0.9, 5.0


@dataclass(frozen=True, eq=False)
class Pixels:
    """An even grid over the area, PIXEL_MM apart."""

    places_mm: Floats
    # Which of them the probe may visit; and of those, which have a part of the device under them.
    allowed: Mask
    over_device: Mask


@dataclass(frozen=True, eq=False)
class Overview:
    belief: Belief
    pixels: Pixels

    @classmethod
    def of(cls, known: Known, pixels: Pixels) -> "Overview":
        return cls(Belief.likeliest(known, GUESSES), pixels)

    @cached_property
    def layer(self) -> Floats:
        """SAR in the first layer."""
        return self._at(self.belief.known.physics.first_layer_mm)

    @cached_property
    def cubes(self) -> Floats:
        """By one reading's worth at the depth of the cube's centre of power, where the exact decay matters least."""
        decay_mm = self.belief.known.physics.decay_mm
        edges = EDGE_10G_MM / decay_mm
        depth_mm = 0.8 * decay_mm * (1 - edges / np.expm1(edges))
        share = np.exp(depth_mm / decay_mm) * -np.expm1(-edges) / edges
        averaged = ndimage.uniform_filter(self._at(depth_mm), _FACE_PIXELS, mode="nearest")
        return floats(np.where(self.pixels.allowed, share * averaged, 0))

    @cached_property
    def hidden(self) -> Floats:
        """The 10 g value of the strongest spot that could lie at each pixel, given what is unexplained."""
        known = self.belief.known
        own = ~known.lent
        places_mm, unexplained = known.places_mm[own], self.belief.unexplained(_UNEXPLAINED_SIGMAS)[own]
        squared_mm = sum(
            np.subtract.outer(self.pixels.places_mm[..., axis], places_mm[:, axis]) ** 2 for axis in (0, 1)
        )
        squared_mm += (places_mm[:, 2] - known.physics.first_layer_mm) ** 2
        # Where the liquid absorbs sooner, the same cube stands on a higher and narrower peak.
        higher = max(_LOW_BAND_DECAY_MM / known.physics.decay_mm, 1) ** 0.5
        shown = _SPOT_HEIGHT * higher / (1 + squared_mm * higher / _SPOT_RADIUS_MM**2) ** 2
        shown *= np.exp(-((squared_mm / _SPOT_REACH_MM**2) ** 2))
        # A spot may cancel the field at one reading, so the most telling one counts for little unless it is close.
        evidence = (shown / unexplained) ** 2
        doubted = _CANCELLED_SHARE * evidence * -np.expm1(-((squared_mm / _CLOSE_MM**2) ** 2))
        seen = np.sqrt(evidence.sum(axis=-1) - doubted.max(axis=-1))
        # Two readings on either flank of a spot vouch for each other, but so rough a field is unsure between them.
        doubt = self.cubes * np.expm1(_BETWEEN_SIGMAS * self._deviations())
        return floats(np.where(self.pixels.over_device, np.maximum(1 / np.maximum(seen, 1e-9), doubt), 0))

    def _deviations(self) -> Floats:
        """Of log SAR in the first layer."""
        belief, places_mm = self.belief, self._places_at(self.belief.known.physics.first_layer_mm)
        explained = belief.explained(belief.pairs_with(places_mm))
        prior = Pairs(places_mm[:1], places_mm[:1], places_mm[0, 2]).covariance(belief.roughness)[0, 0]
        variances = prior - np.einsum("ij,ij->i", explained, explained)
        return floats(np.sqrt(np.maximum(variances, 0)).reshape(self.pixels.allowed.shape))

    def _places_at(self, depth_mm: float) -> Floats:
        return np.column_stack([self.pixels.places_mm.reshape(-1, 2), np.full(self.pixels.allowed.size, depth_mm)])

    def _at(self, depth_mm: float) -> Floats:
        return self.belief.sar(self._places_at(depth_mm)).reshape(self.pixels.allowed.shape)
