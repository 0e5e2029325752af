"""Reading a session's journal."""

import sqlite3
import threading
from functools import cache
from pathlib import Path
from typing import Self

from pydantic import TypeAdapter, ValidationError

from app.session import database
from compliance.facts.records import Entry, Record
from compliance.history.index import History
from compliance.measurement.attempt import Measurement
from compliance.measurement.scan import Scan
from resources.text import tr


@cache
def _records() -> TypeAdapter[Record]:
    return TypeAdapter(Record)


def parse_entry(number: int, time_s: float, scope: int | None, body: str) -> Entry[Record]:
    try:
        return Entry(number, float(time_s), _records().validate_json(body), scope)
    except (ValidationError, ValueError, TypeError) as error:
        raise database.DamagedSessionError(tr("Record {number} cannot be read.", number=number)) from error


class SessionReader:
    """The log is read at once; a measurement's readings only when they are asked for. Any thread may use it."""

    def __init__(self, path: Path, connection: sqlite3.Connection) -> None:
        self.path = path
        self._connection = connection
        self._lock = threading.RLock()
        self._log: list[Entry[Record]] = []
        self._history = History(())
        try:
            self.refresh()
        except BaseException:
            connection.close()
            raise

    @classmethod
    def open(cls, path: Path) -> "SessionReader":
        with database.reading(path):
            return SessionReader(path, database.connect_to_read(path))

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        with self._lock:
            self._connection.close()

    def refresh(self) -> bool:
        """Take in what another program has added; True if there was anything."""
        with self._lock:
            added = self._entries("scope IS NULL AND number > ?", self._log[-1].number if self._log else 0)
            self._log.extend(added)
        return bool(added)

    @property
    def history(self) -> History:
        # No lock: the window asks for this while the procedure waits for the disk.
        log, history = tuple(self._log), self._history
        if len(history.log) != len(log) or (log and history.log[-1] is not log[-1]):
            with database.reading(self.path):
                history = self._history = History(log, history)
        return history

    def details(self, measurement: int) -> list[Entry[Record]]:
        """A measurement's passes and readings, in order."""
        return self._entries("scope = ?", measurement)

    def last_record(self) -> int:
        """Readings count too."""
        with database.reading(self.path), self._lock:
            return int(self._connection.execute("SELECT max(number) FROM records").fetchone()[0] or 0)

    def digest_at(self, number: int) -> str:
        """It stands for that record and for all before it; for a photograph, also for the picture that follows."""
        query = """SELECT lower(hex(digest)) FROM records
            WHERE number = :at OR (number = :at + 1 AND kind = 'picture') ORDER BY number DESC"""
        with database.reading(self.path), self._lock:
            return str(self._connection.execute(query, {"at": number}).fetchone()[0])

    def records_after(self, digest: str) -> int | None:
        """How many follow the one whose digest begins so; None if none has it."""
        query = "SELECT (SELECT max(number) FROM records) - number FROM records WHERE lower(hex(digest)) LIKE ?"
        with database.reading(self.path), self._lock:
            found = self._connection.execute(query, (f"{digest}%",)).fetchone()
        return int(found[0]) if found else None

    def scan(self, measurement: Measurement) -> Scan:
        return self.history.scan_of(measurement, self.details)

    def _entries(self, where: str, value: int) -> list[Entry[Record]]:
        query = f"SELECT number, time_s, scope, body FROM records WHERE {where} ORDER BY number"
        with database.reading(self.path):
            with self._lock:
                rows = self._connection.execute(query, (value,)).fetchall()
            return [parse_entry(*row) for row in rows]
