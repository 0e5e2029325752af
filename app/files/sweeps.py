"""Reflection sweeps, from Touchstone files or analysers' tables, and the liquid that four of them give."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from app.files import traces
from app.files.account import Account, ChoiceError, ColumnTaken, Understood
from app.files.columns import Column, squeeze, unit_name
from app.files.frequencies import FREQUENCY, frequencies_mhz, not_covered, sweep_cuts
from app.files.tables.blocks import Grammar
from app.files.tables.cells import is_placeholder
from app.files.tables.choosing import TableKind, interpreted, meant, tables_of, the_one, with_sheets
from app.files.tables.table import Table
from app.files.tables.workbooks import SIGNATURES
from app.files.text import FileError, about_file, decode, read_bytes
from app.files.touchstone import SUFFIX, is_touchstone, read_touchstone
from compliance.basics.arrays import Complexes, Floats
from compliance.basics.errors import InputError
from compliance.dielectric.coaxial import Calibration, Sweep
from compliance.facts.base import Pair, Triple
from resources.text import tr

_KIND = TableKind(Grammar(traces.trace_layouts, implied_header=traces.IMPLIED_HEADER), sweep_cuts)
_REFERENCE_OHM = 50.0
_REFERENCE_STATED = re.compile(
    r"(?:(?<![a-z])z_?(?:[0o]|ref)|(?:ref(?:erence|\.)?|system|port\s?\d?|characteristic)"
    r"[ _]?(?:impedance|resistance|z)"
    r"|(?:基準|参照|特性|システム|ポート)インピーダンス|^(?:impedance|インピーダンス)(?=\D*75(?!\d)))"
    r"\s*(?:[(\[](?:ohms?|ω)[)\]])?\W{0,4}([1-9]\d{1,2}(?:[.,]\d+)?)(?![\d.])",
    re.IGNORECASE,
)
# An uncalibrated analyser can read somewhat over 1; decibels or degrees read far over it.
_LARGEST_REFLECTION = 3
# Where no header says what the columns hold, they must look like a reflection.
_LARGEST_UNNAMED = 1.2
# Analysers write 0, or −200 dB, for a port that they did not measure.
_UNMEASURED = 1e-6
# How far apart air and short reflect at the probe's port, and at any other.
_AT_THE_PROBE, _ELSEWHERE = 0.3, 0.05
_ROLES = ("sample|liquid|試料|液剤", "open|air|開放|空気", "short|短絡", "water|水")


@dataclass(frozen=True, eq=False)
class _Trace:
    """Two columns as they were written. What they hold may take the other files to settle."""

    frequencies_mhz: Floats
    first: Floats
    second: Floats
    form: Column
    units: tuple[str | None, str | None]
    port: str
    reference_ohm: float
    account: Account


def import_sweeps(paths: Sequence[Path], sheets: Sequence[str] = ()) -> list[Understood[Sweep]]:
    """Sweeps that were saved together, in one form. Four are taken as sample, air, short and water."""
    try:
        found = with_sheets(_read, paths, sheets)
    except ChoiceError as error:
        if sheets or len(paths) != len(_ROLES) or not (names := _plainly_meant(paths, error.names)):
            raise
        found = with_sheets(_read, paths, names)
    if len({trace.port for trace in found} - {""}) > 1:
        ports = ", ".join(f"{trace.account.path.name} {trace.port}" for trace in found if trace.port)
        raise InputError(tr("The sweeps are of different ports: {ports}.", ports=ports))
    return [_sweep(trace, found) for trace in found]


def liquid_from_sweeps(
    paths: Sequence[Path], sheets: Sequence[str], temperature_c: float, radii_mm: Pair, frequency_mhz: float
) -> tuple[tuple[Triple, ...], list[Account]]:
    """The rows on either side of one frequency. `paths` are the sample, air, short and water."""
    found = import_sweeps(paths, sheets)
    measured = found[0].value
    known_mhz = measured.frequencies_mhz
    above = int(np.clip(np.searchsorted(known_mhz, frequency_mhz), 1, len(known_mhz)))
    near = slice(above - 1, above + 1)
    for each in found[1:]:
        with about_file(each.account.path):
            each.value.require_same_frequencies(measured)
    sample, air, short, water = (Sweep(known_mhz[near], each.value.s11[near]) for each in found)
    with about_file(paths[0]):
        if not known_mhz[0] <= frequency_mhz <= known_mhz[-1]:
            raise not_covered(known_mhz[0], known_mhz[-1], frequency_mhz)
        return Calibration(air, short, water, temperature_c, radii_mm).rows(sample), [each.account for each in found]


def _plainly_meant(paths: Sequence[Path], names: Sequence[str]) -> list[str]:
    """Tables that are named for the standards; or the one port at which air and short differ."""
    by_role = [[name for name in names if re.search(role, name.lower())] for role in _ROLES]
    by_role[0] = [name for name in by_role[0] or names if not any(name in each for each in by_role[1:])]
    if len(set(paths)) == 1 and all(len(each) == 1 for each in by_role):
        return [each[0] for each in by_role]
    contrasts = {}
    for name in names:
        try:
            air, short = (each.value for each in import_sweeps(paths[1:3], [name]))
            air.require_same_frequencies(short)
        except InputError:
            return []
        contrasts[name] = np.median(np.abs(air.s11 - short.s11))
    moving = [name for name in names if contrasts[name] > _ELSEWHERE]
    return moving if len(moving) == 1 and contrasts[moving[0]] > _AT_THE_PROBE else []


def _read(path: Path, sheet: str | None) -> _Trace:
    with about_file(path):
        data = read_bytes(path)
        if not data.startswith(SIGNATURES) and (is_touchstone(text := decode(data)) or SUFFIX.fullmatch(path.suffix)):
            return _from_touchstone(path, text, sheet)
    tables = tables_of(path, _KIND, sheet)
    measured = [table for table in meant(tables, _KIND, sheet) if _is_measured(table)]
    return interpreted(the_one(measured or tables, _KIND, sheet), _from_table).value


def _from_touchstone(path: Path, text: str, sheet: str | None) -> _Trace:
    network = read_touchstone(text, path.suffix)
    names = [f"S{port}{port}" for port in range(1, len(network.references_ohm) + 1)]
    if sheet is None:
        ports = [port for port, each in enumerate(network.reflections.T) if np.abs(each).max() > _UNMEASURED] or [0]
    else:
        ports = [port for port, name in enumerate(names) if squeeze(sheet) in (name.lower(), str(port + 1))]
    if len(ports) != 1:
        raise ChoiceError(path, names, sheet)
    reference_ohm, reflection = float(network.references_ohm[ports[0]]), network.reflections[:, ports[0]]
    details = [("Touchstone", network.options), _reference_detail(reference_ohm)]
    account = Account(path, names[ports[0]], names, rows=network.rows, details=details)
    # A file of one port does not say which of the analyser's that was.
    port = names[ports[0]] if len(names) > 1 else ""
    return _Trace(
        network.frequencies_mhz,
        reflection.real,
        reflection.imag,
        traces.REAL,
        (None, None),
        port,
        reference_ohm,
        account,
    )


def _reference_detail(reference_ohm: float) -> tuple[str, str]:
    return tr("Reference impedance"), f"{reference_ohm:g} Ω" + " → 50 Ω" * (reference_ohm != _REFERENCE_OHM)


def _pair(table: Table) -> tuple[Column, Column]:
    return next(pair for pair in traces.PAIRS if table.has(pair[0]))


def _is_measured(table: Table) -> bool:
    values = table.numbers_if_any(_pair(table)[0])
    return not ((values == 0) | (values <= -120)).all() or bool(
        np.nan_to_num(table.numbers_if_any(_pair(table)[1])).any()
    )


def _from_table(table: Table) -> Understood[_Trace]:
    pair = _pair(table)
    table = table.without([at for at in range(len(table.rows)) if all(is_placeholder(table.text(c, at)) for c in pair)])
    table.require_sound()
    frequencies, unit = frequencies_mhz(table)
    first, second = (table.numbers(column) for column in pair)
    if len(second) > 1 and not second.any() and pair[0] is traces.FIRST:
        cause = tr("it is zero throughout, so the trace has no phase. Save it in Smith or polar format")
        raise table.complaint(pair[1], 0, cause)
    lines = (unicodedata.normalize("NFKC", line) for notes in table.notes for line in notes)
    stated = (found[1].replace(",", ".") for line in lines if (found := _REFERENCE_STATED.search(line)))
    reference_ohm = _REFERENCE_OHM if pair[0] is traces.RESISTANCE else float(next(stated, _REFERENCE_OHM))
    details = [_reference_detail(reference_ohm)] * (reference_ohm != _REFERENCE_OHM)
    account = table.account(details=details, units={FREQUENCY: unit})
    units, port = (table.unit_of(pair[0]), table.unit_of(pair[1])), table.layout.matches[pair[0]].tag
    return Understood(_Trace(frequencies, first, second, pair[0], units, port, reference_ohm, account), account)


def _sweep(trace: _Trace, together: Sequence[_Trace]) -> Understood[Sweep]:
    account, alike = trace.account, [each for each in together if each.form is trace.form]
    firsts, seconds = (np.concatenate([getattr(each, part) for each in alike]) for part in ("first", "second"))
    # Air and short are half a turn apart, so between them they show degrees.
    in_degrees = 2 * np.pi + 0.01 < np.abs(seconds).max() <= 360
    form, units, largest = trace.form, trace.units, float(_LARGEST_REFLECTION)
    if form is traces.FIRST:
        form, largest = traces.MAGNITUDE if in_degrees else traces.REAL, _LARGEST_UNNAMED
    if form is traces.MAGNITUDE:
        units = units[0] or ("db" if firsts.min() < 0 else "linear"), units[1] or ("deg" if in_degrees else "rad")
    if any(traces.RETURN_LOSS.search(column.header) for column in account.columns):
        # It is written with either sign, and a liquid gives back less than it gets.
        trace = replace(trace, first=-trace.first) if firsts.mean() > 0 else trace
    reflection = _reflection(trace, form, units)
    faulty = ~(np.abs(reflection) <= largest) | ((trace.first < 0) & (units[0] == "linear"))
    if faulty.any():
        cause = tr(
            "Row {row}: this is no reflection. Export S11 as real and imaginary parts, or name the columns' units.",
            row=account.rows[int(faulty.argmax())],
        )
        raise FileError(f"{account.path}: {cause}")
    if (form, units) != (trace.form, trace.units):
        pair = next(pair for pair in traces.PAIRS if pair[0] is form)
        headers = [each.header for each in account.columns[1:]]
        columns = [
            ColumnTaken(header, column.name, tr(column.title), unit_name(unit or ""))
            for header, column, unit in zip(headers, pair, units, strict=True)
        ]
        text = tr(
            "The header does not say so, but the values were read as {columns}.", columns="; ".join(map(str, columns))
        )
        warnings = [*account.warnings, *[text] * (form is traces.MAGNITUDE and not trace.units[1])]
        account = replace(account, columns=[account.columns[0], *columns], warnings=warnings)
    step = (_REFERENCE_OHM - trace.reference_ohm) / (_REFERENCE_OHM + trace.reference_ohm)
    reflection = (reflection - step) / (1 - step * reflection)
    order = np.argsort(trace.frequencies_mhz, kind="stable")
    frequencies, reflection = trace.frequencies_mhz[order], reflection[order]
    again = np.flatnonzero(np.diff(frequencies) == 0)
    # The segments of a sweep may share their ends.
    if len(again) > len(frequencies) / 4:
        cause = tr(
            "Row {row}: its frequencies come again, as in a second sweep.", row=account.rows[order[again[0] + 1]]
        )
        raise FileError(f"{account.path}: {cause}")
    return Understood(Sweep(np.delete(frequencies, again), np.delete(reflection, again)), account)


def _reflection(trace: _Trace, form: Column, units: tuple[str | None, str | None]) -> Complexes:
    if form is traces.MAGNITUDE:
        magnitude = 10 ** (np.minimum(trace.first, 100) / 20) if units[0] == "db" else trace.first
        return np.asarray(magnitude * np.exp(1j * (np.radians(trace.second) if units[1] == "deg" else trace.second)))
    value = np.asarray(trace.first + 1j * trace.second)
    with np.errstate(all="ignore"):
        return (value - _REFERENCE_OHM) / (value + _REFERENCE_OHM) if form is traces.RESISTANCE else value
