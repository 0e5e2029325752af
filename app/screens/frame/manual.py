"""The manual, in a window of its own. It needs no network and no browser."""

from pathlib import Path

from PySide6.QtCore import Qt, QUrl
from PySide6.QtGui import QDesktopServices, QKeySequence, QShortcut, QTextCursor
from PySide6.QtWidgets import QLineEdit, QTreeWidget, QTreeWidgetItem, QWidget

from app.system.manual import anchor_of, manual_folder, manual_pages
from resources.text import current_language, tr
from widgets.basics import button, column, label, row
from widgets.markdown_view import MarkdownView

# By the key of the page on show, with "prompt" for one that is waiting.
TOPICS = {
    "start": "tutorial.md",
    "overview": "operating.md#the-overview",
    "setup": "operating.md#the-steps-of-a-test",
    "liquid": "operating.md#the-steps-of-a-test",
    "system": "operating.md#the-steps-of-a-test",
    "scan": "operating.md#body-limbs-antennas-and-scaling",
    "sweep": "operating.md#the-steps-of-a-test",
    "multiband": "operating.md#bands-sent-together",
    "result": "operating.md#repeats-and-failed-checks",
    "prompt": "operating.md#prompts",
    "single": "operating.md#single-scan",
    "bench": "commissioning.md#setting-up",
    "library": "supervising.md#the-library",
    "review": "supervising.md#reviewing-a-session",
    "file": "formats.md",
}
_PLACE = Qt.ItemDataRole.UserRole


class ManualWindow(QWidget):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent, Qt.WindowType.Window)
        self.setWindowTitle(tr("Manual") + " — sarbench")
        self.resize(1120, 700)
        self.page: Path | None = None
        self._texts = {path: path.read_text(encoding="utf-8") for path in manual_pages()}
        self._trail: list[tuple[Path, int]] = []
        self.view, self.contents, self.remark = MarkdownView(), QTreeWidget(), label(role="caption", wrap=True)
        font = self.view.font()
        font.setPointSizeF(font.pointSizeF() + 1.5)
        self.view.setFont(font)
        self.view.anchorClicked.connect(self.follow)
        self.contents.setHeaderHidden(True)
        self.contents.setFixedWidth(270)
        self.contents.setWordWrap(True)
        self._items = {path: self._item(self.contents, _title(path, text), path) for path, text in self._texts.items()}
        for signal in (self.contents.itemClicked, self.contents.itemActivated):
            signal.connect(lambda item: self.open_page(Path(item.data(0, _PLACE)), item.data(1, _PLACE)))
        self.back = button(tr("Back"), self._go_back)
        self.search = QLineEdit(placeholderText=tr("Search the manual"), clearButtonEnabled=True)
        self.search.returnPressed.connect(self.find_next)
        bar = row(self.back, (self.search, 1), button(tr("Find next"), self.find_next), (self.remark, 1))
        self.setLayout(column(bar, (row(self.contents, (self.view, 1)), 1), margin=10))
        for keys, take in (("Ctrl+F", self.search.setFocus), ("F3", self.find_next), ("Alt+Left", self.back.click)):
            QShortcut(QKeySequence(keys), self).activated.connect(take)
        QShortcut(QKeySequence.StandardKey.Close, self).activated.connect(self.close)

    def show_topic(self, key: str) -> None:
        self.setWindowState(self.windowState() & ~Qt.WindowState.WindowMinimized)
        self.show()
        self.raise_()
        self.activateWindow()
        name, _, anchor = TOPICS.get(key, TOPICS["start"]).partition("#")
        self.open_page(manual_folder() / "docs" / name, anchor)
        self.view.setFocus()

    def follow(self, link: QUrl) -> None:
        if link.scheme() in ("http", "https"):
            QDesktopServices.openUrl(link)
        elif self.page is not None:
            target = (self.page.parent / link.path()).resolve() if link.path() else self.page
            self.open_page(target / TOPICS["start"] if target.is_dir() else target, link.fragment())

    def open_page(self, path: Path, anchor: str = "") -> None:
        page = next((known for known in self._texts if known.resolve() == path.resolve()), None)
        if page is None:
            self.remark.setText(tr("This copy of the manual lacks {name}.", name=path.name))
            return
        if self.page is not None:
            self._trail.append((self.page, self.view.verticalScrollBar().value()))
        self._load(page)
        headings = [block for _, text, block in self.view.headings() if anchor_of(text) == anchor]
        self.view.scroll_to(headings[0] if headings else self.view.document().begin())
        item = self._items[page]
        listed = (item.child(place) for place in range(item.childCount()))
        self.contents.setCurrentItem(next((each for each in listed if each and each.data(1, _PLACE) == anchor), item))

    def find_next(self) -> None:
        """On from here, through every page, and round to the top of this one."""
        wanted, pages = " ".join(self.search.text().split()), list(self._texts)
        self.remark.clear()
        if not wanted or self.page is None or self.view.find(wanted):
            return
        began, place = (self.page, self.view.verticalScrollBar().value()), pages.index(self.page) + 1
        for page in pages[place:] + pages[:place]:
            if wanted.lower() in " ".join(self._texts[page].lower().replace("*", "").replace("`", "").split()):
                self._load(page)
                self.view.moveCursor(QTextCursor.MoveOperation.Start)
                if self.view.find(wanted):
                    self._trail.append(began)
                    self.back.setEnabled(True)
                    return
        self._return_to(*began)
        self.remark.setText(tr("“{text}” is not in the manual.", text=wanted))

    def _go_back(self) -> None:
        if self._trail:
            self._return_to(*self._trail.pop())

    def _return_to(self, page: Path, scrolled_px: int) -> None:
        self._load(page)
        self.view.scroll_to(self.view.document().lastBlock())
        self.view.verticalScrollBar().setValue(scrolled_px)

    def _load(self, page: Path) -> None:
        self.back.setEnabled(bool(self._trail))
        foreign = current_language() == "ja" and ".ja" not in page.suffixes
        self.remark.setText(tr("This page is in English.") if foreign else "")
        if page == self.page:
            return
        self.page, item = page, self._items[page]
        self.view.show_page(self._texts[page], page.parent)
        if not item.childCount():
            for text in (text for level, text, _ in self.view.headings() if level == 2):
                self._item(item, text, page, anchor_of(text))
        self.contents.collapseAll()
        item.setExpanded(True)
        self.contents.setCurrentItem(item)

    @staticmethod
    def _item(parent: QTreeWidget | QTreeWidgetItem, title: str, page: Path, anchor: str = "") -> QTreeWidgetItem:
        item = QTreeWidgetItem(parent, [title])
        item.setData(0, _PLACE, str(page))
        item.setData(1, _PLACE, anchor)
        return item


def _title(path: Path, text: str) -> str:
    title = text.partition("\n")[0].lstrip("# ")
    return f"{title}（日本語）" if ".ja" in path.suffixes else title
