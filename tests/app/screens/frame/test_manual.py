import re

from PySide6.QtCore import Qt, QUrl

from app.screens.frame.manual import TOPICS
from app.screens.frame.pages import page_builders
from app.system.manual import anchor_of, manual_folder, manual_pages
from tests.support.clicking import click, wait


def test_every_topic_link_and_picture_is_in_the_manual():
    texts = {page: page.read_text(encoding="utf-8") for page in manual_pages()}
    links = [(manual_folder() / "docs" / "tutorial.md", topic) for topic in TOPICS.values()]
    links += [(page, link) for page, text in texts.items() for link in re.findall(r"\]\((?!http)(\S+?)\)", text)]
    broken = []
    for page, link in links:
        name, _, anchor = link.partition("#")
        target = (page.parent / name).resolve() if name else page
        anchors = ["", *map(anchor_of, re.findall(r"^#+ (.+)", texts.get(target, ""), re.MULTILINE))]
        shipped = target in texts or (target.exists() and target.is_relative_to(manual_folder() / "docs"))
        if not shipped or anchor not in anchors:
            broken.append((page.name, link))
    assert (len(links) > 40, broken) == (True, [])


def test_f1_opens_the_topic_of_the_page_and_links_search_and_back_work(qtbot, open_window):
    window = open_window()
    assert set(page_builders(window.models, None)) <= set(TOPICS)
    window.go_to("library")
    wait(qtbot, window.isActiveWindow)
    qtbot.keyClick(window, Qt.Key.Key_F1)
    manual, view = window.manual, window.manual.view
    assert (manual.isVisible(), manual.page.name) == (True, "supervising.md")
    manual.follow(QUrl("operating.md#single-scan"))
    assert view.cursorForPosition(view.viewport().rect().topLeft()).position() > 0
    assert (view.textCursor().block().text(), view.viewport().rect().contains(view.cursorRect())) == (
        "Single scan",
        True,
    )
    click(qtbot, manual.back)
    assert manual.page.name == "supervising.md"
    manual.search.setText("比吸収率")
    manual.find_next()
    assert view.textCursor().selectedText() == "比吸収率"
    manual.show_topic("start")
    (name, *_) = [each.toImageFormat().name() for each in view.document().allFormats() if each.toImageFormat().width()]
    assert 600 < view.loadResource(2, QUrl(name)).width() < view.width()
