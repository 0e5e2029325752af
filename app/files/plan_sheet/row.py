"""One row of a power table, and its cells as quantities."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass

from app.files.columns import FREQUENCY_UNITS, LENGTH_UNITS, squeeze
from app.files.numbers import split_unit, tidy, typed_number
from app.files.plan_sheet.headers import DUTIES, UNITS, Header, title_of
from compliance.basics.errors import InputError
from resources.text import tr

_MILLIWATTS = {"mw": 1.0, "w": 1000.0}
# A column that stays under this could hold crest factors, or slips.
_SURELY_PERCENT = 10


@dataclass(frozen=True, eq=False)
class Row:
    number: int
    cells: dict[str, str]
    columns: dict[str, Header]

    def text(self, key: str) -> str:
        return self.cells.get(key, "")

    def complaint(self, key: str, cause: str) -> InputError:
        header = self.columns[key].text if key in self.columns else title_of(key)
        return InputError(tr("Row {row}, column “{header}”: {cause}.", row=self.number, header=header, cause=cause))

    def figure(self, key: str, text: str | None = None) -> tuple[float, str]:
        """With the cell's own unit, or else the header's."""
        figure, unit = split_unit(tidy(self.text(key) if text is None else text))
        unit = squeeze(unit) or unit
        if UNITS[key] == tuple(FREQUENCY_UNITS) and (unit or self.columns[key].unit) != "ghz":
            figure = re.sub(r"^([1-9]\d{0,2}),(?=\d{3}(\D|$))", r"\1", figure)
        value = typed_number(figure)
        if value is None or (unit and unit not in UNITS[key]):
            raise self.complaint(key, tr("“{cell}” is not a number", cell=self.text(key)[:40]))
        return value, unit or self.columns[key].unit

    def megahertz(self, key: str) -> float | None:
        return self._in_units(key, FREQUENCY_UNITS)

    def gap_mm(self) -> float | None:
        return self._in_units("gap", LENGTH_UNITS)

    def frame_ms(self) -> float | None:
        return self._in_units("frame", {})

    def dbm(self, key: str) -> float | None:
        """A tune-up limit may be written as a target and its tolerance: 23 ± 1."""
        if not self.text(key):
            return None
        tolerance = (
            re.fullmatch(r"(.+?)(?:±|\+/-)\s*([\d.,]+)\s*(?:dBm?)?", self.text(key)) if key == "tune_up" else None
        )
        value, unit = self.figure(key, tolerance[1] if tolerance else None)
        if unit not in _MILLIWATTS:
            return round(value + (self.figure(key, tolerance[2])[0] if tolerance else 0), 6)
        if value <= 0 or tolerance:
            raise self.complaint(key, tr("“{cell}” is not a power", cell=self.text(key)[:40]))
        return round(10 * math.log10(value * _MILLIWATTS[unit]), 3)

    def duty(self, key: str, in_percent: bool) -> float | None:
        """`in_percent`: what the column's bare figures are."""
        if not (text := self.text(key)):
            return None
        if ratio := re.fullmatch(r"1\s*[:/]\s*([1-9][\d.,]*)", text):
            return round(1 / self.figure(key, ratio[1])[0], 6)
        value, _ = self.figure(key)
        if in_percent and "%" not in text and 0 < value <= 1:
            raise self.complaint(
                key, tr("“{cell}” could be a fraction or a per cent; write % after it if so", cell=text)
            )
        return round(value / 100, 9) if in_percent or "%" in text else value

    def _in_units(self, key: str, units: dict[str, float]) -> float | None:
        if not self.text(key):
            return None
        value, unit = self.figure(key)
        return round(value * units.get(unit, 1.0), 6)


def duties_in_percent(rows: Sequence[Row]) -> set[str]:
    """The columns whose header says so, or whose bare figures can be nothing else."""
    found = set()
    for key in (key for key in DUTIES if key in rows[0].columns):
        unit, bare = rows[0].columns[key].unit, (typed_number(row.text(key)) or 0 for row in rows)
        if unit == "%" or (not unit and max(bare) >= _SURELY_PERCENT):
            found.add(key)
    return found
