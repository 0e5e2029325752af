"""What one measurement is held against: its own exposure's limit, and its scaling to the maker's maximum."""

from dataclasses import dataclass

from compliance.assessment.assess import Assessment
from compliance.measurement.attempt import Measurement
from compliance.rules.scaling import scaling_of


@dataclass(frozen=True)
class Yardstick:
    limit_w_per_kg: float
    # From the measured value to the one that decides; None where nothing is scaled.
    factor: float | None = None
    # A screening's bound with all corrections, as the tables have it.
    upper_10g: float | None = None
    # A screening that has failed a check, or is owed again, bounds nothing.
    void: bool = False


def yardstick_for(assessment: Assessment, measurement: Measurement) -> Yardstick:
    """The liquid's share of the factor is known once the measurement is finished."""
    job, plan = measurement.job, assessment.plan
    limit = assessment.exposure_of(job.condition).limit_w_per_kg
    if outcome := next((each for each in assessment.evidence.all if each.number == measurement.number), None):
        factor, upper = outcome.factor if outcome.scaling.stated else None, outcome.upper_10g
        return Yardstick(limit, factor, upper, void=upper is None)
    for band in (each for each in (plan.bands if plan and job.condition else ()) if each.name == job.signal.band):
        for mode in (each for each in band.modes if each.is_called(job.signal.mode)):
            scaling = scaling_of(band, mode, job.signal.frequency_mhz)
            return Yardstick(limit, scaling.factor if scaling.stated else None)
    return Yardstick(limit)
