"""Uncertainty budgets as tables: finding the budget, its components, and the totals that it states."""

import math
import re
import unicodedata
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from pathlib import Path

from app.files import budget_checks as checks
from app.files import budget_rows as cells
from app.files.account import Understood
from app.files.budget_rows import (
    COMPONENT,
    DECIBELS,
    DISTRIBUTION,
    DIVISOR,
    ONE_GRAM,
    STANDARD,
    TOLERANCE,
    doubt_of_mass,
    name_of,
    place_of,
)
from app.files.columns import Column, Match, match_columns, squeeze
from app.files.numbers import is_figure, split_unit, tidy, typed_number
from app.files.tables.blocks import Break, Grammar
from app.files.tables.choosing import (
    TableKind,
    doubt_of,
    interpreted,
    is_next_page,
    labelling_column,
    tables_of,
    the_one,
)
from app.files.tables.layouts import NO_READING, Columns
from app.files.tables.table import Table
from app.files.tables.workbooks import displayed
from compliance.basics.errors import InputError
from compliance.facts.bench import BudgetRow
from compliance.rules.uncertainty import standard_percent
from resources.text import tr

_UNCERTAINTY = "(?:standard|std|measurement|sar)*(?:uncertainty|uncert|unc)"
# Over a squeezed name. A component's may also begin with "combined" or "total".
_TOTALS = {
    "expanded": re.compile(
        f"(?:total|overall)?(?:expanded|extended|exp(?=unc))(?:{_UNCERTAINTY}|$|k\\d).*|.*拡張.*不確かさ.*"
        "|u(?:95|k\\d.*|e|exp)"
    ),
    "combined": re.compile(
        f"(?:total|overall)?(?:combined|comb|total|overall)(?:{_UNCERTAINTY}.*|rss|uc|)|(?:grand|sub)total.*|.*subtotal"
        "|.*rss|rootsum.*|sum|uc|.*[合総][成合].*不確かさ.*|二乗和平方根|[合小総]?計|.*小計"
    ),
    "other": re.compile("coveragefactor.*|k\\d?|effectivedeg.*|[vν]eff|sumofsquares|包含係数.*|有効自由度.*"),
}
_MAYBE_TOTAL = re.compile("(combined|total|sum|合計|合成).*|.*(total|合計)")
# Names that make a row a total only if its figure is one.
_SUM_WORDS = re.compile(
    f"{_UNCERTAINTY}|results?|u(?:δ?sar)?|.*(?:confidence|信頼).*|.*(?:計|合成|全体|結果)|(?:標準|測定)?不確かさ|measurementsystem|測定系"
)
_OTHER_BUDGET = re.compile(
    r"budget|バジェット|system (performance )?(check|validation|verification)(?! source)|システム(チェック|検証|評価)",
    re.I,
)
_SECTION = re.compile(
    r"system|related|parameters|set-?up|errors|corrections?|type [ab]|系|関連|関係|装置", re.IGNORECASE
)


def _doubt_of_column(column: Column, tag: str) -> int:
    if column is TOLERANCE and re.search(r"standard|std|combined|標準|合成", tag):
        return NO_READING
    return doubt_of_mass(tag)


def _cuts(table: Table, breaks: dict[int, Break]) -> list[int]:
    """The sections of one budget may each have a header. Another budget names the same components again."""
    names = [squeeze(table.text(COMPONENT, at)) for at in range(len(table.rows))]
    totals = [_total_kind(table, at) for at in range(len(names))]
    after_totals = [at + 1 for at, (kind, following) in enumerate(pairwise(totals)) if kind and not following]
    again = [at for at in range(2, len(names) - 1) if names[at : at + 2] == names[:2]]
    cuts: list[int] = []
    seen: set[str] = set()
    for low, high in pairwise([0, *sorted({*breaks, *after_totals, *again}), len(names)]):
        own = {names[at] for at in range(low, high) if not totals[at] and cells.has_tolerance(table, at)}
        gap = breaks.get(low, Break(0))
        concluded = low and gap.header_row and "expanded" in totals[max(cuts, default=0) : low]
        other_mass = gap.title and doubt_of_mass(gap.title) != doubt_of_mass(table.start.title) and gap.header_row
        shared = len(own & seen)
        repeated = 2 * shared >= min(len(own), len(seen)) and (shared > 1 or gap.header_row)
        other_use = low and _OTHER_BUDGET.search(gap.title) and (gap.header_row or totals[low - 1])
        if own and seen and (repeated or concluded or other_mass or (other_use and not is_next_page(gap.title))):
            cuts.append(low)
            seen = set()
        seen |= own
    return cuts


def _labels(table: Table) -> int | None:
    """A column that says for which mass, or band, each row is."""
    for place in table.unused:
        if {squeeze(line[place]) for line in table.lines} == {"1g", "10g"}:
            return place
    names = [squeeze(cell) for cell in table.cells(COMPONENT)]
    return labelling_column(table, [name or at for at, name in enumerate(names)], lambda *_: False)


def _past_signs(table: Table) -> Table:
    """Reports give the ±, the figure and the % a cell each, under one header."""
    match = table.layout.matches.get(TOLERANCE)
    if not match or set(table.cells_at(match.place)) - {""} not in ({"±"}, {"+/-"}):
        return table
    if any(map(str, table.block.headings[match.place + 1 : match.place + 2])) or match.place + 1 >= min(
        map(len, table.lines)
    ):
        return table
    matches = table.layout.matches | {TOLERANCE: replace(match, place=match.place + 1)}
    return replace(table, layout=replace(table.layout, matches=matches))


_DIVIDING = (DISTRIBUTION, DIVISOR, cells.COVERAGE)
_NEEDED = ((COMPONENT,), (TOLERANCE, DECIBELS, STANDARD), (*_DIVIDING, STANDARD))
_COLUMNS = Columns(cells.COLUMNS, _NEEDED, _doubt_of_column, rivals=False, aids=(STANDARD,))
_KIND = TableKind(Grammar(_COLUMNS, worded=True), _cuts, _labels, doubt_of_mass, prepared=_past_signs)


def import_budget(path: Path, sheet: str | None = None) -> Understood[tuple[BudgetRow, ...]]:
    return interpreted(the_one(tables_of(path, _KIND, sheet), _KIND, sheet), _understood)


def _understood(whole: Table) -> Understood[tuple[BudgetRow, ...]]:
    whole, warnings = _with_names_found(_with_divisor_found(_with_tolerances(whole))), []
    found: dict[int, BudgetRow] = {}
    totals: list[tuple[int, str]] = []
    names = [unicodedata.normalize("NFKC", whole.text(COMPONENT, at)).lower() for at in range(len(whole.rows))]
    for at, name in enumerate(names):
        beneath_the_budget = any(kind == "expanded" for _, kind in totals) and not cells.has_divisor(whole, at)
        for_one_gram = doubt_of_mass(name) and squeeze(ONE_GRAM.sub("10g", name)) in map(squeeze, names)
        if kind := _total_kind(whole, at) or _sums_rows_above(whole, at, list(found.values())):
            totals += [] if doubt_of_mass(name) else [(at, kind)]
        elif cells.is_heading(whole, at) or for_one_gram or beneath_the_budget:
            weighted = is_figure(whole.text(cells.SENSITIVITY, at)) and not beneath_the_budget
            if (cells.has_divisor(whole, at) or weighted) and not for_one_gram:
                warnings.append(tr("Row {row}, “{text}”, has no tolerance, and is not counted.", **place_of(whole, at)))
        else:
            found[at] = cells.row_of(whole, at)
    table = whole.without([at for at in range(len(names)) if at not in found])
    table.require_sound()
    rows = tuple(found.values())
    warnings += [*checks.check_scale(table, rows), *checks.check_rows(table, rows), *checks.unread_factors(table)]
    warnings += [*checks.unnamed_totals(table, rows), *checks.unread_remarks(table)]
    details = cells.conversions(table)
    agreeing, differing = checks.check_totals(whole, found, totals)
    details, warnings = details + [(tr("Stated total"), text) for text in agreeing], warnings + differing
    tags = [match.tag for column, match in table.layout.matches.items() if column is not STANDARD]
    if any(map(doubt_of_mass, tags)) or (doubt_of(table, _KIND) and not table.block.sheet.hidden):
        warnings.append(tr("These figures are headed 1 g, and the notice's limits are for 10 g."))
    table.block.doubtful -= {
        row for row, text in table.block.left_out.items() if _SECTION.search(text) and text[0].isalpha()
    }
    return Understood(rows, table.account(warnings, details, {TOLERANCE: cells.usual_unit(table)}))


def _total_kind(table: Table, at: int) -> str | None:
    name = name_of(table, at)
    names = squeeze(name), squeeze(re.sub(r"[(\[（].*|\b10? ?g\b|%", "", name))
    return next((kind for kind, pattern in _TOTALS.items() if any(map(pattern.fullmatch, names))), None)


def _sums_rows_above(table: Table, at: int, above: Sequence[BudgetRow]) -> str | None:
    """ "Total, probe" is a total if it has no distribution, or is the sum of some rows just above it."""
    name = squeeze(name_of(table, at))
    if not (likely := _MAYBE_TOTAL.fullmatch(name)) and not _SUM_WORDS.fullmatch(name):
        return None
    sums = [math.hypot(*map(standard_percent, above[start:])) for start in range(len(above) - 1)]
    stated = typed_number(split_unit(tidy(table.text(TOLERANCE, at)))[0])
    is_sum = stated and any(abs(stated - each) < checks.ROUNDING_PERCENT for each in sums)
    rectangular = cells.distribution_in(table.text(DISTRIBUTION, at))[0] not in (None, "normal")
    if not likely:
        # A component's figure may equal some run of rows by chance, but hardly all of them.
        whole = sums[0] if len(sums) > 1 and not rectangular else math.nan
        fits = (
            kind
            for kind, k in (("combined", 1), ("expanded", 2))
            if abs((stated or 0) - k * whole) < k * checks.ROUNDING_PERCENT
        )
        return next(fits, None)
    return "combined" if not cells.has_divisor(table, at) or (is_sum and not rectangular) else None


def _with_tolerances(table: Table) -> Table:
    """A budget may list only standard uncertainties. With sensitivities, it is not clear whether they are in those."""
    matches, tolerances = table.layout.matches, table.has(TOLERANCE) or table.has(DECIBELS)
    lacking = DISTRIBUTION if tolerances else TOLERANCE
    if tolerances and any(map(table.has, _DIVIDING)):
        return table
    if tolerances or table.has(cells.SENSITIVITY):
        raise InputError(
            tr("Row {row}: the header has no column for {names}.", row=table.header_row, names=lacking.name)
        )
    kept = {TOLERANCE if column is STANDARD else column: m for column, m in matches.items() if column not in _DIVIDING}
    return replace(table, layout=replace(table.layout, matches=kept))


def _with_names_found(table: Table) -> Table:
    """Of "Component" and "Description", one may hold only clauses, or the names of sections."""

    def names_in(match: Match) -> int:
        return len({line[match.place] for line in table.lines if re.search(r"[^\W\d]{2}", line[match.place])})

    own = table.layout.matches[COMPONENT]
    others = match_columns(table.block.headings, cells.COLUMNS)[COMPONENT] if len(table.block.layouts) == 1 else []
    best = max([*others, own], key=names_in)
    return replace(table, layout=replace(table.layout, matches=table.layout.matches | {COMPONENT: best}))


def _with_divisor_found(table: Table) -> Table:
    """Under whatever header: a column that holds √3 beside each rectangular row can be nothing else."""
    if table.has(DIVISOR) or table.has(cells.COVERAGE) or not table.has(DISTRIBUTION):
        return table
    rectangular = [
        line
        for at, line in enumerate(table.lines)
        if cells.distribution_in(table.text(DISTRIBUTION, at))[0] == "rectangular"
    ]
    for place, header in table.unused.items():
        values = [cells.root_or_number(displayed(line[place])) for line in rectangular]
        if values and all(value and abs(value - math.sqrt(3)) < 0.035 for value in values):
            layout = replace(table.layout, matches=table.layout.matches | {DIVISOR: Match(place, header)})
            return replace(table, layout=layout)
    return table
