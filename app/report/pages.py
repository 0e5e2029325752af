"""Dealing strips out to pages: never in the middle of a row, nor just after a heading."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from PySide6.QtCore import QRectF

from app.report.blocks import Block, Drawing
from app.report.lettering import MM

# On A4, with room on the left for binding.
BODY = QRectF(18 * MM, 22 * MM, 178 * MM, 256 * MM)


@dataclass(frozen=True, eq=False)
class Strip:
    """What no page may break in: a row, a line or a figure."""

    height: float
    draw: Drawing
    # The room above it, except at the top of a page.
    gap: float = 0
    with_next: bool = False
    new_page: bool = False
    # Its table's head, which is repeated if this row begins a page.
    head: "Strip | None" = None
    # The heading that begins here, and the one that a click here leads to.
    opens: Block | None = None
    leads_to: Block | None = None


# Each strip with its distance from the top.
Page = list[tuple[float, Strip]]


def pages_of(strips: Iterable[Strip], height: float) -> list[Page]:
    pages: list[Page] = [[]]
    for run in _runs(strips):
        needed = sum(strip.gap + strip.height for strip in run)
        # A run that no page could hold begins where it is, if there is fair room.
        wanted = needed if needed - run[0].gap <= height else height / 4
        for strip in run:
            needs = wanted if strip is run[0] else strip.gap + strip.height
            if pages[-1] and (strip.new_page or _bottom(pages[-1]) + needs > height):
                pages.append([(0, strip.head)] if strip.head else [])
            pages[-1].append((_bottom(pages[-1]) + strip.gap * bool(pages[-1]), strip))
    return pages


def _runs(strips: Iterable[Strip]) -> Iterator[list[Strip]]:
    run: list[Strip] = []
    for strip in strips:
        if run and (strip.new_page or not run[-1].with_next):
            yield run
            run = []
        run.append(strip)
    if run:
        yield run


def _bottom(page: Page) -> float:
    return page[-1][0] + page[-1][1].height if page else 0
