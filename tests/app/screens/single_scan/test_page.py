import numpy as np
import pytest
from PySide6.QtCore import Qt

from app.procedure.control import RunState
from tests.support.clicking import click, scan_held_at, settle, wait, wait_for_prompt


def single_scan(window):
    window.go_to("single")
    return window.page


def test_start_pause_resume_and_the_result(qtbot, open_window):
    window = open_window()
    assert window.strip.badge.isVisible()
    assert not window.strip.stop.isEnabled()
    with scan_held_at(qtbot, window, point=30):
        page, models = window.page, window.models
        view = page.live.view
        assert page.live.prompt_title.text() == "Place the handset: Left cheek"
        click(qtbot, page.primary, "Pause")
    wait(qtbot, lambda: models.run.state is RunState.PAUSED and view.picture.area.image is not None)
    assert np.isnan(view.picture.area.image.values).any()
    assert view.picture.area.probe_mm is not None
    assert view.area.value_at(40, 0) is None
    click(qtbot, page.primary, "Resume")
    settle(qtbot, window)
    (measurement,) = models.session.history.measurements.values()
    shown = f"{measurement.result.sar_10g:.3f}"
    assert view.value.text() == f"{shown} W/kg"
    assert window.strip.highest.text() == f"{shown} of 2 W/kg"
    assert len(view.picture.area.cubes) == 2
    assert view.decay.extrapolated.getData()[0].max() == pytest.approx(3, abs=0.5)


def test_escape_stops_even_at_the_first_prompt(qtbot, open_window):
    window = open_window()
    page, models = single_scan(window), window.models
    models.simulator.set_unattended(False)
    click(qtbot, page.primary, "Start")
    wait_for_prompt(qtbot, window)
    qtbot.keyClick(window, Qt.Key.Key_Escape)
    settle(qtbot, window)
    assert models.session.journal.history.log[-1].record.event == "stopped"
    assert page.primary.text() == "Start"


def test_a_double_click_on_start_confirms_no_prompt_and_the_keyboard_stays_on_the_button(
    qtbot, open_window, monkeypatch
):
    monkeypatch.setattr("app.screens.views.live_panel._READING_MS", 3_600_000)
    window = open_window()
    page, models = single_scan(window), window.models
    models.simulator.set_unattended(False)
    wait(qtbot, window.isActiveWindow)
    page.primary.setFocus()
    click(qtbot, page.primary, "Start")
    wait_for_prompt(qtbot, window)
    qtbot.mouseDClick(page.primary, Qt.MouseButton.LeftButton)
    qtbot.keyClick(window.focusWidget(), Qt.Key.Key_Space)
    assert not models.run.operator.question.answered.is_set()
    page.live._reading.start(0)
    wait(qtbot, page.primary.hasFocus)


@pytest.mark.parametrize(("typed", "cause"), [("fast", "must be a number"), ("90", "outside Table 2")])
def test_a_bad_frequency_is_explained(qtbot, open_window, typed, cause):
    window = open_window()
    page = single_scan(window)
    page.frequency.setText(typed)
    click(qtbot, page.primary)
    assert cause in page.note.text()
    assert window.models.session.journal is None
