import numpy as np
import pytest
from PySide6.QtCore import Qt

from app.procedure.control import RunState
from tests.support.clicking import click, settle, wait


def single_scan(window):
    window.go_to("single")
    return window.page


def test_start_pause_resume_and_the_result(qtbot, open_window):
    window = open_window(speed=20.0)
    assert window.strip.badge.isVisible()
    assert not window.strip.stop.isEnabled()
    click(qtbot, window.page.primary, "Start")
    page, workbench = window.page, window.workbench
    view = page.live.view
    wait(qtbot, lambda: page.live.prompt_title.text() == "Place the handset: Left cheek")
    wait(qtbot, lambda: view.picture.area.image is not None)
    click(qtbot, page.primary, "Pause")
    wait(qtbot, lambda: workbench.rig.control.state is RunState.PAUSED)
    assert np.isnan(view.picture.area.image.values).any()
    assert view.picture.area.probe_mm is not None
    assert view.area.value_at(40, 0) is None
    workbench.set_speed(float("inf"))
    click(qtbot, page.primary, "Resume")
    settle(qtbot, window)
    (measurement,) = workbench.history.measurements.values()
    shown = f"{measurement.result.sar_10g:.3f}"
    assert view.value.text() == f"{shown} W/kg"
    assert window.strip.highest.text() == f"{shown} of 2 W/kg"
    assert len(view.picture.area.cubes) == 2
    assert view.decay.extrapolated.getData()[0].max() == pytest.approx(3, abs=0.5)


def test_escape_stops_even_at_the_first_prompt(qtbot, open_window):
    window = open_window()
    page, workbench = single_scan(window), window.workbench
    workbench.operator.unattended_s, workbench.unattended = None, False
    click(qtbot, page.primary, "Start")
    wait(qtbot, lambda: workbench.operator.question)
    qtbot.keyClick(window, Qt.Key.Key_Escape)
    settle(qtbot, window)
    assert workbench.journal.history.log[-1].record.event == "stopped"
    assert page.primary.text() == "Start"


@pytest.mark.parametrize(("typed", "cause"), [("fast", "must be a number"), ("90", "outside Table 2")])
def test_a_bad_frequency_is_explained(qtbot, open_window, typed, cause):
    page = single_scan(open_window())
    page.frequency.setText(typed)
    click(qtbot, page.primary)
    assert cause in page.note.text()
    assert page.workbench.journal is None
