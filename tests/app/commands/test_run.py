import io
import random
import subprocess
import sys
import time

import pytest

from tests.support.commands import AS_PROCESS
from tests.support.plans import TWO_FACES, write_plan


@pytest.fixture
def session(tmp_path):
    return tmp_path / "test.sar"


@pytest.mark.long
def test_the_example_is_what_it_claims_to_be_and_show_agrees(sarbench, session):
    outcome = sarbench("run", "--session", session, "--json")
    found = outcome.json
    assert (outcome.status, found["verdict"], found["simulated"]) == (0, "complies", True)
    assert {check["status"] for check in found["checks"]} == {"pass"}
    measurements = found["measurements"]
    assert len({m["frequency_mhz"] for m in measurements if m["band"] == "n79"}) == 5
    assert {(m["side"], m["position"]) for m in measurements if m["sar_10g"] > 1} == {("left", "cheek")}
    assert {m["band"] for m in measurements if m["sar_10g"] > m["measured_sar_10g"]} == {"B19"}
    left_cheek = [m for m in measurements if (m["side"], m["position"]) == ("left", "cheek")]
    summed = sum(max(m["sar_10g"] for m in left_cheek if m["band"] == band) for band in ("B1", "Wi-Fi 2.4"))
    assert found["reported_sar_10g"] == pytest.approx(summed)
    assert sarbench("show", session, "--json").json == found


def test_the_second_example_exceeds(sarbench, session):
    outcome = sarbench("run", "--example", "exceeding", "--session", session)
    assert outcome.status == 1
    assert outcome.out.splitlines()[-1].startswith("Exceeds: 2.")


def test_a_failed_check_ends_the_run_unless_there_is_a_reason_to_go_on(sarbench, session, tmp_path):
    plan = write_plan(tmp_path, "[simulation.room]\ntemperature_c = 27\nliquid_depth_mm = 155\nbubble_free = true\n")
    stopped = sarbench("run", plan, "--session", session, "--json")
    assert (stopped.status, stopped.json["verdict"], stopped.json["measurements"]) == (1, "invalid", [])
    assert "Room temperature: 27 °C" in stopped.err
    found = sarbench("run", "--session", session, "--resume", "--go-on", "engineering", "--json").json
    assert (found["verdict"], len(found["measurements"])) == ("invalid", 1)


def test_a_plan_cannot_be_swapped_under_a_test(sarbench, one_band, tmp_path):
    plan, session = write_plan(tmp_path), one_band
    plan.write_text(plan.read_text().replace("Narrow", "Other").replace("= 83", "= 89"))
    assert "cannot be dropped" in sarbench("run", plan, "--session", session, "--resume").err
    assert "never overwritten" in sarbench("run", plan, "--session", session).err


@pytest.mark.long
def test_a_process_killed_at_random_moments_resumes_to_the_same_verdict(sarbench, session, one_band, tmp_path):
    plan, moments = write_plan(tmp_path), random.Random(7)
    whole = sarbench("show", one_band, "--json").json
    for _ in range(5):
        size = session.stat().st_size if session.exists() else -1
        process = subprocess.Popen(
            [*AS_PROCESS, "run", plan, "--session", session, "--speed", "1e6", *["--resume"] * (size >= 0)]
        )
        while process.poll() is None and not (session.exists() and session.stat().st_size > size):
            time.sleep(0.002)
        time.sleep(moments.uniform(0, 0.15) * (size >= 0))
        process.kill()
        process.wait()
    resumed = sarbench("run", plan, "--session", session, "--resume", "--json").json
    assert resumed["verdict"] == whole["verdict"] == "complies"
    assert resumed["reported_sar_10g"] == pytest.approx(whole["reported_sar_10g"], rel=0.01)
    assert len(resumed["measurements"]) == len(whole["measurements"])


@pytest.mark.skipif(sys.platform == "win32", reason="the limit on a file's size is a POSIX one")
def test_a_full_disk_stops_the_run_and_it_goes_on_later(sarbench, session, one_band, tmp_path):
    import resource

    def small_disk():
        resource.setrlimit(resource.RLIMIT_FSIZE, (one_band.stat().st_size * 3 // 4,) * 2)

    command = [*AS_PROCESS, "run", write_plan(tmp_path), "--session", session]
    stopped = subprocess.run(command, preexec_fn=small_disk, capture_output=True, text=True)
    assert stopped.returncode == 2
    assert "disk is full" in stopped.stderr
    assert sarbench("run", "--session", session, "--resume", "--json").json["verdict"] == "complies"


def test_an_attended_bench_asks_everything_on_the_terminal(sarbench, session, tmp_path, monkeypatch):
    from app.commands import terminal

    class Person(io.StringIO):
        """Answers each question as it appears; the first room is too warm, and the first number no number."""

        rooms = iter(["warm", "31", "２２.５"])

        def readline(self):
            question = asked[-1]
            answers = {
                "depth": "155",
                "bubbles": "y",
                "Liquid temp": "22",
                "Permittivity": "41.5",
                "Conductivity": "0,9",
                "m: measure": "m",
            }
            return (
                next(self.rooms)
                if "Room" in question
                else next((a for q, a in answers.items() if q in question.splitlines()[-1]), "")
            ) + "\n"

    asked, begin, ask = [], terminal.TerminalOperator.__init__, terminal.TerminalOperator.ask
    monkeypatch.setattr(terminal.TerminalOperator, "__init__", lambda self, unattended: begin(self, False))
    monkeypatch.setattr(
        terminal.TerminalOperator, "ask", lambda self, question: asked.append(question) or ask(self, question)
    )
    monkeypatch.setattr("sys.stdin", Person())
    outcome = sarbench("run", write_plan(tmp_path, plan=TWO_FACES), "--session", session, "--json")
    assert outcome.json["verdict"] == "complies"
    assert sum("Place the handset" in question for question in asked) == 2
    assert "closing check" in outcome.err


def test_a_very_noisy_readout_fails_the_ambient_check(sarbench, session, tmp_path):
    (bench := tmp_path / "bench.toml").write_text("[simulation]\nnoise_uv = 500\n")
    found = sarbench("run", write_plan(tmp_path), "--bench", bench, "--session", session, "--json").json
    assert found["verdict"] == "invalid"
    assert [check["key"] for check in found["checks"] if check["status"] == "fail"] == ["ambient_noise"]
