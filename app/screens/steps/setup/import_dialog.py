"""Importing bands from a spreadsheet, with a preview of how it was understood."""

from copy import deepcopy
from functools import partial
from pathlib import Path

from app.files.account import Understood
from app.files.plan_sheet.importing import ImportedBands, import_bands
from app.files.plan_sheet.template import write_template
from app.screens.parts.dialogs import TABLES, file_to_open, file_to_save
from app.screens.parts.draft_tab import PlanTab
from app.screens.parts.preview_dialog import FileKind, PreviewDialog
from compliance.basics.errors import InputError
from compliance.facts.bands import Band, Mode
from compliance.facts.names import exposure_name
from resources.text import tr
from widgets.basics import button


class ImportDialog(PreviewDialog):
    """Nothing enters the plan until it is confirmed."""

    def __init__(self, tab: PlanTab) -> None:
        headers = [
            tr("Band"), "MHz", tr("Mode"), tr("Antenna"), tr("Exposure"), tr("Conducted (dBm)"), tr("Tune-up (dBm)"),
            tr("Duty"), tr("Highest duty"), tr("Liquid"),
        ]  # fmt: skip
        hint = tr("Choose a workbook or CSV file with a row for each mode or channel, or fill in the template.")
        read = partial(import_bands, plan=deepcopy(tab.draft))
        kind = FileKind(tr("Import bands from a spreadsheet"), read, headers, _rows, hint)
        super().__init__(tab, kind, partial(_take, tab), None)
        self._tab = tab
        self.resize(1180, 660)
        self.confirm.setText(tr("Replace the plan's bands"))
        self.top.insertWidget(0, button(tr("Choose a file…"), self._choose))
        self.top.addWidget(button(tr("Save a template…"), self._save_template))

    def remark(self) -> str:
        present = ", ".join(str(band.get("name", "")) for band in self._tab.draft.get("bands", ()))
        return f"{super().remark()} {tr('These will be replaced: {bands}.', bands=present) * bool(present)}".strip()

    @property
    def _folder(self) -> Path:
        return self.path.parent if self.path else Path.home()

    def _choose(self) -> None:
        if path := file_to_open(self, tr("Spreadsheets"), TABLES, self._folder):
            self.load(path)

    def _save_template(self) -> None:
        if path := file_to_save(self, tr("Template"), self._folder / "bands.xlsx"):
            try:
                write_template(path)
            except InputError as error:
                self.say(str(error), bad=True)
            else:
                self.path = self.path or path
                self.say(tr("Saved as {path}", path=path))


def _take(tab: PlanTab, found: Understood[ImportedBands]) -> None:
    tab.draft.update(found.value.changes)
    tab.replaced.emit()
    tab.edited.emit()


def _rows(imported: ImportedBands) -> list[list[str]]:
    return [_cells(band, mode) for band in imported.bands for mode in band.modes]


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
