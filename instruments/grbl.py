"""The positioner role on Grbl 1.1 or grblHAL, with three axes or five."""

import math
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

import numpy as np

from compliance.basics.arrays import UP, Floats, Mask, angle_deg, floats
from compliance.basics.errors import InputError
from compliance.facts.bench import PositionerSettings
from compliance.motion.clearance import Pose
from instruments import grbl_protocol as protocol
from instruments.errors import InstrumentError
from instruments.grbl_session import GrblSession
from instruments.kinematics import Joints, joints_of, pose_at, room_mm, speed_to_stop_within, straight_path, turn_deg
from instruments.wire import Wire
from resources.text import tr

_MODES = "G21 G90 G94"
_HOMING_TIMEOUT_S = 180.0
# Positions are step counts, so they never match a target exactly.
_ARRIVAL_MM = 0.1
_ARRIVAL_DEG = 0.3
# The axis runs on past a contact for the latency, and then brakes. This leaves a step or two of 0.15 mm to spare.
_RUN_ON_MM = 0.14
_PROBE_LATENCY_S = 0.06
_FASTEST_TOUCH_MM_PER_S = 2.5
_LONGEST_PULL_OFF_MM = 10.0
_MOST_POLLS = 40
_AT_REST = ("Idle", "Hold:0", "Alarm", "Door:0", "Door:1", "Sleep", "Check")


class GrblPositioner:
    def __init__(self, wire: Wire, settings: PositionerSettings) -> None:
        self._wire = wire
        self._grbl = GrblSession(wire)
        self._settings = settings
        self._travel_low_mm = floats(settings.travel_low_mm)
        self._travel_high_mm = floats(settings.travel_high_mm)
        self._homing, self._homing_s = False, _HOMING_TIMEOUT_S
        self._acceleration_mm_per_s2 = settings.acceleration_mm_per_s2
        self.homed = False
        self.remarks: list[str] = []
        self.pose = Pose(floats(settings.travel_high_mm), UP)

    @property
    def connected(self) -> bool:
        return self._wire.is_open

    @property
    def highest_mm(self) -> float:
        return float(self._travel_high_mm[2])

    def close(self) -> None:
        self.homed = False
        self._wire.close()

    def connect(self) -> str:
        self.homed = False
        self._wire.open()
        try:
            if not self._grbl.await_greeting():
                # It did not restart, so it may be moving yet, or deaf after a hard alarm.
                self._stop_and_reset()
            self._grbl.command("")
            version = next((line[5:-1] for line in self._grbl.command("$I") if line.startswith("[VER:")), "")
            self._adopt(dict(line.partition("=")[::2] for line in self._grbl.command("$$")))
            self._read_pose()
        except BaseException:
            self.close()
            raise
        return f"{self._grbl.greeting} {version.rstrip(':')}".strip()

    def home(self) -> None:
        self.homed, self._homing = False, True
        self._grbl.command("$H", self._homing_s)
        self._homing = False
        self._grbl.command(_MODES)
        if "P" in self._await_idle().inputs:
            cause = tr("The contact sensor is closed although the probe is at home.")
            raise InstrumentError("positioner", cause, tr("Check the sensor and its wiring, or invert it with $6."))
        # Homing ends a pull-off away from the switches, which is the true end of the travel.
        home_mm, stated_mm = joints_of(self.pose, self._settings.pivot_mm)[:3], floats(self._settings.travel_high_mm)
        self._travel_high_mm = np.where(np.abs(home_mm - stated_mm) <= _LONGEST_PULL_OFF_MM, home_mm, stated_mm)
        if not self._within_travel(home_mm):
            place = ", ".join(f"{value:.1f}" for value in home_mm)
            cause = tr("Its home, ({place}) mm, lies outside the travel.", place=place)
            raise InstrumentError("positioner", cause, tr("Widen the travel in the bench file to include it."))
        self.homed = True

    def reaches(self, poses: Pose) -> Mask:
        steepest_deg = self._settings.steepest_tilt_deg if self._settings.axes == 5 else 0
        within = self._within_travel(joints_of(poses, self._settings.pivot_mm))
        return within & (angle_deg(poses.direction, UP) <= steepest_deg + 0.01)

    def move_through(
        self, poses: Sequence[Pose], from_contact: bool = False, speed_mm_per_s: float | None = None
    ) -> Pose:
        path = straight_path([self.pose, *poses], self._settings.pivot_mm)
        if not self._within_travel(floats(path)).all():
            place = ", ".join(f"{value:.1f}" for value in poses[-1].tip_mm)
            raise InputError(tr("The way to ({place}) mm leaves the positioner's travel.", place=place))
        feed = f"F{min(speed_mm_per_s or math.inf, self._settings.speed_mm_per_s) * 60:.0f}"
        with self._trusted_position():
            for joints in path:
                self._grbl.command_while_moving(f"G53 G1 {self._words(joints)} {feed}")
            # "ok" meant queued. A dwell on a line of its own is answered on arrival.
            self._grbl.command_while_moving("G4 P0")
            touching = "P" in self._await_idle().inputs
            miss_mm = math.dist(self.pose.tip_mm.tolist(), poses[-1].tip_mm.tolist())
            if miss_mm > _ARRIVAL_MM or turn_deg(self.pose, poses[-1]) > _ARRIVAL_DEG:
                cause = tr("It stopped {miss:.2f} mm from its target.", miss=miss_mm)
                raise InstrumentError("positioner", cause, tr("Check its steps per mm, then reconnect and home."))
            if touching and not from_contact:
                cause = tr("The contact sensor is closed: the probe is touching something.")
                raise InstrumentError("positioner", cause, tr("Inspect the probe, and check the shell's alignment."))
        return self.pose

    def touch(self, distance_mm: float) -> Pose | None:
        start_mm, way = joints_of(self.pose, self._settings.pivot_mm)[:3], -self.pose.direction
        distance_mm = min(distance_mm, room_mm(start_mm, way, self._travel_low_mm, self._travel_high_mm))
        speed_mm_per_s = speed_to_stop_within(_RUN_ON_MM, _PROBE_LATENCY_S, self._acceleration_mm_per_s2)
        feed = max(int(min(speed_mm_per_s, _FASTEST_TOUCH_MM_PER_S, self._settings.speed_mm_per_s) * 60), 1)
        with self._trusted_position():
            if distance_mm < _ARRIVAL_MM / 10:
                return None
            # A probing move cannot take machine coordinates, so it is relative; G38.3 raises no alarm on a miss.
            replies = self._grbl.command_while_moving(f"G91 G38.3 {self._words(tuple(distance_mm * way))} F{feed}")
            self._grbl.command("G90")
            self._await_idle()
            if not protocol.reports_probing(replies):
                raise protocol.unreported_touch_error()
        contact = protocol.parse_contact(replies)
        return None if contact is None else self._pose_at(contact)

    def hold(self) -> None:
        # Homing ignores a feed hold.
        self._wire.write(protocol.RESET if self._homing else protocol.HOLD)

    def halt(self) -> None:
        was_homed, self.homed = self.homed, False
        if self._stop_and_reset() and was_homed and self._read_pose().state == "Idle":
            self._grbl.command(_MODES)
            self.homed = True

    def _stop_and_reset(self) -> bool:
        """A reset empties the queue, and keeps the position only if the machine was at rest: then True."""
        self.hold()
        status = None
        for _ in range(0 if self._homing else _MOST_POLLS):
            status = self._grbl.status(1.0, lenient=True)
            if status is None or status.state.startswith(_AT_REST):
                break
            self._wire.wait(0.1)
        self._homing = False
        self._grbl.discard_chatter()
        self._wire.write(protocol.RESET)
        if not self._grbl.await_greeting() and self._grbl.status(lenient=True) is None:
            raise self._wire.silent(protocol.STATUS)
        return status is not None and status.state in ("Idle", "Hold:0")

    @contextmanager
    def _trusted_position(self) -> Iterator[None]:
        """No motion before homing, nor after any fault."""
        if not self.homed:
            raise InstrumentError("positioner", tr("It has not been homed."), tr("Home it first."))
        try:
            yield
        except InstrumentError:
            self.homed = False
            raise

    def _await_idle(self) -> protocol.Status:
        # A report asked for during the move may still be ahead of the fresh one.
        for attempt in range(_MOST_POLLS):
            status = self._read_pose()
            if status.state == "Idle":
                return status
            if status.state not in ("Run", "Home"):
                break
            self._wire.wait(0.2 if attempt else 0)
        raise protocol.held_error(status.state)

    def _read_pose(self) -> protocol.Status:
        for _ in range(_MOST_POLLS):
            status = self._grbl.status()
            if status is None:
                break
            if status.joints is not None:
                self.pose = self._pose_at(status.joints)
                return status
        raise self._wire.silent(protocol.STATUS)

    def _pose_at(self, joints: Joints) -> Pose:
        if len(joints) < self._settings.axes:
            cause = tr("It has {count} axes, not five.", count=len(joints))
            raise InstrumentError("positioner", cause, tr("Set axes = 3 in the bench file."))
        return pose_at(joints[: self._settings.axes], self._settings.pivot_mm)

    def _adopt(self, controller: dict[str, str]) -> None:
        if controller.get("$13", "0").strip() != "0":
            raise InstrumentError("positioner", tr("It reports in inches."), tr("Set $13=0 in the controller."))
        try:
            lengths_mm = floats([abs(float(controller.get(f"$13{axis}", "inf"))) for axis in range(3)])
            seek_mm_per_s = float(controller.get("$25", "inf")) / 60
            stated = self._settings.acceleration_mm_per_s2
            self._acceleration_mm_per_s2 = min(float(controller.get(f"$12{axis}", stated)) for axis in range(3))
        except ValueError as error:
            raise self._wire.garbled(str(error)) from error
        self._travel_low_mm = stated_mm = floats(self._settings.travel_low_mm)
        # Z homes first, then X and Y together.
        spans_mm = floats(self._settings.travel_high_mm) - stated_mm
        self._homing_s = _HOMING_TIMEOUT_S + float(spans_mm[2] + spans_mm[:2].max()) / max(seek_mm_per_s, 1)
        self.remarks = []
        if controller.get("$22") == "0":
            self.remarks.append(tr("Homing is switched off in the controller. Set $22=1."))
        if controller.get("$20") == "1" and max(self._settings.travel_high_mm) <= 0:
            self._travel_low_mm = np.maximum(stated_mm, -lengths_mm)
            if (self._travel_low_mm > stated_mm + _LONGEST_PULL_OFF_MM).any():
                self.remarks.append(tr("The controller's soft limits, $130 to $132, are narrower than the travel."))

    def _within_travel(self, joints: Floats) -> Mask:
        linear_mm = joints[..., :3]
        above = linear_mm >= self._travel_low_mm - 1e-3
        return np.asarray((above & (linear_mm <= self._travel_high_mm + 1e-3)).all(axis=-1))

    def _words(self, joints: Joints) -> str:
        # Fixed point: Grbl reads the "e" of an exponent as a command.
        return " ".join(
            f"{axis}{value:z.3f}" for axis, value in zip("XYZAB"[: self._settings.axes], joints, strict=False)
        )
