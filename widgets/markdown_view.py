"""A page of Markdown, with its pictures fitted to the width and its headings listed."""

from collections.abc import Iterator
from pathlib import Path

from PySide6.QtCore import Qt, QUrl
from PySide6.QtGui import (
    QFontDatabase,
    QImage,
    QImageReader,
    QResizeEvent,
    QTextBlock,
    QTextCharFormat,
    QTextCursor,
    QTextDocument,
    QTextFormat,
    QTextTable,
)
from PySide6.QtWidgets import QTextBrowser

from widgets.theme import current_theme

_MARGIN_PX = 18
# The document keeps a copy of a picture for each width that it has had.
_WIDTH_STEP_PX = 40
# Without HTML, a placeholder in angle brackets stays text.
_DIALECT = QTextDocument.MarkdownFeature.MarkdownDialectGitHub | QTextDocument.MarkdownFeature.MarkdownNoHTML


class MarkdownView(QTextBrowser):
    """It follows no link itself: `anchorClicked` tells of them."""

    def __init__(self) -> None:
        super().__init__(openLinks=False)
        self._folder = Path()
        self._fitted_px = 0

    def show_page(self, text: str, folder: Path) -> None:
        """Its pictures are looked for in `folder`."""
        self._folder, self._fitted_px = folder, 0
        old, document = self.document(), QTextDocument(self)
        document.setUndoRedoEnabled(False)
        document.setDefaultFont(self.font())
        document.setDocumentMargin(_MARGIN_PX)
        document.setMarkdown(text, _DIALECT)
        _dress(document)
        self._fit_pictures(document)
        ours = old.parent() is self
        self.setDocument(document)
        if ours:
            old.deleteLater()

    def headings(self) -> list[tuple[int, str, QTextBlock]]:
        """Each with its level."""
        blocks = _blocks(self.document())
        return [(level, block.text(), block) for block in blocks if (level := block.blockFormat().headingLevel())]

    def scroll_to(self, block: QTextBlock) -> None:
        self.setTextCursor(QTextCursor(block))
        layout, bar = self.document().documentLayout(), self.verticalScrollBar()
        # A long page is laid out piece by piece, and the bar may not reach that far yet.
        bar.setMaximum(max(round(layout.documentSize().height()) - self.viewport().height(), bar.maximum()))
        bar.setValue(round(layout.blockBoundingRect(block).top()) - _MARGIN_PX // 2)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit_pictures(self.document())

    def loadResource(self, kind: int, name: QUrl | str) -> object:
        """As a picture first comes into view. It is scaled here, since the document would not smooth it."""
        url = QUrl(name)
        image = QImage(str(self._folder / url.path()))
        if image.isNull() or not url.query().isdigit():
            return None
        return image.scaledToWidth(int(url.query()), Qt.TransformationMode.SmoothTransformation)

    def _fit_pictures(self, document: QTextDocument) -> None:
        room_px = self.width() - 3 * _MARGIN_PX - self.verticalScrollBar().sizeHint().width()
        room_px = max(room_px // _WIDTH_STEP_PX, 1) * _WIDTH_STEP_PX
        if room_px == self._fitted_px:
            return
        self._fitted_px = room_px
        for cursor, style in _fragments(document):
            picture = style.toImageFormat()
            name = QUrl(picture.name()).path()
            if style.isImageFormat() and (size := QImageReader(str(self._folder / name)).size()).isValid():
                width_px = min(room_px, size.width())
                picture.setName(f"{name}?{round(width_px * self.devicePixelRatioF())}")
                picture.setWidth(width_px)
                picture.setHeight(width_px * size.height() / size.width())
                cursor.setCharFormat(picture)


def _blocks(document: QTextDocument) -> Iterator[QTextBlock]:
    block = document.begin()
    while block.isValid():
        yield block
        block = block.next()


def _fragments(document: QTextDocument) -> list[tuple[QTextCursor, QTextCharFormat]]:
    found = []
    for block in _blocks(document):
        for span in block.textFormats():
            if span.format.isImageFormat() or span.format.fontFixedPitch():
                cursor = QTextCursor(document)
                cursor.setPosition(block.position() + span.start)
                cursor.setPosition(cursor.position() + span.length, QTextCursor.MoveMode.KeepAnchor)
                found.append((cursor, QTextCharFormat(span.format)))
    return found


def _dress(document: QTextDocument) -> None:
    """Room round headings, ruled tables, and code that is as large as the text and wraps."""
    theme, editing = current_theme(), QTextCursor(document)
    editing.beginEditBlock()
    code = QTextCharFormat()
    code.setFontFamilies(QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont).families())
    code.setFontPointSize(document.defaultFont().pointSizeF() - 0.5)
    for cursor, style in _fragments(document):
        if not style.isImageFormat():
            cursor.mergeCharFormat(code)
    for block in _blocks(document):
        shape = block.blockFormat()
        if shape.headingLevel():
            shape.setTopMargin(20)
            shape.setBottomMargin(8)
        elif shape.hasProperty(QTextFormat.Property.BlockCodeLanguage):
            shape.setNonBreakableLines(False)
            shape.setBackground(theme.tint("quiet", 0.1))
        else:
            continue
        QTextCursor(block).setBlockFormat(shape)
    for table in document.rootFrame().childFrames():
        if isinstance(table, QTextTable):
            ruling = table.format()
            ruling.setBorderCollapse(False)
            ruling.setCellSpacing(0)
            ruling.setBorderStyle(ruling.BorderStyle.BorderStyle_Solid)
            ruling.setBorder(0.5)
            ruling.setBorderBrush(theme.tint("quiet", 0.4))
            ruling.setCellPadding(5)
            ruling.setTopMargin(8)
            ruling.setBottomMargin(10)
            table.setFormat(ruling)
    editing.endEditBlock()
