"""The rules on equipment (clause 2), for a bench at the frequencies that it is to measure."""

from collections.abc import Sequence
from datetime import date

from compliance.basics.errors import InputError
from compliance.dielectric.medium import wavelength_mm
from compliance.facts.base import SectionName
from compliance.facts.bench import Bench
from compliance.facts.job import Dielectric
from compliance.geometry.alignment import trusted_alignment
from compliance.history.index import History
from compliance.rules.editions import Bounds, Edition, Rule
from compliance.rules.limits import Finding, bounded, declared, worst
from compliance.rules.liquid import target
from resources.text import tr


def bench_findings(
    bench: Bench, edition: Edition, sections: Sequence[SectionName], frequencies_mhz: Sequence[float]
) -> dict[str, Finding]:
    probe, rules = bench.probe, edition.rules
    figures = {
        "shell_loss": (bench.shell.loss_tangent, ""),
        "shell_permittivity": (bench.shell.permittivity, ""),
        "probe_lowest": (probe.lowest_w_per_kg if probe else None, "W/kg"),
        "probe_highest": (probe.highest_w_per_kg if probe else None, "W/kg"),
        "probe_linearity": (probe.linearity_db if probe else None, "dB"),
        "positioning": (bench.positioner.accuracy_mm, "mm"),
        "holder_loss": (bench.holder.loss_tangent, ""),
        "holder_permittivity": (bench.holder.permittivity, ""),
        "holder_tilt": (bench.holder.tilt_error_deg, "°"),
    }
    findings = {
        key: worst([bounded(value, rules[key].at(frequency_mhz), unit) for frequency_mhz in frequencies_mhz])
        for key, (value, unit) in figures.items()
        if key in rules
    }
    # System checks are made on the flat phantom.
    used: list[SectionName] = [*sections, "flat"]
    findings["alignment"] = worst([alignment_finding(bench, section, rules["alignment"]) for section in used])
    if "probe_tip" in rules:
        findings["probe_tip"] = worst([tip_finding(bench, rules["probe_tip"], f, target(f)) for f in frequencies_mhz])
    if "reflections" in rules:
        findings["reflections"] = _reflections(bench.reflections_w_per_kg, rules["reflections"])
    if bench.readout.driver != "simulated" and set(used) != {"flat"}:
        findings["sam"] = declared(bench.shell.declared_sam and bench.shell.mesh is not None)
    return findings


def tip_finding(bench: Bench, rule: Rule, frequency_mhz: float, liquid: Dielectric) -> Finding:
    """2(3)b."""
    ruling = rule.at(frequency_mhz)
    parts = ruling.wavelength_parts
    bounds = Bounds(at_most=wavelength_mm(liquid, frequency_mhz) / parts) if parts else ruling
    return bounded(bench.probe.tip_diameter_mm if bench.probe else None, bounds, "mm")


def certificate_days(history: History, number: float, at_s: float) -> tuple[date, date]:
    """The day by the clock; and the latest that it had shown, lest setting it back make a certificate too new."""
    return history.moment(at_s).date(), history.moment(history.latest_time_s(number, at_s)).date()


def calibration_finding(bench: Bench, days: tuple[date, date], frequencies_mhz: Sequence[float]) -> Finding:
    probe, limit = bench.probe, tr("in date, with a ConvF for each frequency")
    if probe is None:
        return Finding(None, tr("not entered"), limit)
    missing = [f"{frequency:g}" for frequency in frequencies_mhz if probe.conversion_at(frequency) is None]
    if missing:
        return Finding(False, tr("no ConvF for {frequencies} MHz", frequencies=", ".join(missing)), limit)
    in_date = days[0] <= probe.valid_until and probe.calibrated_on <= days[1]
    return Finding(in_date, f"{probe.calibrated_on} – {probe.valid_until}", limit)


def alignment_finding(bench: Bench, section: SectionName, rule: Rule) -> Finding:
    """2(4)c."""
    if section not in bench.shell.sections:
        return Finding(None, tr("This bench has only a flat phantom."), rule.text("mm"))
    try:
        return bounded(trusted_alignment(bench.shell, section).spacing_mm, rule, "mm", 0)
    except InputError as error:
        taught = any(point.section == section for point in bench.shell.alignment)
        return Finding(False if taught else None, str(error), rule.text("mm"))


def _reflections(reflections_w_per_kg: float | None, rule: Rule) -> Finding:
    finding = bounded(reflections_w_per_kg, rule, "W/kg")
    if finding.passed is False and rule.relief:
        return Finding(
            True, tr("{value}, added to the uncertainty", value=finding.value), finding.limit, finding.severity
        )
    return finding
