"""Taking a check back, once the operator has seen which measurements go with it."""

from collections.abc import Callable
from contextlib import suppress

from PySide6.QtWidgets import QWidget

from app.procedure.estimate import job_seconds
from app.procedure.rig import Rig
from app.screens.models.session import SessionModel
from app.screens.parts.dialogs import ask_reason
from compliance.assessment.assess import Assessment
from compliance.basics.errors import InputError
from compliance.facts.names import duration_text, job_name
from compliance.facts.records import Entry, Record
from compliance.history.index import History
from resources.text import tr

_MOST_NAMED = 6


def ask_to_void(
    parent: QWidget,
    session: SessionModel,
    title: str,
    explanation: str,
    record: Record,
    accept: Callable[[str], object],
) -> None:
    """`record` is what `accept` will add, but for its reason."""
    before = session.assessment
    if before.bench is not None:
        rig = session.rig_for(before.bench)
        session.work_out(
            lambda: _owed_after(before, record, rig),
            lambda owed: ask_reason(parent, title, f"{explanation}\n\n{owed}", accept),
        )


def _owed_after(before: Assessment, record: Record, rig: Rig) -> str:
    log = before.history.log
    after = Assessment(History([*log, Entry(log[-1].number + 1, log[-1].time_s, record)]))
    already = {outcome.number for outcome in before.evidence.all if outcome.owed_because}
    jobs = [outcome.job for outcome in after.evidence.all if outcome.owed_because and outcome.number not in already]
    if not jobs:
        return tr("No measurement has to be worked out or made again.")
    names = [*map(job_name, jobs[:_MOST_NAMED]), *["…"] * (len(jobs) > _MOST_NAMED)]
    text = "! " + tr("Owed again: {count} measurements ({names}).", count=len(jobs), names="; ".join(names))
    with suppress(InputError):
        text += "\n" + tr("That is about {time} at the bench.", time=duration_text(sum(job_seconds(rig, jobs))))
    return text
