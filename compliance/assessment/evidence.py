"""Each finished measurement with its correction, and with every condition that it was made under."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from compliance.assessment.bench_findings import bench_findings, calibration_finding, tip_finding
from compliance.assessment.catalogue import CATALOGUE
from compliance.assessment.liquid_log import LiquidLog, hours_between
from compliance.assessment.matrix import Cell, dipole_for, frequencies_of, signal_of
from compliance.assessment.room_findings import room_findings
from compliance.basics.exact import deviation_percent, exact
from compliance.facts import records
from compliance.facts.bench import Bench, Dipole
from compliance.facts.job import Job
from compliance.facts.names import job_name
from compliance.facts.plan import Plan
from compliance.facts.results import ScanResult
from compliance.history.index import History, last_before
from compliance.measurement.attempt import Measurement
from compliance.measurement.scan_findings import SCAN_CHECKS, scan_findings
from compliance.rules.editions import Bounds, Edition
from compliance.rules.exposures import Exposure
from compliance.rules.limits import Finding, bounded, worst
from compliance.rules.liquid import LiquidVerdict
from resources.text import tr


@dataclass(eq=False)
class Outcome:
    measurement: Measurement
    result: ScanResult
    liquid: LiquidVerdict | None
    findings: dict[str, Finding] = field(default_factory=dict)
    # Set once a repeat has been asked for; `superseded` once that repeat is finished.
    repeat: records.RepeatRequested | None = None
    superseded: bool = False

    @property
    def number(self) -> int:
        return self.measurement.number

    @property
    def job(self) -> Job:
        return self.measurement.job

    @property
    def cell(self) -> Cell | None:
        return Cell.of(self.job)

    @property
    def factor(self) -> float:
        return self.liquid.factor if self.liquid else 1.0

    @property
    def sar_10g(self) -> float:
        """After the liquid correction."""
        return self.result.sar_10g * self.factor

    @property
    def upper_10g(self) -> float | None:
        """A screening's bound, under either reading of the correction; None if it bounds nothing."""
        upper = self.result.upper_10g
        return (
            None
            if upper is None or self.failed or self.repeat
            else upper * max(self.factor, self.liquid.other_factor if self.liquid else 1)
        )

    @property
    def other_sar_10g(self) -> float:
        """Under the other reading of 3(1)c."""
        return self.result.sar_10g * (self.liquid.other_factor if self.liquid else 1.0)

    @property
    def failed(self) -> bool:
        return any(finding.passed is False for finding in self.findings.values())


class Evidence:
    def __init__(self, history: History, plan: Plan | None, edition: Edition, exposure: Exposure) -> None:
        self._history, self._plan, self._edition, self._exposure = history, plan, edition, exposure
        self.liquids = LiquidLog.of(history, edition)
        self._benches: dict[int, dict[str, Finding]] = {}
        self._confirmed = {entry.record.measurement for entry in history.all(records.TransmissionConfirmed)}
        repeats = {entry.record.measurement: entry.record for entry in history.all(records.RepeatRequested)}
        self.all: list[Outcome] = []
        self._by_purpose: dict[str, list[Outcome]] = {}
        latest: dict[object, Outcome] = {}
        for measurement in history.measurements.values():
            if measurement.result is not None:
                outcome = self._outcome(measurement, measurement.result)
                outcome.repeat = repeats.get(measurement.number)
                job = measurement.job
                subject = job.purpose, job.strategy, job.liquid, job.signal, job.condition
                # Only a recorded reason takes a value out of the result.
                earlier = latest.get("ambient" if job.purpose == "ambient" else subject)
                if earlier is not None and earlier.repeat is not None:
                    earlier.superseded = True
                latest["ambient" if job.purpose == "ambient" else subject] = outcome
                self.all.append(outcome)
                self._by_purpose.setdefault(job.purpose, []).append(outcome)

    def standing(self, *purposes: str) -> Iterator[Outcome]:
        return (outcome for outcome in self.all if outcome.job.purpose in purposes and not outcome.superseded)

    def fits_plan(self, outcome: Outcome) -> bool:
        """A measurement of some other signal, or in some other liquid, settles nothing that the plan asks for."""
        plan, cell, job = self._plan, outcome.cell, outcome.job
        return bool(plan and cell and signal_of(plan, cell) == job.signal and plan.band(cell.band).liquid == job.liquid)

    def ambient(self, before: float = float("inf")) -> Outcome | None:
        return next((o for o in reversed(self._by_purpose.get("ambient", [])) if o.number < before), None)

    def system_check(self, liquid: str, dipole: Dipole, before: float = float("inf")) -> Outcome | None:
        for outcome in reversed(self._by_purpose.get("system_check", [])):
            job = outcome.job
            if outcome.number < before and (job.liquid, job.signal.frequency_mhz) == (liquid, dipole.frequency_mhz):
                return outcome
        return None

    def bench_findings(self, bench: Bench) -> dict[str, Finding]:
        if self._plan is not None and id(bench) not in self._benches:
            self._benches[id(bench)] = bench_findings(
                bench, self._edition, self._exposure, frequencies_of(self._plan, bench)
            )
        return self._benches.get(id(bench), {})

    def _outcome(self, measurement: Measurement, result: ScanResult) -> Outcome:
        job = measurement.job
        opening = self.liquids.opening(job.liquid, measurement.number)
        outcome = Outcome(measurement, result, self.liquids.verdict(opening, job.signal.frequency_mhz))
        if job.purpose == "ambient":
            outcome.findings = {
                "ambient_noise": bounded(result.sar_10g, self._edition.rules["ambient_noise"], "W/kg", 4)
            }
        elif job.purpose == "system_check":
            outcome.findings = {"system_check": self._system_finding(outcome)}
        else:
            outcome.findings = scan_findings(measurement)
            if self._plan is not None and job.purpose != "single":
                outcome.findings |= self._conditions(outcome, self._plan)
        return outcome

    def _conditions(self, outcome: Outcome, plan: Plan) -> dict[str, Finding]:
        measurement, job, rules = outcome.measurement, outcome.job, self._edition.rules
        bench, at_s, frequency_mhz = measurement.bench, outcome.result.continued_s, job.signal.frequency_mhz
        findings = self.bench_findings(bench) | self.liquids.measurement_findings(measurement)
        findings["probe_calibration"] = calibration_finding(bench, self._history.moment(at_s).date(), [frequency_mhz])
        if "probe_tip" in rules:
            findings["probe_tip"] = tip_finding(bench, rules["probe_tip"], frequency_mhz, job.dielectric)
        room = last_before(self._history.all(records.RoomRecorded), measurement.number)
        if room is None or hours_between(room.time_s, at_s) > bench.practice.room_reading_hours:
            findings["room_temperature"] = Finding(False, tr("no recent reading"), rules["room_temperature"].text("°C"))
        else:
            findings |= room_findings(room.record.room, self._edition)
            if room.number < self._history.poured_after(job.liquid, measurement.number):
                findings["liquid_depth"] = Finding(
                    False, tr("not read for this liquid"), findings["liquid_depth"].limit
                )
        if job.purpose == "volume":
            alike = [
                o for o in self.standing("device") if (o.job.signal, o.job.condition) == (job.signal, job.condition)
            ]
            if alike and alike[-1].result.field_found:
                # It takes precedence, so it may fall short of the zoom scan by no more than a handset may drift.
                change_percent = deviation_percent(outcome.sar_10g, alike[-1].sar_10g)
                findings["volume_level"] = bounded(
                    change_percent, Bounds(at_least=-bench.practice.drift_percent), "%", 1
                )
        ambient = self.ambient(measurement.number)
        absent = Finding(False, tr("not measured beforehand"), rules["ambient_noise"].text("W/kg"))
        findings["ambient_noise"] = ambient.findings["ambient_noise"] if ambient else absent
        findings["system_check"] = self._relied_system_finding(outcome, plan)
        vouched = outcome.result.field_found or measurement.number in self._confirmed
        value = tr("field found") if outcome.result.field_found else tr("no field found")
        findings["transmission"] = Finding(
            vouched or None, value, tr("found, or vouched for"), not outcome.result.field_found
        )
        return findings

    def _system_finding(self, outcome: Outcome) -> Finding:
        measurement, frequency_mhz = outcome.measurement, outcome.job.signal.frequency_mhz
        practice = measurement.bench.practice
        bounds = Bounds(at_least=-practice.system_check_percent, at_most=practice.system_check_percent)
        deviation = system_deviation_percent(outcome)
        if deviation is None:
            return Finding(False, tr("no target or no forward power"), bounds.text("%"))
        opening = self.liquids.opening(outcome.job.liquid, measurement.number)
        own = scan_findings(measurement) | self.liquids.check_findings(
            opening, frequency_mhz, outcome.result.continued_s
        )
        faults = [
            replace(finding, value=f"{tr(SCAN_CHECKS[key])}: {finding.value}") if key in SCAN_CHECKS else finding
            for key, finding in own.items()
            if not finding.passed
        ]
        return worst([bounded(deviation, bounds, "%", 1), *faults])

    def _relied_system_finding(self, outcome: Outcome, plan: Plan) -> Finding:
        measurement, job = outcome.measurement, outcome.job
        hours = measurement.bench.practice.system_check_hours
        band = next((band for band in plan.bands if band.name == job.signal.band), None)
        dipole = dipole_for(band, measurement.bench) if band else None
        check = self.system_check(job.liquid, dipole, measurement.number) if dipole else None
        if check is None or not system_check_holds(check, measurement.bench, outcome.result.continued_s):
            return Finding(False, tr("none beforehand"), tr("within {hours:g} h", hours=hours))
        return check.findings["system_check"]


def system_check_holds(check: Outcome, bench: Bench, at_s: float) -> bool:
    """It vouches for one probe on one readout, for a limited time."""
    fresh = hours_between(check.result.continued_s, at_s) <= bench.practice.system_check_hours
    then = check.measurement.bench
    return fresh and (then.probe, then.readout) == (bench.probe, bench.readout)


def system_deviation_percent(outcome: Outcome) -> float | None:
    """From the dipole's target, at 1 W of forward power."""
    measurement = outcome.measurement
    dipoles = [d for d in measurement.bench.dipoles if d.frequency_mhz == outcome.job.signal.frequency_mhz]
    if not dipoles or not measurement.forward_power_w:
        return None
    per_watt = exact(outcome.sar_10g) / exact(measurement.forward_power_w)
    return float(deviation_percent(per_watt, dipoles[0].sar_10g_per_w))


def describe(outcome: Outcome, evidence: Evidence) -> list[str]:
    """A few lines on one measurement: its values, what it fails, and what it superseded."""
    result = outcome.result
    value = tr("Measured {sar:.3f} W/kg × {factor:.3f} for the liquid", sar=result.sar_10g, factor=outcome.factor)
    lines = [job_name(outcome.job), f"{value} = {outcome.sar_10g:.3f}"]
    if result.drift_percent is not None:
        lines[0] += " · " + tr("drift {drift:+z.1f} %", drift=result.drift_percent)
    lines += [
        f"✕ {tr(CATALOGUE[key].title)}: {f.value} ({f.limit})"
        for key, f in outcome.findings.items()
        if f.passed is False
    ]
    for earlier in evidence.all:
        alike = earlier.job.signal == outcome.job.signal and earlier.job.condition == outcome.job.condition
        if alike and earlier.superseded and earlier.repeat and earlier.job.purpose == outcome.job.purpose:
            lines.append(tr("Superseded: {sar:.3f} W/kg ({reason})", sar=earlier.sar_10g, reason=earlier.repeat.reason))
    return lines
