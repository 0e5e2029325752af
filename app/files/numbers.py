"""Numbers as they are typed and exported: full-width digits, decimal commas, a unit after the figure."""

import math
import re
import unicodedata
from collections.abc import Iterable

_PLAIN = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?", re.ASCII)
_GROUPED = {mark: re.compile(rf"[+-]?[1-9]\d{{0,2}}({re.escape(mark)}\d{{3}})+") for mark in ".,"}
_LEADING_FIGURE = re.compile(r"([+-]?[\d.,]+(?:[eE][+-]?\d+)?)(.*)", re.DOTALL)
_NEGATIVE = re.compile(r"\(([\d.,]+)\)|[▲△] ?([\d.,]+)|([\d.,]+)-")
_SPACED_THOUSANDS = re.compile(r"(?<=\d)[ '’](?=\d{3}(\D|$))")


def tidy(text: str) -> str:
    """Half-width, with a true minus sign, and without the marks that a spreadsheet puts round text."""
    text = unicodedata.normalize("NFKC", text).strip().replace("。", ".").replace("+/-", "±")
    return _SPACED_THOUSANDS.sub("", re.sub(r"^[−–‐ー]|(?<=[eE])−", "-", text.lstrip("'=±").strip('" ')))


def split_unit(text: str) -> tuple[str, str]:
    found = _LEADING_FIGURE.fullmatch(text)
    return (found[1], found[2].strip()) if found else (text, "")


def is_figure(cell: str) -> bool:
    """It begins as a number does, whatever follows."""
    return bool(re.match(r"[+-]?[.,]?\d", with_minus(tidy(cell))))


def with_minus(text: str) -> str:
    """A negative number as a spreadsheet may display it: (1.5), ▲1.5 or 1.5-."""
    found = _NEGATIVE.fullmatch(text)
    return f"-{found[1] or found[2] or found[3]}" if found else text


def decimal_mark_shown(figure: str) -> str | None:
    """The decimal mark that a figure proves; "1,950" proves none."""
    marks = [character for character in figure if character in ".,"]
    if not marks:
        return None
    if _GROUPED[marks[-1]].fullmatch(figure):
        return None if len(marks) == 1 else ".,".replace(marks[-1], "")
    return marks[-1]


def decimal_mark_of(figures: Iterable[str]) -> str | None:
    return next((mark for figure in figures if (mark := decimal_mark_shown(figure))), None)


def parse_figure(figure: str, decimal_mark: str, grouping: bool) -> float | None:
    """None unless it is a finite number in that notation."""
    whole, mark, fraction = figure.partition(decimal_mark)
    other = ".,".replace(decimal_mark, "")
    if (grouping or mark) and _GROUPED[other].fullmatch(whole):
        whole = whole.replace(other, "")
    plain = whole + "." * len(mark) + fraction
    if other in whole + fraction or not _PLAIN.fullmatch(plain) or not math.isfinite(float(plain)):
        return None
    return float(plain)


def typed_number(text: str) -> float | None:
    """One number typed into a field. None if it is not one, or if its comma could mean two things."""
    figure = tidy(text).replace("、", ",")
    return parse_figure(figure, decimal_mark_shown(figure) or ".", grouping=False)
