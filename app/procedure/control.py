"""The run's state, which the operator changes from one thread and the procedure obeys on another."""

import threading
from collections.abc import Callable
from enum import Enum, auto

from instruments.errors import Stopped


class RunState(Enum):
    IDLE = auto()
    RUNNING = auto()
    PAUSING = auto()
    PAUSED = auto()
    STOPPING = auto()


# Anything that is not in this table is ignored.
_TRANSITIONS = {
    (RunState.IDLE, "start"): RunState.RUNNING,
    (RunState.RUNNING, "pause"): RunState.PAUSING,
    (RunState.PAUSING, "rest"): RunState.PAUSED,
    (RunState.PAUSING, "resume"): RunState.RUNNING,
    (RunState.PAUSED, "resume"): RunState.RUNNING,
    **{(state, "stop"): RunState.STOPPING for state in (RunState.RUNNING, RunState.PAUSING, RunState.PAUSED)},
    **{(state, "finish"): RunState.IDLE for state in RunState if state is not RunState.IDLE},
}


class RunControl:
    def __init__(self) -> None:
        self.state = RunState.IDLE
        self._changed = threading.Condition()

    def allows(self, action: str) -> bool:
        return (self.state, action) in _TRANSITIONS

    def do(self, action: str) -> bool:
        """ "start", "pause", "resume", "stop" or "finish"; False if it means nothing in the present state."""
        with self._changed:
            if not self.allows(action):
                return False
            self.state = _TRANSITIONS[self.state, action]
            self._changed.notify_all()
            return True

    def checkpoint(self, on_pause: Callable[[], object]) -> bool:
        """Between points: wait out a pause (then True), or raise Stopped."""
        if self.state is RunState.RUNNING:
            return False
        paused = self.do("rest")
        if paused:
            on_pause()
        with self._changed:
            self._changed.wait_for(lambda: self.state is not RunState.PAUSED)
            if self.state is RunState.STOPPING:
                raise Stopped
        return paused
