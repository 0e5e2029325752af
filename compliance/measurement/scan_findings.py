"""The practice checks on one finished measurement."""

import math
from itertools import pairwise

from compliance.dosimetry.noise import FURTHEST_SIGMAS, REACH_SIGMAS, allowance
from compliance.dosimetry.scan_warnings import LEAST_SHELL_SHARE, WORST_MISFIT
from compliance.facts.job import Job
from compliance.facts.practice import Practice
from compliance.facts.probe import Probe
from compliance.facts.results import ScanResult, ZoomResult
from compliance.measurement.attempt import Measurement
from compliance.measurement.reference import Change, level_limit_percent
from compliance.motion.grids import GRADING, LENGTH_ALLOWANCE_MM, first_layer_limit_mm
from compliance.rules.exposures import DETECTION_LIMIT_W_PER_KG
from compliance.rules.limits import Finding
from resources.text import later, tr

SCAN_CHECKS = {
    "drift": later("Power drift"),
    "zero": later("Probe zero"),
    "diodes": later("Probe diodes"),
    "area_coverage": later("Area coverage"),
    "zoom_grid": later("Zoom grid"),
    "zoom_edge": later("Zoom edge"),
    "probe_angle": later("Probe angle"),
}
# Depths are stored to 0.1 µm.
_ROUNDING_MM = 1e-3
# Noise reaches about the detection limit; three times as far below zero is no longer noise.
_ZERO_FACTOR = 3
# For results that state no ceiling: no fault of shape or grid costs more than 3 dB.
_WORST_SHAPE_FACTOR = 2
# Somewhere in a handset's near field, each diode sees at least this share of the strongest one's highest reading.
_LEAST_DIODE_SHARE = 0.03


def failures_of(measurement: Measurement) -> list[str]:
    return [
        tr("{check}: {value} (needed: {limit})", check=tr(SCAN_CHECKS[key]), value=found.value, limit=found.limit)
        for key, found in scan_findings(measurement).items()
        if not found.passed
    ]


def scan_findings(measurement: Measurement) -> dict[str, Finding]:
    """By the keys of SCAN_CHECKS; a check that does not apply is left out."""
    job, result, probe, practice = (
        measurement.job,
        measurement.result,
        measurement.bench.probe,
        measurement.bench.practice,
    )
    if result is None or probe is None:
        return {}
    rule = practice.grid_rule(job.signal.frequency_mhz)
    findings = {"zero": _zero(result, probe)}
    if result.field_found and job.purpose != "ambient":
        findings["drift"] = _drift(result, probe, practice)
    # A dipole's field may truly miss one diode, and the system check has its target to go by.
    if job.purpose not in ("ambient", "system_check") and findings["zero"].passed:
        findings["diodes"] = _diodes(result, probe)
    if job.purpose != "ambient" and job.volume is None:
        findings["area_coverage"] = _coverage(result)
    if job.strategy == "screen":
        return findings
    if not result.zooms:
        return findings | {"zoom_grid": Finding(False, tr("no zoom scan"), tr("the grid table"))}
    angle_deg = max(zoom.probe_angle_deg for zoom in result.zooms)
    findings["probe_angle"] = Finding(
        angle_deg <= rule.probe_angle_deg,
        f"{angle_deg:.1f}°",
        f"≤ {rule.probe_angle_deg:g}°",
        angle_deg / rule.probe_angle_deg,
    )
    if job.purpose != "ambient":
        findings["zoom_edge"] = _edges(result)
        faults = (fault for zoom in result.zooms for fault in _grid_faults(job, zoom, result, probe, practice))
        step_mm = max(zoom.step_mm for zoom in result.zooms)
        findings["zoom_grid"] = next(
            faults, Finding(True, tr("{step:.1f} mm steps", step=step_mm), tr("the grid table"))
        )
        for key in ("probe_angle", "zoom_edge", "zoom_grid"):
            findings[key] = _if_it_matters(findings[key], _ceiling_10g(result) >= DETECTION_LIMIT_W_PER_KG)
    return findings


def _if_it_matters(finding: Finding, matters: bool) -> Finding:
    """It does not where even the failure would leave the result under the detection limit."""
    if matters or finding.passed:
        return finding
    return Finding(True, tr("not applied under the detection limit"), finding.limit)


def _ceiling_10g(result: ScanResult) -> float:
    if result.ceiling_10g is None:
        return _WORST_SHAPE_FACTOR * result.sar_10g
    return max(result.ceiling_10g, result.sar_10g)


def _noise_w_per_kg(result: ScanResult, probe: Probe) -> float:
    """Where the result does not say, noise is taken to reach the probe's stated limit."""
    return result.noise_w_per_kg or probe.lowest_w_per_kg / REACH_SIGMAS


def _zero(result: ScanResult, probe: Probe) -> Finding:
    lowest = result.lowest_reading
    allowed = -max(_ZERO_FACTOR * probe.lowest_w_per_kg, FURTHEST_SIGMAS * _noise_w_per_kg(result, probe))
    finding = Finding(lowest >= allowed, f"{lowest:.4f} W/kg", f"≥ {allowed:.3g} W/kg", -lowest)
    return _if_it_matters(finding, result.sar_10g - lowest >= DETECTION_LIMIT_W_PER_KG)


def _drift(result: ScanResult, probe: Probe, practice: Practice) -> Finding:
    limit = f"±{practice.drift_percent:g} %"
    if result.drift_percent is None:
        return Finding(False, tr("not measured"), limit)
    noise_percent = result.drift_noise_percent
    if noise_percent is None:
        noise_percent = 100 * probe.lowest_w_per_kg / max(result.peak_sar or 0, probe.lowest_w_per_kg)
    drift, value = Change(result.drift_percent, noise_percent), f"{result.drift_percent:+.2f} %"
    if drift.exceeds(practice.drift_percent) and drift.could_matter(result.sar_10g):
        return Finding(False, value, limit, abs(drift.percent))
    # What the source sent where the probe had already been is unknown, so this matters however low the result.
    if result.silent_at_first:
        return Finding(False, tr("the source was silent at first"), limit, 100)
    level, most_percent = Change(result.zoom_level_percent or 0), level_limit_percent(practice)
    if level.exceeds(most_percent) and level.could_matter(result.sar_10g):
        value = tr("zoom scan {change:+.0f} % against the area scan", change=level.percent)
        return Finding(False, value, f"±{most_percent:g} %", abs(level.percent))
    if drift.exceeds(practice.drift_percent):
        return _if_it_matters(Finding(False, value, limit), matters=False)
    if Change(drift.percent).exceeds(practice.drift_percent):
        return Finding(True, tr("{value}, which noise explains", value=value), limit, practice.drift_percent)
    return Finding(True, value, limit, abs(drift.percent))


def _diodes(result: ScanResult, probe: Probe) -> Finding:
    """A broken or reversed lead takes a third or more off every reading."""
    limit = tr("all three answer")
    noise = FURTHEST_SIGMAS * _noise_w_per_kg(result, probe) / math.sqrt(3)
    strongest = max((highest for _, highest in result.diode_spans), default=0)
    for axis, (lowest, highest) in zip("XYZ", result.diode_spans, strict=False):
        if lowest < -max(_ZERO_FACTOR * probe.lowest_w_per_kg, noise):
            finding = Finding(False, tr("diode {axis} reads below its zero", axis=axis), limit)
            return _if_it_matters(finding, result.sar_10g - 2 * lowest >= DETECTION_LIMIT_W_PER_KG)
        if highest < max(probe.lowest_w_per_kg, noise) < strongest * _LEAST_DIODE_SHARE:
            finding = Finding(False, tr("diode {axis} does not answer", axis=axis), limit)
            return _if_it_matters(finding, _WORST_SHAPE_FACTOR * _ceiling_10g(result) >= DETECTION_LIMIT_W_PER_KG)
    return Finding(True, limit, limit)


def _coverage(result: ScanResult) -> Finding:
    count, limit = len(result.unread_places_mm), tr("every point read")
    if not count:
        return Finding(True, tr("all read"), limit)
    x_mm, y_mm = result.unread_places_mm[count // 2]
    return Finding(
        False, tr("{count} points out of reach, round ({x:.0f}, {y:.0f}) mm", count=count, x=x_mm, y=y_mm), limit, count
    )


def _edges(result: ScanResult) -> Finding:
    limit = tr("every cube inside its scan")
    if result.unscanned_peaks_mm:
        x_mm, y_mm = result.unscanned_peaks_mm[0]
        return Finding(False, tr("the peak at ({x:.0f}, {y:.0f}) mm has no zoom scan", x=x_mm, y=y_mm), limit)
    if result.field_found and any(zoom.at_edge for zoom in result.zooms):
        return Finding(False, tr("a cube is at the edge"), limit)
    return Finding(True, tr("inside"), limit)


def _grid_faults(job: Job, zoom: ZoomResult, result: ScanResult, probe: Probe, practice: Practice) -> list[Finding]:
    rule = practice.grid_rule(job.signal.frequency_mhz)
    first_limit_mm = first_layer_limit_mm(rule, job.dielectric, job.signal.frequency_mhz)
    steps_mm = [deeper - shallower for shallower, deeper in pairwise(zoom.depths_mm)]
    uniform = max(steps_mm) <= rule.depth_step_mm + _ROUNDING_MM
    graded = steps_mm[0] <= rule.first_graded_step_mm + _ROUNDING_MM and all(
        step <= last * GRADING + _ROUNDING_MM for last, step in pairwise(steps_mm)
    )
    findings = [
        Finding(not zoom.unreachable_points, tr("{count} points out of reach", count=zoom.unreachable_points), "0"),
        Finding(
            zoom.depths_mm[0] <= first_limit_mm,
            tr("first layer at {depth:.2f} mm", depth=zoom.depths_mm[0]),
            f"≤ {first_limit_mm:.2f} mm",
        ),
    ]
    # A volume scan's steps are set by 5(4), and checked there.
    if job.volume is None:
        findings += [
            Finding(
                zoom.step_mm <= rule.zoom_step_mm + LENGTH_ALLOWANCE_MM,
                tr("{step:.1f} mm steps", step=zoom.step_mm),
                f"≤ {rule.zoom_step_mm:g} mm",
            ),
            Finding(
                zoom.edge_mm >= rule.zoom_edge_mm - LENGTH_ALLOWANCE_MM,
                tr("an edge of {edge:.1f} mm", edge=zoom.edge_mm),
                f"≥ {rule.zoom_edge_mm:g} mm",
            ),
            Finding(uniform or graded, tr("depth steps from {step:.1f} mm", step=steps_mm[0]), tr("the grid table")),
        ]
    # A result that states no noise has allowed nothing for it, so its shape counts only well above the probe's limit.
    if result.field_found and (result.noise_w_per_kg is not None or zoom.peak_sar >= 10 * probe.lowest_w_per_kg):
        findings.append(
            Finding(
                zoom.misfit <= WORST_MISFIT,
                tr("a reading {share:.0%} off its neighbours", share=zoom.misfit),
                f"≤ {WORST_MISFIT:.0%}",
            )
        )
        if job.volume is None:
            findings += _resolution_findings(zoom, practice, REACH_SIGMAS * (result.noise_w_per_kg or 0))
    return [finding for finding in findings if not finding.passed]


def _resolution_findings(zoom: ZoomResult, practice: Practice, noise_w_per_kg: float) -> list[Finding]:
    return [
        Finding(
            zoom.second_layer_ratio >= practice.second_layer_ratio,
            tr("second layer at {ratio:.0%} of the first", ratio=zoom.second_layer_ratio),
            f"≥ {practice.second_layer_ratio:.0%}",
        ),
        Finding(
            zoom.half_power_mm >= zoom.step_mm - LENGTH_ALLOWANCE_MM,
            tr("−3 dB within {distance:.1f} mm", distance=zoom.half_power_mm),
            f"≥ {zoom.step_mm:.1f} mm",
        ),
        Finding(
            zoom.peak_sar + allowance(noise_w_per_kg, zoom.peak_sar) >= LEAST_SHELL_SHARE * zoom.sar_1g,
            tr("SAR falls towards the shell, to {sar:.3f} W/kg", sar=zoom.peak_sar),
            f"≥ {LEAST_SHELL_SHARE * zoom.sar_1g:.3f} W/kg",
        ),
    ]
