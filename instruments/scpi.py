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
_MOST_STALE_LINES = 8
_MOST_QUEUED_ERRORS = 32


class Scpi:
    def __init__(self, wire: Wire) -> None:
        self.wire = wire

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
            reply = self.choice("SYST:ERR?", r"[+-]?\d+\s*,\s*\".*", timeout_s)
            if int(reply.partition(",")[0]) == 0:
                break
            found.append(reply)
        return found

    def configure(self, *commands: str, timeout_s: float = TIMEOUT_S) -> None:
        self.write(*commands)
        if errors := self.errors(timeout_s):
            raise InstrumentError(
                self.wire.role,
                tr("It refused a setting: {errors}.", errors="; ".join(errors[:3])),
                tr("Compare its settings in the bench file with its options; the wire log has the commands."),
            )

    def _reply(self, command: str, timeout_s: float) -> str:
        with self.closing_on_failure():
            reply = self.wire.read_until("\n", timeout_s)
            if reply is None:
                raise self.wire.silent(command)
        return reply


class ScpiDriver:
    def __init__(self, wire: Wire) -> None:
        self.scpi = Scpi(wire)

    @property
    def connected(self) -> bool:
        return self.scpi.wire.is_open

    def close(self) -> None:
        self.scpi.wire.close()
