"""The liquid checks of a test, and the rules that tie each measurement to them: 1(1)a, b and 3(1)."""

from dataclasses import dataclass

from compliance.basics.exact import deviation_percent, exact
from compliance.facts import records
from compliance.facts.records import Entry
from compliance.history.index import History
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
    edition: Edition

    @classmethod
    def of(cls, history: History, edition: Edition) -> "LiquidLog":
        withdrawn = {entry.record.check: entry.number for entry in history.all(records.LiquidCheckWithdrawn)}
        return cls(
            tuple(
                check
                for check in history.all(records.LiquidChecked)
                if check.number not in withdrawn or was_relied_on(history, check, withdrawn[check.number])
            ),
            edition,
        )

    def opening(self, liquid: str, before: float = float("inf")) -> LiquidCheck | None:
        """The latest to have been measured, in whatever order they were entered."""
        earlier = (check for check in reversed(self.checks) if check.record.liquid == liquid and check.number < before)
        return max(earlier, key=measured_s, default=None)

    def closing(self, measurement: Measurement) -> LiquidCheck | None:
        """The first check of its liquid that was made after it, whatever that check found."""
        finished, job = measurement.finished, measurement.job
        for check in self.checks if finished else ():
            after = finished and check.number > finished.number and measured_s(check) >= finished.time_s
            if after and check.record.liquid == job.liquid and self.verdict(check, job.signal.frequency_mhz):
                return check
        return None

    def verdict(self, check: LiquidCheck | None, frequency_mhz: float) -> LiquidVerdict | None:
        return liquid_at(check.record.rows, frequency_mhz, self.edition.name) if check else None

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

    def measurement_findings(self, measurement: Measurement) -> dict[str, Finding]:
        job, result, rules = measurement.job, measurement.result, self.edition.rules
        assert result is not None
        opening, closing = self.opening(job.liquid, measurement.number), self.closing(measurement)
        findings = self.check_findings(opening, job.signal.frequency_mhz, result.continued_s)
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
        logged_c = [*result.temperatures_c, *([closing.record.temperature_c] if closing else [])]
        start_c = exact(opening.record.temperature_c)
        findings["liquid_temperature"] = worst(
            [findings["liquid_temperature"], *(bounded(c, rules["liquid_temperature"], "°C", 1) for c in logged_c)]
        )
        findings["liquid_temperature_change"] = worst(
            [bounded(exact(c) - start_c, rules["liquid_temperature_change"], "°C", 1) for c in logged_c]
        )
        findings["liquid_change"] = self._change(before, self.verdict(closing, job.signal.frequency_mhz))
        return findings

    def _change(self, before: LiquidVerdict, after: LiquidVerdict | None) -> Finding:
        rule = self.edition.rules["liquid_change"]
        if after is None:
            return Finding(None, tr("no closing check yet"), rule.text("%"))
        pairs = ((after.permittivity, before.permittivity), (after.conductivity_s_per_m, before.conductivity_s_per_m))
        return worst([bounded(deviation_percent(*pair), rule, "%", 1) for pair in pairs])


def was_relied_on(history: History, check: LiquidCheck, before: float = float("inf")) -> bool:
    """Whether a measurement began from this check."""
    later = [c.number for c in history.all(records.LiquidChecked) if c.record.liquid == check.record.liquid]
    until = min([before, *(number for number in later if number > check.number)])
    return any(
        check.number < number < until and measurement.job.liquid == check.record.liquid
        for number, measurement in history.measurements.items()
    )
