"""Every stored result against what its raw readings give now."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from itertools import pairwise
from typing import NamedTuple

from app import __version__
from app.session.reader import SessionReader
from compliance.assessment.assess import Assessment
from compliance.assessment.choice import Choice
from compliance.assessment.combined_scans import combined_results
from compliance.basics.errors import InputError
from compliance.dosimetry.evaluation import NOISE_REACH_W_PER_KG
from compliance.facts import records
from compliance.facts.records import Entry
from compliance.history.dependence import arithmetic_of
from compliance.history.index import History
from compliance.measurement.attempt import Measurement
from compliance.measurement.procedure import result_of
from compliance.measurement.scan_findings import scan_findings
from compliance.review.issued import TOLERATED_SHARE, agrees, same_sar
from compliance.rules.version import METHOD_VERSION, rules_in_force
from resources.text import tr


class Deviation(NamedTuple):
    record: int
    cause: str
    # No more than a later version's arithmetic or rules explain.
    tolerated: bool


# What differs, and whether that is tolerated.
_Found = tuple[str, bool] | None


def deviations_of(reader: SessionReader, progress: Callable[[int, int], object]) -> list[Deviation]:
    """Up to the first that is not tolerated. Each record is held to the facts as they stood when it was written."""
    log, deviations = reader.history.log, []
    revisions = [place for place, entry in enumerate(log) if isinstance(entry.record, records.Revised)]
    verified: dict[int, object] = {}
    for start, end in pairwise([0, *revisions, len(log)]):
        history = History(log[:end])
        for place in range(start, end):
            progress(place, len(log))
            for cause, tolerated in filter(None, _compared(reader, history, place, verified)):
                number = log[place].number
                text = tr("Record {number} is not reproduced: {cause}.", number=number, cause=cause)
                deviations.append(Deviation(number, text, tolerated))
                if not tolerated:
                    return deviations
    return deviations


def is_ours(history: History, entry: Entry[records.MeasurementFinished | records.VerdictIssued]) -> bool:
    """Whether this very version, by these very rules, wrote the record."""
    return entry.record.software_version == __version__ and history.rules_at(entry.number) == rules_in_force()


def _compared(reader: SessionReader, history: History, place: int, verified: dict[int, object]) -> Iterator[_Found]:
    entry = history.log[place]
    record = entry.record
    if isinstance(record, records.MeasurementFinished | records.Revised):
        earlier = [m for m in history.measurements.values() if m.finished and m.finished.number <= entry.number]
        for measurement in (
            earlier if isinstance(record, records.Revised) else [history.measurements[record.measurement]]
        ):
            arithmetic = arithmetic_of(measurement.bench.probe, measurement.job)
            unchanged = verified.get(measurement.number) == (arithmetic, measurement.result)
            # A correction that leaves the probe no factor for it leaves its result as it was, and failing.
            if not unchanged and (arithmetic or measurement.number not in verified):
                verified[measurement.number] = arithmetic, measurement.result
                yield _of_measurement(reader, history, measurement, entry.number)
    elif isinstance(record, records.CombinationComputed):
        yield _of_combination(reader, History(history.log[:place]), record, history.method_at(entry.number))
    elif isinstance(record, records.VerdictIssued):
        yield _of_verdict(Assessment(History(history.log[:place])), record, entry.number, reader.history)


def _of_measurement(reader: SessionReader, history: History, measurement: Measurement, number: int) -> _Found:
    assert measurement.finished is not None
    record = measurement.finished.record
    stored, ours = record.result, is_ours(history, Entry(number, 0, record))
    try:
        found = result_of(history.scan_of(measurement, reader.details))
    except InputError as error:
        return str(error).rstrip("."), False
    if len({(r.points, r.temperatures_c, r.continued_s, len(r.zooms)) for r in (stored, found)}) > 1:
        return tr("its checks do not follow from its readings"), False
    values = [(getattr(stored, name), getattr(found, name)) for name in ("sar_10g", "sar_1g", "upper_10g")]
    gives = tr(
        "it gives {stored:.4f} W/kg, and its readings {found:.4f} W/kg", stored=stored.sar_10g, found=found.sar_10g
    )
    if not all(same_sar(*pair, TOLERATED_SHARE) for pair in values):
        if (method := history.method_at(number)) == METHOD_VERSION:
            return gives, False
        # The method has been bettered since. The result must still follow by the one that gave it.
        then = result_of(history.scan_of(measurement, reader.details, method))
        return gives, all(
            same_sar(getattr(stored, n), getattr(then, n), TOLERATED_SHARE) for n in ("sar_10g", "sar_1g")
        )
    again = replace(measurement, finished=Entry(0, 0, record.model_copy(update={"result": found})))
    passes = [{key: finding.passed for key, finding in scan_findings(each).items()} for each in (measurement, again)]
    same_drift = abs((stored.drift_percent or 0) - (found.drift_percent or 0)) < 0.01
    if not (same_drift and passes[0] == passes[1] and stored.field_found == found.field_found):
        return tr("its checks do not follow from its readings"), not ours
    return None if all(same_sar(*pair) for pair in values) else (gives, True)


def _of_combination(reader: SessionReader, before: History, record: records.CombinationComputed, method: int) -> _Found:
    cause = tr("its combined values do not follow from the scans")
    outcomes = {outcome.number: outcome for outcome in Assessment(before).evidence.all}
    used = [outcomes[number] for number, _ in record.inputs if number in outcomes]
    entries, volumes = ({o.job.signal.band: o for o in used if o.job.purpose == kind} for kind in ("device", "volume"))
    choice = Choice(entries, volumes)
    if len(choice.entries) < 2 or choice.inputs != record.inputs:
        return cause, False
    found = {
        each.method: each.sar_10g
        for each in combined_results(choice, partial(before.scan_of, details=reader.details, method_version=method))
    }
    values = [(result.sar_10g, found.get(result.method)) for result in record.results]
    if all(same_sar(*pair) for pair in values):
        return None
    # Method 1 took the noise of a faint band for a shape.
    faint = method == 1 and any(outcome.result.sar_10g < NOISE_REACH_W_PER_KG for outcome in used)
    return cause, faint or all(same_sar(*pair, TOLERATED_SHARE) for pair in values)


def _of_verdict(now: Assessment, issued: records.VerdictIssued, number: int, whole: History) -> _Found:
    if agrees(issued, now):
        return None
    cause = tr("its verdict does not follow from the records before it")
    if whole.rules_at(number) == rules_in_force():
        return cause, agrees(issued, now, TOLERATED_SHARE)
    # Under other rules it may have been right; but no rules report less than was measured, or pass an excess.
    reported = issued.reported_sar_10g or 0
    limit = issued.limit if issued.limit in {each.limit_w_per_kg for each in now.exposures} else now.limit_w_per_kg
    shares = (o.result.sar_10g / now.exposure_of(o.job.condition).limit_w_per_kg for o in now.singles)
    passes_an_excess = issued.verdict == "complies" and reported > limit
    return cause, reported / limit >= max(shares, default=0) * (1 - TOLERATED_SHARE) and not passes_an_excess
