"""The estimate, its bound, and where screening looks next."""

from collections.abc import Callable
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy import ndimage

from compliance.basics.arrays import Floats, Mask, floats, length
from compliance.dosimetry.cube import EDGE_10G_MM
from compliance.measurement.screening.belief import Belief, Known
from compliance.measurement.screening.overview import PIXEL_MM, Overview, Pixels
from compliance.measurement.screening.rival import Rival

_SIGMAS = 4.0
# Of a cube, as a share. More readings would hardly lower it.
_LEAST_DEVIATION = 0.003
_ROOM = 0.012
# At so sharp a spot with fine detail, the true error runs to this many times more deviations than elsewhere.
_DETAILED_SHARPNESS, _DETAIL_FACTOR = 2.5, 3.2
# What the model always leaves, as a share of the value.
LEAST_MARGIN, _EXACT_MARGIN = 0.04, 0.01
USUAL_SHARPNESS, _MARGIN_PER_SHARPNESS = 3.0, 0.02
# A decision stops early, when a spot with fine detail may have shown only its flank. For the value it is read closely.
_MARGIN_PER_UNSTUDIED_SHARPNESS = 0.15
# Against the best cube: another that is worth a look of its own.
_RIVAL_SHARE, _MOST_RIVALS = 0.6, 6
# Against the first layer under the best cube: a spot that is looked at before any other.
_STANDING_OUT = 1.5
_UNLIKE, _AS_LENT = (0.004, 0.012, 0.035, 0.1, 0.3), 0.012
_STUDIED_AT_ONCE, _COVERED_AT_ONCE = 6, 10
_APART_MM = 13.0


class Loan(NamedTuple):
    lender: Overview
    in_full: bool = False
    # Where its shape was partly inferred, no bound that rests on it is closer to the value than its own was.
    looseness: float = 1.0


class Search:
    def __init__(
        self,
        own: Known,
        pixels: Pixels,
        loan: Loan | None = None,
        on_shell: Callable[[Rival], float] | None = None,
        for_the_value: bool = False,
    ) -> None:
        """`on_shell` gives a cube's value where the shell is not flat."""
        self._for_the_value = for_the_value
        self.pixels_mm, self.allowed = pixels.places_mm, pixels.allowed
        self.overview = Overview.of(own, pixels)
        self._hidden, self.borrows = self.overview.hidden, False
        if loan is not None:
            self._borrow(own, loan.lender)
        belief = self.overview.belief
        self.is_as_lent = self.borrows and belief.roughness.unlike <= _AS_LENT
        # The cube then rests on a zoom scan, and the readings need only give the level.
        self._least_margin = _EXACT_MARGIN if loan and loan.in_full and self.is_as_lent else LEAST_MARGIN
        self._looseness = loan.looseness if loan and self.borrows else 1.0
        self.rivals = [Rival(belief.known, start_mm, belief.roughness.unlike) for start_mm in self._starts_mm()]
        for rival in self.rivals:
            rival.bend(on_shell(rival) if on_shell else rival.sar)
        self.best = max(self.rivals, key=lambda rival: rival.sar)

    def _starts_mm(self) -> list[Floats]:
        """The peaks of the cubes; and any spot that stands out in the first layer, which may hold more."""
        cubes, layer = self.overview.cubes, np.where(self.allowed, self.overview.layer, 0)
        usual = layer.flat[cubes.argmax()]
        starts_mm: list[Floats] = []
        standing_out = (layer, _STANDING_OUT * usual)
        for image, least in (cubes, cubes.max()), standing_out, (cubes, _RIVAL_SHARE * cubes.max()), (layer, usual):
            peaks = (image == ndimage.maximum_filter(image, 3)) & (image >= least) & self.allowed
            for place_mm in self.pixels_mm[peaks][np.argsort(-image[peaks], kind="stable")]:
                if all(length(place_mm - other_mm) > _APART_MM for other_mm in starts_mm):
                    starts_mm.append(place_mm)
        return starts_mm[:_MOST_RIVALS]

    def _borrow(self, own: Known, lender: Overview) -> None:
        """Only if the readings, which lie all over the area, are likelier with its shape than without."""
        theirs, alone = lender.belief.known, self.overview.belief
        expected = lender.belief.levelled(lender.belief.pairs_with(own.places_mm))
        level = float(own.levelled.sum() / max(expected.sum(), 1e-12))
        pooled = own.with_lent(theirs.places_mm, level * theirs.levelled)
        belief = Belief.likeliest(pooled, (lender.belief.roughness._replace(unlike=each) for each in _UNLIKE))
        by_itself = Belief(pooled.only(pooled.lent), lender.belief.roughness)
        if belief.cost < alone.cost + by_itself.cost:
            self.overview, self.borrows = Overview(belief, lender.pixels), True
            # A spot may be new, or have been missed by the lender too.
            self._hidden = np.minimum(self._hidden, np.maximum(self.overview.hidden, level * lender.hidden))

    @cached_property
    def ceilings(self) -> Floats:
        """For each pixel, what no cube there exceeds; the rivals' own doubt is apart."""
        cubes = self.overview.cubes.copy()
        for rival in self.rivals:
            near = length(self.pixels_mm - rival.centre_mm) <= 0.75 * EDGE_10G_MM
            cubes[near] *= rival.sar / max(float(cubes[near].max(initial=0)), 1e-12)
        return floats(cubes + self._hidden)

    @property
    def lower(self) -> float:
        return max(rival.sar * (1 - self._least_margin / 2) - _SIGMAS / 2 * rival.deviation for rival in self.rivals)

    @property
    def upper(self) -> float:
        return max(self.best.sar * self._looseness, float(self.ceilings.max()), *map(self.upper_of, self.rivals))

    @property
    def least_bound(self) -> float:
        """The lowest that further readings could be expected to give."""
        return self.best.sar * max(1 + self.margin_of(self.best) + _ROOM, 1.003 * self._looseness)

    def wanted_mm(self, bound: float, deviation: float) -> Floats:
        """As (x, y, depth): what brings the bound under `bound`, and the best cube's deviation under `deviation`."""
        wanted = [np.empty((0, 3))]
        for rival in self.rivals:
            allowed = (bound - rival.sar * (1 + self.margin_of(rival))) / _SIGMAS
            if rival.sar + 2 * rival.deviation >= self.best.sar:
                detailed = rival.has_fine_detail and rival.sharpness > _DETAILED_SHARPNESS
                allowed = min(allowed, deviation / (_DETAIL_FACTOR if detailed else 1))
            if rival.deviation > (allowed := max(allowed, _LEAST_DEVIATION * rival.sar)):
                wanted.append(rival.wanted_mm(_STUDIED_AT_ONCE, 0.9 * allowed))
        studied_mm = np.vstack(wanted)
        return np.vstack(
            [studied_mm, self.covering_mm(max(bound, self.best.sar * (1 + self._least_margin)), studied_mm)]
        )

    def covering_mm(self, bound: float, studied_mm: Floats, left_out: Mask | None = None) -> Floats:
        """Places at which a spot over `bound` could still hide, away from those that are about to be read anyway."""
        excess = np.log(np.maximum(self.ceilings / bound, 1))
        known = self.overview.belief.known
        # Where it has been read, the doubt is the rival's to settle.
        for place_mm in known.places_mm[~known.lent]:
            excess[length(self.pixels_mm - place_mm[:2]) < 1.5] = 0
        if left_out is not None:
            excess[left_out] = 0
        for place_mm in studied_mm:
            excess[length(self.pixels_mm - place_mm[:2]) < _APART_MM] = 0
        chosen_mm: list[Floats] = []
        while excess.any() and len(chosen_mm) < _COVERED_AT_ONCE:
            worth = np.where(excess > 0, ndimage.gaussian_filter(excess, 5 / PIXEL_MM, mode="constant"), -1)
            place_mm = self.pixels_mm.reshape(-1, 2)[worth.argmax()]
            chosen_mm.append(np.append(place_mm, self.overview.belief.known.physics.first_layer_mm))
            excess[length(self.pixels_mm - place_mm) < _APART_MM] = 0
        return floats(chosen_mm).reshape(-1, 3)

    def margin_of(self, rival: Rival) -> float:
        """The sharper a spot, the more of its power lies before the first layer, where it can only be inferred."""
        unstudied = rival.has_fine_detail and not self._for_the_value
        slope = _MARGIN_PER_UNSTUDIED_SHARPNESS if unstudied else _MARGIN_PER_SHARPNESS
        return self._least_margin + min(slope * max(rival.sharpness - USUAL_SHARPNESS, 0), 1)

    def upper_of(self, rival: Rival) -> float:
        return rival.sar * (1 + self.margin_of(rival)) + _SIGMAS * rival.deviation
