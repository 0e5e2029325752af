"""The files of `cases/files`, which release 0.1.0 misread or refused."""

import csv
import shlex

import pytest

# What a refusal or a warning must name.
CAUSES = {"two_scans": "“Right cheek”, “Left cheek”", "coarse_mesh": "facets are too coarse"}
CASES = """targets_below kit_workbook_sheet kit_workbook_target_columns placeholder_rows_liquid dashes_under_header
two_scans obj_relative_halves obj_relative_walls coarse_mesh percent_in_quotes percent_escaped db_rows divisor_called_k
two_sensitivities strict_workbook empty_fill placeholder_rows_budget db_and_radians db_and_degrees spaced_comment_header
touchstone_2""".split()  # noqa: SIM905


@pytest.fixture
def expected(shared, monkeypatch):
    monkeypatch.chdir(folder := shared / "cases" / "files")
    rows = {row["case"]: row for row in csv.DictReader((folder / "expected.csv").read_text().splitlines())}
    assert list(rows) == CASES
    return rows


@pytest.mark.parametrize("case", CASES)
def test_it_is_read_rightly_or_the_cause_is_named(sarbench, expected, case):
    row = expected[case]
    arguments, value = (
        shlex.split(row["command"]),
        pytest.approx(float(row["value"]), float(row["tolerance_percent"]) / 100),
    )
    outcome = sarbench(*arguments, "--json")
    if case == "two_scans":
        assert (outcome.status, CAUSES[case] in outcome.err) == (2, True)
        outcome = sarbench(*arguments, "--sheet", "left cheek", "--json")
    if case == "coarse_mesh":
        (warning,) = outcome.json["warnings"]
        assert CAUSES[case] in warning
        assert float(warning.partition("which gives ")[2].split()[0]) == value
    else:
        assert (outcome.json[row["key"]], outcome.json["warnings"]) == (value, [])
    assert outcome.json["read"][0]["rows"] > 4


def test_the_output_says_how_the_file_was_read(sarbench, tmp_path):
    path = tmp_path / "kit.csv"
    path.write_text(
        "Tank 1\nf (GHz),e',e'',T\n0.8,--,--,\n0.9,41,19,22\n\nTargets\nf (GHz),e',e'',T\n0.9,41.5,19.4,22\n"
    )
    arguments = "liquid", "--frequency-mhz", 900, "--table", path
    assert sarbench(*arguments).out.split("\n")[0] == (
        "Read: kit.csv | Table: “Tank 1”, header in row 2 | Columns taken: “f (GHz)” → Frequency [GHz]; "
        "“e'” → Permittivity; “e''” → Loss factor | Rows taken: 4 (1) | Conductivity: from “e''” | "
        "Tables left out: “Targets” | Columns left out: “T” | Rows left out: 3 “0.8 -- --”"
    )
    (read,) = sarbench(*arguments, "--sheet", "Targets", "--json").json["read"]
    assert (read["table"], read["tables"], read["header_row"], read["rows"]) == ("Targets", ["Tank 1", "Targets"], 7, 1)
    assert read["columns"][0] == {"header": "f (GHz)", "read_as": "frequency", "unit": "GHz"}
