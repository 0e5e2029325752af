"""The positioner's driver on a simulated controller, judged by the machine's true path."""

import math

import numpy as np

from compliance.facts.bench import PositionerSettings
from compliance.motion.clearance import Pose
from instruments.clock import LabClock
from instruments.errors import StopSignal
from instruments.grbl import GrblPositioner
from instruments.simulated.device import DirectLink
from instruments.simulated.grbl import SimulatedGrbl
from instruments.wire import Wire


def upright(*tip):
    return Pose(np.array(tip, float), np.array([0.0, 0, 1]))


class Machine(DirectLink):
    """It is both the controller's world, a level floor, and the link, where `on_write` can change what is sent."""

    def __init__(self, level=None, floor_mm=-300.0, numbers=(), **settings):
        self.clock, self.floor_mm, self.touching, self.path, self.sent = LabClock(), floor_mm, False, [], []
        self.on_write = lambda text: text
        bench = PositionerSettings(**{"speed_mm_per_s": 20} | settings)
        self.controller = SimulatedGrbl(self, bench)
        if level is not None:
            self.controller.stored.become_grblhal(level)
        self.controller.stored.numbers.update(numbers)
        super().__init__(self.controller)
        self.driver = GrblPositioner(Wire("positioner", self, self.clock, StopSignal()), bench)

    @property
    def position(self):
        self.controller.receive(b"")
        return self.controller.axes.position

    def homed(self):
        self.driver.connect()
        self.driver.home()
        self.path.clear()
        self.sent.clear()
        return self

    def left_after(self, text):
        """By another program, on a board that does not restart when its port is opened."""
        self.controller.restarts_on_connect = False
        self.controller.receive(b"$X\n" + text.encode())
        return self

    def write(self, data):
        self.sent.append(data.decode())
        super().write(self.on_write(data.decode()).encode())

    def probe_moved(self, path):
        self.path += path[1:]
        self.touching = path[-1][2] <= self.floor_mm or self.wall(path[-1])

    def is_free(self, path):
        return False

    def wall(self, joints):
        return False

    def share_to_contact(self, start, end):
        share = (start[2] - self.floor_mm) / (start[2] - end[2]) if end[2] < start[2] else math.inf
        return share if share <= 1 else None
