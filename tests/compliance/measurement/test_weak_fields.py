"""Noise is no fault, and hides none."""

from collections.abc import Callable

import numpy as np
import pytest

from compliance.facts.job import Area
from compliance.geometry.surface import Patch
from compliance.measurement.reference import agrees_after_break, anchor_of
from compliance.measurement.scan import Request
from compliance.motion.grids import box_grid
from compliance.multiband.band_field import BandField
from compliance.multiband.methods import BandScans, by_area, by_maximum, by_volume
from tests.compliance.measurement.paper_scans import PaperScan, job_over
from tests.support.fields import blob, flat_peak

# MHz to a hot spot's width and decay, in mm.
SPOTS = {835: (25, 18), 1950: (14, 10), 5800: (8, 2.9)}


def spot(frequency_mhz: int, sar_10g: float) -> Callable[..., np.ndarray]:
    return blob(sar_10g / flat_peak(blob(1, 0, 0, *SPOTS[frequency_mhz]))[0], 4, -3, *SPOTS[frequency_mhz])


def paper(frequency_mhz: int, sar_10g: float, noise: float, strategy: str = "full", **more: object) -> PaperScan:
    return PaperScan(job_over(frequency_mhz, 35, 45, strategy), spot(frequency_mhz, sar_10g), noise, **more)


@pytest.mark.parametrize(
    ("frequency_mhz", "sar_10g", "noise"),
    [(5800, 0.004, 0.0013), (5800, 0.0015, 0.0013), (835, 0.05, 0.005), (835, 0.02, 0.003), (1950, 0.004, 0.005)],
)
def test_noise_fails_no_check_and_costs_no_further_scan(frequency_mhz: int, sar_10g: float, noise: float) -> None:
    weak = paper(frequency_mhz, sar_10g, noise).run()
    assert weak.failures() == ""
    assert len(weak.scan.passes_of("zoom")) == 1
    found = weak.measurement().result.sar_10g
    assert found < 0.01 if sar_10g < 0.01 else found == pytest.approx(sar_10g, abs=0.005)


def test_noise_fails_no_screening() -> None:
    assert paper(1950, 0.01, 0.005, "screen").run().failures() == ""


@pytest.mark.parametrize("noise", [0.001, 0.004])
def test_the_noise_is_measured_and_is_not_taken_for_a_field(noise: float) -> None:
    result = paper(1950, 0, noise).run().measurement().result
    assert result.noise_w_per_kg == pytest.approx(noise, rel=0.25)
    assert not result.field_found
    assert result.sar_10g < 0.01


@pytest.mark.parametrize(
    ("sar_10g", "power", "failure"),
    [
        (0.03, lambda role, count: 0.8 if role == "drift" else 1, "Power drift"),
        (0.004, lambda role, count: 0.7 if role == "drift" else 1, None),
        # The result is under the detection limit, but only because the source died.
        (1, lambda role, count: count < 1, "Power drift"),
        (0.05, lambda role, count: role != "zoom", "against the area scan"),
        (0.05, lambda role, count: count > 20, "silent at first"),
        (0.05, lambda role, count: role in ("zoom", "drift"), "Power drift"),
    ],
)
def test_a_change_of_power_fails_where_it_could_matter(sar_10g: float, power: Callable, failure: str | None) -> None:
    failures = paper(1950, sar_10g, 3e-4, power=power).run().failures()
    assert failure in failures if failure else failures == ""


def test_in_a_strong_field_the_boundary_is_exact_however_noisy_the_probe() -> None:
    strong = paper(1950, 1, 0.005).run()
    assert [bool(strong.failures(drift_percent=percent)) for percent in (-5, -5.01)] == [False, True]


def test_a_released_result_is_judged_by_the_probes_stated_limit() -> None:
    released = dict.fromkeys(("noise_w_per_kg", "ceiling_10g", "drift_noise_percent"))
    for sar_10g, fails in ((0.003, False), (0.5, True)):
        measured = paper(5800, sar_10g, 2e-4).run()
        zooms = tuple(zoom.model_copy(update={"at_edge": True}) for zoom in measured.measurement().result.zooms)
        assert bool(measured.failures(drift_percent=-13, **released)) == fails
        assert bool(measured.failures(zooms=zooms, **released)) == fails


@pytest.mark.parametrize(("sar_10g", "share", "agrees"), [(0.04, 0.9, True), (0.04, 0.3, False), (2, 0.94, False)])
def test_after_a_break_only_what_noise_cannot_explain_counts(sar_10g: float, share: float, agrees: bool) -> None:
    broken = paper(1950, sar_10g, 0.004, power=lambda role, count: share if role == "recheck" else 1)
    broken.run(until=lambda request: request.role == "zoom")
    broken.take(Request("recheck", sensors_mm=anchor_of(broken.scan).sensor_mm[None]))
    assert agrees_after_break(broken.scan) == agrees


def band(sar_10g: float, noise: float, seed: int) -> BandScans:
    scan = paper(1950, sar_10g, noise, seed=seed).run().scan
    area, zooms = scan.samples("area"), tuple(map(scan.evaluation, scan.zoom_groups))
    box = box_grid(scan.setting.section, (0, 0), Area(x_mm=(-20, 20), y_mm=(-20, 20)), 8, np.arange(3.0, 29, 5))
    job = scan.setting.job.model_copy(update={"volume": box})
    volume = PaperScan(job, spot(1950, sar_10g), noise, seed).run().scan.evaluation(0)
    return BandScans("X", zooms, BandField(Patch.flat(), area.sensors_mm, area.sar, zooms), volume)


@pytest.mark.parametrize(("first_10g", "noise"), [(1, 0), (1, 0.002), (1, 0.005), (0, 0.002)])
def test_a_band_of_noise_adds_nothing_and_spoils_no_method(first_10g: float, noise: float) -> None:
    bands = [band(first_10g, 2e-4, 1), band(0, noise, 2)]
    area, volume = by_area(bands).result, by_volume(bands).result
    for result in (area, volume, *([by_maximum(bands, area)] if first_10g else [])):
        assert result.sar_10g == pytest.approx(first_10g, abs=0.02)
        assert result.warnings == ()
