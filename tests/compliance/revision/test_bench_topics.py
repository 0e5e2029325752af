"""Changes and corrections of the bench, on paper."""

from dataclasses import replace

import numpy as np
import pytest

from compliance.facts.relief import Relief
from compliance.geometry.shells import built_in_head
from compliance.review.warnings import warnings_about
from compliance.schedule.steps import Measure
from tests.support.paper import PaperTest, band, bench_of, plan_of


def finished(**settings):
    test = PaperTest(**settings)
    test.run()
    return test


def moved(section, dx=0.0, dz=0.0):
    points = [
        {
            **point,
            "machine_mm": tuple(
                np.add(point["machine_mm"], (dx, 0, dz)) if point["section"] == section else point["machine_mm"]
            ),
        }
        for point in bench_of().model_dump()["shell"]["alignment"]
    ]
    return bench_of(shell={"alignment": points})


def measured_again(test, purpose):
    before = len(test.steps)
    test.run()
    return [step.job for step in test.steps[before:] if isinstance(step, Measure) and step.job.purpose == purpose]


def test_a_section_taught_wrongly_is_owed_again_and_the_other_stands():
    test = finished(with_shells=True)
    revision = test.revise(moved("left", dz=-1))
    assert {outcome.job.section for outcome in test.owed} == {"left"}
    assert (revision.after.verdict, len(revision.revised.owed)) == ("incomplete", 4)
    assert "Alignment Left head" in test.owed[0].lapse
    assert ({job.section for job in measured_again(test, "device")}, test.assessment.verdict) == ({"left"}, "complies")


def test_a_phantom_that_is_said_to_have_been_moved_spoils_nothing():
    test = finished(with_shells=True)
    assert (test.revise(moved("left", dz=-1), sense="change").after.verdict, test.owed) == ("complies", [])


@pytest.mark.parametrize(
    ("low_mhz", "shift", "stands"),
    [
        (1945, {"dz": 0.2}, True),
        (1945, {"dz": 0.21}, False),
        (1945, {"dx": 0.2}, True),
        (1945, {"dx": 0.15, "dz": 0.15}, False),
        # SAR falls by 29 % in a millimetre here.
        (5195, {"dz": 0.05}, True),
        (5195, {"dz": 0.15}, False),
    ],
)
def test_an_alignment_within_its_tolerance_stands(low_mhz, shift, stands):
    test = finished(plan=plan_of(bands=[band(low=low_mhz, high=low_mhz + 10)]), with_shells=True)
    test.revise(moved("right", **shift))
    assert (not test.owed) == stands


def test_a_mesh_that_differs_under_the_same_name_is_a_correction():
    test = finished(with_shells=True)
    section = built_in_head("left", 170)
    test.revise(reliefs={"left": Relief.pack(*section.axes_mm, section.heights_mm + 0.5, 170)})
    assert {outcome.job.section for outcome in test.owed} == {"left"}


def test_a_system_check_does_not_survive_a_new_alignment_of_the_flat_phantom():
    test = PaperTest(with_shells=True)
    test.stop_after(2)
    test.revise(moved("flat", dz=0.05), sense="change")
    assert (test.owed, len(measured_again(test, "system_check")), test.assessment.verdict) == ([], 1, "complies")


def test_a_system_check_on_a_flat_phantom_that_was_taught_wrongly_vouches_for_nothing():
    test = finished(with_shells=True)
    test.revise(moved("flat", dz=1))
    assert [outcome.job.purpose for outcome in test.owed] == ["system_check", *["device"] * 6]


def test_a_certificate_that_expired_sooner_than_was_typed_fails_what_came_after():
    test = finished()
    after = test.revise(bench_of(probe={"valid_until": "2030-05-31"})).after
    assert (after.verdict, len(after.check("probe_calibration").offenders)) == ("invalid", 6)


def test_a_recalibration_spoils_nothing_but_needs_a_system_check_of_its_own():
    test = PaperTest()
    test.stop_after(2)
    revision = test.revise(bench_of(probe={"calibrated_on": "2030-05-30", "norm_uv": 0.4}, laboratory="Other"))
    assert ({topic.sense for topic in revision.topics}, revision.revised.rewritten) == ({"change"}, ())
    assert (len(measured_again(test, "system_check")), len(test.device_jobs)) == (1, 6)
    assert (test.assessment.verdict, warnings_about(test.assessment)) == ("complies", [])


def test_a_correction_reaches_back_to_the_recalibration_and_no_further():
    test = PaperTest()
    test.stop_after(2)
    test.revise(bench_of(probe={"calibrated_on": "2030-05-30"}))
    test.run()
    after = test.revise(bench_of(probe={"calibrated_on": "2030-05-30", "valid_until": "2030-05-31"})).after
    assert after.check("probe_calibration").offenders == tuple(after.singles[2:])


def test_the_certificate_from_before_a_recalibration_can_still_be_corrected():
    first = {"calibrated_on": "2029-01-01"}
    test = PaperTest(bench=bench_of(probe=first))
    test.stop_after(2)
    test.revise(bench_of(probe={"calibrated_on": "2030-05-30", "norm_uv": 0.4}))
    test.run()
    after = test.revise(bench_of(probe=first | {"valid_until": "2029-12-31"})).after
    assert after.check("probe_calibration").offenders == tuple(after.singles[:2])
    assert {outcome.measurement.bench.probe.norm_uv for outcome in after.singles[2:]} == {(0.4, 0.4, 0.4)}


def test_a_slip_in_the_probes_serial_number_is_only_a_label():
    test = PaperTest()
    test.stop_after(2)
    test.revise(bench_of(probe={"serial": "SIM-7"}))
    assert measured_again(test, "system_check") == []
    assert {outcome.measurement.bench.probe.serial for outcome in test.assessment.singles} == {"SIM-7"}


def with_dipole(**dipole):
    return bench_of(dipoles=[{"frequency_mhz": 1950, "sar_10g_per_w": 20.9, "serial": "D1", **dipole}])


def test_a_system_check_is_judged_by_the_corrected_target_but_not_by_another_dipoles():
    test = finished(bench=with_dipole())
    assert test.propose(with_dipole(sar_10g_per_w=24.9)).after.check("system_check").value == "-16.1 %"
    assert test.propose(with_dipole(sar_10g_per_w=24.9, serial="D2")).after.verdict == "complies"


def test_a_corrected_coupling_changes_the_forward_power():
    after = finished().revise(bench_of(power_meter={"coupling_db": 1})).after
    assert after.check("system_check").value == f"{100 * (10**-0.1 - 1):+.1f} %"


def test_reflections_typed_too_high_are_corrected_with_a_warning_but_a_change_leaves_the_largest():
    test = finished(bench=bench_of(reflections_w_per_kg=0.4), sar=lambda job: 1.8)
    assert test.assessment.verdict == test.propose(bench_of(), sense="change").after.verdict == "exceeds"
    after = test.revise(bench_of()).after
    assert (after.verdict, after.reported_sar_10g) == ("complies", 1.8)
    assert warnings_about(test.assessment) == [
        "A correction by Tester lowered a value or lifted a failure (a slip): Reflections (W/kg): 0.4 → 0.004."
    ]


def test_a_correction_for_the_worse_needs_no_warning():
    test = finished()
    assert test.revise(bench_of(reflections_w_per_kg=0.4)).after.reported_sar_10g > 1.4
    assert warnings_about(test.assessment) == []


@pytest.mark.parametrize(("typed", "verdict", "warned"), [(None, "incomplete", False), (37, "invalid", True)])
def test_a_fact_supplied_late_or_corrected_counts_although_its_check_was_passed_over(typed, verdict, warned):
    test = finished(bench=bench_of(shell={"permittivity": typed}))
    assert test.assessment.verdict == verdict
    assert (test.revise(bench_of()).after.verdict, bool(warnings_about(test.assessment))) == ("complies", warned)


def test_another_shell_does_not_excuse_what_was_measured_in_the_first():
    test = finished(bench=bench_of(shell={"permittivity": 37}))
    assert test.revise(bench_of(shell={"model": "Another"})).after.verdict == "invalid"


@pytest.mark.parametrize(("first", "then"), [(5, 10), (10, 5)])
def test_a_figure_of_practice_is_read_in_the_way_that_is_worse_for_the_verdict(first, then):
    test = finished(bench=bench_of(practice={"drift_percent": first}), result={"drift_percent": 7})
    assert test.revise(bench_of(practice={"drift_percent": then})).after.verdict == "invalid"


def test_the_wrong_mains_frequency_spoils_pulsed_signals_only():
    modes = [{"name": "CW"}, {"name": "Pulsed", "duty_factor": 0.5, "frame_ms": 10}]
    test = finished(plan=plan_of(bands=[band(modes=modes)]))
    test.revise(bench_of(readout={"mains_hz": 60}))
    assert {outcome.job.signal.mode for outcome in test.owed} == {"Pulsed"}


def test_wrong_coaxial_radii_void_the_checks_that_the_analyser_made():
    test = finished()
    for place, entry in enumerate(test.log):
        if entry.record.kind == "liquid":
            test.log[place] = replace(entry, record=entry.record.model_copy(update={"radii_mm": (0.3, 0.8)}))
    test.revise(bench_of(analyser={"radii_mm": (0.3, 1.2)}))
    assert (len(test.owed), test.assessment.evidence.liquids.checks) == (7, ())
    assert test.run().verdict == "complies"


def probe_for(frequency_mhz, **more):
    return bench_of(probe={"conversions": [{"frequency_mhz": frequency_mhz, "conv_f": 7}], **more})


def test_each_band_is_measured_with_a_probe_that_covers_it():
    test = PaperTest(plan_of(bands=[band(), band("W", 5190, 5210)]), probe_for(1950))
    assert (test.run().verdict, {job.signal.band for job in test.device_jobs}) == ("incomplete", {"B1"})
    assert "no ConvF for 5200 MHz" in test.step.check.summary
    test.revise(probe_for(5200))
    assert (test.run().verdict, len(test.device_jobs)) == ("complies", 10)
    # The first one, mounted again, can still be corrected.
    after = test.revise(probe_for(1950, valid_until="2030-05-31")).after
    assert {outcome.job.signal.band for outcome in after.check("probe_calibration").offenders} == {"B1"}


def test_a_probe_that_covers_no_band_fails_before_the_first_point():
    test = PaperTest(bench=probe_for(900))
    assert (test.run().verdict, test.device_jobs) == ("invalid", [])
