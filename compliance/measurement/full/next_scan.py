"""Which area or zoom scan to take next, from what has been read so far."""

import numpy as np

from compliance.basics.arrays import angle_deg
from compliance.dosimetry.cube import EDGE_10G_MM
from compliance.dosimetry.near_field import CLOSE_SOURCE_STEP_MM
from compliance.facts.base import Pair
from compliance.facts.job import Grid
from compliance.measurement.full.elsewhere import look_elsewhere, whole_area_grid
from compliance.measurement.full.peaks import area_peaks, area_shows_a_field, peaks_without_zoom
from compliance.measurement.scan import Request, Scan, require_enough_read, unfinished_pass
from compliance.motion import grids
from compliance.rules.exposures import DETECTION_LIMIT_W_PER_KG

_MOST_AREA_EXTENSIONS = 12
_MOST_ZOOM_CHANGES = 10
_MOST_ZOOMS = 12
_FINEST_STEP_MM = 1.9
_FINEST_DEPTH_STEP_MM = 1.0


def area_pass(scan: Scan) -> Request | None:
    setting = scan.setting
    grid = scan.grid_of("area")
    step_mm = setting.rule.area_step_mm
    if grid is None:
        whole, likely = whole_area_grid(setting), setting.job.likely_area
        return Request("area", grid=grids.part_of(whole, likely) if likely else whole)
    if unfinished := unfinished_pass(scan, "area"):
        return unfinished
    require_enough_read(scan.samples("area"))
    grown = len({p.started.grid for p in scan.passes_of("area")}) - 1
    if scan.zoom_groups or grown >= _MOST_AREA_EXTENSIONS:
        return None
    if setting.job.likely_area and (request := look_elsewhere(scan)):
        return request
    # However weak, a field that rises to the edge may be strong beyond it.
    for peak_mm in area_peaks(scan) if area_shows_a_field(scan) else ():
        for axis, nodes_mm in enumerate((grid.along_mm, grid.across_mm)):
            span_mm = (setting.job.area.x_mm, setting.job.area.y_mm)[axis]
            for sign, edge_mm, end_mm in ((-1, nodes_mm[0], span_mm[0]), (1, nodes_mm[-1], span_mm[1])):
                has_room = setting.job.area_may_grow or sign * (end_mm - edge_mm) > step_mm / 2
                if has_room and abs(peak_mm[axis] - edge_mm) < step_mm / 2:
                    return Request("area", grid=grids.extended(grid, setting.section, axis, sign, step_mm))
    return None


def zoom_pass(scan: Scan) -> Request | None:
    # Earlier ones too: further readings may show the noise to be less than was allowed for.
    for group in reversed(scan.zoom_groups):
        if request := unfinished_pass(scan, "zoom", group) or _improved_zoom(scan, group):
            return request
    return first_untried_zoom(scan, peaks_without_zoom(scan))


def first_untried_zoom(scan: Scan, centres_mm: list[Pair]) -> Request | None:
    tried_mm = {p.started.grid.centre_mm for p in scan.passes_of("zoom") if p.started.grid}
    waiting_mm = [centre_mm for centre_mm in centres_mm if centre_mm not in tried_mm]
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
    if (
        passes[-1].started.planned == 0
        or max(scan.ceiling_10g, evaluation.cube_10g.sar_w_per_kg) < DETECTION_LIMIT_W_PER_KG
    ):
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
    if evaluation.close_source and (nearer := _nearer_the_shell(scan, group, grid)):
        return Request("zoom", group, nearer)
    too_steep = evaluation.resolution.second_layer_ratio < setting.practice.second_layer_ratio
    if too_steep and grid.depths_mm[1] - grid.depths_mm[0] > _FINEST_DEPTH_STEP_MM:
        return Request("zoom", group, grids.halved_in_depth(grid))
    too_narrow = evaluation.resolution.half_power_mm < step_mm - grids.LENGTH_ALLOWANCE_MM
    too_coarse = evaluation.close_source and step_mm > CLOSE_SOURCE_STEP_MM
    if (too_narrow or too_coarse) and step_mm / 2 > _FINEST_STEP_MM:
        return Request("zoom", group, grids.halved_laterally(grid))
    return None


def _nearer_the_shell(scan: Scan, group: int, grid: Grid) -> Grid | None:
    """Finer in depth, with one more layer before the first; once, and only if the probe's rim stays clear."""
    setting, read = scan.setting, scan.samples("zoom", group)
    if grid.depths_mm[0] < setting.first_layer_mm:
        return None
    depths_mm = grids.halved_in_depth(grid).depths_mm
    nearer_mm = round(depths_mm[0] - (depths_mm[1] - depths_mm[0]) / grids.GRADING, 4)
    lean_deg = angle_deg(read.directions, setting.section.surface.locate(read.feet_mm)[1]).max()
    rim_mm = setting.probe.tip_diameter_mm / 2 * np.sin(np.radians(lean_deg))
    # Under a limit of zero, this is the closest that an upright probe may come.
    closest_mm = grids.first_layer_mm(0, setting.probe, 0) + rim_mm
    return grid.model_copy(update={"depths_mm": (nearer_mm, *depths_mm)}) if nearer_mm >= closest_mm else None
