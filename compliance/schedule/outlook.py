"""When a person will be needed, and when the checks in force run out."""

from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from compliance.assessment.assess import Assessment
from compliance.assessment.liquid_log import HOUR_S
from compliance.assessment.matrix import dipole_for
from compliance.facts import records
from compliance.facts.job import Job
from compliance.facts.names import exposure_name, placement_name, signal_name, transmit_antenna_name
from compliance.schedule.preparations import liquid_expiry_s
from compliance.schedule.stages import liquid_failures
from compliance.schedule.steps import CheckLiquid, ChooseMethod, ConfirmTransmission, Measure, RecordRoom, Resolve, Step
from resources.text import tr

# The room has no liquid, and only a system check has a frequency.
_Subject = tuple[str, float | None]


class Call(NamedTuple):
    # Of bench time from now.
    in_s: float
    text: str


class Validity(NamedTuple):
    name: str
    # None if it has not been made, or vouches for nothing.
    until_s: float | None
    lasts_s: float
    failed: bool = False


def validities(assessment: Assessment) -> dict[_Subject, Validity]:
    """Of the checks that the measurements still owed will rest on."""
    plan, bench = assessment.plan, assessment.bench
    if plan is None or bench is None or not assessment.measuring_owed:
        return {}
    rooms, room_s = assessment.history.all(records.RoomRecorded), bench.practice.room_reading_hours * HOUR_S
    found: dict[_Subject, Validity] = {
        ("", None): Validity(tr("Reading of the room"), rooms[-1].time_s + room_s if rooms else None, room_s)
    }
    liquid_s, system_s = (assessment.edition.rules["liquid_age"].at_most or 0), bench.practice.system_check_hours
    for band in map(plan.band, assessment.bands_owed()):
        liquid = band.liquid
        if (liquid, None) not in found:
            name, failed = tr("Check of “{liquid}”", liquid=liquid), bool(liquid_failures(assessment, liquid))
            found[liquid, None] = Validity(name, liquid_expiry_s(assessment, liquid), liquid_s * HOUR_S, failed)
        if dipole := dipole_for(band, bench):
            check = assessment.evidence.system_check(liquid, dipole)
            check = None if check is None or check.owed_because else check
            name = f"{tr('System check')}, {dipole.frequency_mhz:g} MHz" + f", {liquid}" * (len(plan.liquids) > 1)
            until_s = check.result.continued_s + system_s * HOUR_S if check else None
            found[liquid, dipole.frequency_mhz] = Validity(
                name, until_s, system_s * HOUR_S, bool(check and check.failed)
            )
    return found


def calls_for(
    assessment: Assessment, timed: Iterable[tuple[Step, float]], now_s: float, by_hand: Callable[[Job], bool]
) -> Iterator[Call]:
    """In order, for steps and their bench time, if nobody keeps the bench waiting."""
    lasting = validities(assessment)
    until_s = {subject: each.until_s for subject, each in lasting.items()}
    made = assessment.history.measurements
    before, in_s, poured = made[max(made)].job if made else None, 0.0, assessment.history.liquid_in_place
    for step, seconds in timed:
        if (renewed := _renewed_by(step)) in lasting:
            until_s[renewed] = now_s + in_s + lasting[renewed].lasts_s
        if request := request_of(step):
            poured = step.liquid or poured if isinstance(step, RecordRoom) else poured
            yield Call(in_s, request)
        if not isinstance(step, Measure):
            continue
        job = step.job
        for subject in _relied_on(assessment, job):
            if (end_s := until_s.get(subject)) is not None and end_s < now_s + in_s:
                until_s[subject] = now_s + in_s + lasting[subject].lasts_s
                yield Call(in_s, tr("Runs out: {check}", check=lasting[subject].name))
        if job.liquid and poured and job.liquid != poured:
            yield Call(in_s, tr("Change the liquid to “{liquid}”", liquid=job.liquid))
        if handling := _handling(before, job, by_hand(job)):
            yield Call(in_s, handling)
        before, in_s, poured = job, in_s + seconds, job.liquid or poured


def request_of(step: Step) -> str:
    """What it asks of the operator; empty if the station takes it by itself."""
    match step:
        case RecordRoom() | CheckLiquid():
            return step.request
        case Resolve():
            return tr("Put right: {check}", check=step.check.title)
        case ConfirmTransmission():
            return tr("Say whether the handset was transmitting")
        case ChooseMethod():
            return tr("Choose a method for {condition}", condition=step.combination.name)
    return ""


def _renewed_by(step: Step) -> _Subject:
    if isinstance(step, Measure) and step.job.purpose == "system_check":
        return step.job.liquid, step.job.signal.frequency_mhz
    return (step.liquid, None) if isinstance(step, CheckLiquid) else ("", None if isinstance(step, RecordRoom) else 0)


def _relied_on(assessment: Assessment, job: Job) -> list[_Subject]:
    plan, bench = assessment.plan, assessment.bench
    if job.condition is None or plan is None or bench is None:
        return []
    dipole = dipole_for(plan.band(job.signal.band), bench)
    return [("", None), (job.liquid, None), *([(job.liquid, dipole.frequency_mhz)] if dipole else [])]


def _handling(before: Job | None, job: Job, by_hand: bool) -> str:
    if job.purpose == "ambient":
        return tr("Switch the handset off")
    if before is None or before.placement != job.placement:
        if job.purpose == "system_check":
            return tr("Fix the {frequency:g} MHz dipole", frequency=job.signal.frequency_mhz)
        return tr("New position: {place}", place=placement_name(job))
    if job.condition and before.condition and job.condition.exposure != before.condition.exposure:
        return tr("Set the handset for: {subject}", subject=exposure_name(job.condition.exposure))
    if job.signal.transmit_antenna != before.signal.transmit_antenna:
        antenna = transmit_antenna_name(job.signal.transmit_antenna)
        return tr("Set the handset for: {subject}", subject=antenna or signal_name(job.signal))
    return tr("Switch on by hand: {signal}", signal=signal_name(job.signal)) if by_hand and job is not before else ""
