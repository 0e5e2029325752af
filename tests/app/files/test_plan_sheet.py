"""Power tables as people keep them."""

from pathlib import Path

import openpyxl
import pytest

from app.files.plan_sheet.band_names import named_band
from app.files.plan_sheet.importing import import_bands
from app.files.plan_sheet.template import write_template
from app.files.settings import read_settings, write_settings
from compliance.basics.errors import InputError
from compliance.facts.plan import Plan
from resources.text import use_language
from tests.support import workbooks
from tests.support.paper import plan_of
from tests.support.plans import SMALL

HEADER = "Band,Mode,Ant,Exposure,Freq (MHz),Measured power (dBm),Tune-up (dBm),Duty\n"


@pytest.fixture
def read(tmp_path):
    def imported(text, plan=None, sheet=None, encoding="utf-8"):
        (tmp_path / "t.csv").write_bytes(text.encode(encoding))
        return import_bands(tmp_path / "t.csv", sheet, plan or {}).value

    return imported


def modes_of(imported):
    return [
        (
            b.name,
            m.name,
            m.transmit_antenna,
            m.exposures,
            m.tune_up_dbm,
            {p.frequency_mhz: p.conducted_dbm for p in m.channel_powers},
        )
        for b in imported.bands
        for m in b.modes
    ]


def workbook(path, sheets, merged=()):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    for cells in merged:
        sheet.merge_cells(cells)
    book.save(path)
    return path


def test_empty_cells_repeat_the_one_above_until_a_band_is_written_out(read):
    imported = read(
        "Power table,,,\nRev. 3\n\n" + HEADER + "LTE Band 1,QPSK,Ant 0,Head,1930,23.1,24,\n,,,,1950,23.3,,\n"
        ",,,Body-worn,1950,20,21,\nB3,QPSK,,,1747.5,22,,\nTotal,4,,,,,,\nNote: at 3.8 V\n"
    )
    assert modes_of(imported) == [
        ("B1", "LTE QPSK [head]", "0", ("head",), 24, {1930: 23.1, 1950: 23.3}),
        ("B1", "LTE QPSK [body]", "0", ("body",), 21, {1950: 20}),
        ("B3", "QPSK", "", (), None, {1747.5: 22}),
    ]
    account = dict(imported.account(Path(), "", []).lines())
    assert account["Rows taken"].startswith("5–8 ")
    assert account["Rows left out"] == "9 “Total”; 10 “Note: at 3.8 V”"
    assert "“Tune-up (dBm)” 6" in account["Read as above"]
    assert imported.warnings() == ["These have no tune-up limit, and will not be scaled for power: B3 QPSK."]


def test_a_workbook_with_merged_cells_and_low_mid_high_under_one_header(tmp_path):
    rows = [
        ["Band", "Mode", "Conducted power (mW)", None, None, "Max. power (dBm)"],
        [None, None, "Low", "Mid", "High", None],
        ["B1", "LTE 20 MHz", 100, 200, 250, "23±1"],
        ["B3", "LTE 20 MHz", 100, "-", 100, None],
    ]
    path = workbook(
        tmp_path / "t.xlsx", {"Cover": [["Phone"]], "LTE": rows}, ["A1:A2", "B1:B2", "C1:E1", "F1:F2", "F3:F4"]
    )
    assert modes_of(import_bands(path, None, {}).value) == [
        ("B1", "LTE 20 MHz", "", (), 24, {1930: 20, 1950: 23.01, 1970: 23.979}),
        ("B3", "LTE 20 MHz", "", (), 24, {1720: 20, 1775: 20}),
    ]


def test_japanese_headers_units_edges_and_a_power_state_from_the_plan(read):
    text = (
        "周波数帯;通信方式;アンテナ;電力状態;周波数(GHz);実測値(dBm);最大出力(dBm);デューティ比;下限周波数;上限周波数;液剤\n"
        "特小;FSK;アンテナ２;3;0,924;12,5;13;63,3;920,5;928,1;L900\n"
    )
    imported = read(
        text, {"exposures": [{"name": "head", "kind": "head"}, {"name": "DSI 3", "kind": "body"}]}, encoding="cp932"
    )
    assert modes_of(imported) == [("特小", "FSK", "2", ("DSI 3",), 13, {924: 12.5})]
    (band,) = imported.bands
    assert (band.low_mhz, band.high_mhz, band.liquid, band.modes[0].duty_factor) == (920.5, 928.1, "L900", 0.633)
    assert "Head: these bands have no row, and will not be tested there: 特小." in imported.warnings()


def test_each_gap_is_an_exposure_and_a_kind_means_the_plans_exposures_of_it(read):
    text = "Band,Exposure,Distance (cm)\nB1,body,0.5\nB3,body,1\n"
    assert [(each["name"], each["gap_mm"]) for each in read(text).exposures.all] == [
        ("body 5 mm", 5),
        ("body 10 mm", 10),
    ]
    imported = read(text, {"exposures": [{"name": "worn", "kind": "body", "gap_mm": 10}]})
    assert [mode[3] for mode in modes_of(imported)] == [("body 5 mm",), ("worn",)]


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("LTE Band 41", "B41"), ("NR Band 41", "n41"), ("5G n78", "n78"), ("GSM850", "GSM 850"),
        ("PCS1900", "GSM 1900"),
        ("WCDMA V", "B5"), ("2.4GHz WLAN", "Wi-Fi 2.4"), ("WLAN 5.3 GHz", "W53"), ("B41 (PC2)", "B41"),
        ("Wi-Fi 5", None), ("2.5", None), ("B2/5", None), ("B99", None),
    ],
)  # fmt: skip
def test_band_names(text, name):
    assert named_band(text).preset.get("name") == name


@pytest.mark.parametrize(("cell", "duty"), [("0.25", 0.25), ("25", 0.25), ("25%", 0.25), ("1:4", 0.25), ("", 0.241)])
def test_duties(read, cell, duty):
    imported = read(f"Band,Mode,Duty cycle\nGSM900,GPRS 2 slots,{cell}\n")
    (mode,) = imported.bands[0].modes
    assert (mode.system, mode.duty_factor, mode.frame_ms) == ("gsm", duty, 120)
    assert any("states no duty" in each for each in imported.warnings()) == (not cell)


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("B99,LTE,0,head,,23,24,1", "Row 2, column “Band”: the band “B99” is not known"),
        ("B1,LTE,0,lap,,23,24,1", "Row 2, column “Exposure”: the exposure “lap” is not known"),
        ("B1,LTE,0,head,1950,23,24,1\nB1,LTE,0,head,1950,22,24,1", "Row 3, .*contradicts row 2, which has 23"),
        ("B1,LTE,0,all,1950,23,24,1\nB1,LTE,0,head,1930,20,21,1", "Row 3, column “Tune-up .*contradicts row 2"),
        ("B1,LTE,0,head,2140,23,24,1", "Row 2, .*2140 MHz lies outside B1"),
        ("B1,LTE,0,head,1950,200,24,1", "Row 2, column “Measured .*at most 45"),
        ("B1,LTE,0,head,1950,TBD,24,1", "Row 2, .*“TBD” is not a number"),
        ("B1,LTE,0,head,1950,,24,1", "Row 2, .*needed to scale"),
        ("B1,LTE,0,head,1950,23,24,1.5", "Row 2, column “Duty”: it must be at most 1"),
        ("B1,LTE,0,head,,23,24,1\nB41,LTE,0,head,,23,24,63.3", "Row 2, .*a fraction or a per cent"),
        ("B1,LTE,0,head,,23,24,1\nAntenna 2\nB3,LTE,0,head,,23,24,1", "Row 3: text interrupts"),
        ("B1,LTE,0,head,1950,23,5,24,1", "Row 2: it has more cells"),
    ],
)
def test_refusals_name_the_row_and_the_cause(read, rows, message):
    with pytest.raises(InputError, match=message):
        read(HEADER + rows)


@pytest.mark.parametrize(
    ("header", "message"),
    [("Measured (dBW),Tune-up", "the unit of “Measured \\(dBW\\)”"), ("Old tune-up,New tune-up", "both “Old")],
)
def test_doubtful_headers_are_refused(read, header, message):
    with pytest.raises(InputError, match=message):
        read(f"Band,{header}\nB1,23,24\n")


def test_only_a_column_that_groups_bands_is_carried_over_to_the_next_band(read):
    imported = read("Ant,Lower edge,Upper edge,Band,Exposure,Gap\n2,1930,1970,B1,body,5\n,,,,head,\n,,,B3,body,5\n")
    assert [(b.low_mhz, b.modes[0].transmit_antenna) for b in imported.bands] == [(1930, "2"), (1710, "2")]


def test_a_second_header_row_gives_units_and_tells_target_from_limit(read):
    imported = read("Band,Freq (MHz),Output power,Tune-up,\n-,MHz,(mW),Target,Max\nB1,1950,100,20,21\n")
    assert modes_of(imported) == [("B1", "LTE", "", (), 21, {1950: 20})]


def test_a_target_is_not_taken_for_the_limit(read):
    imported = read("Band,Conducted,Tune-up target,Tune-up limit,Measured SAR\nB1,22.5,23,24,0.8\n")
    assert (imported.bands[0].modes[0].tune_up_dbm, imported.table.unused_columns) == (
        24,
        ["Tune-up target", "Measured SAR"],
    )


def test_tables_under_their_own_titles_are_never_merged(read):
    text = "Main\nBand,Mode\nB1,LTE\nBand,Mode\nB3,LTE\n\nSub\nBand,Mode\nB8,LTE\n"
    with pytest.raises(InputError, match="several tables: “2”, “8”"):
        read(text)
    assert [[band.name for band in read(text, sheet=name).bands] for name in "28"] == [["B1", "B3"], ["B8"]]


@pytest.mark.parametrize("language", ["en", "ja"])
@pytest.mark.parametrize("suffix", [".csv", ".xlsx"])
def test_the_template_imports_as_it_is(tmp_path, language, suffix):
    use_language(language)
    try:
        write_template(tmp_path / f"t{suffix}")
    finally:
        use_language("en")
    imported = import_bands(tmp_path / f"t{suffix}", None, {}).value
    assert (imported.table.unused_columns, imported.warnings(), len(imported.table.columns)) == ([], [], 13)
    assert [(band.name, band.modes[0].duty_factor) for band in imported.bands] == [
        ("B1", 1), ("B41", 0.629), ("Wi-Fi 2.4", 0.98), ("920 MHz", 1),
    ]  # fmt: skip


def test_the_command_keeps_the_rest_of_a_plan_and_overwrites_nothing(sarbench, tmp_path):
    header = ["Band", "Conducted", "Tune-up"]
    table = workbook(tmp_path / "t.xlsx", {"Old": [header, ["B1", 22, 23]], "New": [header, ["n78", 23, 24]]})
    write_settings(tmp_path / "base.toml", plan_of(exposures=[{"name": "worn", "kind": "body", "gap_mm": 5}]))
    arguments = ("import", table, "--plan", tmp_path / "base.toml", "-o", tmp_path / "p.toml")
    assert "“Old”, “New”. Choose one with --sheet" in sarbench(*arguments).err
    assert sarbench(*arguments, "--sheet", "New", "--json").json["rows"] == [2]
    for again in ((*arguments, "--sheet", "Old"), ("template", "-o", table)):
        assert "not overwritten" in sarbench(*again).err
    plan = read_settings(tmp_path / "p.toml", Plan)
    assert (plan.device.name, plan.exposures[0].gap_mm, plan.bands[0].high_mhz) == ("Phone", 5, 3800)


@pytest.mark.parametrize(
    "content",
    [
        "Band,Conducted,Tune-up,Unit,Duty\nB1,10,100,mW,50%\nn/a,n/a,n/a,n/a,n/a\n",
        "Unit: mW\nBand,Conducted,Tune-up,Duty\nーー,ーー,ーー,ーー\nB1,10,100,50%\n",
        workbooks.workbook(
            {
                "New": [["Band", "Conducted", "Tune-up", "Duty"], ["B1", 10, 100, 50]],
                "Old": [["Band", "Mode"], ["B8", "a"]],
            },
            {"B": '0" mW"', "C": '0" mW"', "D": '0"%"'},
            hidden=["Old"],
        ),
    ],
    ids=["column", "title", "format"],
)
def test_a_unit_counts_wherever_it_stands(saved, content):
    (band,) = import_bands(saved(content), None, {}).value.bands
    assert [(mode.conducted_dbm, mode.tune_up_dbm, mode.duty_factor) for mode in band.modes] == [(10, 20, 0.5)]


def test_a_plan_that_is_written_elsewhere_keeps_its_field_files(sarbench, saved, tmp_path):
    field = saved("", "Fields/Back.npz")
    base = saved(SMALL + '[[simulation.fields]]\nfile = "fields\\back.NPZ"\nband = "B19"\n', "base.toml")
    (made := tmp_path / "new").mkdir()
    assert sarbench("import", saved("Band,Mode\nB19,LTE\n"), "--plan", base, "-o", made / "plan.toml").status == 0
    assert field.samefile(made / read_settings(made / "plan.toml", Plan).simulation.fields[0].file)
