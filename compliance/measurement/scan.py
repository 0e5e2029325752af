"""A measurement's readings, gathered by pass and turned into SAR."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import lru_cache

import numpy as np
from scipy.spatial import KDTree

from compliance.basics.arrays import Floats, floats
from compliance.basics.errors import InputError
from compliance.basics.remembering import remembered
from compliance.dielectric.medium import skin_depth_mm
from compliance.dosimetry.area_map import AreaMap
from compliance.dosimetry.evaluation import Evaluation, evaluate
from compliance.dosimetry.noise import (
    REACH_SIGMAS,
    averaged_out_of_noise,
    beyond_noise,
    cube_share,
    noise_of,
)
from compliance.dosimetry.probe_model import sar_by_diode
from compliance.facts.base import Pair
from compliance.facts.job import Grid, Job
from compliance.facts.practice import GridRule, Practice
from compliance.facts.probe import Probe
from compliance.facts.records import Entry, PassRole, PassStarted, Reading, Record
from compliance.geometry.section import Section
from compliance.geometry.surface import Patch
from compliance.motion.grids import columns_of, first_layer_limit_mm, first_layer_mm
from compliance.rules.version import METHOD_VERSION
from resources.text import tr

# Under this many times the detection limit, noise would pass for drift.
_STRONG_FACTOR = 20
SAME_POINT_MM = 0.3
_SCANNING: tuple[PassRole, ...] = ("area", "zoom", "screen")


@dataclass(frozen=True, eq=False)
class Setting:
    """Everything besides the readings that a measurement's numbers depend on."""

    job: Job
    section: Section
    probe: Probe
    practice: Practice
    # An earlier one only to see whether a result that it gave follows from the readings.
    method_version: int = METHOD_VERSION

    @property
    def rule(self) -> GridRule:
        return self.practice.grid_rule(self.job.signal.frequency_mhz)

    @property
    def first_layer_mm(self) -> float:
        limit_mm = first_layer_limit_mm(self.rule, self.job.dielectric, self.job.signal.frequency_mhz)
        return first_layer_mm(limit_mm, self.probe, self.rule.probe_angle_deg)

    @property
    def strong_w_per_kg(self) -> float:
        return _STRONG_FACTOR * self.probe.lowest_w_per_kg

    @property
    def decay_mm(self) -> float:
        """A plane wave's SAR falls by a factor of e in this depth."""
        return skin_depth_mm(self.job.dielectric, self.job.signal.frequency_mhz) / 2

    @property
    def cube_share(self) -> float:
        """The most that a reading in the first layer can mean for a 10 g cube, as a share of it."""
        return cube_share(self.decay_mm, self.first_layer_mm)


@dataclass(frozen=True, eq=False)
class Samples:
    sensors_mm: Floats
    directions: Floats
    # The x and y of each sensor's foot on the shell.
    feet_mm: Floats
    sar: Floats
    sar_by_diode: Floats

    def __len__(self) -> int:
        return len(self.sar)


@dataclass(eq=False)
class Pass:
    started: PassStarted
    offsets_v: Floats
    readings: list[Entry[Reading]] = field(default_factory=list)
    # As last worked out; stale once there are more readings.
    samples: Samples | None = None

    @property
    def complete(self) -> bool:
        return len(self.readings) >= self.started.planned


class Scan:
    """Fed the journal's entries in order, whether they come from the bench, a resumed session or a replay."""

    def __init__(self, setting: Setting, entries: Iterable[Entry[Record]] = ()) -> None:
        self.setting = setting
        self.passes: list[Pass] = []
        self._offsets_v = np.zeros(3)
        self._evaluations: dict[int, tuple[int, Evaluation | None]] = {}
        self._area_map: AreaMap | None = None
        self._noise: tuple[int, float] = (-1, 0.0)
        for entry in entries:
            self.add(entry)

    def add(self, entry: Entry[Record]) -> None:
        record = entry.record
        if isinstance(record, PassStarted):
            self.passes.append(Pass(record, self._offsets_v))
        elif isinstance(record, Reading) and self.passes:
            self.passes[-1].readings.append(Entry(entry.number, entry.time_s, record, entry.scope))
            if self.passes[-1].started.role == "zero":
                self._offsets_v = floats(record.volts)

    def passes_of(self, role: PassRole, group: int | None = None) -> list[Pass]:
        return [p for p in self.passes if p.started.role == role and group in (None, p.started.group)]

    def field_passes(self) -> list[Pass]:
        return [p for p in self.passes if p.started.role != "zero"]

    def grid_of(self, role: PassRole, group: int = 0) -> Grid | None:
        """The latest grid, which holds the earlier ones' extensions."""
        passes = self.passes_of(role, group)
        return passes[-1].started.grid if passes else None

    @property
    def zoom_groups(self) -> list[int]:
        return sorted({p.started.group for p in self.passes_of("zoom")})

    @property
    def points(self) -> int:
        return sum(len(p.readings) for p in self.field_passes())

    def samples(self, role: PassRole, group: int | None = None) -> Samples:
        """The area scan's include a screening's readings that lie on its grid, so those are not read twice."""
        own = self.samples_in(self.passes_of(role, group))
        if role != "area" or not self.passes_of("screen") or (grid := self.grid_of("area")) is None:
            return own
        earlier = self.samples("screen")
        carried = _nodes_of(grid, self.setting.section).query(earlier.sensors_mm)[0] <= SAME_POINT_MM
        both = zip(vars(own).values(), vars(earlier).values(), strict=True)
        return Samples(*(np.concatenate([mine, theirs[carried]]) for mine, theirs in both))

    def already_read_mm(self, role: PassRole, group: int) -> Floats:
        """Places that a pass need not read again."""
        carried = self.passes_of("screen") if role == "area" else []
        return self.samples_in(self.passes_of(role, group) + carried).sensors_mm

    def samples_in(self, passes: list[Pass]) -> Samples:
        parts = []
        for each in passes:
            if each.samples is None or len(each.samples) != len(each.readings):
                each.samples = self._worked_out([each])
            parts.append(vars(each.samples).values())
        return Samples(*map(np.concatenate, zip(*parts, strict=True))) if parts else self._worked_out([])

    def _worked_out(self, passes: list[Pass]) -> Samples:
        offsets = [(each, each.offsets_v.tolist()) for each in passes]
        rows = [(*e.record.sensor_mm, *e.record.direction, *e.record.volts, *v) for p, v in offsets for e in p.readings]
        sensors_mm, directions, volts, offsets_v = np.split(floats(rows).reshape(-1, 12), 4, axis=1)
        setting = self.setting
        feet_mm, depths_mm = setting.section.surface.foot(sensors_mm)
        leaning = np.sum(directions * setting.section.surface.locate(feet_mm)[1], axis=1)
        gaps_mm = depths_mm - setting.probe.sensor_offset_mm * leaning
        parts = sar_by_diode(volts - offsets_v, gaps_mm, setting.probe, setting.job.signal, setting.job.dielectric)
        return Samples(sensors_mm, directions, feet_mm, parts.sum(axis=-1), parts)

    @property
    def noise_w_per_kg(self) -> float:
        """One reading's standard deviation. The closing reference reading leaves it, and so what is owed, as it was."""
        passes = [p for p in self.passes if p.started.role in _SCANNING]
        count = sum(len(p.readings) for p in passes)
        if self._noise[0] != count:
            self._noise = count, noise_of(self.samples_in(passes).sar_by_diode, self.setting.probe.lowest_w_per_kg)
        return self._noise[1]

    @property
    def detectable_w_per_kg(self) -> float:
        """The least reading that shows a field."""
        return max(self.setting.probe.lowest_w_per_kg, REACH_SIGMAS * self.noise_w_per_kg)

    @property
    def highest_w_per_kg(self) -> float:
        return float(self.samples_in(self.field_passes()).sar.max(initial=0))

    @property
    def field_found(self) -> bool:
        return self.highest_w_per_kg >= self.detectable_w_per_kg

    @property
    def ceiling_10g(self) -> float:
        """What no cube exceeds, however the field is shaped, if the readings so far have come upon its peak."""
        return self.highest_w_per_kg * self.setting.cube_share

    def area_map(self) -> AreaMap:
        area = self.samples("area")
        if self._area_map is None or len(self._area_map.readings_w_per_kg) != len(area):
            self._area_map = _area_map(area.feet_mm, area.sar)
        return self._area_map

    def evaluation(self, group: int) -> Evaluation | None:
        """None where too little of the zoom scan could be reached to hold a cube."""
        count = sum(len(p.readings) for p in self.passes_of("zoom", group))
        if self._evaluations.get(group, (-1, None))[0] != count:
            self._evaluations[group] = count, self._evaluate(group)
        evaluation, noise = self._evaluations[group][1], self.noise_w_per_kg
        return evaluation and _beyond_noise(evaluation, noise, noise * self.setting.cube_share)

    def _evaluate(self, group: int) -> Evaluation | None:
        zoom, grid = self.samples("zoom", group), self.grid_of("zoom", group)
        if not len(zoom) or grid is None or grid.centre_mm is None:
            return None
        latest = self.setting.method_version > 1
        try:
            evaluation = _evaluated(self.setting.section, grid.centre_mm, zoom.sensors_mm, zoom.sar, latest)
        except InputError:
            return None
        # Ambient noise need not come through the shell, nor fade with depth.
        ambient = self.setting.job.purpose == "ambient"
        return evaluation if ambient or not latest else _averaged_out_of_noise(evaluation, self.setting.decay_mm)


# A review, a verification, a correction and a report each work the same readings out again.
_area_map = remembered(16)(AreaMap)
_beyond_noise, _averaged_out_of_noise = remembered(40)(beyond_noise), remembered(40)(averaged_out_of_noise)


@lru_cache(maxsize=8)
def _nodes_of(grid: Grid, section: Section) -> KDTree:
    return KDTree(columns_of(grid, section).points_mm.reshape(-1, 3))


@remembered(40)
def _evaluated(section: Section, centre_mm: Pair, sensors_mm: Floats, sar: Floats, near_fields: bool) -> Evaluation:
    patch = Patch.under(section.surface, sensors_mm, floats(centre_mm))
    return evaluate(sensors_mm, sar, patch, any_noise=True, near_fields=near_fields)


@dataclass(frozen=True, eq=False)
class Request:
    """Either a grid, of which the points not yet read are meant, or single sensor positions."""

    role: PassRole
    group: int = 0
    grid: Grid | None = None
    sensors_mm: Floats | None = None


def unfinished_pass(scan: Scan, role: PassRole, group: int = 0) -> Request | None:
    passes = scan.passes_of(role, group)
    return Request(role, group, passes[-1].started.grid) if passes and not passes[-1].complete else None


def require_enough_read(samples: Samples) -> None:
    if len(samples) < 9:
        raise InputError(tr("The probe can reach almost none of the area. Check the alignment and the travel."))
