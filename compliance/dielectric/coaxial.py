"""A liquid's permittivity from an open-ended coaxial probe's S11, by the TEM aperture model (practice)."""

from dataclasses import dataclass

import numpy as np
from scipy.special import jv

from compliance.basics.arrays import Complexes, Floats
from compliance.basics.errors import InputError
from compliance.dielectric.medium import LIGHT_MM_PER_S, conductivity_s_per_m
from compliance.dielectric.reference_liquids import water_permittivity
from compliance.facts.base import Pair, Triple
from resources.text import tr

# Standards that reflect more alike than this were the same thing measured twice.
_LEAST_CONTRAST = 2e-3
_ITERATIONS = 30
_ROWS_AT_ONCE = 256


@dataclass(frozen=True, eq=False)
class Sweep:
    frequencies_mhz: Floats
    s11: Complexes

    def require_same_frequencies(self, other: "Sweep") -> None:
        if self.s11.shape != other.s11.shape or not np.allclose(self.frequencies_mhz, other.frequencies_mhz, 1e-4):
            raise InputError(tr("Air, short, water and sample must be swept at the same frequencies."))


class Aperture:
    """y = ε ∫₀^∞ (J₀(ζa) − J₀(ζb))² / (ζ √(ζ² − k₀²ε)) dζ, up to a constant."""

    def __init__(self, radii_mm: Pair) -> None:
        inner_mm, outer_mm = radii_mm
        if not (0.02 <= inner_mm < outer_mm <= min(30, 30 * inner_mm)):
            raise InputError(tr("The radii must be the inner conductor's and then the outer one's, in mm."))
        # The path runs just above the real axis, clear of the branch point that air puts on it.
        corners = np.concatenate([[0], 0.3j + 0.3 + np.arange(0, 120 * outer_mm / inner_mm)]) / outer_mm
        nodes, weights = np.polynomial.legendre.leggauss(6)
        halves = np.diff(corners)[:, None] / 2
        self._zeta = (corners[:-1, None] + halves * (nodes + 1)).ravel()
        bessels = jv(0, self._zeta * inner_mm) - jv(0, self._zeta * outer_mm)
        self._weights = (halves * weights).ravel() * bessels**2 / self._zeta

    def admittance(self, permittivity: Complexes, frequencies_mhz: Floats) -> Complexes:
        squares = (2 * np.pi * frequencies_mhz * 1e6 / LIGHT_MM_PER_S) ** 2 * permittivity
        blocks = np.array_split(squares, len(squares) // _ROWS_AT_ONCE + 1)
        return np.asarray(
            permittivity * np.concatenate([(1 / np.sqrt(self._zeta**2 - b[:, None])) @ self._weights for b in blocks])
        )

    def permittivity(self, admittance: Complexes, frequencies_mhz: Floats, guess: Complexes) -> Complexes:
        """By Newton's method; NaN where it finds none."""
        found = guess
        for _ in range(_ITERATIONS):
            here = self.admittance(found, frequencies_mhz)
            slope = (self.admittance(found + 1e-4, frequencies_mhz) - here) / 1e-4
            found = found - (step := (here - admittance) / slope)
            if not (np.abs(step) > 1e-6).any():
                break
        return np.where(np.abs(step) < 1e-3, found, np.nan)


@dataclass(frozen=True, eq=False)
class Calibration:
    air: Sweep
    short: Sweep
    water: Sweep
    water_temperature_c: float
    radii_mm: Pair

    def permittivity(self, sample: Sweep) -> Complexes:
        frequencies_mhz = sample.frequencies_mhz
        for standard in (self.air, self.short, self.water):
            standard.require_same_frequencies(sample)
        air, short, water = self.air.s11, self.short.s11, self.water.s11
        if min(np.median(np.abs(a - b)) for a, b in ((air, short), (air, water), (short, water))) < _LEAST_CONTRAST:
            raise InputError(tr("Two of air, short and water reflect alike. Was one of them measured twice?"))
        aperture, of_water = Aperture(self.radii_mm), water_permittivity(frequencies_mhz, self.water_temperature_c)
        y_air, y_water = (aperture.admittance(e, frequencies_mhz) for e in (np.ones_like(of_water), of_water))
        with np.errstate(all="ignore"):
            share = (sample.s11 - air) * (water - short) / ((sample.s11 - short) * (water - air))
            return aperture.permittivity(y_air + share * (y_water - y_air), frequencies_mhz, 1 + share * (of_water - 1))

    def rows(self, sample: Sweep) -> tuple[Triple, ...]:
        """MHz, relative permittivity and S/m."""
        found, frequencies_mhz = self.permittivity(sample), sample.frequencies_mhz
        possible = (found.real > 1) & (found.imag < 0)
        if not possible.all():
            raise InputError(
                tr(
                    "The result at {frequency:g} MHz is no liquid's. Check the standards' order, and for bubbles.",
                    frequency=frequencies_mhz[possible.argmin()],
                )
            )
        conductivities = -found.imag * frequencies_mhz * conductivity_s_per_m(1, 1)
        return tuple(
            zip(
                frequencies_mhz.round(6).tolist(),
                found.real.round(4).tolist(),
                conductivities.round(6).tolist(),
                strict=True,
            )
        )


def worst_deviations_percent(found: Complexes, expected: Complexes) -> Pair:
    """Of permittivity and of conductivity, each with its sign."""
    deviations = [
        np.nan_to_num(100 * (f / e - 1), nan=100) for f, e in ((found.real, expected.real), (found.imag, expected.imag))
    ]
    permittivity, conductivity = (float(each[np.abs(each).argmax()]) for each in deviations)
    return permittivity, conductivity
