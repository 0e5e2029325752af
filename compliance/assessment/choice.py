"""One measured mode and frequency of each band that is sent with others, in one condition."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import cast

from compliance.assessment.outcome import Outcome
from compliance.basics.arrays import Floats, floats
from compliance.facts import records
from compliance.facts.base import Method
from compliance.facts.results import Combined


@dataclass(frozen=True, eq=False)
class Choice:
    entries: dict[str, Outcome]
    # Volume scans of those very signals that hold every peak.
    volumes: dict[str, Outcome]
    computed: records.CombinationComputed | None = None

    @property
    def plain_sum(self) -> float:
        return sum(outcome.summed_10g for outcome in self.entries.values())

    @property
    def has_volumes(self) -> bool:
        return len(self.volumes) == len(self.entries)

    @property
    def inputs(self) -> tuple[tuple[int, float], ...]:
        used = [*self.entries.values(), *(self.volumes.values() if self.has_volumes else ())]
        return tuple((outcome.number, round(outcome.factor, 9)) for outcome in used)

    @cached_property
    def results(self) -> dict[Method, Combined]:
        """By every method that the data allow. A band under the detection limit is added at that limit."""
        undetected = sum(outcome.summed_10g - outcome.sar_10g for outcome in self.entries.values())
        results = {"sum": Combined(method="sum", sar_10g=self.plain_sum)}
        for result in self.computed.results if self.computed else ():
            if undetected and result.sar_10g is not None and result.method != "maximum":
                result = result.model_copy(update={"sar_10g": result.sar_10g + undetected})
            results[result.method] = result
        return cast(dict[Method, Combined], results)

    def method(self, chosen: Method) -> Method:
        """Decision: a volume scan takes precedence, unless it gave no value."""
        result = self.results.get("volume")
        return "volume" if self.has_volumes and (result is None or result.sar_10g is not None) else chosen

    def by(self, method: Method) -> float | None:
        return self.results[method].sar_10g if method in self.results else None

    def sar_10g(self, chosen: Method) -> float | None:
        """Never under what a volume scan has seen, even one that gave no value of its own."""
        sar_10g = self.by(self.method(chosen))
        return None if sar_10g is None else max(sar_10g, *(result.least_10g or 0 for result in self.results.values()))


def peaks_mm(outcomes: Iterable[Outcome]) -> Floats:
    """The face of every zoom scan's cube: the sum may peak at any of them."""
    return floats([zoom.face_mm for outcome in outcomes for zoom in outcome.result.zooms])
