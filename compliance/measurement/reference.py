"""How a change in the source's power is seen (practice): at the reference point, and between passes."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from compliance.basics.arrays import Floats, floats, length
from compliance.basics.errors import InputError
from compliance.basics.exact import deviation_percent
from compliance.facts.base import Pair
from compliance.facts.records import PassRole
from compliance.measurement.scan import Pass, Request, Samples, Scan, unfinished_pass
from compliance.motion import grids
from resources.text import tr

_SAME_PLACE_MM = 0.3
_SEARCH_STEP_MM = 45.0
# Times the detection limit: a field that no reading could have missed.
_UNMISSABLE_FACTOR = 5


@dataclass(frozen=True, eq=False)
class Anchor:
    sensor_mm: Floats
    sar: float


def anchor_of(scan: Scan) -> Anchor | None:
    """The reference reading; or, if that is too weak to show drift, the strongest one before the zoom scans."""
    references = scan.samples("reference")
    if not len(references):
        return None
    anchor = Anchor(references.sensors_mm[-1], float(references.sar[-1]))
    others = scan.samples_in(_first_passes(scan))
    if anchor.sar < scan.setting.strong_w_per_kg and len(others) and others.sar.max() > 2 * anchor.sar:
        return Anchor(others.sensors_mm[others.sar.argmax()], float(others.sar.max()))
    return anchor


def change_percent(scan: Scan, role: PassRole) -> float | None:
    """The latest "drift" or "recheck" reading against the earlier one at its place; None if there is none.

    The anchor is not chosen anew: worked out with another liquid or probe, the choice could fall elsewhere.
    """
    again = scan.samples(role)
    earlier = scan.samples_in([*reversed(scan.passes_of("reference")), *_first_passes(scan)])
    same_place = length(earlier.sensors_mm - again.sensors_mm[-1]) <= _SAME_PLACE_MM if len(again) else None
    if same_place is None or not same_place.any() or earlier.sar[same_place][0] <= 0:
        return None
    return float(deviation_percent(float(again.sar[-1]), float(earlier.sar[same_place][0])))


def zoom_level_percent(scan: Scan) -> float | None:
    """Power that dips for a while and comes back escapes the reference point."""
    area, changes = scan.samples("area"), []
    for group in scan.zoom_groups if len(area) else ():
        if (zoom := scan.evaluation(group)) is not None and not zoom.only_noise:
            places_mm = zoom.volume.chart.coordinates(area.sensors_mm)
            inside = zoom.footprint.room_mm(places_mm[:, :2]) > 0
            if area.sar[inside].max(initial=0) >= scan.setting.strong_w_per_kg:
                changes.append(100 * float(zoom.volume.at(places_mm[inside]).sum() / area.sar[inside].sum() - 1))
    return max(changes, key=abs, default=None)


def silent_at_first(scan: Scan, seen_later: Callable[[Scan, Samples], Floats]) -> bool:
    """A source that starts late leaves a part of the area unseen, and the anchor is then a later reading."""
    lowest = scan.setting.probe.lowest_w_per_kg
    first = scan.samples_in(scan.passes_of("reference") + scan.passes_of("search"))
    if not len(first) or first.sar.max() >= lowest or not scan.field_found or not _first_passes(scan):
        return False
    return bool(seen_later(scan, first).max(initial=0) >= _UNMISSABLE_FACTOR * lowest)


def _first_passes(scan: Scan) -> list[Pass]:
    return scan.passes_of("area") + scan.passes_of("screen", 0)


def _single(scan: Scan, role: PassRole, xy_mm: Pair) -> Request:
    point_mm, normal = scan.setting.section.surface.locate(floats([xy_mm]))
    return Request(role, sensors_mm=point_mm + scan.setting.first_layer_mm * normal)


def reference_pass(scan: Scan, may_search: bool) -> Request | None:
    """If the field is weak at the usual point, a few points over the area look for a stronger one."""
    setting = scan.setting
    references = scan.samples("reference")
    if not len(references):
        if any(p.started.unreachable for p in scan.passes_of("reference")):
            raise InputError(tr("The probe cannot reach the reference point. Check the alignment and the travel."))
        return _single(scan, "reference", setting.job.reference_mm)
    if references.sar[-1] >= setting.strong_w_per_kg or len(references) > 1 or not may_search:
        return None
    if not scan.passes_of("search"):
        area = setting.job.area
        inner = area.grown(-min(np.ptp(area.x_mm), np.ptp(area.y_mm)) / 5)
        grid = grids.box_grid(setting.section, None, inner, _SEARCH_STEP_MM, [setting.first_layer_mm])
        return Request("search", grid=grid)
    if unfinished := unfinished_pass(scan, "search"):
        return unfinished
    search = scan.samples("search")
    if not len(search) or search.sar.max() <= references.sar[-1] or _tried_twice(scan, "reference"):
        return None
    return Request("reference", sensors_mm=search.sensors_mm[[search.sar.argmax()]])


def _tried_twice(scan: Scan, role: PassRole) -> bool:
    return sum(p.complete for p in scan.passes_of(role)) > 1


def drift_pass(scan: Scan) -> Request | None:
    anchor = anchor_of(scan)
    if anchor is None or any(p.complete for p in scan.passes_of("drift")):
        return None
    return Request("drift", sensors_mm=anchor.sensor_mm[None])
