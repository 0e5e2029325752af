"""What the report says, in order."""

from collections.abc import Iterable, Iterator

from app import __version__
from app.report import conditions, values
from app.report.blocks import Block, pairs, paragraph, table
from app.session.reader import SessionReader
from compliance.assessment.assess import Assessment
from compliance.facts import records
from compliance.facts.names import decision_name, edition_name
from compliance.review.derivation import derivation_of, verdict_sentence
from compliance.review.issued import differs_from_issued
from compliance.review.warnings import warnings_about
from resources.text import later, tr
from widgets.check_table import VERDICT_TONES

# Each with the check whose presence in the edition makes it apply.
_READINGS = (
    ("liquid_change", "1(1)b", later(
        "Change is counted from the liquid check that a measurement relies on: every logged temperature, and the "
        "next check of that liquid."
    )),
    ("reflections", "1(1)d", later(
        "Reflected SAR, as a share of 0.4 W/kg, replaces the budget's row for reflections if it is larger."
    )),
    ("reflection_share", "1(1)c", later("Reflections are compared with the highest value of the test.")),
    ("liquid_correction", "3(1)c", later(
        "ΔSAR is taken as the error of the reading. When it is negative, SAR is multiplied by 1 − ΔSAR/100; a result "
        "is never lowered. The other reading multiplies by 1 + ΔSAR/100 when it is positive."
    )),
    ("frequencies", "4(2)c", later(
        "The highest position is taken within each band, mode, state and antenna state, by corrected values, and "
        "ties all count. The band's edges give the number of frequencies; its outermost channels stand for them."
    )),
    ("multiband", "5", later(
        "Each condition is settled by itself, a volume scan taking precedence. Each band brings its highest mode and "
        "frequency, with its own correction. Area scans are compared at the shell. The region of 5(4) is a box."
    )),
    ("limit", "", later(
        "The source of the notice omits the phantom's shape, the handset's positions and the scanning procedure. For "
        "these, common laboratory practice after IEC 62209-1 is followed; such checks are marked as practice."
    )),
)  # fmt: skip


def report_blocks(reader: SessionReader, assessment: Assessment) -> list[Block]:
    sections: dict[str, Iterable[Block]] = {
        tr("Device"): conditions.device(assessment),
        tr("Equipment and calibration"): conditions.equipment(assessment),
        tr("Environment"): conditions.environment(assessment),
        tr("Liquids"): conditions.liquids(assessment),
        tr("System checks"): conditions.system_checks(assessment),
        tr("Checks"): values.checks(assessment),
        tr("Results"): values.measurements(assessment),
        tr("Frequency sweep"): values.sweep(assessment),
        tr("Bands sent together"): values.multiband(assessment, reader),
        tr("Uncertainty budget"): values.budget(assessment),
        tr("Omissions, repeats and other departures"): values.departures(assessment),
        tr("Readings of the notice that were applied"): _readings(assessment),
    }
    blocks = list(_summary(reader, assessment))
    for number, (title, content) in enumerate(sections.items(), 1):
        blocks += [Block("heading", f"{number}. {title}"), *content]
    return [*blocks, *values.worst_cases(assessment, reader)]


def page_marks(assessment: Assessment) -> str:
    """What every page must say, lest one be taken from its report for a pass."""
    marks = {"incomplete": tr("INCOMPLETE TEST"), "invalid": tr("INVALID TEST"), "exceeds": tr("EXCEEDS THE LIMIT")}
    review = assessment.history.review
    rejected = tr("REJECTED") if review and review.decision == "rejected" else ""
    return " · ".join(
        filter(None, [tr("SIMULATED BENCH") * assessment.history.simulated, marks.get(assessment.verdict), rejected])
    )


def _summary(reader: SessionReader, assessment: Assessment) -> Iterator[Block]:
    history, plan, bench = assessment.history, assessment.plan, assessment.bench
    yield Block("title", tr("Test report: SAR in the human head"))
    yield paragraph(tr("MIC Notice No. 324 of 2013, part 3: {edition}", edition=edition_name(assessment.edition.name)))
    yield Block("verdict", verdict_sentence(assessment), VERDICT_TONES[assessment.verdict])
    for warning in filter(None, [differs_from_issued(assessment), *warnings_about(assessment)]):
        yield paragraph(warning, "warning")
    yield Block(
        "pairs", rows=[(link.title, f"{link.value}   {link.remark}".strip()) for link in derivation_of(assessment)]
    )
    times_s = [measurement.started_s for measurement in history.measurements.values()] or [history.log[0].time_s]
    issued, review = history.latest(records.VerdictIssued), history.review
    signed = tr("not approved")
    if review is not None:
        when = history.minute(history.log[-1].time_s)
        signed = f"{decision_name(review.decision)}: {review.name}, {when}\n{review.comment}".strip()
    yield pairs(
        (tr("Device"), plan and f"{plan.device.maker} {plan.device.name} {plan.device.serial}".strip()),
        (tr("Laboratory"), bench and bench.laboratory),
        (tr("Operator"), plan and plan.operator),
        (tr("Measured on"), f"{history.minute(times_s[0])} – {history.minute(times_s[-1])} ({history.zone})"),
        (tr("Approval"), signed),
        (tr("Session"), reader.path.name),
        (tr("Digest (SHA-256)"), reader.digest_at(history.log[-1].number)),
        (tr("Software"), f"sarbench {issued.software_version if issued else __version__}"),
    )


def _readings(assessment: Assessment) -> Iterator[Block]:
    rules = assessment.edition.rules
    rows = [
        (rules[key].clause if clause else tr("Practice"), tr(text)) for key, clause, text in _READINGS if key in rules
    ]
    yield table((tr("Clause"), tr("Reading")), rows)
    if (other := assessment.other_reading_sar_10g) is not None:
        yield paragraph(
            tr(
                "A liquid correction is in play. Under the other reading of 3(1)c, the reported SAR is {sar:.3f} W/kg.",
                sar=other,
            )
        )
