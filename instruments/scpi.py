"""The conversation that all SCPI instruments share."""

import re
from collections.abc import Iterator
from contextlib import contextmanager

from instruments.errors import InstrumentError
from instruments.wire import Wire
from resources.text import tr

TIMEOUT_S = 3.0
# SCPI writes infinity as 9.9E37 and not-a-number as 9.91E37.
OVERLOAD = 9e37
_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?")
_IDENTITY = re.compile(r"[A-Za-z][^,]*,[^,]+,[^,]*,.*")
_ERROR = re.compile(r"[+-]?\d+\s*,\s*\".*")
# An instrument that needs longer for a query that it may not know is still heard: see `ask`.
_BRIEF_TIMEOUT_S = 0.25
_RESET_TIMEOUT_S = 20.0
_INTERRUPTED = "-410"
_MOST_STALE_LINES = 8
_MOST_QUEUED_ERRORS = 32


def number_or_none(text: str) -> float | None:
    return float(text) if _NUMBER.fullmatch(text) else None


class Scpi:
    def __init__(self, wire: Wire) -> None:
        self.wire = wire
        self._unanswered: set[str] = set()

    @contextmanager
    def closing_on_failure(self) -> Iterator[None]:
        """A reply may still be on its way, or a set-up be half done: only a new connection can be trusted."""
        try:
            yield
        except BaseException:
            self.wire.close()
            raise

    def connect(self, models: str = "") -> str:
        """Open afresh and return the identity, which must match the pattern `models`."""
        self.wire.open()
        self._unanswered.clear()
        with self.closing_on_failure():
            identity = self.query("*IDN?")
            # Reopening does not empty a serial instrument's buffer; reading up to the identity does.
            for _ in range(_MOST_STALE_LINES):
                if _IDENTITY.fullmatch(identity):
                    break
                identity = self._reply("*IDN?", TIMEOUT_S)
            if not (_IDENTITY.fullmatch(identity) and re.search(models, identity, re.IGNORECASE)):
                raise InstrumentError(
                    self.wire.role,
                    tr("It calls itself “{identity}”, which this driver does not know.", identity=identity[:80]),
                    tr("Check its address and the choice of driver."),
                )
            self.write("*CLS")
        return identity

    def write(self, *commands: str) -> None:
        for command in commands:
            self.wire.write(command + "\n")

    def query(self, command: str, timeout_s: float = TIMEOUT_S) -> str:
        self.write(command)
        return self._reply(command, timeout_s)

    def ask(self, command: str) -> str | None:
        """A query that the instrument may not know. None if it has no answer; it is then not put again."""
        if command in self._unanswered:
            return None
        self.write(command)
        with self.closing_on_failure():
            reply = self.wire.read_until("\n", _BRIEF_TIMEOUT_S)
            if reply is None and (reply := self._late_reply(command)) is None:
                self._unanswered.add(command)
        return reply

    def choice(self, command: str, pattern: str, timeout_s: float = TIMEOUT_S) -> str:
        """A reply that must have the given form."""
        reply = self.query(command, timeout_s)
        if not re.fullmatch(pattern, reply):
            self.wire.close()
            raise self.wire.garbled(reply)
        return reply

    def numbers(self, command: str, count: int, timeout_s: float = TIMEOUT_S) -> list[float]:
        reply = self.query(command, timeout_s)
        cells = [cell.strip() for cell in reply.split(",")]
        if len(cells) != count or not all(_NUMBER.fullmatch(cell) for cell in cells):
            self.wire.close()
            raise self.wire.garbled(reply)
        return [float(cell) for cell in cells]

    def await_reply(
        self, command: str, pattern: str, wanted: tuple[str, ...], timeout_s: float, cause_and_cure: tuple[str, str]
    ) -> str:
        deadline_s = self.wire.clock.ticks_s() + timeout_s
        while (reply := self.choice(command, pattern)) not in wanted:
            if self.wire.clock.ticks_s() > deadline_s:
                raise InstrumentError(self.wire.role, *cause_and_cure)
            self.wire.wait(0.25)
        return reply

    def errors(self, timeout_s: float = TIMEOUT_S) -> list[str]:
        """Empty the error queue: a bad command gets no other answer."""
        found: list[str] = []
        while len(found) < _MOST_QUEUED_ERRORS:
            reply = self.choice("SYST:ERR?", _ERROR.pattern, timeout_s)
            if int(reply.partition(",")[0]) == 0:
                break
            found.append(reply)
        return found

    def attempt(self, *commands: str, timeout_s: float = TIMEOUT_S) -> list[str]:
        """The errors that these commands earn."""
        self.write(*commands)
        return self.errors(timeout_s)

    def configure(self, *commands: str, timeout_s: float = TIMEOUT_S) -> None:
        if errors := self.attempt(*commands, timeout_s=timeout_s):
            raise self.refused(errors)

    def reset(self) -> None:
        """Clears what a driver has no command for. It may be refused, so all that matters is also set by name."""
        self.attempt("*RST", timeout_s=_RESET_TIMEOUT_S)

    def refused(self, errors: list[str]) -> InstrumentError:
        return InstrumentError(
            self.wire.role,
            tr("It refused a setting: {errors}.", errors="; ".join(errors[:3])),
            tr("Compare its settings in the bench file with its options; the wire log has the commands."),
        )

    def _late_reply(self, command: str) -> str | None:
        """The error queue always answers, and in turn: what comes ahead of its answer belongs to `command`."""
        late, entry = None, self.query("SYST:ERR?")
        if not _ERROR.fullmatch(entry):
            late, entry = entry, self._reply("SYST:ERR?", TIMEOUT_S)
        if not _ERROR.fullmatch(entry):
            raise self.wire.garbled(entry)
        errors = [entry, *self.errors()] if int(entry.partition(",")[0]) else []
        # On GPIB, USB and VXI-11, a new query discards an answer that has not been fetched.
        if late is None and any(error.startswith(_INTERRUPTED) for error in errors):
            return self.query(command)
        return late

    def _reply(self, command: str, timeout_s: float) -> str:
        # As `closing_on_failure`, which costs too much for every reading.
        try:
            reply = self.wire.read_until("\n", timeout_s)
            if reply is None:
                raise self.wire.silent(command)
        except BaseException:
            self.wire.close()
            raise
        return reply


class ScpiDriver:
    def __init__(self, wire: Wire) -> None:
        self.scpi = Scpi(wire)

    @property
    def connected(self) -> bool:
        return self.scpi.wire.is_open

    def close(self) -> None:
        self.scpi.wire.close()
