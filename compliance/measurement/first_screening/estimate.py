"""Screening on a section of the shell: its even pass, and the estimate with its bound."""

import math
from dataclasses import dataclass

import numpy as np

from compliance.basics.arrays import Floats, floats, lattice
from compliance.dosimetry.cube import EDGE_1G_MM, EDGE_10G_MM, Cube, peak_cube
from compliance.dosimetry.reconstruction import Footprint
from compliance.geometry.frame import Frame
from compliance.geometry.surface import Patch
from compliance.measurement.first_screening.belief import Belief, Physics
from compliance.measurement.first_screening.search import PIXEL_MM, Search, even_pattern
from compliance.measurement.scan import Scan, Setting

# Up to so many MHz, the points of a conventional zoom scan with uniform depths.
_CONVENTIONAL_ZOOMS = ((2000, 175), (4000, 343), (math.inf, 588))
_EVEN_SHARE = 0.55
# The reference point, twice.
_OTHER_POINTS = 2
_BOUND_SIGMAS = 3.0
# Beyond the model's own doubt, as shares of the value: what it always leaves, and the least bound ever claimed.
# The second covers a small spot on the flank of a broad one, which no reading happened to touch.
_MODEL_SHARE, _LEAST_BOUND = 0.015, 0.06
# For a sharp spot that the budget left no points for.
_UNSTUDIED_SHARE = 0.25
# On a slope, a cube covers less of the plan than the search assumes.
_CURVED_ALLOWANCE = 1.05
_NOISE_PER_DETECTION_LIMIT = 1 / 3
_SEARCH_REACH = floats([(-1, -1), (-1, 1), (1, 1), (1, -1)]) * (EDGE_10G_MM / 2 + 3)


@dataclass(frozen=True, eq=False)
class Estimate:
    cube_10g: Cube
    sar_1g: float
    peak_sar: float
    # None if the peak may lie outside the area.
    upper_10g: float | None


def point_budget(setting: Setting) -> int:
    """A quarter of what conventional grids take for this area and one peak."""
    job = setting.job
    area_points = math.prod(
        int(np.ptp(span_mm) / setting.rule.area_step_mm + 1e-9) + 1 for span_mm in (job.area.x_mm, job.area.y_mm)
    )
    zoom_points = next(points for up_to_mhz, points in _CONVENTIONAL_ZOOMS if job.signal.frequency_mhz <= up_to_mhz)
    return (area_points + zoom_points) // 4 - _OTHER_POINTS


def even_pass(setting: Setting) -> tuple[Floats, Physics]:
    """Its sensor positions, and what the model needs to know."""
    area = setting.job.area
    corners_mm = floats([area.x_mm, area.y_mm]).T
    xy_mm, spacing_mm = even_pattern(corners_mm[0], corners_mm[1], int(point_budget(setting) * _EVEN_SHARE))
    noise = setting.probe.lowest_w_per_kg * _NOISE_PER_DETECTION_LIMIT
    physics = Physics(setting.decay_mm, spacing_mm, noise, setting.first_layer_mm)
    return _sensors_mm(setting, np.column_stack([xy_mm, np.full(len(xy_mm), physics.layer_mm)])), physics


def belief_of(scan: Scan) -> Belief:
    return Belief(*_readings(scan), even_pass(scan.setting)[1])


def estimate_of(scan: Scan) -> Estimate:
    setting, search = scan.setting, _search(scan)
    surface = setting.section.surface
    patch = Patch(Frame.identity(), surface)

    def field(points_mm: Floats) -> Floats:
        return search.belief.sar(np.column_stack(surface.foot(points_mm)))[0]

    cubes = [
        peak_cube(field, patch, [Footprint.round(r.centre_mm + _SEARCH_REACH)], EDGE_10G_MM) for r in search.rivals
    ]
    best = max(cubes, key=lambda cube: cube.sar_w_per_kg)
    small = max(
        (peak_cube(field, patch, [Footprint.round(c.lateral_mm + _SEARCH_REACH)], EDGE_1G_MM) for c in cubes),
        key=lambda cube: cube.sar_w_per_kg,
    )
    uppers = [
        best.sar_w_per_kg * (1 + _LEAST_BOUND),
        search.unseen() * (1 if surface.is_flat else _CURVED_ALLOWANCE),
        *(
            cube.sar_w_per_kg * (1 + (_UNSTUDIED_SHARE if search.is_sharp_and_unstudied(rival) else _MODEL_SHARE))
            + _BOUND_SIGMAS * rival.deviation
            for cube, rival in zip(cubes, search.rivals, strict=True)
        ),
    ]
    spans_mm = floats([setting.job.area.x_mm, setting.job.area.y_mm]).T
    corners_mm = best.lateral_mm + _SEARCH_REACH * EDGE_10G_MM / np.ptp(_SEARCH_REACH)
    inside = (
        (corners_mm >= spans_mm[0]).all()
        and (corners_mm <= spans_mm[1]).all()
        and setting.section.scannable(corners_mm).all()
    )
    return Estimate(
        best,
        small.sar_w_per_kg,
        float(field(small.face_mm[None])[0]),
        max(uppers) if inside and scan.field_found else None,
    )


def _readings(scan: Scan) -> tuple[Floats, Floats]:
    samples = scan.samples("screen")
    return np.column_stack(scan.setting.section.surface.foot(samples.sensors_mm)), samples.sar


def _search(scan: Scan) -> Search:
    setting, area = scan.setting, scan.setting.job.area
    pixels_mm = lattice(*(np.arange(low_mm, high_mm + 0.1, PIXEL_MM) for low_mm, high_mm in (area.x_mm, area.y_mm)))
    return Search(*_readings(scan), even_pass(setting)[1], pixels_mm, setting.section.scannable(pixels_mm))


def _sensors_mm(setting: Setting, places_mm: Floats) -> Floats:
    places_mm = places_mm[setting.section.scannable(places_mm[:, :2])]
    feet_mm, normals = setting.section.surface.locate(places_mm[:, :2])
    return feet_mm + places_mm[:, 2:] * normals
