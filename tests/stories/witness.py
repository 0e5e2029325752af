"""What truly held whenever something was read or checked, noted apart from the session."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import date

from compliance.facts import records

# The notice's 24 hours count from a measurement's start, and one lasts up to a quarter of an hour.
_DAY_S = 24.25 * 3600


@dataclass(frozen=True)
class Moment:
    true_s: float
    probe: object
    flat: object
    liquid_c: float
    room_c: float


class Witness:
    def __init__(self, truth):
        self._truth = truth
        self.readings = []
        # By record number.
        self.jobs, self.liquid_checks, self.finished = {}, {}, []
        self._passes = defaultdict(list)
        # Liquid checks and system checks that the operator has taken back.
        self.disowned = set()

    def hear(self, entry):
        record = entry.record
        if isinstance(record, records.Reading):
            self.readings.append(entry)
        elif isinstance(record, records.PassStarted):
            self._passes[entry.scope].append(self._now(self.jobs[entry.scope].liquid))
        elif isinstance(record, records.MeasurementStarted):
            self.jobs[entry.number] = record.job
        elif isinstance(record, records.MeasurementFinished):
            self.finished.append(record.measurement)
        elif isinstance(record, records.LiquidChecked):
            self.liquid_checks[entry.number] = record.liquid, self._now(record.liquid)

    def breaches(self, number):
        """The conditions of 1(1), 3(1)b and practice that did not hold for a measurement of the handset."""
        job, found = self.jobs[number], set()
        checks = [
            moment
            for at, (liquid, moment) in self.liquid_checks.items()
            if at < number and liquid == job.liquid and at not in self.disowned
        ]
        system = [self._passes[at][-1] for at in self.finished if at < number and self._vouches(at, job)]
        for now in self._passes[number]:
            held = {
                "liquid age": checks and now.true_s - checks[-1].true_s <= _DAY_S,
                "liquid temperature": 18 <= now.liquid_c <= 25,
                "liquid temperature change": not checks or abs(now.liquid_c - checks[-1].liquid_c) <= 2,
                "room temperature": 18 <= now.room_c <= 25,
                "certificate": now.probe.calibrated_on <= date.fromtimestamp(now.true_s) <= now.probe.valid_until,
                "system check": any(
                    now.true_s - then.true_s <= _DAY_S and then.probe == now.probe and then.flat is now.flat
                    for then in system
                ),
            }
            found |= {name for name, holds in held.items() if not holds}
        return sorted(found)

    def _vouches(self, number, job):
        check = self.jobs[number]
        near = abs(check.signal.frequency_mhz / job.signal.frequency_mhz - 1) <= 0.1
        return check.purpose == "system_check" and check.liquid == job.liquid and near and number not in self.disowned

    def _now(self, liquid):
        truth = self._truth
        return Moment(
            truth.clock.true_s,
            truth.probe,
            truth.frames["flat"],
            truth.temperature_of(liquid),
            truth.room.temperature_c,
        )
