"""Changes and corrections in words: what differed, who said so and why, and what it did to the result."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from compliance.assessment.assess import Assessment
from compliance.facts import records
from compliance.facts.base import Sense
from compliance.facts.records import Difference
from compliance.history.dependence import role_of
from compliance.history.differences import difference_text
from compliance.revision.bench_topics import unexplained_topics
from compliance.rules.exposures import issued_text
from resources.text import tr

# Two measurements of one handset differ by less.
_REPEATABILITY = 0.02


class RevisionLine(NamedTuple):
    number: int
    time: str
    by: str
    reason: str
    differences: tuple[Difference, ...]
    effect: str
    is_correction: bool
    favourable: bool


def revisions_of(assessment: Assessment) -> list[RevisionLine]:
    history = assessment.history
    return [
        RevisionLine(
            entry.number,
            history.minute(entry.time_s),
            entry.record.by,
            reason_text(entry.record),
            entry.record.differences,
            effect_text(entry.record),
            bool(entry.record.corrections),
            entry.record.favourable or _repeats_read_lower(entry.record, assessment),
        )
        for entry in history.all(records.Revised)
        if entry.record.differences
    ]


def sense_name(sense: Sense) -> str:
    return tr("Correction") if sense == "correction" else tr("Change")


def reason_text(revised: records.Revised) -> str:
    return revised.reason or tr("no reason given")


def listed(found: Sequence[Difference], most: int = 4) -> str:
    more = [tr("and {count} more", count=len(found) - most)] if len(found) > most else []
    return "; ".join([*map(difference_text, found[:most]), *more])


def effect_text(revised: records.Revised) -> str:
    before, after = (each and issued_text(each) for each in (revised.before, revised.after))
    parts = [
        f"{before} → {after}" if before != after else tr("result unchanged"),
        tr("{count} worked out again", count=len(revised.reworked)) if revised.reworked else "",
        tr("{count} owed again", count=len(revised.owed)) if revised.owed else "",
    ]
    return "; ".join(filter(None, parts))


def revision_warnings(assessment: Assessment) -> Iterator[str]:
    history = assessment.history
    for line in revisions_of(assessment):
        if line.favourable:
            yield tr(
                "A correction by {name} lowered a value or lifted a failure ({reason}): {differences}.",
                name=line.by,
                reason=line.reason,
                differences=listed([each for each in line.differences if each.sense == "correction"]),
            )
    for review in history.all(records.ReviewSigned):
        if review.record.decision == "approved" and history.review is None:
            yield tr("The approval by {name} is void: the test was corrected after it.", name=review.record.name)
    unapplied = [each for _, topic in unexplained_topics(history) for each in topic.differences]
    if unapplied := [each for each in unapplied if role_of(each.fact) not in ("label", "setting")]:
        yield tr(
            "The bench was altered in mid-test, and earlier measurements were left as they were: {differences}. "
            "Today that is a correction, which may change the verdict. Continue the test to apply it.",
            differences=listed(unapplied),
        )


def _repeats_read_lower(revised: records.Revised, assessment: Assessment) -> bool:
    owed = (o for o in assessment.evidence.all if o.number in revised.owed and o.job.condition)
    return any(o.successor and o.successor.summed_10g < o.summed_10g * (1 - _REPEATABILITY) for o in owed)
