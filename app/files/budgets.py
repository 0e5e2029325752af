"""Uncertainty budgets as tables: finding the budget, its components, and the totals that it states."""

import math
import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from pathlib import Path

from app.files import budget_rows as cells
from app.files.account import Understood, shortened
from app.files.blocks import Break, Grammar
from app.files.budget_rows import COMPONENT, DECIBELS, DISTRIBUTION, DIVISOR, SENSITIVITY, STANDARD, TOLERANCE
from app.files.cells import is_placeholder
from app.files.choosing import TableKind, doubt_of, interpreted, tables_of, the_one
from app.files.columns import Column, Match, squeeze
from app.files.layouts import NO_READING, PLAIN, SECOND_BEST, Columns
from app.files.numbers import is_figure, split_unit, tidy, typed_number
from app.files.table import Table
from app.files.workbooks import displayed
from compliance.facts.bench import BudgetRow
from compliance.rules.uncertainty import combine, standard_percent
from resources.text import tr

_ONE_GRAM, _TEN_GRAMS = (re.compile(rf"(?<![\d.]){mass} ?g(rams?)?(?![a-z])") for mass in (1, 10))
_UNCERTAINTY = "(?:standard|std|measurement|sar)*(?:uncertainty|uncert|unc)"
# Over a squeezed name. A component's may also begin with "combined" or "total".
_TOTALS = {
    "expanded": re.compile(
        f"(?:total|overall)?(?:expanded|extended)(?:{_UNCERTAINTY}|$|k\\d).*|.*拡張.*不確かさ.*|u95"
    ),
    "combined": re.compile(
        f"(?:total|overall)?(?:combined|total|overall)(?:{_UNCERTAINTY}.*|rss|uc|)|(?:grand|sub)total.*|.*subtotal"
        "|rss|rootsum.*|sum|uc|.*合成.*不確かさ.*|[合小総]?計|.*小計"
    ),
    "other": re.compile("coveragefactor.*|k\\d?|effectivedeg.*|[vν]eff|sumofsquares|包含係数.*|有効自由度.*"),
}
_MAYBE_TOTAL = re.compile("(combined|total|sum|合計|合成).*|.*(total|合計)")
_SECTION = re.compile(
    r"system|related|parameters|set-?up|errors|corrections?|type [ab]|系|関連|関係|装置", re.IGNORECASE
)
_NOT_A_FACTOR = re.compile("no|n|item|index|id|row|ref.*|sec.*|clause|.*(?:iec|ieee|番号|項番|箇条|節).*|")
# Totals are rounded, and so are the rows that they were added from.
_ROUNDING_SHARE, _ROUNDING_PERCENT = 0.01, 0.06


def _doubt_of_mass(text: str) -> int:
    text = unicodedata.normalize("NFKC", text).lower()
    return SECOND_BEST if _ONE_GRAM.search(text) and not _TEN_GRAMS.search(text) else PLAIN


def _doubt_of_column(column: Column, tag: str) -> int:
    if column is TOLERANCE and re.search(r"standard|std|expanded|combined|標準|拡張|合成", tag):
        return NO_READING
    return _doubt_of_mass(tag)


def _cuts(table: Table, breaks: dict[int, Break]) -> list[int]:
    """The sections of one budget may each have a header. Another budget names the same components again."""
    names = [squeeze(table.text(COMPONENT, at)) for at in range(len(table.rows))]
    totals = [_total_kind(table, at) for at in range(len(names))]
    after_totals = [at + 1 for at, (kind, following) in enumerate(pairwise(totals)) if kind and not following]
    cuts, seen = [], set[str]()
    for low, high in pairwise([0, *sorted({*breaks, *after_totals}), len(names)]):
        own = {names[at] for at in range(low, high) if not totals[at] and cells.has_tolerance(table, at)}
        gap = breaks.get(low, Break(0))
        concluded = low and gap.header_row and "expanded" in totals[max(cuts, default=0) : low]
        other_mass = gap.title and _doubt_of_mass(gap.title) != _doubt_of_mass(table.start.title) and gap.header_row
        if own and seen and (2 * len(own & seen) >= len(own) or concluded or other_mass):
            cuts.append(low)
            seen = set()
        seen |= own
    return cuts


def _labels(table: Table) -> int | None:
    """A column that says for which mass each row is."""
    for place in table.unused:
        if {squeeze(line[place]) for line in table.lines} == {"1g", "10g"}:
            return place
    return None


_COLUMNS = Columns(
    cells.COLUMNS, ((COMPONENT,), (TOLERANCE, DECIBELS), (DISTRIBUTION, DIVISOR, cells.COVERAGE)), _doubt_of_column
)
_KIND = TableKind(Grammar(_COLUMNS, worded=True), _cuts, _labels, _doubt_of_mass)


def import_budget(path: Path, sheet: str | None = None) -> Understood[tuple[BudgetRow, ...]]:
    return interpreted(the_one(tables_of(path, _KIND, sheet), _KIND, sheet), _understood)


def _understood(whole: Table) -> Understood[tuple[BudgetRow, ...]]:
    whole, warnings = _with_divisor_found(whole), []
    found: dict[int, BudgetRow] = {}
    totals: list[tuple[int, str]] = []
    names = [unicodedata.normalize("NFKC", whole.text(COMPONENT, at)).lower() for at in range(len(whole.rows))]
    for at, name in enumerate(names):
        beneath_the_budget = any(kind == "expanded" for _, kind in totals) and not cells.has_divisor(whole, at)
        for_one_gram = _doubt_of_mass(name) and squeeze(_ONE_GRAM.sub("10g", name)) in map(squeeze, names)
        if kind := _total_kind(whole, at) or _sums_rows_above(whole, at, list(found.values())):
            totals += [] if _doubt_of_mass(name) else [(at, kind)]
        elif cells.is_heading(whole, at) or for_one_gram or beneath_the_budget:
            if cells.has_divisor(whole, at) and not for_one_gram:
                warnings.append(tr("Row {row}, “{text}”, has no tolerance, and is not counted.", **_place(whole, at)))
        else:
            found[at] = cells.row_of(whole, at)
    table = whole.without([at for at in range(len(names)) if at not in found])
    table.require_sound()
    rows = tuple(found.values())
    warnings += [*_check_scale(table, rows), *_check_rows(table, rows), *_unread_factors(table)]
    details = cells.conversions(table)
    for at, kind in totals:
        if kind != "other" and (stated := _stated(whole, at)):
            ours = _our_totals(whole, found, at, kind, [place for place, _ in totals])
            if agreeing := [value for value in stated if any(_agree(value, each) for each in ours)]:
                text = tr(
                    "“{text}” in row {row}, {value:.4g} %, agrees with the rows",
                    value=agreeing[-1],
                    **_place(whole, at),
                )
                details.append((tr("Stated total"), text))
            else:
                warnings.append(
                    tr(
                        "Row {row}, “{text}”, states {stated:.4g} %, but the rows as read give {ours:.4g} %.",
                        stated=stated[-1],
                        ours=ours[0],
                        **_place(whole, at),
                    )
                )
    tags = [match.tag for column, match in table.layout.matches.items() if column is not STANDARD]
    if any(map(_doubt_of_mass, tags)) or (doubt_of(table, _KIND) and not table.block.sheet.hidden):
        warnings.append(tr("These figures are headed 1 g, and the notice's limits are for 10 g."))
    table.block.doubtful -= {
        row for row, text in table.block.left_out.items() if _SECTION.search(text) and text[0].isalpha()
    }
    return Understood(rows, table.account(warnings, details, {TOLERANCE: cells.usual_unit(table)}))


def _place(table: Table, at: int) -> dict[str, object]:
    return {"row": table.rows[at], "text": shortened(_name(table, at), 40)}


def _name(table: Table, at: int) -> str:
    """A total's may stand in any column."""
    words = (cell for cell in table.lines[at] if cell.strip() and not is_figure(cell))
    return table.text(COMPONENT, at) or next(words, "")


def _total_kind(table: Table, at: int) -> str | None:
    name = _name(table, at)
    names = squeeze(name), squeeze(re.sub(r"[(\[（].*|\b10? ?g\b|%", "", name))
    return next((kind for kind, pattern in _TOTALS.items() if any(map(pattern.fullmatch, names))), None)


def _sums_rows_above(table: Table, at: int, above: Sequence[BudgetRow]) -> str | None:
    """ "Total, probe" is a total if it has no distribution, or is the sum of some rows just above it."""
    if not _MAYBE_TOTAL.fullmatch(squeeze(_name(table, at))):
        return None
    sums = [math.hypot(*map(standard_percent, above[start:])) for start in range(len(above) - 1)]
    stated = typed_number(split_unit(tidy(table.text(TOLERANCE, at)))[0])
    is_sum = stated and any(abs(stated - each) < _ROUNDING_PERCENT for each in sums)
    rectangular = cells.distribution_in(table.text(DISTRIBUTION, at))[0] not in (None, "normal")
    return "combined" if not cells.has_divisor(table, at) or (is_sum and not rectangular) else None


def _stated(table: Table, at: int) -> list[float]:
    """The figures of a total's row that could be the total."""
    own = [table.text(column, at) for column in (STANDARD, TOLERANCE)]
    matches = table.layout.matches
    aside = {matches[column].place for column in (cells.DEGREES, cells.COVERAGE) if column in matches}
    aside |= {place for place, header in table.unused.items() if _doubt_of_mass(header)}
    anywhere = [displayed(cell) for place, cell in enumerate(table.lines[at]) if place not in aside]
    for texts in ([own[0]], anywhere):
        figures = [split_unit(tidy(text)) for text in texts]
        if values := [value for text, unit in figures if unit in ("", "%") and (value := typed_number(text))]:
            return values
    return []


def _our_totals(table: Table, found: dict[int, BudgetRow], at: int, kind: str, totals: list[int]) -> list[float]:
    """The whole budget's first; a subtotal may be of all above it, or of its own section."""
    whole = combine(list(found.values()))
    if kind == "expanded":
        return [whole.expanded_percent, 2 * whole.combined_percent, 1.96 * whole.combined_percent]
    starts = [0, *(place for place in range(at) if place not in found or place in totals)]
    starts += [place for place in range(1, at) if table.rows[place] > table.rows[place - 1] + 1]
    parts = [math.hypot(*(standard_percent(found[p]) for p in found if start <= p < at)) for start in starts]
    last = max((place for place in totals if place < at), default=0)
    section = math.hypot(*(standard_percent(found[place]) for place in found if last <= place < at))
    return [section, *parts] if at < max(found) else [whole.combined_percent, *parts]


def _agree(stated: float, ours: float) -> bool:
    rounding = 0.5 if stated.is_integer() and stated >= 10 else _ROUNDING_PERCENT
    return abs(stated - ours) <= _ROUNDING_SHARE * ours + rounding


def _with_divisor_found(table: Table) -> Table:
    """Under whatever header: a column that holds √3 beside each rectangular row can be nothing else."""
    if table.has(DIVISOR) or table.has(cells.COVERAGE):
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


def _check_scale(table: Table, rows: Sequence[BudgetRow]) -> Iterator[str]:
    """Per cent or fraction, where nothing shows which."""
    bare = [
        at for at in range(len(rows)) if is_figure(table.text(TOLERANCE, at)) and not table.figure(TOLERANCE, at)[1]
    ]
    small = [at for at in bare if 0 < rows[at].tolerance_percent < 1]
    marked = table.has(TOLERANCE) and table.layout.matches[TOLERANCE].unit and table.block.sheet.shows_formats
    if small and not marked and cells.usual_unit(table) == "%":
        if max(rows[at].tolerance_percent for at in bare) < 1:
            cause = tr("the tolerances could be fractions. Give them in per cent, under the header tolerance_percent")
            if not table.block.sheet.shows_formats:
                cause = tr("the tolerances could be cells formatted as per cent. Save the workbook as .xlsx")
            raise table.complaint(TOLERANCE, small[0], cause)
        for at in small if not table.block.sheet.shows_formats else ():
            if rows[at].tolerance_percent < 0.2:
                yield tr(
                    "Row {row}, “{text}”, was read as {value:g} %. If its cell is formatted as per cent, "
                    "save the workbook as .xlsx.",
                    value=rows[at].tolerance_percent,
                    **_place(table, at),
                )
    for at, row in enumerate(rows):
        if row.tolerance_percent > 100:
            yield tr(
                "Row {row}, “{text}”, was read as {value:g} %. Check its cell's format.",
                value=row.tolerance_percent,
                **_place(table, at),
            )


def _check_rows(table: Table, rows: Sequence[BudgetRow]) -> Iterator[str]:
    """Against the standard uncertainties that the table states."""
    if not table.has(STANDARD) or _doubt_of_mass(table.layout.matches[STANDARD].tag):
        return
    stated = table.numbers_if_any(STANDARD)
    apart = [
        at
        for at, row in enumerate(rows)
        if abs(stated[at] - standard_percent(row)) > 2 * _ROUNDING_SHARE * stated[at] + _ROUNDING_PERCENT
        and abs(stated[at] * abs(row.sensitivity) - standard_percent(row)) > _ROUNDING_PERCENT
    ]
    for at in apart[:3]:
        yield tr(
            "Row {row}, “{text}”, states {stated:.4g} %, but its tolerance, divisor and sensitivity give {ours:.4g} %.",
            stated=stated[at],
            ours=standard_percent(rows[at]),
            **_place(table, at),
        )


def _unread_factors(table: Table) -> Iterator[str]:
    """A column of figures that is not known could be the divisor or the sensitivity."""
    lacking = not table.has(SENSITIVITY) or not (table.has(DIVISOR) or table.has(cells.COVERAGE))
    for place, header in table.unused.items() if lacking and not table.has(STANDARD) else ():
        texts = [displayed(line[place]) for line in table.lines if not is_placeholder(line[place])]
        values = [cells.root_or_number(text) for text in texts]
        plausible = values and all(value is not None and abs(value) <= 4 for value in values)
        if (
            plausible
            and set(values) != {1}
            and not _NOT_A_FACTOR.fullmatch(squeeze(header))
            and not _doubt_of_mass(header)
        ):
            yield tr(
                "The column “{header}” was not read. If it is the divisor or the sensitivity, name it so.",
                header=header,
            )
