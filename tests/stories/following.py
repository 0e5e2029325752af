"""An operator who does what the station says, and nothing else."""

from datetime import date

from app.bench.simulated_lab import simulated_liquid
from compliance.schedule.advice import advice_on, causes_of, remedy_for
from compliance.schedule.steps import CheckLiquid, ConfirmTransmission, EndOfDay, RecordRoom

_NIGHT_S = 25 * 3600


def enter(lab, step):
    """False if the step is no entry."""
    truth = lab.truth
    if isinstance(step, RecordRoom):
        lab.entries.room(lab.entered("room", truth.room), step.liquid)
    elif isinstance(step, CheckLiquid):
        rows = simulated_liquid(lab.assessment, step.liquid, truth=truth)
        found = lab.entered("liquid", {"temperature_c": truth.temperature_of(step.liquid), "rows": rows})
        lab.entries.liquid(step.liquid, **found)
    elif isinstance(step, ConfirmTransmission):
        lab.entries.confirm_transmission(step.outcome)
    elif isinstance(step, EndOfDay):
        truth.clock.sleep(_NIGHT_S)
        lab.restart()
    else:
        return False
    return True


def choose_method(lab):
    advice = advice_on(lab.assessment)
    if advice.method:
        lab.entries.choose_method(advice.combinations, advice.method)
    return bool(advice.method)


def mount_a_probe(lab, check):
    """One that is in date and covers a band that is owed. False if such a one is mounted."""
    assessment = lab.assessment
    if check.key != "probe_calibration":
        return False
    bands = [assessment.plan.band(name) for name in assessment.bands_owed()]
    wanted = {"high" if band.low_mhz > 3000 else lab.usual_probe for band in bands}
    expired = lab.rig.probe.valid_until < date.fromtimestamp(lab.truth.clock.true_s) and "dates" not in lab.slips
    if expired and lab.mounted == lab.usual_probe:
        lab.usual_probe, wanted = "spare", {"spare"}
    if not wanted or lab.mounted in wanted:
        return False
    lab.mount(min(wanted))
    return True


def put_right(lab, check):
    """False if the station offers nothing that can be done about the check."""
    if check.key == "room_temperature":
        lab.truth.room = lab.truth.room.model_copy(update={"temperature_c": 22.5})
    if check.offenders:
        lab.entries.repeat(causes_of(check, lab.assessment), check.summary)
    return any([mount_a_probe(lab, check), enter(lab, remedy_for(check, lab.assessment)), check.offenders])
