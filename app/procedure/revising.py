"""Bringing a new bench or plan, or a corrected entry, into a session. The window and the terminal share it."""

import time
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from app import __version__
from app.files.settings import merged, validated
from app.session.journal import Journal
from app.session.reader import SessionReader
from compliance.assessment.assess import Assessment
from compliance.basics.errors import InputError
from compliance.facts import records
from compliance.facts.base import SectionName
from compliance.facts.bench import Bench
from compliance.facts.plan import Plan
from compliance.geometry.section import Section
from compliance.history.dependence import ENTRY_FACTS
from compliance.history.differences import differences
from compliance.history.index import History
from compliance.revision.draft import Revision
from compliance.revision.propose import Enterable, Senses, Setup, correct_entry, revise_setup
from compliance.rules.liquid import ordered_rows, require_coverage
from compliance.rules.placing import require_startable
from resources.text import tr


def propose_setup(
    session: SessionReader,
    bench: Bench,
    sections: Mapping[SectionName, Section],
    plan: Plan | None,
    told: Senses = lambda topic: None,
) -> Revision | None:
    """None if they are as recorded, or the session holds no test yet. Writes nothing, and may take a while."""
    history = session.history
    if history.plan is None or history.bench is None:
        return None
    reliefs = {}
    for section in dict.fromkeys(entry.record.section for entry in history.all(records.ShellRecorded)):
        # A mesh that cannot be read is named when it is needed, which a finished test never does.
        with suppress(InputError):
            reliefs[section] = sections[section].relief
    return revise_setup(history, session.details, Setup(_snapshot(bench), plan, reliefs), told)


def correctable_entries(history: History) -> list[tuple[records.Entry[records.Record], dict[str, Any]]]:
    """Each with the fields that `propose_correction` takes, as they stand."""
    found = []
    for entry in (entry for entry in history.entries if isinstance(entry.record, Enterable)):
        values = entry.record.model_dump(mode="json")
        names = (fact.rpartition(".")[2] for fact in ENTRY_FACTS if fact.startswith(f"{entry.record.kind}."))
        found.append((entry, {name: values.get("room", values)[name] for name in names}))
    return found


def propose_correction(session: SessionReader, number: int, fields: Mapping[str, Any]) -> Revision:
    """Of a reading of the room, a liquid check or a forward power: `fields` are those that were wrong."""
    history = session.history
    entry = next((each for each in history.entries if each.number == number), None)
    if entry is None or not isinstance(entry.record, Enterable):
        raise InputError(tr("Record {number} is no reading of the room, liquid check or forward power.", number=number))
    old = entry.record
    changes = {"room": dict(fields)} if isinstance(old, records.RoomRecorded) else dict(fields)
    new = validated(type(old), merged(old.model_dump(), changes))
    for difference in differences(old, new, old.kind):
        if difference.fact not in ENTRY_FACTS:
            raise InputError(tr("“{name}” cannot be corrected.", name=difference.fact.rpartition(".")[2]))
    if isinstance(new, records.LiquidChecked):
        new = new.model_copy(update={"rows": ordered_rows(new.rows)})
        relying = (o for o in Assessment(history).evidence.all if o.rests_on.get("liquid") == number)
        require_coverage(new.rows, sorted({outcome.job.signal.frequency_mhz for outcome in relying}))
    return correct_entry(history, session.details, records.Entry(entry.number, entry.time_s, old), new, __version__)


def record_revision(journal: Journal, revision: Revision, reason: str = "", by: str = "") -> None:
    history = journal.history
    since = history.log[len(revision.before.history.log) :]
    if not all(
        isinstance(entry.record, records.VerdictIssued | records.ClockRead | records.RulesRecorded) for entry in since
    ):
        raise InputError(tr("The session has gone on since you looked at it. Review it again."))
    review = history.review
    if review and review.decision == "approved" and not (revision.revised.corrections and reason.strip()):
        raise InputError(
            tr("This session was approved by {name}, and is closed.", name=review.name)
            + " "
            + tr("Only a correction, with its reason, opens it again, and voids the approval.")
        )
    assert revision.after.plan is not None
    journal.append_revision(revision.signed(reason, by.strip() or revision.after.plan.operator))


def record_setup(journal: Journal, bench: Bench, sections: Mapping[SectionName, Section], plan: Plan | None) -> None:
    """With nobody to ask. Whatever way a new bench or plan takes into a test, it is a revision."""
    history = journal.history
    if revision := propose_setup(journal, bench, sections, plan):
        record_revision(journal, revision)
        return
    if plan is not None and history.plan is None:
        require_startable(plan, bench)
    with journal.together():
        if history.bench != bench:
            journal.append(_snapshot(bench))
        if plan is not None and history.plan is None:
            journal.append(records.PlanRecorded(plan=plan))


def _snapshot(bench: Bench) -> records.BenchRecorded:
    return records.BenchRecorded(bench=bench, software_version=__version__, utc_offset_s=time.localtime().tm_gmtoff)
