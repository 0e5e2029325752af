"""The simulated machine's axes: a queue of straight moves, worked off by the clock."""

import math
from collections import deque
from collections.abc import Callable
from dataclasses import dataclass

from instruments.kinematics import Joints, move_seconds

_STEPS_PER_UNIT = 250
_BLENDED_COSINE = 0.9


@dataclass(frozen=True)
class _Move:
    start: Joints
    end: Joints
    speed_mm_per_s: float
    started_s: float
    ends_s: float


def in_steps(joints: Joints) -> Joints:
    return tuple([round(value * _STEPS_PER_UNIT) / _STEPS_PER_UNIT for value in joints])


def between(start: Joints, end: Joints, share: float) -> Joints:
    return tuple(a + (b - a) * share for a, b in zip(start, end, strict=True))


class Axes:
    def __init__(self, start: Joints, acceleration_mm_per_s2: float, on_path: Callable[[list[Joints]], None]) -> None:
        self._reached, self._now_s = start, 0.0
        self._acceleration = acceleration_mm_per_s2
        self._on_path = on_path
        self._queue: deque[_Move] = deque()
        self._path = [start]

    def __len__(self) -> int:
        return len(self._queue)

    @property
    def position(self) -> Joints:
        """As of the last `advance`. It is worked out only when asked for, which in mid-move is seldom."""
        try:
            move = self._queue[0]
        except IndexError:
            return self._reached
        share = max(self._now_s - move.started_s, 0) / (move.ends_s - move.started_s)
        return in_steps(between(move.start, move.end, share)) if share else move.start

    @property
    def destination(self) -> Joints:
        return self._queue[-1].end if self._queue else self._reached

    @property
    def next_arrival_s(self) -> float:
        return self._queue[0].ends_s if self._queue else math.inf

    def queue(self, end: Joints, speed_mm_per_s: float, now_s: float) -> None:
        start, end = self.destination, in_steps(end)
        distance_mm = math.dist(start, end)
        if distance_mm == 0:
            return
        duration_s = move_seconds(distance_mm, speed_mm_per_s, self._acceleration)
        if self._queue:
            last = self._queue[-1]
            now_s = last.ends_s
            onward = sum((b - a) * (c - b) for a, b, c in zip(last.start, start, end, strict=True))
            # The planner does not stop between moves that run on in nearly one line.
            if onward > _BLENDED_COSINE * distance_mm * math.dist(last.start, start):
                duration_s = distance_mm / speed_mm_per_s
        self._queue.append(_Move(start, end, speed_mm_per_s, now_s, now_s + duration_s))

    def advance(self, now_s: float) -> None:
        self._now_s = now_s
        while self._queue and self._queue[0].ends_s <= now_s:
            self._reached = self._queue.popleft().end
            self._path.append(self._reached)
        if not self._queue and len(self._path) > 1:
            self._report_path()

    def stop(self) -> list[tuple[Joints, float]]:
        """Returns the moves left undone, with their speeds."""
        undone = [(move.end, move.speed_mm_per_s) for move in self._queue]
        self._reached = self.position
        self._queue.clear()
        if undone:
            self._path.append(self._reached)
            self._report_path()
        return undone

    def _report_path(self) -> None:
        path, self._path = self._path, [self._reached]
        self._on_path(path)
