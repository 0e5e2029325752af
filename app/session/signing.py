"""Issuing a session's result, and a supervisor's decision on it."""

from pathlib import Path
from typing import Literal

from app import __version__
from app.files.text import about_file
from app.session.journal import Journal
from app.session.verification import verify
from compliance.assessment.assess import Assessment
from compliance.basics.errors import InputError
from compliance.facts import records
from compliance.review.issued import TOLERATED_SHARE, agrees, is_unsettled, issued_result
from instruments.clock import SystemClock
from resources.text import tr


def issue_verdict(journal: Journal, assessment: Assessment) -> None:
    """Store the result as this version gives it, unless that is the one which stands."""
    history = journal.history
    issued, approved = issued_result(history), history.review and history.review.decision == "approved"
    if history.log and not approved and not (issued and agrees(issued, assessment, TOLERATED_SHARE)):
        journal.append(
            records.VerdictIssued(
                **assessment.standing.model_dump(),
                exposures=tuple(assessment.by_exposure),
                simulated=assessment.history.simulated,
                software_version=__version__,
                checks={check.key: check.status for check in assessment.checks},
            )
        )


def require_signature(decision: str, name: str, comment: str) -> None:
    if not name.strip() or (decision == "rejected" and not comment.strip()):
        raise InputError(tr("A decision needs the supervisor's name, and a rejection a comment."))


def sign(
    path: Path, decision: Literal["approved", "rejected"], name: str, comment: str, seen: int | None = None
) -> tuple[str, str]:
    """Returns the session's digest, and how this version's result differs, if it does.

    Only a session that verifies can be approved. `seen` is the last record that the supervisor had before them.
    """
    require_signature(decision, name, comment)
    with Journal.reopen(path, SystemClock()) as journal, about_file(path):
        unseen = [] if seen is None else [entry.record for entry in journal.history.log if entry.number > seen]
        if not all(isinstance(record, records.VerdictIssued) for record in unseen):
            raise InputError(tr("The session has gone on since you looked at it. Review it again."))
        unissued = Assessment(journal.history) if issued_result(journal.history) is None else None
        unsettled = unissued is not None and is_unsettled(unissued)
        if unsettled and decision == "approved":
            raise InputError(
                tr("A closer method could still change the verdict. Continue the test, and settle the sums first.")
            )
        found = verify(path) if decision == "approved" else None
        if found and found.first is not None:
            raise InputError(found.summary)
        with journal.together():
            if unissued is not None and not unsettled:
                issue_verdict(journal, unissued)
            signed = journal.append(records.ReviewSigned(decision=decision, name=name, comment=comment.strip()))
        return journal.digest_at(signed.number), found.remark if found else ""
