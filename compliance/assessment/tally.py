"""Findings of one rule, boiled down to what its check shows. Tallies add up, so those of old outcomes are kept."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from compliance.assessment.outcome import Outcome
from compliance.rules.limits import Finding, gravity

# A run of outcomes ends at one whose number is a multiple of this, so that a new outcome disturbs only its own run.
_STRIDES = (7**3, 7**2, 7)


class Tally(NamedTuple):
    # The first of the worst, and the outcome or place that it is of.
    shown: Finding
    gravity: tuple[int, float]
    source: Outcome | str
    # Measurements that fail, and that are not owed again yet.
    offenders: tuple[Outcome, ...]
    several: bool
    all_alike: bool
    # Something other than a measurement stands in the way of the next one.
    blocks: bool


Tallies = dict[str, Tally]


def of_findings(findings: Mapping[str, Finding], place: str = "", required_first: bool = False) -> Tallies:
    """`required_first`: measuring may not begin while one of these is missing, let alone failed."""
    blocking = (False, None) if required_first else (False,)
    return {
        key: Tally(each, gravity(each), place, (), False, True, each.passed in blocking)
        for key, each in findings.items()
    }


def of_outcome(outcome: Outcome) -> Tallies:
    offenders = () if outcome.owed_because else (outcome,)
    return {
        key: Tally(each, gravity(each), outcome, offenders if each.passed is False else (), False, True, False)
        for key, each in outcome.findings.items()
    }


def added_up(parts: Iterable[Tallies]) -> Tallies:
    by_key = defaultdict(list)
    for part in parts:
        for key, tally in part.items():
            by_key[key].append(tally)
    return {key: _sum_of(tallies) for key, tallies in by_key.items()}


def _sum_of(tallies: list[Tally]) -> Tally:
    if len(tallies) == 1:
        return tallies[0]
    findings, gravities, sources, offenders, _, alike, blocks = zip(*tallies, strict=True)
    place = gravities.index(max(gravities))
    all_alike = all(alike) and len({finding.value for finding in findings}) == 1
    return Tally(findings[place], gravities[place], sources[place], sum(offenders, ()), True, all_alike, any(blocks))


class Runs:
    """The tallies of runs of outcomes."""

    def __init__(self) -> None:
        self._known: dict[tuple[int, Outcome], tuple[Sequence[Outcome], Tallies]] = {}

    def of(self, outcomes: Sequence[Outcome], level: int = 0) -> Tallies:
        if level == len(_STRIDES):
            return added_up(map(of_outcome, outcomes))
        stride = _STRIDES[level]
        ends = [end for end, outcome in enumerate(outcomes, 1) if not outcome.number % stride]
        runs = (outcomes[start:end] for start, end in zip([0, *ends], [*ends, len(outcomes)], strict=True))
        return added_up(self._of_run(run, level) for run in runs if run)

    def _of_run(self, run: Sequence[Outcome], level: int) -> Tallies:
        known = self._known.get((level, run[0]))
        if known is None or known[0] != run:
            known = self._known[level, run[0]] = run, self.of(run, level + 1)
        return known[1]
