"""What a system check found, and what it vouches for (practice)."""

from dataclasses import replace

from compliance.assessment.liquid_log import hours_between
from compliance.assessment.outcome import Outcome
from compliance.basics.exact import deviation_percent, exact
from compliance.facts.bench import AlignmentPoint, Bench
from compliance.history.index import History
from compliance.measurement.scan_findings import SCAN_CHECKS, scan_findings
from compliance.rules.editions import Bounds
from compliance.rules.limits import Finding, bounded, worst
from resources.text import tr


def system_finding(outcome: Outcome, of_liquid: dict[str, Finding]) -> Finding:
    practice = outcome.measurement.bench.practice
    bounds = Bounds(at_least=-practice.system_check_percent, at_most=practice.system_check_percent)
    deviation = system_deviation_percent(outcome)
    if deviation is None:
        return Finding(False, tr("no target or no forward power"), bounds.text("%"))
    faults = [
        replace(finding, value=f"{tr(SCAN_CHECKS[key])}: {finding.value}") if key in SCAN_CHECKS else finding
        for key, finding in (scan_findings(outcome.measurement) | of_liquid).items()
        if not finding.passed
    ]
    return worst([bounded(deviation, bounds, "%", 1), *faults])


def is_of_this_bench(history: History, check: Outcome, bench: Bench, as_entered: Bench) -> bool:
    """It vouches for one probe on one readout, and for the flat phantom as it was aligned then."""
    then = check.measurement.bench
    if (then.probe, then.readout) != (bench.probe, bench.readout):
        return False
    return _flat_alignment(history.bench_as_entered(check.measurement)) == _flat_alignment(as_entered)


def is_fresh(check: Outcome, bench: Bench, at_s: float) -> bool:
    return hours_between(check.result.continued_s, at_s) <= bench.practice.system_check_hours


def _flat_alignment(bench: Bench) -> list[AlignmentPoint]:
    return [point for point in bench.shell.alignment if point.section == "flat"]


def system_deviation_percent(outcome: Outcome) -> float | None:
    """From the dipole's target, at 1 W of forward power."""
    measurement = outcome.measurement
    dipoles = [d for d in measurement.bench.dipoles if d.frequency_mhz == outcome.job.signal.frequency_mhz]
    if not dipoles or not measurement.forward_power_w:
        return None
    per_watt = exact(outcome.sar_10g) / exact(measurement.forward_power_w)
    return float(deviation_percent(per_watt, dipoles[0].sar_10g_per_w))
