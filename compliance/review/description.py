"""One measurement in a few lines."""

import math

from compliance.assessment.catalogue import CATALOGUE
from compliance.assessment.evidence import Evidence
from compliance.assessment.outcome import Outcome
from compliance.facts.names import job_name
from compliance.review.normalisation import normalisation_of
from compliance.rules.exposures import sar_text, upper_text
from compliance.rules.scaling import Scaling
from resources.text import tr


def describe(outcome: Outcome, evidence: Evidence) -> list[str]:
    """A few lines on one measurement: its values, what it fails, and what it superseded."""
    result = outcome.result
    measured, factor = sar_text(result.sar_10g), outcome.liquid_factor
    value = tr("Measured {sar} W/kg × {factor:.3f} for the liquid", sar=measured, factor=factor)
    lines = [job_name(outcome.job), f"{value} = {sar_text(outcome.unscaled_10g)}"]
    if outcome.job.strategy == "screen":
        upper = outcome.upper_10g
        lines[1] = tr("Screened, not measured in full. Estimate: {sar} W/kg", sar=sar_text(outcome.sar_10g))
        if upper is not None:
            lines.append(tr("Bound, with all corrections: {sar} W/kg", sar=upper_text(upper)))
    elif outcome.job.purpose == "system_check":
        found = normalisation_of(outcome)
        lines.append(
            tr(
                "At {power} forward, that is {sar} W/kg per W. Target {target}; deviation {deviation} ({allowed})",
                power=found.power,
                sar=found.per_watt,
                target=found.target,
                deviation=found.deviation.text,
                allowed=found.allowed,
            )
        )
    elif outcome.scaling.stated:
        lines.append(
            tr(
                "Scaled × {factor:.3f} ({why}) = {sar}, which the verdict uses",
                factor=outcome.scaling.factor,
                why=scaling_text(outcome.scaling),
                sar=sar_text(outcome.sar_10g),
            )
        )
    if result.drift_percent is not None:
        lines[0] += " · " + tr("drift {drift:+z.1f} %", drift=result.drift_percent)
    lines += [
        f"✕ {tr(CATALOGUE[key].title)}: {f.value} ({f.limit})"
        for key, f in outcome.findings.items()
        if f.passed is False
    ]
    if outcome.owed_because and not outcome.superseded:
        lines.append(tr("To be measured again: {reason}", reason=outcome.owed_because))
    for earlier in evidence.all:
        alike = earlier.superseded and earlier.job.signal.frequency_mhz == outcome.job.signal.frequency_mhz
        if alike and earlier.cell == outcome.cell and earlier.job.purpose == outcome.job.purpose:
            lines.append(
                tr("Superseded: {sar} W/kg ({reason})", sar=sar_text(earlier.sar_10g), reason=earlier.owed_because)
            )
    return lines


def value_text(outcome: Outcome, limit_w_per_kg: float = math.inf) -> str:
    """With all corrections. A screening gives its bound, or failing that an estimate that is marked as one."""
    if outcome.job.strategy != "screen":
        return sar_text(outcome.sar_10g, limit_w_per_kg)
    return f"~{sar_text(outcome.sar_10g)}" if outcome.upper_10g is None else upper_text(outcome.upper_10g)


def standing_text(outcome: Outcome) -> str:
    """Why its value does not simply count; empty if it does."""
    if outcome.superseded:
        return f"{tr('Superseded')}: {outcome.owed_because}"
    if outcome.owed_because:
        return tr("To be measured again: {reason}", reason=outcome.owed_because)
    failed = [tr(CATALOGUE[key].title) for key, finding in outcome.findings.items() if finding.passed is False]
    return tr("failed: {checks}", checks=", ".join(failed)) if failed else ""


def scaling_text(scaling: Scaling) -> str:
    parts = []
    if scaling.conducted_dbm is not None and scaling.tune_up_dbm is not None:
        parts.append(f"{scaling.conducted_dbm:g} → {scaling.tune_up_dbm:g} dBm")
    if scaling.highest_duty is not None:
        parts.append(tr("duty {tested:g} → {highest:g}", tested=scaling.tested_duty, highest=scaling.highest_duty))
    return ", ".join(parts) or tr("no figures for this mode")
