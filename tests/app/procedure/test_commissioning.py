import numpy as np
import pytest

from app.bench.bench_file import bench_from, load_bench, save_bench
from app.procedure import commissioning
from app.procedure.reach import reach_of
from compliance.basics.errors import InputError
from compliance.geometry.frame import Frame
from compliance.schedule.jobs import single_job
from instruments.errors import InstrumentError
from instruments.grbl_watch import MoveWatch
from tests.support.benches import simulated, small_job


def shifted_truth(bench, name, up_mm):
    frame = bench.world.phantom.frames[name]
    bench.world.phantom.frames[name] = Frame(frame.origin_mm + np.array([0, 0, up_mm]), frame.axes)


@pytest.mark.parametrize(("name", "up_mm"), [("left", 0.5), ("flat", -1.6)])
def test_touching_finds_a_shell_that_is_not_where_it_was_taught(tmp_path, name, up_mm):
    with simulated(tmp_path / "s.sar") as bench:
        shifted_truth(bench, name, up_mm)
        touches = commissioning.touch_surface(bench.rig, name)
    assert len(touches) >= 5
    assert [touch.higher_mm for touch in touches] == pytest.approx([up_mm] * len(touches), abs=0.04)
    assert not bench.world.probe_broken


def test_nothing_is_touched_without_a_sensor(tmp_path):
    without = {"positioner": {"contact_sensor": False}}
    with simulated(tmp_path / "s.sar", without) as bench, pytest.raises(InputError, match="no contact sensor"):
        commissioning.touch_surface(bench.rig, "flat")


def test_moving_above_a_place_leaves_the_basin_upwards_and_can_be_followed(tmp_path, monkeypatch):
    with simulated(tmp_path / "s.sar") as bench:
        rig, positioner, seen_mm, judge = bench.rig, bench.rig.station.positioner, [], MoveWatch.__call__
        commissioning.home(rig)
        positioner.move_through(commissioning.way_to(rig, positioner.pose, np.array([-700.0, -350, -255])))
        with pytest.raises(InputError, match="leaves the positioner's travel"):
            commissioning.move_above(rig, 10, -350)
        monkeypatch.setattr(
            MoveWatch, "__call__", lambda *given: judge(*given) or seen_mm.append(positioner.pose_under_way.tip_mm)
        )
        commissioning.move_above(rig, -1150, -350)
    x_mm, _, z_mm = np.array(seen_mm).T
    assert ((x_mm < -710) & (x_mm > -1140)).any()
    assert np.all((x_mm == -700) | (z_mm == -1))
    assert (positioner.pose.tip_mm.tolist(), bench.world.probe_broken) == ([-1150, -350, -1], False)


def test_no_way_leads_across_a_rim_that_stands_higher_than_the_travel(tmp_path):
    with simulated(tmp_path / "s.sar", {"shell": {"rim_mm": 300}}) as bench:
        commissioning.home(bench.rig)
        with pytest.raises(InputError, match="cannot be lifted over the rim"):
            commissioning.move_above(bench.rig, -700, -350)
        assert not bench.world.probe_broken


def test_a_jog_needs_homing_and_never_enters_the_shell_or_the_rim(tmp_path):
    with simulated(tmp_path / "s.sar") as bench:
        rig, positioner = bench.rig, bench.rig.station.positioner
        with pytest.raises(InstrumentError, match="not been homed"):
            commissioning.jog(rig, np.array([-1.0, 0, 0]), guarded=True)
        commissioning.home(rig)
        positioner.move_through(commissioning.way_to(rig, positioner.pose, np.array([-700.0, -350, -255])))
        for step_mm in ([0, 0, -10.0], [200.0, 0, 0]):
            with pytest.raises(InputError, match="would touch"):
                commissioning.jog(rig, np.array(step_mm), guarded=True)
        with pytest.raises(InputError, match="at most 10 mm"):
            commissioning.jog(rig, np.array([50.0, 0, 0]), guarded=False)
        commissioning.jog(rig, np.array([50.0, 0, 0]), guarded=True)
    assert positioner.pose.tip_mm.tolist() == [-650, -350, -255]


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (lambda points: points[:2], "2 of 3 points"),
        (lambda points: [points[0], points[1], points[2] | {"machine_mm": (-700, -183, -90)}], "off the fit"),
        (
            lambda points: [
                p | {"machine_mm": q["machine_mm"]}
                for p, q in zip(points, [points[1], points[0], points[2]], strict=True)
            ],
            "swapped",
        ),
        (lambda points: [p | {"shell_mm": (100.0 * i, 0, 0)} for i, p in enumerate(points)], "one line"),
    ],
)
def test_nothing_moves_on_a_poor_alignment(tmp_path, spoil, cause):
    points = [point.model_dump() for point in bench_from({}).shell.alignment if point.section == "flat"]
    with (
        simulated(tmp_path / "s.sar", {"shell": {"alignment": spoil(points)}}) as bench,
        pytest.raises(InputError, match=cause),
    ):
        bench.measure(small_job())
    assert not bench.rig.station.positioner.connected


def test_the_places_beyond_the_permitted_angle_are_known_beforehand(tmp_path):
    steep = {}
    for axes in (3, 5):
        with simulated(tmp_path / f"{axes}.sar", {"positioner": {"axes": axes}}) as bench:
            steep[axes] = reach_of(bench.rig, single_job(5500, "left", "cheek")).too_steep_mm
            assert not bench.rig.station.positioner.connected
    slopes = bench.rig.sections["left"].surface.height_and_slopes(steep[3])[:, 1:]
    assert np.hypot(*slopes.T).min() == pytest.approx(np.tan(np.radians(20)), abs=0.01)
    assert len(steep[5]) < len(steep[3]) / 3


def test_a_saved_simulated_bench_opens_the_same_but_lends_no_facts_to_a_real_one(tmp_path):
    path = tmp_path / "bench.toml"
    save_bench(path, bench_from({}))
    assert load_bench(path) == bench_from({})
    text = path.read_text().replace(
        '[readout]\ndriver = "simulated"\naddress = ""', '[readout]\ndriver = "34970a"\naddress = "x"'
    )
    path.write_text(
        text.replace('[positioner]\ndriver = "simulated"\naddress = ""', '[positioner]\ndriver = "grbl"\naddress = "y"')
    )
    real = load_bench(path)
    assert (real.probe, real.budget, real.dipoles, real.shell.alignment) == (None, (), (), ())
    assert (
        real.shell.permittivity,
        real.holder.loss_tangent,
        real.positioner.accuracy_mm,
        real.reflections_w_per_kg,
    ) == (None,) * 4
