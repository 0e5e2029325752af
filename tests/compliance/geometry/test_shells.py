import numpy as np
import pytest

from compliance.basics.errors import InputError
from compliance.geometry.shells import built_in_head
from tests.support.shells import RADIUS, ball, half_ball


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
