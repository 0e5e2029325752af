from compliance.facts.records import LiquidChecked
from tests.support.clicking import settle


def test_a_failed_liquid_check_is_called_so(qtbot, open_window, one_band):
    window = open_window()
    session, liquid = window.models.session, window.strip.liquid
    window.models.wizard.entered.disconnect()
    window.models.wizard.continue_test(one_band)
    settle(qtbot, window)
    assert "checked" in liquid.text()
    session.enter().repeat(session.assessment.singles, "So that the liquid is needed again")
    check = session.history.latest(LiquidChecked)
    session.journal.append(check.model_copy(update={"rows": tuple((*row[:2], 1.2) for row in check.rows)}))
    settle(qtbot, window)
    assert (liquid.text().endswith("✕ check failed"), "Liquid" in liquid.toolTip()) == (True, True)
