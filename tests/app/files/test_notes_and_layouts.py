"""What stands round a table, and tables that are laid out otherwise than one row for each reading."""

import io

import numpy as np
import openpyxl
import pytest

from app.bench.bench_file import bench_from, mesh_warnings
from app.files.account import ChoiceError
from app.files.band_scans import read_bands
from app.files.liquids import import_liquid_table
from app.files.meshes import read_mesh
from app.files.plan_sheet.importing import import_bands
from app.files.scans import read_scan
from app.files.sweeps import import_sweeps
from compliance.basics.errors import InputError
from tests.app.files import test_budgets as budget
from tests.app.files import test_liquids as liquid
from tests.app.files import test_scans as scan
from tests.support.workbooks import open_document, rewritten, workbook

SCAN = scan.HEADER + scan.ROWS
SCAN_SHEET = [line.split(",") for line in SCAN.splitlines()]
PLY = (
    "ply\nformat ascii 1.0\ncomment TextureFile skin.png\nelement vertex 4\nproperty float x\nproperty float y\n"
    "property float z\nelement face 2\nproperty list uchar int vertex_indices\nend_header\n"
    "0 0 0\n50 0 0\n0 50 0\n50 50 9\n3 0 1 2\n3 1 3 2\n"
)


@pytest.mark.parametrize(
    "content",
    [
        "Shell,bowl.stl\n" + SCAN,
        "ファントム：BOWL.STL\n" + SCAN,
        "# Device: phone.stl\n# Measured in bowl.stl at 900 MHz\n" + SCAN,
        "# shell: bowl\n" + SCAN,
        "# shell: file:///C:/scans/bowl.stl\n" + SCAN,
        SCAN + "Shell,bowl.stl\n",
        f"# shell: other.stl\n# Area scan\n{scan.HEADER}{scan.AREA}# shell: bowl.stl\n# Zoom scan\n{SCAN}",
        f"# shell: bowl.stl\n# Area scan\nx,y,z,sar\n{scan.AREA}# Zoom scan\n{SCAN}",
        workbook({"Cover": [["Shell", "bowl.stl"]], "Data": SCAN_SHEET}),
    ],
    ids=range(9),
)
def test_a_shell_is_followed_wherever_it_is_named(saved, content):
    mesh = saved("solid", "bowl.stl")
    assert read_scan(saved(content)).shell.samefile(mesh)


def test_a_shell_that_is_no_file_gets_a_warning_and_a_device_is_no_shell(saved):
    assert "no mesh of that name" in read_scan(saved("# shell: bowl\n" + SCAN)).warnings[0]
    found = read_scan(saved("# Phantom: SAM V5.0\n# Device model: phone.stl\n" + SCAN))
    assert (found.shell, found.warnings) == (None, ())


@pytest.mark.parametrize(
    "text",
    [
        "x,y,z,sar\n" + "".join(scan.lines("{x},{y},{z},{s}e3")) + "\nUnits: mm and mW/kg\n",
        "SAR [mW/kg]\nx,y,z,sar\n" + "".join(scan.lines("{x},{y},{z},{s}e3")),
        f"Type,{scan.HEADER}Reference,1,1,2,9\n" + "".join(scan.lines("Zoom,{x},{y},{z},{s}")) + "Drift,1,1,2,9\n",
    ],
    ids=range(3),
)
def test_a_scans_notes_are_honoured(saved, text):
    assert scan.readings(read_scan(saved(text))) == scan.RIGHT


def test_a_scan_that_is_repeated_a_little_aside_is_another(saved):
    with pytest.raises(ChoiceError):
        read_scan(saved(SCAN + "".join(scan.lines("{x},{y},{z},0.5", 4))))


def test_a_bands_file_brings_its_area_scan_and_no_hidden_one(saved):
    area = [line.split(",") for line in (scan.HEADER + scan.AREA).splitlines()]
    sheets = {"900 zoom": SCAN_SHEET, "900 area": area, "1950 zoom": SCAN_SHEET, "1950 area": area}
    both, old = (
        saved(workbook(sheets), "a.xlsx"),
        saved(workbook({"New": SCAN_SHEET, "Old": SCAN_SHEET}, hidden=["Old"])),
    )
    bands = read_bands([(900, [both]), (2450, [old])], ["900", ""])
    assert [[each.account.table for each in scans] for _, scans in bands] == [["900 zoom", "900 area"], ["New"]]
    assert len(read_bands([(2450, [old])])[0][1]) == 1


def test_a_ply_mesh_is_read_whole_or_refused(saved):
    assert read_mesh(saved(PLY, "a.ply")).tolist()[1] == [[50, 0, 0], [50, 50, 9], [0, 50, 0]]
    with pytest.raises(InputError, match="cannot be read"):
        read_mesh(saved(PLY.removesuffix("3 1 3 2\n"), "b.ply"))


def test_a_benchs_coarse_mesh_gets_a_warning(tmp_path):
    import trimesh

    trimesh.creation.icosphere(2, 80).export(tmp_path / "head.stl")
    mesh = {"file": "HEAD.STL", "left_ear_mm": [80, 0, 0], "right_ear_mm": [-80, 0, 0], "mouth_mm": [0, -50, 62]}
    assert "too coarse" in mesh_warnings(bench_from({"shell": {"mesh": mesh}}, tmp_path))[0]


@pytest.mark.parametrize(
    "text",
    [
        "Tank 1\nFrequency (MHz),850,900,950\nTarget permittivity,41,41,41\nεr,44.5,44,43.5\nσ (mS/cm),10.2,10.6,11\n",
        liquid.lines("周波数(MHz),項目,目標値,測定値", "{f},比誘電率,41.5,{e}\n,導電率,0.97,{s}"),
        liquid.lines("f (MHz),Quantity,Value,Unit", "{f},Permittivity,{e},-\n{f},Conductivity,{ms},mS/cm"),
        liquid.lines("f (MHz),,εr,σ", "{f},Target,41.5,0.97\n,Measured,{e},{s}"),
        liquid.lines("f (MHz),εr,σ", "{f},{e},{s},measured") + "1450,40.5,1.2,target\n",
        liquid.lines("f (MHz),規定値 εr,規定値 σ,εr,σ (Siemens/m)", "{f},41.5,0.97,{e} ± 0.5,{s} ± 0.02"),
        liquid.lines("Target frequency (MHz),Frequency (MHz),εr,σ,tanδ (×10^-3)", "835,{f},{e},{s},480"),
        liquid.lines("Freq,FCC_eH,FCC_sH,Test_e,Test_s", "{ghz},41.5,0.97,{e},{s}"),
    ],
    ids=range(8),
)
def test_a_liquid_as_reports_lay_it_out(saved, text):
    found = import_liquid_table(saved(text))
    assert np.array(found.value) == pytest.approx(np.array(liquid.ROWS))
    assert not found.account.warnings


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Target values\nf (MHz),850,900\nεr,41,41\nσ,0.9,0.9\n", "holds no readings"),
        ("f (MHz),850,900\nεr,41,?\nσ,0.9,0.9\n", "rows and columns are exchanged"),
        (liquid.lines("f (MHz),εr,σ (×0.1 S/m)", "{f},{e},{ms}"), "unit of"),
        (liquid.lines("f (MHz),εr,tanδ (×10^-3)", "{f},{e},480"), "no column for conductivity"),
    ],
    ids=range(4),
)
def test_a_liquid_that_is_in_doubt(saved, text, cause):
    with pytest.raises(InputError, match=cause):
        import_liquid_table(saved(text))


@pytest.mark.parametrize("note", ["基準インピーダンス,75Ω", "! Port Z0 (ohm): 75", "! Zref=75"])
def test_a_reference_impedance_in_other_words(saved, note):
    """A load of 75 Ω reflects 0.2 in 50 Ω."""
    (found,) = import_sweeps([saved(f"{note}\nFreq (MHz),Re,Im\n800,0,0\n900,0,0\n")])
    assert found.value.s11 == pytest.approx([0.2, 0.2])


@pytest.mark.parametrize("sign", ["", "-"])
def test_a_return_loss_of_either_sign(saved, sign):
    (found,) = import_sweeps([saved(f"Freq (MHz),Return loss (dB),Phase (deg)\n800,{sign}20,90\n900,{sign}40,0\n")])
    assert found.value.s11 == pytest.approx([0.1j, 0.01])


def displaying(value, kind, text):
    cell = f'office:value-type="float" office:value="{value}"/>'
    return {cell: f'office:value-type="{kind}" office:value="{value}"><text:p>{text}</text:p></table:table-cell>'}


@pytest.mark.parametrize(
    "content",
    [
        *(f"{budget.HEADER}{budget.ROWS}{row},N,1\n" for row in ("Result,13", "総合不確かさ,13", "U,26")),
        "Source,Uncertainty (1σ) %,Distribution\na,3,N\nb,4,R\nc,12,R\n",
        'Source,"Tolerance (%, k=2)",Distribution\na,6,N\nb,8,N\nc,20.7846,Rectangular (√3)\n',
        "Source,Tolerance,,,Distribution\na,±,0.128372,dB,N\nb,±,4,%,N\nc,±,12,%,N\n",
        "Source,Tolerance (%),Divisor,ci²,ci,ui²\na,3,1,1,1,9\nb,8,1,0.25,0.5,16\nc,12,1,1,1,144\n",
        "Source,Tolerance (±%),Divisor\na,3,1\nb,4,1\nc,20.7846,√3\n".encode("cp932"),
        rewritten(
            open_document([budget.SHEET[0], ["a", 0.03, "N"], ["b", 4, "N"], ["c", 0.49218, "N"]]),
            displaying(0.03, "percentage", "3,0 %") | displaying(0.49218, "float", "0,49 dB"),
        ),
    ],
    ids=range(9),
)
def test_a_budget_of_13_percent(saved, content):
    assert budget.combined(saved(content)) == (13, [])


def struck_through():
    book, stream = openpyxl.load_workbook(io.BytesIO(workbook({"A": budget.SHEET}))), io.BytesIO()
    book["A"]["B3"].font = openpyxl.styles.Font(strike=True)
    book.save(stream)
    return stream.getvalue()


@pytest.mark.parametrize(
    ("content", "warning"),
    [
        (f"{budget.HEADER}Measurement system,13,N,1\n{budget.ROWS}", "Is it a total?"),
        ("Source,Tolerance,Distribution,Remarks\na,3,N,\nb,0.2,N,in dB\n", "“in dB” stands beside it"),
        (f"{budget.HEADER}{budget.ROWS}Linearity,,,1\n", "has no tolerance"),
        (struck_through(), "struck through, and were read: 3"),
    ],
    ids=range(4),
)
def test_a_budget_that_may_mean_otherwise(saved, content, warning):
    assert warning in budget.combined(saved(content))[1][0]


def test_fractions_are_refused_in_a_workbook_whose_formats_are_not_known(saved, monkeypatch):
    """As in an .xls file, which nothing here can write."""
    monkeypatch.setattr("app.files.tables.open_document.OpenDocument.of", lambda data: None)
    with pytest.raises(InputError, match="formatted as per cent"):
        budget.combined(saved(open_document([["Source", "Tolerance (%)", "Dist."], *budget.FRACTIONS[1:]])))


def test_a_system_checks_budget_is_not_added_to_the_devices(saved):
    path = saved(f"Device under test\n{budget.HEADER}{budget.ROWS}\nSystem check\n{budget.HEADER}Dipole,5,N,1\n")
    with pytest.raises(ChoiceError):
        budget.combined(path)
    assert budget.combined(path, "device")[0] == 13


def modes(path):
    return [mode for band in import_bands(path, None, {}).value.bands for mode in band.modes]


@pytest.mark.parametrize(
    ("header", "cells"),
    [
        ("Target (dBm),Tolerance (dB)", "23,+1/-3"),
        ("Tune-up (dBm),Tolerance (dB)", "23,±1"),
        ("Tune-up limit (dBm),Tolerance (dB)", "24,±1"),
        ("Target (dBm),Tolerance (dB),Tune-up (dBm)", "22,1,24"),
        ("Tune-up (dBm)", "23 +1/-3"),
        ("Tune-up (dBm)", "22～24 (*1)"),
        ("Tune-up (mW)", "209.3 +20%/-50%"),
    ],
)
def test_the_limit_is_the_top_of_the_tolerance(saved, header, cells):
    (mode,) = modes(saved(f"Band,Mode,Measured (dBm),{header}\nB1,LTE,23,{cells}\n"))
    assert mode.tune_up_dbm == pytest.approx(24, abs=0.002)


def test_powers_in_columns_for_each_antenna_or_exposure(saved):
    found = modes(
        saved("Band,Mode,Ant 1,,Ant 2,\n,,Measured,Tune-up,Measured,Tune-up\nB1,LTE,23,24,21,22\nB3,LTE,-,-,20,21")
    )
    assert [(m.transmit_antenna, m.conducted_dbm, m.tune_up_dbm) for m in found] == [
        ("1", 23, 24),
        ("2", 21, 22),
        ("2", 20, 21),
    ]
    found = modes(saved("Band,Mode,Measured (dBm),,Tune-up (dBm),\n,,Head,Body,Head,Body\nB1,LTE,20,23,21,24\n"))
    assert [(m.exposures, m.conducted_dbm, m.tune_up_dbm) for m in found] == [(("head",), 20, 21), (("body",), 23, 24)]


def test_what_a_spreadsheet_did_to_a_duty_and_a_limit_that_is_no_tolerance(saved):
    assert modes(saved("Band,Mode,Duty\nGSM850,GSM,01:08:00\n"))[0].duty_factor == 0.125
    with pytest.raises(InputError, match="too wide"):
        modes(saved("Band,Mode,Measured,Target,Tune-up tolerance\nB1,LTE,13,13,14\n"))
