"""A plan's `[[simulation.fields]]`, and benches with only a flat phantom."""

import csv
import os

import pytest

from app.bench.bench_file import bench_from, example_bench
from app.bench.field_files import FieldFiles
from app.bench.sections import Sections
from app.session.plans import example_plan, read_plan
from compliance.assessment.matrix import Cell, centre_cells
from compliance.basics.arrays import UP, floats
from compliance.facts.job import Condition
from compliance.motion.clearance import Pose
from compliance.rules.exposures import exposures_of
from compliance.rules.placing import require_startable
from compliance.rules.scaling import power_warnings
from compliance.schedule.jobs import device_job
from instruments.simulated.phantom import Phantom
from instruments.simulated.truth import Truth
from tests.support.fields import blob, flat_peak, total, write_field

PLAN = """
operator = "Aoki"
device = { name = "Tag", length_mm = 40, width_mm = 30 }
declarations = { makers_parts = true, highest_power = true, continuous_signal = true, all_states_listed = true }
"""
BODY = '{ name = "Body", kind = "body", gap_mm = 5, faces = ["back"], justification = "Clip" }'
LIMB = '{ name = "Limb", kind = "limb", faces = ["back"], justification = "Strap" }'
PULSED = '{ name = "M", duty_factor = 0.5, frame_ms = 10, power_dbm = 10 }'


@pytest.fixture
def plan_with(tmp_path):
    def write(*fields, exposures=BODY, modes=PULSED, edges="low_mhz = 900, high_mhz = 900"):
        path = tmp_path / "plan.toml"
        bands = f'bands = [{{ name = "B", {edges}, modes = [{modes}] }}]'
        entries = ", ".join(f"{{ {entry} }}" for entry in fields)
        path.write_text(f"{PLAN}exposures = [{exposures}]\n{bands}\nsimulation.fields = [{entries}]\n")
        return path

    return write


@pytest.fixture
def run(sarbench, tmp_path):
    bench = tmp_path / "bench.toml"
    bench.write_text(sarbench("example", "body_bench").out + "[simulation]\ndrift_percent_per_hour = -60\n")
    return lambda plan: sarbench("run", plan, "--bench", bench, "--session", tmp_path / "s.sar", "--json")


def test_a_shared_field_reads_as_it_stands(shared, plan_with, run, tmp_path):
    with (shared / "fields" / "expected.csv").open() as file:
        expected = next(float(row["sar_10g"]) for row in csv.DictReader(file) if row["field"] == "dipole_900.npz")
    relative = os.path.relpath(shared / "fields" / "dipole_900.npz", tmp_path)
    plan = plan_with(f"file = '{relative}', band = 'B'")
    found = run(plan).json
    (measurement,) = found["measurements"]
    assert found["verdict"] == "complies"
    assert measurement["measured_sar_10g"] == measurement["sar_10g"] == pytest.approx(expected, rel=0.015)
    assert abs(measurement["drift_percent"]) < 0.6


def test_three_watts_exceed_on_the_body_and_comply_on_a_limb(plan_with, run, tmp_path):
    """A lesser spot lies under the device. Only the field's own area reaches the high one."""
    unit_10g, _ = flat_peak(blob(1, 0, 0, 12, 18))
    write_field(tmp_path / "f.npz", total(blob(1, 0, 0, 12, 18), blob(3 / unit_10g, 0, 70, 12, 18)), 900, 30, 94)
    outcome = run(plan_with("file = 'f.npz', band = 'B'", exposures=f"{BODY}, {LIMB}"))
    found, three = outcome.json, pytest.approx(3, rel=0.015)
    assert (outcome.status, found["verdict"], found["limit"], found["reported_sar_10g"]) == (1, "exceeds", 2, three)
    assert found["exposures"] == [
        {"name": "Body", "kind": "body", "limit": 2, "reported_sar_10g": three, "verdict": "exceeds"},
        {"name": "Limb", "kind": "limb", "limit": 4, "reported_sar_10g": three, "verdict": "complies"},
    ]
    keys = "exposure", "gap_mm", "side", "position", "scaling_factor", "scaled_sar_10g"
    assert sorted(tuple(each[key] for key in keys) for each in found["measurements"]) == [
        ("Body", 5, "flat", "back", 1, three),
        ("Limb", 0, "flat", "back", 1, three),
    ]


def test_the_entry_that_matches_on_most_keys_applies(plan_with, tmp_path):
    entries = {
        20: "band = 'B'",
        22: "band = 'B', mode = 'M'",
        24: "band = 'B', mode = 'M (2)', frequency_mhz = 915.4",
        26: "band = 'B', mode = 'M', frequency_mhz = 915, position = 'top'",
    }
    for half_mm in entries:
        write_field(tmp_path / f"{half_mm}.npz", blob(1, 0, 0, 12, 18), 900, half_mm, 20)
    modes = '{ name = "M", transmit_antenna = "1" }, { name = "M", transmit_antenna = "2" }, { name = "N" }'
    fields = (f"file = '{half_mm}.npz', {keys}" for half_mm, keys in entries.items())
    plan = read_plan(plan_with(*fields, modes=modes, edges="low_mhz = 880, high_mhz = 915"))
    files, practice = FieldFiles(plan), bench_from({}).practice

    def chosen(mode, frequency_mhz, face):
        job = device_job(
            plan, practice, Cell("B", mode, frequency_mhz, Condition(side="flat", position=face, exposure="Body"))
        )
        return files.field_for(job.signal, job).area.x_mm[1]

    assert [chosen("N", 915, "top"), chosen("M (1)", 915, "back"), chosen("M (2)", 880, "back")] == [20, 22, 22]
    assert [chosen("M (2)", 915, "back"), chosen("M (2)", 915, "top")] == [24, 26]


@pytest.mark.parametrize(
    ("entry", "said"),
    [
        ("file = 'gone.npz', band = 'B'", ["fields[2].file", "gone.npz"]),
        ("file = 'plan.toml', band = 'B'", ["fields[2].file", "not an .npz"]),
        ("file = 'wide.npz', band = 'B'", ["fields[2].file", "too large", "±200", "400 × 600"]),
        ("file = 'f.npz', band = 'C'", ["fields[2].band", "“C”"]),
        ("file = 'f.npz', band = 'B', mode = 'X'", ["fields[2].mode", "“X”"]),
        ("file = 'f.npz', band = 'B', frequency_mhz = 1900", ["fields[2].frequency_mhz", "outside"]),
    ],
)
def test_a_bad_entry_is_refused_before_there_is_a_session(plan_with, run, tmp_path, entry, said):
    for name, half_mm in (("f", 20), ("wide", 200)):
        write_field(tmp_path / f"{name}.npz", blob(1, 0, 0, 50, 18), 900, half_mm, 12)
    outcome = run(plan_with("file = 'f.npz', band = 'B'", entry))
    assert outcome.status == 2
    assert [words for words in ["plan.toml", *said] if words not in outcome.err] == []
    assert not (tmp_path / "s.sar").exists()


def test_a_single_scan_on_a_bench_with_no_head_is_flat(run, sarbench, tmp_path):
    scan = "scan", "--frequency-mhz", 900, "--bench", tmp_path / "bench.toml", "--strategy", "screen", "--session"
    assert sarbench(*scan, tmp_path / "flat.sar", "--json").json["sar_10g"] > 0.1
    refused = sarbench(*scan, tmp_path / "left.sar", "--side", "left")
    assert refused.status == 2 and "flat_only" in refused.err


@pytest.mark.parametrize(("name", "least"), [("body", 21), ("phone", 360)])
def test_the_examples_suit_their_benches(name, least):
    plan, bench = example_plan(name), example_bench(name) or bench_from({})
    require_startable(plan, bench)
    assert bench.shell.flat_only == (name == "body")
    assert not power_warnings(plan)
    assert len(list(centre_cells(plan, exposures_of(plan, bench.practice), ["normal"]))) >= least


def gap_over_flat_mm(shell, place_mm):
    bench = bench_from({"shell": shell})
    truth = Truth.of(bench)
    tip_mm = truth.frames["flat"].to_outer(floats(place_mm))
    return Phantom(Sections(bench.shell), truth).gap_mm(Pose.stack([Pose(tip_mm, UP)]))[0]


def test_no_invented_head_stands_in_a_flat_phantom_and_all_of_its_floor_is_solid():
    marks = [(-100, -100, 170), (100, -100, 170), (0, 100, 170)]
    taught = [
        {"section": "flat", "shell_mm": (x, y, z), "machine_mm": (x - 1050, y - 350, z - 260)} for x, y, z in marks
    ]
    assert gap_over_flat_mm({"alignment": taught}, (0, 0, 3)) == pytest.approx(3)
    assert gap_over_flat_mm({"flat_size_mm": (700, 400)}, (335, 0, 3)) == pytest.approx(3)
    assert gap_over_flat_mm({"flat_size_mm": (700, 400), "flat_only": True}, (335, 0, -2)) == pytest.approx(-2)
