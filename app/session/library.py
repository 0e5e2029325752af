"""The sessions in a folder, each in a line, and their liquids and system checks over time."""

from collections.abc import Sequence
from contextlib import closing, suppress
from dataclasses import dataclass, field
from pathlib import Path

from app.files.text import about_file
from app.session import database
from app.session.reader import SessionReader, parse_entry
from compliance.assessment.assess import Assessment
from compliance.assessment.liquid_log import measured_s
from compliance.assessment.matrix import frequencies_of
from compliance.assessment.system_checks import system_deviation_percent
from compliance.basics.errors import InputError
from compliance.facts import records
from compliance.facts.base import Pair, Verdict
from compliance.review.issued import is_unsettled
from resources.text import tr

# One statement, since a folder may hold thousands of files.
_GLANCE = """SELECT
    (SELECT time_s FROM records WHERE number = 1),
    (SELECT json_extract(body, '$.plan.device.name') || char(0x1f) || json_extract(body, '$.plan.operator')
        FROM records WHERE scope IS NULL AND kind = 'plan' ORDER BY number DESC LIMIT 1),
    (SELECT body FROM records WHERE kind NOT IN ('review', 'photograph', 'picture', 'photograph_withdrawn')
        ORDER BY number DESC LIMIT 1),
    (SELECT body FROM records WHERE number = (SELECT max(number) FROM records) AND kind = 'review'),
    (SELECT body FROM records WHERE scope IS NULL AND kind = 'review' ORDER BY number DESC LIMIT 1)"""
MOST_FOR_TRENDS = 200


@dataclass(frozen=True)
class Summary:
    path: Path
    # Empty unless the file cannot be read.
    damage: str = ""
    started_s: float = 0.0
    device: str = ""
    operator: str = ""
    reported_sar_10g: float | None = None
    verdict: Verdict | None = None
    simulated: bool = False
    review: records.ReviewSigned | None = None
    limit: float | None = None
    # It stands until the next decision, whatever has been recorded since.
    rejection: records.ReviewSigned | None = None
    # It exceeds so far, but a closer method could still change that.
    unsettled: bool = False

    @property
    def decision(self) -> records.ReviewSigned | None:
        return self.review or self.rejection


@dataclass
class Trends:
    """By series: times, and deviations from the target in per cent."""

    permittivity: dict[str, list[Pair]] = field(default_factory=dict)
    conductivity: dict[str, list[Pair]] = field(default_factory=dict)
    system: dict[str, list[Pair]] = field(default_factory=dict)


class Library:
    """A folder that is looked at again and again. Only files that have changed are read anew."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self._known: dict[Path, tuple[object, Summary]] = {}

    def summaries(self) -> list[Summary]:
        """The newest first."""
        with about_file(self.folder):
            paths = [path for path in self.folder.iterdir() if path.suffix.lower() == ".sar"]
        self._known = known = {path: self._look_at(path) for path in paths}
        return sorted((summary for _, summary in known.values()), key=lambda summary: -summary.started_s)

    def _look_at(self, path: Path) -> tuple[object, Summary]:
        stamp: object = object()
        with suppress(OSError):
            status = path.stat()
            stamp = status.st_mtime_ns, status.st_size
        known = self._known.get(path)
        return known if known and known[0] == stamp and not known[1].damage else (stamp, summarise(path))


def summarise_folder(folder: Path) -> list[Summary]:
    return Library(folder).summaries()


def summarise(path: Path) -> Summary:
    """The result as issued; for a session that has gone on since, as it stands."""
    try:
        with database.reading(path), closing(database.connect_to_read(path)) as connection:
            started_s, names, last, review, latest_review = connection.execute(_GLANCE).fetchone()
        device, _, operator = (names or "").partition("\x1f")
        issued = parse_entry(0, 0, None, last or "").record
        result: records.VerdictIssued | records.Standing
        if isinstance(issued, records.VerdictIssued):
            result, simulated, unsettled = issued, issued.simulated, False
        else:
            with SessionReader.open(path) as reader:
                assessment = Assessment(reader.history)
            result, simulated = assessment.standing, assessment.history.simulated
            unsettled = result.verdict == "exceeds" and is_unsettled(assessment)
        signed, latest = (
            records.ReviewSigned.model_validate_json(each) if each else None for each in (review, latest_review)
        )
        return Summary(
            path,
            "",
            float(started_s),
            device,
            operator,
            result.reported_sar_10g,
            result.verdict,
            simulated,
            signed,
            result.limit,
            latest if latest and latest.decision == "rejected" else None,
            unsettled,
        )
    except (ValueError, TypeError) as error:
        return Summary(
            path, str(error.__cause__ or error) if isinstance(error, InputError) else tr("The file cannot be read.")
        )


def trends_of(summaries: Sequence[Summary]) -> Trends:
    trends = Trends()
    for summary in [each for each in summaries if not each.damage][:MOST_FOR_TRENDS]:
        with suppress(InputError), SessionReader.open(summary.path) as reader:
            _add_trends(trends, Assessment(reader.history))
    return trends


def _add_trends(trends: Trends, assessment: Assessment) -> None:
    """A liquid is followed at the middle one of its frequencies."""
    plan, bench, liquids = assessment.plan, assessment.bench, assessment.evidence.liquids
    if plan is None or bench is None:
        return
    mark = f" ({tr('simulated')})" if assessment.history.simulated else ""
    for check in liquids.checks:
        frequencies_mhz = frequencies_of(plan, bench, check.record.liquid) or [check.record.rows[0][0]]
        if verdict := liquids.verdict(check, frequencies_mhz[len(frequencies_mhz) // 2]):
            for series, deviation in zip(
                (trends.permittivity, trends.conductivity), verdict.deviations_percent, strict=True
            ):
                series.setdefault(check.record.liquid + mark, []).append((measured_s(check), float(deviation)))
    for outcome in assessment.evidence.all:
        if outcome.job.purpose == "system_check" and (found := system_deviation_percent(outcome)) is not None:
            name = f"{outcome.job.signal.frequency_mhz:g} MHz{mark}"
            trends.system.setdefault(name, []).append((outcome.measurement.started_s, found))
