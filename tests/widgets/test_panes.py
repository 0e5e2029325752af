import pytest
from PySide6.QtWidgets import QApplication, QLabel

from widgets.basics import column, holder, label
from widgets.map_row import MapRow
from widgets.panes import Stack, Tabs
from widgets.scan_picture import AWAITED, BLANK


class CountedText(QLabel):
    asked = 0

    def heightForWidth(self, width):
        self.asked += 1
        return super().heightForWidth(width)


@pytest.mark.parametrize("kind", [Stack, Tabs])
def test_a_hidden_page_is_not_laid_out_when_the_window_changes(qtbot, kind):
    pages, hidden = kind(), CountedText("Words that wrap " * 9, wordWrap=True)
    for text in (label("On show " * 9, wrap=True), hidden):
        page = holder(column(text))
        pages.addTab(page, "") if kind is Tabs else pages.addWidget(page)
    window = holder(column(pages))
    qtbot.addWidget(window)
    window.show()
    QApplication.processEvents()
    hidden.asked = 0
    window.resize(333, 222)
    QApplication.processEvents()
    assert (window.width(), hidden.asked) == (333, 0)


def test_awaited_maps_come_one_by_one_and_never_replace_later_pictures(qtbot):
    row = MapRow()
    qtbot.addWidget(row)
    row.show_pictures(dict.fromkeys("ABC", AWAITED))
    assert len(row.maps) == 1
    qtbot.waitUntil(lambda: [each.title.text() for each in row.maps] == list("ABC"))
    row.show_pictures(dict.fromkeys("ABCDE", AWAITED))
    row.show_pictures({"F": BLANK})
    qtbot.wait(10)
    shown = [each for each in row.maps if each.isVisibleTo(row)]
    assert [(each.title.text(), each.picture) for each in shown] == [("F", BLANK)]
