import tomllib

import numpy as np
import pytest

from compliance.facts.practice import Practice
from compliance.schedule.jobs import fixed_area_job
from tests.benchmarks.physical_fields import WHOLE, physical_field
from tests.compliance.measurement.paper_scans import PaperScan, job_over
from tests.released.cases import FORMAT_1
from tests.support.fields import EDGE_10G, blob, flat_peak, total


def test_a_broad_field_far_under_a_sharp_one_is_found_by_its_10_g_estimate() -> None:
    # At the area scan's depth the broad one is 3.3 dB down, and 2.2 dB over a cube's face; but it reaches deeper.
    field = total(blob(1, -7, -38, 30, 22), blob(4.1, 13, 34, 12, 3.5))
    expected, centre = flat_peak(field, [(-7, -38), (13, 34)])
    measurement = PaperScan(job_over(835, 45, 60), field).run().measurement()
    assert measurement.result.sar_10g == pytest.approx(expected, rel=0.01)
    assert measurement.result.hot_spot_mm == pytest.approx(centre, abs=2)


@pytest.mark.parametrize(("second_db", "zooms"), [(-2.7, 2), (-3.3, 1)])
def test_local_peaks_count_within_3_db(second_db: float, zooms: int) -> None:
    field = total(blob(2, 0, -30, 12, 12), blob(2 * 10 ** (second_db / 10), 0, 30, 12, 12))
    assert len(PaperScan(job_over(1950), field).run().scan.zoom_groups) == zooms


def test_the_slopes_of_one_broad_peak_get_no_zoom_scan() -> None:
    assert PaperScan(job_over(835), blob(1, 4, -6, 45, 18)).run().scan.zoom_groups == [0]


def test_two_peaks_in_one_zoom_scan_get_no_second() -> None:
    field = total(blob(2, 0, -15, 7, 12), blob(1.8, 0, 6, 7, 12))
    assert PaperScan(job_over(1950), field).run().scan.zoom_groups == [0]


def test_a_near_field_is_read_closer_to_the_shell() -> None:
    def field(x: np.ndarray, y: np.ndarray, z: np.ndarray) -> np.ndarray:
        return 8 * np.exp(-(x**2 + y**2) / (2 * 14**2)) / (1 + z / 3.5) ** 2.5

    offsets = ((np.arange(200) + 0.5) / 200 - 0.5) * EDGE_10G
    expected = field(offsets[:, None, None], offsets[:, None], offsets + EDGE_10G / 2).mean()
    paper = PaperScan(job_over(835, 30, 30), field).run()
    measurement = paper.measurement()
    assert measurement.result.zooms[0].depths_mm[0] < 2.5
    assert measurement.result.sar_10g == pytest.approx(expected, rel=0.015)
    assert paper.failures() == ""


def test_a_released_table_is_the_usual_one_but_a_labs_own_window_is_not() -> None:
    released = tomllib.loads((FORMAT_1 / "bench.toml").read_text(encoding="utf-8"))["practice"]
    assert (Practice(**released).changed_figures(), Practice(**released).peak_window_db) == ([], 3)
    assert Practice(**released | {"drift_percent": 4}).changed_figures() == ["drift_percent"]
    for own in ({"peak_window_db": 2}, released | {"peak_window_db": 2.5}, released | {"cube_window_db": 1}):
        assert Practice(**own).changed_figures() == ["peak_window_db"]


@pytest.mark.parametrize("seed", [19, 879])
def test_a_close_source_between_the_points_of_a_wide_grid_is_scanned_finer(seed: int) -> None:
    """The second seems no steeper than a usual spot, and shows only as one reading that stands out."""
    known = physical_field(seed)
    result = PaperScan(fixed_area_job(known.frequency_mhz, WHOLE), known.field).run().measurement().result
    assert result.sar_10g == pytest.approx(known.sar_10g, rel=0.01)
