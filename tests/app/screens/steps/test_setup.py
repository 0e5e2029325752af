import re

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtWidgets import QApplication

from app.screens.parts.rows_editor import RowsEditor
from app.session.plans import read_plan
from compliance.schedule.steps import Resolve
from resources.text import use_language
from tests.support.clicking import click, open_dialog, press_next_until, settle, type_into, wait
from tests.support.plans import write_plan

BAD = {"number": "x", "numbers": "1, x, 3", "date": "2026-13-01"}


def keys(qtbot, window, *texts):
    """Wherever the keyboard is, with Tab between them."""
    for place, text in enumerate(texts):
        if place:
            qtbot.keyClick(window.focusWidget(), Qt.Key.Key_Tab)
            QApplication.processEvents()
        qtbot.keyClicks(window.focusWidget(), text)


def test_the_main_button_and_the_keyboard_take_a_blank_plan_to_a_test(qtbot, open_window, tmp_path, monkeypatch):
    monkeypatch.setattr("app.screens.steps.setup.plan_saving.file_to_save", lambda *_: tmp_path / "half.toml")
    window = open_window({"shell": {"flat_only": True}})
    models = window.models
    window.new_test()
    click(qtbot, open_dialog(window).confirm)
    window.activateWindow()
    wait(qtbot, window.isActiveWindow)
    page = window.page
    assert page.unsaved("program") == []
    for text in ("Tester", "Tag", "30", "30", "8", *" " * 4):
        click(qtbot, page.primary, "Enter what is missing")
        keys(qtbot, window, text)
    press_next_until(qtbot, window, lambda: page.tabs.currentWidget() is page.bands)
    click(qtbot, page.bands.bands.add_button)
    keys(qtbot, window, "LTE B5", "", "833")

    (work,) = page.unsaved("test")
    work.save()
    assert (work.what, page.unsaved("test")) == ("The plan of Tag", [])
    window.new_test()
    chooser = open_dialog(window)
    chooser.choose_file(tmp_path / "half.toml")
    click(qtbot, chooser.confirm)
    window.activateWindow()
    wait(qtbot, window.isActiveWindow)
    assert [(band["name"], band["low_mhz"]) for band in models.drafts.plan["bands"]] == [("LTE B5", 833)]

    press_next_until(qtbot, window, lambda: page.tabs.currentWidget() is page.bands)
    for text in ("838", "CW"):
        # As F5 does, which leaves the keyboard in the cell.
        page.primary.click()
        keys(qtbot, window, text)
    page.primary.click()
    type_into(qtbot, page.room.forms[0].editors["temperature_c"], "27")
    press_next_until(qtbot, window, lambda: isinstance(models.session.step, Resolve))
    assert (page.tabs.currentWidget(), page.unsaved("program")) == (page.room, [])
    click(qtbot, page.primary)
    keys(qtbot, window, "22")
    assert [work.what for work in page.unsaved("program")] == ["The reading of the room"]
    click(qtbot, page.primary, "Record the changes")
    settle(qtbot, window)
    found = models.session.assessment
    assert (found.room.temperature_c, found.plan.bands[0].modes[0].name, found.plan.device.width_mm) == (22, "CW", 30)
    assert [check.key for check in found.checks if check.blocks and check.stage == "setup"] in ([], ["ambient_noise"])
    window.go_to("bench")
    window.page.settings.forms[0].editors["positioner.travel_low_mm"].textEdited.emit("5")
    window.go_to("setup")
    assert page.note.text() == "✕ Positioner, Travel from (mm): it needs more entries, with commas between them."
    models.drafts.adopt_bench(models.bench.current)
    models.session.close()
    assert (page.unsaved("test"), models.drafts.plan["device"]["name"] == "Tag") == ([], False)


def test_every_field_is_named_by_its_label_and_led_to(qtbot, open_window, tmp_path, monkeypatch):
    use_language("ja")
    try:
        window = open_window({"shell": {"flat_only": True}, "equipment": [{"name": "Voltmeter"}]})
        monkeypatch.setattr(window.models.background, "submit", lambda *_: None)
        window.models.drafts.start_afresh(read_plan(write_plan(tmp_path)))
        tried = 0
        for key in ("setup", "bench"):
            window.go_to(key)
            for tab in window.page.tabs.drafting:
                window.page.tabs.setCurrentWidget(tab)
                for name, write, reached in entries_of(tab, window):
                    old = write(None)
                    note = window.page.note.text()
                    assert name in note
                    assert not re.search(r"[a-z]_[a-z]|\[\d]|should", note)
                    window.page.tabs.reveal(window.page.tabs.first_fault)
                    assert reached(), note
                    window.page.tabs.commit()
                    # Unannounced, since judging a valid plan takes ten times as long.
                    with QSignalBlocker(tab):
                        write(old)
                    tried += 1
        assert tried > 70
    finally:
        use_language("en")


def entries_of(tab, window):
    """Each field's label; a way to type into it, None being a bad value; and whether the keyboard is there."""
    for form in tab.forms:
        for field in (each for each in form._fields if each.kind in BAD and "mesh" not in each.key):

            def write(text, editor=form.editors[field.key], bad=BAD[field.kind]):
                old = editor.text()
                editor.setText(bad if text is None else text)
                editor.textEdited.emit(editor.text())
                return old

            yield field.label, write, lambda editor=form.editors[field.key]: window.focusWidget() is editor
    for rows in (each for each in tab.findChildren(RowsEditor) if each.model.rows):
        for place, field in ((place, each) for place, each in enumerate(rows.model.fields) if each.kind in BAD):

            def write(text, model=rows.model, place=place, bad=BAD[field.kind]):
                old = model.text_at(0, place)
                model.setData(model.index(0, place), bad if text is None else text)
                return old

            def reached(rows=rows, place=place):
                return window.focusWidget() is rows.table.indexWidget(rows.model.index(0, place))

            yield field.label, write, reached
