"""In a few words: how a liquid stands, and why a check that is about to be recorded would fail."""

from collections.abc import Sequence

from app.screens.models.standing import Standing
from compliance.assessment.catalogue import CATALOGUE
from compliance.assessment.liquid_log import HOUR_S
from compliance.facts.base import Triple
from compliance.facts.names import duration_text
from compliance.rules.editions import Edition
from compliance.rules.liquid import liquid_at
from compliance.schedule.preparations import liquid_expiry_s
from compliance.schedule.stages import is_still_needed
from compliance.schedule.steps import CheckLiquid
from resources.text import tr
from widgets.theme import MARKS, Tone


def validity_of(standing: Standing, liquid: str, now_s: float) -> tuple[str, Tone]:
    expiry_s, step = liquid_expiry_s(standing.assessment, liquid), standing.step
    if expiry_s is None:
        return tr("not checked"), "quiet"
    if standing.liquid_failures.get(liquid):
        return f"{MARKS['bad']} {tr('Failed')}", "bad"
    if isinstance(step, CheckLiquid) and step.liquid == liquid and (step.why == "closing" or expiry_s > now_s):
        return tr("a check is due"), "warning"
    if not is_still_needed(standing.assessment, liquid):
        return tr("nothing more is to be measured in it"), "quiet"
    if (left_s := expiry_s - now_s) <= 0:
        return tr("expired"), "warning"
    return tr("valid for {time} more", time=duration_text(left_s)), "warning" if left_s < HOUR_S else "good"


def forewarning(
    edition: Edition, temperature_c: object, rows: tuple[Triple, ...], frequencies_mhz: Sequence[float]
) -> str:
    """Empty if nothing is out of range. The row at fault may be scrolled out of sight."""
    rule = edition.rules.get("liquid_temperature")
    if rule is not None and isinstance(temperature_c, int | float) and not rule.allows(temperature_c):
        return tr("The liquid must be at {range}, so this check would fail.", range=rule.text("°C"))
    for frequency_mhz in frequencies_mhz:
        verdict = liquid_at(rows, frequency_mhz, edition.name)
        for key, finding in verdict.findings.items() if verdict else ():
            if finding.passed is False:
                return tr(
                    "{check} at {frequency:g} MHz is {value}, outside {limit}. Look for a slip before you record it.",
                    check=tr(CATALOGUE[key].title),
                    frequency=frequency_mhz,
                    value=finding.value,
                    limit=finding.limit,
                )
    return ""
