"""What a new test starts from: a blank plan, an example, a file or an earlier test."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox, QDialog, QListWidget, QListWidgetItem, QWidget

from app.screens.models.background import Background
from app.screens.parts.dialogs import TABLE_SUFFIXES, TABLES, file_to_open
from app.session.beginnings import Beginning, Content, from_example, from_file
from app.system.preferences import Preferences
from compliance.basics.errors import InputError
from compliance.facts.names import exposure_name
from resources.text import later, tr
from widgets.basics import button, card, column, label, row, tooltip
from widgets.text_table import TextTable
from widgets.theme import MARKS

_EXAMPLES = {
    "handset": later("A handset at the head"),
    "body": later("A wearable on the flat phantom"),
    "phone": later("A whole phone"),
    "two_hot_spots": later("Two bands sent together"),
    "exceeding": later("A handset over the limit"),
}


@dataclass(frozen=True)
class _Source:
    name: str
    # Off the window's thread: a long test takes seconds to read.
    read: Callable[[], Beginning]


class NewTestDialog(QDialog):
    """`begin` gets the choice once it is confirmed. If it raises InputError, the dialog stays open with the cause."""

    def __init__(
        self, parent: QWidget, preferences: Preferences, background: Background, begin: Callable[[Beginning], object]
    ) -> None:
        super().__init__(parent)
        self._preferences, self._background, self._begin = preferences, background, begin
        self._sources: dict[int, _Source] = {}
        self._chosen: Beginning | None = None
        # Counts the readings, so that one which was overtaken, or cancelled, is ignored.
        self._turn = 0
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setWindowTitle(tr("New test"))
        self.resize(980, 600)
        self.list, self.summary = QListWidget(), label(wrap=True)
        self.bands = TextTable([tr("Band"), "MHz", tr("Modes")])
        self.list.setAccessibleName(tr("Start from"))
        self.list.setWordWrap(True)
        self.list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.list.setStyleSheet("QListWidget::item { padding: 5px; }")
        self.name, self.left_to_do = label(role="heading", wrap=True), label(wrap=True)
        self.complaint = label(tone="bad", wrap=True)
        self.same_sample = QCheckBox(tr("It is the same sample: keep its serial number and conducted powers"))
        self.confirm = button(tr("Begin the plan"), self._confirm, "primary")
        files = (
            button(tr("A plan file or a workbook…"), partial(self._browse, tr("Plan"), f"*.toml {TABLES}")),
            button(tr("Another earlier test…"), partial(self._browse, tr("Session"), "*.sar")),
        )
        sources = column(label(tr("Start from"), "heading"), (self.list, 1), *files)
        chosen = column(
            self.name,
            self.summary,
            (self.bands, 100),
            None,
            self.same_sample,
            card(tr("Left for you"), self.left_to_do),
        )
        buttons = row((self.complaint, 1), button(tr("Cancel"), self.reject), self.confirm)
        self.setLayout(column((row((sources, 2), (chosen, 3), spacing=16), 1), buttons, margin=16, spacing=10))
        self._list_sources()
        self.list.currentRowChanged.connect(self._read)
        self.list.itemDoubleClicked.connect(self.confirm.click)
        self.same_sample.clicked.connect(self._show)
        self.list.setCurrentRow(0)
        self.confirm.setDefault(True)
        self.open()
        self.list.setFocus()

    def done(self, result: int) -> None:
        self._turn += 1
        super().done(result)

    def choose(self, name: str) -> None:
        self.list.setCurrentRow(next(line for line, source in self._sources.items() if source.name == name))

    def choose_file(self, path: Path) -> None:
        if len(self._sources) == self._offered:
            self._add_heading(tr("Files"))
        self._add_file(path)
        self.list.setCurrentRow(self.list.count() - 1)

    def _list_sources(self) -> None:
        self._add(_Source(tr("A blank plan"), Beginning))
        self._add_heading(tr("Templates"))
        for name, title in _EXAMPLES.items():
            self._add(_Source(tr(title), partial(from_example, name)))
        earlier = [Path(name) for name in self._preferences.recent if name.lower().endswith(".sar")]
        if earlier:
            self._add_heading(tr("Earlier tests"))
        for path in earlier:
            self._add_file(path)
        self._offered = len(self._sources)

    def _add_heading(self, text: str) -> None:
        item, font = QListWidgetItem(text, self.list), self.list.font()
        font.setBold(True)
        item.setFont(font)
        item.setFlags(Qt.ItemFlag.NoItemFlags)

    def _add_file(self, path: Path) -> None:
        is_table = path.suffix.lower() in TABLE_SUFFIXES
        self._add(_Source(path.name, partial(Beginning, workbook=path) if is_table else partial(from_file, path)))
        self.list.item(self.list.count() - 1).setToolTip(tooltip(str(path)))

    def _add(self, source: _Source) -> None:
        self._sources[self.list.count()] = source
        # Indented under its heading.
        self.list.addItem("    " * bool(self.list.count()) + source.name)

    def _browse(self, title: str, patterns: str) -> None:
        if path := file_to_open(self, title, patterns, self._preferences.sessions):
            self.choose_file(path)
        self.list.setFocus()

    def _read(self, line: int) -> None:
        if (source := self._sources.get(line)) is None:
            return
        self._turn += 1
        turn = self._turn

        def take(found: Beginning | InputError) -> None:
            if turn == self._turn:
                self._chosen = found if isinstance(found, Beginning) else None
                self.same_sample.setChecked(bool(self._chosen and self._chosen.same_sample))
                self._show()
                self._complain("" if self._chosen else str(found))

        self.name.setText(source.name)
        if line == 0:
            take(Beginning())
            return
        self._chosen = None
        self._show()
        self._complain("")
        self.summary.setText(tr("Reading the file…"))
        self._background.submit("beginning", partial(_tried, source.read), take)

    def _show(self) -> None:
        chosen = self._chosen
        self.confirm.setEnabled(chosen is not None)
        self.same_sample.setVisible(chosen is not None and chosen.source in ("file", "test"))
        self.summary.setText("" if chosen is None else _summary(chosen))
        bands = chosen.content.get("bands", ()) if chosen and chosen.content else ()
        self.bands.show_rows([_band_row(band) for band in bands])
        self.bands.setVisible(bool(bands))
        self.left_to_do.setText("" if chosen is None else _left_to_do(chosen, self.same_sample.isChecked()))

    def _complain(self, text: str) -> None:
        self.complaint.setText(text and f"{MARKS['bad']} {text}")

    def _confirm(self) -> None:
        if self._chosen is None:
            return
        try:
            self._begin(replace(self._chosen, same_sample=self.same_sample.isChecked()))
        except InputError as error:
            self._complain(str(error))
        else:
            self.accept()


def _tried(read: Callable[[], Beginning]) -> Beginning | InputError:
    try:
        return read()
    except InputError as error:
        return error


def _summary(beginning: Beginning) -> str:
    if beginning.workbook:
        return tr("The bands, modes and powers come from this table. Next you will see how it was understood.")
    if (plan := beginning.content) is None:
        return tr(
            "Setup leads you through the device, its exposures and its bands. "
            "Bands can be typed, taken from presets or imported from a spreadsheet."
        )
    exposures = ", ".join(exposure_name(str(each.get("name", "–"))) for each in plan.get("exposures", ()))
    return f"{tr('Model')}: {plan['device'].get('name', '–')}\n{tr('Exposures')}: {exposures}"


def _band_row(band: Content) -> tuple[str, str, str]:
    edges = (f"{edge:g}" if isinstance(edge, int | float) else "?" for edge in map(band.get, ("low_mhz", "high_mhz")))
    return str(band.get("name", "–")), " – ".join(edges), str(len(band.get("modes", ())))


def _left_to_do(beginning: Beginning, same_sample: bool) -> str:
    if beginning.source == "blank":
        device = tr("Your name, the device with its size, the declarations and a reading of the room.")
        return device if beginning.workbook else f"{device} {tr('The exposures and the bands.')}"
    if beginning.source == "example":
        return tr(
            "On the simulated bench, nothing: it is ready to run. On a real one only its exposures, bands and modes "
            "are taken. Check every figure, and enter the device, its conducted powers and the declarations."
        )
    if beginning.source == "test":
        text = tr(
            "Your name, the report's number and date, the declarations and a reading of the room. "
            "No measurement, check, photograph, approval or state left out is taken over."
        )
    else:
        text = tr("Whatever the file lacks. On a real bench, also the declarations and a reading of the room.")
    return (
        text if same_sample else f"{text} {tr('The serial number, versions and conducted powers of the new sample.')}"
    )
