"""Containers that take the room which they are given.

One wrapped label makes Qt ask all the views round it, hidden pages and tabs too, how high they would be at each width
that it tries. That sets every wrapped text of the window anew whenever one changes. The question ends at these.
"""

from PySide6.QtWidgets import QFrame, QStackedWidget, QTabWidget


class _TakesItsRoom:
    def hasHeightForWidth(self) -> bool:
        return False


class Pane(_TakesItsRoom, QFrame):
    pass


class Stack(_TakesItsRoom, QStackedWidget):
    pass


class Tabs(_TakesItsRoom, QTabWidget):
    pass
