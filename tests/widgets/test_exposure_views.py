"""Each value is held against its own exposure's limit, and scaled values stand beside measured ones."""

import pytest

from compliance.facts.plan import FACES
from compliance.review.derivation import derivation_of
from compliance.review.description import describe
from tests.support.paper import PaperTest, band, plan_of
from widgets.matrix import MeasurementMatrix
from widgets.position_drawing import PositionDrawing
from widgets.result_view import ResultView
from widgets.scan_picture import ScanPicture
from widgets.scan_view import ScanView
from widgets.sweep_plots import SweepPlots
from widgets.yardstick import yardstick_for

EXPOSURES = [
    {"name": "head", "kind": "head"},
    {"name": "body", "kind": "body", "gap_mm": 10},
    {"name": "limb", "kind": "limb"},
]


@pytest.fixture(scope="module")
def scaled():
    """1.5 W/kg everywhere, at half the highest duty."""
    mode = {"name": "Wi-Fi", "duty_factor": 0.5, "frame_ms": 10, "highest_duty_factor": 1}
    plan = plan_of(exposures=EXPOSURES[1:], bands=[band(low=1945, high=1955, modes=[mode])])
    return PaperTest(plan, sar=lambda job: 1.5).run()


def shown(qtbot, widget):
    qtbot.addWidget(widget)
    widget.resize(540, 400)
    widget.show()
    return widget


def test_three_watts_are_red_on_the_body_and_not_on_a_limb(qtbot, scaled):
    matrix, view, plots = (shown(qtbot, kind()) for kind in (MeasurementMatrix, ScanView, SweepPlots))
    matrix.show_assessment(scaled, None)
    body, heading, limb = matrix.rows
    assert [str(each) for each in (body[1], heading[0], limb[1])] == [
        "✕ 3.000\n(1.500)",
        "Limb, 0 mm\nlimit 4 W/kg",
        "✓ 3.000\n(1.500)",
    ]
    for result, text in zip(scaled.results, ("✕ 3.000 W/kg", "3.000 W/kg"), strict=True):
        view.show_picture(ScanPicture(sar_10g=1.5), yardstick_for(scaled, result.worst_case.measurement))
        assert view.value.text() == text
        assert view.scaling.text().startswith("Measured 1.500 W/kg × 2.000")
    plots.show_needs(scaled.needs, scaled)
    qtbot.waitUntil(lambda: plots.up_to_date)
    limits = {title: set(plot._levels[0].yData) for title, plot in plots.plots.items()}
    assert limits == {"Body: B1 Wi-Fi": {2}, "Limb: B1 Wi-Fi": {4}}


def test_each_exposure_has_its_own_result_and_derivation(qtbot, scaled):
    view = shown(qtbot, ResultView())
    view.show_assessment(scaled)
    assert [list(map(str, row)) for row in view.exposures.rows] == [
        ["Body, 10 mm", "1.500", "3.000", "2 W/kg", "✕ Exceeds"],
        ["Limb, 0 mm", "1.500", "3.000", "4 W/kg", "✓ Complies"],
    ]
    values = ["1.500 W/kg", "× 1.000", "× 2.000", "× 1.000", "3.000 W/kg"]
    assert [link[1].text() for link in view.links] == [*values, "-1.000 W/kg"]
    view.exposures.select(1)
    assert [link[1].text() for link in view.links] == [*values, "+1.000 W/kg"]
    assert describe(scaled.singles[0], scaled.evidence)[1:] == [
        "Measured 1.500 W/kg × 1.000 for the liquid = 1.500",
        "Scaled × 2.000 (duty 0.5 → 1) = 3.000, which the verdict uses",
    ]


def test_without_scaling_figures_nothing_is_added(qtbot):
    done, matrix = PaperTest(plan_of(bands=[band(low=1945, high=1955)])).run(), shown(qtbot, MeasurementMatrix())
    matrix.show_assessment(done, None)
    assert [str(cell) for cell in matrix.rows[0]] == ["B1\nLTE", "✓ 0.800", "✓ 0.500", "✓ 0.700", "✓ 0.400"]
    assert "Scaling" not in [link.title for link in derivation_of(done)]


def test_a_matrix_of_800_is_filtered_and_an_update_touches_one_row(qtbot):
    modes = [{"name": "LTE", "transmit_antenna": antenna} for antenna in "12"]
    plan = plan_of(exposures=EXPOSURES, bands=[band(f"B{number}", modes=modes) for number in range(25)])
    assessment, matrix, touched = PaperTest(plan).assessment, shown(qtbot, MeasurementMatrix()), []
    qtbot.addWidget(matrix.filters)
    matrix.show_assessment(assessment, None)
    assert (len(assessment.needs), len(matrix.rows)) == (800, 3 * 50 + 2)
    matrix.model().modelReset.connect(lambda: touched.append("all"))
    matrix.model().dataChanged.connect(lambda first, last: touched.append((first.row(), last.row())))
    matrix.show_assessment(assessment, assessment.needs[-1].cell)
    # The last of the body, after the head and a heading; the view follows it.
    assert touched == [(100, 100)]
    assert matrix.model().headerData(0, matrix.horizontalHeader().orientation()).startswith("Body")
    for box, text in (
        (matrix.filters.exposure, "Body"),
        (matrix.filters.band, "B7"),
        (matrix.filters.antenna, "Ant 2"),
    ):
        box.setCurrentText(text)
    matrix.show_assessment(assessment, None)
    matrix.select(0, 6)
    cell = matrix.current_need.cell
    assert [row[0] for row in matrix.rows] == ["B7 · Ant 2\nLTE"]
    assert (cell.band, cell.mode, cell.condition.exposure, cell.condition.position) == (
        "B7",
        "LTE (2)",
        "body",
        "bottom",
    )


def test_the_drawing_tells_faces_and_gaps_apart_without_its_words(qtbot, scaled, monkeypatch):
    monkeypatch.setattr("widgets.position_drawing.place_name", lambda *_: "")
    drawing, pictures = shown(qtbot, PositionDrawing()), set()
    for outcome in scaled.singles:
        drawing.show_job(outcome.job)
        image = drawing.grab().toImage()
        pictures.add(bytes(image.constBits()))
    assert len(pictures) == 2 * len(FACES)
