"""One measurement in a few lines."""

from compliance.assessment.catalogue import CATALOGUE
from compliance.assessment.evidence import Evidence
from compliance.assessment.outcome import Outcome
from compliance.facts.names import job_name
from compliance.rules.exposures import sar_text
from resources.text import tr


def describe(outcome: Outcome, evidence: Evidence) -> list[str]:
    """A few lines on one measurement: its values, what it fails, and what it superseded."""
    result = outcome.result
    value = tr("Measured {sar} W/kg × {factor:.3f} for the liquid", sar=sar_text(result.sar_10g), factor=outcome.factor)
    lines = [job_name(outcome.job), f"{value} = {sar_text(outcome.sar_10g)}"]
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
        alike = earlier.cell == outcome.cell and earlier.job.signal.frequency_mhz == outcome.job.signal.frequency_mhz
        if alike and earlier.superseded and earlier.job.purpose == outcome.job.purpose:
            lines.append(
                tr("Superseded: {sar} W/kg ({reason})", sar=sar_text(earlier.sar_10g), reason=earlier.owed_because)
            )
    return lines
