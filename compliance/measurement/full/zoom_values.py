"""A measurement's values, from its zoom scans."""

from typing import Any

import numpy as np

from compliance.basics.arrays import angle_deg, floats, triple
from compliance.basics.errors import InputError
from compliance.dosimetry.evaluation import Evaluation
from compliance.facts.base import Pair
from compliance.facts.job import Area, Grid
from compliance.facts.results import ZoomResult
from compliance.measurement.full.peaks import peaks_without_zoom
from compliance.measurement.scan import Scan
from compliance.motion import grids
from resources.text import tr

# 13 dB down: far more than a hot spot gains on another within one band.
_HOT_SHARE = 0.05


def zoom_values(scan: Scan) -> dict[str, Any]:
    zooms = [
        _zoom_result(scan, group, grid, evaluation)
        for group in scan.zoom_groups
        if (evaluation := scan.evaluation(group)) and (grid := scan.grid_of("zoom", group))
    ]
    if not zooms:
        raise InputError(
            tr("No zoom scan holds a 10 g cube: the probe cannot reach enough of the shell round the peak.")
        )
    best = max(zooms, key=lambda zoom: zoom.sar_10g)
    return {
        "sar_10g": best.sar_10g,
        "sar_1g": max(zoom.sar_1g for zoom in zooms),
        "peak_sar": max(zoom.peak_sar for zoom in zooms),
        "zooms": tuple(zooms),
        "unscanned_peaks_mm": _unscanned_peaks_mm(scan),
        "hot_spot_mm": best.face_mm[:2],
        "hot_area": _hot_area(scan),
    }


def _hot_area(scan: Scan) -> Area | None:
    area = scan.samples("area")
    if not len(area) or area.sar.max() < scan.setting.strong_w_per_kg:
        return None
    hot_mm, step_mm = area.feet_mm[area.sar >= _HOT_SHARE * area.sar.max()], scan.setting.rule.area_step_mm
    low_mm = np.maximum(hot_mm.min(axis=0) - 1.5 * step_mm, area.feet_mm.min(axis=0)).round(1)
    high_mm = np.minimum(hot_mm.max(axis=0) + 1.5 * step_mm, area.feet_mm.max(axis=0)).round(1)
    return Area(x_mm=(low_mm[0], high_mm[0]), y_mm=(low_mm[1], high_mm[1]))


def _unscanned_peaks_mm(scan: Scan) -> tuple[Pair, ...]:
    if not scan.passes_of("area"):
        return ()
    zoomed_mm = {
        grid.centre_mm for group in scan.zoom_groups if scan.evaluation(group) and (grid := scan.grid_of("zoom", group))
    }
    return tuple(peak_mm for peak_mm in peaks_without_zoom(scan) if peak_mm not in zoomed_mm)


def _zoom_result(scan: Scan, group: int, grid: Grid, evaluation: Evaluation) -> ZoomResult:
    section, cube = scan.setting.section, evaluation.cube_10g
    samples = scan.samples("zoom", group)
    axis = section.surface.tangent_frame(floats(grid.centre_mm or (0, 0))).axes[2]
    normals = section.surface.locate(section.surface.meet(samples.sensors_mm, axis)[:, :2])[1]
    step_mm, edge_mm = grids.step_and_edge_mm(grid, section)
    return ZoomResult(
        sar_10g=cube.sar_w_per_kg,
        sar_1g=evaluation.cube_1g.sar_w_per_kg,
        peak_sar=evaluation.peak_sar_w_per_kg,
        face_mm=triple(cube.face_mm),
        axes=(triple(cube.axes[0]), triple(cube.axes[1]), triple(cube.axes[2])),
        at_edge=cube.at_edge,
        unreachable_points=scan.passes_of("zoom", group)[-1].started.unreachable,
        step_mm=step_mm,
        edge_mm=edge_mm,
        depths_mm=grid.depths_mm,
        second_layer_ratio=evaluation.resolution.second_layer_ratio,
        half_power_mm=evaluation.resolution.half_power_mm,
        misfit=evaluation.misfit,
        probe_angle_deg=float(angle_deg(samples.directions, normals).max()),
    )
