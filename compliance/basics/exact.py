"""Decimal-exact arithmetic for limits: 1.47 against 1.40 is 5 %, not a hair over."""

from fractions import Fraction
from functools import lru_cache


@lru_cache(maxsize=8192, typed=True)
def exact(value: float | Fraction) -> Fraction:
    """The decimal number that was written, rather than its nearest binary fraction."""
    return value if isinstance(value, Fraction) else Fraction(repr(float(value)))


@lru_cache(maxsize=8192, typed=True)
def deviation_percent(value: float | Fraction, reference: float | Fraction) -> Fraction:
    return (exact(value) / exact(reference) - 1) * 100


def compare(value: float | Fraction, limit: float) -> int:
    """−1, 0 or 1. Rounding to binary keeps the order, so fractions are needed only where the two round alike."""
    rounded = float(value)
    if rounded != limit:
        return -1 if rounded < limit else 1
    return (exact(value) > exact(limit)) - (exact(value) < exact(limit))
