"""The whole driver against recordings of itself on real firmware. The true places were counted from step pulses."""

import json
from collections import deque
from pathlib import Path

import pytest

from compliance.facts.bench import PositionerSettings
from instruments.clock import LabClock
from instruments.errors import InstrumentError, StopSignal
from instruments.grbl import GrblPositioner
from instruments.wire import Wire
from tests.support.machine import upright


class Replay:
    """The driver must send what it sent then, and gets each reply at the time when it came."""

    def __init__(self, name):
        lines = (Path(__file__).parent / "transcripts" / name).read_text(encoding="ascii").splitlines()[1:]
        fields = (line.split(maxsplit=2) for line in lines)
        self.events = deque((float(seconds), way, json.loads(text).encode("latin-1")) for seconds, way, text in fields)
        self.clock = LabClock()

    def open(self):
        pass

    close = open

    def write(self, data):
        assert self._next() == (">", data)

    def read(self, timeout_s):
        if not self.events or self.events[0][1] == ">":
            self.clock.sleep(timeout_s + 1e-6)
            return b""
        way, data = self._next()
        if way == "!":
            raise KeyboardInterrupt
        return data

    def _next(self):
        seconds, way, data = self.events.popleft()
        self.clock.sleep(max(seconds - self.clock.ticks_s(), 0))
        return way, data


@pytest.mark.parametrize(
    ("name", "axes", "version", "stopped_at_mm"),
    [("grbl-1.1h.txt", 3, "1.1h.20190830", -34.5), ("grblhal-1.1f.txt", 5, "1.1f.20260817", -14.42)],
)
def test_homing_a_move_a_miss_a_touch_stop_and_a_contact_in_mid_move(name, axes, version, stopped_at_mm):
    link = Replay(name)
    driver = GrblPositioner(Wire("positioner", link, link.clock, StopSignal()), PositionerSettings(axes=axes))
    assert driver.connect().endswith(version)
    assert ["$102=50" in remark for remark in driver.remarks] == [True]
    driver.home()
    assert driver.move_through([upright(-12, -8, -12)]).tip_mm == pytest.approx((-12, -8, -12))
    assert driver.touch(1) is None
    assert driver.touch(3).tip_mm == pytest.approx((-12, -8, -14))
    driver.move_through([upright(-12, -8, -10)], from_contact=True)
    with pytest.raises(KeyboardInterrupt):
        driver.move_through([upright(-200, -8, -10)])
    driver.halt()
    assert (driver.homed, driver.pose.tip_mm) == (True, pytest.approx((stopped_at_mm, -8, -10)))
    with pytest.raises(InstrumentError, match="contact sensor is closed"):
        driver.move_through([upright(stopped_at_mm, -8, -100)], speed_mm_per_s=20)
    assert (driver.homed, list(link.events)) == (False, [])
