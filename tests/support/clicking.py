import threading
from contextlib import contextmanager

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog

from app.screens.parts.dialogs import Question
from app.screens.parts.revision_dialog import RevisionDialog
from compliance.facts.records import Reading

PATIENCE_MS = 60_000


def click(qtbot, button, text=None):
    """As soon as it can be, and says what is expected."""
    qtbot.waitUntil(
        lambda: button.isVisible() and button.isEnabled() and text in (None, button.text()), timeout=PATIENCE_MS
    )
    qtbot.mouseClick(button, Qt.MouseButton.LeftButton)


def wait(qtbot, condition):
    qtbot.waitUntil(lambda: bool(condition()), timeout=PATIENCE_MS)


def wait_for_prompt(qtbot, window):
    """Until it is on the screen, which is later than the procedure's thread asks."""
    wait(qtbot, lambda: window.page.primary.text() == "Done")


@contextmanager
def scan_held_at(qtbot, window, point):
    """Starts a single scan, and holds the procedure's thread at that point: no test need race it."""
    models, reached, released, points = window.models, threading.Event(), threading.Event(), []

    def hold(entry):
        if isinstance(entry.record, Reading):
            points.append(entry)
            if len(points) == point:
                reached.set()
                released.wait()

    models.simulator.set_unattended(False)
    click(qtbot, window.page.primary, "Start")
    wait_for_prompt(qtbot, window)
    models.session.journal.listeners.append(hold)
    models.simulator.set_unattended(True)
    try:
        click(qtbot, window.page.primary, "Done")
        wait(qtbot, reached.is_set)
        yield
    finally:
        released.set()


def hold_until_stopped(models, point, after_scans=0):
    """Holds the procedure's thread at that point of a handset's scan."""
    points = []

    def scans_begun():
        return sum(bool(each.job.condition) for each in models.session.journal.history.measurements.values())

    def hold(entry):
        if isinstance(entry.record, Reading) and scans_begun() > after_scans:
            points.append(entry)
            if len(points) == point:
                models.run.operator.stopping.wait()

    def listen():
        models.session.journal.listeners.append(hold)

    if models.session.journal is None:
        models.session.switched.connect(listen, Qt.ConnectionType.SingleShotConnection)
    else:
        listen()


def settle(qtbot, window):
    models = window.models
    qtbot.wait(1)
    wait(qtbot, lambda: not models.run.busy and not models.session.assessing and models.background.idle)


def press_next_until(qtbot, window, reached):
    """Nothing but the page's one next action. Returns the pages seen."""
    seen = []
    for _ in range(60):
        settle(qtbot, window)
        seen.append(window.key)
        if reached():
            return seen
        assert window.page.primary.isEnabled(), window.page.note.text()
        click(qtbot, window.page.primary)
    raise AssertionError(f"went round in circles: {seen}")


def type_into(qtbot, editor, text):
    editor.selectAll()
    qtbot.keyClick(editor, Qt.Key.Key_Backspace)
    editor.insert(text)
    editor.textEdited.emit(text)


def open_dialog(window):
    (dialog,) = [each for each in window.findChildren(QDialog) if each.isVisible()]
    return dialog


def answer(qtbot, window, **typed):
    """Fill in and confirm the dialog that is open."""

    (dialog,) = [each for each in window.findChildren(Question) if each.isVisible()]
    for key, text in typed.items():
        type_into(qtbot, dialog.form.editors[key], text)
    click(qtbot, dialog.confirm)
    return dialog


def revision_dialog(qtbot, window):
    """The one that is open, once it has worked out what follows."""
    settle(qtbot, window)
    (dialog,) = [each for each in window.findChildren(RevisionDialog) if each.isVisible()]
    return dialog


def confirm_revision(qtbot, window, reason="miscopied"):
    dialog = revision_dialog(qtbot, window)
    assert dialog.confirm.isEnabled(), dialog.complaint.text()
    type_into(qtbot, dialog.form.editors["reason"], reason)
    click(qtbot, dialog.confirm)
    settle(qtbot, window)
