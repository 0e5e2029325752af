"""Where a test stands, as the step list and the status strip show it."""

import math

from compliance.assessment.assess import Assessment
from compliance.assessment.catalogue import Stage
from compliance.assessment.liquid_log import measured_s
from compliance.assessment.matrix import dipole_for
from compliance.assessment.system_checks import is_fresh
from compliance.schedule.preparations import liquid_expiry_s
from compliance.schedule.steps import CheckLiquid, Measure, Resolve, Step


def stage_is_done(assessment: Assessment, stage: Stage, current: Stage, now_s: float = -math.inf) -> bool:
    """The liquid and system checks count as done once every liquid that is still needed has had them."""
    if stage == "result":
        review = assessment.history.review
        return assessment.verdict == "complies" and not (review and review.decision == "rejected")
    first_checks = {"setup": "ambient_noise", "liquid": "liquid_tolerance", "system": "system_check"}
    if stage in first_checks:
        passed = stage != current and assessment.check(first_checks[stage]).status == "pass"
        return passed and not _has_run_out(assessment, stage, now_s)
    if stage == "multiband" and assessment.open_excess:
        return False
    statuses = {check.status for check in assessment.checks if check.stage == stage}
    return statuses <= {"pass"} and not any(need.owed and need.at_centre for need in assessment.needs)


def _has_run_out(assessment: Assessment, stage: Stage, now_s: float) -> bool:
    plan, bench = assessment.plan, assessment.bench
    if plan is None or bench is None or stage == "setup":
        return False
    bands = list(map(plan.band, assessment.bands_owed()))
    if stage == "liquid":
        return any((liquid_expiry_s(assessment, band.liquid) or 0) < now_s for band in bands)
    dipoles = ((band.liquid, dipole) for band in bands if (dipole := dipole_for(band, bench)))
    checks = (assessment.evidence.system_check(*each) for each in dipoles)
    return any(check and not is_fresh(check, bench, max(now_s, 0)) for check in checks)


def is_still_needed(assessment: Assessment, liquid: str) -> bool:
    plan = assessment.plan
    return plan is not None and any(plan.band(band).liquid == liquid for band in assessment.bands_owed())


def liquid_failures(assessment: Assessment, liquid: str) -> list[str]:
    """The keys of the rules that its latest check fails, by itself or against the check before it."""
    log = assessment.evidence.liquids
    if (check := log.opening(liquid)) is None:
        return []
    opened = (o for o in assessment.evidence.all if o.rests_on.get("liquid") == check.number)
    # One that only closes the work need not be fit to begin any.
    opens = is_still_needed(assessment, liquid) or any(opened)
    covered_mhz = [f for f in assessment.frequencies_to_check(liquid) if opens and log.verdict(check, f)]
    found = [log.check_findings(check, frequency_mhz, measured_s(check)) for frequency_mhz in covered_mhz]
    failed = [key for findings in found for key, finding in findings.items() if finding.passed is False]
    moved = (o for each in assessment.checks if each.key == "liquid_change" for o in each.offenders)
    if any(outcome.rests_on.get("closing_liquid") == check.number for outcome in moved):
        failed.append("liquid_change")
    return list(dict.fromkeys(failed))


def failed_liquid(assessment: Assessment) -> str:
    return next((name for name in assessment.liquids if liquid_failures(assessment, name)), "")


def liquid_in_use(assessment: Assessment, step: Step | None) -> str:
    """The one that the next step concerns, or else the last that was measured in."""
    wanted = step.job.liquid if isinstance(step, Measure) else step.liquid if isinstance(step, CheckLiquid) else ""
    if isinstance(step, Resolve) and step.check.stage == "liquid":
        wanted = failed_liquid(assessment)
    return wanted or assessment.history.liquid_in_place or ""
