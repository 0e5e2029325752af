from app.session.journal import Journal
from app.session.signing import sign
from app.system.preferences import Preferences
from compliance.facts.records import RoomRecorded
from instruments.clock import SystemClock
from tests.support.clicking import settle


def test_a_rejection_is_on_the_start_screen_until_the_next_decision(qtbot, open_window, one_band, tmp_path):
    (tmp_path / "damaged.sar").write_text("no session")
    Preferences().change(recent=(str(tmp_path / "damaged.sar"), str(tmp_path / "gone.sar"), str(one_band)))
    sign(one_band, "rejected", "Supervisor", "The <b>gap</b>\nis not shown")
    window = open_window()
    settle(qtbot, window)
    first, second = window.page.rejections
    assert first.message.text() == "✕ one_band was rejected by Supervisor: The <b>gap</b> is not shown"
    assert (first.isVisible(), second.isVisible(), window.page.take_up[0].isEnabled()) == (True, False, True)
    with Journal.reopen(one_band, SystemClock(), False) as journal:
        journal.append(journal.history.latest(RoomRecorded))
    window.go_to("start")
    settle(qtbot, window)
    assert first.message.text().endswith("(worked on since, and not yet reviewed again)")
    sign(one_band, "approved", "Supervisor", "")
    window.go_to("start")
    settle(qtbot, window)
    assert not first.isVisible()
