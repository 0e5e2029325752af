"""Printing the report's pages."""

import logging
import sys
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QLineF, QMarginsF, QRectF, qInstallMessageHandler
from PySide6.QtGui import QColor, QFont, QPageLayout, QPageSize, QPainter, QPdfWriter, QPen
from PySide6.QtWidgets import QApplication

from app import __version__
from app.files.atomic import replacing
from app.files.text import about_file
from app.report.annexes import Plots
from app.report.blocks import Block
from app.report.bookmarks import add_bookmarks
from app.report.content import page_marks, report_blocks
from app.report.cover import report_title
from app.report.lettering import CENTRE, DOTS_PER_INCH, MM, RIGHT, lettering
from app.report.pages import BODY, Page, pages_of
from app.report.strips import strips_of
from app.session.chain import require_intact
from app.session.reader import SessionReader
from compliance.assessment.assess import Assessment
from compliance.basics.errors import InputError
from resources.text import tr
from widgets.fonts import font_for
from widgets.theme import LIGHT, apply_theme

# Pages printed, and pages in all.
Progress = Callable[[int, int], object]


class _Margins(NamedTuple):
    """What every page says."""

    subject: str
    marks: str
    origin: str
    number: str


def write_report(
    session: Path, target: Path, language: str, plots: Plots = "all", progress: Progress = lambda done, total: None
) -> int:
    """Whole or not at all, also if `progress` raises. Returns the count of pages."""
    require_intact(session)
    _prepare_qt(language)
    with SessionReader.open(session) as reader, replacing(target) as draft:
        with about_file(session):
            assessment = Assessment(reader.history)
            if not assessment.history.log:
                raise InputError(tr("The file is empty."))
            pages = laid_out(report_blocks(reader, assessment, plots))
        plan, digest = assessment.plan, reader.digest_at(assessment.history.log[-1].number)
        number = tr("Report No. {number}", number=plan.report.number) if plan and plan.report.number else ""
        subject = plan.device.name if plan else session.stem
        margins = _Margins(subject, page_marks(assessment), f"sarbench {__version__} · {digest[:16]}", number)
        _print(draft, pages, margins, assessment.bench.laboratory if assessment.bench else "", progress)
        if not draft.read_bytes().rstrip().endswith(b"%%EOF"):
            raise InputError(tr("The disk is full, or the file may not grow."))
        add_bookmarks(draft, pages, BODY.top())
    return len(pages)


def laid_out(blocks: Sequence[Block]) -> list[Page]:
    numbers: dict[Block, int] = {}
    pages = pages_of(strips_of(blocks, BODY.width(), numbers), BODY.height())
    numbers |= {strip.opens: number for number, page in enumerate(pages, 1) for _, strip in page if strip.opens}
    return pages


def _prepare_qt(language: str) -> None:
    qInstallMessageHandler(_log_qt_message)
    application = QApplication.instance() or QApplication(["sarbench", *_without_display()])
    assert isinstance(application, QApplication)
    font = font_for(language)
    # A ligature would spoil searches, and the digest when it is copied.
    font.setFeature(QFont.Tag("liga"), 0)
    application.setFont(font)
    apply_theme(application, LIGHT)


def _log_qt_message(kind: object, context: object, message: str) -> None:
    """Drawing with no screen makes Qt remark on every widget."""
    logging.getLogger("sarbench.qt").info(message)


def _without_display() -> list[str]:
    """Only on Linux does the usual platform need a display, and only there does the other one find the fonts."""
    return ["-platform", "offscreen"] if sys.platform == "linux" else []


def _print(path: Path, pages: Sequence[Page], margins: _Margins, author: str, progress: Progress) -> None:
    writer = QPdfWriter(str(path))
    writer.setPageLayout(QPageLayout(QPageSize(QPageSize.PageSizeId.A4), QPageLayout.Orientation.Portrait, QMarginsF()))
    writer.setResolution(DOTS_PER_INCH)
    writer.setTitle(" – ".join(filter(None, [report_title(), margins.subject, margins.number])))
    writer.setCreator(" · ".join(filter(None, [author, f"sarbench {__version__}"])))
    progress(0, len(pages))
    with QPainter(writer) as painter:
        for number, page in enumerate(pages, 1):
            if number > 1:
                writer.newPage()
            _print_head(painter, margins)
            for top, strip in page:
                strip.draw(painter, QRectF(BODY.left(), BODY.top() + top, BODY.width(), strip.height))
            _print_foot(painter, margins, tr("Page {page} of {pages}", page=number, pages=len(pages)))
            progress(number, len(pages))


def _print_head(painter: QPainter, margins: _Margins) -> None:
    small, heavy, rule = lettering(7.5), lettering(8.5, bold=True), BODY.top() - 3.5 * MM
    marks = heavy.wrapped(margins.marks, BODY.width() * 0.62)
    box = QRectF(BODY.left(), rule - MM - len(marks) * heavy.line_height, BODY.width(), 0)
    heavy.draw(painter, marks, box, RIGHT, LIGHT.bad)
    subject = small.elided(margins.subject, BODY.width() - max(map(heavy.width, marks)) - 4 * MM)
    box.moveTop(rule - MM - small.line_height)
    small.draw(painter, [subject], box, colour=LIGHT.quiet)
    _rule(painter, rule)


def _print_foot(painter: QPainter, margins: _Margins, page: str) -> None:
    small, box = lettering(7.5), QRectF(BODY.left(), BODY.bottom() + 4.5 * MM, BODY.width(), 0)
    _rule(painter, box.top() - MM)
    small.draw(painter, [margins.origin], box, colour=LIGHT.quiet)
    small.draw(painter, small.cut_to(margins.number, BODY.width() / 2, 2), box.adjusted(24 * MM, 0, 0, 0), CENTRE)
    small.draw(painter, [page], box, RIGHT)


def _rule(painter: QPainter, level: float) -> None:
    painter.setPen(QPen(QColor(LIGHT.border), 6))
    painter.drawLine(QLineF(BODY.left(), level, BODY.right(), level))
