"""One table of a file as a plan's bands, with an account of how it was understood."""

import re
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

from app.files.account import Account, ChoiceError, ColumnTaken, TableError, Understood, runs_of
from app.files.columns import squeeze
from app.files.numbers import typed_number
from app.files.plan_sheet.bands import BandReader
from app.files.plan_sheet.exposure_names import Exposures
from app.files.plan_sheet.headers import DUTIES, FREQUENCIES, POWERS, title_of
from app.files.plan_sheet.tables import Block, blocks_in, table_of
from app.files.settings import as_lists
from app.files.text import about_file, read_bytes
from compliance.basics.errors import InputError
from compliance.facts.names import exposure_name, mode_name
from compliance.facts.plan import Device, Plan
from compliance.rules.scaling import power_warnings
from resources.text import tr

_LARGEST_BYTES = 8 * 2**20
_MOST_WATTS = 2
_UNIT_NAMES = {"dbm": "dBm", "db": "dB", "mw": "mW", "w": "W", "mhz": "MHz", "ghz": "GHz", "khz": "kHz", "hz": "Hz"}


class ImportedBands:
    """`plan` is the one that they are to enter, as far as it has been typed. It is left as it is."""

    def __init__(self, block: Block, plan: Mapping[str, Any]) -> None:
        self.block, self.table, self._plan = block, table_of(block), plan
        self.exposures = Exposures(plan.get("exposures", ()), self.table.rows)
        self._reader = BandReader(self.table.rows, self.exposures, plan.get("bands", ()))
        self.bands = self._reader.bands

    @property
    def changes(self) -> dict[str, Any]:
        """The keys of the plan that it replaces."""
        bands = [as_lists(band.model_dump(exclude_none=True)) for band in self.bands]
        return {"exposures": self.exposures.all, "bands": bands}

    @property
    def units(self) -> dict[str, str]:
        """By column, as its bare figures were read."""
        usual = {**dict.fromkeys(POWERS, "dbm"), **dict.fromkeys(FREQUENCIES, "mhz"), "gap": "mm", "frame": "ms"}
        usual["tolerance"] = "db"
        usual |= {key: "%" if key in self._reader.in_percent else "0–1" for key in DUTIES}
        units = {key: header.unit or usual.get(key, "") for key, header in self.table.columns.items()}
        return {key: _UNIT_NAMES.get(unit, unit) for key, unit in units.items()}

    def account(self, path: Path, name: str, names: Sequence[str]) -> Account:
        table, units = self.table, self.units
        modes = sum(len(band.modes) for band in self.bands)
        as_above = (f"“{table.columns[key].text}” {runs_of(rows)}" for key, rows in table.as_above.items())
        details = [
            (tr("Found"), tr("bands: {bands}, modes: {modes}", bands=len(self.bands), modes=modes)),
            (tr("Read as above"), "; ".join(as_above)),
            (tr("Exposures added"), ", ".join(map(_exposure_text, self.exposures.added))),
        ]
        columns = [ColumnTaken(header.text, key, title_of(key), units[key]) for key, header in table.columns.items()]
        rows, warnings = sorted({row.number for row in table.rows}), self.warnings()
        warnings += self.block.grid.remarks(rows)
        header_row, unused = self.block.header_row, table.unused_columns
        return Account(path, name, names, header_row, columns, rows, unused, table.left_out, details, warnings)

    def warnings(self) -> list[str]:
        powers = power_warnings(Plan.model_construct(bands=tuple(self.bands), operator="", device=Device(name="-")))
        return [*self._unscaled(), *self._doubtful_powers(), *self._untested(), *self._reader.assumptions, *powers]

    def _unscaled(self) -> Iterator[str]:
        modes = [(band, mode) for band in self.bands for mode in band.modes]
        bare = [f"{b.name} {mode_name(m.name, m.transmit_antenna)}" for b, m in modes if m.tune_up_dbm is None]
        if len(bare) == len(modes):
            yield tr("No tune-up limit was found, so no value will be scaled for power.")
        elif bare:
            yield tr("These have no tune-up limit, and will not be scaled for power: {modes}.", modes=", ".join(bare))

    def _doubtful_powers(self) -> Iterator[str]:
        columns = self.table.columns
        if "tolerance" in columns and not re.search("(?i)target|nominal|rated|目標|公称|定格", columns["tune_up"].text):
            yield tr(
                "“{tolerance}” was added to “{header}”. If that is the limit already, head it “Tune-up limit”.",
                tolerance=columns["tolerance"].text,
                header=columns["tune_up"].text,
            )
        for key in (key for key in POWERS if key in columns and not columns[key].unit):
            bare = [value for row in self.table.rows if (value := typed_number(row.text(key))) is not None]
            if bare and 0 < min(bare) <= max(bare) <= _MOST_WATTS:
                yield tr("“{header}” names no unit and was read as dBm, but could be W.", header=columns[key].text)

    def _untested(self) -> Iterator[str]:
        for name in self.exposures.names:
            if absent := [band.name for band in self.bands if not any(mode.is_sent_in(name) for mode in band.modes)]:
                yield tr(
                    "{exposure}: these bands have no row, and will not be tested there: {bands}.",
                    exposure=exposure_name(name),
                    bands=", ".join(absent),
                )
        together = {name for group in self._plan.get("together", ()) for name in group.get("bands", ())}
        if gone := sorted(together - {band.name for band in self.bands}):
            yield tr("The plan sends these with other bands, but the table lacks them: {bands}.", bands=", ".join(gone))


def import_bands(path: Path, sheet: str | None, plan: Mapping[str, Any]) -> Understood[ImportedBands]:
    """A hidden sheet is taken only by name, or if there is no other."""
    with about_file(path):
        blocks = blocks_in(read_bytes(path, _LARGEST_BYTES))
    names = list(blocks)
    if sheet is None:
        fitting = [name for name in names if not blocks[name].hidden] or names
    else:
        fitting = (
            [sheet] if sheet in blocks else [n for n in names if squeeze(sheet) in map(squeeze, (n, blocks[n].sheet))]
        )
    if len(fitting) != 1:
        raise ChoiceError(path, [name for name in names if name], None if fitting else sheet)
    try:
        imported = ImportedBands(blocks[fitting[0]], plan)
    except InputError as error:
        raise TableError.about(path, fitting[0], names, error) from error
    return Understood(imported, imported.account(path, fitting[0], names))


def _exposure_text(exposure: Mapping[str, Any]) -> str:
    name, gap_mm = exposure_name(exposure["name"]), exposure.get("gap_mm", 0)
    if exposure["kind"] != "body" or name.endswith(" mm"):
        return name
    return f"{name} ({gap_mm:g} mm)" if gap_mm else f"{name} ({tr('in contact')})"
