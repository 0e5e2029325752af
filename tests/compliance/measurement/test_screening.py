import pytest

from compliance.facts.job import Area
from compliance.schedule.jobs import fixed_area_job, single_job
from instruments.errors import Stopped
from tests.benchmarks.random_fields import conventional_points, random_field, sharp_rival_field
from tests.support.benches import STEADY, after_readings, simulated
from tests.support.fields import blob

WHOLE = Area(x_mm=(-60, 60), y_mm=(-100, 100))


@pytest.mark.parametrize(
    ("make_field", "seed"),
    [*((random_field, seed) for seed in range(5000, 5020)), *((sharp_rival_field, seed) for seed in (7, 14, 58, 71))],
)
def test_a_quarter_of_the_points_within_3_per_cent_and_an_honest_bound(tmp_path, make_field, seed):
    known = make_field(seed)
    with simulated(tmp_path / "s.sar", STEADY, known.field) as bench:
        result = bench.measure(fixed_area_job(known.frequency_mhz, WHOLE, "screen")).result
    assert result.sar_10g == pytest.approx(known.sar_10g, rel=0.03)
    assert result.points <= conventional_points(known.frequency_mhz, 1) / 4
    assert known.sar_10g <= result.upper_10g


def test_the_shared_fields_by_the_command(sarbench, shared, tmp_path):
    for name, true_10g in (
        ("dipole_900", 0.7008),
        ("dipole_5800", 1.8222),
        ("handset_1950", 1.1349),
        ("handset_3600", 1.6443),
    ):
        frequency, session = name.split("_")[1], tmp_path / f"{name}.sar"
        arguments = ["--frequency-mhz", frequency, "--field", shared / "fields" / f"{name}.npz", "--session", session]
        found = sarbench("scan", *arguments, "--strategy", "screen", "--json").json
        assert found["sar_10g"] == pytest.approx(true_10g, rel=0.03)
        assert found["points"] <= conventional_points(int(frequency), 1) / 4
        assert sarbench("show", session, "--json").json["reported_sar_10g"] is None
        assert sarbench("verify", session).status == 0


@pytest.mark.parametrize("frequency_mhz", [835, 1950, 5500])
def test_on_the_head_it_agrees_with_the_full_procedure_even_after_a_stop(tmp_path, frequency_mhz):
    job = single_job(frequency_mhz, "right", "cheek", "screen")
    with simulated(tmp_path / "s.sar", STEADY) as bench:
        after_readings(bench, 12, lambda: bench.rig.control.do("stop"))
        with pytest.raises(Stopped):
            bench.measure(job)
        screened, full = (bench.measure(each).result for each in (job, job.model_copy(update={"strategy": "full"})))
    assert screened.sar_10g == pytest.approx(full.sar_10g, rel=0.03)
    assert full.sar_10g < screened.upper_10g < 1.2 * full.sar_10g


@pytest.mark.parametrize("field", [blob(2, 70, 0, 15, 9), blob(0, 0, 0, 15, 9)])
def test_a_peak_beyond_the_area_or_no_field_gives_no_bound(tmp_path, field):
    with simulated(tmp_path / "s.sar", STEADY, field) as bench:
        assert bench.measure(fixed_area_job(1950, WHOLE, "screen")).result.upper_10g is None
