"""The simulated handset."""

from dataclasses import dataclass

from compliance.facts.job import Job, Signal
from instruments.simulated.fields import TrueField, handset_field


@dataclass(frozen=True)
class Handset:
    def __call__(self, signal: Signal, job: Job | None) -> TrueField:
        field = handset_field(signal, job.condition if job else None)
        if job is None or job.condition is None or job.section != "flat":
            return field
        return lambda x_mm, y_mm, depth_mm: field(x_mm, y_mm - 30, depth_mm) / (1 + job.gap_mm / 10)
