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
