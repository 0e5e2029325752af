"""Laying the report out on pages."""

import logging
import sys
from functools import cache
from pathlib import Path

import jinja2
from PySide6.QtCore import QMarginsF, QRectF, QSizeF, Qt, QUrl, qInstallMessageHandler
from PySide6.QtGui import (
    QColor,
    QFont,
    QPageLayout,
    QPageSize,
    QPainter,
    QPdfWriter,
    QTextDocument,
)
from PySide6.QtWidgets import QApplication

from app import __version__
from app.files.atomic import replacing
from app.files.text import about_file
from app.report.blocks import Block
from app.report.content import page_marks, report_blocks, report_title
from app.report.pages import pages_of
from app.session.chain import require_intact
from app.session.reader import SessionReader
from compliance.assessment.assess import Assessment
from compliance.basics.errors import InputError
from resources import resource_path
from resources.text import tr
from widgets.fonts import font_for
from widgets.theme import LIGHT, apply_theme

_DOTS_PER_INCH = 96
_MARGINS_MM = QMarginsF(17, 11, 15, 10)
_BAND_PX = 28


def write_report(session: Path, target: Path, language: str) -> None:
    require_intact(session)
    qInstallMessageHandler(_log_qt_message)
    application = QApplication.instance() or QApplication(["sarbench", *_without_display()])
    assert isinstance(application, QApplication)
    font = font_for(language)
    # A ligature would spoil searches, and the digest when it is copied.
    font.setFeature(QFont.Tag("liga"), 0)
    application.setFont(font)
    apply_theme(application, LIGHT)
    with SessionReader.open(session) as reader, about_file(session):
        assessment = Assessment(reader.history)
        if not assessment.history.log:
            raise InputError(tr("The file is empty."))
        blocks, digest = report_blocks(reader, assessment), reader.digest_at(assessment.history.log[-1].number)
    subject = assessment.plan.device.name if assessment.plan else session.stem
    with replacing(target) as draft:
        writer = QPdfWriter(str(draft))
        writer.setPageLayout(
            QPageLayout(
                QPageSize(QPageSize.PageSizeId.A4),
                QPageLayout.Orientation.Portrait,
                _MARGINS_MM,
                QPageLayout.Unit.Millimeter,
            )
        )
        writer.setResolution(_DOTS_PER_INCH)
        writer.setTitle(f"{report_title()} – {subject}")
        writer.setCreator(f"sarbench {__version__}")
        pages = pages_of(blocks, lambda page: _document(page, writer, font).pageCount() == 1)
        _paint(writer, [_document(page, writer, font) for page in pages], subject, page_marks(assessment), digest)
        if not draft.read_bytes().rstrip().endswith(b"%%EOF"):
            raise InputError(tr("The disk is full, or the file may not grow."))


def _log_qt_message(kind: object, context: object, message: str) -> None:
    """Drawing with no screen makes Qt remark on every widget."""
    logging.getLogger("sarbench.qt").info(message)


def _without_display() -> list[str]:
    """Only on Linux does the usual platform need a display, and only there does the other one find the fonts."""
    return ["-platform", "offscreen"] if sys.platform == "linux" else []


@cache
def _template() -> jinja2.Template:
    return jinja2.Environment(autoescape=True).from_string(resource_path("report.html").read_text(encoding="utf-8"))


def _document(blocks: list[Block], writer: QPdfWriter, font: QFont) -> QTextDocument:
    document = QTextDocument()
    document.documentLayout().setPaintDevice(writer)
    body_font = QFont(font)
    body_font.setPointSizeF(9)
    document.setDefaultFont(body_font)
    document.setUseDesignMetrics(True)
    document.setDocumentMargin(1)
    for place, block in enumerate(blocks):
        if block.image is not None:
            document.addResource(QTextDocument.ResourceType.ImageResource, QUrl(f"figure:{place}"), block.image)
    document.setHtml(_template().render(blocks=blocks, width=writer.width() - 4))
    document.setPageSize(QSizeF(writer.width(), writer.height() - 2 * _BAND_PX))
    return document


def _paint(writer: QPdfWriter, documents: list[QTextDocument], subject: str, marks: str, digest: str) -> None:
    painter, size = QPainter(writer), documents[0].pageSize()
    pages = [(document, part * size.height()) for document in documents for part in range(document.pageCount())]
    left, right = (
        side | Qt.AlignmentFlag.AlignVCenter for side in (Qt.AlignmentFlag.AlignLeft, Qt.AlignmentFlag.AlignRight)
    )
    head, foot = (
        QRectF(0, 0, size.width(), _BAND_PX - 8),
        QRectF(0, size.height() + _BAND_PX + 8, size.width(), _BAND_PX - 8),
    )
    small = documents[0].defaultFont()
    small.setPointSizeF(7.5)
    heavy = QFont(documents[0].defaultFont())
    heavy.setBold(True)
    for page, (document, top_px) in enumerate(pages):
        if page:
            writer.newPage()
        painter.setFont(heavy)
        painter.setPen(QColor(LIGHT.bad))
        painter.drawText(head, right, marks)
        room_px = int(size.width()) - painter.fontMetrics().horizontalAdvance(marks) - 20
        painter.setFont(small)
        painter.setPen(QColor(LIGHT.quiet))
        painter.drawText(head, left, painter.fontMetrics().elidedText(subject, Qt.TextElideMode.ElideRight, room_px))
        painter.drawText(foot, left, f"sarbench {__version__} · {digest[:16]}")
        painter.drawText(foot, right, tr("Page {page} of {pages}", page=page + 1, pages=len(pages)))
        painter.save()
        painter.translate(0, _BAND_PX - top_px)
        document.drawContents(painter, QRectF(0, top_px, size.width(), size.height()))
        painter.restore()
    painter.end()
