"""A budget's columns, and one of its rows as a component."""

import math
import re
import unicodedata

from app.files.account import runs_of, shortened
from app.files.columns import Column, squeeze
from app.files.numbers import is_figure, tidy, typed_number
from app.files.settings import SettingError, validated
from app.files.tables.cells import is_placeholder
from app.files.tables.layouts import PLAIN, SECOND_BEST
from app.files.tables.table import Table
from app.files.tables.workbooks import displayed
from compliance.facts.bench import BudgetRow
from resources.text import later, tr

_UNCERTAINTY = "uncertainty|uncert|unc|不確かさ"
_TOLERANCE = (
    f"tolerance|tol|value|{_UNCERTAINTY}|halfwidth|limits?|error|xi|許容差|許容値|公差|許容誤差|の?値|の?大きさ"
)
COMPONENT = Column(
    "component",
    later("Component"),
    f"(?:{_UNCERTAINTY}|error|input|influence)?の?(?:components?|sources?|name|description|quantity|contributor"
    f"|項目|成分|要因)(?:of(?:{_UNCERTAINTY}|error))?",
    words=r"component|source|description|item|parameter|contribution|factor|要因|項目",
    numeric=False,
)
STANDARD = Column(
    "standard_uncertainty",
    later("Standard uncertainty, as a check"),
    f"(?:standard|std|標準)(?:{_UNCERTAINTY}|u)|ui|uiy|uy|uxi?|ciui|u",
    {"%": 1.0},
    repeats=True,
)
DECIBELS = Column("tolerance_db", later("Tolerance"), f"(?:{_TOLERANCE})+db|db", repeats=True)
TOLERANCE = Column(
    "tolerance",
    later("Tolerance"),
    _TOLERANCE,
    {"%": 1.0, "db": math.nan},
    r"tolerance|許容差|(?<=expanded )unc\w*|(?<=拡張)不確かさ",
    repeats=True,
)
DISTRIBUTION = Column(
    "distribution",
    later("Distribution"),
    "(?:probability|probably|prob)?(?:distribution|distrib|distr|dist)(?:type)?|pdf|(?:確率)?分布(?:の?(?:形|型|種類))?",
    words="distribution|分布",
    numeric=False,
)
DIVISOR = Column(
    "divisor",
    later("Divisor"),
    "divisor|divider|div|divideby|dividedby|denominator|divisionfactor|除数|d",
    words="divis|divid|除数",
)
COVERAGE = Column(
    "coverage_factor", later("Divisor"), "coverage(?:factor)?|k(?:factor|value|i)?|包含係数", words="coverage|包含"
)
SENSITIVITY = Column(
    "sensitivity",
    later("Sensitivity"),
    "(?:sensitivity|sens)(?:coefficient|coeff?|factor)?|ci|c|weight(?:ing)?(?:factor)?|感度(?:係数)?|重み(?:係数)?",
    words=r"sens|coef|感度|(?<![a-z])ci(?![a-z])",
    repeats=True,
)
DEGREES = Column(
    "degrees_of_freedom",
    later("Degrees of freedom"),
    "degreesoffreedom|dof|df|[vν](?:i|eff)?|自由度",
    words=r"dof|freedom|[vν]_?eff|自由度",
)
# In the order in which they are tried on a header.
COLUMNS = (STANDARD, DECIBELS, TOLERANCE, DISTRIBUTION, DIVISOR, COVERAGE, SENSITIVITY, DEGREES, COMPONENT)
_COLUMN_OF = {"component": COMPONENT, "tolerance_percent": TOLERANCE, "divisor": DIVISOR, "degrees_of_freedom": DEGREES}
_DISTRIBUTIONS = {
    "normal": "normal|norm|nor|n|gaussian|gauss|正規|ガウス",
    "rectangular": "rectangular|rectangle|rect|rec|r|uniform|矩形|一様|方形",
    "triangular": "triangular|triangle|triang|tri|t|三角形?",
    "u-shaped": "ushaped?|u|arcsine|u字?[形型]?",
}
_COVERAGE_IN_WORDS = re.compile(r"k\s*=?\s*(\d(?:[.,]\d+)?)|(\d)\s*(?:σ|sigma)|(95)\s*%")
ONE_GRAM, _TEN_GRAMS = (re.compile(rf"(?<![\d.]){mass} ?g(rams?)?(?![a-z])") for mass in (1, 10))
_INFINITE = ("inf", "infinity", "infinite", "∞", "oo", "無限大", "無限")
_ROOT = re.compile(r"(\d*)\*?(?:√|sqrt|root|ルート)\(?([\d.,]+)\)?|()(\d+)\^\(?(?:0\.5|1/2)\)?")


def root_or_number(text: str) -> float | None:
    """As in "√3", "2√3", "sqrt(3)" or "k=2"."""
    text = tidy(text).lower().replace(" ", "").removeprefix("k=")
    if root := _ROOT.fullmatch(text):
        under = typed_number(root[2] or root[4])
        return under and int(root[1] or 1) * math.sqrt(under)
    return typed_number(text)


def distribution_in(text: str) -> tuple[str | None, float | None]:
    """With the divisor that a cell such as "Normal (k = 2)" states."""
    text = unicodedata.normalize("NFKC", text).lower()
    root = re.search(r"(?:√|sqrt)\s*\(?(\d+)", text)
    word = squeeze(_COVERAGE_IN_WORDS.sub("", text.replace(root[0], "") if root else text))
    name = next((k for k, v in _DISTRIBUTIONS.items() if re.fullmatch(f"({v})(distribution|dist|分布)?", word)), None)
    return name, math.sqrt(int(root[1])) if root else _coverage_in(text)


def _coverage_in(text: str) -> float | None:
    stated = _COVERAGE_IN_WORDS.search(unicodedata.normalize("NFKC", text).lower())
    return (1.96 if stated[3] else typed_number(stated[1] or stated[2])) if stated else None


def has_tolerance(table: Table, at: int) -> bool:
    return any(is_figure(table.text(column, at)) for column in (TOLERANCE, DECIBELS))


def has_divisor(table: Table, at: int) -> bool:
    stated = any(root_or_number(table.text(column, at)) for column in (DIVISOR, COVERAGE))
    return stated or distribution_in(table.text(DISTRIBUTION, at))[0] is not None


def is_heading(table: Table, at: int) -> bool:
    """Or a component that does not apply. One whose tolerance was merely forgotten is not."""
    tolerances = [table.text(column, at) for column in (TOLERANCE, DECIBELS)]
    if all(map(is_placeholder, tolerances)):
        return any(tolerances) or not (has_divisor(table, at) or is_figure(table.text(STANDARD, at)))
    return False


def usual_unit(table: Table) -> str:
    """Of tolerances that name none themselves."""
    return (table.has(TOLERANCE) and table.layout.matches[TOLERANCE].unit) or "%"


def conversions(table: Table) -> list[tuple[str, str]]:
    rows = [row for at, row in enumerate(table.rows) if _tolerance(table, at)[1] == "db"]
    return [(tr("In dB"), tr("rows {rows}, turned into per cent as power ratios", rows=runs_of(rows)))] * bool(rows)


def row_of(table: Table, at: int) -> BudgetRow:
    value, unit = _tolerance(table, at)
    distribution, stated = distribution_in(table.text(DISTRIBUTION, at))
    given = [column for column in (DIVISOR, COVERAGE) if not is_placeholder(table.text(column, at))]
    divisor = _factor(table, given[0], at) if given else stated or _coverage_remarked(table, at, distribution)
    if divisor is None and table.has(TOLERANCE):
        # Under "(1σ)" all are standard deviations already; "(k = 2)" can be said only of the normal ones.
        headed = _coverage_in(table.layout.matches[TOLERANCE].header)
        divisor = headed if headed == 1 or distribution == "normal" else None
    if divisor is None and not any(map(table.has, (DISTRIBUTION, DIVISOR, COVERAGE))):
        divisor = 1.0
    if divisor is None and table.has(TOLERANCE) and re.search("expanded|拡張", table.layout.matches[TOLERANCE].tag):
        raise table.complaint(TOLERANCE, at, tr("an expanded uncertainty needs its coverage factor, in a column “k”"))
    if given == [COVERAGE] and divisor == 1 and distribution not in (None, "normal"):
        # A coverage factor of 1 says that no interval was widened, not that a half-width is a standard deviation.
        raise table.complaint(
            COVERAGE, at, tr("1 is not this distribution's divisor. Leave the cell empty, or head the column “Divisor”")
        )
    if distribution is None and (not is_placeholder(table.text(DISTRIBUTION, at)) or divisor is None) and value:
        cause = tr("“{cell}” is not normal, rectangular, triangular or U-shaped", cell=table.text(DISTRIBUTION, at))
        raise table.complaint(DISTRIBUTION, at, cause)
    degrees = unicodedata.normalize("NFKC", table.text(DEGREES, at)).lower().strip("+.")
    weighted = table.has(SENSITIVITY) and (value or not is_placeholder(table.text(SENSITIVITY, at)))
    values = {
        "component": " ".join(table.text(COMPONENT, at).split()),
        "tolerance_percent": 100 * (10 ** (min(abs(value), 100) / 10) - 1) if unit == "db" else value,
        "distribution": distribution or "normal",
        "divisor": divisor,
        "sensitivity": _factor(table, SENSITIVITY, at) if weighted else 1,
        "degrees_of_freedom": None if is_placeholder(degrees) or degrees in _INFINITE else table.number(DEGREES, at),
    }
    try:
        return validated(BudgetRow, values)
    except SettingError as error:
        raise table.complaint(_COLUMN_OF[str(error.place[0])], at, error.cause) from error


def _coverage_remarked(table: Table, at: int, distribution: str | None) -> float | None:
    """As in "Probe calibration (k = 2)", or in a column of notes or of confidence levels."""
    texts = [table.text(COMPONENT, at), *(table.lines[at][place] for place in table.unused)]
    found = (re.search(r"\bk\s*=\s*(\d(?:\.\d+)?)\b", unicodedata.normalize("NFKC", text)) for text in texts)
    levels = (
        table.lines[at][place] for place, header in table.unused.items() if re.search("(?i)confidence|信頼", header)
    )
    remarked = [
        *(float(each[1]) for each in found if each),
        *(1.96 for each in levels if displayed(each).startswith("95")),
    ]
    return remarked[0] if remarked and distribution == "normal" else None


def _tolerance(table: Table, at: int) -> tuple[float, str]:
    """Where it is given both ways, in per cent."""
    in_decibels = table.has(DECIBELS) and (not table.has(TOLERANCE) or is_placeholder(table.text(TOLERANCE, at)))
    column = DECIBELS if in_decibels else TOLERANCE
    value, unit = table.figure(column, at)
    in_name = re.search(r"[(\[]\s*±?\s*dB\s*[)\]]", table.text(COMPONENT, at)) and not table.layout.matches[column].unit
    unit = unit or ("db" if in_decibels or in_name else usual_unit(table))
    if unit not in TOLERANCE.units:
        raise table.complaint(column, at, tr("a tolerance must be in % or dB, not “{unit}”", unit=unit))
    return value, unit


def _factor(table: Table, column: Column, at: int) -> float:
    text = table.text(column, at)
    if not is_figure(text) or re.search(r"[√^]|sqrt", text):
        if (value := root_or_number(text)) is not None:
            return value
    elif column is SENSITIVITY and text.endswith("%"):
        return table.figure(column, at)[0] / 100
    return table.number(column, at)


def doubt_of_mass(text: str) -> int:
    text = unicodedata.normalize("NFKC", text).lower()
    return SECOND_BEST if ONE_GRAM.search(text) and not _TEN_GRAMS.search(text) else PLAIN


def place_of(table: Table, at: int) -> dict[str, object]:
    return {"row": table.rows[at], "text": shortened(name_of(table, at), 40)}


def name_of(table: Table, at: int) -> str:
    """A total's may stand in any column."""
    words = (cell for cell in table.lines[at] if cell.strip() and not is_figure(cell))
    return table.text(COMPONENT, at) or next(words, "")
