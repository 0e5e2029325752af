"""Where a test's bench time went."""

from collections import defaultdict

from compliance.assessment.assess import Assessment
from compliance.facts.names import duration_text
from resources.text import later, tr

ACTIVITIES = {
    "zoom_scans": later("Zoom and volume scans"),
    "area_scans": later("Area scans"),
    "screening": later("Screening"),
    "reference_points": later("Calls and reference points"),
    "system_checks": later("System checks and ambient noise"),
    "other": later("Other"),
}
_BY_ROLE = {"zoom": "zoom_scans", "area": "area_scans", "screen": "screening"}


def seconds_by_activity(assessment: Assessment) -> dict[str, float]:
    """They add up to the measurements' bench time. Format 1 did not record its parts, which count as "other"."""
    seconds: dict[str, float] = defaultdict(float)
    for outcome in assessment.evidence.all:
        result = outcome.result
        if outcome.job.purpose in ("system_check", "ambient"):
            seconds["system_checks"] += result.bench_seconds
        elif not result.seconds_by_role:
            seconds["other"] += result.bench_seconds
        else:
            for role, spent_s in result.seconds_by_role:
                # The full procedure's sparse look is a part of its area scan.
                own = "area" if role == "screen" and outcome.job.aim is None else role
                seconds[_BY_ROLE.get(own, "reference_points")] += spent_s
    return {activity: round(seconds[activity], 1) for activity in ACTIVITIES if seconds[activity]}


def hours_text(assessment: Assessment) -> str:
    seconds = seconds_by_activity(assessment)
    parts = ", ".join(f"{tr(ACTIVITIES[activity])} {duration_text(spent_s)}" for activity, spent_s in seconds.items())
    return f"{tr('Bench time')}: {duration_text(sum(seconds.values()))} ({parts})" if seconds else ""
