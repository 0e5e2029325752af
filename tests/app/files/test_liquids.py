import pytest

from app.files.account import ChoiceError
from app.files.liquids import import_liquid_table
from compliance.basics.errors import InputError
from tests.support.workbooks import open_document, workbook

HEADER = "Frequency (MHz),Permittivity,Conductivity (S/m)\n"
READINGS = "850,44.5,1.02\n900,44,1.06\n950,43.5,1.1\n"
TARGETS = "835,41.5,0.9\n900,41.5,0.97\n1450,40.5,1.2\n"
OTHERS = "850,40,0.9\n900,39.5,0.94\n950,39,0.98\n"
ROWS = ((850, 44.5, 1.02), (900, 44, 1.06), (950, 43.5, 1.1))
SHEET = [HEADER.strip().split(","), *ROWS]


def lines(header, form):
    """σ = 2πf ε0 ε″, with 2π ε0 = 5.56325e-5 S/m per MHz."""
    values = ({"f": f, "ghz": f / 1000, "e": e, "s": s, "loss": s / f / 5.56325e-5} for f, e, s in ROWS)
    return header + "\n" + "".join(form.format(**v, tan=v["loss"] / v["e"], ms=v["s"] * 10) + "\n" for v in values)


@pytest.mark.parametrize(
    "content",
    [
        f"# Target values\n{HEADER}{TARGETS}\n# Measured\n{HEADER}{READINGS}",
        f"{HEADER}{READINGS}# Targets (IEC 62209)\n{TARGETS}",
        f"{HEADER}{READINGS}目標値,,\n1450,40.5,1.2\n",
        f"測定値\n{HEADER}{READINGS}\n規格値\n周波数(MHz),比誘電率,導電率(S/m)\n{TARGETS}",
        f"{HEADER}{READINGS}\nFrequency (MHz),Target permittivity,Target conductivity\n{TARGETS}",
        f"Target: 41.5 and 0.97\n{HEADER}{READINGS}",
        lines("Kind," + HEADER.strip(), "measured,{f},{e},{s}") + "target,835,41.5,0.9\n",
        lines(
            "f (MHz),Target εr,Target σ (S/m),Measured εr,Measured σ (S/m),Δεr (%),Δσ (%)", "{f},41.5,0.97,{e},{s},6,9"
        ),
        lines(",Target,,Measured,\nf (MHz),eps,sigma,eps,sigma", "{f},41.5,0.97,{e},{s}"),
        lines(",Measured,,Target\nf (MHz),e',e'',sigma (S/m)", "{f},{e},{loss},0.97"),
        lines("Frequency,Target,,Measured,\n(MHz),εr,σ (S/m),εr,σ (S/m)", "{f},41.5,0.97,{e},{s}"),
        lines(
            "Frequency,Permittivity,,,Conductivity (S/m),,\nMHz,Target,Measured,Dev. (%),Target,Measured,Dev. (%)",
            "{f},41.5,{e},6,0.97,{s},9",
        ),
        lines("Target,,,,Measured,,\nf (MHz),e',σ,,f (GHz),e',σ", "835,41.5,0.9,,{ghz},{e},{s}"),
        lines("周波数[MHz],比誘電率目標値,比誘電率測定値,導電率目標値[S/m],導電率測定値[S/m]", "{f},41.5,{e},0.97,{s}"),
        lines("f (MHz)\tε'\tε\"\tσ (S/m)\ttan(δ)\tRefl.R\tRefl.I", "{f}\t{e}\t{loss}\t{s}\t{tan}\t0.5\t-0.6"),
        lines("Freq/GHz,Dielectric constant,Loss tangent", "{ghz},{e},{tan}"),
        lines("freq_mhz,Permittivity (imag),Permittivity (real)", "{f},-{loss},{e}"),
        lines("Frequency (MHz),Permittivity,\n,Real,Imaginary", "{f},{e},{loss}"),
        lines("Frequency,Relative permittivity εr,Conductivity σ,Unit", "{f} MHz,{e},{ms},mS/cm"),
        lines("Units: GHz and mS/cm\nFrequency,Permittivity,Conductivity", "{ghz},{e},{ms}"),
        lines("# frequency_mhz permittivity conductivity", "{f},{e},{s}"),
        lines("frequency_mhz,permittivity,conductivity", "{f} {e} {s}"),
        f"{HEADER}━━━,━━━,━━━\n800,n/a,n/a\n825,,\n{READINGS}975,－,－\nAverage,44,1.06\nTarget,41.5,0.97\nOperator,Sato,\n",
        f"{HEADER}850,44.5,1.02\nPage 2\n{HEADER}900,44,1.06\n{HEADER}950,43.5,1.1\n",
        f"{HEADER}950,43.5,1.1\n# a remark\n850,44.5,1.02\n900,44,1.06\n",
        "".join(f'"{line}"\n' for line in (HEADER + READINGS).replace(",", ";").splitlines()),
        workbook({"Target": [SHEET[0], (900, 41.5, 0.97)], "Data": SHEET}),
        workbook({"Old": [SHEET[0], (900, 30, 2)], "New": SHEET}, hidden=["Old"]),
        workbook({"A": [["f", "eps", "sigma"], *((f * 1e6, e, s) for f, e, s in ROWS)]}, {"A": '0.00,,," GHz"'}),
        workbook({"A": [[], [None, "Head liquid (target 900 MHz)"], *([None, *row] for row in SHEET)]}),
        workbook({"A": [[line] for line in (HEADER + READINGS).splitlines()]}),
        open_document(SHEET),
    ],
    ids=lambda content: content[:40] if isinstance(content, str) else "workbook",
)
def test_the_readings_are_taken_and_nothing_else(saved, content):
    found = import_liquid_table(saved(content))
    assert (found.value, found.account.warnings) == (tuple(pytest.approx(row, rel=1e-5) for row in ROWS), [])


@pytest.mark.parametrize(
    ("content", "names"),
    [
        (f"Before\n{HEADER}{OTHERS}\nAfter\n{HEADER}{READINGS}", ["Before", "After"]),
        (f"{HEADER}{OTHERS}{HEADER}{READINGS}", ["1", "5"]),
        (f"{HEADER}{TARGETS}{READINGS}", ["1", "5"]),
        (f"{HEADER}840,40,0.9\n910,39.5,0.94\n\n{READINGS}", ["1", "5"]),
        (f"Table 2\n{HEADER}{TARGETS}Reference\n{HEADER}{READINGS}", ["Table 2", "Reference"]),
        (f"{HEADER}835,41.5,0.9\n# today\n{READINGS}", ["1", "today"]),
        (lines("f (MHz),εr,σ,Test εr,Test σ", "{f},41,0.97,{e},{s}"), ["εr", "Test"]),
        (lines("f (MHz),εr,σ,εr (tank),σ (tank)", "{f},41,0.97,{e},{s}"), ["εr", "tank"]),
        (lines("Tank," + HEADER.strip(), "A,{f},40,0.9\nB,{f},{e},{s}"), ["A", "B"]),
        (lines(HEADER.strip() + ",T (°C)", "{f},40,0.9,20\n{f},{e},{s},25"), ["20", "25"]),
        (lines(",Tank C,,Tank D,\nf (MHz),eps,sigma,eps,sigma", "{f},40,0.9,{e},{s}"), ["Tank C", "Tank D"]),
        (lines("f (MHz),e' run A,e' run B,σ run A,σ run B", "{f},40,{e},0.9,{s}"), ["run A", "run B"]),
        (lines("f (MHz),eps,sigma,eps,sigma", "{f},41.5,0.97,{e},{s}"), ["B", "D"]),
        (workbook({"Notes": [["none"]], "A": [SHEET[0], (900, "broken", 1)], "B": SHEET}), ["A", "B"]),
    ],
    ids=lambda content: content[:40] if isinstance(content, str) else "",
)
def test_several_tables_are_named_and_one_can_be_chosen(saved, content, names):
    with pytest.raises(ChoiceError) as choice:
        import_liquid_table(saved(content))
    assert choice.value.names == names
    assert import_liquid_table(saved(content), names[1].upper()).value == ROWS


def test_the_only_table_that_covers_the_frequency_is_plainly_meant(saved):
    path = saved(workbook({"HSL1900": [SHEET[0], (1900, 40, 1.4)], "HSL900": SHEET}))
    assert import_liquid_table(path, frequency_mhz=900).account.source == "table.csv (HSL900)"
    with pytest.raises(ChoiceError, match="no table called “C”; it has: “HSL1900”, “HSL900”"):
        import_liquid_table(path, "C")


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (f"# Target\n{HEADER}{TARGETS}", "headed “Target”"),
        (f"f (MHz),Target e',Target σ\n{TARGETS}", "“Target e'” is not a column of readings"),
        (f"f (MHz),e',σ (dB)\n{READINGS}", "unit of “σ \\(dB\\)” is not known"),
        (f"{HEADER}{READINGS}975,--,1.1\n", "Row 5.*“--” is not a number"),
        (f"{HEADER}{READINGS}975,9.9E37,1.1\n", "Row 5.*no liquid has such a value"),
        (f"{HEADER}{READINGS}1.000,43,1.1\n", "Row 5.*decimal mark"),
        (f"{HEADER}{READINGS}l000,43,1.1\n", "Row 5.*“l000” is not a number"),
        (workbook({"A": [*SHEET, (975, "#DIV/0!", "#DIV/0!")]}), "Row 5.*#DIV/0!"),
    ],
    ids=lambda content: content[:30] if isinstance(content, str) else "",
)
def test_doubt_is_refused(saved, content, cause):
    with pytest.raises(InputError, match=cause):
        import_liquid_table(saved(content))


def test_a_conductivity_that_the_loss_factor_contradicts_is_said(saved):
    (warning,) = import_liquid_table(saved(lines("f (MHz),e',e'',σ", "{f},{e},{loss},0.97"))).account.warnings
    assert warning == "Row 2: 0.97 S/m was taken, but “e''” gives 1.02 S/m."
