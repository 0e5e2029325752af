"""How a change in the source's power is seen (practice): at the reference point, and between passes."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from compliance.basics.arrays import Floats, floats, length
from compliance.basics.errors import InputError
from compliance.basics.exact import deviation_percent, exact
from compliance.dosimetry.noise import FURTHEST_SIGMAS, REACH_SIGMAS, STRONG_SHARE, allowance
from compliance.facts.base import Pair
from compliance.facts.practice import Practice
from compliance.facts.records import PassRole
from compliance.measurement.scan import Pass, Request, Samples, Scan, unfinished_pass
from compliance.motion import grids
from compliance.rules.exposures import DETECTION_LIMIT_W_PER_KG
from resources.text import tr

_SAME_PLACE_MM = 0.3
_SEARCH_STEP_MM = 45.0
# Times the detection limit: a field that no reading could have missed.
_UNMISSABLE_FACTOR = 5
# Readings at the reference point are averaged, so two of them differ by less than one grid reading strays.
_AVERAGED_SIGMAS = 3.0


@dataclass(frozen=True, eq=False)
class Anchor:
    sensor_mm: Floats
    sar: float


@dataclass(frozen=True)
class Change:
    """A later level against an earlier one."""

    percent: float
    # How much of that noise may account for.
    noise_percent: float = 0.0

    def exceeds(self, limit_percent: float) -> bool:
        return abs(exact(self.percent)) > exact(limit_percent) + exact(allowance(self.noise_percent, 100))

    def could_matter(self, sar_10g: float) -> bool:
        """Whether a value measured at the lower of the two levels could reach the detection limit at the higher."""
        share = (abs(self.percent) + self.noise_percent) / 100
        lower_share = 1 - share if self.percent < 0 else 1 / (1 + share)
        return sar_10g >= DETECTION_LIMIT_W_PER_KG * lower_share or self.noise_percent >= 100


def anchor_of(scan: Scan) -> Anchor | None:
    """The reference reading; or, if that is too weak to show drift, the strongest one before the zoom scans."""
    references = scan.samples("reference")
    if not len(references):
        return None
    anchor = Anchor(references.sensors_mm[-1], float(references.sar[-1]))
    others = scan.samples_in(_first_passes(scan))
    strong = max(scan.setting.strong_w_per_kg, _AVERAGED_SIGMAS * scan.noise_w_per_kg / STRONG_SHARE)
    if anchor.sar < strong and others.sar.max(initial=0) > max(2 * anchor.sar, REACH_SIGMAS * scan.noise_w_per_kg):
        return Anchor(others.sensors_mm[others.sar.argmax()], float(others.sar.max()))
    return anchor


def change_at_anchor(scan: Scan, role: PassRole) -> Change | None:
    """The latest "drift" or "recheck" reading against the earlier one at its place; None if there is none.

    The anchor is not chosen anew: worked out with another liquid or probe, the choice could fall elsewhere.
    """
    again, noise = scan.samples(role), scan.noise_w_per_kg
    if not len(again):
        return None
    references = scan.passes_of("reference")[::-1]
    for passes, sigmas in ((references, _AVERAGED_SIGMAS), (_first_passes(scan), REACH_SIGMAS)):
        earlier = scan.samples_in(passes)
        there = earlier.sar[length(earlier.sensors_mm - again.sensors_mm[-1]) <= _SAME_PLACE_MM]
        if len(there):
            return _change(float(there[0]), float(again.sar[-1]), sigmas * noise)
    return None


def first_read_at(scan: Scan, sensor_mm: Floats) -> float:
    """The record of the reading that `change_at_anchor` would compare one at this place with."""
    readings = (entry for each in scan.passes_of("reference")[::-1] + _first_passes(scan) for entry in each.readings)
    return next((e.number for e in readings if math.dist(e.record.sensor_mm, sensor_mm) <= _SAME_PLACE_MM), math.inf)


def _change(earlier: float, later: float, noise: float) -> Change:
    if earlier <= noise:
        return Change(100 * (later - earlier) / noise, 100)
    return Change(float(deviation_percent(later, earlier)), 100 * noise / earlier)


def agrees_after_break(scan: Scan) -> bool:
    """Whether the "recheck" reading lets the readings before it stand."""
    change = change_at_anchor(scan, "recheck")
    if change is None:
        return False
    # Until the area is scanned, nothing is known of the result.
    harmless = bool(scan.zoom_groups) and not change.could_matter(scan.ceiling_10g)
    return harmless or not change.exceeds(scan.setting.practice.drift_percent)


def zoom_level_percent(scan: Scan) -> float | None:
    """Power that dips for a while and comes back escapes the reference point, as does a very late start."""
    area, changes = scan.samples("area"), []
    for group in scan.zoom_groups if len(area) else ():
        if (zoom := scan.evaluation(group)) is None:
            continue
        places_mm = zoom.volume.chart.coordinates(area.sensors_mm)
        inside = zoom.footprint.room_mm(places_mm[:, :2]) > 0
        if not inside.any():
            continue
        noise = FURTHEST_SIGMAS * scan.noise_w_per_kg * float(np.sqrt(inside.sum()))
        change = _change(float(area.sar[inside].sum()), float(zoom.volume.at(places_mm[inside]).sum()), noise)
        # A zoom scan of noise alone gives a bound, which may well lie above the area scan.
        if zoom.only_noise and change.percent > 0:
            continue
        if not allowance(change.noise_percent, 100) or change.exceeds(level_limit_percent(scan.setting.practice)):
            changes.append(change.percent)
    return max(changes, key=abs, default=None)


def level_limit_percent(practice: Practice) -> float:
    """Twice the permitted drift, which leaves room for interpolating the zoom scan."""
    return 2 * practice.drift_percent


def silent_at_first(scan: Scan, seen_later: Callable[[Scan, Samples], Floats]) -> bool:
    """A source that starts late leaves a part of the area unseen, and the anchor is then a later reading."""
    detectable = scan.detectable_w_per_kg
    first = scan.samples_in(scan.passes_of("reference") + scan.passes_of("search"))
    if not len(first) or first.sar.max() >= detectable or not scan.field_found or not _first_passes(scan):
        return False
    unmissable = max(_UNMISSABLE_FACTOR * scan.setting.probe.lowest_w_per_kg, 2 * detectable)
    return bool(seen_later(scan, first).max(initial=0) >= unmissable)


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
