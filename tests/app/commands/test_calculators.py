import csv

import GTC
import pytest
from GTC import reporting, type_b

HEADER = "component,tolerance_percent,distribution,sensitivity,degrees_of_freedom\n"


def liquid(sarbench, frequency, permittivity, conductivity, *more):
    return sarbench(
        "liquid",
        "--frequency-mhz",
        frequency,
        "--permittivity",
        permittivity,
        "--conductivity",
        conductivity,
        "--json",
        *more,
    )


def test_labs_head_liquids_are_acceptable_and_their_body_liquids_are_not(sarbench, shared):
    for row in csv.DictReader((shared / "tables" / "lab_liquids.csv").read_text().splitlines()):
        outcome = liquid(sarbench, row["frequency_mhz"], row["permittivity"], row["conductivity_s_per_m"])
        assert (outcome.json["acceptable"], outcome.status) == ((True, 0) if row["liquid"] == "head" else (False, 1)), (
            row
        )


def test_table_2_is_interpolated(sarbench):
    found = liquid(sarbench, 2225, 39.6, 1.6).json
    assert (found["target_permittivity"], found["target_conductivity"], found["delta_sar_percent"]) == (39.6, 1.6, 0)


@pytest.mark.parametrize(
    ("permittivity", "conductivity", "factor"),
    [
        (40, 1.33, 1),
        (42, 1.33, 1),
        (40, 1.329, 1.018262),
        (42.4, 1.4, 1.008700),
        (40, 1.48, 1),
        (41.2, 1.316, 1.025955),
    ],
)
def test_the_correction_begins_beyond_5_per_cent_uses_both_deviations_and_never_lowers(
    sarbench, permittivity, conductivity, factor
):
    # At 1.95 GHz the notice's polynomials give Cε = −0.14498 and Cσ = 0.36006.
    assert liquid(sarbench, 1950, permittivity, conductivity).json["correction_factor"] == pytest.approx(
        factor, abs=5e-6
    )


def test_the_original_edition_is_narrower_and_never_corrects(sarbench):
    found = liquid(sarbench, 2450, 42.5, 1.8, "--edition", "original").json
    assert (found["acceptable"], found["correction_factor"]) == (True, 1)
    assert liquid(sarbench, 1950, 40, 1.47, "--edition", "original").status == 0
    assert liquid(sarbench, 1950, 40, 1.471, "--edition", "original").status == 1
    assert liquid(sarbench, 3500, 37.9, 2.91, "--edition", "original").status == 2


@pytest.mark.parametrize("values", [(299, 45, 0.87), (6001, 35, 5.5), (900, -1, 1), (900, "nan", 1), (900, 41, "inf")])
def test_impossible_liquids_are_bad_input(sarbench, values):
    assert liquid(sarbench, *values).status == 2


def test_a_keysight_export(sarbench, tmp_path):
    path = tmp_path / "kit.csv"
    path.write_text(
        "\"Keysight 85070\"\nTitle: head, 22 C\n\nfrequency(Hz),e',e''\n1.9e+009,40.2,13.0\n2e+009,39.8,13.0\n"
    )
    found = sarbench("liquid", "--frequency-mhz", 1950, "--table", path, "--json").json
    assert (found["permittivity"], found["conductivity"]) == pytest.approx((40, 1.41029), abs=1e-5)
    assert "does not cover 900" in sarbench("liquid", "--frequency-mhz", 900, "--table", path).err


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        ((995, 1005), [1000]),
        ((994.9, 1005.1), [994.9, 1000, 1005.1]),
        ((950, 1050), [950, 1000, 1050]),
        ((949.8, 1050.2), [949.8, 974.9, 1000, 1025.1, 1050.2]),
        ((900, 1100), [900, 950, 1000, 1050, 1100]),
        ((3300, 4200), [3300, 3450, 3600, 3750, 3900, 4050, 4200]),
        ((4400, 5000), [4400, 4550, 4700, 4850, 5000]),
        ((4400, 5000, "--width-mhz", 40, "--spacing-mhz", 40), [4420, 4540, 4700, 4820, 4980]),
        ((5150, 5250, "--width-mhz", 80, "--spacing-mhz", 80), [5190]),
    ],
)
def test_channels(sarbench, arguments, expected):
    assert sarbench("channels", *arguments, "--json").json["frequencies_mhz"] == expected


@pytest.mark.parametrize("edges", [(1980, 1920), (100, 200), ("nan", 900)])
def test_impossible_bands_are_bad_input(sarbench, edges):
    assert sarbench("channels", *edges).status == 2


def test_the_example_budget(sarbench, shared):
    found = sarbench("uncertainty", shared / "tables" / "uncertainty_example.csv", "--sar", 1.5, "--json").json
    assert (round(found["combined_percent"], 1), round(found["expanded_percent"], 1), found["reported_sar_10g"]) == (
        11.1,
        22.2,
        1.5,
    )


def test_the_arithmetic_agrees_with_gtc_with_few_degrees_of_freedom(sarbench, tmp_path):
    path = tmp_path / "budget.csv"
    path.write_text(HEADER + "a,12,normal,1,4\nb,9,rectangular,-0.7,inf\nc,8,triangular,1,9\nd,5,U-shaped,0.5,inf\n")
    total = GTC.ureal(0, 12, 4) - 0.7 * GTC.ureal(0, type_b.uniform(9)) + GTC.ureal(0, type_b.triangular(8), 9)
    total += 0.5 * GTC.ureal(0, type_b.u_shaped(5))
    expanded = reporting.k_factor(total.df) * total.u
    found = sarbench("uncertainty", path, "--sar", 1.8, "--json").json
    assert (found["combined_percent"], found["expanded_percent"]) == pytest.approx((total.u, expanded))
    assert found["reported_sar_10g"] == pytest.approx((0.7 + expanded / 100) * 1.8)


@pytest.mark.parametrize(("degrees", "factor"), [(30, 2), (29, 2.04523)])
def test_students_t_begins_under_30_degrees(sarbench, tmp_path, degrees, factor):
    (tmp_path / "b.csv").write_text(HEADER + f"a,10,normal,1,{degrees}\n")
    assert sarbench("uncertainty", tmp_path / "b.csv", "--json").json["expanded_percent"] == pytest.approx(10 * factor)


def test_a_divisor_overrides_the_distributions(sarbench, tmp_path):
    (tmp_path / "b.csv").write_text(
        "component,tolerance_percent,distribution,divisor\na,12,normal,2\nb,8,rectangular,\nc,8,R,√3\n"
    )
    assert sarbench("uncertainty", tmp_path / "b.csv", "--json").json["combined_percent"] == pytest.approx(
        (36 + 128 / 3) ** 0.5
    )


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("a,5,gamma,1,inf", "gamma"),
        ("a,-5,normal,1,inf", "at least 0"),
        ("a,5,normal,,inf", "empty"),
        ("a,5,normal,1,0", "above 0"),
    ],
)
def test_a_bad_budget_row_is_named(sarbench, tmp_path, row, cause):
    (tmp_path / "b.csv").write_text(HEADER + "ok,1,normal,1,inf\n" + row)
    outcome = sarbench("uncertainty", tmp_path / "b.csv")
    assert outcome.status == 2
    assert "Row 3" in outcome.err
    assert cause in outcome.err


@pytest.mark.parametrize(
    "last_two",
    ["sensitivity coeff.,vi or veff", "Coefficient,Deg. of freedom", "感度係数 ci,有効自由度", "c,(vi) veff"],
)
def test_a_budgets_optional_columns_count_however_they_are_headed(sarbench, tmp_path, last_two):
    (tmp_path / "b.csv").write_text(
        f"component,tolerance_percent,distribution,{last_two}\nHolder,5,normal,2,4\n", "utf-8"
    )
    # Student's t at 95 % for 4 degrees of freedom is 2.776.
    assert sarbench("uncertainty", tmp_path / "b.csv", "--json").json["expanded_percent"] == pytest.approx(
        27.76, abs=0.01
    )


def test_no_row_of_a_budget_vanishes_without_a_word(sarbench, tmp_path):
    (tmp_path / "b.csv").write_text(
        HEADER + "Probe,3,normal,1,\n#2 cable,4,normal,1,\n% drift,9,normal,1,\nHolder,,,,\n"
    )
    found = sarbench("uncertainty", tmp_path / "b.csv", "--json").json
    assert found["combined_percent"] == 5
    assert [warning.split(": ")[1][:15] for warning in found["warnings"]] == ["Row 4, “% drift", "Row 5, “Holder”"]


def test_tolerances_that_could_be_fractions_are_refused(sarbench, tmp_path):
    (tmp_path / "b.csv").write_text("component,tolerance,distribution\nProbe,0.12,normal\n")
    assert "could be fractions" in sarbench("uncertainty", tmp_path / "b.csv").err


def test_a_column_of_targets_is_never_taken_for_readings(sarbench, tmp_path):
    (tmp_path / "l.csv").write_text(
        "frequency_mhz,e' (target),e'' (target),e' (meas.),e'' (meas.)\n1950,40,12.9,33,10\n"
    )
    assert (
        sarbench("liquid", "--frequency-mhz", 1950, "--table", tmp_path / "l.csv", "--json").json["permittivity"] == 33
    )


def test_validate_stays_within_half_a_per_cent(sarbench):
    found = sarbench("validate", "--offsets", 2, "--json").json
    assert len(found["grids"]) == 10
    assert found["worst_10g_percent"] < 0.5
