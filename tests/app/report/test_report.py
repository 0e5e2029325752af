import re
import shutil
import subprocess

import pytest
from pypdf import PdfReader

from app.screens.models.background import Background
from app.screens.parts.own_command import OwnCommand
from app.screens.parts.report_dialog import ReportDialog
from tests.support.commands import AS_PROCESS
from tests.support.plans import write_plan
from tests.support.sessions import DEVICE, OPERATOR, REASON
from widgets.fonts import japanese_family

pytestmark = pytest.mark.skipif(not shutil.which("pdftotext"), reason="poppler's pdftotext is not installed")


def pages_of(report):
    text = subprocess.run(["pdftotext", "-raw", report, "-"], capture_output=True, text=True).stdout
    return [re.sub(r"\s+", " ", page) for page in text.split("\f")[:-1]]


def test_the_english_report_needs_no_display(sarbench, finished, camera_file, tmp_path, monkeypatch):
    sarbench("photo", finished, camera_file(), "--caption", "<u>Back</u>")
    digest = sarbench("approve", finished, "--name", "<i>S</i>", "--json").json["digest"]
    for name in ("DISPLAY", "QT_QPA_PLATFORM"):
        monkeypatch.delenv(name, raising=False)
    done = subprocess.run([*AS_PROCESS, "report", finished, "-o", tmp_path / "r.pdf"], capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")
    shown, pages = sarbench("show", finished, "--json").json, pages_of(tmp_path / "r.pdf")
    whole, reported = " ".join(pages), f"{shown['reported_sar_10g']:.3f}"
    for text in ("Complies (simulated)", reported, DEVICE.split(" &")[0], OPERATOR, "Approved: <i>S</i>", digest):
        assert text in pages[0]
    for number, page in enumerate(pages, 1):
        assert "SIMULATED BENCH" in page
        assert f"Page {number} of {len(pages)}" in page
    assert re.search("1.1 By exposure and band.*1.2 Simultaneous transmission", pages[2])
    assert all(f"{each['sar_10g']:.3f}" in whole for each in shown["measurements"])
    assert all(check["clause"].capitalize() in whole for check in shown["checks"])
    assert REASON in whole
    plotted = len(shown["measurements"]) + len(shown["superseded"])
    assert re.findall(r"No\. (\d+) – ", whole) == [str(number) for number in range(1, plotted + 1)]
    with_checks = [page for page in pages if " Pass Notice" in page or " Pass Practice" in page]
    assert all("Clause Check Value Limit" in page for page in with_checks)
    document = PdfReader(tmp_path / "r.pdf")
    assert "Photograph 1. Device: <u>Back</u>" in pages[-1]
    (photograph,) = document.pages[-1]["/Resources"]["/XObject"].values()
    assert (photograph["/Width"], photograph["/Height"]) == (200, 300)
    chapters = [each for each in document.outline if not isinstance(each, list)][1:]
    assert len(chapters) == 16
    links = {link["/Dest"][0].idnum for link in document.pages[1]["/Annots"]}
    for chapter in chapters:
        index = document.get_destination_page_number(chapter)
        assert (chapter.title in pages[index], f"{chapter.title} {index + 1} " in pages[1]) == (True, True)
        assert document.pages[index].indirect_reference.idnum in links


def test_the_window_writes_a_japanese_report_that_can_be_searched_in_the_notices_terms(qtbot, at_the_head, tmp_path):
    if japanese_family() is None:
        pytest.skip("no Japanese font is installed")
    dialog = ReportDialog(None, background := Background(), at_the_head)
    qtbot.waitUntil(lambda: "Report number; Applicant" in dialog.lacking.text())
    dialog.choices.update(language="ja", plots="highest")
    with qtbot.waitSignal(dialog.written, timeout=120_000):
        dialog.write(tmp_path / "r.pdf")
    background.close()
    pages = [page.replace(" ", "") for page in pages_of(tmp_path / "r.pdf")]
    assert all(
        term in "".join(pages) for term in ("比吸収率", "ファントム液剤", "拡張不確かさ", "端末", "≤", "4件中1件")
    )
    assert all("模擬" in page for page in pages)
    assert "適合" in pages[0]


def test_a_cancelled_report_leaves_the_earlier_one_and_no_draft(one_band, tmp_path):
    (folder := tmp_path / "out").mkdir()
    (folder / "r.pdf").write_text("earlier")
    command = OwnCommand("report", str(one_band), "-o", str(folder / "r.pdf"), "--progress")
    command.cancel()
    assert (command.run(), [path.read_text() for path in folder.iterdir()]) == (False, ["earlier"])


def test_invalid_and_incomplete_tests_are_marked_on_every_page(qapp, sarbench, tmp_path, monkeypatch):
    # This process's font and style belong to the window's tests.
    monkeypatch.setattr("app.report.pdf._prepare_qt", lambda language: None)
    plan = write_plan(tmp_path, "[simulation.room]\ntemperature_c = 27\nliquid_depth_mm = 155\nbubble_free = true\n")
    sarbench("run", plan, "--session", tmp_path / "INVALID.sar")
    sarbench("scan", "--frequency-mhz", 900, "--session", tmp_path / "INCOMPLETE.sar")
    for mark in ("INVALID", "INCOMPLETE"):
        written = sarbench("report", tmp_path / f"{mark}.sar", "-o", tmp_path / "r.pdf", "--json").json
        assert [f"{mark} TEST" in page for page in pages_of(tmp_path / "r.pdf")] == [True] * written["pages"]
