"""What a revision would do, in words, for the operator to read before confirming it."""

from collections import Counter
from contextlib import suppress

from app.procedure.estimate import job_seconds
from app.procedure.rig import Rig
from compliance.basics.errors import InputError
from compliance.facts.job import Job
from compliance.facts.names import duration_text, job_name
from compliance.revision.draft import Revision
from compliance.rules.exposures import issued_text
from compliance.schedule.planner import expected_jobs
from resources.text import tr

_MOST_NAMED = 6


def consequences_of(revision: Revision, rig: Rig, now_s: float) -> list[str]:
    """`rig` is for the new bench."""
    revised, after = revision.revised, revision.after
    outcomes = {outcome.number: outcome for outcome in after.evidence.all}
    lines = []
    if revised.reworked:
        lines.append(tr("Worked out again from their raw readings: {count} measurements.", count=len(revised.reworked)))
    if owed := [outcomes[number] for number in revised.owed]:
        names = [job_name(outcome.job) for outcome in owed[:_MOST_NAMED]] + ["…"] * (len(owed) > _MOST_NAMED)
        lines.append(tr("Owed again: {count} measurements ({names}).", count=len(owed), names="; ".join(names)))
    if not lines:
        lines.append(tr("No measurement has to be worked out or made again."))
    earlier = Counter(map(_subject, expected_jobs(revision.before, now_s)))
    further = []
    for job in expected_jobs(after, now_s):
        earlier[_subject(job)] -= 1
        further += [job] * (earlier[_subject(job)] < 0)
    # A bench that is not fit to measure yet has no estimate, and its checks say why.
    with suppress(InputError):
        if further:
            time = duration_text(sum(job_seconds(rig, further)))
            lines.append(
                tr("That adds {count} measurements, about {time} at the bench.", count=len(further), time=time)
            )
    results = [issued_text(each.standing) for each in (revision.before, after)]
    lines.append(tr("Result: {before} → {after}", before=results[0], after=results[1]))
    was_failing = {check.key for check in revision.before.checks if check.status == "fail"}
    lines += [c.summary for c in after.checks if c.status == "fail" and c.key not in was_failing and c.key != "limit"]
    if any(topic.key.startswith("probe") and topic.sense == "change" for topic in revision.topics):
        lines.append(tr("A probe that is mounted anew may reach further. Verify the alignment before it moves."))
    if revised.favourable:
        lines.append(tr("It lowers a value or lifts a failure, so a warning will stand beside the verdict."))
    return lines


def _subject(job: Job) -> object:
    """Whatever it has been renamed to."""
    return job.purpose, job.section, job.signal.frequency_mhz, job.condition and job.condition.position
