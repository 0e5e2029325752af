"""The report's sections on the checks, the uncertainty, and what was altered or left out."""

from collections.abc import Iterator, Mapping

from app.report.blocks import Block, pairs, paragraph, shown, table
from app.report.results import measured_remark
from compliance.assessment.assess import Assessment
from compliance.assessment.checks import BASIS_NAMES, STATUS_NAMES
from compliance.assessment.outcome import Outcome
from compliance.facts import records
from compliance.facts.names import (
    distribution_names,
    job_name,
)
from compliance.history.numbering import measurement_numbers
from compliance.review.issued import announced_checks
from compliance.review.logbook import logbook_of, rejection_text
from compliance.review.revisions import revisions_of, sense_name
from compliance.rules.exposures import sar_text
from compliance.rules.uncertainty import divisor_of, standard_percent
from resources.text import tr, translated_if_known
from widgets.revision_table import difference_cells, revision_effect

_STATUS_MARKS = {"fail": "bad", "pending": "warning"}


def checks(assessment: Assessment) -> Iterator[Block]:
    found = announced_checks(assessment)
    yield paragraph(tr("Where a check has many values, the one nearest to its limit, or furthest beyond it, is given."))
    yield table(
        (tr("Clause"), tr("Check"), tr("Value"), tr("Limit"), tr("Status"), tr("Basis")),
        [
            (
                c.clause_name,
                c.title,
                f"{c.value}\n{c.place}" if c.status == "fail" and c.place else c.value,
                c.limit,
                tr(STATUS_NAMES[c.status]),
                tr(BASIS_NAMES[c.basis]),
            )
            for c in found
        ],
        marks={place: _STATUS_MARKS.get(check.status, "") for place, check in enumerate(found)},
    )


def budget(assessment: Assessment) -> Iterator[Block]:
    found, names = assessment.uncertainty, distribution_names()
    headers = (tr("Component"), "± %", tr("Distribution"), tr("Divisor"), tr("Sensitivity"), "u (%)", "ν")
    yield table(
        headers,
        [
            (
                translated_if_known(r.component),
                f"{r.tolerance_percent:.3g}",
                names[r.distribution],
                f"{divisor_of(r):.3g}",
                shown(r.sensitivity),
                f"{standard_percent(r):.2f}",
                shown(r.degrees_of_freedom or "∞"),
            )
            for r in (found.rows if found else ())
        ],
    )
    if found is not None:
        yield pairs(
            (tr("Combined uncertainty"), f"{found.combined_percent:.2f} %"),
            (tr("Effective degrees of freedom"), f"{found.degrees_of_freedom:.0f}".replace("inf", "∞")),
            (tr("Expanded uncertainty"), f"{found.expanded_percent:.2f} % (k = {found.coverage_factor:.2f}, 95 %)"),
        )


def revisions(assessment: Assessment) -> Iterator[Block]:
    if not (lines := revisions_of(assessment)):
        yield paragraph(tr("None."))
    for line in lines:
        yield Block("caption", f"{line.time} · {line.by}")
        yield Block(
            "pairs", rows=[(tr("Reason"), line.reason), (tr("Effect"), revision_effect(line))], widths_percent=(13, 87)
        )
        rows = [(sense_name(each.sense), *difference_cells(each)) for each in line.differences]
        headers = ("", tr("What"), tr("Old value"), tr("New value"))
        yield Block("table", headers=headers, rows=rows, widths_percent=(11, 31, 24, 34), text_columns=(2, 3))


def departures(assessment: Assessment) -> Iterator[Block]:
    # Those have a section of their own.
    revised = {line.number for line in revisions_of(assessment)}
    history, numbers = assessment.history, measurement_numbers(assessment.history)
    rejections = {each.number for each in history.all(records.ReviewSigned) if each.record.decision == "rejected"}
    if rejection := rejection_text(history):
        yield paragraph(rejection, "bad")
    lines = [
        (line.time, line.by, line.text)
        for line in logbook_of(history)
        if (line.notable or line.number in rejections) and line.number not in revised
    ]
    yield table((tr("Time"), tr("By"), tr("What")), lines)
    if superseded := [outcome for outcome in assessment.evidence.all if outcome.superseded]:
        rows = [_lapsed_row(outcome, assessment, numbers) for outcome in superseded]
        successors = [numbers[each.successor.number] if each.successor else "–" for each in superseded]
        headers = (tr("No."), tr("Superseded"), "W/kg", tr("Reason"), tr("Replaced by No."))
        yield table(headers, [(*row, successor) for row, successor in zip(rows, successors, strict=True)])
    if owed := [outcome for outcome in assessment.evidence.all if outcome.owed_because and not outcome.superseded]:
        rows = [_lapsed_row(outcome, assessment, numbers) for outcome in owed]
        yield table((tr("No."), tr("No longer holds"), "W/kg", tr("Reason")), rows)


def _lapsed_row(outcome: Outcome, assessment: Assessment, numbers: Mapping[int, str]) -> tuple[str, ...]:
    sar = sar_text(outcome.sar_10g, assessment.exposure_of(outcome.job.condition).limit_w_per_kg)
    return numbers[outcome.number], job_name(outcome.job), sar + measured_remark(outcome), outcome.owed_because
