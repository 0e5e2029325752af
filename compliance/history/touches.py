"""Which touches of the shell say where it is."""

import math
from collections.abc import Sequence

from compliance.basics.arrays import floats
from compliance.basics.remembering import remembered
from compliance.facts import records
from compliance.facts.base import SectionName
from compliance.facts.bench import Bench
from compliance.facts.records import Entry, ShellTouched
from compliance.geometry.shell_map import ShellMap
from compliance.history.index import History, last_before
from compliance.measurement.attempt import Measurement

# Each measurement starts from its predecessor's map, and returns to that for its drift.
_map = remembered(4)(ShellMap)


def map_from(touches: Sequence[ShellTouched]) -> ShellMap:
    return _map(floats([touch.place_mm for touch in touches]), floats([touch.higher_mm for touch in touches]))


def touches_of(history: History, section: SectionName, before: float = math.inf) -> list[Entry[ShellTouched]]:
    """Those of the latest map that had been begun by then."""
    touches = [e for e in history.all(ShellTouched) if e.record.section == section and e.number < before]
    return touches[max((place for place, entry in enumerate(touches) if entry.record.begins_map), default=0) :]


def maps_of(history: History) -> dict[SectionName, list[list[Entry[ShellTouched]]]]:
    """Every map of each section, in order."""
    maps: dict[SectionName, list[list[Entry[ShellTouched]]]] = {}
    for entry in history.all(ShellTouched):
        own = maps.setdefault(entry.record.section, [])
        if entry.record.begins_map or not own:
            own.append([])
        own[-1].append(entry)
    return maps


def reusable_touches(history: History, measurement: Measurement) -> list[Entry[ShellTouched]]:
    """None, unless the phantom, its liquid and the probe are as they were at the last of them."""
    job = measurement.job
    touches = touches_of(history, job.section)
    if not touches or (last := history.measurements.get(touches[-1].record.measurement or 0)) is None:
        return []
    same_liquid = last.job.liquid == job.liquid and history.poured_after(job.liquid) < last.number
    return touches if same_liquid and _state(history, last) == _state(history, measurement) else []


def counts_from_touches(history: History, measurement: Measurement) -> bool:
    """Whether its depths count from where the shell was found, and not from the alignment."""
    return any(entry.record.measurement == measurement.number for entry in reversed(history.all(ShellTouched)))


def _state(history: History, measurement: Measurement) -> tuple[object, ...]:
    room = last_before(history.all(records.RoomRecorded), measurement.number)
    placing = _placing(history.bench_as_entered(measurement), measurement.job.section)
    return *placing, history.shell_of(measurement).number, room and room.record.room.liquid_depth_mm


def _placing(bench: Bench, section: SectionName) -> tuple[object, ...]:
    probe = bench.probe and (bench.probe.serial, bench.probe.calibrated_on, bench.probe.tip_diameter_mm)
    return [point for point in bench.shell.alignment if point.section == section], bench.positioner.pivot_mm, probe
