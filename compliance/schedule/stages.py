"""Where a test stands, as the step list and the status strip show it."""

from compliance.assessment.assess import Assessment
from compliance.assessment.catalogue import Stage
from compliance.assessment.liquid_log import measured_s
from compliance.schedule.steps import CheckLiquid, Measure, Step


def stage_is_done(assessment: Assessment, stage: Stage, current: Stage) -> bool:
    """The liquid and system checks count as done once every liquid that is still needed has had them."""
    if stage == "result":
        return assessment.verdict == "complies"
    first_checks = {"setup": "ambient_noise", "liquid": "liquid_tolerance", "system": "system_check"}
    if stage in first_checks:
        return stage != current and assessment.check(first_checks[stage]).status == "pass"
    if stage == "multiband" and assessment.open_excess:
        return False
    statuses = {check.status for check in assessment.checks if check.stage == stage}
    return statuses <= {"pass"} and not any(need.owed and need.at_centre for need in assessment.needs)


def liquid_failures(assessment: Assessment, liquid: str) -> list[str]:
    """The keys of the rules that its latest check fails, by itself or against the check before it."""
    log = assessment.evidence.liquids
    if (check := log.opening(liquid)) is None:
        return []
    covered_mhz = (f for f in assessment.frequencies_to_check(liquid) if log.verdict(check, f))
    found = [log.check_findings(check, frequency_mhz, measured_s(check)) for frequency_mhz in covered_mhz]
    failed = [key for findings in found for key, finding in findings.items() if finding.passed is False]
    moved = (o for each in assessment.checks if each.key == "liquid_change" for o in each.offenders)
    if any(outcome.rests_on.get("closing_liquid") == check.number for outcome in moved):
        failed.append("liquid_change")
    return list(dict.fromkeys(failed))


def liquid_in_use(assessment: Assessment, step: Step | None) -> str:
    """The one that the next step concerns, or else the last that was measured in."""
    wanted = step.job.liquid if isinstance(step, Measure) else step.liquid if isinstance(step, CheckLiquid) else ""
    used = (each.job.liquid for each in reversed(assessment.history.measurements.values()))
    return wanted or next(filter(None, used), "")
