"""The recorded test beside the one that is supposed."""

from compliance.assessment.assess import Assessment
from compliance.assessment.checks import STATUS_NAMES
from compliance.assessment.outcome import Outcome
from compliance.facts.base import Verdict
from compliance.facts.names import exposure_name, job_name, verdict_name
from compliance.history.numbering import measurement_numbers
from compliance.review.description import value_text
from compliance.review.issued import announced_checks, is_unsettled, unsettled_exposures
from compliance.rules.exposures import sar_text
from resources.text import tr
from widgets.check_table import STATUS_TONES, VERDICT_TONES
from widgets.text_table import Row, Text


def what_if_rows(recorded: Assessment, other: Assessment | None, current: bool = True) -> list[Row]:
    """If `other` was worked out before the session went on, only its values of single measurements still hold."""
    numbers = measurement_numbers(recorded.history)
    supposed = {outcome.number: outcome for outcome in other.evidence.all} if other else {}
    listed = sorted([*recorded.singles, *recorded.bounding], key=lambda outcome: outcome.number)
    return [
        *_result_rows(recorded, other if current else None),
        *(_measurement_row(numbers[each.number], each, supposed.get(each.number)) for each in listed),
    ]


def _result_rows(recorded: Assessment, other: Assessment | None) -> list[Row]:
    def verdict_row(name: str, place: int | None) -> Row:
        return name, _verdict(recorded, place), _verdict(other, place) if other else "–", ""

    rows = [verdict_row(tr("Verdict"), None)]
    if len(recorded.exposures) == 1:
        rows.append(_row(tr("Reported SAR"), recorded.reported_sar_10g, other.reported_sar_10g if other else None))
    for place, own in enumerate(recorded.by_exposure if len(recorded.exposures) > 1 else ()):
        name, limit = exposure_name(own.name), tr("limit {limit:g} W/kg", limit=own.limit)
        then = other.by_exposure[place].reported_sar_10g if other else None
        rows.append(verdict_row(f"{name}: {tr('Verdict')}", place))
        rows.append(_row(f"{name}: {tr('Reported SAR')} ({limit})", own.reported_sar_10g, then))
    expanded = [a.uncertainty.expanded_percent if a and a.uncertainty else None for a in (recorded, other)]
    rows.append(_row(tr("Expanded uncertainty"), expanded[0], expanded[1], "%"))
    statuses = {check.key: check.status for check in announced_checks(recorded)}
    for check in announced_checks(other) if other else ():
        if check.status != statuses.get(check.key, "pass") and check.key != "liquid_tolerance":
            before = tr(STATUS_NAMES[statuses[check.key]]) if check.key in statuses else "–"
            rows.append((check.title, before, Text(f"{check.value} ({check.limit})", STATUS_TONES[check.status]), ""))
    return rows


def _verdict(assessment: Assessment, place: int | None) -> Text:
    """By today's rules, as the column beside it is."""
    own = None if place is None else assessment.by_exposure[place]
    verdict: Verdict = own.verdict if own else assessment.verdict
    if verdict == "exceeds" and (own.name in unsettled_exposures(assessment) if own else is_unsettled(assessment)):
        return Text(tr("Not settled yet"), "warning", bold=True)
    return Text(verdict_name(verdict), VERDICT_TONES[verdict], bold=True)


def _row(name: str, before: float | None, after: float | None, unit: str = "W/kg") -> Row:
    text = sar_text if unit == "W/kg" else "{:.1f}".format
    return (
        name,
        *("–" if value is None else f"{text(value)} {unit}" for value in (before, after)),
        _change(before, after),
    )


def _measurement_row(number: str, recorded: Outcome, other: Outcome | None) -> Row:
    name = tr("No. {number}", number=number) + f" · {job_name(recorded.job)}"
    if recorded.scaling.stated and recorded.job.strategy == "full":
        name += " · " + tr("scaled from {sar}", sar=sar_text(recorded.result.sar_10g))
    values = (f"{value_text(each)} W/kg" if each else "–" for each in (recorded, other))
    return name, *values, _change(recorded.sar_10g, other.sar_10g if other else None)


def _change(before: float | None, after: float | None) -> str:
    return f"{100 * (after / before - 1):+z.1f} %" if before and after is not None else ""
