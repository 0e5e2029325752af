"""What the report says of body and limbs, antennas and scaling."""

import re

import pytest

from app.report import conditions, equipment, exposures, results, scaling, summary, sums, values
from app.report.readings import readings
from tests.support.paper import PaperTest, band, bench_of, plan_of

BACK = {"faces": ["back"], "justification": "worn on its back"}
FLAT = [{"name": "body", "kind": "body", "gap_mm": 10, **BACK}, {"name": "wrist", "kind": "limb", **BACK}]


def rows_of(blocks):
    return [list(row) for block in blocks for row in block.rows]


def words_of(*sections):
    blocks = [block for section in sections for block in section]
    return " ".join(text for block in blocks for text in (block.text, *block.headers, *map(" ".join, block.rows)))


@pytest.fixture(scope="module")
def scaled():
    """3 dB and a duty of 0.8 raise 1 W/kg to 1.995 × 1.25 = 2.494; the second band is not scaled."""
    powers = {"conducted_dbm": 20, "tune_up_dbm": 23, "duty_factor": 0.8, "highest_duty_factor": 1}
    bands = [
        band("A", 1945, 1955, modes=[{"name": "M", "transmit_antenna": 2, **powers}], liquid="L"),
        band("B", 1945, 1955, modes=[{"name": "M", "transmit_antenna": 5}], liquid="L"),
    ]
    plan = plan_of(exposures=FLAT, bands=bands, together=[{"bands": ["A", "B"]}])
    return PaperTest(plan, bench_of(shell={"flat_only": True, "model": "Tub"}), sar=lambda job: 1.0).run()


def test_each_exposure_has_its_own_result_limit_and_verdict(scaled):
    assert rows_of(exposures.results(scaled)) == [
        ["Body", "10 mm", "2.000", "3.494", "2", "Exceeds"],
        ["wrist (Limb)", "in contact", "2.000", "3.494", "4", "Complies"],
    ]
    assert rows_of(exposures.placements(scaled))[0][2:] == [
        "Back face",
        "Front face, Left edge, Right edge, Top edge, Bottom edge: worn on its back",
    ]


def test_measured_and_scaled_values_stand_side_by_side_against_their_own_limit(scaled):
    body, unscaled, limb, _ = rows_of(results.measurements(scaled))
    assert body[1] == "A M (Ant 2)"
    assert body[6:] == ["1.000", "1.0000", "20", "23", "2.494", "2.494\nover the limit"]
    assert (limb[-1], unscaled[-2:]) == ("2.494", ["–", "1.000"])
    assert rows_of(scaling.powers(scaled))[0] == ["A", "M (Ant 2)", "1950", "–", "20", "23", "0.8", "1", "× 2.494"]
    assert "The verdict uses the scaled values" in words_of(scaling.powers(scaled))


def test_the_summary_gives_each_band_in_each_exposure_and_then_their_sum(scaled):
    assert rows_of(summary.by_exposure_and_band(scaled))[:3] == [
        ["A", "2.494\nover the limit", "2.494"],
        ["B", "1.000", "1.000"],
        ["Limit (W/kg)", "2", "4"],
    ]
    body, limb = rows_of(summary.simultaneous(scaled))
    assert body[5:] == ["3.494\nover the limit", "2"]
    assert limb == ["wrist (Limb)", "A + B", "Back face", "2.494, 1.000", "Sum", "3.494", "4"]


def test_sums_name_their_antennas(scaled):
    ((condition, *alone, _, method, total),) = rows_of(sums.sums(scaled.results[1], scaled))
    assert [cell.split("\n")[::2] for cell in alone] == [["2.494", "M (Ant 2)"], ["1.000", "M (Ant 5)"]]
    assert (condition, method, total) == ("Back face", "Sum", "3.494")


def test_a_flat_test_says_nothing_of_a_head_and_marks_what_is_recalled(scaled):
    sections = (conditions.device, conditions.environment, equipment.equipment, values.checks, readings)
    assert not re.findall(r"(?i)\b(head|sam|ear|cheek|62209-1)\b", words_of(*(each(scaled) for each in sections)))
    recalled = [text for clause, text in rows_of(readings(scaled)) if clause == "Recalled practice"]
    assert all(word in text for word, text in zip(("limbs", "dipole", "scaling"), recalled, strict=True))


def test_a_plan_with_no_powers_says_that_nothing_was_scaled():
    assert words_of(scaling.powers(PaperTest().assessment)).startswith("Nothing was scaled")


def test_a_cellular_channel_has_its_number():
    """3GPP TS 36.101: band 1's uplink begins at 1920 MHz with 18000, in steps of 100 kHz."""
    plan = plan_of(bands=[band(number=1, modes=[{"name": "LTE", "system": "lte"}])])
    assert ["1950", "18300"] in [row[2:4] for row in rows_of(scaling.powers(PaperTest(plan).assessment))]
