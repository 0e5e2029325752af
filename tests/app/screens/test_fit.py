from functools import partial

import pytest

from app.screens.frame.pages import page_builders
from resources.text import use_language
from tests.support.clicking import settle
from tests.support.fitting import each_tab, faults_on
from widgets.basics import column, holder, label
from widgets.fonts import font_for, japanese_family


@pytest.fixture(params=["en", "ja"])
def in_language(request, qapp):
    if request.param == "ja" and japanese_family() is None:
        pytest.skip("no Japanese font")
    font = qapp.font()
    use_language(request.param)
    qapp.setFont(font_for(request.param))
    yield
    use_language("en")
    qapp.setFont(font)


def test_no_page_cuts_a_text_off_or_shows_a_raw_key(qtbot, in_language, open_window, one_band):
    window, faults = open_window(), set()
    rest = partial(settle, qtbot, window)
    session = one_band.rename(one_band.with_name("small.sar"))
    # Laying out is enough, and painting takes most of the time.
    window.setUpdatesEnabled(False)
    window.models.wizard.continue_test(session)
    rest()
    for key in [key for key in page_builders(window.models, None) if key != "file"]:
        window.open_path(session) if key == "review" else window.go_to(key)
        rest()
        assert window.key == key
        for tab in each_tab(window.page, rest):
            faults |= {f"{key}{tab}: {fault}" for fault in faults_on(window.page)}
    faults.update(faults_on(window))
    assert (sorted(faults), window.width(), window.height()) == ([], 1366, 740)


def test_the_search_for_such_faults_finds_them(qtbot):
    texts = (
        "A line that is far too long for its box",
        "A sentence that wraps, but needs many lines " * 9,
        "a_key",
        "Fits",
    )
    box = holder(column(*(label(text, wrap="wraps" in text) for text in texts)))
    for each in box.findChildren(type(label())):
        each.setFixedSize(90, 30)
    qtbot.addWidget(box)
    box.show()
    assert faults_on(box) == [f"cut off: {texts[0]}", f"cut off: {texts[1]}", "raw key: a_key"]
