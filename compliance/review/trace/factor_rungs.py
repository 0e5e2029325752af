"""The steps between a measurement's 10 g value and what is made of it: liquid, scaling, a system check's target."""

from compliance.assessment.assess import Assessment
from compliance.assessment.liquid_log import measured_s
from compliance.assessment.outcome import Outcome
from compliance.review.links import Source
from compliance.review.normalisation import normalisation_of
from compliance.review.sheets import Cell, Line, Sheet, figure, judged
from compliance.review.trace.rung import Rung
from compliance.rules.exposures import sar_text, upper_text
from compliance.rules.liquid import target
from resources.text import tr


def system_rung(check: Outcome) -> Rung:
    found, finding = normalisation_of(check), check.findings["system_check"]
    dipole = f"{check.job.signal.frequency_mhz:g} MHz {found.dipole.serial if found.dipole else ''}".strip()
    facts: list[Line] = [
        (tr("10 g value, corrected for the liquid"), f"{sar_text(check.sar_10g)} W/kg"),
        (tr("Forward power"), found.power),
        (tr("Normalised to 1 W (W/kg)"), found.per_watt),
        (tr("10 g target (W/kg per W)"), Cell(found.target, Source("equipment", check.number))),
        (tr("Deviation"), found.deviation._replace(strong=True)),
        (tr("Allowed"), found.allowed),
        (tr("Dipole"), dipole),
        (tr("Spacing (mm)"), figure(check.job.gap_mm or None)),
    ]
    if found.deviation.passed and not finding.passed:
        facts.append((tr("It fails on another count"), judged(finding)))
    explanation = tr("The value is divided by the forward power, and held against the dipole's target for 1 W.")
    return Rung("system", tr("System check"), found.deviation.text, explanation, (Sheet("", None, facts),))


def scaling_rung(outcome: Outcome) -> Rung:
    scaling, source = outcome.scaling, Source("power")
    before, after = _values(outcome)[1:]
    facts: list[Line] = [(tr("After the liquid correction"), before)]
    if scaling.stated:
        explanation = tr("The value is raised to the maker's maximum power and duty. It is never lowered.")
        facts += [
            (tr("Conducted (dBm)"), Cell(figure(scaling.conducted_dbm), source)),
            (tr("Tune-up limit (dBm)"), Cell(figure(scaling.tune_up_dbm), source)),
            (tr("Factor for the power"), f"× {scaling.for_power:.4f}"),
            (tr("Duty"), Cell(figure(scaling.tested_duty), source)),
            (tr("Highest duty"), Cell(figure(scaling.highest_duty), source)),
            (tr("Factor for the duty"), f"× {scaling.for_duty:.4f}"),
        ]
    else:
        explanation = tr(
            "The plan gives this mode no tune-up limit or highest duty, so the value is this sample's own."
        )
    facts.append((tr("Scaled"), Cell(after, strong=True)))
    title = f"{tr('Scaling')} × {scaling.factor:.3f}"
    return Rung("scaling", title, after, explanation, (Sheet("", None, facts),))


def liquid_rung(assessment: Assessment, outcome: Outcome) -> Rung:
    verdict, log, history = outcome.liquid, assessment.evidence.liquids, assessment.history
    before, after, _ = _values(outcome)
    facts: list[Line] = [(tr("Measured"), before)]
    explanation = tr("No liquid check goes with this measurement, so nothing is corrected.")
    sheets = []
    if verdict is not None:
        explanation = tr("3(1)c: no correction is called for, since the liquid is close enough to its target.")
        if assessment.edition.correction_beyond_percent is None:
            explanation = tr("This edition makes no correction for the liquid.")
        elif verdict.correction_in_play:
            explanation = tr(
                "3(1)c: a value that the liquid makes too low is raised; one that it makes too high stays."
            )
        facts.append((tr("Error in SAR from the liquid (ΔSAR)"), f"{verdict.delta_sar_percent:+z.2f} %"))
        wanted = target(verdict.frequency_mhz)
        lines: list[Line] = [(tr("Target"), f"{wanted.permittivity:.2f}", "", f"{wanted.conductivity_s_per_m:.3f}", "")]
        checks = log.opening(outcome.job.liquid, outcome.number), log.closing(outcome.measurement)
        for name, check in zip((tr("Checked before"), tr("Checked after")), checks, strict=True):
            if check and (then := log.verdict(check, verdict.frequency_mhz)):
                found, (one, other) = then.dielectric, (judged(each, False) for each in then.findings.values())
                when = Cell(f"{name}: {history.minute(measured_s(check))}", Source("liquids", check.number))
                lines.append((when, f"{found.permittivity:.2f}", one, f"{found.conductivity_s_per_m:.3f}", other))
        headers = "", "εr", tr("Deviation"), "σ (S/m)", tr("Deviation")
        sheets.append(Sheet(f"{outcome.job.liquid}, {verdict.frequency_mhz:g} MHz", headers, lines))
    factor = _liquid_factor(outcome)
    facts += [(tr("Factor"), f"× {factor:.4f}"), (tr("Corrected"), Cell(after, strong=True))]
    if verdict is not None and verdict.correction_in_play and _bound(outcome) is None:
        facts.append((tr("If 3(1)c is read the other way"), f"× {verdict.other_factor:.4f}"))
    elif factor != outcome.liquid_factor:
        explanation = tr("A bound must hold however 3(1)c is read, so it takes the larger of the two factors.")
    title = f"{tr('Liquid correction')} × {factor:.3f}"
    return Rung("liquid", title, after, explanation, (Sheet("", None, facts), *sheets))


def _bound(outcome: Outcome) -> float | None:
    """A screening's, as measured."""
    return outcome.result.upper_10g if outcome.job.strategy == "screen" and outcome.upper_10g is not None else None


def _liquid_factor(outcome: Outcome) -> float:
    other = outcome.liquid.other_factor if outcome.liquid and _bound(outcome) is not None else 1
    return max(outcome.liquid_factor, other)


def _values(outcome: Outcome) -> list[str]:
    """As measured, corrected and scaled. Of a screening these are its bound, or failing that its estimate."""
    bound, liquid = _bound(outcome), _liquid_factor(outcome)
    factors = 1, liquid, liquid * outcome.scaling.factor
    if bound is not None:
        return [f"{upper_text(bound * factor)} W/kg" for factor in factors]
    mark = "~" * (outcome.job.strategy == "screen")
    return [f"{mark}{sar_text(outcome.result.sar_10g * factor)} W/kg" for factor in factors]
