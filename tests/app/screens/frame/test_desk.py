import gc

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QAbstractButton, QApplication, QLabel, QMenu

from app.procedure.control import RunState
from app.screens.frame.desk import Desk
from app.screens.launch import open_models
from app.screens.parts.dialogs import Question
from app.system.folders import error_log_file
from app.system.preferences import Preferences
from compliance.facts import records
from instruments.clock import FLAT_OUT
from resources.text import use_language
from tests.support.clicking import answer, click, hold_until_stopped, scan_held_at, settle, wait
from widgets.fonts import japanese_family
from widgets.theme import DARK, current_theme


@pytest.fixture
def open_desk(qtbot, qapp):
    desks = []

    def open_one():
        desks.append(Desk(qapp, open_models(None)))
        return desks[-1]

    yield open_one
    for desk in desks:
        desk.window.models.shut_down()
        desk.window.deleteLater()
        desk.deleteLater()
    qtbot.wait(10)
    desks.clear()
    gc.collect()
    use_language("en")


def choose(qtbot, desk, text):
    old = desk.window
    next(action for action in old.menuBar().findChildren(QAction) if action.text() == text).trigger()
    wait(qtbot, lambda: desk.window is not old)
    settle(qtbot, desk.window)


def texts_on(window):
    return " ".join(
        each.text() for kind in (QLabel, QAbstractButton) for each in window.findChildren(kind) if each.isVisible()
    )


def start_scanning(qtbot, window):
    window.models.simulator.set_speed(FLAT_OUT)
    hold_until_stopped(window.models, point=20)
    click(qtbot, window.page.primary, "Start")
    wait(qtbot, lambda: window.models.feed.frame and window.models.feed.frame.points > 3)


def test_language_and_colours_are_switched_in_place_and_remembered(qtbot, open_desk, finished, monkeypatch):
    if japanese_family() is None:
        pytest.skip("no Japanese font")
    monkeypatch.delenv("SARBENCH_LANGUAGE")
    monkeypatch.setenv("LANGUAGE", "en")
    desk = open_desk()
    desk.window.models.wizard.continue_test(finished)
    settle(qtbot, desk.window)
    choose(qtbot, desk, "Dark")
    choose(qtbot, desk, "日本語")
    assert (desk.window.key, current_theme()) == ("result", DARK)
    assert "適合" in texts_on(desk.window)
    assert "Complies" not in texts_on(desk.window)
    assert "新規" in texts_on(open_desk().window)


def test_without_a_japanese_font_it_says_so_in_english(open_desk, monkeypatch):
    monkeypatch.setenv("SARBENCH_LANGUAGE", "ja")
    monkeypatch.setattr("app.screens.frame.desk.japanese_family", lambda: None)
    shown = texts_on(open_desk().window)
    assert "no Japanese font" in shown
    assert "New test" in shown


def test_leaving_a_running_scan_needs_a_confirmation(qtbot, open_desk):
    window = open_desk().window
    models = window.models
    start_scanning(qtbot, window)
    window.close()
    window.findChild(Question).reject()
    assert (window.isVisible(), models.run.busy) == (True, True)
    journal = models.session.journal
    window.close()
    answer(qtbot, window)
    wait(qtbot, lambda: not window.isVisible())
    assert journal.history.latest(records.RunEvent).event == "stopped"
    assert Preferences.load().geometry


@pytest.mark.parametrize("opened", ["menu", "list", "dialog"])
def test_the_first_escape_stops_the_bench_whatever_is_open(qtbot, open_window, opened):
    window = open_window()
    with scan_held_at(qtbot, window, point=5):
        openers = {
            "menu": lambda: window.menuBar().findChild(QMenu).popup(window.pos()),
            "list": window.strip.speed.showPopup,
            "dialog": window.close,
        }
        openers[opened]()
        window.escape.watch_whatever_is_open()
        qtbot.keyClick(QApplication.activePopupWidget() or QApplication.activeModalWidget(), Qt.Key.Key_Escape)
        assert window.models.run.state is RunState.STOPPING


def test_an_unexpected_error_stops_the_bench_and_names_its_log(qtbot, open_desk):
    window = open_desk().window
    start_scanning(qtbot, window)
    window.models.run.abort(ZeroDivisionError("in a view"))
    settle(qtbot, window)
    assert window.models.session.history.latest(records.RunEvent).event == "stopped"
    assert str(error_log_file()) in texts_on(window)
    assert "ZeroDivisionError: in a view" in error_log_file().read_text(encoding="utf-8")


@pytest.mark.parametrize("key", ["start", "setup", "single", "bench", "library"])
def test_tab_goes_round_the_page_without_turning_it(qtbot, open_window, key):
    window = open_window()
    window.go_to(key)
    wait(qtbot, window.isActiveWindow)
    window.home.setFocus()
    seen = []
    while len(seen) < 80 and window.home not in seen:
        qtbot.keyClick(window.focusWidget(), Qt.Key.Key_Tab)
        seen.append(window.focusWidget())
    assert (window.key, seen[-1]) == (key, window.home)
    assert window.page.primary in seen or not window.page.primary.isEnabled()
