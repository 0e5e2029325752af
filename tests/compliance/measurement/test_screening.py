import numpy as np
import pytest

from app.files.fields import read_field
from compliance.facts.job import Aim, Area
from compliance.measurement.procedure import result_of
from compliance.measurement.screening.screen_scan import whole_first_layer
from compliance.schedule.jobs import fixed_area_job, single_job
from instruments.errors import Stopped
from tests.benchmarks.borrowing import result_with
from tests.benchmarks.physical_fields import WHOLE, conventional_points, neighbour_of, physical_field
from tests.compliance.measurement.paper_scans import PaperScan
from tests.support.benches import STEADY, after_readings, simulated
from tests.support.fields import blob, flat_peak, total


def screened(field, frequency_mhz=1950, **changes):
    return PaperScan(fixed_area_job(frequency_mhz, WHOLE, "screen").model_copy(update=changes), field).run()


@pytest.mark.parametrize("seed", [0, 1, 3, 4, 29, 136, 138])
def test_a_physical_field_gets_its_value_and_an_honest_bound(seed):
    """The last three have a narrow spot: with nulls round it, off the cube's middle, and seen only by its flank."""
    known = physical_field(seed)
    result = result_of(screened(known.field, known.frequency_mhz).scan)
    assert result.sar_10g == pytest.approx(known.sar_10g, rel=0.03)
    assert known.sar_10g <= result.upper_10g <= 1.5 * known.sar_10g


def test_a_spot_that_only_the_screening_came_upon_gets_a_zoom_scan():
    """It lies between the points of the area scan that follows."""
    known = physical_field(11)
    result = result_with(known, Aim(under=(1.2,), or_in_full=True), seed=4)
    assert result.sar_10g == pytest.approx(known.sar_10g, rel=0.015)


def test_a_very_sharp_spot_goes_on_in_full_and_keeps_a_bound():
    known = physical_field(1003)
    result = result_of(screened(known.field, known.frequency_mhz).scan)
    assert result.zooms
    assert known.sar_10g < result.upper_10g < 1.5 * known.sar_10g


@pytest.mark.parametrize("seed", [43, 251, 1251])
def test_no_1_g_value_where_a_spot_between_the_readings_could_lead(seed):
    known = physical_field(seed)
    job = fixed_area_job(known.frequency_mhz, WHOLE, "screen")
    result = result_of(PaperScan(job, known.field, seed=seed).run().scan)
    assert result.sar_1g in (None, pytest.approx(known.sar_1g, rel=0.05))


@pytest.mark.parametrize(
    ("name", "true_10g", "true_1g", "quarter"),
    [
        ("dipole_900", 0.7008, 1.0942, 64),
        ("dipole_5800", 1.8222, 6.4618, 189),
        ("handset_1950", 1.1349, 2.2135, conventional_points(1950) / 4),
        ("handset_3600", 1.6443, 4.2187, conventional_points(3600) / 4),
    ],
)
def test_the_shared_fields_by_the_command(sarbench, shared, tmp_path, name, true_10g, true_1g, quarter):
    frequency, session = name.split("_")[1], tmp_path / "s.sar"
    arguments = ["--frequency-mhz", frequency, "--field", shared / "fields" / f"{name}.npz", "--session", session]
    found = sarbench("scan", *arguments, "--strategy", "screen", "--json").json
    assert found["sar_10g"] == pytest.approx(true_10g, rel=0.015)
    assert found["sar_1g"] in (None, pytest.approx(true_1g, rel=0.05))
    assert true_10g < found["upper_bound_10g"] < 1.5 * true_10g
    assert found["points"] <= quarter
    assert sarbench("show", session, "--json").json["reported_sar_10g"] is None
    assert sarbench("verify", session).status == 0


@pytest.mark.parametrize(
    ("case", "true_10g", "true_1g"), [("a", 0.4459, 0.95), ("b", 0.3199, 0.8281), ("c", 0.1198, 0.4331)]
)
def test_a_sharp_spot_beside_a_broad_one(shared, case, true_10g, true_1g):
    result = result_of(screened(read_field(shared / f"cases/fields/sharp_and_broad_835_{case}.npz")[0], 835).scan)
    assert result.sar_10g == pytest.approx(true_10g, rel=0.04)
    assert true_10g < result.upper_10g < 1.5 * true_10g
    assert result.sar_1g in (None, pytest.approx(true_1g, rel=0.05))


def test_on_the_head_it_agrees_with_the_full_procedure_even_after_a_stop(tmp_path):
    with simulated(tmp_path / "s.sar", STEADY) as bench:
        after_readings(bench, 12, lambda: bench.rig.control.do("stop"))
        with pytest.raises(Stopped):
            bench.measure(single_job(1950, "right", "cheek", "screen"))
        quick, full = (bench.measure(single_job(1950, "right", "cheek", each)).result for each in ("screen", "full"))
    assert quick.sar_10g == pytest.approx(full.sar_10g, rel=0.03)
    assert full.sar_10g < quick.upper_10g < 1.5 * full.sar_10g


def test_a_peak_beyond_the_area_gives_no_bound():
    assert result_of(screened(blob(2, 70, 0, 15, 9), aim=Aim(under=(9,))).scan).upper_10g is None


def test_no_field_needs_only_that_shown():
    result = result_of(screened(blob(0, 0, 0, 15, 9), aim=Aim(under=(0.01,), or_in_full=True)).scan)
    assert (result.field_found, result.zooms, result.upper_10g < 0.01) == (False, (), True)
    assert result.points < conventional_points(1950) / 3


def test_a_distant_bar_costs_fewer_points_than_a_near_one():
    known = physical_field(0)
    far, near = (result_with(known, Aim(under=(times * known.sar_10g,))) for times in (10, 1.15))
    assert known.sar_10g < near.upper_10g < 1.15 * known.sar_10g
    assert known.sar_10g < far.upper_10g < 10 * known.sar_10g
    assert far.points < 0.7 * near.points


def test_a_borrowed_shape_saves_points_lends_no_level_and_is_dropped_where_it_is_wrong():
    lender = result_with(physical_field(1), Aim(or_in_full=True))
    points = {}
    for kind in ("the same", "jumped"):
        known = neighbour_of(1, kind)
        found = result_with(known, Aim(under=(1.25 * known.sar_10g,)), lender)
        assert known.sar_10g < found.upper_10g < 1.25 * known.sar_10g, kind
        points[kind] = found.points
    alone = result_with(physical_field(1), Aim(under=(1.25 * physical_field(1).sar_10g,)))
    assert points["the same"] < 0.75 * alone.points
    # The added spot is too sharp for so close a bound.
    known = neighbour_of(1, "a spot added")
    assert result_with(known, Aim(under=(1.25 * known.sar_10g,)), lender).upper_10g > known.sar_10g
    assert result_with(known, Aim(under=(1.25 * known.sar_10g,), or_in_full=True), lender).zooms


def test_a_very_sharp_spot_that_shows_only_its_flank_is_not_bounded_low():
    seed = 200_166
    lender, known = (
        result_with(physical_field(seed), Aim(or_in_full=True), seed=seed),
        neighbour_of(seed, "a spot added"),
    )
    assert result_with(known, Aim(under=(0.9 * known.sar_10g,)), lender, seed + 1).upper_10g > known.sar_10g


@pytest.mark.parametrize("seed", [487, 799, 1057])
def test_a_bar_just_under_the_truth_is_not_got_under(seed):
    """Two narrow spots on a broad field in the low bands, and one at 4.7 GHz that the survey sees only from afar."""
    known = physical_field(seed)
    assert result_with(known, Aim(under=(0.97 * known.sar_10g,)), seed=seed + 1).upper_10g > known.sar_10g


def test_what_cannot_be_bounded_goes_on_in_full_with_a_small_area_scan():
    field = total(blob(2, 10, 50, 12, 9), blob(0.2, -20, -60, 14, 9))
    true_10g = flat_peak(field, [(10, 50)])[0]
    paper = screened(field, aim=Aim(under=(0.9 * true_10g,), or_in_full=True))
    result = result_of(paper.scan)
    assert (len(result.zooms), paper.failures()) == (1, "")
    assert result.sar_10g == pytest.approx(true_10g, rel=0.005)
    assert len(paper.scan.samples("area")) < 135 / 3
    # Clause 5 still sees the weaker spot, which another band's may lie on.
    sensors_mm, sar = whole_first_layer(paper.scan)
    there = np.hypot(*(sensors_mm[:, :2] - (-20, -60)).T) < 15
    assert sar[there] == pytest.approx(field(*sensors_mm[there].T), rel=0.3)


def test_a_source_that_starts_late_is_seen():
    job = fixed_area_job(1950, WHOLE, "screen").model_copy(update={"aim": Aim(under=(5,))})
    late = PaperScan(job, total(blob(2, 0, 0, 20, 9), blob(1, 0, 60, 20, 9)), power=lambda _, count: count > 6)
    assert "silent at first" in late.run().failures()


@pytest.mark.parametrize("elsewhere", [0, 0.5, 3])
def test_a_further_frequency_in_full_finds_a_spot_outside_the_likely_area(elsewhere):
    field = total(blob(1, 0, 70, 10, 9), blob(elsewhere, 22, -64, 7, 9))
    job = fixed_area_job(1950, WHOLE).model_copy(update={"likely_area": Area(x_mm=(-40, 40), y_mm=(30, 100))})
    paper = PaperScan(job.model_copy(update={"reference_mm": (0, 70)}), field).run()
    assert result_of(paper.scan).sar_10g == pytest.approx(flat_peak(field, [(0, 70), (22, -64)])[0], rel=0.01)
    read_mm = paper.scan.samples_in(paper.scan.passes_of("area") + paper.scan.passes_of("screen")).sensors_mm
    # The whole grid has 9 × 15 points, and none is read twice.
    assert (len(read_mm) == 135, paper.failures()) == (bool(elsewhere), "")
