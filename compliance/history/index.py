"""A journal's log, indexed: each measurement with the facts that were in force when it began."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from datetime import UTC, datetime, timedelta, timezone
from functools import lru_cache
from typing import TypeVar, cast

from compliance.basics.errors import InputError
from compliance.facts import records
from compliance.facts.bench import Bench
from compliance.facts.job import Job
from compliance.facts.records import Entry, Record
from compliance.geometry.section import Section
from compliance.measurement.attempt import Measurement
from compliance.measurement.scan import Setting
from resources.text import tr

Kind = TypeVar("Kind")
_section_of = lru_cache(maxsize=8)(Section)


class History:
    def __init__(self, log: Sequence[Entry[Record]]) -> None:
        self.log = log
        self.measurements: dict[int, Measurement] = {}
        self.bench: Bench | None = None
        self.simulated = False
        self.zone = UTC
        self._by_kind: dict[type, list[Entry[Record]]] = defaultdict(list)
        for entry in log:
            self._take(entry)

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
        return next((e.record for e in reversed(self.log) if not isinstance(e.record, records.ReviewSigned)), None)

    @property
    def review(self) -> records.ReviewSigned | None:
        """The supervisor's decision, unless work has gone on since."""
        last = self.log[-1].record if self.log else None
        return last if isinstance(last, records.ReviewSigned) else None

    @property
    def interrupted(self) -> Measurement | None:
        """The last measurement, if it was cut short and may yet be continued."""
        last = next(reversed(self.measurements.values()), None)
        return last if last and not (last.finished or last.abandoned) else None

    def poured_after(self, liquid: str, before: float = float("inf")) -> int:
        """The last measurement in any other liquid; 0 if there is none."""
        others = (n for n, m in reversed(self.measurements.items()) if n < before and m.job.liquid not in ("", liquid))
        return next(others, 0)

    def may_continue(self, measurement: Measurement, job: Job) -> bool:
        """Only the same job, with nothing recorded since that a measurement relies on."""
        relied_on = (records.BenchRecorded, records.ShellRecorded, records.LiquidChecked, records.RoomRecorded)
        since = (entry.record for entry in self.log if entry.number > measurement.number)
        return measurement.job == job and not any(isinstance(record, relied_on) for record in since)

    def setting_of(self, measurement: Measurement) -> Setting:
        if measurement.bench.probe is None:
            raise _orphan(measurement.number)
        return Setting(
            measurement.job, self.section_of(measurement), measurement.bench.probe, measurement.bench.practice
        )

    def section_of(self, measurement: Measurement) -> Section:
        for entry in reversed(self.all(records.ShellRecorded)):
            if entry.number < measurement.number and entry.record.section == measurement.job.section:
                return _section_of(entry.record.relief)
        raise _orphan(measurement.number)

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
        elif isinstance(record, records.ForwardPowerRead):
            self._amend(entry, record.measurement, forward_power_w=record.power_w)
        elif isinstance(record, records.MeasurementFinished):
            self._amend(entry, record.measurement, finished=entry)
        elif isinstance(record, records.MeasurementAbandoned):
            self._amend(entry, record.measurement, abandoned=True)

    def _amend(self, entry: Entry[Record], measurement: int, **changes: object) -> None:
        if measurement not in self.measurements:
            raise _orphan(entry.number)
        self.measurements[measurement] = replace(self.measurements[measurement], **changes)  # type: ignore[arg-type]


def last_before(entries: list[Entry[Kind]], number: float) -> Entry[Kind] | None:
    return next((entry for entry in reversed(entries) if entry.number < number), None)


def _orphan(number: int) -> InputError:
    return InputError(tr("The session is damaged: record {number} relies on one that is missing.", number=number))
