import numpy as np
import pytest

from compliance.facts import records
from compliance.schedule.steps import Measure
from tests.support.paper import USUAL_SAR, PaperTest, band, plan_of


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
