"""A story's laboratory: its truth, the files that describe it with their slips, and the program that runs there."""

from copy import deepcopy
from datetime import datetime, timedelta
from functools import cache

from app.bench.assembly import assemble
from app.bench.bench_file import bench_from
from app.procedure.entries import Entries, record_plan
from app.procedure.revising import propose_setup, record_revision
from app.session.journal import Journal
from compliance.assessment.assess import Assessment
from compliance.facts import records
from compliance.facts.bench import Bench
from compliance.facts.plan import Plan
from compliance.facts.probe import Probe
from compliance.schedule.wishes import NO_WISHES
from instruments.clock import LabClock
from instruments.simulated.truth import Truth
from tests.stories.quick import without_drivers
from tests.stories.witness import Witness
from tests.support.benches import STEADY, ObligingOperator

START = datetime(2026, 3, 2, 9)


class Killed(BaseException):
    """The program dies in the middle of a measurement."""


def _certificate(serial, days_old, factors):
    calibrated_on = START.date() - timedelta(days=days_old)
    return {
        "serial": serial,
        "calibrated_on": calibrated_on,
        "valid_until": calibrated_on + timedelta(days=365),
        "norm_uv": 0.47,
        "dcp_mv": 100,
        "tip_diameter_mm": 2.5,
        "sensor_offset_mm": 1,
        "lowest_w_per_kg": 0.005,
        "highest_w_per_kg": 150,
        "conversions": [
            {"frequency_mhz": mhz, "valid_mhz": 100, "conv_f": conv_f, "boundary_alpha": 0.35}
            for mhz, conv_f in factors.items()
        ],
    }


_PROBES = {
    "first": _certificate("P1", 100, {835: 9.7, 1950: 7.6}),
    "recalibrated": _certificate("P1", 20, {835: 9.1, 1950: 7.1}),
    "spare": _certificate("P2", 200, {835: 9.1, 1950: 7.1}),
    "high": _certificate("P3", 150, {5200: 5.0, 5800: 4.8}),
}


@cache
def _usual_bench():
    by_hand = {role: {"driver": "manual"} for role in ("device_control", "generator", "power_meter", "analyser")}
    bench = bench_from(by_hand | STEADY | {"positioner": {"contact_sensor": False}}).model_dump(mode="json")
    return bench | {"dipoles": [each for each in bench["dipoles"] if each["frequency_mhz"] in (835, 1950, 5200, 5800)]}


def raise_marks(bench, section, by_mm):
    for point in bench["shell"]["alignment"]:
        point["machine_mm"][2] += by_mm * (point["section"] == section)


class Lab:
    def __init__(self, path, handset, quick):
        self.path, self._quick = path, quick
        # As they would be written without a mistake.
        self.bench, self.plan, self.probes = deepcopy(_usual_bench()), handset.plan(), deepcopy(_PROBES)
        # The one that is mounted, and the one that the lab uses under 3 GHz.
        self.mounted = self.usual_probe = "first"
        # By name: what spoils the two files as they are typed.
        self.slips = {}
        # By the kind of entry: what spoils the next one.
        self.entry_slips = {}
        self.truth = Truth.of(*self.typed())
        self.truth.handset, self.truth.clock = handset, LabClock(START.timestamp())
        self.witness = Witness(self.truth)
        self.rig = self.journal = self._assessment = None
        self.wishes = NO_WISHES
        self.readings_to_live = None

    @property
    def assessment(self):
        if self._assessment is None or self._assessment.history is not self.journal.history:
            self._assessment = Assessment(self.journal.history)
        return self._assessment

    @property
    def entries(self):
        return Entries(self.journal, self.assessment)

    def typed(self):
        bench, plan = deepcopy(self.bench | {"probe": self.probes[self.mounted]}), deepcopy(self.plan)
        for slip in self.slips.values():
            slip(bench, plan)
        return Bench.model_validate(bench), Plan.model_validate(plan)

    def mount(self, name, sense=None):
        self.mounted, self.truth.probe = name, Probe.model_validate(self.probes[name])
        self.restart(sense)

    def restart(self, sense=None):
        """As `run --resume` does, with the files as they now stand. Before the test has begun, nothing runs."""
        if self.journal is not None:
            self.start(sense)

    def start(self, sense=None):
        self.close()
        self.wishes = NO_WISHES
        bench, plan = self.typed()
        self.rig = rig = assemble(bench, ObligingOperator(), truth=self.truth).rig
        if self._quick:
            without_drivers(rig)
        read_power_w = rig.operator.forward_power_w
        rig.operator.forward_power_w = lambda job: self.entered("power", read_power_w(job))
        self.journal = (Journal.reopen if self.path.exists() else Journal.create)(self.path, rig.station.clock)
        self.journal.group_commits = True
        self.journal.listeners += [self.witness.hear, self._die_if_due]
        if revision := propose_setup(self.journal, bench, rig.sections, plan, lambda topic: sense):
            record_revision(self.journal, revision, "Noticed at the bench")
        record_plan(rig, self.journal, plan)

    def entered(self, kind, true):
        return self.entry_slips.pop(kind, lambda value: value)(true)

    def close(self):
        if self.journal is not None:
            self.rig.station.close()
            self.journal.close()

    def _die_if_due(self, entry):
        if self.readings_to_live is not None and isinstance(entry.record, records.Reading):
            self.readings_to_live -= 1
            if not self.readings_to_live:
                self.readings_to_live = None
                raise Killed
