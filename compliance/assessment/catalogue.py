"""Every check: what it is called, which page it belongs to, and what to do about it."""

from typing import Literal, NamedTuple

from compliance.measurement.scan_findings import SCAN_CHECKS
from resources.text import later

Stage = Literal["setup", "liquid", "system", "scan", "sweep", "multiband", "result"]
# Stated in the notice; our reading of it; or laboratory practice where its source is silent.
Basis = Literal["notice", "decision", "practice"]


class CheckKind(NamedTuple):
    stage: Stage
    basis: Basis
    title: str
    advice: str


_OTHER_SHELL = later("Enter the shell's figures from its certificate, or use a shell that meets them.")
_OTHER_PROBE = later("Enter the probe's certificate, or use a probe that meets the rule.")
_OTHER_HOLDER = later("Enter the holder's figures, or use a holder that meets them.")
_ADJUST_LIQUID = later("Adjust or replace the liquid, check it again, and repeat what was measured in it.")
_VOUCH = later("Set the handset up so, and confirm it in Setup.")

CATALOGUE = {
    "scope": CheckKind("setup", "notice", later("Frequency range"), later("Choose the amended edition.")),
    "room_temperature": CheckKind(
        "setup", "notice", later("Room temperature"), later("Bring the room into range, and record it again.")
    ),
    "liquid_temperature": CheckKind(
        "liquid", "notice", later("Liquid temperature"), later("Let the liquid settle, check it, and measure again.")
    ),
    "liquid_temperature_change": CheckKind(
        "liquid",
        "decision",
        later("Change in liquid temperature"),
        later("Let the liquid settle, check it, and measure again."),
    ),
    "liquid_change": CheckKind(
        "liquid",
        "decision",
        later("Change in liquid properties"),
        later("Make a closing check. If the liquid has moved too far, repeat what was measured in it."),
    ),
    "ambient_noise": CheckKind(
        "setup", "notice", later("Ambient noise"), later("Remove sources of RF, and scan with the handset off.")
    ),
    "reflections": CheckKind("setup", "decision", later("Reflections"), later("Enter the result of the lab's survey.")),
    "reflection_share": CheckKind(
        "result", "decision", later("Reflections"), later("Enter the lab's survey; move reflecting objects away.")
    ),
    "uncertainty": CheckKind(
        "setup", "notice", later("Expanded uncertainty"), later("Enter the lab's budget, or reduce its largest rows.")
    ),
    "shell_loss": CheckKind("setup", "notice", later("Shell: loss tangent"), _OTHER_SHELL),
    "shell_permittivity": CheckKind("setup", "notice", later("Shell: permittivity"), _OTHER_SHELL),
    "liquid_permittivity": CheckKind("liquid", "notice", later("Liquid permittivity"), _ADJUST_LIQUID),
    "liquid_conductivity": CheckKind("liquid", "notice", later("Liquid conductivity"), _ADJUST_LIQUID),
    "probe_lowest": CheckKind("setup", "notice", later("Probe: lowest reading"), _OTHER_PROBE),
    "probe_highest": CheckKind("setup", "notice", later("Probe: highest reading"), _OTHER_PROBE),
    "probe_tip": CheckKind("setup", "notice", later("Probe: tip diameter"), _OTHER_PROBE),
    "probe_linearity": CheckKind("setup", "notice", later("Probe: linearity"), _OTHER_PROBE),
    "positioning": CheckKind(
        "setup", "notice", later("Positioning accuracy"), later("Enter the positioner's accuracy, or improve it.")
    ),
    "alignment": CheckKind(
        "setup", "notice", later("Alignment points"), later("Teach three points far enough apart on each section.")
    ),
    "holder_tilt": CheckKind("setup", "notice", later("Holder: tilt error"), _OTHER_HOLDER),
    "holder_loss": CheckKind("setup", "notice", later("Holder: loss tangent"), _OTHER_HOLDER),
    "holder_permittivity": CheckKind("setup", "notice", later("Holder: permittivity"), _OTHER_HOLDER),
    "liquid_depth": CheckKind(
        "setup", "notice", later("Liquid depth"), later("Top the liquid up, and record it again.")
    ),
    "bubbles": CheckKind(
        "setup", "notice", later("Free of bubbles"), later("Remove the bubbles, and record it again.")
    ),
    "liquid_age": CheckKind(
        "liquid", "notice", later("Age of the liquid check"), later("Check the liquid, then measure.")
    ),
    "liquid_tolerance": CheckKind("liquid", "notice", later("Liquid within tolerance"), _ADJUST_LIQUID),
    "liquid_correction": CheckKind(
        "liquid", "decision", later("Liquid correction"), later("Check the liquid, then measure.")
    ),
    "makers_parts": CheckKind("setup", "notice", later("Maker's antenna, battery and accessories"), _VOUCH),
    "highest_power": CheckKind("setup", "notice", later("Voice and data at the highest power"), _VOUCH),
    "continuous_signal": CheckKind("setup", "notice", later("Continuous test signal"), _VOUCH),
    "states": CheckKind(
        "scan", "notice", later("States of use"), later("List every state; measure each, or justify leaving it out.")
    ),
    "positions": CheckKind(
        "scan", "notice", later("Sides, positions and faces"), later("Complete the matrix on the Scan page.")
    ),
    "frequencies": CheckKind("sweep", "decision", later("Further frequencies"), later("Run the frequency sweep.")),
    "antenna": CheckKind("scan", "notice", later("Retractable antenna"), later("Measure it extended and retracted.")),
    "limit": CheckKind(
        "result", "notice", later("SAR against the limit"), later("Complete the test, or lower the SAR.")
    ),
    "multiband": CheckKind(
        "multiband", "decision", later("Bands sent together"), later("Settle each condition on the Multi-band page.")
    ),
    "sam": CheckKind(
        "setup",
        "practice",
        later("Shell is the SAM"),
        later("Load the mesh of the lab's SAM shell, and declare it so."),
    ),
    "probe_calibration": CheckKind(
        "setup",
        "practice",
        later("Probe calibration"),
        later("Mount a probe that is in date and covers these frequencies, and load its certificate."),
    ),
    "system_check": CheckKind(
        "system",
        "practice",
        later("System check"),
        later("Check the dipole, its target, the power and the liquid; then measure again."),
    ),
    "transmission": CheckKind(
        "scan", "practice", later("Handset transmitting"), later("Confirm that it was transmitting, or measure again.")
    ),
    "volume_level": CheckKind(
        "multiband",
        "practice",
        later("Volume scan against the zoom scan"),
        later("Restore the handset's power and position, and measure again."),
    ),
    "drift": CheckKind(
        "scan",
        "practice",
        SCAN_CHECKS["drift"],
        later("Charge the battery, see that the handset transmits throughout, and measure again."),
    ),
    "zero": CheckKind("scan", "practice", SCAN_CHECKS["zero"], later("Measure again, with RF off during zeroing.")),
    "diodes": CheckKind(
        "scan", "practice", SCAN_CHECKS["diodes"], later("Check the probe's leads, and measure again.")
    ),
    "area_coverage": CheckKind(
        "scan",
        "practice",
        SCAN_CHECKS["area_coverage"],
        later("Check the travel, the alignment and the probe's size; measure again."),
    ),
    "zoom_grid": CheckKind(
        "scan", "practice", SCAN_CHECKS["zoom_grid"], later("Check the probe's reach; measure again.")
    ),
    "zoom_edge": CheckKind(
        "scan", "practice", SCAN_CHECKS["zoom_edge"], later("Check the probe's reach; measure again.")
    ),
    "probe_angle": CheckKind(
        "scan", "practice", SCAN_CHECKS["probe_angle"], later("Use a positioner that tilts the probe further.")
    ),
}
