"""Whether a session is intact, and whether its readings still give its results."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from pathlib import Path

from app.session.chain import Break, first_break
from app.session.reader import SessionReader
from compliance.assessment.assess import Assessment
from compliance.assessment.combinations import compute_combination
from compliance.basics.errors import InputError
from compliance.facts import records
from compliance.facts.records import Entry
from compliance.history.index import History
from compliance.measurement.procedure import result_of
from compliance.measurement.scan_findings import scan_findings
from compliance.review.what_if import Changes, rework
from compliance.rules.exposures import issued_text
from resources.text import tr

# Another processor rounds differently, but by far less than this.
_SAME_WITHIN = 5e-4


@dataclass(frozen=True, eq=False)
class Verification:
    broken: Break | None
    # The first result that comes out otherwise now.
    differing: Break | None
    issued: records.VerdictIssued | None = None
    # From the raw readings, by this version; only if something differs.
    recomputed: Assessment | None = None
    # Of the last record, as on the report; only if the chain holds.
    digest: str | None = None

    @property
    def first(self) -> Break | None:
        return self.broken or self.differing

    @property
    def summary(self) -> str:
        if self.first is None:
            return tr("Intact: every record is as it was written, and every result follows from the raw readings.")
        if self.broken is not None or self.issued is None or self.recomputed is None:
            return self.first.cause
        return f"{self.first.cause} {both_results(self.issued, self.recomputed)}"


def both_results(issued: records.VerdictIssued, now: Assessment) -> str:
    return tr(
        "As issued by version {version}: {issued}. By this version: {now}.",
        version=issued.software_version,
        issued=issued_text(issued.verdict, issued.reported_sar_10g),
        now=issued_text(now.verdict, now.reported_sar_10g),
    )


def differs_from_issued(assessment: Assessment) -> str:
    """Both results, if the log ends in a verdict that this version would not give."""
    last = assessment.history.last_before_reviews
    return (
        both_results(last, assessment)
        if isinstance(last, records.VerdictIssued) and not _agrees(last, assessment)
        else ""
    )


def verify(path: Path, progress: Callable[[int, int], object] = lambda done, total: None) -> Verification:
    broken = first_break(path)
    try:
        with SessionReader.open(path) as reader:
            history = reader.history
            differing = next(_differences(reader, progress), None)
            recomputed = rework(history, reader.details, Changes()) if differing and not broken else None
            digest = reader.digest_at(history.log[-1].number) if history.log and not broken else None
            return Verification(broken, differing, history.latest(records.VerdictIssued), recomputed, digest)
    except InputError as error:
        return Verification(broken, Break(None, str(error)))


def _differences(reader: SessionReader, progress: Callable[[int, int], object]) -> Iterator[Break]:
    log = reader.history.log
    for place, entry in enumerate(log):
        progress(place, len(log))
        record, cause = entry.record, ""
        if isinstance(record, records.MeasurementFinished):
            cause = _measurement_differs(reader, record)
        elif isinstance(record, records.CombinationComputed):
            cause = _combination_differs(reader, record, Assessment(History(log[:place])))
        elif isinstance(record, records.VerdictIssued) and not _agrees(record, Assessment(History(log[:place]))):
            cause = tr("its verdict does not follow from the records before it")
        if cause:
            yield Break(
                entry.number, tr("Record {number} is not reproduced: {cause}.", number=entry.number, cause=cause)
            )


def _measurement_differs(reader: SessionReader, record: records.MeasurementFinished) -> str:
    measurement, stored = reader.history.measurements[record.measurement], record.result
    try:
        found = result_of(reader.scan(measurement))
    except InputError as error:
        return str(error).rstrip(".")
    again = replace(measurement, finished=Entry(0, 0, record.model_copy(update={"result": found})))
    passes = [{key: finding.passed for key, finding in scan_findings(each).items()} for each in (measurement, again)]
    exact = [(r.points, r.temperatures_c, r.field_found, r.continued_s, len(r.zooms)) for r in (stored, found)]
    if not all(_same(getattr(stored, name), getattr(found, name)) for name in ("sar_10g", "sar_1g", "upper_10g")):
        return tr(
            "it gives {stored:.4f} W/kg, and its readings {found:.4f} W/kg", stored=stored.sar_10g, found=found.sar_10g
        )
    same_drift = abs((stored.drift_percent or 0) - (found.drift_percent or 0)) < 0.01
    return (
        ""
        if same_drift and passes[0] == passes[1] and exact[0] == exact[1]
        else tr("its checks do not follow from its readings")
    )


def _combination_differs(reader: SessionReader, record: records.CombinationComputed, before: Assessment) -> str:
    for each in before.combinations:
        if (each.bands, each.condition, each.inputs) == (record.bands, record.condition, record.inputs):
            found = {result.method: result.sar_10g for result in compute_combination(each, reader.scan).results}
            if all(_same(result.sar_10g, found.get(result.method)) for result in record.results):
                return ""
    return tr("its combined values do not follow from the scans")


def _agrees(issued: records.VerdictIssued, assessment: Assessment) -> bool:
    return issued.verdict == assessment.verdict and _same(issued.reported_sar_10g, assessment.reported_sar_10g)


def _same(stored: float | None, found: float | None) -> bool:
    if stored is None or found is None:
        return stored is found
    return math.isclose(stored, found, rel_tol=_SAME_WITHIN, abs_tol=1e-6)
