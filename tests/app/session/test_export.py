import csv

import openpyxl
import pytest

from tests.support.fields import f3, write_field
from tests.support.sessions import DEVICE, OPERATOR


def rows_of(path):
    return list(csv.DictReader(path.read_text(encoding="utf-8-sig").splitlines()))


def test_exported_scans_of_the_head_evaluate_to_the_same_values(sarbench, at_the_head, tmp_path):
    assert sarbench("export", at_the_head, "-o", tmp_path / "out").status == 0
    measurements = rows_of(tmp_path / "out" / "measurements.csv")
    for row in [row for row in measurements if row["purpose"] != "ambient"][::2]:
        found = sarbench("evaluate", tmp_path / "out" / "scans" / f"{row['number']}_zoom1.csv", "--json").json
        assert (found["sar_10g"], found["warnings"]) == (pytest.approx(float(row["measured_sar_10g"]), rel=0.002), [])


def test_formulas_stay_text(sarbench, finished, tmp_path):
    assert sarbench("export", finished, "-o", tmp_path / "out").status == 0
    summary = {row["key"]: row["value"] for row in rows_of(tmp_path / "out" / "summary.csv")}
    assert (summary["device"], summary["operator"]) == (DEVICE, f"'{OPERATOR}")


def test_exported_bands_combine_to_the_same_value(sarbench, finished, tmp_path):
    sarbench("export", finished, "-o", tmp_path)
    shown = sarbench("show", finished, "--json").json
    bands = []
    for band in ("Narrow", "Other"):
        top = max((m for m in shown["measurements"] if m["band"] == band), key=lambda m: m["sar_10g"])
        bands += [
            "--band",
            f"{top['frequency_mhz']}="
            + ",".join(str(tmp_path / "scans" / f"{top['number']}_{part}.csv") for part in ("area", "zoom1")),
        ]
    found = sarbench("combine", "--method", "area", *bands, "--json").json
    assert found["sar_10g"] == pytest.approx(shown["combinations"][0]["sar_10g"], rel=0.005)


def test_a_workbook(sarbench, finished, tmp_path):
    assert sarbench("export", finished, "-o", tmp_path / "test.xlsx").status == 0
    book = openpyxl.load_workbook(tmp_path / "test.xlsx")
    assert not any(cell.data_type == "f" for sheet in book for row in sheet.iter_rows() for cell in row)
    assert dict(book["summary"].values)["operator"] == OPERATOR
    first = sarbench("show", finished, "--json").json["measurements"][0]
    assert "several tables" in sarbench("evaluate", tmp_path / "test.xlsx").err
    found = sarbench("evaluate", tmp_path / "test.xlsx", "--sheet", f"{first['number']}_zoom1", "--json").json
    assert found["sar_10g"] == pytest.approx(first["measured_sar_10g"], rel=0.002)


def test_a_flat_scan_comes_back_exactly(sarbench, tmp_path):
    field = write_field(tmp_path / "f.npz", f3, 900, 40, 40)
    live = sarbench("scan", "--frequency-mhz", 900, "--field", field, "--session", tmp_path / "s.sar", "--json").json
    sarbench("export", tmp_path / "s.sar", "-o", tmp_path / "out")
    (zoom,) = (tmp_path / "out" / "scans").glob("*zoom1.csv")
    assert sarbench("evaluate", zoom, "--json").json["sar_10g"] == pytest.approx(live["sar_10g"], rel=1e-9)


def test_an_export_never_replaces_a_session(sarbench, finished):
    disguised = finished.with_suffix(".xlsx")
    disguised.write_bytes(finished.read_bytes())
    assert "never overwritten" in sarbench("export", finished, "-o", disguised).err
    assert disguised.read_bytes() == finished.read_bytes()


def test_a_folder_takes_the_same_session_again_but_no_other(sarbench, finished, tmp_path):
    sarbench("scan", "--frequency-mhz", 900, "--session", tmp_path / "single.sar")
    assert sarbench("export", tmp_path / "single.sar", "-o", tmp_path / "out").status == 0
    sarbench("approve", tmp_path / "single.sar", "--name", "S")
    assert sarbench("export", tmp_path / "single.sar", "-o", tmp_path / "out").status == 0
    assert "another session" in sarbench("export", finished, "-o", tmp_path / "out").err
