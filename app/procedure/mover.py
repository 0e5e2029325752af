"""Moving the probe about the phantom. No pose reaches the positioner unless its whole route has been checked."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from compliance.basics.arrays import UP, Floats, Mask, floats
from compliance.basics.errors import InputError
from compliance.facts.base import SectionName
from compliance.facts.bench import Bench
from compliance.facts.names import section_name
from compliance.facts.probe import Probe
from compliance.geometry.alignment import trusted_alignment
from compliance.geometry.frame import Frame
from compliance.geometry.section import Section
from compliance.motion.clearance import Obstacles, Pose
from compliance.motion.route import Mount, aim, lifted, plan_route
from instruments.roles import Positioner
from resources.text import tr

# Every new rig would otherwise widen the same three floors again.
_obstacles = lru_cache(maxsize=3)(Obstacles)


@dataclass(frozen=True, eq=False)
class Basin:
    """A section where it lies on the machine."""

    obstacles: Obstacles
    frame: Frame
    mount: Mount

    def to_machine(self, pose: Pose) -> Pose:
        return Pose(self.frame.to_outer(pose.tip_mm), pose.direction @ self.frame.axes)

    def from_machine(self, pose: Pose) -> Pose:
        return Pose(self.frame.to_inner(pose.tip_mm), pose.direction @ self.frame.axes.T)

    def holds(self, pose: Pose) -> bool:
        """Whether a pose on the machine is inside this basin, or over it."""
        section = self.obstacles.section
        return bool(np.isfinite(section.sample(section.heights_mm, self.frame.to_inner(pose.tip_mm)[None, :2], np.nan)))

    @property
    def safe_height_mm(self) -> float:
        """On the machine, over the highest corner of the rim."""
        outline_mm = self.obstacles.section.outline_mm
        over_rim_mm = np.column_stack([outline_mm, np.full(len(outline_mm), self.obstacles.safe_height_mm)])
        return float(self.frame.to_outer(over_rim_mm)[:, 2].max())


class Mover:
    def __init__(
        self, positioner: Positioner, bench: Bench, probe: Probe, sections: Mapping[SectionName, Section]
    ) -> None:
        self._positioner = positioner
        self._bench, self._probe, self._sections = bench, probe, sections
        self._basins: dict[SectionName, Basin] = {}

    def basin(self, name: SectionName) -> Basin:
        """Refused unless the section is well aligned."""
        if name not in self._basins:
            frame, settings = trusted_alignment(self._bench.shell, name).frame, self._bench.positioner
            tilt_deg = settings.steepest_tilt_deg if settings.axes == 5 else 0
            mount = Mount(frame.axes @ UP, tilt_deg, self._probe.sensor_offset_mm)
            basin = Basin(_obstacles(self._sections[name], self._probe), frame, mount)
            if basin.safe_height_mm > settings.travel_high_mm[2]:
                raise InputError(
                    tr(
                        "{section}: the probe cannot be lifted over the rim. Check its height and the travel.",
                        section=section_name(name),
                    )
                )
            self._basins[name] = basin
        return self._basins[name]

    def aim(self, name: SectionName, sensors_mm: Floats, normals: Floats, permitted_deg: float) -> tuple[Pose, Mask]:
        """Poses in the section's coordinates, and which of them are clear and within the travel."""
        basin = self.basin(name)
        poses, clear = aim(sensors_mm, normals, basin.obstacles, basin.mount, permitted_deg)
        return poses, clear & self._positioner.reaches(basin.to_machine(poses))

    def routes(self, name: SectionName, targets: Pose) -> list[list[Pose]]:
        """For each target, the poses on the machine that lead to it from the one before."""
        if not len(targets):
            return []
        basin, start, entrance = self.basin(name), self._positioner.pose, []
        if not basin.holds(start):
            entrance = self._way_out()
            over = basin.to_machine(lifted(targets[0], basin.obstacles.safe_height_mm))
            crossing_mm = entrance[-1].tip_mm[2]
            entrance += [Pose(floats([*over.tip_mm[:2], crossing_mm]), UP), over]
            start = over
        routes = [
            [basin.to_machine(pose) for pose in route]
            for route in plan_route(basin.from_machine(start), targets, basin.obstacles)
        ]
        routes[0] = entrance + routes[0]
        if not self._positioner.reaches(Pose.stack([pose for route in routes for pose in route])).all():
            raise InputError(tr("{section}: the way between two points leaves the travel.", section=section_name(name)))
        return routes

    def follow(self, name: SectionName, route: list[Pose]) -> Pose:
        """Where the probe came to rest, in the section's coordinates."""
        return self.basin(name).from_machine(self._positioner.move_through(route))

    def park(self, from_contact: bool = False) -> None:
        """Upright over the rim."""
        self._positioner.move_through(self._way_out(), from_contact)

    def aligned_basins(self) -> dict[SectionName, Basin]:
        basins = {}
        for name in self._sections:
            with suppress(InputError):
                basins[name] = self.basin(name)
        return basins

    def _way_out(self) -> list[Pose]:
        pose, basins = self._positioner.pose, self.aligned_basins().values()
        # With a section whose place is unknown, only the top of the travel is known to be clear.
        all_known = len(basins) == len(self._sections)
        top_mm = max(b.safe_height_mm for b in basins) if all_known else self._positioner.highest_mm
        way = [
            basin.to_machine(lifted(basin.from_machine(pose), basin.obstacles.safe_height_mm))
            for basin in basins
            if basin.holds(pose)
        ][:1]
        over_rim = way[0] if way else lifted(pose, top_mm)
        return [over_rim, lifted(Pose(over_rim.tip_mm, UP), top_mm)]
