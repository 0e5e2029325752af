import os
import sqlite3
import subprocess
import sys

import pytest

from app.session.journal import Journal, SessionWriteError
from app.session.reader import SessionReader
from compliance.basics.errors import InputError
from compliance.facts.records import RoomRecorded, RunEvent
from compliance.facts.simulated_lab import SimulatedLab
from instruments.clock import LabClock, VirtualClock


@pytest.fixture
def path(tmp_path):
    return tmp_path / "試験 #1?.sar" if os.name != "nt" else tmp_path / "試験 #1.sar"


def note(text):
    return RunEvent(event="fault", detail=text)


def notes(path):
    with SessionReader.open(path) as reader:
        return [entry.record.detail for entry in reader.history.log]


def test_each_record_can_be_read_by_others_at_once_and_one_file_is_left(path):
    with Journal.create(path, VirtualClock()) as journal:
        journal.append(note("a"))
        assert notes(path) == ["a"]
    assert list(path.parent.iterdir()) == [path]


def test_an_existing_file_is_never_overwritten(path):
    path.write_text("precious")
    with pytest.raises(InputError, match="never overwritten"):
        Journal.create(path, VirtualClock())
    with pytest.raises(InputError, match="not a sarbench session"):
        Journal.reopen(path, VirtualClock())
    assert path.read_text() == "precious"


@pytest.mark.parametrize("statement", ["UPDATE records SET body = ''", "DELETE FROM records"])
def test_records_are_append_only(path, statement):
    with Journal.create(path, VirtualClock()) as journal:
        journal.append(note("a"))
    with pytest.raises(sqlite3.IntegrityError, match="append-only"):
        sqlite3.connect(path).execute(statement)


def test_two_programs_cannot_write_to_one_session(path):
    script = (
        "import sys, pathlib; from app.session.journal import Journal; Journal.reopen(pathlib.Path(sys.argv[1]), None)"
    )
    with Journal.create(path, VirtualClock()) as journal:
        journal.append(note("a"))
        other = subprocess.run([sys.executable, "-c", script, path], capture_output=True, text=True)
    assert "Another program is writing" in other.stderr
    Journal.reopen(path, VirtualClock()).close()


def test_a_writer_that_dies_in_mid_commit_loses_only_that_and_reading_changes_nothing(path):
    with Journal.create(path, VirtualClock()) as journal:
        journal.append(note("kept"))
    script = """
import os, sqlite3, sys
c = sqlite3.connect(sys.argv[1], isolation_level=None)
c.executescript("PRAGMA cache_size = 1; BEGIN")
c.executemany("INSERT INTO records VALUES (?, 0, NULL, 'event', ?, x'')", [(n, "x" * 999) for n in range(2, 999)])
os._exit(9)
"""
    subprocess.run([sys.executable, "-c", script, path])
    before = {file: file.read_bytes() for file in path.parent.iterdir()}
    assert len(before) == 2
    assert notes(path) == ["kept"]
    assert {file: file.read_bytes() for file in path.parent.iterdir()} == before
    with Journal.reopen(path, VirtualClock()) as journal:
        journal.append(note("more"))
    assert notes(path) == ["kept", "more"]


def test_a_full_disk_is_named_and_the_session_goes_on_once_there_is_room(path):
    with Journal.create(path, VirtualClock()) as journal:
        journal.append(note("a"))
        journal._connection.execute("PRAGMA max_page_count = 1")
        with pytest.raises(SessionWriteError, match="disk is full"):
            journal.append(note("b" * 20_000))
        journal._connection.execute("PRAGMA max_page_count = 9999")
        assert journal.append(note("c")).number == 2
    assert notes(path) == ["a", "c"]


def test_time_never_runs_backwards(path):
    ahead = VirtualClock()
    ahead.sleep(9999)
    with Journal.create(path, ahead) as journal:
        first = journal.append(note("a"))
    with Journal.reopen(path, VirtualClock()) as journal:
        assert journal.append(note("b")).time_s == first.time_s


def test_a_newer_format_is_refused_by_name(path):
    with Journal.create(path, VirtualClock()) as journal:
        journal.append(note("a"))
    sqlite3.connect(path).execute("PRAGMA user_version = 99").connection.close()
    with pytest.raises(InputError, match="newer sarbench"):
        SessionReader.open(path)


def test_a_clock_set_back_by_less_than_the_program_was_idle_is_noticed_too(path):
    clock = LabClock()
    with Journal.create(path, clock) as journal:
        journal.append(RoomRecorded(room=SimulatedLab().room, by="T"))
        clock.sleep(30 * 3600)
        clock.error_s = -20 * 3600
        assert (journal.notice_clock(), journal.notice_clock()) == (True, False)
        assert journal.history.set_backs[0].record.set_back_s == pytest.approx(20 * 3600, abs=1)
