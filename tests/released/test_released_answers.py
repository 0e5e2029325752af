"""The command answers as release 0.1.0 did. Keys, checks, flags and columns may be added, but none may go."""

import json

import pytest

from compliance.review.issued import TOLERATED_SHARE
from tests.released import cases

# From files, only the processor's rounding differs.
FROM_FILES = {"rel": 1e-6, "abs": 1e-9}
# The simulated handset drifts by 2 % an hour, of a clock that includes the real time that the run takes.
FROM_THE_BENCH = {"rel": 5e-4, "abs": 1e-6}
DRIFT = {"abs": 0.02}
PLACE = {"abs": 0.02}


@pytest.fixture(scope="module")
def _inputs(tmp_path_factory):
    cases.write_inputs(folder := tmp_path_factory.mktemp("inputs"))
    return folder


@pytest.fixture(autouse=True)
def among_the_inputs(_inputs, monkeypatch):
    monkeypatch.chdir(_inputs)


def recorded(name):
    return json.loads((cases.FORMAT_1 / "answers" / f"{name}.json").read_text(encoding="utf-8"))


def differences(then, now, tolerance, place=""):
    if isinstance(then, dict) and isinstance(now, dict):
        for key, value in then.items():
            if key not in now:
                yield f"{place}/{key} is gone"
                continue
            special = {"drift_percent": DRIFT, "hot_spot_mm": PLACE} if tolerance is FROM_THE_BENCH else {}
            yield from differences(value, now[key], special.get(key, tolerance), f"{place}/{key}")
    elif isinstance(then, list) and isinstance(now, list) and len(then) == len(now):
        for index, pair in enumerate(zip(then, now, strict=True)):
            yield from differences(*pair, tolerance, f"{place}/{index}")
    elif now != (pytest.approx(then, **tolerance) if isinstance(then, float) else then):
        yield f"{place} was {then!r}, and is {now!r}"


@pytest.mark.parametrize("name", [name for name in cases.MEASURED | cases.COMPUTED if name != "scan_screen"])
def test_status_keys_and_values(sarbench, name):
    tolerance = FROM_THE_BENCH if name in cases.MEASURED else FROM_FILES
    assert list(differences(recorded(name), cases.answer(sarbench, name), tolerance)) == []


def test_a_screening_reads_other_points_but_answers_with_the_same_keys_and_value(sarbench):
    then, now = recorded("scan_screen"), cases.answer(sarbench, "scan_screen")
    assert now["status"] == then["status"]
    assert {key: type(now["json"].get(key)) for key in then["json"]} == {k: type(v) for k, v in then["json"].items()}
    assert now["json"]["sar_10g"] == pytest.approx(then["json"]["sar_10g"], rel=TOLERATED_SHARE)


def test_flags_and_their_choices(sarbench):
    assert list(differences(recorded("flags"), cases.flags(sarbench), FROM_FILES)) == []


def test_exported_tables_and_their_columns(sarbench):
    assert list(differences(recorded("export_headers"), cases.export_headers(sarbench), FROM_FILES)) == []


def test_the_interrupted_session_resumes_to_the_finished_ones_result(sarbench, tmp_path):
    resumed = sarbench("run", "--session", cases.unpack("interrupted", tmp_path), "--resume", "--json").json
    finished = recorded("show_finished")["json"]
    assert (resumed["verdict"], len(resumed["measurements"])) == ("complies", len(finished["measurements"]))
    assert resumed["reported_sar_10g"] == pytest.approx(finished["reported_sar_10g"], **FROM_THE_BENCH)


def test_the_comparison_allows_additions_and_nothing_else():
    then = {"a": 1.0, "b": [{"c": "pass"}]}
    assert not list(differences(then, {"a": 1.0, "b": [{"c": "pass", "new": 1}], "new": 2}, FROM_FILES))
    for now in ({"a": 1.0}, then | {"a": 1.00001}, then | {"a": None}, then | {"b": []}, then | {"b": [{"c": "fail"}]}):
        assert list(differences(then, now, FROM_FILES))
