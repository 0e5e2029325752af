"""The estimate, its bound, and where screening looks next."""

from collections.abc import Callable
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy import ndimage

from compliance.basics.arrays import Floats, Mask, floats, length
from compliance.dosimetry.cube import EDGE_10G_MM
from compliance.measurement.screening.belief import Belief, Known
from compliance.measurement.screening.combing import gaps_mm
from compliance.measurement.screening.overview import PIXEL_MM, Overview, Pixels
from compliance.measurement.screening.rival import Rival

_SIGMAS, _SIGMAS_PER_SHARPNESS, _MOST_FURTHER_SIGMAS = 4.0, 1.6, 8.0
# Of a cube, as a share. More readings would hardly lower it.
_LEAST_DEVIATION = 0.003
_ROOM = 0.012
# At so sharp a spot with fine detail, the true error runs to this many times more deviations than elsewhere.
_DETAILED_SHARPNESS, _DETAIL_FACTOR = 2.5, 3.2
_VERY_SHARP = 4.0
# What the model always leaves, as a share of the value.
LEAST_MARGIN, _EXACT_MARGIN = 0.04, 0.01
USUAL_SHARPNESS, _MARGIN_PER_SHARPNESS = 3.0, 0.02
# A spot with fine detail may have shown only its flank.
_MARGIN_PER_DETAILED_SHARPNESS = 0.15
# And its top may still lie between the readings.
_UNCOMBED_MARGIN = 0.35
# Against the best cube: another that is worth a look of its own.
_RIVAL_SHARE, _MOST_RIVALS = 0.6, 6
# Against the first layer under the best cube: a spot that is looked at before any other.
_STANDING_OUT = 1.5
_UNLIKE, _AS_LENT = (0.004, 0.012, 0.035, 0.1, 0.3), 0.012
_STUDIED_AT_ONCE, _COVERED_AT_ONCE = 6, 10
_APART_MM = 13.0
_TIED_SHARE, _TIED_APART_MM = 0.85, 28.0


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
    ) -> None:
        """`on_shell` gives a cube's value where the shell is not flat."""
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
        self._gaps_mm = {r: gaps_mm(self.overview, r.centre_mm, r.sar) for r in self.rivals if r.has_fine_detail}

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

    @property
    def tied_peaks(self) -> int:
        """Those that lie apart and nearly reach the best, which is one of them."""
        peaks_mm: list[Floats] = []
        for rival in sorted(self.rivals, key=lambda rival: -rival.sar):
            apart = all(length(rival.centre_mm - other_mm) > _TIED_APART_MM for other_mm in peaks_mm)
            if apart and rival.sar >= _TIED_SHARE * self.best.sar:
                peaks_mm.append(rival.centre_mm)
        return len(peaks_mm)

    def wanted_mm(self, bound: float, deviation: float, for_the_value: bool = False) -> Floats:
        """As (x, y, depth): what brings the bound under `bound`, and the best cube's deviation under `deviation`."""
        wanted = [np.empty((0, 3))]
        for rival in self.rivals:
            allowed, detailed = (bound - rival.sar * (1 + self.margin_of(rival))) / _sigmas_of(rival), False
            if self._may_lead(rival, for_the_value):
                detailed = rival.has_fine_detail and rival.sharpness > _DETAILED_SHARPNESS
                detailed |= for_the_value and rival.sharpness > _VERY_SHARP
                allowed = min(allowed, deviation / (_DETAIL_FACTOR if detailed else 1))
            if rival.deviation > (allowed := max(allowed, _LEAST_DEVIATION * rival.sar)):
                # A reading tells less of fine detail than it was expected to.
                wanted.append(rival.wanted_mm(_STUDIED_AT_ONCE, (0.7 if detailed else 0.9) * allowed))
        # Neighbouring cubes share their gaps, so one is combed at a time.
        level = min(bound, self.best.sar) if for_the_value else bound
        to_comb = [gaps for rival, gaps in self._gaps_mm.items() if len(gaps) and self.upper_of(rival) > level]
        studied_mm = np.vstack(wanted + to_comb[:1])
        return np.vstack(
            [studied_mm, self.covering_mm(max(bound, self.best.sar * (1 + self._least_margin)), studied_mm)]
        )

    def _may_lead(self, rival: Rival, for_the_value: bool) -> bool:
        if not for_the_value:
            return rival.sar + 2 * rival.deviation >= self.best.sar
        # A spot that has shown only its flank may be several times what it seems.
        return bool(rival.sar * np.exp(min(_SIGMAS * rival.deviation / max(rival.sar, 1e-12), 3)) >= self.best.sar)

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
        slope = _MARGIN_PER_DETAILED_SHARPNESS if rival.has_fine_detail else _MARGIN_PER_SHARPNESS
        return self._least_margin + min(slope * max(rival.sharpness - USUAL_SHARPNESS, 0), 1)

    def upper_of(self, rival: Rival) -> float:
        margin = self.margin_of(rival) + _UNCOMBED_MARGIN * bool(len(self._gaps_mm.get(rival, ())))
        return rival.sar * (1 + margin) + _sigmas_of(rival) * rival.deviation


def _sigmas_of(rival: Rival) -> float:
    """A sharp spot that has shown only its flank can be several times what it seems."""
    return _SIGMAS + min(_SIGMAS_PER_SHARPNESS * max(rival.sharpness - USUAL_SHARPNESS, 0), _MOST_FURTHER_SIGMAS)
