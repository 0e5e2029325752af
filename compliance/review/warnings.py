"""What a reader should know about a result, although it changes no verdict."""

from collections.abc import Iterator
from itertools import pairwise

from compliance.assessment.assess import Assessment
from compliance.assessment.bench_findings import bench_findings
from compliance.assessment.catalogue import CATALOGUE
from compliance.assessment.matrix import band_frequencies, probe_covers
from compliance.assessment.room_findings import room_findings
from compliance.facts import records
from compliance.facts.names import duration_text, exposure_name
from compliance.history.index import History
from compliance.history.touches import counts_from_touches
from compliance.measurement.attempt import Measurement
from compliance.review.paperwork import calibration_warnings
from compliance.review.revisions import revision_warnings
from compliance.rules.duty import unstated_duties
from compliance.rules.exposures import issued_text
from compliance.rules.scaling import power_warnings
from resources.retranslation import retranslated
from resources.text import tr

DEPTH_MATTERS_MHZ = 3000


def warnings_about(assessment: Assessment) -> list[str]:
    plan, warnings = assessment.plan, list(revision_warnings(assessment))
    warnings += [*_reissues(assessment.history), *(unstated_duties(plan) + power_warnings(plan) if plan else ())]
    warnings += [
        tr(
            "The computer's clock was set back by {time}. Dates, and so the probe's calibration, rest on that clock.",
            time=duration_text(entry.record.set_back_s),
        )
        for entry in assessment.history.set_backs
    ]
    for each in assessment.results:
        other = each.other_reading_sar_10g
        if other is not None and (other > each.exposure.limit_w_per_kg) != each.exceeds:
            warning = tr(
                "Under the other reading of 3(1)c the value is {sar:.3f} W/kg, and the verdict would differ.", sar=other
            )
            warnings.append(f"{exposure_name(each.exposure.name)}: " * (len(assessment.results) > 1) + warning)
    if plan and plan.together and "multiband" not in assessment.edition.rules:
        warnings.append(tr("This edition has no clause 5, so bands that are sent together were not combined."))
    if changed := sorted({name for bench in assessment.benches for name in bench.practice.changed_figures()}):
        warnings.append(tr("The lab has changed figures of practice: {names}.", names=", ".join(changed)))
    review = assessment.history.review
    operators = {entry.record.plan.operator.casefold() for entry in assessment.history.all(records.PlanRecorded)}
    if review and review.decision == "approved" and review.name.casefold() in operators:
        warnings.append(tr("The test was approved by its own operator."))
    if silent := sum(not outcome.result.field_found for outcome in assessment.singles):
        warnings.append(tr("No field was found in {count} of the measurements.", count=silent))
    warnings += untouched_warnings(assessment.history, [outcome.measurement for outcome in assessment.singles])
    for combination in assessment.combinations:
        if result := combination.results.get(combination.method):
            warnings += [f"{combination.name}: {retranslated(warning)}" for warning in result.warnings]
    warnings += calibration_warnings(assessment.history)
    return [*warnings, *_withdrawn_closing_checks(assessment), *_later_failures(assessment)]


def untouched_warnings(history: History, measurements: list[Measurement]) -> list[str]:
    high = (each for each in measurements if each.job.signal.frequency_mhz > DEPTH_MATTERS_MHZ)
    if not (count := sum(not counts_from_touches(history, each) for each in high)):
        return []
    return [
        tr(
            "In {count} measurements above 3 GHz the shell was not touched, as with no contact sensor: depths count "
            "from the alignment. At 5.8 GHz, half a millimetre of depth is 16 % of SAR.",
            count=count,
        )
    ]


def _withdrawn_closing_checks(assessment: Assessment) -> Iterator[str]:
    """It may have been a slip, or the sign that the liquid had moved."""
    history = assessment.history
    checks = {entry.number: entry.record for entry in history.all(records.LiquidChecked)}
    for withdrawal in (entry.record for entry in history.all(records.LiquidCheckWithdrawn)):
        check = checks.get(withdrawal.check)
        if check and any(o.number < withdrawal.check and o.job.liquid == check.liquid for o in assessment.singles):
            yield tr(
                "A check of “{liquid}”, made after measuring in it, was withdrawn: {reason}",
                liquid=check.liquid,
                reason=withdrawal.reason,
            )


def _later_failures(assessment: Assessment) -> Iterator[str]:
    """No measurement was made under these entries, but they may have been true of the ones that were."""
    plan, bench = assessment.plan, assessment.bench
    frequencies_mhz = (
        [f for band in plan.bands if probe_covers(band, bench) for f in band_frequencies(band, bench)]
        if plan and bench
        else []
    )
    sections = [section for exposure in assessment.exposures for section in exposure.sections]
    findings = {
        **(bench_findings(bench, assessment.edition, sections, frequencies_mhz) if bench and frequencies_mhz else {}),
        **(room_findings(assessment.room, assessment.edition) if assessment.room else {}),
    }
    passing = {check.key for check in assessment.checks if check.status == "pass"}
    for key, finding in findings.items():
        if finding.passed is False and key in passing:
            yield tr(
                "After the last measurement, this was entered: {check}, {value} (needed: {limit}).",
                check=tr(CATALOGUE[key].title),
                value=finding.value,
                limit=finding.limit,
            )


def _reissues(history: History) -> Iterator[str]:
    """A verdict that was replaced with nothing measured or entered in between."""
    silent = (
        records.RulesRecorded,
        records.ClockRead,
        records.ReviewSigned,
        records.PhotographAttached,
        records.PhotographWithdrawn,
    )
    telling = (entry for entry in history.log if not isinstance(entry.record, silent) or entry in history.set_backs)
    for old, new in pairwise(entry.record for entry in telling):
        if (
            isinstance(old, records.VerdictIssued)
            and isinstance(new, records.VerdictIssued)
            and old.verdict != new.verdict
        ):
            yield tr(
                "For the same records, version {version} had issued: {result}.",
                version=old.software_version,
                result=issued_text(old),
            )
