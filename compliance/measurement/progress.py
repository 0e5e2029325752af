"""How far a measurement has come, in points."""

from itertools import pairwise

from compliance.dosimetry import grids
from compliance.facts.job import Grid
from compliance.measurement.scan import Scan, Setting
from compliance.screening.procedure import point_budget


def planned_grids(setting: Setting) -> tuple[Grid | None, Grid]:
    """The area scan, if there is one, and one zoom scan or the volume."""
    job, rule = setting.job, setting.rule
    zoom = job.volume or grids.zoom_grid(setting.section, job.reference_mm, rule, setting.first_layer_mm)
    if job.purpose == "ambient" or job.volume is not None:
        return None, zoom
    return grids.box_grid(setting.section, None, job.area, rule.area_step_mm, [setting.first_layer_mm]), zoom


def planned_points(setting: Setting) -> tuple[int, int]:
    if setting.job.strategy == "screen":
        return 0, point_budget(setting)
    area, zoom = planned_grids(setting)
    return int(grids.columns_of(area, setting.section).scannable.sum()) if area else 0, zoom.size


def points_left(scan: Scan, planned: tuple[int, int]) -> int:
    """As far as is known: further peaks and extensions add to it when they are found."""
    if any(scan_pass.complete for scan_pass in scan.passes_of("drift")):
        return 0
    current = scan.passes[-1] if scan.passes else None
    left = current.started.planned - len(current.readings) if current else 0
    area_points, zoom_points = planned
    if scan.setting.job.strategy == "screen":
        return max(zoom_points - scan.points, left, 1)
    return left + (0 if scan.passes_of("area") else area_points) + (0 if scan.zoom_groups else zoom_points) + 1


def seconds_left(scan: Scan, points: int) -> float | None:
    """At the pace of the latest readings; None until there are enough to tell."""
    times_s = [entry.time_s for scan_pass in scan.field_passes()[-3:] for entry in scan_pass.readings[-60:]][-60:]
    waits_s = sorted(later - earlier for earlier, later in pairwise(times_s))
    # The longest few are pauses and prompts.
    waits_s = waits_s[: len(waits_s) * 9 // 10]
    return points * sum(waits_s) / len(waits_s) if len(waits_s) >= 4 else None
