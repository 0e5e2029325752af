from datetime import date

import numpy as np
import pytest

from compliance.basics.errors import InputError
from compliance.dielectric.medium import skin_depth_mm, wavelength_mm
from compliance.dosimetry.probe_model import sar_by_diode
from compliance.facts.job import Dielectric, Signal
from compliance.facts.probe import Probe
from compliance.rules.liquid import target

LIQUID = Dielectric(permittivity=40, conductivity_s_per_m=1.4)


def probe(**conversion):
    return Probe(
        calibrated_on=date(2026, 1, 1), valid_until=date(2027, 1, 1), norm_uv=(0.5, 0.4, 0.25), dcp_mv=100,
        tip_diameter_mm=2.5, sensor_offset_mm=1, lowest_w_per_kg=0.01, highest_w_per_kg=120,
        conversions=[{"frequency_mhz": 1950, "valid_mhz": 50, "conv_f": 8, **conversion}],
    )  # fmt: skip


def sar(volts, gap_mm=9.0, duty=1.0, frequency_mhz=1950, **conversion):
    signal = Signal(frequency_mhz=frequency_mhz, duty_factor=duty)
    return sar_by_diode(np.array([volts]), np.array([gap_mm]), probe(**conversion), signal, LIQUID).sum()


def test_each_diode_has_its_own_sensitivity():
    # 10 mV becomes 11 mV; 0.011 / (0.5e-6 × 8) = 2750 (V/m)², and so on.
    assert sar([0.01, 0, 0]) == pytest.approx(3.85)
    assert sar([0.01, 0.01, 0.01]) == pytest.approx(1.4 * (2750 + 3437.5 + 5500) / 1000)


def test_the_crest_factor_deepens_the_compression():
    assert sar([0.01, 0, 0], duty=1 / 8.3) == pytest.approx(1.4 * 0.0183 / 4e-6 / 1000)


def test_the_boundary_effect_is_divided_out():
    assert sar([0.01, 0, 0], gap_mm=2, boundary_alpha=0.5, boundary_depth_mm=2) == pytest.approx(3.85 / 1.18394)


def test_a_factor_holds_to_the_end_of_its_range_and_no_further():
    assert sar([0.01, 0, 0], frequency_mhz=2000) == pytest.approx(3.85)
    with pytest.raises(InputError, match=r"no ConvF for 2000\.1 MHz"):
        sar([0.01, 0, 0], frequency_mhz=2000.1)


def test_the_methods_figures_for_the_liquid():
    assert skin_depth_mm(target(5800), 5800) == pytest.approx(6.1, abs=0.05)
    assert wavelength_mm(target(6000), 6000) / 3 == pytest.approx(2.7, abs=0.06)
