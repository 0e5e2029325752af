"""The result in words: from the measured value to the margin, and the verdict with its cause."""

import math
from typing import NamedTuple

from compliance.assessment.assess import Assessment
from compliance.assessment.combinations import Combination
from compliance.assessment.exposure_result import ExposureResult
from compliance.assessment.outcome import Outcome
from compliance.facts.names import exposure_name, job_name, method_name, verdict_name
from compliance.history.numbering import measurement_numbers
from compliance.review.description import scaling_text
from compliance.review.issued import (
    announced_checks,
    announced_result,
    issued_result,
    same_sar,
    shown_result,
    unsettled_exposures,
)
from compliance.review.links import Level, Route
from compliance.rules.exposures import sar_text
from compliance.rules.scaling import is_scaled
from resources.text import tr


class Link(NamedTuple):
    title: str
    value: str
    remark: str
    route: Route | None = None


def derivation_of(assessment: Assessment, result: ExposureResult | None = None) -> list[Link]:
    """Of one exposure; unless it is given, of the one nearest its limit."""
    result, scaled = result or assessment.nearest, assessment.plan is not None and is_scaled(assessment.plan)
    titles = [tr("Measured"), tr("Liquid correction"), tr("Uncertainty rule"), tr("Reported SAR"), tr("Margin")]
    titles[2:2] = [tr("Scaling")] * scaled
    case, reported, limit = result.worst_case, result.reported_sar_10g, result.exposure.limit_w_per_kg
    if case is None or case.sar_10g is None or reported is None:
        return [Link(title, "–", "") for title in titles]
    name = case_name(case)
    if isinstance(case, Outcome):
        name = tr("No. {number}", number=measurement_numbers(assessment.history)[case.number]) + f" · {name}"
    for_liquid, for_scaling = liquid_and_scaling(case)
    other, uncertainty = result.other_reading_sar_10g, assessment.uncertainty
    correction = tr("none needed here") if for_liquid == 1 else tr("the liquid reads low")
    if other is not None:
        correction += " · " + tr("if 3(1)c is read the other way: {sar:.3f} W/kg", sar=other)
    remark, issued = tr("over any {mass} g", mass=result.exposure.mass_g), _issued_sar(assessment, result)
    if issued is not None and not same_sar(issued, reported):
        reported, remark = issued, tr("as issued; by this version: {sar} W/kg", sar=sar_text(reported, limit))
    if result.exposure.name in unsettled_exposures(assessment):
        remark = tr("Not settled yet")
    if len(assessment.results) > 1:
        remark = f"{exposure_name(result.exposure.name)}: {remark}"
    scaling = tr("to the maker's maximum") if isinstance(case, Combination) else scaling_text(case.scaling)
    values = [
        (f"{sar_text(case.sar_10g / for_liquid / for_scaling)} W/kg", name),
        (f"× {for_liquid:.3f}", correction),
        *[(f"× {for_scaling:.3f}", scaling)] * scaled,
        (f"× {assessment.raising_factor:.3f}", f"U = {uncertainty.expanded_percent:.1f} %" if uncertainty else "–"),
        (f"{sar_text(reported, limit)} W/kg", remark),
        (
            f"{limit - reported:+.3f} W/kg",
            tr("{share:.0%} of the limit of {limit:g} W/kg", share=reported / limit, limit=limit),
        ),
    ]
    levels: list[Level] = ["cube", "liquid", "scaling"]
    # For bands together these figures are blends, which that step takes apart.
    levels = ["combination"] * 3 if isinstance(case, Combination) else levels
    levels = [*levels[: 2 + scaled], "reported", "reported", "reported"]
    routes = (Route(level, result.exposure.name) for level in levels)
    return [Link(title, *value, route) for title, value, route in zip(titles, values, routes, strict=True)]


def case_name(case: Outcome | Combination) -> str:
    return f"{case.name} · {method_name(case.method)}" if isinstance(case, Combination) else job_name(case.job)


def issued_remark(assessment: Assessment, result: ExposureResult) -> str:
    """The value that was issued, if this version gives another."""
    issued = _issued_sar(assessment, result)
    return "" if issued is None or same_sar(issued, result.reported_sar_10g) else f"{sar_text(issued)} W/kg"


def measured_sar(result: ExposureResult) -> float | None:
    """Its worst case, before the liquid correction and the scaling."""
    case = result.worst_case
    return None if case is None or case.sar_10g is None else case.sar_10g / math.prod(liquid_and_scaling(case))


def liquid_and_scaling(case: Outcome | Combination) -> tuple[float, float]:
    """For the liquid and for scaling. Bands sent together each have their own, weighted here by their values."""
    if not isinstance(case, Combination):
        return case.liquid_factor, case.scaling.factor
    used = case.used.values()
    measured, corrected = sum(each.result.sar_10g for each in used), sum(each.unscaled_10g for each in used)
    return (corrected / measured, sum(each.sar_10g for each in used) / corrected) if measured else (1.0, 1.0)


def _issued_sar(assessment: Assessment, result: ExposureResult) -> float | None:
    if len(assessment.results) == 1:
        return shown_result(assessment).reported_sar_10g
    issued = issued_result(assessment.history)
    own = (each for each in (issued.exposures if issued else ()) if each.name == result.exposure.name)
    return next((each.reported_sar_10g for each in own), None)


def verdict_sentence(assessment: Assessment) -> str:
    verdict, simulated = (
        shown_result(assessment).verdict,
        f" ({tr('simulated')})" if assessment.history.simulated else "",
    )
    if announced_result(assessment).verdict != verdict:
        cause = tr("bands sent together are over the limit so far, but a closer method may change that")
        return f"{tr('Not settled yet')}{simulated} — {cause}"
    if verdict != assessment.verdict:
        cause = tr("as issued; by today's rules: {verdict}", verdict=verdict_name(assessment.verdict))
        return f"{verdict_name(verdict)}{simulated} — {cause}"
    status = "fail" if verdict == "invalid" else "pending"
    titles = [check.title for check in announced_checks(assessment) if check.status == status and check.key != "limit"]
    listed = ", ".join(titles[:3]) + (" …" if len(titles) > 3 else "")
    causes = {
        "complies": tr("every condition is met, and SAR is within the limit"),
        "exceeds": tr("SAR is over the limit"),
        "invalid": tr("failed: {checks}", checks=listed),
        "incomplete": tr("not yet done: {checks}", checks=listed)
        if assessment.plan
        else tr("a single scan has no verdict"),
    }
    return f"{verdict_name(verdict)}{simulated} — {causes[verdict]}"
