"""Naming the mode and frequency of each band that a multi-band condition's value comes from."""

from compliance.assessment.combinations import Combination
from compliance.facts.names import signal_name


def choice_names(combination: Combination) -> list[str]:
    """Empty while a band has no value in this condition."""
    signals = [outcome.job.signal for outcome in combination.entries.values()] if combination.choice else []
    return [signal_name(signal) for signal in signals]
