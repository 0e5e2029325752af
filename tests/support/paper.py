"""A whole test on paper: the real schedule, with made-up results in place of scans."""

from dataclasses import dataclass, field
from fractions import Fraction
from functools import cache

from app.bench.bench_file import bench_from
from app.bench.sections import Sections
from app.files.settings import merged, validated
from compliance.assessment.assess import Assessment
from compliance.facts import records
from compliance.facts.bench import Bench
from compliance.facts.plan import Plan
from compliance.facts.results import Combined, ScanResult, ZoomResult
from compliance.facts.room import Room
from compliance.history.index import History
from compliance.revision.propose import Setup, revise_setup
from compliance.rules.liquid import exact_target
from compliance.rules.version import rules_in_force
from compliance.schedule.planner import next_step
from compliance.schedule.steps import CheckLiquid, Combine, ConfirmTransmission, Measure, RecordRoom, Repeat, Resolve

# 2030-06-01 00:00 UTC
START_S = 1_906_502_400.0
DECLARED = dict.fromkeys(("makers_parts", "highest_power", "continuous_signal", "all_states_listed"), True)
USUAL_SAR = {("left", "cheek"): 0.8, ("left", "tilt"): 0.5, ("right", "cheek"): 0.7, ("right", "tilt"): 0.4}


def band(name="B1", low=1920, high=1980, **more):
    return {"name": name, "low_mhz": low, "high_mhz": high, "modes": [{"name": "LTE"}], **more}


def plan_of(**changes):
    usual = {"operator": "Tester", "device": {"name": "Phone"}, "declarations": DECLARED, "bands": [band()]}
    return validated(Plan, merged(usual, changes))


@cache
def _usual_bench():
    dates = {"calibrated_on": "2030-01-01", "valid_until": "2030-12-31"}
    return bench_from({"probe": dates}).model_dump()


def bench_of(**changes):
    return validated(Bench, merged(_usual_bench(), changes))


def off_target(frequency_mhz, permittivity_percent=0, conductivity_percent=0):
    shares = (1 + Fraction(str(percent)) / 100 for percent in (permittivity_percent, conductivity_percent))
    return (
        frequency_mhz,
        *(float(value * share) for value, share in zip(exact_target(frequency_mhz), shares, strict=True)),
    )


@dataclass
class PaperTest:
    plan: Plan = field(default_factory=plan_of)
    bench: Bench = field(default_factory=bench_of)
    room: dict = field(default_factory=dict)
    # Deviations from Table 2 in per cent, and temperatures, at the opening check and at later ones.
    liquid: tuple = (0, 0)
    later_liquid: tuple | None = None
    liquid_c: tuple = (22, 22)
    ambient: float = 0.002
    dipole_share: float = 1.0
    sar: object = lambda job: USUAL_SAR[job.condition.side, job.condition.position]
    # Changes to each device measurement's result and to its zoom scan's.
    result: dict = field(default_factory=dict)
    zoom: dict = field(default_factory=dict)
    # The area method's value for a choice of measurements; None leaves it out.
    by_area: object = None
    # For what depends on where the shell is. They take a while to make.
    with_shells: bool = False
    log: list = field(default_factory=list)
    now_s: float = START_S
    steps: list = field(default_factory=list)

    def __post_init__(self):
        self._history = None
        self.add(rules_in_force())
        self.add(records.BenchRecorded(bench=self.bench, software_version="test"))
        self.add(records.PlanRecorded(plan=self.plan))
        for name, section in Sections(self.bench.shell).items() if self.with_shells else ():
            self.add(records.ShellRecorded(section=name, relief=section.relief))

    def add(self, record):
        self.log.append(records.Entry(len(self.log) + 1, self.now_s, record))
        return len(self.log)

    @property
    def assessment(self):
        self._history = History(self.log, self._history)
        return Assessment(self._history)

    @property
    def step(self):
        return next_step(self.assessment, self.now_s)

    @property
    def device_jobs(self):
        return [step.job for step in self.steps if isinstance(step, Measure) and step.job.purpose == "device"]

    def run(self, until=lambda step: False):
        """Failed checks are passed over, so that the test reaches its end."""
        while (step := self.step) is not None and not until(step):
            if isinstance(step, Resolve) and not step.check.blocks:
                break
            assert len(self.steps) < 400
            self.take(step)
        return self.assessment

    def take(self, step):
        self.steps.append(step)
        match step:
            case RecordRoom():
                usual = {"temperature_c": 22, "liquid_depth_mm": 155, "bubble_free": True}
                self.add(records.RoomRecorded(room=Room(**usual | self.room), by="Tester", liquid=step.liquid))
            case CheckLiquid():
                self.check_liquid(step.liquid)
            case Resolve():
                self.add(records.CheckOverridden(check=step.check.key, reason="for the test", by="Tester"))
            case Repeat():
                self.add(records.RepeatRequested(measurement=step.outcome.number, reason="again", by=""))
            case ConfirmTransmission():
                self.add(records.TransmissionConfirmed(measurement=step.outcome.number, by="Tester"))
            case Combine(combination=each, choice=choice):
                results = [Combined(method="area", sar_10g=self.by_area(choice))] if self.by_area else []
                self.add(
                    records.CombinationComputed(
                        bands=each.bands, condition=each.condition, inputs=choice.inputs, results=results
                    )
                )
            case Measure():
                self.measure(step.job)
            case _:
                raise AssertionError(step)

    def check_liquid(self, name, **more):
        later = any(entry.record.kind == "liquid" and entry.record.liquid == name for entry in self.log)
        deviations = self.later_liquid if later and self.later_liquid else self.liquid
        rows = [off_target(f, *deviations) for f in self.assessment.frequencies_to_check(name)]
        return self.add(
            records.LiquidChecked(liquid=name, temperature_c=self.liquid_c[later], rows=rows, by="Tester", **more)
        )

    def measure(self, job):
        number, of_device = self.add(records.MeasurementStarted(job=job)), job.purpose == "device"
        if job.purpose == "system_check":
            self.add(records.ForwardPowerRead(measurement=number, power_w=1))
            target = next(d.sar_10g_per_w for d in self.bench.dipoles if d.frequency_mhz == job.signal.frequency_mhz)
        sar = (
            self.sar(job)
            if of_device
            else self.ambient
            if job.purpose == "ambient"
            else round(target * self.dipole_share, 9)
        )
        zoom = {
            "sar_10g": sar, "sar_1g": 2 * sar, "peak_sar": 3 * sar, "face_mm": (0, 0, 0), "at_edge": False,
            "axes": ((1, 0, 0), (0, 1, 0), (0, 0, 1)), "unreachable_points": 0, "step_mm": 4, "edge_mm": 32,
            "depths_mm": (2, 4, 7, 11, 17, 25, 34), "second_layer_ratio": 0.6, "half_power_mm": 12, "misfit": 0.01,
            "probe_angle_deg": 10,
        } | (self.zoom if of_device else {})  # fmt: skip
        result = {
            "sar_10g": sar, "sar_1g": 2 * sar, "peak_sar": 3 * sar, "zooms": [ZoomResult(**zoom)],
            "hot_spot_mm": (0, 0), "field_found": True, "drift_percent": 0.5, "lowest_reading": 0,
            "temperatures_c": (self.liquid_c[0],) * 2,
            "points": 300, "bench_seconds": 200, "continued_s": self.now_s,
        } | (self.result if of_device else {})  # fmt: skip
        self.now_s += 200
        self.add(records.MeasurementFinished(measurement=number, result=ScanResult(**result), software_version="test"))
        return number

    def propose(self, bench=None, plan=None, sense=None, reliefs=None):
        """There are no volts on paper, so nothing can be worked out again."""
        snapshot = records.BenchRecorded(bench=bench or self.bench, software_version="test")
        setup = Setup(snapshot, plan or self.plan, reliefs or {})
        return revise_setup(History(tuple(self.log)), None, setup, lambda topic: sense)

    def revise(self, bench=None, plan=None, sense=None, reliefs=None, reason="a slip"):
        revision = self.propose(bench, plan, sense, reliefs)
        for record in revision.signed(reason, "Tester"):
            self.add(record)
        self.bench, self.plan = bench or self.bench, plan or self.plan
        return revision

    def set_clock_back(self, by_s):
        self.now_s -= by_s
        self.add(records.ClockRead(computer_s=self.now_s, set_back_s=by_s))

    @property
    def owed(self):
        """The measurements that are owed again."""
        return [o for o in self.assessment.evidence.all if o.owed_because and not o.superseded]

    def stop_after(self, count):
        return self.run(until=lambda step: len(self.device_jobs) >= count)

    def repeat(self, outcome):
        self.add(records.RepeatRequested(measurement=outcome.number, reason="in doubt", by="Tester"))
