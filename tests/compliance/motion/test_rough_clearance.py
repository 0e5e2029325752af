import numpy as np
import pytest

from compliance.basics.arrays import unit
from compliance.geometry.shells import built_in_head
from compliance.motion.clearance import Obstacles, Pose
from instruments.simulated.equipment import simulated_probe


@pytest.mark.parametrize("tip_diameter_mm", [2.5, 8])
def test_the_rough_look_decides_as_the_full_one_does(tip_diameter_mm):
    section, dice, count = built_in_head("left", 160), np.random.default_rng(2), 8000
    obstacles = Obstacles(section, simulated_probe().model_copy(update={"tip_diameter_mm": tip_diameter_mm}))
    tips_mm = section.surface.locate(dice.uniform(-120, 120, (count, 2)))[0]
    tips_mm[:, 2] += dice.exponential(12, count)
    poses = Pose(tips_mm, unit(np.column_stack([dice.normal(0, 0.4, (count, 2)), np.ones(count)])))
    clear = obstacles.clearance_mm(poses) >= 0.4
    assert 0.2 < clear.mean() < 0.8
    assert np.array_equal(obstacles.clears(poses, 0.4), clear)
