from itertools import groupby

import pytest

from compliance.facts import records
from compliance.facts.plan import Omission
from compliance.review.warnings import warnings_about
from compliance.schedule.steps import CheckLiquid, ConfirmTransmission, Measure, RecordRoom, Resolve
from tests.support.paper import USUAL_SAR, PaperTest, band, bench_of, plan_of


def by_place(changes):
    values = USUAL_SAR | changes
    return lambda job: values[job.condition.side, job.condition.position]


def swept(assessment):
    return {(need.cell.condition.side, need.cell.condition.position) for need in assessment.needs if need.reason}


def at_device(step):
    return isinstance(step, Measure) and step.job.purpose == "device"


@pytest.mark.parametrize("edition", ["amended", "original"])
@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({}, {("left", "cheek")}),
        ({("right", "tilt"): 0.8}, {("left", "cheek"), ("right", "tilt")}),
        (
            {("left", "cheek"): 1.5, ("left", "tilt"): 1.0, ("right", "cheek"): 0.9999},
            {("left", "cheek"), ("left", "tilt")},
        ),
    ],
)
def test_the_highest_position_its_ties_and_each_at_1_w_per_kg_are_swept(edition, changes, expected):
    test = PaperTest(plan_of(edition=edition), sar=by_place(changes))
    assert swept(test.run()) == expected
    assert len(test.device_jobs) == 4 + 2 * len(expected)


def test_corrected_values_decide_what_is_swept():
    test = PaperTest(liquid=(0, -8), sar=by_place({("left", "cheek"): 1.5, ("left", "tilt"): 0.98}))
    assert ("left", "tilt") in swept(test.run())


def test_every_mode_state_and_antenna_state_has_its_own_matrix_and_sweep():
    device = {"retractable_antenna": True, "states": ["open", "closed"]}
    test = PaperTest(plan_of(device=device, bands=[band(modes=[{"name": "LTE"}, {"name": "WCDMA"}])]))
    test.run(until=lambda step: len(test.device_jobs) == 47)
    assert (test.assessment.verdict, test.assessment.check("antenna").status) == ("incomplete", "pending")
    assert test.run().verdict == "complies"
    assert len(test.device_jobs) == 2 * 2 * 2 * (4 + 2)


def test_each_liquid_is_poured_once_and_the_handset_is_placed_as_seldom_as_it_can_be():
    bands = [band("a", liquid="A"), band("b", 880, 915, liquid="B"), band("c", 1710, 1785, liquid="A")]
    test = PaperTest(plan_of(bands=bands))
    test.run()
    assert [name for name, _ in groupby(job.liquid for job in test.device_jobs)] == ["A", "B"]
    # Four places and back to the highest; in the second liquid, three more and back again.
    assert len(list(groupby(job.condition for job in test.device_jobs))) == 5 + 4


def test_a_repeat_supersedes_with_its_reason_and_moves_the_sweep():
    test = PaperTest()
    highest = test.run().needs[0].outcome
    test.repeat(highest)
    assert (test.assessment.verdict, test.assessment.reported_sar_10g) == ("incomplete", 0.8)
    test.sar = by_place({("left", "cheek"): 0.6})
    assessment = test.run()
    assert (assessment.verdict, swept(assessment)) == ("complies", {("right", "cheek")})
    assert [(o.number, o.repeat.reason) for o in assessment.evidence.all if o.superseded] == [
        (highest.number, "in doubt")
    ]
    # The edges measured at the old maximum still count.
    assert assessment.reported_sar_10g == 0.8


def test_an_excess_stands_until_its_repeat_is_finished_and_shows_in_an_unfinished_test():
    test = PaperTest(sar=lambda job: 2.5)
    test.run(until=lambda step: len(test.device_jobs) == 1)
    test.repeat(test.assessment.singles[0])
    assert test.assessment.verdict == "exceeds"


def test_invalid_comes_before_exceeds():
    assert PaperTest(sar=lambda job: 2.5, room={"temperature_c": 30}).run().verdict == "invalid"


def test_a_failed_check_stops_the_work_and_can_be_put_right():
    test = PaperTest(room={"temperature_c": 26})
    test.run(until=lambda step: isinstance(step, Resolve))
    assert (test.step.check.key, test.device_jobs, test.assessment.verdict) == ("room_temperature", [], "invalid")
    test.room = {}
    test.take(RecordRoom())
    assert test.run().verdict == "complies"


def test_what_was_measured_in_a_hot_room_stays_invalid_until_it_is_measured_again():
    test = PaperTest(room={"temperature_c": 26})
    test.run()
    test.room = {}
    test.take(RecordRoom())
    assert test.assessment.verdict == "invalid"
    for outcome in test.assessment.singles:
        test.repeat(outcome)
    assert test.run().verdict == "complies"


def test_a_better_bench_entered_afterwards_cures_nothing():
    test = PaperTest(bench=bench_of(holder={"permittivity": 9}))
    test.run()
    test.add(records.BenchRecorded(bench=bench_of(), software_version="test"))
    assert test.assessment.verdict == "invalid"


@pytest.mark.parametrize(
    "missing", [{"reflections_w_per_kg": None}, {"budget": []}, {"holder": {"loss_tangent": None}}]
)
def test_a_fact_that_is_not_entered_holds_the_test_up_and_never_passes(missing):
    test = PaperTest(bench=bench_of(**missing))
    test.run(until=lambda step: isinstance(step, Resolve))
    assert (test.step.check.status, test.device_jobs) == ("pending", [])
    assert test.run().verdict == "incomplete"


def test_drift_is_measured_again_twice_before_the_operator_is_asked():
    test = PaperTest(result={"drift_percent": -7})
    test.run(until=lambda step: isinstance(step, Resolve))
    assert len(test.device_jobs) == 3
    test.result = {}
    test.repeat(test.step.check.offenders[0])
    assert test.run().verdict == "complies"


def test_a_liquid_that_expires_stops_the_next_measurement_until_it_is_checked_again():
    test = PaperTest()
    test.run(until=lambda step: len(test.device_jobs) == 2)
    test.now_s += 24 * 3600
    done = len(test.steps)
    assert test.run().verdict == "complies"
    room, liquid, system, device = test.steps[done : done + 4]
    assert (room, liquid) == (RecordRoom(), CheckLiquid("Head liquid", "expired"))
    assert (system.job.purpose, device.job.purpose) == ("system_check", "device")


def test_values_measured_long_ago_neither_open_nor_close():
    test = PaperTest()
    test.run(until=lambda step: isinstance(step, CheckLiquid))
    test.check_liquid("Head liquid", age_s=25 * 3600)
    assert test.step == CheckLiquid("Head liquid", "expired")
    test.run(until=lambda step: step == CheckLiquid("Head liquid", "closing"))
    test.check_liquid("Head liquid", age_s=3600)
    assert test.assessment.verdict == "incomplete"


def test_a_second_closing_check_does_not_hide_a_failed_one_unless_that_is_withdrawn():
    test = PaperTest(later_liquid=(0, 7))
    test.run()
    failed, test.later_liquid = test.assessment.evidence.liquids.checks[-1], (0, 1)
    test.check_liquid("Head liquid")
    assert test.assessment.verdict == "invalid"
    test.add(records.LiquidCheckWithdrawn(check=failed.number, reason="typed 1.50 for 1.41", by="Tester"))
    assert test.assessment.verdict == "complies"


def test_no_field_at_all_needs_the_operators_word():
    test = PaperTest(sar=lambda job: 0.001, result={"field_found": False, "drift_percent": None})
    test.run(until=lambda step: isinstance(step, ConfirmTransmission))
    assert test.assessment.check("transmission").status == "pending"
    assert test.run().verdict == "complies"
    # Four positions that tie, each at three frequencies.
    assert "No field was found in 12 of the measurements." in warnings_about(test.assessment)


@pytest.mark.parametrize(("closed_sar", "positions"), [(0.4, {"cheek"}), (0.6, {"cheek", "tilt"})])
def test_a_state_is_left_out_only_while_no_measurement_contradicts_that(closed_sar, positions):
    plan = plan_of(device={"states": ["open", "closed"]})
    test = PaperTest(plan, sar=lambda job: closed_sar if job.condition.state == "closed" else 0.5)
    test.run(until=lambda step: at_device(step) and step.job.condition.position == "tilt")
    test.add(records.StateOmitted(omission=Omission(state="closed", bounded_by="open", justification="hope"), by="T"))
    assert test.run().verdict == "complies"
    assert {job.condition.position for job in test.device_jobs if job.condition.state == "closed"} == positions


def test_a_smaller_budget_entered_afterwards_lowers_nothing():
    wide = bench_of(budget=[{"component": "all", "tolerance_percent": 20, "distribution": "normal"}])
    test = PaperTest(bench=wide, sar=lambda job: 1.9)
    test.run()
    test.add(records.BenchRecorded(bench=bench_of(), software_version="test"))
    assert test.assessment.verdict == "exceeds"


def test_older_values_do_not_hide_a_failed_liquid_check():
    test = PaperTest(liquid=(0, 12), later_liquid=(0, 8))
    test.run(until=lambda step: isinstance(step, Resolve))
    test.check_liquid("Head liquid", age_s=20 * 3600)
    assert test.assessment.check("liquid_tolerance").status == "fail"


def test_each_liquid_that_is_poured_in_has_its_depth_read():
    test = PaperTest(plan_of(bands=[band("a", liquid="A"), band("b", 880, 915, liquid="B")]))
    test.run(until=lambda step: step == RecordRoom("B"))
    test.room = {"liquid_depth_mm": 140}
    assert {outcome.job.liquid for outcome in test.run().singles if outcome.failed} == {"B"}


def test_the_correction_raises_a_low_reading_and_the_other_reading_is_given():
    low = PaperTest(plan_of(bands=[band(low=900, high=900)]), liquid=(0, -8), dipole_share=0.96).run()
    assert (low.reported_sar_10g, low.other_reading_sar_10g) == (pytest.approx(0.8 * 1.047, abs=5e-4), 0.8)
    high = PaperTest(plan_of(bands=[band(low=900, high=900)]), liquid=(0, 8), sar=lambda job: 1.95).run()
    assert (high.verdict, high.reported_sar_10g) == ("complies", 1.95)
    assert high.other_reading_sar_10g == pytest.approx(1.95 * 1.047, abs=1e-3)
    assert "verdict would differ" in warnings_about(high)[0]


def together(sar, **plan):
    bands = [band("a"), band("b", 2400, 2480, modes=[{"name": "x"}, {"name": "y"}])]
    return PaperTest(plan_of(bands=bands, together=[{"bands": ["a", "b"]}], **plan), sar=sar)


def test_only_the_same_condition_is_added_with_each_bands_highest_mode_and_frequency():
    def sar(job):
        if job.signal.band == "a":
            return 1.3 if job.condition.side == "left" else 0.2
        return 0.9 if job.condition.side == "right" else 0.3 + 0.1 * (job.signal.mode == "y")

    assessment = together(sar).run()
    assert [round(each.sar_10g, 6) for each in assessment.combinations] == [1.7, 1.7, 1.1, 1.1]
    assert (assessment.verdict, assessment.reported_sar_10g) == ("complies", pytest.approx(1.7))


def test_a_missing_partner_is_named_and_never_taken_as_zero():
    test = together(lambda job: 0.5)
    test.run(until=lambda step: len(test.device_jobs) == 1)
    first = test.assessment.combinations[0]
    assert (first.missing, first.sar_10g, test.assessment.check("multiband").status) == (["b"], None, "pending")


def test_a_method_without_a_value_leaves_the_test_incomplete():
    test = together(lambda job: 0.5)
    first = test.run().combinations[0]
    test.add(records.MethodChosen(bands=first.bands, condition=first.condition, method="maximum", by="Tester"))
    assert (test.assessment.verdict, test.step.combination.condition) == ("incomplete", first.condition)
