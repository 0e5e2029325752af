"""Table 2 of the notice."""

from collections.abc import Sequence
from fractions import Fraction
from functools import cache
from itertools import pairwise

from compliance.errors import InputError
from compliance.exact import exact
from compliance.facts.job import Dielectric
from resources import read_resource
from resources.text import tr

Row = tuple[Fraction, Fraction, Fraction]


def interpolate(rows: Sequence[Row], frequency_mhz: float) -> tuple[Fraction, Fraction] | None:
    """Permittivity and conductivity between rows in ascending MHz; None outside them."""
    frequency = exact(frequency_mhz)
    for row in rows:
        if row[0] == frequency:
            return row[1], row[2]
    for below, above in pairwise(rows):
        if below[0] < frequency < above[0]:
            share = (frequency - below[0]) / (above[0] - below[0])
            return below[1] + share * (above[1] - below[1]), below[2] + share * (above[2] - below[2])
    return None


@cache
def table_2() -> tuple[Row, ...]:
    return tuple((exact(f), exact(e), exact(s)) for f, e, s in read_resource("rules/liquid_targets.toml")["rows"])


@cache
def exact_target(frequency_mhz: float) -> tuple[Fraction, Fraction]:
    low_mhz, high_mhz = float(table_2()[0][0]), float(table_2()[-1][0])
    found = interpolate(table_2(), frequency_mhz) if low_mhz <= frequency_mhz <= high_mhz else None
    if found is None:
        raise InputError(
            tr(
                "{frequency:g} MHz is outside Table 2, which runs from {low:g} to {high:g} MHz.",
                frequency=frequency_mhz,
                low=low_mhz,
                high=high_mhz,
            )
        )
    return found


def target(frequency_mhz: float) -> Dielectric:
    permittivity, conductivity = exact_target(frequency_mhz)
    return Dielectric(permittivity=float(permittivity), conductivity_s_per_m=float(conductivity))
