"""Setting a bench up: testing connections, jogging, and checking the shell's place by touch."""

from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from app.procedure.rig import Rig
from app.procedure.shell_finder import ShellFinder
from compliance.basics.arrays import UP, Floats, floats, lattice, length
from compliance.basics.errors import InputError
from compliance.facts.base import SectionName
from compliance.facts.bench import ROLES
from compliance.facts.names import section_name
from compliance.facts.records import ShellTouched
from compliance.geometry.alignment import trusted_alignment
from compliance.motion.clearance import LEAST_CLEARANCE_MM, Pose
from compliance.motion.route import legs_clear, lifted
from instruments.errors import InstrumentError
from resources.text import tr

LONGEST_UNGUARDED_STEP_MM = 10.0
_UNGUARDED_SPEED_MM_PER_S = 10.0
# Where a handset lies, and how well the floor is to be known there.
_MAPPED_MM = lattice(np.linspace(-45, 45, 7), np.linspace(-110, 30, 9)).reshape(-1, 2)
_MAPPED_TO_MM = 0.08
_TOUCH_ANGLE_DEG = 20.0


@dataclass(frozen=True)
class Connection:
    role: str
    driver: str
    # What it calls itself, or what is wrong.
    detail: str
    # None for a role that is done by hand.
    working: bool | None


def check_connections(rig: Rig) -> list[Connection]:
    """Every role, whatever becomes of the others. Nothing moves, and each source that answers is switched off."""
    station, found = rig.station, []
    for role in ROLES:
        driver, instrument = rig.bench.drivers[role], station.instruments.get(role)
        if instrument is None:
            found.append(Connection(role, driver, tr("by hand"), None))
            continue
        try:
            detail = station.identities[role] = instrument.connect()
            station.live_sources.discard(role)
            if role == "positioner":
                detail = " ! ".join([detail, *station.positioner.remarks])
            if role == "readout":
                reading = station.readout.read()
                microvolts = ", ".join(f"{volts * 1e6:.1f}" for volts in reading.volts)
                detail += f" · {microvolts} µV · {reading.temperature_c:.1f} °C"
            found.append(Connection(role, driver, detail, True))
        except InstrumentError as fault:
            found.append(Connection(role, driver, f"{fault.cause} {fault.cure}", False))
    return found


def home(rig: Rig) -> None:
    rig.station.connect("positioner")
    rig.station.positioner.home()


def require_alignment(rig: Rig) -> None:
    for name in rig.sections:
        rig.mover.basin(name)


def way_to(rig: Rig, start: Pose, tip_mm: Floats) -> list[Pose]:
    """Up, across and down to a place on the machine, upright. Refused if it leaves the travel or meets the shell."""
    target, positioner = Pose(tip_mm, UP), rig.station.positioner
    if not np.isfinite(tip_mm).all() or not positioner.reaches(target):
        raise InputError(tr("The way to ({place}) mm leaves the positioner's travel.", place=_listed(tip_mm)))
    way = [lifted(start, positioner.highest_mm), lifted(target, positioner.highest_mm), target]
    _require_clear(rig, way[1], target)
    return way


def move_above(rig: Rig, x_mm: float, y_mm: float) -> None:
    """Straight up, and across at the top of the travel, which is the one way that needs no alignment."""
    positioner = rig.station.positioner
    way = way_to(rig, positioner.pose, floats([x_mm, y_mm, positioner.highest_mm]))
    for name, rim_mm in _rims_mm(rig).items():
        if rim_mm + LEAST_CLEARANCE_MM > positioner.highest_mm:
            raise InputError(
                tr(
                    "{section}: the probe cannot be lifted over the rim. Check its height and the travel.",
                    section=section_name(name),
                )
            )
    positioner.move_through(way[:2], from_contact=True)


def jog(rig: Rig, step_mm: Floats, guarded: bool) -> None:
    """Unguarded steps, which teaching needs, are short and slow."""
    positioner = rig.station.positioner
    target = Pose(positioner.pose.tip_mm + step_mm, positioner.pose.direction)
    if guarded:
        require_alignment(rig)
        # Straight up is always safe, and is the way out of a tight place.
        if step_mm[:2].any() or step_mm[2] < 0:
            _require_clear(rig, positioner.pose, target)
    elif length(step_mm) > LONGEST_UNGUARDED_STEP_MM:
        raise InputError(tr("While teaching, a step is at most {most:g} mm.", most=LONGEST_UNGUARDED_STEP_MM))
    positioner.move_through([target], from_contact=True, speed_mm_per_s=None if guarded else _UNGUARDED_SPEED_MM_PER_S)


def touch_surface(rig: Rig, name: SectionName) -> list[ShellTouched]:
    """Map a section outside any test. A test makes its own map, with its own liquid in the shell."""
    if not rig.bench.positioner.can_touch:
        raise InputError(tr("This bench has no contact sensor. If one is fitted, say so under Settings."))
    finder, section = ShellFinder(rig, name, _TOUCH_ANGLE_DEG), rig.sections[name]
    if not rig.station.positioner.homed:
        home(rig)
    places_mm = _MAPPED_MM - (_MAPPED_MM.mean(axis=0) if name == "flat" else 0)
    feet_mm, normals = section.surface.locate(places_mm[section.scannable(places_mm)])
    poses, reachable = rig.mover.aim(
        name, feet_mm + (3 + rig.probe.sensor_offset_mm) * normals, normals, _TOUCH_ANGLE_DEG
    )
    rig.mover.park()
    finder.approach()
    finder.cover(poses[reachable], _MAPPED_TO_MM)
    rig.mover.park()
    return finder.touches


def _rims_mm(rig: Rig) -> dict[SectionName, float]:
    """The highest place on the machine of each section that is aligned."""
    found = {}
    for name in rig.sections:
        with suppress(InputError):
            frame, section = trusted_alignment(rig.bench.shell, name).frame, rig.sections[name]
            rim_mm = np.column_stack([section.outline_mm, np.full(len(section.outline_mm), section.relief.rim_mm)])
            found[name] = float(frame.to_outer(rim_mm)[:, 2].max())
    return found


def _require_clear(rig: Rig, start: Pose, end: Pose) -> None:
    """Below the rim, a move must stay inside one section and clear it. Anywhere else there may be table."""
    basins = rig.mover.aligned_basins() if rig.bench.probe else {}
    inside = {name: basin for name, basin in basins.items() if basin.holds(start) and basin.holds(end)}
    for name, basin in (inside or basins).items():
        if not legs_clear(
            basin.from_machine(Pose.stack([start])), basin.from_machine(Pose.stack([end])), basin.obstacles
        )[0]:
            obstacle = section_name(name) if inside else tr("the rim")
            raise InputError(
                tr("The way to ({place}) mm would touch: {obstacle}.", place=_listed(end.tip_mm), obstacle=obstacle)
            )


def _listed(tip_mm: Floats) -> str:
    return ", ".join(f"{value:.1f}" for value in tip_mm)
