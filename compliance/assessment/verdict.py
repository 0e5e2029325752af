"""The checks of a test, or of some of its exposures, and the verdict that they give."""

from dataclasses import replace
from typing import Protocol

from compliance.assessment.checks import Check, CheckList
from compliance.assessment.evidence import Evidence
from compliance.assessment.exposure_result import ExposureResult, nearest_its_limit
from compliance.assessment.plan_findings import coverage_findings, plan_findings
from compliance.assessment.prospects import Prospects
from compliance.assessment.tally import Runs
from compliance.basics.exact import exact
from compliance.facts import records
from compliance.facts.base import Verdict
from compliance.facts.bench import Bench
from compliance.facts.names import exposure_name
from compliance.facts.plan import Omission, Plan
from compliance.history.index import History
from compliance.rules.editions import Bounds, Edition
from compliance.rules.exposures import sar_text
from compliance.rules.limits import Finding, bounded
from compliance.rules.uncertainty import Uncertainty
from resources.text import tr

_ALWAYS_EXPECTED = (
    "probe_calibration",
    "system_check",
    "transmission",
    "zero",
    "diodes",
    "area_coverage",
    "zoom_grid",
    "zoom_edge",
    "probe_angle",
)


class Kept:
    """What the checks of one assessment leave for those whose evidence goes on from its own."""

    def __init__(self, plan: Plan | None, edition: Edition) -> None:
        self.of_plan = plan_findings(plan, edition) if plan else {}
        self.runs, self.prospects = Runs(), Prospects(edition)


class Grounds(Protocol):
    """What all of a test's exposures share."""

    history: History
    plan: Plan | None
    bench: Bench | None
    edition: Edition
    evidence: Evidence
    omissions: list[Omission]
    uncertainty: Uncertainty | None
    results: list[ExposureResult]
    kept: Kept

    @property
    def reflections_w_per_kg(self) -> float | None: ...


def verdict_by(checks: list[Check], planned: bool) -> Verdict:
    failed = {check.key for check in checks if check.status == "fail"}
    if failed:
        return "exceeds" if failed == {"limit"} else "invalid"
    return "complies" if planned and all(check.status == "pass" for check in checks) else "incomplete"


def checks_of(test: Grounds, results: list[ExposureResult]) -> list[Check]:
    plan, edition, history = test.plan, test.edition, test.history
    checks = CheckList(edition, {e.record.check: e.record.reason for e in history.all(records.CheckOverridden)})
    relied_on = [outcome for result in results for outcome in result.relied_on]
    combinations = [each for result in results for each in result.combinations]
    owed = list(dict.fromkeys(band for result in results for band in result.bands_owed))
    checks.add_tallies(test.kept.runs.of(relied_on))
    if plan is not None:
        checks.add(test.kept.of_plan, required_first=True)
        needs = [need for result in results for need in result.needs]
        coverage = coverage_findings(plan, test.omissions, needs, combinations)
        checks.add({key: finding for key, finding in coverage.items() if key in edition.rules})
        checks.add({"uncertainty": _uncertainty_finding(test)}, required_first=True)
        if "reflection_share" in edition.rules:
            checks.add({"reflection_share": _reflection_share(test)})
        if test.bench is not None and owed:
            sections = [section for result in results if result.bands_owed for section in result.exposure.sections]
            checks.add_tallies(test.kept.prospects.of(history, test.evidence, sections, owed))
    nearest = nearest_its_limit(results)
    finished = plan is not None and not owed and all(each.settled for each in combinations)
    place = exposure_name(nearest.exposure.name) if len(test.results) > 1 else ""
    checks.add({"limit": _limit_finding(nearest, finished)}, place)
    any_field = owed or any(outcome.result.field_found for outcome in relied_on)
    return checks.gather([*_ALWAYS_EXPECTED, *(["drift"] if any_field else [])])


def _limit_finding(result: ExposureResult, finished: bool) -> Finding:
    reported, limit = result.reported_sar_10g, result.exposure.limit_w_per_kg
    finding = bounded(reported, Bounds(at_most=limit), "W/kg", 3)
    value = "–" if reported is None else f"{sar_text(reported, limit)} W/kg"
    return replace(finding, value=value, passed=finding.passed if finished or result.exceeds else None)


def _uncertainty_finding(test: Grounds) -> Finding:
    rule, uncertainty = test.edition.rules["uncertainty"], test.uncertainty
    finding = bounded(uncertainty.expanded_percent if uncertainty else None, rule, "%", 1)
    if uncertainty and finding.passed is False and rule.relief:
        factor = uncertainty.raising_factor
        value = tr("{value}, so the result is raised × {factor:.3f}", value=finding.value, factor=factor)
        return Finding(True, value, finding.limit)
    return finding


def _reflection_share(test: Grounds) -> Finding:
    """Decision: the original edition's "measured SAR" is the highest value, known only at the end."""
    rule, reflections = test.edition.rules["reflection_share"], test.reflections_w_per_kg
    highest = nearest_its_limit(test.results).highest_sar_10g
    if reflections is None or not highest or any(result.bands_owed for result in test.results):
        return Finding(None, tr("not entered") if reflections is None else "–", rule.text("%"))
    return bounded(exact(reflections) / exact(highest) * 100, rule, "%", 1)
