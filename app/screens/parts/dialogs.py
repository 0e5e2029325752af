"""Small questions and file choosers."""

from collections.abc import Callable, Sequence
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QFileDialog, QWidget

from app.screens.models.drafts import Draft
from app.screens.parts.form import Field, Form
from compliance.basics.errors import InputError
from resources.text import tr
from widgets.basics import button, column, label, make_room, row


class Question(QDialog):
    """It stays open, with the cause, for as long as `accept` refuses what was typed.

    If `accept` returns a further dialog, it stays open behind that, so that cancelling there loses nothing.
    """

    def __init__(
        self,
        parent: QWidget,
        title: str,
        explanation: str,
        fields: Sequence[Field],
        accept: Callable[[Draft], object],
        draft: Draft | None = None,
        more: QWidget | None = None,
    ) -> None:
        super().__init__(parent)
        self._accept, self._draft = accept, draft or {}
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setWindowTitle(title)
        self.setMinimumWidth(560)
        self.form, self.complaint = Form(fields), label(tone="bad", wrap=True)
        self.form.show_draft(self._draft)
        self.confirm, cancel = button(title, self._try), button(tr("Cancel"), self.reject)
        # With nothing to type, a stray Enter must not confirm what nobody has read.
        (self.confirm if fields else cancel).setDefault(True)
        self.buttons = buttons = row(None, cancel, self.confirm)
        self.explanation = label(explanation, wrap=True)
        entries = [self.form, more] if more else [self.form]
        self.setLayout(column(self.explanation, *entries, self.complaint, buttons, margin=16, spacing=10))
        self.open()

    def _try(self) -> None:
        try:
            further = self._accept(self._draft)
        except InputError as error:
            self.complaint.setText(str(error))
            make_room(self)
            return
        self.complaint.clear()
        if isinstance(further, QDialog):
            further.accepted.connect(self.accept)
        else:
            self.accept()


def ask_reason(parent: QWidget, title: str, explanation: str, accept: Callable[[str], object]) -> Question:
    fields = [Field("reason", tr("Reason"), "text")]
    return Question(parent, title, explanation, fields, lambda draft: accept(draft.get("reason", "")))


def file_to_open(parent: QWidget, title: str, patterns: str, folder: Path | None = None) -> Path | None:
    kinds = f"{title} ({patterns});;{tr('All files')} (*)"
    name = QFileDialog.getOpenFileName(parent, title, str(folder or ""), kinds)[0]
    return Path(name) if name else None


def session_or_scan_to_open(parent: QWidget, folder: Path) -> Path | None:
    return file_to_open(parent, tr("Sessions and scans"), f"*.sar {TABLES}", folder)


def file_to_save(parent: QWidget, title: str, suggestion: Path) -> Path | None:
    name = QFileDialog.getSaveFileName(parent, title, str(suggestion), f"{title} (*{suggestion.suffix})")[0]
    if not name:
        return None
    return Path(name) if Path(name).suffix else Path(name + suggestion.suffix)


def folder_to_use(parent: QWidget, title: str, folder: Path) -> Path | None:
    name = QFileDialog.getExistingDirectory(parent, title, str(folder))
    return Path(name) if name else None


TABLE_SUFFIXES = (".csv", ".tsv", ".txt", ".dat", ".prn", ".xlsx", ".xlsm", ".xls", ".xlsb", ".ods")
TABLES = " ".join(f"*{suffix}" for suffix in TABLE_SUFFIXES)
