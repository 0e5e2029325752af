"""Save, discard or cancel."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QWidget

from app.screens.parts.page import Unsaved
from compliance.basics.errors import InputError
from resources.text import tr
from widgets.basics import button, column, label, make_room, row

# With the key of the page that holds each.
Works = list[tuple[str, Unsaved]]


class UnsavedQuestion(QDialog):
    """It is accepted only once nothing is left unsaved. What cannot be saved keeps it open, with the cause."""

    def __init__(self, parent: QWidget, works: Callable[[], Works], go_to: Callable[[str], object]) -> None:
        super().__init__(parent)
        self._works, self._go_to = works, go_to
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setWindowTitle(tr("Unsaved work"))
        self.setMinimumWidth(560)
        self.listed, self.complaint = label(wrap=True), label(tone="bad", wrap=True)
        self.save, self.go_back = button(tr("Save"), self._save), button(tr("Go back to it"), self._go_back)
        self.discard, self.cancel = button(tr("Discard"), self._discard), button(tr("Cancel"), self.reject)
        heading = label(tr("This has not been saved, and would be lost:"), "heading", wrap=True)
        buttons = row(self.discard, None, self.cancel, self.go_back, self.save)
        self.setLayout(column(heading, self.listed, self.complaint, buttons, margin=16, spacing=10))
        self._list()
        self.open()

    def _list(self, complaint: str = "") -> None:
        works = [work for _, work in self._works()]
        if not works:
            self.accept()
            return
        can_save = any(work.save for work in works)
        self.listed.setText("\n".join(f"•  {work.what}" for work in works))
        self.complaint.setText(complaint)
        self.save.setVisible(can_save)
        self.go_back.setVisible(bool(complaint) or not all(work.save for work in works))
        obvious = self.save if can_save and not complaint else self.go_back
        obvious.setDefault(True)
        obvious.setFocus()
        if self.isVisible():
            make_room(self)

    def _save(self) -> None:
        """One at a time, since saving one may save others, or ask something itself."""
        savable = [work for _, work in self._works() if work.save]
        if not savable or (save := savable[0].save) is None:
            self._list()
            return

        def go_on() -> None:
            # Still listed, it was cancelled.
            (self._list if savable[0].what in [work.what for _, work in self._works()] else self._save)()

        try:
            further = save()
        except InputError as error:
            self._list(f"{savable[0].what}: {error}")
            return
        if isinstance(further, QDialog):
            further.accepted.connect(go_on)
        else:
            go_on()

    def _discard(self) -> None:
        for _, work in self._works():
            work.discard()
        self.accept()

    def _go_back(self) -> None:
        works = self._works()
        stuck = works if self.complaint.text() else [each for each in works if each[1].save is None]
        self.reject()
        if stuck:
            key, work = next((each for each in stuck if each[1].save), stuck[0])
            self._go_to(f"{key}/{work.part}")
