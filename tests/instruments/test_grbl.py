import numpy as np
import pytest

from compliance.basics.errors import InputError
from compliance.facts.bench import PositionerSettings
from compliance.motion.clearance import Pose
from instruments.errors import InstrumentError
from instruments.grbl import GrblPositioner
from tests.support.machine import upright
from tests.support.scripts import ScriptedLink

GREETING = "\r\nGrbl 1.1h ['$' for help]\r\n"
LOCKED = GREETING + "[MSG:'$H'|'$X' to unlock]\r\n"
OK = "ok\r\n"
MOVE = "G53 G1 X-20.000 Y-10.000 Z-1.000 F1200\n"


def at(position, state="Idle", more=""):
    return f"<{state}|MPos:{position}|FS:0,0{more}>\r\n"


AT_HOME = ("?", at("-1.000,-1.000,-1.000"))


def connecting(settings="$13=0\r\n", status=None):
    status = status or at("0.000,0.000,0.000", "Alarm", "|WCO:0.000,0.000,0.000")
    return [
        *[("?", status)] * (2 + status.startswith("<Idle")),
        ("$I\n", "[VER:1.1h.20190830:]\r\n[OPT:V,15,128]\r\n" + OK),
        ("$N\n", "$N0=\r\n$N1=\r\n" + OK),
        ("$$\n", settings + OK),
        *[("?", status)] * 2,
    ]


def homing(position="-1.000,-1.000,-1.000"):
    return [("$H\n", at(position, "Home") + OK), ("G21 G90 G94\n", OK), ("?", at(position))]


def positioner(steps, greeting=LOCKED, **settings):
    link = ScriptedLink(steps, greeting)
    driver = GrblPositioner(link.wire("positioner"), PositionerSettings(speed_mm_per_s=20, **settings))
    driver.connect()
    return driver, link


def homed(steps, **settings):
    driver, link = positioner(connecting() + homing() + steps, **settings)
    driver.home()
    return driver, link


def test_a_move_is_over_only_after_the_dwell_and_a_report_of_rest():
    stale = at("-19.000,-9.500,-1.000", "Run")
    driver, link = homed([(MOVE, OK), ("G4 P0\n", ""), ("?", OK + stale), ("?", at("-20.004,-10.000,-1.000"))])
    assert driver.move_through([upright(-20, -10, -1)]).tip_mm.tolist() == [-20.004, -10, -1]
    assert link.steps == []


def test_no_motion_before_homing_or_beyond_the_travel():
    with pytest.raises(InstrumentError, match="not been homed"):
        positioner(connecting())[0].move_through([upright(-20, -10, -1)])
    driver, _ = positioner(connecting("$20=1\r\n$130=200.000\r\n") + homing())
    driver.home()
    for target in (upright(-20, -10, 3), upright(-201, -10, -1)):
        with pytest.raises(InputError, match="travel"):
            driver.move_through([upright(-5, -5, -5), target])


@pytest.mark.parametrize(
    ("steps", "cause"),
    [
        ([(MOVE, "ALARM:2\r\n[MSG:Reset to continue]\r\n")], "soft limits"),
        ([(MOVE, OK), ("G4 P0\n", "ALARM:1\r\n")], "limit switch"),
        ([(MOVE, OK), ("G4 P0\n", LOCKED)], "restarted"),
        ([(MOVE, "error:9\r\n"), ("\n", OK)], "error:9"),
        ([(MOVE, "o\xeb\r\n")], "makes no sense"),
        ([(MOVE, OK), ("G4 P0\n", OK), ("?", at("-19.700,-10.000,-1.000"))], "0.30 mm from its target"),
        ([(MOVE, OK), ("G4 P0\n", OK), ("?", at("-20.000,-10.000,-1.000", more="|Pn:P"))], "touching"),
        ([(MOVE, OK), ("G4 P0\n", ""), *[("?", "")] * 30], "did not answer"),
    ],
)
def test_after_any_fault_the_position_is_no_longer_trusted(steps, cause):
    driver, _ = homed(steps)
    with pytest.raises(InstrumentError, match=cause):
        driver.move_through([upright(-20, -10, -1)])
    assert not driver.homed


def test_halting_waits_for_rest_before_the_reset_and_so_keeps_the_position():
    where = "-1.000,-1.000,-1.000"
    steps = [("!", ""), ("?", at(where, "Hold:1")), ("?", at(where, "Hold:0")), ("\x18", GREETING), ("?", at(where))]
    driver, link = homed([*steps, ("G21 G90 G94\n", OK)])
    driver.halt()
    assert (driver.homed, driver.pose.tip_mm[0], link.steps) == (True, -1, [])


def test_a_board_that_sends_no_greeting_and_is_deaf_after_an_alarm():
    driver, link = positioner([("?", ""), ("?", ""), ("\x18", OK + LOCKED), *connecting()[1:]], greeting="")
    assert (driver.connected, driver.homed, link.steps) == (True, False, [])


def test_a_blank_eeproms_chatter_is_passed_over():
    _, link = positioner(connecting(), "error:7\r\n$0=10\r\n" + GREETING + ">:error:7\r\n")
    assert link.steps == []


def test_work_coordinates_are_turned_into_machine_coordinates():
    steps = [
        *connecting(status="<Idle|WPos:5.000,0.000,0.000|FS:0,0>\r\n"),
        ("?", "<Idle|WPos:5.000,0.000,0.000|WCO:-9.000,-1.000,-2.000>\r\n"),
    ]
    assert positioner(steps)[0].pose.tip_mm.tolist() == [-4, -1, -2]


def test_inches_and_missing_axes_are_refused():
    with pytest.raises(InstrumentError, match=r"\$13=0"):
        positioner(connecting("$13=1\r\n"))
    with pytest.raises(InstrumentError, match="3 axes"):
        positioner(connecting("$44=4\r\n"), axes=5)


def test_five_axes_swing_the_carriage_so_that_the_tip_stays_put():
    start, end = "-100.000,-100.000,-50.000,0.000,0.000", "-93.718,-100.000,-50.082,0.000,1.500"
    steps = [*connecting("$44=4\r\n$45=27\r\n$22=5\r\n", at(start, more="|A:")), *homing(start)]
    # 240 mm × sin 1.5° = 6.282 mm, and 240 mm × (1 − cos 1.5°) = 0.082 mm.
    steps += [("G53 G1 X-93.718 Y-100.000 Z-50.082 A0.000 B1.500 F1200\n", OK), ("G4 P0\n", OK), ("?", at(end))]
    driver, _ = positioner(steps, "GrblHAL 1.1f ['$' or '$HELP' for help]\r\n", axes=5)
    driver.home()
    target = Pose(np.array([-100.0, -100, -50]), np.array([np.sin(np.radians(1.5)), 0, np.cos(np.radians(1.5))]))
    assert driver.move_through([target]).tip_mm == pytest.approx(target.tip_mm, abs=1e-3)


@pytest.mark.parametrize(("flag", "expected"), [(1, [-1, -1, -2.5]), (0, None)])
def test_only_the_flag_proves_a_contact(flag, expected):
    probing = ("G91 G38.3 X0.000 Y0.000 Z-3.000 F128\n", f"[PRB:-1.000,-1.000,-2.500:{flag}]\r\n" + OK)
    contact = homed([AT_HOME, probing, ("G90\n", OK), ("?", at(f"-1.000,-1.000,{-2.6 if flag else -4:.3f}"))])[0].touch(
        3
    )
    assert (None if contact is None else contact.tip_mm.tolist()) == expected


def test_a_touch_stays_within_the_travel_and_must_be_reported():
    probing = ("G91 G38.3 X0.000 Y0.000 Z-9.000 F128\n", OK)
    driver, _ = homed(
        [AT_HOME, probing, ("G90\n", OK), ("?", at("-1.000,-1.000,-2.530"))], travel_low_mm=(-99, -99, -10)
    )
    with pytest.raises(InstrumentError, match="whether the probe touched"):
        driver.touch(15)


@pytest.mark.parametrize(
    ("status", "cause"),
    [
        (at("-1.000,-1.000,-1.000", more="|Pn:P"), "contact sensor is closed"),
        (at("-9999.000,-1.000,-1.000"), "Its home"),
    ],
)
def test_homing_that_ends_where_no_move_may_begin_is_a_fault(status, cause):
    driver, _ = positioner([*connecting(), *homing()[:2], ("?", status)])
    with pytest.raises(InstrumentError, match=cause):
        driver.home()
    assert not driver.homed


def test_a_firmware_that_lacks_the_optional_commands_is_accepted():
    steps = connecting("$10=1\r\n$22=1\r\n")
    steps[2:4] = [step for line in ("$I\n", "$I\n", "$N\n") for step in ((line, "error:3\r\n"), ("\n", OK))]
    driver, link = positioner(steps)
    assert (driver.settings, driver.remarks, link.steps) == ({"$10": "1", "$22": "1"}, [], [])


def test_an_old_report_does_not_hide_a_restart_that_came_after_it():
    driver, link = homed([])
    link._pending = AT_HOME[1] + GREETING
    link.clock.sleep(60)
    with pytest.raises(InstrumentError, match="restarted"):
        driver.move_through([upright(-20, -10, -1)])


def test_a_feed_hold_at_the_machine_is_named():
    driver, _ = homed([(MOVE, OK), ("G4 P0\n", ""), *[("?", at("-5.000,-3.000,-1.000", "Hold:0"))] * 30])
    with pytest.raises(InstrumentError, match="Hold:0"):
        driver.move_through([upright(-20, -10, -1)])
