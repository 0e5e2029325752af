"""Layouts follow the makers' manuals; the figures are made up."""

import cmath
import math

import numpy as np
import pytest

from app.files.account import ChoiceError
from app.files.sweeps import import_sweeps
from compliance.basics.errors import InputError
from tests.support.workbooks import workbook

MHZ, S11 = [900, 1000, 1100], [0.3 - 0.8j, -0.2 - 0.7j, -0.6 + 0.1j]
ROLES = {"Sample": S11, "Open": [0.99 - 0.02j] * 3, "Short": [-0.99 + 0.03j] * 3, "Water": [0.1 - 0.9j] * 3}


def rows(form, reflections=S11):
    def values(mhz, s):
        z = 50 * (1 + s) / (1 - s)
        polar = {
            "mag": abs(s),
            "db": 20 * math.log10(abs(s)),
            "rad": cmath.phase(s),
            "deg": math.degrees(cmath.phase(s)),
        }
        others = {"z": z, "zn": z / 50, "yn": 50 / z, "s75": (z - 75) / (z + 75)}
        return {"hz": mhz * 10**6, "mhz": mhz, "ghz": mhz / 1000, "s": s, **polar, **others}

    return "".join(form.format(**values(*pair)) + "\n" for pair in zip(MHZ, reflections, strict=True))


RI = rows("{hz},{s.real},{s.imag}")
VERSION_2 = "[Version] 2.0\n# MHz {} RI R 50\n[Number of Ports] {}\n[Number of Frequencies] 3\n{}\n[Network Data]\n"
TWO_PORTS = "{mhz} 0.5 0.1 0 0 0 0 {s.real} {s.imag}"
FILES = {
    "copper_mountain.csv": "! MAKER, S1, 1, 2.0\n! Date: 01.02.2026 10:00:00\n! Stimulus(Hz), S11(dB), S11(°)\n"
    + rows("{hz:E}, {db}, {deg}"),
    "local_separators.csv": "! Stimulus(Hz)   S11(Real)   S11(Imag)\n" + RI.replace(",", "; ").replace(".", ","),
    "all_traces.csv": "! Stimulus(Hz), S21(Real), S21(Imag), S22(Real), S22(Imag)\n"
    + rows("{hz},0.1,0.1,{s.real},{s.imag}"),
    "rohde.csv": "# Version 1.00\n#\nfreq[Hz];re:Mem2[Trc1]_S11;im:Mem2[Trc1]_S11;re:Trc1_S11;im:Trc1_S11;\n"
    + rows("{hz};1;0;{s.real};{s.imag};"),
    "rohde_db.csv": "freq[Hz];db:Trc3_S22;ang:Trc3_S22;\n" + rows("{hz};{db};{deg};").replace(".", ","),
    "rohde_spaced.dat": "freq[Hz] mag:Trc1_S11 ang:Trc1_S11\n" + rows("{hz} {mag} {deg}"),
    "rohde_older.csv": "freq;reTrc1_S11;imTrc1_S11;\n" + rows("{hz};{s.real};{s.imag};"),
    "two_traces.csv": "freq[Hz];Trc1_S11[dB];Trc2_S11[°];\n" + rows("{hz};{db};{deg};"),
    "pna.csv": "!CSV A.01.01\n\nBEGIN CH1_DATA\nFreq(Hz),S21(DB),S21(DEG)\n"
    + rows("{hz},-40,3")
    + "END\n\nBEGIN CH2_DATA\nFreq(Hz),S33(MAG),S33(DEG)\n"
    + rows("{hz},{mag},{deg}")
    + "END\n",
    "pna_displayed.csv": "BEGIN CH1_DATA\nFreq(GHz),S11 Log Mag(dB),S11 Phase(°)\n"
    + rows("{ghz},{db},{deg}")
    + "END\n",
    "ena.csv": '"# Channel 1"\n"# Trace 1"\nFrequency, Formatted Data, Formatted Data\n'
    + rows("{hz:+E}, {s.real:+E}, {s.imag:+E}"),
    "handheld.csv": "! FILETYPE CSV\n! DATA Freq,S11 Real,S11 Imag\n! FREQ UNIT Hz\n! DATA UNIT \nBEGIN\n"
    + RI
    + "END\n",
    "reversed.csv": "Im,Re,f (MHz)\n" + rows("{s.imag},{s.real},{mhz}"),
    "radians.csv": "周波数,位相,振幅\nMHz,rad,dB\n" + rows("{mhz},{rad},{db}"),
    "impedance.csv": "Frequency (MHz),R (Ω),X (Ω)\n" + rows("{mhz},{z.real},{z.imag}"),
    "75_ohm.csv": "! Z0 = 75 ohm\nFreq (MHz),Re,Im\n" + rows("{mhz},{s75.real},{s75.imag}"),
    "bars.csv": "Frequency (GHz),|S11|,∠S11 (deg)\n" + rows("{ghz},{mag},{deg}"),
    "any_order.s1p": "# R 50 DB S MHZ\n" + rows("{mhz} {db} {deg} ! remark"),
    "commas.s1p": "# GHz S RI R 50,00\n" + rows("{ghz}\t{s.real}\t{s.imag}").replace(".", ","),
    "renamed.txt": "! saved\n# MHz S MA R 50\n" + rows("{mhz} {mag} {deg}"),
    "75_ohm.s1p": "# MHz S RI R 75\n" + rows("{mhz} {s75.real} {s75.imag}"),
    "impedance.z1p": "# MHz Z RI R 50\n" + rows("{mhz} {zn.real} {zn.imag}"),
    "admittance.s1p": "# MHz Y RI R 50\n" + rows("{mhz} {yn.real} {yn.imag}"),
    "one_measured.S2P": "# MHz S DB R 50\n" + rows("{mhz} -200 0 -200 0 -200 0 {db} {deg}") + "900 1 0.5 20 0.2\n",
    "three.s3p": "# MHz S RI R 50\n" + rows("{mhz} 0 0 0 0 0 0\n0 0 0 0 0 0\n0 0 0 0 {s.real} {s.imag}"),
    "reference.ts": VERSION_2.format("S", 2, "[Two-Port Data Order] 12_21\n[Reference]\n50\n75")
    + rows("{mhz} 0 0 0 0\n0 0 {s75.real} {s75.imag}")
    + "[End]\n",
    "lower.ts": VERSION_2.format("S", 2, "[Matrix Format] Lower\n[Begin Information]\nany words\n[End Information]")
    + rows("{mhz} 0 0\n0 0 {s.real} {s.imag}"),
    "ohms.ts": VERSION_2.format("Z", 1, "[Reference] 20") + rows("{mhz} {z.real} {z.imag}"),
}


@pytest.mark.parametrize("name", FILES)
def test_an_export_is_read_as_saved(saved, name):
    (found,) = import_sweeps([saved(FILES[name], name)])
    assert (found.value.frequencies_mhz.tolist(), found.value.s11) == (MHZ, pytest.approx(S11, abs=1e-6))
    assert not found.account.warnings


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("# MHz S RI R 50\n" + rows(TWO_PORTS), ["S11", "S22"]),
        (
            "freq[Hz];re:Trc1_S11;im:Trc1_S11;re:Trc2_S11;im:Trc2_S11\n" + rows("{hz};1;0;{s.real};{s.imag}"),
            ["Trc1 S11", "Trc2 S11"],
        ),
        (
            "".join(
                f"BEGIN CH{n}_DATA\nFreq(Hz),S11(REAL),S11(IMAG)\n{body}END\n"
                for n, body in ((1, rows("{hz},1,0")), (2, RI))
            ),
            ["CH1_DATA", "CH2_DATA"],
        ),
        (rows("{hz},1,0.1") + RI, ["1", "4"]),
    ],
    ids=["ports", "traces", "channels", "bare"],
)
def test_several_traces_are_named_and_one_can_be_chosen(saved, text, names):
    with pytest.raises(ChoiceError) as choice:
        import_sweeps([saved(text)])
    assert choice.value.names == names
    assert import_sweeps([saved(text)], [names[1]])[0].value.s11 == pytest.approx(S11)


@pytest.mark.parametrize(
    ("header", "form", "warns"),
    [
        ("# MHz S RI R 50", TWO_PORTS, False),
        ("Frequency, Formatted Data, Formatted Data", "{hz},{db},{deg}", True),
        ("Frequency, Formatted Data, Formatted Data", "{hz},{mag},{deg}", True),
        ("Frequency,Magnitude,Phase", "{hz},{db},{rad}", True),
    ],
)
def test_the_four_files_together_show_the_port_and_the_form(saved, header, form, warns):
    found = import_sweeps([saved(f"{header}\n{rows(form, each)}", role) for role, each in ROLES.items()])
    assert np.array([each.value.s11 for each in found]) == pytest.approx(np.array(list(ROLES.values())))
    assert bool(found[1].account.warnings) == warns


def test_one_workbook_may_hold_all_four(saved):
    sheets = {
        role: [["f (MHz)", "Re", "Im"], *((f, s.real, s.imag) for f, s in zip(MHZ, each, strict=True))]
        for role, each in reversed(ROLES.items())
    }
    assert [each.account.table for each in import_sweeps([saved(workbook(sheets))] * 4)] == list(ROLES)


def test_sweeps_of_different_ports_are_refused(saved):
    with pytest.raises(InputError, match="different ports: a S11, b S22"):
        import_sweeps([saved(FILES["rohde.csv"], "a"), saved(FILES["rohde_db.csv"], "b")])


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Freq(Hz),S21(REAL),S21(IMAG)\n" + RI, "Row 1: the header names no frequency with a reflection"),
        ("Freq(Hz),SWR,Delay\n" + RI, "Row 1: the header names no"),
        ("Freq(Hz),S11(dB),S22(dB)\n" + RI, "Row 1: the header names no"),
        ("Freq(Hz),e',e''\n" + RI, "Row 1: the header names no"),
        ("Frequency, Formatted Data, Formatted Data\n" + rows("{hz},{db},0"), "has no phase"),
        (rows("{hz},{mag},{rad}"), "this is no reflection"),
        (rows("{hz},{z.real},{z.imag}"), "this is no reflection"),
        (FILES["ohms.ts"].rpartition("1100")[0], "states 3 frequencies, and holds 2"),
        (FILES["75_ohm.s1p"] + "1200 0.5\n", "Row [45]: it has . figures, and needs 3"),
        (FILES["75_ohm.s1p"] * 2, "frequencies come again"),
    ],
    ids=lambda text: text[:25],
)
def test_what_is_no_reflection_is_refused(saved, text, cause):
    with pytest.raises(InputError, match=cause):
        import_sweeps([saved(text)])
