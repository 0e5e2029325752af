"""The operator's choice of what is next, the end of a day, and when a person is needed."""

from dataclasses import dataclass
from itertools import groupby

import pytest

from compliance.assessment.matrix import Cell
from compliance.facts import records
from compliance.schedule.outlook import calls_for
from compliance.schedule.planner import Schedule, next_step
from compliance.schedule.steps import CheckLiquid, ConfirmTransmission, EndOfDay, Measure, RecordRoom
from compliance.schedule.wishes import NO_WISHES, Wishes
from tests.support.paper import PaperTest, band, plan_of

HOUR_S = 3600


@dataclass
class WishfulTest(PaperTest):
    wishes: Wishes = NO_WISHES

    @property
    def step(self):
        return next_step(self.assessment, self.now_s, self.wishes)

    def choose(self, name, side, position):
        def wanted(cell):
            return (cell.band, cell.condition.side, cell.condition.position) == (name, side, position)

        (cell,) = filter(wanted, (need.cell for need in self.assessment.needs))
        self.wishes = Wishes(frozenset([cell]), len(self.log))
        return cell


def two_liquids():
    test = WishfulTest(plan_of(bands=[band("a", 1945, 1955, liquid="A"), band("b", 895, 900, liquid="B")]))
    test.stop_after(1)
    return test


def test_a_cell_in_another_liquid_comes_next_once_every_check_is_made_and_the_test_still_complies():
    test = two_liquids()
    cell, before = test.choose("b", "right", "tilt"), len(test.steps)
    # The morning's reading must not stand for the depth of a liquid that is poured in later.
    test.now_s += 30 * HOUR_S
    test.stop_after(2)
    *checks, system_check, measurement = test.steps[before:]
    assert checks == [CheckLiquid("A", "closing"), RecordRoom("B"), CheckLiquid("B", "first")]
    assert (system_check.job.purpose, Cell.of(measurement.job)) == ("system_check", cell)
    assert test.run().verdict == "complies"
    assert [liquid for liquid, _ in groupby(job.liquid for job in test.device_jobs)] == ["A", "B", "A"]
    assert len(test.device_jobs) == 8


def test_a_liquid_that_was_poured_in_for_a_choice_is_not_taken_for_the_one_before():
    test = two_liquids()
    test.choose("b", "right", "tilt")
    test.run(until=lambda step: isinstance(step, RecordRoom))
    test.add(records.RoomRecorded(room=test.assessment.room, by="Tester", liquid="B"))
    test.choose("a", "right", "tilt")
    assert test.step == RecordRoom("A")
    test.wishes = NO_WISHES
    assert test.step == CheckLiquid("B", "first")


@pytest.mark.parametrize("measured", [0, 1])
def test_a_depth_that_was_read_before_the_choice_does_not_stand_for_the_chosen_liquid(measured):
    test = WishfulTest(two_liquids().plan)
    test.stop_after(measured)
    test.now_s += 30 * HOUR_S
    test.take(RecordRoom())
    test.choose("b", "right", "tilt")
    test.room = {"liquid_depth_mm": 100}
    assessment = test.stop_after(measured + 1)
    assert (test.device_jobs[-1].liquid, assessment.check("liquid_depth").status) == ("B", "fail")


def test_a_depth_that_was_read_for_another_liquid_fails_the_measurement():
    test = two_liquids()
    job = test.step.job
    test.take(RecordRoom("B"))
    test.measure(job)
    assert test.assessment.check("liquid_depth").value == "not read for this liquid"


def test_a_day_that_was_closed_outlasts_a_liquid_that_dries_overnight():
    def owed_again(closed):
        test = WishfulTest()
        test.stop_after(2)
        if closed:
            test.wishes = Wishes(day_is_over=True)
            test.run(until=lambda step: isinstance(step, EndOfDay))
            assert (test.steps[-1], len(test.device_jobs)) == (CheckLiquid("Head liquid", "closing"), 2)
        test.wishes, test.later_liquid = NO_WISHES, (0, 7)
        test.now_s += 30 * HOUR_S
        return len(test.run().check("liquid_change").offenders)

    assert (owed_again(closed=False), owed_again(closed=True)) == (2, 0)


def test_a_person_is_called_for_each_new_position_and_before_a_check_runs_out():
    test = WishfulTest(plan_of(bands=[band(low=1945, high=1955, modes=[{"name": "x"}, {"name": "y"}])]))
    test.stop_after(1)
    steps = Schedule.of(test.assessment).steps(test.now_s)
    timed = [(step, 5 * HOUR_S * isinstance(step, Measure)) for step in steps]
    calls = [(call.in_s / HOUR_S, call.text) for call in calls_for(test.assessment, timed, test.now_s, lambda _: False)]
    assert calls == [
        (5, "New position: Left tilt"),
        (15, "New position: Right cheek"),
        (25, "Runs out: Reading of the room"),
        (25, "Runs out: Check of “Head liquid”"),
        (25, "Runs out: System check, 1950 MHz"),
        (25, "New position: Right tilt"),
        (35, "Make the closing check of the liquid “Head liquid”."),
    ]


@pytest.mark.parametrize(("silent", "asked_after"), [("a", [4]), ("abd", [4, 4, 4]), ("abcd", [3, 3, 3, 4])])
def test_a_silent_measurement_is_asked_about_before_the_handset_moves_or_when_three_follow(silent, asked_after):
    test = PaperTest(plan_of(bands=[band(low=1945, high=1955, modes=[{"name": name} for name in "abcd"])]))
    asked = []
    while len(test.device_jobs) < 5:
        step = test.step
        test.result = {"field_found": not (isinstance(step, Measure) and step.job.signal.mode in set(silent))}
        asked += [len(test.device_jobs)] * isinstance(step, ConfirmTransmission)
        test.take(step)
    assert asked == asked_after
