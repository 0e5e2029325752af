"""The order of the measurements that are owed: the operator's choice, and then whatever needs least handling."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property
from itertools import product

from compliance.assessment.assess import Assessment
from compliance.assessment.needs import Need
from compliance.basics.remembering import remembered_by_identity
from compliance.facts.job import Condition
from compliance.facts.plan import Plan
from compliance.facts.practice import Practice
from compliance.schedule.aims import Aims
from compliance.schedule.jobs import device_job
from compliance.schedule.wishes import Wishes


class Queue:
    """Sorted only as far as it is read, since most callers want just the first."""

    def __init__(
        self, assessment: Assessment, plan: Plan, practice: Practice, reach: set[str], aims: Aims | None, wishes: Wishes
    ) -> None:
        """`reach`: the bands that the probe covers."""
        self._assessment, self._plan, self._practice = assessment, plan, practice
        self._reach, self._aims = reach, aims
        made = assessment.history.measurements.values()
        # The handset's last job.
        self.last = next((each.job for each in reversed(made) if each.job.condition), None)
        # Within reach or not.
        self.owed = [need for need in assessment.needs if need.owed]
        self.chosen = {need for need in wishes.chosen(assessment) if need.cell.band in reach}
        self._antennas = _antennas(plan)
        self._queues: dict[int, list[Need]] = {}

    @cached_property
    def _by_condition(self) -> list[list[Need]]:
        """All that needs no hand comes first, and one phantom is finished before the other is begun."""
        last = self.last
        # The needs of one condition mostly share its object, which is quicker to tell than its value.
        alike = defaultdict(list)
        for need in self.owed:
            alike[id(need.cell.condition)].append(need)
        owed: dict[Condition, list[Need]] = defaultdict(list)
        for needs in alike.values():
            owed[needs[0].cell.condition] += needs
        jobs = {held: device_job(self._plan, self._practice, needs[0].cell) for held, needs in owed.items()}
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

    def __iter__(self) -> Iterator[Need]:
        if not self.chosen:
            return self._in_own_order()
        return iter(sorted(self._in_own_order(), key=lambda need: need not in self.chosen))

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
        switches = not self.last or antenna != self.last.signal.transmit_antenna
        return (switches, antenna, *self._likeliest_first(need)) if self._aims else (switches, antenna)

    def _likeliest_first(self, need: Need) -> tuple[object, ...]:
        """Whatever is still unknown; and then, since each raises the bar for the rest, the highest."""
        known = need if need.seen or need.at_centre else centre_of(self._assessment, need)
        return not need.at_centre or need.seen, need.seen, -known.sar_10g if known else 0


def centre_of(assessment: Assessment, need: Need) -> Need | None:
    cell = need.cell
    own = (each for each in assessment.needs_by_band[cell.band] if each.at_centre)
    alike = (each for each in own if each.cell.family == cell.family)
    return next((each for each in alike if each.cell.condition == cell.condition), None)


@remembered_by_identity(8)
def _antennas(plan: Plan) -> dict[tuple[str, str], str]:
    return {(band.name, mode.name): mode.transmit_antenna for band in plan.bands for mode in band.modes}
