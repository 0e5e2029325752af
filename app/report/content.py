"""What the report says, in order."""

from collections.abc import Iterable, Iterator, Mapping

from app.report import annexes, conditions, equipment, exposures, results, scaling, summary, sums, values
from app.report.blocks import Block, heading
from app.report.cover import cover
from app.report.readings import readings
from app.report.surface import surface
from app.session.reader import SessionReader
from compliance.assessment.assess import Assessment
from compliance.facts.names import verdict_name
from compliance.review.issued import announced_result, differs_from_issued, shown_result
from resources.text import tr

# By title: a chapter's blocks, or its sections.
_Chapters = dict[str, Iterator[Block] | Mapping[str, Iterable[Block]]]


def report_blocks(reader: SessionReader, assessment: Assessment, plots: annexes.Plots = "all") -> list[Block]:
    chapters: _Chapters = {
        tr("Summary of results"): {
            tr("By exposure and band"): summary.by_exposure_and_band(assessment),
            tr("Simultaneous transmission"): summary.simultaneous(assessment),
            tr("From the measured value to the reported one"): exposures.derivations(assessment),
            tr("Warnings and remarks"): summary.warnings(assessment),
        },
        tr("Device under test"): conditions.device(assessment),
        tr("Equipment and calibration"): equipment.equipment(assessment),
        tr("Conditions of the test"): {
            tr("Environment"): conditions.environment(assessment),
            tr("Surface of the shell"): surface(assessment.history),
        },
        tr("Liquids"): conditions.liquids(assessment),
        tr("System checks"): conditions.system_checks(assessment),
        tr("Channels, conducted power and scaling"): {
            tr("Test channels"): scaling.channels(assessment),
            tr("Conducted power and scaling"): scaling.powers(assessment),
        },
        tr("Results"): {
            tr("Measurements in full"): results.measurements(assessment),
            **({tr("Screened conditions"): found} if (found := list(results.screenings(assessment))) else {}),
            tr("Frequency sweep"): results.sweep(assessment),
        },
        tr("Simultaneous transmission"): sums.multiband(assessment, reader),
        tr("Checks"): values.checks(assessment),
        tr("Uncertainty budget"): values.budget(assessment),
        tr("Corrections and deviations"): {
            tr("Changes and corrections"): values.revisions(assessment),
            tr("Omissions, repeats and other departures"): values.departures(assessment),
        },
        tr("Readings of the notice that were applied"): readings(assessment),
    }
    annexed = {
        tr("Plots of the system checks and of ambient noise"): annexes.check_plots(assessment, reader),
        tr("Plots of the measurements"): annexes.measurement_plots(assessment, reader, plots),
        tr("Photographs"): annexes.photographs(reader),
    }
    blocks = [*cover(reader, assessment), heading(tr("Contents"), new_page=True), Block("contents")]
    blocks += _numbered(chapters)
    for letter, (title, content) in zip("ABC", annexed.items(), strict=True):
        blocks += [heading(tr("Annex {letter}. {title}", letter=letter, title=title), new_page=True), *content]
    return [*blocks, Block("centred", tr("End of the report"), "quiet", height_mm=4)]


def page_marks(assessment: Assessment) -> str:
    """What every page must say, lest one be taken from its report for a pass."""
    marks = {"incomplete": tr("INCOMPLETE TEST"), "invalid": tr("INVALID TEST"), "exceeds": tr("EXCEEDS THE LIMIT")}
    rejected, today = tr("REJECTED") if assessment.history.rejection else "", ""
    if shown_result(assessment).verdict != assessment.verdict:
        today = tr("BY TODAY’S RULES: {verdict}", verdict=verdict_name(assessment.verdict).upper())
    elif differs_from_issued(assessment):
        today = tr("TODAY’S VALUE DIFFERS")
    simulated = tr("SIMULATED BENCH") * assessment.history.simulated
    return " · ".join(filter(None, [simulated, marks.get(announced_result(assessment).verdict), today, rejected]))


def _numbered(chapters: _Chapters) -> Iterator[Block]:
    for number, (title, content) in enumerate(chapters.items(), 1):
        yield heading(f"{number}. {title}", new_page=number == 1)
        if isinstance(content, Iterator):
            yield from content
            continue
        for place, (subtitle, blocks) in enumerate(content.items(), 1):
            yield heading(f"{number}.{place} {subtitle}", 2)
            yield from blocks
