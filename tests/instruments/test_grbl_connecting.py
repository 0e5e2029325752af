"""A controller as a lab finds it: its settings, its startup lines, and what it was left doing."""

import random
import re

import pytest

from compliance.facts import records
from compliance.review.logbook import logbook_of
from instruments.errors import InstrumentError
from instruments.grbl_protocol import parse_greeting
from instruments.grbl_settings import can_move
from tests.support.benches import simulated, small_job
from tests.support.machine import Machine, upright

STARTUP_MOVE = "G53 G0 X-370"


@pytest.mark.parametrize(
    ("level", "axes", "numbers", "cure"),
    [
        (0, 3, {10: 511 - 16}, "$10=511"),
        (0, 3, {10: 511 - 128}, "$10=511"),
        (1, 3, {10: 1}, "$10=145"),
        (0, 3, {10: 144}, "$10=145"),
        (0, 3, {22: 1}, "$22=5"),
        (1, 5, {22: 33}, "$22=37"),
        (0, 5, {46: 0}, "$46=24"),
        (0, 5, {46: 8, 22: 37}, "$46=24"),
        (2, 5, {46: 0}, "$46=24"),
        (0, 5, {44: 24, 46: 4}, "$44=4"),
        (0, 3, {44: 7, 45: 0}, "$44=4"),
        (None, 3, {22: 0}, "$22=1"),
        (None, 3, {13: 1}, "$13=0"),
        (None, 3, {23: 5}, "$23=1"),
        (None, 3, {101: 5}, "$101=5"),
    ],
)
def test_an_unsafe_setting_is_refused_by_name_before_any_move(level, axes, numbers, cure):
    machine = Machine(level, numbers=numbers, axes=axes)
    with pytest.raises(InstrumentError, match=re.escape(cure)):
        machine.homed()
    assert (machine.path, machine.driver.connected) == ([], False)


@pytest.mark.parametrize(("level", "axes"), [(None, 3), (0, 3), (1, 3), (2, 3), (0, 5), (2, 5)])
def test_a_healthy_controller_is_accepted_without_remark(level, axes):
    machine = Machine(level, axes=axes).homed()
    assert (machine.driver.remarks, machine.driver.settings["$10"]) == ([], "511" if level in (0, 1) else "1")


@pytest.mark.parametrize(
    ("numbers", "advice"),
    [
        ({1: 25}, "$1=255"),
        ({20: 0}, "$20=1"),
        ({21: 0}, "$21=1"),
        ({130: 200}, "narrower"),
        ({111: 500}, "$110 to $112"),
        ({122: 10}, "20 mm from full speed"),
        ({102: 50}, "59 steps per mm"),
        ({133: 200}, "$133=0"),
        ({104: 10}, "$104"),
    ],
)
def test_advice_does_not_refuse(numbers, advice):
    (remark,) = Machine(numbers=numbers, axes=5).homed().driver.remarks
    assert advice in remark


@pytest.mark.parametrize("left_after", [None, "", "G99\n"])
@pytest.mark.parametrize("level", [None, 0])
def test_a_startup_line_that_moves_is_refused_and_never_run(level, left_after):
    machine = Machine(level)
    machine.controller.stored.startup_lines[1] = STARTUP_MOVE
    if left_after is not None:
        machine.left_after(left_after)
    with pytest.raises(InstrumentError, match=r"“\$N1=”"):
        machine.homed()
    machine.clock.sleep(60)
    assert (machine.path, machine.position) == ([], (-1, -1, -1))


def test_a_held_board_cannot_be_asked_so_its_startup_move_is_cut_short():
    machine = Machine().left_after(f"$N0={STARTUP_MOVE}\n!")
    with pytest.raises(InstrumentError, match=r"\$N0="):
        machine.homed()
    machine.clock.sleep(60)
    assert machine.position == pytest.approx((-1, -1, -1), abs=0.5)


def test_which_startup_lines_can_move():
    still = ["", "G21 G90 G17", "g20g54 (X5)", "G92X0Y0", "G10 L2 P1 X-3", "G1F100", "M5|G94", "G43.1Z2"]
    moving = ["X5", "G0Z-1", "G28", "G30", "G38.2Z-5F10", "G92X0|X4", "$H", "M6T1", "G65P100", "G91 A5", "G28X0"]
    assert [line for line in still + moving if can_move(line)] == moving


@pytest.mark.parametrize("boot_s", [6.6, 12])
def test_a_slow_boot_is_waited_for_and_a_bracketed_line_is_no_greeting(boot_s):
    machine = Machine()
    machine.controller.boot_s, machine.controller.boot_messages = boot_s, ["[MSG:Grbl_ESP32 Ver 1.3a Date 20211103]"]
    assert machine.driver.connect().startswith("Grbl 1.1h")


def test_greetings():
    lines = ["\xfe\x00Grbl 1.1f ['$' for help]", "GrblHAL 1.1f ['$' or '$HELP' for help]", "[MSG:Grbl_ESP32 Ver 1]"]
    assert [parse_greeting(line) for line in lines] == ["Grbl 1.1f", "GrblHAL 1.1f", None]


@pytest.mark.parametrize("when", ["locked", "idle", "homing", "moving"])
def test_an_open_door_is_named(when):
    machine = Machine()
    work = machine.driver.connect
    if when == "idle":
        machine.left_after("")
    elif when == "homing":
        machine.driver.connect()
        work = machine.driver.home
    if when == "moving":
        machine.homed().on_write = lambda text: (text == "?" and machine.controller.set_door(True)) or text
        work = lambda: machine.driver.move_through([upright(-90, -1, -1)])  # noqa: E731
    else:
        machine.controller.set_door(True)
    with pytest.raises(InstrumentError, match="door is open"):
        work()
    machine.clock.sleep(1)
    machine.on_write = str
    machine.controller.set_door(False)
    assert machine.homed().driver.homed


def test_a_machine_that_is_found_moving_is_stopped_at_once():
    machine = Machine().left_after("G53 G1 X-900 F1200\n")
    machine.clock.sleep(1)
    machine.driver.connect()
    machine.clock.sleep(60)
    assert -25 < machine.position[0] < -20


@pytest.mark.parametrize("axes", [3, 5])
def test_from_any_leftover_state_it_goes_only_where_it_is_sent(axes):
    for seed in range(60):
        machine = Machine(axes=axes, floor_mm=-12)
        machine.controller.leave_as_found(random.Random(seed))
        machine.driver.connect()
        machine.driver.home()
        machine.driver.move_through([upright(-9, -7, -1), upright(-9, -7, -10)])
        assert (machine.position[:3], min(joints[2] for joints in machine.path)) == ((-9, -7, -10), -10), seed
        assert machine.driver.touch(5).tip_mm.tolist() == pytest.approx([-9, -7, -12], abs=0.005), seed
        assert -12.15 <= machine.position[2] < -12, seed


def test_the_session_keeps_the_settings(tmp_path):
    with simulated(tmp_path / "s.sar") as bench:
        bench.simulation.devices["positioner"].stored.numbers[1] = 25
        bench.measure(small_job(half_mm=15))
        stored = bench.journal.history.latest(records.InstrumentsIdentified).settings["positioner"]
        assert (stored["$1"], stored["$N0"]) == ("25", "")
        assert any("$1=25 " in line.text for line in logbook_of(bench.journal.history))
