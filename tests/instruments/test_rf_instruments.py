import random

import numpy as np
import pytest

from compliance.basics.errors import InputError
from compliance.dielectric.coaxial import Calibration
from compliance.dielectric.reference_liquids import water_permittivity
from compliance.facts.bench import GeneratorSettings, PowerMeterSettings
from compliance.facts.job import Signal
from instruments.analysers import NanoVna, ScpiAnalyser, dialect_named
from instruments.channel_numbers import band_of
from instruments.clock import VirtualClock
from instruments.errors import InstrumentError, StopSignal
from instruments.generator import ScpiGenerator
from instruments.power_meter import ScpiPowerMeter
from instruments.simulated.analysers import IDENTITIES, CoaxialProbe, SimulatedAnalyser, SimulatedNanoVna
from instruments.simulated.device import DirectLink
from instruments.simulated.rf_bench import SimulatedPowerMeter
from instruments.wire import Wire
from tests.support.benches import simulated, small_job
from tests.support.scpi import UNKNOWN, AlteredLink, all_but, simulation

DIPOLE = Signal(frequency_mhz=835)
# 20 dBm, less the simulated cable's 0.3 dB.
FORWARD_W = 0.09333
# Without a reset, each setting has to be made by its name.
NO_RESET = {r"\*RST": UNKNOWN}


def wire_to(device, role):
    return Wire(role, DirectLink(device), device.clock, StopSignal())


@pytest.mark.parametrize(
    ("system", "number", "frequency_mhz", "channel"),
    [
        ("lte", 1, 1950, 18300), ("lte", 3, 1747.5, 19575), ("lte", 19, 837.5, 24075), ("lte", 41, 2593, 40620),
        ("wcdma", 1, 1950, 9750), ("wcdma", 8, 897.6, 2788), ("wcdma", 5, 836.6, 4183),
        ("gsm", 8, 880.2, 975), ("gsm", 8, 890, 0), ("gsm", 8, 897.6, 38),
        ("gsm", 3, 1747.4, 698), ("gsm", 5, 836.6, 190),
    ],
)  # fmt: skip
def test_uplink_channel_numbers(system, number, frequency_mhz, channel):
    band = band_of(Signal(frequency_mhz=frequency_mhz, system=system, band_number=number))
    assert (band.channel_at(frequency_mhz), band.frequency_of(channel)) == (channel, frequency_mhz)
    with pytest.raises(InputError, match="no uplink channel"):
        band.channel_at(frequency_mhz + 190)


def generator_of(driver, seed, instead=None, **settings):
    bench = simulation()
    device = bench.devices["generator"]
    device.leave_as_found(random.Random(seed))
    link = AlteredLink(device, instead)
    generator = ScpiGenerator(link.wire("generator"), GeneratorSettings(driver=driver, **settings))
    generator.connect()
    return generator, device, bench.world


@pytest.mark.parametrize(("driver", "instead"), [("keysight", NO_RESET), ("keysight", None), ("rohde-schwarz", None)])
def test_the_connector_gives_the_level_that_was_asked_and_never_more(driver, instead):
    for seed in range(12):
        generator, device, world = generator_of(driver, seed, instead)
        generator.switch_on(DIPOLE)
        assert (device.peak_dbm, world._emission[0]) == (20, DIPOLE)
        assert world.forward_power_w == pytest.approx(FORWARD_W, rel=1e-3)


@pytest.mark.parametrize("driver", ["keysight", "rohde-schwarz"])
@pytest.mark.parametrize(
    ("instead", "cause"),
    [
        ({":POW ": "POW 14"}, "835 MHz at 14 dBm"),
        ({"POW:OFFS ": "POW:OFFS -10"}, "After “POW:OFFS 0” it reports “-10”"),
        ({"POW:MODE ": "POW:MODE LIST"}, "POW:MODE FIX"),
    ],
)
def test_the_generator_stays_off_if_it_did_not_take_a_setting(driver, instead, cause):
    generator, device, _ = generator_of(driver, 0, instead)
    with pytest.raises(InstrumentError, match=cause):
        generator.switch_on(DIPOLE)
    assert device.peak_dbm == -np.inf


@pytest.mark.parametrize("otherwise", [UNKNOWN, ""], ids=["rejected", "ignored"])
def test_a_generator_with_only_the_usual_commands_loses_its_offset_all_the_same(otherwise):
    usual = all_but("FREQ", "POW", "POW:OFFS", "OUTP", "OUTP:STAT", "OUTP:MOD")
    generator, device, _ = generator_of("keysight", 0, {usual: otherwise})
    device.reset()
    device.receive(b"POW:OFFS -10\n")
    generator.switch_on(DIPOLE)
    assert (device.peak_dbm, generator.scpi.wire._link.waited_s < 2.5) == (20, True)


def meter_of(driver, instead=None, replies=None):
    world = simulation().world
    world.arrange(small_job(835))
    device = SimulatedPowerMeter(world, driver)
    link = AlteredLink(device, instead, replies)
    return ScpiPowerMeter(link.wire("power_meter"), PowerMeterSettings(driver=driver)), device, world


@pytest.mark.parametrize("driver", ["keysight", "nrp"])
def test_a_meter_is_put_right_whatever_was_left_in_it_even_after_connecting(driver):
    for seed in range(12):
        meter, device, world = meter_of(driver, NO_RESET)
        world.truth.coupling_db, dice = 0, random.Random(seed)
        device.leave_as_found(dice)
        meter.connect()
        meter.zero()
        device.settings |= {header: dice.choice(values) for header, values in device._choices.items()}
        world.feed_dipole(835, 0.1)
        assert meter.forward_power_w(835) == pytest.approx(0.1)


@pytest.mark.parametrize(
    ("driver", "left"),
    [("keysight", "INIT:CONT ON"), ("keysight", "CALC:GAIN:STAT ON"), ("nrp", "SENS:CORR:OFFS:STAT ON")],
)
def test_a_meter_that_keeps_a_setting_is_refused_by_its_name_before_any_rf(driver, left):
    header = left.split()[0]
    with pytest.raises(InstrumentError, match=f"After “{header} OFF” it reports “1”"):
        meter_of(driver, {f"{header} ": left})[0].connect()


def test_watts_from_a_meter_that_was_preset_in_mid_reading_are_not_taken_for_dbm():
    meter, _, world = meter_of("keysight", {r"READ\?": "*RST;READ?"})
    meter.connect()
    world.feed_dipole(835, 0.1)
    with pytest.raises(InstrumentError, match="reports “W”"):
        meter.forward_power_w(835)


def test_an_nrp_z_sensor_is_not_refused_for_numbering_its_answers():
    replies = {r"\*IDN": "ROHDE&SCHWARZ,NRP-Z21,1,4.16\n", r".*(STAT|CONT|AUTO)\?$": "1\n"}
    meter, _, world = meter_of("nrp", replies=replies)
    world.truth.coupling_db = 0
    meter.connect()
    world.feed_dipole(835, 0.1)
    assert meter.forward_power_w(835) == pytest.approx(0.1)


@pytest.mark.parametrize("driver", ["keysight", "nrp"])
def test_forward_power_counts_the_coupler_and_a_meter_zeroed_with_rf_on_is_caught(tmp_path, driver):
    with simulated(tmp_path / "s.sar", {"power_meter": {"coupling_db": 20}}) as bench:
        meter = ScpiPowerMeter(
            wire_to(SimulatedPowerMeter(bench.world, driver), "power_meter"),
            PowerMeterSettings(driver=driver, coupling_db=20),
        )
        meter.connect()
        meter.zero()
        bench.world.feed_dipole(835, 0.25)
        assert meter.forward_power_w(835) == pytest.approx(0.25)
        meter.zero()
        with pytest.raises(InstrumentError, match="dBm of forward power"):
            meter.forward_power_w(835)


def analyser_of(name, probe, seed=0):
    clock = VirtualClock()
    if name.startswith("nanovna"):
        device = SimulatedNanoVna(clock, probe, has_scan=name == "nanovna")
        analyser = NanoVna(wire_to(device, "analyser"))
    else:
        device = SimulatedAnalyser(clock, probe, name, 3e9)
        analyser = ScpiAnalyser(wire_to(device, "analyser"), dialect_named(name))
    device.leave_as_found(random.Random(seed))
    analyser.connect()
    return analyser


@pytest.mark.parametrize("name", [*IDENTITIES, "nanovna", "nanovna with old firmware"])
def test_a_sweep_shows_the_present_standard_alone_whatever_was_left_in_the_analyser(name):
    for seed in range(8):
        probe = CoaxialProbe((0.3, 0.8))
        analyser = analyser_of(name, probe, seed)
        analyser.sweep(800, 1000)
        probe.medium = None
        assert analyser.sweep(800, 1000).s11 == pytest.approx(probe.s11(np.linspace(800, 1000, 101)), abs=3e-4)


@pytest.mark.parametrize("name", ["nanovna", "nanovna with old firmware"])
def test_a_nanovna_is_not_believed_above_its_highest_frequency(name):
    analyser = analyser_of(name, CoaxialProbe((0.3, 0.8)))
    assert analyser.sweep(2500, 2700).frequencies_mhz[-1] == 2700
    with pytest.raises(InstrumentError, match="ends at 2700 MHz, and the sweep must reach 2701"):
        analyser.sweep(2500, 2701)


@pytest.mark.parametrize("name", [*IDENTITIES, "nanovna", "nanovna with old firmware"])
def test_each_analyser_measures_a_liquid_and_says_when_it_cannot_cover_the_span(name):
    probe = CoaxialProbe((0.3, 0.8))
    analyser, sweeps = analyser_of(name, probe), []
    for medium in (probe.medium, None, lambda f: water_permittivity(f, 21), lambda f: np.full(len(f), 41.5 - 19.4j)):
        probe.medium = medium
        sweeps.append(analyser.sweep(800, 1000))
    rows = Calibration(*sweeps[:3], 21, (0.3, 0.8)).rows(sweeps[3])
    # 2π × 900 MHz × ε0 × 19.4
    assert rows[50] == pytest.approx((900, 41.5, 0.9713), rel=0.003)
    with pytest.raises(InstrumentError, match="covers these frequencies"):
        analyser.sweep(2000, 5000)


def test_a_copper_mountains_exact_commands():
    replies = {
        r"\*IDN": "CMT, M5180, 23047001, 25.3.1/2\n",
        r"CALC1:SEL:DATA:SDAT\?$": ",".join(["0.5,-0.25"] * 101) + "\n",
        r"SENS1:FREQ:DATA\?$": ",".join(str(f * 1e6) for f in range(800, 901)) + "\n",
    }
    device = SimulatedAnalyser(VirtualClock(), CoaxialProbe((0.3, 0.8)), "copper-mountain")
    link = AlteredLink(device, {".*:TIME:": UNKNOWN}, replies)
    analyser = ScpiAnalyser(link.wire("analyser"), dialect_named("copper-mountain"))
    analyser.connect()
    sweep = analyser.sweep(800, 900)
    assert (sweep.frequencies_mhz[3], sweep.s11[3]) == (803, 0.5 - 0.25j)
    assert [command for command in link.sent if "?" not in command] == [
        "*CLS", "CALC1:PAR1:DEF S11", "CALC1:PAR1:SEL", "FORM:DATA ASC", "TRIG:SOUR BUS", "INIT1:CONT ON",
        "SENS1:AVER OFF", "SENS1:SWE:TYPE LIN", "OUTP ON", "CALC1:SMO:STAT OFF", "CALC1:TRAN:TIME:STAT OFF",
        "CALC1:FILT:TIME:STAT OFF", "CALC1:CONV:STAT OFF", "SENS1:FREQ:STAR 800000000", "SENS1:FREQ:STOP 900000000",
        "SENS1:SWE:POIN 101", "SENS1:BWID 100", "TRIG:SING",
    ]  # fmt: skip
