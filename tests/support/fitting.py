"""Finds text that is cut off, and names from the code that were never meant to be read."""

import re

from PySide6.QtWidgets import QAbstractButton, QAbstractScrollArea, QApplication, QLabel, QTabBar, QTabWidget

from widgets.basics import ElidedLabel

_RAW = re.compile(r"(?<![\w/\\.(（“「-])[a-z]+(_[a-z0-9]+)+(?![\w/\\.)）”」-])|\{\w*(:[^}]*)?\}|\bNone$|\bnan\b")
_SLACK_PX = 2


def faults_on(window):
    QApplication.processEvents()
    faults = []
    for widget in (each for kind in (QLabel, QAbstractButton, QTabBar) for each in window.findChildren(kind)):
        if isinstance(widget, QTabBar) and widget.isVisible() and widget.sizeHint().width() > widget.width():
            faults.append(f"tabs cut off: {widget.tabText(widget.count() - 1)}")
        if isinstance(widget, QLabel | QAbstractButton) and widget.isVisible() and (text := widget.text()):
            if _is_cut(widget):
                faults.append(f"cut off: {text}")
            if _RAW.search(text):
                faults.append(f"raw key: {text}")
    return faults


def each_tab(widget, settle):
    """Shows each in turn, and those within it, and yields its name."""
    nearest = [tabs for tabs in widget.findChildren(QTabWidget) if tabs.isVisible()][:1]
    if not nearest:
        yield ""
    for tabs in nearest:
        for place in filter(tabs.isTabVisible, range(tabs.count())):
            tabs.setCurrentIndex(place)
            settle()
            yield from (f"/{tabs.tabText(place)}{inner}" for inner in each_tab(tabs.currentWidget(), settle))


def _is_cut(widget):
    if widget.hasHeightForWidth():
        too_small = widget.heightForWidth(widget.width()) > widget.height() + _SLACK_PX
    else:
        wanted = widget.sizeHint()
        too_narrow = wanted.width() > widget.width() + _SLACK_PX and not isinstance(widget, ElidedLabel)
        too_small = too_narrow or wanted.height() > widget.height() + _SLACK_PX
    return too_small or _sticks_out(widget)


def _sticks_out(widget):
    """Of any parent. What is scrolled out of sight below can still be reached."""
    parent = widget.parentWidget()
    while parent is not None and not isinstance(parent.parentWidget(), QAbstractScrollArea):
        corner = widget.mapTo(parent, widget.rect().bottomRight())
        if corner.x() > parent.width() + _SLACK_PX or corner.y() > parent.height() + _SLACK_PX:
            return True
        parent = None if parent.isWindow() else parent.parentWidget()
    return False
