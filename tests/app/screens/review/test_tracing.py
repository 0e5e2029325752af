from PySide6.QtCore import QPointF, Qt

from tests.app.screens.review.test_following import turn_to
from tests.app.screens.review.test_review import review
from tests.support.clicking import click, settle, wait


def click_cell(qtbot, window, table, name, place):
    (line,) = [at for at, row in enumerate(table.rows) if str(row[0]) == name]
    centre = table.visualRect(table.model().index(line, place)).center()
    qtbot.mouseClick(table.viewport(), Qt.MouseButton.LeftButton, pos=centre)
    settle(qtbot, window)
    return window.page.tab


def test_a_headline_leads_down_to_the_certificate_and_back(qtbot, open_window, finished):
    window = open_window()
    page = review(qtbot, window, finished)
    result = page.tab
    highest = max(each.result.sar_10g for each in page.assessment.singles if each.job.signal.band == "Other")
    qtbot.mouseClick(result.cards[0], Qt.MouseButton.LeftButton)
    settle(qtbot, window)
    trace = page.tab
    assert trace.steps.currentItem().text().startswith("↓ Bands together")
    other = trace.sheets.tables[0].rows[1][0]
    click_cell(qtbot, window, trace.sheets.tables[0], other, 2)
    assert trace.subject.text().startswith(f"No. {other} · Other")
    assert f"{highest:.3f}" in trace.steps.currentItem().text()
    trace.steps.setCurrentRow(trace.steps.count() - 1)
    settle(qtbot, window)
    inputs = click_cell(qtbot, window, trace.sheets.tables[0], "ConvF", 1)
    assert ["Serial number", page.assessment.bench.probe.serial] in inputs.sheets.tables[0].rows

    click(qtbot, page.back, "‹ Back to Trace")
    settle(qtbot, window)
    assert (page.tab, trace.steps.currentItem().text().startswith("↓ Raw volts")) == (trace, True)
    click(qtbot, page.back, "‹ Back to Trace")
    click(qtbot, page.back, "‹ Back to Result")
    assert (page.tab, page.back.isVisible()) == (result, False)

    sweep = turn_to(qtbot, window, "sweep")
    wait(qtbot, lambda: sweep.plots.up_to_date)
    outcome = min(
        (each for each in page.assessment.singles if each.job.signal.band == "Other"), key=lambda o: o.sar_10g
    )
    (axes,) = [plot.axes for title, plot in sweep.plots.plots.items() if title.startswith("Other")]
    spot = axes.mapFromScene(axes.box.mapViewToScene(QPointF(outcome.job.signal.frequency_mhz, outcome.sar_10g)))
    qtbot.mouseClick(axes.viewport(), Qt.MouseButton.LeftButton, pos=spot)
    settle(qtbot, window)
    assert (page.tab, trace.trail.route.measurement) == (trace, outcome.number)
