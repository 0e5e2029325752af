"""A test worked out again from its raw volts: as it was recorded, or with something changed."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace

from compliance.assessment.assess import Assessment
from compliance.assessment.combined_scans import with_combinations
from compliance.assessment.liquid_log import LiquidLog
from compliance.facts import records
from compliance.facts.base import EditionName, Triple
from compliance.facts.bench import BudgetRow
from compliance.facts.probe import Probe
from compliance.facts.records import Entry, Record
from compliance.history.index import Details, History
from compliance.measurement.procedure import result_of
from compliance.rules.editions import edition_named
from compliance.rules.liquid import require_coverage

Rows = tuple[Triple, ...]


@dataclass(frozen=True, eq=False)
class Changes:
    probe: Probe | None = None
    budget: tuple[BudgetRow, ...] | None = None
    edition: EditionName | None = None
    # By liquid: from each check's rows to those that are to stand in for them.
    liquids: Mapping[str, Callable[[Rows], Rows]] = field(default_factory=dict)


def rework(recorded: History, details: Details, changes: Changes) -> Assessment:
    """With no changes, every result is computed anew; otherwise only those that the changes touch."""
    changed = {entry.number: _changed(entry.record, changes) for entry in recorded.entries}
    liquids = LiquidLog.of(History(_with(recorded, changed)), edition_named("amended"))
    changed = {
        e.number: _in_changed_liquid(replace(e, record=changed[e.number]), liquids, changes) for e in recorded.entries
    }
    history = History(_with(recorded, changed))
    everything = not (changes.budget or changes.edition or changes.liquids) or changes.probe is not None
    for measurement in history.measurements.values():
        if measurement.finished and (everything or measurement.job.liquid in changes.liquids):
            result = result_of(history.scan_of(measurement, details))
            changed[measurement.finished.number] = measurement.finished.record.model_copy(update={"result": result})
    return with_combinations(_with(recorded, changed), details)


def _with(recorded: History, versions: dict[int, Record]) -> list[Entry[Record]]:
    """As one more correction, so that what steered the bench stays apart from what is supposed."""
    rewritten = [
        records.Rewritten(number=entry.number, record=version)
        for entry in recorded.entries
        if (version := versions[entry.number]) is not entry.record and isinstance(version, records.Correctable)
    ]
    supposed = records.Revised(differences=(), rewritten=tuple(rewritten), reason="", by="")
    kept = [entry for entry in recorded.log if not isinstance(entry.record, records.CombinationComputed)]
    return [*kept, Entry(recorded.log[-1].number + 1, recorded.log[-1].time_s, supposed)]


def _changed(record: Record, changes: Changes) -> Record:
    if isinstance(record, records.BenchRecorded):
        facts = {"probe": changes.probe or record.bench.probe, "budget": changes.budget or record.bench.budget}
        return record.model_copy(update={"bench": record.bench.model_copy(update=facts)})
    if isinstance(record, records.PlanRecorded) and changes.edition:
        return record.model_copy(update={"plan": record.plan.model_copy(update={"edition": changes.edition})})
    if isinstance(record, records.LiquidChecked) and record.liquid in changes.liquids:
        return record.model_copy(update={"rows": changes.liquids[record.liquid](record.rows)})
    return record


def _in_changed_liquid(entry: Entry[Record], liquids: LiquidLog, changes: Changes) -> Record:
    record = entry.record
    if not isinstance(record, records.MeasurementStarted) or record.job.liquid not in changes.liquids:
        return record
    job, opening = record.job, liquids.opening(record.job.liquid, entry.number)
    require_coverage(opening.record.rows if opening else (), [job.signal.frequency_mhz])
    verdict = liquids.verdict(opening, job.signal.frequency_mhz)
    assert verdict is not None
    return records.MeasurementStarted(job=job.model_copy(update={"dielectric": verdict.dielectric}))
