"""Mistakes in what is entered or done at the bench."""

from dataclasses import replace

from app.procedure.revising import propose_correction, record_revision
from tests.stories.incidents.kinds import mistake, pick


def _in_entry(lab, name, slip, mend):
    """It spoils the next entry of its kind. `mend` is given that entry and what was true."""
    made = []

    def spoil(true):
        made.append((lab.journal.history.log[-1].number, true))
        return slip(true)

    lab.entry_slips[name] = spoil
    yield
    lab.entry_slips.pop(name, None)
    for before, true in made:
        mend(next(e for e in lab.journal.history.log if e.number > before and e.record.kind == name), true)


def _correct(lab, entry, **fields):
    record_revision(lab.journal, propose_correction(lab.journal, entry.number, fields), "Miscopied")


@mistake(group="liquid entry")
def liquid_values(lab, variant, told):
    factor = pick(variant, 0.955, 0.955, 1.3)

    def slip(true):
        return true | {"rows": [(mhz, eps, round(sigma * factor, 4)) for mhz, eps, sigma in true["rows"]]}

    return _in_entry(lab, "liquid", slip, lambda entry, true: _correct(lab, entry, rows=true["rows"]))


@mistake(group="liquid entry")
def liquid_temperature(lab, variant, told):
    def mend(entry, true):
        _correct(lab, entry, temperature_c=true["temperature_c"])

    return _in_entry(lab, "liquid", lambda true: true | {"temperature_c": pick(variant, 24.6, 12)}, mend)


@mistake(group="liquid entry")
def withdrawn_liquid_check(lab, variant, told):
    """The kit was out of calibration, so what was true is not known."""

    def slip(true):
        return true | {"rows": [(mhz, eps, round(sigma * 0.955, 4)) for mhz, eps, sigma in true["rows"]]}

    def mend(entry, true):
        lab.entries.withdraw(entry, "The kit was out of calibration")
        lab.witness.disowned.add(entry.number)

    return _in_entry(lab, "liquid", slip, mend)


@mistake()
def room(lab, variant, told):
    """Too warm, and typed as usual; or the other way round."""
    true_c, typed_c = pick(variant, (26.5, 22.5), (22.5, 32.5))

    def slip(usual):
        lab.truth.room = usual.model_copy(update={"temperature_c": true_c})
        return usual.model_copy(update={"temperature_c": typed_c})

    return _in_entry(lab, "room", slip, lambda entry, _: _correct(lab, entry, temperature_c=true_c))


@mistake()
def forward_power(lab, variant, told):
    factor = pick(variant, 1.04, 10)
    return _in_entry(lab, "power", lambda w: w * factor, lambda entry, true: _correct(lab, entry, power_w=true))


@mistake(from_start=True, group="target")
def disowned_system_check(lab, variant, told):
    """A fault that is too small to fail the check is found and repaired."""
    lab.truth.probe_gain_percent = -7
    yield
    lab.truth.probe_gain_percent = 0
    checks = list(lab.assessment.evidence.standing("system_check"))
    lab.entries.repeat(checks, "A connector was loose")
    lab.witness.disowned |= {check.number for check in checks}


@mistake(from_start=True)
def bad_seating(lab, variant, told):
    """The operator repeats what they measured there, and leaves the volume scans to the station."""
    handset = lab.truth.handset
    lab.truth.handset = replace(handset, seating=0.92)
    yield
    lab.truth.handset = handset
    measured = lab.assessment.evidence.standing("device")
    there = [each for each in measured if (each.job.condition.side, each.job.condition.position) == handset.hot_place]
    lab.entries.repeat(there, "Badly seated")
