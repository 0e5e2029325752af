import os
import shutil

import pytest

from app.session.journal import Journal
from app.session.library import summarise_folder, trends_of
from app.session.photographs import Photograph, attach_photograph
from app.session.reader import SessionReader
from compliance.assessment.assess import Assessment
from compliance.facts.bench import BudgetRow
from compliance.facts.records import RunEvent
from compliance.review.what_if import Changes, rework
from instruments.clock import VirtualClock
from tests.support.sessions import DEVICE, OPERATOR, ask, tamper

HOTTEST = """SELECT number FROM records WHERE kind = 'reading' AND scope = (SELECT max(scope) FROM records)
    ORDER BY json_extract(body, '$.volts[0]') DESC"""


def halve(number):
    halved = "json_set(body, '$.volts[0]', json_extract(body, '$.volts[0]') / 2)"
    return f"UPDATE records SET body = {halved} WHERE number = {number}"


def verified(sarbench, path):
    outcome = sarbench("verify", path, "--json")
    return outcome.status, outcome.json["intact"], outcome.json["reproduced"], outcome.json["first_difference"]


def test_an_untouched_session_verifies_and_no_reading_of_it_changes_a_byte(sarbench, finished, tmp_path):
    before = finished.read_bytes(), finished.stat().st_mtime_ns
    finished.chmod(0o444)
    finished.parent.chmod(0o555)
    try:
        assert verified(sarbench, finished) == (0, True, True, None)
        assert sarbench("show", finished).status == sarbench("export", finished, "-o", tmp_path / "out").status == 0
        assert sarbench("list", finished.parent, "--json").json["sessions"][0]["verdict"] == "complies"
    finally:
        finished.parent.chmod(0o755)
    assert (finished.read_bytes(), finished.stat().st_mtime_ns) == before
    assert list(finished.parent.iterdir()) == [finished]


def test_a_changed_reading_is_named_and_nothing_is_issued_from_it(sarbench, one_band, tmp_path):
    number = ask(one_band, HOTTEST)
    tamper(one_band, halve(number))
    assert verified(sarbench, one_band) == (1, False, False, number)
    for command in (["show"], ["export", "-o", tmp_path / "out"], ["approve", "--name", "S"]):
        outcome = sarbench(command[0], one_band, *command[1:])
        assert (outcome.status, f"Record {number} (reading) has been changed" in outcome.err) == (2, True)


@pytest.mark.parametrize("place", ["1", "300", "(SELECT max(number) FROM records)"])
def test_a_removed_record(sarbench, one_band, place):
    number = ask(one_band, f"SELECT {place}")
    tamper(one_band, f"DELETE FROM records WHERE number = {number}")
    assert verified(sarbench, one_band) == (1, False, False, number)


@pytest.mark.parametrize(
    "kept", [lambda size: size // 2, lambda size: size - 4096, lambda size: size - 1, lambda size: 200]
)
def test_a_truncated_file(sarbench, one_band, kept):
    os.truncate(one_band, kept(one_band.stat().st_size))
    assert verified(sarbench, one_band)[:3] == (1, False, False)
    assert sarbench("show", one_band).status == 2


def test_a_forger_who_mends_the_chain_is_caught_by_the_readings_and_both_results_are_given(sarbench, finished):
    number = ask(finished, "SELECT number FROM records WHERE kind = 'finished' LIMIT 1 OFFSET 3")
    true_10g = ask(finished, f"SELECT json_extract(body, '$.result.sar_10g') FROM records WHERE number = {number}")
    tamper(
        finished,
        f"UPDATE records SET body = json_set(body, '$.result.sar_10g', 0.1) WHERE number = {number}",
        rechain=True,
    )
    assert verified(sarbench, finished) == (1, True, False, number)
    assert f"it gives 0.1000 W/kg, and its readings {true_10g:.4f}" in sarbench("verify", finished).out


def test_a_result_that_an_earlier_version_issued_differently_is_shown_beside_the_present_one(sarbench, one_band):
    changed = "json_set(body, '$.reported_sar_10g', 0.5, '$.software_version', '0.0.1')"
    tamper(
        one_band, f"UPDATE records SET body = {changed} WHERE number = (SELECT max(number) FROM records)", rechain=True
    )
    shown = sarbench("show", one_band, "--json").json
    both = "As issued by version 0.0.1: Complies, 0.500 W/kg. "
    both += f"By this version: Complies, {shown['current_sar_10g']:.3f} W/kg."
    assert (shown["reported_sar_10g"], shown["warnings"]) == (0.5, [both])
    assert both in sarbench("verify", one_band).out


def test_approval_closes_a_session_and_rejection_does_not(sarbench, one_band):
    assert sarbench("approve", one_band, "--name", "S", "--reject").status == 2
    assert sarbench("approve", one_band, "--name", "S", "--reject", "--comment", "Repeat the tilt.").status == 0
    assert sarbench("run", "--session", one_band, "--resume", "--json").json["approval"] == "rejected"
    digest = sarbench("approve", one_band, "--name", "監督者", "--json").json["digest"]
    assert digest == ask(one_band, "SELECT lower(hex(digest)) FROM head")
    assert sarbench("verify", one_band, "--json").json["digest"] == digest
    for command in (["run", "--session", one_band, "--resume"], ["approve", one_band, "--name", "T"]):
        assert "approved by 監督者, and is closed" in sarbench(*command).err
    assert verified(sarbench, one_band) == (0, True, True, None)


def test_the_list_marks_damaged_files_and_reads_a_session_that_is_being_written(finished):
    folder = finished.parent
    (folder / "empty.sar").touch()
    (folder / "text.sar").write_text("not a session" * 20)
    (folder / "cut.sar").write_bytes(finished.read_bytes()[:50_000])
    (folder / "folder.sar").mkdir()
    with Journal.reopen(shutil.copy(finished, folder / "live.sar"), VirtualClock()) as journal:
        journal.append(RunEvent(event="resumed"))
        found = {each.path.stem: each for each in summarise_folder(folder)}
    assert {name for name, each in found.items() if each.damage} == {"empty", "text", "cut", "folder"}
    for each in (found["test"], found["live"]):
        assert (each.device, each.operator, each.verdict, each.simulated) == (DEVICE, OPERATOR, "complies", True)
    assert found["test"].reported_sar_10g == found["live"].reported_sar_10g


def test_trends(finished):
    trends = trends_of(summarise_folder(finished.parent))
    assert [round(value, 1) for _, value in trends.conductivity["Head liquid (simulated)"]] == [-1.2, -0.9, -0.9]
    assert sorted(trends.system) == ["835 MHz (simulated)", "900 MHz (simulated)"]


def test_what_if(finished):
    before = finished.read_bytes()
    with SessionReader.open(finished) as reader:
        recorded = Assessment(reader.history)
        probe = recorded.bench.probe

        def what_if(**changes):
            found = rework(reader.history, reader.details, Changes(**changes))
            return found.verdict, found.reported_sar_10g / recorded.reported_sar_10g

        assert what_if() == ("complies", 1)
        less_sensitive = probe.model_copy(update={"norm_uv": tuple(norm / 1.05 for norm in probe.norm_uv)})
        assert what_if(probe=less_sensitive) == ("complies", pytest.approx(1.05, abs=1e-4))
        saltier = {"Head liquid": lambda rows: tuple((f, e, s * 1.03) for f, e, s in rows)}
        assert what_if(liquids=saltier) == ("complies", pytest.approx(1.03, abs=1e-4))
        assert what_if(budget=(BudgetRow(component="all", tolerance_percent=25, distribution="normal"),))[
            1
        ] == pytest.approx(1.2, abs=1e-3)
        # The original edition has no multi-band clause.
        assert what_if(edition="original")[1] == max(o.sar_10g for o in recorded.singles) / recorded.reported_sar_10g
    assert finished.read_bytes() == before


def test_the_digest_of_a_session_that_ends_with_a_photograph_covers_the_picture(one_band):
    with Journal.reopen(one_band, VirtualClock()) as journal:
        attach_photograph(journal, Photograph(b"picture", "front.jpg", "0" * 64), "device", "Front")
        assert journal.records_after(journal.digest_at(journal.history.log[-1].number)) == 0
