"""Scans from random leftover states, with one seeded fault each."""

import sys
from collections import Counter

from tests.benchmarks.figures import Figure
from tests.support.faults import cases_of, scan_with_a_fault

BATCHES = range(10)


def measure(folder):
    outcomes = Counter()
    for case in (case for batch in BATCHES for case in cases_of(batch)):
        try:
            outcomes[scan_with_a_fault(folder, *case)] += 1
        except AssertionError as error:
            print(case, error, file=sys.stderr, flush=True)
            outcomes["wrong"] += 1
    yield Figure("Scans", outcomes.total(), "")
    yield Figure("Ended within 1 % of the right value", outcomes["value"], "")
    yield Figure("Stopped, naming the instrument that was unplugged for good", outcomes["stop"], "")
    yield Figure("Wrong value, needless stop, probe too near, or unsafe RF", outcomes["wrong"], "", below=1)
