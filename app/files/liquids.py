"""A dielectric kit's export: frequency, permittivity, and either conductivity or the loss factor."""

from pathlib import Path

import numpy as np

from app.files.account import Account, Understood
from app.files.columns import CONDUCTIVITY_UNITS, FREQUENCY_UNITS, Column
from app.files.table import Table, read_table
from app.files.text import about_file
from compliance.basics.arrays import Floats
from compliance.basics.errors import InputError
from compliance.dielectric.medium import conductivity_s_per_m
from compliance.facts.base import Triple
from resources.text import tr

FREQUENCY = Column("frequency", ("f", "freq", "周波数", "stimulus"), FREQUENCY_UNITS)
_PERMITTIVITY = Column(
    "permittivity",
    (
        *(symbol + ending for symbol in ("e", "ε", "eps", "epsilon") for ending in ("'", "r", "r'", "'r", "real")),
        *(
            "ε",
            "eps",
            "epsilon",
            "relativepermittivity",
            "permittivityεr",
            "比誘電率",
            "比誘電率の実部",
            "比誘電率εr",
            "誘電率",
        ),
    ),
)
_CONDUCTIVITY = Column(
    "conductivity", ("σ", "sigma", "cond", "conductivityσ", "導電率", "導電率σ"), CONDUCTIVITY_UNITS, required=False
)
_LOSS = Column(
    "loss_factor",
    (
        *(symbol + ending for symbol in ("e", "ε", "eps", "epsilon") for ending in ("''", "r''", "''r", "imag")),
        *("比誘電率の虚部", "損失係数"),
    ),
    required=False,
)


def frequencies_mhz(table: Table) -> Floats:
    """Without a unit, only one of Hz, MHz and GHz can put a sweep across the notice's range."""
    values = table.numbers(FREQUENCY)
    if (values <= 0).any():
        raise table.complaint(FREQUENCY, int((values <= 0).argmax()), tr("it must be above zero"))
    if table.unit_of(FREQUENCY) is None:
        fitting = [scale for scale in (1e-6, 1, 1e3) if values.max() * scale >= 200 and values.min() * scale <= 6000]
        fitting = [scale for scale in fitting if values.max() * scale <= 150_000]
        if len(fitting) != 1:
            raise InputError(
                tr("Row {row}: the frequency names no unit. Write one, as in frequency_mhz.", row=table.header_row)
            )
        values = values * fitting[0]
    return values.round(6)


def read_liquid_table(path: Path) -> tuple[Triple, ...]:
    """Rows of MHz, relative permittivity and S/m, ascending."""
    with about_file(path):
        table = read_table(path, (FREQUENCY, _PERMITTIVITY, _CONDUCTIVITY, _LOSS))
        frequencies, permittivities = frequencies_mhz(table), table.numbers(_PERMITTIVITY)
        if table.has(_CONDUCTIVITY):
            loss_column, conductivities = _CONDUCTIVITY, table.numbers(_CONDUCTIVITY)
        elif table.has(_LOSS):
            # Some kits write ε = ε′ + jε″, with ε″ negative.
            loss_column, conductivities = _LOSS, np.abs(table.numbers(_LOSS)) * frequencies * conductivity_s_per_m(1, 1)
        else:
            raise InputError(
                tr("Row {row}: the header has no column for {names}.", row=table.header_row, names="σ, ε″")
            )
        for column, values in ((_PERMITTIVITY, permittivities), (loss_column, conductivities)):
            if (values <= 0).any():
                raise table.complaint(column, int((values <= 0).argmax()), tr("it must be above zero"))
        rows: dict[float, Triple] = {}
        for index, row in enumerate(np.column_stack([frequencies, permittivities, conductivities.round(9)]).tolist()):
            if rows.setdefault(row[0], tuple(row)) != tuple(row):
                raise table.complaint(FREQUENCY, index, tr("an earlier row has other values for this frequency"))
    return tuple(sorted(rows.values()))


def not_covered(low_mhz: float, high_mhz: float, frequency_mhz: float) -> InputError:
    return InputError(
        tr(
            "It runs from {low:g} to {high:g} MHz, and does not cover {frequency:g} MHz.",
            low=low_mhz,
            high=high_mhz,
            frequency=frequency_mhz,
        )
    )


def import_liquid_table(path: Path, sheet: str | None = None) -> Understood[tuple[Triple, ...]]:
    return Understood(read_liquid_table(path), Account(path))
