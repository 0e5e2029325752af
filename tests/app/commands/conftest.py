import pytest

from tests.support.lab import Lab, probe


@pytest.fixture
def lab(sarbench, tmp_path, monkeypatch):
    return Lab(sarbench, tmp_path, monkeypatch)


@pytest.fixture
def stopped(lab, made_once, sarbench, monkeypatch):
    """A clean test, interrupted after its second handset measurement."""
    folder = made_once("stopped", lambda folder: Lab(sarbench, folder, monkeypatch).run(bench=probe(), stop_after=2))
    return lambda: lab.starting_from(folder / "s.sar")


@pytest.fixture
def whole(lab, made_once, sarbench, monkeypatch):
    """A clean test, to its end."""
    folder = made_once("whole", lambda folder: Lab(sarbench, folder, monkeypatch).run(bench=probe()))
    return lambda: lab.starting_from(folder / "s.sar")
