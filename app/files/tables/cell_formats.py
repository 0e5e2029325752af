"""What an .xlsx file says beside its values: number formats, errors, formulas with no result, hidden or struck rows."""

import io
import posixpath
import re
import unicodedata
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache
from typing import NamedTuple, Self
from xml.etree import ElementTree
from xml.parsers import expat

from app.files.text import LARGEST_FILE_BYTES
from compliance.basics.errors import InputError
from resources.text import tr

# calamine holds every cell of the rectangle that a sheet's values span.
MOST_CELLS = 30_000_000
_BUILT_IN = {"9": "0%", "10": "0.00%"}
_PIECE = re.compile(r'"([^"]*)"|\\(.)|\[[^\]]*\]|[_*].|(General|E[+-]|.)', re.IGNORECASE | re.DOTALL)
_UNIT = re.compile(r"%|db\w*|[kmg]?hz|[μumc]?m|ms|[mμu]?s/c?m|[mμu]?w(/k?g)?|deg|rad|°", re.IGNORECASE)
_REFERENCE = re.compile(r"\$?([A-Za-z]+)\$?(\d+)")


class Shown(NamedTuple):
    """How a number format changes what a value means."""

    factor: float = 1.0
    before: str = ""
    after: str = ""


@dataclass
class Markings:
    # By row and column, from zero.
    formats: dict[tuple[int, int], Shown] = field(default_factory=dict)
    # "#DIV/0!", or the text of a formula that was never calculated: neither may pass for an empty cell.
    faults: dict[tuple[int, int], str] = field(default_factory=dict)
    # From one.
    hidden_rows: list[int] = field(default_factory=list)
    struck_rows: set[int] = field(default_factory=set)
    # As a grid has them, where calamine does not give them.
    merged: list[tuple[int, int, int]] = field(default_factory=list)


def shown_by(code: str) -> Shown:
    """Only a bare % multiplies by 100. In quotation marks or after a backslash it is a unit, as dB or GHz may be."""
    symbols, before, after = "", "", ""
    for quoted, escaped, bare in _PIECE.findall(code):
        if bare == ";":
            break
        if bare.lower() in (*"0#?.,%", "general", "e+", "e-"):
            symbols += bare
        elif symbols:
            after += quoted + escaped + bare
        else:
            before += quoted + escaped + bare
    thousands = len(symbols.rstrip("%")) - len(symbols.rstrip("%").rstrip(","))
    unit = "%" if "%" in symbols else unit_shown(after)
    return Shown(100.0 ** ("%" in symbols) / 1000**thousands, "√" * ("√" in before), unit)


def unit_shown(after: str) -> str:
    """Empty unless the text after a figure is a unit."""
    unit = unicodedata.normalize("NFKC", after).strip(" ()[]")
    return unit if _UNIT.fullmatch(unit) else ""


def too_wide(sheet: str, rows: int, columns: int) -> InputError:
    return InputError(
        tr(
            "The sheet “{name}” spans {rows:,} rows and {columns:,} columns. Clear the stray cells.",
            name=sheet,
            rows=rows,
            columns=columns,
        )
    )


class Package:
    """Tags are taken without their namespaces, in which alone Strict Open XML differs here."""

    def __init__(self, archive: zipfile.ZipFile) -> None:
        self._archive = archive
        self._members = {name.replace("\\", "/").lower(): name for name in archive.namelist()}
        self._sheets: dict[str, str] = {}
        self._styles: dict[str, Shown] = {}
        self._struck: set[str] = set()

    @classmethod
    def of(cls, data: bytes) -> Self | None:
        """None for a workbook of another kind."""
        if not data.startswith(b"PK"):
            return None
        archive = zipfile.ZipFile(io.BytesIO(data))
        if sum(member.file_size for member in archive.infolist()) > LARGEST_FILE_BYTES:
            raise InputError(tr("The file is larger than the limit of {size:g} MB.", size=LARGEST_FILE_BYTES / 2**20))
        package = cls(archive)
        book = next((part for _, kind, part in package._links("") if kind == "officeDocument"), "xl/workbook.xml")
        if not book.endswith(".xml") or book not in package._members:
            return None
        package._index(book)
        return package

    def markings(self, sheet: str) -> Markings:
        reader = _SheetReader(self._styles, self._struck)
        with self._archive.open(self._members[self._sheets[sheet]]) as file:
            reader.parser.ParseFile(file)
        if reader.rows * reader.columns > MOST_CELLS:
            raise too_wide(sheet, reader.rows, reader.columns)
        return reader.found

    def _index(self, book: str) -> None:
        links = list(self._links(book))
        parts = {name: part for name, _, part in links}
        for sheet in self._root(book).iterfind(".//{*}sheet"):
            link = next((value for key, value in sheet.attrib.items() if key.endswith("}id")), "")
            self._sheets[sheet.get("name", "")] = parts.get(link, "")
        styles = self._root(next((part for _, kind, part in links if kind == "styles"), "xl/styles.xml"))
        own = styles.iterfind("{*}numFmts/{*}numFmt")
        codes = _BUILT_IN | {each.get("numFmtId", ""): each.get("formatCode", "") for each in own}
        strikes = (font.find("{*}strike") for font in styles.iterfind("{*}fonts/{*}font"))
        struck = {str(at) for at, s in enumerate(strikes) if s is not None and s.get("val") not in ("0", "false")}
        for place, style in enumerate(styles.iterfind("{*}cellXfs/{*}xf")):
            if style.get("fontId") in struck:
                self._struck.add(str(place))
            if (shown := shown_by(codes.get(style.get("numFmtId", ""), ""))) != Shown():
                self._styles[str(place)] = shown

    def _links(self, part: str) -> Iterator[tuple[str, str, str]]:
        """Each one's name, kind and part."""
        folder, name = posixpath.split(part)
        for link in self._root(posixpath.join(folder, "_rels", f"{name}.rels")):
            target = posixpath.normpath(posixpath.join(folder, link.get("Target", ""))).lstrip("/").lower()
            yield link.get("Id", ""), link.get("Type", "").rpartition("/")[2], target

    def _root(self, part: str) -> ElementTree.Element:
        present = part in self._members
        return ElementTree.fromstring(self._archive.read(self._members[part])) if present else ElementTree.Element("")


class _SheetReader:
    def __init__(self, styles: dict[str, Shown], struck: set[str]) -> None:
        self.found, self._styles, self._struck = Markings(), styles, struck
        self.rows = self.columns = 0
        self._row = self._column = -1
        self._cell: dict[str, str] = {}
        self._texts: dict[str, str] = {}
        self._inside = ""
        self.parser = expat.ParserCreate()
        self.parser.buffer_text = True
        self.parser.StartElementHandler, self.parser.EndElementHandler = self._start, self._end
        self.parser.CharacterDataHandler = self._text

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        self._inside = tag = tag.rpartition(":")[2]
        if tag == "c":
            self._cell, self._texts = attributes, {}
            reference = _REFERENCE.fullmatch(attributes.get("r", ""))
            self._column = _column_of(reference[1]) if reference else self._column + 1
            self._row = int(reference[2]) - 1 if reference else self._row
        elif tag == "row":
            self._row, self._column = int(attributes.get("r", self._row + 2)) - 1, -1
            if attributes.get("hidden") in ("1", "true"):
                self.found.hidden_rows.append(self._row + 1)
        else:
            self._texts.setdefault(tag, "")

    def _text(self, text: str) -> None:
        if self._inside in ("v", "f"):
            self._texts[self._inside] += text

    def _end(self, tag: str) -> None:
        self._inside = ""
        if not self._texts or tag.rpartition(":")[2] != "c":
            return
        place, kind, value = (self._row, self._column), self._cell.get("t"), self._texts.get("v")
        self.rows, self.columns = max(self.rows, self._row + 1), max(self.columns, self._column + 1)
        if self._cell.get("s") in self._struck:
            self.found.struck_rows.add(self._row + 1)
        if kind == "e":
            self.found.faults[place] = value or "#VALUE!"
        elif "f" in self._texts and not value and not (kind == "str" and value == "") and "is" not in self._texts:
            self.found.faults[place] = f"={self._texts['f']}"
        elif shown := self._styles.get(self._cell.get("s", "0")):
            self.found.formats[place] = shown


@cache
def _column_of(letters: str) -> int:
    return sum((ord(letter) - 64) * 26**place for place, letter in enumerate(reversed(letters.upper()))) - 1
