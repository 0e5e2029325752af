import numpy as np
import pytest

from compliance.basics.errors import InputError
from compliance.facts.job import Area
from compliance.facts.practice import Practice
from compliance.geometry.shells import built_in_head, flat_section, head_frame, head_from_mesh
from compliance.motion import grids
from compliance.motion.clearance import Obstacles, Pose
from compliance.motion.route import plan_route
from instruments.simulated.equipment import simulated_probe
from tests.support.fields import sheet_triangles

RADIUS = 90.0
UP = np.array([0.0, 0, 1])


def ball():
    polar, around = np.meshgrid(np.linspace(0, np.pi, 120), np.linspace(0, 2 * np.pi, 240), indexing="ij")
    sheet = RADIUS * np.stack([np.sin(polar) * np.cos(around), np.sin(polar) * np.sin(around), np.cos(polar)], -1)
    return sheet_triangles(sheet)


def half_ball(triangles):
    frame = head_frame(np.array([RADIUS, 0, 0]), np.array([-RADIUS, 0, 0]), np.array([0, -40.0, 80]))
    return head_from_mesh(triangles, frame, RADIUS, 170)


@pytest.fixture(scope="module")
def section():
    return half_ball(ball())


def test_a_mesh_with_a_slit_gives_the_true_surface():
    triangles = ball()
    slit = np.abs(triangles[:, :, 1].mean(axis=1) - 10) < 0.8
    xy = np.random.default_rng(0).uniform(-40, 40, (500, 2))
    expected = RADIUS - np.sqrt(RADIUS**2 - (xy**2).sum(axis=1))
    assert half_ball(triangles[~slit]).surface.height_mm(xy) == pytest.approx(expected, abs=0.05)


def test_an_ear_point_off_the_mesh_is_refused():
    with pytest.raises(InputError, match="ear point"):
        half_ball(ball() * 0.7)


def test_the_built_in_halves_mirror_each_other():
    assert np.array_equal(
        built_in_head("left", 170).heights_mm, built_in_head("right", 170).heights_mm[::-1], equal_nan=True
    )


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


def clearance(obstacles, tip, tilt_deg=0.0):
    direction = [np.sin(np.radians(tilt_deg)), 0, np.cos(np.radians(tilt_deg))]
    return obstacles.clearance_mm(Pose(np.array([tip], float), np.array([direction])))[0]


def test_clearance_counts_the_tips_edge_the_shaft_and_the_rim():
    obstacles = Obstacles(flat_section(300, 400, 170), simulated_probe())
    assert clearance(obstacles, [0, 0, 1]) == pytest.approx(1)
    # The edge of a 2.5 mm tip at 30° hangs 0.625 mm below its centre.
    assert 0.3 < clearance(obstacles, [0, 0, 1], 30) <= 0.375
    assert clearance(obstacles, [146, 0, 50]) < 0
    assert clearance(obstacles, [80, 0, 5], 30) < 0 < clearance(obstacles, [80, 0, 5], -30)
    assert clearance(obstacles, [200, 0, 169]) < 0 < clearance(obstacles, [200, 0, 171])


def test_a_route_goes_over_a_ridge_and_lifts_for_a_long_move():
    x, y = np.meshgrid(np.linspace(-100, 100, 101), np.linspace(-100, 100, 21), indexing="ij")
    triangles = sheet_triangles(np.stack([x, y, 8 * np.exp(-((x - 20) ** 2) / 20)], -1))
    ridged = head_from_mesh(triangles, head_frame(np.zeros(3), 160 * UP, np.array([0, -99.0, 80])), 80, 170)
    targets = Pose(np.array([[35, 0, 2.0], [40, 0, 2], [40, 60, 2]]), np.tile(UP, (3, 1)))
    over, direct, long = plan_route(Pose(np.array([5, 0, 2.0]), UP), targets, Obstacles(ridged, simulated_probe()))
    assert min(pose.tip_mm[2] for pose in over[:2]) > 8.4
    assert len(direct) == 1
    assert min(pose.tip_mm[2] for pose in long[:2]) >= 10
