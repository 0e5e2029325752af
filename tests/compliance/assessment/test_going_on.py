"""An assessment that builds on an earlier one is the same as a fresh one, and leaves the earlier one as it was."""

import random
from unittest.mock import patch

import pytest

from compliance.assessment.assess import Assessment
from compliance.assessment.outcome import Outcome
from compliance.facts import records
from compliance.history.index import History
from compliance.schedule.planner import Schedule, expected_jobs, next_step
from compliance.schedule.steps import Measure, Resolve
from resources.text import use_language
from tests.stories.generator import Incident, Story
from tests.stories.handsets import Handset
from tests.stories.judge import judged
from tests.support.paper import PaperTest, band, bench_of, plan_of


def _plain(value):
    """With each outcome as its number, so that two assessments' parts can be compared."""
    if isinstance(value, Outcome):
        return value.number
    if isinstance(value, dict):
        return {key: _plain(each) for key, each in value.items()}
    return [_plain(each) for each in value] if isinstance(value, list | tuple) else value


def _parts(things, names):
    return [{name: _plain(getattr(each, name)) for name in names.split()} for each in things]


def _all_that_it_says(assessment):
    step = next_step(assessment, assessment.history.log[-1].time_s)
    return (
        _parts(assessment.evidence.all, "number sar_10g findings rests_on owed_because superseded successor"),
        _parts(assessment.needs, "cell reason outcome screening bounded needed_under owed"),
        _parts(assessment.combinations, "name ready method sar_10g plain_sum results rests_on settled volumes_owed"),
        _parts(assessment.checks, "key status value limit place offenders blocks override_reason"),
        (assessment.standing, assessment.by_exposure, assessment.uncertainty, assessment.states),
        step.job if isinstance(step, Measure) else type(step),
    )


def _fresh(assessment):
    return Assessment(History(assessment.history.log))


class _Paper(PaperTest):
    """It screens too."""

    def measure(self, job):
        if job.purpose != "screen":
            return super().measure(job)
        sar = self.sar(job)
        usual, self.result = self.result, self.result | {"zooms": [], "upper_10g": 1.2 * sar, "lower_10g": 0.9 * sar}
        number = super().measure(job.model_copy(update={"purpose": "device"}))
        self.log[number - 1] = records.Entry(number, self.log[number - 1].time_s, records.MeasurementStarted(job=job))
        self.result = usual
        return number


def _paper(chance, strategy):
    modes = [{"name": "LTE"}, {"name": "NR"}]
    bands = [band(modes=modes), band("B8", 890, 898, liquid="Low"), band("Wi-Fi", 2400, 2420)]
    together = [{"bands": ["B1", "Wi-Fi"], "method": "area"}, {"bands": ["B8", "Wi-Fi"]}]
    levels = {}
    return _Paper(
        plan_of(bands=bands, together=together, strategy=strategy),
        sar=lambda job: levels.setdefault((job.signal, job.condition), round(chance.uniform(0.1, 1.1), 3)),
        by_area=lambda choice: 0.9 * choice.plain_sum,
    )


def _disturb(paper, chance):
    outcomes = [each for each in paper.assessment.evidence.all if not (each.superseded or each.owed_because)]
    match chance.randrange(5):
        case 0 if outcomes:
            paper.repeat(chance.choice(outcomes))
        case 1:
            paper.now_s += 25 * 3600
        case 2:
            paper.set_clock_back(600)
        case 3:
            paper.revise(bench_of(holder={"tilt_error_deg": chance.uniform(0.1, 0.9)}), sense="correction")
        case 4:
            paper.result = {"drift_percent": 9}


@pytest.mark.parametrize(("seed", "strategy"), [(1, "full"), (2, "screen"), (3, "screen")])
def test_at_every_step_of_a_disturbed_test(seed, strategy):
    chance = random.Random(seed)
    paper, shared = _paper(chance, strategy), 0
    earlier = paper.assessment
    said = _all_that_it_says(earlier)
    while (step := paper.step) and not (isinstance(step, Resolve) and not step.check.blocks):
        paper.take(step)
        paper.result = {}
        if len(paper.steps) < 60 and chance.random() < 0.12:
            _disturb(paper, chance)
        later = paper.assessment
        assert _all_that_it_says(earlier) == said
        assert (said := _all_that_it_says(later)) == _all_that_it_says(_fresh(later))
        assert Schedule.of(later).expected_count(paper.now_s) == len(expected_jobs(later, paper.now_s))
        shared += bool(earlier.evidence.all) and later.evidence.all[0] is earlier.evidence.all[0]
        earlier = later
    assert earlier.verdict != "incomplete"
    assert shared > len(paper.steps) / 3


@pytest.mark.long
def test_at_every_step_of_a_story():
    compared = []

    def checked(history):
        assessment = Assessment(history)
        compared.append(_all_that_it_says(assessment) == _all_that_it_says(_fresh(assessment)))
        return assessment

    incidents = Incident("conv_f", 0, 4), Incident("night", 2, 2), Incident("kill", 3, 3)
    with patch("app.procedure.automatic.Assessment", checked):
        assert judged(Story(Handset("mid", 2.08, ("left", "cheek")), incidents)).faults == ()
    assert len(compared) > 8
    assert all(compared)


def test_nothing_is_kept_across_a_change_of_language():
    paper = PaperTest()
    english = paper.run().check("transmission").value
    use_language("ja")
    try:
        assert paper.assessment.check("transmission").value != english
    finally:
        use_language("en")


@pytest.mark.parametrize("liquids", ["aab", "abba", "a.a.b", ".ab.ab"])
def test_the_last_measurement_in_another_liquid(liquids):
    paper = PaperTest()
    paper.stop_after(1)
    job, first = paper.device_jobs[0], paper.log[:3]
    started = (records.MeasurementStarted(job=job.model_copy(update={"liquid": name.strip(".")})) for name in liquids)
    history = History([*first, *(records.Entry(n, paper.now_s, each) for n, each in enumerate(started, 4))])
    for liquid in "ab":
        for before in range(4, 5 + len(liquids)):
            others = [n for n, name in enumerate(liquids, 4) if n < before and name not in (".", liquid)]
            assert history.poured_after(liquid, before) == max(others, default=0)
