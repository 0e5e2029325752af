"""Every rule on, just inside and just outside its boundary. The figures are the method's, not the rule tables'."""

import pytest

from compliance.facts import records
from compliance.schedule.steps import Measure
from tests.support.paper import DECLARED, START_S, PaperTest, band, bench_of, plan_of

BOTH = ("amended", "original")


def alignment(spacing_mm):
    marks = [(0, 0, 170), (spacing_mm, 0, 170), (0, spacing_mm + 50, 170)]
    return [{"section": s, "shell_mm": m, "machine_mm": m} for s in ("left", "right", "flat") for m in marks]


def bench(**changes):
    return {"bench": bench_of(**changes)}


def budget(tolerance):
    return bench(
        budget=[{"component": "all", "tolerance_percent": tolerance, "distribution": "normal"}], reflections_w_per_kg=0
    )


def at(low, high=None):
    return {"bands": [band(low=low, high=high or low)]}


# editions, check, clause in each edition, how to set the figure, values that pass, values that fail
RULES = [
    (
        BOTH,
        "room_temperature",
        "1(1)a",
        lambda v: {"room": {"temperature_c": v}},
        [18, 18.01, 24.99, 25],
        [17.99, 25.01],
    ),
    (BOTH[:1], "liquid_temperature", "1(1)a", lambda v: {"liquid_c": (v, v)}, [18, 18.01, 24.99, 25], [17.99, 25.01]),
    (
        BOTH[:1],
        "liquid_temperature",
        "1(1)a",
        lambda v: {"liquid_c": (24, 24), "result": {"temperatures_c": (24, v)}},
        [24.99, 25],
        [25.01],
    ),
    (
        BOTH[:1],
        "liquid_temperature_change",
        "1(1)b",
        lambda v: {"liquid_c": (20.1, 20.1), "result": {"temperatures_c": (v, v)}},
        [18.1, 22.09, 22.1],
        [18.09, 22.11],
    ),
    (
        BOTH[:1],
        "liquid_temperature_change",
        "1(1)b",
        lambda v: {"result": {"temperatures_c": (v, 22)}},
        [20, 20.01],
        [19.99],
    ),
    (BOTH[:1], "liquid_change", "1(1)b", lambda v: {"later_liquid": (0, v)}, [-5, 4.99, 5], [-5.01, 5.01]),
    (BOTH[:1], "liquid_change", "1(1)b", lambda v: {"later_liquid": (v, 0)}, [-5, 4.99, 5], [-5.01, 5.01]),
    (BOTH, "ambient_noise", ("1(1)c", "1(1)b"), lambda v: {"ambient": v}, [0.0119, 0.012], [0.01201]),
    (BOTH[:1], "reflections", "1(1)d", lambda v: bench(reflections_w_per_kg=v), [0.0119, 0.012, 0.0121], []),
    (BOTH[1:], "reflection_share", "1(1)c", lambda v: bench(reflections_w_per_kg=v), [0.0239], [0.024, 0.0241]),
    (BOTH[:1], "uncertainty", "1(2)", budget, [14.99, 15, 15.01], []),
    (BOTH[1:], "uncertainty", "1(2)", budget, [14.99, 15], [15.01]),
    (BOTH, "shell_loss", "2(1)d", lambda v: bench(shell={"loss_tangent": v}), [0.0499, 0.05], [0.0501]),
    (BOTH, "shell_permittivity", "2(1)d", lambda v: bench(shell={"permittivity": v}), [1.5, 4.99, 5], [5.01]),
    (
        BOTH,
        "shell_permittivity",
        "2(1)d",
        lambda v: bench(shell={"permittivity": v}, dipoles=[{"frequency_mhz": 3000, "sar_10g_per_w": 25}]) | at(3000),
        [1.99],
        [],
    ),
    (
        BOTH[:1],
        "shell_permittivity",
        "2(1)d",
        lambda v: bench(shell={"permittivity": v}) | at(3600),
        [2, 2.01, 5],
        [1.99, 5.01],
    ),
    (
        BOTH[:1],
        "liquid_conductivity",
        "2(2)",
        lambda v: {"liquid": (0, v), "dipole_share": 0.97},
        [-10, 9.99, 10],
        [-10.01, 10.01],
    ),
    (BOTH[:1], "liquid_tolerance", "3(1)b", lambda v: {"liquid": (v, 0)}, [-10, 9.99, 10], [-10.01, 10.01]),
    (BOTH[1:], "liquid_tolerance", "3(1)b", lambda v: {"liquid": (0, v)}, [-5, 4.99, 5], [-5.01, 5.01]),
    (BOTH[1:], "liquid_permittivity", "2(2)", lambda v: {"liquid": (v, 0)}, [-5, 4.99, 5], [-5.01, 5.01]),
    (
        BOTH[1:],
        "liquid_permittivity",
        "2(2)",
        lambda v: {"liquid": (v, 0)} | at(2450),
        [-10, 9.99, 10],
        [-10.01, 10.01],
    ),
    (BOTH[:1], "probe_lowest", "2(3)a", lambda v: bench(probe={"lowest_w_per_kg": v}), [0.0099, 0.01], [0.0101]),
    (BOTH[1:], "probe_lowest", "2(3)a", lambda v: bench(probe={"lowest_w_per_kg": v}), [0.0099], [0.01, 0.0101]),
    (BOTH, "probe_highest", "2(3)a", lambda v: bench(probe={"highest_w_per_kg": v}), [100.01], [100, 99.99]),
    (BOTH[:1], "probe_tip", "2(3)b", lambda v: bench(probe={"tip_diameter_mm": v}) | at(2000), [7.99, 8], [8.01]),
    (BOTH[:1], "probe_tip", "2(3)b", lambda v: bench(probe={"tip_diameter_mm": v}) | at(2001), [7.7], [7.9]),
    (BOTH[:1], "probe_tip", "2(3)b", lambda v: bench(probe={"tip_diameter_mm": v}) | at(6000), [2.7], [2.75]),
    (BOTH[1:], "probe_linearity", "2(3)b", lambda v: bench(probe={"linearity_db": v}), [0.49, 0.5], [0.51]),
    (BOTH[:1], "positioning", "2(4)a", lambda v: bench(positioner={"accuracy_mm": v}), [0.199, 0.2], [0.201]),
    (BOTH[1:], "positioning", "2(4)a", lambda v: bench(positioner={"accuracy_mm": v}), [0.199], [0.2, 0.201]),
    (BOTH[:1], "alignment", "2(4)c", lambda v: bench(shell={"alignment": alignment(v)}), [200, 200.1], [199.9]),
    (BOTH[1:], "alignment", "2(4)c", lambda v: bench(shell={"alignment": alignment(v)}), [100, 100.1], [99.9]),
    (BOTH[1:], "holder_tilt", "2(5)a", lambda v: bench(holder={"tilt_error_deg": v}), [0.99, 1], [1.01]),
    (BOTH, "holder_loss", ("2(5)", "2(5)b"), lambda v: bench(holder={"loss_tangent": v}), [0.0499, 0.05], [0.0501]),
    (BOTH, "holder_permittivity", ("2(5)", "2(5)b"), lambda v: bench(holder={"permittivity": v}), [4.99, 5], [5.01]),
    (BOTH, "liquid_depth", "3(1)a", lambda v: {"room": {"liquid_depth_mm": v}}, [150, 150.1], [149.9]),
    (
        BOTH[:1],
        "liquid_depth",
        "3(1)a",
        lambda v: {"room": {"liquid_depth_mm": 120, "depth_effect_percent": v}},
        [1, 1.01, 2.99],
        [3, 3.01],
    ),
    (
        BOTH[1:],
        "liquid_depth",
        "3(1)a",
        lambda v: {"room": {"liquid_depth_mm": 149, "depth_effect_percent": v}},
        [],
        [0],
    ),
    (BOTH, "bubbles", "3(1)a", lambda v: {"room": {"bubble_free": v}}, [True], [False]),
    (BOTH, "makers_parts", "3(2)b", lambda v: {"declarations": DECLARED | {"makers_parts": v}}, [True], [False]),
    (BOTH[:1], "highest_power", "3(2)f", lambda v: {"declarations": DECLARED | {"highest_power": v}}, [True], [False]),
    (
        BOTH,
        "continuous_signal",
        ("3(2)g", "3(2)f"),
        lambda v: {"declarations": DECLARED | {"continuous_signal": v}},
        [True],
        [False],
    ),
    (BOTH[:1], "states", "4(2)a", lambda v: {"declarations": DECLARED | {"all_states_listed": v}}, [True], [False]),
    (
        BOTH[1:],
        "scope",
        "Table 2",
        lambda v: bench(dipoles=[{"frequency_mhz": 2900, "sar_10g_per_w": 25}]) | at(v),
        [2999, 3000],
        [3001],
    ),
    (BOTH, "drift", "practice", lambda v: {"result": {"drift_percent": v}}, [-5, 4.99, 5], [-5.01, 5.01, None]),
    (BOTH, "zero", "practice", lambda v: {"result": {"lowest_reading": v}}, [-0.0149, -0.015], [-0.0151]),
    (BOTH, "system_check", "practice", lambda v: {"dipole_share": v}, [0.9, 1.099, 1.1], [0.899, 1.101]),
    (BOTH, "probe_angle", "practice", lambda v: {"zoom": {"probe_angle_deg": v}}, [29.9, 30], [30.1]),
    (BOTH[:1], "probe_angle", "practice", lambda v: {"zoom": {"probe_angle_deg": v}} | at(3600), [19.9, 20], [20.1]),
    (BOTH, "area_coverage", "practice", lambda v: {"result": {"unread_places_mm": v}}, [()], [[(1, 2)]]),
    (BOTH, "zoom_edge", "practice", lambda v: {"zoom": {"at_edge": v}}, [False], [True]),
    (BOTH, "zoom_edge", "practice", lambda v: {"result": {"unscanned_peaks_mm": v}}, [()], [[(1, 2)]]),
    (BOTH, "zoom_grid", "practice", lambda v: {"zoom": {"step_mm": v}}, [8, 8.2], [8.21]),
    (BOTH, "zoom_grid", "practice", lambda v: {"zoom": {"edge_mm": v}}, [30, 29.8], [29.79]),
    (BOTH, "zoom_grid", "practice", lambda v: {"zoom": {"depths_mm": (v, 9, 14, 19, 24, 29, 34)}}, [4.99, 5], [5.01]),
    (BOTH, "zoom_grid", "practice", lambda v: {"zoom": {"depths_mm": (2, 6, v, 20, 32)}}, [11.99, 12], [12.01]),
    (BOTH, "zoom_grid", "practice", lambda v: {"zoom": {"second_layer_ratio": v}}, [0.3, 0.301], [0.299]),
    (BOTH, "zoom_grid", "practice", lambda v: {"zoom": {"half_power_mm": v}}, [4], [3.7]),
    (BOTH, "zoom_grid", "practice", lambda v: {"zoom": {"unreachable_points": v}}, [0], [1]),
    (
        BOTH,
        "probe_calibration",
        "practice",
        lambda v: bench(probe={"valid_until": v}),
        ["2030-06-01", "2030-06-02"],
        ["2030-05-31"],
    ),
    (
        BOTH,
        "probe_calibration",
        "practice",
        lambda v: bench(probe={"conversions": [{"frequency_mhz": 1950, "valid_mhz": v, "conv_f": 8}]}),
        [30, 31],
        [29.9],
    ),
]


def cases():
    for editions, key, clauses, setting, passing, failing in RULES:
        for edition in editions:
            clause = clauses if isinstance(clauses, str) else clauses[BOTH.index(edition)]
            for value in (*passing, *failing):
                yield pytest.param(
                    edition, key, clause, setting, value, value in passing, id=f"{edition}-{key}-{value}"
                )


def paper(edition, **settings):
    plan = {name: settings.pop(name) for name in ("bands", "declarations") if name in settings}
    return PaperTest(plan_of(edition=edition, **plan), **settings)


@pytest.mark.parametrize(("edition", "key", "clause", "setting", "value", "passes"), list(cases()))
def test_boundary(edition, key, clause, setting, value, passes):
    assessment = paper(edition, **setting(value)).run()
    check = assessment.check(key)
    assert (check.clause, check.status) == (clause, "pass" if passes else "fail")
    assert assessment.verdict == ("complies" if passes else "invalid")
    assert bool(check.advice) != passes


@pytest.mark.parametrize("edition", BOTH)
@pytest.mark.parametrize(("late_s", "status"), [(-1, "pass"), (0, "pass"), (1, "fail")])
def test_the_24_hours_of_the_liquid_and_of_the_system_check(edition, late_s, status):
    for key, made_s in (("liquid_age", START_S + 200), ("system_check", START_S + 200)):
        test = paper(edition)
        test.run(until=lambda step: isinstance(step, Measure) and step.job.purpose == "device")
        job, test.now_s = test.step.job, made_s + 24 * 3600 + late_s
        test.measure(job)
        assert test.assessment.check(key).status == status


@pytest.mark.parametrize("edition", BOTH)
@pytest.mark.parametrize(("sar", "verdict"), [(1.9999, "complies"), (2, "complies"), (2.0001, "exceeds")])
def test_the_limit(edition, sar, verdict):
    assessment = paper(edition, sar=lambda job: sar).run()
    assert (assessment.verdict, assessment.reported_sar_10g) == (verdict, sar)
    assert assessment.check("limit").value == f"{sar:.{3 if sar <= 2 else 4}f} W/kg"


@pytest.mark.parametrize(
    ("tolerance", "reported"), [(14.9, 1.6), (15, 1.6), (15.5, 1.616), (27.5, 2.0), (27.6, 2.0032)]
)
def test_uncertainty_over_30_per_cent_raises_the_result(tolerance, reported):
    assessment = paper("amended", sar=lambda job: 1.6, **budget(tolerance)).run()
    assert assessment.reported_sar_10g == reported
    assert assessment.verdict == ("complies" if reported <= 2 else "exceeds")


@pytest.mark.parametrize(
    ("reflections", "depth_effect", "extra_variance"),
    [(0.012, 1, 0), (0.024, 0, (6**2 - 3**2) / 3), (0.004, 1.01, 1.01**2 / 3), (0.004, 2.9, 2.9**2 / 3)],
)
def test_allowances_flow_into_the_budget(reflections, depth_effect, extra_variance):
    room = {"liquid_depth_mm": 140, "depth_effect_percent": depth_effect}
    found = paper("amended", room=room, **bench(reflections_w_per_kg=reflections)).run().uncertainty
    plain = paper("amended").run().uncertainty
    assert found.combined_percent**2 - plain.combined_percent**2 == pytest.approx(extra_variance, abs=1e-9)


def test_the_original_edition_lacks_what_was_added_later():
    test = paper(
        "original",
        liquid_c=(28, 15),
        later_liquid=(0, 9),
        declarations=DECLARED | {"highest_power": False},
        **bench(probe={"tip_diameter_mm": 9}),
    )
    assert test.run().verdict == "complies"
    assert len(test.assessment.history.all(records.LiquidChecked)) == 1


def test_a_real_bench_needs_a_declared_sam():
    mesh = {"file": "sam.stl", "left_ear_mm": (0, 0, 0), "right_ear_mm": (0, 0, 160), "mouth_mm": (0, -130, 80)}
    for shell, status in (
        ({"declared_sam": True}, "fail"),
        ({"mesh": mesh}, "fail"),
        ({"declared_sam": True, "mesh": mesh}, "pass"),
    ):
        assert (
            paper("amended", **bench(readout={"driver": "34970a", "address": "x"}, shell=shell))
            .assessment.check("sam")
            .status
            == status
        )
