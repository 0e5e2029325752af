"""The assessment of a test: its values, its checks and its verdict."""

from dataclasses import replace
from functools import cached_property

from compliance.assessment.bench_findings import calibration_finding
from compliance.assessment.checks import Check, CheckList
from compliance.assessment.combinations import Combination, combinations_of, needed_together
from compliance.assessment.evidence import Evidence, Outcome
from compliance.assessment.liquid_log import measured_s
from compliance.assessment.matrix import dipole_for, frequencies_of
from compliance.assessment.needs import Need, contradicts, judge_family, needs_of
from compliance.assessment.plan_findings import coverage_findings, plan_findings
from compliance.assessment.room_findings import depth_allowance_percent, room_findings
from compliance.basics.exact import exact
from compliance.facts import records
from compliance.facts.base import Verdict
from compliance.facts.bench import Bench
from compliance.facts.plan import Omission, Plan, Room
from compliance.facts.practice import Practice
from compliance.history.index import History, last_before
from compliance.rules.editions import Bounds, edition_named
from compliance.rules.exposures import head_exposure
from compliance.rules.limits import Finding, bounded
from compliance.rules.uncertainty import Uncertainty, combine, with_allowances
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


class Assessment:
    """Without a plan, the session holds single scans: they have values and checks, but never comply."""

    def __init__(self, history: History) -> None:
        self.history = history
        recorded = history.latest(records.PlanRecorded)
        self.plan: Plan | None = recorded.plan if recorded else None
        self.bench: Bench | None = history.bench
        self.edition = edition_named(self.plan.edition if self.plan else "amended")
        self.exposure = head_exposure().held_to(self.bench.practice if self.bench else Practice.usual())
        self.limit_w_per_kg = self.exposure.limit_w_per_kg
        self.evidence = Evidence(history, self.plan, self.edition, self.exposure)
        self.omissions = self._omissions()
        left_out = {omission.state for omission in self.omissions}
        self.states = [state for state in (self.plan.device.states if self.plan else ()) if state not in left_out]
        self.screens = bool(self.plan and self.plan.strategy == "screen" and "states" in self.edition.rules)
        self.needs, self.combinations = self._work_called_for([])
        if needed := needed_together(self.combinations):
            self.needs, self.combinations = self._work_called_for(needed)
        # Screening never supplies a reported value.
        self.singles = [o for o in self.evidence.standing("device", "single") if o.job.strategy == "full"]
        self.uncertainty = self._uncertainty()
        self.checks = self._checks()

    @property
    def room(self) -> Room | None:
        recorded = self.history.latest(records.RoomRecorded)
        return recorded.room if recorded else None

    @cached_property
    def worst_case(self) -> Outcome | Combination | None:
        """4(2)e: Lm is the highest of all single-band and combined values."""
        cases: list[Outcome | Combination] = [*self.singles, *self.evidence.standing("volume"), *self.combinations]
        return max(
            (case for case in cases if case.sar_10g is not None), key=lambda case: case.sar_10g or 0, default=None
        )

    @property
    def highest_sar_10g(self) -> float | None:
        return self.worst_case.sar_10g if self.worst_case else None

    @property
    def raising_factor(self) -> float:
        relief = self.edition.rules["uncertainty"].relief
        return self.uncertainty.raising_factor if self.uncertainty and relief else 1.0

    @property
    def reported_sar_10g(self) -> float | None:
        highest = self.highest_sar_10g
        return None if highest is None else self._raised(highest)

    @cached_property
    def other_reading_sar_10g(self) -> float | None:
        """The reported value under the other reading of 3(1)c; None while no correction is in play."""
        if not any(outcome.liquid and outcome.liquid.correction_in_play for outcome in self._relied_on):
            return None
        cases: list[Outcome | Combination] = [*self.singles, *self.combinations]
        return max((case.other_sar_10g or 0 for case in cases), default=0) * self.raising_factor

    @property
    def exceeds(self) -> bool:
        return self.highest_sar_10g is not None and not self.within_limit(self.highest_sar_10g)

    @property
    def verdict(self) -> Verdict:
        if any(check.status == "fail" and check.key != "limit" for check in self.checks):
            return "invalid"
        if self.exceeds:
            return "exceeds"
        return "complies" if self.plan and all(check.status == "pass" for check in self.checks) else "incomplete"

    @property
    def measuring_owed(self) -> bool:
        return any(need.owed for need in self.needs) or any(c.volumes_owed for c in self.combinations)

    def bands_owed(self) -> list[str]:
        owed = [need.cell.band for need in self.needs if need.owed]
        return list(dict.fromkeys([*owed, *(band for c in self.combinations for band in c.volumes_owed)]))

    def unsettled_or_exceeding(self) -> list[Combination]:
        """Conditions that another method could help: those with no value, and those over the limit only together."""
        return [
            each
            for each in self.combinations
            if each.ready
            and each.computed
            and (each.sar_10g is None or not self.within_limit(each.sar_10g))
            and all(self.within_limit(outcome.sar_10g) for outcome in each.entries.values())
        ]

    def within_limit(self, sar_10g: float) -> bool:
        return self._raised(sar_10g) <= self.limit_w_per_kg

    def _raised(self, sar_10g: float) -> float:
        return float(exact(sar_10g) * exact(round(self.raising_factor, 12)))

    def check(self, key: str) -> Check:
        return next(check for check in self.checks if check.key == key)

    @property
    def bounding(self) -> list[Outcome]:
        """The screenings that stand in for a full measurement."""
        return [need.screening for need in self.needs if need.bounded and need.screening]

    @property
    def _volumes_in_use(self) -> list[Outcome]:
        return [outcome for c in self.combinations if c.method == "volume" for outcome in c.volumes.values()]

    @property
    def _relied_on(self) -> list[Outcome]:
        return [*self.singles, *self._volumes_in_use, *self.bounding]

    def _work_called_for(self, in_full: list[Combination]) -> tuple[list[Need], list[Combination]]:
        """`in_full`: conditions in which screening may bound none of the bands."""
        if self.plan is None:
            return [], []
        unboundable = {(band, each.condition) for each in in_full for band in each.missing}

        def judge(family: list[Need]) -> list[Need]:
            judged = judge_family(family, self.exposure) if self.screens else family
            return [
                replace(need, bounded=False) if (need.cell.band, need.cell.condition) in unboundable else need
                for need in judged
            ]

        needs = needs_of(self.plan, self.exposure, self.states, self.evidence, judge)
        has_clause = "multiband" in self.edition.rules
        return needs, combinations_of(
            self.history, self.plan, self.exposure, self.states, needs, self.evidence
        ) if has_clause else []

    def _omissions(self) -> list[Omission]:
        """Only those whose bounding state is itself measured, and that no measurement contradicts."""
        if self.plan is None or "states" not in self.edition.rules:
            return []
        given = [*self.plan.omissions, *(entry.record.omission for entry in self.history.all(records.StateOmitted))]
        by_state = {omission.state: omission for omission in given}
        states = self.plan.device.states
        bounded_ones = [o for o in by_state.values() if o.bounded_by in states and o.bounded_by not in by_state]
        return [omission for omission in bounded_ones if not contradicts(omission, self.plan, self.evidence)]

    def _uncertainty(self) -> Uncertainty | None:
        """The largest that any measurement was made under, so that no later entry can lower it."""
        budgets = {id(bench): bench.budget for bench in self.benches if combine(bench.budget).combined_percent}
        if self.edition.rules["uncertainty"].relief:
            rooms = self.history.all(records.RoomRecorded)
            relied = [last_before(rooms, outcome.number) for outcome in self._relied_on]
            relied += rooms[-1:] if self.measuring_owed else []
            depth = max((depth_allowance_percent(room.record.room, self.edition) for room in relied if room), default=0)
            reflections = self._reflections_w_per_kg
            budgets = {key: tuple(with_allowances(rows, reflections, depth)) for key, rows in budgets.items()}
        return max(map(combine, budgets.values()), key=lambda found: found.expanded_percent, default=None)

    @property
    def _reflections_w_per_kg(self) -> float | None:
        surveyed = [bench.reflections_w_per_kg for bench in self.benches]
        return max((value for value in surveyed if value is not None), default=None)

    @property
    def benches(self) -> list[Bench]:
        """The present one, and those that the counted measurements were made on."""
        benches = [self.bench, *(outcome.measurement.bench for outcome in self._relied_on)]
        return list({id(bench): bench for bench in benches if bench is not None}.values())

    def _checks(self) -> list[Check]:
        overrides = {entry.record.check: entry.record.reason for entry in self.history.all(records.CheckOverridden)}
        checks = CheckList(self.edition, overrides)
        for outcome in self._relied_on:
            checks.add_outcome(outcome)
        if self.plan is not None:
            checks.add(plan_findings(self.plan, self.edition), required_first=True)
            coverage = coverage_findings(self.plan, self.omissions, self.needs, self.combinations)
            checks.add({key: finding for key, finding in coverage.items() if key in self.edition.rules})
            checks.add({"uncertainty": self._uncertainty_finding()}, required_first=True)
            if "reflection_share" in self.edition.rules:
                checks.add({"reflection_share": self._reflection_share()})
            if self.bench is not None and self.measuring_owed:
                self._add_prospects(checks, self.plan, self.bench)
        limit = bounded(self.reported_sar_10g, Bounds(at_most=self.limit_w_per_kg), "W/kg", 3)
        finished = self.plan and not self.measuring_owed and all(c.settled for c in self.combinations)
        if limit.passed is not False and not finished:
            limit = Finding(None, limit.value if limit.passed else "–", limit.limit)
        checks.add({"limit": limit})
        any_field = self.measuring_owed or any(outcome.result.field_found for outcome in self._relied_on)
        return checks.gather([*_ALWAYS_EXPECTED, *(["drift"] if any_field else [])])

    def _add_prospects(self, checks: CheckList, plan: Plan, bench: Bench) -> None:
        """The conditions that the next measurements would be made under."""
        evidence, history = self.evidence, self.history
        today = history.moment(history.log[-1].time_s).date()
        calibration = calibration_finding(bench, today, frequencies_of(plan, bench))
        checks.add(evidence.bench_findings(bench) | {"probe_calibration": calibration}, required_first=True)
        if self.room is not None:
            checks.add(room_findings(self.room, self.edition), required_first=True)
        if ambient := evidence.ambient():
            checks.add_outcome(ambient)
        bands = [plan.band(name) for name in self.bands_owed()]
        for liquid in dict.fromkeys(band.liquid for band in bands):
            check = evidence.liquids.opening(liquid)
            for frequency_mhz in frequencies_of(plan, bench, liquid):
                if check and evidence.liquids.verdict(check, frequency_mhz):
                    findings = evidence.liquids.check_findings(check, frequency_mhz, measured_s(check))
                    checks.add(findings, f"{liquid}, {frequency_mhz:g} MHz")
                else:
                    checks.add({"liquid_tolerance": Finding(None, tr("no liquid check"), "")}, liquid)
        for band in bands:
            dipole = dipole_for(band, bench)
            if dipole is None:
                checks.add({"system_check": Finding(None, tr("no dipole target"), "")}, band.name, required_first=True)
            elif system_check := evidence.system_check(band.liquid, dipole):
                checks.add_outcome(system_check)
            else:
                checks.add({"system_check": Finding(None, tr("not measured"), "")}, band.name)

    def _uncertainty_finding(self) -> Finding:
        rule = self.edition.rules["uncertainty"]
        finding = bounded(self.uncertainty.expanded_percent if self.uncertainty else None, rule, "%", 1)
        if finding.passed is False and rule.relief:
            value = tr(
                "{value}, so the result is raised × {factor:.3f}", value=finding.value, factor=self.raising_factor
            )
            return Finding(True, value, finding.limit)
        return finding

    def _reflection_share(self) -> Finding:
        """Decision: the original edition's "measured SAR" is the highest value, known only at the end."""
        rule, reflections, highest = (
            self.edition.rules["reflection_share"],
            self._reflections_w_per_kg,
            self.highest_sar_10g,
        )
        if reflections is None or not highest or self.measuring_owed:
            return Finding(None, tr("not entered") if reflections is None else "–", rule.text("%"))
        return bounded(exact(reflections) / exact(highest) * 100, rule, "%", 1)
