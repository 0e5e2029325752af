"""The permittivity of water and of the check liquids, as ε′ − jε″."""

import numpy as np

from compliance.basics.arrays import Complexes, Floats, floats
from compliance.basics.errors import InputError
from resources import read_resource
from resources.text import tr

_WATER_RANGE_C = (0, 60)


def water_permittivity(frequencies_mhz: Floats, temperature_c: float) -> Complexes:
    """Kaatze (1989): one Debye term."""
    _require_temperature(temperature_c, *_WATER_RANGE_C)
    static = 10 ** (1.94404 - 1.991e-3 * temperature_c)
    high = 5.77 - 0.0274 * temperature_c
    relaxation_s = 3.745e-15 * (1 + 7e-5 * (temperature_c - 27.5) ** 2) * np.exp(2295.7 / (temperature_c + 273.15))
    return np.asarray(high + (static - high) / (1 + 2j * np.pi * frequencies_mhz * 1e6 * relaxation_s))


def reference_permittivity(name: str, frequencies_mhz: Floats, temperature_c: float) -> Complexes:
    rows = floats(read_resource("tables/reference_liquids.toml")[name])
    _require_temperature(temperature_c, rows[0, 0], rows[-1, 0])
    static, high, relaxation_ghz, gamma, beta = (np.interp(temperature_c, rows[:, 0], column) for column in rows.T[1:])
    f_ghz = frequencies_mhz / 1000
    return np.asarray(high + (static - high) / (1 + 1j * f_ghz / relaxation_ghz) ** beta - 1j * gamma * f_ghz)


def _require_temperature(temperature_c: float, low_c: float, high_c: float) -> None:
    if not low_c <= temperature_c <= high_c:
        raise InputError(
            tr("This liquid's permittivity is known from {low:g} to {high:g} °C only.", low=low_c, high=high_c)
        )
