"""What no correction may do: drop something that was measured, or lose an excess."""

from collections.abc import Sequence

from compliance.assessment.assess import Assessment
from compliance.basics.errors import InputError
from compliance.facts.names import job_name
from compliance.facts.records import Difference
from compliance.history.differences import difference_text
from compliance.history.index import History
from compliance.history.steering import band_and_mode
from compliance.revision.plan_topics import takes_away
from resources.text import tr


def require_nothing_dropped(before: Assessment, after: Assessment) -> None:
    if not handset_was_measured(before.history) or after.plan is None:
        return
    counted = {outcome.number for outcome in after.evidence.all if not outcome.superseded}
    for outcome in before.evidence.standing("device", "screen", "volume"):
        job = after.history.measurements[outcome.number].job
        if band_and_mode(after.plan, job.signal) is None or (
            job.condition
            and (job.condition.state not in after.plan.device.states or not after.plan.exposure(job.condition.exposure))
        ):
            raise InputError(
                tr(
                    "{measurement} has been measured, so its exposure, band, mode and state of use cannot be dropped. "
                    "They can be renamed, if nothing else of them changes at the same time.",
                    measurement=job_name(outcome.job),
                )
            )
        if outcome.number not in counted and not before.within_limit(outcome.sar_10g, outcome.job.condition):
            raise _would_lose(job_name(outcome.job), outcome.sar_10g)
    for each in before.combinations:
        if each.sar_10g is not None and not before.within_limit(each.sar_10g, each.condition):
            entries = {outcome.number for outcome in each.entries.values()}
            kept = ({o.number for own in other.candidates.values() for o in own} for other in after.combinations)
            if not any(entries <= numbers for numbers in kept):
                raise _would_lose(each.name, each.sar_10g)


def require_reason_for_dropping(history: History, stated: Sequence[Difference], reason: str) -> None:
    if not reason.strip() and handset_was_measured(history) and (dropped := next(filter(takes_away, stated), None)):
        raise InputError(
            tr(
                "{difference}: once the handset has been measured, that needs a reason.",
                difference=difference_text(dropped),
            )
        )


def handset_was_measured(history: History) -> bool:
    return any(measurement.job.purpose in ("device", "screen") for measurement in history.measurements.values())


def _would_lose(name: str, sar_10g: float) -> InputError:
    return InputError(
        tr(
            "{name} is over the limit, at {sar:.3f} W/kg. What exceeded cannot be dropped from the test.",
            name=name,
            sar=sar_10g,
        )
    )
