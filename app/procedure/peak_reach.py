"""Whether the probe can scan a source's whole area, and zoom in on its peak wherever that turns out to lie."""

from dataclasses import dataclass

import numpy as np

from app.procedure.mover import Mover
from app.procedure.rig import Rig
from compliance.basics.arrays import Floats, Mask, angle_deg, floats, lattice, spaced
from compliance.facts.job import Grid
from compliance.measurement.full.full_scan import planned_grids
from compliance.measurement.scan import Setting
from compliance.measurement.strategy import in_the_open
from compliance.motion import grids

_PEAK_STEP_MM = 8.0
# Along each edge of a zoom scan, so many columns stand for all.
_COLUMNS = 4
_MOST_REMEMBERED = 256


@dataclass(frozen=True, eq=False)
class PeakReach:
    # The area scan's places that would fail the check of coverage, as x and y.
    beyond_travel_mm: Floats
    obstructed_mm: Floats
    # Where a peak may lie, and for each what its zoom scan would fail by.
    peaks_mm: Floats
    too_steep: Mask
    beyond_travel: Mask
    obstructed: Mask
    # The shell's steepest slope in any of those zoom scans.
    slope_deg: float

    @property
    def sound(self) -> Mask:
        return ~(self.too_steep | self.beyond_travel | self.obstructed)


# Bands share few grids, and Setup asks again at every keystroke.
_remembered: dict[object, PeakReach] = {}


def peak_reach(rig: Rig, setting: Setting) -> PeakReach:
    job, bench = setting.job, rig.bench
    laid_out = job.section, job.area, job.outline, job.reference_mm, setting.rule, setting.first_layer_mm
    key = laid_out, setting.section.relief, bench.shell.alignment, bench.shell.mesh, bench.positioner, setting.probe
    if (found := _remembered.get(key)) is None:
        if len(_remembered) >= _MOST_REMEMBERED:
            _remembered.clear()
        found = _remembered[key] = _worked_out(rig, setting)
    return found


def _worked_out(rig: Rig, setting: Setting) -> PeakReach:
    # The rig's own may be in use by a run.
    mover, name = Mover(rig.station.positioner, rig.bench, rig.probe, rig.sections), setting.job.section
    basin, permitted_deg = mover.basin(name), setting.rule.probe_angle_deg

    def faults(sensors_mm: Floats, normals: Floats) -> tuple[Mask, Mask, Mask]:
        """Too steep, beyond the travel, and obstructed by the shell."""
        shape, normals = sensors_mm.shape[:-1], normals.reshape(-1, 3)
        poses, reachable = mover.aim(name, sensors_mm.reshape(-1, 3), normals, permitted_deg)
        beyond = ~rig.station.positioner.reaches(basin.to_machine(poses))
        steep = reachable & (angle_deg(poses.direction, normals) > permitted_deg)
        return steep.reshape(shape), beyond.reshape(shape), (~reachable & ~beyond).reshape(shape)

    area, zoom = planned_grids(setting)
    columns = grids.columns_of(area or zoom, setting.section)
    sensors_mm, normals = columns.points_mm[columns.scannable][:, 0], columns.normals[columns.scannable]
    _, beyond, obstructed = faults(sensors_mm, normals)
    counted = in_the_open(setting.section, sensors_mm[:, :2])
    peaks_mm, zooms_mm, zoom_normals = _zoom_scans(setting, zoom)
    steep_zooms, beyond_zooms, obstructed_zooms = (
        np.asarray(each.any(axis=1)) for each in faults(zooms_mm, zoom_normals)
    )
    return PeakReach(
        sensors_mm[beyond & counted, :2],
        sensors_mm[obstructed & counted, :2],
        peaks_mm,
        steep_zooms,
        beyond_zooms,
        obstructed_zooms,
        float(angle_deg(zoom_normals, basin.mount.upright).max(initial=0)),
    )


def _zoom_scans(setting: Setting, zoom: Grid) -> tuple[Floats, Floats, Floats]:
    """The places of peaks; and for each, its zoom scan's first layer and far corners, with the shell's normals.

    Left out are places whose zoom scan would climb the wall, as under the chin, which lies far from any handset.
    """
    job, section = setting.job, setting.section
    surface, source = section.surface, job.outline
    peaks_mm = floats([job.reference_mm])
    if source is not None:
        peaks_mm = lattice(spaced(*source.x_mm, _PEAK_STEP_MM), spaced(*source.y_mm, _PEAK_STEP_MM)).reshape(-1, 2)
    peaks_mm = peaks_mm[in_the_open(section, peaks_mm)]
    nodes_mm = np.linspace(-0.5, 0.5, _COLUMNS) * max(np.ptp(zoom.along_mm), np.ptp(zoom.across_mm))
    frames = [surface.tangent_frame(peak_mm) for peak_mm in peaks_mm]
    square_mm = lattice(nodes_mm, nodes_mm, [0.0]).reshape(-1, 3)
    axes = floats([frame.axes[2] for frame in frames]).reshape(-1, 1, 3)
    planes_mm = floats([frame.to_outer(square_mm) for frame in frames]).reshape(-1, len(square_mm), 3)
    feet_mm = surface.meet(planes_mm, axes)
    normals = surface.locate(feet_mm[..., :2])[1]
    first_mm = feet_mm + axes * zoom.depths_mm[0] / np.maximum((normals * axes).sum(axis=-1, keepdims=True), 0.5)
    corners = [0, _COLUMNS - 1, -_COLUMNS, -1]
    sensors_mm = np.hstack([first_mm, first_mm[:, corners] + axes * np.ptp(zoom.depths_mm)])
    on_the_floor = section.scannable(feet_mm[..., :2]).all(axis=1)
    return peaks_mm[on_the_floor], sensors_mm[on_the_floor], np.hstack([normals, normals[:, corners]])[on_the_floor]
