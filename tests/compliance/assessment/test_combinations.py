"""A condition's value is the worst over every choice of one mode and frequency per band."""

from dataclasses import replace

import pytest

from compliance.assessment.needs import Need
from compliance.assessment.sum_bounds import bars_for_sums
from compliance.schedule.steps import Combine
from tests.support.paper import PaperTest, band, plan_of

MODES = {"bottom": 1.23, "top": 1.07, "weak": 0.1}


def two_antennas(method, **more):
    """The weaker antenna lies on top of the other band's."""
    bands = [band("A", 1945, 1955, modes=[{"name": name} for name in MODES]), band("W", 2445, 2455)]

    def sar(job):
        at_the_cheek = (job.condition.side, job.condition.position) == ("left", "cheek")
        return MODES.get(job.signal.mode, 1.07) * (1 if at_the_cheek else 0.2)

    def by_area(choice):
        own, other = (choice.entries[name].sar_10g for name in "AW")
        return own + other if choice.entries["A"].job.signal.mode == "top" else max(own, other) * 1.02

    return PaperTest(
        plan_of(bands=bands, together=[{"bands": ["A", "W"], "method": method}], **more), sar=sar, by_area=by_area
    )


def tried(test):
    steps = [s for s in test.steps if isinstance(s, Combine) and s.combination.condition.side == "left"]
    return [s.choice.entries["A"].job.signal.mode for s in steps if s.combination.condition.position == "cheek"]


def test_the_weaker_antenna_decides_and_a_choice_whose_sum_is_lower_needs_no_closer_look():
    test = two_antennas("area")
    assessment = test.run()
    assert (assessment.verdict, assessment.reported_sar_10g) == ("exceeds", pytest.approx(2.14))
    assert (assessment.worst_case.entries["A"].job.signal.mode, tried(test)) == ("top", ["bottom", "top"])


def test_it_is_not_settled_while_a_choice_that_could_be_worse_has_no_value():
    test = two_antennas("area")
    test.run(until=lambda step: len(tried(test)) == 1)
    left_cheek = test.assessment.combinations[0]
    assert (left_cheek.settled, "area" in left_cheek.results, test.assessment.verdict) == (False, False, "incomplete")


def test_under_the_sum_the_area_methods_figure_is_the_worst_choices_too():
    left_cheek = two_antennas("sum").run().combinations[0]
    assert (left_cheek.sar_10g, left_cheek.results["area"].sar_10g) == pytest.approx((2.3, 2.14))


def test_a_band_under_the_detection_limit_reads_so_and_enters_the_sum_at_that_limit():
    plan = plan_of(bands=[band("A", 1945, 1955), band("W", 2445, 2455)], together=[{"bands": ["A", "W"]}])
    assessment = PaperTest(plan, sar=lambda job: 1.995 if job.signal.band == "A" else 0.001).run()
    assert (assessment.verdict, assessment.reported_sar_10g) == ("exceeds", pytest.approx(2.005))
    assert assessment.combinations[0].alone_text == "1.995, < 0.01"


def test_a_mode_that_screening_has_bounded_is_measured_where_its_place_could_decide():
    test = two_antennas("area")
    left_cheek = test.run().combinations[0]
    without_top = {
        "A": [o for o in left_cheek.candidates["A"] if o.job.signal.mode != "top"],
        "W": left_cheek.candidates["W"],
    }
    top = next(o for o in left_cheek.candidates["A"] if o.job.signal.mode == "top")

    def bars(upper_10g, **changes):
        screening = replace(top, result=top.result.model_copy(update={"upper_10g": upper_10g, "zooms": ()}))
        bounded = {"A": [Need(top.cell, True, screening=screening, bounded=True)]}
        return [
            need.cell
            for need in bars_for_sums([replace(left_cheek, candidates=without_top, bounded=bounded, **changes)])
        ]

    assert (bars(0.9), bars(0.15), bars(0.9, chosen="sum")) == ([top.cell], [], [])
