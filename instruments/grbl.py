"""The positioner role on Grbl 1.1 or grblHAL, with three axes or five."""

import math
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from itertools import pairwise

import numpy as np

from compliance.basics.arrays import UP, Floats, Mask, angle_deg, floats
from compliance.basics.errors import InputError
from compliance.facts.bench import PositionerSettings
from compliance.motion.clearance import Pose
from instruments import grbl_protocol as protocol
from instruments import grbl_stopping as stopping
from instruments.errors import InstrumentError
from instruments.grbl_session import POLL_S, GrblSession
from instruments.grbl_settings import LATENCY_S, ControllerSettings, read_settings
from instruments.grbl_watch import MoveWatch, MustStop, contact_error
from instruments.kinematics import Joints, joints_of, move_seconds, pose_at, room_mm, straight_path
from instruments.wire import Wire
from resources.text import tr

_MODES = "G21 G90 G94"
_HOMING_TIMEOUT_S = 180.0
# Positions are step counts, so they never match a target exactly.
_ARRIVAL_MM = 0.1
_ARRIVAL_DEG = 0.3
_SAME_PLACE_MM = 0.005
# Between the points of a scan there is no time for anything but a restart to move the machine.
_LONG_PAUSE_S = 2.0
_MOST_POLLS = 40


class GrblPositioner:
    def __init__(self, wire: Wire, settings: PositionerSettings) -> None:
        self._wire = wire
        self._grbl = GrblSession(wire)
        self._bench = settings
        self._controller = ControllerSettings({}, settings)
        self._set_travel(floats(settings.travel_low_mm), floats(settings.travel_high_mm))
        # Fixed point: Grbl reads the "e" of an exponent as a command.
        self._words = " ".join(f"{axis}{{:z.3f}}" for axis in "XYZAB"[: settings.axes]).format
        self._homing = self._touching = False
        # Of the move under way, or of the one that was cut short.
        self._watch: MoveWatch | None = None
        self._joints: Joints = ()
        self.homed = False
        self.remarks: list[str] = []
        self.pose = Pose(floats(settings.travel_high_mm), UP)

    @property
    def pose_under_way(self) -> Pose:
        joints = watch.reported if (watch := self._watch) else None
        return self._pose_at(joints) if joints else self.pose

    @property
    def connected(self) -> bool:
        return self._wire.is_open

    @property
    def settings(self) -> Mapping[str, str]:
        return self._controller.values

    @property
    def highest_mm(self) -> float:
        return float(self._high_mm[2])

    def close(self) -> None:
        self.homed = False
        self._wire.close()

    def connect(self) -> str:
        self.homed = self._homing = False
        self._wire.open()
        try:
            restarted = stopping.take_over(self._grbl)
            controller = ControllerSettings(read_settings(self._grbl, self._bench.axes), self._bench)
            controller.refuse_startup_moves()
            if not restarted:
                # It clears the modes and overrides that another program left.
                stopping.reset(self._grbl)
            # Too few axes explain a wrist that does not home; a report mask may explain a position that is not told.
            if (status := self._grbl.status()) and status.joints:
                self._pose_at(status.joints)
            controller.refuse_if_unsafe(self._grbl.greeting)
            self._controller, self.remarks = controller, list(controller.remarks())
            self._set_travel(*controller.travel_mm())
            self._read_pose()
        except BaseException:
            self.close()
            raise
        return f"{self._grbl.greeting} {self.settings.get('VER', '').rstrip(':')}".strip()

    def home(self) -> None:
        self.homed, self._homing, self._watch = False, True, None
        self._grbl.command("$H", _HOMING_TIMEOUT_S + self._controller.homing_s)
        self._homing = False
        self._grbl.command(_MODES)
        if "P" in self._await_idle().inputs:
            cause = tr("The contact sensor is closed although the probe is at home.")
            raise InstrumentError("positioner", cause, tr("Check the sensor and its wiring, or invert it with $6."))
        home_mm = self._joints[:3]
        self._set_travel(*self._controller.travel_mm(floats(home_mm)))
        if not self._within_travel(home_mm):
            cause = tr("Its home, ({place}) mm, lies outside the travel.", place=_listed(home_mm))
            raise InstrumentError("positioner", cause, tr("Widen the travel in the bench file to include it."))
        if any(self._joints[3:]):
            # The wrist too has ended a pull-off from its switches.
            with self._stopped_by_faults():
                self._go([(*home_mm, 0.0, 0.0)], MoveWatch(), self._bench.speed_mm_per_s)
        self.homed = True

    def reaches(self, poses: Pose) -> Mask:
        steepest_deg = self._bench.steepest_tilt_deg if self._bench.axes == 5 else 0
        linear_mm = joints_of(poses, self._bench.pivot_mm)[..., :3]
        within = ((linear_mm >= self._low_mm - 1e-3) & (linear_mm <= self._high_mm + 1e-3)).all(axis=-1)
        return np.asarray(within & (angle_deg(poses.direction, UP) <= steepest_deg + 0.01))

    def move_through(
        self, poses: Sequence[Pose], from_contact: bool = False, speed_mm_per_s: float | None = None
    ) -> Pose:
        legs = [straight_path(ends, self._bench.pivot_mm) for ends in pairwise([self.pose, *poses])]
        if not all(self._within_travel(joints) for leg in legs for joints in leg):
            raise InputError(
                tr("The way to ({place}) mm leaves the positioner's travel.", place=_listed(poses[-1].tip_mm.tolist()))
            )
        speed_mm_per_s = min(speed_mm_per_s or math.inf, self._bench.speed_mm_per_s)
        self._require_homed()
        with self._stopped_by_faults():
            touching = False if len(legs) == 1 and self._follows_on() else self._confirm_position(from_contact)
            watch = MoveWatch(touching)
            for leg in legs:
                if len(leg) > 1 or math.dist(leg[0][: self._bench.axes], self._joints) > _SAME_PLACE_MM:
                    # A step in teaching may end on the shell.
                    self._go(leg, watch, speed_mm_per_s, from_contact and not touching and len(legs) == 1)
        return self.pose

    def touch(self, distance_mm: float) -> Pose | None:
        self._require_homed()
        start_mm, way = floats(self._joints[:3]), -self.pose.direction
        step_mm = way * max(min(distance_mm, room_mm(start_mm, way, self._low_mm, self._high_mm)), 0)
        feed = max(int(self._controller.touch_mm_per_s * 60), 1)
        end = (*(start_mm + step_mm).tolist(), *self._joints[3:])
        with self._stopped_by_faults():
            self._confirm_position(may_touch=False)
            if math.dist(end, self._joints) <= _SAME_PLACE_MM:
                return None
            watch = self._watch = MoveWatch(probing=True)
            watch.leg = self._joints, end
            # A probing move cannot take machine coordinates, so it is relative; G38.3 raises no alarm on a miss.
            x_mm, y_mm, z_mm = step_mm.tolist()
            line = f"G91 G38.3 X{x_mm:z.3f} Y{y_mm:z.3f} Z{z_mm:z.3f} F{feed}"
            replies = self._grbl.command_while_moving(line, watch)
            self._grbl.command("G90")
            watch(self._await_idle())
            self._watch = None
            if not protocol.reports_probing(replies):
                raise protocol.unreported_touch_error()
            contact = protocol.parse_contact(replies)
            if contact is None:
                self._require_at(end)
                return None
            if not watch.covers(contact):
                raise self._wire.garbled(" ".join(replies))
            return self._pose_at(contact)

    def hold(self) -> None:
        # Homing ignores a feed hold.
        self._wire.write(protocol.RESET if self._homing else protocol.HOLD)

    def halt(self) -> None:
        was_homed, self.homed = self.homed, False
        stopping.uninterrupted(self._grbl, lambda: self._halt(was_homed))

    def _halt(self, was_homed: bool) -> None:
        greetings, expected, watch = self._grbl.greetings, self._joints, self._watch
        if self._homing:
            self.hold()
        rest = None if self._homing else stopping.brake(self._grbl)
        self._grbl.discard_chatter()
        restarted = self._grbl.greetings > greetings
        stopping.reset(self._grbl)
        self._homing, self._watch = False, None
        if not was_homed or restarted or rest is None or rest.state not in ("Idle", "Hold:0"):
            return
        # A restart whose greeting was lost shows only as a place where the machine cannot be.
        if self._read_pose().state == "Idle" and (watch.covers(self._joints) if watch else self._is_at(expected)):
            self._grbl.command(_MODES)
            self.homed = rest.joints is None or self._is_at(rest.joints[: self._bench.axes])

    def _go(self, leg: list[Joints], watch: MoveWatch, speed_mm_per_s: float, may_end_touching: bool = False) -> None:
        """To one waypoint, which is confirmed before any move that counts on it is sent."""
        watch.leg, self._watch = (self._joints, *leg), watch
        quiet_s, acceleration = 0.0, self._controller.acceleration_mm_per_s2
        if len(leg) == 1:
            move_s = move_seconds(math.dist(self._joints, leg[0][: self._bench.axes]), speed_mm_per_s, acceleration)
            # A step that is braking by the first report cannot be stopped any sooner, so it is left to finish.
            if move_s - min(move_s / 2, speed_mm_per_s / acceleration) < POLL_S:
                quiet_s = move_s + LATENCY_S
        quiet_until_s = self._wire.clock.ticks_s() + quiet_s
        for joints in leg:
            line = f"G53 G1 {self._words(*joints)} F{speed_mm_per_s * 60:.0f}"
            self._grbl.command_while_moving(line, watch, quiet_until_s)
        # "ok" meant queued. A dwell on a line of its own is answered on arrival.
        self._grbl.command_while_moving("G4 P0", watch, quiet_until_s)
        status = self._await_idle()
        self._watch = None
        self._require_at(leg[-1])
        if not may_end_touching:
            watch.heed_sensor(status)

    def _require_homed(self) -> None:
        if not self.homed:
            raise InstrumentError("positioner", tr("It has not been homed."), tr("Home it first."))

    @contextmanager
    def _stopped_by_faults(self) -> Iterator[None]:
        """No motion after any fault."""
        try:
            yield
        except InstrumentError as fault:
            self.homed = False
            if isinstance(fault, MustStop) and self._watch:
                with suppress(InstrumentError):
                    self.halt()
            raise

    def _follows_on(self) -> bool:
        """Whether the last report still stands. If the controller has restarted since, it will refuse the move."""
        just_now = self._wire.clock.ticks_s() - self._grbl.asked_s < _LONG_PAUSE_S
        return just_now and not self._touching and self._controller.locks_after_restart

    def _confirm_position(self, may_touch: bool) -> bool:
        """That nothing has happened since the last move. Returns whether the probe is touching."""
        expected = self._joints
        if self._wire.clock.ticks_s() - self._grbl.asked_s > _LONG_PAUSE_S:
            self._grbl.read_pending()
        status = self._read_pose()
        if status.state != "Idle":
            raise protocol.state_error(status)
        if not self._is_at(expected):
            cause = tr("It is not where it was left: it has restarted, or something else has moved it.")
            raise InstrumentError("positioner", cause, tr("Check its power and USB cable, then reconnect and home."))
        if self._touching and not may_touch:
            raise contact_error()
        return self._touching

    def _miss_mm(self, joints: Joints) -> float:
        """Of the tip: the carriage's error, and the wrist's at the end of its arm."""
        turn_deg = math.dist(joints[3:], self._joints[3:]) if self._bench.axes == 5 else 0.0
        if turn_deg == 0 or turn_deg > _ARRIVAL_DEG:
            return math.dist(joints[:3], self._joints[:3]) + math.radians(turn_deg) * self._bench.pivot_mm
        return math.dist(pose_at(joints, self._bench.pivot_mm).tip_mm.tolist(), self.pose.tip_mm.tolist())

    def _is_at(self, joints: Joints) -> bool:
        return joints == self._joints or self._miss_mm(joints) <= _ARRIVAL_MM

    def _require_at(self, target: Joints) -> None:
        if not self._is_at(target):
            cause = tr("It stopped {miss:.2f} mm from its target.", miss=self._miss_mm(target))
            raise InstrumentError(
                "positioner", cause, tr("Check its cable and its steps per mm, then reconnect and home.")
            )

    def _await_idle(self) -> protocol.Status:
        for attempt in range(_MOST_POLLS):
            status = self._read_pose()
            if status.state == "Idle":
                return status
            if status.state not in ("Run", "Home"):
                break
            if self._watch:
                self._watch(status)
            self._wire.wait(0.15 if attempt else 0)
        raise protocol.state_error(status)

    def _read_pose(self) -> protocol.Status:
        for _ in range(_MOST_POLLS):
            status = self._grbl.status()
            if status is None:
                break
            if status.joints is not None:
                if (joints := status.joints[: self._bench.axes]) != self._joints:
                    self.pose, self._joints = self._pose_at(joints), joints
                self._touching = "P" in status.inputs
                return status
        raise self._wire.silent(protocol.STATUS)

    def _pose_at(self, joints: Joints) -> Pose:
        if len(joints) < self._bench.axes:
            cause = tr("It has {count} axes, not five.", count=len(joints))
            raise InstrumentError("positioner", cause, tr("Set axes = 3 in the bench file."))
        return pose_at(joints[: self._bench.axes], self._bench.pivot_mm)

    def _set_travel(self, low_mm: Floats, high_mm: Floats) -> None:
        self._low_mm, self._high_mm = low_mm, high_mm
        self._bounds_mm: list[float] = [*(low_mm - 1e-3).tolist(), *(high_mm + 1e-3).tolist()]

    def _within_travel(self, joints: Joints) -> bool:
        low_x, low_y, low_z, high_x, high_y, high_z = self._bounds_mm
        return low_x <= joints[0] <= high_x and low_y <= joints[1] <= high_y and low_z <= joints[2] <= high_z


def _listed(place_mm: Sequence[float]) -> str:
    return ", ".join(f"{value:.1f}" for value in place_mm)
