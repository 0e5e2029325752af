"""A test worked out again from its raw volts: as it was recorded, or with something changed."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace

from compliance.assessment.assess import Assessment
from compliance.assessment.combinations import compute_combination
from compliance.assessment.liquid_log import LiquidLog
from compliance.facts import records
from compliance.facts.base import EditionName, Triple
from compliance.facts.bench import BudgetRow
from compliance.facts.probe import Probe
from compliance.facts.records import Entry, Record
from compliance.history.index import History
from compliance.measurement.attempt import Measurement
from compliance.measurement.procedure import result_of
from compliance.measurement.scan import Scan
from compliance.rules.editions import edition_named
from compliance.rules.liquid import require_coverage

Details = Callable[[int], Sequence[Entry[Record]]]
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
    log = [replace(entry, record=_changed(entry.record, changes)) for entry in recorded.log]
    liquids = LiquidLog.of(History(log), edition_named("amended"))
    log = [replace(entry, record=_in_changed_liquid(entry, liquids, changes)) for entry in log]
    history = History(log)
    everything = not (changes.budget or changes.edition or changes.liquids) or changes.probe is not None

    def load(measurement: Measurement) -> Scan:
        return Scan(history.setting_of(measurement), details(measurement.number))

    def anew(record: Record) -> Record:
        if isinstance(record, records.MeasurementFinished):
            measurement = history.measurements[record.measurement]
            if everything or measurement.job.liquid in changes.liquids:
                return record.model_copy(update={"result": result_of(load(measurement))})
        return record

    log = [replace(e, record=anew(e.record)) for e in log if not isinstance(e.record, records.CombinationComputed)]
    for combination in Assessment(History(log)).combinations:
        if combination.ready and not combination.missing and combination.method != "sum":
            log.append(
                Entry(recorded.log[-1].number + len(log), log[-1].time_s, compute_combination(combination, load))
            )
    return Assessment(History(log))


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
