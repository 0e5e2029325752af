from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QAction

from app.procedure.control import RunState
from app.screens.launch import stop_with_the_desktop
from app.session.chain import first_break
from app.session.reader import SessionReader
from compliance.facts.records import RunEvent
from tests.support.clicking import scan_held_at, wait


class EndingDesktop(QObject):
    commitDataRequest = Signal(object)
    aboutToQuit = Signal()


def test_a_copy_is_saved_in_mid_scan_and_a_logoff_then_stops_it(qtbot, open_window, tmp_path, monkeypatch):
    window, target = open_window(), tmp_path / "copy.sar"
    monkeypatch.setattr("app.screens.frame.window.file_to_save", lambda *_: target)
    action = next(each for each in window.menuBar().findChildren(QAction) if each.text() == "Save a copy…")
    action.parent().aboutToShow.emit()
    assert not action.isEnabled()
    window.go_to("single")
    desktop = EndingDesktop()
    stop_with_the_desktop(desktop, window.models)
    with scan_held_at(qtbot, window, 12):
        action.parent().aboutToShow.emit()
        action.trigger()
        wait(qtbot, window.alert.isVisible)
        assert (f"Saved as {target}" in window.alert.message.text(), window.models.run.busy) == (True, True)
        with SessionReader.open(target) as reader:
            assert (first_break(target), len(reader.history.measurements)) == (None, 1)
        desktop.commitDataRequest.emit(None)
        assert window.models.run.state is RunState.STOPPING
    desktop.aboutToQuit.emit()
    assert window.models.session.journal.history.log[-1].record == RunEvent(event="stopped")
