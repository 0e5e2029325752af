"""How far a mesh's flat facets lie from the curve that their corners were taken from."""

import numpy as np

from compliance.basics.arrays import Floats, Mask, floats, length

FINE_FACET_MM = 3.0
# Facets that meet more sharply meet at a true edge.
_SMOOTH_COSINE = np.cos(np.radians(40))
_NEGLIGIBLE_MM = 0.02
_REACH_MM = 25.0
_MOST_FACETS = 60_000
_MOST_AT_A_CORNER = 24


def typical_gap_mm(triangles_mm: Floats) -> tuple[float, float]:
    """A facet's longest side, and its mean distance from the curve, in the coarsest quarter of the shell."""
    areas = length(_area_vectors(triangles_mm))
    sides_mm = length(_sides_mm(triangles_mm)).max(axis=1)
    coarse = np.flatnonzero((sides_mm > FINE_FACET_MM) & (areas > 0))
    if not len(coarse) or len(coarse) > _MOST_FACETS or len(triangles_mm) > 4 * _MOST_FACETS:
        return 0.0, 0.0
    gaps_mm = length(_bulges_mm(triangles_mm).sum(axis=1)) / 3
    # A flat floor is exact, and must not hide a coarse head beside it.
    weights = areas * ((gaps_mm > _NEGLIGIBLE_MM) | (sides_mm < 10 * FINE_FACET_MM))
    if not weights.any():
        return 0.0, 0.0
    return _upper_quartile(sides_mm, weights), _upper_quartile(gaps_mm, weights)


def rounded_off(triangles_mm: Floats, points_mm: Floats) -> Floats | None:
    """The facets round those points, divided and bent onto the curve. None if that would change nothing."""
    near_mm = triangles_mm[_within(triangles_mm, points_mm, _REACH_MM)]
    longest_mm = length(_sides_mm(near_mm)).max(initial=0)
    if longest_mm <= FINE_FACET_MM or len(near_mm) > _MOST_FACETS:
        return None
    # With their neighbours, from which the curve is known.
    around_mm = triangles_mm[_within(triangles_mm, near_mm.reshape(-1, 3), 0.01)]
    near = _within(around_mm, points_mm, _REACH_MM)
    bulges_mm = _bulges_mm(around_mm)[near]
    if np.average(length(bulges_mm).mean(axis=1), weights=length(_area_vectors(near_mm)) + 1e-12) < _NEGLIGIBLE_MM:
        return None
    parts = int(np.clip(min(np.ceil(longest_mm / FINE_FACET_MM), np.sqrt(_MOST_FACETS / len(near_mm))), 2, 16))
    shares = _subdivision(parts)
    bending = 4 * shares * np.roll(shares, -1, axis=-1)
    bent_mm = np.einsum("pck,tkx->tpcx", shares, near_mm) + np.einsum("pck,tkx->tpcx", bending, bulges_mm)
    return floats(bent_mm.reshape(-1, 3, 3))


def _within(triangles_mm: Floats, points_mm: Floats, reach_mm: float) -> Mask:
    low_mm, high_mm = points_mm.min(axis=0) - reach_mm, points_mm.max(axis=0) + reach_mm
    return np.asarray(((triangles_mm.max(axis=1) > low_mm) & (triangles_mm.min(axis=1) < high_mm)).all(axis=1))


def _sides_mm(triangles_mm: Floats) -> Floats:
    return np.roll(triangles_mm, -1, axis=1) - triangles_mm


def _area_vectors(triangles_mm: Floats) -> Floats:
    return floats(np.cross(triangles_mm[:, 1] - triangles_mm[:, 0], triangles_mm[:, 2] - triangles_mm[:, 0]))


def _bulges_mm(triangles_mm: Floats) -> Floats:
    """From the middle of each side to the arc that the normals at its ends describe."""
    normals = _corner_normals(triangles_mm)
    following = np.roll(normals, -1, axis=1)
    heights_mm = np.sum((following - normals) * _sides_mm(triangles_mm), axis=-1, keepdims=True) / 8
    return floats(heights_mm * (normals + following) / 2)


def _corner_normals(triangles_mm: Floats) -> Floats:
    """The mean, by area, of the facets that meet smoothly there, whichever way each is wound."""
    vectors = np.repeat(_area_vectors(triangles_mm), 3, axis=0)
    own = vectors / np.maximum(length(vectors), 1e-12)[:, None]
    keys = np.ascontiguousarray(triangles_mm.reshape(-1, 3).round(3) + 0.0).view("V24").ravel()
    order = np.argsort(keys)
    keys, summed = keys[order], vectors.copy()
    for apart in range(1, _MOST_AT_A_CORNER):
        shared = np.flatnonzero(keys[apart:] == keys[:-apart])
        first, second = order[shared], order[shared + apart]
        cosines = np.sum(own[first] * own[second], axis=1)
        signs = (np.sign(cosines) * (np.abs(cosines) > _SMOOTH_COSINE))[:, None]
        summed[first] += signs * vectors[second]
        summed[second] += signs * vectors[first]
    return floats(summed / np.maximum(length(summed), 1e-12)[:, None]).reshape(-1, 3, 3)


def _subdivision(parts: int) -> Floats:
    """A triangle's small triangles, as each corner's shares of the three corners."""
    upright = [[(a, b), (a + 1, b), (a, b + 1)] for a in range(parts) for b in range(parts - a)]
    inverted = [[(a + 1, b), (a + 1, b + 1), (a, b + 1)] for a in range(parts) for b in range(parts - a - 1)]
    shares = floats(upright + inverted) / parts
    return np.concatenate([1 - shares.sum(axis=-1, keepdims=True), shares], axis=-1)


def _upper_quartile(values: Floats, weights: Floats) -> float:
    order = values.argsort()
    return float(values[order][np.searchsorted(weights[order].cumsum(), 0.75 * weights.sum())])
