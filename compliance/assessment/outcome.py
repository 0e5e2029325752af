"""A finished measurement, corrected for its liquid, scaled, and judged with all that it rests on."""

from dataclasses import dataclass, field
from functools import cached_property

from compliance.assessment.matrix import Cell
from compliance.facts import records
from compliance.facts.job import Job
from compliance.facts.results import ScanResult
from compliance.measurement.attempt import Measurement
from compliance.rules.exposures import DETECTION_LIMIT_W_PER_KG
from compliance.rules.limits import Finding
from compliance.rules.liquid import LiquidVerdict
from compliance.rules.scaling import Scaling


@dataclass(eq=False)
class Outcome:
    """Never changed once its evidence is complete: later assessments share it."""

    measurement: Measurement
    result: ScanResult
    liquid: LiquidVerdict | None
    scaling: Scaling = field(default_factory=Scaling)
    findings: dict[str, Finding] = field(default_factory=dict)
    # The numbers of the records that it relies on, by what they are.
    rests_on: dict[str, int] = field(default_factory=dict)
    repeat: records.RepeatRequested | None = None
    # Why it no longer holds, although nobody has asked for a repeat: something that it rests on has given way.
    lapse: str = ""
    # It counts until then, so that nothing is dropped without a replacement.
    superseded: bool = False
    successor: "Outcome | None" = None
    awaits_closing_check: bool = False

    @property
    def owed_because(self) -> str:
        """Empty unless it is to be measured again, or has been."""
        return self.repeat.reason if self.repeat else self.lapse

    @cached_property
    def number(self) -> int:
        return self.measurement.number

    @cached_property
    def job(self) -> Job:
        return self.measurement.job

    @cached_property
    def cell(self) -> Cell | None:
        return Cell.of(self.job)

    @property
    def liquid_factor(self) -> float:
        return self.liquid.factor if self.liquid else 1.0

    @property
    def factor(self) -> float:
        """From the measured value to the one that decides."""
        return self.liquid_factor * self.scaling.factor

    @property
    def unscaled_10g(self) -> float:
        """After the liquid correction."""
        return self.result.sar_10g * self.liquid_factor

    @cached_property
    def sar_10g(self) -> float:
        """The value that decides: corrected for the liquid, and scaled to the maker's maximum."""
        return self.unscaled_10g * self.scaling.factor

    @cached_property
    def summed_10g(self) -> float:
        """What it adds to other bands."""
        return max(self.unscaled_10g, DETECTION_LIMIT_W_PER_KG) * self.scaling.factor

    @property
    def upper_10g(self) -> float | None:
        """A screening's bound, scaled, under either reading of the correction; None if it bounds nothing."""
        upper = self.result.upper_10g
        if upper is None or self.failed or self.owed_because:
            return None
        return upper * max(self.liquid_factor, self._other_factor) * self.scaling.factor

    @property
    def undetectable(self) -> bool:
        """Whether even a screening's bound is under the detection limit."""
        return self.upper_10g is not None and (self.result.upper_10g or 0) < DETECTION_LIMIT_W_PER_KG

    @property
    def other_sar_10g(self) -> float:
        """Under the other reading of 3(1)c."""
        return self.result.sar_10g * self._other_factor * self.scaling.factor

    @property
    def _other_factor(self) -> float:
        return self.liquid.other_factor if self.liquid else 1.0

    @property
    def failed(self) -> bool:
        return any(finding.passed is False for finding in self.findings.values())
