"""Exporting a session: a folder of CSV files, or one workbook. Each scan gets a table that `evaluate` reads."""

import csv
import re
from collections.abc import Iterable, Iterator
from pathlib import Path

import numpy as np

from app.files.atomic import replacing
from app.files.meshes import write_stl
from app.files.text import about_file
from app.session.chain import require_intact
from app.session.photographs import stored_jpeg
from app.session.reader import SessionReader
from app.session.sheets import SCAN_HEADERS, Sheet, Value, reading_rows, result_sheets
from compliance.assessment.assess import Assessment
from compliance.basics.arrays import lattice
from compliance.basics.errors import InputError
from compliance.facts import records
from compliance.geometry.section import Section
from compliance.history.photographs import photographs_of
from resources.text import tr

_FORMULA_MARKS = ("=", "+", "-", "@", "\t", "\r")
_CONTROL_CHARACTERS = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f]")


def export_session(session: Path, target: Path) -> None:
    require_intact(session)
    as_workbook = target.suffix.lower() == ".xlsx"
    with SessionReader.open(session) as reader, about_file(target):
        assessment = Assessment(reader.history)
        folder = target.parent if as_workbook else target / "scans"
        folder.mkdir(parents=True, exist_ok=True)
        if not as_workbook:
            _claim_folder(target / "digest.txt", reader)
        scans = _scan_sheets(reader, assessment, folder, f"{target.stem}_" if as_workbook else "")
        if as_workbook:
            _write_workbook(target, [*result_sheets(assessment), *scans])
            return
        for sheet in result_sheets(assessment):
            # The mark tells Excel that the text is UTF-8.
            _write_csv(target / f"{sheet.name}.csv", sheet, "utf-8-sig")
        for sheet in scans:
            _write_csv(folder / f"{sheet.name}.csv", sheet, "utf-8")
        _write_photographs(target / "photographs", reader)


def _write_photographs(folder: Path, reader: SessionReader) -> None:
    """Each under its record's number. One that was withdrawn since an earlier export is taken away."""
    for withdrawal in reader.history.all(records.PhotographWithdrawn):
        (folder / f"{withdrawal.record.photograph}.jpg").unlink(missing_ok=True)
    for entry in photographs_of(reader.history):
        folder.mkdir(exist_ok=True)
        with replacing(folder / f"{entry.number}.jpg") as draft:
            draft.write_bytes(stored_jpeg(reader, entry.number))


def _claim_folder(mark: Path, reader: SessionReader) -> None:
    """Another session's tables would be overwritten, and its scans left among these."""
    digests = [reader.digest_at(entry.number) for entry in reader.history.log]
    if mark.is_file() and mark.read_text(errors="replace").strip() not in digests:
        raise InputError(tr("This folder holds another session's export. Choose an empty one."))
    mark.write_text("".join(digests[-1:]) + "\n")


def _scan_sheets(reader: SessionReader, assessment: Assessment, folder: Path, prefix: str) -> Iterator[Sheet]:
    """A curved shell is written beside its scans, which name it in a column."""
    shells: dict[Section, str] = {}
    for outcome in assessment.evidence.all:
        scan, job = reader.scan(outcome.measurement), outcome.job
        section = scan.setting.section
        if not section.surface.is_flat and section not in shells:
            shells[section] = f"{prefix}shell_{job.section}_{outcome.number}.stl"
            _write_shell(folder / shells[section], section)
        named = [shells[section]] if section in shells else []
        parts = {"area": scan.passes_of("area"), "screen": scan.passes_of("screen")}
        kind = {"volume": "volume", "ambient": "noise"}.get(job.purpose, "zoom")
        parts |= {f"{kind}{group + 1}": scan.passes_of("zoom", group) for group in scan.zoom_groups}
        for name, passes in parts.items():
            if passes:
                rows: list[list[Value]] = [[*row, *named] for row in reading_rows(scan, passes)]
                yield Sheet(f"{outcome.number}_{name}", [*SCAN_HEADERS, *["shell"] * len(named)], rows)


def _write_shell(path: Path, section: Section) -> None:
    sheet_mm = section.surface.locate(lattice(*(axis[::2] for axis in section.axes_mm)))[0]
    sheet_mm[np.isnan(section.heights_mm[::2, ::2])] = np.nan
    a, b, c, d = sheet_mm[:-1, :-1], sheet_mm[1:, :-1], sheet_mm[1:, 1:], sheet_mm[:-1, 1:]
    triangles_mm = np.concatenate([np.stack([a, b, c], -2), np.stack([a, c, d], -2)]).reshape(-1, 3, 3)
    write_stl(path, triangles_mm[np.isfinite(triangles_mm).all(axis=(1, 2))])


def _write_csv(path: Path, sheet: Sheet, encoding: str) -> None:
    def inert(value: Value) -> Value:
        return f"'{value}" if isinstance(value, str) and value.lstrip(" ").startswith(_FORMULA_MARKS) else value

    with replacing(path) as draft, draft.open("w", encoding=encoding, newline="") as file:
        csv.writer(file).writerows([sheet.headers, *(map(inert, row) for row in sheet.rows)])


def _write_workbook(path: Path, sheets: Iterable[Sheet]) -> None:
    # The target is tried first, since a workbook that is begun cannot be dropped quietly.
    with replacing(path) as draft:
        _save_workbook(draft, sheets)


def _save_workbook(path: Path, sheets: Iterable[Sheet]) -> None:
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell

    workbook = Workbook(write_only=True)
    for sheet in sheets:
        page = workbook.create_sheet(sheet.name)
        for row in (sheet.headers, *sheet.rows):
            cells: list[object] = list(row)
            for place, value in enumerate(row):
                if isinstance(value, str):
                    cells[place] = cell = WriteOnlyCell(page, _CONTROL_CHARACTERS.sub(" ", value))
                    # Otherwise text that begins with "=" is stored as a formula.
                    cell.data_type = "s"
            page.append(cells)
    workbook.save(path)
