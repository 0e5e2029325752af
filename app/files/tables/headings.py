"""Headers of several rows, and the titles above them."""

import re
from itertools import zip_longest

from app.files.columns import QUALIFIER, Heading, squeeze, unit_in
from app.files.tables.cells import COMMENT_MARKS, is_placeholder
from app.files.tables.layouts import Layout
from app.files.tables.row_kinds import is_number
from app.files.tables.workbooks import displayed

_REMARK = re.compile(r"[(\[（][^)\]）]*[)\]）]|\b[sz]\d\d\b")
# A name before its value, or a file's name.
_SETTING = re.compile(r"[:：]\s*$|\w\.(stl|obj|ply)\s*$", re.IGNORECASE)


def spanning(cells: list[str], headings: list[Heading], spaced: bool) -> list[str]:
    """The row above a header, each cell spread as far as the next; none if it is a title, or holds figures."""
    first = next((place for place, heading in enumerate(headings) if heading.text), 0)
    filled = [place for place, cell in enumerate(cells) if cell.strip()]
    if (len(filled) < 2 and max(filled, default=0) <= first) or any(map(is_number, cells)):
        return []
    if any(map(_SETTING.search, cells)):
        return []
    if cells[0].startswith(COMMENT_MARKS) or (spaced and len(cells) != len(headings)):
        return []
    over, last = [], ""
    for heading, cell in zip_longest(headings, cells[: len(headings)], fillvalue=""):
        own = " ".join(displayed(str(cell)).split())
        last = own or (last if str(heading) else "")
        over.append(last if last != str(heading) else "")
    return over


def is_tier(cells: list[str], headings: list[Heading], layouts: list[Layout], comment: bool, spaced: bool) -> bool:
    """Units, or the names of columns under a header that spans several."""
    matches = [(column, m.place) for layout in layouts for column, m in layout.matches.items() if m.place < len(cells)]
    under = [(column, cells[place]) for column, place in matches if column.numeric]
    if any(is_number(cell) or cell.startswith("=") for cell in cells) or any(each.below for each in headings):
        return False
    # A first row of data must not pass for one because its cells are odd: "<3", or "TBD" beside a name.
    odd = [cell for column, cell in under if unit_in(cell) not in column.units and not is_placeholder(cell)]
    odd = [rest for cell in odd if squeeze(rest := _REMARK.sub("", QUALIFIER.sub("", cell.lower())))]
    beside_a_name = any(cells[place].strip() for column, place in matches if not column.numeric)
    if any(re.search(r"\d", cell) for cell in odd) or (odd and beside_a_name):
        return False
    if any(unit_in(cell) in column.units for column, cell in under):
        return len(cells) > 1 and (len(cells) >= len(headings) or not spaced)
    named = [cell for _, cell in under if not is_placeholder(cell)]
    spans_columns = sum(bool(cell.strip()) for cell in cells) > 1 or not cells[0].strip()
    return not comment and bool(named) and spans_columns and not spaced


def with_tier(headings: list[Heading], cells: list[str]) -> list[Heading]:
    """A header stands over the empty ones to its right, as far as they have names beneath."""
    joined, last = [], Heading("")
    for place in range(max(len(headings), len(cells))):
        heading = headings[place] if place < len(headings) else Heading("")
        below = " ".join("".join(cells[place : place + 1]).split())
        below = "" if is_placeholder(below) or below == heading.text else below
        last = heading if heading.text or not below else last
        joined.append(last._replace(below=below) if last.text else heading._replace(text=below))
    return joined


def bare(cell: str) -> str:
    return displayed(cell).strip(' "#!/%*=-\t\u3000')


def line_of(cells: list[str]) -> str:
    return " ".join(filter(None, map(bare, cells)))


def title_among(lines: list[str]) -> str:
    titles = (re.sub(r"^BEGIN\s*", "", line).strip("[]【】:： ") for line in reversed(lines) if line != "END")
    return next(filter(None, titles), "")
