import pytest

from compliance.facts.bench import ReadoutSettings
from instruments.errors import InstrumentError
from instruments.readout import ScannerReadout
from tests.support.scripts import ScriptedLink

NO_ERROR = ("SYST:ERR?\n", '+0,"No error"\r\n')


def connecting(diodes="101,102,103", scan="101,102,103,104", identity="HEWLETT-PACKARD,34970A,0,13-2-2\r\n"):
    commands = f"""*CLS
*RST
*CLS
CONF:VOLT:DC 1,(@{diodes})
CONF:TEMP FRTD,85,(@104)
UNIT:TEMP C,(@104)
SENS:VOLT:DC:NPLC 1,(@{diodes})
INP:IMP:AUTO ON,(@{diodes})
ROUT:CHAN:DEL 0.020,(@{diodes})
ROUT:SCAN (@{scan})
FORM:READ:CHAN OFF
FORM:READ:TIME OFF
FORM:READ:UNIT OFF
FORM:READ:ALAR OFF
TRIG:SOUR IMM
TRIG:COUN 1
"""
    steps = [(line, "") for line in commands.splitlines(keepends=True)]
    return [("*IDN?\n", identity), *steps, NO_ERROR, (f"INP:IMP:AUTO? (@{diodes})\n", "1,1,1\n")]


def connected(steps, setup=None, **settings):
    link = ScriptedLink((setup or connecting()) + steps)
    readout = ScannerReadout(link.wire("readout"), ReadoutSettings(**settings))
    readout.connect()
    return readout, link


def test_diodes_are_mapped_by_the_ascending_scan_order():
    reply = "+1.00000000E-03,+2.20000000E+01,-2.00000000E-06,+3.00000000E-03\n"
    setup = connecting("110,101,105", "101,104,105,110")
    reading = connected([("READ?\n", reply)], setup, diode_channels=(110, 101, 105))[0].read()
    assert (reading.volts, reading.temperature_c) == ((3e-3, 1e-3, -2e-6), 22)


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
        connected([("READ?\n", reply)])[0].read()


def test_after_a_time_out_nothing_is_asked_until_it_is_connected_afresh():
    late = "+1.00000000E-03,+1.00000000E-03,+1.00000000E-03,+2.20000000E+01\n"
    readout, link = connected([("READ?\n", ""), *connecting(identity=late + "Agilent Technologies,34972A,MY1,1\n")])
    for _ in range(2):
        with pytest.raises(InstrumentError):
            readout.read()
    assert "34972A" in readout.connect()
    assert (link.opened, link.steps) == (2, [])


def test_another_instrument_is_refused():
    with pytest.raises(InstrumentError, match="34401A"):
        connected([], [("*IDN?\n", "HEWLETT-PACKARD,34401A,0,1\n")])


def test_gsm_is_integrated_over_26_frames_or_else_as_long_as_the_meter_can():
    aperture = ("SENS:VOLT:DC:APER 0.120000,(@101,102,103)\n", "")
    refusal = ("SYST:ERR?\n", '-113,"Undefined header"\n')
    fallback = ("SENS:VOLT:DC:NPLC 200,(@101,102,103)\n", "")
    for steps in ([aperture, NO_ERROR], [aperture, refusal, NO_ERROR, fallback, NO_ERROR]):
        readout, link = connected(steps)
        readout.integrate_over(120)
        assert link.steps == []


def test_a_range_without_the_high_input_resistance_is_refused():
    assert ReadoutSettings(range_v=100, high_impedance=False).range_v == 100
    with pytest.raises(ValueError, match="10 MΩ"):
        ReadoutSettings(range_v=20)
