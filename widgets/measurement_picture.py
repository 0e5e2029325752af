"""From a scan to its picture. That takes time and needs no Qt, so it is done off the window's thread."""

from dataclasses import replace

import numpy as np
from scipy import ndimage
from scipy.spatial import KDTree

from compliance.basics.arrays import Floats, GridSpline, floats, lattice, spaced
from compliance.dosimetry.cube import EDGE_10G_MM, Cube
from compliance.facts.job import Area, Grid
from compliance.facts.names import job_name, pass_name
from compliance.facts.results import ScanResult
from compliance.measurement.procedure import result_of
from compliance.measurement.scan import Samples, Scan
from compliance.measurement.screening.estimate import belief_of
from widgets.scan_picture import (
    BLANK,
    DepthPicture,
    Image,
    MapPicture,
    ScanPicture,
    area_outline,
    cube_outline,
    landmarks_of,
)
from widgets.zoom_picture import nearest_nodes, on_nodes, peak_picture, unfinished_zoom

_SEEN_WITHIN_MM = 22.0
_PLACES_AT_ONCE = 1000


def picture_of(scan: Scan, finished: bool) -> ScanPicture:
    """While scanning it follows the latest zoom scan; once finished, the highest."""
    if (scan.setting.job.aim or scan.setting.job.strategy == "screen") and not scan.passes_of("area"):
        return _screening_picture(scan, finished)
    complete = [group for group in scan.zoom_groups if scan.passes_of("zoom", group)[-1].complete]
    evaluations = {group: evaluation for group in complete if (evaluation := scan.evaluation(group))}
    best = max(evaluations, key=lambda group: evaluations[group].cube_10g.sar_w_per_kg, default=None)
    last = scan.zoom_groups[-1] if scan.zoom_groups else None
    zoom: tuple[MapPicture, MapPicture, DepthPicture | None] = BLANK, BLANK, None
    peaks = {group: peak_picture(each) for group, each in evaluations.items()} if finished else {}
    fit = None
    if best is not None and (finished or last in evaluations):
        peak = peaks.get(best) or peak_picture(evaluations[best])
        zoom, fit = (peak.layer, peak.cut, peak.depth), peak.fit
    elif last is not None:
        zoom = unfinished_zoom(scan, last)
    readings = [scan_pass.readings[-1].record for scan_pass in scan.field_passes() if scan_pass.readings]
    probe_mm = floats(readings[-1].sensor_mm[:2]) if readings and not finished else None
    return ScanPicture(
        job_name(scan.setting.job.gone_on_in_full() if scan.setting.job.aim else scan.setting.job),
        _area_picture(scan, [evaluation.cube_10g for evaluation in evaluations.values()], probe_mm),
        *zoom,
        stage=pass_name(scan.passes[-1].started.role, scan.passes[-1].started.group) if scan.passes else "",
        sar_10g=evaluations[best].cube_10g.sar_w_per_kg if best is not None else None,
        sar_1g=max((evaluation.cube_1g.sar_w_per_kg for evaluation in evaluations.values()), default=None),
        temperature_c=readings[-1].temperature_c if readings else None,
        of_handset=scan.setting.job.purpose not in ("ambient", "system_check"),
        only="zoom" if scan.setting.job.purpose == "ambient" else None,
        finished=finished,
        fit=fit,
        peaks=tuple(peaks.values()),
    )


def as_recorded(picture: ScanPicture, result: ScanResult) -> ScanPicture:
    """The maps are worked out anew, perhaps by a later method. The figures on them must be those of the verdict."""
    peaks = picture.peaks
    if len(peaks) == len(result.zooms):
        peaks = tuple(replace(peak, sar_10g=zoom.sar_10g) for peak, zoom in zip(peaks, result.zooms, strict=True))
    return replace(picture, sar_10g=result.sar_10g, sar_1g=result.sar_1g, upper_10g=result.upper_10g, peaks=peaks)


def _screening_picture(scan: Scan, finished: bool) -> ScanPicture:
    job, samples = scan.setting.job, scan.samples("screen")
    result = result_of(scan) if finished else None
    probe_mm = samples.sensors_mm[-1, :2] if len(samples) and not finished else None
    area = _area_picture(scan, [_cube_at(scan, result)] if result else [], probe_mm)
    if len(samples) > 1:
        area = replace(area, image=_likeliest_image(scan), points_mm=samples.feet_mm)
    readings = [each.readings[-1].record for each in scan.field_passes() if each.readings]
    return ScanPicture(
        job_name(job),
        area,
        stage=pass_name(scan.passes[-1].started.role if scan.passes else "screen"),
        sar_10g=result.sar_10g if result else None,
        upper_10g=result.upper_10g if result else None,
        estimated=True,
        temperature_c=readings[-1].temperature_c if readings else None,
        only="area",
        finished=finished,
    )


def _likeliest_image(scan: Scan) -> Image:
    """The screening's map, blank far from any reading."""
    setting = scan.setting
    x_mm, y_mm = (spaced(*span_mm, 2.0) for span_mm in (setting.job.area.x_mm, setting.job.area.y_mm))
    places_mm = lattice(x_mm, y_mm, [setting.first_layer_mm]).reshape(-1, 3)
    near = KDTree(scan.samples("screen").feet_mm).query(places_mm[:, :2])[0] < _SEEN_WITHIN_MM
    # A gap between readings on all sides is no edge of what was seen.
    near = ndimage.binary_fill_holes(near.reshape(len(x_mm), -1)).ravel()
    shown, belief, values = (
        near & setting.section.scannable(places_mm[:, :2]),
        belief_of(scan),
        np.full(len(near), np.nan),
    )
    # In parts, so that no one call holds the interpreter's lock for long.
    for part in np.array_split(np.flatnonzero(shown), int(shown.sum()) // _PLACES_AT_ONCE + 1):
        values[part] = belief.sar(places_mm[part])
    return Image(x_mm, y_mm, values.reshape(len(x_mm), -1))


def _cube_at(scan: Scan, result: ScanResult) -> Cube:
    centre_mm = floats(result.hot_spot_mm)
    face = scan.setting.section.surface.tangent_frame(centre_mm)
    return Cube(result.sar_10g, EDGE_10G_MM, face.origin_mm, face.axes, centre_mm, at_edge=False)


def _area_picture(scan: Scan, cubes: list[Cube], probe_mm: Floats | None) -> MapPicture:
    setting, grid, area = scan.setting, scan.grid_of("area"), scan.samples("area")
    zoom_grids = [zoom for group in scan.zoom_groups if (zoom := scan.grid_of("zoom", group))]
    return MapPicture(
        image=_area_image(grid, area) if grid and len(area) else None,
        shell=(setting.section.outline_mm if setting.job.section != "flat" else area_outline(setting.job.area),),
        source=(area_outline(setting.job.outline),) if setting.job.outline else (),
        scanned=tuple(_zoom_outline(scan, zoom) for zoom in zoom_grids),
        cubes=tuple(cube_outline(cube) for cube in cubes),
        # A screening that went on in full stands for the rest of the area.
        points_mm=np.vstack([area.feet_mm, scan.samples("screen").feet_mm]) if setting.job.aim else area.feet_mm,
        probe_mm=probe_mm,
        landmarks=landmarks_of(setting.job.section),
        numbered=len(cubes) > 1,
    )


def _zoom_outline(scan: Scan, grid: Grid) -> Floats:
    frame = scan.setting.section.surface.tangent_frame(floats(grid.centre_mm or (0, 0)))
    spans = Area(x_mm=(grid.along_mm[0], grid.along_mm[-1]), y_mm=(grid.across_mm[0], grid.across_mm[-1]))
    return floats(frame.origin_mm[:2] + area_outline(spans) @ frame.axes[:2, :2])


def _area_image(grid: Grid, area: Samples) -> Image:
    """Smooth between readings, and blank more than half a step from any."""
    axes = floats(grid.along_mm), floats(grid.across_mm)
    nodes = on_nodes(axes, area.feet_mm, area.sar)
    x_mm, y_mm = (spaced(axis[0], axis[-1], 1.0) for axis in axes)
    measured = np.isfinite(nodes)
    nearest = ndimage.distance_transform_edt(~measured, return_distances=False, return_indices=True)
    logs = np.log(np.maximum(nodes[tuple(nearest)], max(float(area.sar.max()), 1e-9) * 3e-3))
    smooth = np.exp(GridSpline(axes, logs)(lattice(x_mm, y_mm)))
    shown = measured[np.ix_(nearest_nodes(axes[0], x_mm), nearest_nodes(axes[1], y_mm))]
    return Image(x_mm, y_mm, np.where(shown, smooth, np.nan))
