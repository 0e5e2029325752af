"""What the operator is asked across runs, with both sources worked by hand."""

import pytest

from app.procedure.entries import record_plan
from app.procedure.measure import measure, withdraw
from compliance.facts.job import Condition, Signal
from instruments.errors import Stopped
from instruments.operator import Arrange, Transmit
from tests.support.benches import simulated, small_job
from tests.support.paper import band, plan_of

BY_HAND = {"device_control": {"driver": "manual"}, "generator": {"driver": "manual"}}
DIPOLE = small_job(835).model_copy(update={"purpose": "system_check", "gap_mm": 15, "liquid": "A"})
BACK = small_job(835).model_copy(update={"condition": Condition(side="flat", position="back"), "liquid": "A"})
OTHER = BACK.model_copy(update={"condition": Condition(side="flat", position="front"), "liquid": "B"})


def arranging(bench, job, stop_at=Transmit):
    """The words of the job's first prompt."""
    prompts = []

    def carry_out(prompt):
        prompts.append(prompt)
        if isinstance(prompt, stop_at):
            raise Stopped

    bench.operator.carry_out = carry_out
    with pytest.raises(Stopped):
        bench.measure(job)
    return " ".join(prompts[0].steps)


def test_what_was_left_on_is_asked_off_and_what_is_in_place_is_not_asked_for(tmp_path):
    with simulated(tmp_path / "s.sar", BY_HAND) as bench:
        assert "15 mm from the liquid" in arranging(bench, DIPOLE)
        assert bench.rig.rf.may_be_on == ("generator",)
        steps = arranging(bench, BACK)
        assert ("generator off" in steps, "dipole away" in steps, "Fill" in steps) == (True, True, False)
        assert bench.rig.rf.may_be_on == ("device_control",)
        steps = arranging(bench, BACK)
        assert ("transmitter off" in steps, "generator" in steps, "Turn" in steps) == (True, False, False)
        # The operator may have done all of this before pressing Stop.
        assert "“B”" in arranging(bench, OTHER, stop_at=Arrange)
        assert bench.rig.rf.may_be_on == ("device_control",)
        steps = arranging(bench, BACK)
        assert ("Fill the phantom with the liquid “A”" in steps, "Back face" in steps) == (True, True)


def test_a_handset_whose_settings_are_not_known_is_set_up_in_full(tmp_path):
    modes = [{"name": "main"}, {"name": "upper", "transmit_antenna": "2"}]
    plan = plan_of(
        device={"states": ["normal", "open"], "length_mm": 120, "width_mm": 60, "thickness_mm": 8},
        exposures=[{"name": "head", "kind": "head"}, {"name": "body", "kind": "body", "gap_mm": 10}],
        bands=[band(modes=modes)],
    )
    cheek = BACK.model_copy(update={"section": "left", "condition": Condition(side="left", position="cheek")})
    with simulated(tmp_path / "s.sar", BY_HAND) as bench:
        record_plan(bench.rig, bench.journal, plan)
        steps = arranging(bench, cheek, stop_at=Arrange)
    assert [words in steps for words in ("normal use", "antenna by itself", "power state for: Head")] == [True] * 3


def test_the_probe_stays_in_the_liquid_only_while_nobody_is_called(tmp_path):
    with simulated(tmp_path / "s.sar") as bench, bench.rig.running():
        rig, heights_mm = bench.rig, []

        def over_the_rim_mm():
            return rig.station.positioner.pose.tip_mm[2] - rig.mover.basin("flat").safe_height_mm

        lifts, park = [], rig.mover.park
        rig.mover.park = lambda: (park(), lifts.append(len(bench.journal.history.measurements)))
        bench.operator.carry_out = lambda prompt: isinstance(prompt, Arrange) and heights_mm.append(over_the_rim_mm())
        call = Signal(frequency_mhz=835, system="lte", band_number=19)
        for job in (BACK, BACK, OTHER):
            measure(rig, bench.journal, job.model_copy(update={"signal": call}), stay=True)
        assert (lifts, over_the_rim_mm() < -50) == ([0, 2], True)
        withdraw(rig, bench.journal)
        assert len(heights_mm) == 2
        assert min(*heights_mm, over_the_rim_mm()) > -0.01
