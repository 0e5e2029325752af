"""Where in the window a check that holds a test up, or keeps it from complying, is put right."""

from dataclasses import dataclass

from compliance.assessment.assess import Assessment
from compliance.assessment.checks import Check
from compliance.facts import records
from compliance.history.index import History
from compliance.schedule.steps import Resolve, Step
from resources.text import tr

# A page and a part of it, by the start of a check's key.
_PLACES = {
    ("room_temperature", "liquid_depth", "bubbles"): "setup/room",
    ("shell_", "holder_", "positioning", "reflection", "sam"): "setup/equipment",
    ("uncertainty",): "setup/budget",
    ("scope", "makers_parts", "highest_power", "continuous_signal", "states"): "setup/device",
    ("probe_calibration", "probe_lowest", "probe_highest", "probe_tip", "probe_linearity"): "bench/probe",
    ("alignment", "area_coverage", "zoom_grid", "zoom_edge"): "bench/alignment",
    ("system_check",): "bench/dipoles",
    ("liquid_",): "liquid/checks",
}


@dataclass(frozen=True)
class Remedy:
    check: Check
    # Where the facts that it judges are entered; empty if it judges only readings.
    place: str
    # The entries as they stand would pass, so only the measurements are wanting.
    by_measuring: bool

    @property
    def note(self) -> str:
        check = self.check
        return tr("{finding}. {advice}", finding=check.summary if check.limit else check.title, advice=check.advice)


def remedy_of(assessment: Assessment, step: Step | None) -> Remedy | None:
    """None while the test can simply go on, and when it has ended with a verdict on the handset."""
    if isinstance(step, Resolve):
        check = step.check
    elif step is None and assessment.plan and assessment.verdict in ("invalid", "incomplete"):
        wanting = [check for check in assessment.checks if check.status != "pass" and check.key != "limit"]
        if not wanting:
            return None
        check = min(wanting, key=lambda check: check.status != "fail")
    else:
        return None
    place = next((place for starts, place in _PLACES.items() if check.key.startswith(starts)), "")
    if place == "liquid/checks" and not check.offenders and step is not None:
        # Nothing rests on it yet, so a new check is all that it takes.
        place = "liquid/entry"
    return Remedy(check, place, bool(check.offenders) and not (place and _would_fail_again(check, assessment)))


def _would_fail_again(check: Check, assessment: Assessment) -> bool:
    """A check that was passed over stops nothing, so measuring again under the same entries would be in vain."""
    history = assessment.history
    latest = (
        history.latest(records.BenchRecorded),
        history.latest(records.PlanRecorded),
        history.latest(records.RoomRecorded),
    )
    liquids = [check.record for check in map(assessment.evidence.liquids.opening, assessment.liquids) if check]
    facts = [record for record in (*latest, *liquids) if record is not None]
    afresh = Assessment(History([records.Entry(n, history.log[-1].time_s, r) for n, r in enumerate(facts, 1)]))
    return any(each.key == check.key and each.status == "fail" for each in afresh.checks)
