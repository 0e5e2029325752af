import random

import pytest

from compliance.basics.errors import InputError
from compliance.facts.bench import DeviceControlSettings
from compliance.facts.job import Signal
from instruments.cmw500 import Cmw500
from instruments.errors import InstrumentError
from instruments.operator import Transmit
from tests.support.benches import STEADY, simulated, small_job
from tests.support.fields import f3
from tests.support.scpi import UNKNOWN, AlteredLink, simulation

LTE = Signal(frequency_mhz=1950, system="lte", band_number=1, channel_width_mhz=10)
WCDMA = Signal(frequency_mhz=897.6, system="wcdma", band_number=8)


def td_lte(duty):
    return Signal(frequency_mhz=1900, system="lte", band_number=39, duty_factor=duty, frame_ms=10)


def gsm(duty):
    return Signal(frequency_mhz=897.6, system="gsm", band_number=8, duty_factor=duty, frame_ms=120, power_dbm=33)


def job_of(signal):
    return small_job(signal.frequency_mhz, half_mm=15).model_copy(update={"signal": signal})


class Lab:
    def __init__(self, signal, seed=None, instead=None):
        bench = simulation()
        self.signal, self.device, self.sent = signal, bench.devices["device_control"], []
        bench.world.arrange(job_of(signal))
        bench.world.transmit = self.sent.append
        if seed is not None:
            self.device.leave_as_found(random.Random(seed))
        self.link = AlteredLink(self.device, instead)
        self.driver = Cmw500(self.link.wire("device_control"), DeviceControlSettings(driver="cmw500"))
        self.driver.connect()

    def call(self):
        self.driver.switch_on(self.signal)
        self.driver.check_on()
        return self.sent[-1]

    def settings_sent(self):
        return [command.split(":SIGN:")[1] for command in self.link.sent if command[:4] == "CONF" and " " in command]


def test_the_commands_of_an_lte_call_on_an_instrument_without_the_other_systems():
    lab = Lab(LTE, instead={".*(GSM|WCDM)": UNKNOWN})
    lab.call()
    lab.driver.switch_off()
    assert lab.settings_sent() == [
        "RFS:EATT:OUTP 0", "RFS:EATT:INP 0", "DMOD FDD", "BAND OB1", "CELL:BAND:DL B100", "RFS:CHAN:UL 18300",
        "DL:RSEP:LEV -88", "CELL:CPR NORM", "CONN:CDRX:ENAB OFF", "UL:PMAX 33", "CONN:ASEM NS01", "CONN:STYP RMC",
        "CONN:RMC:UL N1,QPSK,KEEP", "CONN:RMC:RBP:UL MID", "UL:PUSC:TPC:SET MAXP",
    ]  # fmt: skip
    assert [command for command in lab.link.sent if command.startswith(("SOUR:LTE", "CALL")) and " " in command] == [
        "SOUR:LTE:SIGN:CELL:STAT OFF", "SOUR:LTE:SIGN:CELL:STAT ON", "CALL:LTE:SIGN:PSW:ACT CONN",
        "SOUR:LTE:SIGN:CELL:STAT OFF",
    ]  # fmt: skip


@pytest.mark.parametrize(
    ("duty", "configuration"), list(zip((0.633, 0.433, 0.233, 0.317, 0.217, 0.117, 0.533), range(7), strict=True))
)
def test_td_lte_gets_the_frame_of_its_duty_factor(duty, configuration):
    lab = Lab(td_lte(duty), seed=configuration)
    assert lab.call().duty_factor == pytest.approx(duty, abs=0.001)
    assert {f"CELL:ULDL {configuration}", "CELL:SSUB 7"} <= set(lab.settings_sent())


@pytest.mark.parametrize(
    "signal",
    [LTE, WCDMA, td_lte(0.617), td_lte(0.63), *map(gsm, (0.1205, 0.125, 0.241, 0.36, 0.482, 0.5))],
    ids=lambda signal: f"{signal.system} {signal.duty_factor}",
)
def test_the_handset_sends_the_plans_signal_whatever_was_left_in_the_instrument(signal):
    for seed in range(6):
        sent = Lab(signal, seed).call()
        assert (sent.frequency_mhz, sent.power_dbm) == (signal.frequency_mhz, signal.power_dbm)
        # Plain eighths leave GSM's idle frame out.
        idle = 25 / 26 if signal.duty_factor in (0.125, 0.5) else 1
        assert sent.duty_factor == pytest.approx(signal.duty_factor * idle, rel=0.006)


def test_gsms_downlink_level_is_the_traffic_channels_at_the_connector():
    lab = Lab(gsm(0.1205))
    lab.device.receive(b"CONF:GSM:SIGN:RFS:EATT:OUTP 25\n")
    lab.call()
    assert [lab.device.settings[f"CONF:GSM:SIGN:RFS:{name}"] for name in ("LEV:TCH", "EATT:OUTP")] == ["-60", "0"]


@pytest.mark.parametrize(
    ("signal", "left", "true_duty"),
    [
        (td_lte(0.633), "CONF:LTE:SIGN:CELL:ULDL 4", 0.217),
        (gsm(0.1205), "CONF:GSM:SIGN:CONN:CSW:TMOD HV1", 0.06),
        (gsm(0.1205), "CONF:GSM:SIGN:CELL:DTX ON", 0.014),
        (gsm(0.482), "CONF:GSM:SIGN:CONN:PSW:SCON:ENAB:UL OFF,ON,ON,OFF,OFF,OFF,OFF,OFF", 0.24),
    ],
)
def test_a_setting_that_does_not_take_is_named_before_the_cell_goes_on(signal, left, true_duty):
    header = left.split()[0]
    lab = Lab(signal, instead={f"{header} ": left})
    with pytest.raises(InstrumentError, match=f"After “{header} "):
        lab.call()
    assert not any(command.endswith("CELL:STAT ON") for command in lab.link.sent)
    # Unseen, it would have reached the handset.
    unseen = Lab(signal, instead={f"{header} ": left, header: UNKNOWN})
    assert unseen.call().duty_factor == pytest.approx(true_duty, abs=0.001)


def test_a_frame_that_changes_as_the_call_connects_is_caught():
    lab = Lab(td_lte(0.633), instead={"CALL": "CALL:LTE:SIGN:PSW:ACT CONN;CONF:LTE:SIGN:CELL:ULDL 1"})
    with pytest.raises(InstrumentError, match="ULDL 0” it reports “1”"):
        lab.call()


@pytest.mark.parametrize("signal", [td_lte(0.633), WCDMA, gsm(0.1205), gsm(0.482)], ids=lambda signal: signal.system)
def test_an_instrument_without_the_further_commands_costs_no_time(signal):
    further = ".*:(EATT|CPR|CDRX|CMOD|HOPP|PSD|ASC|TLEV|CSCH|DL:CARR)"
    full, plain = Lab(signal), Lab(signal, instead={further: UNKNOWN})
    assert plain.call() == full.call()
    assert plain.link.waited_s == 0


@pytest.mark.parametrize(
    ("signal", "nearest"),
    [
        (td_lte(0.5), "0.433, 0.517"),
        (td_lte(1), "0.633"),
        (gsm(0.3), "0.241, 0.361"),
        (gsm(0.06), "0.12"),
        (gsm(0.6), "0.482"),
        (LTE.model_copy(update={"duty_factor": 0.633, "frame_ms": 10}), "1"),
        (WCDMA.model_copy(update={"duty_factor": 0.998}), "1"),
    ],
)
def test_a_duty_factor_that_no_configuration_gives_is_refused(signal, nearest):
    lab = Lab(signal)
    for step in (lab.driver.supports, lab.driver.switch_on):
        with pytest.raises(InputError, match=f"can set: {nearest}\\. "):
            step(signal)
    assert (lab.settings_sent(), lab.sent) == ([], [])


@pytest.mark.parametrize(
    ("signal", "by_hand"), [(td_lte(0.633), False), (WCDMA, False), (gsm(0.1205), False), (gsm(0.3), True)]
)
def test_each_system_reads_true_and_the_simulated_operator_makes_a_call_that_cannot_be_set(tmp_path, signal, by_hand):
    with simulated(tmp_path / "s.sar", STEADY, lambda x, y, z: 3 * f3(x, y, z)) as bench:
        result = bench.measure(job_of(signal)).result
    assert result.sar_10g == pytest.approx(3 * 1.3851, rel=0.01)
    prompts = [prompt.steps[0] for prompt in bench.operator.prompts if isinstance(prompt, Transmit)]
    assert ["duty factor of 0.3," in prompt for prompt in prompts] == [True] * by_hand
    assert not bench.world.transmitting


def test_a_handset_that_never_registers_ends_the_wait(tmp_path, monkeypatch):
    monkeypatch.setattr("instruments.simulated.base_station._REGISTERING_S", 1e9)
    with simulated(tmp_path / "s.sar") as bench, pytest.raises(InstrumentError, match="does not register"):
        bench.measure(job_of(LTE))
    assert bench.rig.station.live_sources == set()
