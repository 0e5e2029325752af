"""Where a test stands: all that the bench pages need of one assessment, worked out off the window's thread."""

from contextlib import suppress
from dataclasses import dataclass, field

from app.procedure.rig import Rig
from compliance.assessment.assess import Assessment
from compliance.assessment.matrix import Cell
from compliance.basics.errors import InputError
from compliance.facts.records import ShellRecorded
from compliance.history.index import History
from compliance.review.bench_hours import seconds_by_activity
from compliance.revision.bench_topics import unexplained_topics
from compliance.schedule.planner import next_step
from compliance.schedule.stages import liquid_failures
from compliance.schedule.steps import Step
from compliance.schedule.wishes import Wishes

USUAL = Wishes(closer_methods=True)


@dataclass(frozen=True)
class Standing:
    assessment: Assessment = field(default_factory=lambda: Assessment(History(())))
    step: Step | None = None
    # Those that `step` follows from.
    wishes: Wishes = USUAL
    # The session's own bench no longer gives what it recorded, so measuring would revise it unasked.
    setup_unconfirmed: bool = False
    # The rest takes a pass over every measurement. By liquid: what its next check must cover, and the rules it fails.
    frequencies_mhz: dict[str, list[float]] = field(default_factory=dict)
    liquid_failures: dict[str, list[str]] = field(default_factory=dict)
    # Those whose value fails a check or is over the limit.
    faulty: frozenset[Cell] = frozenset()
    seconds_by_activity: dict[str, float] = field(default_factory=dict)

    @property
    def failed_liquid(self) -> str:
        return next((name for name, failures in self.liquid_failures.items() if failures), "")

    def differs_from(self, other: "Standing") -> bool:
        """In anything that a page shows."""
        return (
            self.assessment.history is not other.assessment.history
            or type(self.step) is not type(other.step)
            or self.setup_unconfirmed != other.setup_unconfirmed
            or self.wishes is not other.wishes
        )


def standing_of(assessment: Assessment, now_s: float, wishes: Wishes, rig: Rig) -> Standing:
    liquids = assessment.liquids if assessment.plan else []
    measured = ((need.cell, need.outcome) for need in assessment.needs if need.outcome and not need.owed)
    return Standing(
        assessment,
        next_step(assessment, now_s, wishes),
        wishes,
        _would_be_revised(assessment.history, rig),
        {name: assessment.frequencies_to_check(name) for name in liquids},
        {name: liquid_failures(assessment, name) for name in liquids},
        frozenset(cell for cell, o in measured if o.failed or not assessment.within_limit(o.sar_10g, o.job.condition)),
        seconds_by_activity(assessment),
    )


def _would_be_revised(history: History, rig: Rig) -> bool:
    """A mesh can change under its file's name, and a session of format 1 can hold a correction not yet applied."""
    if history.plan is None or not history.measurements:
        return False
    reliefs = {entry.record.section: entry.record.relief for entry in history.all(ShellRecorded)}
    # A mesh that cannot be read is reported when it is needed.
    with suppress(InputError):
        if any(rig.sections[section].relief != relief for section, relief in reliefs.items()):
            return True
    return bool(unexplained_topics(history))
