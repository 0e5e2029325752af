"""No tab shows another session's data or a late answer, and each keeps up with a session that goes on."""

import shutil
import sqlite3
import threading
from contextlib import closing

from app.screens.review import what_if_tab
from app.session.journal import Journal
from app.session.signing import sign
from compliance.facts.records import RepeatRequested
from instruments.clock import VirtualClock
from tests.app.screens.review.test_review import review
from tests.support.clicking import click, open_dialog, settle, type_into, wait
from tests.support.sessions import ask, tamper


def cut_at(whole, name, last):
    """The session as it was when that record had been written."""
    path = whole.with_name(name)
    shutil.copy(whole, path)
    tamper(path, f"DELETE FROM records WHERE number > {last}", rechain=True)
    return path


def go_on(path, whole, last):
    with closing(sqlite3.connect(path)) as connection, connection:
        connection.execute("ATTACH ? AS whole", (str(whole),))
        later = "SELECT * FROM whole.records WHERE number > (SELECT max(number) FROM main.records) AND number <= ?"
        connection.execute(f"INSERT INTO records {later}", (last,))


def look_again(qtbot, window):
    """Without waiting for the second to pass."""
    window.page._follow()
    settle(qtbot, window)


def turn_to(qtbot, window, key):
    window.page.tabs.turn_to(key)
    settle(qtbot, window)
    return window.page.tab


def test_nothing_of_one_session_stays_or_arrives_under_anothers_title(qtbot, open_window, one_band, monkeypatch):
    empty = cut_at(one_band, "empty.sar", ask(one_band, "SELECT min(number) - 1 FROM records WHERE kind = 'started'"))
    window, released, rework = open_window(), threading.Event(), what_if_tab.rework
    monkeypatch.setattr(what_if_tab, "rework", lambda *given: (rework(*given), released.wait())[0])
    measurements = review(qtbot, window, one_band, "measurements")
    compare, what_if = (turn_to(qtbot, window, key) for key in ("compare", "what_if"))
    assert all([measurements.readings.rows, measurements.checks.rows, compare.difference.picture.image])
    type_into(qtbot, what_if.shifts.editors["conductivity"], "3")
    click(qtbot, what_if.run)
    window.open_path(empty)
    try:
        wait(qtbot, lambda: window.page.title.text() == "empty")
        window.page.tabs.turn_to("what_if")
    finally:
        released.set()
    settle(qtbot, window)
    assert [str(cell) for cell in what_if.table.rows[0][1:3]] == ["! Incomplete", "–"]
    for key in ("measurements", "compare"):
        turn_to(qtbot, window, key)
    assert (measurements.readings.rows, measurements.checks.rows, measurements.detail.text()) == ([], [], "")
    assert (measurements.player.view.picture.sar_10g, compare.difference.picture.image) == (None, None)


def test_every_tab_follows_a_measurement_to_its_end(qtbot, open_window, one_band):
    started = ask(one_band, "SELECT max(number) FROM records WHERE kind = 'started'")
    growing, window = cut_at(one_band, "growing.sar", started + 40), open_window()
    what_if = review(qtbot, window, growing, "what_if")
    compare, measurements = (turn_to(qtbot, window, key) for key in ("compare", "measurements"))
    listed, offered, read = len(what_if.table.rows), compare.first.measurement.count(), len(measurements.readings.rows)
    assert (str(measurements.list.rows[-1][-1]), measurements.checks.rows) == ("○ unfinished", [])
    go_on(growing, one_band, started + 50)
    look_again(qtbot, window)
    assert len(measurements.readings.rows) > read

    go_on(growing, one_band, 10**9)
    look_again(qtbot, window)
    (outcome,) = window.page.assessment.singles
    assert [row[0] for row in measurements.list.rows] == ["N1", "S1", "1"]
    assert f"Measured {outcome.result.sar_10g:.3f}" in measurements.detail.text()
    assert (bool(measurements.checks.rows), measurements.player.view.picture.finished) == (True, True)
    assert turn_to(qtbot, window, "compare").first.measurement.count() == offered + 1
    assert len(turn_to(qtbot, window, "what_if").table.rows) == listed + 1


def test_a_rejection_outlasts_the_work_that_answers_it(qtbot, open_window, one_band):
    sign(one_band, "rejected", "Supervisor", "the holder looks loose")
    window = open_window()
    what_if, page = review(qtbot, window, one_band, "what_if"), window.page
    type_into(qtbot, what_if.shifts.editors["conductivity"], "1")
    click(qtbot, what_if.run)
    settle(qtbot, window)
    assert [str(cell) for cell in what_if.table.rows[0][1:3]] == ["✓ Complies"] * 2
    with Journal.reopen(one_band, VirtualClock()) as journal:
        journal.append(RepeatRequested(measurement=page.assessment.singles[0].number, reason="asked for", by="T"))
    look_again(qtbot, window)
    assert [str(cell) for cell in what_if.table.rows[0][1:3]] == ["! Incomplete"] * 2
    assert all(words in page.note.text() for words in ("Supervisor", "the holder looks loose", "worked on since"))
    library = review(qtbot, window, one_band.parent)
    assert (str(library.table.rows[0][5]), "holder looks loose" in library.note.text()) == (
        "✕ Rejected: Supervisor (worked on since)",
        True,
    )
    sign(one_band, "approved", "Supervisor", "")
    library.looking.timeout.emit()
    settle(qtbot, window)
    assert str(library.table.rows[0][5]) == "✓ Approved: Supervisor"


def test_signing_the_open_test_asks_about_what_was_typed_in_it(qtbot, open_window, one_band):
    window = open_window()
    window.models.wizard.continue_test(one_band)
    settle(qtbot, window)
    window.go_to("liquid")
    window.page.take_rows([(835.0, 41.5, 0.9)], "typed")
    click(qtbot, review(qtbot, window, one_band).reject)
    question = open_dialog(window)
    assert question.listed.text().startswith("•  Check of")
    click(qtbot, question.discard)
    assert open_dialog(window).confirm.text() == "Reject"
