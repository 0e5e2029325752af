"""The rest of a test in time: what comes next, how long it will take, and when a person is needed."""

from contextlib import suppress
from dataclasses import dataclass, field, replace
from itertools import accumulate

from app.procedure.estimate import job_seconds
from app.procedure.rig import Rig
from compliance.assessment.assess import Assessment
from compliance.assessment.matrix import Cell
from compliance.assessment.needs import by_source
from compliance.basics.errors import InputError
from compliance.facts.job import Job
from compliance.schedule.guesses import guessed_jobs
from compliance.schedule.outlook import Call, Validity, calls_for, validities
from compliance.schedule.planner import Schedule
from compliance.schedule.steps import Measure
from compliance.schedule.wishes import Wishes

# Until a test shows its own: what further peaks add to a full measurement, and the share of screenings that lead to
# one beyond each source's highest. Both are about the examples' figures. The weights are in measurements.
_USUAL_PACE, _PACE_WEIGHT = 1.2, 10
_USUAL_SHARE, _SHARE_WEIGHT = 0.12, 100


@dataclass(frozen=True)
class Forecast:
    # What is known to be owed, in order, each with the bench time before it.
    queue: list[tuple[Job, float]] = field(default_factory=list)
    # Measurements of the device that results still to come will call for.
    guessed: int = 0
    # None where the bench cannot measure yet.
    likely_s: float | None = 0.0
    # With one zoom scan each, and no screening that goes on in full; and with every one doing so.
    planned_s: float = 0.0
    all_in_full_s: float | None = None
    calls: list[Call] = field(default_factory=list)
    validities: list[Validity] = field(default_factory=list)

    @property
    def cells(self) -> dict[Cell, float]:
        """The bench time before each."""
        return {cell: in_s for job, in_s in self.queue if job.purpose != "volume" and (cell := Cell.of(job))}


class Forecaster:
    """For one thread at a time. It keeps the time of each kind of job, since planning its path is slow."""

    def __init__(self, rig: Rig) -> None:
        self.rig = rig
        self._known_s: dict[object, float] = {}

    def forecast(self, assessment: Assessment, now_s: float, wishes: Wishes) -> Forecast:
        if (schedule := Schedule.of(assessment, True, replace(wishes, day_is_over=False))) is None:
            return Forecast()
        steps, guessed = list(schedule.steps(now_s)), guessed_jobs(assessment)
        known = [step.job for step in steps if isinstance(step, Measure)]
        jobs, lasting = [*known, *guessed], list(validities(assessment).values())
        found, likely_s = Forecast(likely_s=None), [0.0] * len(jobs)
        with suppress(InputError):
            found, likely_s = self._timed(assessment, jobs)
        own_s = iter(likely_s)
        timed = [(step, next(own_s) if isinstance(step, Measure) else 0.0) for step in steps]
        # The closing checks wait for the guessed measurements too.
        if last := max((place + 1 for place, (step, _) in enumerate(timed) if isinstance(step, Measure)), default=0):
            timed[last - 1] = timed[last - 1][0], timed[last - 1][1] + sum(own_s)
        calls = list(calls_for(assessment, timed, now_s, self._by_hand))
        queue = list(zip(known, accumulate(likely_s, initial=0.0), strict=False))
        return replace(found, queue=queue, guessed=len(guessed), calls=calls, validities=lasting)

    def _timed(self, assessment: Assessment, jobs: list[Job]) -> tuple[Forecast, list[float]]:
        planned_s, pace = self._seconds(jobs), self._pace(assessment)
        in_full_s = self._seconds([job.gone_on_in_full() if job.purpose == "screen" else job for job in jobs])
        share = _share_in_full(assessment)
        likely_s = [
            own_s + share * pace * full_s
            if job.purpose == "screen"
            else own_s * (pace if job.purpose == "device" else 1)
            for job, own_s, full_s in zip(jobs, planned_s, in_full_s, strict=True)
        ]
        screens = any(job.purpose == "screen" for job in jobs)
        most_s = max(pace * sum(in_full_s), sum(likely_s)) if screens else None
        return Forecast(likely_s=sum(likely_s), planned_s=sum(planned_s), all_in_full_s=most_s), likely_s

    def _seconds(self, jobs: list[Job]) -> list[float]:
        return job_seconds(self.rig, jobs, self._known_s)

    def _pace(self, assessment: Assessment) -> float:
        """What this test's full measurements took, against their plans."""
        made = [
            outcome for outcome in assessment.evidence.made_for("device") if outcome.job.section in self.rig.sections
        ]
        # Those that began from a neighbour's hot area each have a path of their own, too slow to plan again.
        made = [outcome for outcome in made if outcome.job.likely_area is None]
        planned_s = self._seconds([outcome.job for outcome in made])
        paces = [outcome.result.bench_seconds / own_s for outcome, own_s in zip(made, planned_s, strict=True)]
        return (sum(paces) + _USUAL_PACE * _PACE_WEIGHT) / (len(paces) + _PACE_WEIGHT)

    def _by_hand(self, job: Job) -> bool:
        station = self.rig.station
        source = station.generator if job.purpose == "system_check" else station.device_control
        with suppress(InputError):
            return source is None or not source.supports(job.signal)
        return True


def _share_in_full(assessment: Assessment) -> float:
    """Each source's highest is measured in full anyway, and is in the plan."""
    sources = by_source(assessment.needs, assessment.plan).values() if assessment.screens and assessment.plan else ()
    further = sum(max(sum(need.outcome is not None for need in source) - 1, 0) for source in sources)
    screened = len(assessment.evidence.made_for("screen"))
    return (further + _USUAL_SHARE * _SHARE_WEIGHT) / (screened + further + _SHARE_WEIGHT)
