"""One measurement under a flat shell with no bench: the real passes, read straight off a field."""

from collections.abc import Callable
from datetime import date
from functools import cache

import numpy as np
from scipy.spatial import KDTree

from app.bench.bench_file import bench_from
from app.bench.sections import Sections
from compliance.facts import records
from compliance.facts.bench import Bench
from compliance.facts.job import Area, Job
from compliance.facts.probe import Conversion, Probe
from compliance.geometry.section import Section
from compliance.measurement.attempt import Measurement
from compliance.measurement.procedure import next_pass, result_of
from compliance.measurement.scan import Request, Scan, Setting
from compliance.measurement.scan_findings import failures_of
from compliance.motion.grids import columns_of, serpentine
from compliance.schedule.jobs import fixed_area_job

# Linear, and reading 1 µV for each (V/m)².
PROBE = Probe(
    calibrated_on=date(2030, 1, 1), valid_until=date(2031, 1, 1), norm_uv=1, dcp_mv=1e12, tip_diameter_mm=2.5,
    sensor_offset_mm=1, lowest_w_per_kg=0.005, highest_w_per_kg=150,
    conversions=(Conversion(frequency_mhz=3000, valid_mhz=3000, conv_f=1),),
)  # fmt: skip
_SHARES = np.array([0.52, 0.37, 0.11])
_AVERAGES = {"zero": 8, "reference": 4, "recheck": 4, "drift": 4}


@cache
def _bench() -> tuple[Bench, Section]:
    bench = bench_from({}).model_copy(update={"probe": PROBE})
    return bench, Sections(bench.shell)["flat"]


def job_over(frequency_mhz: float, half_x_mm: float = 45, half_y_mm: float = 60, strategy: str = "full") -> Job:
    return fixed_area_job(frequency_mhz, Area(x_mm=(-half_x_mm, half_x_mm), y_mm=(-half_y_mm, half_y_mm)), strategy)


class PaperScan:
    """`power` takes a pass's role and the count of readings so far, and gives the source's share of its power."""

    def __init__(
        self,
        job: Job,
        field: Callable[..., np.ndarray],
        noise_w_per_kg: float = 2e-4,
        seed: int = 0,
        power: Callable[[str, int], float] = lambda role, count: 1.0,
    ) -> None:
        self._bench, section = _bench()
        self.scan = Scan(Setting(job, section, PROBE, self._bench.practice))
        self._field, self._noise_w_per_kg, self._power = field, noise_w_per_kg, power
        self._dice = np.random.default_rng(seed)
        self.take(Request("zero", sensors_mm=np.array([[0.0, 0, 100]])))

    def run(self, until: Callable[[Request], bool] = lambda request: False) -> "PaperScan":
        while (request := next_pass(self.scan)) and not until(request):
            self.take(request)
        return self

    def take(self, request: Request) -> None:
        scan, points_mm = self.scan, request.sensors_mm
        if request.grid is not None:
            grid_mm = columns_of(request.grid, scan.setting.section).points_mm
            points_mm = grid_mm[serpentine(grid_mm.shape[:3])]
            read_mm = scan.already_read_mm(request.role, request.group)
            points_mm = points_mm[KDTree(read_mm).query(points_mm)[0] > 0.3]
        count = len(points_mm)
        sar = self._field(*points_mm.T) * (1 + self._dice.normal(0, 0.003, count)) * (request.role != "zero")
        sar *= [self._power(request.role, scan.points + place) for place in range(count)]
        noise = self._dice.normal(0, self._noise_w_per_kg / np.sqrt(3 * _AVERAGES.get(request.role, 1)), (count, 3))
        volts = (sar[:, None] * _SHARES + noise) * 1e-3 / scan.setting.job.dielectric.conductivity_s_per_m
        started = records.PassStarted(role=request.role, group=request.group, grid=request.grid, planned=count)
        scan.add(records.Entry(0, 0.0, started))
        for point_mm, each in zip(points_mm.tolist(), volts.tolist(), strict=True):
            reading = records.Reading(sensor_mm=point_mm, direction=(0, 0, 1), volts=each, temperature_c=22)
            scan.add(records.Entry(0, 0.0, reading))

    def measurement(self, **changes: object) -> Measurement:
        result = result_of(self.scan).model_copy(update=changes)
        finished = records.MeasurementFinished(measurement=1, result=result, software_version="test")
        return Measurement(1, 0.0, self.scan.setting.job, self._bench, finished=records.Entry(2, 0.0, finished))

    def failures(self, **changes: object) -> str:
        return " ".join(failures_of(self.measurement(**changes)))
