"""Mistakes that a lab makes and mends, from the command line. The right values are those of clean runs."""

from datetime import date, timedelta

import pytest
import tomlkit

from app.bench.bench_file import bench_from
from app.commands.terminal import TerminalOperator
from instruments.simulated.fields import HotSpot
from instruments.simulated.truth import TrueLiquid
from tests.support.lab import CLEAN_SAR, DAY_S, PLAN, conv_f, near, probe, result
from tests.support.plans import SMALL, worn

CLEAN = near("complies", CLEAN_SAR)


def day(days_from_now):
    return date.today() + timedelta(days=days_from_now)


def test_a_miscopied_conv_f_is_corrected_and_the_excess_that_it_hid_is_found(lab):
    plan, true = PLAN.replace("26.9", "27.4"), probe(conversions=conv_f(1950, 7.6))
    lab.is_truly(true, plan)
    lab.run(plan=plan, bench=probe(conversions=conv_f(1950, 8.2)), stop_after=2)
    assert lab.show()["reported_sar_10g"] == pytest.approx(1.920, rel=0.01)
    corrected = lab.run("--reason", "miscopied", bench=true)
    assert result(corrected) == near("exceeds", 2.071)
    assert ("Worked out again from their raw readings: 4" in corrected.err, lab.count("started", "device")) == (True, 4)
    (item,) = corrected.json["revisions"]
    assert (item["sense"], item["old"], item["new"]) == ("correction", [8.2] * 3, [7.6] * 3)
    assert (item["by"], item["reason"], "1.9" in item["effect"], "2.0" in item["effect"]) == (
        "A",
        "miscopied",
        True,
        True,
    )
    assert lab.verifies()


def test_a_head_taught_a_millimetre_too_high_is_measured_again(lab):
    plan = PLAN.replace("1945", "5190").replace("1955", "5210").replace("26.9", "25.3")
    lab.is_truly(probe(), plan)
    points = [point.model_dump(mode="json") for point in bench_from({}).shell.alignment]
    for point in points:
        point["machine_mm"][2] += point["section"] == "left"
    untouched = probe() + "positioner = { contact_sensor = false }\n"
    lab.run(plan=plan, bench=untouched + tomlkit.dumps({"shell": {"alignment": points}}), stop_after=2)
    assert lab.show()["reported_sar_10g"] == pytest.approx(1.471, rel=0.02)
    corrected = lab.run(bench=untouched, stop_after=4)
    assert "Owed again: 2 measurements" in corrected.err
    assert "That adds 2 measurements" in corrected.err
    assert (lab.show()["verdict"], lab.show()["reported_sar_10g"]) == near("exceeds", 2.098)


def test_a_certificate_that_had_expired_fails_until_a_probe_in_date_has_measured_again(whole):
    lab = whole()
    expired = lab.run(bench=probe(valid_until=day(-30)))
    assert (expired.status, expired.json["verdict"], "--repeat-failed" in expired.err) == (1, "invalid", True)
    assert result(lab.run(bench=probe(calibrated_on=day(-2)))) == CLEAN
    assert (lab.count("started", "device"), lab.count("started", "system_check")) == (8, 2)


def test_a_system_check_is_judged_by_the_corrected_target(stopped):
    found = stopped().run(bench=probe() + "dipoles = [{ frequency_mhz = 1950, sar_10g_per_w = 24.9 }]").json
    (check,) = [check for check in found["checks"] if check["status"] == "fail"]
    assert (found["verdict"], check["key"], float(check["value"][:-2])) == (
        "invalid",
        "system_check",
        pytest.approx(-17.7, abs=0.3),
    )


def test_a_weaker_antenna_that_lies_on_the_other_bands_decides(lab):
    plan = (
        PLAN.split("bands")[0]
        + """
        together = [{ bands = ["X", "W"], method = "area" }]
        bands = [
            { name = "X", low_mhz = 835, high_mhz = 835, modes = [{ name = "bottom" }, { name = "top" }] },
            { name = "W", low_mhz = 900, high_mhz = 900, modes = [{ name = "top" }] },
        ]
        """
        + tomlkit.dumps({"exposures": worn("back")})
    )

    def handset(signal, job):
        y_mm, sar_10g = (-32, 1.23) if signal.mode == "bottom" else (31, 1.07)
        return HotSpot(1, 0, y_mm, 9, 9, 40).with_10g(sar_10g)

    truth = lab.is_truly(probe(), plan)
    truth.handset, truth.liquids = handset, {"Head liquid": TrueLiquid()}
    found = lab.run(plan=plan, bench=probe()).json
    tops = [m["sar_10g"] for m in found["measurements"] if m["mode"] == "top"]
    assert tops == pytest.approx([1.07, 1.07], rel=0.015)
    assert (found["verdict"], found["reported_sar_10g"]) == near("exceeds", sum(tops), 0.015)


def test_a_clock_set_back_while_a_test_rests_is_noticed(stopped):
    lab = stopped()
    lab.shift_clock(-4 * DAY_S)
    resumed = lab.run()
    assert (result(resumed), "clock was set back" in resumed.json["warnings"][0]) == (CLEAN, True)
    assert (lab.count("room"), lab.count("liquid"), lab.count("started", "system_check")) == (2, 3, 2)


def test_a_clock_that_was_a_year_ahead_for_one_start_does_not_block_the_test(stopped):
    lab, bench = stopped(), probe(valid_until=day(100))
    lab.shift_clock(365 * DAY_S)
    assert lab.run(bench=bench).json["verdict"] == "invalid"
    lab.shift_clock(0)
    assert (result(lab.run()), lab.count("started", "system_check"), lab.verifies()) == (CLEAN, 2, True)
    assert ["clock was set back" in warning for warning in lab.show()["warnings"]] == [True]


def test_a_time_division_mode_without_its_duty_factor_is_warned_of_and_can_be_corrected(lab):
    plan = PLAN.replace('"X"', '"n39"').replace("26.9", "33.4, frame_ms = 10")
    stated = plan.replace("frame_ms", "duty_factor = 0.25, frame_ms")
    lab.is_truly(probe(), stated)
    lab.run(plan=plan, bench=probe(), stop_after=1)
    unstated = lab.show()
    assert ("duty factor is not stated" in unstated["warnings"][0], unstated["reported_sar_10g"] < 2) == (True, True)
    lab.run(plan=stated, stop_after=2)
    found = lab.show()
    assert (found["verdict"], found["reported_sar_10g"]) == near("exceeds", CLEAN_SAR * 0.25 * 10**0.65)
    assert found["warnings"] == []


def test_a_system_check_that_is_disowned_at_the_end_takes_its_measurements_with_it(whole):
    lab = whole()
    check = lab.show()["measurements"][0]["rests_on"]["system_check"]
    assert "reason is needed" in lab.run("--repeat", check).err
    repeated = lab.run("--repeat", check, "--reason", "the dipole sat askew")
    assert (result(repeated), len(repeated.json["superseded"]), lab.count("started", "device")) == (CLEAN, 5, 8)


def test_a_liquid_that_has_cooled_overnight_spoils_nothing(stopped):
    lab = stopped()
    lab.shift_clock(26 * 3600)
    assert result(lab.run(bench=probe() + "simulation = { liquid_temperature_c = 19.5 }")) == CLEAN
    assert lab.count("started", "device") == 4


@pytest.mark.parametrize("power_dbm", ["-3", "-8"])
def test_a_band_that_barely_reaches_the_head_complies(lab, power_dbm):
    plan = PLAN.replace("1945", "5780").replace("1955", "5820").replace("26.9", power_dbm)
    assert lab.run(plan=plan).json["verdict"] == "complies"
    assert lab.sarbench("show", lab.session).out.splitlines()[-1].startswith("Complies: < 0.01 W/kg")


def test_reflections_typed_a_hundred_times_too_high(whole):
    lab = whole()
    assert result(lab.run(bench=probe() + "reflections_w_per_kg = 0.4")) == near("exceeds", 3.467)
    assert result(lab.run("--as", "change", bench=probe() + "reflections_w_per_kg = 0.3")) == near("exceeds", 3.467)
    lab = whole()
    lab.run(bench=probe() + "reflections_w_per_kg = 0.4")
    corrected = lab.run(bench=probe())
    assert (result(corrected), "0.4 → 0.004" in corrected.json["warnings"][0], lab.verifies()) == (CLEAN, True, True)


def test_a_slip_in_the_serial_number_is_corrected_but_a_band_cannot_be_dropped(whole):
    lab = whole()
    points = lab.show()["points"]
    corrected = lab.run(plan=PLAN.replace("A1", "A7"))
    assert (result(corrected), corrected.json["points"], corrected.json["revisions"][0]["old"]) == (CLEAN, points, "A1")
    before = lab.session.read_bytes()
    swapped = lab.run(plan=PLAN.replace('"X"', '"Y"').replace("19", "17"))
    assert (swapped.status, "cannot be dropped" in swapped.err, lab.session.read_bytes() == before) == (2, True, True)


def test_a_shell_mistyped_and_passed_over_complies_once_it_is_corrected(stopped):
    lab = stopped()
    passed_over = lab.run("--go-on", "data sheet awaited", bench=probe() + "shell = { permittivity = 37 }")
    assert passed_over.json["verdict"] == "invalid"
    assert (result(lab.run(bench=probe())), lab.count("started", "device")) == (CLEAN, 4)


def test_two_probes_measure_one_test(lab):
    low = '{ name = "L", low_mhz = 833, high_mhz = 837, modes = [{ name = "M", exposures = ["body"] }] }'
    plan = PLAN.replace("}] }]", f', exposures = ["head"] }}] }}, {low}]')
    plan += tomlkit.dumps({"exposures": [{"name": "head", "kind": "head"}, *worn("back")]})
    first = lab.run(plan=plan, bench=probe(conversions=conv_f(1950, 8.2)))
    assert (first.status, first.json["verdict"], "no ConvF for 835 MHz" in first.err) == (1, "incomplete", True)
    second = lab.run(bench=probe(serial='"P2"', conversions=conv_f(835, 9.7)))
    assert result(second) == CLEAN
    assert {(m["band"], m["probe"]) for m in second.json["measurements"]} == {("X", "SIM-1"), ("L", "P2")}


def test_a_probe_that_failed_its_system_check_can_be_mended(lab, one_band):
    clean = lab.sarbench("show", one_band, "--json")
    assert lab.run(plan=SMALL, bench=probe() + "simulation = { probe_gain_percent = -20 }").json["verdict"] == "invalid"
    assert lab.run().json["verdict"] == "invalid"
    assert result(lab.run(bench=probe())) == near(*result(clean))


def test_a_liquid_check_is_corrected_by_its_record(whole):
    lab = whole()
    clean = lab.show()["reported_sar_10g"]
    entry = next(e for e in lab.sarbench("correct", lab.session, "--json").json["entries"] if e["kind"] == "liquid")
    ((f, permittivity, conductivity),) = entry["values"]["rows"]

    def correct(*arguments):
        return lab.sarbench("correct", lab.session, entry["record"], *arguments, "--json")

    found = correct(f"rows=[[{f}, {permittivity}, {conductivity * 1.03}]]", "--reason", "typed wrongly", "--name", "B")
    assert (result(found), found.json["revisions"][0]["by"]) == (near("complies", clean * 1.03, 1e-4), "B")
    assert correct("temperature_c=25,5", "--reason", "again").json["verdict"] == "invalid"
    assert lab.verifies()
    for arguments, cause in [
        (["temperature_c=22"], "reason is needed"),
        (["temperatur=22", "--reason", "x"], "the nearest is “temperature_c”"),
        (["by=C", "--reason", "x"], "cannot be corrected"),
        (["rows=[[900, 41, 1]]", "--reason", "x"], "do not cover 1950 MHz"),
        (["temperature_c=25.5", "--reason", "x"], "Nothing differs"),
    ]:
        refused = correct(*arguments)
        assert (refused.status, cause in refused.err) == (2, True), refused.err


def test_only_a_correction_with_its_reason_reopens_an_approved_test_and_it_voids_the_approval(whole):
    lab, expired = whole(), probe(valid_until=day(-30))
    lab.sarbench("approve", lab.session, "--name", "S")
    before = lab.session.read_bytes()
    assert [lab.run(bench=bench).status for bench in (None, expired)] == [2, 2]
    assert (lab.run("--reason", "x", plan=PLAN.replace('"A"', '"B"')).status, lab.session.read_bytes()) == (2, before)
    found = lab.run("--reason", "wrong year", bench=expired).json
    assert (found["verdict"], found["approval"], "approval by S is void" in found["warnings"][0]) == (
        "invalid",
        None,
        True,
    )


def test_at_a_terminal_an_unclear_difference_is_asked_about_and_can_be_declined(whole, monkeypatch):
    lab, answers, asked = whole(), [], []
    monkeypatch.setattr("app.commands.confirming._can_ask", lambda operator: True)
    monkeypatch.setattr(TerminalOperator, "ask", lambda self, question: asked.append(question) or answers.pop(0))
    bench, before = probe() + "positioner = { pivot_mm = 250 }", lab.session.read_bytes()
    answers += ["y", "n"]
    declined = lab.run(bench=bench)
    assert (declined.status, "Owed again: 5" in declined.err, "at the bench" in declined.err) == (2, True, True)
    assert ("true all along" in asked[0], lab.session.read_bytes()) == (True, before)
    answers += ["n"]
    assert (result(lab.run(bench=bench)), lab.count("started", "device")) == (CLEAN, 4)
