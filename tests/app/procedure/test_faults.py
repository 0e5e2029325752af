"""Seeded faults at random steps: each scan ends in the right value or a clear stop."""

import threading

import pytest

from app.procedure import measure as measuring
from compliance.facts import records
from compliance.facts.job import Signal
from instruments.errors import Stopped
from instruments.operator import Recover
from tests.support.benches import STEADY, ObligingOperator, simulated, small_job
from tests.support.faults import cases_of, scan_with_a_fault, tapped
from tests.support.fields import f3

JOB = small_job(half_mm=15).model_copy(update={"signal": Signal(frequency_mhz=900, system="lte", band_number=8)})


def test_35_scans_from_leftover_states_with_a_fault_each(tmp_path):
    """Every kind of fault in every instrument. The benchmark does the same with ten times as many seeds."""
    outcomes = [scan_with_a_fault(tmp_path, *case) for case in cases_of(0)]
    assert outcomes.count("value") >= 30


def test_a_dropped_call_pauses_with_its_name_and_cure_and_nothing_is_lost(tmp_path):
    operator = ObligingOperator(retries=1)
    links, opening = tapped(tmp_path / "s.sar", operator)
    with opening as bench:
        link = links["device_control"]
        link.kind, link.upset, link.countdown = "alarm", bench.simulation.devices["device_control"].drop_call, 180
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
        halts = []
        monkeypatch.setattr(bench.rig.station.positioner, "halt", lambda: halts.append(bench.world.transmitting))
        with pytest.raises(ZeroDivisionError):
            bench.measure(JOB)
    assert (bench.world.transmitting, halts) == (False, [False])
