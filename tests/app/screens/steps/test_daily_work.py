"""A day at the bench: a slip, a choice of what is next, the evening, and a rejection."""

import threading

import pytest
from PySide6.QtCore import Qt

from app.screens.parts.dialogs import Question
from app.screens.steps.base.step_page import STAGES
from app.screens.steps.liquid.analyser_dialog import AnalyserDialog
from app.session.plans import read_plan
from app.session.signing import sign
from compliance.facts import records
from tests.app.screens.steps.test_wizard import COARSE_GRID, begin
from tests.support.clicking import click, press_next_until, settle, type_into, wait, wait_for_prompt
from tests.support.plans import TWO_FACES, write_plan


@pytest.fixture
def at_the_liquid(qtbot, open_window, tmp_path):
    window = open_window({"practice": {"grids": [COARSE_GRID]}})
    begin(qtbot, window, read_plan(write_plan(tmp_path, plan=TWO_FACES)))
    press_next_until(qtbot, window, lambda: window.key == "liquid")
    return window, window.page, window.models.session


def type_conductivity(page, text):
    for row in range(len(page.values.model.rows)):
        page.values.model.setData(page.values.model.index(row, 2), text)


def test_a_failed_liquid_check_keeps_its_entry_and_enter_measures_it_anew(qtbot, at_the_liquid):
    window, page, _ = at_the_liquid
    assert page.unsaved("program") == []
    type_conductivity(page, "1.2")
    assert [each.what for each in page.unsaved("program")] == ["Check of “Head liquid”"]
    # Table 2 asks for 0.90 S/m at 835 MHz.
    assert "at 835 MHz is +33.3 %" in page.note.text()
    click(qtbot, page.primary, "Record the check")
    settle(qtbot, window)
    assert (page.countdown.text(), page.unsaved("program")) == ("✕ Failed", [])
    assert ({row[2] for row in page.values.valid_rows()}, page.form.editors["temperature_c"].text()) == ({1.2}, "22")
    assert page.other_remedy.text() == "Correct the entry…"
    click(qtbot, page.primary, "Check the liquid again")
    click(qtbot, page.analyse)
    dialog = window.findChild(AnalyserDialog)
    for step in range(5):
        if step == 2:
            type_into(qtbot, dialog.focusWidget(), "24")
        qtbot.keyClick(dialog.focusWidget(), Qt.Key.Key_Return)
        settle(qtbot, window)
    click(qtbot, page.primary, "Record the check")
    settle(qtbot, window)
    assert (page.countdown.text().startswith("valid for"), page.primary.text()) == (True, "Next: System check")


def test_a_chosen_face_comes_first_and_the_day_ends_with_its_closing_check(qtbot, at_the_liquid):
    window, page, session = at_the_liquid
    click(qtbot, page.primary, "Record the check")
    window.go_to("overview")
    settle(qtbot, window)
    overview, path = window.page, session.path
    assert (overview.done.figure.text(), overview.person.remark.text().split("\n")[0]) == (
        "0 of 2",
        "Fix the 835 MHz dipole",
    )
    overview.map.selectRow(1)
    click(qtbot, overview.choose)

    def leave_during_the_scan(entry):
        if isinstance(entry.record, records.MeasurementStarted) and entry.record.job.condition:
            begun.set()
            asked.wait()

    begun, asked = threading.Event(), threading.Event()
    session.journal.listeners.append(leave_during_the_scan)
    try:
        click(qtbot, overview.primary, "Start")
        wait(qtbot, begun.is_set)
        click(qtbot, overview.end_day)
    finally:
        asked.set()
    settle(qtbot, window)
    assert overview.person.remark.text() == "Make the closing check of the liquid “Head liquid”."
    click(qtbot, overview.end_day, "Close the test now")
    overview.findChild(Question).reject()
    click(qtbot, overview.primary, "Go to: Liquid check")
    assert page.countdown.text() == "a check is due"
    press_next_until(qtbot, window, lambda: window.page.primary.text() == "Close the test for today")
    (measured,) = session.assessment.singles
    assert (measured.job.condition.position, measured.awaits_closing_check) == ("back", False)
    click(qtbot, window.page.primary)
    unsaved_on_opening = []
    session.test_opened.connect(lambda: unsaved_on_opening.append(window.unsaved("program")))
    click(qtbot, window.page.primary, "Continue")
    settle(qtbot, window)
    assert unsaved_on_opening == [[]]
    assert (session.path, session.step.job.condition.position) == (path, "front")


def test_vouching_for_a_silent_handset_resumes_the_run(qtbot, open_window, tmp_path):
    window = open_window({"practice": {"grids": [COARSE_GRID]}})
    models = begin(qtbot, window, read_plan(write_plan(tmp_path, plan=TWO_FACES.replace("= 25", "= -20"))))
    press_next_until(qtbot, window, lambda: window.page.not_transmitting.isVisible())
    assert len(models.session.assessment.singles) == 1
    models.simulator.set_unattended(False)
    click(qtbot, window.page.primary, "It was transmitting: go on")
    wait_for_prompt(qtbot, window)
    assert window.page.live.drawing.job.condition.position == "back"


def test_a_rejection_is_on_every_step_and_a_cell_keeps_its_own_plots(qtbot, open_window, at_the_head):
    sign(at_the_head, "rejected", "Supervisor", "<b>Tilt</b> looks wrong")
    window = open_window()
    window.models.wizard.continue_test(at_the_head)
    settle(qtbot, window)
    window.go_to("scan")
    window.page.matrix.select(0, 1)
    for key in ("overview", *STAGES, "scan"):
        window.go_to(key)
        settle(qtbot, window)
        said = window.page.rejection
        assert (said.isVisible(), said.message.text().endswith("<b>Tilt</b> looks wrong")) == (True, True)
    assert "Left cheek" in window.page.live.view.title.text()
    assert window.page.detail.text().startswith(window.page.live.view.title.text())
