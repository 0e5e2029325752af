"""Commands and their acknowledgements on a Grbl link."""

from instruments import grbl_protocol as protocol
from instruments.grbl_protocol import Status
from instruments.wire import Wire

REPLY_TIMEOUT_S = 3.0
# A board's bootloader takes up to 2 s; boards with native USB send no greeting at all.
_GREETING_TIMEOUT_S = 2.5
_QUIET_S = 0.1
_POLL_S = 0.5
_STALL_TIMEOUT_S = 5.0
_LONGEST_MOVE_S = 1200.0
_MOST_CHATTER_LINES = 400


class GrblSession:
    """Any alarm, greeting or damaged line that comes unasked is a fault."""

    def __init__(self, wire: Wire) -> None:
        self.wire = wire
        self.greeting = ""
        self._work_offset: tuple[float, ...] | None = None

    def await_greeting(self) -> bool:
        """Discard everything up to the greeting and just after it: late acknowledgements, a blank EEPROM's dump."""
        self._work_offset = None
        deadline_s = self.wire.clock.ticks_s() + _GREETING_TIMEOUT_S
        while (line := self.wire.read_until("\n", deadline_s - self.wire.clock.ticks_s())) is not None:
            if found := protocol.GREETING.search(line):
                self.greeting = line[found.start() :].partition(" ['$'")[0]
                self.discard_chatter()
                return True
        return False

    def discard_chatter(self) -> None:
        for _ in range(_MOST_CHATTER_LINES):
            if self.wire.read_until("\n", _QUIET_S) is None:
                return

    def command(self, line: str, timeout_s: float = REPLY_TIMEOUT_S) -> list[str]:
        """Send a line, and return what came before its "ok"."""
        self.wire.write(line + "\n")
        deadline_s = self.wire.clock.ticks_s() + timeout_s
        replies: list[str] = []
        while (reply := self._line(deadline_s - self.wire.clock.ticks_s())) is not None:
            if self._acknowledges(line, reply):
                return replies
            replies.append(reply)
        raise self.wire.silent(line)

    def command_while_moving(self, line: str) -> list[str]:
        """The same, for a line that is answered only as the machine gets on: wait as long as it is seen to move."""
        self.wire.write(line + "\n")
        started_s = moved_s = self.wire.clock.ticks_s()
        position = report = ""
        replies: list[str] = []
        while (now_s := self.wire.clock.ticks_s()) - moved_s < _STALL_TIMEOUT_S and now_s - started_s < _LONGEST_MOVE_S:
            reply = self._line(_POLL_S)
            if reply is None:
                self.wire.write(protocol.STATUS)
            elif self._acknowledges(line, reply):
                return replies
            elif not reply.startswith("<"):
                replies.append(reply)
            elif (reported := (report := reply).partition("Pos:")[2].partition("|")[0]) != position:
                position, moved_s = reported, self.wire.clock.ticks_s()
                self._status_from(reply)
        if report.startswith(("<Hold", "<Door")):
            raise protocol.held_error(self._status_from(report).state)
        raise self.wire.silent(line)

    def status(self, timeout_s: float = REPLY_TIMEOUT_S, lenient: bool = False) -> Status | None:
        """None if it does not answer. `lenient` passes over whatever else is still on its way."""
        self.wire.write(protocol.STATUS)
        deadline_s = self.wire.clock.ticks_s() + timeout_s
        while True:
            left_s = deadline_s - self.wire.clock.ticks_s()
            line = self.wire.read_until("\n", left_s) if lenient else self._line(left_s)
            if line is None:
                return None
            if line.startswith("<"):
                return self._status_from(line)
            if not lenient and line.startswith(("ok", "error")):
                raise self.wire.garbled(line)

    def _status_from(self, line: str) -> Status:
        status = protocol.parse_status(line, self._work_offset)
        if status is None:
            raise self.wire.garbled(line)
        self._work_offset = status.work_offset
        return status

    def _acknowledges(self, line: str, reply: str) -> bool:
        if reply.startswith("error:"):
            # grblHAL repeats an error on every later line until it is sent an empty one.
            self.wire.write("\n")
            self.discard_chatter()
            raise protocol.refusal_error(line, reply)
        return reply == "ok"

    def _line(self, timeout_s: float) -> str | None:
        line = self.wire.read_until("\n", timeout_s)
        if not line or line == "ok" or line.startswith(("<", "[", ">", "$", "error:")):
            return line
        if line.startswith("ALARM:"):
            raise protocol.alarm_error(line)
        raise protocol.reset_error() if protocol.GREETING.search(line) else self.wire.garbled(line)
