"""Few points that leave no place far from one of them."""

import numpy as np
from scipy.spatial import KDTree

from compliance.basics.arrays import Floats, floats, length

_ROUNDS = 40
# Each point moves to the mean of its places, weighted by this power of their distance, so towards the furthest.
_POWER, _PACE = 8, 0.25


def covering(places_mm: Floats, furthest_mm: float, least: int) -> Floats:
    """`places_mm` are an even grid over the region."""
    if len(places_mm) <= least:
        return places_mm
    points_mm = places_mm[[int(length(places_mm - places_mm.mean(axis=0)).argmax())]]
    while True:
        while True:
            distances_mm = KDTree(points_mm).query(places_mm)[0]
            points_mm = np.vstack([points_mm, places_mm[distances_mm.argmax()]])
            if len(points_mm) >= least and distances_mm.max() < 1.7 * furthest_mm:
                break
        points_mm = _relaxed(points_mm, places_mm)
        if KDTree(points_mm).query(places_mm)[0].max() <= furthest_mm:
            return points_mm.round(1)


def _relaxed(points_mm: Floats, places_mm: Floats) -> Floats:
    for _ in range(_ROUNDS):
        distances_mm, nearest = KDTree(points_mm).query(places_mm)
        weights = distances_mm**_POWER + 1e-9
        sums = floats([np.bincount(nearest, weights * each, len(points_mm)) for each in (*places_mm.T, 1)])
        pulled_mm = np.where(sums[2] > 0, sums[:2] / np.maximum(sums[2], 1e-30), points_mm.T).T
        points_mm = points_mm + _PACE * (pulled_mm - points_mm)
    return points_mm
