"""The inputs by topic, and the versions that each has had in the course of a test."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple, TypeVar

from compliance.assessment.assess import Assessment
from compliance.assessment.liquid_log import measured_s
from compliance.facts import records
from compliance.facts.bench import Bench
from compliance.facts.plan import Plan
from compliance.review.inputs import bench_sheets, entry_sheets, plan_sheets
from compliance.review.links import Topic
from compliance.review.sheets import Sheet
from resources.text import later, tr

Whole = TypeVar("Whole", Plan, Bench)
TOPIC_NAMES: dict[Topic, str] = {
    "device": later("Device and plan"),
    "bands": later("Bands and modes"),
    "power": later("Power and scaling"),
    "probe": later("Probe certificate"),
    "equipment": later("Equipment"),
    "alignment": later("Shell and alignment"),
    "shell_maps": later("Shell as touched"),
    "room": later("Room"),
    "liquids": later("Liquid checks"),
    "system_checks": later("System checks"),
    "budget": later("Uncertainty budget"),
    "practice": later("Practice"),
    "photographs": later("Photographs"),
}


class Version(NamedTuple):
    # The one from which it was in force.
    record: int
    name: str
    sheets: Callable[[], list[Sheet]]


def versions_of(assessment: Assessment, topic: Topic) -> list[Version]:
    """As corrected, the earliest first. A change makes a new version, and so does each liquid check."""
    history = assessment.history
    of_plan = {"device": plan_sheets.device_sheets, "bands": plan_sheets.band_sheets, "power": plan_sheets.power_sheets}
    of_bench: dict[str, Callable[[Bench], list[Sheet]]] = {
        "probe": bench_sheets.probe_sheets,
        "equipment": partial(bench_sheets.equipment_sheets, history=history),
        "alignment": bench_sheets.alignment_sheets,
        "practice": bench_sheets.practice_sheets,
    }
    of_test = {
        "room": entry_sheets.room_sheets,
        "system_checks": entry_sheets.system_check_sheets,
        "budget": bench_sheets.budget_sheets,
    }
    if topic in of_plan:
        plans = [(e.number, history.minute(e.time_s), e.record.plan) for e in history.all(records.PlanRecorded)]
        return _distinct(plans, of_plan[topic])
    if topic in of_bench:
        benches = [(e.number, history.minute(e.time_s), e.record.bench) for e in history.all(records.BenchRecorded)]
        return _distinct(benches, of_bench[topic])
    if topic in of_test:
        return [Version(0, "", partial(of_test[topic], assessment))]
    checks = [
        Version(
            check.number,
            f"{history.minute(measured_s(check))} · {check.record.liquid}"
            + f" ({tr('No longer holds')})" * entry_sheets.is_void(assessment, check),
            partial(entry_sheets.liquid_sheets, assessment, check),
        )
        for check in history.all(records.LiquidChecked)
    ]
    every = Version(0, tr("All checks"), partial(entry_sheets.liquid_list, assessment))
    return [every, *checks] if topic == "liquids" else []


def place_in_force(assessment: Assessment, topic: Topic, versions: list[Version], record: int | None) -> int:
    """Among the versions. For a measurement, the liquid check in force is the one that opened it."""
    if topic == "liquids" and (measurement := assessment.history.measurements.get(record or 0)):
        opening = assessment.evidence.liquids.opening(measurement.job.liquid, measurement.number)
        record = opening.number if opening else None
    if record is None:
        return 0 if topic == "liquids" else max(len(versions) - 1, 0)
    return max((place for place, each in enumerate(versions) if each.record <= record), default=0)


def _distinct(recorded: list[tuple[int, str, Whole]], sheets_of: Callable[[Whole], list[Sheet]]) -> list[Version]:
    versions, last = [], None
    for number, time, whole in recorded:
        if (sheets := sheets_of(whole)) != last:
            versions.append(Version(number, tr("In force from {time}", time=time), sheets.copy))
            last = sheets
    return versions
