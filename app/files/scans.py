"""Scan files: tables of positions and local SAR."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from app.files.columns import LENGTH_UNITS, SAR_UNITS, Column
from app.files.meshes import read_mesh
from app.files.table import Table, read_table
from app.files.text import about_file
from compliance.dosimetry.arrays import Floats
from compliance.dosimetry.evaluation import Evaluation, ReadingError, check_readings, evaluate
from compliance.dosimetry.mesh import patch_of_mesh
from compliance.dosimetry.surface import Patch
from compliance.errors import InputError
from resources.text import tr

_AXES = (
    Column("x", ("xpos", "posx", "xposition", "positionx", "x座標", "位置x", "x位置"), LENGTH_UNITS),
    Column("y", ("ypos", "posy", "yposition", "positiony", "y座標", "位置y", "y位置"), LENGTH_UNITS),
    Column(
        "z",
        ("zpos", "posz", "zposition", "positionz", "z座標", "位置z", "z位置", "depth", "深さ", "深さz"),
        LENGTH_UNITS,
    ),
)
_SAR = Column("sar", ("localsar", "pointsar", "sar値", "局所sar", "比吸収率", "局所比吸収率"), SAR_UNITS)
# A scan is at least a cube wide, so in millimetres it cannot span less than this.
_NARROWEST_MM = 15.0


@dataclass(frozen=True, eq=False)
class ScanFile:
    path: Path
    points_mm: Floats
    sar: Floats
    # What had to be assumed.
    warnings: tuple[str, ...]


def read_scan(path: Path) -> ScanFile:
    with about_file(path):
        table = read_table(path, (*_AXES, _SAR))
        points_mm, sar = np.column_stack([table.numbers(axis) for axis in _AXES]), table.numbers(_SAR)
        warnings = _assumed_units(table, points_mm)
        try:
            check_readings(points_mm, sar)
        except ReadingError as error:
            raise InputError(tr("Row {row}: {cause}", row=table.rows[error.index], cause=error)) from error
        if sar.max() <= 0:
            raise InputError(tr("No reading is above zero, so nothing was measured."))
    return ScanFile(path, points_mm, sar, warnings)


def patch_for(points_mm: Floats, shell: Path | None) -> Patch:
    return Patch.flat() if shell is None else patch_of_mesh(read_mesh(shell), points_mm)


def evaluate_scan(scan: ScanFile, shell: Path | None) -> Evaluation:
    with about_file(scan.path):
        return evaluate(scan.points_mm, scan.sar, patch_for(scan.points_mm, shell))


def _assumed_units(table: Table, points_mm: Floats) -> tuple[str, ...]:
    bare = [axis for axis in _AXES if table.unit_of(axis) is None]
    others = {table.unit_of(axis) for axis in _AXES} - {None, "mm"}
    if bare and (others or 0 < np.ptp(points_mm, axis=0).max() < _NARROWEST_MM):
        raise InputError(
            tr(
                "Row {row}: the column {name} names no unit, and its values could be m or cm. Write one, as in x_mm.",
                row=table.header_row,
                name=bare[0].name,
            )
        )
    warnings = [tr("The positions name no unit, and were read as mm.")] if bare else []
    return (*warnings, *([] if table.unit_of(_SAR) else [tr("The SAR column names no unit, and was read as W/kg.")]))
