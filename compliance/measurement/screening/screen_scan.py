"""Screening as a strategy; and the full procedure, where a screening has handed over to it."""

import math
from typing import Any

import numpy as np
from scipy.spatial import KDTree

from compliance.basics.arrays import Floats, length
from compliance.basics.errors import InputError
from compliance.dosimetry.cube import EDGE_10G_MM
from compliance.facts.results import ZoomResult
from compliance.measurement.full.elsewhere import whole_area_grid
from compliance.measurement.full.full_scan import FullScan
from compliance.measurement.full.next_scan import first_untried_zoom
from compliance.measurement.full.peaks import covers
from compliance.measurement.scan import SAME_POINT_MM, Request, Samples, Scan, Setting, require_enough_read
from compliance.measurement.screening.estimate import (
    belief_of,
    bound_beside_zooms,
    estimate_of,
    finer_values,
    search_of,
    shape_of,
    survey_mm,
)
from compliance.measurement.screening.next_points import next_request
from compliance.measurement.screening.rival import sharpness_of
from compliance.measurement.screening.search import LEAST_MARGIN, USUAL_SHARPNESS
from compliance.measurement.strategy import Strategy
from compliance.motion import grids
from compliance.rules.exposures import DETECTION_LIMIT_W_PER_KG
from resources.text import tr

# Beyond the survey: for a decision, and for the value.
_USUAL_FURTHER_POINTS = (10, 30)
_ZOOMED_MARGIN_PER_SHARPNESS = 0.008
# Of the best cube that a zoom scan has found.
_RIVAL_SHARE = 0.75


class ScreenScan(Strategy):
    searches_for_reference = False

    def next_pass(self, scan: Scan) -> Request | None:
        survey, aim = scan.passes_of("screen", 0), scan.setting.job.aim
        assert aim is not None
        if not survey or not survey[-1].complete:
            return Request("screen", sensors_mm=survey_mm(scan.setting))
        require_enough_read(scan.samples_in(scan.field_passes()))
        return _second_look(scan) or next_request(scan, aim)

    def values(self, scan: Scan) -> dict[str, Any]:
        if not len(scan.samples("screen")):
            raise InputError(tr("The scan has no points."))
        found, (sar_1g, peak_sar) = estimate_of(scan), finer_values(scan)
        return {
            "sar_10g": found.sar_10g,
            "sar_1g": sar_1g,
            "peak_sar": peak_sar,
            "hot_spot_mm": tuple(found.centre_mm.round(2).tolist()),
            "upper_10g": None if self.unread_places_mm(scan) else found.upper_10g,
            "lower_10g": found.lower_10g,
            **_lent(scan),
        }

    def survey_mm(self, scan: Scan) -> tuple[Floats, Floats] | None:
        return survey_mm(scan.setting), scan.samples("screen").sensors_mm

    def surveyed_sar(self, scan: Scan, samples: Samples) -> Floats:
        later = scan.samples("screen")
        return later.sar[(length(later.sensors_mm[:, None] - samples.sensors_mm) <= SAME_POINT_MM).any(axis=1)]

    def planned_points(self, setting: Setting) -> tuple[int, int]:
        return len(survey_mm(setting)), _USUAL_FURTHER_POINTS[bool(setting.job.aim and setting.job.aim.for_the_value)]

    def points_left(self, scan: Scan, planned: tuple[int, int], in_this_pass: int) -> int:
        return max(sum(planned) - scan.points, in_this_pass, 1)


class HandedOver(FullScan):
    """Its area scan holds what is hot. The screening stands for the rest of the area."""

    searches_for_reference = False

    def next_pass(self, scan: Scan) -> Request | None:
        return super().next_pass(scan) or _zoom_on_fine_detail(scan)

    def values(self, scan: Scan) -> dict[str, Any]:
        values, aim = super().values(scan), scan.setting.job.aim
        bounded = aim and aim.for_the_value and not any(zoom.at_edge for zoom in values["zooms"])
        upper = _bound_of(values["zooms"], scan) if bounded and not self.unread_places_mm(scan) else None
        return values | _lent(scan) | {"upper_10g": upper, "hot_area": None}

    def survey_mm(self, scan: Scan) -> tuple[Floats, Floats] | None:
        of_area = super().survey_mm(scan)
        return of_area and (np.vstack([of_area[0], survey_mm(scan.setting)]), of_area[1])

    def surveyed_sar(self, scan: Scan, samples: Samples) -> Floats:
        return ScreenScan().surveyed_sar(scan, samples)


def _zoom_on_fine_detail(scan: Scan) -> Request | None:
    """The screening may have come upon a spot that lies between the area scan's points."""
    zooms = [zoom for group in scan.zoom_groups if (zoom := scan.evaluation(group))]
    least = _RIVAL_SHARE * max((zoom.cube_10g.sar_w_per_kg for zoom in zooms), default=math.inf)
    centres_mm = [
        (round(float(rival.centre_mm[0]), 1), round(float(rival.centre_mm[1]), 1))
        for rival in search_of(scan).rivals
        if rival.has_fine_detail and rival.sar > max(least, DETECTION_LIMIT_W_PER_KG)
    ]
    uncovered_mm = [each for each in centres_mm if not any(covers(scan, z, each, EDGE_10G_MM / 2) for z in zooms)]
    return first_untried_zoom(scan, uncovered_mm)


def _bound_of(zooms: tuple[ZoomResult, ...], scan: Scan) -> float:
    """Even a zoom scan can only infer what lies before its first layer, and a sharp spot has more there.

    Away from the zoom scans, the area scan's points are too far apart to rule a spot out.
    """

    def margin_of(zoom: ZoomResult) -> float:
        sharpness = sharpness_of(zoom.peak_sar, zoom.sar_10g, EDGE_10G_MM, scan.setting.decay_mm)
        return LEAST_MARGIN + _ZOOMED_MARGIN_PER_SHARPNESS * max(sharpness - USUAL_SHARPNESS, 0)

    return max(bound_beside_zooms(scan), *(zoom.sar_10g * (1 + margin_of(zoom)) for zoom in zooms))


def _lent(scan: Scan) -> dict[str, Any]:
    return dict(zip(("shape", "shape_looseness"), shape_of(scan), strict=True))


def _second_look(scan: Scan) -> Request | None:
    """At a reference point that was silent: if it is not now, the source started late and the survey saw nothing."""
    reference = scan.samples_in(scan.passes_of("reference")[-1:])
    if reference.sar.max(initial=0) >= scan.detectable_w_per_kg or not scan.field_found:
        return None
    done = any(each.complete for each in scan.passes_of("screen", 1))
    return None if done else Request("screen", 1, sensors_mm=reference.sensors_mm)


def whole_first_layer(scan: Scan) -> tuple[Floats, Floats]:
    """Sensor positions and SAR. Where only a screening has looked, they are its estimate on the area scan's grid."""
    area = scan.samples("area")
    if not scan.passes_of("screen"):
        return area.sensors_mm, area.sar
    columns = grids.columns_of(whole_area_grid(scan.setting), scan.setting.section)
    sensors_mm, feet_mm = columns.points_mm[columns.scannable][:, 0], columns.feet_mm[columns.scannable]
    unread = KDTree(area.sensors_mm).query(sensors_mm)[0] > scan.setting.rule.area_step_mm / 2
    places_mm = np.column_stack([feet_mm[unread, :2], np.full(unread.sum(), scan.setting.first_layer_mm)])
    return np.vstack([area.sensors_mm, sensors_mm[unread]]), np.concatenate([area.sar, belief_of(scan).sar(places_mm)])
