"""A result as it was issued, beside the one that today's rules and arithmetic give."""

import math
from dataclasses import replace

from compliance.assessment.assess import Assessment
from compliance.assessment.checks import Check
from compliance.facts import records
from compliance.facts.records import Standing
from compliance.history.index import History
from compliance.rules.exposures import DETECTION_LIMIT_W_PER_KG, issued_text
from compliance.rules.version import rules_in_force
from resources.text import tr

# Another processor rounds differently, but by far less than this.
SAME_WITHIN = 5e-4
# A later version's arithmetic may differ by this much.
TOLERATED_SHARE = 0.01
Result = Standing | records.VerdictIssued | records.ExposureIssued


def issued_result(history: History) -> records.VerdictIssued | None:
    """None if the test has gone on since."""
    last = history.last_before_reviews
    return last if isinstance(last, records.VerdictIssued) else None


def shown_result(assessment: Assessment) -> Standing:
    """An issued result is shown as issued."""
    if (issued := issued_result(assessment.history)) is None:
        return assessment.standing
    limit = issued.limit or assessment.limit_w_per_kg
    return Standing(verdict=issued.verdict, reported_sar_10g=issued.reported_sar_10g, limit=limit)


def shown_exposures(assessment: Assessment) -> list[records.ExposureIssued]:
    issued = issued_result(assessment.history)
    if issued is None or issued.exposures:
        return list(issued.exposures) if issued else assessment.by_exposure
    # Format 1 knew only the head.
    as_issued = {"verdict": issued.verdict, "reported_sar_10g": issued.reported_sar_10g}
    return [each.model_copy(update=as_issued) for each in assessment.by_exposure]


def unsettled_exposures(assessment: Assessment) -> set[str]:
    """Those over their limits only until a closer method has been tried. None, once a result is issued."""
    issued = issued_result(assessment.history)
    return set() if issued else {each.condition.exposure for each in assessment.open_excess}


def is_unsettled(assessment: Assessment) -> bool:
    """Whether the test exceeds only in such exposures. Nobody is told "exceeds" while it does."""
    names = unsettled_exposures(assessment)
    return bool(names) and all(each.exposure.name in names for each in assessment.results if each.exceeds)


def announced_result(assessment: Assessment) -> Standing:
    """As shown, but incomplete while a closer method could still change the verdict."""
    shown = shown_result(assessment)
    held_back = shown.verdict == "exceeds" and is_unsettled(assessment)
    return shown.model_copy(update={"verdict": "incomplete"}) if held_back else shown


def announced_exposures(assessment: Assessment) -> list[records.ExposureIssued]:
    names = unsettled_exposures(assessment)
    return [
        each.model_copy(update={"verdict": "incomplete"}) if each.verdict == "exceeds" and each.name in names else each
        for each in shown_exposures(assessment)
    ]


def announced_checks(assessment: Assessment) -> list[Check]:
    names = unsettled_exposures(assessment)
    held_back = ("multiband", "limit") if is_unsettled(assessment) else ("multiband",) if names else ()
    return [
        replace(check, status="pending", value=tr("{value}, not settled yet", value=check.value))
        if check.key in held_back
        else check
        for check in assessment.checks
    ]


def agrees(issued: records.VerdictIssued, now: Assessment, within: float = SAME_WITHIN) -> bool:
    pairs: list[tuple[Result, Result]] = [(issued, now.standing), *zip(issued.exposures, now.by_exposure, strict=False)]
    return all(a.verdict == b.verdict and same_sar(a.reported_sar_10g, b.reported_sar_10g, within) for a, b in pairs)


def same_sar(stored: float | None, found: float | None, within: float = SAME_WITHIN) -> bool:
    """Under the detection limit, the share is of that limit."""
    if stored is None or found is None:
        return stored is found
    return abs(found - stored) <= within * max(abs(stored), DETECTION_LIMIT_W_PER_KG) * (1 + 1e-9)


def both_results(issued: records.VerdictIssued, now: Assessment) -> str:
    both = tr(
        "As issued by version {version}: {issued}. By this version: {now}.",
        version=issued.software_version,
        issued=issued_text(issued),
        now=issued_text(now.standing),
    )
    return both if issued.verdict == now.verdict else f"{tr('TODAY’S RULES GIVE ANOTHER VERDICT.')} {both}"


def differs_from_issued(assessment: Assessment) -> str:
    """Both results, if the log ends in a verdict that this version would not give."""
    issued = issued_result(assessment.history)
    if issued is None or agrees(issued, assessment):
        return ""
    changed = [check.title for check in assessment.checks if issued.checks.get(check.key, check.status) != check.status]
    stored = assessment.history.rules_at(math.inf)
    tables = [
        name for name, table in (stored.tables if stored else {}).items() if rules_in_force().tables.get(name) != table
    ]
    remarks = [
        *([tr("Judged otherwise now: {checks}.", checks=", ".join(changed))] if changed else []),
        *([tr("Rule tables changed since: {tables}.", tables=", ".join(tables))] if tables else []),
    ]
    return " ".join([both_results(issued, assessment), *remarks])
