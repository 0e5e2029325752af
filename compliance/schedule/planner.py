"""The next step of a test, from what has been recorded. Liquids change least often, then sections, then places."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import cached_property
from itertools import chain, product
from typing import NamedTuple

from compliance.assessment.assess import Assessment
from compliance.assessment.catalogue import Stage
from compliance.assessment.liquid_log import HOUR_S, hours_between, measured_s
from compliance.assessment.matrix import dipole_for, frequencies_of, probe_covers
from compliance.assessment.needs import Need
from compliance.assessment.outcome import Outcome
from compliance.assessment.system_checks import is_fresh, is_of_this_bench
from compliance.basics.remembering import remembered_by_identity
from compliance.facts import records
from compliance.facts.bands import Band
from compliance.facts.bench import Bench, Dipole
from compliance.facts.job import Condition, Job
from compliance.facts.plan import Plan
from compliance.rules.channels import channels_of
from compliance.schedule.aims import Aims
from compliance.schedule.guesses import guessed_count, guessed_jobs
from compliance.schedule.jobs import ambient_job, device_job, system_check_job, volume_job
from compliance.schedule.steps import (
    CheckLiquid,
    ChooseMethod,
    Combine,
    ConfirmTransmission,
    EndOfDay,
    Measure,
    RecordRoom,
    Repeat,
    Resolve,
    Step,
)
from compliance.schedule.wishes import NO_WISHES, Wishes

# So that nothing expires between deciding to measure and the first reading.
_MARGIN_S = 120.0
_MOST_OWN_REPEATS = 2
# Further from the centre channel than this, another antenna may take over, so the whole area is scanned.
_NEIGHBOUR_SHARE = 0.06
_CURED_BY_REPEATING = ("drift", "zero", "liquid_temperature_change")


def next_step(assessment: Assessment, now_s: float, wishes: Wishes = NO_WISHES) -> Step | None:
    """None when nothing more can be done."""
    schedule = Schedule.of(assessment, wishes=wishes)
    return schedule.next_step(now_s) if schedule else None


def liquid_expiry_s(assessment: Assessment, liquid: str) -> float | None:
    check = assessment.evidence.liquids.opening(liquid)
    return measured_s(check) + (assessment.edition.rules["liquid_age"].at_most or 0) * HOUR_S if check else None


class _InLiquid(NamedTuple):
    """Stands for the measurements of all the needs that are owed in it."""

    liquid: str


class Schedule:
    """For one thread. It makes a job only when its step is asked for, since most callers want just the first."""

    def __init__(
        self, assessment: Assessment, plan: Plan, bench: Bench, in_outline: bool = False, wishes: Wishes = NO_WISHES
    ) -> None:
        """`in_outline`: the jobs are only to be counted and timed."""
        self._in_outline = in_outline
        self._aims = Aims(assessment, plan) if assessment.screens else None
        self._assessment, self._plan, self._bench = assessment, plan, bench
        self._now_s = 0.0
        self._evidence = assessment.evidence
        made = assessment.history.measurements.values()
        self._liquid_in_place = assessment.history.liquid_in_place
        self._last = next((each.job for each in reversed(made) if each.job.condition), None)
        self._owed = owed = [need for need in assessment.needs if need.owed]
        self._stage: Stage = (
            "scan" if any(need.at_centre and not need.seen for need in owed) else "sweep" if owed else "multiband"
        )
        self._reach = set(self._within_reach(assessment.bands_owed()))
        self._wishes, self._chosen = (
            wishes,
            {need for need in wishes.chosen(assessment) if need.cell.band in self._reach},
        )
        self._antennas = _antennas(plan)
        self._queues: dict[int, list[Need]] = {}
        self._jobs: dict[Need, Job] = {}

    @classmethod
    def of(cls, assessment: Assessment, in_outline: bool = False, wishes: Wishes = NO_WISHES) -> "Schedule | None":
        plan, bench = assessment.plan, assessment.bench
        return cls(assessment, plan, bench, in_outline, wishes) if plan and bench else None

    def next_step(self, now_s: float) -> Step | None:
        return next(self.steps(now_s), None)

    def steps(self, now_s: float) -> Iterator[Step]:
        """All that is known to be owed, in order. Only the first is certain, since each result may change the rest."""
        for step in self._closing_the_day(now_s) if self._wishes.day_is_over else self._steps(now_s):
            if isinstance(step, _InLiquid):
                needs = (need for need in self._in_order() if self._plan.band(need.cell.band).liquid == step.liquid)
                yield from (Measure(self._job_for(need), self._stage) for need in needs)
            else:
                yield step

    def expected_count(self, now_s: float) -> int:
        """How many `expected_jobs` would give."""
        of_needs = sum([need.cell.band in self._reach for need in self._owed])
        others = sum(isinstance(step, Measure) for step in self._steps(now_s))
        return of_needs + others + guessed_count(self._assessment, self._plan)

    @property
    def _at_s(self) -> float:
        return self._now_s + _MARGIN_S

    def _steps(self, now_s: float) -> Iterator[Step | _InLiquid]:
        assessment, self._now_s = self._assessment, now_s
        rooms = assessment.history.all(records.RoomRecorded)
        hours = self._bench.practice.room_reading_hours
        fresh = rooms and self._can_date(rooms[-1].number) and hours_between(rooms[-1].time_s, self._at_s) <= hours
        if assessment.measuring_owed and not fresh and not self._begins_with_pouring:
            yield RecordRoom()
        yield from self._obstacles()
        ambient = self._evidence.ambient()
        if (self._bands or self._volume_jobs) and (ambient is None or ambient.owed_because):
            section = next(self._in_order()).cell.condition.side if self._bands else self._volume_jobs[0].section
            yield Measure(ambient_job(self._plan, section, self._bench), "setup")
        for liquid, preparations in self._by_liquid(self._bands, self._bands_in_order):
            yield from preparations
            yield _InLiquid(liquid)
        volume_bands = [job.signal.band for job in self._volume_jobs]
        for liquid, preparations in self._by_liquid(volume_bands, lambda: volume_bands):
            yield from preparations
            own = (job for job in self._volume_jobs if job.liquid == liquid)
            yield from (Measure(self._in_measured_liquid(job), self._stage) for job in own)
        uncomputed = dict(assessment.uncomputed())
        yield from (Combine(combination, choice) for combination, choice in uncomputed.items())
        for each in assessment.combinations:
            settled = each.settled and not (self._wishes.closer_methods and each in assessment.open_excess)
            if each.ready and not (each.missing or settled or each.volumes_owed or each in uncomputed):
                yield ChooseMethod(each)
        for liquid in assessment.liquids:
            yield from self._closing(liquid)
        if any(not probe_covers(self._plan.band(band), self._bench) for band in assessment.bands_owed()):
            # Nothing can go on past this, whatever the reason.
            yield Resolve(replace(assessment.check("probe_calibration"), blocks=False, offenders=()), "setup")

    def _closing_the_day(self, now_s: float) -> Iterator[Step]:
        """What could not be made up for tomorrow comes first. A test that turns out to be over simply ends."""
        following = next(self._steps(now_s), None)
        for liquid in sorted(self._assessment.liquids, key=lambda name: name != self._liquid_in_place):
            yield from self._closing(liquid)
        yield from (step for step in self._obstacles() if not isinstance(step, Repeat))
        if following is not None:
            yield EndOfDay(self._stage)

    def _can_date(self, number: int) -> bool:
        history = self._assessment.history
        return history.can_date(number) and not history.is_set_back(self._now_s)

    def _within_reach(self, bands: list[str]) -> list[str]:
        return [name for name in bands if probe_covers(self._plan.band(name), self._bench)]

    def _obstacles(self) -> Iterator[Step]:
        for check in self._assessment.checks:
            if check.blocks:
                curable = [o for o in check.offenders if self._own_repeats(o) < _MOST_OWN_REPEATS]
                if check.key in _CURED_BY_REPEATING and curable:
                    yield Repeat(curable[0], check, self._stage_of(curable[0]))
                else:
                    yield Resolve(check, check.stage)
        yield from (ConfirmTransmission(outcome, "scan") for outcome in self._unconfirmed)

    @cached_property
    def _unconfirmed(self) -> list[Outcome]:
        counted = (*self._evidence.standing("device", "volume"), *self._assessment.bounding)
        silent = [o for o in counted if "transmission" in o.findings and o.findings["transmission"].passed is None]
        return [outcome for outcome in silent if not outcome.owed_because]

    def _stage_of(self, outcome: Outcome) -> Stage:
        at_centre = any(need.outcome is outcome and need.at_centre for need in self._assessment.needs)
        if at_centre or self._stage == "scan":
            return "scan"
        return "multiband" if outcome.job.purpose == "volume" else "sweep"

    def _own_repeats(self, outcome: Outcome) -> int:
        alike = (o for o in self._evidence.all if o.cell == outcome.cell and o.job.purpose == outcome.job.purpose)
        return sum(o.repeat is not None and not o.repeat.by for o in alike)

    @cached_property
    def _bands(self) -> list[str]:
        """Those with needs that can be measured now."""
        return list(self._reach.intersection([need.cell.band for need in self._owed]))

    def _bands_in_order(self) -> Iterator[str]:
        return (need.cell.band for need in self._in_order())

    @cached_property
    def _by_condition(self) -> list[list[Need]]:
        """All that needs no hand comes first, and one phantom is finished before the other is begun."""
        last = self._last
        # The needs of one condition mostly share its object, which is quicker to tell than its value.
        alike = defaultdict(list)
        for need in self._owed:
            alike[id(need.cell.condition)].append(need)
        owed: dict[Condition, list[Need]] = defaultdict(list)
        for needs in alike.values():
            owed[needs[0].cell.condition] += needs
        jobs = {held: device_job(self._plan, self._bench.practice, needs[0].cell) for held, needs in owed.items()}
        with_centres = {
            jobs[held].placement for held, needs in owed.items() if any(n.at_centre and not n.seen for n in needs)
        }
        order = {condition: place for place, condition in enumerate(self._assessment.conditions)}

        def rank(condition: Condition) -> tuple[object, ...]:
            job = jobs[condition]
            return (
                not last or job.placement != last.placement,
                bool(last and (job.section == "flat") != (last.section == "flat")),
                job.placement not in with_centres,
                not last or job.section != last.section,
                not last or job.condition != last.condition,
                order.get(condition, len(order)),
            )

        return [owed[condition] for condition in sorted(owed, key=rank)]

    def _in_order(self) -> Iterator[Need]:
        if not self._chosen:
            return self._in_own_order()
        return iter(sorted(self._in_own_order(), key=lambda need: need not in self._chosen))

    def _in_own_order(self) -> Iterator[Need]:
        for waiting, (place, needs) in product((False, True), enumerate(self._by_condition)):
            if place not in self._queues:
                own = (need for need in needs if need.cell.band in self._reach)
                self._queues[place] = sorted(own, key=self._rank_within_condition)
            yield from (need for need in self._queues[place] if self._waits(need) == waiting)

    def _waits(self, need: Need) -> bool:
        return bool(self._aims and self._aims.waits(need))

    def _rank_within_condition(self, need: Need) -> tuple[object, ...]:
        antenna = self._antennas[need.cell.band, need.cell.mode]
        switches = not self._last or antenna != self._last.signal.transmit_antenna
        return (switches, antenna, *self._likeliest_first(need)) if self._aims else (switches, antenna)

    def _likeliest_first(self, need: Need) -> tuple[object, ...]:
        """Whatever is still unknown; and then, since each raises the bar for the rest, the highest."""
        known = need if need.seen or need.at_centre else self._centre_of(need)
        return not need.at_centre or need.seen, need.seen, -known.sar_10g if known else 0

    def _centre_of(self, need: Need) -> Need | None:
        cell = need.cell
        own = (each for each in self._assessment.needs_by_band[cell.band] if each.at_centre)
        alike = (each for each in own if each.cell.family == cell.family)
        return next((each for each in alike if each.cell.condition == cell.condition), None)

    def _job_for(self, need: Need) -> Job:
        if need not in self._jobs:
            job = device_job(self._plan, self._bench.practice, need.cell)
            self._jobs[need] = self._in_measured_liquid(self._shortened(need, job))
        return self._jobs[need]

    def _centre_mhz(self, need: Need) -> float:
        return channels_of(self._plan.band(need.cell.band)).centre_mhz

    def _shortened(self, need: Need, job: Job) -> Job:
        """What is known already, from screening or the centre channel, shortens the scan."""
        if self._aims:
            return self._aims.job_for(need, job, with_shape=not self._in_outline)
        centre = None if need.at_centre else self._centre_of(need)
        known = centre.outcome if centre else None
        if known is None or known.lapse or not known.result.field_found:
            return job
        near = abs(need.cell.frequency_mhz / self._centre_mhz(need) - 1) <= _NEIGHBOUR_SHARE
        likely_area = known.result.hot_area if near else None
        return job.model_copy(update={"reference_mm": known.result.hot_spot_mm, "likely_area": likely_area})

    @cached_property
    def _volume_jobs(self) -> list[Job]:
        held = self._last.condition if self._last else None
        owing = sorted((c for c in self._assessment.combinations if c.volumes_owed), key=lambda c: c.condition != held)
        owed = ((each, band) for each in owing for band in each.volumes_owed if band in self._reach)
        return [volume_job(self._assessment, combination, band) for combination, band in owed]

    def _by_liquid(
        self, bands: list[str], in_order: Callable[[], Iterable[str]]
    ) -> Iterator[tuple[str, Iterator[Step]]]:
        """The liquids of these bands, each with what must come before measuring in it."""
        by_liquid = defaultdict(list)
        for band in map(self._plan.bands_by_name.__getitem__, bands):
            by_liquid[band.liquid].append(band)
        wished, in_place = {self._plan.band(need.cell.band).liquid for need in self._chosen}, self._liquid_in_place
        liquids = sorted(
            by_liquid, key=lambda name: (name not in wished, name != in_place, self._plan.liquids.index(name))
        )
        leaving = in_place if in_place not in liquids[:1] else None
        for liquid in liquids:
            closing = self._closing(leaving) if leaving and liquid == liquids[0] else ()
            yield liquid, chain(closing, self._preparations(liquid, by_liquid[liquid], in_order))

    def _is_unread(self, liquid: str) -> bool:
        """Whether the last reading of the room and the depth was taken with another liquid in the phantom."""
        history = self._assessment.history
        read = max((room.number for room in history.all(records.RoomRecorded)), default=0)
        return read < history.poured_after(liquid) or history.just_poured not in ("", liquid)

    @property
    def _begins_with_pouring(self) -> bool:
        """Then the room is read afterwards, so that the depth is that of the new liquid."""
        first = next(self._by_liquid(self._bands, self._bands_in_order), None)
        return first is not None and self._is_unread(first[0])

    def _preparations(self, liquid: str, bands: list[Band], in_order: Callable[[], Iterable[str]]) -> Iterator[Step]:
        if self._is_unread(liquid):
            yield RecordRoom(liquid)
        yield from self._opening(liquid)
        dipoles = {id(dipole): dipole for band in bands if (dipole := dipole_for(band, self._bench))}
        unchecked = [dipole for dipole in dipoles.values() if not self._is_checked(liquid, dipole)]
        if len(unchecked) > 1:
            own = (band for band in map(self._plan.band, in_order()) if band.liquid == liquid)
            unchecked.sort(key=list(dict.fromkeys(dipole_for(band, self._bench) for band in own)).index)
        for dipole in unchecked:
            begun = any(self._evidence.standing("device", "screen"))
            job = self._in_measured_liquid(system_check_job(liquid, dipole, self._bench.practice))
            yield Measure(job, self._stage if begun else "system")

    def _is_checked(self, liquid: str, dipole: Dipole) -> bool:
        check = self._evidence.system_check(liquid, dipole)
        return check is not None and self._still_vouches(check)

    def _still_vouches(self, check: Outcome) -> bool:
        current = self._can_date(check.number) and is_fresh(check, self._bench, self._at_s)
        same_bench = is_of_this_bench(self._assessment.history, check, self._bench, self._bench)
        return current and same_bench and not check.owed_because

    def _opening(self, liquid: str) -> Iterator[Step]:
        liquids = self._evidence.liquids
        check = liquids.opening(liquid)
        if check is None or not liquids.covers(check, frequencies_of(self._plan, self._bench, liquid)):
            yield CheckLiquid(liquid, "first")
        elif self._at_s > (liquid_expiry_s(self._assessment, liquid) or 0) or not self._can_date(check.number):
            yield CheckLiquid(liquid, "expired")
        elif liquids.has_strayed(check):
            yield CheckLiquid(liquid, "strayed")

    def _in_measured_liquid(self, job: Job) -> Job:
        """3(1)c: SAR is computed with the measured properties."""
        liquids = self._evidence.liquids
        verdict = liquids.verdict(liquids.opening(job.liquid), job.signal.frequency_mhz)
        return job.model_copy(update={"dielectric": verdict.dielectric}) if verdict else job

    def _closing(self, liquid: str) -> Iterator[Step]:
        for outcome in self._evidence.standing("device", "volume", "screen"):
            if outcome.job.liquid == liquid and outcome.awaits_closing_check:
                yield CheckLiquid(liquid, "closing")
                return


@remembered_by_identity(8)
def _antennas(plan: Plan) -> dict[tuple[str, str], str]:
    return {(band.name, mode.name): mode.transmit_antenna for band in plan.bands for mode in band.modes}


def expected_jobs(assessment: Assessment, now_s: float) -> list[Job]:
    """What is owed, and one sweep for each family whose highest position is not known yet."""
    plan, bench = assessment.plan, assessment.bench
    if plan is None or bench is None:
        return []
    steps = Schedule(assessment, plan, bench, True).steps(now_s)
    return [*(step.job for step in steps if isinstance(step, Measure)), *guessed_jobs(assessment)]
