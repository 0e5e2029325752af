"""The preview of each kind of file that the window imports."""

from collections.abc import Callable, Sequence
from pathlib import Path

import numpy as np
from PySide6.QtWidgets import QWidget

from app.files.account import Understood
from app.files.budgets import import_budget
from app.files.liquids import import_liquid_table
from app.files.meshes import import_mesh
from app.files.scans import ScanFile, import_scan
from app.screens.parts.preview_dialog import FileKind, PreviewDialog
from compliance.basics.arrays import Floats
from compliance.facts.base import Triple
from compliance.facts.bench import BudgetRow
from compliance.rules.uncertainty import combine, divisor_of, standard_percent
from resources.text import tr

_MOST_SHOWN = 2000


def preview_liquid_table(
    parent: QWidget, path: Path, take: Callable[[Understood[tuple[Triple, ...]]], object]
) -> PreviewDialog:
    headers = [tr("Frequency (MHz)"), tr("Permittivity"), tr("Conductivity (S/m)")]
    return PreviewDialog(parent, FileKind(tr("Dielectric table"), import_liquid_table, headers, _figures), take, path)


def preview_budget(
    parent: QWidget, path: Path, take: Callable[[Understood[tuple[BudgetRow, ...]]], object]
) -> PreviewDialog:
    headers = [tr("Component"), tr("Tolerance (%)"), tr("Divisor"), tr("Sensitivity"), "ν", "u (%)"]
    return PreviewDialog(parent, FileKind(tr("Uncertainty budget"), import_budget, headers, _budget_rows), take, path)


def preview_scan(
    parent: QWidget, path: Path, take: Callable[[Understood[ScanFile]], object], table: str = ""
) -> PreviewDialog:
    headers = ["x (mm)", "y (mm)", "z (mm)", "SAR (W/kg)"]
    return PreviewDialog(parent, FileKind(tr("Scan file"), import_scan, headers, _scan_rows), take, path, table)


def preview_mesh(parent: QWidget, path: Path, take: Callable[[Understood[Floats]], object]) -> PreviewDialog:
    headers = ["", tr("From (mm)"), tr("To (mm)"), tr("Size (mm)")]
    return PreviewDialog(parent, FileKind(tr("Mesh"), lambda file, _: import_mesh(file), headers, _extents), take, path)


def _figures(rows: Sequence[Sequence[float]]) -> list[list[str]]:
    shown = [[f"{value:.7g}" for value in row] for row in rows[:_MOST_SHOWN]]
    return shown + [["…"] * len(rows[0])] * (len(rows) > _MOST_SHOWN)


def _budget_rows(rows: Sequence[BudgetRow]) -> list[list[str]]:
    shown = [
        [
            row.component,
            *(f"{value:.4g}" for value in (row.tolerance_percent, divisor_of(row), row.sensitivity)),
            f"{row.degrees_of_freedom:g}" if row.degrees_of_freedom else "∞",
            f"{standard_percent(row):.2f}",
        ]
        for row in rows[:_MOST_SHOWN]
    ]
    return [*shown, [tr("Combined uncertainty"), "", "", "", "", f"{combine(rows).combined_percent:.2f}"]]


def _scan_rows(scan: ScanFile) -> list[list[str]]:
    return _figures(np.column_stack([scan.points_mm, scan.sar])[: _MOST_SHOWN + 1].tolist())


def _extents(triangles_mm: Floats) -> list[list[str]]:
    ends_mm = zip("xyz", triangles_mm.min(axis=(0, 1)), triangles_mm.max(axis=(0, 1)), strict=True)
    return [[axis, f"{low:.1f}", f"{high:.1f}", f"{high - low:.1f}"] for axis, low, high in ends_mm]
