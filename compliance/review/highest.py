"""A test's highest value by exposure, band and transmit antenna, and by each group of bands sent together."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

from compliance.assessment.assess import Assessment
from compliance.assessment.combinations import Combination
from compliance.assessment.exposure_result import ExposureResult, raised
from compliance.assessment.needs import Need, by_source
from compliance.assessment.outcome import Outcome


@dataclass(frozen=True, eq=False)
class Highest:
    result: ExposureResult
    bands: tuple[str, ...]
    antennas: tuple[str, ...]
    # Only what was measured in full has a value.
    case: Outcome | Combination | None
    # Of those that were only screened: the one with the highest bound, that bound, and how many they are.
    screened: Outcome | Combination | None
    upper_10g: float | None
    screened_count: int
    # Measurements still to be made, or conditions still to be settled.
    owed: int

    @property
    def reported_sar_10g(self) -> float | None:
        sar = self.case.sar_10g if self.case else None
        return None if sar is None else raised(sar, self.result.raising_factor)


def highest_values(assessment: Assessment) -> list[Highest]:
    """In the order of the plan."""
    return [line for result in assessment.results for line in (*_alone(assessment, result), *_together(result))]


def _alone(assessment: Assessment, result: ExposureResult) -> Iterator[Highest]:
    plan = assessment.plan
    needs: dict[tuple[str, str], list[Need]] = {
        key[:2]: own for key, own in (by_source(result.needs, plan) if plan else {}).items()
    }
    measured = defaultdict(list)
    for outcome in (*result.singles, *result.volumes):
        measured[outcome.job.signal.band, outcome.job.signal.transmit_antenna].append(outcome)
    order = {band.name: place for place, band in enumerate(plan.bands if plan else ())}
    for band, antenna in sorted({*needs, *measured}, key=lambda key: (order.get(key[0], len(order)), key)):
        own = needs.get((band, antenna), [])
        screenings = [need.screening for need in own if need.screening and not need.outcome]
        bounding = max((each for each in screenings if each.upper_10g), key=lambda o: o.upper_10g or 0, default=None)
        yield Highest(
            result,
            (band,),
            (antenna,) * bool(antenna),
            max(measured[band, antenna], key=lambda outcome: outcome.sar_10g, default=None),
            bounding,
            bounding.upper_10g if bounding else None,
            len(screenings),
            sum(need.owed for need in own),
        )


def _together(result: ExposureResult) -> Iterator[Highest]:
    groups = defaultdict(list)
    for combination in result.combinations:
        groups[combination.bands, combination.transmit_antennas].append(combination)
    for (bands, antennas), own in groups.items():
        bounded = [each for each in own if each.upper_sum is not None]
        bounding = max(bounded, key=lambda each: each.plain_sum, default=None)
        yield Highest(
            result,
            bands,
            antennas,
            max((each for each in own if each.sar_10g is not None), key=lambda each: each.sar_10g or 0, default=None),
            bounding,
            bounding.upper_sum if bounding else None,
            len(bounded),
            sum(not each.settled for each in own),
        )
