"""What users call things."""

from compliance.facts.job import Condition, Dielectric, Job, Signal
from compliance.facts.plan import HEAD
from resources.text import later, tr

_SECTIONS = {"left": later("Left head"), "right": later("Right head"), "flat": later("Flat phantom")}
_PLACES = {
    ("left", "cheek"): later("Left cheek"),
    ("left", "tilt"): later("Left tilt"),
    ("right", "cheek"): later("Right cheek"),
    ("right", "tilt"): later("Right tilt"),
    ("flat", "front"): later("Front face"),
    ("flat", "back"): later("Back face"),
    ("flat", "left"): later("Left edge"),
    ("flat", "right"): later("Right edge"),
    ("flat", "top"): later("Top edge"),
    ("flat", "bottom"): later("Bottom edge"),
}
_KINDS = {"head": later("Head"), "body": later("Body"), "limb": later("Limb")}
_ANTENNAS = {"extended": later("antenna extended"), "retracted": later("antenna retracted")}
_PURPOSES = {
    "ambient": later("Ambient noise"),
    "system_check": later("System check"),
    "volume": later("Volume scan"),
    "screen": later("Screening"),
}
_PASSES = {
    "zero": later("Zeroing"),
    "reference": later("Reference point"),
    "search": later("Looking for a reference point"),
    "area": later("Area scan"),
    "screen": later("Screening"),
    "recheck": later("Reference point after the break"),
    "drift": later("Reference point again"),
}
_METHODS = {"sum": later("Sum"), "maximum": later("Maximum"), "area": later("Area"), "volume": later("Volume")}
_VERDICTS = {
    "complies": later("Complies"),
    "exceeds": later("Exceeds"),
    "invalid": later("Invalid"),
    "incomplete": later("Incomplete"),
}
_ROLES = {
    "positioner": later("Positioner"),
    "readout": later("Readout"),
    "device_control": later("Device control"),
    "generator": later("Generator"),
    "power_meter": later("Power meter"),
    "analyser": later("Network analyser"),
}


def section_name(section: str) -> str:
    return tr(_SECTIONS[section])


def role_name(role: str) -> str:
    return tr(_ROLES[role])


def place_name(side: str, position: str) -> str:
    return tr(_PLACES[side, position])


def use_name(state: str, antenna: str) -> str:
    """The state of use and of the antenna; empty where the handset has only one of each."""
    parts = [state if state != "normal" else "", tr(_ANTENNAS[antenna]) if antenna in _ANTENNAS else ""]
    return ", ".join(filter(None, parts))


def kind_name(kind: str) -> str:
    return tr(_KINDS[kind])


def exposure_name(name: str) -> str:
    """One that is called after its kind is shown in the user's language."""
    return kind_name(name.lower()) if name.lower() in _KINDS else name


def transmit_antenna_name(name: str) -> str:
    return tr("Ant {number}", number=name) if name.isdigit() else name


def condition_name(condition: Condition) -> str:
    parts = [place_name(condition.side, condition.position), use_name(condition.state, condition.antenna)]
    held = ", ".join(filter(None, parts))
    return held if condition.exposure == HEAD else f"{exposure_name(condition.exposure)}: {held}"


def mode_name(mode: str, transmit_antenna: str) -> str:
    """With its antenna, unless its name holds that already."""
    named = not transmit_antenna or f"({transmit_antenna})" in mode
    return mode if named else f"{mode} ({transmit_antenna_name(transmit_antenna)})"


def signal_name(signal: Signal) -> str:
    mode = mode_name(signal.mode, signal.transmit_antenna)
    return " ".join(filter(None, [signal.band, mode, f"{signal.frequency_mhz:g} MHz"]))


def placement_name(job: Job) -> str:
    if job.condition is None:
        return section_name(job.section)
    return condition_name(job.condition) + (f", {job.gap_mm:g} mm" if job.section == "flat" else "")


def job_name(job: Job) -> str:
    if job.purpose == "ambient":
        return tr(_PURPOSES["ambient"])
    place = placement_name(job)
    parts = [tr(_PURPOSES[job.purpose])] if job.purpose in _PURPOSES else []
    return " · ".join([*parts, signal_name(job.signal), *([] if job.purpose == "system_check" else [place])])


def pass_name(role: str, group: int = 0) -> str:
    return tr("Zoom scan {number}", number=group + 1) if role == "zoom" else tr(_PASSES[role])


def duration_text(seconds: float) -> str:
    hours, minutes = divmod(round(seconds / 60), 60)
    if hours:
        return tr("{hours} h {minutes} min", hours=hours, minutes=minutes)
    return tr("{minutes} min", minutes=minutes) if seconds >= 60 else tr("{seconds:.0f} s", seconds=seconds)


def method_name(method: str) -> str:
    return tr(_METHODS[method])


def verdict_name(verdict: str) -> str:
    return tr(_VERDICTS[verdict])


def edition_name(edition: str) -> str:
    return tr("Amended edition") if edition == "amended" else tr("Original edition")


def distribution_names() -> dict[str, str]:
    return {
        "normal": tr("normal"),
        "rectangular": tr("rectangular"),
        "triangular": tr("triangular"),
        "u-shaped": tr("U-shaped"),
    }


def decision_name(decision: str) -> str:
    return tr("Approved") if decision == "approved" else tr("Rejected")


def dielectric_text(liquid: Dielectric) -> str:
    return f"εr {liquid.permittivity:.2f}, σ {liquid.conductivity_s_per_m:.3f} S/m"
