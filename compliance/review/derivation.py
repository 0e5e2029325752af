"""The result in words: from the measured value to the margin, and the verdict with its cause."""

from typing import NamedTuple

from compliance.assessment.assess import Assessment
from compliance.assessment.combinations import Combination
from compliance.facts.names import job_name, method_name, verdict_name
from compliance.review.issued import same_sar, shown_result
from compliance.rules.exposures import sar_text
from resources.text import tr


class Link(NamedTuple):
    title: str
    value: str
    remark: str


def derivation_of(assessment: Assessment) -> list[Link]:
    titles = [tr("Measured"), tr("Liquid correction"), tr("Uncertainty rule"), tr("Reported SAR"), tr("Margin")]
    case, reported, limit = assessment.worst_case, assessment.reported_sar_10g, assessment.limit_w_per_kg
    if case is None or case.sar_10g is None or reported is None:
        return [Link(title, "–", "") for title in titles]
    if isinstance(case, Combination):
        used = list(case.used.values())
        factor = sum(outcome.sar_10g for outcome in used) / sum(outcome.result.sar_10g for outcome in used)
        name = f"{case.name} · {method_name(case.method)}"
    else:
        factor, name = case.factor, job_name(case.job)
    other, uncertainty = assessment.other_reading_sar_10g, assessment.uncertainty
    correction = tr("none needed here") if factor == 1 else tr("the liquid reads low")
    if other is not None:
        correction += " · " + tr("if 3(1)c is read the other way: {sar:.3f} W/kg", sar=other)
    remark, issued = tr("over any {mass} g", mass=assessment.exposure.mass_g), shown_result(assessment).reported_sar_10g
    if issued is not None and not same_sar(issued, reported):
        reported, remark = issued, tr("as issued; by this version: {sar} W/kg", sar=sar_text(reported, limit))
    values = [
        (f"{sar_text(case.sar_10g / factor)} W/kg", name),
        (f"× {factor:.3f}", correction),
        (f"× {assessment.raising_factor:.3f}", f"U = {uncertainty.expanded_percent:.1f} %" if uncertainty else "–"),
        (f"{sar_text(reported, limit)} W/kg", remark),
        (
            f"{limit - reported:+.3f} W/kg",
            tr("{share:.0%} of the limit of {limit:g} W/kg", share=reported / limit, limit=limit),
        ),
    ]
    return [Link(title, *value) for title, value in zip(titles, values, strict=True)]


def verdict_sentence(assessment: Assessment) -> str:
    verdict, simulated = (
        shown_result(assessment).verdict,
        f" ({tr('simulated')})" if assessment.history.simulated else "",
    )
    if verdict != assessment.verdict:
        cause = tr("as issued; by today's rules: {verdict}", verdict=verdict_name(assessment.verdict))
        return f"{verdict_name(verdict)}{simulated} — {cause}"
    status = "fail" if verdict == "invalid" else "pending"
    titles = [check.title for check in assessment.checks if check.status == status and check.key != "limit"]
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
