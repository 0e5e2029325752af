import csv
import subprocess
import sys

import numpy as np
import pytest
import trimesh

from tests.support.fields import blob, bowl_average, bowl_triangles, f2, f3, grid, onto_sphere, write_field, write_scan

POINTS = grid(8, 5, 4 + 5.0 * np.arange(7), (2, -1.5))


def rows_of(path):
    return list(csv.DictReader(path.read_text().splitlines()))


def test_every_shared_scan(sarbench, shared):
    for row in rows_of(shared / "scans" / "expected.csv"):
        shell = ["--shell", shared / "scans" / row["shell"]] if row["shell"] else []
        found = sarbench("evaluate", shared / "scans" / row["scan"], *shell, "--json").json
        rough = row["shell"] or "noisy" in row["scan"]
        assert found["sar_10g"] == pytest.approx(
            float(row["sar_10g"]), rel=float(row["tolerance_10g_percent"]) / 100
        ), row
        assert found["sar_1g"] == pytest.approx(float(row["sar_1g"]), rel=0.03 if rough else 0.025), row


def test_every_shared_field(sarbench, shared, tmp_path):
    for row in rows_of(shared / "fields" / "expected.csv"):
        frequency = row["field"].removesuffix(".npz").split("_")[1]
        session, field = tmp_path / f"{frequency}.sar", shared / "fields" / row["field"]
        outcome = sarbench("scan", "--frequency-mhz", frequency, "--field", field, "--session", session, "--json")
        assert outcome.status == 0
        assert outcome.json["sar_10g"] == pytest.approx(float(row["sar_10g"]), rel=0.02), row


def test_evaluate_prints_the_fixed_keys(sarbench, tmp_path):
    outcome = sarbench("evaluate", write_scan(tmp_path / "s.csv", POINTS, f2(*POINTS.T)), "--json")
    assert outcome.status == 0
    assert outcome.json["sar_10g"] == pytest.approx(1.3752, rel=0.005)
    assert outcome.json["peak_sar"] == pytest.approx(2.0, rel=0.05)
    assert outcome.json["centre_mm"] == pytest.approx([0, 0, 10.77], abs=0.1)
    assert outcome.json["warnings"] == []


@pytest.mark.parametrize(("name", "kind"), [("a.stl", "stl"), ("b.STL", "stl_ascii"), ("c.obj", "obj")])
def test_evaluate_on_each_kind_of_mesh(sarbench, tmp_path, name, kind):
    trimesh.Trimesh(**trimesh.triangles.to_kwargs(bowl_triangles(80))).export(tmp_path / name, kind)
    scan = write_scan(tmp_path / "s.csv", onto_sphere(POINTS, 80), f3(*POINTS.T))
    found = sarbench("evaluate", scan, "--shell", tmp_path / name, "--json").json
    assert found["sar_10g"] == pytest.approx(bowl_average(f3, 80), rel=0.007)


def test_bad_input_names_the_file_the_place_and_the_cause(sarbench, tmp_path):
    sar = f2(*POINTS.T)
    sar[10] = 9.9e37
    outcome = sarbench("evaluate", write_scan(tmp_path / "s.csv", POINTS, sar), "--json")
    assert (outcome.status, outcome.out) == (2, "")
    assert all(part in outcome.err for part in ("s.csv", "Row 12", "overload"))
    assert "no such file" in sarbench("evaluate", tmp_path / "absent.csv").err


def test_scan_measures_a_field_and_keeps_an_existing_session(sarbench, tmp_path):
    arguments = ["--field", write_field(tmp_path / "f.npz", f3, 900, 40, 40), "--session", tmp_path / "s.sar", "--json"]
    found = sarbench("scan", "--frequency-mhz", 900, *arguments).json
    assert (found["sar_10g"], found["sar_1g"]) == pytest.approx((1.3851, 3.0486), rel=0.02)
    assert found["points"] == 7 * 7 + 125 + 2
    assert found["bench_seconds"] > 0.2 * found["points"]
    before = (tmp_path / "s.sar").read_bytes()
    assert sarbench("scan", "--frequency-mhz", 900, *arguments).status == 2
    assert (tmp_path / "s.sar").read_bytes() == before


@pytest.mark.parametrize("frequency", ["100", "6001", "nan", "-5"])
def test_a_frequency_outside_the_notice_leaves_no_session(sarbench, tmp_path, frequency):
    outcome = sarbench("scan", "--frequency-mhz", frequency, "--session", tmp_path / "s.sar")
    assert outcome.status == 2
    assert "Table 2" in outcome.err
    assert not (tmp_path / "s.sar").exists()


def test_a_field_file_is_never_unpickled(sarbench, tmp_path):
    np.savez(tmp_path / "f.npz", x_mm=np.array([{}, {}]))
    outcome = sarbench("scan", "--frequency-mhz", 900, "--field", tmp_path / "f.npz", "--session", tmp_path / "s.sar")
    assert outcome.status == 2
    assert "not an .npz file of numbers" in outcome.err


def test_commands_that_draw_nothing_do_not_import_qt(tmp_path):
    script = "import sys; from app.commands.cli import run; print(run(sys.argv[1:]), 'PySide6' in sys.modules)"
    arguments = ["scan", "--frequency-mhz", "900", "--session", tmp_path / "s.sar"]
    assert subprocess.run([sys.executable, "-c", script, *arguments], capture_output=True, text=True).stdout.endswith(
        "0 False\n"
    )


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux can lack a display")
def test_a_missing_display_or_library_gets_its_cure(sarbench, monkeypatch):
    for name in ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"):
        monkeypatch.delenv(name, raising=False)
    assert "ssh -X" in sarbench().err
    monkeypatch.setenv("DISPLAY", ":0")
    monkeypatch.setattr("app.system.display._loads", lambda library: "cursor" not in library)
    monkeypatch.setattr("shutil.which", lambda program: program == "apt-get")
    outcome = sarbench()
    assert outcome.status == 2
    assert "apt-get install -y libxcb-cursor0" in outcome.err


def test_a_depth_counted_from_the_wrong_end_is_refused(sarbench, tmp_path):
    x, y, z = (points := grid(5, 7, range(2, 33, 5))).T
    outcome = sarbench("evaluate", write_scan(tmp_path / "scan.csv", points, blob(5, 0, 0, 12, 10)(x, y, 34 - z)))
    assert (outcome.status, "rises with depth" in outcome.err) == (2, True)
