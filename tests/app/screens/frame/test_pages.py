from app.screens.frame.pages import Pages
from app.screens.parts.draft_book import DraftBook


def test_a_page_that_is_wanted_while_it_is_being_built_is_finished_once(open_window):
    window = open_window()
    while not ((book := window.findChild(DraftBook)) and book.count() == 2):
        assert window.build_ahead()
    # What is half built is not asked.
    assert window.unsaved("program") == []
    page = window.findChild(Pages).page("setup")
    for _ in range(3):
        window.build_ahead()
    titles = [book.tabText(place) for place in range(book.count())]
    assert window.findChildren(DraftBook) == [page.tabs]
    assert (titles[:3], titles[-1], len(titles)) == (["Device", "Exposures", "Bands"], "Ambient noise", 10)
