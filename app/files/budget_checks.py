"""Whether a budget, as it was read, agrees with what it says of itself."""

import math
import re
from collections.abc import Iterator, Sequence

from app.files import budget_rows as cells
from app.files.budget_rows import (
    DIVISOR,
    SENSITIVITY,
    STANDARD,
    TOLERANCE,
    doubt_of_mass,
    place_of,
)
from app.files.columns import squeeze
from app.files.numbers import is_figure, split_unit, tidy, typed_number
from app.files.tables.cells import is_placeholder
from app.files.tables.table import Table
from app.files.tables.workbooks import displayed
from compliance.facts.bench import BudgetRow
from compliance.rules.uncertainty import combine, standard_percent
from resources.text import tr

_NOT_A_FACTOR = re.compile("no|n|item|index|id|row|ref.*|sec.*|clause|.*(?:iec|ieee|番号|項番|箇条|節).*|")
_GROUP = re.compile(r"(system|related|parameters|set-?up|系|関連|関係)\W*$", re.IGNORECASE)
_SWITCH = re.compile("included?|used?|applies|applicable|applied|enabled?|適用|使用|対象|採用")
_OFF = ("no", "n", "false", "off", "0", "×", "否", "無", "なし", "対象外")
_SAME_PERCENT = 0.051
# Totals are rounded, and so are the rows that they were added from.
_ROUNDING_SHARE, ROUNDING_PERCENT = 0.01, 0.06


def check_totals(
    table: Table, found: dict[int, BudgetRow], totals: list[tuple[int, str]]
) -> tuple[list[str], list[str]]:
    """What is to be said of those that agree with the rows, and of those that do not."""
    agreed, warnings = [], []
    for at, kind in totals:
        if kind != "other" and (stated := _stated(table, at)):
            ours = _our_totals(table, found, at, kind, [place for place, _ in totals])
            if agreeing := [value for value in stated if any(_agree(value, each) for each in ours)]:
                text = tr(
                    "“{text}” in row {row}, {value:.4g} %, agrees with the rows",
                    value=agreeing[-1],
                    **place_of(table, at),
                )
                agreed.append(text)
            else:
                warnings.append(
                    tr(
                        "Row {row}, “{text}”, states {stated:.4g} %, but the rows as read give {ours:.4g} %.",
                        stated=stated[-1],
                        ours=ours[0],
                        **place_of(table, at),
                    )
                )
    return agreed, warnings


def _stated(table: Table, at: int) -> list[float]:
    """The figures of a total's row that could be the total."""
    own = [table.text(column, at) for column in (STANDARD, TOLERANCE)]
    matches = table.layout.matches
    aside = {matches[column].place for column in (cells.DEGREES, cells.COVERAGE) if column in matches}
    aside |= {place for place, header in table.unused.items() if doubt_of_mass(header)}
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
    rounding = 0.5 if stated.is_integer() and stated >= 10 else ROUNDING_PERCENT
    return abs(stated - ours) <= _ROUNDING_SHARE * ours + rounding


def check_scale(table: Table, rows: Sequence[BudgetRow]) -> Iterator[str]:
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
                    **place_of(table, at),
                )
    for at, row in enumerate(rows):
        if row.tolerance_percent > 100:
            yield tr(
                "Row {row}, “{text}”, was read as {value:g} %. Check its cell's format.",
                value=row.tolerance_percent,
                **place_of(table, at),
            )


def check_rows(table: Table, rows: Sequence[BudgetRow]) -> Iterator[str]:
    """Against the standard uncertainties that the table states."""
    if not table.has(STANDARD) or doubt_of_mass(table.layout.matches[STANDARD].tag):
        return
    stated = table.numbers_if_any(STANDARD)
    apart = [
        at
        for at, row in enumerate(rows)
        if abs(stated[at] - standard_percent(row)) > 2 * _ROUNDING_SHARE * stated[at] + ROUNDING_PERCENT
        and abs(stated[at] * abs(row.sensitivity) - standard_percent(row)) > ROUNDING_PERCENT
    ]
    for at in apart[:3]:
        yield tr(
            "Row {row}, “{text}”, states {stated:.4g} %, but its tolerance, divisor and sensitivity give {ours:.4g} %.",
            stated=stated[at],
            ours=standard_percent(rows[at]),
            **place_of(table, at),
        )


def unread_factors(table: Table) -> Iterator[str]:
    """A column of figures that is not known could be the divisor or the sensitivity."""
    lacking = not table.has(SENSITIVITY) or not (table.has(DIVISOR) or table.has(cells.COVERAGE))
    for place, header in table.unused.items() if lacking and not table.has(STANDARD) else ():
        texts = [
            displayed(line[place]) for line in table.lines if not is_placeholder(line[place]) and "k" not in line[place]
        ]
        values = [cells.root_or_number(text) for text in texts]
        plausible = values and all(value is not None and abs(value) <= 4 for value in values)
        if (
            plausible
            and set(values) != {1}
            and not _NOT_A_FACTOR.fullmatch(squeeze(header))
            and not doubt_of_mass(header)
        ):
            yield tr(
                "The column “{header}” was not read. If it is the divisor or the sensitivity, name it so.",
                header=header,
            )


def unnamed_totals(table: Table, rows: Sequence[BudgetRow]) -> Iterator[str]:
    """A row that is the sum of all above it, or of those that it heads. That may be chance, so it still counts."""
    parts = [standard_percent(row) for row in rows]
    for at, row in enumerate(rows):
        runs = [parts[:at]] if at == len(rows) - 1 or _GROUP.search(row.component) else []
        runs += [
            parts[at + 1 : end] for end in range(at + 2, min(at + 30, len(rows) + 1)) if _GROUP.search(row.component)
        ]
        if row.distribution == "normal" and any(
            len(run) > 2 and abs(math.hypot(*run) - parts[at]) < _SAME_PERCENT and max(run) < 0.95 * parts[at]
            for run in runs
        ):
            yield tr(
                "Row {row}, “{text}”, equals the sum of other rows, and was counted too. Is it a total?",
                **place_of(table, at),
            )


def unread_remarks(table: Table) -> Iterator[str]:
    """Cells beside a row that speak against the way in which it was read."""
    for place, header in table.spare.items():
        for at, cell in enumerate(table.cells_at(place)):
            tolerance = table.text(TOLERANCE, at)
            in_decibels = re.fullmatch(r"\D*?([\d.]*)\s*dB\D*", cell)
            unconverted = in_decibels and tolerance and in_decibels[1] in ("", tolerance)
            switched_off = _SWITCH.fullmatch(squeeze(header)) and (squeeze(cell) or cell) in _OFF
            if switched_off or (unconverted and (table.figure(TOLERANCE, at)[1] or cells.usual_unit(table)) != "db"):
                yield tr(
                    "Row {row}, “{text}”, was counted as {value} %, although “{cell}” stands beside it.",
                    value=tolerance.rstrip("% "),
                    cell=cell[:40],
                    **place_of(table, at),
                )
