import numpy as np
import pytest

from compliance.basics.arrays import unit
from compliance.facts.relief import Relief
from compliance.geometry.section import Section
from compliance.geometry.shells import built_in_head
from compliance.motion.clearance import Obstacles, Pose
from instruments.simulated.equipment import simulated_probe


def _posts():
    """Each is one node wide, so a look that falls one node short misses it."""
    axis_mm, heights_mm = np.arange(-150.0, 151), np.zeros((301, 301))
    heights_mm[::30, ::30] = 25
    return Section(Relief.pack(axis_mm, axis_mm, heights_mm, 40))


@pytest.mark.parametrize(("tip_diameter_mm", "on_posts"), [(2.5, False), (8, False), (2.5, True)])
def test_the_rough_look_decides_as_the_full_one_does(tip_diameter_mm, on_posts):
    section, dice, count = _posts() if on_posts else built_in_head("left", 160), np.random.default_rng(2), 8000
    obstacles = Obstacles(section, simulated_probe().model_copy(update={"tip_diameter_mm": tip_diameter_mm}))
    tips_mm = section.surface.locate(dice.uniform(-120, 120, (count, 2)))[0]
    tips_mm[:, 2] += dice.exponential(12, count)
    poses = Pose(tips_mm, unit(np.column_stack([dice.normal(0, 0.4, (count, 2)), np.ones(count)])))
    clear = obstacles.clearance_mm(poses) >= 0.4
    assert 0.2 < clear.mean() < 0.9
    assert np.array_equal(obstacles.clears(poses, 0.4), clear)
