"""Fields from currents, and the handset that is built of them."""

import csv

import numpy as np
import pytest

from compliance.facts.job import Area, Condition, Job, Signal
from compliance.facts.plan import Device
from compliance.rules.liquid import target
from instruments.simulated.currents import air_wavelength_mm, board, dipole, wire
from instruments.simulated.fields import handset_field
from instruments.simulated.handset import Handset
from instruments.simulated.waves import SHELL_MM, radiate
from tests.support.fields import flat_peak

PHONE = Device(name="Phone", length_mm=150, width_mm=70, thickness_mm=9)


def test_dipoles_give_the_published_ratios_and_levels(shared):
    with (shared / "tables" / "dipole_targets.csv").open() as file:
        rows = [list(map(float, row.values())) for row in csv.DictReader(file)]
    for frequency_mhz, distance_mm, per_w_1g, per_w_10g in rows[::3] + rows[-1:]:
        source = dipole(0.475 * air_wavelength_mm(frequency_mhz), frequency_mhz)
        field = radiate([source], frequency_mhz, distance_mm - SHELL_MM)
        sar_1g, sar_10g = field.peak(1).w_per_kg, field.peak(10).w_per_kg
        # The table's 5200 MHz row is itself 4 % off its neighbours' trend.
        assert sar_1g / sar_10g == pytest.approx(per_w_1g / per_w_10g, rel=0.05 if frequency_mhz == 5200 else 0.03)
        # At 1 A, the power is half the resistance, and reference dipoles are matched to 50 Ω by their spacing.
        assert 2 * sar_10g / per_w_10g == pytest.approx(50, rel=0.25)


def test_the_true_peak_is_that_of_a_plain_integration_and_one_point_is_as_many():
    sharp = wire([(20, 50, -1), (20, 62, -1), (8, 62, -4)])
    field = radiate([board(60, 120).moved((0, 0, -6)), sharp], 1950, 0)
    expected, centre_mm = flat_peak(field, [(0, 0), (15, 55)])
    peak = field.peak()
    assert peak.w_per_kg == pytest.approx(expected, rel=0.003)
    assert peak[1:] == pytest.approx(centre_mm, abs=0.5)
    points_mm = np.random.default_rng(1).uniform((-130, -170, -1), (130, 170, 80), (200, 3))
    assert [field(*point) for point in points_mm] == pytest.approx(field(*points_mm.T), rel=1e-3, abs=0)
    assert field(400.0, 0.0, 2.0) < 1e-12


def field_of(position, gap_mm=10, side="flat", handset=Handset(PHONE), **signal):  # noqa: B008
    signal = Signal(**{"frequency_mhz": 1950, "transmit_antenna": "Top right"} | signal)
    held, area = Condition(side=side, position=position), Area.of_device(PHONE, position)
    job = Job(
        purpose="device", section=side, signal=signal, condition=held, gap_mm=gap_mm, dielectric=target(1950), area=area
    )
    return handset(signal, job)


def test_the_handset_is_hottest_at_its_antenna_and_fades_with_the_gap():
    peaks = {face: field_of(face).peak() for face in ("front", "back", "top", "bottom")}
    assert peaks["front"].y_mm > 60 and peaks["back"].y_mm > 60
    assert peaks["front"].x_mm > 0 > peaks["back"].x_mm
    assert peaks["top"].w_per_kg > 10 * peaks["bottom"].w_per_kg > 0
    assert field_of("back", transmit_antenna="Bottom").peak().y_mm < -60
    assert 2 < field_of("back", 0).peak().w_per_kg / peaks["back"].w_per_kg < 10
    weaker = field_of("back", power_dbm=13, duty_factor=0.5)
    assert weaker(0.0, 70.0, 2.0) == pytest.approx(field_of("back")(0.0, 70.0, 2.0) / 20)


def test_the_head_keeps_its_smooth_field_unless_an_antenna_is_named_or_the_plan_asks():
    smooth = handset_field(Signal(frequency_mhz=1950), Condition(side="left", position="cheek"))(5.0, -60.0, 2.0)
    unnamed = {"gap_mm": 0, "side": "left", "transmit_antenna": ""}
    assert field_of("cheek", **unnamed)(5.0, -60.0, 2.0) == smooth
    cheek, tilt = (field_of(each, handset=Handset(PHONE, physical=True), **unnamed) for each in ("cheek", "tilt"))
    assert -85 < cheek.peak().y_mm < -50
    assert tilt.peak().w_per_kg < cheek.peak().w_per_kg / 2
    assert field_of("cheek", 0, "left").peak().y_mm > -10
