"""The next step of a test, from what has been recorded. Liquids change least often, then sections, then places."""

from collections.abc import Iterator
from dataclasses import replace

from compliance.assessment.assess import Assessment
from compliance.assessment.catalogue import Stage
from compliance.assessment.liquid_log import HOUR_S, hours_between, measured_s
from compliance.assessment.matrix import dipole_for, frequencies_of, probe_covers
from compliance.assessment.needs import Need, by_source
from compliance.assessment.outcome import Outcome
from compliance.assessment.system_checks import is_fresh, is_of_this_bench
from compliance.facts import records
from compliance.facts.bench import Bench
from compliance.facts.job import Aim, Condition, Job
from compliance.facts.plan import Plan
from compliance.rules.channels import channels_of
from compliance.schedule.aims import Aims
from compliance.schedule.jobs import ambient_job, device_job, system_check_job, volume_job
from compliance.schedule.steps import (
    CheckLiquid,
    ChooseMethod,
    Combine,
    ConfirmTransmission,
    Measure,
    RecordRoom,
    Repeat,
    Resolve,
    Step,
)

# So that nothing expires between deciding to measure and the first reading.
_MARGIN_S = 120.0
_MOST_OWN_REPEATS = 2
# Further from the centre channel than this, another antenna may take over, so the whole area is scanned.
_NEIGHBOUR_SHARE = 0.06
_CURED_BY_REPEATING = ("drift", "zero", "liquid_temperature_change")


def next_step(assessment: Assessment, now_s: float) -> Step | None:
    """None when nothing more can be done."""
    if assessment.plan is None or assessment.bench is None:
        return None
    return next(Schedule(assessment, assessment.plan, assessment.bench, now_s).steps(), None)


def liquid_expiry_s(assessment: Assessment, liquid: str) -> float | None:
    check = assessment.evidence.liquids.opening(liquid)
    return measured_s(check) + (assessment.edition.rules["liquid_age"].at_most or 0) * HOUR_S if check else None


class Schedule:
    def __init__(
        self, assessment: Assessment, plan: Plan, bench: Bench, now_s: float, in_outline: bool = False
    ) -> None:
        """`in_outline`: the jobs are only to be counted and timed."""
        self._in_outline = in_outline
        self._aims = Aims(assessment, plan) if assessment.screens else None
        self._assessment, self._plan, self._bench = assessment, plan, bench
        self._now_s, self._at_s = now_s, now_s + _MARGIN_S
        self._evidence = assessment.evidence
        jobs = [measurement.job for measurement in assessment.history.measurements.values()]
        self._liquid_in_place = next((job.liquid for job in reversed(jobs) if job.liquid), None)
        self._last = next((job for job in reversed(jobs) if job.condition), None)
        owed = [need for need in assessment.needs if need.owed]
        self._centres = {need.cell: need for need in assessment.needs if need.at_centre}
        # By the identity of its job.
        self._needs: dict[int, Need] = {}
        self._stage: Stage = (
            "scan" if any(need.at_centre and not need.seen for need in owed) else "sweep" if owed else "multiband"
        )

    def steps(self) -> Iterator[Step]:
        """All that is known to be owed, in order. Only the first is certain, since each result may change the rest."""
        assessment = self._assessment
        rooms = assessment.history.all(records.RoomRecorded)
        hours = self._bench.practice.room_reading_hours
        fresh = rooms and self._can_date(rooms[-1].number) and hours_between(rooms[-1].time_s, self._at_s) <= hours
        device_jobs, volume_jobs = self._within_reach(self._device_jobs()), self._within_reach(self._volume_jobs())
        if assessment.measuring_owed and not fresh:
            yield RecordRoom()
        yield from self._obstacles()
        ambient = self._evidence.ambient()
        if (device_jobs or volume_jobs) and (ambient is None or ambient.owed_because):
            yield Measure(ambient_job(self._plan, (device_jobs or volume_jobs)[0].section, self._bench), "setup")
        yield from self._by_liquid(device_jobs)
        yield from self._by_liquid(volume_jobs)
        uncomputed = dict(assessment.uncomputed())
        yield from (Combine(combination, choice) for combination, choice in uncomputed.items())
        for each in assessment.combinations:
            if each.ready and not (each.missing or each.settled or each.volumes_owed or each in uncomputed):
                yield ChooseMethod(each)
        for liquid in assessment.liquids:
            yield from self._closing(liquid)
        if any(not probe_covers(self._plan.band(band), self._bench) for band in assessment.bands_owed()):
            # Nothing can go on past this, whatever the reason.
            yield Resolve(replace(assessment.check("probe_calibration"), blocks=False, offenders=()), "setup")

    def _can_date(self, number: int) -> bool:
        history = self._assessment.history
        return history.can_date(number) and not history.is_set_back(self._now_s)

    def _within_reach(self, jobs: list[Job]) -> list[Job]:
        covered = {band.name for band in self._plan.bands if probe_covers(band, self._bench)}
        return [job for job in jobs if job.signal.band in covered]

    def _obstacles(self) -> Iterator[Step]:
        for check in self._assessment.checks:
            if check.blocks:
                curable = [o for o in check.offenders if self._own_repeats(o) < _MOST_OWN_REPEATS]
                if check.key in _CURED_BY_REPEATING and curable:
                    yield Repeat(curable[0], check, self._stage_of(curable[0]))
                else:
                    yield Resolve(check, check.stage)
        for outcome in (*self._evidence.standing("device", "volume"), *self._assessment.bounding):
            silent = outcome.findings.get("transmission")
            if silent is not None and silent.passed is None and not outcome.owed_because:
                yield ConfirmTransmission(outcome, "scan")

    def _stage_of(self, outcome: Outcome) -> Stage:
        at_centre = any(need.outcome is outcome and need.at_centre for need in self._assessment.needs)
        if at_centre or self._stage == "scan":
            return "scan"
        return "multiband" if outcome.job.purpose == "volume" else "sweep"

    def _own_repeats(self, outcome: Outcome) -> int:
        alike = (o for o in self._evidence.all if o.cell == outcome.cell and o.job.purpose == outcome.job.purpose)
        return sum(o.repeat is not None and not o.repeat.by for o in alike)

    def _device_jobs(self) -> list[Job]:
        owed = [need for need in self._assessment.needs if need.owed]
        jobs, last = [device_job(self._plan, self._bench.practice, need.cell) for need in owed], self._last
        self._needs = {id(job): need for need, job in zip(owed, jobs, strict=True)}
        with_centres = {job.placement for need, job in zip(owed, jobs, strict=True) if need.at_centre and not need.seen}
        conditions = dict.fromkeys(need.cell.condition for need in self._assessment.needs)
        order: dict[Condition | None, int] = {condition: place for place, condition in enumerate(conditions)}

        def rank(job: Job) -> tuple[object, ...]:
            """All that needs no hand comes first, and one phantom is finished before the other is begun."""
            antenna, need = job.signal.transmit_antenna, self._needs[id(job)]
            return (
                bool(self._aims and self._aims.waits(need)),
                not last or job.placement != last.placement,
                bool(last and (job.section == "flat") != (last.section == "flat")),
                job.placement not in with_centres,
                not last or job.section != last.section,
                not last or job.condition != last.condition,
                order[job.condition],
                not last or antenna != last.signal.transmit_antenna,
                antenna,
                *(self._likeliest_first(need) if self._aims else ()),
            )

        return sorted(jobs, key=rank)

    def _likeliest_first(self, need: Need) -> tuple[object, ...]:
        """Whatever is still unknown; and then, since each raises the bar for the rest, the highest."""
        centre = self._centres.get(replace(need.cell, frequency_mhz=self._centre_mhz(need)))
        known = need if need.seen else centre
        return not need.at_centre or need.seen, need.seen, -known.sar_10g if known else 0

    def _centre_mhz(self, need: Need) -> float:
        return channels_of(self._plan.band(need.cell.band)).centre_mhz

    def _shortened(self, job: Job) -> Job:
        """What is known already, from screening or the centre channel, shortens the scan."""
        if (need := self._needs.get(id(job))) is None:
            return job
        if self._aims:
            return self._aims.job_for(need, job, with_shape=not self._in_outline)
        centre = self._centres.get(replace(need.cell, frequency_mhz=self._centre_mhz(need)))
        known = centre.outcome if centre and not need.at_centre else None
        if known is None or known.lapse or not known.result.field_found:
            return job
        near = abs(need.cell.frequency_mhz / self._centre_mhz(need) - 1) <= _NEIGHBOUR_SHARE
        likely_area = known.result.hot_area if near else None
        return job.model_copy(update={"reference_mm": known.result.hot_spot_mm, "likely_area": likely_area})

    def _volume_jobs(self) -> list[Job]:
        jobs, held = [], self._last.condition if self._last else None
        for combination in sorted(self._assessment.combinations, key=lambda c: c.condition != held):
            for band in combination.volumes_owed:
                jobs.append(volume_job(self._assessment, combination, band))
        return jobs

    def _by_liquid(self, jobs: list[Job]) -> Iterator[Step]:
        liquids = sorted(
            {job.liquid for job in jobs},
            key=lambda name: (name != self._liquid_in_place, self._plan.liquids.index(name)),
        )
        if liquids and self._liquid_in_place not in (None, *liquids):
            yield from self._closing(self._liquid_in_place or "")
        history = self._assessment.history
        for liquid in liquids:
            if max((room.number for room in history.all(records.RoomRecorded)), default=0) < history.poured_after(
                liquid
            ):
                yield RecordRoom(liquid)
            yield from self._opening(liquid)
            mine = [job for job in jobs if job.liquid == liquid]
            begun = next(self._evidence.standing("device", "screen"), None) is not None
            for job in self._system_checks(liquid, mine):
                yield Measure(self._in_measured_liquid(job), self._stage if begun else "system")
            for job in mine:
                yield Measure(self._in_measured_liquid(self._shortened(job)), self._stage)

    def _system_checks(self, liquid: str, jobs: list[Job]) -> Iterator[Job]:
        dipoles = (
            dipole_for(self._plan.band(name), self._bench) for name in dict.fromkeys(job.signal.band for job in jobs)
        )
        for dipole in dict.fromkeys(filter(None, dipoles)):
            check = self._evidence.system_check(liquid, dipole)
            if check is None or not self._still_vouches(check):
                yield system_check_job(liquid, dipole, self._bench.practice)

    def _still_vouches(self, check: Outcome) -> bool:
        current = self._can_date(check.number) and is_fresh(check, self._bench, self._at_s)
        same_bench = is_of_this_bench(self._assessment.history, check, self._bench, self._bench)
        return current and same_bench and not check.owed_because

    def _opening(self, liquid: str) -> Iterator[Step]:
        liquids = self._evidence.liquids
        check = liquids.opening(liquid)
        if check is None or not all(liquids.verdict(check, f) for f in frequencies_of(self._plan, self._bench, liquid)):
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


def expected_jobs(assessment: Assessment, now_s: float) -> list[Job]:
    """What is owed, and one sweep for each family whose highest position is not known yet."""
    plan, bench = assessment.plan, assessment.bench
    if plan is None or bench is None:
        return []
    jobs = [step.job for step in Schedule(assessment, plan, bench, now_s, True).steps() if isinstance(step, Measure)]
    swept = {need.cell.family for need in assessment.needs if need.reason}
    unknown = {n.cell.family: n.cell for n in assessment.needs if n.at_centre and n.owed and n.cell.family not in swept}
    kind = {"purpose": "screen", "strategy": "screen", "aim": Aim()} if assessment.screens else {}
    for cell in unknown.values():
        for frequency_mhz in channels_of(plan.band(cell.band)).further_mhz:
            job = device_job(plan, bench.practice, replace(cell, frequency_mhz=frequency_mhz))
            jobs.append(job.model_copy(update=kind))
    for source in by_source(assessment.needs, plan).values() if assessment.screens else ():
        if not any(need.seen for need in source):
            job = device_job(plan, bench.practice, source[0].cell)
            jobs.append(job.model_copy(update={"aim": Aim(or_in_full=True)}))
    return jobs
