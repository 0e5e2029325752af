"""The whole way from a value down to one reading's volts."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from compliance.assessment.assess import Assessment
from compliance.assessment.combinations import Combination
from compliance.assessment.outcome import Outcome
from compliance.facts.names import job_name
from compliance.history.numbering import measurement_numbers
from compliance.measurement.attempt import Measurement
from compliance.measurement.scan import Scan
from compliance.review.description import standing_text
from compliance.review.links import Route, key_of
from compliance.review.trace import scan_rungs
from compliance.review.trace.case_rungs import combination_rung, reported_rung, terms_of
from compliance.review.trace.factor_rungs import liquid_rung, scaling_rung, system_rung
from compliance.review.trace.rung import Rung
from resources.text import tr


@dataclass(frozen=True, eq=False)
class Trail:
    # With its choices made.
    route: Route
    rungs: list[Rung]
    combination: Combination | None = None
    scan: Scan | None = None
    # The measurement that the lower steps belong to, and why it may not count.
    subject: str = ""
    caution: str = ""


def trail_of(assessment: Assessment, route: Route, scan_of: Callable[[Measurement], Scan]) -> Trail:
    """Without rungs if there is nothing to follow yet."""
    history, numbers = assessment.history, measurement_numbers(assessment.history)
    outcome = next((each for each in assessment.evidence.all if each.number == route.measurement), None)
    combination = next((each for each in assessment.combinations if key_of(each) == route.combination), None)
    if route.measurement is None and route.combination is None:
        named = (each for each in assessment.results if each.exposure.name == route.exposure)
        worst = next(named, assessment.nearest).worst_case
        combination, outcome = (worst, None) if isinstance(worst, Combination) else (None, worst)
    rungs = _upper_rungs(assessment, combination or outcome, numbers)
    if combination is not None:
        terms = terms_of(combination)
        if outcome not in terms:
            outcome = max(terms, key=lambda each: each.upper_10g or each.sar_10g, default=None)
            route = Route.to(combination, route.level)
        rungs.append(combination_rung(combination, outcome, numbers))
    measurement = outcome.measurement if outcome else history.measurements.get(route.measurement or 0)
    if measurement is None:
        return Trail(route, rungs, combination)
    route = replace(route, measurement=measurement.number, peak=_peak(outcome, route.peak))
    scan = scan_of(measurement)
    if route.reading is not None:
        route = replace(route, peak=scan_rungs.peak_of_reading(scan, route.reading, route.peak))
    if outcome is not None:
        rungs += [*_factor_rungs(assessment, outcome), scan_rungs.cube_rung(outcome, route)]
    points = scan_rungs.points_of(scan, scan_rungs.zoom_group(scan, route.peak))
    point = scan_rungs.point_meant(points, route.reading)
    route = replace(route, reading=point.entry.number if point else None)
    rungs.append(scan_rungs.scan_rung(measurement, points, route))
    rungs += [scan_rungs.volts_rung(history, measurement, scan, point)] if point else []
    subject = job_name(measurement.job)
    if outcome is not None:
        subject = tr("No. {number}", number=numbers[outcome.number]) + f" · {subject}"
    return Trail(route, rungs, combination, scan, subject, standing_text(outcome) if outcome else tr("unfinished"))


def _upper_rungs(assessment: Assessment, case: Outcome | Combination | None, numbers: dict[int, str]) -> list[Rung]:
    """Only what is reported has this step, unless the uncertainty rule raises every value."""
    for result in assessment.results if case and case.sar_10g is not None else ():
        counts = case in (*result.singles, *result.volumes, *result.combinations)
        if case and counts and (case is result.worst_case or assessment.raising_factor != 1):
            return [reported_rung(assessment, result, case, numbers)]
    return []


def _factor_rungs(assessment: Assessment, outcome: Outcome) -> list[Rung]:
    if outcome.job.purpose == "ambient":
        return []
    first = system_rung(outcome) if outcome.job.purpose == "system_check" else scaling_rung(outcome)
    return [first, liquid_rung(assessment, outcome)]


def _peak(outcome: Outcome | None, chosen: int | None) -> int | None:
    values = [zoom.sar_10g for zoom in outcome.result.zooms] if outcome else []
    if chosen is not None and chosen < len(values):
        return chosen
    return values.index(max(values)) if values else None
