"""Each budget has standard uncertainties of 3, 4 and 12 %, which combine to 13 %."""

import math

import pytest

from app.files.account import ChoiceError
from app.files.budgets import import_budget
from compliance.basics.errors import InputError
from compliance.rules.uncertainty import combine
from tests.support.workbooks import open_document, rewritten, workbook

HEADER = "Component,Tolerance (%),Distribution,Sensitivity\n"
ROWS = "Probe,3,normal,1\nHolder,8,normal,0.5\nDrift,20.7846,rectangular,1\n"
SHEET = [["Component", "Tolerance", "Distribution"], ["Probe", 3, "N"], ["Holder", 4, "N"], ["Drift", 12, "N"]]
FRACTIONS = [SHEET[0], *([name, value / 100, kind] for name, value, kind in SHEET[1:])]
DECIBELS = [SHEET[0], *([name, 10 * math.log10(1 + value / 100), kind] for name, value, kind in SHEET[1:])]
STRICT = {
    "http://schemas.openxmlformats.org/spreadsheetml/2006/main": "http://purl.oclc.org/ooxml/spreadsheetml/main",
    "http://schemas.openxmlformats.org/officeDocument/2006/relationships": (
        "http://purl.oclc.org/ooxml/officeDocument/relationships"
    ),
}
REPORT = """Uncertainty budget,,,,,,,,,
a,b,c,d,e = f(d;k),f,g,h = c x f / e,i = c x g / e,k
Uncertainty,Sec.,Tol.,Prob.,Div.,ci,ci,1 g,10 g,vi
Component,,(± %),Dist.,,(1 g),(10 g),ui (± %),ui (± %),
Measurement System,,,,,,,,,
Probe calibration,E.2.1,6,N,2,1,1,3.0,3.0,∞
Combined probe effects,E.2.2,8,N,1,0.7,0.5,5.6,4.0,∞
Test Sample Related,,,,,,,,,
Drift,6.6.2,20.7846,R,√3,1,1,12.0,12.0,∞
Combined Standard Uncertainty,,,RSS,,,,13.6,13.0,330
Expanded Uncertainty (95% confidence),,,k=2,,,,27.2,26.0,
N,normal,,,,,,,,
"""


def combined(path, sheet=None):
    found = import_budget(path, sheet)
    return round(combine(found.value).combined_percent, 3), found.account.warnings


@pytest.mark.parametrize(
    "content",
    [
        *(workbook({"A": SHEET}, {"B": code}) for code in ('0.0"%"', r"0.0\%", '0.0" %";[Red]-0.0" %"', "0.0_%")),
        workbook({"A": FRACTIONS}, {"B": '"±"0.0%'}),
        workbook({"A": DECIBELS}, {"B": '0.00" dB"'}),
        rewritten(workbook({"A": FRACTIONS}, {"B": "0%"}), STRICT),
        rewritten(
            workbook({"A": FRACTIONS}, {"B": "0.0%"}),
            {"</fills>": "<fill/></fills>", "<font>": '<font odd="1"><u val="?"/>'},
        ),
        workbook(
            {"A": [[*SHEET[0], "Div."], ["a", 6, "N", 4], ["b", 8, "N"], ["c", 24, "N"]]},
            {"D": '"√"0'},
            merged=["D2:D4"],
        ),
        workbook({"1 g": [SHEET[0], ["Probe", 9, "N"]], "10 g": SHEET}),
        open_document(SHEET),
        "Source,Tolerance (dB),Distribution\na,0.128372,N\nb,0.170333,N\nc,0.49218,N\n",
        "Source,Tolerance,Distribution\na,±0.128372 dB,N\nb,4 %,N\nc (dB),0.49218,N\n",
        "Source,Tol. (dB),Tol. (%),Distribution\na,0.128372,,N\nb,0.2,4,N\nc,-,12,N\n",
        "要因,単位,値,分布\na,dB,0.128372,正規分布\nb,％,4,正規\nc,％,12,正規\n",
        *(
            f"Source,Value (%),Distribution,{name}\na,6,N,2\nb,4,N,1\nc,20.7846,R,1.73205\n"
            for name in ("k", "Coverage factor", "Divider", "包含係数", "Teiler")
        ),
        "Source,Value (%),Distribution,k\na,6,N,k=2\nb,4,N,\nc,20.7846,R,-\n",
        "Source,Value (%),Distribution\na,6,Normal (k=2)\nb,8,normal 2σ\nc,20.7846,Rect.\n",
        "Source,Value (%),Divisor,Weight\na,6,2,100%\nb,8,√2,√0.5\nc,41.5692,2√3,1\n",
        "Source,Tol. 1 g (%),Tol. 10 g (%),Dist.\na,9,3,N\nb,9,4,N\nc,9,12,N\n",
        "Error Description,Uncert. value,Prob. Dist.,Div.,(ci) 10g,(ci) 1g,Std. Unc. (1g),Std. Unc. (10g),(vi) veff\n"
        "a,±6.0 %,N,1,0.5,1,±6.0 %,±3.0 %,∞\nb,±4 %,N,1,1,1,±4 %,±4 %,∞\nc,±12 %,N,1,1,1,±12 %,±12 %,∞\n",
        "Source,Tol. (%),Dist.,ci,\n,,,1g,10g\na,6,N,1,0.5\nb,4,N,1,1\nc,12,N,1,1\n",
        "Source,Tol. (%),Dist.\na (1 g),9,N\na (10 g),3,N\nb,4,N\nc,12,N\n",
        REPORT,
        "Source,Tolerance (%),Distribution\na,+/-3,N\nb,4,N\nSystem (RSS),5,N\nc,12,N\nuc(y),13,N\nU (k=2),26,N\n",
        "Source,Tolerance (%),Distribution,Confidence\na (k=2),6,N,\nb,7.84,N,95 %\nc,12,N,68 %\n",
        "Source,Expanded uncertainty (%),k\na,6,2\nb,8,2\nc,24,2\n",
        "Source,Standard uncertainty (%),Distribution\na,3,R\nb,4,R\nc,12,N\n",
        f"{HEADER}{ROWS}Scaling,N/A,N/A,N/A\nOther,0,-,-\n----,----,----,----\nTotal,13.0,,\n",
        f"{HEADER}{ROWS}Combined uncertainty,13,N,1\nCoverage factor,2,,\nExpanded uncertainty,26,N,1\n",
        f"{HEADER}{ROWS}合成標準不確かさ,13.0,,\n拡張不確かさ(k=2),26.0,,\n",
        HEADER + ROWS.replace("Drift", "Total of the system,5,normal,1\nDrift"),
        "Measurement system\n" + HEADER + ROWS.replace("Drift", f"Subtotal,5.0,,\n\nDevice\n{HEADER}Drift"),
        f"1 g\n{HEADER}Probe,9,normal,1\n\n10 g\n{HEADER}{ROWS}",
    ],
    ids=lambda content: content[-40:] if isinstance(content, str) else "workbook",
)
def test_units_formats_divisors_and_totals_are_honoured(saved, content):
    assert combined(saved(content)) == (13, [])


@pytest.mark.parametrize(
    ("content", "names"),
    [
        (f"System check\n{HEADER}Probe,9,normal,1\nHandset\n{HEADER}{ROWS}", ["System check", "Handset"]),
        (f"{HEADER}Probe,9,normal,1\nHolder,1,normal,1\nTotal,9.06,,\n{ROWS}", ["1", "5"]),
        ("Band,Source,Tol. (%),Dist.\nlow,a,9,N\nhigh,a,5,N\nlow,b,9,N\nhigh,b,12,N\n", ["low", "high"]),
        (",Head,Body,\nSource,Tol. (%),Tol. (%),Dist.\na,9,3,N\nb,9,4,N\nc,9,12,N\n", ["Head", "Body"]),
        (workbook({"3 GHz": [SHEET[0], ["Probe", 9, "N"]], "6 GHz": SHEET}), ["3 GHz", "6 GHz"]),
    ],
    ids=lambda content: content[:20] if isinstance(content, str) else "",
)
def test_two_budgets_are_not_added(saved, content, names):
    with pytest.raises(ChoiceError) as choice:
        import_budget(saved(content))
    assert (choice.value.names, combined(saved(content), names[1])) == (names, (13, []))


@pytest.mark.parametrize(
    ("content", "warning"),
    [
        (f"{HEADER}{ROWS}Combined,11.0,,\n", "Row 5, “Combined”, states 11 %, but the rows as read give 13 %"),
        (REPORT.replace("26.0", "22.2"), "states 22.2 %, but the rows as read give 26 %"),
        (REPORT.replace("5.6,4.0", "5.6,2.0"), "Row 7, “Combined probe effects”, states 2 %"),
        (f"{HEADER}{ROWS}Scaling,--,rectangular,1\n", "Row 5, “Scaling”, has no tolerance"),
        (HEADER.replace("Sensitivity", "ci (1 g)") + ROWS, "headed 1 g"),
        ("Source,Value (%),Dist.,Gewicht\na,3,N,0.7\nb,4,N,1\nc,12,N,1\n", "“Gewicht” was not read"),
        (
            rewritten(workbook({"A": SHEET}), {'<row r="3"': '<row hidden="1" r="3"'}),
            "hidden in the workbook, and were read: 3",
        ),
    ],
    ids=lambda content: content[-20:] if isinstance(content, str) else "",
)
def test_what_does_not_add_up_is_said(saved, content, warning):
    value, (found,) = combined(saved(content))
    assert (value, warning in found) == (13, True)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("Source,Value,Unit,Distribution\na,3,%,N\nb,0.4,mm,R\n", "Row 3.*must be in % or dB, not “mm”"),
        ("Source,Value (ppm),Distribution\na,3,N\n", "unit of “Value \\(ppm\\)”"),
        ("Source,Value (%),Distribution,k\na,3,R,1\n", "1 is not this distribution's divisor"),
        (f"{HEADER}{ROWS}Cable,,normal,1\n", "Row 5.*the cell is empty"),
        (f"{HEADER}Cable,TBD,normal,\n{ROWS}", "Row 2.*“TBD” is not a number"),
        ("Source,Tol. (%),Dist.\na,<3,N\nb,4,N\n", "Row 2.*“<3” is not a number"),
        ("Source,Expanded uncertainty (%),Dist.\na,6,N\n", "needs its coverage factor"),
        ("Source,Standard uncertainty (%),ci\na,6,0.5\n", "no column for tolerance"),
        (open_document([["Source", "Tolerance", "Dist."], *FRACTIONS[1:]]), "could be fractions"),
        (workbook({"A": SHEET})[:900], "not a workbook that can be read"),
        (rewritten(workbook({"A": SHEET}), {'r="B4"': 'r="XFD1000000"'}), "Clear the stray cells"),
    ],
    ids=lambda content: content[-20:] if isinstance(content, str) else "",
)
def test_doubt_is_refused(saved, content, cause):
    with pytest.raises(InputError, match=cause):
        import_budget(saved(content))


def test_components_are_named_by_the_column_that_names_them(saved):
    text = "Component,Description,Tol. (%),Dist.\nRF reflections,E.6.1,3,R\nHolder,E.4.1,4,N\n"
    assert [row.component for row in import_budget(saved(text)).value] == ["RF reflections", "Holder"]
