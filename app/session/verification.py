"""Whether a session is intact, and whether its readings still give its results."""

import re
import unicodedata
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from app.session.chain import Break, first_break
from app.session.reader import SessionReader
from app.session.reproduction import deviations_of, is_ours
from compliance.assessment.assess import Assessment
from compliance.basics.errors import InputError
from compliance.facts import records
from compliance.review.issued import both_results, issued_result
from compliance.review.what_if import Changes, rework
from resources.text import tr

_SHORTEST_DIGEST = 16


@dataclass(frozen=True, eq=False)
class Verification:
    broken: Break | None
    # The first result that comes out otherwise now, by more than a later version may.
    differing: Break | None
    issued: records.VerdictIssued | None = None
    # From the raw readings, by this version; only if something differs, however little.
    recomputed: Assessment | None = None
    # Of the last record, as on the report; only if the chain holds.
    digest: str | None = None
    # How many records follow the one whose digest was given; None if none was.
    records_since: int | None = None

    @property
    def first(self) -> Break | None:
        return self.broken or self.differing

    @property
    def remark(self) -> str:
        """Both results, where they differ at all."""
        return both_results(self.issued, self.recomputed) if self.issued and self.recomputed else ""

    @property
    def summary(self) -> str:
        if self.first is not None:
            return " ".join(filter(None, [self.first.cause, self.remark]))
        chain = tr("Intact: the records form an unbroken chain, and every result follows from the raw readings.")
        if self.recomputed is not None:
            chain += " " + tr("This version does not give exactly the same.")
        if self.records_since is None:
            tail = tr("Only a digest kept elsewhere, as on a report, can show that no record was cut off the end.")
        elif self.records_since:
            tail = tr(
                "It holds all that the given digest stands for, and {count} later records.", count=self.records_since
            )
        else:
            tail = tr("It ends with the record that the given digest stands for.")
        return " ".join(filter(None, [chain, self.remark, tail]))


def verify(
    path: Path, progress: Callable[[int, int], object] = lambda done, total: None, digest: str = ""
) -> Verification:
    """`digest` is one that was kept elsewhere, or its start as the foot of a report's page gives it."""
    digest = "".join(unicodedata.normalize("NFKC", digest).lower().split()).removeprefix("sha-256")
    if digest and not re.fullmatch(f"[0-9a-f]{{{_SHORTEST_DIGEST},64}}", digest):
        raise InputError(
            tr("A digest is 64 hexadecimal digits, or at least the first {count}.", count=_SHORTEST_DIGEST)
        )
    broken = first_break(path)
    try:
        with SessionReader.open(path) as reader:
            history = reader.history
            since = reader.records_after(digest) if digest and not broken else None
            if digest and not broken and since is None:
                cause = tr(
                    "No record has the given digest: the end was cut off, a record was altered, "
                    "or this is another session."
                )
                broken = Break(None, cause)
            deviations = deviations_of(reader, progress)
            differing = next((Break(each.record, each.cause) for each in deviations if not each.tolerated), None)
            recomputed = rework(history, reader.details, Changes()) if deviations and not broken else None
            last = reader.digest_at(history.log[-1].number) if history.log and not broken else None
            issued = history.all(records.VerdictIssued)[-1:]
            now = issued_result(history)
            if (
                now
                and recomputed
                and not differing
                and now.verdict != recomputed.verdict
                and is_ours(history, issued[0])
            ):
                differing = Break(deviations[0].record, deviations[0].cause)
            return Verification(broken, differing, history.latest(records.VerdictIssued), recomputed, last, since)
    except InputError as error:
        return Verification(broken, Break(None, str(error)))
