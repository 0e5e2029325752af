"""The shell is where the probe finds it. The true values are those of a bench whose shell lies as it was aligned."""

import numpy as np
import pytest

from compliance.basics.errors import InputError
from compliance.facts import records
from compliance.facts.job import Area
from compliance.history.touches import maps_of
from compliance.review.warnings import untouched_warnings
from compliance.schedule.jobs import fixed_area_job, single_job
from instruments.errors import InstrumentError, Stopped
from instruments.simulated.fields import HotSpot
from tests.support.benches import ObligingOperator, after_readings, simulated, small_job
from tests.support.fields import f3, flat_peak

# 5.5 GHz, well off the centre, where a sagging floor leans.
SPOT = HotSpot(10.0, 48.0, -60.0, 8.0, 9.0, 6.4)
JOB = fixed_area_job(5500, Area(x_mm=(25, 70), y_mm=(-80, -40)))
SMALL = small_job(half_mm=15)


def lab(sensor=None, **truth):
    return {"positioner": {"contact_sensor": sensor}, "simulation": {"drift_percent_per_hour": 0, **truth}}


def touches(bench):
    return [entry.record for entry in bench.journal.history.all(records.ShellTouched)]


@pytest.fixture(scope="module")
def true_10g():
    return flat_peak(SPOT, [(48, -60)])[0]


@pytest.mark.parametrize("truth", [{"shell_error_mm": -0.7}, {"shell_error_mm": 0.7, "shell_sag_mm": 2}], ids=str)
def test_a_shell_that_is_off_reads_true_with_no_contact_but_the_slow_ones(tmp_path, true_10g, truth):
    with simulated(tmp_path / "s.sar", lab(**truth), SPOT) as bench:
        measurement = bench.measure(JOB)
        assert untouched_warnings(bench.journal.history, [measurement]) == []
    assert measurement.result.sar_10g == pytest.approx(true_10g, rel=0.01)
    assert abs(measurement.result.drift_percent) < 1
    assert (bench.world.probe_broken, bench.world.least_gap_mm > 0.3, bench.world.touches <= 6) == (False, True, True)
    under_the_peak = touches(bench)[-1]
    sag_mm = truth.get("shell_sag_mm", 0) * (1 - (48 / 150) ** 2) * (1 - (60 / 200) ** 2)
    assert under_the_peak.place_mm == pytest.approx((48, -60), abs=3)
    assert under_the_peak.higher_mm == pytest.approx(-truth["shell_error_mm"] - sag_mm, abs=0.04)


def test_without_a_sensor_nothing_is_touched_and_a_warning_says_so(tmp_path, true_10g):
    with simulated(tmp_path / "s.sar", lab(False, shell_error_mm=0.7), SPOT) as bench:
        measurement = bench.measure(JOB)
        (warning,) = untouched_warnings(bench.journal.history, [measurement])
    assert measurement.result.sar_10g < 0.85 * true_10g
    assert ("depths count from the alignment" in warning, bench.world.touches) == (True, 0)


def test_a_curved_shell_is_found_with_a_leaning_probe(tmp_path):
    job = single_job(5500, "right", "cheek").model_copy(update={"area": Area(x_mm=(0, 45), y_mm=(-70, 10))})
    values = []
    for name, settings in (("aligned", lab(False)), ("high", lab(shell_error_mm=-0.7))):
        with simulated(tmp_path / f"{name}.sar", settings) as bench:
            values.append(bench.measure(job).result.sar_10g)
    assert values[1] == pytest.approx(values[0], rel=0.01)
    assert [touch.higher_mm for touch in touches(bench)] == pytest.approx([0.7] * bench.world.touches, abs=0.03)
    assert (bench.world.probe_broken, bench.world.least_gap_mm > 0.3) == (False, True)


@pytest.mark.parametrize(
    ("error_mm", "cause"), [(-9, r"met \+9.00 mm"), (-3.2, r"met \+3.20 mm"), (4, "not met within 3")]
)
def test_a_shell_beyond_the_limit_stops_the_work_and_breaks_nothing(tmp_path, error_mm, cause):
    refused = pytest.raises(InputError, match=f"{cause}.*new alignment")
    with simulated(tmp_path / "s.sar", lab(shell_error_mm=error_mm), f3) as bench, refused:
        bench.measure(SMALL)
    assert (bench.world.probe_broken, bench.world.transmitting, bench.world.least_gap_mm > 0.3) == (False, False, True)


def test_the_map_is_reused_until_the_liquid_changes(tmp_path):
    job = SMALL.model_copy(update={"liquid": "A"})
    for liquid in "AAB":
        with simulated(tmp_path / "s.sar", lab(shell_sag_mm=1), f3) as bench:
            bench.measure(job.model_copy(update={"liquid": liquid}))
    in_a, in_b = maps_of(bench.journal.history)["flat"]
    # Each run approaches with care, and each peak is touched.
    assert [len({entry.record.measurement for entry in each}) for each in (in_a, in_b)] == [2, 1]
    assert (len(in_a), len(in_b)) == (4, 2)


@pytest.mark.parametrize("up_mm", [0.4, -1.0])
def test_a_shell_that_moves_in_mid_scan_costs_that_scan_and_no_more(tmp_path, up_mm):
    operator = ObligingOperator(retries=1)
    with simulated(tmp_path / "s.sar", lab(), f3, operator) as bench:
        after_readings(bench, 6, lambda: bench.world.truth.raise_section("flat", up_mm))
        result = bench.measure(SMALL).result
        assert bench.journal.history.latest(records.MeasurementAbandoned).cause == "shell_moved"
    assert (result.sar_10g, bench.world.probe_broken) == (pytest.approx(1.3851, rel=0.01), False)
    # A shell that has sunk cannot be told from a dead sensor without a person.
    assert operator.retries == (up_mm > 0)


def test_a_shell_that_moved_during_a_break_is_noticed(tmp_path):
    with simulated(tmp_path / "s.sar", lab(), f3) as bench:
        after_readings(bench, 30, bench.rig.station.emergency_stop)
        with pytest.raises(Stopped):
            bench.measure(SMALL)
    with simulated(tmp_path / "s.sar", lab(), f3) as bench:
        bench.world.truth.raise_section("flat", 2.5)
        assert bench.measure(SMALL).result.sar_10g == pytest.approx(1.3851, rel=0.01)
        assert bench.journal.history.latest(records.MeasurementAbandoned).cause == "shell_moved"
    assert not bench.world.probe_broken


def test_a_sensor_that_dies_is_named_before_the_probe_is_pressed_through(tmp_path):
    with simulated(tmp_path / "s.sar", lab(), f3) as bench:
        after_readings(bench, 6, lambda: setattr(bench.world, "share_to_contact", lambda *_: None))
        with pytest.raises(InstrumentError, match="Try the contact sensor by hand"):
            bench.measure(SMALL)
    assert bench.world.least_gap_mm > -0.25


def test_a_dent_is_no_move(tmp_path, true_10g):
    with simulated(tmp_path / "s.sar", lab(), SPOT) as bench:
        bench.world.phantom.dent_mm = lambda xy: 0.5 * np.exp(-((xy - (48, -60)) ** 2).sum(axis=-1) / 2 / 22**2)
        result = bench.measure(JOB).result
    assert result.sar_10g == pytest.approx(true_10g, rel=0.02)
    assert len(maps_of(bench.journal.history)["flat"]) == 1
