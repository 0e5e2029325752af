from tests.support.clicking import click, settle


def test_setup_says_on_its_first_tab_what_a_gantry_cannot_do(qtbot, open_window):
    window = open_window({"positioner": {"axes": 3}})
    window.go_to("setup")
    page = window.page
    settle(qtbot, window)
    assert (page.tabs.currentIndex(), page.hindered.isVisible(), window.models.session.journal) == (0, True, None)
    assert "B1" in page.hindered.message.text()
    click(qtbot, page.why)
    assert [str(cell) for cell in page.capability.table.rows[0][1:]] == ["! Partly", "! Partly", "✓ Yes"]
    assert "Three axes" in page.capability.detail.text()
    window.models.drafts.bench["positioner"]["axes"] = 5
    page.tabs.setCurrentIndex(0)
    settle(qtbot, window)
    assert (page.hindered.isVisible(), page.capability.answer) == (False, "yes")
