"""Copying a session, even while a test is writing it."""

import filecmp
import shutil
import sqlite3
import tempfile
from contextlib import closing
from pathlib import Path

from app.files.atomic import replacing
from app.files.text import FileError, about_file
from app.session import database
from app.session.chain import first_break
from compliance.basics.errors import InputError
from resources.text import tr

# SQLite and the journal's lock take files with these endings for their own, and delete them.
_COMPANIONS = ("-journal", "-wal", "-shm", ".lock")


def save_copy(session: Path, target: Path) -> tuple[int, str]:
    """The session as of its last commit, whole or not at all. Returns its count of records, and their digest."""
    _require_free(target)
    # By way of a local file, so that a slow target never keeps the test waiting.
    with about_file(Path(tempfile.gettempdir())), tempfile.TemporaryDirectory() as folder:
        snapshot = Path(folder, "session")
        count, digest = _take_snapshot(session, snapshot)
        if broken := first_break(snapshot):
            raise FileError(f"{session}: {broken.cause}")
        with replacing(target) as draft:
            shutil.copyfile(snapshot, draft)
            if not filecmp.cmp(snapshot, draft, shallow=False):
                raise InputError(tr("The copy does not read back as it was written. Try another disk."))
            _require_free(target)
    return count, digest


def _take_snapshot(session: Path, snapshot: Path) -> tuple[int, str]:
    with (
        database.reading(session),
        closing(database.connect_to_read(session)) as source,
        closing(sqlite3.connect(snapshot)) as copy,
    ):
        copy.execute("PRAGMA synchronous = OFF")
        # One read for all of it: a backup in steps starts again at each of the writer's commits.
        source.execute("BEGIN")
        head = source.execute("SELECT number, lower(hex(digest)) FROM head").fetchone()
        try:
            source.backup(copy)
        except sqlite3.Error as error:
            if error.sqlite_errorname not in ("SQLITE_FULL", "SQLITE_IOERR_WRITE"):
                raise
            raise FileError(f"{snapshot.parent}: " + tr("The disk is full, or the file may not grow.")) from error
    return head or (0, "")


def _require_free(target: Path) -> None:
    with about_file(target):
        if target.exists():
            raise InputError(tr("This exists already, and a copy never replaces anything. Choose another name."))
        # A journal that an earlier file of this name left behind would be played into the copy.
        if target.name.lower().endswith(_COMPANIONS) or Path(f"{target}-journal").exists():
            raise InputError(tr("This name belongs to a session's working files. Choose another name."))
