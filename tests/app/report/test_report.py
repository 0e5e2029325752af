import re
import shutil
import subprocess

import pytest

from tests.support.commands import AS_PROCESS
from tests.support.plans import write_plan
from tests.support.sessions import DEVICE, OPERATOR, REASON

pytestmark = pytest.mark.skipif(not shutil.which("pdftotext"), reason="poppler's pdftotext is not installed")


@pytest.fixture
def pages_of(tmp_path, monkeypatch):
    for name in ("DISPLAY", "QT_QPA_PLATFORM"):
        monkeypatch.delenv(name, raising=False)

    def report(session, language):
        done = subprocess.run(
            [*AS_PROCESS, "report", session, "-o", tmp_path / "r.pdf", "--language", language],
            capture_output=True,
            text=True,
        )
        if "no Japanese font" in done.stderr:
            pytest.skip("no Japanese font is installed")
        assert (done.returncode, done.stderr) == (0, "")
        text = subprocess.run(["pdftotext", "-raw", tmp_path / "r.pdf", "-"], capture_output=True, text=True).stdout
        return [re.sub(r"\s+", " ", page) for page in text.split("\f")[:-1]]

    return report


def test_the_english_report(sarbench, finished, pages_of):
    digest = sarbench("approve", finished, "--name", "<i>S</i>", "--json").json["digest"]
    shown, pages = sarbench("show", finished, "--json").json, pages_of(finished, "en")
    first, whole = pages[0], " ".join(pages)
    for text in (
        "Complies (simulated)",
        f"{shown['reported_sar_10g']:.3f} W/kg",
        DEVICE.split(" &")[0],
        OPERATOR,
        "Approved: <i>S</i>",
        digest,
    ):
        assert text in first
    for number, page in enumerate(pages, 1):
        assert "SIMULATED BENCH" in page
        assert f"Page {number} of {len(pages)}" in page
    headings = re.findall(r" \d+\. ([A-Z][a-z]+)", whole)
    assert headings == [
        "Device",
        "Power",
        "Equipment",
        "Surface",
        "Environment",
        "Liquids",
        "System",
        "Checks",
        "Results",
        "Frequency",
        "Bands",
        "Uncertainty",
        "Changes",
        "Omissions",
        "Readings",
    ]
    assert all(f"{each['sar_10g']:.3f}" in whole for each in shown["measurements"])
    assert all(check["clause"].capitalize() in whole for check in shown["checks"])
    assert REASON in whole
    assert [page.count("Worst case: ") for page in pages[-2:]] == [1, 1]
    with_checks = [page for page in pages if " Pass Notice" in page or " Pass Practice" in page]
    assert all("Clause Check Value Limit" in page for page in with_checks)


def test_the_japanese_report_can_be_searched_in_the_notices_terms(at_the_head, pages_of):
    pages = [page.replace(" ", "") for page in pages_of(at_the_head, "ja")]
    assert all(term in "".join(pages) for term in ("比吸収率", "ファントム液剤", "拡張不確かさ", "端末", "≤"))
    assert all("模擬" in page for page in pages)
    assert "適合" in pages[0]


def test_invalid_and_incomplete_tests_are_marked_on_every_page(sarbench, tmp_path, pages_of):
    plan = write_plan(tmp_path, "[simulation.room]\ntemperature_c = 27\nliquid_depth_mm = 155\nbubble_free = true\n")
    sarbench("run", plan, "--session", tmp_path / "invalid.sar")
    sarbench("scan", "--frequency-mhz", 900, "--session", tmp_path / "single.sar")
    assert all("INVALID TEST" in page for page in pages_of(tmp_path / "invalid.sar", "en"))
    assert all("INCOMPLETE TEST" in page for page in pages_of(tmp_path / "single.sar", "en"))
