"""The assessment of a test: its values, its checks and its verdict."""

from bisect import bisect_right
from collections.abc import Iterable
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple, cast

from compliance.assessment.checks import Check
from compliance.assessment.choice import Choice
from compliance.assessment.combination_list import CombinationList
from compliance.assessment.combinations import Combination
from compliance.assessment.evidence import Evidence
from compliance.assessment.exposure_result import CLOSER_METHOD, ExposureResult, nearest_its_limit, raised
from compliance.assessment.matrix import conditions_of, frequencies_of
from compliance.assessment.need_list import NeedList
from compliance.assessment.needs import contradicts
from compliance.assessment.outcome import Outcome
from compliance.assessment.room_findings import depth_allowance_percent
from compliance.assessment.sum_bounds import bars_for_sums
from compliance.assessment.verdict import Kept, checks_of, verdict_by
from compliance.facts import records
from compliance.facts.base import Verdict
from compliance.facts.bench import Bench
from compliance.facts.job import Condition
from compliance.facts.plan import Omission, Plan
from compliance.facts.practice import Practice
from compliance.facts.room import Room
from compliance.history.dependence import are_labels
from compliance.history.index import History
from compliance.rules.editions import edition_named
from compliance.rules.exposures import Exposure, exposures_of
from compliance.rules.uncertainty import Uncertainty, combine, with_allowances


class _Lists(NamedTuple):
    needs: NeedList
    combinations: CombinationList


class Assessment:
    """Without a plan, the session holds single scans: they have values and checks, but never comply.

    It builds on the latest assessment of the same growing log where `Evidence.gone_on` allows, and is the same either
    way. Nothing that it shares with that one is changed, so each may be in use on a thread of its own.
    """

    def __init__(self, history: History) -> None:
        self.history = history
        self.plan: Plan | None = history.plan
        self.bench: Bench | None = history.bench
        self.edition = edition_named(self.plan.edition if self.plan else "amended")
        self.exposures = exposures_of(self.plan, self.bench.practice if self.bench else Practice.usual())
        earlier = cast(Assessment | None, history.worked_out.get(Assessment))
        evidence = earlier.evidence.gone_on(history) if earlier else None
        self.evidence: Evidence = evidence or Evidence(history, self.plan, self.edition)
        self.kept: Kept = earlier.kept if earlier and evidence else Kept(self.plan, self.edition)
        self.omissions = self._omissions()
        left_out = {omission.state for omission in self.omissions}
        self.states: list[str] = [
            state for state in (self.plan.device.states if self.plan else ()) if state not in left_out
        ]
        self.screens = bool(self.plan and self.plan.strategy == "screen" and "states" in self.edition.rules)
        # As clause 4 leaves them, and as the sums do.
        self._lists: tuple[_Lists, _Lists] | None = None
        if self.plan:
            goes_on = earlier and evidence and earlier.states == self.states
            self._lists = self._listed(self.plan, earlier._lists if earlier and goes_on else None)
        self.needs = self._lists[1].needs.all if self._lists else []
        self.needs_by_band = self._lists[1].needs.by_band if self._lists else {}
        self.combinations = self._lists[1].combinations.all if self._lists else []
        # Screening never supplies a reported value.
        self.singles = [o for o in self.evidence.standing("device", "single") if o.job.strategy == "full"]
        self.uncertainty = self._uncertainty()
        self.results = [self._result_in(exposure) for exposure in self.exposures]
        # Its value and limit are the test's.
        self.nearest = nearest_its_limit(self.results)
        self.checks = checks_of(self, self.results)
        if earlier is None or len(earlier.history.log) <= len(history.log):
            history.worked_out[Assessment] = self

    @property
    def conditions(self) -> list[Condition]:
        """Those that the plan calls for, in its order."""
        return self._lists[0].needs.conditions if self._lists else []

    @property
    def room(self) -> Room | None:
        recorded = self.history.latest(records.RoomRecorded)
        return recorded.room if recorded else None

    @property
    def exposure(self) -> Exposure:
        return self.nearest.exposure

    @property
    def limit_w_per_kg(self) -> float:
        return self.exposure.limit_w_per_kg

    @property
    def worst_case(self) -> Outcome | Combination | None:
        return self.nearest.worst_case

    @property
    def highest_sar_10g(self) -> float | None:
        return self.nearest.highest_sar_10g

    @property
    def reported_sar_10g(self) -> float | None:
        return self.nearest.reported_sar_10g

    @property
    def other_reading_sar_10g(self) -> float | None:
        return self.nearest.other_reading_sar_10g

    @property
    def raising_factor(self) -> float:
        relief = self.edition.rules["uncertainty"].relief
        return self.uncertainty.raising_factor if self.uncertainty and relief else 1.0

    @property
    def exceeds(self) -> bool:
        return any(result.exceeds for result in self.results)

    @cached_property
    def open_excess(self) -> list[Combination]:
        """Bands that exceed only together, and only by a coarse method, unless the operator has accepted that.

        An acceptance holds for the values that it was given on.
        """
        history, found = self.history, [each for result in self.results for each in result.open_excess]
        accepted = [entry for entry in history.all(records.CheckOverridden) if entry.record.check == CLOSER_METHOD]
        if not (found and accepted):
            return found
        altering = (records.MeasurementFinished, records.MethodChosen)
        later = [entry.number for kind in altering for entry in history.all(kind)[-1:]]
        later += [entry.number for entry in history.all(records.Revised) if not are_labels(entry.record.differences)]
        altered = max(later, default=0) > accepted[-1].number
        return found if altered else []

    @property
    def verdict(self) -> Verdict:
        """The worst of its exposures' verdicts."""
        return verdict_by(self.checks, planned=self.plan is not None)

    @property
    def standing(self) -> records.Standing:
        return records.Standing(verdict=self.verdict, reported_sar_10g=self.reported_sar_10g, limit=self.limit_w_per_kg)

    @cached_property
    def by_exposure(self) -> list[records.ExposureIssued]:
        """Each judged by the checks that concern it alone."""
        return [
            records.ExposureIssued(
                name=result.exposure.name,
                kind=result.exposure.kind,
                limit=result.exposure.limit_w_per_kg,
                reported_sar_10g=result.reported_sar_10g,
                verdict=verdict_by(checks_of(self, [result]), planned=True) if len(self.results) > 1 else self.verdict,
            )
            for result in (self.results if self.plan else ())
        ]

    def exposure_of(self, condition: Condition | None) -> Exposure:
        """What belongs to none is held against the strictest."""
        own = (each for each in self.exposures if condition and each.name == condition.exposure)
        return next(own, None) or min(self.exposures, key=lambda each: each.limit_w_per_kg)

    @property
    def measuring_owed(self) -> bool:
        return bool(self.bands_owed())

    def bands_owed(self) -> list[str]:
        return list(dict.fromkeys(band for result in self.results for band in result.bands_owed))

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
            and not (each.settled and self.within_limit(each.sar_10g or 0, each.condition))
            and all(self.within_limit(own[0].sar_10g, each.condition) for own in each.candidates.values())
        ]

    def uncomputed(self) -> list[tuple[Combination, Choice]]:
        """Scans that are waiting to be combined. Where the plain sum exceeds, the advice needs the area method too."""
        found = (
            (each, each.uncomputed(with_area=not self.within_limit(each.plain_sum, each.condition)))
            for each in self.combinations
            if each.ready and not each.missing
        )
        return [(each, choice) for each, choice in found if choice is not None]

    def within_limit(self, sar_10g: float, condition: Condition | None) -> bool:
        return raised(sar_10g, self.raising_factor) <= self.exposure_of(condition).limit_w_per_kg

    def check(self, key: str) -> Check:
        return next(check for check in self.checks if check.key == key)

    @cached_property
    def bounding(self) -> list[Outcome]:
        """The screenings that stand in for a full measurement."""
        return [need.screening for need in self.needs if need.bounded and need.screening]

    @property
    def _volumes_in_use(self) -> list[Outcome]:
        return [outcome for combination in self.combinations for outcome in combination.volumes_relied_on]

    @cached_property
    def _relied_on(self) -> list[Outcome]:
        return [*self.singles, *self._volumes_in_use, *self.bounding]

    def _listed(self, plan: Plan, earlier: tuple[_Lists, _Lists] | None) -> tuple[_Lists, _Lists]:
        if earlier is None:
            conditions = conditions_of(plan, self.exposures, self.states)
            empty = _Lists(
                NeedList(plan, self.exposures, self.states, self.screens),
                CombinationList(self.history, plan, conditions if "multiband" in self.edition.rules else []),
            )
            earlier = empty, empty
        needs = earlier[0].needs.given(self.evidence)
        alone = _Lists(needs, earlier[0].combinations.given(self.history, needs, self.evidence))
        if not (self.screens and (bars := bars_for_sums(alone.combinations.all))):
            return alone, alone
        needs = needs.under(bars, earlier[1].needs)
        nearest = earlier[1] if earlier[1].combinations.all else alone
        return alone, _Lists(needs, nearest.combinations.given(self.history, needs, self.evidence))

    def _result_in(self, exposure: Exposure) -> ExposureResult:
        names = {each.name for each in self.exposures}
        # What belongs to none is held against the strictest.
        foreign = names - {exposure.name} if self.exposure_of(None) is exposure else None

        def own(outcomes: Iterable[Outcome]) -> list[Outcome]:
            if foreign is None:
                return [o for o in outcomes if o.job.condition and o.job.condition.exposure == exposure.name]
            return [o for o in outcomes if not (foreign and o.job.condition and o.job.condition.exposure in foreign)]

        return ExposureResult(
            exposure,
            [need for need in self.needs if need.cell.condition.exposure == exposure.name],
            [each for each in self.combinations if each.condition.exposure == exposure.name],
            own(self.singles),
            own(self.evidence.standing("volume")),
            own(self._relied_on),
            self.raising_factor,
        )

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
            numbers = sorted([outcome.number for outcome in self._relied_on])
            # A reading is relied on if a measurement lies between it and the next.
            places = [*(bisect_right(numbers, room.number) for room in rooms), len(numbers)]
            relied = [room for room, (first, last) in zip(rooms, pairwise(places), strict=True) if first < last]
            owed = any(need.owed for need in self.needs) or any(each.volumes_owed for each in self.combinations)
            relied += rooms[-1:] if owed else []
            depth = max((depth_allowance_percent(room.record.room, self.edition) for room in relied), default=0)
            reflections = self.reflections_w_per_kg
            budgets = {key: tuple(with_allowances(rows, reflections, depth)) for key, rows in budgets.items()}
        return max(map(combine, budgets.values()), key=lambda found: found.expanded_percent, default=None)

    @property
    def reflections_w_per_kg(self) -> float | None:
        surveyed = [bench.reflections_w_per_kg for bench in self.benches]
        return max((value for value in surveyed if value is not None), default=None)

    @cached_property
    def benches(self) -> list[Bench]:
        """The present one, and those that the counted measurements were made on."""
        benches = [self.bench, *[outcome.measurement.bench for outcome in self._relied_on]]
        return list({id(bench): bench for bench in benches if bench is not None}.values())
