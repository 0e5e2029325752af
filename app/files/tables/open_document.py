"""What an .ods file says beside its values. Each cell holds the text that it displays, which shows its format."""

import io
import math
import re
import zipfile
from itertools import product
from typing import Self
from xml.parsers import expat

from app.files.numbers import tidy
from app.files.tables.cell_formats import MOST_CELLS, Markings, Shown, too_wide, unit_shown

_KIND = b"application/vnd.oasis.opendocument.spreadsheet"
_DISPLAY = re.compile(r"(\D*)(\d[\d.,]*(?:[eE][+-]?\d+)?)(\D*)")
# An empty row may be repeated to the sheet's end.
_MOST_HIDDEN_AT_ONCE = 10_000


class OpenDocument:
    def __init__(self, archive: zipfile.ZipFile) -> None:
        self._sheets: dict[str, Markings] = {}
        self._name, self._found = "", Markings()
        self._row = self._column = self._width = self._notes = 0
        self._rows = 1
        self._cell: dict[str, str] = {}
        self._text: list[str] = []
        parser = expat.ParserCreate()
        parser.StartElementHandler, parser.EndElementHandler = self._start, self._end
        parser.CharacterDataHandler = lambda text: None if self._notes else self._text.append(text)
        with archive.open("content.xml") as file:
            parser.ParseFile(file)

    @classmethod
    def of(cls, data: bytes) -> Self | None:
        """None for a workbook of another kind."""
        archive = zipfile.ZipFile(io.BytesIO(data)) if data.startswith(b"PK") else None
        fits = archive and "mimetype" in archive.namelist() and archive.read("mimetype").startswith(_KIND)
        return cls(archive) if archive and fits else None

    def markings(self, sheet: str) -> Markings:
        return self._sheets[sheet]

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag == "table:table":
            self._name, self._row, self._width = attributes.get("table:name", ""), 0, 0
            self._found = self._sheets[self._name] = Markings()
        elif tag == "table:table-row":
            self._column, self._rows = 0, int(attributes.get("table:number-rows-repeated", 1))
            if attributes.get("table:visibility", "visible") != "visible":
                self._found.hidden_rows += range(self._row + 1, self._row + 1 + min(self._rows, _MOST_HIDDEN_AT_ONCE))
        elif tag.endswith("table-cell"):
            self._cell, self._text = attributes, []
            if (spanned := int(attributes.get("table:number-rows-spanned", 1))) > 1:
                self._found.merged.append((self._column, self._row, self._row + spanned - 1))
        self._notes += tag == "office:annotation"

    def _end(self, tag: str) -> None:
        self._notes -= tag == "office:annotation"
        if tag == "table:table-row":
            self._row += self._rows
        elif tag.endswith("table-cell"):
            first, self._column = self._column, self._column + int(self._cell.get("table:number-columns-repeated", 1))
            if "office:value-type" in self._cell:
                self._mark(first, "".join(self._text).strip())

    def _mark(self, first: int, text: str) -> None:
        bottom, self._width = self._row + self._rows, max(self._width, self._column)
        if bottom * self._width > MOST_CELLS:
            raise too_wide(self._name, bottom, self._width)
        places = product(range(self._row, bottom), range(first, self._column))
        if self._cell.get("calcext:value-type") == "error":
            self._found.faults |= dict.fromkeys(places, text if text.startswith("#") else "#VALUE!")
        elif (shown := _shown(self._cell, text)) != Shown():
            self._found.formats |= dict.fromkeys(places, shown)


def _shown(cell: dict[str, str], text: str) -> Shown:
    if cell["office:value-type"] == "percentage":
        return Shown(100.0, "", "%")
    found = _DISPLAY.fullmatch(tidy(text))
    if not found or "office:value" not in cell:
        return Shown()
    unit, value = unit_shown(found[3]), abs(float(cell["office:value"]))
    # A format may show Hz as GHz. Whichever mark is the decimal one, the display is near the value only so scaled.
    readings = [float(text) for text in (found[2].replace(",", ""), found[2].replace(",", ".")) if text.count(".") < 2]
    factors = (
        1000.0**-power
        for power in range(4)
        for each in readings
        if math.isclose(each * 1000**power, value, rel_tol=0.5)
    )
    return Shown(next(factors, 1.0), "√" * ("√" in found[1]), unit)
