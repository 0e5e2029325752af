"""What stands in the way of the next measurement: failed checks, and measurements that found no field."""

from collections.abc import Iterable, Iterator

from compliance.assessment.assess import Assessment
from compliance.assessment.catalogue import Stage
from compliance.assessment.outcome import Outcome
from compliance.schedule.steps import (
    ConfirmTransmission,
    Measure,
    Repeat,
    Resolve,
    Step,
)

_MOST_OWN_REPEATS = 2
# More likely a flat battery than a weak field.
_MOST_SILENT_IN_A_ROW = 3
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


def with_confirmations(assessment: Assessment, steps: Iterable[Step]) -> Iterator[Step]:
    """Weak fields are normal, so the question on one waits while the station can go on alone in that position."""
    counted = (*assessment.evidence.standing("device", "volume"), *assessment.bounding)
    silent = [o for o in counted if "transmission" in o.findings and o.findings["transmission"].passed is None]
    silent = [outcome for outcome in silent if not outcome.owed_because]
    in_a_row = not any(outcome.result.field_found for outcome in assessment.evidence.all[-_MOST_SILENT_IN_A_ROW:])
    for step in steps:
        job = step.job if isinstance(step, Measure) else step.outcome.job if isinstance(step, Repeat) else None
        if silent and (in_a_row or job is None or any(o.job.placement != job.placement for o in silent)):
            yield from (ConfirmTransmission(outcome, "scan") for outcome in silent)
            silent = []
        yield step
    yield from (ConfirmTransmission(outcome, "scan") for outcome in silent)


def _stage_of(assessment: Assessment, outcome: Outcome, stage: Stage) -> Stage:
    if stage == "scan" or any(need.outcome is outcome and need.at_centre for need in assessment.needs):
        return "scan"
    return "multiband" if outcome.job.purpose == "volume" else "sweep"


def _own_repeats(assessment: Assessment, outcome: Outcome) -> int:
    alike = (o for o in assessment.evidence.all if o.cell == outcome.cell and o.job.purpose == outcome.job.purpose)
    return sum(o.repeat is not None and not o.repeat.by for o in alike)
