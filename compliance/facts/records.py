"""The journal's records. They hold facts only; everything else is computed from them."""

from dataclasses import dataclass
from typing import Annotated, Generic, Literal, TypeVar

from pydantic import Field, JsonValue

from compliance.facts.base import (
    ExposureKind,
    Facts,
    Method,
    Name,
    NotNegative,
    Pair,
    Positive,
    SectionName,
    Sense,
    Status,
    Triple,
    Verdict,
)
from compliance.facts.bench import Bench
from compliance.facts.job import Condition, Grid, Job
from compliance.facts.plan import Omission, Plan
from compliance.facts.relief import Relief
from compliance.facts.results import Combined, ScanResult
from compliance.facts.room import Room

PassRole = Literal["zero", "reference", "search", "area", "zoom", "screen", "recheck", "drift"]
PhotographSubject = Literal["device", "setup"]


class RulesRecorded(Facts):
    """What the results that follow were worked out by. Records before the first of these are by method 1."""

    kind: Literal["rules"] = "rules"
    method_version: int
    # Kept as plain data, so that a later version can read them whatever its own tables look like.
    tables: dict[str, JsonValue]


class ClockRead(Facts):
    """Made when a program begins to write, and whenever its clock turns out to have been set back."""

    kind: Literal["clock"] = "clock"
    # The computer's own time, which a simulated bench runs ahead of.
    computer_s: float
    set_back_s: NotNegative = 0


class BenchRecorded(Facts):
    kind: Literal["bench"] = "bench"
    bench: Bench
    software_version: str
    # The lab's time zone, in which certificates expire and reports give times.
    utc_offset_s: int = 0


class ShellRecorded(Facts):
    kind: Literal["shell"] = "shell"
    section: SectionName
    relief: Relief


class ShellTouched(Facts):
    kind: Literal["touch"] = "touch"
    section: SectionName
    place_mm: Pair
    # Than the alignment and the shell's shape say.
    higher_mm: float
    # The tip at the moment of contact.
    machine_mm: Triple
    # The earlier touches of this section no longer apply.
    begins_map: bool = False
    # The one that it was made for.
    measurement: int | None = None


class InstrumentsIdentified(Facts):
    kind: Literal["instruments"] = "instruments"
    identities: dict[str, str]
    # By role: what it had stored, under its own names.
    settings: dict[str, dict[str, str]] = Field(default_factory=dict)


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
    cause: Literal["reference_moved", "setup_changed", "shell_moved"]


class PlanRecorded(Facts):
    kind: Literal["plan"] = "plan"
    plan: Plan


class RoomRecorded(Facts):
    kind: Literal["room"] = "room"
    room: Room
    by: str
    # Set where it was read because this liquid had just been poured in.
    liquid: str = ""


class LiquidChecked(Facts):
    """It opens the measurements that follow it in this liquid, and closes those before it."""

    kind: Literal["liquid"] = "liquid"
    liquid: Name
    temperature_c: float
    # MHz, relative permittivity, S/m.
    rows: tuple[tuple[Positive, Positive, Positive], ...] = Field(min_length=1)
    # How long before this record the values were measured.
    age_s: NotNegative = 0
    source: str = ""
    # Of the coaxial probe, where the bench's own analyser gave the values.
    radii_mm: Pair | None = None
    by: str


class LiquidCheckWithdrawn(Facts):
    """It vouches for nothing any more, so the measurements that began from it are owed again."""

    kind: Literal["withdrawn"] = "withdrawn"
    check: int
    reason: Name
    by: str


class RepeatRequested(Facts):
    """The measurement stands until its repeat is finished."""

    kind: Literal["repeat"] = "repeat"
    measurement: int
    reason: Name
    # Empty when the station repeats by itself.
    by: str


class StateOmitted(Facts):
    kind: Literal["omission"] = "omission"
    omission: Omission
    by: str


class CheckOverridden(Facts):
    """Lets the work go on. The check stays failed."""

    kind: Literal["override"] = "override"
    check: str
    reason: Name
    by: str


class TransmissionConfirmed(Facts):
    """The operator vouches that the handset was transmitting, although no field was found."""

    kind: Literal["transmitting"] = "transmitting"
    measurement: int
    by: str


class MethodChosen(Facts):
    kind: Literal["method"] = "method"
    bands: tuple[str, ...]
    condition: Condition
    method: Method
    by: str


class CombinationComputed(Facts):
    """Clause 5 by the methods that need the scans themselves. It holds only while its inputs are the current ones."""

    kind: Literal["combination"] = "combination"
    bands: tuple[str, ...]
    condition: Condition
    # Each measurement that went in, with its liquid correction and scaling as one factor.
    inputs: tuple[tuple[int, float], ...]
    results: tuple[Combined, ...]


class ExposureIssued(Facts):
    name: str
    kind: ExposureKind
    limit: float
    reported_sar_10g: float | None
    verdict: Verdict


class VerdictIssued(Facts):
    kind: Literal["verdict"] = "verdict"
    verdict: Verdict
    reported_sar_10g: float | None
    simulated: bool
    software_version: str
    # Format 1 has none of these. The limit is that of the exposure nearest its own, whose value is the reported one.
    limit: float | None = None
    exposures: tuple[ExposureIssued, ...] = ()
    checks: dict[str, Status] = Field(default_factory=dict)


class ReviewSigned(Facts):
    """Only a correction can follow an approval, and voids it."""

    kind: Literal["review"] = "review"
    decision: Literal["approved", "rejected"]
    name: Name
    comment: str = ""


class PhotographAttached(Facts):
    """The picture itself is the one record in this one's scope, so that the log stays light."""

    kind: Literal["photograph"] = "photograph"
    subject: PhotographSubject
    caption: Name
    # Of the file that it was made from.
    file_name: str
    file_sha256: str
    by: str


class PhotographStored(Facts):
    kind: Literal["picture"] = "picture"
    # Upright, and no larger than a page needs.
    jpeg_base64: str


class PhotographWithdrawn(Facts):
    """It leaves the report, but not the session."""

    kind: Literal["photograph_withdrawn"] = "photograph_withdrawn"
    photograph: int
    reason: Name
    by: str


# They alter no result, so one that was issued stands.
Illustrating = PhotographAttached | PhotographStored | PhotographWithdrawn


class RunEvent(Facts):
    kind: Literal["event"] = "event"
    event: Literal["paused", "resumed", "stopped", "fault"]
    detail: str = ""


class Difference(Facts):
    # A field's path, as "probe.conversions.conv_f", and which entry of each list on the way is meant.
    fact: str
    keys: tuple[str, ...] = ()
    # None: there was none, or is none.
    old: JsonValue
    new: JsonValue
    sense: Sense = "correction"


Correctable = (
    BenchRecorded
    | ShellRecorded
    | PlanRecorded
    | RoomRecorded
    | LiquidChecked
    | ForwardPowerRead
    | MeasurementStarted
    | MeasurementFinished
    | StateOmitted
    | MethodChosen
)


class Rewritten(Facts):
    """An earlier record as it should have been. The record itself stays as it was written."""

    number: int
    record: Annotated[Correctable, Field(discriminator="kind")]


class Standing(Facts):
    verdict: Verdict
    reported_sar_10g: float | None
    limit: float | None = None


class Revised(Facts):
    """Facts that were changed or corrected in the course of a test, and what that did to it."""

    kind: Literal["revision"] = "revision"
    differences: tuple[Difference, ...]
    rewritten: tuple[Rewritten, ...] = ()
    reason: str
    by: str
    before: Standing | None = None
    after: Standing | None = None
    # Measurements that were worked out again from their volts, and those that are owed again.
    reworked: tuple[int, ...] = ()
    owed: tuple[int, ...] = ()
    # It lowered a value, turned a failure into a pass, or left less to be measured.
    favourable: bool = False

    @property
    def corrections(self) -> list[Difference]:
        return [difference for difference in self.differences if difference.sense == "correction"]


Record = Annotated[
    RulesRecorded
    | ClockRead
    | Revised
    | BenchRecorded
    | ShellRecorded
    | ShellTouched
    | InstrumentsIdentified
    | MeasurementStarted
    | PassStarted
    | Reading
    | ForwardPowerRead
    | MeasurementFinished
    | MeasurementAbandoned
    | PlanRecorded
    | RoomRecorded
    | LiquidChecked
    | LiquidCheckWithdrawn
    | RepeatRequested
    | StateOmitted
    | CheckOverridden
    | TransmissionConfirmed
    | MethodChosen
    | CombinationComputed
    | VerdictIssued
    | ReviewSigned
    | PhotographAttached
    | PhotographStored
    | PhotographWithdrawn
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
