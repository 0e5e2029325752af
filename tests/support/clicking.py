from PySide6.QtCore import Qt

PATIENCE_MS = 120_000


def click(qtbot, button, text=None):
    """As soon as it can be, and says what is expected."""
    qtbot.waitUntil(
        lambda: button.isVisible() and button.isEnabled() and text in (None, button.text()), timeout=PATIENCE_MS
    )
    qtbot.mouseClick(button, Qt.MouseButton.LeftButton)


def wait(qtbot, condition):
    qtbot.waitUntil(lambda: bool(condition()), timeout=PATIENCE_MS)


def settle(qtbot, window):
    workbench = window.workbench
    qtbot.wait(1)
    wait(qtbot, lambda: not workbench.busy and workbench.background.idle)
