import os

os.environ["QT_QPA_PLATFORM"] = "offscreen"
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

import gc
import shutil
from pathlib import Path

import pytest
from filelock import FileLock
from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, max_examples=40, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")
_SHARED = Path(__file__).resolve().parents[2] / "shared"


def pytest_configure(config):
    config.addinivalue_line("markers", "long: takes many seconds, so it is started first")


def pytest_collection_modifyitems(config, items):
    # Short tests come last, so that no worker is left alone with a long one.
    items.sort(key=lambda item: (not item.get_closest_marker("long"), "screens" not in item.path.parts))
    if not config.pluginmanager.hasplugin("pytest-qt"):
        for item in items:
            if {"qtbot", "qapp"} & set(item.fixturenames):
                item.add_marker(pytest.mark.skip(reason="Qt's system libraries are not installed"))


def pytest_collection_finish():
    # The imported modules last for the whole run, so no collection of garbage need go through them.
    gc.collect()
    gc.freeze()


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
def made_once(tmp_path_factory):
    """`made_once(name, make)` is a folder that `make(folder)` has filled, once for all workers. Change only copies."""
    base = tmp_path_factory.getbasetemp()
    common = base.parent if "PYTEST_XDIST_WORKER" in os.environ else base

    def folder_of(name, make):
        with FileLock(common / f"{name}.lock"):
            if not (common / name).exists():
                # Named only when whole, so that a failure is met again and not passed on.
                make(draft := tmp_path_factory.mktemp(name))
                draft.rename(common / name)
        return common / name

    return folder_of


@pytest.fixture(scope="session")
def _finished_test(made_once):
    from tests.support.plans import SMALL
    from tests.support.sessions import measure_small_test

    return made_once("finished", lambda folder: measure_small_test(folder, SMALL)) / "test.sar"


@pytest.fixture
def finished(_finished_test, tmp_path):
    """A copy of a small test that complies, with a repeat in it, and markup and a formula among its names."""
    (tmp_path / "sessions").mkdir()
    return Path(shutil.copy(_finished_test, tmp_path / "sessions" / "test.sar"))


@pytest.fixture
def one_band(made_once, tmp_path):
    """A copy of the smallest test that complies, that of `write_plan`."""
    from tests.support.sessions import measure_one_band

    return Path(shutil.copy(made_once("one_band", measure_one_band) / "one_band.sar", tmp_path))


@pytest.fixture
def at_the_head(made_once, tmp_path):
    """A copy of a test of one band at the head, which complies."""
    from tests.support.plans import AT_THE_HEAD
    from tests.support.sessions import measure_one_band

    folder = made_once("at_the_head", lambda folder: measure_one_band(folder, AT_THE_HEAD))
    return Path(shutil.copy(folder / "one_band.sar", tmp_path / "head.sar"))


@pytest.fixture
def sarbench(capsys):
    """Runs the command in this process."""
    from tests.support.commands import run_command

    return lambda *arguments: run_command(capsys, *arguments)
