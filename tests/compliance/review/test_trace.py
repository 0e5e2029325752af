"""The way from a reported value down to the volts, the table of highest values, and the inputs."""

import pytest

from app.session.reader import SessionReader
from compliance.assessment.assess import Assessment
from compliance.review.highest import highest_values
from compliance.review.inputs.topics import TOPIC_NAMES, place_in_force, versions_of
from compliance.review.links import Route
from compliance.review.trace.factor_rungs import liquid_rung, scaling_rung, system_rung
from compliance.review.trace.trail import trail_of
from tests.support.paper import PaperTest, band, bench_of, plan_of


def texts(*sheets):
    """By the first cell of each line."""
    lines = ([getattr(cell, "text", cell) for cell in line] for sheet in sheets for line in sheet.lines)
    return {name: values for name, *values in lines}


def test_the_last_step_can_be_worked_out_by_hand_from_what_it_shows(finished):
    with SessionReader.open(finished) as reader:
        assessment = Assessment(reader.history)
        trail = trail_of(assessment, Route(), reader.scan)
        (reading,) = [e.record for e in reader.details(trail.route.measurement) if e.number == trail.route.reading]
    assert " ".join(rung.level for rung in trail.rungs) == "reported combination scaling liquid cube scan volts"
    shown = texts(*trail.rungs[-1].sheets)

    def numbers(name):
        return [float(text.removeprefix("÷").split()[0]) for text in shown[name]]

    assert numbers("Read (µV)") == pytest.approx([volts * 1e6 for volts in reading.volts], abs=0.05)
    names = "Read (µV)", "Zero (µV)", "DCP (mV)", "Norm (µV/(V/m)²)", "ConvF"
    squared = [
        ((read - zero) + (read - zero) ** 2 / (dcp * 1e3)) / norm / conv_f
        for read, zero, dcp, norm, conv_f in zip(*map(numbers, names), strict=True)
    ]
    assert numbers("E² (V²/m²)") == pytest.approx(squared, rel=1e-3)
    sar = numbers("σ")[0] * sum(squared) / 1000 / numbers("Boundary effect")[0]
    assert numbers("SAR") == pytest.approx([sar], rel=1e-3)


def test_each_factor_shows_its_figures():
    mode = {"name": "LTE", "conducted_dbm": 22, "tune_up_dbm": 23}
    plan = plan_of(bands=[band(low=1945, high=1955, modes=[mode])])
    done = PaperTest(plan, liquid=(0, -8), dipole_share=0.9).run()
    check, worst = done.evidence.made_for("system_check")[0], done.worst_case
    # At 1950 MHz, 3(1)c gives 0.360 % of SAR for each per cent of conductivity. One decibel is 1.259.
    assert texts(*liquid_rung(done, worst).sheets)["Factor"] == ["× 1.0288"]
    assert scaling_rung(worst).value == f"{0.8 * 1.0288 * 1.259:.3f} W/kg"
    shown = texts(*system_rung(check).sheets)
    figures = [shown[name][0] for name in ("Forward power", "Normalised to 1 W (W/kg)", "10 g target (W/kg per W)")]
    assert (figures, shown["Deviation"]) == (["1000.0 mW", f"{0.9 * 20.9 * 1.0288:.3f}", "20.9"], ["-7.4 %"])


def test_the_highest_value_is_given_for_each_band_antenna_and_group():
    modes = [{"name": "LTE", "transmit_antenna": antenna} for antenna in "12"]
    bands = [band("A", 1945, 1955, modes=modes), band("B", 1745, 1755)]
    levels = {"1": 0.3, "2": 0.6, "": 0.2}

    def sar(job):
        return levels[job.signal.transmit_antenna] + 0.1 * (job.condition.position == "tilt")

    test = PaperTest(plan_of(bands=bands, together=[{"bands": ["A", "B"]}]), sar=sar)
    assert [(each.case, each.owed) for each in highest_values(test.assessment)] == [(None, 4)] * 4
    assert [(each.bands, each.antennas, each.reported_sar_10g, each.owed) for each in highest_values(test.run())] == [
        (("A",), ("1",), pytest.approx(0.4), 0),
        (("A",), ("2",), pytest.approx(0.7), 0),
        (("B",), (), pytest.approx(0.3), 0),
        (("A", "B"), (), pytest.approx(1.0), 0),
    ]


def test_a_measurement_leads_to_the_certificate_that_was_in_force_for_it():
    test = PaperTest(plan_of(bands=[band(low=1945, high=1955)]))
    first, serial = test.stop_after(1).singles[0], test.bench.probe.serial
    test.revise(bench_of(probe={"serial": "Spare"}), sense="change")
    assessment = test.assessment
    versions = versions_of(assessment, "probe")
    shown = [versions[place_in_force(assessment, "probe", versions, record)] for record in (first.number, None)]
    assert [texts(*each.sheets())["Serial number"] for each in shown] == [[serial], ["Spare"]]
    # No other topic has changed, and none fails on a test that is under way.
    others = {topic: [each.sheets() for each in versions_of(assessment, topic)] for topic in TOPIC_NAMES}
    assert [topic for topic, found in others.items() if len(found) > 1] == ["probe", "liquids"]
