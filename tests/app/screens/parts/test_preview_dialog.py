from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from app.screens.parts.previews import preview_liquid_table
from compliance.basics.errors import InputError
from tests.support.clicking import wait


def test_nothing_is_taken_until_a_sound_table_is_chosen_and_confirmed(qtbot, tmp_path):
    header, taken = "f (MHz),eps,sigma\n", []
    (tmp_path / "kit.csv").write_text(f"Tank A\n{header}900,x,1\nTank <B>\n{header}900,42,0.95\n")

    def take(found):
        taken.append((found.value, found.account.source))
        if len(taken) == 1:
            raise InputError("Not now.")

    qtbot.addWidget(parent := QWidget())
    dialog = preview_liquid_table(parent, tmp_path / "kit.csv", take)
    for message in ("several tables", "“Tank A”: Row 3, column “eps”"):
        wait(qtbot, lambda: not dialog.busy)
        assert (message in dialog.message.text(), dialog.confirm.isEnabled()) == (True, False)
        qtbot.keyClick(dialog.tables, Qt.Key.Key_Down)
    wait(qtbot, lambda: not dialog.busy)
    assert "“Tank <B>”, header in row 5" in dialog.account.toPlainText()
    assert (dialog.values.rows, taken) == ([["900", "42", "0.95"]], [])
    qtbot.keyClick(dialog.tables, Qt.Key.Key_Return)
    assert ("Not now." in dialog.message.text(), dialog.isVisible()) == (True, True)
    with qtbot.waitSignal(dialog.accepted):
        qtbot.keyClick(dialog.values, Qt.Key.Key_Return)
    assert taken[1] == (((900, 42, 0.95),), "kit.csv (Tank <B>)")
