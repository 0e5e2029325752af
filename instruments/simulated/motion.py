"""The simulated machine's axes: a queue of straight moves, worked off by the clock."""

import math
from collections import deque
from collections.abc import Callable
from typing import NamedTuple

from instruments.kinematics import Joints, move_seconds

_BLENDED_COSINE = 0.9
_BRIEF_S = 0.7


class _Move(NamedTuple):
    start: Joints
    end: Joints
    speed_mm_per_s: float
    started_s: float
    ends_s: float


def between(start: Joints, end: Joints, share: float) -> Joints:
    return tuple([a + (b - a) * share for a, b in zip(start, end, strict=True)])


class Axes:
    """Where the machine truly is, whatever its controller believes."""

    def __init__(self, start: Joints, acceleration_mm_per_s2: float, on_path: Callable[[list[Joints]], None]) -> None:
        self.acceleration_mm_per_s2 = acceleration_mm_per_s2
        self.steps_per_unit = 250.0
        self._reached, self._now_s, self._set_off_s = start, 0.0, 0.0
        self._on_path = on_path
        self._queue: deque[_Move] = deque()
        self._braking = False
        self._path = [start]

    def __len__(self) -> int:
        """The moves still to be made. Braking is none."""
        return 0 if self._braking else len(self._queue)

    @property
    def moving(self) -> bool:
        return bool(self._queue)

    def in_steps(self, joints: Joints) -> Joints:
        steps = self.steps_per_unit
        return tuple([round(value * steps) / steps for value in joints])

    @property
    def position(self) -> Joints:
        """As of the last `advance`. It is worked out only when asked for, which in mid-move is seldom."""
        try:
            move = self._queue[0]
        except IndexError:
            return self._reached
        share = max(self._now_s - move.started_s, 0) / (move.ends_s - move.started_s)
        return self.in_steps(between(move.start, move.end, share)) if share else move.start

    @property
    def destination(self) -> Joints:
        return self._queue[-1].end if self._queue else self._reached

    @property
    def next_arrival_s(self) -> float:
        return self._queue[0].ends_s if self._queue else math.inf

    def way_ahead(self, within_s: float) -> list[Joints] | None:
        """The path that will be reported, if it ends so soon."""
        if not self._queue or self._queue[-1].ends_s - self._now_s > within_s:
            return None
        return [*self._path, *(move.end for move in self._queue)]

    def queue(self, end: Joints, speed_mm_per_s: float, now_s: float) -> None:
        start, end = self.destination, self.in_steps(end)
        distance_mm = math.dist(start, end)
        if distance_mm == 0:
            return
        duration_s = move_seconds(distance_mm, speed_mm_per_s, self.acceleration_mm_per_s2)
        if self._queue:
            last = self._queue[-1]
            now_s = last.ends_s
            onward = sum((b - a) * (c - b) for a, b, c in zip(last.start, start, end, strict=True))
            # The planner does not stop between moves that run on in nearly one line.
            if onward > _BLENDED_COSINE * distance_mm * math.dist(last.start, start):
                duration_s = distance_mm / speed_mm_per_s
        else:
            self._set_off_s, self._braking = now_s, False
        self._queue.append(_Move(start, end, speed_mm_per_s, now_s, now_s + duration_s))

    def advance(self, now_s: float) -> None:
        self._now_s = now_s
        while self._queue and self._queue[0].ends_s <= now_s:
            self._reached = self._queue.popleft().end
            self._path.append(self._reached)
        if not self._queue and len(self._path) > 1:
            self._report_path()

    def report_progress(self) -> None:
        """Tell the world how far a run has got. A brief one is told on arrival alone, which keeps a scan quick."""
        if self._queue and self._queue[-1].ends_s - self._set_off_s > _BRIEF_S:
            self._path.append(self.position)
            self._report_path()

    def brake(self) -> list[tuple[Joints, float]]:
        """Slow down along the move under way. Returns the moves left undone, with their speeds."""
        if not self._queue:
            return []
        move, undone, acceleration = self._queue[0], self.stop(), self.acceleration_mm_per_s2
        speed_mm_per_s = min(move.speed_mm_per_s, acceleration * max(self._now_s - self._set_off_s, 0))
        left_mm = math.dist(self._reached, move.end)
        if distance_mm := min(speed_mm_per_s**2 / (2 * acceleration), left_mm):
            end = self.in_steps(between(self._reached, move.end, distance_mm / left_mm))
            ends_s = self._now_s + max(math.sqrt(2 * distance_mm / acceleration), 1e-3)
            self._queue.append(_Move(self._reached, end, speed_mm_per_s, self._now_s, ends_s))
            self._braking = True
        return undone

    def stop(self) -> list[tuple[Joints, float]]:
        """At once. Returns the moves left undone, with their speeds."""
        undone = [(move.end, move.speed_mm_per_s) for move in self._queue]
        self._reached = self.position
        self._queue.clear()
        if undone:
            self._path.append(self._reached)
            self._report_path()
        return undone

    def _report_path(self) -> None:
        path, self._path = self._path, self._path[-1:]
        self._on_path(path)
