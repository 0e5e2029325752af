"""Moving the probe about the phantom. No pose reaches the positioner unless its whole route has been checked."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from itertools import accumulate, pairwise

import numpy as np

from compliance.basics.arrays import UP, Floats, Mask, floats
from compliance.basics.errors import InputError
from compliance.facts.base import SectionName, Triple
from compliance.facts.bench import Bench
from compliance.facts.names import section_name
from compliance.facts.probe import Probe
from compliance.geometry.alignment import trusted_alignment
from compliance.geometry.frame import Frame
from compliance.geometry.section import Section
from compliance.geometry.shell_map import ShellMap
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
    # With one, the section's coordinates follow the floor as it was found.
    found: ShellMap | None = None

    def to_machine(self, pose: Pose) -> Pose:
        return Pose(self.frame.to_outer(self._raised_mm(pose.tip_mm, 1)), pose.direction @ self.frame.axes)

    def from_machine(self, pose: Pose) -> Pose:
        aligned = self.as_aligned(pose)
        return Pose(self._raised_mm(aligned.tip_mm, -1), aligned.direction)

    def sensor_at(self, pose: Pose) -> tuple[Triple, Triple]:
        """For one pose on the machine, the sensor's place and the probe's direction as `from_machine` has them."""
        x_mm, y_mm, z_mm = self.frame.inner_point(*pose.tip_mm.tolist())
        i, j, k = self.frame.inner_direction(*pose.direction.tolist())
        if self.found:
            z_mm -= self.found.higher_at_mm(x_mm, y_mm)
        offset_mm = self.mount.sensor_offset_mm
        return (x_mm + offset_mm * i, y_mm + offset_mm * j, z_mm + offset_mm * k), (i, j, k)

    def as_aligned(self, pose: Pose) -> Pose:
        """A pose on the machine, in the section's coordinates by the alignment alone."""
        return Pose(self.frame.to_inner(pose.tip_mm), pose.direction @ self.frame.axes.T)

    def _raised_mm(self, tips_mm: Floats, sign: int) -> Floats:
        return tips_mm + sign * self.found.higher_mm(tips_mm[..., :2])[..., None] * UP if self.found else tips_mm

    def holds(self, pose: Pose) -> bool:
        """Whether a pose on the machine is inside this basin, or over it."""
        section = self.obstacles.section
        return bool(np.isfinite(section.sample(section.heights_mm, self.frame.to_inner(pose.tip_mm)[None, :2], np.nan)))

    @cached_property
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

    def use_map(self, name: SectionName, found: ShellMap) -> None:
        self._basins[name] = replace(self.basin(name), found=found)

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
        planned = plan_route(basin.from_machine(start), targets, basin.obstacles)
        poses = basin.to_machine(Pose.stack([pose for route in planned for pose in route]))
        if not all(self._positioner.reaches(each).all() for each in (poses, *entrance)):
            raise InputError(tr("{section}: the way between two points leaves the travel.", section=section_name(name)))
        ends = list(accumulate(map(len, planned), initial=0))
        singly = poses.each()
        routes = [singly[first:last] for first, last in pairwise(ends)]
        routes[0] = entrance + routes[0]
        return routes

    def raised_route(self, name: SectionName, target: Pose, by_mm: float) -> list[Pose]:
        """The route to one target, as if the whole floor lay so much higher."""
        basin, here = self.basin(name), self._positioner.pose
        too_low = (
            basin.holds(here) and basin.obstacles.clearance_mm(basin.from_machine(Pose.stack([here])))[0] < 2 * by_mm
        )
        route = [*([here] if too_low else []), *self.routes(name, target)[0]]
        return [lifted(pose, min(pose.tip_mm[2] + by_mm, basin.safe_height_mm)) for pose in route]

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
