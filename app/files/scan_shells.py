"""The mesh that a scan file names, wherever it does so."""

import re
from pathlib import Path

from app.files.account import quoted
from app.files.columns import Column, squeeze
from app.files.numbers import is_figure
from app.files.references import referenced
from app.files.tables.cells import is_placeholder
from app.files.tables.table import Table
from compliance.basics.errors import InputError
from resources.text import later, tr

SHELL = Column("shell", later("Shell"), "(?:shell|mesh)(?:file|name)?|シェル|外殻|メッシュ", numeric=False)
_KEY = (
    r"(?:shell|mesh|phantom|surface|geometry|シェル|外殻|メッシュ|ファントム|形状)(?:[ _]?(?:file|name|mesh|ファイル))*"
    r"\s*[:：=,\s]\s*\"?"
)
_FILE = r"\S.*\.(?:stl|obj|ply|off|3mf|ste?p|ige?s)"
_KEYED_FILE = re.compile(rf"{_KEY}({_FILE})\b", re.IGNORECASE)
_KEYED_NAME = re.compile(rf"{_KEY}([^\"]+)", re.IGNORECASE)
_ANY_FILE = re.compile(r"[^\s\"'=：(（「]+\.(?:stl|obj|ply)(?![a-z])", re.IGNORECASE)
_SHELL_NAME = re.compile(r"(?:shell|mesh|シェル|外殻|メッシュ)(?:[ _]?file)?\s*[:：=]\s*([^\W\d]\S*)", re.IGNORECASE)
_OF_THE_DEVICE = re.compile(r"\b(dut|eut|device|handset|phone|holder)\b|端末|供試|保持器", re.IGNORECASE)
_FLAT = ("flat", "平面", "フラット")
_LONGEST_NOTE = 1000


def shell_named(table: Table) -> Path | None:
    """In its own column, in any column that holds a mesh's name, or in a note. The nearest counts."""
    folder = table.path.parent
    if table.has(SHELL):
        name = next((cell.strip() for cell in table.cells(SHELL) if cell.strip()), "")
        is_thickness = is_figure(name) and not re.fullmatch(_FILE, name, re.IGNORECASE)
        if squeeze(name) in _FLAT:
            return None
        if not (is_placeholder(name) or is_thickness):
            return _beside(folder, name)
    for place, header in table.unused.items():
        cell = table.lines[0][place].strip()
        if re.fullmatch(_FILE, cell, re.IGNORECASE) and not _OF_THE_DEVICE.search(header):
            return _beside(folder, cell)
    for notes in table.notes:
        paths = list(dict.fromkeys(path for line in notes if (path := _named_in(line[:_LONGEST_NOTE], folder))))
        if len(paths) > 1:
            raise InputError(tr("It names several shells: {names}. Keep one.", names=quoted(p.name for p in paths)))
        if paths:
            return paths[0]
        if any(squeeze(found[1]) in _FLAT for line in notes if (found := _KEYED_NAME.search(line))):
            break
    return None


def _named_in(line: str, folder: Path) -> Path | None:
    """A name with no suffix may be the phantom's model, so it counts only if there is such a mesh."""
    found = _KEYED_FILE.search(line) or _ANY_FILE.search(line) or _KEYED_NAME.search(line)
    if not found or _OF_THE_DEVICE.search(re.split(r"[,;]", line[: found.start()])[-1]):
        return None
    path = _beside(folder, found[found.lastindex or 0].strip())
    if found.re is _KEYED_NAME:
        return path if path.suffix.lower() in (".stl", ".obj", ".ply") and _is_file(path) else None
    return path


def _beside(folder: Path, name: str) -> Path:
    """One that is not there is refused when it is read, unless another is given in its place."""
    paths = [referenced(folder, name + suffix) for suffix in ("", ".stl", ".obj", ".ply")]
    return next((path for path in paths if _is_file(path)), paths[0])


def _is_file(path: Path) -> bool:
    try:
        return path.is_file()
    except OSError:  # A note may be longer than any file's name.
        return False


def unfollowed_shell(table: Table) -> list[str]:
    """For a scan with no mesh: a note that gives its shell a name, which is no file's."""
    found = (_SHELL_NAME.fullmatch(line) for notes in table.notes for line in notes)
    names = [each[1] for each in found if each and squeeze(each[1]) not in _FLAT and not is_placeholder(each[1])]
    text = later(
        "It calls its shell “{name}”, but no mesh of that name lies beside it. Unless one is given, the shell is flat."
    )
    return [tr(text, name=name[:40]) for name in names[:1]]
