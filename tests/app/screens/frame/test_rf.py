from PySide6.QtWidgets import QApplication

from app.system.preferences import Preferences
from instruments.errors import InstrumentError
from tests.support.clicking import answer, click, hold_until_stopped, open_dialog, settle, wait
from tests.support.fitting import faults_on

BY_HAND = {"device_control": {"driver": "manual"}}


def prompt(qtbot, window, words):
    wait(qtbot, lambda: window.page.live.card.isVisible() and words in window.page.live.prompt_title.text())


def test_a_source_worked_by_hand_may_be_on_until_the_operator_says_otherwise(qtbot, open_window, monkeypatch):
    calls = []
    monkeypatch.setattr(QApplication, "beep", lambda: calls.append("sound"))
    monkeypatch.setattr(QApplication, "alert", lambda _: calls.append("task bar"))
    window = open_window(BY_HAND)
    models, rf = window.models, window.strip.rf
    models.simulator.set_unattended(False)
    hold_until_stopped(models, point=3)
    assert rf.text() == "? RF not known"
    click(qtbot, window.page.primary, "Start")
    prompt(qtbot, window, "Place")
    assert calls == ["sound", "task bar"]
    models.preferences.change(call_by_sound=False)
    click(qtbot, window.page.primary, "Done")
    prompt(qtbot, window, "Start transmitting")
    assert (calls[2:], rf.text()) == (["task bar"], "▲ RF may be on")
    assert faults_on(window.page.live.card) == []
    # A prompt that is out of sight is pointed to, and cannot be confirmed.
    click(qtbot, window.page.live.card.aside)
    assert window.page.primary.text() == "Show the prompt"
    window.go_to("start")
    assert "Start transmitting" in window.waiting.message.text()
    click(qtbot, window.banners.show_prompt)
    click(qtbot, window.page.primary, "Done")
    wait(qtbot, lambda: rf.text() == "▲ RF on")

    window.close()
    assert "does not switch off what you switched on by hand" in open_dialog(window).explanation.text()
    answer(qtbot, window)
    settle(qtbot, window)
    assert "Switch the handset's transmitter off" in open_dialog(window).explanation.text()
    assert faults_on(open_dialog(window)) == []
    open_dialog(window).reject()
    assert (window.isVisible(), window.alarm.isVisible(), rf.text()) == (True, True, "▲ RF may be on")
    assert Preferences.load().rf_left_on == ("device_control",)

    # Neither another bench nor the simulator's answers can confirm it.
    models.wizard.try_example("body")
    models.simulator.set_unattended(True)
    window.go_to("single")
    click(qtbot, window.page.primary, "Start")
    prompt(qtbot, window, "Prepare")
    assert (models.run.operator.question.needs_a_person, window.alarm.isVisible()) == (True, True)
    models.run.stop()
    settle(qtbot, window)
    click(qtbot, window.banners.confirm_off, "It is off")
    assert (window.alarm.isVisible(), rf.text(), Preferences.load().rf_left_on) == (False, "○ RF off", ())


def test_a_source_that_does_not_answer_is_not_taken_for_off_even_after_a_restart(qtbot, open_window):
    window = open_window()
    models, rig = window.models, window.models.bench.rig

    def refuse():
        raise InstrumentError("generator", "No reply.", "Check the cable.")

    def work(_):
        rig.rf.asked_on("generator", by_hand=False)
        refuse()

    rig.station.generator.switch_off = rig.station.generator.connect = refuse
    models.run.start_unrecorded(work)
    settle(qtbot, window)
    assert (window.strip.rf.text(), "MAY STILL BE ON" in window.alarm.message.text()) == ("▲ RF may be on", True)
    window.close()
    click(qtbot, open_dialog(window).buttons.itemAt(0).widget(), "Leave without confirming")
    wait(qtbot, lambda: not window.isVisible())
    again = open_window()
    assert (again.strip.rf.text(), "(Generator)" in again.alarm.message.text()) == ("▲ RF may be on", True)
