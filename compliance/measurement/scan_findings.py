"""The practice checks on one finished measurement."""

from itertools import pairwise

from compliance.basics.exact import exact
from compliance.dosimetry.scan_warnings import LEAST_SHELL_SHARE, WORST_MISFIT
from compliance.facts.job import Job
from compliance.facts.practice import Practice
from compliance.facts.probe import Probe
from compliance.facts.results import ScanResult, ZoomResult
from compliance.measurement.attempt import Measurement
from compliance.motion.grids import GRADING, LENGTH_ALLOWANCE_MM, first_layer_limit_mm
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
    lowest_allowed = -_ZERO_FACTOR * probe.lowest_w_per_kg
    findings = {
        "zero": Finding(
            result.lowest_reading >= lowest_allowed,
            f"{result.lowest_reading:.4f} W/kg",
            f"≥ {lowest_allowed:g} W/kg",
            -result.lowest_reading,
        )
    }
    if result.field_found and job.purpose != "ambient":
        findings["drift"] = _drift(result, practice)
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
    return findings


def _drift(result: ScanResult, practice: Practice) -> Finding:
    drift, level, limit = result.drift_percent, result.zoom_level_percent, f"±{practice.drift_percent:g} %"
    if drift is None:
        return Finding(False, tr("not measured"), limit)
    steady = abs(exact(drift)) <= exact(practice.drift_percent)
    if steady and result.silent_at_first:
        return Finding(False, tr("the source was silent at first"), limit, 100)
    # Twice the limit, which leaves room for interpolating the zoom scan.
    if steady and level is not None and abs(level) > 2 * practice.drift_percent:
        value = tr("zoom scan {change:+.0f} % against the area scan", change=level)
        return Finding(False, value, f"±{2 * practice.drift_percent:g} %", abs(level))
    return Finding(steady, f"{drift:+.2f} %", limit, abs(drift))


def _diodes(result: ScanResult, probe: Probe) -> Finding:
    """A broken or reversed lead takes a third or more off every reading."""
    limit = tr("all three answer")
    strongest = max((highest for _, highest in result.diode_spans), default=0)
    for axis, (lowest, highest) in zip("XYZ", result.diode_spans, strict=False):
        if lowest < -_ZERO_FACTOR * probe.lowest_w_per_kg:
            return Finding(False, tr("diode {axis} reads below its zero", axis=axis), limit)
        if highest < probe.lowest_w_per_kg < strongest * _LEAST_DIODE_SHARE:
            return Finding(False, tr("diode {axis} does not answer", axis=axis), limit)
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
    if zoom.peak_sar >= 10 * probe.lowest_w_per_kg and result.field_found:
        findings.append(
            Finding(
                zoom.misfit <= WORST_MISFIT,
                tr("a reading {share:.0%} off its neighbours", share=zoom.misfit),
                f"≤ {WORST_MISFIT:.0%}",
            )
        )
        if job.volume is None:
            findings += _resolution_findings(zoom, practice)
    return [finding for finding in findings if not finding.passed]


def _resolution_findings(zoom: ZoomResult, practice: Practice) -> list[Finding]:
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
            zoom.peak_sar >= LEAST_SHELL_SHARE * zoom.sar_1g,
            tr("SAR falls towards the shell, to {sar:.3f} W/kg", sar=zoom.peak_sar),
            f"≥ {LEAST_SHELL_SHARE * zoom.sar_1g:.3f} W/kg",
        ),
    ]
