"""A controller that behaves as Grbl 1.1h does with three axes, and as grblHAL does with five or when told to."""

import math
import random
import re
from collections import deque
from collections.abc import Callable
from operator import add, sub

from compliance.facts.bench import PositionerSettings
from instruments.kinematics import Joints
from instruments.simulated.device import Device
from instruments.simulated.gcode import Modes, Refusal, parse_block
from instruments.simulated.grbl_leftovers import last_words, vary_settings
from instruments.simulated.grbl_settings import StoredSettings
from instruments.simulated.motion import Axes, between
from instruments.simulated.world import World

_PLANNER_BLOCKS = 15
_LATENCY_S = 0.05
# Well within a driver's patience with a machine that seems to stand still.
_UNWATCHED_S = 3.0
# A run of ordinary text, or one character that is acted on at once.
_PIECE = re.compile(r"[^\x18?!~\r\n]+|.", re.DOTALL)


def _dwell() -> None:
    """Nothing is left to do on arrival."""


class SimulatedGrbl(Device):
    def __init__(self, world: World, machine: PositionerSettings) -> None:
        super().__init__(world.clock)
        self._world, self._machine = world, machine
        self._names = "XYZAB"[: machine.axes]
        self._listed = ",".join(["{:.3f}"] * machine.axes).format
        self.stored = StoredSettings(machine)
        start = (*machine.travel_high_mm, 0.0, 0.0)[: machine.axes]
        self.axes = Axes(start, machine.acceleration_mm_per_s2, world.probe_moved)
        # Boards with native USB do not restart when their port is opened.
        self.restarts_on_connect = True
        self.boot_s = 1.0
        self.boot_messages: list[str] = []
        self._locked, self._door_open = True, False
        self._awake_s = self._startup_s = -math.inf
        self._held: list[tuple[Joints, float]] | None = None
        self._reports = 0
        self._last_contact: Joints = (0.0,) * machine.axes
        # Where the machine truly is when the controller reads zero; None once the two agree.
        self._zero: Joints | None = None
        self._clear()

    def power_cycle(self, greeting_lost: bool = False) -> None:
        with self._lock:
            self._advance()
            self._outbox.clear()
            self._locked = self.stored.locks_at_start
            self.axes.stop()
            self._zero = self.axes.position
            for line in self.boot_messages:
                self._say(line, self.boot_s / 2)
            self._awake_s = self.clock.ticks_s() + self.boot_s
            self._restart(self.boot_s)
            if greeting_lost:
                self._outbox.clear()

    def trip_limit(self) -> None:
        with self._lock:
            self._advance()
            self._alarm(1)

    def set_door(self, is_open: bool) -> None:
        with self._lock:
            self._advance()
            self._door_open = is_open
            self._heed_door()

    def leave_as_found(self, dice: random.Random) -> None:
        """In a random state that a driver must cope with. Nothing moves."""
        with self._lock:
            vary_settings(self.stored, self._machine, dice)
            self.restarts_on_connect, self.boot_s = dice.random() < 0.3, dice.choice((0.2, 1.0, 1.0, 8.0))
            self.boot_messages = dice.choice(([], ["[MSG:Grbl_ESP32 Ver 1.3a Date 20211103]"]))
            self._locked = False
            for piece in _PIECE.findall(last_words(self._machine, dice)):
                self._on_receive(piece)
            if code := dice.choice((0, 0, 0, 1, 3)):
                self._held = None
                self._alarm(code)
            self._outbox.clear()

    def uneventful(self) -> bool:
        """A dwell waits for a move of a few seconds at most, which the world knows to be free."""
        with self._lock:
            way = self.axes.way_ahead(_UNWATCHED_S) if self._on_arrival is _dwell and self._held is None else None
            return way is not None and self._world.is_free(way)

    def _clear(self) -> None:
        self.axes.stop()
        self._typed = ""
        self._lines: deque[str] = deque()
        self._on_arrival: Callable[[], None] | None = None
        self._held = None
        self._deaf = self._homing = self._held_by_door = self._startup_due = False
        self._sticky_error = self._reports = 0
        self._modes = Modes(self._names)

    def _restart(self, delay_s: float) -> None:
        self._clear()
        self._say("", delay_s)
        self._say(self.stored.greeting, delay_s)
        if self._locked:
            self._say("[MSG:'$H'|'$X' to unlock]", delay_s)
        self._heed_door(delay_s)
        self._startup_due = not self._locked and not (self.stored.has_masks and self.stored.bit(22, 1024))
        self._startup_s = self.clock.ticks_s() + delay_s

    def _heed_door(self, delay_s: float = 0.0) -> None:
        if self._door_open and not self._locked:
            self._say("[MSG:Check Door]", delay_s)
            self._hold()
            self._held_by_door = True

    def _run_startup_lines(self) -> None:
        self._startup_due = False
        for line in filter(None, self.stored.startup_lines):
            try:
                self._run(line)
                self._say(f">{line}:ok")
            except Refusal as refusal:
                self._say(f">{line}:error:{refusal.args[0]}")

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
        if self.clock.ticks_s() < self._awake_s:
            return
        for piece in _PIECE.findall(text.replace("\r\n", "\n") if "\r" in text and self.stored.hal else text):
            if piece == "\x18":
                self._soft_reset()
            elif self._deaf or (self._homing and piece in "?!~"):
                continue
            elif piece == "?":
                self._report()
            elif piece == "!":
                self._hold()
            elif piece == "~":
                self._resume()
            elif piece in "\r\n":
                self._lines.append(self._typed)
                self._typed = ""
            else:
                self._typed += piece
        if self._lines or self._on_arrival:
            self._advance()

    def _soft_reset(self) -> None:
        if self._deaf:
            self._say("ok")
        elif self.axes.moving:
            self._alarm(6 if self._homing else 3)
        self._restart(0.02)

    def _hold(self) -> None:
        if self._held is None and not self._locked:
            self._held = self.axes.brake()

    def _resume(self) -> None:
        if self._held is not None and not (self._door_open or self.axes.moving):
            for end, speed_mm_per_s in self._held:
                self.axes.queue(end, speed_mm_per_s, self.clock.ticks_s())
            self._held, self._held_by_door = None, False

    def _report(self) -> None:
        moving, stored, offset = self.axes.moving, self.stored, self._modes.work_offset
        state = "Alarm" if self._locked else "Run" if moving else "Idle"
        if self._held is not None:
            state = f"Door:{2 if moving else int(self._door_open)}" if self._held_by_door else f"Hold:{int(moving)}"
        if moving:
            self.axes.report_progress()
        position = self._counted(self.axes.position)
        if stored.bit(10, 1):
            report = f"<{state}|MPos:{self._listed(*position)}|FS:0,0"
        else:
            report = f"<{state}|WPos:{self._listed(*map(sub, position, offset))}|FS:0,0"
        if (pins := "P" * self._world.touching + "D" * self._door_open) and stored.reports(16):
            report += f"|Pn:{pins}"
        if self._reports % 10 == 0 and stored.reports(32):
            report += f"|WCO:{self._listed(*offset)}"
        elif stored.hal:
            report += "|A:"
        self._reports += 1
        self._say(report + ">")

    def _counted(self, true: Joints) -> Joints:
        return tuple(map(sub, true, self._zero)) if self._zero else true

    def _next_change_s(self) -> float:
        return self._startup_s if self._startup_due and self._held is None else self.axes.next_arrival_s

    def _advance(self) -> None:
        now_s = self.clock.ticks_s()
        self.axes.advance(now_s)
        if self._startup_due and self._held is None and now_s >= self._startup_s:
            self._run_startup_lines()
        while (self._lines or self._on_arrival) and self._held is None and not self._deaf:
            if self._on_arrival is not None and not self.axes.moving:
                arrival, self._on_arrival = self._on_arrival, None
                arrival()
                self._say("ok")
            elif self._on_arrival is None and self._lines and len(self.axes) < _PLANNER_BLOCKS:
                self._execute(self._lines.popleft().strip())
            else:
                return

    def _execute(self, line: str) -> None:
        try:
            if len(line) >= 80 and (len(line) >= 257 or not self.stored.hal):
                raise Refusal(11)
            if not line:
                self._sticky_error = 0
            elif line.startswith("$"):
                self._system_command(line)
            elif self._locked or self._sticky_error:
                raise Refusal(self._sticky_error or 9)
            else:
                self._run(line)
        except Refusal as refusal:
            self._sticky_error = refusal.args[0] if self.stored.hal and not line.startswith("$") else 0
            self._say(f"error:{refusal.args[0]}")
        else:
            if self._on_arrival is None and not self._deaf:
                self._say("ok")

    def _system_command(self, line: str) -> None:
        if self.axes.moving or (self._locked and line.startswith(("$N0=", "$N1="))):
            raise Refusal(8)
        if line in ("$H", "$X") and self._door_open:
            raise Refusal(13)
        if line == "$H":
            self._start_homing()
        elif line == "$X":
            self._locked = False
            self._say("[MSG:Caution: Unlocked]")
        else:
            for reply in self.stored.answer(line):
                self._say(reply)

    def _start_homing(self) -> None:
        if not self.stored.bit(22, 1):
            raise Refusal(5)
        end, zero = list(self.axes.position), list(self._zero or [0.0] * len(self._names))

        def finish() -> None:
            self._locked = self._homing = False
            self._zero = tuple(zero) if any(zero) else None
            self._run_startup_lines()

        self._homing, self._on_arrival = True, finish
        for phase in self.stored.phases:
            for axis in (axis for axis in range(len(end)) if phase >> axis & 1):
                end[axis], zero[axis] = self.stored.home(axis), 0.0
            self._queue(tuple(end), math.inf)

    def _run(self, line: str) -> None:
        modes, block = self._modes, parse_block(line, self._names, 36 if self.stored.hal else 20)
        offset = modes.work_offset
        target = modes.target(block, self._counted(self.axes.destination))
        if modes.work_offset != offset:
            self._reports = 0
        if target is None:
            if 4 in block.g_codes:
                self._on_arrival = _dwell
            return
        end = tuple(map(add, target, self._zero)) if self._zero else target
        speed_mm_per_s = modes.feed_mm_per_min / 60 if modes.motion else math.inf
        if not self.stored.permits(target):
            self._alarm(2)
        elif modes.motion in (0, 1):
            self._queue(end, speed_mm_per_s)
        elif self._world.touching:
            self._alarm(4)
        else:
            self._seek_contact(end, speed_mm_per_s)

    def _queue(self, end: Joints, speed_mm_per_s: float) -> None:
        self.axes.acceleration_mm_per_s2, self.axes.steps_per_unit = self.stored.least(120), self.stored.numbers[100]
        self.axes.queue(end, min(speed_mm_per_s, self.stored.least(110) / 60), self.clock.ticks_s())

    def _seek_contact(self, end: Joints, speed_mm_per_s: float) -> None:
        start, must_touch = self.axes.destination, self._modes.motion == 38.2
        share = self._world.share_to_contact(start, end)

        def finish() -> None:
            if share is None and must_touch:
                self._alarm(5)
            else:
                self._last_contact = self._counted(
                    self.axes.in_steps(between(start, end, 1 if share is None else share))
                )
            if self.stored.reports(128):
                self._say(f"[PRB:{self._listed(*self._last_contact)}:{int(share is not None)}]")

        run_on_mm = speed_mm_per_s * _LATENCY_S + speed_mm_per_s**2 / (2 * self.stored.least(120))
        stop = 1.0 if share is None else min(share + run_on_mm / math.dist(start, end), 1)
        self._queue(between(start, end, stop), speed_mm_per_s)
        self._on_arrival = finish
