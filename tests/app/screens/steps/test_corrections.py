import shutil
import threading

import pytest
from PySide6.QtWidgets import QLabel

from app.bench.bench_file import bench_from
from app.commands.conductor import Conductor
from app.commands.terminal import TerminalOperator
from app.procedure.entries import record_plan
from app.screens.parts import revision_dialog as dialog_module
from app.screens.parts.dialogs import Question
from app.screens.steps.liquid.rows import LiquidRows
from app.session.plans import read_plan
from app.session.signing import sign
from compliance.basics.errors import InputError
from compliance.facts import records
from compliance.schedule.steps import Resolve
from tests.app.screens.steps.test_wizard import COARSE_GRID, begin
from tests.support.benches import simulated
from tests.support.clicking import (
    answer,
    click,
    confirm_revision,
    press_next_until,
    revision_dialog,
    settle,
    type_into,
    wait,
)
from tests.support.plans import write_plan

REVIEW = "Review what differs…"


def measure(folder, go_on="", **settings):
    settings |= {"practice": {"grids": [COARSE_GRID]}, "power_meter": {"driver": "manual"}}
    with simulated(folder / "test.sar", settings) as bench, bench.rig.running():
        record_plan(bench.rig, bench.journal, read_plan(write_plan(folder)))
        Conductor(bench.rig, bench.journal, TerminalOperator(True), None, go_on).conduct()


@pytest.fixture
def complying(made_once, tmp_path):
    return tmp_path / shutil.copy(made_once("typed_power", measure) / "test.sar", tmp_path)


@pytest.fixture
def passed_over(made_once, tmp_path):
    folder = made_once("passed_over", lambda folder: measure(folder, "data sheet awaited", shell={"permittivity": 37}))
    return tmp_path / shutil.copy(folder / "test.sar", tmp_path)


@pytest.fixture
def continued(qtbot, open_window):
    def open_at(path, key):
        window = open_window()
        window.models.wizard.continue_test(path)
        settle(qtbot, window)
        window.go_to(key)
        return window, window.page, window.models.session

    return open_at


def put(editor, row, place, text):
    editor.model.setData(editor.model.index(row, place), text)


def texts_of(widget):
    return [each.text() for each in widget.findChildren(QLabel)]


def question_in(qtbot, window):
    settle(qtbot, window)
    return next(each for each in window.findChildren(Question) if each.isVisible())


def test_a_certificate_is_corrected_only_once_confirmed_and_review_follows(qtbot, continued, complying, monkeypatch):
    window, page, session = continued(complying, "bench")
    models, before, threads, propose = window.models, session.assessment, [], dialog_module.propose_setup
    monkeypatch.setattr(
        dialog_module, "propose_setup", lambda *given: threads.append(threading.current_thread()) or propose(*given)
    )
    old = before.bench.probe.conversion_at(835)
    window.open_path(complying)
    settle(qtbot, window)
    review = window.page
    review.tabs.setCurrentIndex(review.tabs.count() - 1)
    window.go_to("bench")
    put(page.probe.tables["probe.conversions"], before.bench.probe.conversions.index(old), 2, "12, 12, 12")
    with pytest.raises(InputError, match="Confirm what differs"):
        session.change_setup(models.drafts.valid_bench())
    page.tabs.setCurrentWidget(page.instruments)
    click(qtbot, page.instruments.test)
    dialog = revision_dialog(qtbot, window)
    assert {f"{old.conv_f[0]:g}", "12"} <= set(texts_of(dialog.topics))
    assert dialog.topics.choices["probe"]["correction"].isChecked()
    assert "Worked out again" in dialog.consequences.text()
    assert threading.main_thread() not in threads
    click(qtbot, dialog.confirm)
    assert "reason" in dialog.complaint.text()
    click(qtbot, dialog.cancel)
    assert (models.bench.current, session.journal.history.log) == (before.bench, before.history.log)
    assert not models.bench.file.exists()
    click(qtbot, page.primary, REVIEW)
    confirm_revision(qtbot, window)
    assert models.bench.current.probe.conversion_at(835).conv_f == (12, 12, 12)
    assert session.assessment.reported_sar_10g == pytest.approx(before.reported_sar_10g * old.conv_f[0] / 12, rel=0.01)
    shown = session.history.measurements[models.feed.number].result
    wait(qtbot, lambda: models.feed.frame.picture.sar_10g == pytest.approx(shown.sar_10g))
    window.go_to("review")
    wait(qtbot, lambda: review.tab.table.rows)
    (row,) = review.tab.table.rows
    assert row[2:6] == [f"{old.conv_f[0]:g}", "12", "Tester", "miscopied"]
    assert "worked out again" in str(row[6])


def test_an_alignment_is_not_recorded_until_the_operator_says_what_it_is(qtbot, continued, at_the_head):
    window, page, _ = continued(at_the_head, "bench")
    for point in window.models.drafts.bench["shell"]["alignment"]:
        point["machine_mm"][2] += point["section"] == "left"
    page.arrive()
    click(qtbot, page.primary, REVIEW)
    dialog = revision_dialog(qtbot, window)
    (choices,) = dialog.topics.choices.values()
    assert not any(each.isChecked() or dialog.confirm.isEnabled() for each in choices.values())
    choices["change"].click()
    assert "No measurement has to be" in revision_dialog(qtbot, window).consequences.text()
    choices["correction"].click()
    assert "Owed again: 2 measurements" in revision_dialog(qtbot, window).consequences.text()
    assert "at the bench" in dialog.consequences.text()
    confirm_revision(qtbot, window)
    click(qtbot, page.primary, "Back to the test")
    window.go_to("scan")
    window.page.matrix.select(0, 1)
    assert "To be measured again: corrected since" in window.page.detail.text()
    assert not window.page.again.isEnabled()


def test_the_plan_can_grow_but_not_lose_a_measured_band(qtbot, continued, complying):
    window, page, session = continued(complying, "setup")
    assert page.device.isEnabled()
    page.bands.preset.activated.emit(page.bands.preset.findText("B1"))
    del window.models.drafts.plan["bands"][0]
    page.arrive()
    click(qtbot, page.primary, REVIEW)
    dialog = revision_dialog(qtbot, window)
    assert ("cannot be dropped" in dialog.complaint.text(), dialog.confirm.isEnabled()) == (True, False)
    click(qtbot, dialog.cancel)
    assert [band["name"] for band in window.models.drafts.plan["bands"]] == ["B1"]
    click(qtbot, page.discard)
    page.bands.preset.activated.emit(page.bands.preset.findText("B1"))
    type_into(qtbot, page.device.forms[0].editors["operator"], "Relief")
    click(qtbot, page.primary, REVIEW)
    confirm_revision(qtbot, window, "the maker added a band")
    assert (session.assessment.bands_owed(), session.history.latest(records.Revised).by) == (["B1"], "Relief")


def test_the_room_is_a_new_reading_or_a_correction_as_the_operator_says(qtbot, continued, complying):
    window, page, session = continued(complying, "setup")

    def enter(celsius, meaning):
        page.tabs.setCurrentWidget(page.room)
        type_into(qtbot, page.room.forms[0].editors["temperature_c"], celsius)
        assert not page.primary.isEnabled()
        page.room.meaning.setCurrentIndex(meaning)
        page.room.meaning.activated.emit(meaning)
        click(qtbot, page.primary)
        settle(qtbot, window)

    enter("24", 0)
    enter("27", 2)
    confirm_revision(qtbot, window)
    assert [each.record.room.temperature_c for each in session.history.all(records.RoomRecorded)] == [27, 24]
    assert (session.assessment.verdict, window.models.drafts.room["temperature_c"]) == ("invalid", 24)
    click(qtbot, page.primary, "Measure again")
    settle(qtbot, window)
    assert session.assessment.measuring_owed


def test_a_liquid_check_is_corrected_or_withdrawn_after_measuring(qtbot, continued, complying):
    window, page, session = continued(complying, "liquid")
    before = session.assessment
    page.show_part("checks")
    page.findings.log.select(1)
    click(qtbot, page.findings.correct)
    question = question_in(qtbot, window)
    values = question.findChild(LiquidRows)
    for row, (_, _, conductivity) in enumerate(values.valid_rows()):
        put(values, row, 2, str(conductivity * 1.02))
    click(qtbot, question.confirm)
    click(qtbot, revision_dialog(qtbot, window).cancel)
    click(qtbot, question.confirm)
    confirm_revision(qtbot, window)
    assert session.assessment.reported_sar_10g == pytest.approx(before.reported_sar_10g * 1.02, rel=0.005)
    click(qtbot, page.findings.withdraw)
    assert "Owed again: 2 measurements" in question_in(qtbot, window).explanation.text()
    answer(qtbot, window, reason="another tank")
    settle(qtbot, window)
    assert all(outcome.owed_because for outcome in session.assessment.singles)


def test_a_typed_forward_power_is_corrected_and_a_system_check_disowned(qtbot, continued, complying):
    window, page, session = continued(complying, "system")
    page.table.select(0)
    power_w = page.selected.measurement.forward_power_w
    click(qtbot, page.correct)
    answer(qtbot, window, power_mw=str(power_w * 1300))
    confirm_revision(qtbot, window)
    assert (session.assessment.verdict, page.primary.text()) == ("invalid", "Measure again")
    click(qtbot, page.again, "Disown…")
    assert "Owed again: 2 measurements" in question_in(qtbot, window).explanation.text()
    answer(qtbot, window, reason="cable loose")
    settle(qtbot, window)
    assert all(outcome.owed_because for outcome in session.assessment.singles)
    # The failure stands until the new check is finished, but holds nothing up.
    assert (session.assessment.verdict, session.step.job.purpose) == ("invalid", "system_check")


def test_the_main_button_leads_from_a_check_passed_over_to_its_entry(qtbot, continued, passed_over):
    window, page, session = continued(passed_over, "result")
    assert (session.step, page.finish.isVisible(), page.other_remedy.text()) == (None, True, "Measure again")
    click(qtbot, page.primary, "Correct the entry")
    assert window.page.tabs.currentWidget() is window.page.equipment
    type_into(qtbot, window.page.equipment.forms[0].editors["shell.permittivity"], "3.7")
    click(qtbot, window.page.primary, REVIEW)
    confirm_revision(qtbot, window)
    window.go_to("result")
    settle(qtbot, window)
    assert (session.assessment.verdict, page.primary.text()) == ("complies", "Finish")
    assert "lifted a failure" in page.view.warnings.message.text()


def test_a_band_beyond_the_probe_leads_to_the_next_certificate(qtbot, continued, complying):
    window, page, session = continued(complying, "setup")
    drafts = window.models.drafts
    drafts.bench["probe"]["conversions"] = [c for c in drafts.bench["probe"]["conversions"] if c["frequency_mhz"] < 1e3]
    page.bands.preset.activated.emit(page.bands.preset.findText("W52"))
    click(qtbot, page.primary, REVIEW)
    confirm_revision(qtbot, window)
    assert (isinstance(session.step, Resolve), page.go_on.isVisible()) == (True, False)
    click(qtbot, page.primary, "Load the next probe's certificate")
    assert (window.page.tabs.currentWidget(), window.page.primary.text()) == (window.page.probe, "Load a certificate…")


def test_an_approved_test_is_opened_from_review_and_a_correction_voids_the_approval(qtbot, open_window, complying):
    digest, _ = sign(complying, "approved", "Supervisor", "")
    window = open_window()
    window.open_path(complying)
    settle(qtbot, window)
    review, models = window.page, window.models
    for typed, said in (("xyz", "hexadecimal"), ("0" * 16, "No record has"), (digest[:16], "It ends with the record")):
        review.digest.setText(typed)
        click(qtbot, review.verify)
        settle(qtbot, window)
        assert said in review.integrity.message.text()
    click(qtbot, review.correct)
    answer(qtbot, window)
    settle(qtbot, window)
    type_into(qtbot, window.page.equipment.forms[0].editors["holder.permittivity"], "2.2")
    click(qtbot, window.page.primary, REVIEW)
    assert (revision_dialog(qtbot, window).approval.isVisible(), models.session.approved) == (True, True)
    confirm_revision(qtbot, window)
    assert (models.session.approved, models.bench.current.holder.permittivity) == (False, 2.2)
    models.session.close()
    assert (models.bench.current, models.bench.file.exists()) == (bench_from({}), False)


def test_a_shell_that_changed_under_its_name_is_confirmed_before_measuring(qtbot, continued, at_the_head):
    window, page, session = continued(at_the_head, "scan")
    rig, before = window.models.bench.rig, session.history.log
    rig.sections = {"left": rig.sections["right"], "right": rig.sections["right"], "flat": rig.sections["flat"]}
    session.reword()
    settle(qtbot, window)
    page.start_run()
    assert not window.models.run.busy
    click(qtbot, page.primary, REVIEW)
    assert (list(revision_dialog(qtbot, window).topics.choices), session.history.log) == (["surface left"], before)


def test_a_time_division_preset_needs_its_duty_factor_before_a_test_starts(qtbot, open_window, tmp_path):
    window = open_window()
    models, page = begin(qtbot, window, read_plan(write_plan(tmp_path))), window.page
    page.bands.preset.activated.emit(page.bands.preset.findText("n78"))
    press_next_until(qtbot, window, lambda: page.note.text() or models.session.journal)
    assert (page.tabs.currentWidget(), "n78 NR sends in time slots" in page.note.text()) == (page.bands, True)
    with pytest.raises(InputError, match="duty factor"):
        models.session.change_setup(models.drafts.valid_bench(), models.drafts.valid_plan())
    put(page.bands.modes, 0, 4, "0.25")
    assert (page.primary.text(), models.session.journal) == ("Next", None)
