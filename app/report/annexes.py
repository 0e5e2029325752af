"""The report's annexes: a plot with its parameters for each measurement, and the photographs."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import partial
from typing import Literal

import numpy as np
from PySide6.QtCore import QSizeF
from PySide6.QtGui import QImage

from app.files.text import about_file
from app.pictures.photographs import for_print
from app.report import figures
from app.report.blocks import Block, heading, note, paragraph
from app.report.lettering import DOTS_PER_INCH
from app.report.parameters import parameters, remarks
from app.report.summary import highest_by_band
from app.session.photographs import stored_jpeg
from app.session.reader import SessionReader
from compliance.assessment.assess import Assessment
from compliance.assessment.outcome import Outcome
from compliance.facts.names import job_name
from compliance.history.numbering import measurement_numbers
from compliance.history.photographs import photographs_of, subject_name
from resources.text import tr
from widgets.measurement_picture import picture_of
from widgets.scan_picture import ScanPicture

Plots = Literal["all", "highest"]
_OF_THE_BENCH = ("system_check", "ambient")
_SCREENING_MM = 51
_PHOTOGRAPH_MM = 102
_PHOTOGRAPH_DPI = 240
# For all photographs together, so that the file can still be sent.
_PHOTOGRAPH_BYTES = 22_000_000


def check_plots(assessment: Assessment, reader: SessionReader) -> Iterator[Block]:
    return _entries([o for kind in _OF_THE_BENCH for o in assessment.evidence.made_for(kind)], assessment, reader)


def measurement_plots(assessment: Assessment, reader: SessionReader, plots: Plots) -> Iterator[Block]:
    outcomes = [outcome for outcome in assessment.evidence.all if outcome.job.purpose not in _OF_THE_BENCH]
    if plots == "highest":
        made = len(outcomes)
        outcomes = [each for result in assessment.results for each in highest_by_band(result, assessment).values()]
        text = tr(
            "Only each band's highest measurement in each exposure is plotted: {shown} of {made}. "
            "The session holds them all.",
            shown=len(outcomes),
            made=made,
        )
        yield note(text)
    yield from _entries(outcomes, assessment, reader)


def photographs(reader: SessionReader) -> Iterator[Block]:
    if not (found := photographs_of(reader.history)):
        yield paragraph(tr("This session holds no photographs."))
    for number, entry in enumerate(found, 1):
        subject, caption = subject_name(entry.record.subject), entry.record.caption
        title = tr("Photograph {number}. {subject}: {caption}", number=number, subject=subject, caption=caption)
        yield heading(" ".join(title.split()), 3)
        yield figures.photograph_figure(partial(_photograph, reader, entry.number, len(found)), _PHOTOGRAPH_MM)


def _entries(outcomes: Iterable[Outcome], assessment: Assessment, reader: SessionReader) -> Iterator[Block]:
    numbers = measurement_numbers(assessment.history)
    if not (outcomes := list(outcomes)):
        yield paragraph(tr("None."))
        return
    yield note(
        tr(
            "Plots show SAR as measured. Orange: the source's outline. Dashed: zoom scans. Red: 10 g cubes. "
            "Dots: readings. In the shaded depths, SAR is extrapolated."
        )
    )
    for outcome in outcomes:
        yield heading(f"{tr('No. {number}', number=numbers[outcome.number])} – {job_name(outcome.job)}", 3)
        if said := remarks(outcome, numbers):
            yield Block("note", said, "bad", with_next=True)
        listed, plots = (
            parameters(outcome, assessment, numbers),
            figures.scan_figure(partial(_picture, reader, outcome)),
        )
        if outcome.job.strategy == "screen":
            # It has one map only, and a phone has hundreds.
            yield replace(listed, draw=plots.draw, height_mm=_SCREENING_MM, widths_percent=(15, 37, 19, 29))
        else:
            yield from (listed, plots)


def _picture(reader: SessionReader, outcome: Outcome) -> tuple[ScanPicture, str]:
    with about_file(reader.path):
        scan = reader.scan(outcome.measurement)
        picture, grid = picture_of(scan, finished=True), scan.grid_of("area")
    if grid is None:
        return picture, tr("Estimated field") if picture.estimated else tr("Seen from above")
    step_mm = max(np.diff(axis).max(initial=0) for axis in (grid.along_mm, grid.across_mm))
    return picture, f"{tr('Area scan')}: {tr('{step:.1f} mm steps', step=step_mm)}"


def _photograph(reader: SessionReader, record: int, count: int, room: QSizeF) -> QImage:
    with about_file(reader.path):
        within = (room * (_PHOTOGRAPH_DPI / DOTS_PER_INCH)).toSize()
        return for_print(stored_jpeg(reader, record), within, _PHOTOGRAPH_BYTES // count)
