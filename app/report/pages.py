"""Dealing a report's blocks out to pages: never in the middle of a row, nor just after a heading."""

from bisect import bisect_left
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from app.report.blocks import Block

# A block's place in the report, and for a table one of its rows.
_Piece = tuple[int, int | None]
_MOST_ON_A_PAGE = 100


def pages_of(blocks: Sequence[Block], fits: Callable[[list[Block]], bool]) -> Iterator[list[Block]]:
    """A table that goes on overleaf repeats its head. A piece taller than a page is left to run over."""
    pieces: list[_Piece] = [(at, row) for at, block in enumerate(blocks) for row in range(len(block.rows)) or [None]]
    while pieces:
        count = _page_length(blocks, pieces[:_MOST_ON_A_PAGE], fits)
        yield _joined(blocks, pieces[:count])
        del pieces[:count]


def _page_length(blocks: Sequence[Block], pieces: list[_Piece], fits: Callable[[list[Block]], bool]) -> int:
    kinds = [blocks[at].kind for at, _ in pieces]
    most = kinds.index("page heading", 1) if "page heading" in kinds[1:] else len(pieces)
    ends = [count for count in range(1, most) if _may_end_with(blocks, pieces[count - 1])] + [most]
    fitting = bisect_left(ends, True, key=lambda count: not fits(_joined(blocks, pieces[:count])))
    return ends[max(fitting - 1, 0)]


def _may_end_with(blocks: Sequence[Block], piece: _Piece) -> bool:
    """No table leaves a single row on either side of a break."""
    block, row = blocks[piece[0]], piece[1]
    if row is None:
        return block.kind not in ("heading", "page heading", "caption")
    return row == len(block.rows) - 1 or 0 < row < len(block.rows) - 2


def _joined(blocks: Sequence[Block], pieces: list[_Piece]) -> list[Block]:
    return [
        replace(blocks[at], rows=[blocks[at].rows[row] for _, row in own if row is not None])
        for at, own in groupby(pieces, key=lambda piece: piece[0])
    ]
