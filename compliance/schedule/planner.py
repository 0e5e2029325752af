"""The next step of a test, from what has been recorded. Liquids change least often, then sections, then places."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

from compliance.assessment.assess import Assessment
from compliance.assessment.catalogue import Stage
from compliance.assessment.matrix import probe_covers
from compliance.assessment.needs import Need
from compliance.facts.bench import Bench
from compliance.facts.job import Job
from compliance.facts.plan import Plan
from compliance.rules.channels import channels_of
from compliance.schedule.aims import Aims
from compliance.schedule.guesses import guessed_count, guessed_jobs
from compliance.schedule.jobs import ambient_job, device_job, volume_job
from compliance.schedule.obstacles import obstacles, with_confirmations
from compliance.schedule.preparations import Preparations, closing_check, in_measured_liquid
from compliance.schedule.queue import Queue, centre_of
from compliance.schedule.steps import (
    ChooseMethod,
    Combine,
    EndOfDay,
    Measure,
    RecordRoom,
    Repeat,
    Resolve,
    Step,
)
from compliance.schedule.wishes import NO_WISHES, Wishes

# Further from the centre channel than this, another antenna may take over, so the whole area is scanned.
_NEIGHBOUR_SHARE = 0.06


def next_step(assessment: Assessment, now_s: float, wishes: Wishes = NO_WISHES) -> Step | None:
    """None when nothing more can be done."""
    schedule = Schedule.of(assessment, wishes=wishes)
    return schedule.next_step(now_s) if schedule else None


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
        self._wishes = wishes
        self._reach = set(self._within_reach(assessment.bands_owed()))
        self._queue = Queue(assessment, plan, bench.practice, self._reach, self._aims, wishes)
        self._owed = owed = self._queue.owed
        self._stage: Stage = (
            "scan" if any(need.at_centre and not need.seen for need in owed) else "sweep" if owed else "multiband"
        )
        self._jobs: dict[Need, Job] = {}

    @classmethod
    def of(cls, assessment: Assessment, in_outline: bool = False, wishes: Wishes = NO_WISHES) -> "Schedule | None":
        plan, bench = assessment.plan, assessment.bench
        return cls(assessment, plan, bench, in_outline, wishes) if plan and bench else None

    def next_step(self, now_s: float) -> Step | None:
        return next(self.steps(now_s), None)

    def steps(self, now_s: float) -> Iterator[Step]:
        """All that is known to be owed, in order. Only the first is certain, since each result may change the rest."""
        return with_confirmations(self._assessment, self._spelt_out(now_s))

    def _spelt_out(self, now_s: float) -> Iterator[Step]:
        for step in self._closing_the_day(now_s) if self._wishes.day_is_over else self._steps(now_s):
            if isinstance(step, _InLiquid):
                needs = (need for need in self._queue if self._plan.band(need.cell.band).liquid == step.liquid)
                yield from (Measure(self._job_for(need), self._stage) for need in needs)
            else:
                yield step

    def expected_count(self, now_s: float) -> int:
        """How many `expected_jobs` would give."""
        of_needs = sum([need.cell.band in self._reach for need in self._owed])
        others = sum(isinstance(step, Measure) for step in self._steps(now_s))
        return of_needs + others + guessed_count(self._assessment, self._plan)

    def _steps(self, now_s: float) -> Iterator[Step | _InLiquid]:
        assessment = self._assessment
        wished = {self._plan.band(need.cell.band).liquid for need in self._queue.chosen}
        due = Preparations(assessment, self._plan, self._bench, now_s, self._stage, wished)
        if assessment.measuring_owed and due.room_is_due(self._bands):
            yield RecordRoom()
        yield from obstacles(assessment, self._stage)
        ambient = assessment.evidence.ambient()
        if (self._bands or self._volume_jobs) and (ambient is None or ambient.owed_because):
            section = next(iter(self._queue)).cell.condition.side if self._bands else self._volume_jobs[0].section
            yield Measure(ambient_job(self._plan, section, self._bench), "setup")
        for liquid, preparations in due.by_liquid(self._bands, self._bands_in_order):
            yield from preparations
            yield _InLiquid(liquid)
        volume_bands = [job.signal.band for job in self._volume_jobs]
        for liquid, preparations in due.by_liquid(volume_bands, lambda: volume_bands):
            yield from preparations
            own = (job for job in self._volume_jobs if job.liquid == liquid)
            yield from (Measure(in_measured_liquid(assessment, job), self._stage) for job in own)
        uncomputed = dict(assessment.uncomputed())
        yield from (Combine(combination, choice) for combination, choice in uncomputed.items())
        for each in assessment.combinations:
            settled = each.settled and not (self._wishes.closer_methods and each in assessment.open_excess)
            if each.ready and not (each.missing or settled or each.volumes_owed or each in uncomputed):
                yield ChooseMethod(each)
        for liquid in assessment.liquids:
            yield from closing_check(self._assessment, liquid)
        if any(not probe_covers(self._plan.band(band), self._bench) for band in assessment.bands_owed()):
            # Nothing can go on past this, whatever the reason.
            yield Resolve(replace(assessment.check("probe_calibration"), blocks=False, offenders=()), "setup")

    def _closing_the_day(self, now_s: float) -> Iterator[Step]:
        """What could not be made up for tomorrow comes first. A test that turns out to be over simply ends."""
        following = next(self._steps(now_s), None)
        for liquid in sorted(
            self._assessment.liquids, key=lambda name: name != self._assessment.history.liquid_in_place
        ):
            yield from closing_check(self._assessment, liquid)
        yield from (step for step in obstacles(self._assessment, self._stage) if not isinstance(step, Repeat))
        if following is not None:
            yield EndOfDay(self._stage)

    def _within_reach(self, bands: list[str]) -> list[str]:
        return [name for name in bands if probe_covers(self._plan.band(name), self._bench)]

    @cached_property
    def _bands(self) -> list[str]:
        """Those with needs that can be measured now."""
        return list(self._reach.intersection([need.cell.band for need in self._owed]))

    def _bands_in_order(self) -> Iterator[str]:
        return (need.cell.band for need in self._queue)

    def _job_for(self, need: Need) -> Job:
        if need not in self._jobs:
            job = device_job(self._plan, self._bench.practice, need.cell)
            self._jobs[need] = in_measured_liquid(self._assessment, self._shortened(need, job))
        return self._jobs[need]

    def _centre_mhz(self, need: Need) -> float:
        return channels_of(self._plan.band(need.cell.band)).centre_mhz

    def _shortened(self, need: Need, job: Job) -> Job:
        """What is known already, from screening or the centre channel, shortens the scan."""
        if self._aims:
            return self._aims.job_for(need, job, with_shape=not self._in_outline)
        centre = None if need.at_centre else centre_of(self._assessment, need)
        known = centre.outcome if centre else None
        if known is None or known.lapse or not known.result.field_found:
            return job
        near = abs(need.cell.frequency_mhz / self._centre_mhz(need) - 1) <= _NEIGHBOUR_SHARE
        likely_area = known.result.hot_area if near else None
        return job.model_copy(update={"reference_mm": known.result.hot_spot_mm, "likely_area": likely_area})

    @cached_property
    def _volume_jobs(self) -> list[Job]:
        held = last.condition if (last := self._queue.last) else None
        owing = sorted((c for c in self._assessment.combinations if c.volumes_owed), key=lambda c: c.condition != held)
        owed = ((each, band) for each in owing for band in each.volumes_owed if band in self._reach)
        return [volume_job(self._assessment, combination, band) for combination, band in owed]


def expected_jobs(assessment: Assessment, now_s: float) -> list[Job]:
    """What is owed, and one sweep for each family whose highest position is not known yet."""
    plan, bench = assessment.plan, assessment.bench
    if plan is None or bench is None:
        return []
    steps = Schedule(assessment, plan, bench, True).steps(now_s)
    return [*(step.job for step in steps if isinstance(step, Measure)), *guessed_jobs(assessment)]
