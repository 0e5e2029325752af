"""What a supervisor is told before and after deciding."""

from app.files.account import shortened
from compliance.assessment.assess import Assessment
from compliance.history.index import History
from compliance.review.derivation import verdict_sentence
from compliance.review.issued import differs_from_issued
from compliance.review.logbook import rejection_text
from compliance.review.warnings import warnings_about
from resources.text import tr

_LONGEST_COMMENT = 300


def what_is_signed(assessment: Assessment, approving: bool) -> str:
    effect = (
        tr("Approval closes the session. Only a correction opens it again, and voids the approval.")
        if approving
        else tr("The operator can still continue it.")
    )
    count = len(list(warnings_about(assessment)))
    said = [
        verdict_sentence(assessment),
        differs_from_issued(assessment),
        "! " + tr("Warnings, on the Result tab: {count}.", count=count) if count else "",
        short_rejection(assessment.history),
        effect,
    ]
    return "\n\n".join(filter(None, said))


def short_rejection(history: History) -> str:
    """A very long comment would crowd the page out. The log has all of it."""
    comment = history.rejection.record.comment if history.rejection else ""
    return rejection_text(history).replace(comment, shortened(comment, _LONGEST_COMMENT))
