from hypothesis import given
from hypothesis import strategies as st

from app.report.blocks import Block, paragraph, table
from app.report.pages import pages_of

LINES_ON_A_PAGE = 12


def fits(page):
    return sum(1 + len(block.rows) for block in page) <= LINES_ON_A_PAGE


@given(st.lists(st.integers(0, 130), min_size=1, max_size=6))
def test_every_row_is_printed_once_under_its_head_and_no_heading_is_stranded(lengths):
    rows = [[(f"{chapter}.{row}",) for row in range(length)] for chapter, length in enumerate(lengths)]
    blocks = [block for own in rows for block in (Block("heading", "H"), table(["head"], own))]
    pages = list(pages_of(blocks, fits))
    tables = [block for page in pages for block in page if block.kind == "table"]
    assert [row for block in tables for row in block.rows] == [row for own in rows for row in own]
    assert all(block.headers == ["head"] for block in tables)
    assert all(fits(page) and page[-1].kind != "heading" for page in pages)
    assert sum(len(block.rows) == 1 for block in tables) == lengths.count(1)


def test_a_page_heading_begins_a_page_and_what_never_fits_is_still_printed():
    blocks = [paragraph("a"), Block("page heading", "b"), paragraph("c"), paragraph("d")]
    assert [len(page) for page in pages_of(blocks, fits)] == [1, 3]
    assert [len(page) for page in pages_of(blocks, lambda _: False)] == [1, 2, 1]
