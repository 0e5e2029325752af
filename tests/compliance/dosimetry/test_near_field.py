import numpy as np
import pytest
from scipy import ndimage

from compliance.dosimetry.cube import EDGE_10G_MM, peak_cube
from compliance.dosimetry.evaluation import evaluate
from compliance.dosimetry.reconstruction import Footprint
from compliance.dosimetry.scan_warnings import scan_warnings
from compliance.facts.practice import Practice
from compliance.geometry.surface import Patch
from tests.support.fields import grid

DEPTHS = [2, 3, 4.5, 6.7, 10, 15, 22, 33]


def charged_ends(first, second, below_mm=3.5):
    """Coulomb's field of a short wire's two ends, on a broad one in phase with it, so that there are nulls."""

    def field(x, y, z):
        places = np.stack(np.broadcast_arrays(x, y, z + below_mm), axis=-1)
        electric = np.multiply.outer(np.exp(-(places[..., 0] ** 2 + places[..., 1] ** 2) / 40**2), [0.3, 0.9, 0])
        for end, charge in ((first, 45), (second, -45)):
            away = places - [*end, 0]
            electric += charge * away / np.linalg.norm(away, axis=-1, keepdims=True) ** 3
        return (electric**2).sum(axis=-1) * np.exp(-z / 20)

    return field


def brute_force(field):
    side = np.arange(-36, 37) * EDGE_10G_MM / 51
    roots = (np.arange(40) + 0.5) / 40
    columns = field(side[:, None, None], side[:, None], EDGE_10G_MM * roots**2) @ (2 * roots / 40)
    return ndimage.uniform_filter(columns, 51, mode="constant").max()


FIELDS = [charged_ends((-6.3, 1.7), (5.1, -2.2)), charged_ends((2, -7.5), (-1, 6.2))]


@pytest.mark.parametrize("field", FIELDS)
def test_a_cube_over_a_close_source_is_summed_finely(field):
    footprint = Footprint.round(grid(32, 2, [0])[:, :2])
    cube = peak_cube(lambda at: field(*at.T), Patch.flat(), [footprint], EDGE_10G_MM, fine_detail=True)
    assert cube.sar_w_per_kg == pytest.approx(brute_force(field), rel=0.002)


@pytest.mark.parametrize("field", FIELDS)
def test_a_close_source_is_not_smoothed_away(field):
    points = grid(4, 9, DEPTHS)
    readings = field(*points.T) * np.random.default_rng(0).normal(1, 0.003, len(points))
    assert evaluate(points, readings, Patch.flat()).cube_10g.sar_w_per_kg == pytest.approx(
        brute_force(field), rel=0.015
    )


def test_a_close_source_on_the_usual_grid_is_doubted():
    points = grid(8, 5, 3 + 5 * np.arange(7))
    found = evaluate(points, charged_ends((-4, 3), (4, -5), 4.5)(*points.T), Patch.flat())
    assert "between the points" in " ".join(scan_warnings(found, Practice.usual()))


@pytest.mark.parametrize(("rank", "share"), [(2, 0), (4, 0.5), (0, 0.8)])
def test_one_low_reading_is_not_taken_for_a_null(shared, rank, share):
    table = np.loadtxt(shared / "scans/handset_1950_8mm.csv", delimiter=",", skiprows=1)
    table[np.argsort(-table[:, 3])[rank], 3] *= share
    found = evaluate(table[:, :3], table[:, 3], Patch.flat())
    assert (found.cube_10g.sar_w_per_kg, found.close_source) == (pytest.approx(1.1349, rel=0.01), False)
