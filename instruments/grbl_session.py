"""Commands and their acknowledgements on a Grbl link."""

from collections.abc import Callable

from instruments import grbl_protocol as protocol
from instruments.grbl_protocol import Status
from instruments.wire import Wire

REPLY_TIMEOUT_S = 3.0
# A board's bootloader takes up to 2 s; boards with native USB send no greeting at all.
_GREETING_TIMEOUT_S = 2.5
_QUIET_S = 0.1
# Five reports a second, even on a link that wakes 20 ms late. Nothing else shows a contact in mid-move.
POLL_S = 0.18
_STALL_TIMEOUT_S = 5.0
_LONGEST_MOVE_S = 1200.0
_MOST_CHATTER_LINES = 400


class GrblSession:
    """Any alarm, greeting or damaged line that comes unasked is a fault."""

    def __init__(self, wire: Wire) -> None:
        self.wire = wire
        self.greeting = ""
        # How many have been heard, also while other lines were being passed over.
        self.greetings = 0
        self.asked_s = 0.0
        self._report_due = False
        self._work_offset: tuple[float, ...] | None = None

    def await_greeting(self) -> bool:
        """Discard everything up to the greeting: late acknowledgements, a blank EEPROM's dump."""
        self._work_offset, self._report_due, before = None, False, self.greetings
        deadline_s = self.wire.clock.ticks_s() + _GREETING_TIMEOUT_S
        while self.greetings == before:
            if self._any_line(deadline_s - self.wire.clock.ticks_s()) is None:
                return False
        return True

    def discard_chatter(self) -> None:
        self._report_due = False
        for _ in range(_MOST_CHATTER_LINES):
            if self._any_line(_QUIET_S) is None:
                return

    def read_pending(self) -> None:
        """What came while nobody listened, so that an old report is not taken for the next."""
        for _ in range(_MOST_CHATTER_LINES):
            if self._line(0.001) is None:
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

    def command_while_moving(self, line: str, watch: Callable[[Status], None], quiet_until_s: float = 0.0) -> list[str]:
        """The same, for a line that is answered only as the machine gets on: wait as long as it is seen to move."""
        self.wire.write(line + "\n")
        now_s = started_s = moved_s = self.wire.clock.ticks_s()
        status, position = None, ""
        replies: list[str] = []
        while now_s - moved_s < _STALL_TIMEOUT_S and now_s - started_s < _LONGEST_MOVE_S:
            if (left_s := max(self.asked_s + POLL_S, quiet_until_s) - now_s) <= 0:
                self._ask()
                left_s = POLL_S
            reply = self._line(left_s)
            if reply and self._acknowledges(line, reply):
                return replies
            now_s = self.wire.clock.ticks_s()
            if reply and reply[0] == "<":
                watch(status := self._status_from(reply))
                if (reported := reply.partition("Pos:")[2].partition("|")[0]) != position:
                    position, moved_s = reported, now_s
            elif reply:
                replies.append(reply)
        if status and status.state.startswith(("Hold", "Door", "Alarm")):
            raise protocol.state_error(status)
        raise self.wire.silent(line)

    def status(self, timeout_s: float = REPLY_TIMEOUT_S, lenient: bool = False) -> Status | None:
        """None if it does not answer. `lenient` passes over whatever else is on its way, and over a damaged report."""
        if self._report_due:
            # The answer to a question from mid-move is older than what is wanted.
            self._report(POLL_S, lenient)
        self._ask()
        return self._report(timeout_s, lenient)

    def _ask(self) -> None:
        self.wire.write(protocol.STATUS)
        self.asked_s, self._report_due = self.wire.clock.ticks_s(), True

    def _report(self, timeout_s: float, lenient: bool) -> Status | None:
        deadline_s = self.wire.clock.ticks_s() + timeout_s
        while (line := self._any_line(timeout_s) if lenient else self._line(timeout_s)) is not None:
            if line.startswith("<") and (not lenient or protocol.parse_status(line, self._work_offset)):
                return self._status_from(line)
            if not lenient and line.startswith(("ok", "error")):
                raise self.wire.garbled(line)
            timeout_s = deadline_s - self.wire.clock.ticks_s()
        self._report_due = False
        return None

    def _status_from(self, line: str) -> Status:
        status = protocol.parse_status(line, self._work_offset)
        if status is None:
            raise self.wire.garbled(line)
        self._work_offset, self._report_due = status.work_offset, False
        return status

    def _acknowledges(self, line: str, reply: str) -> bool:
        if reply.startswith("error:"):
            # grblHAL repeats an error on every later line until it is sent an empty one.
            self.wire.write("\n")
            self.discard_chatter()
            raise protocol.Refused(line, reply)
        return reply == "ok"

    def _any_line(self, timeout_s: float) -> str | None:
        line = self.wire.read_until("\n", timeout_s)
        if line and (greeting := protocol.parse_greeting(line)):
            self.greeting, self._work_offset = greeting, None
            self.greetings += 1
        return line

    def _line(self, timeout_s: float) -> str | None:
        line = self.wire.read_until("\n", timeout_s)
        if line == protocol.DOOR_MESSAGE:
            raise protocol.door_error()
        if not line or line == "ok" or line.startswith(("<", "[", ">", "$", "error:")):
            return line
        if line.startswith("ALARM:"):
            raise protocol.alarm_error(line)
        raise protocol.reset_error() if protocol.parse_greeting(line) else self.wire.garbled(line)
