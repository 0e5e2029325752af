"""Containers that take the room which they are given.

One wrapped label makes Qt ask all the views round it, hidden pages and tabs too, how high they would be at each width
that it tries. That sets every wrapped text of the window anew whenever one changes. The question ends at these.
"""

from PySide6.QtWidgets import QFrame, QSizePolicy, QStackedWidget, QTabWidget, QWidget

from widgets.basics import column


class _TakesItsRoom:
    def hasHeightForWidth(self) -> bool:
        return False


class Pane(_TakesItsRoom, QFrame):
    pass


class Place(Pane):
    """Keeps the room of a plot that is built in a later turn, whose neighbours then need not be drawn again."""

    def __init__(self) -> None:
        super().__init__()
        policy = QSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)
        policy.setHorizontalStretch(1)
        policy.setVerticalStretch(1)
        self.setSizePolicy(policy)
        self._column = column()
        self.setLayout(self._column)

    def fill(self, view: QWidget) -> None:
        self._column.addWidget(view)


class Stack(_TakesItsRoom, QStackedWidget):
    pass


class Tabs(_TakesItsRoom, QTabWidget):
    pass
