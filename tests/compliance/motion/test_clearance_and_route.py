import numpy as np
import pytest

from compliance.geometry.shells import flat_section, head_frame, head_from_mesh
from compliance.motion.clearance import Obstacles, Pose
from compliance.motion.route import plan_route
from instruments.simulated.equipment import simulated_probe
from tests.support.fields import sheet_triangles

UP = np.array([0.0, 0, 1])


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
    assert [pose.tip_mm.tolist() for pose in long] == [[40, 30, 12], [40, 60, 2]]
