"""A measurement as rows of text: in the list, reading by reading, and check by check."""

from app.session.reader import SessionReader
from app.session.sheets import reading_rows
from compliance.assessment.assess import Assessment
from compliance.assessment.catalogue import CATALOGUE
from compliance.assessment.checks import STATUS_NAMES, status_of
from compliance.assessment.outcome import Outcome
from compliance.basics.remembering import remembered_by_identity
from compliance.facts.names import job_name, pass_name
from compliance.history.numbering import measurement_numbers
from compliance.measurement.attempt import Measurement
from compliance.review.description import standing_text, value_text
from compliance.review.links import Route
from compliance.rules.scaling import is_scaled
from resources.text import current_language, tr
from widgets.check_table import STATUS_TONES
from widgets.sar_texts import bound_text
from widgets.text_table import Row, Text


def list_rows(assessment: Assessment) -> dict[int, Row]:
    """By record. The latest are kept, so that they can be made off the window's thread."""
    return _list_rows(assessment, current_language())


@remembered_by_identity(2)
def _list_rows(assessment: Assessment, _language: str) -> dict[int, Row]:
    outcomes, numbers = {each.number: each for each in assessment.evidence.all}, measurement_numbers(assessment.history)
    scaled = assessment.plan is not None and is_scaled(assessment.plan)
    return {
        record: _list_row(each, outcomes.get(record), numbers.get(record, ""), assessment, scaled)
        for record, each in assessment.history.measurements.items()
    }


def _list_row(
    measurement: Measurement, outcome: Outcome | None, number: str, assessment: Assessment, scaled: bool
) -> Row:
    name = job_name(measurement.job)
    if outcome is None:
        return (
            number,
            name,
            *[""] * scaled,
            Text(tr("given up") if measurement.abandoned else tr("unfinished"), "quiet"),
        )
    screened, condition = outcome.job.strategy == "screen", outcome.job.condition
    value, caution = value_text(outcome, assessment.exposure_of(condition).limit_w_per_kg), standing_text(outcome)
    if outcome.owed_because:
        cell = Text(f"({value})" if outcome.superseded else value, "warning", caution)
    elif screened and not caution:
        cell = Text(value, hint=tr("Screening"))
    else:
        over = condition is not None and not assessment.within_limit(outcome.sar_10g, condition)
        cell = Text(value, "bad" if caution or over else "good", caution)
    return number, name, *[bound_text(outcome.result.sar_10g, "~" * screened)] * scaled, cell


def check_rows(outcome: Outcome) -> list[Row]:
    """Failures first."""
    found = [(kind, outcome.findings[key]) for key, kind in CATALOGUE.items() if key in outcome.findings]
    return [
        (Text(tr(STATUS_NAMES[status_of(f)]), STATUS_TONES[status_of(f)]), tr(kind.title), f.value, f.limit)
        for kind, f in sorted(found, key=lambda each: each[1].passed is not False)
    ]


def reading_rows_of(reader: SessionReader, measurement: Measurement) -> list[Row]:
    scan, moment = reader.scan(measurement), reader.history.moment
    return [
        (
            pass_name(each.started.role, each.started.group),
            *(f"{value:z.2f}" for value in (x, y, z)),
            ""
            if each.started.role == "zero"
            else Text(f"{sar:z.4f}", link=Route("volts", measurement=measurement.number, reading=entry.number)),
            *(f"{value * 1e6:z.1f}" for value in volts),
            f"{temperature_c:.2f}",
            f"{moment(time_s):%H:%M:%S}",
        )
        for each in scan.passes
        for entry, (x, y, z, sar, *volts, temperature_c, time_s) in zip(
            each.readings, reading_rows(scan, [each]), strict=True
        )
    ]
