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
_FOOTNOTE = re.compile(r"(?<=[\dA-Za-z])\s*(\((\*+|※|注|note ?)\d?\)|\*+$|※\d?)$", re.IGNORECASE)
_WITH_TOLERANCE = re.compile(r"([^±+(]+?)\s*\(?((?:±|\+)[^()]*)\)?")
_RANGE = re.compile(r"(-?[\d.,]+)\s*(?:[~〜]|to)\s*(-?[\d.,]+)(\s*[A-Za-z]*)")
# Makers also head the limit itself "tune-up tolerance".
_WIDEST_TOLERANCE_DB = 6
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
        """A tune-up limit may be a range, or a target with its tolerance, in the same cell or in another."""
        if not (text := _FOOTNOTE.sub("", self.text(key))):
            return None
        tolerance = ("tolerance", self.text("tolerance")) if key == "tune_up" and "tolerance" in self.columns else None
        if key == "tune_up" and (both := _WITH_TOLERANCE.fullmatch(text)):
            text, tolerance = both[1], (key, both[2])
        elif key == "tune_up" and (ends := _RANGE.fullmatch(text)):
            text, tolerance = max(ends[1], ends[2], key=lambda end: self.figure(key, end)[0]) + ends[3], None
        value, unit = self.figure(key, text)
        if unit in _MILLIWATTS:
            if value <= 0 or (tolerance and tolerance[0] == key and not re.search("(?i)db|%", tolerance[1])):
                raise self.complaint(key, tr("“{cell}” is not a power", cell=self.text(key)[:40]))
            value = round(10 * math.log10(value * _MILLIWATTS[unit]), 3)
        return round(value + (self._upwards_db(*tolerance) if tolerance else 0), 6)

    def _upwards_db(self, key: str, text: str) -> float:
        """Of "±1", "+1/-3" or "+20 %, -50 %"."""
        if not text:
            raise self.complaint(key, tr("the cell is empty"))
        parts = re.findall(r"(±|\+/-|[+-]?)\s*(\d+(?:[.,]\d+)?)", text.replace("−", "-"))
        upwards = [typed_number(figure) for sign, figure in parts if sign != "-"]
        if (
            len(upwards) != 1
            or upwards[0] is None
            or len(parts) > 2
            or re.search(r"[^\W\d]", re.sub("(?i)dbm?", "", text))
        ):
            raise self.complaint(key, tr("“{cell}” is not a number", cell=self.text(key)[:40]))
        in_percent = "%" in text or (self.columns[key].unit == "%" and "db" not in text.lower())
        upwards_db = round(10 * math.log10(1 + upwards[0] / 100), 3) if in_percent else upwards[0]
        if upwards_db > _WIDEST_TOLERANCE_DB:
            raise self.complaint(key, tr("“{cell}” is too wide for a tolerance", cell=self.text(key)[:40]))
        return upwards_db

    def duty(self, key: str, in_percent: bool) -> float | None:
        """`in_percent`: what the column's bare figures are."""
        if not (text := self.text(key)):
            return None
        # A spreadsheet takes a typed 1:8 for a time of day.
        if ratio := re.fullmatch(r"1\s*[:/]\s*([1-9][\d.,]*)|0?1:0?([1-9]\d?)(?::00)?", text):
            return round(1 / self.figure(key, ratio[1] or ratio[2])[0], 6)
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
    columns = {key: header for row in rows for key, header in row.columns.items()}
    for key in (key for key in DUTIES if key in columns):
        unit, bare = columns[key].unit, (typed_number(row.text(key)) or 0 for row in rows)
        if unit == "%" or (not unit and max(bare) >= _SURELY_PERCENT):
            found.add(key)
    return found
