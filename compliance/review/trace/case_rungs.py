"""The steps above one measurement: the reported value, and bands sent together."""

from dataclasses import replace

from compliance.assessment.assess import Assessment
from compliance.assessment.combinations import Combination
from compliance.assessment.exposure_result import ExposureResult, raised
from compliance.assessment.outcome import Outcome
from compliance.facts.names import exposure_name, method_name, signal_name
from compliance.review.derivation import case_name, issued_remark, liquid_and_scaling
from compliance.review.issued import unsettled_exposures
from compliance.review.links import Route, Source
from compliance.review.sheets import Cell, Line, Sheet
from compliance.review.trace.rung import Rung
from compliance.rules.exposures import sar_text, upper_text
from resources.retranslation import retranslated
from resources.text import later, tr

_METHODS = {
    "sum": later("5(1): the bands' own 10 g values are added, wherever their peaks lie."),
    "maximum": later("5(2): the highest band's value stands for all, since the others add little at its peak."),
    "area": later("5(3): the bands' area scans are added point by point, and the 10 g value is that of the sum."),
    "volume": later("5(4): the bands' volume scans are added point by point, and the 10 g value is that of the sum."),
}


def reported_rung(
    assessment: Assessment, result: ExposureResult, case: Outcome | Combination, numbers: dict[int, str]
) -> Rung:
    limit, factor, uncertainty = result.exposure.limit_w_per_kg, assessment.raising_factor, assessment.uncertainty
    reported, is_worst = raised(case.sar_10g or 0, factor), case is result.worst_case
    open_still = isinstance(case, Combination) and result.exposure.name in unsettled_exposures(assessment)
    rule = f"× {factor:.3f}" + (f" (U = {uncertainty.expanded_percent:.1f} %)" if uncertainty else "")
    facts: list[Line] = [
        (tr("Exposure"), exposure_name(result.exposure.name)),
        (tr("Value"), f"{sar_text(case.sar_10g or 0)} W/kg"),
        (tr("Uncertainty rule"), Cell(rule, Source("budget"))),
        (tr("Reported SAR"), Cell(f"{sar_text(reported, limit)} W/kg", strong=True)),
        (tr("Limit"), f"{limit:g} W/kg"),
        (tr("Margin"), f"{limit - reported:+.3f} W/kg" + f" ({tr('Not settled yet')})" * open_still),
    ]
    if is_worst and (remark := issued_remark(assessment, result)):
        facts.append((tr("As issued"), remark))
    every: list[Outcome | Combination] = [*result.singles, *result.volumes, *result.combinations]
    cases = sorted((each for each in every if each.sar_10g is not None), key=lambda each: -(each.sar_10g or 0))
    lines = [
        (
            numbers[each.number] if isinstance(each, Outcome) else "",
            case_name(each),
            Cell(sar_text(each.sar_10g or 0, limit), Route.to(each)),
        )
        for each in cases
    ]
    explanation = tr("4(2)e: the exposure's highest value, raised if the expanded uncertainty is over 30 %.")
    if not is_worst:
        explanation = tr("This is not the exposure's highest value. The uncertainty rule raises it all the same.")
    return Rung(
        "reported",
        tr("Reported SAR") if is_worst else tr("Uncertainty rule"),
        f"{sar_text(reported, limit)} W/kg",
        explanation,
        (
            Sheet("", None, facts),
            Sheet(tr("All its values"), (tr("No."), tr("Measurement"), "W/kg"), lines, cases.index(case)),
        ),
    )


def terms_of(combination: Combination) -> list[Outcome]:
    """For each band that has one, the measurement that goes in, or the screening that bounds it."""
    bounds = {band: own[0].screening for band, own in combination.bounded.items() if band in combination.missing}
    found = (combination.used.get(band) or bounds.get(band) for band in combination.bands)
    return [each for each in found if each is not None]


def combination_rung(combination: Combination, followed: Outcome | None, numbers: dict[int, str]) -> Rung:
    terms, here, sar = terms_of(combination), Route.to(combination), combination.sar_10g
    lines: list[Line] = []
    for term in terms:
        down = replace(here, measurement=term.number)
        lines.append(
            (
                numbers[term.number],
                f"{tr('Screening')} · " * (term.job.strategy == "screen") + signal_name(term.job.signal),
                Cell(_measured_text(term), replace(down, level="cube")),
                Cell(f"× {term.liquid_factor:.3f}", replace(down, level="liquid")),
                Cell(f"× {term.scaling.factor:.3f}", replace(down, level="scaling")),
                Cell(_added_text(term, combination), replace(down, level="scaling"), strong=True),
            )
        )
    facts: list[Line] = []
    for method, result in combination.results.items():
        text = tr("does not apply") if result.sar_10g is None else f"{sar_text(result.sar_10g)} W/kg"
        in_use = method == combination.method
        facts.append((method_name(method) + f" ({tr('in use')})" * in_use, Cell(text, strong=in_use)))
        facts += [("", retranslated(warning)) for warning in result.warnings]
    explanation = tr(_METHODS[combination.method])
    value = "–" if sar is None else f"{sar_text(sar)} W/kg"
    if combination.upper_sum is not None:
        value = f"{upper_text(combination.upper_sum)} W/kg"
        explanation = tr("Only a bound, under 4(2)a: a band was screened here, and its bound is added to the others.")
    elif combination.missing:
        explanation = tr("Not yet measured in this condition: {bands}", bands=", ".join(combination.missing))
    elif sar is not None:
        for_liquid, for_scaling = liquid_and_scaling(combination)
        parts = f"{sar_text(sar / for_liquid / for_scaling)} W/kg × {for_liquid:.3f} × {for_scaling:.3f}"
        facts.append((tr("Measured × liquid × scaling, weighted by band"), parts))
    if any(each.summed_10g > each.sar_10g for each in terms):
        explanation += " " + tr("A band under the detection limit is added at that limit.")
    if not combination.settled:
        explanation += f" {tr('Not settled yet')}."
    headers = tr("No."), tr("Band"), tr("Measured"), tr("Liquid"), tr("Scaling"), "W/kg"
    sheets = Sheet("", headers, lines, terms.index(followed) if followed else None), Sheet("", None, facts)
    return Rung("combination", tr("Bands together"), value, explanation, sheets)


def _measured_text(term: Outcome) -> str:
    upper = term.result.upper_10g if term.job.strategy == "screen" else None
    return sar_text(term.result.sar_10g) if upper is None else upper_text(upper)


def _added_text(term: Outcome, combination: Combination) -> str:
    if term.job.strategy == "screen":
        return upper_text(combination.uppers[term.job.signal.band])
    return f"{term.summed_10g:.3f}"
