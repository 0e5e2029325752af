"""Scan files: tables of positions and local SAR."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from app.files.account import Account, Understood
from app.files.columns import LENGTH_UNITS, SAR_UNITS, Column
from app.files.meshes import read_mesh
from app.files.table import Table, read_table
from app.files.text import about_file
from compliance.basics.arrays import Floats
from compliance.basics.errors import InputError
from compliance.dosimetry.area_map import AreaMap
from compliance.dosimetry.evaluation import Evaluation, ReadingError, check_readings, evaluate
from compliance.dosimetry.scan_warnings import rises_with_depth
from compliance.geometry.mesh import patch_of_mesh
from compliance.geometry.surface import Patch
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
# An exported scan names the mesh beside it that it was measured in.
_SHELL = Column("shell", required=False)
# An area scan keeps its distance from a curved shell to about this.
_ONE_DEPTH_MM = 1.5
_FEWEST_AREA_POINTS = 9
# A scan is at least a cube wide, so in millimetres it cannot span less than this.
_NARROWEST_MM = 15.0


@dataclass(frozen=True, eq=False)
class ScanFile:
    path: Path
    points_mm: Floats
    sar: Floats
    # What had to be assumed.
    warnings: tuple[str, ...]
    shell: Path | None


def read_scan(path: Path, sheet: str | None = None) -> ScanFile:
    with about_file(path):
        table = read_table(path, (*_AXES, _SAR, _SHELL), sheet)
        points_mm, sar = np.column_stack([table.numbers(axis) for axis in _AXES]), table.numbers(_SAR)
        warnings = _assumed_units(table, points_mm)
        try:
            check_readings(points_mm, sar)
        except ReadingError as error:
            raise InputError(tr("Row {row}: {cause}", row=table.rows[error.index], cause=error)) from error
        if sar.max() <= 0:
            raise InputError(tr("No reading is above zero, so nothing was measured."))
    named = Path(table.cells[_SHELL.name][0].strip() if table.has(_SHELL) else "")
    return ScanFile(path, points_mm, sar, warnings, path.with_name(named.name) if named.suffix == ".stl" else None)


def patch_for(points_mm: Floats, shell: Path | None) -> Patch:
    return Patch.flat() if shell is None else patch_of_mesh(read_mesh(shell), points_mm)


def evaluate_scan(scan: ScanFile, shell: Path | None) -> Evaluation:
    with about_file(scan.path):
        found = evaluate(scan.points_mm, scan.sar, patch_for(scan.points_mm, shell or scan.shell))
        if rises_with_depth(found):
            raise InputError(tr("SAR rises with depth. Is the depth counted from the shell, into the liquid?"))
        return found


def area_map_of(scan: ScanFile, shell: Path | None) -> AreaMap | None:
    """In the coordinates of its own patch; None unless the scan has one depth only."""
    with about_file(scan.path):
        patch = patch_for(scan.points_mm, shell or scan.shell)
        feet_mm, depths_mm = patch.surface.foot(patch.frame.to_inner(scan.points_mm))
        if np.ptp(np.percentile(depths_mm, [2, 98])) > _ONE_DEPTH_MM:
            return None
        if len(scan.sar) < _FEWEST_AREA_POINTS or not 0 <= np.median(depths_mm) <= 10:
            raise InputError(tr("An area scan needs nine points or more, within 10 mm of the shell."))
        return AreaMap(feet_mm, scan.sar)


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


def import_scan(path: Path, sheet: str | None = None) -> Understood[ScanFile]:
    scan = read_scan(path, sheet)
    return Understood(scan, Account(path, warnings=scan.warnings))


def shell_warnings(scan: ScanFile, shell: Path | None, evaluation: Evaluation) -> list[str]:
    return []
