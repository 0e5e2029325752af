"""Writing a session's journal: append-only, durable, and by one program at a time."""

import sqlite3
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from filelock import FileLock, Timeout

from app.files.text import FileError, about_file
from app.session import database
from app.session.reader import SessionReader
from compliance.basics.errors import InputError
from compliance.facts.base import FORMAT_VERSION
from compliance.facts.records import (
    ClockRead,
    Entry,
    Illustrating,
    PhotographAttached,
    PhotographStored,
    Record,
    ReviewSigned,
    RulesRecorded,
    RunEvent,
    ShellTouched,
    VerdictIssued,
)
from compliance.history.index import CLOCK_SLACK_S
from compliance.rules.version import rules_in_force
from instruments.clock import Clock
from resources.text import tr

_GROUPED_COMMIT_S = 0.25
# Their times date nothing that a result rests on, and a supervisor's computer may have a clock of its own.
_UNDATED = (ReviewSigned, VerdictIssued, RunEvent)


class SessionWriteError(FileError):
    """Nothing more can be recorded, so nothing more may be measured."""


class Journal(SessionReader):
    def __init__(self, path: Path, clock: Clock, release: ExitStack, to_correct: bool) -> None:
        super().__init__(path, database.connect_to_write(path))
        self.listeners: list[Callable[[Entry[Record]], None]] = []
        # Only for a simulator that runs flat out, whose readings cost nothing to take again.
        self.group_commits = False
        self._release = release
        self._committed_s = time.monotonic()
        self._together = False
        self._number, self._digest, self.last_time_s = 0, b"", 0.0
        try:
            self._load_head()
            if not to_correct:
                self.require_open()
            self.clock = clock
            self._clock_seen: tuple[Clock, float, float] | None = None
            self._clock_recorded = False
            self.use_clock(clock)
        except BaseException:
            self._connection.close()
            raise

    @classmethod
    def create(cls, path: Path, clock: Clock) -> "Journal":
        with about_file(path):
            try:
                path.touch(exist_ok=False)
            except FileExistsError:
                raise InputError(tr("The file exists already, and sessions are never overwritten.")) from None
        return cls.reopen(path, clock)

    @classmethod
    def reopen(cls, path: Path, clock: Clock, to_correct: bool = False) -> "Journal":
        """`to_correct` opens even an approved session, which then takes nothing but `append_revision`."""
        with database.reading(path), ExitStack() as release:
            # Beside the file, since a lock on it would clash with SQLite's own. It dies with the process.
            lock_path = Path(f"{path.resolve(strict=True)}.lock")
            lock = FileLock(lock_path, thread_local=False)
            try:
                lock.acquire(blocking=False)
            except Timeout:
                raise InputError(tr("Another program is writing to this session. It can still be reviewed.")) from None
            release.callback(lock.release)
            release.callback(_remove_if_possible, lock_path)
            journal = cls(path, clock, release, to_correct)
            journal._release = release.pop_all()
        return journal

    def use_clock(self, clock: Clock) -> None:
        """A virtual one goes on from the last record, unless the computer's own has been set back since."""
        self.clock, read = clock, self.history.latest(ClockRead)
        computer_was_s = read.computer_s if read else self._log[0].time_s if self._log else 0
        if clock.computer_s() >= computer_was_s - CLOCK_SLACK_S:
            clock.skip_to(self.last_time_s)

    def notice_clock(self) -> bool:
        """Records it, and says so, if the clock has been set back. No earlier check can be dated after that."""
        with self._lock:
            now_s, ticks_s = self.clock.now_s(), self.clock.ticks_s()
            due_s = self.last_time_s
            if self._clock_seen is not None and self._clock_seen[0] is self.clock:
                # Also when it is set back by less than the program has been idle.
                due_s = max(due_s, self._clock_seen[1] + ticks_s - self._clock_seen[2])
            self._clock_seen = self.clock, now_s, ticks_s
            if now_s >= due_s - CLOCK_SLACK_S:
                return False
            with self.together():
                self._record_rules()
                self.last_time_s, self._clock_recorded = 0.0, True
                self._write(ClockRead(computer_s=self.clock.computer_s(), set_back_s=round(due_s - now_s, 3)))
            return True

    def append(self, record: Record, scope: int | None = None) -> Entry[Record]:
        """On disk when this returns."""
        with self._lock:
            self.require_open()
            entry = self._append(record, scope)
        for listener in self.listeners:
            listener(entry)
        return entry

    def append_revision(self, revision: Sequence[Record]) -> None:
        """A correction can follow even an approval, and voids it."""
        with self.together():
            for record in revision:
                self._append(record)

    def append_photograph(self, attached: PhotographAttached, picture: PhotographStored) -> None:
        """Also while a test is running."""
        with self._lock:
            self.require_open()
            if not self._together:
                with self._writing():
                    # Or a failure here would take a simulator's waiting readings with it.
                    self._commit()
            with self.together():
                self._append(picture, self._append(attached).number)

    def _append(self, record: Record, scope: int | None = None) -> Entry[Record]:
        if isinstance(record, Illustrating):
            self._raise_format()
            return self._write(record, scope)
        if scope is None and not isinstance(record, ReviewSigned | RunEvent):
            self._record_rules()
        if not isinstance(record, _UNDATED):
            if not self._clock_recorded:
                self._clock_recorded = True
                if not self.notice_clock():
                    self._write(ClockRead(computer_s=self.clock.computer_s()), commit=False)
            self.notice_clock()
        under_way = scope or isinstance(record, ShellTouched)
        may_wait = self.group_commits and under_way and time.monotonic() - self._committed_s < _GROUPED_COMMIT_S
        return self._write(record, scope, commit=not may_wait)

    def _record_rules(self) -> None:
        """With the first record of this version. A session of format 1 becomes one of format 2 here."""
        if self.history.latest(RulesRecorded) != rules_in_force():
            self._write(rules_in_force(), commit=False)
            self._raise_format()

    def _raise_format(self) -> None:
        with self._writing():
            if not self._connection.in_transaction:
                self._connection.execute("BEGIN IMMEDIATE")
            self._connection.execute(f"PRAGMA user_version = {FORMAT_VERSION}")

    def _write(self, record: Record, scope: int | None = None, commit: bool = True) -> Entry[Record]:
        with self._writing():
            entry = Entry(self._number + 1, max(round(self.clock.now_s(), 3), self.last_time_s), record, scope)
            row = (entry.number, entry.time_s, scope, record.kind, record.model_dump_json())
            digest = database.chain_digest(self._digest, *row)
            if not self._connection.in_transaction:
                self._connection.execute("BEGIN IMMEDIATE")
            self._connection.execute("INSERT INTO records VALUES (?, ?, ?, ?, ?, ?)", (*row, digest))
            self._number, self.last_time_s, self._digest = entry.number, entry.time_s, digest
            if commit and not self._together:
                self._commit()
            if scope is None:
                self._log.append(entry)
        return entry

    @contextmanager
    def together(self) -> Iterator[None]:
        """Records that make sense only as a whole reach the disk in one step."""
        with self._lock:
            outer, self._together = self._together, True
            try:
                yield
            except BaseException:
                self._roll_back()
                raise
            finally:
                self._together = outer
            if not outer:
                with self._writing():
                    self._commit()

    def close(self) -> None:
        with self._lock:
            with suppress(sqlite3.Error):
                self._commit()
                self._connection.execute("PRAGMA journal_mode = DELETE")
            super().close()
            self._release.close()

    def require_open(self) -> None:
        last = self._log[-1].record if self._log else None
        if isinstance(last, ReviewSigned) and last.decision == "approved":
            raise InputError(tr("This session was approved by {name}, and is closed.", name=last.name))

    def _commit(self) -> None:
        if self._connection.in_transaction:
            self._connection.execute("UPDATE head SET number = ?, digest = ?", (self._number, self._digest))
            self._connection.execute("COMMIT")
        self._committed_s = time.monotonic()

    @contextmanager
    def _writing(self) -> Iterator[None]:
        try:
            yield
        except sqlite3.Error as error:
            self._roll_back()
            full = error.sqlite_errorname in ("SQLITE_FULL", "SQLITE_IOERR_WRITE")
            cause = tr("The disk is full, or the file may not grow.") if full else f"{error}."
            cure = tr("The run has stopped, and all that was recorded is safe. Clear the cause, then continue it.")
            raise SessionWriteError(f"{self.path}: {cause} {cure}") from error

    def _roll_back(self) -> None:
        self._clock_recorded = False
        with suppress(sqlite3.Error):
            self._connection.rollback()
            self._load_head()
            self._log = [entry for entry in self._log if entry.number <= self._number]

    def _load_head(self) -> None:
        last = self._connection.execute("SELECT number, digest, time_s FROM records ORDER BY number DESC LIMIT 1")
        self._number, self._digest, self.last_time_s = last.fetchone() or (0, b"", 0.0)
        if self._connection.execute("SELECT number, digest FROM head").fetchall() != [(self._number, self._digest)]:
            raise database.DamagedSessionError(tr("The session's last records are missing or changed."))


def _remove_if_possible(path: Path) -> None:
    with suppress(OSError):
        path.unlink()
