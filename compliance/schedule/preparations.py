"""What must come before measuring in a liquid, and before leaving it: the room, its own checks, the system checks."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from itertools import chain

from compliance.assessment.assess import Assessment
from compliance.assessment.catalogue import Stage
from compliance.assessment.liquid_log import HOUR_S, hours_between, measured_s
from compliance.assessment.matrix import dipole_for, frequencies_of
from compliance.assessment.system_checks import is_fresh, is_of_this_bench
from compliance.facts import records
from compliance.facts.bands import Band
from compliance.facts.bench import Bench, Dipole
from compliance.facts.job import Job
from compliance.facts.plan import Plan
from compliance.schedule.jobs import system_check_job
from compliance.schedule.steps import (
    CheckLiquid,
    Measure,
    RecordRoom,
    Step,
)

# So that nothing expires between deciding to measure and the first reading.
_MARGIN_S = 120.0


def liquid_expiry_s(assessment: Assessment, liquid: str) -> float | None:
    check = assessment.evidence.liquids.opening(liquid)
    return measured_s(check) + (assessment.edition.rules["liquid_age"].at_most or 0) * HOUR_S if check else None


def in_measured_liquid(assessment: Assessment, job: Job) -> Job:
    """3(1)c: SAR is computed with the measured properties."""
    liquids = assessment.evidence.liquids
    verdict = liquids.verdict(liquids.opening(job.liquid), job.signal.frequency_mhz)
    return job.model_copy(update={"dielectric": verdict.dielectric}) if verdict else job


def closing_check(assessment: Assessment, liquid: str) -> Iterator[Step]:
    for outcome in assessment.evidence.standing("device", "volume", "screen"):
        if outcome.job.liquid == liquid and outcome.awaits_closing_check:
            yield CheckLiquid(liquid, "closing")
            return


class Preparations:
    """As they are due at one moment."""

    def __init__(
        self, assessment: Assessment, plan: Plan, bench: Bench, now_s: float, stage: Stage, wished: set[str]
    ) -> None:
        """`wished`: the liquids of the measurements that the operator wants first."""
        self._assessment, self._plan, self._bench = assessment, plan, bench
        self._history, self._evidence = assessment.history, assessment.evidence
        self._now_s, self._at_s = now_s, now_s + _MARGIN_S
        self._stage, self._wished = stage, wished

    def room_is_due(self, bands: list[str]) -> bool:
        """Not if the work on these bands begins with pouring: it is read afterwards, for the new liquid's depth."""
        rooms, hours = self._history.all(records.RoomRecorded), self._bench.practice.room_reading_hours
        if rooms and self._can_date(rooms[-1].number) and hours_between(rooms[-1].time_s, self._at_s) <= hours:
            return False
        liquids = self._in_order(self._plan.bands_by_name[band].liquid for band in bands)
        return not (liquids and self._is_unread(liquids[0], liquids))

    def by_liquid(
        self, bands: list[str], in_order: Callable[[], Iterable[str]]
    ) -> Iterator[tuple[str, Iterator[Step]]]:
        """The liquids of these bands, each with what must come before measuring in it."""
        by_liquid = defaultdict(list)
        for band in map(self._plan.bands_by_name.__getitem__, bands):
            by_liquid[band.liquid].append(band)
        liquids, in_place = self._in_order(by_liquid), self._history.liquid_in_place
        for liquid in liquids:
            leaves = liquid == liquids[0] and liquid != in_place
            closing = closing_check(self._assessment, in_place) if in_place and leaves else ()
            pouring = [RecordRoom(liquid)] if self._is_unread(liquid, liquids) else []
            system_checks = self._system_checks(liquid, by_liquid[liquid], in_order)
            yield liquid, chain(closing, pouring, self._opening(liquid), system_checks)

    def _in_order(self, liquids: Iterable[str]) -> list[str]:
        in_place, place_of = self._history.liquid_in_place, self._plan.liquids.index
        return sorted(set(liquids), key=lambda name: (name not in self._wished, name != in_place, place_of(name)))

    def _is_unread(self, liquid: str, owed: list[str]) -> bool:
        """Whether the last reading of the room and the depth was taken with another liquid in the phantom."""
        history = self._history
        # A test begins in its plan's first liquid.
        in_place = history.liquid_in_place or min(owed, key=self._plan.liquids.index)
        rooms = history.all(records.RoomRecorded)
        return in_place != liquid or (rooms[-1].number if rooms else 0) < history.poured_after(liquid)

    def _can_date(self, number: int) -> bool:
        return self._history.can_date(number) and not self._history.is_set_back(self._now_s)

    def _opening(self, liquid: str) -> Iterator[Step]:
        liquids = self._evidence.liquids
        check = liquids.opening(liquid)
        if check is None or not liquids.covers(check, frequencies_of(self._plan, self._bench, liquid)):
            yield CheckLiquid(liquid, "first")
        elif self._at_s > (liquid_expiry_s(self._assessment, liquid) or 0) or not self._can_date(check.number):
            yield CheckLiquid(liquid, "expired")
        elif liquids.has_strayed(check):
            yield CheckLiquid(liquid, "strayed")

    def _system_checks(self, liquid: str, bands: list[Band], in_order: Callable[[], Iterable[str]]) -> Iterator[Step]:
        dipoles = {id(dipole): dipole for band in bands if (dipole := dipole_for(band, self._bench))}
        unchecked = [dipole for dipole in dipoles.values() if not self._is_checked(liquid, dipole)]
        if len(unchecked) > 1:
            own = (band for band in map(self._plan.band, in_order()) if band.liquid == liquid)
            unchecked.sort(key=list(dict.fromkeys(dipole_for(band, self._bench) for band in own)).index)
        for dipole in unchecked:
            begun = any(self._evidence.standing("device", "screen"))
            job = in_measured_liquid(self._assessment, system_check_job(liquid, dipole, self._bench.practice))
            yield Measure(job, self._stage if begun else "system")

    def _is_checked(self, liquid: str, dipole: Dipole) -> bool:
        check = self._evidence.system_check(liquid, dipole)
        if check is None or check.owed_because:
            return False
        current = self._can_date(check.number) and is_fresh(check, self._bench, self._at_s)
        return current and is_of_this_bench(self._history, check, self._bench, self._bench)
