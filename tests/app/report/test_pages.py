"""The layout, as a reader of the finished pages would find it."""

from pathlib import Path
from types import SimpleNamespace

from hypothesis import given
from hypothesis import strategies as st
from PySide6.QtCore import QRectF

from app.report.blocks import Block, heading, pairs, paragraph, table
from app.report.cover import cover
from app.report.lettering import lettering
from app.report.pdf import BODY, laid_out
from compliance.facts.records import BenchRecorded, ReviewSigned
from tests.support.paper import PaperTest, bench_of


class Typist:
    """In a painter's place: notes each line of text, and where it begins and ends."""

    def __init__(self):
        self.lines = []

    def setFont(self, font):
        self._letters = lettering(font.pixelSize() / 10, font.bold())

    def drawText(self, start, line):
        self.lines.append((line, start.x(), start.x() + self._letters.width(line), start.y()))

    def __getattr__(self, name):
        return lambda *_: None


def typed(blocks):
    """Each page's lines, none of which may leave it."""
    pages = []
    for page in laid_out(blocks):
        typist = Typist()
        for top, strip in page:
            strip.draw(typist, QRectF(0, top, BODY.width(), strip.height))
        assert all(left >= 0 and right <= BODY.width() + 1 and y <= BODY.height() for _, left, right, y in typist.lines)
        pages.append([line for line, *_ in typist.lines])
    return pages


@given(st.lists(st.integers(1, 70), min_size=1, max_size=4))
def test_every_row_is_printed_once_under_its_head_and_no_heading_is_stranded(qapp, lengths):
    rows = [[(f"row {chapter}.{row}",) for row in range(length)] for chapter, length in enumerate(lengths)]
    pages = typed([block for own in rows for block in (heading("H"), table(["head"], own))])
    assert [line for page in pages for line in page if "row" in line] == [row for own in rows for (row,) in own]
    assert all(page[0] in ("H", "H (continued)") and "row" in page[-1] for page in pages)
    runs = [run.count("row") for page in pages for run in " ".join(page).split("head")[1:]]
    assert runs.count(1) == lengths.count(1)


def test_a_table_that_goes_on_overleaf_says_what_it_is_of(qapp):
    above = heading("Results"), Block("caption", "Body")
    assert typed([*above, table(["h"], [("x",)] * 70)])[1][:3] == ["Results · Body (continued)", "h", "x"]
    assert typed([*above, pairs(*[("a", "x")] * 70)])[1][:3] == ["Results · Body (continued)", "a", "x"]


def test_the_contents_give_the_page_on_which_each_heading_stands(qapp):
    rows = [("x",)] * 60
    chapters = [heading("One", new_page=True), table(["h"], rows), heading("Two", 2), table(["h"], rows)]
    contents, *pages = typed([Block("contents"), *chapters, heading("Plot", 3), heading("Three", new_page=True)])
    found = {
        title: number for number, page in enumerate(pages, 2) for title in page if title in ("One", "Two", "Three")
    }
    assert contents == [text for title in ("One", "Two", "Three") for text in (title, str(found[title]))]
    assert found["One"] < found["Two"] < found["Three"]


def test_whatever_was_typed_is_printed_whole_and_within_the_page(qapp):
    texts = ["<b>a</b>&amp;{0}%s", "W" * 400, "端末𠮷" * 150, "line\r\n" * 150, "a\tb\x00c\u202ed"]
    for text in texts:
        pages = typed([paragraph(text), pairs(("~", text)), table(["~"] * 3, [("~", text, "~")])])
        printed = "".join(line for page in pages for line in page).replace("~", "").replace(" ", "")
        assert printed == 3 * "".join(filter(str.isprintable, text))


def test_the_signatures_stay_on_the_cover_however_much_was_typed(qapp):
    test, address = PaperTest(), "Building\nStreet\nTown"
    test.add(
        BenchRecorded(bench=bench_of(laboratory="Laboratory " * 9, laboratory_address=address), software_version="")
    )
    test.add(ReviewSigned(decision="rejected", name="S", comment="The holder looks loose. " * 90))
    reader = SimpleNamespace(path=Path("test.sar"), digest_at=lambda _: "0" * 64)
    (page,) = typed(cover(reader, test.assessment))
    assert {"Town", "Approved by"} <= set(page)
    assert any("The holder looks loose" in line for line in page)


def test_a_value_is_never_parted_from_its_unit(qapp):
    letters = lettering(8)
    assert letters.wrapped("now 2.665 W/kg", letters.width("now 2.665 W/k")) == ["now", "2.665 W/kg"]
