import io

import numpy as np
import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from app.files.budgets import import_budget
from app.files.liquids import import_liquid_table
from app.files.meshes import read_mesh
from app.files.scans import read_scan
from app.files.settings import read_settings
from app.files.tables import cells
from compliance.basics.errors import InputError
from compliance.facts.plan import Plan
from tests.support.plans import SMALL

POINTS = np.array([[-14.5, 20, 4], [6, -17.25, 9.125], [1234.5 / 100, 0, 24], [0.001, 3, 34]])
SAR = np.array([1.2345, 0.5, 12.0, -0.002])
CLEAN = "x_mm,y_mm,z_mm,sar_w_per_kg\n-14.5,20,4,1.5\n6,-17,9,0.5\n"
LENGTHS, SARS = {"mm": 1, "cm": 10, "m": 1000}, {"W/kg": 1, "mW/g": 1, "mW/kg": 1e-3}


def full_width(text):
    return "".join(chr(ord(c) + 0xFEE0) if "!" <= c <= "~" else c for c in text)


def scan_of(tmp_path, data):
    path = tmp_path / "scan.csv"
    path.write_bytes(data if isinstance(data, bytes) else data.encode())
    return read_scan(path)


@st.composite
def saved_scans(draw):
    """The same scan, as some program or person might have saved it."""
    length, sar = draw(st.sampled_from(list(LENGTHS))), draw(st.sampled_from(list(SARS)))
    encoding = draw(
        st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp932", "cp1252", "xlsx"])
    )
    delimiter, western = draw(st.sampled_from([",", ";", "\t", " ", "   "])), encoding == "cp1252"
    names = draw(
        st.sampled_from(
            [
                ("x", "y", "z", "sar"),
                ("X", "Y", "Depth", "SAR"),
                *([] if western else [("x座標", "y座標", "深さ", "比吸収率")]),
            ]
        )
    )
    form = draw(st.sampled_from(["{} ({})", "{}[{}]", "{}_{}"]))
    headers = [form.format(name, unit) for name, unit in zip(names, [length] * 3 + [sar], strict=True)]
    if not western and draw(st.booleans()):
        headers = [full_width(header) for header in headers]
    values = np.column_stack([POINTS / LENGTHS[length], SAR / SARS[sar]]).tolist()
    order = draw(st.permutations(range(5)))
    table = [
        [[*row, extra][place] for place in order]
        for row, extra in zip([headers, *values], ["note", "a", "b", "c", "d"], strict=True)
    ]
    title = draw(
        st.sampled_from(
            [[], [["Zoom scan, café 22 °C" if western else "測定データ 22℃"], []], [["# exported"], ["! by hand"]]]
        )
    )
    if encoding == "xlsx":
        book, stream = openpyxl.Workbook(), io.BytesIO()
        for row in (*title, *table):
            book.create_sheet("scan").append(row) if "scan" not in book else book["scan"].append(row)
        book.save(stream)
        return stream.getvalue()
    comma, number = draw(st.booleans()), draw(st.sampled_from(["{:.10g}", "{:.8f}", "{:.7E}"]))

    def text(cell):
        written = cell if isinstance(cell, str) else number.format(cell).replace(".", "," if comma else ".")
        return f'"{written}"' if delimiter == "," and "," in written else written

    lines = [*map(" ".join, title), *(delimiter.join(map(text, row)) for row in table)]
    lines.insert(draw(st.integers(len(title) + 1, len(lines))), draw(st.sampled_from(["", "# remark", "  "])))
    return draw(st.sampled_from(["\n", "\r\n", "\r"])).join(lines).encode(encoding)


@settings(max_examples=200)
@given(saved_scans())
def test_every_way_of_saving_gives_the_same_scan(tmp_path, data):
    scan = scan_of(tmp_path, data)
    assert (scan.points_mm, scan.sar, scan.warnings) == (pytest.approx(POINTS), pytest.approx(SAR), ())


@settings(max_examples=150)
@given(
    st.integers(0, len(CLEAN)), st.integers(0, 3), st.one_of(st.binary(max_size=4), st.text(max_size=3).map(str.encode))
)
def test_damage_gives_a_scan_or_a_message_and_never_a_crash(tmp_path, place, lost, inserted):
    try:
        scan = scan_of(tmp_path, CLEAN.encode()[:place] + inserted + CLEAN.encode()[place + lost :])
    except InputError as error:
        assert str(error).startswith(str(tmp_path / "scan.csv"))
    else:
        assert np.isfinite(scan.points_mm).all()
        assert np.isfinite(scan.sar).all()


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            "x,y,z,sar\n-0.014,0.02,0.004,1\n0.006,0,0.009,1\n",
            "Row 1: the column x names no unit, and its values could be m or cm",
        ),
        ("x_m,y,z,sar\n-0.014,20,4,1\n0.006,0,9,1\n", "the column y names no unit"),
        (CLEAN + "1,,3,4\n", "Row 4, column “y_mm”: the cell is empty"),
        (CLEAN.replace(",", " ") + "1 3 4\n", "Row 4: a cell is missing"),
        (CLEAN + "1,2,3,0,5\n", "Row 4: it has more cells than the header"),
        (CLEAN + "1,2,3,n/a\n", "“n/a” is not a number"),
        (CLEAN + "#DIV/0!,2,3,1\n", "“#DIV/0!” is not a number"),
        (CLEAN + "1,2,3,1_0\n", "is not a number"),
        (CLEAN + "1,2,3 cm,1\n", "“3 cm” is not a number"),
        (
            CLEAN.replace(",", ";") + "1;2;3;1,234\n",
            "Row 4, column “sar_w_per_kg”: it is not clear which is the decimal mark",
        ),
        (CLEAN.replace("z_mm", "z (in)"), "the unit of “z \\(in\\)” is not known"),
        (CLEAN.replace("z_mm", "X (mm)"), "no column for z"),
        (CLEAN.replace("z_mm", "z_mm,depth_mm"), "both “z_mm” and “depth_mm”"),
        (CLEAN + "second scan\n1,2,3,4\n", "Row 4: text interrupts"),
        (CLEAN.partition("\n")[2], "No header row names the columns x, y, z, sar"),
        (CLEAN.replace("1.5", "0").replace("0.5", "0"), "nothing was measured"),
    ],
)
def test_doubt_is_named_and_never_guessed(tmp_path, text, message):
    with pytest.raises(InputError, match=message):
        scan_of(tmp_path, text)


def test_missing_units_that_can_only_be_mm_are_said(tmp_path):
    assert len(scan_of(tmp_path, CLEAN.replace("_mm", "").replace("_w_per_kg", "")).warnings) == 2


def test_units_in_a_row_of_their_own_and_full_width_digits(tmp_path):
    scan = scan_of(tmp_path, "x;y;z;SAR\ncm;cm;cm;mW/kg\n−１，５;２;0,4;1500\n1;0;1;20\nEND\n")
    assert (scan.points_mm[0].tolist(), scan.sar[0]) == ([-15, 20, 4], 1.5)


@pytest.mark.parametrize(
    "text",
    [
        "frequency_mhz,permittivity,conductivity_s_per_m\n900,41.5,0.97\n1950,40,1.4\n",
        "周波数（GHz）\t比誘電率\t導電率（mS/m）\n1.95\t40\t1400\n0.9\t41.5\t970\n",
        "f [MHz];εr;σ [S/m]\n900,0;41,5;0,97\n1.950,0;40;1,4\n",
        'Freq,eps\',sigma\n"900,000,000",41.5,0.97\n"1,950,000,000",40,1.4\n',
    ],
)
def test_liquid_tables(tmp_path, text):
    (tmp_path / "l.csv").write_text(text, encoding="utf-16")
    assert import_liquid_table(tmp_path / "l.csv").value == ((900, 41.5, 0.97), (1950, 40, 1.4))


def test_a_budget_in_japanese_and_one_with_cells_formatted_as_per_cent(tmp_path):
    (tmp_path / "b.csv").write_text(
        "不確かさ要因,許容差（％）,確率分布,感度係数,自由度\nプローブ較正,±６．０,正規,1,∞\n", encoding="cp932"
    )
    book = openpyxl.Workbook()
    book.active.append(["Component", "Tolerance", "Distribution"])
    book.active.append(["プローブ較正", 0.06, "N"])
    book.active["B2"].number_format = "0.0%"
    book.save(tmp_path / "b.xlsx")
    (row,) = import_budget(tmp_path / "b.csv").value
    assert (row.component, row.tolerance_percent, row.distribution, row.degrees_of_freedom) == (
        "プローブ較正",
        6,
        "normal",
        None,
    )
    assert import_budget(tmp_path / "b.xlsx").value == (row,)


def test_sizes_beyond_the_limits_are_refused_before_they_are_parsed(tmp_path, monkeypatch):
    monkeypatch.setattr(cells.csv, "reader", None)
    with pytest.raises(InputError, match="limit of 1,000,000"):
        scan_of(tmp_path, CLEAN + "1,2,3,4\n" * 1_020_000)
    with (tmp_path / "m.stl").open("wb") as mesh:
        mesh.write(bytes(80) + (2_000_001).to_bytes(4, "little"))
        mesh.truncate(84 + 50 * 2_000_001)
    with pytest.raises(InputError, match="limit of 2,000,000"):
        read_mesh(tmp_path / "m.stl")


@pytest.mark.parametrize(
    ("name", "data", "cause"),
    [
        ("m.stl", bytes(80) + (9).to_bytes(4, "little") + bytes(70), "cut short"),
        ("m.obj", b"v 0 0 0\nv 0.1 0 0\nv 0 0.1 0\nf 1 2 3\n", "Export it in mm"),
        ("m.obj", b"v 0 0 0\nv 100 0 0\nf 1 2 7\n", "cannot be read"),
        ("m.obj", b"# nothing\n", "no triangles"),
        ("m.ply", b"ply", "STL or OBJ"),
    ],
)
def test_bad_meshes(tmp_path, name, data, cause):
    (tmp_path / name).write_bytes(data)
    with pytest.raises(InputError, match=cause):
        read_mesh(tmp_path / name)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp932"])
def test_toml_takes_the_same_encodings_and_full_width_digits(tmp_path, encoding):
    (tmp_path / "p.toml").write_text(
        SMALL.replace("Tester", "試験員Ａ").replace("833", full_width("833")), encoding=encoding
    )
    plan = read_settings(tmp_path / "p.toml", Plan)
    assert (plan.operator, plan.bands[0].low_mhz) == ("試験員Ａ", 833)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("low_mhz", "lo_mhz", r"bands\[1\].lo_mhz: there is no such key; the nearest is “low_mhz”"),
        ("power_dbm", "powr_dbm", "the nearest is “power_dbm”"),
        ("833", '"low"', r"bands\[1\].low_mhz: it must be a number"),
        ("833", "933", "the upper edge is below the lower one"),
        ("[device]", "[device", "not valid TOML.*line 3"),
        ("operator", "format = 3\noperator", "newer sarbench"),
    ],
)
def test_a_slip_in_toml_is_named(tmp_path, old, new, message):
    (tmp_path / "p.toml").write_text(SMALL.replace(old, new))
    with pytest.raises(InputError, match=message):
        read_settings(tmp_path / "p.toml", Plan)


def test_a_stray_quotation_mark_swallows_no_rows_but_a_cell_may_hold_two_lines(tmp_path):
    head, path = "component,tolerance_percent,distribution\n", tmp_path / "budget.csv"
    path.write_text(f'{head}a,3,normal\n"b 5 in,20,normal\nc,20,normal\n6" holder,4,normal\n')
    with pytest.raises(InputError, match="Row 3: a quotation mark"):
        import_budget(path)
    path.write_text(f'{head}"Probe, axial\nisotropy",3,normal\n')
    assert import_budget(path).value[0].tolerance_percent == 3


def test_a_formula_that_was_never_calculated_is_not_an_empty_cell(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["component", "tolerance_percent", "distribution", "degrees_of_freedom"])
    book.active.append(["Probe", 6, "normal", None])
    book.active["D2"].number_format = "0.0"
    book.active.append(["Holder", 9, "normal", "=5-1"])
    book.save(tmp_path / "budget.xlsx")
    with pytest.raises(InputError, match=r"Row 3.*=5-1"):
        import_budget(tmp_path / "budget.xlsx")
