"""A test's finished measurements, each tied to what it rests on, and which of them still count."""

import math
from collections.abc import Iterator
from copy import copy
from dataclasses import replace

from compliance.assessment.bench_findings import bench_findings, calibration_finding, certificate_days, tip_finding
from compliance.assessment.liquid_log import LiquidCheck, LiquidLog, hours_between
from compliance.assessment.matrix import dipole_for
from compliance.assessment.outcome import Outcome
from compliance.assessment.room_findings import room_findings
from compliance.assessment.system_checks import is_fresh, is_of_this_bench, system_finding
from compliance.basics.exact import deviation_percent
from compliance.facts import records
from compliance.facts.base import SectionName
from compliance.facts.bench import Dipole
from compliance.facts.job import Dielectric, Job
from compliance.facts.plan import Plan
from compliance.facts.records import Entry
from compliance.facts.results import ScanResult
from compliance.history.index import History, last_before
from compliance.history.steering import band_and_mode, in_plan, spoiling_corrections
from compliance.measurement.attempt import Measurement
from compliance.measurement.scan_findings import scan_findings
from compliance.rules.editions import Bounds, Edition
from compliance.rules.exposures import DETECTION_LIMIT_W_PER_KG
from compliance.rules.limits import Finding, bounded
from compliance.rules.scaling import scaling_of
from resources.text import current_language, tr

# The course of a measurement, and what no outcome rests on.
_HARMLESS = (
    records.MeasurementStarted,
    records.ShellTouched,
    records.InstrumentsIdentified,
    records.CombinationComputed,
    records.VerdictIssued,
    records.RunEvent,
    records.PhotographAttached,
    records.PhotographWithdrawn,
)
_AMENDING = (records.ForwardPowerRead, records.MeasurementFinished, records.MeasurementAbandoned)


class Evidence:
    def __init__(self, history: History, plan: Plan | None, edition: Edition) -> None:
        self._history, self._plan, self._edition = history, plan, edition
        self._language = current_language()
        self.liquids = LiquidLog.of(history, edition)
        self.all: list[Outcome] = []
        self.by_band: dict[str, tuple[Outcome, ...]] = {}
        self._by_purpose: dict[str, tuple[Outcome, ...]] = {}
        self._of_benches: dict[tuple[int, SectionName, float, Dielectric], dict[str, Finding]] = {}
        self._confirmed = {entry.record.measurement for entry in history.all(records.TransmissionConfirmed)}
        self._repeats = {entry.record.measurement: entry.record for entry in history.all(records.RepeatRequested)}
        # By what they are measurements of.
        self._owed_again: dict[object, list[Outcome]] = {}
        for measurement in history.measurements.values():
            if measurement.result is not None:
                outcome = self._judged(measurement, measurement.result)
                # Only a recorded reason takes a value out of the result.
                for earlier in (
                    each for subject in _replaced_by(outcome) for each in self._owed_again.pop(subject, ())
                ):
                    earlier.superseded, earlier.successor = True, outcome
                self._add(outcome)

    def gone_on(self, history: History) -> "Evidence | None":
        """The evidence of a later history, sharing these outcomes. None if anything since could bear on one of them."""
        added = history.added_since(self._history)
        if added is None or self._language != current_language():
            return None
        last, finished = self.all[-1].number if self.all else 0, set()
        for record in (entry.record for entry in added if not isinstance(entry.record, _HARMLESS)):
            if not isinstance(record, _AMENDING) or record.measurement <= last:
                return None
            finished.add(record.measurement)
        measurements = [history.measurements[number] for number in sorted(finished)]
        later = copy(self)
        later._history, later.liquids = history, self.liquids.gone_on(history, measurements)
        later.all, later.by_band, later._by_purpose = list(self.all), dict(self.by_band), dict(self._by_purpose)
        later._owed_again = dict(self._owed_again)
        for measurement in measurements:
            if measurement.result is not None:
                outcome = later._judged(measurement, measurement.result)
                if any(subject in later._owed_again for subject in _replaced_by(outcome)):
                    return None
                later._add(outcome)
        return later

    def standing(self, *purposes: str) -> Iterator[Outcome]:
        present = [self._by_purpose[purpose] for purpose in purposes if purpose in self._by_purpose]
        outcomes = self.all if len(present) > 1 else present[0] if present else ()
        return (outcome for outcome in outcomes if outcome.job.purpose in purposes and not outcome.superseded)

    def made_for(self, purpose: str) -> tuple[Outcome, ...]:
        """Whether they stand or not."""
        return self._by_purpose.get(purpose, ())

    def _add(self, outcome: Outcome) -> None:
        band, purpose = outcome.job.signal.band, outcome.job.purpose
        self.all.append(outcome)
        self.by_band[band] = (*self.by_band.get(band, ()), outcome)
        self._by_purpose[purpose] = (*self.made_for(purpose), outcome)
        if outcome.owed_because and not outcome.superseded:
            subject = _replaced_by(outcome)[0]
            self._owed_again[subject] = [*self._owed_again.get(subject, ()), outcome]

    def ambient(self, before: float = math.inf) -> Outcome | None:
        return next((o for o in reversed(self.made_for("ambient")) if o.number < before), None)

    def system_check(self, liquid: str, dipole: Dipole, before: float = math.inf) -> Outcome | None:
        """The latest. An earlier one never stands in for it, whatever has become of it."""
        for outcome in reversed(self.made_for("system_check")):
            job = outcome.job
            if outcome.number < before and (job.liquid, job.signal.frequency_mhz) == (liquid, dipole.frequency_mhz):
                return outcome
        return None

    def _judged(self, measurement: Measurement, result: ScanResult) -> Outcome:
        job, history, plan = measurement.job, self._history, self._plan
        opening = self.liquids.opening(job.liquid, measurement.number)
        outcome = Outcome(measurement, result, self.liquids.verdict(opening, job.signal.frequency_mhz))
        outcome.repeat = self._repeats.get(measurement.number)
        if plan and job.purpose != "single" and (found := band_and_mode(plan, job.signal)):
            outcome.scaling = scaling_of(*found, job.signal.frequency_mhz)
        for name, kind in (("bench", records.BenchRecorded), ("plan", records.PlanRecorded)):
            if snapshot := last_before(history.all(kind), measurement.number):
                outcome.rests_on[name] = snapshot.number
        if job.purpose == "ambient":
            noise = bounded(result.sar_10g, self._edition.rules["ambient_noise"], "W/kg", 4)
            outcome.findings = {"ambient_noise": noise}
        elif job.purpose == "system_check":
            of_liquid = self.liquids.check_findings(opening, job.signal.frequency_mhz, result.continued_s)
            outcome.findings = {"system_check": system_finding(outcome, of_liquid)}
        else:
            outcome.findings = scan_findings(measurement)
        if plan is None or job.purpose == "single":
            return outcome
        lapses = [*self._corrected(measurement, plan), *self._tie_to_liquid(outcome, opening)]
        if job.condition is not None:
            lapses += self._tie_to_conditions(outcome, plan)
            if not in_plan(job, plan) and history.corrected_since(measurement.number):
                # Nothing could replace it. A correction that would lose an excess in this way is refused.
                lapses.insert(0, tr("the corrected plan has no such measurement"))
                outcome.superseded = True
        if lapses:
            outcome.lapse, outcome.awaits_closing_check = lapses[0], False
            # It vouches for nothing now, either way.
            outcome.findings = {
                key: replace(found, passed=None) if found.passed is False else found
                for key, found in outcome.findings.items()
            }
        return outcome

    def _corrected(self, measurement: Measurement, plan: Plan) -> Iterator[str]:
        # What a room picks up does not depend on where exactly the probe stood.
        spoiling = (
            [] if measurement.job.purpose == "ambient" else spoiling_corrections(self._history, measurement, plan)
        )
        if spoiling:
            yield tr("corrected since: {facts}", facts=", ".join(spoiling))

    def _tie_to_liquid(self, outcome: Outcome, opening: LiquidCheck | None) -> Iterator[str]:
        measurement = outcome.measurement
        if self.liquids.began_from_a_void_check(measurement):
            yield tr("its liquid check no longer holds")
        if opening is not None:
            outcome.rests_on["liquid"] = opening.number
            yield from self._undated(opening.number, measurement)

    def _tie_to_conditions(self, outcome: Outcome, plan: Plan) -> list[str]:
        """Adds the findings on all that a measurement of the handset needs, and gives the reasons for a lapse."""
        measurement, job, result, history = outcome.measurement, outcome.job, outcome.result, self._history
        room = last_before(history.all(records.RoomRecorded), measurement.number)
        ambient, check = self.ambient(measurement.number), self._system_check_for(measurement, plan)
        closing = self.liquids.closing(measurement)
        relied_on = {"room": room, "ambient": ambient, "system_check": check, "closing_liquid": closing}
        outcome.rests_on |= {name: each.number for name, each in relied_on.items() if each}
        outcome.awaits_closing_check = closing is None and "liquid_change" in self._edition.rules
        timed = self._findings_at(result.continued_s, measurement, room, check)
        absent = Finding(False, tr("not measured beforehand"), self._edition.rules["ambient_noise"].text("W/kg"))
        outcome.findings |= self._of_bench(measurement) | timed | self._of_source(outcome)
        outcome.findings["ambient_noise"] = ambient.findings["ambient_noise"] if ambient else absent

        lapses = [lapse for each in (room, check) if each for lapse in self._undated(each.number, measurement)]
        if check.owed_because if check else history.corrected_since(measurement.number):
            lapses.append(tr("its system check no longer holds"))
        if ambient and ambient.owed_because:
            lapses.append(tr("its scan of the ambient noise no longer holds"))
        if job.purpose == "volume" and any(each.owed_because for each in self._planned_from(job, plan)):
            lapses.append(tr("a measurement that it was planned from no longer holds"))
        if failing := {key for key, found in timed.items() if found.passed is False}:
            at_first = self._findings_at(measurement.started_s, measurement, room, check)
            if any(key in at_first and at_first[key].passed for key in failing) and _had_a_break(measurement, result):
                lapses.append(tr("a check ran out while it was being made"))
            if "probe_calibration" in failing and self._clock_was_ahead(measurement):
                lapses.append(tr("the clock was set back, so it cannot be dated"))
        return lapses

    def _findings_at(
        self, at_s: float, measurement: Measurement, room: Entry[records.RoomRecorded] | None, check: Outcome | None
    ) -> dict[str, Finding]:
        """Those that depend on when it was made."""
        history, bench, job, rules = self._history, measurement.bench, measurement.job, self._edition.rules
        findings = self.liquids.measurement_findings(measurement, at_s)
        days = certificate_days(history, measurement.number, at_s)
        findings["probe_calibration"] = calibration_finding(bench, days, [job.signal.frequency_mhz])
        if room is None or hours_between(room.time_s, at_s) > bench.practice.room_reading_hours:
            findings["room_temperature"] = Finding(False, tr("no recent reading"), rules["room_temperature"].text("°C"))
        else:
            findings |= room_findings(room.record.room, self._edition)
            of_another = room.record.liquid not in ("", job.liquid)
            if of_another or room.number < history.poured_after(job.liquid, measurement.number):
                limit = findings["liquid_depth"].limit
                findings["liquid_depth"] = Finding(False, tr("not read for this liquid"), limit)
        if check is not None and is_fresh(check, bench, at_s):
            findings["system_check"] = check.findings["system_check"]
        else:
            limit = tr("within {hours:g} h", hours=bench.practice.system_check_hours)
            findings["system_check"] = Finding(False, tr("none beforehand"), limit)
        return findings

    def _of_bench(self, measurement: Measurement) -> dict[str, Finding]:
        bench, job, rules = measurement.bench, measurement.job, self._edition.rules
        frequency_mhz = job.signal.frequency_mhz
        key = id(bench), job.section, frequency_mhz, job.dielectric
        if key not in self._of_benches:
            findings = bench_findings(bench, self._edition, [job.section], [frequency_mhz])
            if "probe_tip" in rules:
                findings["probe_tip"] = tip_finding(bench, rules["probe_tip"], frequency_mhz, job.dielectric)
            self._of_benches[key] = findings
        return self._of_benches[key]

    def _of_source(self, outcome: Outcome) -> dict[str, Finding]:
        """Whether the handset was sending, and in a volume scan as much as before."""
        found = outcome.result.field_found
        value = tr("field found") if found else tr("no field found")
        vouched = found or outcome.number in self._confirmed
        findings = {"transmission": Finding(vouched or None, value, tr("found, or vouched for"), not found)}
        alike = [o for o in self.standing("device") if o.cell == outcome.cell] if outcome.job.volume else []
        if alike and alike[-1].result.field_found:
            # It takes precedence, so it may fall short of the zoom scan by no more than a handset may drift.
            zoomed, least = alike[-1].sar_10g, Bounds(at_least=-outcome.measurement.bench.practice.drift_percent)
            level = bounded(deviation_percent(outcome.sar_10g, zoomed), least, "%", 1)
            within_noise = zoomed - outcome.sar_10g <= DETECTION_LIMIT_W_PER_KG / 2
            findings["volume_level"] = replace(level, passed=True) if within_noise else level
        return findings

    def _system_check_for(self, measurement: Measurement, plan: Plan) -> Outcome | None:
        history, bench, job = self._history, measurement.bench, measurement.job
        found = band_and_mode(plan, job.signal)
        dipole = dipole_for(found[0], bench) if found else None
        check = self.system_check(job.liquid, dipole, measurement.number) if dipole else None
        return (
            check if check and is_of_this_bench(history, check, bench, history.bench_as_entered(measurement)) else None
        )

    def _planned_from(self, volume: Job, plan: Plan) -> Iterator[Outcome]:
        band = volume.signal.band
        bands = {each for group in plan.together if band in group.bands for each in group.bands}
        return (
            o for o in self.standing("device") if o.job.condition == volume.condition and o.job.signal.band in bands
        )

    def _undated(self, relied_on: int, measurement: Measurement) -> Iterator[str]:
        assert measurement.finished is not None
        if not self._history.can_date(relied_on, measurement.finished.number):
            yield tr("the clock was set back, so it cannot be dated")

    def _clock_was_ahead(self, measurement: Measurement) -> bool:
        return any(e.number > measurement.number and e.time_s < measurement.started_s for e in self._history.set_backs)


def _replaced_by(outcome: Outcome) -> list[object]:
    """What it is a measurement of; then what else it takes the place of, if that is owed again."""
    job = outcome.job
    if job.purpose == "ambient":
        return ["ambient"]
    if job.purpose in ("single", "system_check"):
        return [(job.purpose, job.strategy, job.liquid, job.signal, job.condition)]
    also = ("volume", "screen") if job.purpose == "device" else ()
    return [(purpose, outcome.cell) for purpose in (job.purpose, *also)]


def _had_a_break(measurement: Measurement, result: ScanResult) -> bool:
    assert measurement.finished is not None
    return measurement.started_s < result.continued_s <= measurement.finished.time_s
