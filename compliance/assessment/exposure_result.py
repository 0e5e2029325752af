"""What a test has found in one exposure."""

from dataclasses import dataclass
from functools import cached_property

from compliance.assessment.combinations import Combination
from compliance.assessment.needs import Need
from compliance.assessment.outcome import Outcome
from compliance.basics.exact import exact
from compliance.rules.exposures import Exposure

# What the operator goes on past, in accepting an excess that a closer method of clause 5 might have removed.
CLOSER_METHOD = "closer_method"


@dataclass(frozen=True, eq=False)
class ExposureResult:
    exposure: Exposure
    needs: list[Need]
    combinations: list[Combination]
    singles: list[Outcome]
    volumes: list[Outcome]
    # All whose checks count: the full measurements, and the volume scans and screenings in use.
    relied_on: list[Outcome]
    raising_factor: float

    @cached_property
    def worst_case(self) -> Outcome | Combination | None:
        """4(2)e: Lm is the highest of all single-band and combined values."""
        cases: list[Outcome | Combination] = [*self.singles, *self.volumes, *self.combinations]
        return max(
            (case for case in cases if case.sar_10g is not None), key=lambda case: case.sar_10g or 0, default=None
        )

    @property
    def highest_sar_10g(self) -> float | None:
        return self.worst_case.sar_10g if self.worst_case else None

    @cached_property
    def reported_sar_10g(self) -> float | None:
        highest = self.highest_sar_10g
        return None if highest is None else raised(highest, self.raising_factor)

    @cached_property
    def other_reading_sar_10g(self) -> float | None:
        """The reported value under the other reading of 3(1)c; None while no correction is in play."""
        if not any(outcome.liquid and outcome.liquid.correction_in_play for outcome in self.relied_on):
            return None
        cases: list[Outcome | Combination] = [*self.singles, *self.combinations]
        return max((case.other_sar_10g or 0 for case in cases), default=0) * self.raising_factor

    @property
    def share_of_limit(self) -> float:
        return (self.reported_sar_10g or 0) / self.exposure.limit_w_per_kg

    @property
    def exceeds(self) -> bool:
        return (self.reported_sar_10g or 0) > self.exposure.limit_w_per_kg

    @cached_property
    def open_excess(self) -> list[Combination]:
        """Those over the limit, if a closer method could still bring each, and so the exposure, under it."""

        def over(case: Outcome | Combination) -> bool:
            return raised(case.sar_10g or 0, self.raising_factor) > self.exposure.limit_w_per_kg

        if not self.exceeds or any(map(over, (*self.singles, *self.volumes))):
            return []
        together = list(filter(over, self.combinations))
        return [] if any(each.choice and each.choice.has_volumes for each in together) else together

    @cached_property
    def bands_owed(self) -> list[str]:
        owed = [need.cell.band for need in self.needs if need.owed]
        return list(dict.fromkeys([*owed, *(band for each in self.combinations for band in each.volumes_owed)]))


def nearest_its_limit(results: list[ExposureResult]) -> ExposureResult:
    return max(results, key=lambda result: (result.exceeds, result.share_of_limit, result.worst_case is not None))


def raised(sar_10g: float, raising_factor: float) -> float:
    """4(2)e."""
    return float(exact(sar_10g) * exact(round(raising_factor, 12)))
