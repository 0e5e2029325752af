import errno
import shutil
import sqlite3
import sys
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import closing
from pathlib import Path, PureWindowsPath

import pytest

from app.session.chain import first_break
from app.session.copying import save_copy
from app.session.database import uri_of
from app.session.journal import Journal
from app.session.reader import SessionReader
from compliance.facts.records import RunEvent
from instruments.clock import VirtualClock
from tests.support.benches import after_readings, simulated, small_job

only_posix = pytest.mark.skipif(sys.platform == "win32", reason="these are not names of plain files on Windows")


@only_posix
@pytest.mark.parametrize(
    "name",
    [
        r"\\server\share\SAR 試験\a#1 100%41.sar",
        r"\\?\UNC\server\share\a.sar",
        r"\\?\C:\long\a.sar",
        r"\\server@SSL\c$\a&mode=ro.sar",
        r"Z:\a.sar",
    ],
)
def test_sqlite_is_handed_a_windows_path_as_windows_spells_it(name, tmp_path, monkeypatch):
    # Here the whole path is one file's name, which shows just what SQLite asks the system to open.
    monkeypatch.chdir(tmp_path)
    with closing(sqlite3.connect(uri_of(PureWindowsPath(name), "rwc"), uri=True)) as connection:
        connection.execute("CREATE TABLE t (x)")
    assert [each.name for each in tmp_path.iterdir()] == [name]


@only_posix
@pytest.mark.parametrize("name", ["a?mode=ro#b%2F 試験.sar", ":memory:", "\udce9.sar"])
def test_sessions_with_odd_names_are_written_read_and_copied(name, tmp_path):
    with Journal.create(tmp_path / name, VirtualClock()) as journal:
        journal.append(RunEvent(event="stopped"))
    save_copy(tmp_path / name, tmp_path / f"2{name}")
    with SessionReader.open(tmp_path / f"2{name}") as reader:
        assert [entry.record.event for entry in reader.history.log] == ["stopped"]


def test_every_copy_of_a_session_that_is_being_written_is_a_whole_beginning_of_it(tmp_path):
    copies = []
    with Journal.create(tmp_path / "s.sar", VirtualClock()) as journal, ThreadPoolExecutor() as threads:
        journal.append(RunEvent(event="stopped"))
        copying = threads.submit(
            lambda: copies.extend(save_copy(journal.path, tmp_path / f"{n}.sar") for n in range(8))
        )
        while not wait([copying], 0.005).done:
            journal.append(RunEvent(event="fault", detail="x" * 3000))
        copying.result()
        assert [journal.digest_at(count) for count, _ in copies] == [digest for _, digest in copies]
    assert [first_break(tmp_path / f"{n}.sar") for n in range(8)] == [None] * 8


def test_a_copy_from_mid_scan_verifies_and_can_be_continued(tmp_path, sarbench):
    job, copy, copied = small_job(), tmp_path / "copy.sar", []
    with simulated(tmp_path / "s.sar") as bench:
        bench.journal.group_commits = False
        after_readings(bench, 6, lambda: copied.append(sarbench("copy", tmp_path / "s.sar", "-o", copy, "--json")))
        after_readings(bench, 6, lambda: setattr(bench.journal, "group_commits", True))
        whole = bench.measure(job)
    assert sarbench("verify", copy, "--digest", copied[0].json["digest"]).status == 0
    with simulated(copy) as bench:
        assert sum(entry.record.kind == "reading" for entry in bench.journal.details(whole.number)) == 6
        assert bench.measure(job).result.sar_10g == pytest.approx(whole.result.sar_10g, rel=0.02)


def test_a_copy_replaces_nothing_and_keeps_clear_of_working_files(one_band, sarbench):
    folder, before = one_band.parent, one_band.read_bytes()
    (folder / "notes.txt").write_text("mine")
    (folder / "old.sar-journal").write_text("left behind")
    names = sorted(folder.iterdir())
    for target, cause in {
        one_band: "exists already",
        folder / "notes.txt": "exists already",
        folder: "exists already",
        folder / "old.sar": "working files",
        Path(f"{one_band}-journal"): "working files",
        folder / "absent" / "copy.sar": "no such file or folder",
    }.items():
        refused = sarbench("copy", one_band, "-o", target)
        assert (refused.status, f"{target}: " in refused.err, cause in refused.err) == (2, True, True)
    assert (sorted(folder.iterdir()), one_band.read_bytes()) == (names, before)


@pytest.mark.parametrize("mishap", ["altered", "full", "spoilt"])
def test_a_copy_that_would_not_verify_is_not_left_behind(one_band, sarbench, monkeypatch, mishap):
    def write_badly(source, target):
        target.write_bytes(source.read_bytes()[:-1] + b"?")
        if mishap == "full":
            raise OSError(errno.ENOSPC, "No space left on device")

    if mishap == "altered":
        one_band.write_bytes(one_band.read_bytes().replace(b'"reading"', b'"Reading"', 1))
    else:
        monkeypatch.setattr(shutil, "copyfile", write_badly)
    (folder := one_band.parent / "copies").mkdir()
    refused = sarbench("copy", one_band, "-o", folder / "copy.sar")
    cause = {"altered": "has been changed", "full": "No space left", "spoilt": "does not read back"}[mishap]
    assert (refused.status, cause in refused.err, list(folder.iterdir())) == (2, True, [])


def test_a_session_that_another_program_holds_is_not_called_damaged(one_band, sarbench, monkeypatch):
    monkeypatch.setattr("app.session.database._BUSY_TIMEOUT_S", 0.01)
    with closing(sqlite3.connect(one_band)) as holder:
        holder.execute("BEGIN EXCLUSIVE")
        refused = sarbench("copy", one_band, "-o", one_band.with_name("copy.sar"))
    assert (refused.status, "Another program may hold it" in refused.err) == (2, True)
