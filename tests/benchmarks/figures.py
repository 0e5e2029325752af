"""What a benchmark finds, and the tools that they share."""

import statistics
import time
from dataclasses import dataclass


@dataclass(frozen=True)
class Figure:
    name: str
    value: float
    unit: str
    below: float | None = None
    at_least: float | None = None

    def __str__(self):
        target = ""
        if self.below is not None:
            target = f"under {self.below:g}: {'met' if self.value < self.below else 'MISSED'}"
        elif self.at_least is not None:
            target = f"at least {self.at_least:g}: {'met' if self.value >= self.at_least else 'MISSED'}"
        value = f"{self.value:.0f}" if abs(self.value) >= 100 else f"{self.value:.3g}"
        return f"  {self.name:<66}{value:>8} {self.unit:<7}{target}".rstrip()


def median_seconds(work, repeats):
    times_s = []
    for _ in range(repeats):
        started_s = time.perf_counter()
        work()
        times_s.append(time.perf_counter() - started_s)
    return statistics.median(times_s)
