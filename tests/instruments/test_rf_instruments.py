import numpy as np
import pytest

from compliance.basics.errors import InputError
from compliance.dielectric.coaxial import Calibration
from compliance.dielectric.reference_liquids import water_permittivity
from compliance.facts.bench import DeviceControlSettings, GeneratorSettings, PowerMeterSettings
from compliance.facts.job import Signal
from instruments.analysers import NanoVna, ScpiAnalyser, dialect_named
from instruments.channel_numbers import band_of
from instruments.clock import VirtualClock
from instruments.cmw500 import Cmw500
from instruments.errors import InstrumentError, StopSignal
from instruments.generator import ScpiGenerator
from instruments.power_meter import ScpiPowerMeter
from instruments.simulated.analysers import IDENTITIES, CoaxialProbe, SimulatedAnalyser, SimulatedNanoVna
from instruments.simulated.device import DirectLink
from instruments.wire import Wire
from tests.support.benches import STEADY, simulated, small_job
from tests.support.fields import f3
from tests.support.scripts import ScriptedLink

NO_ERROR = ("SYST:ERR?\n", '0,"No error"\n')


def written(*commands):
    return [(f"{command}\n", "") for command in commands]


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


def test_the_cmw500_sets_up_an_lte_call_at_full_power():
    settings = (
        "DMOD FDD|BAND OB1|CELL:BAND:DL B100|RFS:CHAN:UL 18300|DL:RSEP:LEV -88|UL:PMAX 33|CONN:ASEM NS01|CONN:STYP RMC"
    )
    settings += "|CONN:RMC:UL N1,QPSK,KEEP|CONN:RMC:RBP:UL MID"
    cell, call = "SOUR:LTE:SIGN:CELL:STAT", "FETC:LTE:SIGN:PSW:STAT?\n"
    absent = [("SYST:ERR?\n", '-113,"Undefined header"\n'), NO_ERROR]
    link = ScriptedLink([
        ("*IDN?\n", "Rohde&Schwarz,CMW,1201.0002k50/1,3.7\n"), *written("*CLS", f"{cell} OFF"), NO_ERROR,
        (f"{cell}:ALL?\n", "OFF,ADJ\n"),
        *written("SOUR:WCDM:SIGN:CELL:STAT OFF"), *absent, *written("SOUR:GSM:SIGN:CELL:STAT OFF"), *absent,
        *written(*(f"CONF:LTE:SIGN:{setting}" for setting in settings.split("|"))), NO_ERROR,
        *written(f"{cell} ON"), NO_ERROR, (f"{cell}:ALL?\n", "ON,PEND\n"), (f"{cell}:ALL?\n", "ON,ADJ\n"),
        (call, "ON\n"), (call, "ATT\n"), *written("CALL:LTE:SIGN:PSW:ACT CONN"), NO_ERROR, (call, "CEST\n"),
        *written("CONF:LTE:SIGN:UL:PUSC:TPC:SET MAXP"), NO_ERROR, (call, "CEST\n"),
        *written(f"{cell} OFF"), (f"{cell}:ALL?\n", "OFF,ADJ\n"),
    ])  # fmt: skip
    driver = Cmw500(link.wire("device_control"), DeviceControlSettings())
    driver.connect()
    driver.switch_on(Signal(frequency_mhz=1950, system="lte", band_number=1, channel_width_mhz=10))
    driver.check_on()
    driver.switch_off()
    assert link.steps == []


@pytest.mark.parametrize(("system", "duty", "frame_ms"), [("lte", 0.633, 10), ("wcdma", 1, None), ("gsm", 0.1205, 120)])
def test_each_system_reaches_full_power_and_pulsed_ones_read_true(tmp_path, system, duty, frame_ms):
    signal = Signal(frequency_mhz=897.6, system=system, band_number=8, duty_factor=duty, frame_ms=frame_ms)
    with simulated(tmp_path / "s.sar", STEADY, lambda x, y, z: 3 * f3(x, y, z)) as bench:
        sent = []
        transmit = bench.world.transmit
        bench.world.transmit = lambda each: sent.append(each) or transmit(each)
        result = bench.measure(small_job(half_mm=15).model_copy(update={"signal": signal})).result
    assert sent[-1] == signal
    assert result.sar_10g == pytest.approx(3 * 1.3851, rel=0.01)
    assert not bench.world.transmitting


def test_a_handset_that_never_registers_ends_the_wait(tmp_path, monkeypatch):
    monkeypatch.setattr("instruments.simulated.base_station._REGISTERING_S", 1e9)
    job = small_job().model_copy(update={"signal": Signal(frequency_mhz=900, system="lte", band_number=8)})
    with simulated(tmp_path / "s.sar") as bench, pytest.raises(InstrumentError, match="does not register"):
        bench.measure(job)
    assert bench.rig.station.live_sources == set()


def test_the_generator_stays_off_if_it_did_not_take_its_level():
    link = ScriptedLink([
        ("*IDN?\n", "Agilent Technologies,E8257D,1,1\n"), *written("*CLS", "OUTP:STAT OFF"), ("OUTP?\n", "0\n"),
        *written("OUTP:STAT OFF", "OUTP:MOD OFF", ":FREQ 835000000 Hz", ":POW 20 dBm"), NO_ERROR,
        (":FREQ?\n", "+8.35E+08\n"), (":POW?\n", "+1.4E+01\n"),
    ])  # fmt: skip
    generator = ScpiGenerator(link.wire("generator"), GeneratorSettings(driver="keysight"))
    generator.connect()
    with pytest.raises(InstrumentError, match="835 MHz at 14 dBm"):
        generator.switch_on(Signal(frequency_mhz=835))
    assert link.steps == []


@pytest.mark.parametrize("driver", ["keysight", "nrp"])
def test_forward_power_counts_the_coupler_and_a_meter_zeroed_with_rf_on_is_caught(tmp_path, driver):
    with simulated(tmp_path / "s.sar", {"power_meter": {"coupling_db": 20}}) as bench:
        meter = ScpiPowerMeter(
            wire_to(bench.simulation.devices["power_meter"], "power_meter"),
            PowerMeterSettings(driver=driver, coupling_db=20),
        )
        meter.connect()
        meter.zero()
        bench.world.feed_dipole(835, 0.25)
        assert meter.forward_power_w(835) == pytest.approx(0.25)
        meter.zero()
        with pytest.raises(InstrumentError, match="dBm of forward power"):
            meter.forward_power_w(835)


def analyser_of(name, probe):
    clock = VirtualClock()
    if name.startswith("nanovna"):
        return NanoVna(wire_to(SimulatedNanoVna(clock, probe, has_scan=name == "nanovna"), "analyser"))
    return ScpiAnalyser(wire_to(SimulatedAnalyser(clock, probe, name, 3e9), "analyser"), dialect_named(name))


@pytest.mark.parametrize("name", [*IDENTITIES, "nanovna", "nanovna with old firmware"])
def test_each_analyser_measures_a_liquid_and_says_when_it_cannot_cover_the_span(name):
    probe = CoaxialProbe((0.3, 0.8))
    analyser, sweeps = analyser_of(name, probe), []
    analyser.connect()
    for medium in (probe.medium, None, lambda f: water_permittivity(f, 21), lambda f: np.full(len(f), 41.5 - 19.4j)):
        probe.medium = medium
        sweeps.append(analyser.sweep(800, 1000))
    rows = Calibration(*sweeps[:3], 21, (0.3, 0.8)).rows(sweeps[3])
    # 2π × 900 MHz × ε0 × 19.4
    assert rows[50] == pytest.approx((900, 41.5, 0.9713), rel=0.003)
    with pytest.raises(InstrumentError, match="covers these frequencies"):
        analyser.sweep(2000, 5000)


def test_a_copper_mountains_exact_commands():
    link = ScriptedLink([
        ("*IDN?\n", "CMT, M5180, 23047001, 25.3.1/2\n"), *written("*CLS"), NO_ERROR,
        *written("CALC1:PAR1:DEF S11", "CALC1:PAR1:SEL", "FORM:DATA ASC", "TRIG:SOUR BUS", "INIT1:CONT ON"),
        *written("SENS1:FREQ:STAR 800000000", "SENS1:FREQ:STOP 900000000", "SENS1:SWE:POIN 101", "SENS1:BWID 100"),
        NO_ERROR, *written("TRIG:SING"), ("*OPC?\n", "1\n"),
        ("CALC1:SEL:DATA:SDAT?\n", ",".join(["0.5,-0.25"] * 101) + "\n"),
        ("SENS1:FREQ:DATA?\n", ",".join(str(f * 1e6) for f in range(800, 901)) + "\n"),
    ])  # fmt: skip
    analyser = ScpiAnalyser(link.wire("analyser"), dialect_named("copper-mountain"))
    analyser.connect()
    sweep = analyser.sweep(800, 900)
    assert (sweep.frequencies_mhz[3], sweep.s11[3]) == (803, 0.5 - 0.25j)
