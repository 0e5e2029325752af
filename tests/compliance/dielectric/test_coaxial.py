import numpy as np
import pytest
from scipy.integrate import quad
from scipy.special import j0

from app.files.sweeps import import_sweeps
from compliance.basics.errors import InputError
from compliance.dielectric.coaxial import Aperture, Calibration, Sweep
from compliance.dielectric.reference_liquids import reference_permittivity, water_permittivity

NAMES = ("Open", "Short", "Water", "Methanol")


def methanol(f_ghz):
    """NPL's figures at 25 °C."""
    return 5.563 + (32.66 - 5.563) / (1 + 1j * f_ghz / 3.141)


def test_methanol_from_300_mhz_to_6_ghz(shared):
    sweeps = [each.value for each in import_sweeps([shared / "dielectric" / f"S11{name}.csv" for name in NAMES])]
    kept = (sweeps[0].frequencies_mhz >= 300) & (sweeps[0].frequencies_mhz <= 6000)
    air, short, water, sample = (Sweep(sweep.frequencies_mhz[kept], sweep.s11[kept]) for sweep in sweeps)
    found, expected = (
        Calibration(air, short, water, 25, (0.3, 0.8)).permittivity(sample),
        methanol(sample.frequencies_mhz / 1000),
    )
    assert found.real == pytest.approx(expected.real, rel=0.025)
    assert found.imag == pytest.approx(expected.imag, rel=0.055)


@pytest.mark.parametrize("frequency_mhz", [300, 2450, 6000])
def test_the_command_does_the_same_from_files(sarbench, shared, frequency_mhz):
    air, short, water, sample = (shared / "dielectric" / f"S11{name}.csv" for name in NAMES)
    rest = [
        "--frequency-mhz",
        frequency_mhz,
        "--sample",
        sample,
        "--water",
        water,
        "--temperature-c",
        25,
        "--radii-mm",
        0.3,
        0.8,
        "--json",
    ]
    found, expected = sarbench("liquid", "--open", air, "--short", short, *rest).json, methanol(frequency_mhz / 1000)
    assert found["permittivity"] == pytest.approx(expected.real, rel=0.025)
    assert found["conductivity"] == pytest.approx(-expected.imag * frequency_mhz * 5.5633e-5, rel=0.055)
    assert "measured twice" in sarbench("liquid", "--open", air, "--short", air, *rest).err


def test_the_aperture_integral_against_plain_quadrature():
    permittivity, k0 = 36 - 16j, 2 * np.pi * 5.8e9 / 299_792_458e3

    def integrand(zeta):
        return (j0(zeta * 0.5) - j0(zeta * 1.75)) ** 2 / (zeta * np.sqrt(zeta**2 - k0**2 * permittivity))

    expected = permittivity * sum(quad(integrand, start, start + 5, complex_func=True)[0] for start in range(0, 600, 5))
    assert Aperture((0.5, 1.75)).admittance(np.array([permittivity]), np.array([5800.0]))[0] == pytest.approx(
        expected, rel=1e-4
    )


def test_water_and_the_check_liquids():
    # Handbook figures for water at 25 °C.
    assert water_permittivity(np.array([1.0, 2450]), 25) == pytest.approx([78.4, 77.2 - 9.2j], abs=0.15)
    assert reference_permittivity("methanol", np.array([900.0]), 25)[0] == pytest.approx(methanol(0.9))
    with pytest.raises(InputError, match="20 to 50 °C"):
        reference_permittivity("dmso", np.array([900.0]), 15)
    with pytest.raises(InputError, match="radii"):
        Aperture((0.8, 0.3))


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.s1p", "! comment\n# MHz S RI R 50\n900 0 -0.5 ! here\n1000 0.1 0\n"),
        ("b.S1P", "#  s ma\n0.9 0.5 -90\n1.0 0.1 0\n"),
        ("c.s1p", "# HZ S DB R 50\n9e8\t-6.0206\t-90\n1e9\t-20\t0\n"),
        (
            "d.csv",
            "!CSV A.01.01\n\nBEGIN CH1_DATA\nFreq(Hz),S11(REAL),S11(IMAG)\n900000000,0,-0.5\n1000000000,0.1,0\nEND\n",
        ),
        ("e.csv", "Saved by hand\n900000000;0;-0,5\n1000000000;0,1;0\n"),
    ],
)
def test_s11_files(tmp_path, name, text):
    (tmp_path / name).write_text(text)
    sweep = import_sweeps([tmp_path / name])[0].value
    assert (sweep.frequencies_mhz, sweep.s11) == (pytest.approx([900, 1000]), pytest.approx([-0.5j, 0.1], abs=1e-5))
