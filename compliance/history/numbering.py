"""Measurements as a reader counts them. Records have numbers of their own, which leap by hundreds."""

from collections import Counter

from compliance.history.index import History

_SERIES = {"system_check": "S", "ambient": "N"}


def measurement_numbers(history: History) -> dict[int, str]:
    """By record number: 1, 2, 3… for the device, S1, S2… for system checks, and N1, N2… for ambient noise.

    Only finished measurements count, in the order in which they were made. Nothing later alters a number.
    """
    counts: Counter[str] = Counter()
    numbers = {}
    for record, measurement in history.measurements.items():
        if measurement.finished:
            series = _SERIES.get(measurement.job.purpose, "")
            counts[series] += 1
            numbers[record] = f"{series}{counts[series]}"
    return numbers
