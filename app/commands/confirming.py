"""A revision at the terminal: what differs, what follows from it, and the questions that it raises."""

import sys

from app.commands.output import say
from app.commands.terminal import TerminalOperator
from app.procedure.consequences import consequences_of
from app.procedure.revising import propose_setup, record_revision
from app.procedure.rig import Rig
from app.session.journal import Journal
from compliance.basics.errors import InputError
from compliance.facts.base import Sense
from compliance.facts.plan import Plan
from compliance.review.revisions import listed, sense_name
from compliance.revision.draft import Revision
from resources.text import tr


def revise_at_terminal(
    rig: Rig, journal: Journal, plan: Plan, operator: TerminalOperator, sense: Sense | None, reason: str
) -> Revision | None:
    """Records what differs between the session and this bench and plan. None if nothing does."""
    answers: dict[str, Sense] = {}

    def propose() -> Revision | None:
        return propose_setup(journal, rig.bench, rig.sections, plan, lambda topic: answers.get(topic.key, sense))

    if (revision := propose()) is None:
        return None
    if _can_ask(operator) and sense is None:
        for topic in (topic for topic in revision.topics if topic.shown == "unsure"):
            say(listed(topic.differences))
            was_true = operator.ask_yes(
                tr("Was this true all along, and wrongly entered? If not, it changed just now.")
            )
            answers[topic.key] = "correction" if was_true else "change"
        revision = (propose() if answers else None) or revision
    confirm_and_record(rig, journal, revision, operator, reason)
    return revision


def confirm_and_record(
    rig: Rig, journal: Journal, revision: Revision, operator: TerminalOperator, reason: str, by: str = ""
) -> None:
    for topic in revision.topics:
        say(f"{sense_name(topic.sense)}: {listed(topic.differences)}")
    for line in consequences_of(revision, rig, journal.clock.now_s()):
        say(line)
    if _can_ask(operator) and revision.revised.corrections:
        if not operator.ask_yes(tr("Record it so?")):
            raise InputError(tr("Nothing was recorded."))
        while not reason.strip():
            reason = operator.ask(tr("Reason"))
    record_revision(journal, revision, reason, by)


def _can_ask(operator: TerminalOperator) -> bool:
    """A script that feeds the station its answers does not expect these questions."""
    return not operator.unattended and sys.stdin.isatty()
