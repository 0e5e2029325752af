"""One table of a file as a plan's bands, with an account of how it was understood."""

from collections.abc import Iterable, Iterator, Mapping
from itertools import groupby
from pathlib import Path
from typing import Any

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
_UNIT_NAMES = {"dbm": "dBm", "mw": "mW", "w": "W", "mhz": "MHz", "ghz": "GHz", "khz": "kHz", "hz": "Hz"}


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
        usual |= {key: "%" if key in self._reader.in_percent else "0–1" for key in DUTIES}
        units = {key: header.unit or usual.get(key, "") for key, header in self.table.columns.items()}
        return {key: _UNIT_NAMES.get(unit, unit) for key, unit in units.items()}

    def account(self) -> list[tuple[str, str]]:
        """Which table, columns, units and rows were taken, and what was left out."""
        table, units, block = self.table, self.units, self.block
        place = tr("header in row {row}", row=block.header_row)
        columns = (
            f"“{header.text}” → {title_of(key)}" + f" [{units[key]}]" * bool(units[key])
            for key, header in table.columns.items()
        )
        taken = tr(
            "{rows} (bands: {bands}, modes: {modes})",
            rows=_runs(row.number for row in table.rows),
            bands=len(self.bands),
            modes=sum(len(band.modes) for band in self.bands),
        )
        as_above = (f"“{table.columns[key].text}” {_runs(rows)}" for key, rows in table.as_above.items())
        left_out = (f"{number} “{text[:30]}{'…' * (len(text) > 30)}”" for number, text in table.left_out.items())
        lines = [
            (tr("Table"), f"“{block.sheet}”, {place}" if block.sheet else place),
            (tr("Columns taken"), "; ".join(columns)),
            (tr("Rows taken"), taken),
            (tr("Read as above"), "; ".join(as_above)),
            (tr("Columns left out"), ", ".join(f"“{text}”" for text in table.unused_columns)),
            (tr("Rows left out"), "; ".join(left_out)),
            (tr("Exposures added"), ", ".join(map(_exposure_text, self.exposures.added))),
        ]
        return [(title, text) for title, text in lines if text]

    def warnings(self) -> list[str]:
        powers = power_warnings(Plan.model_construct(bands=tuple(self.bands), operator="", device=Device(name="-")))
        return [*self._unscaled(), *self._untested(), *self._reader.assumptions, *powers]

    def _unscaled(self) -> Iterator[str]:
        modes = [(band, mode) for band in self.bands for mode in band.modes]
        bare = [f"{b.name} {mode_name(m.name, m.transmit_antenna)}" for b, m in modes if m.tune_up_dbm is None]
        if len(bare) == len(modes):
            yield tr("No tune-up limit was found, so no value will be scaled for power.")
        elif bare:
            yield tr("These have no tune-up limit, and will not be scaled for power: {modes}.", modes=", ".join(bare))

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


def tables_in(path: Path) -> dict[str, Block]:
    with about_file(path):
        return blocks_in(read_bytes(path, _LARGEST_BYTES))


def import_bands(path: Path, plan: Mapping[str, Any], sheet: str | None = None) -> ImportedBands:
    blocks = tables_in(path)
    with about_file(path):
        names = ", ".join(f"“{name}”" for name in blocks)
        if sheet is None and len(blocks) > 1:
            raise InputError(tr("It holds several tables of bands: {names}. Choose one with --sheet.", names=names))
        if sheet is not None and sheet not in blocks:
            raise InputError(tr("It has no table of bands called “{name}”; it has: {names}.", name=sheet, names=names))
        return ImportedBands(next(iter(blocks.values())) if sheet is None else blocks[sheet], plan)


def _exposure_text(exposure: Mapping[str, Any]) -> str:
    name, gap_mm = exposure_name(exposure["name"]), exposure.get("gap_mm", 0)
    if exposure["kind"] != "body" or name.endswith(" mm"):
        return name
    return f"{name} ({gap_mm:g} mm)" if gap_mm else f"{name} ({tr('in contact')})"


def _runs(numbers: Iterable[int]) -> str:
    """As in "2–5, 8"."""
    runs = [[n for _, n in run] for _, run in groupby(enumerate(numbers), lambda each: each[1] - each[0])]
    texts = [f"{run[0]}–{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs]
    return ", ".join(texts if len(texts) < 8 else [*texts[:5], "…", texts[-1]])
