"""A result as it was issued, beside the one that today's rules and arithmetic give."""

import math

from compliance.assessment.assess import Assessment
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


def issued_result(history: History) -> records.VerdictIssued | None:
    """None if the test has gone on since."""
    last = history.last_before_reviews
    return last if isinstance(last, records.VerdictIssued) else None


def shown_result(assessment: Assessment) -> Standing:
    """An issued result is shown as issued."""
    result = issued_result(assessment.history) or assessment
    return Standing(verdict=result.verdict, reported_sar_10g=result.reported_sar_10g)


def agrees(issued: records.VerdictIssued, now: Assessment, within: float = SAME_WITHIN) -> bool:
    return issued.verdict == now.verdict and same_sar(issued.reported_sar_10g, now.reported_sar_10g, within)


def same_sar(stored: float | None, found: float | None, within: float = SAME_WITHIN) -> bool:
    """Under the detection limit, the share is of that limit."""
    if stored is None or found is None:
        return stored is found
    return abs(found - stored) <= within * max(abs(stored), DETECTION_LIMIT_W_PER_KG) * (1 + 1e-9)


def both_results(issued: records.VerdictIssued, now: Assessment) -> str:
    both = tr(
        "As issued by version {version}: {issued}. By this version: {now}.",
        version=issued.software_version,
        issued=issued_text(issued.verdict, issued.reported_sar_10g),
        now=issued_text(now.verdict, now.reported_sar_10g),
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
