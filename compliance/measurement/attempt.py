"""A job that was begun on a bench, and what became of it."""

from dataclasses import dataclass

from compliance.facts import records
from compliance.facts.bench import Bench
from compliance.facts.job import Job
from compliance.facts.records import Entry
from compliance.facts.results import ScanResult


@dataclass(frozen=True, eq=False)
class Measurement:
    number: int
    started_s: float
    job: Job
    bench: Bench
    forward_power_w: float | None = None
    finished: Entry[records.MeasurementFinished] | None = None
    abandoned: bool = False

    @property
    def result(self) -> ScanResult | None:
        return self.finished.record.result if self.finished else None
