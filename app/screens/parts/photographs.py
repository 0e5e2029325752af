"""A session's photographs: looking at them and, in an open test, attaching and withdrawing them."""

from collections.abc import Sequence
from pathlib import Path
from typing import get_args

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QIcon, QImage, QPixmap
from PySide6.QtWidgets import QFileDialog, QLabel, QListWidget, QListWidgetItem, QSizePolicy, QWidget

from app.pictures.photographs import PATTERNS, STORED_PX, image_of, read_photograph
from app.screens.models.background import Background
from app.screens.models.drafts import Draft
from app.screens.parts.dialogs import Question, ask_reason
from app.screens.parts.form import Field
from app.session.journal import Journal
from app.session.photographs import Photograph, attach_photograph, stored_jpeg, withdraw_photograph
from app.session.reader import SessionReader
from compliance.basics.errors import InputError
from compliance.facts.records import Entry, PhotographAttached, PhotographSubject
from compliance.history.photographs import photographs_of, subject_name
from resources.text import tr
from widgets.basics import button, column, label, row, tooltip

_THUMBNAIL = QSize(96, 72)
_PREVIEW = QSize(520, 300)


class PhotographPanel(QWidget):
    """Call `show_session` at each refresh; it costs nothing unless the photographs have changed."""

    def __init__(self, background: Background, editable: bool = False) -> None:
        super().__init__()
        self._background, self._editable = background, editable
        self._reader: SessionReader | None = None
        self._entries: list[Entry[PhotographAttached]] = []
        self._thumbnails: dict[int, QIcon] = {}
        self._folder, self._subject = "", "device"
        self.list, self.picture = QListWidget(), _Picture()
        self.list.setIconSize(_THUMBNAIL)
        self.list.setWordWrap(True)
        self.list.setFixedWidth(340)
        self.list.setAccessibleName(tr("Photographs"))
        self.list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.list.currentRowChanged.connect(self._show_chosen)
        self.caption, self.complaint = label(wrap=True), label(tone="bad", wrap=True)
        self.attach = button(tr("Attach photographs…"), self._choose_files)
        self.withdraw = button(tr("Withdraw…"), self.ask_to_withdraw)
        self.question: Question | None = None
        left = column((self.list, 1), row(self.attach, self.withdraw, None))
        self.setLayout(column((row(left, (column((self.picture, 1), self.caption), 1)), 1), self.complaint, margin=8))
        self._show_chosen()

    def show_session(self, reader: SessionReader | None) -> None:
        entries = photographs_of(reader.history) if reader else []
        if reader is not self._reader or entries != self._entries:
            if reader is not self._reader:
                self._thumbnails, self._entries = {}, []
                self.complaint.clear()
            known, self._reader, self._entries = self._entries, reader, entries
            self._fill(next((place for place, entry in enumerate(entries) if entry not in known), 0))
        self._offer()

    def attach_files(self, paths: Sequence[Path]) -> None:
        """One after another, each with its caption. A file that is refused does not hold up the rest."""
        self.complaint.clear()
        if journal := self._journal():
            self._take_next(journal, list(paths))

    def ask_to_withdraw(self) -> None:
        if (journal := self._journal()) is None or (entry := self._chosen()) is None:
            return

        def withdraw(reason: str) -> None:
            withdraw_photograph(journal, entry.number, reason)
            self.show_session(self._reader)

        explanation = tr(
            "“{caption}” will leave the report. The session keeps it, with your reason.", caption=entry.record.caption
        )
        self.question = ask_reason(self, tr("Withdraw the photograph"), explanation, withdraw)

    def _journal(self) -> Journal | None:
        reader = self._reader
        if not (self._editable and isinstance(reader, Journal)):
            return None
        review = reader.history.review
        return None if review and review.decision == "approved" else reader

    def _chosen(self) -> Entry[PhotographAttached] | None:
        return self._entries[self.list.currentRow()] if 0 <= self.list.currentRow() < len(self._entries) else None

    def _offer(self) -> None:
        for each, possible in ((self.attach, True), (self.withdraw, self._chosen() is not None)):
            each.setVisible(self._editable)
            each.setEnabled(possible and self._journal() is not None)

    def _fill(self, chosen: int) -> None:
        self.list.clear()
        for number, entry in enumerate(self._entries, 1):
            caption = " ".join(entry.record.caption.split())
            item = QListWidgetItem(f"{number}. {subject_name(entry.record.subject)}\n{caption}", self.list)
            item.setToolTip(tooltip(entry.record.caption))
            item.setSizeHint(QSize(0, _THUMBNAIL.height() + 8))
        self.list.setCurrentRow(chosen)
        self._show_chosen()
        self._add_thumbnails()

    def _add_thumbnails(self) -> None:
        reader = self._reader
        for place, entry in enumerate(self._entries):
            self.list.item(place).setIcon(self._thumbnails.get(entry.number, QIcon()))
        record = next((entry.number for entry in self._entries if entry.number not in self._thumbnails), None)
        if reader is None or record is None:
            return

        def add(image: QImage) -> None:
            if reader is self._reader:
                self._thumbnails[record] = QIcon(QPixmap.fromImage(image))
                self._add_thumbnails()

        self._background.submit(f"thumbnail {id(self)}", lambda: _loaded(reader, record, _THUMBNAIL * 2), add)

    def _show_chosen(self) -> None:
        reader, entry = self._reader, self._chosen()
        self.picture.show_image(QImage())
        self._offer()
        if reader is None or entry is None:
            hint = tr("Attach photographs of the device and of each set-up. The report shows them in an annex.")
            self.picture.setText(hint if self._editable else tr("This session holds no photographs."))
            self.caption.clear()
            return

        def show(image: QImage) -> None:
            if reader is self._reader and entry == self._chosen():
                self.picture.show_image(image)
                if image.isNull():
                    self.picture.setText(tr("Record {number} cannot be read.", number=entry.number))

        origin = " · ".join(
            filter(None, [entry.record.file_name, entry.record.by, reader.history.minute(entry.time_s)])
        )
        self.caption.setText(f"{' '.join(entry.record.caption.split())}\n{origin}")
        size = QSize(STORED_PX, STORED_PX)
        self._background.submit(f"photograph {id(self)}", lambda: _loaded(reader, entry.number, size), show)

    def _choose_files(self) -> None:
        kinds = f"{tr('Photographs')} ({PATTERNS} {PATTERNS.upper()});;{tr('All files')} (*)"
        if names := QFileDialog.getOpenFileNames(self, tr("Photographs"), self._folder, kinds)[0]:
            self._folder = str(Path(names[0]).parent)
            self.attach_files([Path(name) for name in names])

    def _take_next(self, journal: Journal, paths: list[Path]) -> None:
        def read() -> tuple[Photograph, QImage] | InputError:
            try:
                photograph = read_photograph(paths[0])
            except InputError as error:
                return error
            return photograph, image_of(photograph.jpeg, _PREVIEW * 2)

        def ask(found: tuple[Photograph, QImage] | InputError) -> None:
            if isinstance(found, InputError):
                self.complaint.setText("\n".join([*self.complaint.text().splitlines()[-4:], str(found)]))
                self._take_next(journal, paths[1:])
            elif journal is self._reader:
                self.question = self._ask_caption(journal, *found)
                self.question.finished.connect(lambda: self._take_next(journal, paths[1:]))

        if paths:
            self._background.submit(f"attach {paths[0]}", read, ask)

    def _ask_caption(self, journal: Journal, photograph: Photograph, image: QImage) -> Question:
        def attach(draft: Draft) -> None:
            attach_photograph(journal, photograph, draft["subject"], draft.get("caption", ""))
            self._subject = draft["subject"]
            self.show_session(self._reader)

        subjects = {subject: subject_name(subject) for subject in get_args(PhotographSubject)}
        fields = [Field("caption", tr("Caption"), "text"), Field("subject", tr("It shows"), "choice", choices=subjects)]
        preview = _Picture()
        preview.setWordWrap(False)
        preview.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        preview.setFixedHeight(_PREVIEW.height())
        preview.show_image(image)
        return Question(self, tr("Attach"), photograph.file_name, fields, attach, {"subject": self._subject}, preview)


class _Picture(QLabel):
    """As large as there is room for."""

    def __init__(self) -> None:
        super().__init__()
        self.image = QImage()
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setWordWrap(True)
        self.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)

    def show_image(self, image: QImage) -> None:
        self.image = image
        self.clear()
        self._fit()

    def resizeEvent(self, event: object) -> None:
        self._fit()

    def _fit(self) -> None:
        if not self.image.isNull():
            ratio, smooth = self.devicePixelRatioF(), Qt.TransformationMode.SmoothTransformation
            fitted = self.image.scaled(self.size() * ratio, Qt.AspectRatioMode.KeepAspectRatio, smooth)
            fitted.setDevicePixelRatio(ratio)
            self.setPixmap(QPixmap.fromImage(fitted))


def _loaded(reader: SessionReader, record: int, within: QSize) -> QImage:
    """Empty if the session is damaged, or has been closed meanwhile."""
    try:
        return image_of(stored_jpeg(reader, record), within)
    except InputError:
        return QImage()
