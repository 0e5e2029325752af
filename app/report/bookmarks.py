"""Bookmarks and the contents' links, which Qt's PDF writer cannot make."""

from collections.abc import Sequence
from pathlib import Path

from pypdf import PdfWriter
from pypdf.annotations import Link
from pypdf.generic import ArrayObject, Fit, IndirectObject, NameObject

from app.report.lettering import DOTS_PER_INCH, lines_of
from app.report.pages import Page

_POINTS_PER_DOT = 72 / DOTS_PER_INCH


def add_bookmarks(path: Path, pages: Sequence[Page], body_top: float) -> None:
    document = PdfWriter(clone_from=path)
    sheet = document.pages[0].mediabox

    def up_pt(top: float) -> float:
        return float(sheet.height) - (body_top + top) * _POINTS_PER_DOT

    places = {s.opens: (index, top) for index, page in enumerate(pages) for top, s in page if s.opens is not None}
    parents: dict[int, IndirectObject] = {}
    for heading, (index, top) in places.items():
        parents = {level: item for level, item in parents.items() if level < heading.level}
        parent, title = parents[max(parents)] if parents else None, " ".join(lines_of(heading.text))
        fit = Fit.xyz(top=up_pt(top) + 12)
        parents[heading.level] = document.add_outline_item(
            title=title, page_number=index, parent=parent, fit=fit, is_open=False
        )
    for index, page in enumerate(pages):
        for top, strip in page:
            if strip.leads_to is not None:
                target, target_top = places[strip.leads_to]
                box = 0, up_pt(top + strip.height), float(sheet.width), up_pt(top)
                link = Link(rect=box, target_page_index=target, fit=Fit.xyz(top=up_pt(target_top) + 12))
                added = document.add_annotation(index, link)
                # pypdf leaves the page's index there, which is meant only for links to another file.
                place = added[NameObject("/Dest")]
                assert isinstance(place, ArrayObject)
                place[0] = document.pages[target].indirect_reference
    document.page_mode = "/UseOutlines"
    document.write(path)
