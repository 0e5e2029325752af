"""Importing bands from a spreadsheet, with a preview of how it was understood."""

from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QComboBox, QDialog, QPlainTextEdit

from app.files.plan_sheet.importing import ImportedBands, tables_in
from app.files.plan_sheet.tables import Block
from app.files.plan_sheet.template import write_template
from app.screens.parts.dialogs import file_to_open, file_to_save
from app.screens.parts.draft_tab import PlanTab
from compliance.basics.errors import InputError
from compliance.facts.bands import Band, Mode
from compliance.facts.names import exposure_name
from resources.text import tr
from widgets.basics import button, column, label, row, set_tone
from widgets.text_table import TextTable


class ImportDialog(QDialog):
    """Nothing enters the plan until it is confirmed."""

    def __init__(self, tab: PlanTab) -> None:
        super().__init__(tab)
        self._tab, self._folder = tab, Path.home()
        self._blocks: dict[str, Block] = {}
        self._imported: ImportedBands | None = None
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setWindowTitle(tr("Import bands from a spreadsheet"))
        self.resize(1180, 660)
        self.file_name, self.message = label(), label(wrap=True)
        self.tables, self.account = QComboBox(), QPlainTextEdit()
        self.tables.setPlaceholderText(tr("Choose a table…"))
        self.tables.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.tables.activated.connect(lambda _: self._preview())
        self.account.setReadOnly(True)
        headers = [
            tr("Band"), "MHz", tr("Mode"), tr("Antenna"), tr("Exposure"), tr("Conducted (dBm)"), tr("Tune-up (dBm)"),
            tr("Duty"), tr("Highest duty"), tr("Liquid"),
        ]  # fmt: skip
        empty = tr("Choose a workbook or CSV file with a row for each mode or channel, or fill in the template.")
        self.modes = TextTable(headers, when_empty=empty)
        self.confirm = button(tr("Replace the plan's bands"), self._take, "primary")
        choose, template = (
            button(tr("Choose a file…"), self._choose),
            button(tr("Save a template…"), self._save_template),
        )
        top, bottom = (
            row(choose, self.file_name, self.tables, None, template),
            row((self.message, 1), button(tr("Cancel"), self.reject), self.confirm),
        )
        self.setLayout(column(top, (self.account, 2), (self.modes, 3), bottom, margin=16, spacing=10))
        self.tables.hide()
        self._show(None)
        self.open()

    def load(self, path: Path) -> None:
        self._folder, self._blocks = path.parent, {}
        self.file_name.setText(path.name)
        self.tables.clear()
        try:
            self._blocks = tables_in(path)
        except InputError as error:
            self._show(None, str(error))
        for name, block in self._blocks.items():
            place = tr("header in row {row}", row=block.header_row)
            self.tables.addItem(f"{block.sheet}, {place}" if block.sheet else place, name)
        self.tables.setVisible(len(self._blocks) > 1)
        if len(self._blocks) == 1:
            self.tables.setCurrentIndex(0)
            self._preview()
        elif self._blocks:
            self._show(None, tr("The file holds several tables of bands. Choose one above."))

    def _choose(self) -> None:
        if path := file_to_open(self, tr("Spreadsheets"), "*.xlsx *.csv *.tsv *.txt", self._folder):
            self.load(path)

    def _save_template(self) -> None:
        if path := file_to_save(self, tr("Template"), self._folder / "bands.xlsx"):
            try:
                write_template(path)
            except InputError as error:
                self._say(str(error), bad=True)
            else:
                self._folder = path.parent
                self._say(tr("Saved as {path}", path=path))

    def _preview(self) -> None:
        try:
            self._show(ImportedBands(self._blocks[self.tables.currentData()], self._tab.draft))
        except InputError as error:
            self._show(None, str(error))

    def _show(self, imported: ImportedBands | None, complaint: str = "") -> None:
        self._imported = imported
        self.confirm.setEnabled(imported is not None)
        self.account.setVisible(imported is not None)
        self.modes.show_rows([_cells(band, mode) for band in imported.bands for mode in band.modes] if imported else [])
        self._say(complaint, bad=True)
        if imported:
            warnings = imported.warnings()
            lines = [*(f"{title}: {text}" for title, text in imported.account()), *(f"! {each}" for each in warnings)]
            self.account.setPlainText("\n".join(lines))
            present = ", ".join(str(band.get("name", "")) for band in self._tab.draft.get("bands", ()))
            remarks = [
                tr("Warnings above: {number}.", number=len(warnings)) * bool(warnings),
                tr("These will be replaced: {bands}.", bands=present) * bool(present),
            ]
            self._say(" ".join(remarks).strip())

    def _say(self, text: str, bad: bool = False) -> None:
        self.message.setText(text)
        set_tone(self.message, "bad" if bad else None)

    def _take(self) -> None:
        if self._imported:
            self._tab.draft.update(self._imported.changes)
            self._tab.replaced.emit()
            self._tab.edited.emit()
            self.accept()


def _cells(band: Band, mode: Mode) -> list[str]:
    powers = [f"{each.conducted_dbm:g} ({each.frequency_mhz:g} MHz)" for each in mode.channel_powers]
    conducted, *figures = (
        "" if value is None else f"{value:g}"
        for value in (mode.conducted_dbm, mode.tune_up_dbm, mode.duty_factor, mode.highest_duty_factor)
    )
    cells = [
        band.name, f"{band.low_mhz:g} – {band.high_mhz:g}", mode.name, mode.transmit_antenna,
        ", ".join(map(exposure_name, mode.exposures)) or tr("all"), ", ".join(filter(None, [conducted, *powers])),
        *figures, band.liquid,
    ]  # fmt: skip
    return [cell or "–" for cell in cells]
