"""The two ways in which a revision begins: a new bench and plan, or a corrected entry."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial

from compliance.assessment.assess import Assessment
from compliance.basics.errors import InputError
from compliance.facts import records
from compliance.facts.base import SectionName, Sense
from compliance.facts.plan import Plan
from compliance.facts.records import Difference, Entry
from compliance.facts.relief import Relief
from compliance.history.dependence import fact_name
from compliance.history.differences import differences
from compliance.history.index import Details, History
from compliance.revision.bench_topics import BenchTopic, bench_topics, unexplained_topics
from compliance.revision.draft import Draft, Revision
from compliance.revision.plan_topics import plan_topics
from compliance.revision.renaming import Renaming
from compliance.revision.topic import Topic
from compliance.rules.placing import require_placeable
from resources.text import tr


@dataclass(frozen=True, eq=False)
class Setup:
    """What the lab now says."""

    bench: records.BenchRecorded
    plan: Plan | None
    # Of the sections that the session holds. A mesh can change although the bench file does not.
    reliefs: Mapping[SectionName, Relief]


Senses = Callable[[Topic], Sense | None]
Enterable = records.RoomRecorded | records.LiquidChecked | records.ForwardPowerRead


def revise_setup(history: History, details: Details, setup: Setup, told: Senses) -> Revision | None:
    """None if nothing differs. `told` is what the operator says of each topic, if anyone can be asked."""
    draft = _draft(history, setup, told)
    if not draft.topics and not draft.added:
        return None
    if plan := setup.plan or history.plan:
        require_placeable(plan, setup.bench.bench)
    changes: set[str] = set()

    def senses(topic: Topic, also: str = "") -> Sense | None:
        return "change" if topic.key in (*changes, also) else told(topic)

    # Decision: where the entries do not show which it is, and nobody says, the worse for the verdict.
    for topic in [each for each in draft.topics if each.shown == "unsure" and told(each) is None]:
        as_change = _draft(history, setup, partial(senses, also=topic.key))
        if _harm(as_change.assessment()) > _harm(draft.assessment()):
            changes.add(topic.key)
            draft = as_change
    return draft.finish(details, setup.bench.software_version)


def correct_entry(
    history: History, details: Details, entry: Entry[Enterable], record: Enterable, version: str
) -> Revision:
    found = differences(entry.record, record, record.kind)
    if not found:
        raise InputError(tr("Nothing differs from what was recorded."))
    when = history.minute(entry.time_s)
    draft = Draft(history)
    for difference in (each.model_copy(update={"keys": (when,)}) for each in found):
        name = fact_name(difference.fact, difference.keys)
        draft.topics.append(Topic(difference.fact, name, (difference,), "correction", "fixed"))
    draft.rewrite(entry, record)
    return draft.finish(details, version)


def _draft(history: History, setup: Setup, told: Senses) -> Draft:
    draft, snapshots = Draft(history), history.all(records.BenchRecorded)

    def take(topic: BenchTopic, before: float) -> None:
        draft.topics.append(topic)
        for entry in snapshots if topic.sense == "correction" else ():
            if entry.number < before:
                old = draft.version_of(entry)
                draft.rewrite(entry, old.model_copy(update={"bench": topic.corrected(old.bench)}))

    for number, topic in unexplained_topics(history):
        take(topic, number)
    if setup.bench.bench != history.bench:
        draft.added.append(setup.bench)
        for topic in bench_topics(history, [draft.version_of(entry).bench for entry in snapshots], setup.bench.bench):
            take(topic.read_as(told(topic)), math.inf)
    for section, relief in setup.reliefs.items():
        _take_surface(draft, records.ShellRecorded(section=section, relief=relief), told)
    if setup.plan is not None and history.plan is not None and setup.plan != history.plan:
        _take_plan(draft, history.plan, setup.plan, told)
    return draft


def _take_surface(draft: Draft, new: records.ShellRecorded, told: Senses) -> None:
    shells = [entry for entry in draft.history.all(records.ShellRecorded) if entry.record.section == new.section]
    if not shells or shells[-1].record == new:
        return
    old, keys = shells[-1].record, (new.section,)
    difference = Difference(fact="surface", keys=keys, old=old.relief.fingerprint, new=new.relief.fingerprint)
    topic = Topic(f"surface {new.section}", fact_name("surface", keys), (difference,), "correction", "unsure")
    draft.topics.append(topic := topic.read_as(told(topic)))
    draft.added.append(new)
    for entry in shells if topic.sense == "correction" else ():
        draft.rewrite(entry, new if entry.record == old else entry.record)


def _take_plan(draft: Draft, old: Plan, new: Plan, told: Senses) -> None:
    topics = [topic.read_as(told(topic)) for topic in plan_topics(old, new)]
    draft.topics += topics
    draft.added.append(records.PlanRecorded(plan=new))
    renaming = Renaming.between(old, new)
    for entry in draft.history.entries if renaming.differences or renaming.antennas else ():
        draft.rewrite(entry, renaming.of_record(draft.version_of(entry)))
    if any(topic.key == "operator" and topic.sense == "correction" for topic in topics):
        for snapshot in draft.history.all(records.PlanRecorded):
            if (plan := snapshot.record.plan).operator == old.operator:
                draft.rewrite(snapshot, records.PlanRecorded(plan=plan.model_copy(update={"operator": new.operator})))


def _harm(assessment: Assessment) -> tuple[int, int, float]:
    failing = sum(check.status == "fail" for check in assessment.checks)
    owed = sum(bool(outcome.owed_because) for outcome in assessment.evidence.all if not outcome.superseded)
    return owed, failing, assessment.reported_sar_10g or 0
