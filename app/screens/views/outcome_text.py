"""What is said of a selected measurement, in the wizard and in review."""

from compliance.assessment.evidence import Evidence
from compliance.assessment.outcome import Outcome
from compliance.review.description import describe
from resources.text import tr


def outcome_lines(outcome: Outcome, evidence: Evidence) -> list[str]:
    lines = describe(outcome, evidence)
    owed = tr("To be measured again: {reason}", reason=outcome.owed_because)
    return [*lines, owed] if outcome.owed_because and not outcome.superseded and owed not in lines else lines
