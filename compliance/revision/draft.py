"""A revision in the making: the records that it would add and rewrite, and the test as it would then stand."""

from dataclasses import dataclass
from typing import cast

from compliance.assessment.assess import Assessment
from compliance.assessment.combined_scans import with_combinations
from compliance.facts import records
from compliance.facts.records import Correctable, Entry, Record, Rewritten
from compliance.history.dependence import arithmetic_of, role_of
from compliance.history.index import Details, History, Kind
from compliance.measurement.procedure import result_of
from compliance.revision.guards import handset_was_measured, require_nothing_dropped, require_reason_for_dropping
from compliance.revision.plan_topics import takes_away
from compliance.revision.topic import Topic

# Under this share, a value has not moved.
_ROUNDING = 1e-6


@dataclass(frozen=True, eq=False)
class Revision:
    """Nothing is recorded yet, so the operator can see what follows before confirming it."""

    topics: tuple[Topic, ...]
    # In order. They belong together.
    new_records: tuple[Record, ...]
    revised: records.Revised
    before: Assessment
    after: Assessment

    @property
    def changes_the_lab(self) -> bool:
        """So what failed before may be worth another try."""
        return any(each.sense == "change" and role_of(each.fact) != "label" for each in self.revised.differences)

    def signed(self, reason: str, by: str) -> tuple[Record, ...]:
        require_reason_for_dropping(self.before.history, self.revised.differences, reason)
        signature = {"reason": reason.strip(), "by": by}
        return tuple(r.model_copy(update=signature) if r is self.revised else r for r in self.new_records)


class Draft:
    def __init__(self, history: History) -> None:
        self.history = history
        self.topics: list[Topic] = []
        self.added: list[Record] = []
        self._versions: dict[int, Record] = {}
        self._reworked: list[int] = []

    def version_of(self, entry: Entry[Kind]) -> Kind:
        return cast(Kind, self._versions.get(entry.number, entry.record))

    def rewrite(self, entry: Entry[Record], record: Record) -> None:
        if record != self.version_of(entry):
            self._versions[entry.number] = record

    def assessment(self) -> Assessment:
        return Assessment(History(self._log(self._revised())))

    def finish(self, details: Details, software_version: str) -> Revision:
        self._follow_liquids()
        self._rework(details, software_version)
        before, revised = Assessment(self.history), self._revised()
        log = self._log(revised)
        require_nothing_dropped(before, Assessment(History(log)))
        after = with_combinations(log, details)
        was_owed = {outcome.number for outcome in before.evidence.all if outcome.owed_because}
        effects = {
            "before": before.standing,
            "after": after.standing,
            "owed": tuple(o.number for o in after.evidence.all if o.owed_because and o.number not in was_owed),
            "favourable": bool(revised.corrections) and _is_favourable(before, after, revised),
        }
        revised = revised.model_copy(update=effects)
        combined = [entry.record for entry in after.history.log[len(log) :]]
        return Revision(tuple(self.topics), (*self.added, revised, *combined), revised, before, after)

    def _revised(self) -> records.Revised:
        return records.Revised(
            differences=tuple(difference for topic in self.topics for difference in topic.stated),
            rewritten=tuple(
                Rewritten(number=number, record=record)
                for number, record in sorted(self._versions.items())
                if isinstance(record, Correctable)
            ),
            reworked=tuple(self._reworked),
            reason="",
            by="",
        )

    def _log(self, revised: records.Revised) -> list[Entry[Record]]:
        last = self.history.log[-1]
        added = (Entry(last.number + place, last.time_s, r) for place, r in enumerate([*self.added, revised], 1))
        return [*self.history.log, *added]

    def _follow_liquids(self) -> None:
        """3(1)c: SAR is computed with the measured properties, so with the corrected ones."""
        if not any(isinstance(record, records.LiquidChecked) for record in self._versions.values()):
            return
        liquids = self.assessment().evidence.liquids
        for entry in self.history.all(records.MeasurementStarted):
            job = self.version_of(entry).job
            if verdict := liquids.verdict(liquids.opening(job.liquid, entry.number), job.signal.frequency_mhz):
                self.rewrite(
                    entry, records.MeasurementStarted(job=job.model_copy(update={"dielectric": verdict.dielectric}))
                )

    def _rework(self, details: Details, software_version: str) -> None:
        history = History(self._log(self._revised()))
        for entry in history.all(records.ForwardPowerRead):
            was, now = (
                each.measurements[entry.record.measurement].bench.power_meter for each in (self.history, history)
            )
            if now.driver != "manual" and now.coupling_db != was.coupling_db:
                power_w = entry.record.power_w * 10 ** ((now.coupling_db - was.coupling_db) / 10)
                self.rewrite(entry, entry.record.model_copy(update={"power_w": power_w}))
        for number, measurement in history.measurements.items():
            old = self.history.measurements[number]
            arithmetic = arithmetic_of(measurement.bench.probe, measurement.job)
            # With no factor for its frequency it fails the calibration check, whatever its value.
            if measurement.finished and arithmetic not in (None, arithmetic_of(old.bench.probe, old.job)):
                result = result_of(history.scan_of(measurement, details))
                self._reworked.append(number)
                self._versions[measurement.finished.number] = records.MeasurementFinished(
                    measurement=number, result=result, software_version=software_version
                )


def _is_favourable(before: Assessment, after: Assessment, revised: records.Revised) -> bool:
    now = {outcome.number: outcome.sar_10g for outcome in after.evidence.standing("device", "volume", "screen")}
    pairs = [(o.sar_10g, now.get(o.number, 0)) for o in before.evidence.standing("device", "volume", "screen")]
    reported = {each.exposure.name: each.reported_sar_10g or 0 for each in after.results}
    pairs += [
        (r.reported_sar_10g or 0, reported[r.exposure.name]) for r in before.results if r.exposure.name in reported
    ]
    failing = [{check.key for check in each.checks if check.status == "fail"} for each in (before, after)]
    less_to_do = handset_was_measured(before.history) and any(map(takes_away, revised.differences))
    return any(new < old * (1 - _ROUNDING) for old, new in pairs) or bool(failing[0] - failing[1]) or less_to_do
