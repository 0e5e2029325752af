import re
from functools import cache

import numpy as np
import pytest
import trimesh
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.interpolate import NdBSpline, make_interp_spline

from app.files.band_scans import combine_files, read_bands
from tests.support.fields import blob, bowl_average, flat_peak, grid, onto_sphere, sheet_triangles, total, write_scan

TOLERANCES = {"sum": 0.01, "area": 0.03, "volume": 0.015}
# Area step and depth; zoom step and count; volume steps.
STEPS = {900: (15, 4, 8, 5, 8, 5), 1950: (15, 4, 8, 5, 8, 5), 3600: (12, 2, 5, 7, 6, 4), 5800: (10, 1.4, 4, 8, 4, 2)}


def combined(method, bands):
    return combine_files(method, read_bands(bands), None)[0]


def box(x, y, depths):
    return np.stack(np.meshgrid(x, y, depths, indexing="ij"), axis=-1).reshape(-1, 3)


def write_bands(folder, bands, method, bend=lambda points: points, half=(60, 90)):
    """`bands`: (MHz, field, hot spot)."""
    spots, written = np.array([spot for *_, spot in bands]), []
    for place, (frequency, field, spot) in enumerate(bands):
        area_step, first, zoom_step, count, step, depth_step = STEPS[frequency]
        scans = {"area": box(*(np.arange(-h, h + 0.1, area_step) for h in half), [first])}
        if method == "volume":
            sides = (np.arange(spots[:, i].min() - 18, spots[:, i].max() + 18 + step, step) for i in (0, 1))
            scans["volume"] = box(*sides, np.arange(min(first, 2), 26, depth_step))
        else:
            scans["zoom"] = grid(zoom_step, count, first + np.arange(0, 31, depth_step), np.add(spot, (1.5, -1)))
        written.append(
            (frequency, [write_scan(folder / f"{place}{name}.csv", bend(p), field(*p.T)) for name, p in scans.items()])
        )
    return written


def arguments(bands):
    return [word for frequency, paths in bands for word in ("--band", f"{frequency}={','.join(map(str, paths))}")]


@pytest.mark.parametrize(("method", "truth"), [("sum", 2.779), ("area", 1.915), ("volume", 1.915)])
def test_the_shared_pair(sarbench, shared, method, truth):
    names = ("area", "volume" if method == "volume" else "zoom")
    bands = [(f, [shared / "scans" / "multiband" / f"{f}_{name}.csv" for name in names]) for f in (1950, 3600)]
    outcome = sarbench("combine", "--method", method, *arguments(bands), "--json")
    assert (outcome.status, outcome.json["applicable"]) == (0, True)
    assert outcome.json["sar_10g"] == pytest.approx(truth, rel=TOLERANCES[method])


def test_the_maximum_method_warns_when_it_reads_low(sarbench, shared):
    bands = [
        (f, [shared / "scans" / "multiband" / f"{f}_{name}.csv" for name in ("zoom", "area")]) for f in (1950, 3600)
    ]
    found = sarbench("combine", "--method", "maximum", *arguments(bands), "--json").json
    assert found["sar_10g"] == pytest.approx(1.644, rel=0.01)
    assert "may read low" in found["warnings"][0]


@cache
def shared_spline(shared, name):
    data = np.load(shared / "fields" / f"{name}.npz")
    axes = [data[key] for key in ("x_mm", "y_mm", "depth_mm")]
    values, knots = np.log(data["sar_w_per_kg"].astype(float)), []
    for dimension, axis in enumerate(axes):
        spline = make_interp_spline(axis, values, axis=dimension)
        values, knots = np.moveaxis(spline.c, 0, dimension), [*knots, spline.t]
    return axes, NdBSpline(tuple(knots), values, 3)


def shared_band(shared, name, spot, scale=1.0):
    """A shared field, moved so that its hot spot lies at `spot`."""
    axes, smooth = shared_spline(shared, name)
    own = {"handset_1950": (19.4, 68), "handset_3600": (-22.1, 62.3)}.get(name, (0, 0))

    def field(x, y, z):
        points = np.stack(np.broadcast_arrays(x - spot[0] + own[0], y - spot[1] + own[1], z), axis=-1)
        return scale * np.exp(smooth(np.clip(points, [a[0] for a in axes], [a[-1] for a in axes])))

    return int(name.split("_")[1]), field, spot


@pytest.mark.parametrize("method", TOLERANCES)
@pytest.mark.parametrize(
    "recipe",
    [
        [("dipole_900", (0, 0)), ("dipole_5800", (13, 9), 0.4)],
        [("handset_1950", (4, 20)), ("handset_3600", (-8, 12), 0.7)],
        [("dipole_900", (-10, 5), 1.5), ("handset_3600", (17, -22), 0.6)],
        [("dipole_900", (0, -12)), ("handset_1950", (15, 11)), ("dipole_5800", (-9, 18), 0.5)],
    ],
)
def test_other_groups_made_from_the_shared_fields(shared, tmp_path, method, recipe):
    bands = [shared_band(shared, *item) for item in recipe]
    spots = [spot for *_, spot in bands]
    truth = (
        sum(flat_peak(f, [s])[0] for _, f, s in bands)
        if method == "sum"
        else flat_peak(total(*(f for _, f, _ in bands)), spots)[0]
    )
    result = combined(method, write_bands(tmp_path, bands, method, half=(60, 60)))
    assert result.sar_10g == pytest.approx(truth, rel=TOLERANCES[method])


BAND = st.tuples(
    st.sampled_from([900, 1950, 3600]), st.floats(0.5, 5), st.floats(-22, 22), st.floats(-22, 22), st.floats(9, 20)
)


@settings(max_examples=3)
@given(st.lists(BAND, min_size=2, max_size=3))
def test_the_combined_value_lies_between_the_largest_band_and_the_sum_in_any_order(tmp_path, drawn):
    bands = [(f, blob(peak, x, y, width, 19_000 / f), (x, y)) for f, peak, x, y, width in drawn]
    singles = [flat_peak(field, [spot])[0] for _, field, spot in bands]
    for method, tolerance in TOLERANCES.items():
        files = write_bands(tmp_path, bands, method, half=(60, 60))
        forwards, backwards = (combined(method, order).sar_10g for order in (files, files[::-1]))
        assert max(singles) * (1 - tolerance) <= forwards <= sum(singles) * (1 + tolerance)
        assert forwards == pytest.approx(backwards, rel=1e-9)


@pytest.mark.parametrize("method", ["area", "volume"])
def test_on_a_curved_shell(sarbench, tmp_path, method):
    # Mirror images about the bowl's bottom, near enough to merge, so the sum peaks there.
    bands = [(1950, blob(2, -7, 0, 14, 10), (-7, 0)), (900, blob(2, 7, 0, 14, 10), (7, 0))]
    sheet = onto_sphere(grid(3, 61, [0.0]), 110).reshape(61, 61, 3)
    trimesh.Trimesh(**trimesh.triangles.to_kwargs(sheet_triangles(sheet))).export(tmp_path / "bowl.stl")
    files = write_bands(tmp_path, bands, method, lambda points: onto_sphere(points, 110), (45, 45))
    found = sarbench("combine", "--method", method, *arguments(files), "--shell", tmp_path / "bowl.stl", "--json").json
    assert found["sar_10g"] == pytest.approx(bowl_average(total(bands[0][1], bands[1][1]), 110), rel=TOLERANCES[method])


@pytest.mark.parametrize(("share", "applicable"), [(0.045, True), (0.055, False)])
def test_the_maximum_methods_test_is_made_at_the_shell(sarbench, tmp_path, share, applicable):
    # At their own depths, 2 and 4 mm, the slow band would add 5.6 and 6.8 %.
    bands = [(3600, blob(10, 0, 0, 12, 5), (0, 0)), (900, blob(10 * share, 0, 0, 25, 22), (0, 0))]
    outcome = sarbench("combine", "--method", "maximum", *arguments(write_bands(tmp_path, bands, "maximum")), "--json")
    assert (outcome.json["applicable"], outcome.status) == (applicable, 0 if applicable else 1)
    assert outcome.json["highest_point_summed"] == pytest.approx(10 * (1 + share), rel=0.005)
    if not applicable:
        assert outcome.json["sar_10g"] is None
        assert "use the sum, area or volume method" in outcome.json["warnings"][0]


def test_extrapolating_a_band_is_said(sarbench, tmp_path):
    bands = write_bands(
        tmp_path, [(1950, blob(2, 0, 0, 14, 10), (0, 0)), (900, blob(2, 0, 70, 14, 20), (0, 70))], "area"
    )
    small = grid(15, 5, [4.0])
    write_scan(bands[0][1][0], small, blob(2, 0, 0, 14, 10)(*small.T))
    assert (
        "1950 MHz was extrapolated"
        in sarbench("combine", "--method", "area", *arguments(bands), "--json").json["warnings"][0]
    )


@pytest.mark.parametrize(
    ("x", "y", "depths", "figures"),
    [
        (
            np.arange(-42, 43, 7),
            np.arange(-21, 22, 3),
            np.arange(2, 27, 4),
            "7.00 mm along the shell and 4.00 mm in depth, and 5(4) allows 6.67 and 4.40",
        ),
        (np.arange(-42, 43, 6), np.arange(-24, 25, 6), np.arange(2, 27, 4.5), "4.50 mm in depth"),
        (np.arange(-42, 13, 6), np.arange(-24, 25, 6), np.arange(2, 27, 4), "misses the peak of"),
    ],
)
def test_a_volume_scan_that_is_too_coarse_or_misses_a_peak_is_refused_with_the_figures(
    sarbench, tmp_path, x, y, depths, figures
):
    field = total(blob(6, 20, 0, 9, 6), blob(2, -20, 0, 9, 6))
    bands = write_bands(tmp_path, [(1950, blob(2, -20, 0, 14, 10), (-20, 0)), (3600, field, (20, 0))], "volume")
    points = box(x, y, depths)
    write_scan(bands[1][1][1], points, field(*points.T))
    outcome = sarbench("combine", "--method", "volume", *arguments(bands))
    assert outcome.status == 2
    assert figures in outcome.err


def test_what_a_method_lacks_is_named(sarbench, tmp_path):
    bands = write_bands(tmp_path, [(1950, blob(2, 0, 0, 14, 10), (0, 0)), (900, blob(2, 9, 0, 14, 20), (9, 0))], "area")
    assert "two bands" in sarbench("combine", "--method", "sum", *arguments(bands[:1])).err
    assert (
        "900 MHz has no area scan"
        in sarbench("combine", "--method", "area", *arguments([bands[0], (900, bands[1][1][1:])])).err
    )
    assert (
        "900 MHz has no zoom"
        in sarbench("combine", "--method", "sum", *arguments([bands[0], (900, bands[1][1][:1])])).err
    )


def unzoomed_peak_mm(warning):
    """An area scan places a peak to a fraction of its step."""
    return list(
        map(int, re.match(r"1950 MHz has a peak at \((.+), (.+)\) mm that needs a zoom scan", warning).groups())
    )


def test_the_sum_warns_of_a_peak_that_the_zoom_scan_missed_and_of_a_grid_too_coarse_for_its_band(sarbench, tmp_path):
    field = total(blob(2, 0, 0, 14, 10), blob(5, 0, 60, 14, 10))
    bands = write_bands(tmp_path, [(1950, field, (0, 0)), (900, blob(2, 9, 0, 14, 20), (9, 0))], "sum")
    warnings = sarbench("combine", "--method", "sum", *arguments([bands[0], (5800, bands[1][1])]), "--json").json[
        "warnings"
    ]
    assert unzoomed_peak_mm(warnings[0]) == pytest.approx([0, 60], abs=15 / 4)
    assert "10 mm is allowed" in warnings[1]
    assert "4 mm is allowed" in warnings[2]


def test_a_lower_but_broader_peak_needs_a_zoom_scan_too_and_a_place_in_the_volume(sarbench, tmp_path):
    field = total(blob(4, 0, 0, 9, 10), blob(3.3, 0, 60, 20, 10))
    bands = [(1950, field, (0, 0)), (900, blob(2, 9, 0, 14, 20), (9, 0))]
    summed = sarbench("combine", "--method", "sum", *arguments(write_bands(tmp_path, bands, "sum")), "--json")
    assert unzoomed_peak_mm(summed.json["warnings"][0]) == pytest.approx([0, 60], abs=15 / 4)
    refused = sarbench("combine", "--method", "volume", *arguments(write_bands(tmp_path, bands, "volume")))
    assert (refused.status, "misses the peak of 1950 MHz" in refused.err) == (2, True)


def test_scans_of_one_band_at_different_levels_are_not_mixed_in_silence(sarbench, tmp_path):
    field, zoom = blob(2, 0, 0, 14, 10), grid(8, 5, np.arange(4, 35, 5))
    bands = [(1950, field, (0, 0)), (900, blob(2, 20, 9, 14, 20), (20, 9))]
    files = write_bands(tmp_path, bands, "area")
    write_scan(files[0][1][1], zoom, field(*zoom.T) / 2)
    assert "reads -50% against its area scan" in sarbench("combine", "--method", "area", *arguments(files)).err
    files = write_bands(tmp_path, bands, "volume")
    files[0][1].append(write_scan(tmp_path / "strong.csv", zoom, field(*zoom.T) * 1.2))
    refused = sarbench("combine", "--method", "volume", *arguments(files))
    assert (refused.status, "and its zoom scan" in refused.err) == (2, True)


def test_a_second_hot_spot_without_a_zoom_scan_decays_as_a_hot_spot_and_not_as_a_flank(tmp_path):
    def spreading(peak, x0, y0):
        return lambda x, y, z: blob(peak, x0, y0, 10 + z / 4, 11)(x, y, z) / (1 + z / 40) ** 2

    bands = [
        (1950, total(spreading(4, -15, -30), spreading(2, 15, 25)), (-15, -30)),
        (3600, blob(8, 18, 22, 8, 6), (18, 22)),
    ]
    truth = flat_peak(total(*(field for _, field, _ in bands)), [(18, 22)])[0]
    result = combined("area", write_bands(tmp_path, bands, "area"))
    assert result.sar_10g == pytest.approx(truth, rel=TOLERANCES["area"])


@pytest.mark.parametrize(
    ("kept", "warning"),
    [(lambda x, y: (x % 30 == 0) & (y % 30 == 0), "30.0 mm apart"), (lambda x, y: np.hypot(x, y + 45) > 25, "a hole")],
)
def test_an_area_scan_that_could_miss_a_hot_spot_is_doubted(tmp_path, kept, warning):
    bands = [(900, blob(2, 0, 30, 20, 19), (0, 30)), (1950, blob(3, 10, 40, 12, 11), (10, 40))]
    written = write_bands(tmp_path, bands, "area")
    assert combined("area", written).warnings == ()
    rows = np.loadtxt(area := written[0][1][0], delimiter=",", skiprows=1)
    rows = rows[kept(rows[:, 0], rows[:, 1])]
    write_scan(area, rows[:, :3], rows[:, 3])
    assert any(warning in each for each in combined("area", written).warnings)
