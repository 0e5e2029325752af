import random

import pytest

from compliance.facts.bench import ReadoutSettings
from instruments.errors import InstrumentError
from instruments.readout import ScannerReadout
from instruments.simulated.readout import SimulatedReadout
from tests.support.scpi import UNKNOWN, AlteredLink, simulation

READ = r"READ\?"


def connected(instead=None, replies=None, true_mains_hz=50, **settings):
    settings = ReadoutSettings(**settings)
    device = SimulatedReadout(simulation().world, settings)
    device.leave_as_found(random.Random(1))
    device.mains_hz = true_mains_hz
    link = AlteredLink(device, instead, replies)
    readout = ScannerReadout(link.wire("readout"), settings)
    readout.connect()
    return readout, link, device


def integration_ms(device):
    return {round(1000 * device._channels[number].integration_s, 2) for number in (101, 102, 103)}


def test_the_commands_that_set_it_up():
    sent = [command for command in connected()[1].sent if "?" not in command]
    assert sent == [
        "*CLS", "*RST", "*CLS", "CONF:VOLT:DC 1,(@101,102,103)", "CONF:TEMP FRTD,85,(@104)",
        "ROUT:SCAN (@101,102,103,104)", "FORM:READ:CHAN OFF", "FORM:READ:TIME OFF", "FORM:READ:UNIT OFF",
        "FORM:READ:ALAR OFF", "UNIT:TEMP C,(@104)", "INP:IMP:AUTO ON,(@101,102,103)",
        "ROUT:CHAN:DEL 0.020,(@101,102,103)", "SENS:ZERO:AUTO ON,(@101,102,103)",
        "CALC:SCAL:STAT OFF,(@101,102,103,104)", "TRIG:SOUR IMM", "TRIG:COUN 1", "SENS:VOLT:DC:NPLC 1,(@101,102,103)",
    ]  # fmt: skip


def test_diodes_are_mapped_by_the_ascending_scan_order_with_one_message_for_a_reading():
    reply = "+1.00000000E-03,+2.20000000E+01,-2.00000000E-06,+3.00000000E-03\r\n"
    readout, link, _ = connected(replies={READ: reply}, diode_channels=(110, 101, 105))
    link.sent.clear()
    reading = readout.read()
    assert (reading.volts, reading.temperature_c, link.sent) == ((3e-3, 1e-3, -2e-6), 22, ["READ?"])


@pytest.mark.parametrize(
    ("reply", "cause"),
    [
        ("+1.00000000E-03,-9.90000000E+37,+1.00000000E-03,+2.20000000E+01\n", "102 is overloaded"),
        ("+1.00000000E-03,+1.00000000E-03,+1.00000000E-03,+9.90000000E+37\n", "thermometer"),
        ("+1.00000000E-03,+1.00000000E-03,+2.20000000E+01\n", "makes no sense"),
        ("+1.00000000E-0,+1.00000000E-03,+1.00000000E-03,+2.20000000E+01\n", "makes no sense"),
        ("+1.0000000E-03,+1.00000000E-03,+1.00000000E-03,+2.20000000E+01\n", "makes no sense"),
        ("\xff\xfe\n", "makes no sense"),
        ("", "did not answer"),
    ],
)
def test_a_bad_reading_is_a_fault_and_never_a_value(reply, cause):
    with pytest.raises(InstrumentError, match=f"Readout: .*{cause}"):
        connected(replies={READ: reply})[0].read()


def test_after_a_time_out_nothing_is_asked_until_it_is_connected_afresh():
    late = "+1.00000000E-03,+1.00000000E-03,+1.00000000E-03,+2.20000000E+01\n"
    readout, link, _ = connected(replies={READ: ""})
    for _ in range(2):
        with pytest.raises(InstrumentError):
            readout.read()
    link.replies[r"\*IDN"] = late + "Agilent Technologies,34972A,MY1,1\n"
    assert "34972A" in readout.connect()
    assert (link.opened, link.sent.count("READ?")) == (2, 1)


def test_another_instrument_is_refused():
    with pytest.raises(InstrumentError, match="34401A"):
        connected(replies={r"\*IDN": "HEWLETT-PACKARD,34401A,0,1\n"})


@pytest.mark.parametrize(
    ("aperture", "wanted_ms"),
    [(None, 120), (UNKNOWN, 4000), ("SENS:VOLT:DC:NPLC 10,(@101:103)", 4000)],
    ids=["taken", "refused", "rounded"],
)
def test_gsm_is_integrated_over_26_frames_or_else_as_long_as_the_meter_can(aperture, wanted_ms):
    readout, _, device = connected({"SENS:VOLT:DC:APER ": aperture})
    readout.integrate_over(120)
    assert integration_ms(device) == {wanted_ms}


@pytest.mark.parametrize(
    ("typed_hz", "true_hz", "question", "wanted_ms"),
    [(50, 60, None, 50), (60, 50, None, 20), (50, 60, UNKNOWN, 20), (50, 60, "", 20), (60, 50, "", 50)],
)
def test_whole_frames_are_read_although_mains_hz_is_wrong(typed_hz, true_hz, question, wanted_ms):
    readout, link, device = connected({"SYST:LFR": question}, true_mains_hz=true_hz, mains_hz=typed_hz)
    readout.integrate_over(10)
    assert integration_ms(device) == {wanted_ms}
    assert link.waited_s < 0.3


def test_what_is_changed_by_hand_between_measurements_is_undone():
    readout, _, device = connected()
    device.receive(b"CALC:SCAL:STAT ON,(@101:104)\nUNIT:TEMP F,(@104)\nTRIG:SOUR BUS\nTRIG:COUN 3\n")
    readout.integrate_over(None)
    assert readout.read().temperature_c == pytest.approx(device._world.truth.liquid_temperature_c, abs=0.2)


@pytest.mark.parametrize(
    ("command", "taken_as", "cause"),
    [
        ("UNIT:TEMP ", "UNIT:TEMP F,(@104)", "UNIT:TEMP C.* reports “F”"),
        ("SENS:VOLT:DC:NPLC ", "SENS:VOLT:DC:NPLC 0.2,(@103)", "NPLC 1"),
        ("INP:IMP:AUTO ", "", "input resistance"),
    ],
)
def test_a_setting_that_did_not_take_is_named(command, taken_as, cause):
    with pytest.raises(InstrumentError, match=cause):
        connected({command: taken_as})


def test_a_range_without_the_high_input_resistance_is_refused():
    assert ReadoutSettings(range_v=100, high_impedance=False).range_v == 100
    with pytest.raises(ValueError, match="10 MΩ"):
        ReadoutSettings(range_v=20)
