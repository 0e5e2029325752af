"""The liquid checks of a test, and the rules that tie each measurement to them: 1(1)a, b and 3(1)."""

import math
from bisect import bisect_right
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace

from compliance.basics.exact import deviation_percent, exact
from compliance.facts import records
from compliance.facts.records import Entry
from compliance.history.index import History, last_before
from compliance.measurement.attempt import Measurement
from compliance.rules.editions import Edition
from compliance.rules.limits import Finding, bounded, worst
from compliance.rules.liquid import LiquidVerdict, liquid_at
from resources.text import tr

LiquidCheck = Entry[records.LiquidChecked]
HOUR_S = 3600


def measured_s(check: LiquidCheck) -> float:
    return check.time_s - check.record.age_s


def hours_between(earlier_s: float, later_s: float) -> float:
    """Times are recorded to the millisecond."""
    return round(later_s - earlier_s, 3) / HOUR_S


@dataclass(frozen=True, eq=False)
class LiquidLog:
    checks: tuple[LiquidCheck, ...]
    # Withdrawn, or made by the analyser with radii that have proved wrong; each with the record that voided it.
    void: tuple[tuple[LiquidCheck, float], ...]
    edition: Edition
    history: History
    # By check: each measurement that began from it, with the lowest and highest temperature so far.
    _logged_c: dict[int, list[tuple[int, float, float]]]
    _verdicts: dict[tuple[int, float], LiquidVerdict | None] = field(default_factory=dict)
    _covered: dict[tuple[float, ...], bool] = field(default_factory=dict)

    @classmethod
    def of(cls, history: History, edition: Edition) -> "LiquidLog":
        voided_at: dict[int, float] = {e.record.check: e.number for e in history.all(records.LiquidCheckWithdrawn)}
        checks = history.all(records.LiquidChecked)
        for check in (check for check in checks if check.record.radii_mm):
            benches = history.all(records.BenchRecorded)
            then = last_before(benches, check.number)
            if then and then.record.bench.analyser.radii_mm != check.record.radii_mm:
                entered = (e for e in benches if history.as_written(e).bench.analyser.radii_mm != check.record.radii_mm)
                voided_at.setdefault(
                    check.number, next((e.number for e in entered if e.number > check.number), math.inf)
                )
        void = tuple((check, voided_at[check.number]) for check in checks if check.number in voided_at)
        valid = tuple(check for check in checks if check.number not in voided_at)
        logged = {c.number: [(c.number, c.record.temperature_c, c.record.temperature_c)] for c in valid}
        return cls(valid, void, edition, history, logged).gone_on(history, history.measurements.values())

    def gone_on(self, history: History, measurements: Iterable[Measurement]) -> "LiquidLog":
        """With further measurements, and the same checks."""
        logged = {number: list(spans) for number, spans in self._logged_c.items()}
        for measurement in measurements:
            if measurement.result and (opening := self.opening(measurement.job.liquid, measurement.number)):
                so_far_c = (*logged[opening.number][-1][1:], *measurement.result.temperatures_c)
                logged[opening.number].append((measurement.number, min(so_far_c), max(so_far_c)))
        return replace(self, history=history, _logged_c=logged)

    def opening(self, liquid: str, before: float = math.inf) -> LiquidCheck | None:
        """The latest to have been measured, in whatever order they were entered."""
        earlier = (check for check in reversed(self.checks) if check.record.liquid == liquid and check.number < before)
        return max(earlier, key=self._recency, default=None)

    def closing(self, measurement: Measurement) -> LiquidCheck | None:
        """The first check of its liquid that was made after it, whatever that check found."""
        finished, job = measurement.finished, measurement.job
        for check in self.checks if finished else ():
            if finished and check.number > finished.number and check.record.liquid == job.liquid:
                # Where the clock was set back in between, only what was measured since is known to be later.
                steps = (e for e in reversed(self.history.set_backs) if finished.number < e.number < check.number)
                if measured_s(check) >= next(steps, finished).time_s and self.verdict(check, job.signal.frequency_mhz):
                    return check
        return None

    def began_from_a_void_check(self, measurement: Measurement) -> bool:
        opening = self.opening(measurement.job.liquid, measurement.number)
        return any(
            check.record.liquid == measurement.job.liquid
            and check.number < measurement.number < voided_at
            and (opening is None or self._recency(opening) <= self._recency(check))
            for check, voided_at in self.void
        )

    def temperature_findings(self, check: LiquidCheck, up_to: float = math.inf) -> dict[str, Finding]:
        """Decision on 1(1)b: every temperature logged in this liquid from the check up to that measurement's end."""
        rules, start_c = self.edition.rules, check.record.temperature_c
        if "liquid_temperature_change" not in rules:
            return {}
        spans = self._logged_c[check.number]
        extremes_c = spans[bisect_right(spans, up_to, key=lambda span: span[0]) - 1][1:]
        return {
            "liquid_temperature": worst(
                [bounded(start_c, rules["liquid_temperature"], "°C")]
                + [bounded(c, rules["liquid_temperature"], "°C", 1) for c in extremes_c]
            ),
            "liquid_temperature_change": worst(
                [bounded(exact(c) - exact(start_c), rules["liquid_temperature_change"], "°C", 1) for c in extremes_c]
            ),
        }

    def has_strayed(self, check: LiquidCheck) -> bool:
        """Its temperature has been out of bounds since, which would fail every further measurement from this check."""
        measured_in = len(self._logged_c[check.number]) > 1
        return measured_in and not all(finding.passed for finding in self.temperature_findings(check).values())

    def _recency(self, check: LiquidCheck) -> tuple[int, float]:
        return sum(entry.number < check.number for entry in self.history.set_backs), measured_s(check)

    def verdict(self, check: LiquidCheck | None, frequency_mhz: float) -> LiquidVerdict | None:
        if check is None:
            return None
        if not any(check is own for own in reversed(self.checks)):
            # One that is only being tried out.
            return liquid_at(check.record.rows, frequency_mhz, self.edition.name)
        if (key := (check.number, frequency_mhz)) not in self._verdicts:
            self._verdicts[key] = liquid_at(check.record.rows, frequency_mhz, self.edition.name)
        return self._verdicts[key]

    def covers(self, check: LiquidCheck, frequencies_mhz: Sequence[float]) -> bool:
        if (key := (check.number, *frequencies_mhz)) not in self._covered:
            self._covered[key] = all(self.verdict(check, frequency_mhz) for frequency_mhz in frequencies_mhz)
        return self._covered[key]

    def check_findings(self, check: LiquidCheck | None, frequency_mhz: float, at_s: float) -> dict[str, Finding]:
        """What a check says of a measurement at that frequency and moment."""
        rules, verdict = self.edition.rules, self.verdict(check, frequency_mhz)
        if check is None or verdict is None:
            return {"liquid_age": Finding(False, tr("no liquid check"), rules["liquid_age"].text("h"))}
        findings = dict(verdict.findings)
        findings["liquid_tolerance"] = worst(list(findings.values()))
        findings["liquid_age"] = bounded(hours_between(measured_s(check), at_s), rules["liquid_age"], "h", 1)
        if "liquid_temperature" in rules:
            findings["liquid_temperature"] = bounded(check.record.temperature_c, rules["liquid_temperature"], "°C")
        if "liquid_correction" in rules:
            findings["liquid_correction"] = Finding(True, f"× {verdict.factor:.4f}", tr("applied"), verdict.factor)
        return findings

    def measurement_findings(self, measurement: Measurement, at_s: float) -> dict[str, Finding]:
        job, rules = measurement.job, self.edition.rules
        opening, closing = self.opening(job.liquid, measurement.number), self.closing(measurement)
        findings = self.check_findings(opening, job.signal.frequency_mhz, at_s)
        before = self.verdict(opening, job.signal.frequency_mhz)
        if opening is None or before is None:
            return findings
        if before.dielectric != job.dielectric:
            # 3(1)c: SAR is computed with the measured properties.
            findings["liquid_tolerance"] = Finding(
                False, tr("SAR was computed with other values"), tr("the check's values")
            )
        if "liquid_change" not in rules:
            return findings
        findings |= self.temperature_findings(opening, measurement.number)
        findings["liquid_change"] = self._change(before, self.verdict(closing, job.signal.frequency_mhz))
        return findings

    def _change(self, before: LiquidVerdict, after: LiquidVerdict | None) -> Finding:
        rule = self.edition.rules["liquid_change"]
        if after is None:
            return Finding(None, tr("no closing check yet"), rule.text("%"))
        pairs = ((after.permittivity, before.permittivity), (after.conductivity_s_per_m, before.conductivity_s_per_m))
        return worst([bounded(deviation_percent(*pair), rule, "%", 1) for pair in pairs])
