"""The assessment of a test: its values, its checks and its verdict."""

from dataclasses import replace
from functools import cached_property

from compliance.assessment.checks import Check, CheckList
from compliance.assessment.choice import Choice
from compliance.assessment.combinations import Combination, combinations_of, needed_in_full
from compliance.assessment.evidence import Evidence
from compliance.assessment.matrix import conditions_of, frequencies_of
from compliance.assessment.needs import Need, contradicts, judge_family, needs_of
from compliance.assessment.outcome import Outcome
from compliance.assessment.plan_findings import coverage_findings, plan_findings
from compliance.assessment.prospects import add_prospects
from compliance.assessment.room_findings import depth_allowance_percent
from compliance.basics.exact import exact
from compliance.facts import records
from compliance.facts.base import Verdict
from compliance.facts.bench import Bench
from compliance.facts.job import Condition
from compliance.facts.plan import Omission, Plan, Room
from compliance.facts.practice import Practice
from compliance.history.index import History, last_before
from compliance.rules.editions import Bounds, edition_named
from compliance.rules.exposures import head_exposure, sar_text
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
        self.plan: Plan | None = history.plan
        self.bench: Bench | None = history.bench
        self.edition = edition_named(self.plan.edition if self.plan else "amended")
        self.exposure = head_exposure().held_to(self.bench.practice if self.bench else Practice.usual())
        self.limit_w_per_kg = self.exposure.limit_w_per_kg
        self.evidence = Evidence(history, self.plan, self.edition, self.exposure)
        self.omissions = self._omissions()
        left_out = {omission.state for omission in self.omissions}
        self.states = [state for state in (self.plan.device.states if self.plan else ()) if state not in left_out]
        self.screens = bool(self.plan and self.plan.strategy == "screen" and "states" in self.edition.rules)
        self.needs, self.combinations = self._work_called_for(set())
        if self.screens and (needed := needed_in_full(self.combinations)):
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

    def frequencies_to_check(self, liquid: str) -> list[float]:
        """Those that may yet be measured in it, and those that were and have had no closing check."""
        planned = frequencies_of(self.plan, self.bench, liquid) if self.plan and self.bench else []
        waiting = (o.job for o in self.evidence.standing("device", "volume", "screen") if o.awaits_closing_check)
        return sorted({*planned, *(job.signal.frequency_mhz for job in waiting if job.liquid == liquid)})

    @property
    def liquids(self) -> list[str]:
        """The plan's, and any other that was measured in."""
        used = (outcome.job.liquid for outcome in self.evidence.standing("device", "volume", "screen"))
        return list(dict.fromkeys([*(self.plan.liquids if self.plan else ()), *used]))

    def unsettled_or_exceeding(self) -> list[Combination]:
        """Conditions that another method could help: those with no value, and those over the limit only together."""
        waiting = [each for each, _ in self.uncomputed()]
        return [
            each
            for each in self.combinations
            if each.ready
            and not each.missing
            and each not in waiting
            and not (each.settled and self.within_limit(each.sar_10g or 0))
            and all(self.within_limit(own[0].sar_10g) for own in each.candidates.values())
        ]

    def uncomputed(self) -> list[tuple[Combination, Choice]]:
        """Scans that are waiting to be combined. Where the plain sum exceeds, the advice needs the area method too."""
        found = (
            (each, each.uncomputed(with_area=not self.within_limit(each.plain_sum)))
            for each in self.combinations
            if each.ready and not each.missing
        )
        return [(each, choice) for each, choice in found if choice is not None]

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
        return [outcome for combination in self.combinations for outcome in combination.volumes_relied_on]

    @cached_property
    def _relied_on(self) -> list[Outcome]:
        return [*self.singles, *self._volumes_in_use, *self.bounding]

    def _work_called_for(self, unboundable: set[tuple[str, Condition]]) -> tuple[list[Need], list[Combination]]:
        """`unboundable`: bands that screening may not bound, each in one condition."""
        if self.plan is None:
            return [], []

        def judge(family: list[Need]) -> list[Need]:
            judged = judge_family(family, self.exposure) if self.screens else family
            return [
                replace(need, bounded=False) if (need.cell.band, need.cell.condition) in unboundable else need
                for need in judged
            ]

        needs = needs_of(self.plan, self.exposure, self.states, self.evidence, judge)
        conditions = conditions_of(self.plan, self.exposure, self.states) if "multiband" in self.edition.rules else []
        return needs, combinations_of(self.history, self.plan, conditions, needs, self.evidence)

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
        """The largest that any measurement was made under, so that only a correction can lower it."""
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
                add_prospects(checks, self.history, self.evidence, self.edition, self.exposure, self.bands_owed())
        limit = bounded(self.reported_sar_10g, Bounds(at_most=self.limit_w_per_kg), "W/kg", 3)
        if self.reported_sar_10g is not None:
            limit = replace(limit, value=f"{sar_text(self.reported_sar_10g, self.limit_w_per_kg)} W/kg")
        finished = self.plan and not self.measuring_owed and all(c.settled for c in self.combinations)
        if limit.passed is not False and not finished:
            limit = Finding(None, limit.value if limit.passed else "–", limit.limit)
        checks.add({"limit": limit})
        any_field = self.measuring_owed or any(outcome.result.field_found for outcome in self._relied_on)
        return checks.gather([*_ALWAYS_EXPECTED, *(["drift"] if any_field else [])])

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
