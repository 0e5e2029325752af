"""Scan files: tables of positions and local SAR."""

import re
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from app.files.account import Account, Understood, runs_of
from app.files.columns import LENGTH_UNITS, SAR_UNITS, Column, squeeze
from app.files.meshes import import_mesh, read_mesh
from app.files.numbers import is_figure
from app.files.scan_cuts import continues, scan_cuts
from app.files.scan_shells import SHELL, shell_named, unfollowed_shell
from app.files.tables.blocks import Break, Grammar
from app.files.tables.cells import is_rule
from app.files.tables.choosing import TableKind, answering, interpreted, labelling_column, tables_of, the_one
from app.files.tables.layouts import NO_READING, PLAIN, SECOND_BEST, Columns
from app.files.tables.table import Table
from app.files.text import about_file
from compliance.basics.arrays import Floats, length
from compliance.basics.errors import InputError
from compliance.dosimetry.area_map import AreaMap
from compliance.dosimetry.evaluation import Evaluation, ReadingError, check_readings, evaluate
from compliance.dosimetry.scan_warnings import rises_with_depth
from compliance.geometry.facets import rounded_off
from compliance.geometry.mesh import patch_of_mesh
from compliance.geometry.surface import Patch
from resources.text import tr

_PLACE = "position|pos|coordinate|coord|axis|座標|位置|軸"
_AXES = tuple(
    Column(axis, axis, f"(?:{_PLACE})?{axis}(?:{_PLACE})?{others}", LENGTH_UNITS)
    for axis, others in (("x", ""), ("y", ""), ("z", "|depth|深さ"))
)
_SAR = Column(
    "sar",
    "SAR",
    "(?:local|point|局所)?(?:sar|比吸収率)(?:local|point|value|total|値)?",
    SAR_UNITS,
    words=r"(?<![a-z])sar(?=.*[wW]\s*(/|per|_))",
    repeats=True,
)
_NOT_LOCAL = re.compile(
    r"(?<![\d.])10? ?g|(?<![a-z])(averaged?|avg|limits?|err(or)?|unc\w*|std|dev\w*|diff\w*|drift|noise|norm\w*"
    r"|peak|max|targets?|ref\w*)(?![a-z])|平均|偏差|基準|目標|誤差"
)
_AREA = re.compile(r"(?<![a-z])(area|coarse|surface)(?![a-z])|エリア|粗", re.IGNORECASE)
_REFERENCE_POINT = re.compile(
    r"(power[ _]?)?(ref|reference|drift|基準点|参照点|ドリフト)([\W_\d].*|測定)?", re.IGNORECASE
)
_SCAN_HEADER = re.compile(
    "(scan|test|measurement|position|side|condition|band|mode|channel|frequency|freq|shell)(name|no|id|type|mhz)?"
    "|測定(番号|名)?|走査|条件|バンド|周波数(mhz)?"
)
# An area scan keeps its distance from a curved shell to about this.
_ONE_DEPTH_MM = 1.5
_FEWEST_AREA_POINTS = 9
# A scan is at least a cube wide, so in millimetres it cannot span less than this.
_NARROWEST_MM = 15.0
# A point with no reading, so near to the highest, could itself have been the highest.
_NEAR_THE_PEAK_MM = 12.0
_NOTABLE_SHARE = 0.01


@dataclass(frozen=True, eq=False)
class ScanFile:
    path: Path
    points_mm: Floats
    sar: Floats
    shell: Path | None
    account: Account

    @property
    def warnings(self) -> tuple[str, ...]:
        """What had to be assumed."""
        return tuple(self.account.warnings)


def _cuts(table: Table, breaks: dict[int, Break]) -> list[int]:
    return scan_cuts(np.column_stack([table.numbers_if_any(axis) for axis in _AXES]), breaks)


def _labels(table: Table) -> int | None:
    def named(header: str, values: set[str]) -> bool:
        return bool(_SCAN_HEADER.fullmatch(squeeze(header))) and len(values) * _FEWEST_AREA_POINTS <= len(table.rows)

    if table.has(SHELL) and len({cell.strip() for cell in table.cells(SHELL) if not is_figure(cell)} - {""}) > 1:
        return table.layout.matches[SHELL].place
    return labelling_column(table, list(zip(*map(table.cells, _AXES), strict=True)), named) if table.spare else None


def _without_reference_points(table: Table) -> Table:
    """The few readings that a column marks as taken for the drift are no part of the scan."""
    for place in table.spare:
        cells = table.cells_at(place)
        marks = {cell for cell in set(cells) if _REFERENCE_POINT.fullmatch(cell)}
        marked = [at for at, cell in enumerate(cells) if cell in marks] if marks else []
        if 0 < len(marked) < _FEWEST_AREA_POINTS:
            return table.without(marked)
    return table


_COLUMNS = Columns(
    (*_AXES, _SAR, SHELL),
    tuple((column,) for column in (*_AXES, _SAR)),
    lambda column, tag: NO_READING if column is _SAR and _NOT_LOCAL.search(tag) else PLAIN,
)
_KIND = TableKind(
    Grammar(_COLUMNS),
    _cuts,
    _labels,
    lambda title: SECOND_BEST if _AREA.search(title) and "zoom" not in title.lower() else PLAIN,
    prepared=_without_reference_points,
)


def import_scan(path: Path, sheet: str | None = None) -> Understood[ScanFile]:
    """Of an area scan and a zoom scan, the zoom scan is the one meant."""
    return interpreted(the_one(tables_of(path, _KIND, sheet), _KIND, sheet), _understood)


def read_scan(path: Path, sheet: str | None = None) -> ScanFile:
    return import_scan(path, sheet).value


def read_with_area_scan(path: Path, sheet: str | None = None) -> list[ScanFile]:
    """The scan that is meant, and the one that is headed as an area scan beside it, if there is just one."""
    tables = answering(tables_of(path, _KIND, sheet), sheet)
    first = the_one(tables, _KIND, sheet)
    visible = (table for table in tables if table.block.sheet.hidden <= first.block.sheet.hidden)
    areas = [t for t in visible if t is not first and any(map(_KIND.doubt, (t.name, t.start.title)))]
    return [interpreted(table, _understood).value for table in (first, *areas * (len(areas) == 1))]


def _understood(whole: Table) -> Understood[ScanFile]:
    own = range(whole.rows[0] + 1, whole.rows[-1] + 1)
    for gap in whole.block.breaks.values():
        if gap.text_row and gap.text_row in own and not continues(gap.title) and not whole.label:
            raise InputError(
                tr("Row {row}: text interrupts the table. Remove it, or start it with #.", row=gap.text_row)
            )
    unread = np.flatnonzero(np.isnan(whole.numbers_if_any(_SAR))).tolist()
    dashes = [at for at in unread if (cell := whole.text(_SAR, at)) and is_rule([cell])]
    table = whole.without(dashes)
    table.require_sound()
    points_mm, sar = np.column_stack([table.numbers(axis) for axis in _AXES]), table.numbers(_SAR)
    warnings = _assumed_units(table, points_mm)
    try:
        check_readings(points_mm, sar)
    except ReadingError as error:
        raise InputError(tr("Row {row}: {cause}", row=table.rows[error.index], cause=error)) from error
    if sar.max() <= 0:
        raise InputError(tr("No reading is above zero, so nothing was measured."))
    for at in dashes:
        if length(np.array([whole.number(axis, at) for axis in _AXES]) - points_mm[sar.argmax()]) < _NEAR_THE_PEAK_MM:
            raise whole.complaint(_SAR, at, tr("there is no reading, and the point lies next to the highest"))
    if dashes:
        warnings.append(tr("These rows have no reading, and were left out: {rows}.", rows=runs_of(table.dropped)))
    shell = shell_named(table)
    warnings += [] if shell else unfollowed_shell(table)
    units = {axis: table.unit_of(axis) or "mm" for axis in _AXES} | {_SAR: table.unit_of(_SAR) or "wkg"}
    account = table.account(warnings, [(tr("Shell"), shell.name)] if shell else [], units)
    return Understood(ScanFile(table.path, points_mm, sar, shell, account), account)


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


def shell_warnings(scan: ScanFile, shell: Path | None, evaluation: Evaluation) -> list[str]:
    """What coarse facets do to the value: it is found again on the curve through their corners."""
    mesh = shell or scan.shell
    smooth_mm = rounded_off(read_mesh(mesh), scan.points_mm) if mesh else None
    if not mesh or smooth_mm is None:
        return []
    value = evaluation.cube_10g.sar_w_per_kg
    try:
        smooth = evaluate(scan.points_mm, scan.sar, patch_of_mesh(smooth_mm, scan.points_mm)).cube_10g.sar_w_per_kg
    except InputError:
        return list(import_mesh(mesh).account.warnings)
    warning = tr(
        "The mesh's facets are too coarse: the 10 g value reads {share:+.1%} against a smooth shell through their "
        "corners, which gives {smooth:.4f} W/kg. Export the mesh with facets of 3 mm.",
        share=value / smooth - 1,
        smooth=smooth,
    )
    return [warning] if abs(value / smooth - 1) > _NOTABLE_SHARE else []


def _assumed_units(table: Table, points_mm: Floats) -> list[str]:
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
    return [*warnings, *([] if table.unit_of(_SAR) else [tr("The SAR column names no unit, and was read as W/kg.")])]
