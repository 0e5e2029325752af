"""A file as it was understood, shown before anything of it is taken."""

import html
import threading
from collections.abc import Callable, Sequence
from concurrent.futures import Future
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QComboBox, QDialog, QTextBrowser, QWidget

from app.files.account import ChoiceError, TableError, Understood
from compliance.basics.errors import InputError
from resources.text import tr
from widgets.basics import button, column, label, row, set_tone
from widgets.text_table import TextTable
from widgets.theme import MARKS, current_theme

_POLL_MS = 20


@dataclass(frozen=True)
class FileKind:
    """`read` and `rows` run off the window's thread, so they must hold no widget."""

    title: str
    read: Callable[[Path, str | None], Understood[Any]]
    headers: Sequence[str]
    rows: Callable[[Any], Sequence[Sequence[str]]]
    # What stands in the empty table.
    hint: str = ""


# With the rows to show, and the account's lines.
Outcome = tuple[Understood[Any], Sequence[Sequence[str]], list[tuple[str, str]]]


class PreviewDialog(QDialog):
    """`take` gets the reading once it is confirmed. If it raises InputError, the dialog stays open with the cause."""

    def __init__(
        self,
        parent: QWidget,
        kind: FileKind,
        take: Callable[[Understood[Any]], object],
        path: Path | None,
        table: str = "",
    ) -> None:
        super().__init__(parent)
        self._kind, self._take, self.path = kind, take, path
        self._pending: Future[Outcome] | None = None
        self.understood: Understood[Any] | None = None
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setWindowTitle(kind.title)
        self.resize(940, 620)
        self._poll = QTimer(self)
        self._poll.timeout.connect(self._collect)
        self.file_name, self.message = label(role="heading"), label(wrap=True)
        self.tables, self.account, self.values = (
            QComboBox(),
            QTextBrowser(),
            TextTable(kind.headers, when_empty=kind.hint),
        )
        self.tables.setPlaceholderText(tr("Choose a table…"))
        self.tables.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.tables.setMaximumWidth(480)
        self.tables.activated.connect(lambda _: self._read(self.tables.currentData()))
        self.confirm = button(tr("Use these values"), self._confirm, "primary")
        self.top = row(self.file_name, self.tables, None)
        cancel = button(tr("Cancel"), self.reject)
        cancel.setAutoDefault(False)
        bottom = row((self.message, 1), cancel, self.confirm)
        self.setLayout(column(self.top, self.account, (self.values, 1), bottom, margin=16, spacing=10))
        self.tables.hide()
        self._show(None)
        self.open()
        if path:
            self.load(path, table)

    @property
    def busy(self) -> bool:
        return self._pending is not None

    def load(self, path: Path, table: str = "") -> None:
        self.path = path
        self.file_name.setText(self.fontMetrics().elidedText(path.name, Qt.TextElideMode.ElideMiddle, 340))
        self.tables.clear()
        self.tables.hide()
        self._read(table or None)

    def say(self, text: str, bad: bool = False) -> None:
        self.message.setText(f"{MARKS['bad']} {text}" if bad else text)
        set_tone(self.message, "bad" if bad else None)

    def remark(self) -> str:
        """What stands beside the buttons once a file has been read."""
        count = len(self.understood.account.warnings) if self.understood else 0
        return tr("Warnings above: {number}.", number=count) if count else ""

    def _read(self, table: str | None) -> None:
        self._show(None)
        self.say(tr("Reading the file…"))
        self._pending = Future()
        # A daemon, so that neither cancelling nor quitting waits for a large file.
        threading.Thread(target=_work, args=(self._kind, self.path, table, self._pending), daemon=True).start()
        self._poll.start(_POLL_MS)

    def _collect(self) -> None:
        if self._pending is None or not self._pending.done():
            return
        pending, self._pending = self._pending, None
        self._poll.stop()
        self.say("")
        try:
            self._show(pending.result())
        except ChoiceError as error:
            self._offer(error.names, "")
            self.say(tr("The file holds several tables. Choose one above."))
            self.tables.setFocus()
        except InputError as error:
            if isinstance(error, TableError):
                self._offer(error.names, error.name)
            self.say(str(error).removeprefix(f"{self.path}: "), bad=True)

    def _offer(self, names: Sequence[str], chosen: str) -> None:
        """A table that is asked for by name may come without the others' names."""
        if self.tables.findData(chosen) < 0:
            self.tables.clear()
            for name in names:
                self.tables.addItem(_table_title(name), name)
        self.tables.setCurrentIndex(self.tables.findData(chosen))
        self.tables.setVisible(self.tables.count() > 1)

    def _show(self, outcome: Outcome | None) -> None:
        self.understood = outcome[0] if outcome else None
        self.confirm.setEnabled(outcome is not None)
        self.account.hide()
        self.values.show_rows(outcome[1] if outcome else [])
        if outcome is None:
            return
        account, colour = outcome[0].account, current_theme().colour("warning").name()
        self._offer(account.tables, account.table)
        warnings = "".join(
            f'<p style="color: {colour}; margin: 3px">{MARKS["warning"]} {html.escape(text)}</p>'
            for text in account.warnings
        )
        lines = "".join(
            f'<tr><td style="white-space: nowrap"><b>{html.escape(title)}</b></td><td>{html.escape(text)}</td></tr>'
            for title, text in outcome[2]
        )
        self.account.setHtml(f'{warnings}<table cellpadding="3">{lines}</table>')
        self.account.document().setTextWidth(self.width() - 60)
        self.account.setFixedHeight(min(round(self.account.document().size().height()) + 12, self.height() // 2))
        self.account.show()
        self.confirm.setDefault(True)
        if not self.tables.hasFocus():
            self.confirm.setFocus()
        self.say(self.remark())

    def _confirm(self) -> None:
        if self.understood is None:
            return
        try:
            self._take(self.understood)
        except InputError as error:
            self.say(str(error), bad=True)
        else:
            self.accept()


def _table_title(name: str) -> str:
    """One with no title of its own is named by its first row."""
    row = name.rpartition(":")[2]
    return name.removesuffix(row) + tr("from row {row}", row=row) if row.isdigit() else name


def _work(kind: FileKind, path: Path, table: str | None, outcome: Future[Outcome]) -> None:
    try:
        understood = kind.read(path, table)
        outcome.set_result((understood, kind.rows(understood.value), understood.account.lines()))
    except Exception as error:
        outcome.set_exception(error)
