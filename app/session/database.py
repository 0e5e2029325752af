"""The session's SQLite file: its layout, and opening it safely."""

import hashlib
import os
import shutil
import sqlite3
import tempfile
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path, PurePath
from urllib.parse import quote

from app.files.text import about_file
from compliance.basics.errors import InputError
from compliance.facts.base import FORMAT_VERSION
from resources.text import tr

_APPLICATION_ID = int.from_bytes(b"SARB")
_BUSY_TIMEOUT_S = 20.0
_HEADER_BYTES = 100
_SCHEMA = (
    f"PRAGMA application_id = {_APPLICATION_ID}",
    f"PRAGMA user_version = {FORMAT_VERSION}",
    """CREATE TABLE records (
        number INTEGER PRIMARY KEY, time_s REAL NOT NULL, scope INTEGER, kind TEXT NOT NULL,
        body TEXT NOT NULL, digest BLOB NOT NULL)""",
    "CREATE INDEX records_by_scope ON records (scope, kind)",
    # The chain alone would not show that its last links are gone.
    "CREATE TABLE head (number INTEGER NOT NULL, digest BLOB NOT NULL)",
    "INSERT INTO head VALUES (0, x'')",
    "CREATE TRIGGER no_update BEFORE UPDATE ON records BEGIN SELECT RAISE(ABORT, 'records are append-only'); END",
    "CREATE TRIGGER no_delete BEFORE DELETE ON records BEGIN SELECT RAISE(ABORT, 'records are append-only'); END",
)


class DamagedSessionError(InputError):
    """It is a session, but cannot be read whole."""


class EmptySessionError(InputError):
    """Its writer died before the first commit."""


def chain_digest(previous: bytes, number: int, time_s: float, scope: int | None, kind: str, body: str) -> bytes:
    return hashlib.sha256(previous + f"{number}|{time_s!r}|{scope}|{kind}|{body}".encode()).digest()


@contextmanager
def reading(path: Path) -> Iterator[None]:
    with about_file(path):
        try:
            yield
        except sqlite3.Error as error:
            if getattr(error, "sqlite_errorname", "").startswith(("SQLITE_BUSY", "SQLITE_IOERR")):
                cause = tr(
                    "It cannot be read just now ({error}). Another program may hold it, or its drive may be gone.",
                    error=error,
                )
                raise InputError(cause) from error
            raise DamagedSessionError(tr("The session is damaged or cut short ({error}).", error=error)) from error


def connect_to_read(path: Path) -> sqlite3.Connection:
    """Changes nothing on disk, and works while another program is writing."""
    _check_is_file(path)
    connection = _connect(uri_of(path.resolve(), "ro"))
    try:
        try:
            _check_format(connection)
        except sqlite3.OperationalError as error:
            if not error.sqlite_errorname.startswith(("SQLITE_READONLY", "SQLITE_CANTOPEN")):
                raise
            connection.close()
            connection = _recovered_copy(path)
            _check_format(connection)
    except BaseException:
        connection.close()
        raise
    return connection


def connect_to_write(path: Path) -> sqlite3.Connection:
    """For an empty file, the connection is left in a transaction that lays the tables out."""
    _check_is_file(path)
    connection = _connect(uri_of(path.resolve(), "rw"))
    try:
        # A rollback journal: WAL needs shared memory, which computers on a network share do not have in common.
        statements = ["PRAGMA synchronous = FULL", "PRAGMA fullfsync = ON", "PRAGMA journal_mode = TRUNCATE"]
        try:
            _check_format(connection)
        except EmptySessionError:
            statements += ["BEGIN IMMEDIATE", *_SCHEMA]
        for statement in statements:
            connection.execute(statement)
    except BaseException:
        connection.close()
        raise
    return connection


def uri_of(path: PurePath, mode: str) -> str:
    """Escaped whole, so that SQLite gets the system's own spelling. It refuses the host that `as_uri` gives a share."""
    return f"file:{quote(os.fsencode(path), safe='')}?mode={mode}"


def _connect(uri: str) -> sqlite3.Connection:
    return sqlite3.connect(uri, uri=True, timeout=_BUSY_TIMEOUT_S, isolation_level=None, check_same_thread=False)


def _check_is_file(path: Path) -> None:
    # SQLite takes a file of a few bytes for an empty database, and would write over it.
    if path.is_dir() or 0 < path.stat().st_size < _HEADER_BYTES:
        raise _not_a_session()


def _not_a_session() -> InputError:
    return InputError(tr("This is not a sarbench session."))


def _check_format(connection: sqlite3.Connection) -> None:
    try:
        application_id = connection.execute("PRAGMA application_id").fetchone()[0]
    except sqlite3.DatabaseError as error:
        if error.sqlite_errorname == "SQLITE_NOTADB":
            raise _not_a_session() from error
        raise
    if application_id != _APPLICATION_ID:
        empty = not connection.execute("PRAGMA page_count").fetchone()[0]
        raise EmptySessionError(tr("The file is empty.")) if empty else _not_a_session()
    if connection.execute("PRAGMA user_version").fetchone()[0] > FORMAT_VERSION:
        raise InputError(tr("It was written by a newer sarbench. Update this one."))


def _recovered_copy(path: Path) -> sqlite3.Connection:
    """A writer died in mid-commit. Rolling that back changes the file, so it is done on a copy."""
    with tempfile.TemporaryDirectory() as folder:
        copy = Path(folder, "session")
        shutil.copyfile(path, copy)
        shutil.copyfile(f"{path.resolve()}-journal", f"{copy}-journal")
        memory = _connect("file::memory:")
        with closing(sqlite3.connect(copy)) as recovered:
            recovered.backup(memory)
    return memory
