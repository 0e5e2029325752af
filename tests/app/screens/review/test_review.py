import shutil

import numpy as np
import pytest
from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDropEvent
from PySide6.QtWidgets import QLabel

from app.session.journal import Journal
from compliance.facts.records import RepeatRequested, VerdictIssued
from instruments.clock import VirtualClock
from tests.support.clicking import answer, click, settle, type_into, wait
from tests.support.fields import f2, grid, write_scan
from tests.support.sessions import DEVICE, REASON, tamper


def review(qtbot, window, path, tab=None):
    window.open_path(path)
    settle(qtbot, window)
    if tab is None:
        return window.page
    window.page.tabs.turn_to(tab)
    settle(qtbot, window)
    return window.page.tab


def same_picture(first, second):
    images = ((getattr(first, name).image, getattr(second, name).image) for name in ("area", "layer", "cut"))
    return first.sar_10g == second.sar_10g and all(
        np.array_equal(a.values, b.values, equal_nan=True) for a, b in images
    )


def test_the_library_sorts_searches_filters_and_marks_damage(qtbot, open_window, finished, sarbench):
    sarbench("scan", "--frequency-mhz", 900, "--session", finished.with_name("alone.sar"))
    finished.with_name("broken.sar").write_bytes(finished.read_bytes()[:9000])
    window = open_window()
    page = review(qtbot, window, finished.parent)

    def listed():
        return [each.path.stem for each in page.shown]

    page.table.horizontalHeader().setSortIndicator(3, Qt.SortOrder.AscendingOrder)
    assert listed() == ["broken", "test", "alone"]
    page.table.select(0)
    assert (str(page.table.rows[0][4]), page.primary.isEnabled()) == ("✕ Damaged", False)
    page.verdict.setCurrentIndex(page.verdict.findData("incomplete"))
    page.verdict.activated.emit(0)
    assert listed() == ["alone"]
    page.verdict.setCurrentIndex(0)
    page.search.setText("ＰＨＯＮＥ 端末")
    assert (listed(), page.table.rows[0][0]) == (["test"], DEVICE)
    page.tabs.setCurrentIndex(1)
    settle(qtbot, window)
    assert len(page.plots[2].series) == 2
    click(qtbot, page.primary, "Open")
    settle(qtbot, window)
    assert (window.key, window.models.preferences.recent[0]) == ("review", str(finished))


def test_a_replay_ends_on_exactly_the_live_result(qtbot, open_window):
    window = open_window()
    click(qtbot, window.page.primary, "Start")
    settle(qtbot, window)
    wait(qtbot, lambda: window.models.feed.frame.measurement.finished)
    live = window.page.live.view.picture
    player = review(qtbot, window, window.models.session.journal.path, "measurements").player
    assert same_picture(player.view.picture, live)
    player.slider.setValue(player.slider.maximum() // 5)
    settle(qtbot, window)
    points = int(player.caption.text().split()[2])
    assert (player.view.picture.sar_10g, np.isnan(player.view.picture.area.image.values).any()) == (None, True)
    for button, expected in ((player.forward, points + 1), (player.back, points), (player.back, points - 1)):
        click(qtbot, button)
        settle(qtbot, window)
        assert int(player.caption.text().split()[2]) == expected
    player.speed.setCurrentIndex(player.speed.findData(500))
    click(qtbot, player.play, "Play")
    wait(qtbot, lambda: not player.playing)
    settle(qtbot, window)
    assert same_picture(player.view.picture, live)


def test_the_whole_test_plays_and_every_tab_leaves_the_file_alone(qtbot, open_window, finished):
    before, window = finished.read_bytes(), open_window()
    tab = review(qtbot, window, finished, "measurements")
    assert len(tab.readings.rows) > 150
    assert "✓ Pass" in {str(row[0]) for row in tab.checks.rows}
    click(qtbot, tab.whole)
    wait(qtbot, lambda: tab.player.playing and tab.player.view.title.text() == "Ambient noise")
    assert (tab.list.current_row, tab.detail.text().startswith("Ambient noise")) == (0, True)
    tab.player.slider.setValue(tab.player.slider.maximum())
    settle(qtbot, window)
    assert tab.player.view.picture.sar_10g == window.page.assessment.evidence.all[-1].result.sar_10g
    for place in range(window.page.tabs.count()):
        window.page.tabs.setCurrentIndex(place)
        settle(qtbot, window)
    log = review(qtbot, window, finished, "log")
    assert REASON in str(log.table.rows[0][3])
    # The hours' key holds only our own words.
    worded = [label for label in window.findChildren(QLabel) if label.text() and label is not log.hours.legend]
    assert all(label.textFormat() == Qt.TextFormat.PlainText for label in worded)
    assert (finished.read_bytes(), window.alert.isVisible()) == (before, False)


def test_measurements_of_two_sessions_are_compared(qtbot, open_window, at_the_head, tmp_path):
    window = open_window()
    tab = review(qtbot, window, at_the_head, "compare")
    tab.second.open_session(shutil.copy(at_the_head, tmp_path / "other.sar"))
    settle(qtbot, window)
    assert tab.difference.picture.image.highest < 1e-9
    tab.second.measurement.setCurrentIndex(tab.second.measurement.findText("· Right cheek", Qt.MatchFlag.MatchEndsWith))
    tab.second.chosen.emit()
    settle(qtbot, window)
    # The simulated handset gives a fifth less on the right, in the mirrored place.
    assert tab.difference.value_at(4, -48) == pytest.approx(-0.2 * tab.maps.maps[0].value_at(4, -48), rel=0.05)
    assert "mirrored" in tab.figures.text()


def test_what_if_stands_beside_the_recorded_result(qtbot, open_window, finished):
    window = open_window()
    tab = review(qtbot, window, finished, "what_if")
    type_into(qtbot, tab.shifts.editors["conductivity"], "15")
    click(qtbot, tab.run)
    settle(qtbot, window)
    assert [str(cell) for cell in tab.table.rows[0][1:3]] == ["✓ Complies", "✕ Invalid"]
    assert tab.table.rows[1][3] == "+15.0 %"


def test_a_session_that_is_being_written_is_followed(qtbot, open_window, finished):
    window = open_window()
    with Journal.reopen(finished, VirtualClock()) as journal:
        page = review(qtbot, window, finished)
        journal.append(RepeatRequested(measurement=page.assessment.singles[0].number, reason="doubt", by="T"))
        wait(qtbot, lambda: page.tab.verdict.message.text().startswith("! Incomplete"))


def test_verifying_approving_and_exporting(qtbot, open_window, finished, tmp_path):
    window = open_window()
    page = review(qtbot, window, finished)
    click(qtbot, page.verify)
    settle(qtbot, window)
    assert page.integrity.message.text().startswith("✓ Intact")
    click(qtbot, page.primary, "Approve…")
    assert "name" in answer(qtbot, window).complaint.text()
    answer(qtbot, window, name="Supervisor")
    wait(qtbot, lambda: page.note.text().startswith("✓ Approved: Supervisor"))
    assert not page.resume.isVisible()
    page.outputs.write("export", tmp_path / "out.xlsx")
    settle(qtbot, window)
    assert (tmp_path / "out.xlsx").is_file()


def test_a_changed_session_says_so_when_it_is_opened(qtbot, open_window, finished):
    tamper(finished, "UPDATE records SET time_s = time_s + 1 WHERE number = 400")
    page = review(qtbot, open_window(), finished)
    assert ("Record 400" in page.integrity.message.text(), page.primary.isEnabled()) == (True, False)


def test_a_dropped_scan_file_opens_in_the_same_viewer(qtbot, open_window, tmp_path):
    points, window, dropped = grid(8, 5, 4 + 5.0 * np.arange(7)), open_window(), QMimeData()
    dropped.setUrls([QUrl.fromLocalFile(str(write_scan(tmp_path / "s.csv", points, f2(*points.T))))])
    window.dropEvent(
        QDropEvent(
            QPointF(), Qt.DropAction.CopyAction, dropped, Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier
        )
    )
    settle(qtbot, window)
    player = window.page.player
    assert player.view.picture.sar_10g == pytest.approx(1.3752, rel=0.005)
    player.seek(70)
    settle(qtbot, window)
    assert np.isnan(player.view.picture.layer.image.values).mean() == pytest.approx(0.62, abs=0.03)
    window.open_path(tmp_path / "absent.sar")
    settle(qtbot, window)
    assert "no such file" in window.alert.message.text()


def test_an_issued_result_is_shown_as_issued_with_todays_beside_it(qtbot, open_window, one_band):
    with Journal.reopen(one_band, VirtualClock()) as journal:
        journal.append(VerdictIssued(verdict="exceeds", reported_sar_10g=2.1, simulated=True, software_version="0.0.1"))
    page = review(qtbot, open_window(), one_band)
    click(qtbot, page.verify)
    settle(qtbot, page.window())
    assert page.tab.verdict.message.text().startswith("✕ Exceeds")
    assert (page.issued.isVisible(), "ANOTHER VERDICT" in page.issued.message.text()) == (True, True)
    assert not page.integrity.message.text().startswith("✓")
