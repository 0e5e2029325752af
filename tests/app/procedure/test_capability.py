"""What is foretold of a bench, against what its scans then find."""

import pytest

from app.bench.assembly import assemble
from app.bench.bench_file import bench_from
from app.procedure.capability import capability_of, explanations, headline
from app.session.plans import example_plan
from compliance.facts.bands import Band
from compliance.measurement.scan_findings import scan_findings
from instruments.simulated.equipment import simulated_probe
from instruments.simulated.fields import HotSpot
from tests.support.benches import ObligingOperator, simulated
from tests.support.commands import run_command
from tests.support.plans import AT_THE_HEAD, write_plan

GANTRY = {"positioner": {"axes": 3}}
SHORT = {"positioner": {"travel_low_mm": (-1400, -380, -330)}}


def parts_for(settings, frequency_mhz):
    band = Band(name="X", low_mhz=frequency_mhz, high_mhz=frequency_mhz, modes=[{"name": "CW"}])
    plan = example_plan().model_copy(update={"bands": (band,), "together": ()})
    return capability_of(assemble(bench_from(settings), ObligingOperator()).rig, plan)


def failed_checks(path, settings, job, place_mm):
    with simulated(path, settings, HotSpot(3.0, *place_mm, 14.0, 14.0, 20.0)) as bench:
        findings = scan_findings(bench.measure(job))
    return [key for key in ("probe_angle", "area_coverage") if not findings[key].passed]


def test_five_axes_can_measure_even_the_peak_nearest_the_chin(tmp_path):
    parts = parts_for({}, 1950)
    assert ([part.answer for part in parts], explanations(parts)) == (["yes"] * 3, [])
    peaks_mm = parts[0].reach.peaks_mm
    assert failed_checks(tmp_path / "s.sar", {}, parts[0].job, peaks_mm[peaks_mm[:, 1].argmin()]) == []


@pytest.mark.parametrize(("place_mm", "failed"), [((0, -30), []), ((0, -100), ["probe_angle"])])
def test_with_three_axes_it_depends_on_the_peak_as_foretold(tmp_path, place_mm, failed):
    left, _, flat = parts = parts_for(GANTRY, 1950)
    assert (left.answer, flat.answer) == ("partly", "yes")
    assert "over 30°" in explanations(parts)[0]
    assert "Three axes" in explanations(parts)[0]
    nearest = ((left.reach.peaks_mm - place_mm) ** 2).sum(axis=1).argmin()
    assert left.reach.too_steep[nearest] == bool(failed)
    assert failed_checks(tmp_path / "s.sar", GANTRY, left.job, place_mm) == failed


def test_too_short_a_travel_fails_wherever_the_peak_is(tmp_path):
    left = parts_for(SHORT, 1950)[0]
    assert (left.answer, "beyond the travel" in " ".join(each.cause for each in left.hindrances)) == ("no", True)
    assert failed_checks(tmp_path / "s.sar", SHORT, left.job, (0, 0)) == ["area_coverage"]


@pytest.mark.parametrize(
    ("settings", "answer", "cause"),
    [
        ({"dipoles": []}, "no", "No dipole lies within 10 %"),
        ({"probe": {"conversions": [simulated_probe().conversion_at(835).model_dump()]}}, "no", "no ConvF for 5500"),
        ({"probe": {"tip_diameter_mm": 4}}, "no", "tip is too wide"),
        ({"probe": {"sensor_offset_mm": 2}}, "no", "nearer to the shell than 2.90 mm"),
        ({"positioner": {"driver": "grbl", "address": "unused"}}, "no", "Put it right on the Bench page"),
        ({"positioner": {"steepest_tilt_deg": 10}}, "partly", "this positioner gives 10°"),
        ({"positioner": {"contact_sensor": False}}, "caution", "no contact sensor"),
    ],
)
def test_each_cause_is_named(settings, answer, cause):
    parts = parts_for(settings, 5500)
    assert any(
        each.answer == answer and cause in line
        for part in parts
        for each in part.hindrances
        for line in [f"{each.cause} {each.cure}"]
    )
    assert ("cannot validly measure: X" in headline(parts)) == (answer == "no")


def test_the_commands_say_it_before_anything_is_measured(tmp_path, capsys):
    (bench := tmp_path / "bench.toml").write_text("dipoles = []\n")
    plan = write_plan(tmp_path, plan=AT_THE_HEAD)
    checked = run_command(capsys, "bench", "check", "--bench", bench, "--plan", plan, "--json")
    assert (checked.status, checked.json["working"], checked.json["capable"]) == (1, True, False)
    assert [part["answer"] for part in checked.json["parts"]] == ["yes", "yes", "no"]
    assert run_command(capsys, "bench", "check", "--plan", plan).status == 0
    ran = run_command(capsys, "run", plan, "--bench", bench, "--session", tmp_path / "s.sar")
    assert ran.err.startswith("*** This bench cannot validly measure")
