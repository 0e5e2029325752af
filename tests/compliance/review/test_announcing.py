"""What people are told of a result that is not settled, and of a rejection."""

from compliance.assessment.exposure_result import CLOSER_METHOD
from compliance.facts import records
from compliance.review.issued import announced_checks, announced_exposures, announced_result
from compliance.review.logbook import rejection_text
from compliance.schedule.advice import advice_on
from compliance.schedule.planner import next_step
from compliance.schedule.steps import ChooseMethod
from compliance.schedule.wishes import Wishes
from tests.support.paper import PaperTest, band, plan_of


def sent_together(each_10g, by_area_10g):
    plan = plan_of(bands=[band("A", 1945, 1955), band("W", 2445, 2455)], together=[{"bands": ["A", "W"]}])
    test = PaperTest(plan, sar=lambda job: each_10g, by_area=lambda choice: by_area_10g)
    test.run()
    return test


def told(test):
    assessment = test.assessment
    limit = next(check.status for check in announced_checks(assessment) if check.key == "limit")
    step = next_step(assessment, test.now_s, Wishes(closer_methods=True))
    assert announced_exposures(assessment)[0].verdict == announced_result(assessment).verdict
    return announced_result(assessment).verdict, limit, isinstance(step, ChooseMethod)


def test_a_sum_over_the_limit_is_no_verdict_until_its_last_condition_is_settled():
    test = sent_together(1.1, 1.5)
    assert test.assessment.verdict == "exceeds"
    for each in advice_on(test.assessment).by_area:
        assert told(test) == ("incomplete", "pending", True)
        test.add(records.MethodChosen(bands=each.bands, condition=each.condition, method="area", by="Tester"))
    assert told(test) == ("complies", "pass", False)


def test_an_excess_is_announced_once_it_is_accepted_and_only_for_the_values_accepted():
    test = sent_together(1.1, 2.1)
    assert (advice_on(test.assessment).by_area, told(test)) == ((), ("incomplete", "pending", True))
    test.add(records.CheckOverridden(check=CLOSER_METHOD, reason="to be redesigned", by="Tester"))
    assert told(test) == ("exceeds", "fail", False)
    test.revise(plan=test.plan.model_copy(update={"report": test.plan.report.model_copy(update={"number": "R-1"})}))
    assert told(test) == ("exceeds", "fail", False)
    test.repeat(test.assessment.singles[0])
    test.run()
    assert told(test) == ("incomplete", "pending", True)


def test_a_band_that_exceeds_alone_is_announced_at_once():
    assert told(sent_together(2.1, 2.2)) == ("exceeds", "fail", False)


def test_a_rejection_stands_through_further_work_until_the_next_decision():
    test = PaperTest()
    test.run()
    test.add(records.ReviewSigned(decision="rejected", name="Supervisor", comment="The holder slipped"))
    said = rejection_text(test.assessment.history)
    assert (said.startswith("Rejected by Supervisor"), said.endswith("The holder slipped")) == (True, True)
    test.repeat(test.assessment.singles[0])
    assert rejection_text(test.run().history).startswith(f"{said} (worked on since")
    test.add(records.ReviewSigned(decision="approved", name="Supervisor"))
    assert rejection_text(test.assessment.history) == ""
