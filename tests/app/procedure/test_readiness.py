from datetime import date

import pytest

from app.bench.bench_file import bench_from, drop_simulated_facts
from app.files.settings import as_lists
from app.procedure.readiness import items_of
from compliance.rules.editions import edition_named
from resources.text import use_language

REAL = {"positioner": {"driver": "grbl", "address": "COM3"}, "readout": {"driver": "34970a", "address": "ASRL4::INSTR"}}


def remaining(settings, today=None, working=None):
    items = items_of(bench_from(settings), edition_named("amended"), today or date.today(), working or {})
    return {item.place: item.state for item in items if item.remains}


def flat(side_mm, floor_mm=(-700, -350, -260)):
    marks_mm = [(0, 0, 0), (side_mm, 0, 0), (0, side_mm, 0)]
    points = [
        {"section": "flat", "shell_mm": mark, "machine_mm": [a + b for a, b in zip(mark, floor_mm, strict=True)]}
        for mark in marks_mm
    ]
    return {"shell": {"flat_only": True, "alignment": points}}


def test_a_bench_out_of_its_box_lists_all_the_work_in_order():
    assert list(remaining(REAL)) == [
        "connections", "probe", "shell.mesh.file", "shell.alignment.left", "shell.alignment.right",
        "shell.alignment.flat", "dipoles", "shell.permittivity", "shell.loss_tangent", "holder.permittivity",
        "holder.loss_tangent", "positioner.accuracy_mm", "reflections_w_per_kg", "budget",
    ]  # fmt: skip
    assert remaining(REAL, working={"positioner": True, "readout": False})["readout.address"] == "failed"


@pytest.mark.parametrize(
    ("settings", "place"),
    [
        (flat(200), None),
        (flat(199), "shell.alignment.flat"),
        (flat(200, (-700, -350, -331)), "shell.alignment.flat"),
        ({"holder": {"permittivity": 5.1}}, "holder.permittivity"),
        ({"probe": {"valid_until": date(2020, 1, 2), "calibrated_on": date(2020, 1, 1)}}, "probe.valid_until"),
    ],
)
def test_only_what_fails_remains_on_a_finished_bench(settings, place):
    assert remaining(settings) == ({place: "failed"} if place else {})


def test_the_typical_budget_leaves_a_real_bench_in_whatever_language_it_came():
    content = as_lists(bench_from({}).model_dump(exclude_none=True))
    use_language("ja")
    try:
        drop_simulated_facts(content, "readout")
    finally:
        use_language("en")
    assert "budget" not in content
