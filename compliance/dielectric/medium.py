"""Plane waves in the lossy liquid."""

import cmath
import math

from compliance.facts.job import Dielectric

VACUUM_PERMITTIVITY_F_PER_M = 8.8541878128e-12
LIGHT_MM_PER_S = 299_792_458e3
DENSITY_KG_PER_M3 = 1000.0


def conductivity_s_per_m(loss_factor: float, frequency_mhz: float) -> float:
    """σ = 2πf ε0 ε″."""
    return 2 * math.pi * frequency_mhz * 1e6 * VACUUM_PERMITTIVITY_F_PER_M * loss_factor


def complex_permittivity(liquid: Dielectric, frequency_mhz: float) -> complex:
    return complex(liquid.permittivity, -liquid.conductivity_s_per_m / conductivity_s_per_m(1, frequency_mhz))


def _wavenumber_per_mm(liquid: Dielectric, frequency_mhz: float) -> complex:
    return 2 * math.pi * frequency_mhz * 1e6 / LIGHT_MM_PER_S * cmath.sqrt(complex_permittivity(liquid, frequency_mhz))


def skin_depth_mm(liquid: Dielectric, frequency_mhz: float) -> float:
    """The depth in which the field falls by a factor of e. SAR does so in half of it."""
    return -1 / _wavenumber_per_mm(liquid, frequency_mhz).imag


def wavelength_mm(liquid: Dielectric, frequency_mhz: float) -> float:
    return 2 * math.pi / _wavenumber_per_mm(liquid, frequency_mhz).real
