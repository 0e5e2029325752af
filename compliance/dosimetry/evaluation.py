"""From a zoom or volume scan to its peak 1 g and 10 g averages, refusing scans that cannot give a true answer."""

from dataclasses import dataclass

import numpy as np

from compliance.basics.arrays import Floats, GridSpline, Mask, floats, lattice, spaced
from compliance.basics.errors import InputError
from compliance.dosimetry.cube import EDGE_1G_MM, EDGE_10G_MM, Cube, peak_cube
from compliance.dosimetry.reconstruction import Footprint, SarVolume, fit_volume
from compliance.dosimetry.resolution import LAYER_THICKNESS_MM, Resolution, resolution_of
from compliance.geometry.chart import Chart
from compliance.geometry.surface import Patch
from resources.text import tr

FEWEST_POINTS = 27
# Far above any probe's range, and far below a meter's overload code of 9.9E37.
OVERLOAD_W_PER_KG = 1e5
_FURTHEST_FIRST_LAYER_MM = 10.0
_WIDEST_STEP_MM = EDGE_10G_MM
_LARGEST_SCAN_MM = 1000.0
_DEEPEST_USED_MM = 60.0
# No probe's noise reaches this far below zero.
NOISE_REACH_W_PER_KG = 0.05


class ReadingError(InputError):
    def __init__(self, message: str, index: int) -> None:
        super().__init__(message)
        self.index = index


@dataclass(frozen=True, eq=False)
class Evaluation:
    cube_10g: Cube
    cube_1g: Cube
    # The highest local SAR, extrapolated to the shell, and its place along and across the patch.
    peak_sar_w_per_kg: float
    peak_mm: Floats
    resolution: Resolution
    # The largest difference between a reading and the fit, as a share of the highest reading.
    misfit: float
    # Nothing stands out of the noise, so every value is the highest reading: a bound.
    only_noise: bool
    # False where it is noise that decided where the best cube lies.
    peak_located: bool
    # A spot may lie between the points of a usual grid, and much of its power before the first layer.
    close_source: bool
    volume: SarVolume
    footprint: Footprint
    points_mm: Floats
    coordinates_mm: Floats
    readings_w_per_kg: Floats


def evaluate(
    points_mm: Floats, sar: Floats, patch: Patch, any_noise: bool = False, near_fields: bool = True
) -> Evaluation:
    """`any_noise` takes readings far below zero for noise, where some other check reports them.

    Without `near_fields`, a source next to the shell gets no fit and no finer cube of its own, as in method 1.
    """
    check_readings(points_mm, np.abs(sar) if any_noise else sar)
    if len(sar) < FEWEST_POINTS:
        raise InputError(tr("Too few points: {count}, and {fewest} are needed.", count=len(sar), fewest=FEWEST_POINTS))
    chart = Chart(patch, points_mm)
    coordinates_mm = chart.coordinates(points_mm)
    _check_depths(coordinates_mm[:, 2])
    used = coordinates_mm[:, 2] <= _DEEPEST_USED_MM
    coordinates_mm, sar = coordinates_mm[used], sar[used]
    shallow = coordinates_mm[:, 2] <= coordinates_mm[:, 2].min() + EDGE_10G_MM / 2
    footprint = Footprint.round(coordinates_mm[shallow, :2])
    only_noise = is_only_noise(sar)
    log_sar, close_source = (_level(sar), False) if only_noise else fit_volume(coordinates_mm, sar, near_fields)
    volume = SarVolume(chart, log_sar)
    cube_10g = peak_cube(volume, patch, [footprint], EDGE_10G_MM, fine_detail=close_source)
    peak_sar, peak_mm = _surface_peak(volume, footprint)
    resolution = resolution_of(volume, footprint, coordinates_mm, cube_10g, peak_mm)
    _check_coverage(resolution)
    return Evaluation(
        cube_10g=cube_10g,
        cube_1g=peak_cube(volume, patch, [footprint], EDGE_1G_MM, fine_detail=close_source),
        peak_sar_w_per_kg=peak_sar,
        peak_mm=peak_mm,
        resolution=resolution,
        misfit=0.0 if only_noise else misfit_of(volume, coordinates_mm, sar),
        only_noise=only_noise,
        peak_located=not only_noise,
        close_source=close_source,
        volume=volume,
        footprint=footprint,
        points_mm=points_mm[used],
        coordinates_mm=coordinates_mm,
        readings_w_per_kg=sar,
    )


def misfit_of(volume: SarVolume, coordinates_mm: Floats, sar: Floats, noise_w_per_kg: float = 0.0) -> float:
    fitted = coordinates_mm[:, 2] <= volume.log_sar.high[2]
    worst_w_per_kg = float(np.abs(volume.at(coordinates_mm[fitted]) - sar[fitted]).max())
    return max(worst_w_per_kg - noise_w_per_kg, 0.0) / float(sar.max())


def is_only_noise(sar: Floats) -> bool:
    faint = sar.max() < NOISE_REACH_W_PER_KG and sar.min() < -0.2 * sar.max()
    return bool(sar.max() <= 0 or faint or _far_below_zero(sar).any())


def _far_below_zero(sar: Floats) -> Mask:
    return np.asarray(sar < -max(NOISE_REACH_W_PER_KG, 0.2 * sar.max()))


def check_readings(points_mm: Floats, sar: Floats) -> None:
    """Refuse values that no probe in working order gives."""
    if not len(sar):
        raise InputError(tr("The scan has no points."))
    faults = (
        (~np.isfinite(sar) | ~np.isfinite(points_mm).all(axis=1), tr("is not a number")),
        (np.abs(sar) >= OVERLOAD_W_PER_KG, tr("is an overload value")),
        (_far_below_zero(sar), tr("is further below zero than noise can be")),
    )
    for faulty, cause in faults:
        if faulty.any():
            at = int(faulty.argmax())
            place = ", ".join(f"{value:g}" for value in points_mm[at])
            message = tr("The reading {value:g} at ({place}) mm {cause}.", value=sar[at], place=place, cause=cause)
            raise ReadingError(message, at)
    span_mm = np.ptp(points_mm, axis=0).max()
    if span_mm > _LARGEST_SCAN_MM:
        raise InputError(tr("The scan spans {span:g} mm, more than any phantom. Check its units.", span=span_mm))


def _check_depths(depths_mm: Floats) -> None:
    if depths_mm.min() < -LAYER_THICKNESS_MM:
        raise InputError(
            tr("A point lies {depth:.1f} mm outside the liquid, beyond the shell.", depth=-depths_mm.min())
        )
    if np.ptp(depths_mm) < 2 * LAYER_THICKNESS_MM:
        raise InputError(tr("The scan is too shallow: it has one depth only, so it is an area scan, not a zoom scan."))
    _check_reach(float(depths_mm.min()), float(depths_mm.max()))


def _check_reach(first_layer_mm: float, deepest_mm: float) -> None:
    if first_layer_mm > _FURTHEST_FIRST_LAYER_MM:
        raise InputError(
            tr(
                "The nearest points lie {depth:.1f} mm from the shell; beyond {most:g} mm they cannot be extrapolated.",
                depth=first_layer_mm,
                most=_FURTHEST_FIRST_LAYER_MM,
            )
        )
    if deepest_mm < EDGE_10G_MM - LAYER_THICKNESS_MM:
        raise InputError(
            tr(
                "The scan is too shallow: it reaches {depth:.1f} mm, and the 10 g cube is {edge:.1f} mm deep.",
                depth=deepest_mm,
                edge=EDGE_10G_MM,
            )
        )


def _check_coverage(resolution: Resolution) -> None:
    _check_reach(resolution.first_layer_mm, resolution.deepest_mm)
    if len(resolution.depth_steps_mm) < 2:
        raise InputError(tr("Too few points: the decay with depth needs three layers or more."))
    if resolution.lateral_step_mm > _WIDEST_STEP_MM:
        raise InputError(
            tr("Too few points: round the peak they lie {step:.0f} mm apart.", step=resolution.lateral_step_mm)
        )


def _level(sar: Floats) -> GridSpline:
    ends = floats([0, _DEEPEST_USED_MM])
    return GridSpline((ends, ends, ends), np.full((2, 2, 2), np.log(max(float(sar.max()), 1e-12))))


def _surface_peak(volume: SarVolume, footprint: Footprint) -> tuple[float, Floats]:
    low_mm, high_mm = footprint.corners_mm.min(axis=0), footprint.corners_mm.max(axis=0)
    for step_mm in (1.5, 0.15):
        trials_mm = lattice(*(spaced(low_mm[i], high_mm[i], step_mm) for i in range(2)), [0.0]).reshape(-1, 3)
        values = np.where(footprint.room_mm(trials_mm[:, :2]) > -1e-6, volume.at(trials_mm), 0)
        best_mm = trials_mm[values.argmax(), :2]
        low_mm, high_mm = best_mm - step_mm, best_mm + step_mm
    return float(values.max()), best_mm
