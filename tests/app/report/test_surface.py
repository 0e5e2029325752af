"""The maps of the shell, against the simulated shell's true place."""

import numpy as np
import pytest

from app.pictures.shell_maps import deviation_picture, found_shells
from app.report.surface import surface
from compliance.basics.errors import InputError
from tests.support.benches import simulated, small_job
from tests.support.fields import f3
from widgets.deviation_map import DeviationMap

JOB = small_job(half_mm=15)


def test_every_map_is_listed_and_the_latest_is_coloured_where_it_is_known(qapp, tmp_path):
    for liquid, error_mm in (("A", -0.5), ("B", 1.0)):
        with simulated(tmp_path / "s.sar", {"simulation": {"shell_error_mm": error_mm}}, f3) as bench:
            bench.measure(JOB.model_copy(update={"liquid": liquid}))
    _, table, figure = surface(bench.journal.history)
    assert ([row[2] for row in table.rows], figure.kind) == (["A", "B"], "figure")
    assert [float(cell) for row in table.rows for cell in row[4:6]] == pytest.approx([0.5, 0.5, -1, -1], abs=0.05)
    picture, view = deviation_picture(found_shells(bench.journal.history)[-1]), DeviationMap()
    view.show_picture(picture)
    assert np.nanmean(picture.floor.image.values) == pytest.approx(-1, abs=0.05)
    assert view.text_at(140, 190).endswith("not measured")
    assert view.text_at(*picture.places_mm[0]).startswith("●")


def test_a_shell_beyond_the_limit_is_shown_as_such(qapp, tmp_path):
    with simulated(tmp_path / "s.sar", {"simulation": {"shell_error_mm": -4}}, f3) as bench, pytest.raises(InputError):
        bench.measure(JOB)
    picture = deviation_picture(found_shells(bench.journal.history)[0])
    assert (picture.tone, picture.sentence.endswith("beyond ±3 mm.")) == ("bad", True)


def test_without_a_sensor_the_report_says_what_depths_count_from(tmp_path):
    with simulated(tmp_path / "s.sar", {"positioner": {"contact_sensor": False}}, f3) as bench:
        bench.measure(JOB)
    (block,) = surface(bench.journal.history)
    assert block.text == "The bench had no contact sensor: depths count from the alignment."
