"""A zoom scan as slices and graphs: of its fit once it is complete, and until then of its readings."""

import numpy as np

from compliance.basics.arrays import Floats, Indices, floats, lattice, spaced
from compliance.dosimetry.evaluation import Evaluation
from compliance.measurement.scan import Scan
from widgets.scan_picture import (
    BLANK,
    SQUARE,
    DepthPicture,
    FitPicture,
    Image,
    MapPicture,
    PeakPicture,
)

_SLICE_PIXEL_MM = 0.5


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
        cubes=(cube.lateral_mm + cube.edge_mm * SQUARE,),
        points_mm=known_mm[known_mm[:, 2] < first_mm + 1, :2][:2000],
    )
    cut = MapPicture(
        Image(x_mm, depths_mm, volume.at(lattice(x_mm, [evaluation.peak_mm[1]], depths_mm)[:, 0])),
        cubes=(floats([cube.lateral_mm[0], cube.edge_mm / 2]) + cube.edge_mm * SQUARE,),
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


def unfinished_zoom(scan: Scan, group: int) -> tuple[MapPicture, MapPicture, DepthPicture | None]:
    """The readings themselves, each filling its cell."""
    grid, zoom = scan.grid_of("zoom", group), scan.samples("zoom", group)
    if grid is None or not len(zoom):
        return BLANK, BLANK, None
    surface = scan.setting.section.surface
    frame = surface.tangent_frame(floats(grid.centre_mm or (0, 0)))
    depths_mm = (zoom.sensors_mm - surface.meet(zoom.sensors_mm, frame.axes[2])) @ frame.axes[2]
    places_mm = np.column_stack([frame.to_inner(zoom.sensors_mm)[:, :2], depths_mm])
    axes = floats(grid.along_mm), floats(grid.across_mm), floats(grid.depths_mm)
    nodes = on_nodes(axes, places_mm, zoom.sar)
    row, column, _ = np.unravel_index(np.nanargmax(nodes), nodes.shape)
    # On a flat shell the finished picture is in the section's coordinates, so this one is too.
    shift_mm = frame.origin_mm if surface.is_flat else np.zeros(3)
    fine = [spaced(axis[0], axis[-1], _SLICE_PIXEL_MM) for axis in axes]
    cells = [nearest_nodes(axis, values) for axis, values in zip(axes, fine, strict=True)]
    x_mm, y_mm, probe_mm = fine[0] + shift_mm[0], fine[1] + shift_mm[1], places_mm[-1] + shift_mm
    layer = MapPicture(Image(x_mm, y_mm, nodes[..., 0][np.ix_(cells[0], cells[1])]), probe_mm=probe_mm[:2])
    cut = MapPicture(Image(x_mm, fine[2], nodes[:, column][np.ix_(cells[0], cells[2])]), probe_mm=probe_mm[[0, 2]])
    known = np.isfinite(nodes[row, column])
    return layer, cut, DepthPicture(axes[2][known], nodes[row, column][known])


def on_nodes(axes: tuple[Floats, ...], places_mm: Floats, sar: Floats) -> Floats:
    nodes = np.full([len(axis) for axis in axes], np.nan)
    nodes[tuple(nearest_nodes(axis, places_mm[:, i]) for i, axis in enumerate(axes))] = sar
    return nodes


def nearest_nodes(axis: Floats, values: Floats) -> Indices:
    return np.searchsorted((axis[1:] + axis[:-1]) / 2, values)
