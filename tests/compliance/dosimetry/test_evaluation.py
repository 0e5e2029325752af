import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from compliance.basics.errors import InputError
from compliance.dosimetry.evaluation import evaluate
from compliance.dosimetry.scan_warnings import scan_warnings
from compliance.facts.practice import Practice
from compliance.geometry.mesh import patch_of_mesh
from compliance.geometry.surface import Patch
from tests.support.fields import (
    REFERENCE,
    blob,
    bowl_average,
    bowl_triangles,
    f1,
    f2,
    f3,
    flat_peak,
    grid,
    onto_sphere,
    total,
)

UNIFORM = 4 + 5.0 * np.arange(7)
GRIDS = {"8 mm": (8, 5, UNIFORM), "5 mm": (5, 7, UNIFORM - 2), "graded": (4, 8, [1.4, 2.8, 4.8, 7.5, 11.3, 16.7, 24.3])}


def flat(points, sar):
    return evaluate(points, sar, Patch.flat())


def doubts(points, field):
    return " ".join(scan_warnings(flat(points, field(*points.T)), Practice.usual()))


@pytest.mark.parametrize("field", REFERENCE)
@pytest.mark.parametrize("name", GRIDS)
@pytest.mark.parametrize("offset", [(0, 0), (0.5, 0.5), (0.23, -0.41)])
def test_reference_functions(field, name, offset):
    step, count, depths = GRIDS[name]
    points = grid(step, count, depths, np.multiply(offset, step))
    found = flat(points, field(*points.T))
    assert found.cube_10g.sar_w_per_kg == pytest.approx(REFERENCE[field][1], rel=0.005)
    assert found.cube_1g.sar_w_per_kg == pytest.approx(REFERENCE[field][0], rel=0.025)
    assert found.cube_10g.centre_mm == pytest.approx([0, 0, 10.772], abs=0.3)
    assert scan_warnings(found, Practice.usual()) == []


@pytest.mark.parametrize("field", REFERENCE)
def test_the_peak_is_extrapolated_to_the_shell(field):
    points = grid(*GRIDS["5 mm"], (2, 1))
    assert flat(points, field(*points.T)).peak_sar_w_per_kg == pytest.approx(field(0, 0, 0), rel=0.02)


def test_the_order_of_rows_changes_nothing():
    points = grid(8, 5, UNIFORM, (2, -1))
    shuffled = np.random.default_rng(1).permutation(points)
    assert flat(shuffled, f3(*shuffled.T)).cube_10g.sar_w_per_kg == flat(points, f3(*points.T)).cube_10g.sar_w_per_kg


def test_scattered_points():
    points = np.random.default_rng(2).uniform([-20, -20, 1.5], [20, 20, 30], (350, 3))
    assert flat(points, f3(*points.T)).cube_10g.sar_w_per_kg == pytest.approx(1.3851, rel=0.01)


@pytest.mark.parametrize("seed", range(6))
def test_noise_and_readings_below_zero(seed):
    field, random = blob(20, 1, -1, 7, 3.2), np.random.default_rng(seed)
    points = grid(*GRIDS["graded"])
    sar = field(*points.T) * random.normal(1, 0.01, len(points)) + random.normal(0, 0.01, len(points))
    assert (sar < 0).sum() > 5
    assert flat(points, sar).cube_10g.sar_w_per_kg == pytest.approx(flat_peak(field)[0], rel=0.015)


def test_readings_rounded_to_zero():
    field, points = blob(2, 0, 0, 7, 3.2), grid(*GRIDS["graded"])
    assert flat(points, field(*points.T).round(3)).cube_10g.sar_w_per_kg == pytest.approx(flat_peak(field)[0], rel=0.01)


def test_a_large_dense_scan_finds_the_better_of_two_distant_peaks():
    field = total(blob(9, -35, 20, 5, 6), blob(3, 30, -25, 16, 9))
    points = grid(2, 60, np.arange(1.0, 31, 2))
    found = flat(points, field(*points.T))
    expected, centre = flat_peak(field, [(-35, 20), (30, -25)])
    assert found.cube_10g.sar_w_per_kg == pytest.approx(expected, rel=0.005)
    assert found.cube_10g.lateral_mm == pytest.approx(centre, abs=0.5)
    assert found.cube_1g.lateral_mm == pytest.approx([-35, 20], abs=0.5)


@pytest.mark.parametrize(("field", "radius", "seed"), [(f2, 75, 0), (f3, 55, 1), (f3, 140, 2), (f1, 90, 3)])
def test_a_bowl_anywhere_in_space(field, radius, seed):
    surface_points = grid(8, 6, UNIFORM, (2, -1.5))
    # Turned about x alone, so that the file's x axis still runs along the field's.
    turn = Rotation.from_euler("x", np.random.default_rng(seed).uniform(0, 360), degrees=True).as_matrix().T
    points, triangles = (
        p @ turn + [40, -300, 7] for p in (onto_sphere(surface_points, radius), bowl_triangles(radius))
    )
    found = evaluate(points, field(*surface_points.T), patch_of_mesh(triangles, points))
    assert found.cube_10g.sar_w_per_kg == pytest.approx(bowl_average(field, radius), rel=0.007)
    assert found.cube_10g.face_mm == pytest.approx([40, -300, 7], abs=0.6)


def test_a_shell_of_two_triangles_facing_along_x_with_its_outer_wall_behind():
    square = np.array([[[0, -99, -99], [0, 99, -99], [0, 99, 99]], [[0, -99, -99], [0, 99, 99], [0, -99, 99]]], float)
    surface_points = grid(8, 5, UNIFORM, (1, 2))
    points = surface_points[:, [2, 0, 1]] * [-1, 1, 1]
    patch = patch_of_mesh(np.concatenate([square, square + np.array([2, 0, 0])]), points)
    assert evaluate(points, f3(*surface_points.T), patch).cube_10g.sar_w_per_kg == pytest.approx(1.3851, rel=0.005)


@pytest.mark.parametrize(
    ("points", "cause"),
    [
        (grid(16, 3, [4, 24]), "Too few points"),
        (grid(8, 5, [4, 24]), "three layers"),
        (grid(30, 5, UNIFORM), "Too few points"),
        (grid(8, 7, [4]), "area scan"),
        (grid(8, 5, [2, 6, 10, 14, 18]), "too shallow"),
        (grid(5, 5, UNIFORM), "too narrow"),
        (grid(8, 7, UNIFORM) * [1, 0, 1], "too narrow"),
        (grid(8, 5, UNIFORM + 9), "cannot be extrapolated"),
        (grid(8, 5, -UNIFORM), "outside the liquid"),
        (grid(8, 5, UNIFORM) * 1000, "units"),
    ],
)
def test_a_scan_that_cannot_give_a_true_answer_is_refused(points, cause):
    with pytest.raises(InputError, match=cause):
        flat(points, f1(*np.abs(points.T) / 50))


@pytest.mark.parametrize(("value", "cause"), [(9.9e37, "overload"), (np.nan, "not a number"), (-999, "below zero")])
def test_a_reading_that_no_probe_gives_is_refused(value, cause):
    points = grid(8, 5, UNIFORM)
    sar = f2(*points.T)
    sar[60] = value
    with pytest.raises(InputError, match=cause):
        flat(points, sar)


def test_doubtful_scans_carry_a_warning():
    assert "edge" in doubts(grid(8, 5, UNIFORM, (12, 0)), f3)
    assert "apart along the shell" in doubts(grid(12, 5, UNIFORM), f2)
    assert "halves within" in doubts(grid(8, 5, UNIFORM), blob(1, 0, 0, 4.5, 10))
    assert "second layer" in doubts(grid(5, 7, UNIFORM), blob(1, 0, 0, 10, 3))
    assert "in depth" in doubts(grid(8, 5, [4, 14, 24, 34]), f2)
    assert "first layer" in doubts(grid(8, 5, UNIFORM + 4), f2)


def test_a_dropout_is_passed_over_and_reported():
    points = grid(8, 5, UNIFORM)
    sar = f2(*points.T)
    sar[sar.argmax()] = 0
    found = flat(points, sar)
    assert found.cube_10g.sar_w_per_kg == pytest.approx(1.3752, rel=0.005)
    assert "stray" in " ".join(scan_warnings(found, Practice.usual()))


def test_pure_noise_gives_a_bound():
    points = grid(8, 5, UNIFORM)
    sar = np.random.default_rng(0).normal(0, 0.001, len(points))
    assert flat(points, sar).cube_10g.sar_w_per_kg == pytest.approx(sar.max())


def test_noise_does_not_flatten_a_near_field():
    def field(x, y, z):
        """Sharp at the shell, and spreading with depth."""
        return 3 * np.exp(-z / 14) / (1 + (x**2 + y**2) / (z + 14) ** 2) ** 2 * (14 / (z + 14)) ** 1.5

    points, random = grid(*GRIDS["8 mm"], centre=(2, -1)), np.random.default_rng(1)
    noisy = (field(*points.T) * random.normal(1, 0.02, 175) + random.normal(0, 0.003, 175) for _ in range(20))
    mean = np.mean([flat(points, sar).cube_10g.sar_w_per_kg for sar in noisy])
    assert mean == pytest.approx(flat_peak(field)[0], rel=0.015)


def test_a_peak_that_the_meter_clipped_is_doubted():
    points = grid(*GRIDS["5 mm"])
    sar = f2(*points.T)
    assert "clipped" in " ".join(scan_warnings(flat(points, np.minimum(sar, 0.8 * sar.max())), Practice.usual()))


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize(("step", "count", "first", "decay"), [(8, 5, 5, 18), (5, 7, 4, 10)])
def test_an_error_that_a_whole_layer_shares_does_not_grow_on_the_way_to_the_shell(seed, step, count, first, decay):
    field, points = blob(3, 1, -2, 14, decay), grid(step, count, first + 5 * np.arange(7))
    gains = np.tile(np.random.default_rng(seed).uniform(0.99, 1.01, 7), count**2)
    found = flat(points, field(*points.T) * gains)
    assert found.cube_10g.sar_w_per_kg == pytest.approx(flat_peak(field)[0], rel=0.025)


@pytest.mark.parametrize("turn_deg", [10, 20, 30])
def test_a_grid_that_is_turned_against_the_cube_is_used_while_the_cube_fits(turn_deg):
    points = Rotation.from_euler("z", turn_deg, degrees=True).apply(grid(5, 7, range(2, 33, 5)))
    assert flat(points, f3(*points.T)).cube_10g.sar_w_per_kg == pytest.approx(REFERENCE[f3][1], rel=0.005)


def test_sar_that_falls_towards_the_shell_is_doubted():
    found = doubts(grid(5, 7, range(2, 33, 5)), lambda x, y, z: f3(x, y, z) * (1 - np.exp(-z / 8)))
    assert "falls towards the shell" in found


@pytest.mark.parametrize("offset", [-1e-3, 0, 1e-3])
def test_deep_layers_of_nothing_but_noise_do_not_bend_a_steep_decay(offset):
    field, points = blob(9, 0, 0, 12, 2.6), grid(8, 5, [3, 4.4, 6.7, 9.9, 12.2, 14.7, 20.5, 22, 33])
    found = flat(points, field(*points.T) + np.random.default_rng(1).normal(offset, 1e-4, len(points)))
    assert found.cube_10g.sar_w_per_kg == pytest.approx(flat_peak(field)[0], rel=0.01)


@pytest.mark.parametrize(
    ("place", "factor"), [((8, 0, 4), 0.7), ((0, -8, 4), 0.5), ((16, 0, 14), 0.1), ((8, 8, 19), 3)]
)
def test_one_stray_reading_does_not_move_the_value(place, factor):
    points = grid(8, 5, range(4, 35, 5))
    sar = f3(*points.T) * np.where((points == place).all(axis=1), factor, 1)
    assert flat(points, sar).cube_10g.sar_w_per_kg == pytest.approx(REFERENCE[f3][1], rel=0.01)


def test_graded_layers_on_a_slope_are_not_taken_for_twice_as_many():
    points = grid(5, 7, [2, 5, 9.5, 16.2, 26.2])
    points[:, 2] += 0.003 * points[:, 0] * points[:, 2] * (points[:, 2] > 9)
    assert doubts(points, f2) == ""
