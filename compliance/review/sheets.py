"""Small tables of text, some of whose cells lead on."""

from collections.abc import Sequence
from typing import NamedTuple

from compliance.review.links import Link
from compliance.rules.limits import Finding


class Cell(NamedTuple):
    text: str
    link: Link | None = None
    # None unless it is judged.
    passed: bool | None = None
    strong: bool = False


Line = Sequence[str | Cell]


class Sheet(NamedTuple):
    title: str
    # None for pairs of a name and a value.
    headers: Sequence[str] | None
    lines: Sequence[Line]
    # The line that is meant.
    chosen: int | None = None
    # Half a page is wide enough for it, as it is for any pairs.
    narrow: bool = False


def judged(finding: Finding, with_limit: bool = True) -> Cell:
    return Cell(finding.value + f" ({finding.limit})" * bool(with_limit and finding.limit), passed=finding.passed)


def figure(value: float | None, form: str = "g", unit: str = "") -> str:
    return "–" if value is None else f"{value:{form}} {unit}".strip()


def figures(values: Sequence[float], form: str = "g") -> str:
    return ", ".join(figure(value, form) for value in values)
