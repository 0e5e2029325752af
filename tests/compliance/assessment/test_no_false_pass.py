"""Dropping or spoiling any record that a complying test relies on must cost it its verdict."""

from contextlib import suppress
from dataclasses import replace
from functools import cache

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from compliance.assessment.assess import Assessment
from compliance.basics.errors import InputError
from compliance.facts import records
from compliance.facts.plan import Omission
from compliance.facts.results import Combined
from compliance.facts.room import Room
from compliance.history.index import History
from compliance.review.warnings import warnings_about
from compliance.schedule.steps import CheckLiquid
from tests.support.paper import PaperTest, band, bench_of, plan_of

DAY_S = 86_400


@cache
def complying_log():
    bands = [band("a", liquid="A"), band("b", 880, 915, liquid="B")]
    test = PaperTest(plan_of(bands=bands, together=[{"bands": ["a", "b"]}], device={"retractable_antenna": True}))
    assert test.run().verdict == "complies"
    # The plain sum needs no combination, and the rules are stored for a later version to compare with.
    return tuple(
        entry for entry in test.log if not isinstance(entry.record, records.CombinationComputed | records.RulesRecorded)
    )


def verdict_of(log):
    with suppress(InputError):
        return Assessment(History(log)).verdict
    return "damaged"


def changed(facts, path, value):
    head, _, rest = path.partition(".")
    inner = getattr(facts, head)
    if rest and isinstance(inner, tuple):
        return facts.model_copy(update={head: tuple(changed(item, rest, value) for item in inner)})
    return facts.model_copy(
        update={head: changed(inner, rest, value) if rest else value(inner) if callable(value) else value}
    )


SPOILS = {
    "bench": [
        ("bench.probe", None),
        ("bench.budget", ()),
        ("bench.dipoles", ()),
        ("bench.shell.alignment", ()),
        ("bench.holder.permittivity", None),
        ("bench.shell.loss_tangent", 0.2),
        ("bench.reflections_w_per_kg", None),
    ],
    "plan": [
        ("plan.declarations.makers_parts", None),
        ("plan.declarations.all_states_listed", None),
        ("plan.device.states", ("normal", "open")),
        ("plan.bands.modes.duty_factor", 0.5),
        ("plan.bands.high_mhz", lambda f: f + 8),
    ],
    "room": [("room.temperature_c", 26), ("room.liquid_depth_mm", 100), ("room.bubble_free", None)],
    "liquid": [
        ("temperature_c", 25.5),
        ("liquid", "other"),
        ("age_s", 2 * DAY_S),
        ("rows", lambda rows: rows[1:]),
        ("rows", lambda rows: tuple((f, e, s * 1.06) for f, e, s in rows)),
    ],
    "power": [("power_w", 0.8)],
    "started": [("job.signal.frequency_mhz", lambda f: f + 1), ("job.purpose", "single"), ("job.liquid", "other")],
    "finished": [
        ("result.drift_percent", 6),
        ("result.drift_percent", None),
        ("result.zooms.at_edge", True),
        ("result.zooms", ()),
        ("result.sar_10g", 30),
        ("result.continued_s", lambda s: s + 2 * DAY_S),
        ("result.zooms.probe_angle_deg", 35),
    ],
}


def spoils_of(entry):
    """Of the ambient scan, only its purpose and its value matter; of a closing check, not its temperature."""
    log = complying_log()
    if entry.record.kind == "liquid" and any(
        e.record.kind == "liquid" and e.record.liquid == entry.record.liquid and e.number < entry.number for e in log
    ):
        return [spoil for spoil in SPOILS["liquid"] if spoil[0] != "temperature_c"]
    started = next(e for e in log if e.number == getattr(entry.record, "measurement", entry.number))
    ambient = getattr(started.record, "job", None) and started.record.job.purpose == "ambient"
    return [
        spoil for spoil in SPOILS[entry.record.kind] if not ambient or spoil[0] in ("job.purpose", "result.sar_10g")
    ]


def spoilt(log, entry, path, value):
    return [replace(e, record=changed(e.record, path, value)) if e.number == entry.number else e for e in log]


def test_the_untouched_log_complies():
    assert verdict_of(complying_log()) == "complies"


def test_dropping_any_one_record_or_any_tail():
    log = complying_log()
    for place, entry in enumerate(log):
        assert verdict_of(log[:place] + log[place + 1 :]) != "complies", entry
        assert verdict_of(log[:place]) != "complies", entry


@pytest.mark.parametrize("kind", SPOILS)
def test_each_way_of_spoiling_the_first_and_last_records_of_a_kind(kind):
    entries = [entry for entry in complying_log() if entry.record.kind == kind]
    for entry in (*entries[:3], entries[-1]):
        for path, value in spoils_of(entry):
            assert verdict_of(spoilt(complying_log(), entry, path, value)) != "complies", (entry.number, path)


@settings(max_examples=60)
@given(st.data())
def test_any_mixture_of_dropping_and_spoiling_even_when_overridden(data):
    log = list(complying_log())
    for entry in data.draw(st.lists(st.sampled_from(log), min_size=1, max_size=3, unique_by=lambda e: e.number)):
        spoil = data.draw(st.sampled_from([None, *spoils_of(entry)]))
        log = spoilt(log, entry, *spoil) if spoil else [e for e in log if e.number != entry.number]
    with suppress(InputError):
        for check in Assessment(History(log)).checks:
            log.append(
                records.Entry(
                    log[-1].number + 1, log[-1].time_s, records.CheckOverridden(check=check.key, reason="x", by="y")
                )
            )
    assert verdict_of(log) != "complies"


def test_gsm_cannot_be_entered_as_a_continuous_signal():
    with pytest.raises(InputError, match="GSM is pulsed"):
        plan_of(bands=[band(modes=[{"name": "Voice", "system": "gsm"}])])


def test_the_original_edition_leaves_no_state_out_and_warns_of_bands_sent_together():
    plan = plan_of(
        edition="original",
        device={"states": ["open", "closed"]},
        omissions=[{"state": "closed", "bounded_by": "open", "justification": "weaker"}],
        bands=[band("a"), band("b")],
        together=[{"bands": ["a", "b"]}],
    )
    assessment = PaperTest(plan).assessment
    assert assessment.states == ["open", "closed"]
    assert "were not combined" in warnings_about(assessment)[0]


def test_a_loosened_figure_of_practice_is_named_with_the_verdict():
    assessment = PaperTest(bench=bench_of(practice={"drift_percent": 50})).run()
    assert warnings_about(assessment) == ["The lab has changed figures of practice: drift_percent."]


def test_leaving_a_state_out_cannot_hide_a_sum_that_exceeds():
    def sar(job):
        """Each band alone is highest when closed; together they are highest when open, at a band edge."""
        place = job.condition.side, job.condition.position
        if job.signal.band == "W":
            return 0.95 if place == ("left", "tilt") else 0.5
        if job.condition.state == "open":
            return (0.6 if job.signal.frequency_mhz == 1950 else 1.1) if place == ("left", "tilt") else 0.3
        return {("left", "cheek"): 1.2, ("left", "tilt"): 0.65}.get(place, 0.4)

    bands, together = [band(), band("W", 2400, 2480)], [{"bands": ["B1", "W"]}]
    test = PaperTest(plan_of(device={"states": ["closed", "open"]}, bands=bands, together=together), sar=sar)
    test.run()
    test.add(records.StateOmitted(omission=Omission(state="open", bounded_by="closed", justification="x"), by="T"))
    assert (test.assessment.verdict, test.assessment.reported_sar_10g) == ("exceeds", pytest.approx(2.05))


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"channel_spacing_mhz": 100, "channel_width_mhz": 10}, "only from 1925 to 1925 MHz"),
        ({"channels_mhz": [1922, 1930]}, "only from 1922 to 1930 MHz"),
        ({"modes": [{"name": "GSM", "system": "gsm", "duty_factor": 0.12}]}, "needs its frame length"),
        ({"number": 41, "modes": [{"name": "LTE", "system": "lte"}]}, "needs its duty factor"),
    ],
)
def test_a_band_that_would_be_measured_low_or_in_part_is_refused(changes, cause):
    with pytest.raises(InputError, match=cause):
        plan_of(bands=[band(**changes)])


@pytest.mark.parametrize("step", [1, -1])
def test_the_reflection_allowance_counts_whatever_other_row_mentions_reflections(step):
    rows = [
        {"component": "Probe calibration", "tolerance_percent": 12, "distribution": "normal"},
        {"component": "Mismatch (reflection at the readout)", "tolerance_percent": 14},
        {"component": "RF reflections", "tolerance_percent": 3},
    ]
    found = PaperTest(bench=bench_of(budget=rows[::step], reflections_w_per_kg=0.05)).run().uncertainty
    assert found.expanded_percent == pytest.approx(2 * (12**2 + 14**2 / 3 + 12.5**2 / 3) ** 0.5)


def test_a_withdrawn_closing_check_is_named_beside_the_result():
    test = PaperTest(later_liquid=(0, -9))
    failed = test.run().evidence.liquids.checks[-1]
    test.add(records.LiquidCheckWithdrawn(check=failed.number, reason="typed wrongly", by="T"))
    test.later_liquid = None
    assert "was withdrawn: typed wrongly" in warnings_about(test.run())[0]


def test_a_failing_entry_after_the_last_measurement_is_named_beside_the_result():
    test = PaperTest()
    test.run(until=lambda step: isinstance(step, CheckLiquid) and step.why == "closing")
    test.add(records.RoomRecorded(room=Room(temperature_c=31, liquid_depth_mm=155, bubble_free=True), by="T"))
    test.add(records.BenchRecorded(bench=bench_of(holder={"permittivity": 9}), software_version="test"))
    holder, room = warnings_about(test.run())
    assert ("Holder: permittivity, 9" in holder, "Room temperature, 31 °C" in room) == (True, True)


@pytest.mark.parametrize(("depth_mm", "verdict"), [(50, "complies"), (49.9, "invalid"), (15.5, "invalid")])
def test_no_effect_that_is_entered_excuses_a_liquid_too_shallow_to_scan(depth_mm, verdict):
    assert PaperTest(room={"liquid_depth_mm": depth_mm, "depth_effect_percent": 0}).run().verdict == verdict


def test_a_volume_scan_cut_off_at_its_edge_still_sets_a_floor():
    combination = (
        PaperTest(plan_of(bands=[band(), band("W", 2400, 2480)], together=[{"bands": ["B1", "W"]}]))
        .run()
        .combinations[0]
    )
    results = Combined(method="maximum", sar_10g=0.8), Combined(method="volume", sar_10g=None, least_10g=1.4)
    computed = combination.choice.computed.model_copy(update={"results": results})
    assert replace(combination.choice, computed=computed).sar_10g("maximum") == 1.4
