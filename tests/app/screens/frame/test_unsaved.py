from types import SimpleNamespace

from PySide6.QtCore import QTimer
from PySide6.QtGui import QAction

from app.screens.frame.desk import Desk
from app.screens.frame.unsaved_question import UnsavedQuestion
from app.screens.parts.page import Unsaved
from app.screens.views.new_test import NewTestDialog
from app.session.plans import read_plan
from compliance.basics.errors import InputError
from tests.support.clicking import click, open_dialog, wait


def choose(window, text):
    next(action for action in window.menuBar().findChildren(QAction) if action.text() == text).trigger()
    return open_dialog(window)


def test_a_typed_plan_outlasts_new_test_quit_logoff_and_a_crash(qtbot, open_window, tmp_path, monkeypatch):
    window, saved, answers = open_window(), tmp_path / "plan.toml", []
    window.models.wizard.new_test()
    assert window.unsaved("program") == []
    window.models.drafts.plan["device"]["name"] = "Typed model"
    for way_out in ("New test", "Quit"):
        question = choose(window, way_out)
        assert "Typed model" in question.listed.text()
        click(qtbot, question.cancel)
    window.go_to("start")
    click(qtbot, window.page.examples["body"])
    click(qtbot, open_dialog(window).cancel)
    QTimer.singleShot(0, lambda: open_dialog(window).reject())
    desktop = SimpleNamespace(allowsInteraction=lambda: True, cancel=lambda: answers.append("stay"))
    Desk.before_logoff(SimpleNamespace(window=window), desktop)
    assert (answers, window.isVisible()) == (["stay"], True)

    window.models.rescue.keep()
    window = open_window()
    click(qtbot, window.banners.restore)
    assert (window.key, window.banners.rescued.isVisible()) == ("setup", False)
    monkeypatch.setattr("app.screens.steps.setup.plan_saving.file_to_save", lambda *_: saved)
    click(qtbot, choose(window, "New test").save)
    assert read_plan(saved).device.name == "Typed model"
    chooser = open_dialog(window)
    assert isinstance(chooser, NewTestDialog)
    click(qtbot, chooser.confirm)
    window.models.drafts.plan["device"]["name"] = "Another"
    window.models.rescue.keep()
    click(qtbot, choose(window, "Quit").discard)
    wait(qtbot, lambda: not window.isVisible())
    assert not list(tmp_path.rglob("unsaved*"))


def test_work_that_cannot_be_saved_keeps_the_question_open_and_leads_back_to_it(qtbot):
    def refuse():
        raise InputError("The disk is full.")

    works, places = {}, []
    works["setup"] = Unsaved("The plan", lambda: works.pop("setup"), works.clear)
    works["liquid"] = Unsaved("A check", None, works.clear)
    works["bench"] = Unsaved("Points", refuse, works.clear, "alignment")
    question = UnsavedQuestion(None, lambda: list(works.items()), places.append)
    question.accepted.connect(lambda: places.append("lost"))
    click(qtbot, question.save)
    assert (list(works), question.complaint.text()) == (["liquid", "bench"], "Points: The disk is full.")
    click(qtbot, question.go_back)
    assert places == ["bench/alignment"]
