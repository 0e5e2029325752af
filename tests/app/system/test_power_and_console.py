"""Windows is a stand-in here: it is given the real callback and flags, and does what its documents say."""

import logging
import os
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

from app.system import sleep, windows
from app.system.logs import wire_log
from instruments.clock import SystemClock
from instruments.errors import Stopped
from instruments.wire import WIRE_LOG
from tests.support.benches import simulated, small_job


class Kernel32:
    def __init__(self):
        self.handlers, self.states = [], []

    def SetConsoleCtrlHandler(self, handler, add):
        self.handlers.append(handler)
        return add

    def SetThreadExecutionState(self, flags):
        self.states.append((flags.value, threading.get_ident()))
        return 0x80000000


@pytest.fixture
def kernel(monkeypatch):
    stand_in = Kernel32()
    monkeypatch.setattr(windows, "kernel32", lambda: stand_in)
    return stand_in


@pytest.fixture
def bench(tmp_path):
    with simulated(tmp_path / "s.sar") as bench:
        station = bench.rig.station
        station.connect("generator")
        station.live_sources.add("generator")
        station.generator.switch_on(small_job().signal)
        yield bench


@pytest.mark.parametrize("event", [2, 5, 6], ids=["close", "logoff", "shutdown"])
def test_rf_is_confirmed_off_before_the_console_handler_returns(kernel, bench, event):
    started = threading.Event()

    def work():
        with bench.rig.running(bench.journal):
            started.set()
            while not threading.Event().wait(0.005):
                bench.rig.control.checkpoint(lambda: None)

    with ThreadPoolExecutor() as threads:
        working = threads.submit(work)
        started.wait()
        try:
            [handler] = kernel.handlers
            # Ctrl+C and Ctrl+Break are left to Python.
            assert (handler(0), handler(1), bench.world.transmitting) == (0, 0, True)
            assert (handler(event), bench.world.transmitting, bench.rig.station.live_sources) == (1, False, set())
            assert bench.journal.history.log[-1].record.event == "stopped"
        finally:
            bench.rig.control.do("stop")
        assert isinstance(working.exception(), Stopped)


def test_the_handler_switches_off_by_itself_when_the_run_is_stuck_at_a_prompt(kernel, bench, monkeypatch):
    monkeypatch.setattr("app.procedure.rig._LAST_MOMENTS_S", 0)
    with bench.rig.running(), ThreadPoolExecutor() as threads:
        threads.submit(kernel.handlers[0], 2).result()
        assert not bench.world.transmitting


def test_windows_stays_awake_while_a_real_bench_measures(kernel, bench):
    with bench.rig.running(bench.journal):
        assert kernel.states == []
    bench.rig.station.clock, here = SystemClock(), threading.get_ident()
    with pytest.raises(Stopped), bench.rig.running(bench.journal):
        assert kernel.states == [(0x80000001, here)]
        raise Stopped
    assert (kernel.states[1:], len(kernel.handlers)) == ([(0x80000000, here)], 1)


@pytest.mark.skipif(sys.platform != "linux", reason="systemd")
def test_systemd_is_asked_for_just_as_long_and_need_not_be_there(tmp_path, monkeypatch, caplog):
    monkeypatch.setattr(sleep, "_SYSTEMD_MARK", tmp_path)
    monkeypatch.setenv("PATH", str(tmp_path))
    with sleep.staying_awake():
        assert "may go to sleep" in caplog.text
    os.mkfifo(begun := tmp_path / "begun")
    (stand_in := tmp_path / "systemd-inhibit").write_text(
        f'#!/bin/sh\necho "$1" > {begun}\nread _\n: > {tmp_path}/ended\n'
    )
    stand_in.chmod(0o755)
    with sleep.staying_awake():
        assert (begun.read_text(), (tmp_path / "ended").exists()) == ("--what=sleep\n", False)
    assert (tmp_path / "ended").exists()


def test_wires_are_logged_no_longer_than_asked_although_another_handler_has_joined(tmp_path):
    with wire_log(tmp_path / "wire.log"):
        WIRE_LOG.addHandler(stranger := logging.NullHandler())
    WIRE_LOG.removeHandler(stranger)
    assert (WIRE_LOG.isEnabledFor(logging.DEBUG), WIRE_LOG.propagate) == (False, True)
