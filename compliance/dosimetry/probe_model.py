"""From diode volts to SAR (practice)."""

import numpy as np

from compliance.basics.arrays import Floats, floats
from compliance.basics.errors import InputError
from compliance.dielectric.medium import DENSITY_KG_PER_M3
from compliance.facts.job import Dielectric, Signal
from compliance.facts.probe import Conversion, Probe
from resources.text import tr


def conversion_for(probe: Probe, frequency_mhz: float) -> Conversion:
    conversion = probe.conversion_at(frequency_mhz)
    if conversion is None:
        raise InputError(tr("The probe's certificate has no ConvF for {frequency:g} MHz.", frequency=frequency_mhz))
    return conversion


def sar_by_diode(volts: Floats, gaps_mm: Floats, probe: Probe, signal: Signal, liquid: Dielectric) -> Floats:
    """Each diode's part of the SAR, in W/kg, from rows of three diode readings, their zero offsets already removed.

    Per diode V = U + U²·cf/DCP; E² = Σ V/(Norm·ConvF); SAR = σE²/ρ, less the over-reading close to the shell.
    `gaps_mm` run from the tip to the shell.
    """
    conversion = conversion_for(probe, signal.frequency_mhz)
    linear_volts = volts + volts**2 / signal.duty_factor / (floats(probe.dcp_mv) * 1e-3)
    field_squared = linear_volts / (floats(probe.norm_uv) * 1e-6 * floats(conversion.conv_f))
    over_reading = 1 + conversion.boundary_alpha * np.exp(-np.maximum(gaps_mm, 0) / conversion.boundary_depth_mm)
    return floats(liquid.conductivity_s_per_m * field_squared / DENSITY_KG_PER_M3 / over_reading[..., None])
