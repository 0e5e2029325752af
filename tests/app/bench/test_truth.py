"""The simulated lab is what it is, whatever is typed."""

import math

import pytest

from app.bench.bench_file import bench_from
from compliance.facts.bands import Mode
from compliance.facts.job import Dielectric
from instruments.simulated.equipment import simulated_probe
from instruments.simulated.truth import TrueLiquid, Truth
from tests.support.benches import simulated, small_job

QUIET = {"drift_percent_per_hour": 0, "noise_percent": 0}
JOB = small_job(900, half_mm=20).model_copy(update={"liquid": ""})
# By Table 2's 41.5 and 0.97 S/m, SAR at 900 MHz falls by e in this depth.
DECAY_MM = 18.0


def field(x_mm, y_mm, depth_mm):
    return 2 * math.exp(-(x_mm**2 + y_mm**2) / 800 - depth_mm / DECAY_MM)


@pytest.fixture
def read(tmp_path):
    def measure(settings=None, job=JOB, truth=None, **keys):
        path = tmp_path / f"{len(list(tmp_path.glob('*.sar')))}.sar"
        with simulated(path, {"simulation": QUIET | keys, **(settings or {})}, field, truth=truth) as bench:
            return bench.measure(job)

    return measure


@pytest.fixture(scope="module")
def clean(tmp_path_factory):
    with simulated(tmp_path_factory.mktemp("clean") / "s.sar", {"simulation": QUIET}, field) as bench:
        return bench.measure(JOB).result.sar_10g


@pytest.fixture
def ratio(read, clean):
    return lambda *arguments, **options: read(*arguments, **options).result.sar_10g / clean


@pytest.mark.parametrize(
    ("keys", "expected"),
    [
        ({"probe_gain_percent": 7}, 1.07),
        ({"shell_error_mm": 1}, math.exp(-1 / DECAY_MM)),
        ({"shell_error_mm": -0.3}, math.exp(0.3 / DECAY_MM)),
        ({"shell_sag_mm": 2}, math.exp(-2 / DECAY_MM)),
    ],
)
def test_the_bench_files_keys_move_the_truth_alone(ratio, keys, expected):
    assert ratio({"positioner": {"contact_sensor": False}}, **keys) == pytest.approx(expected, rel=0.015)


def test_a_miscopied_factor_reads_wrongly(ratio):
    truth, typed = Truth.of(bench_from({})), simulated_probe().model_dump()
    typed["norm_uv"] = [1.1 * norm_uv for norm_uv in typed["norm_uv"]]
    assert ratio({"probe": typed}, truth=truth) == pytest.approx(1 / 1.1, rel=0.002)


def test_a_liquid_typed_wrongly_reads_wrongly(ratio):
    truth = Truth.of(bench_from({}))
    truth.liquids["Head"] = TrueLiquid(temperature_c=19)
    typed = Dielectric(permittivity=41.5, conductivity_s_per_m=0.97 * 0.96)
    job = JOB.model_copy(update={"liquid": "Head", "dielectric": typed})
    assert ratio(job=job, truth=truth) == pytest.approx(0.96, rel=0.002)


def test_bursts_taken_for_a_continuous_signal_read_low(ratio):
    truth = Truth.of(bench_from({}))
    truth.modes["", ""] = Mode(name="Slotted", duty_factor=0.25)
    assert 0.8 < ratio(truth=truth) < 0.98


def test_the_labs_clock_and_temperature_outlive_the_program(read):
    truth = Truth.of(bench_from({}))
    first = read(truth=truth)
    truth.clock.sleep(12 * 3600)
    truth.clock.error_s, truth.liquid_temperature_c = -3600, 19
    second = read(truth=truth)
    assert second.started_s - first.finished.time_s == pytest.approx(11 * 3600, abs=120)
    assert second.result.temperatures_c == pytest.approx((19, 19), abs=0.2)
