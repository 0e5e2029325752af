"""Splines on grids."""

import numpy as np
import pytest

from compliance.basics.arrays import GridSpline, floats, lattice


def _cubics(points):
    x, y = points[..., 0], points[..., 1]
    return np.stack([x**3 - 2 * x * y**2 + y, 5 - x**2 * y**3], axis=-1)


def test_one_point_of_a_spline_follows_a_cubic_and_holds_the_edge():
    axes = floats([0, 1, 1.5, 3, 4, 6, 7]), floats([-2, -1, 0, 2])
    spline = GridSpline(axes, _cubics(lattice(*axes)))
    for point in lattice(np.arange(-1, 8.1, 0.25), np.arange(-3, 3.1, 0.5)).reshape(-1, 2):
        assert spline.at(*point.tolist()) == pytest.approx(_cubics(point.clip((0, -2), (7, 2))), abs=1e-9)
