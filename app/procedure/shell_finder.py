"""Finding a section's floor by touch, so that depth and clearance count from where it is."""

from collections.abc import Callable, Sequence

import numpy as np

from app.procedure.rig import Rig
from compliance.basics.arrays import Floats, Mask, floats, length, triple
from compliance.basics.errors import InputError
from compliance.facts.base import SectionName
from compliance.facts.names import section_name
from compliance.facts.records import ShellTouched
from compliance.geometry.shell_map import SAME_PLACE_MM
from compliance.history.touches import map_from
from compliance.motion.clearance import Pose
from instruments.errors import InstrumentError
from resources.text import tr

# How much higher than expected the shell may be without harm: at first, and after the source has been set against it.
FIRST_APPROACH_MM = 10.0
_LATER_APPROACH_MM = 1.5
_TIP_GAP_MM = 0.7
_SHAFT_GAP_MM = 2.0
# A touch is a surprise beyond so many standard deviations and this much more.
_SIGMAS, _MOVED_MM = 4.0, 0.1
_CLEARANCE_SIGMAS = 3.0
_MOST_ROUNDS = 8
_MIDDLE_MM = floats([0, 0])


class ShellFinder:
    def __init__(
        self,
        rig: Rig,
        section: SectionName,
        angle_deg: float,
        known: Sequence[ShellTouched] = (),
        record: Callable[[ShellTouched], object] = lambda touch: None,
    ) -> None:
        """`angle_deg` is the most that the probe may lean from the shell's normal."""
        self._rig, self._name, self._angle_deg, self._record = rig, section, angle_deg, record
        self._obstacles = rig.mover.basin(section).obstacles
        self._limit_mm = rig.bench.practice.shell_offset_mm
        self._adopt(list(known))

    def approach(self, source_moved: bool = False) -> None:
        """Before anything else comes near the shell: is it where it was, or within the limit at all?"""
        if self._name not in self._rig.approached or not self.touches:
            touch = self._touch_to_the_limit(_MIDDLE_MM, FIRST_APPROACH_MM)
            self._keep(touch, begins_map=not self.touches or self._surprises(touch))
            self._rig.approached.add(self._name)
        elif source_moved:
            self._confirm(_MIDDLE_MM)

    def cover(self, poses: Pose, doubt_mm: float) -> None:
        """Touch until the floor under each pose is known to `doubt_mm`, and well enough to keep clear of it."""
        if not len(poses):
            return
        places_mm = self._obstacles.section.surface.foot(poses.tip_mm)[0]
        doubts_mm = self.map.doubt_mm(places_mm)
        if doubts_mm.max() <= doubt_mm and self._obstacles.clears(poses, _CLEARANCE_SIGMAS * doubts_mm).all():
            return
        allowed_mm = np.minimum(self._obstacles.clearance_mm(poses) / _CLEARANCE_SIGMAS, doubt_mm)
        # The strictest of each neighbourhood stands for it.
        order = np.argsort(allowed_mm, kind="stable")
        thinned = order[np.unique((places_mm[order] / SAME_PLACE_MM).round(), axis=0, return_index=True)[1]]
        places_mm, allowed_mm = places_mm[thinned], allowed_mm[thinned]
        touchable = self._poses_over(places_mm)[1]
        for _ in range(_MOST_ROUNDS):
            if not (wanted := self.map.worth_touching(places_mm, allowed_mm, touchable)):
                return
            while wanted:
                last_mm = floats(self.touches[-1].place_mm)
                self.touch_at(places_mm[wanted.pop(int(length(places_mm[wanted] - last_mm).argmin()))])
        self._rig.mover.park()
        raise unsteady_shell(self._name)

    def touch_at(self, place_mm: Floats) -> None:
        """Or as near to it, towards the middle, as the shaft allows."""
        nearer_mm = place_mm * np.linspace(1, 0, 21)[:, None]
        place_mm = nearer_mm[self._poses_over(nearer_mm)[1].argmax()]
        leeway_mm = self._leeway_mm(place_mm)
        touch = self._touch(place_mm, leeway_mm, leeway_mm)
        if touch is None or self._surprises(touch):
            # Either the whole shell has moved, or only its shape differs here. A known place tells which.
            self._confirm(self.map.places_mm[length(self.map.places_mm - place_mm).argmin()])
            touch = self._touch_to_the_limit(place_mm, 2 * self._limit_mm)
        self._keep(touch)

    def _confirm(self, place_mm: Floats) -> None:
        touch = self._touch(place_mm, max(_LATER_APPROACH_MM, self._leeway_mm(place_mm)), self._leeway_mm(place_mm))
        if touch is None:
            # Going further would press a dead sensor's probe through the shell.
            raise InstrumentError(
                "positioner",
                tr("{section}: no contact where the shell was found before.", section=section_name(self._name)),
                tr("Try the contact sensor by hand. If it works, the shell has sunk: go on, and it is found anew."),
            )
        self._keep(touch, begins_map=self._surprises(touch))

    def _touch_to_the_limit(self, place_mm: Floats, above_mm: float) -> ShellTouched:
        below_mm = float(self.map.higher_mm(place_mm)) + self._limit_mm + _MOVED_MM
        if (touch := self._touch(place_mm, above_mm, below_mm)) is None:
            found = tr("it was not met within {most:g} mm, or the contact sensor has failed", most=self._limit_mm)
            raise self._too_far(found)
        return touch

    def _touch(self, place_mm: Floats, above_mm: float, below_mm: float) -> ShellTouched | None:
        """From so far above the place where the floor is expected, to so far below it. None without contact."""
        mover, positioner = self._rig.mover, self._rig.station.positioner
        poses, reachable = self._poses_over(place_mm[None])
        if not reachable[0]:
            raise InputError(
                tr("The probe cannot reach the middle of the phantom. Check the alignment and the travel.")
            )
        gap_mm, normal = self._obstacles.tip_height_mm(poses[0]), self._obstacles.section.surface.locate(place_mm)[1]
        # The height that the tip loses for each millimetre along its own axis.
        descent = float(poses.direction[0] @ normal / normal[2])
        self._rig.control.checkpoint(lambda: None)
        start = positioner.move_through(mover.raised_route(self._name, poses, above_mm))
        contact = positioner.touch((gap_mm + above_mm + below_mm) / descent)
        clear_mm = start.tip_mm if contact is None else contact.tip_mm + gap_mm / descent * start.direction
        positioner.move_through([Pose(clear_mm, start.direction)], from_contact=True)
        if contact is None:
            return None
        aligned = mover.basin(self._name).as_aligned(contact)
        return ShellTouched(
            section=self._name,
            place_mm=triple(aligned.tip_mm.round(2))[:2],
            higher_mm=round(self._obstacles.tip_height_mm(aligned), 4),
            machine_mm=triple(contact.tip_mm.round(4)),
        )

    def _poses_over(self, places_mm: Floats) -> tuple[Pose, Mask]:
        """Just clear of the floor; and which of them can go on to touch it with the tip alone."""
        probe = self._rig.probe
        feet_mm, normals = self._obstacles.section.surface.locate(places_mm)
        rim_mm = probe.tip_diameter_mm / 2 * np.sqrt(1 - normals[:, 2:] ** 2)
        sensors_mm = feet_mm + (probe.sensor_offset_mm + _TIP_GAP_MM + rim_mm) * normals
        poses, clear = self._rig.mover.aim(self._name, sensors_mm, normals, self._angle_deg)
        return poses, clear & (self._obstacles.shaft_clearance_mm(poses) >= _TIP_GAP_MM + _SHAFT_GAP_MM)

    def _leeway_mm(self, place_mm: Floats) -> float:
        return min(_SIGMAS * float(self.map.doubt_mm(place_mm[None])[0]) + _MOVED_MM, 2 * self._limit_mm)

    def _surprises(self, touch: ShellTouched) -> bool:
        place_mm = floats(touch.place_mm)
        return abs(touch.higher_mm - float(self.map.higher_mm(place_mm))) > self._leeway_mm(place_mm)

    def _keep(self, touch: ShellTouched, begins_map: bool = False) -> None:
        touch = touch.model_copy(update={"begins_map": begins_map})
        self._record(touch)
        self._adopt([touch] if begins_map else [*self.touches, touch])
        if abs(touch.higher_mm) > self._limit_mm:
            found = tr(
                "it was met {offset:+.2f} mm from there, and ±{most:g} mm is allowed",
                offset=touch.higher_mm,
                most=self._limit_mm,
            )
            raise self._too_far(found)

    def _adopt(self, touches: list[ShellTouched]) -> None:
        self.touches, self.map = touches, map_from(touches)
        self._rig.mover.use_map(self._name, self.map)

    def _too_far(self, found: str) -> InputError:
        self._rig.mover.park()
        return InputError(
            tr(
                "{section}: the shell is not where its alignment says: {found}. Teach a new alignment, then continue.",
                section=section_name(self._name),
                found=found,
            )
        )


def unsteady_shell(section: SectionName) -> InputError:
    return InputError(
        tr(
            "{section}: the shell is found in another place at every touch. "
            "Fix the phantom and the probe firmly, and check the mesh; then teach a new alignment.",
            section=section_name(section),
        )
    )
