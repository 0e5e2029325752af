import numpy as np
import pytest

from app.bench.bench_file import bench_from
from app.bench.sections import built_sections
from app.pictures.machine import Layout, Point
from compliance.basics.arrays import UP, floats
from compliance.motion.clearance import Pose

# A flat phantom whose floor's centre is at (-600, -300, -200), turned by a quarter: its x lies along the machine's y.
MARKS = {(150, 0, 100): (-600, -150, -100), (-150, 0, 100): (-600, -450, -100), (0, 200, 100): (-800, -300, -100)}


def layout_of(taught):
    pairs = list(zip(MARKS, taught, strict=True))
    alignment = [{"section": "flat", "shell_mm": own, "machine_mm": at} for own, at in pairs if at]
    bench = bench_from({"shell": {"flat_only": True, "alignment": alignment}})
    points = [Point(n, "flat", floats(own), at and floats(at)) for n, (own, at) in enumerate(pairs, 1)]
    return Layout(bench, built_sections(bench.shell)[0], points)


def test_an_aligned_shell_is_drawn_where_it_lies_with_the_tips_height_over_it():
    layout, tip = layout_of(MARKS.values()), Pose(floats([-420, -300, -187.5]), UP)
    (basin,) = layout.picture(None, tip, None).basins
    assert basin.aligned
    assert [*basin.outline_mm.min(axis=0), *basin.outline_mm.max(axis=0)] == pytest.approx(
        [-800, -450, -400, -150], abs=2
    )
    assert (basin.cut_mm[:, 1].min(), basin.cut_mm[:, 1].max()) == pytest.approx((-200, -30))
    assert layout.whereabouts(tip, 1) == [
        "Flat phantom: the tip is 12.50 mm above its floor.",
        "From the tip to point 1: X -180.00  Y +150.00  Z +87.50 mm.",
    ]
    assert layout.picture("flat", tip, None).tip.tip_mm == pytest.approx([0, -180, 12.5])
    assert layout.floor_gap_mm("flat", floats([-600, -120, -100])) is None


def test_two_points_show_where_the_third_is_expected_but_promise_no_clearance():
    layout = layout_of([*list(MARKS.values())[:2], None])
    picture = layout.picture(None, None, 3)
    assert (picture.basins[0].aligned, [mark.taught for mark in picture.marks]) == (False, [True, True, False])
    assert picture.marks[2].place_mm == pytest.approx([-800, -300, -100])
    assert "by a guess" in layout.whereabouts(Pose(floats([-600, -300, -50]), UP), None)[0]


def test_a_point_that_was_taught_elsewhere_is_singled_out_and_does_not_move_the_shell():
    layout = layout_of([(-2, -1, -1), *list(MARKS.values())[1:]])
    assert [mark.off_the_fit for mark in layout.picture(None, None, None).marks] == [True, False, False]
    assert np.allclose(layout.frames["flat"].origin_mm, [-600, -300, -200])
