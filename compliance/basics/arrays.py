"""Array types and small helpers shared by the dosimetry."""

from bisect import bisect_right
from collections.abc import Callable, Sequence
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.interpolate import BSpline, NdBSpline, make_interp_spline

Floats = NDArray[np.float64]
Complexes = NDArray[np.complex128]
Mask = NDArray[np.bool_]
Indices = NDArray[np.intp]
# Local SAR in W/kg at points of shape (..., 3).
SarField = Callable[[Floats], Floats]

UP = np.array([0.0, 0.0, 1.0])
# Coordinates. SciPy keeps the interpreter's lock throughout a call, and the window waits for it.
_MOST_AT_ONCE = 3_000


def floats(values: ArrayLike) -> Floats:
    return np.asarray(values, dtype=np.float64)


def dot(first: Floats, second: Floats) -> Floats:
    return floats(np.einsum("...i,...i->...", first, second))


def length(vectors: Floats) -> Floats:
    return floats(np.sqrt(dot(vectors, vectors)))


def unit(vectors: Floats) -> Floats:
    return vectors / length(vectors)[..., None]


def angle_deg(first: Floats, second: Floats) -> Floats:
    """The angle between unit vectors."""
    return floats(np.degrees(np.arccos(dot(first, second).clip(-1, 1))))


def lattice(*axes: ArrayLike) -> Floats:
    """Every combination of the axes' values, of shape (len(a), len(b), ..., number of axes)."""
    values = [floats(axis) for axis in axes]
    points = np.empty((*(axis.size for axis in values), len(values)))
    for dimension, axis in enumerate(values):
        points[..., dimension] = axis.reshape(-1, *[1] * (len(values) - dimension - 1))
    return points


def spaced(low: float, high: float, step: float, at_least: int = 2) -> Floats:
    """Even values from `low` to `high`, no further apart than `step`."""
    return np.linspace(low, high, max(at_least, int(np.ceil((high - low) / step - 1e-9)) + 1))


def triple(vector: Floats) -> tuple[float, float, float]:
    return float(vector[0]), float(vector[1]), float(vector[2])


class GridSpline:
    """A cubic spline through values on a rectilinear grid. Outside the grid it holds the edge's value."""

    def __init__(self, axes: Sequence[Floats], values: Floats) -> None:
        knots, degrees = [], []
        for dimension, axis in enumerate(axes):
            spline = make_interp_spline(axis, values, k=min(3, len(axis) - 1), axis=dimension, check_finite=False)
            values = np.moveaxis(spline.c, 0, dimension)
            knots.append(spline.t)
            degrees.append(spline.k)
        self._spline = NdBSpline(tuple(knots), np.ascontiguousarray(values), tuple(degrees))
        self.low = floats([axis[0] for axis in axes])
        self.high = floats([axis[-1] for axis in axes])

    def __call__(self, points: Floats) -> Floats:
        inside = np.minimum(np.maximum(points, self.low), self.high)
        if inside.size <= _MOST_AT_ONCE:
            return floats(self._spline(inside))
        batches = np.array_split(inside.reshape(-1, len(self.low)), inside.size // _MOST_AT_ONCE + 1)
        values = np.concatenate([self._spline(batch) for batch in batches])
        return floats(values.reshape(inside.shape[:-1] + values.shape[1:]))

    def at(self, x: float, y: float) -> Floats:
        """The vector at one point of two axes, each of four nodes or more, without SciPy's cost for a call."""
        knots_x, knots_y, coefficients = self._plain
        (row, in_x), (column, in_y) = _cubic_weights(knots_x, x), _cubic_weights(knots_y, y)
        return floats(np.dot(in_x, np.dot(in_y, coefficients[row : row + 4, column : column + 4])))

    @cached_property
    def _plain(self) -> tuple[list[float], list[float], Floats]:
        assert self._spline.k == (3, 3)
        return self._spline.t[0].tolist(), self._spline.t[1].tolist(), self._spline.c

    def on_lattice(self, *axes: Floats) -> Floats:
        """The same at `lattice(*axes)`, many times faster."""
        values = self._spline.c
        for dimension, axis in enumerate(axes):
            knots, degree = self._spline.t[dimension], int(self._spline.k[dimension])
            inside = np.clip(axis, self.low[dimension], self.high[dimension])
            values = BSpline(knots, values, degree, axis=dimension)(inside)
        return floats(values)

    def through_last_axis(self, points: Floats, last: Floats) -> Floats:
        """At each of `points` on the other axes (rows), and each of `last` (columns)."""
        knots, degrees, dimension = self._spline.t, tuple(map(int, self._spline.k)), len(self.low) - 1
        along_last = BSpline(knots[-1], self._spline.c, degrees[-1], axis=dimension)
        layers = np.ascontiguousarray(along_last(np.clip(last, self.low[-1], self.high[-1])))
        return floats(NdBSpline(knots[:-1], layers, degrees[:-1])(np.clip(points, self.low[:-1], self.high[:-1])))


def _cubic_weights(knots: list[float], at: float) -> tuple[int, tuple[float, float, float, float]]:
    """The first of the four B-splines that reach this place, and their values, by de Boor's recurrence."""
    at = knots[0] if at < knots[0] else knots[-1] if at > knots[-1] else at
    first = bisect_right(knots, at, 4, len(knots) - 4) - 4
    k1, k2, k3, k4, k5, k6 = knots[first + 1 : first + 7]
    rising = (at - k3) / (k4 - k3)
    left, right = (1 - rising) / (k4 - k2), rising / (k5 - k3)
    low = (k4 - at) * left / (k4 - k1)
    middle = ((at - k2) * left + (k5 - at) * right) / (k5 - k2)
    high = (at - k3) * right / (k6 - k3)
    return first, (
        (k4 - at) * low,
        (at - k1) * low + (k5 - at) * middle,
        (at - k2) * middle + (k6 - at) * high,
        (at - k3) * high,
    )
