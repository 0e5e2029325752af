"""What can go wrong between homing and the end of a move."""

import pytest

from compliance.basics.errors import InputError
from instruments.errors import InstrumentError, Stopped
from tests.support.machine import Machine, upright


def stop_in_mid_move(machine, after_s):
    due_s = machine.clock.ticks_s() + after_s

    def stop(text):
        if machine.clock.ticks_s() > due_s:
            raise Stopped
        return text

    machine.on_write = stop
    with pytest.raises(Stopped):
        machine.driver.move_through([upright(-1300, -1, -1)])
    machine.on_write = str


@pytest.mark.parametrize("stop_first", [False, True])
@pytest.mark.parametrize("greeting_lost", [False, True])
@pytest.mark.parametrize("level", [None, 0, 2])
def test_after_a_power_cut_nothing_moves(level, greeting_lost, stop_first):
    """At level 2, grblHAL comes up Idle at zero, and no setting says so."""
    machine = Machine(level).homed()
    machine.driver.move_through([upright(-510, -20, -30)])
    machine.controller.boot_s = 0.1
    machine.controller.power_cycle(greeting_lost)
    machine.clock.sleep(0.2)
    if stop_first:
        machine.driver.halt()
        assert not machine.driver.homed
    with pytest.raises(InstrumentError):
        machine.driver.move_through([upright(-515, -20, -30)])
    machine.clock.sleep(60)
    assert (machine.position, machine.driver.homed) == ((-510, -20, -30), False)


def test_a_power_cut_between_stop_and_its_halt_loses_the_reference():
    machine = Machine(2).homed()
    stop_in_mid_move(machine, 3)
    machine.controller.power_cycle(greeting_lost=True)
    machine.clock.sleep(2)
    machine.driver.halt()
    assert not machine.driver.homed


def test_a_move_by_a_pendant_is_noticed_before_the_next():
    machine = Machine().homed()
    machine.controller.receive(b"G53 G0 Z-50\n")
    machine.clock.sleep(10)
    machine.controller.collect()
    with pytest.raises(InstrumentError, match="not where it was left"):
        machine.driver.move_through([upright(-400, -1, -1)])
    assert machine.position == (-1, -1, -50)


def test_the_wrist_is_homed_and_then_stands_upright():
    machine = Machine(axes=5).left_after("G53 G0 A20 B-7\n")
    machine.clock.sleep(10)
    machine.controller.power_cycle()
    assert machine.homed().position == (-1, -1, -1, 0, 0)


@pytest.mark.parametrize("from_contact", [False, True])
def test_a_contact_in_mid_move_stops_it_and_empties_the_queue(from_contact):
    machine = Machine(floor_mm=-100).homed()
    with pytest.raises(InstrumentError, match="touching"):
        machine.driver.move_through([upright(-1, -1, -180)], from_contact)
    machine.controller.receive(b"~")
    machine.clock.sleep(60)
    # 0.2 s at 20 mm/s, and 1 mm of braking.
    assert -105 <= machine.position[2] <= -100


def test_a_move_may_leave_a_contact_but_not_make_another():
    machine = Machine(floor_mm=-3).homed()
    machine.driver.touch(5)
    with pytest.raises(InstrumentError, match="touching"):
        machine.driver.move_through([upright(-50, -1, -3.1)])
    assert machine.position[0] == -1
    machine.homed().driver.touch(5)
    machine.wall = lambda joints: joints[0] < -60
    with pytest.raises(InstrumentError, match="touching"):
        machine.driver.move_through([upright(-1, -1, -1), upright(-200, -1, -1)], from_contact=True)
    assert -65 <= machine.position[0] <= -60


def test_a_step_in_teaching_may_end_on_the_shell():
    machine = Machine(floor_mm=-1.1).homed()
    machine.driver.move_through([upright(-1, -1, -1.1)], from_contact=True)
    assert (machine.touching, machine.driver.homed) == (True, True)


@pytest.mark.parametrize("interruptions", [0, 3])
def test_stop_waits_out_a_long_braking_whatever_is_pressed(interruptions):
    machine = Machine(numbers={120: 2}).homed()
    stop_in_mid_move(machine, 15)
    began_mm, presses = machine.position[0], [KeyboardInterrupt] * interruptions

    def press(text):
        if text == "?" and presses and machine.position[0] < began_mm - 5:
            raise presses.pop()
        return text

    machine.on_write = press
    try:
        machine.driver.halt()
        assert not interruptions
    except KeyboardInterrupt:
        assert not presses
    machine.controller.receive(b"~")
    machine.clock.sleep(60)
    # (20 mm/s)² / (2 × 2 mm/s²), in 10 s.
    assert machine.position[0] == pytest.approx(began_mm - 100, abs=0.1)
    assert (machine.driver.homed, machine.driver.pose.tip_mm[0]) == (True, machine.position[0])


@pytest.mark.parametrize("level", [None, 0])
@pytest.mark.parametrize("homes_low", [0, 1, 3])
def test_the_pull_off_is_kept_clear_at_both_ends(level, homes_low):
    numbers = {23: homes_low, 27: 3, 130: 300, 131: 300}
    machine = Machine(level, numbers=numbers, travel_low_mm=(-300, -300, -300)).homed()
    for x_mm in (-300, -297.1, -2.9):
        with pytest.raises(InputError, match="travel"):
            machine.driver.move_through([upright(x_mm, -50, -5)])
    machine.driver.move_through([upright(-297, -3, -5), upright(-3, -297, -5)])
    assert machine.position == (-3, -297, -5)


def test_no_descent_follows_a_waypoint_that_lost_a_digit():
    machine = Machine().homed()
    machine.on_write = lambda text: text.replace("X-400.000 Y-1.000 Z-1.000", "X-40.000 Y-1.000 Z-1.000")
    with pytest.raises(InstrumentError, match=r"360\.00 mm from its target"):
        machine.driver.move_through([upright(-400, -1, -1), upright(-400, -1, -200)])
    assert {joints[2] for joints in machine.path} == {-1}


def test_a_damaged_move_is_stopped_as_it_leaves_its_route():
    machine = Machine().homed()
    machine.driver.move_through([upright(-400, -1, -200)])
    machine.on_write = lambda text: text.replace("X-415", "X-41")
    with pytest.raises(InstrumentError, match="left its route"):
        machine.driver.move_through([upright(-415, -1, -200)])
    machine.clock.sleep(60)
    assert machine.position[0] < -395


def test_a_touch_that_fell_short_is_no_miss():
    machine = Machine(floor_mm=-10).homed()
    machine.on_write = lambda text: text.replace("Z-15", "Z-1")
    with pytest.raises(InstrumentError, match=r"14\.00 mm from its target"):
        machine.driver.touch(15)


def test_a_step_between_scan_points_takes_three_messages():
    machine = Machine(speed_mm_per_s=50).homed()
    machine.driver.move_through([upright(-6, -1, -1)])
    assert machine.sent == ["G53 G1 X-6.000 Y-1.000 Z-1.000 F3000\n", "G4 P0\n", "?"]
