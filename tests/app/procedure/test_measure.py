import threading
from dataclasses import replace

import numpy as np
import pytest
import trimesh

from app.procedure.control import RunState
from app.session.reader import SessionReader
from compliance.facts import records
from compliance.measurement.procedure import result_of
from compliance.measurement.scan import Scan
from compliance.measurement.scan_findings import failures_of, scan_findings
from compliance.schedule.jobs import single_job
from instruments.errors import Stopped
from instruments.simulated.fields import handset_field
from tests.support.benches import STEADY, after_readings, simulated, small_job
from tests.support.fields import blob, f2, f3, flat_peak, total


@pytest.fixture
def path(tmp_path):
    return tmp_path / "scan.sar"


def roles(bench, measurement):
    return [p.started.role for p in bench.journal.scan(measurement).passes]


def test_the_steps_come_in_the_methods_order_and_reopening_gives_the_same_numbers(path):
    with simulated(path, STEADY, f3) as bench:
        measurement = bench.measure(small_job())
        assert roles(bench, measurement) == ["zero", "reference", "area", "zoom", "drift"]
    assert measurement.result.sar_10g == pytest.approx(1.3851, rel=0.01)
    assert failures_of(measurement) == []
    with SessionReader.open(path) as reader:
        (stored,) = reader.history.measurements.values()
        assert stored.result == measurement.result == result_of(reader.scan(stored))
        assert "34970A" in reader.history.latest(records.InstrumentsIdentified).identities["readout"]


@pytest.mark.parametrize(("second_db", "zooms"), [(-1.5, 2), (-2.5, 2), (-3.5, 1)])
def test_every_peak_within_3_db_gets_a_zoom_scan(path, second_db, zooms):
    field = total(blob(2, -30, 0, 12, 9), blob(2 * 10 ** (second_db / 10), 32, 8, 12, 9))
    with simulated(path, STEADY, field) as bench:
        assert len(bench.measure(small_job(half_mm=60)).result.zooms) == zooms


@pytest.mark.parametrize(
    "field",
    [
        # The lower peak at the shell reaches deeper, and holds more.
        total(blob(3, -30, 0, 11, 5), blob(1.9, 30, 10, 12, 14)),
        # A sharp peak 4 dB above a broad one that is 30 mm away.
        total(blob(5, 0, 0, 4.5, 7), blob(1.7, 30, 0, 17, 12)),
        total(blob(4, 0, 0, 6, 4), blob(1.2, -21, 21, 20, 20)),
    ],
)
def test_the_10_g_peak_is_found_away_from_the_local_one(path, field):
    expected, centre = flat_peak(field, [(-30, 0), (0, 0), (30, 0), (-21, 21)])
    with simulated(path, STEADY, field) as bench:
        measurement = bench.measure(small_job(1950, 60))
    assert measurement.result.sar_10g == pytest.approx(expected, rel=0.02)
    assert measurement.result.hot_spot_mm == pytest.approx(centre, abs=2)
    assert scan_findings(measurement)["zoom_edge"].passed


def test_a_peak_beyond_the_area_extends_it(path):
    field = blob(2, 62, 5, 16, 10)
    with simulated(path, STEADY, field) as bench:
        measurement = bench.measure(small_job().model_copy(update={"area_may_grow": True}))
        assert roles(bench, measurement).count("area") > 1
    assert measurement.result.sar_10g == pytest.approx(flat_peak(field, [(62, 5)])[0], rel=0.01)


def test_a_cube_at_the_edge_extends_the_zoom_scan(path):
    field = blob(2, 48, 0, 20, 10)
    with simulated(path, STEADY, field) as bench:
        measurement = bench.measure(small_job())
        assert roles(bench, measurement).count("zoom") > 1
    assert measurement.result.sar_10g == pytest.approx(flat_peak(field, [(48, 0)])[0], rel=0.01)
    assert failures_of(measurement) == []


@pytest.mark.parametrize(("field", "finer"), [(blob(5, 0, 0, 5, 9), "step_mm"), (blob(9, 0, 0, 12, 2.6), "depths_mm")])
def test_a_grid_too_coarse_for_its_peak_is_refined(path, field, finer):
    with simulated(path, STEADY, field) as bench:
        measurement = bench.measure(small_job())
    (zoom,) = measurement.result.zooms
    assert zoom.step_mm == pytest.approx(4) if finer == "step_mm" else np.diff(zoom.depths_mm)[0] < 2
    assert zoom.sar_10g == pytest.approx(flat_peak(field)[0], rel=0.02)
    assert failures_of(measurement) == []


def test_a_sagging_battery_fails_the_drift_check(path):
    with simulated(path, {"simulation": {"drift_percent_per_hour": -300}}, f2) as bench:
        measurement = bench.measure(small_job())
    assert measurement.result.drift_percent < -5
    assert "Power drift" in failures_of(measurement)[0]


def test_a_weak_reference_point_is_exchanged_for_a_strong_one(path):
    with simulated(path, STEADY, blob(8, 40, 40, 12, 6)) as bench:
        measurement = bench.measure(small_job(2450, 60))
        assert roles(bench, measurement)[:4] == ["zero", "reference", "search", "reference"]
    assert abs(measurement.result.drift_percent) < 1


def test_a_silent_source_is_reported_as_such(path):
    with simulated(path, STEADY, blob(0, 0, 0, 10, 10)) as bench:
        result = bench.measure(small_job()).result
    assert not result.field_found
    assert result.sar_10g < 0.005


@pytest.mark.parametrize(("side", "frequency_mhz"), [("left", 1950), ("right", 835), ("right", 5500)])
def test_the_handset_at_the_built_in_head(path, side, frequency_mhz):
    job = single_job(frequency_mhz, side, "cheek")
    with simulated(path, STEADY) as bench:
        measurement = bench.measure(job)
    # The head is so gently curved that the flat answer is within a few per cent.
    expected, centre = flat_peak(handset_field(job.signal, job.condition), [measurement.result.hot_spot_mm])
    assert measurement.result.sar_10g == pytest.approx(expected, rel=0.05)
    assert measurement.result.hot_spot_mm == pytest.approx(centre, abs=1.5)
    assert failures_of(measurement) == []
    assert bench.world.least_gap_mm > 0.3


def test_three_axes_cannot_keep_the_angle_on_the_cheek(path):
    with simulated(path, {"positioner": {"axes": 3}}, blob(2, 0, -80, 14, 9)) as bench:
        measurement = bench.measure(single_job(1950, "left", "cheek"))
    assert not scan_findings(measurement)["probe_angle"].passed
    assert bench.world.least_gap_mm > 0.3


@pytest.mark.parametrize(("side", "frequency_mhz"), [("right", 1950), ("left", 5500)])
def test_a_cheek_scan_on_a_real_mesh_never_touches_it(path, shared, side, frequency_mhz):
    from compliance.geometry.alignment import mesh_frame

    file = shared / "phantom" / "sam_head_mm.stl"
    mesh = {
        "file": str(file),
        "left_ear_mm": [77.6, 15, -30],
        "right_ear_mm": [-77.6, 15, -30],
        "mouth_mm": [0, -50, 91.2],
    }
    with simulated(path, {"shell": {"mesh": mesh}}) as bench:
        measurement = bench.measure(single_job(frequency_mhz, side, "cheek"))
        scan = bench.journal.scan(measurement)
    assert failures_of(measurement) == []
    assert bench.world.least_gap_mm > 0.2
    samples = scan.samples("area")
    tips = mesh_frame(bench.rig.bench.shell.mesh, side).to_outer(samples.sensors_mm - samples.directions)
    triangles = trimesh.load_mesh(file).triangles
    for tip in tips:
        near = triangles[np.linalg.norm(triangles.mean(axis=1) - tip, axis=1) < 15]
        distance = np.linalg.norm(
            trimesh.triangles.closest_point(near, np.tile(tip, (len(near), 1))) - tip, axis=1
        ).min()
        assert distance == pytest.approx(scan.setting.first_layer_mm - 1, abs=0.35)


def test_the_simulated_shell_can_be_hit(path):
    from compliance.motion.clearance import Pose

    with simulated(path) as bench:
        positioner = bench.rig.station.positioner
        positioner.connect()
        positioner.home()
        over, through = (Pose(np.array([-700.0, -350, z]), np.array([0.0, 0, 1])) for z in (-1, -261))
        with pytest.raises(Exception, match="touching"):
            positioner.move_through([over, through])
    assert bench.world.probe_broken


@pytest.mark.parametrize("count", [0, 1, 2, 20, 100])
def test_stop_at_any_point_then_continue(path, count):
    with simulated(path, STEADY, f3) as bench:

        def stop():
            bench.rig.control.do("start")
            bench.rig.control.do("stop")

        after_readings(bench, count, stop) if count else stop()
        with pytest.raises(Stopped):
            bench.measure(small_job())
        assert bench.rig.control.state is RunState.IDLE
        assert (
            sum(
                len(p.readings)
                for m in bench.journal.history.measurements.values()
                for p in bench.journal.scan(m).passes
            )
            == count
        )
    with simulated(path, STEADY, f3) as bench:
        result = bench.measure(small_job()).result
        assert len(bench.journal.history.measurements) == 1
    assert result.sar_10g == pytest.approx(1.3851, rel=0.01)
    # 25 area points, 125 zoom points, the reference twice, and once more after a break.
    assert result.points == 152 + (count > 1)


def test_a_measurement_begins_again_if_its_reference_point_has_changed(path):
    with simulated(path, STEADY, f3) as bench:
        after_readings(bench, 60, lambda: bench.rig.control.do("stop"))
        with pytest.raises(Stopped):
            bench.measure(small_job())
    with simulated(path, STEADY, lambda x, y, z: 1.2 * f3(x, y, z)) as bench:
        assert bench.measure(small_job()).result.sar_10g == pytest.approx(1.2 * 1.3851, rel=0.01)
        assert [m.abandoned for m in bench.journal.history.measurements.values()] == [True, False]


@pytest.mark.parametrize("count", [0, 40])
def test_nothing_is_read_during_a_pause(path, count):
    with simulated(path, STEADY, f3) as bench:
        control, readings = bench.rig.control, []
        bench.journal.listeners.append(lambda e: isinstance(e.record, records.Reading) and readings.append(e))
        control.do("start")
        after_readings(bench, count, lambda: control.do("pause")) if count else control.do("pause")
        worker = threading.Thread(target=bench.measure, args=[small_job()])
        worker.start()
        while control.state is not RunState.PAUSED and worker.is_alive():
            worker.join(0.01)
        worker.join(0.1)
        paused_at = len(readings)
        control.do("resume")
        worker.join()
    assert (paused_at, len(readings)) == (count, 153)


@pytest.mark.parametrize("strategy", ["full", "screen"])
def test_an_area_that_the_travel_cuts_short_fails_and_bounds_nothing(path, strategy):
    # The flat phantom's centre is at y = −350 on the machine, so the higher hot spot is out of reach.
    short, field = (
        {"positioner": {"travel_low_mm": [-1400, -400, -330]}},
        total(blob(1, 0, -10, 12, 10), blob(4, 0, -90, 9, 10)),
    )
    with simulated(path, short, field) as bench:
        measurement = bench.measure(single_job(1950, "flat", "cheek", strategy))
    assert any(failure.startswith("Area coverage") for failure in failures_of(measurement))
    assert max(y_mm for _, y_mm in measurement.result.unread_places_mm) < -50
    assert measurement.result.upper_10g is None


@pytest.mark.parametrize("axes", [3, 5])
def test_a_wide_probe_reaches_the_whole_cheek_although_not_the_chin(path, axes):
    settings = {"positioner": {"axes": axes}, "probe": {"tip_diameter_mm": 6.8, "sensor_offset_mm": 2.7}}
    with simulated(path, settings) as bench:
        assert failures_of(bench.measure(single_job(900, "left", "cheek"))) == []
    assert bench.world.least_gap_mm > 0.2


def test_drift_is_the_same_when_the_scan_is_worked_out_with_another_liquid(path):
    # The reference point reads 0.11 W/kg: just strong enough to serve, and with less conductivity just not.
    with simulated(path, STEADY, total(blob(0.15, 0, 0, 40, 10), blob(3, 15, 15, 5, 10))) as bench:
        measurement = bench.measure(small_job())
        scan, entries = bench.journal.scan(measurement), bench.journal.details(measurement.number)
    thinner = scan.setting.job.dielectric.model_copy(update={"conductivity_s_per_m": 0.7})
    setting = replace(scan.setting, job=scan.setting.job.model_copy(update={"dielectric": thinner}))
    assert result_of(Scan(setting, entries)).drift_percent == pytest.approx(measurement.result.drift_percent)
