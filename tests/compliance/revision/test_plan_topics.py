"""Changes and corrections of the plan, on paper."""

import pytest

from compliance.basics.errors import InputError
from compliance.facts import records
from compliance.review.logbook import logbook_of
from compliance.review.warnings import warnings_about
from compliance.schedule.steps import CheckLiquid
from tests.support.paper import PaperTest, band, bench_of, plan_of

TWO = [band(), band("W", 2400, 2480)]
TOGETHER = [{"bands": ["B1", "W"]}]


def finished(sar=None, **plan):
    test = PaperTest(plan_of(**plan), **({"sar": sar} if sar else {}))
    test.run()
    return test


def test_a_label_is_only_a_label():
    test = finished()
    revised = test.revise(plan=plan_of(device={"serial": "A2"})).revised
    assert [(d.fact, d.old, d.new, d.sense) for d in revised.differences] == [("device.serial", "", "A2", "correction")]
    assert (test.step, test.assessment.verdict, warnings_about(test.assessment)) == (None, "complies", [])


def test_renamed_bands_modes_and_states_keep_their_measurements_and_methods():
    test = PaperTest(plan_of(bands=TWO, together=TOGETHER), by_area=lambda choice: choice.plain_sum)
    first = test.run().combinations[0]
    test.add(records.MethodChosen(bands=first.bands, condition=first.condition, method="area", by="T"))
    bands = [band("One", modes=[{"name": "FDD"}]), TWO[1]]
    test.revise(plan=plan_of(bands=bands, together=[{"bands": ["One", "W"]}], device={"states": ["open"]}))
    after = test.assessment
    assert (test.step, after.verdict, after.combinations[0].method) == (None, "complies", "area")
    assert {(o.cell.band, o.cell.mode, o.cell.condition.state) for o in after.singles} == {
        ("One", "FDD", "open"),
        ("W", "LTE", "open"),
    }


def test_another_operator_is_named_from_then_on():
    test = PaperTest()
    test.stop_after(2)
    test.revise(plan=plan_of(operator="Second"))
    by = [line.by for line in logbook_of(test.run().history) if line.text.startswith("No.") and " B1 " in line.text]
    assert by == ["Tester"] * 2 + ["Second"] * 4


def test_bands_and_modes_can_be_added():
    test = finished()
    test.revise(plan=plan_of(bands=[band(modes=[{"name": "LTE"}, {"name": "NR"}]), band("B8", 880, 915)]), reason="")
    assert (test.owed, test.assessment.verdict) == ([], "incomplete")
    assert (test.run().verdict, len(test.device_jobs), warnings_about(test.assessment)) == ("complies", 18, [])


def test_a_band_moved_to_another_liquid_keeps_what_was_measured_and_still_owes_the_closing_check():
    test = PaperTest()
    test.stop_after(2)
    test.revise(plan=plan_of(bands=[band(liquid="Batch 2")]))
    assert (test.step, test.owed) == (CheckLiquid("Head liquid", "closing"), [])
    assert (test.run().verdict, len(test.device_jobs)) == ("complies", 6)


@pytest.mark.parametrize(
    "changes",
    [
        {"bands": TWO[:1]},
        {"bands": [band(), band("V", 5150, 5250)]},
        {"bands": [band(modes=[{"name": "Other", "power_dbm": 10}]), TWO[1]]},
        {"device": {"states": ["open"]}},
    ],
)
def test_nothing_that_was_measured_can_be_dropped(changes):
    usual = {"bands": TWO, "device": {"states": ["open", "closed"]}}
    with pytest.raises(InputError, match="cannot be dropped"):
        finished(**usual).propose(plan=plan_of(**usual | changes))


def test_a_band_that_was_never_measured_goes_only_with_a_reason_and_a_warning():
    test = finished()
    test.revise(plan=plan_of(bands=TWO))
    with pytest.raises(InputError, match="needs a reason"):
        test.revise(plan=plan_of(), reason=" ")
    assert test.revise(plan=plan_of()).after.verdict == "complies"
    assert "Band W removed" in warnings_about(test.assessment)[0]


def test_a_band_cannot_be_narrowed_to_lose_the_channel_that_exceeds():
    test = finished(sar=lambda job: 2.1 if job.signal.frequency_mhz == 1980 else 0.9)
    with pytest.raises(InputError, match=r"1980 MHz .* at 2\.100 W/kg. What exceeded cannot be dropped"):
        test.propose(plan=plan_of(bands=[band(low=1925, high=1975)]))


@pytest.mark.parametrize(
    "changes", [{"together": []}, {"edition": "original"}, {"bands": [band(low=1925, high=1975), TWO[1]]}]
)
def test_a_sum_that_exceeds_cannot_be_lost_either(changes):
    test = finished(sar=lambda job: 1.2 if job.signal.frequency_mhz == 1980 else 0.9, bands=TWO, together=TOGETHER)
    with pytest.raises(InputError, match="What exceeded cannot be dropped"):
        test.propose(plan=plan_of(**{"bands": TWO, "together": TOGETHER} | changes))


def test_an_excess_under_a_wrong_mode_stands_until_it_is_measured_again_and_then_leaves_a_warning():
    test = finished(
        sar=lambda job: 0.23 / job.signal.duty_factor, bands=[band(modes=[{"name": "M", "duty_factor": 0.1}])]
    )
    assert (
        test.revise(plan=plan_of(bands=[band(modes=[{"name": "M", "duty_factor": 0.25}])])).after.verdict == "exceeds"
    )
    assert (test.run().verdict, test.assessment.reported_sar_10g) == ("complies", pytest.approx(0.92))
    assert "Duty: 0.1 → 0.25" in warnings_about(test.assessment)[0]


def test_a_band_typed_at_the_wrong_frequency_ends_as_a_clean_test_does():
    test = finished(sar=lambda job: job.signal.frequency_mhz / 2500, bands=[band(low=2400, high=2480)])
    test.revise(plan=plan_of())
    assert (test.run().verdict, test.assessment.reported_sar_10g) == ("complies", 1980 / 2500)


def test_stating_a_duty_factor_of_one_late_spoils_nothing_and_ends_the_warning():
    test = finished(bands=[band("n78", 3690, 3710)])
    assert "duty factor is not stated" in warnings_about(test.assessment)[0]
    test.revise(plan=plan_of(bands=[band("n78", 3690, 3710, modes=[{"name": "LTE", "duty_factor": 1}])]))
    (left,) = warnings_about(test.assessment)
    assert (test.step, "the shell was not touched" in left) == (None, True)


@pytest.mark.parametrize(
    ("changes", "sense", "goes_on"),
    [
        ({"plan": plan_of(report={"number": "R-1"}, device={"serial": "A2"})}, None, True),
        ({"bench": bench_of(laboratory="Another name", equipment=[{"name": "Thermometer"}])}, None, True),
        ({"bench": bench_of(probe={"serial": "P2"})}, "correction", True),
        ({"bench": bench_of(probe={"serial": "P2"})}, "change", False),
        ({"bench": bench_of(readout={"mains_hz": 60})}, "correction", False),
        ({"bench": bench_of(readout={"mains_hz": 60})}, "change", False),
    ],
)
def test_paperwork_does_not_restart_a_half_made_measurement(changes, sense, goes_on):
    test = PaperTest()
    test.stop_after(1)
    test.add(records.MeasurementStarted(job=(job := test.step.job)))
    test.revise(**changes, sense=sense)
    history = test.assessment.history
    assert history.may_continue(history.interrupted, job) == goes_on
