"""A dielectric kit's export: frequency, permittivity, and the conductivity, loss factor or loss tangent."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from math import isclose, isnan
from pathlib import Path

import numpy as np

from app.files.account import ChoiceError, Understood
from app.files.columns import Column, squeeze
from app.files.frequencies import FREQUENCY, frequencies_mhz, sweep_cuts
from app.files.liquid_columns import CONDUCTIVITY, IMAGINARY, LOSS, PERMITTIVITY, TANGENT
from app.files.liquid_shapes import reshaped
from app.files.numbers import is_figure
from app.files.tables.blocks import Break, Grammar
from app.files.tables.cells import is_placeholder
from app.files.tables.choosing import TableKind, interpreted, labelling_column, meant, tables_of, the_one
from app.files.tables.layouts import NO_READING, PLAIN, SECOND_BEST, Columns
from app.files.tables.table import Table
from compliance.basics.arrays import Floats
from compliance.basics.errors import InputError
from compliance.dielectric.medium import conductivity_s_per_m
from compliance.facts.base import Triple
from compliance.rules.liquid import target
from resources.text import tr

_LOSSES = (CONDUCTIVITY, LOSS, TANGENT)
_NOT_MEASURED = re.compile(
    r"(?<![a-z])(targets?|tgt|ref(erence)?|nominal|ideal|theoretical|expected|required|recommended|spec(ification)?"
    r"|standard|limits?|lower|upper|min(imum)?|max(imum)?|dev(iation)?|diff(erence)?|delta|err(or)?|tol(erance)?"
    r"|unc(ertainty)?|std|stdev|sd|theory|desired|literature|soll|iec|ieee|fcc)(?![a-z])|^d$|[%δ∆]"
    r"|目標|基準|規格|規定|標準|参照|告示|公称|理論|偏差|誤差|許容|上限|下限"
)
_TARGET = (
    r"(targets?|tgt|nominal|reference|required|expected|ideal|theoretical|recommended|desired|limits?|deviations?"
    r"|目標|基準|規格|規定|公称|偏差|(標準|参照|告示|理論)値)"
    r"(\s*(values?|parameters|data|table|値))?"
)
_MEASURED = re.compile(r"measur|actual|測定|実測")
_LIQUID_HEADER = re.compile("(liquid|tissue|tank|fluid|batch)(name|type|id|no)?|(ファントム)?液剤?名?|槽")
_SPREAD = re.compile(r"(?<=\d)\s*±\s*[\d.,]+\s*$")
# An analyser writes 9.9E37 for a reading that failed.
_OVERLOAD = 1e6
# Kits round what they write.
_AGREEING_SHARE = 0.03
# Of permittivity and conductivity: targets are copied to three figures and to two decimals.
_ON_TARGET_SHARES = (0.0015, 0.006)
# One liquid's permittivity changes by far less, over less than a tenth of the frequency.
_JUMP_SHARE, _NEAR_SHARE = 0.03, 0.1


def _doubt_of_column(column: Column, tag: str) -> int:
    if column is PERMITTIVITY and re.search(IMAGINARY.replace("|im)", ")") + "|loss", tag):
        return NO_READING
    if not _NOT_MEASURED.search(tag):
        return PLAIN
    return NO_READING if column.repeats else SECOND_BEST


def _doubt_of_title(title: str) -> int:
    """Not "Target: 41.5", nor "Reference liquid": those are said of readings."""
    text = re.sub(r"\(.*?\)", "", unicodedata.normalize("NFKC", title).lower()).strip()
    begins = re.match(rf"{_TARGET}\s*($|,|±|for |of |per |from |at |by |[-–] )", text)
    ends = re.search(rf"(?<![a-z]){_TARGET}$", text) and not re.search(r"[:,]|\b(vs|and|against|to|with|on)\b", text)
    return NO_READING if (begins or ends) and not _MEASURED.search(text) else PLAIN


def _cuts(table: Table, breaks: dict[int, Break]) -> list[int]:
    cuts, doubt = sweep_cuts(table, breaks), _doubt_of_title(table.start.title)
    for at, gap in breaks.items():
        if gap.title and (_doubt_of_title(gap.title) != doubt or re.search(_TARGET, gap.title.lower())):
            cuts.append(at)
            doubt = _doubt_of_title(gap.title)
    return [*cuts, *_changes_of_liquid(table, list(breaks))]


def _changes_of_liquid(table: Table, breaks: list[int]) -> Iterator[int]:
    """The breaks at which the values jump, or readings give way to the notice's targets, whatever is written there."""
    try:
        frequencies = frequencies_mhz(table)[0] if breaks else None
    except InputError:
        return
    if frequencies is None:
        return
    loss, permittivities = next(filter(table.has, _LOSSES)), table.numbers_if_any(PERMITTIVITY)
    conductivities = _in_siemens(loss, table.numbers_if_any(loss), permittivities, frequencies)
    rows = np.column_stack([frequencies, permittivities, conductivities]).tolist()
    for (low, at), (_, high) in pairwise(pairwise([0, *breaks, len(rows)])):
        near, same = (
            isclose(rows[at - 1][k], rows[at][k], rel_tol=s) for k, s in enumerate((_NEAR_SHARE, _JUMP_SHARE))
        )
        jumps = near and not same and not isnan(rows[at - 1][1] + rows[at][1]) and min(at - low, high - at) > 1
        if jumps or _is_on_target(rows[low:at]) != _is_on_target(rows[at:high]):
            yield at


def _labels(table: Table) -> int | None:
    def named(header: str, values: set[str]) -> bool:
        return bool(_LIQUID_HEADER.fullmatch(squeeze(header))) or any(map(_doubt_of_title, values))

    return labelling_column(table, table.cells(FREQUENCY), named)


def _prepared(table: Table) -> Table:
    """A reading loses its "± 0.5". Rows for a target and its reading may share one frequency's cell."""
    place, lines = table.layout.matches[FREQUENCY].place, list(table.lines)
    kinds = [cells for cells in map(table.cells_at, table.spare) if any(map(_doubt_of_title, set(cells)))]
    for at, line in enumerate(lines):
        if at and not line[place].strip() and any(cells[at] not in ("", cells[at - 1]) for cells in kinds):
            line = (*line[:place], lines[at - 1][place], *line[place + 1 :])
        lines[at] = tuple(_SPREAD.sub("", cell) for cell in line) if "±" in "".join(line) else line
    return replace(table, lines=lines)


_COLUMNS = Columns(
    (FREQUENCY, LOSS, PERMITTIVITY, CONDUCTIVITY, TANGENT),
    ((FREQUENCY,), (PERMITTIVITY,), _LOSSES),
    _doubt_of_column,
    aids=(LOSS, TANGENT),
)
_KIND = TableKind(Grammar(_COLUMNS), _cuts, _labels, _doubt_of_title, reshaped, _prepared)


def import_liquid_table(
    path: Path, sheet: str | None = None, frequency_mhz: float | None = None
) -> Understood[tuple[Triple, ...]]:
    """Rows of MHz, relative permittivity and S/m, ascending. Of several tables, one may alone cover the frequency."""
    tables = tables_of(path, _KIND, sheet)
    covering = [table for table in meant(tables, _KIND, sheet) if _may_cover(table, frequency_mhz)]
    found = interpreted(the_one(covering or tables, _KIND, sheet), _understood)
    if sheet is None and len(tables) > 1 and _is_on_target(found.value):
        # Whatever their titles say, these could be the targets.
        raise ChoiceError(path, found.account.tables)
    return found


def _may_cover(table: Table, frequency_mhz: float | None) -> bool:
    try:
        known_mhz = frequencies_mhz(table)[0] if frequency_mhz and table.rows else None
    except InputError:
        return True
    return known_mhz is None or bool(known_mhz.min() <= frequency_mhz <= known_mhz.max())


def _is_on_target(rows: Sequence[Sequence[float]]) -> bool:
    wanted = [(row, target(row[0])) for row in rows if 300 <= row[0] <= 6000]
    shares = [(e / aim.permittivity - 1, s / aim.conductivity_s_per_m - 1) for (_, e, s), aim in wanted]
    return bool(shares) and bool((np.abs(shares) < _ON_TARGET_SHARES).all())


def _understood(table: Table) -> Understood[tuple[Triple, ...]]:
    readings = [column for column in table.layout.matches if column.repeats]
    unmeasured = [at for at in range(len(table.rows)) if all(is_placeholder(table.text(c, at)) for c in readings)]
    table = table.without(unmeasured)
    table.require_sound()
    (frequencies, unit), permittivities = frequencies_mhz(table), table.numbers(PERMITTIVITY)
    losses = [column for column in _LOSSES if table.has(column)]
    loss, *others = [column for column in losses if any(map(is_figure, table.cells(column)))] or losses
    conductivities = _in_siemens(loss, table.numbers(loss), permittivities, frequencies)
    for column, values in ((PERMITTIVITY, permittivities), (loss, conductivities)):
        if (values <= 0).any():
            raise table.complaint(column, int((values <= 0).argmax()), tr("it must be above zero"))
        if (overloaded := values >= _OVERLOAD).any():
            raise table.complaint(column, int(overloaded.argmax()), tr("no liquid has such a value"))
    rows: dict[float, Triple] = {}
    for index, row in enumerate(np.column_stack([frequencies, permittivities, conductivities.round(9)]).tolist()):
        if rows.setdefault(row[0], tuple(row)) != tuple(row):
            raise table.complaint(FREQUENCY, index, tr("an earlier row has other values for this frequency"))
    warnings = []
    for other in others[:1]:
        implied = _in_siemens(other, table.numbers_if_any(other), permittivities, frequencies)
        if (apart := np.abs(implied - conductivities) > _AGREEING_SHARE * conductivities + 0.005).any():
            at = int(apart.argmax())
            warnings.append(
                tr(
                    "Row {row}: {taken:.4g} S/m was taken, but “{header}” gives {other:.4g} S/m.",
                    row=table.rows[at],
                    taken=conductivities[at],
                    header=table.layout.matches[other].header,
                    other=implied[at],
                )
            )
    units = {FREQUENCY: unit, CONDUCTIVITY: (table.has(CONDUCTIVITY) and table.unit_of(CONDUCTIVITY)) or "sm"}
    details = [(tr("Conductivity"), tr("from “{header}”", header=table.layout.matches[loss].header))]
    account = table.account(warnings, details * (loss is not CONDUCTIVITY or bool(others)), units)
    return Understood(tuple(sorted(rows.values())), account)


def _in_siemens(column: Column, values: Floats, permittivities: Floats, frequencies_mhz: Floats) -> Floats:
    if column is CONDUCTIVITY:
        return values
    # Some kits write ε = ε′ + jε″, with ε″ negative.
    loss_factors = np.abs(values) * (permittivities if column is TANGENT else 1)
    return loss_factors * frequencies_mhz * conductivity_s_per_m(1, 1)
