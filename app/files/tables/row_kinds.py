"""Signs by which a row shows itself to be data, a comment or a summary."""

import re

from app.files.columns import QUALIFIER
from app.files.numbers import is_figure, split_unit, tidy
from app.files.tables.cells import COMMENT_MARKS

# A row of data with another separator than the rest.
SEPARATED = re.compile(r"^[-+\d.eE]+([\s,;|]+[-+\d.eE]+){2}")
_NO_LETTERS = re.compile(r"\W*\d[\d\W]*")
_SPREADSHEET_ERROR = re.compile(r"#(DIV/0!|N/A|NAME\?|NULL!|NUM!|REF!|VALUE!)")
STATISTIC = re.compile(
    r"((grand |sub-? ?)?totals?|sum|count|average|avg|mean|median|max(imum)?|min(imum)?|peak|std\.? ?dev|stdev)\b"
    r"|(targets?|nominal|limits?|tolerance|deviation)\b|目標|基準|規格|偏差"
    r"|合計|小計|総計|平均|最大|最小|標準偏差|計$",
    re.IGNORECASE,
)


def is_number(cell: str) -> bool:
    """With a unit at most, and not a mass, as in "10 g"."""
    return is_figure(cell) and not QUALIFIER.search(cell.lower()) and len(cell.split()) <= 2


def stands_for_a_figure(cell: str) -> bool:
    """Also one that cannot be read: with odd signs round it, an error, or a formula."""
    return is_figure(cell) or bool(_NO_LETTERS.fullmatch(cell) or _SPREADSHEET_ERROR.fullmatch(cell)) or cell[:1] == "="


def is_one_number(cell: str) -> bool:
    """One number, with no separator left in it."""
    figure, unit = split_unit(tidy(cell))
    return is_figure(cell) and not figure.endswith(",") and not re.search(r"[\d,;|]", unit)


def is_comment(first: str, fills_a_row: bool) -> bool:
    """A spreadsheet's "#DIV/0!", or a name such as "#2 cable" before a full row, is data and must not vanish."""
    if _SPREADSHEET_ERROR.fullmatch(first) or (
        fills_a_row and re.match(r"[#%]\d* ?[^\W\d]", first) and first[1] != " "
    ):
        return False
    return first.startswith(COMMENT_MARKS)
