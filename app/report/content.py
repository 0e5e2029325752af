"""What the report says, in order."""

from collections.abc import Iterable, Iterator

from app import __version__
from app.report import conditions, equipment, exposures, results, values
from app.report.blocks import Block, pairs, paragraph
from app.report.readings import readings
from app.report.scaling import powers, scaling_statement
from app.report.surface import surface
from app.session.reader import SessionReader
from compliance.assessment.assess import Assessment
from compliance.facts import records
from compliance.facts.names import decision_name, edition_name, verdict_name
from compliance.review.derivation import verdict_sentence
from compliance.review.issued import differs_from_issued, shown_result
from compliance.review.warnings import warnings_about
from resources.text import tr
from widgets.check_table import VERDICT_TONES


def report_title() -> str:
    return tr("Test report: specific absorption rate (SAR)")


def report_blocks(reader: SessionReader, assessment: Assessment) -> list[Block]:
    sections: dict[str, Iterable[Block]] = {
        tr("Device"): conditions.device(assessment),
        tr("Power and scaling"): powers(assessment),
        tr("Equipment and calibration"): equipment.equipment(assessment),
        tr("Surface of the shell"): surface(assessment.history),
        tr("Environment"): conditions.environment(assessment),
        tr("Liquids"): conditions.liquids(assessment),
        tr("System checks"): conditions.system_checks(assessment),
        tr("Checks"): values.checks(assessment),
        tr("Results"): results.measurements(assessment),
        tr("Frequency sweep"): results.sweep(assessment),
        tr("Bands sent together"): results.multiband(assessment, reader),
        tr("Uncertainty budget"): values.budget(assessment),
        tr("Changes and corrections"): values.revisions(assessment),
        tr("Omissions, repeats and other departures"): values.departures(assessment),
        tr("Readings of the notice that were applied"): readings(assessment),
    }
    blocks = list(_summary(reader, assessment))
    for number, (title, content) in enumerate(sections.items(), 1):
        blocks += [Block("heading", f"{number}. {title}"), *content]
    return [*blocks, *results.worst_cases(assessment, reader)]


def page_marks(assessment: Assessment) -> str:
    """What every page must say, lest one be taken from its report for a pass."""
    marks = {"incomplete": tr("INCOMPLETE TEST"), "invalid": tr("INVALID TEST"), "exceeds": tr("EXCEEDS THE LIMIT")}
    review = assessment.history.review
    rejected = tr("REJECTED") if review and review.decision == "rejected" else ""
    issued, today = shown_result(assessment).verdict, ""
    if issued != assessment.verdict:
        today = tr("BY TODAY’S RULES: {verdict}", verdict=verdict_name(assessment.verdict).upper())
    elif differs_from_issued(assessment):
        today = tr("TODAY’S VALUE DIFFERS")
    simulated = tr("SIMULATED BENCH") * assessment.history.simulated
    return " · ".join(filter(None, [simulated, marks.get(issued), today, rejected]))


def _summary(reader: SessionReader, assessment: Assessment) -> Iterator[Block]:
    history, plan, bench = assessment.history, assessment.plan, assessment.bench
    yield Block("title", report_title())
    edition = edition_name(assessment.edition.name)
    # Part 3 is the head's.
    yield paragraph(
        tr("MIC Notice No. 324 of 2013, part 3: {edition}", edition=edition)
        if not exposures.uses_body_or_limb(assessment)
        else tr("MIC Notice No. 324 of 2013: {edition}; body and limbs by recalled practice", edition=edition)
    )
    yield Block("verdict", verdict_sentence(assessment), VERDICT_TONES[shown_result(assessment).verdict])
    yield from exposures.results(assessment)
    if plan:
        yield scaling_statement(assessment)
    for warning in filter(None, [differs_from_issued(assessment), *warnings_about(assessment)]):
        yield paragraph(f"! {warning}", "warning")
    times_s = [measurement.started_s for measurement in history.measurements.values()] or [history.log[0].time_s]
    issued, review = history.latest(records.VerdictIssued), history.review
    signed = tr("not approved")
    if review is not None:
        when = history.minute(history.log[-1].time_s)
        signed = f"{decision_name(review.decision)}: {review.name}, {when}\n{review.comment}".strip()
    yield pairs(
        (tr("Device"), plan and f"{plan.device.maker} {plan.device.name} {plan.device.serial}".strip()),
        (tr("Laboratory"), bench and bench.laboratory),
        (tr("Operator"), ", ".join(dict.fromkeys(e.record.plan.operator for e in history.all(records.PlanRecorded)))),
        (tr("Measured on"), f"{history.minute(times_s[0])} – {history.minute(times_s[-1])} ({history.zone})"),
        (tr("Approval"), signed),
        (tr("Session"), reader.path.name),
        (tr("Digest (SHA-256)"), reader.digest_at(history.log[-1].number)),
        (tr("Software"), f"sarbench {issued.software_version if issued else __version__}"),
    )
    yield from exposures.derivations(assessment)
