"""Uncertainty budgets as tables."""

import math
import re
import unicodedata
from collections.abc import Callable
from pathlib import Path

from app.files.account import Account, Understood
from app.files.columns import PERCENT_UNITS, Column, squeeze
from app.files.numbers import tidy
from app.files.settings import SettingError, validated
from app.files.table import Table, read_table
from app.files.text import about_file
from compliance.facts.bench import BudgetRow
from resources.text import tr

_COMPONENT = Column(
    "component",
    ("source", "name", "description", "uncertaintycomponent", "項目", "成分", "要因", "不確かさ要因", "不確かさの要因"),
)
_TOLERANCE = Column("tolerance", ("tol", "value", "uncertainty", "許容差", "許容値", "公差", "許容誤差"), PERCENT_UNITS)
_DISTRIBUTION = Column("distribution", ("dist", "probdist", "probabilitydistribution", "分布", "確率分布"))
_DIVISOR = Column("divisor", ("div", "除数"), required=False, keywords=("divisor", "除数"))
_SENSITIVITY = Column("sensitivity", ("ci", "c", "ci10g"), required=False, keywords=("sens", "coef", "感度"))
_DEGREES = Column(
    "degrees_of_freedom",
    ("df", "vi", "νi", "v", "ν"),
    required=False,
    keywords=("dof", "freedom", "veff", "νeff", "自由度"),
)
_COLUMN_OF = {
    "component": _COMPONENT,
    "tolerance_percent": _TOLERANCE,
    "divisor": _DIVISOR,
    "degrees_of_freedom": _DEGREES,
}
_DISTRIBUTIONS = {
    "normal": ("normal", "n", "norm", "gaussian", "正規", "正規分布"),
    "rectangular": ("rectangular", "r", "rect", "uniform", "矩形", "矩形分布", "一様", "一様分布"),
    "triangular": ("triangular", "t", "tri", "三角", "三角分布"),
    "u-shaped": ("ushaped", "u", "ushape", "arcsine", "u字", "u字形", "u字分布", "u字形分布"),
}
_INFINITE = ("", "inf", "infinity", "infinite", "∞", "無限大")
_ROOT = re.compile(r"(?:√|sqrt)\(?(\d+)\)?")


def read_budget(path: Path, warn: Callable[[str], object] = lambda _: None) -> tuple[BudgetRow, ...]:
    """`warn` hears of each row that could be a component, but was taken as a remark."""
    with about_file(path):
        table = read_table(path, (_COMPONENT, _TOLERANCE, _DISTRIBUTION, _DIVISOR, _SENSITIVITY, _DEGREES))
        rows = tuple(_row(table, index) for index in range(len(table.rows)))
        if table.unit_of(_TOLERANCE) is None and 0 < max(row.tolerance_percent for row in rows) < 1:
            cause = tr("the tolerances could be fractions. Give them in per cent, under the header tolerance_percent")
            raise table.complaint(_TOLERANCE, 0, cause)
    for number, text in table.remarks.items():
        warn(f"{path}: " + tr("Row {row}, “{text}”, was taken as a remark, and is not counted.", row=number, text=text))
    return rows


def _row(table: Table, index: int) -> BudgetRow:
    def text(column: Column) -> str:
        return table.cells[column.name][index].strip() if table.has(column) else ""

    root = _ROOT.fullmatch(tidy(text(_DIVISOR)).lower().replace(" ", ""))
    divisor = math.sqrt(int(root[1])) if root else table.number(_DIVISOR, index) if text(_DIVISOR) else None
    distribution = next((name for name, words in _DISTRIBUTIONS.items() if squeeze(text(_DISTRIBUTION)) in words), None)
    if distribution is None and (text(_DISTRIBUTION) or divisor is None):
        cause = tr("“{cell}” is not normal, rectangular, triangular or U-shaped", cell=text(_DISTRIBUTION))
        raise table.complaint(_DISTRIBUTION, index, cause)
    infinite = unicodedata.normalize("NFKC", text(_DEGREES)).lower().lstrip("+") in _INFINITE
    values = {
        "component": text(_COMPONENT),
        "tolerance_percent": table.number(_TOLERANCE, index),
        "distribution": distribution or "normal",
        "divisor": divisor,
        "sensitivity": table.number(_SENSITIVITY, index) if table.has(_SENSITIVITY) else 1,
        "degrees_of_freedom": None if infinite else table.number(_DEGREES, index),
    }
    try:
        return validated(BudgetRow, values)
    except SettingError as error:
        raise table.complaint(_COLUMN_OF[str(error.place[0])], index, error.cause) from error


def import_budget(path: Path, sheet: str | None = None) -> Understood[tuple[BudgetRow, ...]]:
    warnings: list[str] = []
    return Understood(read_budget(path, warnings.append), Account(path, warnings=warnings))
