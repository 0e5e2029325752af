"""The report's first chapter: the highest values by exposure and band, then of bands sent together."""

from collections import defaultdict
from collections.abc import Iterator

from app.report.blocks import Block, note, paragraph, shown, table
from app.report.cover import all_warnings
from app.report.exposures import exposure_caption, exposure_title, gap_text, held_name
from app.report.scaling import scaling_statement
from compliance.assessment.assess import Assessment
from compliance.assessment.combinations import Combination
from compliance.assessment.exposure_result import ExposureResult, raised
from compliance.assessment.outcome import Outcome
from compliance.facts.names import method_name, mode_name, section_name
from compliance.history.numbering import measurement_numbers
from compliance.review.issued import unsettled_exposures
from compliance.rules.exposures import sar_text, upper_text
from resources.text import tr

# More columns than this would not be read.
_EXPOSURES_SIDE_BY_SIDE = 6


def highest_by_band(result: ExposureResult, assessment: Assessment) -> dict[str, Outcome]:
    """In the plan's order. Screening never supplies one."""
    by_band: dict[str, list[Outcome]] = {band.name: [] for band in (assessment.plan.bands if assessment.plan else ())}
    for outcome in (*result.singles, *result.volumes):
        by_band.setdefault(outcome.job.signal.band, []).append(outcome)
    return {band: max(own, key=lambda outcome: outcome.sar_10g) for band, own in by_band.items() if own}


def by_exposure_and_band(assessment: Assessment) -> Iterator[Block]:
    if assessment.plan is not None:
        yield paragraph(tr("The highest reported SAR of each band alone, in W/kg over any 10 g."))
        for first in range(0, len(assessment.results), _EXPOSURES_SIDE_BY_SIDE):
            yield _matrix(assessment.results[first : first + _EXPOSURES_SIDE_BY_SIDE], assessment)
        if assessment.measuring_owed:
            yield note(tr("* So far: measurements are still owed, and may give a higher value."))
        yield scaling_statement(assessment)
        if bounded := len(assessment.bounding):
            yield paragraph(
                tr(
                    "These values were measured in full. Other conditions were only screened, and are shown by "
                    "upper bounds to be lower: {count}. They are listed under Results.",
                    count=bounded,
                )
            )
    for result in assessment.results:
        if assessment.plan is not None:
            yield exposure_caption(result.exposure)
        yield _where(result, assessment)


def simultaneous(assessment: Assessment) -> Iterator[Block]:
    rows: list[tuple[str, ...]] = []
    marks: dict[int, str] = {}
    for result in assessment.results:
        groups = defaultdict(list)
        for each in result.combinations:
            groups[each.group_name].append(each)
        for group in groups.values():
            worst = max(group, key=lambda each: each.upper_sum or each.sar_10g or 0)
            standings = [standing_of(each, assessment) for each in (worst, *group)]
            remark, marks[len(rows)] = next((each for each in standings if each[0]), ("", ""))
            rows.append(_group_row(worst, remark, result))
    if not rows:
        yield nothing_combined(assessment)
        return
    yield paragraph(tr("The highest condition of each group of bands that are sent together. SAR is in W/kg."))
    headers = (tr("Exposure"), tr("Bands"), tr("Condition"), tr("Bands alone"), tr("Method"), tr("Reported SAR"))
    yield table((*headers, tr("Limit (W/kg)")), rows, marks=marks)


def standing_of(each: Combination, assessment: Assessment) -> tuple[str, str]:
    """What must be said beside its value, and in which tone."""
    over = not assessment.within_limit(each.sar_10g or 0, each.condition)
    if not each.settled or (over and each.condition.exposure in unsettled_exposures(assessment)):
        return tr("not settled yet"), "warning"
    return (tr("over the limit"), "bad") if over else ("", "")


def nothing_combined(assessment: Assessment) -> Block:
    if assessment.plan and assessment.plan.together:
        return paragraph(tr("This edition has no clause 5, so bands that are sent together were not combined."))
    return paragraph(tr("No bands were declared to be sent together."))


def warnings(assessment: Assessment) -> Iterator[Block]:
    found = all_warnings(assessment)
    yield from (paragraph(f"! {warning}", "warning") for warning in found)
    if not found:
        yield paragraph(tr("None."))
    if assessment.plan and assessment.plan.report.remarks.strip():
        yield Block("caption", tr("Remarks"))
        yield paragraph(assessment.plan.report.remarks.strip())


def _reported(sar_10g: float, result: ExposureResult) -> str:
    return sar_text(raised(sar_10g, result.raising_factor), result.exposure.limit_w_per_kg)


def _over(sar_10g: float, result: ExposureResult) -> bool:
    return raised(sar_10g, result.raising_factor) > result.exposure.limit_w_per_kg


def _matrix(results: list[ExposureResult], assessment: Assessment) -> Block:
    assert assessment.plan is not None
    highest = [highest_by_band(result, assessment) for result in results]
    bands = dict.fromkeys([*assessment.plan.bands_by_name, *(band for own in highest for band in own)])

    def cell(band: str, result: ExposureResult, own: dict[str, Outcome]) -> str:
        if band not in own:
            return tr("not measured") if any(need.cell.band == band for need in result.needs) else "–"
        over = f"\n{tr('over the limit')}" * _over(own[band].sar_10g, result)
        return _reported(own[band].sar_10g, result) + " *" * (band in result.bands_owed) + over

    rows = [(band, *(cell(band, *each) for each in zip(results, highest, strict=True))) for band in bands]
    rows.append((tr("Limit (W/kg)"), *(f"{result.exposure.limit_w_per_kg:g}" for result in results)))
    titles = [
        exposure_title(each) + f"\n{gap_text(each)}" * (each.kind != "head") for each in (r.exposure for r in results)
    ]
    return table((tr("Band"), *titles), rows, marks={len(rows) - 1: "strong"})


def _where(result: ExposureResult, assessment: Assessment) -> Block:
    numbers, found = measurement_numbers(assessment.history), list(highest_by_band(result, assessment).values())
    rows = [
        (
            shown(each.job.signal.band),
            shown(mode_name(each.job.signal.mode, each.job.signal.transmit_antenna)),
            shown(each.job.signal.frequency_mhz),
            held_name(each.job.condition) if each.job.condition else section_name(each.job.section),
            numbers[each.number],
            sar_text(each.result.sar_10g),
            _reported(each.sar_10g, result),
        )
        for each in found
    ]
    top = max((each.sar_10g for each in found), default=0)
    marks = {place: "strong" for place, each in enumerate(found) if each.sar_10g == top}
    marks |= {place: "bad" for place, each in enumerate(found) if assessment.plan and _over(each.sar_10g, result)}
    headers = (tr("Band"), tr("Mode"), "MHz", tr("Condition"), tr("No."), tr("Measured (W/kg)"), tr("Reported (W/kg)"))
    return table(headers, rows, (12, 28, 8, 20, 6, 13, 13), marks)


def _group_row(worst: Combination, remark: str, result: ExposureResult) -> tuple[str, ...]:
    value = "–" if worst.sar_10g is None else _reported(worst.sar_10g, result)
    if worst.upper_sum is not None:
        value = upper_text(raised(worst.upper_sum, result.raising_factor))
    value = f"{value}\n{remark}".strip()
    where = exposure_title(result.exposure), worst.group_name, held_name(worst.condition)
    return *where, worst.alone_text, method_name(worst.method), value, f"{result.exposure.limit_w_per_kg:g}"
