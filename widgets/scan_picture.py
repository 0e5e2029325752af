"""A measurement as the views draw it. Making one takes time and needs no Qt, so it is done off the window's thread."""

from dataclasses import dataclass, replace
from typing import Literal

import numpy as np
from scipy import ndimage
from scipy.spatial import KDTree

from compliance.basics.arrays import Floats, GridSpline, Indices, floats, lattice, spaced
from compliance.dosimetry.cube import EDGE_10G_MM, Cube
from compliance.dosimetry.evaluation import Evaluation
from compliance.facts.base import SectionName
from compliance.facts.job import Area, Grid
from compliance.facts.names import job_name, pass_name
from compliance.facts.results import ScanResult
from compliance.measurement.procedure import result_of
from compliance.measurement.scan import Samples, Scan
from compliance.measurement.screening.estimate import belief_of
from resources.text import tr

_SQUARE = floats([(-1, -1), (1, -1), (1, 1), (-1, 1), (-1, -1)]) / 2
_SLICE_PIXEL_MM = 0.5
_SEEN_WITHIN_MM = 22.0
_PLACES_AT_ONCE = 1000


@dataclass(frozen=True, eq=False)
class Image:
    """Values at even x (rows) and y (columns); NaN where nothing was measured."""

    x_mm: Floats
    y_mm: Floats
    values: Floats

    @property
    def highest(self) -> float:
        return float(np.nanmax(np.abs(self.values), initial=0))

    def at(self, x_mm: float, y_mm: float) -> float | None:
        if not (self.x_mm[0] <= x_mm <= self.x_mm[-1] and self.y_mm[0] <= y_mm <= self.y_mm[-1]):
            return None
        value = self.values[np.abs(self.x_mm - x_mm).argmin(), np.abs(self.y_mm - y_mm).argmin()]
        return None if np.isnan(value) else float(value)


@dataclass(frozen=True, eq=False)
class MapPicture:
    image: Image | None = None
    # Closed lines, each an array of (x, y).
    shell: tuple[Floats, ...] = ()
    source: tuple[Floats, ...] = ()
    scanned: tuple[Floats, ...] = ()
    cubes: tuple[Floats, ...] = ()
    points_mm: Floats | None = None
    peaks_mm: Floats | None = None
    crosses_mm: Floats | None = None
    probe_mm: Floats | None = None
    # Words, each centred on an (x, y).
    landmarks: tuple[tuple[str, float, float], ...] = ()
    # Each cube carries its peak's number.
    numbered: bool = False
    # Of a difference: the same as a ratio.
    ratio_db: Image | None = None


BLANK = MapPicture()
# In place of one that is still being made.
AWAITED = MapPicture()


@dataclass(frozen=True, eq=False)
class DepthPicture:
    depths_mm: Floats
    sar: Floats
    fitted_depths_mm: Floats | None = None
    fitted_sar: Floats | None = None
    only_noise: bool = False


@dataclass(frozen=True, eq=False)
class FitPicture:
    """A zoom scan's readings, and the fitted field at their places."""

    sar: Floats
    fitted: Floats


@dataclass(frozen=True, eq=False)
class PeakPicture:
    sar_10g: float
    layer: MapPicture
    cut: MapPicture
    depth: DepthPicture
    fit: FitPicture


@dataclass(frozen=True, eq=False)
class ScanPicture:
    title: str = ""
    area: MapPicture = BLANK
    # The zoom scan's first layer from above, and a cut through its depth.
    layer: MapPicture = BLANK
    cut: MapPicture = BLANK
    depth: DepthPicture | None = None
    stage: str = ""
    sar_10g: float | None = None
    sar_1g: float | None = None
    # Only screening has one.
    upper_10g: float | None = None
    # The map and the value are a screening's estimates.
    estimated: bool = False
    temperature_c: float | None = None
    # A dipole's or the noise's value has nothing to do with the limit.
    of_handset: bool = True
    # A file, a screening or the ambient scan has one kind of scan only.
    only: Literal["area", "zoom"] | None = None
    # Until then, a further zoom scan may yet raise the value.
    finished: bool = True
    fit: FitPicture | None = None
    # Of a finished measurement, each zoom scan that holds a cube. The pictures above are the highest one's.
    peaks: tuple[PeakPicture, ...] = ()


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
        zoom = _unfinished_zoom(scan, last)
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


def cube_outline(cube: Cube) -> Floats:
    """The front face, seen from above."""
    return floats((cube.face_mm + cube.edge_mm * _SQUARE @ cube.axes[:2])[:, :2])


def area_outline(area: Area) -> Floats:
    return floats(np.mean([area.x_mm, area.y_mm], axis=1) + _SQUARE * np.ptp([area.x_mm, area.y_mm], axis=1))


def peak_picture(evaluation: Evaluation) -> PeakPicture:
    """Slices of the fit through the peak, and the readings of the column nearest to it."""
    volume, cube, known_mm = evaluation.volume, evaluation.cube_10g, evaluation.coordinates_mm
    corners_mm, first_mm = evaluation.footprint.corners_mm, evaluation.resolution.first_layer_mm
    pixel_mm = max(_SLICE_PIXEL_MM, float(np.ptp(corners_mm, axis=0).max()) / 200)
    x_mm, y_mm = (spaced(corners_mm[:, i].min(), corners_mm[:, i].max(), pixel_mm) for i in range(2))
    depths_mm = spaced(0, min(evaluation.resolution.deepest_mm, float(volume.log_sar.high[2])), _SLICE_PIXEL_MM)
    layer_mm = lattice(x_mm, y_mm, [first_mm])[:, :, 0]
    scanned = evaluation.footprint.room_mm(layer_mm[..., :2]) > -pixel_mm
    layer = MapPicture(
        Image(x_mm, y_mm, np.where(scanned, volume.at(layer_mm), np.nan)),
        cubes=(cube.lateral_mm + cube.edge_mm * _SQUARE,),
        points_mm=known_mm[known_mm[:, 2] < first_mm + 1, :2][:2000],
    )
    cut = MapPicture(
        Image(x_mm, depths_mm, volume.at(lattice(x_mm, [evaluation.peak_mm[1]], depths_mm)[:, 0])),
        cubes=(floats([cube.lateral_mm[0], cube.edge_mm / 2]) + cube.edge_mm * _SQUARE,),
    )
    fit = FitPicture(evaluation.readings_w_per_kg, volume.at(known_mm))
    return PeakPicture(cube.sar_w_per_kg, layer, cut, _depth_picture(evaluation, depths_mm), fit)


def _depth_picture(evaluation: Evaluation, depths_mm: Floats) -> DepthPicture:
    """On a curved shell a column may follow its own normal or the scan's; whichever holds more readings is meant."""
    known_mm, sar = evaluation.coordinates_mm, evaluation.readings_w_per_kg
    hottest = np.where(known_mm[:, 2] < evaluation.resolution.first_layer_mm + 1, sar, -np.inf).argmax()
    plan_mm = evaluation.volume.chart.patch.frame.to_inner(evaluation.points_mm)[:, :2]
    reach_mm = max(evaluation.resolution.lateral_step_mm * 0.3, 0.3)
    columns = [
        np.abs(places_mm - places_mm[hottest]).max(axis=1) <= reach_mm for places_mm in (known_mm[:, :2], plan_mm)
    ]
    column = np.flatnonzero(max(columns, key=lambda chosen: int(chosen.sum())))
    column = column[np.argsort(known_mm[column, 2])]
    line_mm = [np.interp(depths_mm, known_mm[column, 2], known_mm[column, i]) for i in range(2)]
    fitted = evaluation.volume.at(np.column_stack([*line_mm, depths_mm]))
    return DepthPicture(known_mm[column, 2], sar[column], depths_mm, fitted, evaluation.only_noise)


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


def landmarks_of(section: SectionName) -> tuple[tuple[str, float, float], ...]:
    """The handset is drawn upright, which turns the head face down."""
    crown_side = {"left": 1, "right": -1}.get(section)
    if crown_side is None:
        return ()
    return (tr("crown"), crown_side * 92, 36), (tr("neck"), crown_side * -95, -25), (tr("face"), 0, -160)


def _zoom_outline(scan: Scan, grid: Grid) -> Floats:
    frame = scan.setting.section.surface.tangent_frame(floats(grid.centre_mm or (0, 0)))
    spans = Area(x_mm=(grid.along_mm[0], grid.along_mm[-1]), y_mm=(grid.across_mm[0], grid.across_mm[-1]))
    return floats(frame.origin_mm[:2] + area_outline(spans) @ frame.axes[:2, :2])


def _area_image(grid: Grid, area: Samples) -> Image:
    """Smooth between readings, and blank more than half a step from any."""
    axes = floats(grid.along_mm), floats(grid.across_mm)
    nodes = _on_nodes(axes, area.feet_mm, area.sar)
    x_mm, y_mm = (spaced(axis[0], axis[-1], 1.0) for axis in axes)
    measured = np.isfinite(nodes)
    nearest = ndimage.distance_transform_edt(~measured, return_distances=False, return_indices=True)
    logs = np.log(np.maximum(nodes[tuple(nearest)], max(float(area.sar.max()), 1e-9) * 3e-3))
    smooth = np.exp(GridSpline(axes, logs)(lattice(x_mm, y_mm)))
    shown = measured[np.ix_(_nearest(axes[0], x_mm), _nearest(axes[1], y_mm))]
    return Image(x_mm, y_mm, np.where(shown, smooth, np.nan))


def _unfinished_zoom(scan: Scan, group: int) -> tuple[MapPicture, MapPicture, DepthPicture | None]:
    """The readings themselves, each filling its cell."""
    grid, zoom = scan.grid_of("zoom", group), scan.samples("zoom", group)
    if grid is None or not len(zoom):
        return BLANK, BLANK, None
    surface = scan.setting.section.surface
    frame = surface.tangent_frame(floats(grid.centre_mm or (0, 0)))
    depths_mm = (zoom.sensors_mm - surface.meet(zoom.sensors_mm, frame.axes[2])) @ frame.axes[2]
    places_mm = np.column_stack([frame.to_inner(zoom.sensors_mm)[:, :2], depths_mm])
    axes = floats(grid.along_mm), floats(grid.across_mm), floats(grid.depths_mm)
    nodes = _on_nodes(axes, places_mm, zoom.sar)
    row, column, _ = np.unravel_index(np.nanargmax(nodes), nodes.shape)
    # On a flat shell the finished picture is in the section's coordinates, so this one is too.
    shift_mm = frame.origin_mm if surface.is_flat else np.zeros(3)
    fine = [spaced(axis[0], axis[-1], _SLICE_PIXEL_MM) for axis in axes]
    cells = [_nearest(axis, values) for axis, values in zip(axes, fine, strict=True)]
    x_mm, y_mm, probe_mm = fine[0] + shift_mm[0], fine[1] + shift_mm[1], places_mm[-1] + shift_mm
    layer = MapPicture(Image(x_mm, y_mm, nodes[..., 0][np.ix_(cells[0], cells[1])]), probe_mm=probe_mm[:2])
    cut = MapPicture(Image(x_mm, fine[2], nodes[:, column][np.ix_(cells[0], cells[2])]), probe_mm=probe_mm[[0, 2]])
    known = np.isfinite(nodes[row, column])
    return layer, cut, DepthPicture(axes[2][known], nodes[row, column][known])


def _on_nodes(axes: tuple[Floats, ...], places_mm: Floats, sar: Floats) -> Floats:
    nodes = np.full([len(axis) for axis in axes], np.nan)
    nodes[tuple(_nearest(axis, places_mm[:, i]) for i, axis in enumerate(axes))] = sar
    return nodes


def _nearest(axis: Floats, values: Floats) -> Indices:
    return np.searchsorted((axis[1:] + axis[:-1]) / 2, values)
