"""What a screening does next: read more, stop, or hand over to the full procedure."""

import math

import numpy as np

from compliance.basics.arrays import Floats, floats, length
from compliance.facts.job import Aim, Area
from compliance.measurement.full.elsewhere import whole_area_grid
from compliance.measurement.scan import Request, Scan
from compliance.measurement.screening.estimate import conventional_points, estimate_of, search_of, sensors_at
from compliance.measurement.screening.rival import Rival
from compliance.measurement.screening.search import Search
from compliance.motion import grids
from compliance.motion.tour import toured
from compliance.rules.exposures import DETECTION_LIMIT_W_PER_KG

# For the value: the bound as a multiple of it, and its deviation as a share. It reads for each of these in turn, as
# far as that share of the conventional grids' points.
_GOALS = ((1.45, 0.016, 1.0), (1.45, 0.008, 0.25), (1.1, 0.006, 0.18))
_WIDEST_USEFUL = 1.5
# For a decision, where the value is too high for any bound to settle it but later ones will be compared with it.
_ROUGHLY = (1.2, 0.015)
_CLOSE = 1.35
# Beyond this share of those points, a full scan is the better buy.
_MOST_SHARE, _MOST_SHARE_FOR_THE_VALUE = 0.4, 0.6
_MOST_PASSES = 24
# Sharper than this, too much of a cube lies before the first layer for so few points: with fine detail, and without.
_SHARPEST_WITH_DETAIL, _SHARPEST_WITHOUT_DETAIL = 4.3, 10.0
# A spot's sharpness is believed once its deviation is under this share.
_STUDIED_SHARE = 0.05
_SHARPEST_TRUSTED = 5.5
# The area scan that follows holds all that reaches these shares of the highest reading and of the best cube.
_HOT_LAYER, _HOT_CUBE = 0.45, 0.7
_ROUND_A_CUBE_MM = floats([(-12, -12), (12, 12)])


def next_request(scan: Scan, aim: Aim) -> Request | None:
    """After the survey."""
    search, passes = search_of(scan), scan.passes_of("screen")
    spent = 2 + sum(len(each.readings) + each.started.unreachable for each in passes)
    usual = conventional_points(scan.setting, search.tied_peaks if aim.for_the_value else 1)
    most = (_MOST_SHARE_FOR_THE_VALUE if aim.for_the_value else _MOST_SHARE) * usual
    may_go_on = spent < most and len(passes) < _MOST_PASSES
    if aim.for_the_value:
        wanted_mm, highest = _for_the_value(search, len(passes), spent, usual)
    else:
        wanted_mm, highest = _for_a_decision(search, aim)
    if wanted_mm is not None and may_go_on and (request := _reading(scan, wanted_mm)):
        return request
    upper = estimate_of(scan).upper_10g
    known = may_go_on or not aim.for_the_value or search.best.deviation < _GOALS[0][1] * search.best.sar
    if wanted_mm is not None and (not aim.or_in_full or (upper is not None and upper < highest and known)):
        return None
    return _handing_over(scan, search, len(passes) < _MOST_PASSES)


def _for_the_value(search: Search, passes: int, spent: int, usual: int) -> tuple[Floats | None, float]:
    """The places to read, None if only the full procedure will do; and what the bound must end under."""
    best = search.best.sar
    if search.upper < DETECTION_LIMIT_W_PER_KG:
        return np.empty((0, 3)), math.inf
    if best < DETECTION_LIMIT_W_PER_KG / _WIDEST_USEFUL:
        return search.wanted_mm(DETECTION_LIMIT_W_PER_KG, math.inf), math.inf
    if passes > 2 and any(_is_too_sharp(rival) and search.upper_of(rival) > best for rival in search.rivals):
        return None, 0
    wanted_mm = np.empty((0, 3))
    # The later goals are only refinements, and must leave passes for the first.
    for bound, deviation, share in _GOALS if passes < _MOST_PASSES // 2 else _GOALS[:1]:
        if not len(wanted_mm) and (left := int(share * usual) - spent) > 0:
            wanted_mm = search.wanted_mm(bound * best, deviation * best, for_the_value=True)[:left]
    return wanted_mm, _WIDEST_USEFUL * best


def _is_too_sharp(rival: Rival) -> bool:
    studied = rival.deviation < _STUDIED_SHARE * rival.sar
    return studied and rival.sharpness > (_SHARPEST_WITH_DETAIL if rival.has_fine_detail else _SHARPEST_WITHOUT_DETAIL)


def _for_a_decision(search: Search, aim: Aim) -> tuple[Floats | None, float]:
    best, highest = search.best, max(aim.under, default=0)
    least_bound = search.least_bound
    if aim.or_in_full and least_bound * (1 - best.deviation / max(best.sar, 1e-12)) >= highest:
        return None, highest
    if aim.in_full_above is not None and best.sar > aim.in_full_above and best.deviation < 2 * _ROUGHLY[1] * best.sar:
        return None, highest
    within_reach = [each for each in aim.under if each > least_bound]
    bound = min(within_reach, default=max(_ROUGHLY[0] * best.sar, DETECTION_LIMIT_W_PER_KG))
    if aim.close_above is not None:
        bound = min(bound, max(_CLOSE * best.sar, aim.close_above))
    leads = len(within_reach) < max(len(aim.under), 1) and best.sar >= DETECTION_LIMIT_W_PER_KG
    if leads:
        bound = min(bound, _ROUGHLY[0] * best.sar)
    return search.wanted_mm(0.998 * bound, _ROUGHLY[1] * best.sar if leads else math.inf), highest


def _handing_over(scan: Scan, search: Search, may_go_on: bool) -> Request:
    """The area scan need only hold what is hot, once it is shown that nothing outside it can top the best cube."""
    whole, overview, pixels_mm = whole_area_grid(scan.setting), search.overview, search.pixels_mm
    layer = np.where(search.allowed, overview.layer, 0)
    hot = (layer >= _HOT_LAYER * layer.max()) | (overview.cubes >= _HOT_CUBE * overview.cubes.max())
    # The estimate of a sharp spot may be far too high, and must excuse nothing.
    trusted = (rival.sar - 2 * rival.deviation for rival in search.rivals if rival.sharpness <= _SHARPEST_TRUSTED)
    bound = max(*trusted, min(search.lower, float(overview.cubes.max())), DETECTION_LIMIT_W_PER_KG)
    if not scan.field_found:
        hot = (
            length(pixels_mm - scan.setting.job.reference_mm) <= length(pixels_mm - scan.setting.job.reference_mm).min()
        )
    hot_mm = np.vstack(
        [pixels_mm[hot], *(r.centre_mm + _ROUND_A_CUBE_MM for r in search.rivals if search.upper_of(r) > bound)]
    )
    grid = grids.part_of(whole, _box(hot_mm))
    nodes_mm = floats([(grid.along_mm[0], grid.across_mm[0]), (grid.along_mm[-1], grid.across_mm[-1])])
    inside = ((pixels_mm >= nodes_mm[0]) & (pixels_mm <= nodes_mm[1])).all(axis=-1)
    if not len(unclear_mm := search.covering_mm(bound, np.empty((0, 3)), inside)):
        return Request("area", grid=grid)
    return (_reading(scan, unclear_mm) if may_go_on else None) or Request("area", grid=whole)


def _box(places_mm: Floats) -> Area:
    (left, bottom), (right, top) = places_mm.min(axis=0).tolist(), places_mm.max(axis=0).tolist()
    return Area(x_mm=(left, right), y_mm=(bottom, top))


def _reading(scan: Scan, places_mm: Floats) -> Request | None:
    if not len(sensors_mm := sensors_at(scan.setting, places_mm)):
        return None
    last_mm = next(each.readings[-1].record.sensor_mm for each in reversed(scan.passes) if each.readings)
    route_mm = toured(sensors_mm, floats(last_mm), floats([*scan.setting.job.reference_mm, 0]))
    return Request("screen", len(scan.passes), sensors_mm=route_mm)
