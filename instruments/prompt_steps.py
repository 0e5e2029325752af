"""What the operator has to do to get from one measurement's arrangement to the next."""

from compliance.facts.job import Condition, Job
from compliance.facts.names import exposure_name, place_name, section_name, transmit_antenna_name
from compliance.facts.plan import HEAD, Plan
from resources.text import later, tr

_OPEN, _CLOSE = later("Open the handset."), later("Close the handset.")
# The names that makers commonly give to the states of a folding or sliding handset.
_STATE_STEPS = dict.fromkeys(("open", "opened", "unfolded", "開", "開く", "開いた状態", "オープン"), _OPEN)
_STATE_STEPS |= dict.fromkeys(("closed", "close", "folded", "閉", "閉じる", "閉じた状態", "クローズ"), _CLOSE)
_ANTENNA_STEPS = {"extended": later("Extend the antenna."), "retracted": later("Retract the antenna.")}
_OFF_STEPS = {
    "device_control": later("Switch the handset's transmitter off, so that the probe can be zeroed."),
    "generator": later("Switch the dipole's generator off, so that the probe can be zeroed."),
}


def switching_off_steps(roles: tuple[str, ...]) -> list[str]:
    if len(roles) > 1:
        return [tr("Switch the handset's transmitter and the dipole's generator off, so that the probe can be zeroed.")]
    return [tr(_OFF_STEPS[role]) for role in roles]


def same_place(job: Job, before: Job | None) -> bool:
    """The source may still have to be opened, or its antenna drawn out."""
    if before is None or job.condition is None or before.condition is None:
        return before is not None and before.placement == job.placement
    now, then = job.condition, before.condition
    return (now.side, now.position, job.gap_mm) == (then.side, then.position, before.gap_mm)


def placing_steps(job: Job, before: Job | None, plan: Plan | None = None) -> list[str]:
    """`before` is what is known to lie under the phantom. Without it, all that the plan varies is asked for."""
    if job.purpose == "ambient":
        return [tr("Switch the handset off, and leave everything else as it will be in the test.")]
    if before is not None and before.placement == job.placement:
        return [tr("Nothing has to move. Check that it is all still as shown.")]
    held, steps = before.condition if before else None, []
    if before is not None and before.purpose == "system_check":
        steps.append(tr("Take the {frequency:g} MHz dipole away.", frequency=before.signal.frequency_mhz))
    elif held is not None and job.condition is None:
        steps.append(tr("Take the handset away."))
    if job.purpose == "system_check":
        return [*steps, _dipole_step(job)]
    if job.condition is None:
        return [*steps, tr("Fix the source under: {section}.", section=section_name(job.section))]
    steps += _use_steps(job.condition, held, plan is not None and len(plan.device.states) > 1)
    if same_place(job, before):
        return [*steps, tr("Then put it in the same position as before.")]
    return steps + (
        _flat_steps(job, job.condition, held) if job.section == "flat" else _head_steps(job.condition, held)
    )


def selecting_steps(job: Job, before: Job | None, plan: Plan | None = None) -> list[str]:
    """No base-station simulator chooses a handset's antenna or power state."""
    if job.condition is None:
        return []
    held, antenna, steps = before.condition if before else None, job.signal.transmit_antenna, []
    chosen = before.signal.transmit_antenna if before and held else ""
    # After a dipole or a break, it is still set as some earlier measurement needed it.
    modes = [mode for band in plan.bands for mode in band.modes] if plan and held is None else []
    if antenna and antenna != chosen:
        steps.append(tr("Make it send from this antenna only: {antenna}.", antenna=transmit_antenna_name(antenna)))
    elif not antenna and (chosen or any(mode.transmit_antenna for mode in modes)):
        steps.append(tr("Let it choose its antenna by itself again."))
    exposure = job.condition.exposure
    if exposure != held.exposure if held else antenna or exposure != HEAD or (plan and len(plan.exposures) > 1):
        steps.append(tr("Put it in its power state for: {exposure}.", exposure=exposure_name(exposure)))
    return steps


def _dipole_step(job: Job) -> str:
    return tr(
        "Fix the {frequency:g} MHz dipole under the flat phantom's centre, "
        "with its axis {spacing:g} mm from the liquid.",
        frequency=job.signal.frequency_mhz,
        spacing=job.gap_mm,
    )


def _use_steps(wanted: Condition, held: Condition | None, states_vary: bool) -> list[str]:
    steps = []
    if wanted.state != held.state if held else states_vary or wanted.state != "normal":
        known = _STATE_STEPS.get(wanted.state.strip().lower())
        state = tr("normal use") if wanted.state == "normal" else wanted.state
        steps.append(tr(known) if known else tr("Put the handset in this state: {state}.", state=state))
    if wanted.antenna in _ANTENNA_STEPS and (held is None or held.antenna != wanted.antenna):
        steps.append(tr(_ANTENNA_STEPS[wanted.antenna]))
    return steps


def _flat_steps(job: Job, wanted: Condition, held: Condition | None) -> list[str]:
    gap = (
        tr("Leave a gap of {gap:g} mm to the shell, and take the spacer out.", gap=job.gap_mm)
        if job.gap_mm
        else tr("Raise it until it touches the shell.")
    )
    if held is not None and (held.side, held.position) == (wanted.side, wanted.position):
        return [gap]
    face = place_name("flat", wanted.position)
    return [
        tr("Turn this side to the flat phantom, parallel to it and centred: {face}.", face=face),
        tr("Lay its width along x.")
        if wanted.position in ("top", "bottom")
        else tr("Lay its length along y, with its top towards +y."),
        gap,
    ]


def _head_steps(wanted: Condition, held: Condition | None) -> list[str]:
    swing = tr("Swing the handset in until it touches the cheek.")
    tilt = tr("From there, tilt it 15° away, keeping the earpiece in place.")
    # The cheek position depends on the handset's shape, so another state has to find it anew.
    if held is not None and (held.side, held.state) == (wanted.side, wanted.state):
        return [
            tr("Tilt it 15° away from the cheek, keeping the earpiece in place.")
            if wanted.position == "tilt"
            else swing
        ]
    ear = (
        tr("Put the earpiece on the left ear point (LE), with the centre line towards the mouth.")
        if wanted.side == "left"
        else tr("Put the earpiece on the right ear point (RE), with the centre line towards the mouth.")
    )
    return [ear, swing, tilt] if wanted.position == "tilt" else [ear, swing]
