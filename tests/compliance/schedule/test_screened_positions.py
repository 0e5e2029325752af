"""A screened test on paper: what is screened, what is measured in full, and that it reports what a full one does."""

import random
from functools import cache

import pytest

from compliance.facts import records
from compliance.facts.job import Aim
from compliance.schedule.steps import Measure
from tests.support.paper import USUAL_SAR, PaperTest, band, plan_of


class Screened(PaperTest):
    """Screening reads 2 % high, so that its value would show if it were ever reported."""

    spare, screen_result = 1.05, None

    def measure(self, job):
        if job.purpose != "screen":
            return super().measure(job)
        sar, aim, before = self.sar(job), job.aim, self.result
        upper = self.spare and sar * self.spare
        hopeless = aim.or_in_full and not (upper and upper < max(aim.under))
        if not hopeless and not (aim.in_full_above and sar > aim.in_full_above):
            found = {"sar_10g": sar * 1.02, "upper_10g": upper, "lower_10g": 0.98 * sar, "zooms": [], "shape": "x"}
            self.result = found | (self.screen_result or {})
        number = super().measure(job.model_copy(update={"purpose": "device"}))
        self.log[number - 1] = records.Entry(number, self.log[number - 1].time_s, records.MeasurementStarted(job=job))
        self.result = before
        return number


def by_place(values):
    """The edges of the band give a fifth less."""
    return lambda job: (
        values[job.condition.side, job.condition.position] * (1 if job.signal.frequency_mhz == 1950 else 0.8)
    )


def screened_test(sar, **plan):
    return Screened(plan_of(strategy="screen", **plan), sar=sar)


def places(outcomes, *more):
    return {
        (*(getattr(o.job.signal, n) for n in more), o.job.condition.side, o.job.condition.position) for o in outcomes
    }


def further(test):
    return places(o for o in test.assessment.evidence.all if o.job.condition and o.job.signal.frequency_mhz != 1950)


def test_only_the_highest_of_a_band_is_measured_in_full():
    modes = [{"name": "strong"}, {"name": "weak"}]
    usual = by_place(USUAL_SAR)
    test = screened_test(lambda job: usual(job) * (0.7 if job.signal.mode == "weak" else 1), bands=[band(modes=modes)])
    done = test.run()
    assert (done.verdict, done.reported_sar_10g, len(done.singles)) == ("complies", 0.8, 1)
    # Each mode in four positions and at two edges.
    assert len(done.bounding) == 2 * 6 - 1


@pytest.mark.parametrize(
    ("changes", "in_full", "swept"),
    [
        ({("right", "cheek"): 0.77}, {("right", "cheek")}, {("right", "cheek")}),
        ({("left", "cheek"): 1.6, ("left", "tilt"): 0.96, ("right", "cheek"): 0.95}, set(), {("left", "tilt")}),
    ],
)
def test_whatever_could_be_the_highest_or_reach_1_w_per_kg_has_its_further_frequencies(changes, in_full, swept):
    test = screened_test(by_place(USUAL_SAR | changes))
    done = test.run()
    assert (places(done.singles), further(test)) == ({("left", "cheek"), *in_full}, {("left", "cheek"), *swept})
    assert (done.verdict, done.reported_sar_10g) == ("complies", changes.get(("left", "cheek"), 0.8))


def test_each_antenna_and_exposure_has_its_highest_in_full():
    modes = [{"name": "a", "transmit_antenna": "A"}, {"name": "b", "transmit_antenna": "B"}]
    exposures = [{"name": "head", "kind": "head"}, {"name": "body", "kind": "body"}]

    def sar(job):
        hot = (job.section, job.condition.position) in (("left", "cheek"), ("flat", "back"))
        return (0.8 if hot else 0.3) * (0.5 if job.signal.mode == "b" else 1) * (0.1 if job.section == "flat" else 1)

    done = screened_test(sar, bands=[band(low=1945, high=1955, modes=modes)], exposures=exposures).run()
    assert places(done.singles, "mode") == {(m, *p) for m in "ab" for p in (("left", "cheek"), ("flat", "back"))}


def test_a_screening_without_a_bound_or_with_drift_bounds_nothing():
    without, drifting = screened_test(by_place(USUAL_SAR)), screened_test(by_place(USUAL_SAR))
    without.spare, drifting.screen_result = None, {"drift_percent": -8}
    for test in (without, drifting):
        assert (test.run().verdict, len(test.assessment.singles)) == ("complies", 6)


def test_a_repeat_that_lowers_the_highest_reopens_what_it_bounded():
    values = dict(USUAL_SAR)
    test = screened_test(by_place(values))
    test.repeat(test.run().singles[0])
    values["left", "cheek"] = 0.6
    assert (test.run().reported_sar_10g, further(test)) == (0.7, {("left", "cheek"), ("right", "cheek")})


def test_a_condition_whose_sum_could_be_the_highest_is_measured_in_full_in_every_band():
    values = {"a": [0.9, 0.1, 0.75, 0.1], "b": [0.1, 0.9, 0.75, 0.1]}
    plan = {"bands": [band("a", 1945, 1955), band("b", 2440, 2450)], "together": [{"bands": ["a", "b"]}]}
    done = screened_test(
        lambda job: values[job.signal.band][list(USUAL_SAR).index((job.section, job.condition.position))], **plan
    ).run()
    assert (done.verdict, done.reported_sar_10g) == ("complies", 1.5)
    both = {(name, "right", "cheek") for name in "ab"}
    assert places(done.singles, "band") == {("a", "left", "cheek"), ("b", "left", "tilt"), *both}


@pytest.mark.parametrize("seed", range(6))
def test_with_any_values_screening_reports_no_less_than_the_full_test(seed):
    """It may be more, since a position that only could be the highest has further frequencies too."""
    modes = [{"name": "x"}, {"name": "y", "conducted_dbm": 22, "tune_up_dbm": 23}]
    plan = {"bands": [band("a"), band("b", 2400, 2480, modes=modes)], "together": [{"bands": ["a", "b"]}]}

    @cache
    def drawn(*cell):
        return random.Random(repr((seed, cell))).uniform(0.05, 1.1)

    def sar(job):
        return drawn(job.signal.band, job.signal.mode, job.signal.frequency_mhz, job.section, job.condition.position)

    test = screened_test(sar, **plan)
    test.spare = (1.03, 1.3)[seed % 2]
    quick, full = test.run(), PaperTest(plan_of(**plan), sar=sar).run()
    assert quick.verdict in ("complies", "exceeds")
    assert quick.reported_sar_10g >= full.reported_sar_10g - 1e-9
    assert all(o.job.strategy == "full" for o in quick.worst_case.entries.values())


def test_a_shape_is_borrowed_only_in_the_same_position_and_from_the_same_antenna():
    modes = [{"name": "a", "transmit_antenna": "A"}, {"name": "b", "transmit_antenna": "A"}, {"name": "c"}]
    test = screened_test(by_place(USUAL_SAR), bands=[band(modes=modes)])
    jobs = [o.job for o in test.run().evidence.all if o.job.condition and o.job.signal.frequency_mhz == 1950]
    firsts = {(job.placement, job.signal.mode): job.aim or Aim() for job in reversed(jobs)}
    assert {mode for (_, mode), aim in firsts.items() if aim.borrowed_shape} == {"b"}


def test_it_is_off_by_default_and_the_original_edition_has_no_room_for_it():
    for test in (PaperTest(), screened_test(by_place(USUAL_SAR), edition="original")):
        test.run()
        assert not any(isinstance(step, Measure) and step.job.aim for step in test.steps)
