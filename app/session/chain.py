"""Checking that a session's records are the ones that were written."""

import sqlite3
from collections.abc import Iterator
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from app.files.text import FileError
from app.session import database
from resources.text import tr

# Short reads, so that a station that is still writing is never kept waiting.
_ROWS_AT_ONCE = 2000


@dataclass(frozen=True)
class Break:
    # None where the damage is to the file rather than to one record.
    record: int | None
    cause: str


def first_break(path: Path) -> Break | None:
    try:
        with database.reading(path), closing(database.connect_to_read(path)) as connection:
            return _broken_link(connection) or _damage(connection, path)
    except FileError as error:
        if isinstance(error.__cause__, database.DamagedSessionError):
            return Break(None, str(error.__cause__))
        raise


def require_intact(path: Path) -> None:
    if found := first_break(path):
        raise FileError(f"{path}: {found.cause}")


def _broken_link(connection: sqlite3.Connection) -> Break | None:
    heads = connection.execute("SELECT number, digest, (SELECT max(number) FROM records) FROM head").fetchall()
    last_number, last_digest, highest = heads[0] if len(heads) == 1 else (None, None, 2**62)
    expected, previous = 1, b""
    for number, time_s, scope, kind, body, digest in _rows(connection, highest or 0):
        if number != expected:
            return Break(expected, tr("Record {number} is missing.", number=expected))
        if digest != database.chain_digest(previous, number, time_s, scope, kind, body):
            return Break(number, tr("Record {number} ({kind}) has been changed.", number=number, kind=str(kind)[:20]))
        expected, previous = number + 1, digest
    if (last_number, last_digest) != (expected - 1, previous):
        return Break(
            expected, tr("The records end at {number}, which is not where the session ended.", number=expected - 1)
        )
    return None


def _rows(connection: sqlite3.Connection, highest: int) -> Iterator[tuple[Any, ...]]:
    connection.text_factory = lambda data: data.decode(errors="replace")
    query = "SELECT number, time_s, scope, kind, body, digest FROM records WHERE number > ? AND number <= ? LIMIT ?"
    after = -(2**62)
    while rows := connection.execute(query, (after, highest, _ROWS_AT_ONCE)).fetchall():
        yield from rows
        after = rows[-1][0]


def _damage(connection: sqlite3.Connection, path: Path) -> Break | None:
    """Records are found through an index, which the chain does not cover."""
    page_size = connection.execute("PRAGMA page_size").fetchone()[0]
    verdict = connection.execute("PRAGMA integrity_check(1)").fetchone()[0]
    if verdict != "ok" or path.stat().st_size % page_size:
        return Break(
            None, tr("The session is damaged or cut short ({error}).", error=verdict.replace("ok", "size")[:80])
        )
    return None
