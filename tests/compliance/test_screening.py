import numpy as np
import pytest

from compliance.facts import records
from compliance.facts.job import Area
from compliance.schedule.jobs import fixed_area_job, single_job
from compliance.schedule.steps import Measure
from instruments.errors import Stopped
from tests.app.procedure.test_measure import after_readings
from tests.benchmarks.random_fields import conventional_points, random_field, sharp_rival_field
from tests.support.benches import STEADY, simulated
from tests.support.fields import blob
from tests.support.paper import USUAL_SAR, PaperTest, band, plan_of

WHOLE = Area(x_mm=(-60, 60), y_mm=(-100, 100))


@pytest.mark.parametrize(
    ("make_field", "seed"),
    [*((random_field, seed) for seed in range(5000, 5020)), *((sharp_rival_field, seed) for seed in (7, 14, 58, 71))],
)
def test_a_quarter_of_the_points_within_3_per_cent_and_an_honest_bound(tmp_path, make_field, seed):
    known = make_field(seed)
    with simulated(tmp_path / "s.sar", STEADY, known.field) as bench:
        result = bench.measure(fixed_area_job(known.frequency_mhz, WHOLE, "screen")).result
    assert result.sar_10g == pytest.approx(known.sar_10g, rel=0.03)
    assert result.points <= conventional_points(known.frequency_mhz, 1) / 4
    assert known.sar_10g <= result.upper_10g


def test_the_shared_fields_by_the_command(sarbench, shared, tmp_path):
    for name, true_10g in (
        ("dipole_900", 0.7008),
        ("dipole_5800", 1.8222),
        ("handset_1950", 1.1349),
        ("handset_3600", 1.6443),
    ):
        frequency, session = name.split("_")[1], tmp_path / f"{name}.sar"
        arguments = ["--frequency-mhz", frequency, "--field", shared / "fields" / f"{name}.npz", "--session", session]
        found = sarbench("scan", *arguments, "--strategy", "screen", "--json").json
        assert found["sar_10g"] == pytest.approx(true_10g, rel=0.03)
        assert found["points"] <= conventional_points(int(frequency), 1) / 4
        assert sarbench("show", session, "--json").json["reported_sar_10g"] is None
        assert sarbench("verify", session).status == 0


@pytest.mark.parametrize("frequency_mhz", [835, 1950, 5500])
def test_on_the_head_it_agrees_with_the_full_procedure_even_after_a_stop(tmp_path, frequency_mhz):
    job = single_job(frequency_mhz, "right", "cheek", "screen")
    with simulated(tmp_path / "s.sar", STEADY) as bench:
        after_readings(bench, 12, lambda: bench.rig.control.do("stop"))
        with pytest.raises(Stopped):
            bench.measure(job)
        screened, full = (bench.measure(each).result for each in (job, job.model_copy(update={"strategy": "full"})))
    assert screened.sar_10g == pytest.approx(full.sar_10g, rel=0.03)
    assert full.sar_10g < screened.upper_10g < 1.2 * full.sar_10g


@pytest.mark.parametrize("field", [blob(2, 70, 0, 15, 9), blob(0, 0, 0, 15, 9)])
def test_a_peak_beyond_the_area_or_no_field_gives_no_bound(tmp_path, field):
    with simulated(tmp_path / "s.sar", STEADY, field) as bench:
        assert bench.measure(fixed_area_job(1950, WHOLE, "screen")).result.upper_10g is None


def screened_test(values, spare=1.05, **plan):
    """Screening reads 2 % high, so that its value would show if it were ever reported."""

    class Screened(PaperTest):
        def measure(self, job):
            if job.purpose != "screen":
                return super().measure(job)
            sar = self.sar(job)
            self.result, before = (
                {"sar_10g": sar * 1.02, "upper_10g": spare and sar * spare, "zooms": []} | self.screen_result,
                self.result,
            )
            number = super().measure(job.model_copy(update={"purpose": "device"}))
            self.log[number - 1], self.result = (
                records.Entry(number, self.log[number - 1].time_s, records.MeasurementStarted(job=job)),
                before,
            )
            return number

    test = Screened(
        plan_of(strategy="screen", **plan),
        sar=lambda job: values(job.signal.band, (job.condition.side, job.condition.position)),
    )
    test.screen_result = {}
    return test


def in_full(test):
    return {(job.signal.band, job.condition.side, job.condition.position) for job in test.device_jobs}


@pytest.mark.parametrize(
    ("changes", "also"),
    [
        ({}, set()),
        ({("right", "cheek"): 0.77}, {("right", "cheek")}),
        ({("left", "cheek"): 1.6, ("left", "tilt"): 0.96, ("right", "cheek"): 0.95}, {("left", "tilt")}),
    ],
)
def test_whatever_could_be_the_highest_or_reach_1_w_per_kg_is_measured_in_full(changes, also):
    test = screened_test(lambda _, place: (USUAL_SAR | changes)[place])
    assessment = test.run()
    assert in_full(test) == {("B1", *place) for place in {("left", "cheek"), *also}}
    assert (assessment.verdict, assessment.reported_sar_10g) == ("complies", changes.get(("left", "cheek"), 0.8))
    assert f"{3 - len(also)} positions bounded" in assessment.check("states").value


def test_a_screening_without_a_bound_or_with_drift_bounds_nothing():
    without = screened_test(lambda _, place: USUAL_SAR[place], spare=None)
    drifting = screened_test(lambda _, place: USUAL_SAR[place])
    drifting.screen_result = {"drift_percent": -8}
    for test in (without, drifting):
        assert (test.run().verdict, len(in_full(test))) == ("complies", 4)


def test_a_repeat_that_lowers_the_highest_reopens_what_it_bounded():
    values = dict(USUAL_SAR)
    test = screened_test(lambda _, place: values[place])
    test.repeat(test.run().singles[0])
    values["left", "cheek"] = 0.6
    test.run()
    assert ("B1", "right", "cheek") in in_full(test)


def test_a_condition_whose_sum_could_be_the_highest_is_measured_in_full_in_every_band():
    values = {"a": [0.9, 0.1, 0.75, 0.1], "b": [0.1, 0.9, 0.75, 0.1]}
    plan = {"bands": [band("a"), band("b", 2400, 2480)], "together": [{"bands": ["a", "b"]}]}
    test = screened_test(lambda name, place: values[name][list(USUAL_SAR).index(place)], **plan)
    assessment = test.run()
    assert (assessment.verdict, assessment.reported_sar_10g) == ("complies", 1.5)
    assert in_full(test) == {
        ("a", "left", "cheek"),
        ("b", "left", "tilt"),
        ("a", "right", "cheek"),
        ("b", "right", "cheek"),
    }


def test_with_any_values_screening_reports_what_the_full_test_reports():
    plan = {
        "bands": [band("a"), band("b", 2400, 2480, modes=[{"name": "x"}, {"name": "y"}])],
        "together": [{"bands": ["a", "b"]}],
    }
    for seed in range(8):
        drawn = dict(zip("ab", np.random.default_rng(seed).uniform(0.05, 1.2, (2, 4)).tolist(), strict=True))
        test = screened_test(lambda name, place, drawn=drawn: drawn[name][list(USUAL_SAR).index(place)], **plan)
        assert test.run().reported_sar_10g == pytest.approx(max(np.add(drawn["a"], drawn["b"])))
        assert test.assessment.verdict in ("complies", "exceeds")


def test_it_is_off_by_default_and_the_original_edition_has_no_room_for_it():
    for test in (PaperTest(), screened_test(lambda _, place: USUAL_SAR[place], edition="original")):
        test.run()
        assert not any(isinstance(step, Measure) and step.job.strategy == "screen" for step in test.steps)


def test_validate_stays_within_half_a_per_cent(sarbench):
    found = sarbench("validate", "--offsets", 2, "--json").json
    assert len(found["grids"]) == 10
    assert found["worst_10g_percent"] < 0.5
