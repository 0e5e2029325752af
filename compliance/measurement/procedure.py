"""One measurement by its strategy: reference point, the search for the peak, reference point again, result."""

import numpy as np

from compliance.basics.arrays import Floats, floats
from compliance.facts.job import Job
from compliance.facts.results import ScanResult
from compliance.measurement.first_screening.first_screening import FirstScreening
from compliance.measurement.full.full_scan import FullScan
from compliance.measurement.reference import (
    change_at_anchor,
    drift_pass,
    reference_pass,
    silent_at_first,
    zoom_level_percent,
)
from compliance.measurement.scan import Request, Scan, Setting
from compliance.measurement.screening.screen_scan import HandedOver, ScreenScan
from compliance.measurement.strategy import Strategy
from compliance.motion.route import ANGLE_MARGIN_DEG

# A longer wait between two readings is a break in the measurement, not part of it.
BREAK_S = 600.0
_SURVEY_LEAN_DEG = 25.0


def strategy_of(job: Job, has_area_scan: bool = False) -> Strategy:
    if job.aim is None:
        return FullScan() if job.strategy == "full" else FirstScreening()
    return HandedOver() if has_area_scan else ScreenScan()


def strategy_in(scan: Scan) -> Strategy:
    return strategy_of(scan.setting.job, bool(scan.passes_of("area")))


def next_pass(scan: Scan) -> Request | None:
    """None when the measurement is complete."""
    strategy = strategy_in(scan)
    if scan.setting.job.purpose == "ambient":
        return strategy.next_pass(scan)
    return reference_pass(scan, strategy.searches_for_reference) or strategy.next_pass(scan) or drift_pass(scan)


def result_of(scan: Scan) -> ScanResult:
    strategy = strategy_in(scan)
    values = strategy.values(scan)
    readings = [entry for scan_pass in scan.passes for entry in scan_pass.readings]
    times_s = floats([entry.time_s for entry in readings])
    waits_s = np.diff(times_s, prepend=times_s[0])
    temperatures_c = [entry.record.temperature_c for p in scan.field_passes() for entry in p.readings]
    samples = scan.samples_in(scan.field_passes())
    drift = change_at_anchor(scan, "drift") if scan.field_found else None
    return ScanResult(
        **values,
        unread_places_mm=strategy.unread_places_mm(scan),
        field_found=scan.field_found,
        drift_percent=drift.percent if drift else None,
        drift_noise_percent=drift.noise_percent if drift else None,
        zoom_level_percent=zoom_level_percent(scan),
        silent_at_first=silent_at_first(scan, strategy.surveyed_sar),
        diode_spans=tuple((float(part.min()), float(part.max())) for part in samples.sar_by_diode.T),
        lowest_reading=float(samples.sar.min()),
        noise_w_per_kg=scan.noise_w_per_kg,
        ceiling_10g=scan.ceiling_10g,
        temperatures_c=(min(temperatures_c), max(temperatures_c)),
        points=scan.points,
        bench_seconds=round(float(waits_s[waits_s <= BREAK_S].sum()), 3),
        seconds_by_role=_seconds_by_role(scan, np.where(waits_s <= BREAK_S, waits_s, 0)),
        continued_s=float(times_s[np.flatnonzero(waits_s > BREAK_S).max(initial=0)]),
    )


def _seconds_by_role(scan: Scan, waits_s: Floats) -> tuple[tuple[str, float], ...]:
    roles = np.array([each.started.role for each in scan.passes for _ in each.readings])
    return tuple((role, round(float(waits_s[roles == role].sum()), 1)) for role in dict.fromkeys(roles.tolist()))


def permitted_lean_deg(setting: Setting, request: Request) -> float:
    """Turning the wrist takes longer than the travel, so a screening turns it less."""
    if setting.job.aim is None or request.role == "zoom":
        return setting.rule.probe_angle_deg
    # The survey only looks for spots. All else keeps the permitted angle, though without the usual margin.
    surveying = (request.role, request.group) == ("screen", 0) and not setting.job.aim.for_the_value
    return setting.rule.probe_angle_deg + (_SURVEY_LEAN_DEG if surveying else ANGLE_MARGIN_DEG - 1)
