"""What the report says, in order."""

from collections.abc import Iterable, Iterator

from app import __version__
from app.report import conditions, equipment, values
from app.report.blocks import Block, pairs, paragraph, table
from app.report.surface import surface
from app.session.reader import SessionReader
from compliance.assessment.assess import Assessment
from compliance.facts import records
from compliance.facts.names import decision_name, edition_name, verdict_name
from compliance.review.derivation import derivation_of, verdict_sentence
from compliance.review.issued import differs_from_issued, shown_result
from compliance.review.warnings import warnings_about
from compliance.rules.exposures import sar_text
from resources.text import later, tr
from widgets.check_table import VERDICT_TONES

# Each with the check whose presence in the edition makes it apply.
_READINGS = (
    ("liquid_change", "1(1)b", later(
        "Change is counted from the liquid check that a measurement relies on: every temperature logged up to "
        "that measurement's end, and the properties at the next check of that liquid. The next check's temperature "
        "is not held against measurements that had already ended."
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
        "Each condition is settled by itself, a volume scan taking precedence. Its value is the worst over every "
        "choice of one measured mode and frequency per band, each with its own correction; a choice whose plain sum "
        "is under the worst value found needs no closer look. Area scans are compared at the shell. The region of "
        "5(4) is a box, and a volume scan stands only while the measurements that it was planned from do."
    )),
    ("limit", "", later(
        "The source of the notice omits the phantom's shape, the handset's positions and the scanning procedure. For "
        "these, common laboratory practice after IEC 62209-1 is followed; such checks are marked as practice."
    )),
)  # fmt: skip
_MENDING = later(
    "A later entry is a change, true from then on, or a correction, true all along. After a correction, what rests on "
    "a figure used in arithmetic is worked out again from the raw readings; what rests on something that steered the "
    "bench is measured again, unless the difference is within tolerance; and checks are judged again. Readings are "
    "never corrected, nothing is overwritten, and what exceeded is never dropped. A withdrawn or disowned check "
    "vouches for nothing."
)


def report_blocks(reader: SessionReader, assessment: Assessment) -> list[Block]:
    sections: dict[str, Iterable[Block]] = {
        tr("Device"): conditions.device(assessment),
        tr("Equipment and calibration"): equipment.equipment(assessment),
        tr("Surface of the shell"): surface(assessment.history),
        tr("Environment"): conditions.environment(assessment),
        tr("Liquids"): conditions.liquids(assessment),
        tr("System checks"): conditions.system_checks(assessment),
        tr("Checks"): values.checks(assessment),
        tr("Results"): values.measurements(assessment),
        tr("Frequency sweep"): values.sweep(assessment),
        tr("Bands sent together"): values.multiband(assessment, reader),
        tr("Uncertainty budget"): values.budget(assessment),
        tr("Changes and corrections"): values.revisions(assessment),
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
    issued, today = shown_result(assessment).verdict, ""
    if issued != assessment.verdict:
        today = tr("BY TODAY’S RULES: {verdict}", verdict=verdict_name(assessment.verdict).upper())
    elif differs_from_issued(assessment):
        today = tr("TODAY’S VALUE DIFFERS")
    simulated = tr("SIMULATED BENCH") * assessment.history.simulated
    return " · ".join(filter(None, [simulated, marks.get(issued), today, rejected]))


def _summary(reader: SessionReader, assessment: Assessment) -> Iterator[Block]:
    history, plan, bench = assessment.history, assessment.plan, assessment.bench
    yield Block("title", tr("Test report: SAR in the human head"))
    yield paragraph(tr("MIC Notice No. 324 of 2013, part 3: {edition}", edition=edition_name(assessment.edition.name)))
    yield Block("verdict", verdict_sentence(assessment), VERDICT_TONES[shown_result(assessment).verdict])
    for warning in filter(None, [differs_from_issued(assessment), *warnings_about(assessment)]):
        yield paragraph(f"! {warning}", "warning")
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
        (tr("Operator"), ", ".join(dict.fromkeys(e.record.plan.operator for e in history.all(records.PlanRecorded)))),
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
    yield table((tr("Clause"), tr("Reading")), [*rows, (tr("Mending a mistake"), tr(_MENDING))])
    if (other := assessment.other_reading_sar_10g) is not None:
        yield paragraph(
            tr(
                "A liquid correction is in play. Under the other reading of 3(1)c, the reported SAR is {sar} W/kg.",
                sar=sar_text(other, assessment.limit_w_per_kg),
            )
        )
