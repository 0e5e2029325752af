"""Files as released versions wrote them. They must open whole for ever, so they are never written again."""

import shutil
from pathlib import Path

import pytest

from app.bench.bench_file import load_bench
from app.session.plans import read_plan
from app.session.recovery import recorded_setup

FORMAT_1 = Path(__file__).parent / "format_1"


@pytest.fixture
def session(tmp_path):
    return Path(shutil.copy(FORMAT_1 / "session.sar", tmp_path))


def test_the_session_opens_verifies_and_is_left_unchanged(sarbench, session, tmp_path):
    shown = sarbench("show", session, "--json").json
    assert (shown["verdict"], shown["points"], len(shown["measurements"])) == ("complies", 1708, 4)
    assert shown["reported_sar_10g"] == pytest.approx(1.0028, abs=1e-4)
    assert sarbench("verify", session, "--json").json["intact"]
    assert sarbench("list", tmp_path, "--json").json["sessions"][0]["approval"] == "approved"
    assert sarbench("export", session, "-o", tmp_path / "tables").status == 0
    assert session.read_bytes() == (FORMAT_1 / "session.sar").read_bytes()


def test_the_plan_and_the_bench_file_say_what_the_session_recorded(session):
    assert recorded_setup(session) == (load_bench(FORMAT_1 / "bench.toml"), read_plan(FORMAT_1 / "plan.toml"))
