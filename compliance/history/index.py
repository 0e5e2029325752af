"""A journal's log, indexed: each measurement with the facts that were in force when it began, as since corrected."""

import math
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import replace
from datetime import UTC, datetime, timedelta, timezone
from functools import lru_cache
from operator import is_
from typing import TypeVar, cast

from compliance.basics.errors import InputError
from compliance.facts import records
from compliance.facts.bench import Bench
from compliance.facts.job import Job
from compliance.facts.plan import Plan
from compliance.facts.records import Entry, Record
from compliance.geometry.section import Section
from compliance.history.dependence import are_labels
from compliance.history.differences import differences
from compliance.measurement.attempt import Measurement
from compliance.measurement.scan import Scan, Setting
from compliance.rules.version import METHOD_VERSION
from resources.text import tr

Kind = TypeVar("Kind")
# A measurement's passes and readings, which are not part of the log.
Details = Callable[[int], Sequence[Entry[Record]]]
# A clock that is kept on time steps back by less than this.
CLOCK_SLACK_S = 60.0
_PARTS = ("probe", "shell", "holder", "dipoles")
_section_of = lru_cache(maxsize=8)(Section)


class History:
    def __init__(self, log: Sequence[Entry[Record]], earlier: "History | None" = None) -> None:
        """`earlier` only saves time, where this log goes on from that one's."""
        # As written. Everything else here is as corrected.
        self.log = log = tuple(log)
        self.measurements: dict[int, Measurement] = {}
        self.bench: Bench | None = None
        self.simulated = False
        self.zone = UTC
        # Shared by the histories of one growing log: the latest thing of each type to be worked out from any of them.
        self.worked_out: dict[type, object] = {}
        self._by_kind: dict[type, list[Entry[Record]]] = defaultdict(list)
        # The last measurement of each run in one liquid.
        self._liquid_runs: list[tuple[int, str]] = []
        added = self.added_since(earlier) if earlier else None
        if earlier is None or added is None or any(isinstance(entry.record, records.Revised) for entry in added):
            added = self.entries = _as_corrected(log)
        else:
            self.entries = log if earlier.entries is earlier.log else (*earlier.entries, *added)
            self.measurements, self._liquid_runs = dict(earlier.measurements), list(earlier._liquid_runs)
            self.bench, self.simulated, self.zone = earlier.bench, earlier.simulated, earlier.zone
            self._by_kind.update((kind, list(entries)) for kind, entries in earlier._by_kind.items())
            self.worked_out = earlier.worked_out
        for entry in added:
            self._take(entry)
        self.set_backs = [entry for entry in self.all(records.ClockRead) if entry.record.set_back_s]

    def added_since(self, earlier: "History") -> Sequence[Entry[Record]] | None:
        """None unless this log begins with all of that one."""
        known = len(earlier.log)
        return self.log[known:] if known <= len(self.log) and all(map(is_, self.log, earlier.log)) else None

    @property
    def plan(self) -> Plan | None:
        recorded = self.latest(records.PlanRecorded)
        return recorded.plan if recorded else None

    def as_written(self, entry: Entry[Kind]) -> Kind:
        return cast(Kind, self.log[bisect_left(self.log, entry.number, key=lambda each: each.number)].record)

    def bench_as_entered(self, measurement: Measurement) -> Bench:
        """As it was believed to be, and so steered by, when the measurement began."""
        snapshot = last_before(self.all(records.BenchRecorded), measurement.number)
        assert snapshot is not None
        return self.as_written(snapshot).bench

    def corrected_since(self, number: int) -> bool:
        """In more than its labels."""
        later = (entry.record for entry in self.all(records.Revised) if entry.number > number)
        return not all(are_labels(revised.corrections) for revised in later)

    def rules_at(self, number: float) -> records.RulesRecorded | None:
        """None for a record of format 1."""
        rules = last_before(self.all(records.RulesRecorded), number)
        return rules.record if rules else None

    def method_at(self, number: float) -> int:
        rules = self.rules_at(number)
        return rules.method_version if rules else 1

    def can_date(self, earlier: int, later: float = math.inf) -> bool:
        """Whether the time between two records is known: not if the clock was set back in between."""
        return not any(earlier < entry.number < later for entry in self.set_backs)

    def is_set_back(self, now_s: float) -> bool:
        """Before any record says so."""
        return bool(self.log) and now_s < self.log[-1].time_s - CLOCK_SLACK_S

    def latest_time_s(self, number: float, at_s: float) -> float:
        """The latest that the clock had shown by then."""
        return max([at_s, *(e.time_s + e.record.set_back_s for e in self.set_backs if e.number < number)])

    def all(self, kind: type[Kind]) -> list[Entry[Kind]]:
        return cast(list[Entry[Kind]], self._by_kind.get(kind, []))

    def latest(self, kind: type[Kind]) -> Kind | None:
        return self.all(kind)[-1].record if self.all(kind) else None

    def moment(self, time_s: float) -> datetime:
        """In the lab's time zone."""
        return datetime.fromtimestamp(time_s, self.zone)

    def minute(self, time_s: float) -> str:
        return f"{self.moment(time_s):%Y-%m-%d %H:%M}"

    @property
    def last_before_reviews(self) -> records.Record | None:
        """Nor does a photograph unseat an issued result."""
        aside = records.ReviewSigned | records.Illustrating
        return next((e.record for e in reversed(self.log) if not isinstance(e.record, aside)), None)

    @property
    def review(self) -> records.ReviewSigned | None:
        """The supervisor's decision, unless work has gone on since."""
        last = self.log[-1].record if self.log else None
        return last if isinstance(last, records.ReviewSigned) else None

    @property
    def rejection(self) -> Entry[records.ReviewSigned] | None:
        """It stands until the next decision, whatever work is done in between."""
        reviews = self.all(records.ReviewSigned)
        return reviews[-1] if reviews and reviews[-1].record.decision == "rejected" else None

    @property
    def interrupted(self) -> Measurement | None:
        """The last measurement, if it was cut short and may yet be continued."""
        last = next(reversed(self.measurements.values()), None)
        return last if last and not (last.finished or last.abandoned) else None

    @property
    def just_poured(self) -> str:
        """The liquid that was poured in since the last measurement in any, if one was."""
        measured = self._liquid_runs[-1][0] if self._liquid_runs else 0
        rooms = (entry.record for entry in reversed(self.all(records.RoomRecorded)) if entry.number > measured)
        return next(filter(None, (room.liquid for room in rooms)), "")

    @property
    def liquid_in_place(self) -> str | None:
        return self.just_poured or (self._liquid_runs[-1][1] if self._liquid_runs else None)

    def poured_after(self, liquid: str, before: float = float("inf")) -> int:
        """The last measurement in any other liquid; 0 if there is none."""
        place = bisect_left(self._liquid_runs, before, key=lambda run: run[0])
        runs = self._liquid_runs[: place + 1]
        if place < len(runs) and runs[place][1] != liquid:
            # That run may have begun before the moment, and went on after it.
            earlier = (n for n, m in reversed(self.measurements.items()) if n < before)
            return next((n for n in earlier if self.measurements[n].job.liquid not in ("", liquid)), 0)
        return next((number for number, name in reversed(runs[:place]) if name != liquid), 0)

    def may_continue(self, measurement: Measurement, job: Job) -> bool:
        """Only the same job, with nothing recorded since that a measurement relies on."""
        relied_on = (records.ShellRecorded, records.LiquidChecked, records.RoomRecorded)
        since = (entry.record for entry in self.log if entry.number > measurement.number)
        benches = (entry.record.bench for entry in self.all(records.BenchRecorded) if entry.number > measurement.number)
        untouched = self.can_date(measurement.number) and not self.corrected_since(measurement.number)
        untouched &= all(_differ_in_paperwork(measurement.bench, bench) for bench in benches)
        return measurement.job == job and untouched and not any(isinstance(record, relied_on) for record in since)

    def setting_of(self, measurement: Measurement) -> Setting:
        if measurement.bench.probe is None:
            raise _orphan(measurement.number)
        return Setting(
            measurement.job, self.section_of(measurement), measurement.bench.probe, measurement.bench.practice
        )

    def scan_of(self, measurement: Measurement, details: Details, method_version: int = METHOD_VERSION) -> Scan:
        return Scan(replace(self.setting_of(measurement), method_version=method_version), details(measurement.number))

    def section_of(self, measurement: Measurement) -> Section:
        """The shape that its points were laid out on."""
        return _section_of(self.as_written(self.shell_of(measurement)).relief)

    def true_section_of(self, measurement: Measurement) -> Section:
        return _section_of(self.shell_of(measurement).record.relief)

    def surface_corrected(self, measurement: Measurement) -> bool:
        shells = self._shells_before(measurement)
        return bool(shells) and shells[-1].record is not self.as_written(shells[-1])

    def shell_of(self, measurement: Measurement) -> Entry[records.ShellRecorded]:
        if not (shells := self._shells_before(measurement)):
            raise _orphan(measurement.number)
        return shells[-1]

    def _shells_before(self, measurement: Measurement) -> list[Entry[records.ShellRecorded]]:
        section, number = measurement.job.section, measurement.number
        return [e for e in self.all(records.ShellRecorded) if e.number < number and e.record.section == section]

    def _take(self, entry: Entry[Record]) -> None:
        record = entry.record
        self._by_kind[type(record)].append(entry)
        if isinstance(record, records.BenchRecorded):
            self.zone = timezone(timedelta(seconds=record.utc_offset_s))
            self.bench = record.bench
            self.simulated |= record.bench.simulated
        elif isinstance(record, records.MeasurementStarted):
            if self.bench is None:
                raise _orphan(entry.number)
            self.measurements[entry.number] = Measurement(entry.number, entry.time_s, record.job, self.bench)
            if liquid := record.job.liquid:
                if self._liquid_runs and self._liquid_runs[-1][1] == liquid:
                    self._liquid_runs.pop()
                self._liquid_runs.append((entry.number, liquid))
        elif isinstance(record, records.ForwardPowerRead):
            self._amend(entry, record.measurement, forward_power_w=record.power_w)
        elif isinstance(record, records.MeasurementFinished):
            self._amend(entry, record.measurement, finished=entry)
            job = self.measurements[record.measurement].job
            if job.strategy == "screen" and record.result.zooms:
                self._amend(entry, record.measurement, job=job.gone_on_in_full())
        elif isinstance(record, records.MeasurementAbandoned):
            self._amend(entry, record.measurement, abandoned=True)

    def _amend(self, entry: Entry[Record], measurement: int, **changes: object) -> None:
        if measurement not in self.measurements:
            raise _orphan(entry.number)
        self.measurements[measurement] = replace(self.measurements[measurement], **changes)  # type: ignore[arg-type]


def last_before(entries: list[Entry[Kind]], number: float) -> Entry[Kind] | None:
    return next((entry for entry in reversed(entries) if entry.number < number), None)


def _differ_in_paperwork(one: Bench, other: Bench) -> bool:
    """At most. A part of the bench whose label was changed, and not corrected, is another part."""
    found = list(differences(one, other))
    return are_labels(found) and not any(each.fact.startswith(_PARTS) for each in found)


def _orphan(number: int) -> InputError:
    return InputError(tr("The session is damaged: record {number} relies on one that is missing.", number=number))


def _as_corrected(log: Sequence[Entry[Record]]) -> Sequence[Entry[Record]]:
    """Each record in its latest version, less the combinations of scans that were worked out again since."""
    revisions = [(entry.number, entry.record) for entry in log if isinstance(entry.record, records.Revised)]
    if not revisions:
        return log
    versions = {each.number: each.record for _, revised in revisions for each in revised.rewritten}
    reworked_at = {measurement: number for number, revised in revisions for measurement in revised.reworked}
    entries = []
    for entry in log:
        record = versions.get(entry.number, entry.record)
        if type(record) is not type(entry.record):
            raise _orphan(entry.number)
        inputs = record.inputs if isinstance(record, records.CombinationComputed) else ()
        if not any(reworked_at.get(measurement, 0) > entry.number for measurement, _ in inputs):
            entries.append(entry if record is entry.record else replace(entry, record=record))
    return entries
