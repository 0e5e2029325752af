"""A controller that behaves as Grbl 1.1h does with three axes, and as grblHAL does with five."""

import math
import re
from collections import deque
from collections.abc import Callable

from compliance.facts.bench import PositionerSettings
from instruments.kinematics import Joints
from instruments.simulated.device import Device
from instruments.simulated.gcode import Block, Refusal, parse_block
from instruments.simulated.motion import Axes, between, in_steps
from instruments.simulated.world import World

_PLANNER_BLOCKS = 15
_BOOT_S = 1.0
_OVERRUN_S = 0.06
# A run of ordinary text, or one character that is acted on at once.
_PIECE = re.compile(r"[^\x18?!~\r\n]+|.", re.DOTALL)


class SimulatedGrbl(Device):
    def __init__(self, world: World, machine: PositionerSettings) -> None:
        super().__init__(world.clock)
        self._world, self._machine = world, machine
        self._hal = machine.axes == 5
        self._names = "XYZAB"[: machine.axes]
        self._home = (*machine.travel_high_mm, 0.0, 0.0)[: machine.axes]
        self.axes = Axes(self._home, machine.acceleration_mm_per_s2, world.probe_moved)
        # Boards with native USB do not restart when their port is opened.
        self.restarts_on_connect = True
        self._locked, self._homing = True, False
        self._reports = 0
        self._last_contact = self._zero = (0.0,) * machine.axes
        self._clear()

    def power_cycle(self) -> None:
        with self._lock:
            self._advance()
            self._outbox.clear()
            self._locked = True
            self._restart(_BOOT_S)

    def trip_limit(self) -> None:
        with self._lock:
            self._advance()
            self._alarm(1)

    def _clear(self) -> None:
        self.axes.stop()
        self._typed = ""
        self._lines: deque[str] = deque()
        self._on_arrival: Callable[[], None] | None = None
        self._held: list[tuple[Joints, float]] | None = None
        self._at_rest_s = 0.0
        self._deaf = self._homing = self._relative = False
        self._sticky_error = 0
        self._motion, self._feed_mm_per_min = 0.0, 0.0
        self._work_offset = self._zero

    def _restart(self, delay_s: float) -> None:
        self._clear()
        self._say("", delay_s)
        self._say("GrblHAL 1.1f ['$' or '$HELP' for help]" if self._hal else "Grbl 1.1h ['$' for help]", delay_s)
        if self._locked:
            self._say("[MSG:'$H'|'$X' to unlock]", delay_s)

    def _say(self, line: str, delay_s: float = 0.0) -> None:
        self._send(line + "\r\n", delay_s)

    def _alarm(self, code: int) -> None:
        self.axes.stop()
        self._locked, self._on_arrival, self._homing = True, None, False
        self._say(f"ALARM:{code}")
        if code in (1, 2):
            self._say("[MSG:Reset to continue]")
            self._deaf = True

    def _on_connect(self) -> None:
        if self.restarts_on_connect:
            self.power_cycle()

    def _on_receive(self, text: str) -> None:
        for piece in _PIECE.findall(text.replace("\r\n", "\n") if self._hal else text):
            if piece == "\x18":
                self._soft_reset()
            elif self._deaf or (self._homing and piece in "?!~"):
                continue
            elif piece in "?!~":
                {"?": self._report, "!": self._hold, "~": self._resume}[piece]()
            elif piece in "\r\n":
                self._lines.append(self._typed)
                self._typed = ""
            else:
                self._typed += piece
        self._advance()

    def _soft_reset(self) -> None:
        if self._deaf:
            self._say("ok")
        elif len(self.axes) or self.clock.ticks_s() < self._at_rest_s:
            self._alarm(6 if self._homing else 3)
        self._restart(0.02)

    def _hold(self) -> None:
        if self._held is None and not self._locked:
            self._held = self.axes.stop()
            braking_s = self._held[0][1] / self._machine.acceleration_mm_per_s2 if self._held else 0
            self._at_rest_s = self.clock.ticks_s() + braking_s

    def _resume(self) -> None:
        for end, speed_mm_per_s in self._held or []:
            self.axes.queue(end, speed_mm_per_s, self.clock.ticks_s())
        self._held = None

    def _report(self) -> None:
        state = "Alarm" if self._locked else "Run" if len(self.axes) else "Idle"
        if self._held is not None:
            state = f"Hold:{int(self.clock.ticks_s() < self._at_rest_s)}"
        fields = [state, f"MPos:{_listed(self.axes.position)}", "FS:0,0"]
        fields += ["Pn:P"] if self._world.touching else []
        fields += [f"WCO:{_listed(self._work_offset)}"] if self._reports % 10 == 0 else ["A:"] * self._hal
        self._reports += 1
        self._say(f"<{'|'.join(fields)}>")

    def _next_change_s(self) -> float:
        return self.axes.next_arrival_s

    def _advance(self) -> None:
        self.axes.advance(self.clock.ticks_s())
        while (self._lines or self._on_arrival) and self._held is None and not self._deaf:
            if self._on_arrival is not None and not len(self.axes):
                arrival, self._on_arrival = self._on_arrival, None
                arrival()
                self._say("ok")
            elif self._on_arrival is None and self._lines and len(self.axes) < _PLANNER_BLOCKS:
                self._execute(self._lines.popleft().strip())
            else:
                return

    def _execute(self, line: str) -> None:
        try:
            if len(line) >= (257 if self._hal else 80):
                raise Refusal(11)
            if not line:
                self._sticky_error = 0
            elif line.startswith("$"):
                self._system_command(line)
            elif self._locked or self._sticky_error:
                raise Refusal(self._sticky_error or 9)
            else:
                self._run(parse_block(line, self._names, 36 if self._hal else 20))
        except Refusal as refusal:
            self._sticky_error = refusal.args[0] if self._hal and not line.startswith("$") else 0
            self._say(f"error:{refusal.args[0]}")
        else:
            if self._on_arrival is None and not self._deaf:
                self._say("ok")

    def _system_command(self, line: str) -> None:
        if len(self.axes):
            raise Refusal(8)
        if line == "$H":
            self._start_homing()
        elif line == "$X":
            self._locked = False
            self._say("[MSG:Caution: Unlocked]")
        elif line == "$I":
            self._say(f"[VER:1.1{'f' if self._hal else 'h'}.simulated:]")
        elif line == "$$":
            travels = {f"13{axis}": f"{abs(low):.3f}" for axis, low in enumerate(self._machine.travel_low_mm)}
            for number, value in ({"10": "1", "13": "0", "20": "1", "21": "1", "22": "1"} | travels).items():
                self._say(f"${number}={value}")
        else:
            raise Refusal(3)

    def _start_homing(self) -> None:
        def finish() -> None:
            self._locked = self._homing = False

        position = self.axes.position
        self._homing, self._on_arrival = True, finish
        for end in ((*position[:2], self._home[2], *position[3:]), self._home):
            self.axes.queue(end, self._machine.speed_mm_per_s, self.clock.ticks_s())

    def _run(self, block: Block) -> None:
        codes, words = block.g_codes, block.words
        self._relative = 91 in codes or (self._relative and 90 not in codes)
        motion = next((code for code in codes if code in (0, 1, 38.2, 38.3)), self._motion)
        self._feed_mm_per_min = words.get("F", self._feed_mm_per_min)
        start = self.axes.destination
        places = list(zip(self._names, start, self._work_offset, strict=True))
        if 92 in codes or 92.1 in codes:
            self._work_offset = tuple(at - words[axis] if axis in words else 0.0 for axis, at, _ in places)
        elif any(axis in words for axis in self._names):
            if motion != 0 and not self._feed_mm_per_min:
                raise Refusal(22)
            self._motion = motion
            self._move(
                tuple(
                    words[axis] + (0 if 53 in codes else at if self._relative else offset) if axis in words else at
                    for axis, at, offset in places
                )
            )
        elif 4 in codes:
            self._on_arrival = lambda: None

    def _move(self, end: Joints) -> None:
        limits = zip(self._machine.travel_low_mm, end, self._machine.travel_high_mm, strict=False)
        speed_mm_per_s = min(self._feed_mm_per_min / 60 if self._motion else math.inf, self._machine.speed_mm_per_s)
        if not all(low - 0.01 <= value <= high + 1 for low, value, high in limits):
            self._alarm(2)
        elif self._motion in (0, 1):
            self.axes.queue(end, speed_mm_per_s, self.clock.ticks_s())
        elif self._world.touching:
            self._alarm(4)
        else:
            self._seek_contact(end, speed_mm_per_s)

    def _seek_contact(self, end: Joints, speed_mm_per_s: float) -> None:
        start, must_touch = self.axes.destination, self._motion == 38.2
        share = self._world.share_to_contact(start, end)

        def finish() -> None:
            if share is None and must_touch:
                self._alarm(5)
            else:
                self._last_contact = in_steps(between(start, end, 1 if share is None else share))
            self._say(f"[PRB:{_listed(self._last_contact)}:{int(share is not None)}]")

        stop = 1.0 if share is None else min(share + speed_mm_per_s * _OVERRUN_S / math.dist(start, end), 1)
        self.axes.queue(between(start, end, stop), speed_mm_per_s, self.clock.ticks_s())
        self._on_arrival = finish


def _listed(joints: Joints) -> str:
    return ",".join(f"{value:.3f}" for value in joints)
