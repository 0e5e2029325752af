"""What rests on each fact that a lab enters, and so what correcting it does. Every field has its row here."""

from collections.abc import Iterable, Sequence
from typing import Literal, NamedTuple, cast

from compliance.facts.bench import ROLES
from compliance.facts.job import Job
from compliance.facts.names import role_name, section_name
from compliance.facts.probe import Probe
from compliance.facts.records import Difference
from resources.text import later, tr, translated_if_known

# arithmetic: results are worked out again from their volts.    steering: what the bench did by it is owed again.
# check: the checks are judged again.    label: nothing else follows.
# setting: the station ran by it, so it cannot have been otherwise; it can only change.
Role = Literal["arithmetic", "steering", "check", "label", "setting"]


class Fact(NamedTuple):
    role: Role
    title: str


def _table(prefix: str, **titles_by_role: dict[str, str]) -> dict[str, Fact]:
    return {
        f"{prefix}{name}": Fact(cast(Role, role), title)
        for role, titles in titles_by_role.items()
        for name, title in titles.items()
    }


_LINK = {"driver": later("Driver"), "address": later("Address")}
_SERIAL_LINK = {**_LINK, "baud": later("Baud rate")}
_PAPERS = {
    "model": later("Model"),
    "serial": later("Serial number"),
    "calibrated_on": later("Calibrated on"),
    "valid_until": later("Valid until"),
}

BENCH_FACTS = {
    **_table(
        "",
        setting={"format": later("Format"), "simulation": later("Simulated lab")},
        label={
            "laboratory": later("Laboratory"),
            "laboratory_address": later("Laboratory's address"),
            "accreditation": later("Accreditation"),
        },
        arithmetic={"reflections_w_per_kg": later("Reflections (W/kg)")},
    ),
    **_table(
        "positioner.",
        setting={
            **_SERIAL_LINK,
            "dtr": later("DTR line"),
            "rts": later("RTS line"),
            "axes": later("Axes"),
            "travel_low_mm": later("Travel from (mm)"),
            "travel_high_mm": later("Travel to (mm)"),
            "speed_mm_per_s": later("Speed (mm/s)"),
            "acceleration_mm_per_s2": later("Acceleration (mm/s²)"),
            "steepest_tilt_deg": later("Steepest tilt (°)"),
            "contact_sensor": later("Contact sensor"),
        },
        steering={"pivot_mm": later("Pivot to tip (mm)")},
        check={"accuracy_mm": later("Positioning accuracy (mm)")},
    ),
    **_table(
        "readout.",
        setting={**_SERIAL_LINK, "range_v": later("Range (V)"), "settle_s": later("Settling time (s)")},
        steering={
            "diode_channels": later("Diode channels"),
            "temperature_channel": later("Thermometer channel"),
            "temperature_sensor": later("Thermometer"),
            "high_impedance": later("Input over 10 GΩ"),
            "mains_hz": later("Mains"),
        },
    ),
    **_table("device_control.", setting={**_LINK, "downlink_dbm": later("Downlink level (dBm)")}),
    **_table(
        "generator.",
        setting={**_LINK, "level_dbm": later("Generator level (dBm)"), "highest_dbm": later("Generator cap (dBm)")},
    ),
    **_table("power_meter.", setting=_LINK, arithmetic={"coupling_db": later("Coupling (dB)")}),
    # The sweeps are not kept, so a liquid cannot be worked out again.
    **_table("analyser.", setting=_LINK, steering={"radii_mm": later("Coaxial radii (mm)")}),
    **_table(
        "probe.",
        label={"model": later("Model"), "serial": later("Serial number")},
        setting={"tip_length_mm": later("Tip length (mm)"), "shaft_diameter_mm": later("Shaft diameter (mm)")},
        check={
            "calibrated_on": later("Calibrated on"),
            "valid_until": later("Valid until"),
            "tip_diameter_mm": later("Tip diameter (mm)"),
            "highest_w_per_kg": later("Highest reading (W/kg)"),
            "linearity_db": later("Linearity (dB)"),
        },
        arithmetic={
            "norm_uv": "Norm (µV/(V/m)²)",
            "dcp_mv": "DCP (mV)",
            "lowest_w_per_kg": later("Lowest reading (W/kg)"),
            "conversions.frequency_mhz": "MHz",
            "conversions.valid_mhz": "± MHz",
            "conversions.conv_f": "ConvF",
            "conversions.boundary_alpha": later("Boundary effect α"),
            "conversions.boundary_depth_mm": later("Depth (mm)"),
        },
        steering={"sensor_offset_mm": later("Tip to sensor (mm)")},
    ),
    **_table(
        "shell.",
        label={"model": later("Model"), "serial": later("Serial number")},
        setting={"rim_mm": later("Rim above the ear point (mm)"), "flat_only": later("Flat phantom only")},
        check={
            "permittivity": later("Permittivity"),
            "loss_tangent": later("Loss tangent"),
            "declared_sam": later("Shell is the SAM"),
        },
        steering={
            "flat_size_mm": later("Flat phantom (mm)"),
            "flat_shape": later("Shape of the flat phantom"),
            "mesh.file": later("Mesh"),
            "mesh.left_ear_mm": later("Left ear point, LE (mm)"),
            "mesh.right_ear_mm": later("Right ear point, RE (mm)"),
            "mesh.mouth_mm": later("Mouth point (mm)"),
            "alignment.section": later("Section"),
            "alignment.shell_mm": later("On the shell (mm)"),
            "alignment.machine_mm": later("On the machine (mm)"),
        },
    ),
    **_table(
        "holder.",
        label={"model": later("Model")},
        check={
            "permittivity": later("Permittivity"),
            "loss_tangent": later("Loss tangent"),
            "tilt_error_deg": later("Tilt error (°)"),
        },
    ),
    **_table(
        "budget.",
        label={"component": later("Component")},
        arithmetic={
            "tolerance_percent": "± %",
            "distribution": later("Distribution"),
            "divisor": later("Divisor"),
            "sensitivity": later("Sensitivity"),
            "degrees_of_freedom": later("Degrees of freedom"),
        },
    ),
    **_table(
        "dipoles.",
        label=_PAPERS,
        steering={"frequency_mhz": "MHz", "spacing_mm": later("Spacing (mm)")},
        arithmetic={"sar_10g_per_w": later("10 g target (W/kg per W)")},
    ),
    **_table("equipment.", label={"name": later("Name"), "maker": later("Maker"), **_PAPERS}),
    **_table(
        "practice.",
        setting={
            "peak_window_db": later("Window for local peaks (dB)"),
            "cube_window_db": later("Window for 10 g estimates (dB)"),
            "shell_offset_mm": later("Shell's distance from its alignment (mm)"),
            "largest_gap_mm": later("Largest gap (mm)"),
            "flat_margin_mm": later("Margin round a face (mm)"),
            "dipole_spacing_mm": later("Dipole spacing up to 1 GHz, and above (mm)"),
        },
        check={
            "limit_w_per_kg": later("Limit"),
            "limb_limit_w_per_kg": later("Limit for limbs"),
            "flat_further_share": later("Share of the limit that calls for further frequencies"),
            "drift_percent": later("Power drift"),
            "second_layer_ratio": later("Second layer against the first"),
            "system_check_percent": later("System check (%)"),
            "system_check_hours": later("System check (h)"),
            "dipole_offset_percent": later("Dipole's distance from the band (%)"),
            "room_reading_hours": later("Room reading (h)"),
            "grids": later("Scan grids"),
        },
    ),
}

PLAN_FACTS = {
    **_table(
        "",
        setting={"format": later("Format"), "simulation": later("Simulated lab"), "strategy": later("Scanning")},
        label={"operator": later("Operator")},
        check={"edition": later("Notice")},
    ),
    **_table(
        "report.",
        label={
            "number": later("Report number"),
            "applicant": later("Applicant"),
            "applicant_address": later("Applicant's address"),
            "received_on": later("Sample received on"),
            "remarks": later("Remarks"),
        },
    ),
    **_table(
        "device.",
        label={
            "name": later("Model"),
            "maker": later("Maker"),
            "serial": later("Serial number"),
            "battery": later("Battery"),
            "accessories": later("Accessories"),
            "description": later("Type of device"),
            "hardware_version": later("Hardware version"),
            "software_version": later("Software version"),
        },
        steering={
            "length_mm": later("Length (mm)"),
            "width_mm": later("Width (mm)"),
            "thickness_mm": later("Thickness (mm)"),
            "retractable_antenna": later("Retractable antenna"),
        },
        check={"states": later("States of use")},
    ),
    **_table(
        "declarations.",
        check={
            "makers_parts": later("Maker's antenna, battery and accessories"),
            "highest_power": later("Voice and data at the highest power"),
            "continuous_signal": later("Continuous test signal"),
            "all_states_listed": later("Every state of normal use is listed"),
        },
    ),
    **_table(
        "exposures.",
        label={"name": later("Name"), "justification": later("Why faces are left out")},
        check={"kind": later("Kind"), "faces": later("Faces")},
        steering={"gap_mm": later("Gap (mm)")},
    ),
    **_table(
        "bands.",
        check={"modes.exposures": later("Exposures"), "modes.transmit_antenna": later("Transmit antenna")},
        arithmetic={
            "modes.conducted_dbm": later("Conducted (dBm)"),
            "modes.channel_powers.frequency_mhz": "MHz",
            "modes.channel_powers.conducted_dbm": later("Conducted (dBm)"),
            "modes.tune_up_dbm": later("Tune-up limit (dBm)"),
            "modes.highest_duty_factor": later("Highest duty"),
        },
        label={"name": later("Name"), "modes.name": later("Name")},
        setting={"liquid": later("Liquid")},
        steering={
            "number": later("3GPP no."),
            "low_mhz": later("From (MHz)"),
            "high_mhz": later("To (MHz)"),
            "channel_width_mhz": later("Width (MHz)"),
            "channel_spacing_mhz": later("Spacing (MHz)"),
            "channels_mhz": later("Channel list (MHz)"),
            "modes.system": later("Call set up"),
            "modes.duty_factor": later("Duty"),
            "modes.frame_ms": later("Frame (ms)"),
            "modes.power_dbm": "dBm",
        },
    ),
    **_table(
        "together.",
        check={
            "bands": later("Bands, with commas"),
            "transmit_antennas": later("Transmit antennas"),
            "exposures": later("Exposures"),
        },
        setting={"method": later("Preferred method")},
    ),
    **_table(
        "omissions.",
        check={"state": later("Leave out"), "bounded_by": later("It cannot exceed")},
        label={"justification": later("Because")},
    ),
}

# What is entered in the course of a test, by the kind of its record.
ENTRY_FACTS = {
    **_table(
        "room.room.",
        check={
            "temperature_c": later("Room temperature (°C)"),
            "liquid_depth_mm": later("Liquid depth at the ear (mm)"),
            "bubble_free": later("Free of bubbles"),
        },
        arithmetic={"depth_effect_percent": later("Change in SAR from a shallower liquid (%)")},
    ),
    **_table(
        "liquid.",
        arithmetic={"rows": "MHz, εr, σ (S/m)", "liquid": later("Liquid")},
        check={"temperature_c": later("Liquid temperature (°C)"), "age_s": later("Age when entered (s)")},
        label={"source": later("Source")},
    ),
    **_table("power.", arithmetic={"power_w": later("Forward power (W)")}),
    "surface": Fact("steering", later("Shape of the shell")),
}

FACTS = BENCH_FACTS | PLAN_FACTS | ENTRY_FACTS

# What a fact is a part of, by the start of its path. The longest that fits applies.
_WHOLES = {
    "probe": later("Probe"),
    "probe.conversions": later("Probe calibration"),
    "shell": later("Shell"),
    "shell.mesh": later("Mesh"),
    "shell.alignment": later("Alignment"),
    "holder": later("Holder"),
    "budget": later("Uncertainty budget"),
    "dipoles": later("Dipole"),
    "equipment": later("Equipment"),
    "practice": later("Practice"),
    "device": later("Device"),
    "exposures": later("Exposure"),
    "bands": later("Band"),
    "bands.modes": later("Mode"),
    "together": later("Sent together"),
    "omissions": later("Leave out"),
    "liquid": later("Liquid check"),
    "power": later("System check"),
}


def role_of(fact: str) -> Role:
    """A whole entry, added or removed, has the most far-reaching role among its fields."""
    if fact in FACTS:
        return FACTS[fact].role
    roles = {each.role for path, each in FACTS.items() if path.startswith(f"{fact}.")}
    return next(role for role in ("steering", "arithmetic", "check", "label", "setting") if role in roles)


def are_labels(differences: Iterable[Difference]) -> bool:
    return all(role_of(difference.fact) == "label" for difference in differences)


def fact_name(fact: str, keys: Sequence[str] = ()) -> str:
    first = fact.partition(".")[0]
    starts = [start for start in _WHOLES if f"{fact}.".startswith(f"{start}.")]
    whole = role_name(first) if first in ROLES else tr(_WHOLES[max(starts, key=len)]) if starts else ""
    if fact.startswith(("shell.alignment", "surface")):
        keys = [" ".join([section_name(section), *rest]) for section, *rest in map(str.split, keys)]
    elif fact.startswith(("probe.conversions", "dipoles")):
        keys = [f"{key} MHz" for key in keys]
    which = " ".join(filter(None, [whole, *map(translated_if_known, keys)]))
    return ": ".join(filter(None, [which, tr(FACTS[fact].title) if fact in FACTS else ""]))


def arithmetic_of(probe: Probe | None, job: Job) -> tuple[object, ...] | None:
    """All that turns this job's volts into SAR. None if the probe has no factor for it."""
    conversion = probe.conversion_at(job.signal.frequency_mhz) if probe else None
    own = [name for name in Probe.model_fields if role_of(f"probe.{name}") == "arithmetic" and name != "conversions"]
    return (conversion, job.dielectric, *(getattr(probe, name) for name in own)) if conversion else None
