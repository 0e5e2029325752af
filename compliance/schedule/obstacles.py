"""What stands in the way of the next measurement: failed checks, and measurements that found no field."""

from collections.abc import Iterator

from compliance.assessment.assess import Assessment
from compliance.assessment.catalogue import Stage
from compliance.assessment.outcome import Outcome
from compliance.schedule.steps import (
    ConfirmTransmission,
    Repeat,
    Resolve,
    Step,
)

_MOST_OWN_REPEATS = 2
_CURED_BY_REPEATING = ("drift", "zero", "liquid_temperature_change")


def obstacles(assessment: Assessment, stage: Stage) -> Iterator[Step]:
    """`stage` is where the measuring stands."""
    for check in assessment.checks:
        if check.blocks:
            curable = [o for o in check.offenders if _own_repeats(assessment, o) < _MOST_OWN_REPEATS]
            if check.key in _CURED_BY_REPEATING and curable:
                yield Repeat(curable[0], check, _stage_of(assessment, curable[0], stage))
            else:
                yield Resolve(check, check.stage)
    counted = (*assessment.evidence.standing("device", "volume"), *assessment.bounding)
    silent = [o for o in counted if "transmission" in o.findings and o.findings["transmission"].passed is None]
    yield from (ConfirmTransmission(outcome, "scan") for outcome in silent if not outcome.owed_because)


def _stage_of(assessment: Assessment, outcome: Outcome, stage: Stage) -> Stage:
    if stage == "scan" or any(need.outcome is outcome and need.at_centre for need in assessment.needs):
        return "scan"
    return "multiband" if outcome.job.purpose == "volume" else "sweep"


def _own_repeats(assessment: Assessment, outcome: Outcome) -> int:
    alike = (o for o in assessment.evidence.all if o.cell == outcome.cell and o.job.purpose == outcome.job.purpose)
    return sum(o.repeat is not None and not o.repeat.by for o in alike)
