"""The steps within one measurement: its cube, its readings, and one reading's volts."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from compliance.assessment.outcome import Outcome
from compliance.basics.arrays import Floats, floats
from compliance.dielectric.medium import DENSITY_KG_PER_M3
from compliance.dosimetry.cube import EDGE_10G_MM
from compliance.dosimetry.probe_model import conversion_for, sar_by_diode
from compliance.facts.names import pass_name
from compliance.facts.records import Entry, Reading
from compliance.history.index import History
from compliance.measurement.attempt import Measurement
from compliance.measurement.scan import Pass, Scan
from compliance.review.links import Replay, Route, Source
from compliance.review.sheets import Cell, Line, Sheet, figure, figures
from compliance.review.trace.rung import Rung
from compliance.rules.exposures import sar_text, upper_text
from resources.text import tr


class Point(NamedTuple):
    entry: Entry[Reading]
    scan_pass: Pass
    # Of each diode.
    sar: Floats
    fitted: float | None


def cube_rung(outcome: Outcome, route: Route) -> Rung:
    result = outcome.result
    if outcome.job.strategy == "screen":
        return _screening_rung(outcome)
    zoom = result.zooms[min(route.peak or 0, len(result.zooms) - 1)]
    facts: list[Line] = [
        ("10 g", Cell(f"{sar_text(zoom.sar_10g)} W/kg", strong=True)),
        ("1 g", f"{sar_text(zoom.sar_1g)} W/kg"),
        (tr("Highest at the shell"), f"{sar_text(zoom.peak_sar)} W/kg"),
        (tr("Centre of the cube's face (mm)"), figures(zoom.face_mm, "z.1f")),
        (tr("Cube at the scan's edge"), Cell(tr("yes"), passed=False) if zoom.at_edge else tr("no")),
        (tr("Half-power distance (mm)"), f"{zoom.half_power_mm:.1f}"),
        (tr("Second layer against the first"), f"{zoom.second_layer_ratio:.0%}"),
    ]
    peaks = [
        (
            str(place + 1),
            figures(each.face_mm[:2], "z.1f"),
            Cell(sar_text(each.sar_10g), replace(route, level="cube", peak=place, reading=None)),
        )
        for place, each in enumerate(result.zooms)
    ]
    choice = [Sheet("", (tr("Peak"), "x, y (mm)", "W/kg"), peaks, route.peak)] * (len(peaks) > 1)
    explanation = tr(
        "The fitted field is averaged over a cube of {edge:.1f} mm on the shell, placed where the average is highest. "
        "Of several peaks, the highest counts.",
        edge=EDGE_10G_MM,
    )
    value = f"{sar_text(result.sar_10g)} W/kg"
    return Rung("cube", tr("10 g cube"), value, explanation, (*choice, Sheet("", None, facts)))


def _screening_rung(outcome: Outcome) -> Rung:
    result = outcome.result
    upper = None if outcome.upper_10g is None else result.upper_10g
    bound, estimate = tr("none") if upper is None else f"{upper_text(upper)} W/kg", f"~{sar_text(result.sar_10g)} W/kg"
    facts: list[Line] = [
        (tr("Bound"), Cell(bound, strong=True)),
        (tr("Estimate"), estimate),
        (tr("At least"), figure(result.lower_10g, ".3f", "W/kg")),
        (tr("Hot spot (mm)"), figures(result.hot_spot_mm, "z.1f")),
    ]
    explanation = tr("Screened only: no zoom scan was made. Its bound is used, and it never supplies a reported value.")
    return Rung("cube", tr("Screening"), estimate if upper is None else bound, explanation, (Sheet("", None, facts),))


def zoom_group(scan: Scan, peak: int | None) -> int | None:
    groups = [group for group in scan.zoom_groups if scan.evaluation(group)]
    return groups[peak] if peak is not None and peak < len(groups) else None


def peak_of_reading(scan: Scan, reading: int, otherwise: int | None) -> int | None:
    """That of the zoom scan which the reading belongs to, if the measurement has peaks yet."""
    for peak in range(len(scan.zoom_groups) if otherwise is not None else 0):
        group = zoom_group(scan, peak)
        if any(entry.number == reading for each in scan.passes if _is_of(each, group) for entry in each.readings):
            return peak
    return otherwise


def points_of(scan: Scan, group: int | None) -> list[Point]:
    """Every reading of the field, with the fit at those of one zoom scan."""
    fit = scan.evaluation(group) if group is not None else None
    fitted = (
        dict(zip(map(tuple, fit.points_mm.tolist()), fit.volume.at(fit.coordinates_mm), strict=True)) if fit else {}
    )
    return [
        Point(entry, each, sar, fitted.get(entry.record.sensor_mm) if _is_of(each, group) else None)
        for each in scan.field_passes()
        for entry, sar in zip(each.readings, scan.samples_in([each]).sar_by_diode, strict=True)
    ]


def point_meant(points: list[Point], reading: int | None) -> Point | None:
    """Unless one is named, the highest that the fit rests on."""
    named = (point for point in points if point.entry.number == reading)
    return next(named, None) or max(points, key=lambda each: (each.fitted is not None, each.sar.sum()), default=None)


def scan_rung(measurement: Measurement, points: list[Point], route: Route) -> Rung:
    result, facts = measurement.result, list[Line]()
    if result and result.zooms:
        zoom = result.zooms[min(route.peak or 0, len(result.zooms) - 1)]
        grid = tr(
            "{edge:.0f} mm wide in steps of {step:.1f} mm; {count} layers from {first:.1f} mm",
            edge=zoom.edge_mm,
            step=zoom.step_mm,
            count=len(zoom.depths_mm),
            first=min(zoom.depths_mm),
        )
        facts.append((pass_name("zoom", route.peak or 0), grid))
    if result:
        facts.append((tr("Power drift"), figure(result.drift_percent, "+z.1f", "%")))
    facts.append(("", Cell(tr("All its maps and checks"), Replay(measurement.number))))
    lines = [
        (
            pass_name(each.scan_pass.started.role, each.scan_pass.started.group),
            figures(each.entry.record.sensor_mm, "z.1f"),
            Cell(f"{each.sar.sum():z.4f}", replace(route, level="volts", reading=each.entry.number)),
            "" if each.fitted is None else f"{each.fitted:.4f}",
        )
        for each in points
    ]
    chosen = next((place for place, each in enumerate(points) if each.entry.number == route.reading), None)
    readings = Sheet("", (tr("Step"), "x, y, z (mm)", "W/kg", tr("Fit")), lines, chosen)
    explanation = tr("A field is fitted to the zoom scan's readings, and carried on to the shell.")
    if not (result and result.zooms):
        explanation = tr("The readings, in the order in which they were taken.")
    count = tr("{count} points", count=len(points))
    return Rung("scan", tr("Scan"), count, explanation, (Sheet("", None, facts), readings))


def volts_rung(history: History, measurement: Measurement, scan: Scan, point: Point) -> Rung:
    probe, job, reading = scan.setting.probe, scan.setting.job, point.entry.record
    conversion, sigma = conversion_for(probe, job.signal.frequency_mhz), job.dielectric.conductivity_s_per_m
    volts, certificate = floats(reading.volts), Source("probe", measurement.number)
    net_v = volts - point.scan_pass.offsets_v
    # The steps are read off the probe's own equation, as it runs far from the shell.
    unbounded = sar_by_diode(net_v[None], floats([np.inf]), probe, job.signal, job.dielectric)[0]
    squared = unbounded * DENSITY_KG_PER_M3 / sigma
    boundary = float(unbounded.sum() / point.sar.sum()) if point.sar.sum() else 1.0

    def line(name: str, values: object, form: str, link: Source | None = None) -> Line:
        return name, *(Cell(f"{value:z{form}}", link) for value in np.asarray(values))

    lines = [
        line(tr("Read (µV)"), volts * 1e6, ".1f"),
        line(tr("Zero (µV)"), point.scan_pass.offsets_v * 1e6, ".1f"),
        line("U (µV)", net_v * 1e6, ".1f"),
        line("DCP (mV)", probe.dcp_mv, "g", certificate),
        line("V (µV)", squared * floats(probe.norm_uv) * floats(conversion.conv_f), ".1f"),
        line("Norm (µV/(V/m)²)", probe.norm_uv, "g", certificate),
        line("ConvF", conversion.conv_f, "g", certificate),
        line("E² (V²/m²)", squared, ".2f"),
        line("SAR (W/kg)", point.sar, ".4f"),
    ]
    facts: list[Line] = [
        ("SAR", Cell(f"{point.sar.sum():z.4f} W/kg", strong=True)),
        (tr("Duty"), figure(job.signal.duty_factor)),
        ("σ", Cell(f"{sigma:.4f} S/m", Source("liquids", measurement.number) if job.liquid else None)),
        ("ρ", f"{DENSITY_KG_PER_M3:g} kg/m³"),
        (tr("Boundary effect"), f"÷ {boundary:.4f}"),
        (tr("Step"), pass_name(point.scan_pass.started.role, point.scan_pass.started.group)),
        ("x, y, z (mm)", figures(reading.sensor_mm, "z.2f")),
        (tr("Liquid temperature (°C)"), f"{reading.temperature_c:.2f}"),
        (tr("Time"), f"{history.moment(point.entry.time_s):%Y-%m-%d %H:%M:%S}"),
    ]
    explanation = tr(
        "For each diode, U is the reading less its zero, V = U + U² / (duty × DCP) and E² = V / (Norm × ConvF). "
        "SAR is σE² / ρ, added over the diodes and freed of the boundary effect."
    )
    sheets = Sheet("", (tr("Diode"), "X", "Y", "Z"), lines), Sheet("", None, facts)
    return Rung("volts", tr("Raw volts"), f"{figures((volts * 1e3).tolist(), 'z.2f')} mV", explanation, sheets)


def _is_of(scan_pass: Pass, group: int | None) -> bool:
    return (scan_pass.started.role, scan_pass.started.group) == ("zoom", group)
