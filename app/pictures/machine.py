"""The bench as it is being taught: where its sections lie so far, and where the tip is among them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from compliance.basics.arrays import UP, Floats, floats, length
from compliance.basics.errors import InputError
from compliance.facts.base import SectionName
from compliance.facts.bench import Bench
from compliance.facts.names import section_name
from compliance.geometry.alignment import WORST_RESIDUAL_MM, mesh_frame, trusted_alignment
from compliance.geometry.frame import Frame
from compliance.geometry.section import Section
from compliance.motion.clearance import Pose
from resources.text import tr
from widgets.machine_view import Basin, MachinePicture, Mark

_MARGIN_MM = 35.0
_CUT_POINTS = 160


@dataclass(frozen=True, eq=False)
class Point:
    """A row of the table, taught or not."""

    number: int
    section: SectionName
    shell_mm: Floats
    machine_mm: Floats | None


class Layout:
    """A section that is not aligned yet is laid level through the points that it has."""

    def __init__(self, bench: Bench, sections: Mapping[SectionName, Section], points: Sequence[Point]) -> None:
        self._bench, self._sections = bench, sections
        self._points = [point for point in points if point.section in bench.shell.sections]
        self.frames: dict[SectionName, Frame] = {}
        self.aligned: set[SectionName] = set()
        # The numbers of points that alone contradict their section's others, and of all that are off a refused fit.
        self.odd: set[int] = set()
        self._off: set[int] = set()
        for name in bench.shell.sections:
            try:
                self.frames[name] = trusted_alignment(bench.shell, name).frame
                self.aligned.add(name)
            except InputError:
                self._guess(name)

    def place_mm(self, number: int | None) -> Floats | None:
        """On the machine: where that point was taught, or else where it is expected."""
        point = next((point for point in self._points if point.number == number), None)
        if point is None or point.machine_mm is not None:
            return point.machine_mm if point else None
        frame = self.frames.get(point.section)
        return frame.to_outer(self._own_mm(point)) if frame else None

    def picture(self, close_up: SectionName | None, tip: Pose | None, selected: int | None) -> MachinePicture:
        if close_up is not None:
            return self._close_up(close_up, tip, selected)
        basins = (self._basin(name, frame, tip) for name, frame in self.frames.items() if name in self._sections)
        places = ((point, self.place_mm(point.number)) for point in self._points)
        positioner = self._bench.positioner
        return MachinePicture(
            floats(positioner.travel_low_mm),
            floats(positioner.travel_high_mm),
            True,
            tuple(basins),
            tuple(self._mark(point, place_mm, selected) for point, place_mm in places if place_mm is not None),
            tip,
        )

    def whereabouts(self, tip: Pose | None, selected: int | None) -> list[str]:
        """The picture in words, since a millimetre is less than a pixel."""
        lines = [tr("Press Home, and the tip will be shown.")] if tip is None else [self._over(tip)]
        if tip is not None and (place_mm := self.place_mm(selected)) is not None:
            way = "X {:+z.2f}  Y {:+z.2f}  Z {:+z.2f}".format(*(place_mm - tip.tip_mm))
            lines.append(tr("From the tip to point {number}: {way} mm.", number=selected, way=way))
        lines += [
            tr("Point {number} contradicts the others. Check its place on the shell, or teach it again.", number=number)
            for number in sorted(self.odd)
        ]
        if unplaced := [section_name(name) for name in self._bench.shell.sections if name not in self.frames]:
            lines.append(tr("Not placed until a point is taught: {sections}.", sections=", ".join(unplaced)))
        return lines

    def floor_gap_mm(self, name: SectionName, tip_mm: Floats) -> float | None:
        """Straight down to the floor; None unless the tip is over it."""
        if name not in self.frames or (section := self._sections.get(name)) is None:
            return None
        own_mm = self.frames[name].to_inner(tip_mm)
        floor_mm = section.sample(section.heights_mm, own_mm[None, :2], np.nan)[0]
        return None if np.isnan(floor_mm) else float(own_mm[2] - floor_mm)

    def _over(self, tip: Pose) -> str:
        for name in self.frames:
            if (gap_mm := self.floor_gap_mm(name, tip.tip_mm)) is None:
                continue
            section = section_name(name)
            if name not in self.aligned:
                return tr("{section}: the tip is over it, by a guess. Watch the probe itself.", section=section)
            if gap_mm < 0:
                return tr(
                    "{section}: the tip is {gap:.2f} mm below its floor, as aligned.", section=section, gap=-gap_mm
                )
            return tr("{section}: the tip is {gap:.2f} mm above its floor.", section=section, gap=gap_mm)
        return tr("The tip is over no known floor.")

    def _close_up(self, name: SectionName, tip: Pose | None, selected: int | None) -> MachinePicture:
        frame, points = self.frames.get(name), [point for point in self._points if point.section == name]
        own = Pose(frame.to_inner(tip.tip_mm), tip.direction @ frame.axes.T) if frame and tip else None
        basins = (self._basin(name, Frame.identity(), own),) if name in self._sections else ()
        corners_mm = [0 * UP, self._bench.shell.rim_mm * UP, *map(self._own_mm, points)]
        for basin in basins:
            corners_mm += [np.append(basin.outline_mm.min(axis=0), 0), np.append(basin.outline_mm.max(axis=0), 0)]
        places = [
            frame.to_inner(p.machine_mm) if frame and p.machine_mm is not None else self._own_mm(p) for p in points
        ]
        return MachinePicture(
            floats(corners_mm).min(axis=0) - _MARGIN_MM,
            floats(corners_mm).max(axis=0) + _MARGIN_MM,
            False,
            basins,
            tuple(self._mark(point, place_mm, selected) for point, place_mm in zip(points, places, strict=True)),
            own,
        )

    def _basin(self, name: SectionName, frame: Frame, tip: Pose | None) -> Basin:
        """It is cut through the tip, if that is level with it in y; otherwise through its origin."""
        section = self._sections[name]
        outline_mm = frame.to_outer(np.pad(section.outline_mm, ((0, 0), (0, 1))))[:, :2]
        (left_mm, near_mm), (right_mm, far_mm) = outline_mm.min(axis=0), outline_mm.max(axis=0)
        y_mm = tip.tip_mm[1] if tip and near_mm + 3 < tip.tip_mm[1] < far_mm - 3 else frame.origin_mm[1]
        line_mm = np.linspace([left_mm, y_mm, frame.origin_mm[2]], [right_mm, y_mm, frame.origin_mm[2]], _CUT_POINTS)
        own_mm = frame.to_inner(line_mm)
        own_mm[:, 2] = section.sample(section.heights_mm, own_mm[:, :2], np.nan)
        own_mm = own_mm[np.isfinite(own_mm[:, 2])]
        if len(own_mm):
            own_mm = np.vstack([own_mm[:1], own_mm, own_mm[-1:]])
            own_mm[[0, -1], 2] = self._bench.shell.rim_mm
        return Basin(section_name(name), outline_mm, frame.to_outer(own_mm)[:, ::2], name in self.aligned)

    def _mark(self, point: Point, place_mm: Floats, selected: int | None) -> Mark:
        off = point.number in self.odd | self._off
        return Mark(point.number, place_mm, point.machine_mm is not None, off, point.number == selected)

    def _guess(self, name: SectionName) -> None:
        taught = [point for point in self._points if point.section == name and point.machine_mm is not None]
        if not taught:
            return
        own_mm = floats([self._own_mm(point) for point in taught])
        machine_mm = np.array([point.machine_mm for point in taught])
        odd = _odd_one_out(own_mm, machine_mm)
        agreeing = np.arange(len(taught)) != odd
        frame = self.frames[name] = _level_frame(own_mm[agreeing], machine_mm[agreeing])
        if odd is not None:
            self.odd.add(taught[odd].number)
        # Fewer than three cannot show that the shell leans, which would put them off a level guess.
        elif len(taught) >= 3:
            misses_mm = length(frame.to_outer(own_mm) - machine_mm)
            self._off |= {p.number for p, miss_mm in zip(taught, misses_mm, strict=True) if miss_mm > WORST_RESIDUAL_MM}

    def _own_mm(self, point: Point) -> Floats:
        mesh = self._bench.shell.mesh
        on_mesh = mesh is not None and point.section != "flat"
        return mesh_frame(mesh, point.section).to_inner(point.shell_mm) if mesh and on_mesh else point.shell_mm


def _odd_one_out(own_mm: Floats, machine_mm: Floats) -> int | None:
    """The one point without which all distances agree. A fit would spread its error over the others."""
    own_apart_mm, machine_apart_mm = (length(each[:, None] - each) for each in (own_mm, machine_mm))
    differ = np.abs(own_apart_mm - machine_apart_mm) > 2 * WORST_RESIDUAL_MM
    cures = [place for place in range(len(differ)) if 2 * differ[place].sum() == differ.sum()]
    return cures[0] if len(cures) == 1 and differ.any() else None


def _level_frame(own_mm: Floats, machine_mm: Floats) -> Frame:
    """Turned only about z. With one point, not at all."""
    own, machine = ((each - each.mean(axis=0))[:, :2] @ np.array([1, 1j]) for each in (own_mm, machine_mm))
    turn = np.exp(1j * np.angle(np.sum(machine * own.conj())))
    axes = floats([[turn.real, turn.imag, 0], [-turn.imag, turn.real, 0], [0, 0, 1]])
    return Frame(machine_mm.mean(axis=0) - own_mm.mean(axis=0) @ axes, axes)
