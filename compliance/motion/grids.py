"""Scan grids that follow the shell. Steps are measured along the shell, not in plan."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from compliance.basics.arrays import Floats, Indices, Mask, floats, lattice, length, spaced
from compliance.dielectric.medium import skin_depth_mm
from compliance.facts.base import Pair
from compliance.facts.job import Area, Dielectric, Grid
from compliance.facts.practice import GridRule
from compliance.facts.probe import Probe
from compliance.geometry.section import Section

GRADING = 1.5
# The positioning accuracy of 2(4)a: lengths on the shell are judged to this.
LENGTH_ALLOWANCE_MM = 0.2
# Nearer the shell, the boundary effect and the risk of contact outgrow the gain in extrapolation.
_USUAL_FIRST_LAYER_MM = 3.0
_LEAST_TIP_GAP_MM = 0.9
_FINE_MM = 0.5


@dataclass(frozen=True, eq=False)
class Columns:
    """A grid on a shell. Arrays run (along, across[, depth], xyz)."""

    feet_mm: Floats
    normals: Floats
    points_mm: Floats
    scannable: Mask


def first_layer_limit_mm(rule: GridRule, liquid: Dielectric, frequency_mhz: float) -> float:
    return rule.first_layer_mm or skin_depth_mm(liquid, frequency_mhz) * math.log(2) / 2


def first_layer_mm(limit_mm: float, probe: Probe, angle_deg: float) -> float:
    """The probe's safety comes first: a probe too blunt for the limit fails the grid check instead.

    A wide tip stands further off, so that its rim clears a shell that it meets at `angle_deg`.
    """
    closest_mm = probe.sensor_offset_mm + _LEAST_TIP_GAP_MM
    leaning_mm = closest_mm + probe.tip_diameter_mm / 2 * math.sin(math.radians(angle_deg))
    return round(max(min(max(_USUAL_FIRST_LAYER_MM, leaning_mm), limit_mm - 0.05), closest_mm), 2)


def graded_depths_mm(first_mm: float, first_step_mm: float, span_mm: float) -> tuple[float, ...]:
    """The fewest layers that span `span_mm`, each step 1.5 times the last."""
    steps_mm = [first_step_mm]
    while sum(steps_mm) < span_mm or len(steps_mm) < 4:
        steps_mm.append(steps_mm[-1] * GRADING)
    return _rounded(first_mm + np.cumsum([0, *steps_mm]) * span_mm / sum(steps_mm))


@lru_cache(maxsize=64)
def columns_of(grid: Grid, section: Section) -> Columns:
    feet_mm = _feet_mm(section, grid.centre_mm, floats(grid.along_mm), floats(grid.across_mm))
    normals = section.surface.locate(feet_mm[..., :2])[1]
    offsets_mm = floats(grid.depths_mm)[:, None] * normals[:, :, None]
    if grid.centre_mm is not None:
        axis = section.surface.tangent_frame(floats(grid.centre_mm)).axes[2]
        # The first layer keeps its distance from the shell however the column leans.
        lean_mm = grid.depths_mm[0] * (1 / np.maximum(normals @ axis, 0.5) - 1)
        offsets_mm = (floats(grid.depths_mm) + lean_mm[..., None])[..., None] * axis
    return Columns(feet_mm, normals, feet_mm[:, :, None] + offsets_mm, section.scannable(feet_mm[..., :2]))


def serpentine(shape: tuple[int, ...]) -> tuple[Indices, ...]:
    """Indices that visit a (along, across, depth) grid column by column, always stepping to a neighbour."""
    rows, columns, layers = shape
    along, across, depth = np.indices(shape)
    across = np.where(along % 2, columns - 1 - across, across)
    turn = np.arange(rows * columns).reshape(rows, columns, 1)
    return along.ravel(), across.ravel(), np.where(turn % 2, layers - 1 - depth, depth).ravel()


def box_grid(section: Section, centre_mm: Pair | None, area: Area, step_mm: float, depths_mm: Sequence[float]) -> Grid:
    """The fewest columns that cover `area` from edge to edge."""
    along_mm, across_mm = _box_nodes_mm(section, centre_mm, (area.x_mm, area.y_mm), step_mm)
    return Grid(centre_mm=centre_mm, along_mm=along_mm, across_mm=across_mm, depths_mm=tuple(depths_mm))


@lru_cache(maxsize=64)
def _box_nodes_mm(
    section: Section, centre_mm: Pair | None, spans_mm: tuple[Pair, Pair], step_mm: float
) -> tuple[tuple[float, ...], ...]:
    nodes_mm = []
    for axis in (0, 1):
        plan_mm, arc_mm = _arc(section, centre_mm, axis, spans_mm[axis], spaced(*spans_mm[1 - axis], step_mm))
        nodes_mm.append(_rounded(np.interp(spaced(0, arc_mm[-1], step_mm), arc_mm, plan_mm)))
    return tuple(nodes_mm)


@lru_cache(maxsize=128)
def part_of(grid: Grid, area: Area) -> Grid:
    """The fewest of its rows and columns that span `area`, and at least four of each."""

    def spanning(nodes_mm: tuple[float, ...], span_mm: Pair) -> tuple[float, ...]:
        first = max(bisect_right(nodes_mm, span_mm[0]) - 1, 0)
        last = min(bisect_left(nodes_mm, span_mm[1]), len(nodes_mm) - 1)
        while last - first < min(3, len(nodes_mm) - 1):
            nearer_first = span_mm[0] - nodes_mm[first] < nodes_mm[last] - span_mm[1]
            grow_first = first > 0 and (nearer_first or last == len(nodes_mm) - 1)
            first, last = (first - 1, last) if grow_first else (first, last + 1)
        return nodes_mm[first : last + 1]

    parts = {"along_mm": spanning(grid.along_mm, area.x_mm), "across_mm": spanning(grid.across_mm, area.y_mm)}
    return grid.model_copy(update=parts)


def sparse_points_mm(grid: Grid, section: Section, strides: tuple[int, int]) -> Floats:
    """Some of an area grid's points, in staggered rows along x, in the order of travel."""
    columns, (every_column, every_row) = columns_of(grid, section), strides
    count_x, count_y = columns.scannable.shape
    # No row on an edge, where half of what it tells would be of places outside.
    rows = range(((count_y - 1) % every_row or every_row) // 2, count_y, every_row)
    chosen = []
    for turn, row in enumerate(rows):
        along = range((1 + turn * (every_column // 2)) % (2 * (every_column // 2) or 1), count_x, every_column)
        chosen += [(column, row) for column in (along[::-1] if turn % 2 else along) if columns.scannable[column, row]]
    return floats([columns.points_mm[cell][0] for cell in chosen]).reshape(-1, 3)


def zoom_grid(section: Section, centre_mm: Pair, rule: GridRule, first_mm: float) -> Grid:
    """Whole steps to either side of the centre, until the edge is long enough."""
    steps = math.ceil(rule.zoom_edge_mm / rule.zoom_step_mm - 1e-9)
    while True:
        half_mm = steps * rule.zoom_step_mm / 2
        nodes_mm = []
        for axis in (0, 1):
            plan_mm, arc_mm = _arc(section, centre_mm, axis, (-half_mm, half_mm), spaced(-half_mm, half_mm, 4))
            wanted_mm = np.interp(0, plan_mm, arc_mm) + np.linspace(-half_mm, half_mm, steps + 1)
            nodes_mm.append(_rounded(np.interp(wanted_mm, arc_mm, plan_mm)))
        depths_mm = graded_depths_mm(first_mm, rule.first_graded_step_mm, rule.zoom_edge_mm)
        grid = Grid(centre_mm=centre_mm, along_mm=nodes_mm[0], across_mm=nodes_mm[1], depths_mm=depths_mm)
        if step_and_edge_mm(grid, section)[1] >= rule.zoom_edge_mm - LENGTH_ALLOWANCE_MM:
            return grid
        steps += 1


def extended(grid: Grid, section: Section, axis: int, sign: int, step_mm: float, rows: int = 2) -> Grid:
    """`grid` with further rows beyond one side: axis 0 is along, 1 across."""
    nodes_mm, others_mm = (grid.along_mm, grid.across_mm) if axis == 0 else (grid.across_mm, grid.along_mm)
    edge_mm = nodes_mm[-1] if sign > 0 else nodes_mm[0]
    plan_mm, arc_mm = _arc(section, grid.centre_mm, axis, (edge_mm, edge_mm + sign * rows * step_mm), floats(others_mm))
    added_mm = _rounded(np.interp(step_mm * np.arange(1, rows + 1), arc_mm, plan_mm))
    return grid.model_copy(update={("along_mm", "across_mm")[axis]: tuple(sorted(nodes_mm + added_mm))})


def halved_laterally(grid: Grid) -> Grid:
    """Half the step, keeping every column that has been measured."""

    def halved(nodes_mm: tuple[float, ...]) -> tuple[float, ...]:
        return _rounded(np.interp(np.arange(0, len(nodes_mm) - 0.75, 0.5), np.arange(len(nodes_mm)), nodes_mm))

    return grid.model_copy(update={"along_mm": halved(grid.along_mm), "across_mm": halved(grid.across_mm)})


def halved_in_depth(grid: Grid) -> Grid:
    first_mm, second_mm, *_, last_mm = grid.depths_mm
    depths_mm = graded_depths_mm(first_mm, (second_mm - first_mm) / 2, last_mm - first_mm)
    return grid.model_copy(update={"depths_mm": depths_mm})


@lru_cache(maxsize=128)
def step_and_edge_mm(grid: Grid, section: Section) -> tuple[float, float]:
    """The longest step along the shell, and the shortest of the grid's three edges."""
    feet_mm = _feet_mm(section, grid.centre_mm, floats(grid.along_mm), floats(grid.across_mm))
    steps_mm = [length(np.diff(feet_mm, axis=axis)) for axis in (0, 1)]
    edges_mm = [steps_mm[axis].sum(axis=axis).min() for axis in (0, 1)]
    step_mm = max(steps.max() for steps in steps_mm)
    return float(step_mm), float(min(*edges_mm, grid.depths_mm[-1] - grid.depths_mm[0]))


def _feet_mm(section: Section, centre_mm: Pair | None, along_mm: Floats, across_mm: Floats) -> Floats:
    if centre_mm is None:
        return section.surface.locate(lattice(along_mm, across_mm))[0]
    frame = section.surface.tangent_frame(floats(centre_mm))
    return section.surface.meet(frame.to_outer(lattice(along_mm, across_mm, [0.0])[:, :, 0]), frame.axes[2])


def _arc(section: Section, centre_mm: Pair | None, axis: int, span_mm: Pair, rows_mm: Floats) -> tuple[Floats, Floats]:
    """Positions across `span_mm`, and the distance along the shell to each, always by the longest of the rows."""
    plan_mm = np.linspace(*span_mm, int(abs(span_mm[1] - span_mm[0]) / _FINE_MM) + 2)
    feet_mm = _feet_mm(section, centre_mm, *((plan_mm, rows_mm) if axis == 0 else (rows_mm, plan_mm)))
    feet_mm = np.moveaxis(feet_mm, axis, 0)
    pieces_mm = np.where(section.scannable(feet_mm[1:, :, :2]), length(np.diff(feet_mm, axis=0)), 0).max(axis=1)
    return plan_mm, floats(np.cumsum([0, *np.maximum(pieces_mm, np.abs(np.diff(plan_mm)))]))


def _rounded(values_mm: Floats) -> tuple[float, ...]:
    return tuple(np.round(values_mm, 4).tolist())
