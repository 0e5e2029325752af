"""A complete scan's result."""

from typing import Any

import numpy as np

from compliance.dosimetry import grids
from compliance.dosimetry.arrays import angle_deg, floats, triple
from compliance.dosimetry.evaluation import Evaluation
from compliance.errors import InputError
from compliance.facts.base import Pair
from compliance.facts.job import Area, Grid
from compliance.facts.results import ScanResult, ZoomResult
from compliance.measurement.coverage import unread_places_mm
from compliance.measurement.drift import change_percent, silent_at_first, zoom_level_percent
from compliance.measurement.next_pass import peaks_without_zoom
from compliance.measurement.scan import Scan
from compliance.screening.procedure import estimate_of
from resources.text import tr

# A longer wait between two readings is a break in the measurement, not part of it.
BREAK_S = 600.0
# 13 dB down: far more than a hot spot gains on another within one band.
_HOT_SHARE = 0.05


def result_of(scan: Scan) -> ScanResult:
    values = _screened(scan) if scan.setting.job.strategy == "screen" else _zoomed(scan)
    readings = [entry for scan_pass in scan.passes for entry in scan_pass.readings]
    times_s = floats([entry.time_s for entry in readings])
    waits_s = np.diff(times_s, prepend=times_s[0])
    temperatures_c = [entry.record.temperature_c for p in scan.field_passes() for entry in p.readings]
    samples = scan.samples_in(scan.field_passes())
    return ScanResult(
        **values,
        unread_places_mm=unread_places_mm(scan),
        field_found=scan.field_found,
        drift_percent=change_percent(scan, "drift") if scan.field_found else None,
        zoom_level_percent=zoom_level_percent(scan),
        silent_at_first=silent_at_first(scan),
        diode_spans=tuple((float(part.min()), float(part.max())) for part in samples.sar_by_diode.T),
        lowest_reading=float(samples.sar.min()),
        temperatures_c=(min(temperatures_c), max(temperatures_c)),
        points=scan.points,
        bench_seconds=round(float(waits_s[waits_s <= BREAK_S].sum()), 3),
        continued_s=float(times_s[np.flatnonzero(waits_s > BREAK_S).max(initial=0)]),
    )


def _screened(scan: Scan) -> dict[str, Any]:
    if not len(scan.samples("screen")):
        raise InputError(tr("The scan has no points."))
    found = estimate_of(scan)
    return {
        "sar_10g": found.cube_10g.sar_w_per_kg,
        "sar_1g": found.sar_1g,
        "peak_sar": found.peak_sar,
        "hot_spot_mm": triple(found.cube_10g.face_mm)[:2],
        "upper_10g": None if unread_places_mm(scan) else found.upper_10g,
    }


def _zoomed(scan: Scan) -> dict[str, Any]:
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
