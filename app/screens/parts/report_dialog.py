"""Choosing a report's language and plots, and watching it being written."""

import threading
from concurrent.futures import Future
from pathlib import Path

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtWidgets import QDialog, QProgressBar, QWidget
from shiboken6 import isValid

from app.screens.models.background import Background
from app.screens.models.drafts import Draft
from app.screens.parts.dialogs import file_to_save
from app.screens.parts.form import Field, Form
from app.screens.parts.own_command import OwnCommand
from app.session.reader import SessionReader
from compliance.basics.errors import InputError
from compliance.review.paperwork import lacking_papers
from resources.text import current_language, tr
from widgets.basics import button, column, label, row


class ReportDialog(QDialog):
    """It is not modal: a long report takes a minute, and the bench may need its operator meanwhile."""

    written = Signal(object)

    def __init__(self, parent: QWidget, background: Background, session: Path) -> None:
        # As a tool window it leaves the main one its keys, so that Esc still stops the bench.
        super().__init__(parent, Qt.WindowType.Tool)
        self._session = session
        self.choices: Draft = {"language": current_language(), "plots": "all"}
        self._work: tuple[OwnCommand, Future[bool], Path] | None = None
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setWindowTitle(tr("Report"))
        self.setMinimumWidth(560)
        plots = {"all": tr("Every measurement"), "highest": tr("Only each band's highest, in each exposure")}
        self.form = Form(
            [
                Field("language", tr("Language"), "choice", choices={"ja": "日本語", "en": "English"}),
                Field("plots", tr("Plots in the annex"), "choice", choices=plots),
            ]
        )
        self.form.show_draft(self.choices)
        self.lacking, self.complaint = label(tone="warning", wrap=True), label(tone="bad", wrap=True)
        self.bar, self.status = QProgressBar(textVisible=False), label()
        self.confirm, self.cancel = button(tr("Write…"), self._ask_target, "primary"), button(tr("Cancel"), self.reject)
        self.confirm.setDefault(True)
        parts = label(session.name, "heading", wrap=True), self.form, self.lacking, self.complaint, self.bar
        self.setLayout(column(*parts, None, row((self.status, 1), self.cancel, self.confirm), margin=16, spacing=10))
        self._poll = QTimer(self, interval=100)
        self._poll.timeout.connect(self._follow)
        self._show_working(False)
        background.submit("papers", lambda: _lacking_in(session), self._show_lacking)
        self.show()

    def write(self, target: Path) -> None:
        options = "--language", self.choices["language"], "--plots", self.choices["plots"], "--progress"
        command = OwnCommand("report", str(self._session.resolve()), "-o", str(target.resolve()), *options)
        outcome: Future[bool] = Future()
        self._work = command, outcome, target
        # Not in the background's pool, which the program waits for when it quits.
        threading.Thread(target=_run, args=(command, outcome), name="report", daemon=True).start()
        self.complaint.clear()
        self._show_working(True)
        self._poll.start()

    def done(self, result: int) -> None:
        if self._work is not None:
            self._work[0].cancel()
        self._poll.stop()
        super().done(result)

    def _ask_target(self) -> None:
        suggestion = self._session.with_name(f"{self._session.stem} {self.choices['language']}.pdf")
        if target := file_to_save(self, tr("Report"), suggestion):
            self.write(target)

    def _show_lacking(self, names: list[str]) -> None:
        if names and isValid(self):
            self.lacking.setText("! " + tr("The report will lack: {names}.", names="; ".join(names)))

    def _show_working(self, working: bool) -> None:
        self.form.setEnabled(not working)
        self.confirm.setEnabled(not working)
        self.bar.setVisible(working)
        self.bar.setRange(0, 0)
        self.status.setText(tr("Reading the session…") if working else "")

    def _follow(self) -> None:
        assert self._work is not None
        command, outcome, target = self._work
        page, pages = command.progress
        if pages:
            self.bar.setRange(0, pages)
            self.bar.setValue(page)
            self.status.setText(tr("Page {page} of {pages}", page=page, pages=pages))
        if not outcome.done():
            return
        self._poll.stop()
        self._work = None
        if error := outcome.exception():
            self._show_working(False)
            self.complaint.setText(str(error))
        else:
            self.written.emit(target)
            self.accept()


def _run(command: OwnCommand, outcome: Future[bool]) -> None:
    try:
        outcome.set_result(command.run())
    except (InputError, OSError) as error:
        outcome.set_exception(error)


def _lacking_in(session: Path) -> list[str]:
    """A session that cannot be read is named when its report is written."""
    try:
        with SessionReader.open(session) as reader:
            return lacking_papers(reader.history)
    except InputError:
        return []
