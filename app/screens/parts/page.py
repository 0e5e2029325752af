"""What every page has: a title, its content, and one next action that says why when it cannot be taken."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QGridLayout, QLayout, QSizePolicy, QWidget

from compliance.basics.errors import InputError
from widgets.basics import ElidedLabel, button, column, label, row, set_tone
from widgets.panes import Pane
from widgets.theme import MARKS, Tone


@dataclass(frozen=True)
class Action:
    text: str
    # None disables the button; the note must then say why.
    take: Callable[[], object] | None
    note: str = ""
    tone: Tone = "quiet"


# What is about to go: the open test, the window's pages (for another language or colours), or the whole program.
Leaving = Literal["test", "pages", "program"]


@dataclass(frozen=True)
class Unsaved:
    """Typed or taught work that is in no file and no session yet."""

    # As a line of a list: "The plan of Model X".
    what: str
    # Raises InputError if it cannot. If it returns a dialog, the work is saved once that is accepted.
    # None if only the page can finish it: the operator is then offered the way back there.
    save: Callable[[], object] | None
    # After it, as after `save`, the page no longer declares this work.
    discard: Callable[[], object]
    # The page's tab that shows it.
    part: str = ""


class Page(Pane):
    # To the window: a page to turn to ("bench", or "bench/probe"), a file or folder to open, and a warning to show.
    navigated = Signal(str)
    opened = Signal(object)
    cautioned = Signal(str)
    # With what to do once nothing unsaved stands in the way of closing the open test.
    leaving_test = Signal(object)

    def __init__(self, title: str) -> None:
        super().__init__()
        self.title = ElidedLabel("title")
        self.title.setText(title)
        self.note = label(role="note", wrap=True)
        self.primary = button("", self._take_action, "primary")
        self.title.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.header = row((self.title, 1))
        self.footer = row((self.note, 1), self.primary)
        self.led_to: QWidget | None = None

    def build(self) -> Iterator[None]:
        """The rest of a page that is too much for one turn of the window. It is all done before the page is used.

        By then the page is in its place, which spares Qt from styling each piece again for every new ancestor.
        """
        yield from ()

    def lay_out(self, content: QWidget | QLayout) -> None:
        self._grid = QGridLayout(self)
        self._grid.setContentsMargins(12, 12, 12, 12)
        self._grid.setSpacing(8)
        self._grid.addLayout(column(self.header, (content, 1)), 0, 0)
        self._grid.addLayout(self.footer, 1, 0)
        self._grid.setRowStretch(0, 1)

    def cover_with(self, cover: QWidget) -> None:
        """Over all but the footer, until it is hidden or taken elsewhere."""
        if cover.parentWidget() is not self:
            self._grid.addWidget(cover, 0, 0)
        cover.setGeometry(self._grid.cellRect(0, 0))
        cover.show()
        cover.raise_()

    def add_to_footer(self, *widgets: QWidget) -> None:
        for widget in widgets:
            self.footer.insertWidget(self.footer.count() - 1, widget)

    def refresh(self) -> None:
        """The window calls it when a model changes. Pages keep no state of their own, except what is being typed."""

    def arrive(self) -> None:
        """The operator has just come to this page."""

    def show_part(self, name: str) -> None:
        """Another page has sent the operator to one of this page's tabs."""

    def unsaved(self, leaving: Leaving) -> list[Unsaved]:
        """What this page, shown or not, would lose. The window asks about it first: save, discard or cancel."""
        return []

    def leave_test(self, then: Callable[[], object]) -> None:
        """For whatever closes the open test or replaces the drafts. `then` may follow at once, later or never."""
        self.leaving_test.emit(lambda: self.attempt(then))

    def next_action(self) -> Action | None:
        return None

    def refresh_if_shown(self) -> None:
        if self.isVisible():
            self.refresh()
            self.refresh_action()

    def refresh_action(self) -> None:
        action = self.next_action()
        self.primary.setVisible(action is not None)
        if action is not None:
            self.primary.setText(action.text.replace("&", "&&"))
            self._enable_primary(action.take is not None)
        self.say(action.note if action else "", action.tone if action else "quiet")

    def say(self, note: str, tone: Tone = "quiet") -> None:
        self.note.setText(f"{MARKS[tone]} {note}" if note and tone != "quiet" else note)
        set_tone(self.note, tone)

    def attempt(self, work: Callable[[], object]) -> None:
        """Bad input is explained in the footer, and all that was typed stays."""
        try:
            work()
        except InputError as error:
            self.say(str(error), "bad")

    def showEvent(self, event: QShowEvent) -> None:
        self.refresh_if_shown()
        self.put_footer_last()

    def take_focus(self) -> None:
        """A field that the operator has just been led to keeps the keyboard."""
        if self.led_to is None or self.led_to is not self.window().focusWidget():
            (self.primary if self.primary.isEnabled() and self.primary.isVisible() else self).setFocus()

    def put_footer_last(self) -> None:
        """For the Tab key. Qt puts content that was built or moved here later after the footer's buttons."""
        own = self.findChildren(QWidget, options=Qt.FindChildOption.FindDirectChildrenOnly)
        buttons = sorted((each for each in own if self.footer.indexOf(each) >= 0), key=self.footer.indexOf)
        buttons = list(filter(_is_tab_stop, buttons))
        # The window's last stop will do, since those of other pages are hidden.
        window = self.window()
        last = window.previousInFocusChain()
        while last is not None and last is not window and (last in buttons or not _is_tab_stop(last)):
            last = last.previousInFocusChain()
        for first, second in pairwise([last or window, *buttons]):
            QWidget.setTabOrder(first, second)

    def _enable_primary(self, enabled: bool) -> None:
        """The page holds the keyboard meanwhile; Qt would hand it to some other button."""
        if not enabled and self.primary.hasFocus():
            self.setFocus()
        self.primary.setEnabled(enabled)
        if enabled and self.hasFocus():
            self.primary.setFocus()

    def _take_action(self) -> None:
        action = self.next_action()
        if action is not None and action.take is not None:
            self.attempt(action.take)


def _is_tab_stop(widget: QWidget) -> bool:
    return bool(widget.focusPolicy() & Qt.FocusPolicy.TabFocus) and not widget.focusProxy()
