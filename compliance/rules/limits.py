"""One figure against its limit."""

from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache

from compliance.rules.editions import Bounds
from resources.text import tr


@dataclass(frozen=True, slots=True)
class Finding:
    # None: not yet done.
    passed: bool | None
    value: str
    limit: str
    # Among findings of one kind, the highest is the one worth showing.
    severity: float = 0.0


def bounded(value: float | Fraction | None, bounds: Bounds, unit: str = "", decimals: int | None = None) -> Finding:
    """A value is shown with as many decimals as it takes not to round it onto the other side of its bound."""
    if value is None:
        return Finding(None, tr("not entered"), bounds.text(unit))
    return _judged(value, bounds, unit, decimals)


@lru_cache(maxsize=4096, typed=True)
def _judged(value: float | Fraction, bounds: Bounds, unit: str, decimals: int | None) -> Finding:
    """Kept, since a fresh assessment judges every earlier measurement again."""
    passed, number = bounds.allows(value), float(value)
    sign = "+" if bounds.at_least is not None and bounds.at_least < 0 else ""
    texts = (f"{number:{sign}z.{places}f}" for places in range(decimals or 0, 17))
    shown = repr(number).removesuffix(".0")
    if decimals is not None:
        shown = next((text for text in texts if bounds.allows(float(text)) == passed), shown)
    return Finding(passed, f"{shown} {unit}".strip(), bounds.text(unit), bounds.nearness(number))


def declared(answer: bool | None) -> Finding:
    return Finding(answer, {True: tr("yes"), False: tr("no"), None: tr("not entered")}[answer], tr("yes"))


def worst(findings: list[Finding]) -> Finding:
    return max(findings, key=gravity)


def gravity(finding: Finding) -> tuple[int, float]:
    return 0 if finding.passed else 1 if finding.passed is None else 2, finding.severity
