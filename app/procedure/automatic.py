"""Working through a test: every step that the station can take by itself."""

from collections.abc import Callable
from functools import lru_cache

from app.procedure.measure import measure, withdraw
from app.procedure.rig import Rig
from app.session.journal import Journal
from compliance.assessment.assess import Assessment
from compliance.assessment.combined_scans import compute_combination
from compliance.facts import records
from compliance.schedule.planner import Schedule
from compliance.schedule.steps import Automatic, Combine, Measure, Repeat, Step
from compliance.schedule.wishes import Wishes

# Four conditions of four bands: a phone pairs each cellular band with two of Wi-Fi in turn.
_SCANS_KEPT = 16


class _Expired(Exception):
    """While the operator was away, something that the measurement relies on ran out."""


def run_steps(
    rig: Rig,
    journal: Journal,
    wanted: Callable[[Automatic, Assessment], bool] = lambda *_: True,
    wishes: Callable[[], Wishes] = Wishes,
) -> Step | None:
    """Returns the first step that needs the operator or is not wanted; None when the test is over.

    `wishes` is asked before each step, since they may change in the course of a run. The caller issues the verdict.
    """
    rig.record_bench(journal)
    # A band's scan is in many combinations. A correction gives a measurement another identity.
    load = lru_cache(_SCANS_KEPT)(journal.scan)
    has_measured = False
    while True:
        journal.notice_clock()
        assessment = Assessment(journal.history)
        schedule = Schedule.of(assessment, wishes=wishes())
        step = schedule.next_step(journal.clock.now_s()) if schedule else None
        if schedule is None or not isinstance(step, Automatic) or not wanted(step, assessment):
            if has_measured:
                withdraw(rig, journal)
            return step
        rig.control.checkpoint(lambda: None)
        if isinstance(step, Measure):
            _measure(rig, journal, schedule, step)
            has_measured = True
        elif isinstance(step, Repeat):
            finding = step.outcome.findings[step.check.key]
            reason = f"{step.check.title}: {finding.value}"
            journal.append(records.RepeatRequested(measurement=step.outcome.number, reason=reason, by=""))
        elif isinstance(step, Combine):
            journal.append(compute_combination(step.combination, step.choice, load))


def _measure(rig: Rig, journal: Journal, schedule: Schedule, step: Measure) -> None:
    def require_still_next() -> None:
        if journal.notice_clock() or schedule.next_step(journal.clock.now_s()) != step:
            raise _Expired

    try:
        measure(rig, journal, step.job, require_still_next, stay=True)
    except _Expired:
        rig.make_safe()
        rig.arranged = None
