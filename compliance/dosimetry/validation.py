"""The error of the evaluation on the reference functions (practice), for a lab's post-processing row."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import product

import numpy as np

from compliance.basics.arrays import Floats, floats, lattice
from compliance.dosimetry.evaluation import evaluate
from compliance.facts.practice import GridRule, Practice
from compliance.geometry.surface import Patch
from compliance.motion.grids import first_layer_limit_mm, graded_depths_mm
from compliance.rules.liquid import target

_A_MM = 20.0


def _f1(x: Floats, y: Floats, z: Floats) -> Floats:
    return floats(np.exp(-z / (2 * _A_MM)) * np.cos(np.pi / 2 * np.hypot(x, y) / (5 * _A_MM)) ** 2)


def _f2(x: Floats, y: Floats, z: Floats) -> Floats:
    in_depth = np.exp(-z / _A_MM) * (3 - np.exp(-2 * z / _A_MM))
    return floats(in_depth * _A_MM**2 / (_A_MM**2 + x**2) * np.cos(np.pi / 2 * y / (3 * _A_MM)) ** 2)


def _f3(x: Floats, y: Floats, z: Floats) -> Floats:
    in_depth = np.exp(-2 * z / _A_MM) + _A_MM**2 / (2 * (_A_MM + 2 * z) ** 2)
    return floats(in_depth * _A_MM**2 / (_A_MM**2 / 4 + x**2 + y**2))


# Each with its 1 g and 10 g value by direct integration.
_REFERENCES: dict[Callable[[Floats, Floats, Floats], Floats], tuple[float, float]] = {
    _f1: (0.8812, 0.7586),
    _f2: (1.7956, 1.3752),
    _f3: (3.0486, 1.3851),
}


@dataclass(frozen=True)
class GridError:
    up_to_mhz: float
    graded: bool
    step_mm: float
    first_layer_mm: float
    points: int
    # The worst over the three functions and all offsets, with its sign.
    error_10g_percent: float
    error_1g_percent: float


def grid_errors(practice: Practice, offsets_per_axis: int) -> Iterator[GridError]:
    """For the coarsest grids that the practice table permits. By symmetry, offsets up to half a step cover all."""
    for rule, graded in product(practice.grids, (False, True)):
        side_mm, depths_mm = _coarsest(rule, graded)
        errors = []
        for x_mm, y_mm in product(np.linspace(0, rule.zoom_step_mm / 2, offsets_per_axis), repeat=2):
            points_mm = lattice(side_mm + x_mm, side_mm + y_mm, depths_mm).reshape(-1, 3)
            for function, (true_1g, true_10g) in _REFERENCES.items():
                found = evaluate(points_mm, function(*points_mm.T), Patch.flat())
                errors.append((found.cube_10g.sar_w_per_kg / true_10g - 1, found.cube_1g.sar_w_per_kg / true_1g - 1))
        worst_10g, worst_1g = (100 * max(column, key=abs) for column in zip(*errors, strict=True))
        yield GridError(rule.up_to_mhz, graded, rule.zoom_step_mm, depths_mm[0], len(points_mm), worst_10g, worst_1g)


def _coarsest(rule: GridRule, graded: bool) -> tuple[Floats, tuple[float, ...]]:
    steps = math.ceil(rule.zoom_edge_mm / rule.zoom_step_mm - 1e-9)
    frequency_mhz = min(rule.up_to_mhz, 6000)
    first_mm = round(first_layer_limit_mm(rule, target(frequency_mhz), frequency_mhz), 2)
    layers = math.ceil(rule.zoom_edge_mm / rule.depth_step_mm - 1e-9) + 1
    uniform_mm = tuple(first_mm + rule.depth_step_mm * layer for layer in range(layers))
    depths_mm = graded_depths_mm(first_mm, rule.first_graded_step_mm, rule.zoom_edge_mm) if graded else uniform_mm
    return floats((np.arange(steps + 1) - steps / 2) * rule.zoom_step_mm), depths_mm
