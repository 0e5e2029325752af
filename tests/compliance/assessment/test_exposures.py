"""Body and limbs, transmit antennas, power states and scaling, on paper."""

import csv
from itertools import groupby

import pytest

from compliance.basics.errors import InputError
from compliance.facts.bands import Band
from compliance.review.warnings import warnings_about
from compliance.rules.placing import require_startable
from compliance.rules.scaling import scaling_of
from compliance.schedule.steps import Measure
from tests.support.paper import PaperTest, band, bench_of, plan_of

HEAD = {"name": "head", "kind": "head"}
BODY = {"name": "body", "kind": "body", "gap_mm": 10}
LIMB = {"name": "limb", "kind": "limb"}
BACK = {"faces": ["back"], "justification": "worn on its back"}
NARROW = {"low": 1945, "high": 1955}


def mode(name="LTE", **more):
    return {"name": name, **more}


def on_paper(sar, bench=None, **plan):
    return PaperTest(plan_of(**{"bands": [band(**NARROW)], **plan}), bench or bench_of(), sar=sar)


def own_results(assessment):
    return {each.name: (each.reported_sar_10g, each.verdict) for each in assessment.by_exposure}


def test_each_exposure_is_held_against_its_own_limit_and_the_worst_decides():
    values = {"head": 1.2, "body": 3.0, "limb": 3.0}
    done = on_paper(lambda job: values[job.condition.exposure], exposures=[HEAD, BODY, LIMB]).run()
    assert own_results(done) == {"head": (1.2, "complies"), "body": (3.0, "exceeds"), "limb": (3.0, "complies")}
    assert (done.verdict, done.reported_sar_10g, done.limit_w_per_kg) == ("exceeds", 3.0, 2.0)


@pytest.mark.parametrize(("body", "limb", "reported"), [(1.7, 3.0, (1.7, 2)), (1.4, 3.0, (3.0, 4)), (2, 4, (2, 2))])
def test_the_reported_value_is_that_of_the_exposure_nearest_its_limit(body, limb, reported):
    values = {"body": body, "limb": limb}
    done = on_paper(lambda job: values[job.condition.exposure], exposures=[BODY | BACK, LIMB | BACK]).run()
    assert (done.verdict, (done.reported_sar_10g, done.limit_w_per_kg)) == ("complies", reported)


def test_a_failed_or_unfinished_exposure_leaves_the_other_its_verdict():
    test = on_paper(lambda job: 0.5, exposures=[HEAD, BODY | BACK])
    assert own_results(test.stop_after(4))["body"] == (None, "incomplete")
    test.zoom = {"at_edge": True}
    done = test.run()
    assert (done.verdict, own_results(done)) == ("invalid", {"head": (0.5, "complies"), "body": (0.5, "invalid")})


def test_each_face_is_scanned_over_its_own_outline_at_the_gap():
    test = on_paper(lambda job: 0.5, exposures=[BODY], device={"length_mm": 140, "width_mm": 70, "thickness_mm": 8})
    test.run()
    sizes = {job.condition.position: (2 * job.area.x_mm[1] - 30, 2 * job.area.y_mm[1] - 30) for job in test.device_jobs}
    wide, edge, end = (70, 140), (8, 140), (70, 8)
    assert sizes == {"front": wide, "back": wide, "left": edge, "right": edge, "top": end, "bottom": end}
    assert {(job.section, job.gap_mm) for job in test.device_jobs} == {("flat", 10)}


def test_a_bench_with_no_head_is_asked_for_none():
    flat = [point for point in bench_of().model_dump()["shell"]["alignment"] if point["section"] == "flat"]
    real = {"readout": {"driver": "34970a", "address": "x"}, "positioner": {"axes": 3}, "shell": {"alignment": flat}}
    test = on_paper(lambda job: 0.5, bench_of(**real), exposures=[BODY])
    done = test.run()
    assert (done.verdict, "sam" in {check.key for check in done.checks}) == ("complies", False)
    assert {step.job.section for step in test.steps if isinstance(step, Measure)} == {"flat"}
    assert on_paper(lambda job: 0.5, bench_of(**real), exposures=[HEAD, BODY]).run().verdict == "invalid"


@pytest.mark.parametrize(("exposure", "swept"), [(BODY, {"front", "back", "top"}), (LIMB, {"front", "back"})])
def test_further_frequencies_begin_at_half_the_limit(exposure, swept):
    values = {"front": 2.5, "back": 2.0, "top": 1.0}
    test = on_paper(lambda job: values.get(job.condition.position, 0.99), exposures=[exposure], bands=[band()])
    test.run()
    assert {job.condition.position for job in test.device_jobs if job.signal.frequency_mhz != 1950} == swept


def test_each_antenna_has_its_own_highest_and_a_power_state_its_own_exposures():
    modes = [mode(transmit_antenna=0), mode(transmit_antenna=1, exposures=["body"])]
    hot = {("0", "bottom"): 0.9, ("1", "top"): 0.3, ("0", "cheek"): 0.2}

    def sar(job):
        return hot.get((job.signal.transmit_antenna, job.condition.position), 0.1) * (
            0.9 if job.section == "right" else 1
        )

    test = on_paper(sar, exposures=[HEAD, BODY], bands=[band(modes=modes)])
    assert test.run().verdict == "complies"
    further = [job for job in test.device_jobs if job.signal.frequency_mhz != 1950]
    assert {(job.signal.transmit_antenna, job.condition.position) for job in further} == set(hot)
    assert {job.signal.mode for job in test.device_jobs if job.section != "flat"} == {"LTE (0)"}


def two_bands(**group):
    cellular = band(**NARROW, modes=[mode("a", transmit_antenna="A"), mode("b", transmit_antenna="B")])
    wifi = band("W", 2440, 2450, modes=[mode("w", transmit_antenna="C")])
    return {"bands": [cellular, wifi], "together": [{"bands": ["B1", "W"], **group}]}


@pytest.mark.parametrize(
    ("group", "sums"),
    [
        ({}, {"body": 1.7, "limb": 1.7}),
        ({"transmit_antennas": ["A"]}, {"body": 1.1, "limb": 1.1}),
        ({"exposures": ["limb"]}, {"limb": 1.7}),
    ],
)
def test_bands_are_added_only_on_the_antennas_and_in_the_exposures_given(group, sums):
    values = {"a": 0.6, "b": 1.2, "w": 0.5}
    done = on_paper(
        lambda job: values[job.signal.mode], exposures=[BODY | BACK, LIMB | BACK], **two_bands(**group)
    ).run()
    assert {each.condition.exposure: each.sar_10g for each in done.combinations} == pytest.approx(sums)
    assert done.verdict == "complies"


def test_a_group_still_counts_where_one_of_its_three_bands_is_silent():
    bands = [band(**NARROW), band("W", 2440, 2450), band("X", 2540, 2550, modes=[mode(exposures=["limb"])])]
    together = [{"bands": ["B1", "W", "X"]}]
    done = on_paper(lambda job: 1.1, exposures=[BODY | BACK, LIMB | BACK], bands=bands, together=together).run()
    assert own_results(done) == {"body": (pytest.approx(2.2), "exceeds"), "limb": (pytest.approx(3.3), "complies")}


def test_sections_and_places_change_seldom():
    bands = [band(), band("B3", 1710, 1785, liquid="Other")]
    values = {"back": 0.9, "cheek": 0.8}
    test = on_paper(
        lambda job: values.get(job.condition.position, 0.2) * (0.9 if job.section == "right" else 1),
        exposures=[BODY, HEAD, BODY | {"name": "hotspot"}],
        bands=bands,
    )
    test.run()

    def changes(key):
        return len(list(groupby(test.device_jobs, key))) - 1

    # In each of two liquids: ten places, and back to the highest of each phantom.
    assert changes(lambda job: job.liquid) == 1
    assert changes(lambda job: job.section == "flat") == 2
    assert changes(lambda job: job.placement) <= 2 * 12 - 1


def test_the_scaled_value_decides_the_verdict_the_sweep_and_the_sum():
    scaled = mode(conducted_dbm=22, tune_up_dbm=24, duty_factor=0.5, highest_duty_factor=0.6)
    bands, factor = [band(modes=[scaled]), band("W", 2440, 2450)], 1.584893 * 1.2
    values = {"back": 0.9, "front": 0.55}
    test = on_paper(
        lambda job: values.get(job.condition.position, 0.3) if job.signal.band == "B1" else 0.4,
        exposures=[BODY],
        bands=bands,
        together=[{"bands": ["B1", "W"]}],
    )
    done = test.run()
    assert (done.verdict, done.reported_sar_10g) == ("exceeds", pytest.approx(0.9 * factor + 0.4))
    assert {job.condition.position for job in test.device_jobs if job.signal.frequency_mhz == 1920} == set(values)
    assert max(outcome.unscaled_10g for outcome in done.singles) == 0.9


def test_a_real_reports_rows(shared):
    with (shared / "tables/scaled_sar.csv").open() as file:
        rows = list(csv.DictReader(file))
    for row in rows:
        own = {key: float(row[key]) for key in ("conducted_dbm", "tune_up_dbm", "duty_factor", "highest_duty_factor")}
        planned = Band.model_validate(band(low=300, high=6000, modes=[mode(**own)]))
        factor = scaling_of(planned, planned.modes[0], float(row["frequency_mhz"])).factor
        assert float(row["measured_sar"]) * factor == pytest.approx(float(row["reported_sar"]), abs=0.0015), row
    assert len(rows) > 10


@pytest.mark.parametrize(
    ("conducted", "frequency_mhz", "under_db"),
    [(None, 1925, 1), (None, 1950, 0.5), (None, 1937, 1), (None, 1965, 0.5), (None, 1975, 0), (22, 1937, 2)],
)
def test_a_channel_has_its_own_power_or_else_the_lower_of_its_neighbours(conducted, frequency_mhz, under_db):
    powers = [{"frequency_mhz": f, "conducted_dbm": dbm} for f, dbm in ((1925, 23), (1950, 23.5), (1975, 24.3))]
    planned = Band.model_validate(band(modes=[mode(conducted_dbm=conducted, channel_powers=powers, tune_up_dbm=24)]))
    assert scaling_of(planned, planned.modes[0], frequency_mhz).factor == pytest.approx(10 ** (under_db / 10))


@pytest.mark.parametrize(
    ("conducted", "words"), [(24.01, "above"), (22.3, ""), (22.29, "more than 2 dB"), (24.3, "above")]
)
def test_a_conducted_power_far_from_the_limit_is_a_warning(conducted, words):
    limit = 24 if words == "above" else 24.3
    test = on_paper(lambda job: 1, bands=[band(modes=[mode(conducted_dbm=conducted, tune_up_dbm=limit)])])
    found = [warning for warning in warnings_about(test.assessment) if "conducted" in warning]
    assert [words in warning for warning in found] == [True] * bool(words)


@pytest.mark.parametrize(
    ("plan", "message"),
    [
        ({"exposures": [BODY | {"faces": ["rear"]}]}, r"exposures\[1\].faces\[1\]: it must be 'front'"),
        ({"exposures": [HEAD, BODY | {"gap_mm": 25.1}]}, r"exposures\[2\].gap_mm: it must be at most 25"),
        ({"exposures": [LIMB | {"gap_mm": 5}]}, r"exposures\[1\].gap_mm: .*in contact"),
        ({"exposures": [BODY | {"faces": ["back"]}]}, r"exposures\[1\].justification: .*front, left"),
        ({"exposures": [BODY, BODY]}, "“body” is there twice"),
        ({"bands": [band(modes=[mode(exposures=["bdy"])])]}, r"bands\[1\].modes\[1\].exposures: .*“bdy”"),
        ({"exposures": [HEAD, BODY], "bands": [band(modes=[mode(exposures=["head"])])]}, r"exposures\[2\]: no mode"),
        ({"bands": [band(modes=[mode(highest_duty_factor=1.1)])]}, r"highest_duty_factor: it must be at most 1"),
        ({"bands": [band(modes=[mode(tune_up_dbm=24)])]}, r"modes\[1\].conducted_dbm: it is needed"),
        ({"bands": [band(modes=[mode(), mode()])]}, "“LTE” is there twice"),
        (two_bands(transmit_antennas=["D"]), r"together\[1\].transmit_antennas: .*“D”"),
        ({"device": {"length_mm": 320}}, "device.length_mm: 320 mm does not suit the head"),
    ],
)
def test_a_bad_entry_is_refused_with_its_place_and_cause(plan, message):
    with pytest.raises(InputError, match=message):
        plan_of(**plan)


def test_a_device_must_lie_under_the_phantom():
    tablet = plan_of(exposures=[BODY], device={"length_mm": 360, "width_mm": 240})
    require_startable(tablet, bench_of(shell={"flat_size_mm": (400, 600)}))
    with pytest.raises(InputError, match=r"240 × 360 mm .* 400 × 600 mm"):
        require_startable(tablet, bench_of(shell={"flat_size_mm": (400, 600), "flat_shape": "elliptical"}))
    with pytest.raises(InputError, match="needs a head phantom"):
        require_startable(plan_of(), bench_of(shell={"flat_only": True}))


def finished(sar=0.5, **plan):
    test = on_paper(lambda job: sar, **{"exposures": [BODY], **plan})
    test.run()
    return test


def with_changes(test, **changes):
    return plan_of(**test.plan.model_dump() | changes)


@pytest.mark.parametrize(
    ("changes", "owed"),
    [
        ({"exposures": [BODY | {"gap_mm": 5}]}, 6),
        ({"device": {"name": "Phone", "thickness_mm": 20}}, 4),
        ({"exposures": [BODY | {"name": "Body-worn"}]}, 0),
        ({"bands": [band(**NARROW, modes=[mode(transmit_antenna="Main")])]}, 0),
    ],
)
def test_a_corrected_gap_or_size_is_owed_again_and_a_name_is_not(changes, owed):
    test = finished()
    test.revise(plan=with_changes(test, **changes))
    assert (len(test.owed), test.assessment.verdict) == (owed, "incomplete" if owed else "complies")
    assert test.run().verdict == "complies"


def test_a_corrected_tune_up_limit_is_worked_out_again_and_a_lower_one_is_flagged():
    def with_limit(limit_dbm):
        return [band(**NARROW, modes=[mode(conducted_dbm=23, tune_up_dbm=limit_dbm)])]

    test = finished(1.8, bands=with_limit(23))
    raised = test.revise(plan=with_changes(test, bands=with_limit(24)))
    assert (raised.after.verdict, raised.after.reported_sar_10g) == ("exceeds", pytest.approx(1.8 * 1.258925))
    lowered = test.revise(plan=with_changes(test, bands=with_limit(23.2)))
    assert (lowered.after.verdict, lowered.revised.favourable, test.owed) == ("complies", True, [])


def test_the_body_can_be_added_to_a_head_test_with_no_loss():
    test = finished(exposures=[])
    modes = [mode(exposures=["Head"]), mode(exposures=["body"], power_dbm=24)]
    added = with_changes(test, exposures=[HEAD | {"name": "Head"}, BODY], bands=[band(**NARROW, modes=modes)])
    assert not test.revise(plan=added, reason="").revised.favourable
    assert (test.run().verdict, len(test.device_jobs)) == ("complies", 4 + 6)


@pytest.mark.parametrize(
    "changes",
    [
        {"exposures": [BODY | BACK, LIMB]},
        {"exposures": [LIMB]},
        {"exposures": [HEAD | {"name": "body"}, LIMB]},
        {"bands": [band(**NARROW, modes=[mode(exposures=["limb"])]), band("W", 2440, 2450)]},
    ],
)
def test_what_exceeded_on_the_body_cannot_be_dropped(changes):
    test = finished(3.0, exposures=[BODY, LIMB])
    with pytest.raises(InputError, match="cannot be dropped"):
        test.propose(plan=with_changes(test, **changes))


def test_nor_can_a_sum_by_restricting_its_group():
    test = finished(1.1, exposures=[BODY | BACK, LIMB | BACK], **two_bands())
    with pytest.raises(InputError, match="cannot be dropped"):
        test.propose(plan=with_changes(test, **two_bands(exposures=["limb"])))
