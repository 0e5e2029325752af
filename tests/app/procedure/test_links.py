"""Stop, and a failing link, on every kind of link: real drivers and libraries, against loopback servers."""

import signal
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager
from dataclasses import replace

import pytest

from app.bench.assembly import assemble
from app.bench.bench_file import bench_from
from app.system.interrupts import ENDING_SIGNALS, interrupt_on_signals
from instruments.clock import SystemClock
from instruments.errors import InstrumentError, Stopped, StopSignal
from instruments.links import SerialLink
from instruments.visa import VisaLink, visa_link
from instruments.wire import Wire
from tests.support.benches import ObligingOperator, simulated, small_job
from tests.support.lan import Hislip, RawSocket, Rfc2217, SerialOverTcp, Vxi11
from tests.support.serving import on_pty

pytestmark = pytest.mark.filterwarnings("ignore::DeprecationWarning:serial.rfc2217")
VISA_KINDS = [RawSocket, Vxi11, Hislip]
SERIAL_KINDS = [SerialOverTcp, Rfc2217]
SIGNAL = small_job().signal
# Longer than any test here may take: a wait that Stop does not cut short fails `result`.
AN_AGE_S, PATIENCE_S = 40, 15


def until(condition):
    deadline_s = time.monotonic() + PATIENCE_S
    while not condition():
        assert time.monotonic() < deadline_s
        time.sleep(0.002)


def switch_on(station):
    station.connect("generator")
    station.live_sources.add("generator")
    station.generator.switch_on(SIGNAL)


@contextmanager
def behind(kind, role, driver):
    """A simulated bench but for one role, whose simulated instrument is reached through the port."""
    with kind() as port:
        operator = ObligingOperator()
        assembly = assemble(bench_from({role: {"driver": driver, "address": port.address}}), operator)
        port.device = assembly.simulation.devices[role]
        with closing(assembly.rig.station):
            yield assembly.rig, port, assembly.simulation.world, operator.alerts


@contextmanager
def radiating(kind):
    with behind(kind, "generator", "keysight") as (rig, port, world, alerts):
        switch_on(rig.station)
        assert world.transmitting
        yield rig, port, world, alerts


@pytest.mark.parametrize("kind", VISA_KINDS)
def test_stop_gets_past_a_query_that_waits(kind):
    with radiating(kind) as (rig, port, world, alerts), ThreadPoolExecutor() as threads:

        def work():
            with rig.running():
                try:
                    rig.station.generator.scpi.query("*OPC?", AN_AGE_S)
                finally:
                    # So that it is Stop's own command that is seen to switch off.
                    until(lambda: not world.transmitting)
                    port.mute = False

        for pause_s in (0, 0.001, 0.03):
            port.mute, port.heard = True, []
            working = threads.submit(work)
            until(lambda: port.heard)
            time.sleep(pause_s)
            stopping = threads.submit(rig.station.emergency_stop)
            assert isinstance(working.exception(PATIENCE_S), Stopped)
            stopping.result(PATIENCE_S)
            assert (world.transmitting, rig.station.live_sources, alerts) == (False, set(), [])
            rig.station.stop.clear()
            switch_on(rig.station)
        until(lambda: sum(each.name == "visa" for each in threading.enumerate()) <= 1)


@pytest.mark.parametrize("kind", VISA_KINDS)
@pytest.mark.parametrize("failure", ["between queries", "in a query", "nonsense"])
def test_a_failing_link_is_an_instrument_fault_and_rf_goes_off(kind, failure):
    with radiating(kind) as (rig, port, world, alerts):
        if failure == "between queries":
            port.drop()
        elif failure == "nonsense":
            port.nonsense = b"\x80\0\0\x02HS" + bytes(10)
        else:
            port.device._handlers["*OPC?"] = lambda _: port.drop()
        with pytest.raises(InstrumentError, match=r"Generator: The connection failed \(.+\)"), rig.running():
            rig.station.generator.scpi.query("*OPC?", AN_AGE_S)
        assert (world.transmitting, alerts) == (False, [])


@pytest.mark.parametrize("kind", VISA_KINDS)
def test_a_drop_first_met_while_making_safe_is_mended_or_said_plainly(kind):
    with radiating(kind) as (rig, port, world, alerts):
        port.drop()
        rig.make_safe()
        assert (world.transmitting, alerts) == (False, [])
        switch_on(rig.station)
        port.refusing = True
        port.drop()
        rig.make_safe()
        assert world.transmitting
        assert [alert.partition(":")[0] for alert in alerts] == ["RF MAY STILL BE ON. Switch it off by hand. Generator"]


@pytest.mark.parametrize("kind", VISA_KINDS)
def test_stop_reaches_a_source_whose_wire_has_just_been_closed(kind):
    with radiating(kind) as (rig, _, world, _):
        rig.station.generator.close()
        rig.station.emergency_stop()
        until(lambda: not world.transmitting)
        assert not rig.station.generator.connected


def test_a_source_that_listens_but_no_longer_answers_is_still_switched_off():
    with radiating(RawSocket) as (rig, port, world, alerts):
        rig.station.generator.close()
        port.device._handlers["*IDN?"] = lambda _: port.drop()
        rig.make_safe()
        until(lambda: not world.transmitting)
        assert "RF MAY STILL BE ON" in alerts[0]


@pytest.mark.parametrize("kind", VISA_KINDS)
def test_a_query_may_go_unanswered_on_a_link_that_is_then_used_again(kind):
    with radiating(kind) as (rig, port, _, _):
        scpi, connections = rig.station.generator.scpi, len(port._peers)
        scpi.write("NO:SUCH:THING?")
        assert scpi.wire.read_until("\n", 0.05) is None
        assert (scpi.query("*OPC?"), len(port._peers)) == ("1", connections)


def test_hislip_gives_clean_json_and_then_status_3(sarbench, tmp_path):
    with behind(Hislip, "generator", "keysight") as (_, port, _, _):
        (bench := tmp_path / "bench.toml").write_text(
            f'generator = {{ driver = "keysight", address = "{port.address}" }}'
        )
        assert port.device.identity in str(sarbench("bench", "check", "--bench", bench, "--json").json)
        port.device._handlers["*IDN?"] = lambda _: port.drop()
        checked = sarbench("bench", "check", "--bench", bench, "--json")
    assert (checked.status, "The connection failed" in checked.out) == (3, True)


@pytest.mark.parametrize(
    "link",
    [
        SerialLink("nonsense://here"),
        SerialLink("rfc2217://127.0.0.1"),
        SerialLink("socket://127.0.0.1:port"),
        SerialLink("\0"),
        visa_link("TCPIP::127.0.0.1::99999::SOCKET"),
        visa_link("TCPIP::127.0.0.1::hislip0,port::INSTR"),
        visa_link("nonsense"),
    ],
)
def test_a_mistyped_address_is_an_instrument_fault(link):
    with pytest.raises(InstrumentError, match=r"Readout: It cannot be opened \(.+\)"):
        Wire("readout", link, SystemClock(), StopSignal()).open()


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no ptys")
def test_stop_gets_past_a_query_on_a_serial_visa_port(tmp_path):
    with simulated(tmp_path / "s.sar") as bench, on_pty(device := bench.simulation.devices["generator"]) as name:
        wire, asked = Wire("generator", VisaLink(f"ASRL{name}::INSTR"), SystemClock(), StopSignal()), threading.Event()
        device._handlers["*OPC?"] = lambda _: asked.set()
        wire.open()
        with closing(wire), ThreadPoolExecutor() as threads:
            wire.write("OUTP:STAT ON;*IDN?\n*OPC?\n")
            assert (wire.read_until("\n", PATIENCE_S), bench.world.transmitting) == (device.identity, True)
            reading = threads.submit(wire.read_until, "\n", AN_AGE_S)
            until(lambda: asked.is_set() and reading.running())
            wire.write("OUTP:STAT OFF\n")
            until(lambda: not bench.world.transmitting)
            wire.stop.request()
            assert isinstance(reading.exception(PATIENCE_S), Stopped)


@pytest.fixture
def brisk_greeting(monkeypatch):
    """A controller on the network is not reset by connecting, so its greeting is awaited in vain."""
    monkeypatch.setattr("instruments.grbl_session._GREETING_TIMEOUT_S", 0.6)


@contextmanager
def in_mid_move(kind):
    with behind(kind, "positioner", "grbl") as (rig, port, world, alerts), ThreadPoolExecutor() as threads:
        machine, positioner = port.device, rig.station.positioner
        world.clock.speed = 200
        rig.station.connect("positioner")
        positioner.home()
        world.clock.speed = 1

        def work():
            with rig.running():
                positioner.move_through([replace(positioner.pose, tip_mm=positioner.pose.tip_mm - (1000, 0, 0))])

        start_mm, moving = machine.axes.position[0], threads.submit(work)
        until(lambda: moving.done() or machine.axes.position[0] < start_mm - 1)
        yield rig, port, moving, alerts


@pytest.mark.usefixtures("brisk_greeting")
@pytest.mark.parametrize("kind", SERIAL_KINDS)
def test_stop_halts_a_positioner_on_the_network(kind):
    with in_mid_move(kind) as (rig, port, moving, alerts):
        rig.station.emergency_stop()
        assert isinstance(moving.exception(PATIENCE_S), Stopped)
        assert (len(port.device.axes), port.device.axes.position[0] > -500, alerts) == (0, True, [])
        assert rig.station.positioner.homed


@pytest.mark.usefixtures("brisk_greeting")
@pytest.mark.parametrize(("kind", "for_good"), [(Rfc2217, False), (SerialOverTcp, True)])
def test_a_positioner_that_is_lost_in_mid_move_is_halted_or_said_to_be_moving(kind, for_good):
    with in_mid_move(kind) as (rig, port, moving, alerts):
        port.refusing = for_good
        port.drop()
        assert "Positioner: The connection failed" in str(moving.exception(PATIENCE_S))
        assert (bool(len(port.device.axes)), rig.station.positioner.homed) == (for_good, False)
        assert ["THE PROBE MAY STILL BE MOVING" in alert for alert in alerts] == [True] * for_good


def test_a_stuck_link_to_the_positioner_does_not_keep_rf_on(tmp_path, monkeypatch):
    with simulated(tmp_path / "s.sar") as bench:
        station, seen = bench.rig.station, []
        switch_on(station)
        monkeypatch.setattr(
            station.positioner, "hold", lambda: seen.append(until(lambda: not bench.world.transmitting))
        )
        station.emergency_stop()
    assert seen == [None]


@pytest.fixture
def command_line_signals():
    handlers = {number: signal.getsignal(number) for number in ENDING_SIGNALS}
    interrupt_on_signals()
    yield
    for number, handler in handlers.items():
        signal.signal(number, handler)


@pytest.mark.usefixtures("command_line_signals")
@pytest.mark.parametrize("number", ENDING_SIGNALS)
def test_a_signal_waits_until_the_bench_is_safe(tmp_path, monkeypatch, number):
    with simulated(tmp_path / "s.sar") as bench:
        station = bench.rig.station
        station.connect("positioner")
        station.positioner.home()
        switch_on(station)
        for instrument, name in ((station.generator, "switch_off"), (station.positioner, "halt")):
            step = getattr(instrument, name)
            monkeypatch.setattr(instrument, name, lambda step=step: (signal.raise_signal(number), step()))
        with pytest.raises(KeyboardInterrupt), bench.rig.running(bench.journal):
            raise Stopped
        assert (station.live_sources, station.positioner.homed, bench.operator.alerts) == (set(), True, [])
        assert bench.journal.history.log[-1].record.event == "stopped"


@pytest.mark.usefixtures("command_line_signals")
def test_two_signals_at_once_interrupt_once(monkeypatch):
    monkeypatch.setattr("app.system.interrupts._ECHO_S", AN_AGE_S)
    interruptions = 0
    for number in ENDING_SIGNALS:
        try:
            signal.raise_signal(number)
        except KeyboardInterrupt:
            interruptions += 1
    assert interruptions == 1
