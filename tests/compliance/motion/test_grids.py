import numpy as np
import pytest

from compliance.facts.job import Area
from compliance.facts.practice import Practice
from compliance.motion import grids
from tests.support.shells import RADIUS, ball, half_ball


@pytest.fixture(scope="module")
def section():
    return half_ball(ball())


@pytest.mark.parametrize("rule", Practice.usual().grids, ids=lambda rule: f"{rule.up_to_mhz:g}")
def test_grids_keep_their_steps_and_depth_on_a_slope(section, rule):
    area = grids.box_grid(section, None, Area(x_mm=(-40, 40), y_mm=(-55, 20)), rule.area_step_mm, [2.0])
    zoom = grids.zoom_grid(section, (20, -35), rule, 2.0)
    for grid, step in ((area, rule.area_step_mm), (zoom, rule.zoom_step_mm)):
        columns = grids.columns_of(grid, section)
        for axis in (0, 1):
            assert np.linalg.norm(np.diff(columns.feet_mm, axis=axis), axis=-1).max() <= step + 0.05
        from_centre = np.linalg.norm(columns.points_mm[:, :, 0] - [0, 0, RADIUS], axis=-1)
        assert from_centre == pytest.approx(RADIUS - 2, abs=0.05)
    steps = np.diff(zoom.depths_mm)
    assert steps[0] <= rule.first_graded_step_mm
    assert (steps[1:] <= 1.5 * steps[:-1] + 1e-3).all()
    assert steps.sum() == pytest.approx(rule.zoom_edge_mm)


def test_a_serpentine_visits_every_point_once_by_single_steps():
    order = np.column_stack(grids.serpentine((4, 5, 3)))
    assert len(np.unique(order, axis=0)) == 60
    assert (np.abs(np.diff(order, axis=0)).sum(axis=1) == 1).all()
