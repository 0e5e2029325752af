"""The report's cover: who tested what for whom, when, and with what result."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import datetime
from typing import Literal, get_args

from app import __version__
from app.files.account import shortened
from app.report import exposures
from app.report.blocks import Block, note, pairs, paragraph, shown
from app.report.pages import BODY, pages_of
from app.report.strips import strips_of
from app.session.reader import SessionReader
from compliance.assessment.assess import Assessment
from compliance.facts import records
from compliance.facts.names import decision_name, edition_name
from compliance.history.index import History
from compliance.review.derivation import verdict_sentence
from compliance.review.issued import announced_result, differs_from_issued
from compliance.review.logbook import rejection_text
from compliance.review.warnings import warnings_about
from resources.text import tr
from widgets.check_table import VERDICT_TONES

# More than this is left to the summary, so that the cover stays one page.
_WARNING_CHARACTERS = 330
_ROW_MM, _SIGNATURE_MM = 6.5, 12
# Where room is scarce, of a text that a chapter prints whole.
_LONGEST_REPEATED = 200
_Room = Literal["ample", "tight", "scarce"]


def report_title() -> str:
    return tr("Test report: specific absorption rate (SAR)")


def all_warnings(assessment: Assessment) -> list[str]:
    return list(filter(None, [differs_from_issued(assessment), *warnings_about(assessment)]))


def cover(reader: SessionReader, assessment: Assessment) -> list[Block]:
    """The result and the signatures under it belong on one page: spacing gives way first, then what is said again."""
    for room in get_args(_Room):
        blocks = list(_cover(reader, assessment, room))
        if len(pages_of(strips_of(blocks, BODY.width(), {}), BODY.height())) == 1:
            break
    return blocks


def _cover(reader: SessionReader, assessment: Assessment, room: _Room) -> Iterator[Block]:
    history, bench, ample = assessment.history, assessment.bench, room == "ample"
    if bench is not None:
        yield Block("centred", bench.laboratory, "strong")
        yield from (Block("centred", line) for line in (bench.laboratory_address, bench.accreditation) if line)
    yield Block("title", report_title(), height_mm=9 if ample else 4)
    yield Block("centred", _standard(assessment), height_mm=2)
    if ample:
        yield Block("centred")
    yield replace(_particulars(assessment, room), height_mm=_ROW_MM * ample)
    yield Block("verdict", verdict_sentence(assessment), VERDICT_TONES[announced_result(assessment).verdict])
    yield from exposures.results(assessment)
    if any(need.bounded for need in assessment.needs):
        yield note(tr("Some conditions were only screened, and are shown by upper bounds to be lower. See Results."))
    if rejection := rejection_text(history):
        yield paragraph(shortened(rejection, _LONGEST_REPEATED) if room == "scarce" else rejection, "bad")
    yield from _first_warnings(all_warnings(assessment), room)
    yield Block("caption", tr("Signatures"), height_mm=6 if ample else 3)
    yield _signatures(history)
    yield note(tr("The results hold for the sample that was tested. Pass this report on only as a whole."))
    issued = history.latest(records.VerdictIssued)
    yield note(
        f"{tr('Session')}: {reader.path.name} · sarbench {issued.software_version if issued else __version__}\n"
        f"{tr('Digest (SHA-256)')}: {reader.digest_at(history.log[-1].number)}"
    )


def _standard(assessment: Assessment) -> str:
    edition = edition_name(assessment.edition.name)
    if exposures.uses_body_or_limb(assessment):
        return tr("MIC Notice No. 324 of 2013: {edition}; body and limbs by recalled practice", edition=edition)
    # Part 3 is the head's.
    return tr("MIC Notice No. 324 of 2013, part 3: {edition}", edition=edition)


def _particulars(assessment: Assessment, room: _Room) -> Block:
    history, plan, bench, blank = assessment.history, assessment.plan, assessment.bench, tr("not entered")
    rows: list[tuple[str, object]] = []
    if plan is not None:
        details, device = plan.report, plan.device
        description = shortened(device.description, _LONGEST_REPEATED) if room == "scarce" else device.description
        rows = [
            (tr("Report number"), details.number or blank),
            (tr("Applicant"), f"{details.applicant or blank}\n{details.applicant_address}".strip()),
            (tr("Device"), " – ".join(filter(None, [device.name, description]))),
            (tr("Maker"), device.maker or blank),
            (tr("Serial number"), device.serial or blank),
            (tr("Sample received on"), details.received_on or blank),
        ]
    if not (bench and bench.laboratory):
        rows.insert(0, (tr("Laboratory"), blank))
    begun = [each.started_s for each in history.measurements.values()]
    ended = [each.finished.time_s for each in history.measurements.values() if each.finished]
    span = begun and f"{history.minute(begun[0])} – {history.minute(max(begun + ended))} ({history.zone})"
    return pairs(*rows, (tr("Measured on"), span), *_issue(history))


def _issue(history: History) -> Iterator[tuple[str, str]]:
    """An approved report is dated by its approval, so that printing it again gives the same one."""
    review, last_s = history.review, history.log[-1].time_s
    if review is not None and review.decision == "approved":
        yield tr("Date of issue"), f"{history.moment(last_s).date()}"
        yield tr("Approval"), f"{decision_name(review.decision)}: {review.name}\n{review.comment}".strip()
    else:
        yield tr("Date of issue"), f"{max(datetime.now(history.zone), history.moment(last_s)).date()}"
        yield tr("Approval"), decision_name("rejected") if history.rejection else tr("not approved")


def _first_warnings(warnings: list[str], room: _Room) -> Iterator[Block]:
    if room == "scarce":
        warnings = [shortened(warning, _LONGEST_REPEATED) for warning in warnings]
    count = next(n for n in range(len(warnings), -1, -1) if n < 2 or len("".join(warnings[:n])) < _WARNING_CHARACTERS)
    yield from (paragraph(f"! {warning}", "warning") for warning in warnings[:count])
    if more := len(warnings) - count:
        yield paragraph("! " + tr("Further warnings, in the summary: {count}.", count=more), "warning")


def _signatures(history: History) -> Block:
    operators = ", ".join(dict.fromkeys(entry.record.plan.operator for entry in history.all(records.PlanRecorded)))
    review = history.review
    approver = review.name if review and review.decision == "approved" else ""
    rows = [
        (tr("Tested by"), shown(operators), "", ""),
        (tr("Checked by"), "", "", ""),
        (tr("Approved by"), approver, history.minute(history.log[-1].time_s) if approver else "", ""),
    ]
    headers = ("", tr("Full name"), tr("Date"), tr("Signature or seal"))
    return Block("table", headers=headers, rows=rows, widths_percent=(16, 31, 19, 34), height_mm=_SIGNATURE_MM)
