import os

os.environ["QT_QPA_PLATFORM"] = "offscreen"
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

import shutil
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, max_examples=40, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")
_SHARED = Path(__file__).resolve().parents[2] / "shared"


def pytest_collection_modifyitems(config, items):
    if not config.pluginmanager.hasplugin("pytest-qt"):
        for item in items:
            if {"qtbot", "qapp"} & set(item.fixturenames):
                item.add_marker(pytest.mark.skip(reason="Qt's system libraries are not installed"))


def pytest_ignore_collect(collection_path, config):
    # These import Qt as they load.
    needs_qt = collection_path.name in ("screens", "widgets", "report")
    return True if needs_qt and not config.pluginmanager.hasplugin("pytest-qt") else None


@pytest.fixture(autouse=True)
def own_home(tmp_path, monkeypatch):
    monkeypatch.setenv("SARBENCH_HOME", str(tmp_path / "home"))
    monkeypatch.setenv("SARBENCH_LANGUAGE", "en")


@pytest.fixture(scope="session")
def shared():
    if not (_SHARED / "scans").is_dir():
        pytest.skip("the shared test data are not beside the checkout")
    return _SHARED


@pytest.fixture(scope="session")
def _finished_test(tmp_path_factory):
    from tests.support.sessions import measure_small_test

    return measure_small_test(tmp_path_factory.mktemp("finished"))


@pytest.fixture
def finished(_finished_test, tmp_path):
    """A copy of a small test that complies, with a repeat in it, and markup and a formula among its names."""
    (tmp_path / "sessions").mkdir()
    return Path(shutil.copy(_finished_test, tmp_path / "sessions" / "test.sar"))


@pytest.fixture
def sarbench(capsys):
    """Runs the command in this process."""
    from tests.support.commands import run_command

    return lambda *arguments: run_command(capsys, *arguments)
