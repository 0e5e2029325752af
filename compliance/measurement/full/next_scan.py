"""Which area or zoom scan to take next, from what has been read so far."""

import numpy as np

from compliance.basics.arrays import floats, length
from compliance.dosimetry.cube import EDGE_10G_MM
from compliance.dosimetry.evaluation import Evaluation
from compliance.facts.base import Pair
from compliance.measurement.scan import Request, Scan, require_enough_read, unfinished_pass
from compliance.motion import grids

_MOST_AREA_EXTENSIONS = 12
_MOST_ZOOM_CHANGES = 10
_MOST_ZOOMS = 12
_FINEST_STEP_MM = 1.9
_FINEST_DEPTH_STEP_MM = 1.0
# A peak this close to a cube that has been found belongs to it.
_SAME_PEAK_MM = 5.0


def area_pass(scan: Scan) -> Request | None:
    setting = scan.setting
    grid = scan.grid_of("area")
    step_mm = setting.rule.area_step_mm
    if grid is None:
        return Request(
            "area", grid=grids.box_grid(setting.section, None, setting.job.area, step_mm, [setting.first_layer_mm])
        )
    if unfinished := unfinished_pass(scan, "area"):
        return unfinished
    require_enough_read(scan.samples("area"))
    grown = len({p.started.grid for p in scan.passes_of("area")}) - 1
    if not setting.job.area_may_grow or scan.zoom_groups or grown >= _MOST_AREA_EXTENSIONS or not scan.field_found:
        return None
    for peak_mm in peaks_owed(scan):
        for axis, nodes_mm in enumerate((grid.along_mm, grid.across_mm)):
            for sign, edge_mm in ((-1, nodes_mm[0]), (1, nodes_mm[-1])):
                if abs(peak_mm[axis] - edge_mm) < step_mm / 2:
                    return Request("area", grid=grids.extended(grid, setting.section, axis, sign, step_mm))
    return None


def peaks_owed(scan: Scan) -> list[Pair]:
    """The area scan's peaks. Where it shows little but noise, only the highest reading."""
    area = scan.samples("area")
    if area.sar.max() < 3 * scan.setting.probe.lowest_w_per_kg:
        x_mm, y_mm = area.feet_mm[area.sar.argmax()] if scan.field_found else scan.setting.job.reference_mm
        return [(float(x_mm), float(y_mm))]
    return scan.area_map().peaks_mm(scan.setting.practice.peak_window_db)


def peaks_without_zoom(scan: Scan) -> list[Pair]:
    surface = scan.setting.section.surface
    evaluations = [evaluation for group in scan.zoom_groups if (evaluation := scan.evaluation(group))]

    def covered(peak_mm: Pair, evaluation: Evaluation) -> bool:
        point_mm = surface.locate(floats(peak_mm))[0]
        lateral_mm = evaluation.volume.chart.coordinates(point_mm)[:2]
        on_cube = length(point_mm - evaluation.cube_10g.face_mm) <= _SAME_PEAK_MM
        return bool(on_cube or evaluation.footprint.room_mm(lateral_mm, EDGE_10G_MM) >= 0)

    return [peak for peak in peaks_owed(scan) if not any(covered(peak, evaluation) for evaluation in evaluations)]


def zoom_pass(scan: Scan) -> Request | None:
    if scan.zoom_groups:
        group = scan.zoom_groups[-1]
        if request := unfinished_pass(scan, "zoom", group) or _improved_zoom(scan, group):
            return request
    tried_mm = {p.started.grid.centre_mm for p in scan.passes_of("zoom") if p.started.grid}
    waiting_mm = [peak_mm for peak_mm in peaks_without_zoom(scan) if peak_mm not in tried_mm]
    return new_zoom(scan, waiting_mm[0]) if waiting_mm and len(tried_mm) < _MOST_ZOOMS else None


def new_zoom(scan: Scan, centre_mm: Pair) -> Request:
    setting = scan.setting
    grid = grids.zoom_grid(setting.section, centre_mm, setting.rule, setting.first_layer_mm)
    return Request("zoom", len(scan.zoom_groups), grid)


def _improved_zoom(scan: Scan, group: int) -> Request | None:
    """Extend a zoom scan whose best cube is at its edge; refine one that is too coarse for its peak."""
    setting = scan.setting
    passes, grid, evaluation = scan.passes_of("zoom", group), scan.grid_of("zoom", group), scan.evaluation(group)
    changes = len({p.started.grid for p in passes}) - 1
    if grid is None or evaluation is None or not scan.field_found or changes >= _MOST_ZOOM_CHANGES:
        return None
    if passes[-1].started.planned == 0:
        return None
    step_mm = grids.step_and_edge_mm(grid, setting.section)[0]
    if evaluation.cube_10g.at_edge:
        sides = evaluation.footprint.sides
        pushed = sides[np.argmax(sides[:, :2] @ evaluation.cube_10g.lateral_mm + sides[:, 2]), :2]
        axis = int(np.abs(pushed).argmax())
        step_mm = min(step_mm, setting.rule.zoom_step_mm)
        rows = int(np.ceil(EDGE_10G_MM / 2.2 / step_mm))
        return Request(
            "zoom", group, grids.extended(grid, setting.section, axis, int(np.sign(pushed[axis])), step_mm, rows)
        )
    too_steep = evaluation.resolution.second_layer_ratio < setting.practice.second_layer_ratio
    if too_steep and grid.depths_mm[1] - grid.depths_mm[0] > _FINEST_DEPTH_STEP_MM:
        return Request("zoom", group, grids.halved_in_depth(grid))
    if evaluation.resolution.half_power_mm < step_mm - grids.LENGTH_ALLOWANCE_MM and step_mm / 2 > _FINEST_STEP_MM:
        return Request("zoom", group, grids.halved_laterally(grid))
    return None
