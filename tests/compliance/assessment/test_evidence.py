"""What a measurement rests on, and what becomes of it when that gives way."""

from dataclasses import replace

import pytest

from compliance.facts import records
from compliance.review.warnings import warnings_about
from compliance.schedule.planner import next_step
from compliance.schedule.steps import RecordRoom, Resolve
from tests.support.paper import START_S, PaperTest

DAY_S = 86_400


def first_of(test, purpose):
    return next(outcome for outcome in test.assessment.evidence.all if outcome.job.purpose == purpose)


def kinds_after(test, count):
    test.run()
    return [getattr(getattr(step, "job", None), "purpose", type(step).__name__) for step in test.steps[count:]]


def test_a_measurement_names_the_records_that_it_rests_on():
    test = PaperTest()
    named = test.run().singles[0].rests_on
    kinds = {name: test.log[number - 1].record for name, number in named.items()}
    assert {name: getattr(getattr(record, "job", None), "purpose", record.kind) for name, record in kinds.items()} == {
        "bench": "bench",
        "plan": "plan",
        "room": "room",
        "liquid": "liquid",
        "closing_liquid": "liquid",
        "ambient": "ambient",
        "system_check": "system_check",
    }


@pytest.mark.parametrize("purpose", ["system_check", "ambient"])
@pytest.mark.parametrize("measured", [2, 6])
def test_a_disowned_check_vouches_for_nothing(purpose, measured):
    test = PaperTest()
    test.stop_after(measured)
    test.repeat(first_of(test, purpose))
    assert (test.assessment.verdict, len(test.owed)) == ("incomplete", 1 + measured)
    assert (test.run().verdict, len(test.device_jobs)) == ("complies", measured + 6)


def test_nor_does_a_withdrawn_one_even_if_an_earlier_check_is_still_in_date():
    test = PaperTest()
    test.stop_after(2)
    second = test.check_liquid("Head liquid")
    test.run()
    test.add(records.LiquidCheckWithdrawn(check=second, reason="the kit was faulty", by="T"))
    assert [o.number for o in test.owed] == [o.number for o in test.assessment.singles[2:]]
    assert test.run().verdict == "complies"


def test_the_next_mornings_cooler_liquid_is_not_held_against_yesterday():
    test = PaperTest(liquid_c=(22, 19.5))
    test.stop_after(2)
    test.now_s, test.result = test.now_s + DAY_S, {"temperatures_c": (19.5, 19.5)}
    test.liquid_c = (19.5, 19.5)
    assert (test.run().verdict, len(test.device_jobs)) == ("complies", 6)


def test_a_liquid_that_cools_while_its_check_is_in_date_is_checked_and_measured_in_again():
    test = PaperTest()
    test.stop_after(2)
    test.liquid_c = (19.5, 19.5)
    assert kinds_after(test, len(test.steps))[:4] == ["device", "Repeat", "CheckLiquid", "device"]
    assert test.assessment.verdict == "complies"


def test_a_temperature_logged_earlier_from_the_same_check_counts_too():
    test = PaperTest(result={"temperatures_c": (22, 24.5)})
    test.stop_after(1)
    test.result = {}
    test.measure(test.device_jobs[0])
    assert [o.findings["liquid_temperature_change"].passed for o in test.assessment.singles] == [False, False]


def test_after_the_clock_is_set_back_every_timed_check_is_made_again_and_the_measurements_stand():
    test = PaperTest()
    test.stop_after(2)
    test.now_s += 3 * DAY_S
    test.set_clock_back(4 * DAY_S)
    assert kinds_after(test, len(test.steps))[:4] == ["RecordRoom", "CheckLiquid", "system_check", "device"]
    assert (test.assessment.verdict, len(test.device_jobs)) == ("complies", 6)
    assert "clock was set back by 96 h" in warnings_about(test.assessment)[0]


def test_the_schedule_notices_it_before_any_record_does():
    test = PaperTest()
    test.stop_after(2)
    assert next_step(test.assessment, test.now_s - 3600) == RecordRoom()


def test_a_measurement_that_relies_on_a_check_from_before_the_step_is_owed_again():
    test = PaperTest()
    test.stop_after(2)
    job = test.step.job
    test.set_clock_back(100)
    test.measure(job)
    assert [outcome.lapse for outcome in test.owed] == ["the clock was set back, so it cannot be dated"]


def test_a_clock_set_back_to_before_the_calibration_does_not_block_the_test():
    test = PaperTest()
    test.stop_after(2)
    test.set_clock_back(400 * DAY_S)
    assert test.run().verdict == "complies"
    assert not any(isinstance(step, Resolve) for step in test.steps)


def test_what_was_measured_while_the_clock_was_a_year_ahead_is_owed_again_once_it_is_put_right():
    test = PaperTest()
    test.stop_after(2)
    test.now_s += 365 * DAY_S
    assert test.run().verdict == "invalid"
    test.set_clock_back(test.now_s - START_S - 3600)
    assert (len(test.owed), test.run().verdict) == (4, "complies")


def test_a_measurement_during_which_the_clock_jumped_past_its_checks_is_made_again_unasked():
    test = PaperTest()
    test.stop_after(1)
    started_s, job = test.now_s, test.step.job
    test.result = {"continued_s": started_s + 2 * DAY_S}
    number = test.measure(job)
    test.result, test.now_s = {}, test.now_s + 2 * DAY_S
    test.log[-1] = replace(test.log[-1], time_s=test.now_s)
    assert ([outcome.number for outcome in test.owed], test.run().verdict) == ([number], "complies")
    assert not any(isinstance(step, Resolve) for step in test.steps)
