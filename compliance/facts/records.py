"""The journal's records. They hold facts only; everything else is computed from them."""

from dataclasses import dataclass
from typing import Annotated, Generic, Literal, TypeVar

from pydantic import Field

from compliance.dosimetry.section import Relief
from compliance.facts.base import Facts, SectionName, Triple
from compliance.facts.bench import Bench
from compliance.facts.job import Grid, Job
from compliance.facts.results import ScanResult

PassRole = Literal["zero", "reference", "search", "area", "zoom", "screen", "recheck", "drift"]


class BenchRecorded(Facts):
    kind: Literal["bench"] = "bench"
    bench: Bench
    software_version: str


class ShellRecorded(Facts):
    kind: Literal["shell"] = "shell"
    section: SectionName
    relief: Relief


class InstrumentsIdentified(Facts):
    kind: Literal["instruments"] = "instruments"
    identities: dict[str, str]


class MeasurementStarted(Facts):
    """The entry's number is the measurement's."""

    kind: Literal["started"] = "started"
    job: Job


class PassStarted(Facts):
    """A run of readings that was planned together."""

    kind: Literal["pass"] = "pass"
    role: PassRole
    # Passes with the same role and group make one scan: a zoom scan with its extensions, say.
    group: int = 0
    grid: Grid | None = None
    planned: int
    unreachable: int = 0


class Reading(Facts):
    kind: Literal["reading"] = "reading"
    # In the section's coordinates, as the positioner reported them.
    sensor_mm: Triple
    direction: Triple
    volts: Triple
    temperature_c: float


class ForwardPowerRead(Facts):
    kind: Literal["power"] = "power"
    measurement: int
    power_w: float = Field(gt=0)


class MeasurementFinished(Facts):
    kind: Literal["finished"] = "finished"
    measurement: int
    result: ScanResult
    software_version: str


class MeasurementAbandoned(Facts):
    kind: Literal["abandoned"] = "abandoned"
    measurement: int
    cause: Literal["reference_moved", "setup_changed"]


class RunEvent(Facts):
    kind: Literal["event"] = "event"
    event: Literal["paused", "resumed", "stopped", "fault"]
    detail: str = ""


Record = Annotated[
    BenchRecorded
    | ShellRecorded
    | InstrumentsIdentified
    | MeasurementStarted
    | PassStarted
    | Reading
    | ForwardPowerRead
    | MeasurementFinished
    | MeasurementAbandoned
    | RunEvent,
    Field(discriminator="kind"),
]

RecordT_co = TypeVar("RecordT_co", covariant=True)


@dataclass(frozen=True, slots=True)
class Entry(Generic[RecordT_co]):
    number: int
    time_s: float
    record: RecordT_co
    # The measurement that a pass or a reading belongs to.
    scope: int | None = None
