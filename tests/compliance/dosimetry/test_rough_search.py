"""A rough map shortens the search for the best cube, and decides nothing."""

import math

import numpy as np
import pytest

from compliance.basics.arrays import lattice
from compliance.dosimetry.cube import EDGE_10G_MM, peak_cube
from compliance.dosimetry.reconstruction import Footprint
from compliance.geometry.surface import Patch


def _hill(points_mm, x_mm, y_mm):
    return np.exp(-((points_mm[..., 0] - x_mm) ** 2 + (points_mm[..., 1] - y_mm) ** 2) / 12**2)


def test_the_best_cube_is_found_where_the_rough_map_has_it_lower_and_aside():
    asked = []

    def field(points_mm):
        asked.append(len(points_mm))
        return _hill(points_mm, 31, -42) + 0.8 * _hill(points_mm, -20, 35)

    def rough(centres_mm):
        return 0.5 * _hill(centres_mm, 21, -30) + _hill(centres_mm, -20, 35)

    area = [Footprint.round(lattice([-60, 60], [-80, 80]).reshape(-1, 2))]
    cube, points = peak_cube(field, Patch.flat(), area, EDGE_10G_MM, rough), sum(asked)
    across = 12 * math.sqrt(math.pi) * math.erf(EDGE_10G_MM / 24) / EDGE_10G_MM
    assert cube.sar_w_per_kg == pytest.approx(across**2, rel=1e-3)
    assert cube.lateral_mm == pytest.approx([31, -42], abs=0.2)
    peak_cube(field, Patch.flat(), area, EDGE_10G_MM)
    assert points < (sum(asked) - points) / 2
