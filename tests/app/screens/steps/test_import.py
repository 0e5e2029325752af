from PySide6.QtCore import Qt

from app.screens.steps.setup.import_dialog import ImportDialog
from tests.support.clicking import click, wait


def test_nothing_enters_the_plan_until_a_table_is_chosen_and_confirmed(qtbot, open_window, tmp_path):
    (tmp_path / "t.csv").write_text("Band,Mode\nB99,LTE\nSub\nBand,Exposure,Gap\nn78,body,5\nB8,all,\n")
    window = open_window()
    window.go_to("setup")
    tab = window.page.bands
    before = list(tab.draft["bands"])
    tab.importing.click()
    dialog = tab.findChild(ImportDialog)
    dialog.load(tmp_path / "t.csv")
    wait(qtbot, lambda: not dialog.busy)
    assert ("several tables" in dialog.message.text(), dialog.confirm.isEnabled()) == (True, False)
    qtbot.keyClick(dialog.tables, Qt.Key.Key_Down)
    wait(qtbot, lambda: not dialog.busy)
    assert ("Row 2, column “Band”" in dialog.message.text(), dialog.confirm.isEnabled()) == (True, False)
    qtbot.keyClick(dialog.tables, Qt.Key.Key_Down)
    wait(qtbot, lambda: not dialog.busy)
    assert "Exposures added\nBody (5 mm)" in dialog.account.toPlainText()
    assert tab.draft["bands"] == before
    click(qtbot, dialog.confirm)
    assert [band["name"] for band in tab.bands.model.rows] == ["n78", "B8"]
    assert [(each["name"], each["gap_mm"]) for each in tab.draft["exposures"]] == [("head", 0), ("body", 5)]
