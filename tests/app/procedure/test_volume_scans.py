"""Volume scans that go wrong, each starting from one test whose plain sum exceeds."""

import shutil

import pytest

from app.commands.conductor import Conductor
from app.commands.terminal import TerminalOperator
from app.files.settings import validated
from app.procedure.automatic import run_steps
from app.procedure.entries import Entries, record_plan
from compliance.assessment.assess import Assessment
from compliance.facts.plan import Plan
from compliance.schedule.steps import Resolve
from instruments.simulated.fields import handset_field
from tests.support.benches import simulated
from tests.support.paper import DECLARED
from tests.support.plans import worn


def centred_field(signal):
    """The hot spot that the handset has at the left cheek, in the middle of the face."""
    field = handset_field(signal, None)
    return lambda x, y, depth: field(x, y - 48, depth)


def measure_two_bands(folder):
    bands = [
        {"name": name, "low_mhz": f, "high_mhz": f, "modes": [{"name": "CW", "power_dbm": 27.4}]}
        for name, f in (("a", 835), ("b", 900))
    ]
    plan = {"operator": "T", "device": {"name": "P", "length_mm": 30, "width_mm": 30}, "declarations": DECLARED}
    plan["exposures"] = worn("back")
    with simulated(folder / "measured.sar") as bench, bench.rig.running():
        bench.world.truth.handset = lambda signal, _: centred_field(signal)
        record_plan(
            bench.rig, bench.journal, validated(Plan, plan | {"bands": bands, "together": [{"bands": ["a", "b"]}]})
        )
        Conductor(bench.rig, bench.journal, TerminalOperator(True), None, "").conduct()
        assert Assessment(bench.journal.history).verdict == "exceeds"


@pytest.fixture
def volume_test(made_once, tmp_path):
    """Scans the volumes with the handset's field changed."""
    measured = made_once("two_bands", measure_two_bands) / "measured.sar"
    with simulated(shutil.copy(measured, tmp_path / "copy.sar")) as bench:

        def enter():
            return Entries(bench.journal, Assessment(bench.journal.history))

        def scan(scale=1.0, shift_mm=0.0, wanted=lambda *_: True):
            def field(x, y, depth):
                return scale * centred_field(bench.world.job.signal)(x - shift_mm, y, depth)

            bench.world.fixed_field = field
            with bench.rig.running():
                step = run_steps(bench.rig, bench.journal, wanted)
                assert not bench.rig.probe_stays
                return step, Assessment(bench.journal.history)

        enter().choose_method(Assessment(bench.journal.history).combinations[:1], "volume")
        yield scan, enter


def test_a_handset_that_sends_less_the_second_time_fails(volume_test):
    step, assessment = volume_test[0](scale=0.5)
    assert (step.check.key, assessment.verdict) == ("volume_level", "invalid")


def test_one_bands_volume_scan_over_the_limit_counts_whatever_method_follows(volume_test):
    scan, enter = volume_test
    _, assessment = scan(scale=2, wanted=lambda step, assessment: not assessment.combinations[0].volumes)
    enter().choose_method(assessment.combinations[:1], "maximum")
    assert (assessment.verdict, assessment.worst_case.job.purpose) == ("exceeds", "volume")


def test_a_cube_at_the_boxs_edge_is_put_right_by_a_larger_box(volume_test):
    scan, enter = volume_test
    step, assessment = scan(shift_mm=9)
    while isinstance(step, Resolve):
        assert step.check.key == "zoom_edge"
        enter().repeat(step.check.offenders, "at the edge")
        step, assessment = scan(shift_mm=9)
    back = assessment.combinations[0]
    assert any(outcome.superseded for outcome in assessment.evidence.all)
    # The two bands peak in one place, so their volume is their sum.
    assert (back.method, back.sar_10g) == (
        "volume",
        pytest.approx(back.results["sum"].sar_10g, rel=0.02),
    )


def test_a_volume_scan_lapses_when_a_measurement_that_it_was_planned_from_is_repeated(volume_test):
    scan, enter = volume_test
    first = scan()[1].combinations[0]
    enter().repeat(first.entries.values(), "badly seated")
    enter().choose_method([first], "area")
    again = scan(scale=1.3)[1].combinations[0]
    assert not set(again.rests_on) & set(first.rests_on)
    assert (again.method, again.sar_10g) == ("volume", pytest.approx(1.3 * first.sar_10g, rel=0.01))
