"""The full procedure as a strategy. An ambient or a volume scan is one zoom scan with no area scan before it."""

from typing import Any

import numpy as np

from compliance.basics.arrays import Floats
from compliance.facts.job import Grid
from compliance.measurement.full.elsewhere import lookouts_mm, whole_area_grid
from compliance.measurement.full.next_scan import area_pass, new_zoom, zoom_pass
from compliance.measurement.full.zoom_values import zoom_values
from compliance.measurement.scan import Request, Samples, Scan, Setting, unfinished_pass
from compliance.measurement.strategy import Strategy
from compliance.motion import grids


class FullScan(Strategy):
    searches_for_reference = True

    def next_pass(self, scan: Scan) -> Request | None:
        job = scan.setting.job
        if job.purpose != "ambient" and job.volume is None:
            return area_pass(scan) or zoom_pass(scan)
        if scan.zoom_groups:
            return unfinished_pass(scan, "zoom")
        return Request("zoom", 0, job.volume) if job.volume else new_zoom(scan, job.reference_mm)

    def values(self, scan: Scan) -> dict[str, Any]:
        return zoom_values(scan)

    def survey_mm(self, scan: Scan) -> tuple[Floats, Floats] | None:
        if (grid := scan.grid_of("area")) is None:
            return None
        columns = grids.columns_of(grid, scan.setting.section)
        wanted_mm = np.vstack([columns.points_mm[columns.scannable][:, 0], lookouts_mm(scan.setting)])
        return wanted_mm, scan.samples_in(scan.passes_of("area") + scan.passes_of("screen")).sensors_mm

    def surveyed_sar(self, scan: Scan, samples: Samples) -> Floats:
        area = scan.area_map()
        return area(samples.feet_mm[area.covers(samples.feet_mm)])

    def planned_points(self, setting: Setting) -> tuple[int, int]:
        area, zoom = planned_grids(setting)
        return int(grids.columns_of(area, setting.section).scannable.sum()) if area else 0, zoom.size

    def points_left(self, scan: Scan, planned: tuple[int, int], in_this_pass: int) -> int:
        area_points, zoom_points = planned
        to_begin = (0 if scan.passes_of("area") else area_points) + (0 if scan.zoom_groups else zoom_points)
        return in_this_pass + to_begin + 1


def planned_grids(setting: Setting) -> tuple[Grid | None, Grid]:
    """The area scan, if there is one, and one zoom scan or the volume."""
    job, rule = setting.job, setting.rule
    zoom = job.volume or grids.zoom_grid(setting.section, job.reference_mm, rule, setting.first_layer_mm)
    if job.purpose == "ambient" or job.volume is not None:
        return None, zoom
    whole = whole_area_grid(setting)
    return grids.part_of(whole, job.likely_area) if job.likely_area else whole, zoom
