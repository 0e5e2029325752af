"""Seeded faults at random steps: each scan ends in the right value or a clear stop."""

import random
import threading
from dataclasses import dataclass

import pytest

from app.procedure import measure as measuring
from compliance.facts import records
from compliance.facts.job import Signal
from instruments.errors import InstrumentError, Stopped
from instruments.operator import Recover
from tests.support.benches import STEADY, ObligingOperator, simulated, small_job
from tests.support.fields import f3

JOB = small_job(half_mm=15).model_copy(update={"signal": Signal(frequency_mhz=900, system="lte", band_number=8)})
# About how many messages each instrument gets in one scan.
MESSAGES = {"positioner": 430, "readout": 160, "device_control": 190}
KINDS = ("late", "malformed", "missing", "unplugged", "unplugged for good", "reset", "alarm")


@dataclass
class FaultyLink:
    link: object
    dice: random.Random | None = None
    kind: str = ""
    countdown: int = -1
    upset: object = None
    held: bytes = b""
    refusals: int = 0
    spoil_reply: bool = False
    sent: list | None = None

    def open(self):
        if self.refusals:
            self.refusals -= 1
            raise OSError("no such device")
        self.link.open()

    def close(self):
        self.link.close()

    def write(self, data):
        self.countdown -= 1
        if self.countdown == 0:
            if self.kind.startswith("unplugged"):
                self.refusals = 10**9 if self.kind.endswith("good") else self.dice.randint(1, 2)
            elif self.kind in ("reset", "alarm"):
                self.upset()
            else:
                self.spoil_reply = True
        if self.refusals:
            raise OSError("input/output error")
        if self.sent is not None:
            self.sent.append(data)
        self.link.write(data)
        self.late_reply_due = bool(self.held)

    def read(self, timeout_s):
        # As from a serial instrument: a late reply comes ahead of the next one, even after reopening.
        if self.held and self.late_reply_due:
            data, self.held = self.held, b""
            return data
        data = self.link.read(timeout_s)
        if not (data and self.spoil_reply):
            return data
        self.spoil_reply = self.late_reply_due = False
        if self.kind == "late":
            self.held = data
        if self.kind != "malformed":
            return b""
        place = self.dice.randrange(len(data))
        return data[:place] + self.dice.choice([b"", b"\xfe", b"\n", b",", b"x"]) + data[place + 1 :]


def tapped(path, operator):
    links = {}

    def tap(role, link):
        links[role] = FaultyLink(link)
        return links[role]

    return links, simulated(path, STEADY, f3, operator, tap=tap)


def upset(bench, role, kind):
    device = bench.simulation.devices[role]
    if role == "positioner":
        return device.power_cycle if kind == "reset" else device.trip_limit
    if role == "readout" and kind == "alarm":
        return lambda: setattr(device._channels.get(101, device), "range_v", 1e-9)
    return device.drop_call if kind == "alarm" else device.reset


@pytest.mark.parametrize("batch", range(10))
def test_21_scans_with_a_fault_each(tmp_path, batch):
    outcomes = []
    for place, (role, kind) in enumerate((role, kind) for role in MESSAGES for kind in KINDS):
        dice, operator = random.Random(batch * 100 + place), ObligingOperator(retries=4)
        links, opening = tapped(tmp_path / f"{place}.sar", operator)
        with opening as bench:
            link = links[role]
            link.dice, link.kind, link.upset, link.countdown = (
                dice,
                kind,
                upset(bench, role, kind),
                dice.randint(1, MESSAGES[role]),
            )
            try:
                result = bench.measure(JOB).result
                assert (result.sar_10g, result.drift_percent) == (
                    pytest.approx(1.3851, rel=0.01),
                    pytest.approx(0, abs=1),
                ), (role, kind)
                outcomes.append("value")
            except InstrumentError as fault:
                assert (fault.role, kind, bool(fault.cause and fault.cure)) == (role, "unplugged for good", True)
                outcomes.append("stop")
            assert bench.world.least_gap_mm > 0.3, (role, kind)
            if bench.world.transmitting:
                assert (role, kind) == ("device_control", "unplugged for good")
                assert "RF MAY STILL BE ON" in operator.alerts[-1]
                link.refusals = 0
                bench.rig.station.connect()
                assert not bench.world.transmitting
    assert outcomes.count("value") >= 18


def test_a_dropped_call_pauses_with_its_name_and_cure_and_nothing_is_lost(tmp_path):
    operator = ObligingOperator(retries=1)
    links, opening = tapped(tmp_path / "s.sar", operator)
    with opening as bench:
        link = links["device_control"]
        link.kind, link.upset, link.countdown = "alarm", bench.simulation.devices["device_control"].drop_call, 120
        measurement = bench.measure(JOB)
        assert len(bench.journal.history.measurements) == 1
        assert "dropped" in bench.journal.history.latest(records.RunEvent).detail
    (recover,) = [prompt for prompt in operator.prompts if isinstance(prompt, Recover)]
    assert recover.steps[0].startswith("Device control: The call has dropped (ATT). Check the handset")
    # 9 area points, 125 zoom points, and the reference point three times.
    assert measurement.result.points == 137


def test_stop_puts_hold_and_rf_off_on_the_wires_while_a_long_move_is_under_way(tmp_path):
    links, opening = tapped(tmp_path / "s.sar", ObligingOperator())
    with opening as bench:
        machine, stopped = bench.simulation.devices["positioner"], []

        def work():
            with pytest.raises(Stopped):
                bench.measure(JOB)
            stopped.append(True)

        def slow_down(entry):
            if getattr(entry.record, "role", "") == "reference":
                bench.world.clock.speed = 0.05

        bench.journal.listeners.append(slow_down)
        worker = threading.Thread(target=work)
        worker.start()
        while worker.is_alive() and not (bench.world.clock.speed < 1 and len(machine.axes)):
            worker.join(0.005)
        for link in links.values():
            link.sent = []
        bench.rig.station.emergency_stop()
        assert (len(machine.axes), bench.world.transmitting) == (0, False)
        bench.world.clock.speed = float("inf")
        worker.join()
        assert (stopped, bench.rig.station.positioner.homed) == ([True], True)
    assert not any(b"G1" in data for data in links["positioner"].sent[links["positioner"].sent.index(b"!") :])


def test_any_exception_makes_the_bench_safe_although_a_step_of_that_fails(tmp_path, monkeypatch):
    with simulated(tmp_path / "s.sar", STEADY, f3) as bench:
        monkeypatch.setattr(measuring, "result_of", lambda scan: 1 / 0)
        monkeypatch.setattr(bench.rig.station.positioner, "hold", lambda: [][0])
        with pytest.raises(ZeroDivisionError):
            bench.measure(JOB)
    assert not bench.world.transmitting
    assert not bench.rig.station.positioner.homed
