"""How much higher than its alignment says a section's floor lies, from the places where it was touched.

A Gaussian process: a shift, a lean and a sag, and on those whatever unevenness the touches show.
"""

from functools import cached_property
from math import exp

import numpy as np
from scipy.linalg import cho_solve, cholesky, solve_triangular

from compliance.basics.arrays import Floats, Mask, floats, length

# Standard deviations before any touch: the shift, the lean, and the sag over this distance from the middle.
_SHIFT_MM, _LEAN, _SAG_MM, _SAG_SPAN_MM = 2.0, 0.003, 1.5, 150.0
# Height and breadth of a well-made shell's waves and ripples. The touches may show them to be so many times higher.
_UNEVENNESS_MM = ((0.25, 100.0), (0.04, 20.0))
_ROUGHER = (1.0, 3.0, 8.0)
_REPEATABILITY_MM = 0.015
# Of the excess doubt: a touch that takes away less is not worth making.
_LEAST_GAIN = 0.02
# A touch replaces the earlier ones this near it.
SAME_PLACE_MM = 8.0


class ShellMap:
    def __init__(self, places_mm: Floats, found_mm: Floats) -> None:
        """The touches in order: their x and y, and how much higher the shell was."""
        places_mm = places_mm.reshape(-1, 2)
        near = (length(places_mm[:, None] - places_mm) <= SAME_PLACE_MM).tolist()
        kept: list[int] = []
        for index in reversed(range(len(places_mm))):
            if not any(near[index][later] for later in kept):
                kept.append(index)
        self.places_mm, self.found_mm = places_mm[kept], found_mm[kept]
        self._rougher = min(_ROUGHER, key=self._surprise)
        self._factor = self._factorised(self._rougher)
        self._weights = cho_solve((self._factor, True), self.found_mm)

    def __len__(self) -> int:
        return len(self.places_mm)

    def higher_mm(self, xy_mm: Floats) -> Floats:
        return floats(_covariance(xy_mm[..., None, :], self.places_mm, self._rougher) @ self._weights)

    def higher_at_mm(self, x_mm: float, y_mm: float) -> float:
        """`higher_mm` for one place, in plain numbers."""
        (wave_mm, wave_breadth_mm), (ripple_mm, ripple_breadth_mm) = _UNEVENNESS_MM
        wave, ripple = (self._rougher * wave_mm) ** 2, (self._rougher * ripple_mm) ** 2
        wave_rate, ripple_rate = -0.5 / wave_breadth_mm**2, -0.5 / ripple_breadth_mm**2
        shift, lean_x, lean_y, sag_x, sag_y = self._smooth_terms
        total_mm = shift + x_mm * (lean_x + x_mm * sag_x) + y_mm * (lean_y + y_mm * sag_y)
        for touch_x_mm, touch_y_mm, weight in self._weighted_places:
            off_x_mm, off_y_mm = x_mm - touch_x_mm, y_mm - touch_y_mm
            apart = off_x_mm * off_x_mm + off_y_mm * off_y_mm
            total_mm += weight * (wave * exp(apart * wave_rate) + ripple * exp(apart * ripple_rate))
        return total_mm

    @cached_property
    def _weighted_places(self) -> list[list[float]]:
        rows: list[list[float]] = np.column_stack([self.places_mm, self._weights]).tolist()
        return rows

    @cached_property
    def _smooth_terms(self) -> list[float]:
        lean = _LEAN**2 * self._weights @ self.places_mm
        sag = (_SAG_MM / _SAG_SPAN_MM**2) ** 2 * self._weights @ self.places_mm**2
        return [float(term) for term in (_SHIFT_MM**2 * self._weights.sum(), *lean, *sag)]

    def doubt_mm(self, xy_mm: Floats) -> Floats:
        """One standard deviation, for places of shape (n, 2)."""
        shared = _covariance(self.places_mm[:, None], xy_mm, self._rougher)
        explained = np.sum(solve_triangular(self._factor, shared, lower=True) ** 2, axis=0)
        return floats(np.sqrt(np.maximum(_covariance(xy_mm, xy_mm, self._rougher) - explained, 0)))

    def worth_touching(self, xy_mm: Floats, allowed_mm: Floats, touchable: Mask) -> list[int]:
        """A few of these places, whose touches would bring the doubt at all of them down to what is allowed."""
        explained = solve_triangular(
            self._factor, _covariance(self.places_mm[:, None], xy_mm, self._rougher), lower=True
        )
        doubt = (_covariance(xy_mm[:, None], xy_mm, self._rougher) - explained.T @ explained) / allowed_mm[:, None]
        doubt /= allowed_mm
        touched_mm, chosen = self.places_mm, []
        while np.diag(doubt).max() > 1:
            free = touchable & (length(xy_mm[:, None] - touched_mm).min(axis=1, initial=np.inf) > SAME_PLACE_MM)
            own = np.diag(doubt) + (_REPEATABILITY_MM / allowed_mm) ** 2
            left = np.maximum(np.diag(doubt) - doubt**2 / own[:, None] - 1, 0).sum(axis=1)
            best = int(np.where(free, left, np.inf).argmin())
            if not free[best] or left[best] > (1 - _LEAST_GAIN) * np.maximum(np.diag(doubt) - 1, 0).sum():
                break
            chosen.append(best)
            touched_mm = np.vstack([touched_mm, xy_mm[best]])
            doubt = doubt - np.outer(doubt[best], doubt[best]) / own[best]
        return chosen

    def _factorised(self, rougher: float) -> Floats:
        covariance = _covariance(self.places_mm[:, None], self.places_mm, rougher)
        return floats(cholesky(covariance + _REPEATABILITY_MM**2 * np.eye(len(self)), lower=True))

    def _surprise(self, rougher: float) -> float:
        factor = self._factorised(rougher)
        misfit = self.found_mm @ cho_solve((factor, True), self.found_mm) / 2
        # Rough shells are the rarer ones.
        return float(misfit + np.log(np.diag(factor)).sum() + 2 * np.log(rougher))


def _covariance(first_mm: Floats, second_mm: Floats, rougher: float) -> Floats:
    # By coordinate, since summing over an axis of two is slow.
    (x_mm, y_mm), (other_x_mm, other_y_mm) = ((each[..., 0], each[..., 1]) for each in (first_mm, second_mm))
    x_products, y_products = x_mm * other_x_mm, y_mm * other_y_mm
    apart = (x_mm - other_x_mm) ** 2 + (y_mm - other_y_mm) ** 2
    smooth = _SHIFT_MM**2 + _LEAN**2 * (x_products + y_products)
    smooth += (_SAG_MM / _SAG_SPAN_MM**2) ** 2 * (x_products**2 + y_products**2)
    for height_mm, breadth_mm in _UNEVENNESS_MM:
        smooth += (rougher * height_mm) ** 2 * np.exp(apart / (-2 * breadth_mm**2))
    return floats(smooth)
