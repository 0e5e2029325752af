"""What users install, tried as they would. Run `python3 start.py bundle`, then `pytest -m shipping`."""

import json
import os
import shutil
import subprocess
import sys
import time
from contextlib import ExitStack, contextmanager
from pathlib import Path

import pytest

from app import __version__
from app.bench.bench_file import bench_from
from app.bench.sections import Sections
from instruments.clock import VirtualClock
from instruments.simulated.bench import SimulatedBench
from tests.support.serving import on_pty, on_socket

pytestmark = [pytest.mark.shipping, pytest.mark.skipif(sys.platform != "linux", reason="written for Linux")]
ROOT = Path(__file__).resolve().parents[2]


def output_of(*command, **options):
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, timeout=300, **options)
    assert done.returncode == 0, done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def program(tmp_path_factory):
    (archive,) = (ROOT / "dist").glob(f"sarbench-{__version__}-*.tar.gz")
    folder = tmp_path_factory.mktemp("bundle") / "測定 プログラム"
    shutil.unpack_archive(archive, folder)
    yield folder / "sarbench" / "sarbench"
    shutil.rmtree(folder)


@pytest.fixture
def bare(tmp_path):
    """No Python on the path, and no fonts but the program's own."""
    (tmp_path / "fonts.conf").write_text(f"<fontconfig><cachedir>{tmp_path}</cachedir></fontconfig>")
    environment = {"PATH": str(tmp_path), "HOME": str(tmp_path), "FONTCONFIG_FILE": str(tmp_path / "fonts.conf")}
    return {"env": environment, "cwd": tmp_path}


@contextmanager
def running(command, **options):
    with subprocess.Popen(command, text=True, **options) as process:
        try:
            yield process
        finally:
            process.terminate()


def manual_in(folder):
    return {path.relative_to(folder) for path in (*folder.glob("README*.md"), *(folder / "docs").rglob("*.*"))}


def test_it_runs_the_example_and_reports_in_japanese(program, bare, tmp_path):
    assert output_of(program, "--version", **bare).split() == ["sarbench", __version__]
    assert json.loads(output_of(program, "run", "--session", "例.sar", "--json", **bare))["verdict"] == "complies"
    output_of(program, "report", "例.sar", "-o", "報告 書.pdf", "--language", "ja", **bare)
    assert "比吸収率" in output_of("pdftotext", tmp_path / "報告 書.pdf", "-")
    output_of(program, "export", "例.sar", "-o", "例.xlsx", **bare)
    for name in ("examples/handset.toml", "licences/numpy.txt", "licences/BIZ UDGothic.txt", "sarbench.png"):
        assert (program.parent / name).stat().st_size > 100


def test_its_window_opens_with_the_manual_and_closes(program, bare, tmp_path):
    with running(["Xvfb", "-displayfd", "1", "-nolisten", "tcp"], stdout=subprocess.PIPE) as server:
        display = {"DISPLAY": f":{server.stdout.readline().strip()}"}
        with running([program], env=bare["env"] | display | {"LANG": "ja_JP.UTF-8"}) as window:
            search = ["xdotool", "search", "--sync", "--onlyvisible", "--name", "^sarbench$"]
            found = output_of(*search, env=os.environ | display).split()[0]
            help_keys = ["xdotool", "windowfocus", found, "key", "F1"]
            manual = ["xdotool", "search", "--onlyvisible", "--name", ". sarbench$"]
            for _ in range(60):
                subprocess.run(help_keys, env=os.environ | display, check=False)
                time.sleep(0.5)
                if shown := subprocess.run(manual, env=os.environ | display, capture_output=True).stdout:
                    break
            assert shown
            for _ in range(60):
                if window.poll() is None:
                    quit_keys = ["xdotool", "windowfocus", found, "key", "ctrl+q"]
                    subprocess.run(quit_keys, env=os.environ | display, check=False)
                    time.sleep(0.5)
            assert window.poll() == 0
    assert "geometry" in (tmp_path / ".config" / "sarbench" / "preferences.toml").read_text()
    assert not list(tmp_path.rglob("errors.log"))
    assert manual_in(program.parent / "_internal" / "sarbench_manual") == manual_in(ROOT)


def test_it_reaches_instruments_through_pyvisa_and_pyserial(program, bare, tmp_path):
    bench = bench_from({})
    devices = SimulatedBench(bench, Sections(bench.shell), VirtualClock()).devices
    with ExitStack() as ports:
        (tmp_path / "bench.toml").write_text(
            f'positioner = {{ driver = "grbl", address = "{ports.enter_context(on_pty(devices["positioner"]))}" }}\n'
            f'readout = {{ driver = "34970a", address = "{ports.enter_context(on_socket(devices["readout"]))}" }}'
        )
        found = json.loads(output_of(program, "bench", "check", "--bench", "bench.toml", "--json", **bare))
    assert [(each["driver"], each["working"]) for each in found["instruments"][:2]] == [
        ("grbl", True),
        ("34970a", True),
    ]


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_an_installed_package_runs_an_example_outside_the_checkout(source, tmp_path):
    pip, site, wanted = (sys.executable, "-m", "pip"), tmp_path / "site", f"git+{ROOT.as_uri()}"
    if source == "git" and not (ROOT / ".git").exists():
        pytest.skip("this copy is not a git checkout")
    if source == "wheel":
        output_of(*pip, "wheel", "--no-deps", "--wheel-dir", tmp_path, ROOT)
        (wanted,) = tmp_path.glob("*.whl")
    output_of(*pip, "install", "--no-deps", "--target", site, wanted)
    outside = {"env": os.environ | {"PYTHONPATH": str(site)}, "cwd": tmp_path}
    assert output_of(sys.executable, "-c", "import resources; print(resources.__file__)", **outside).startswith(
        str(site)
    )
    example = "run", "--example", "two_hot_spots", "--method", "area", "--session", "example.sar", "--json"
    assert json.loads(output_of(site / "bin" / "sarbench", *example, **outside))["verdict"] == "complies"
    assert (site / "resources" / "translations" / "sarbench_ja.ts").exists()
    asking = "from app.system.manual import manual_folder; print(manual_folder())"
    manual = Path(output_of(sys.executable, "-c", asking, **outside).strip())
    assert (manual.is_relative_to(site), manual_in(manual)) == (True, manual_in(ROOT))
