"""Which screened conditions need the full procedure, and which are bounded under 4(2)a."""

from collections import defaultdict
from dataclasses import replace

from compliance.assessment.matrix import FURTHER_FROM_W_PER_KG, Need
from compliance.assessment.multiband import Combination
from compliance.assessment.outcomes import Outcome


def judge_family(family: list[Need]) -> list[Need]:
    """Bounded are those that can neither be the family's highest nor reach 1 W/kg."""
    highest = max((need.outcome.sar_10g for need in family if need.outcome), default=None)
    open_ones = [need.screening for need in family if need.outcome is None]
    screened = [screening for screening in open_ones if screening is not None]
    # With no full value to compare with, the likeliest goes first, once all have been screened.
    likeliest = max(screened, key=lambda o: o.sar_10g) if screened and len(screened) == len(open_ones) else None

    def can_wait(screening: Outcome) -> bool:
        upper = screening.upper_10g
        if upper is None or upper >= FURTHER_FROM_W_PER_KG:
            return False
        return upper < highest if highest is not None else screening is not likeliest

    return [
        replace(need, bounded=can_wait(need.screening)) if need.screening and not need.outcome else need
        for need in family
    ]


def needed_together(combinations: list[Combination]) -> list[Combination]:
    """Conditions with a bounded band, whose sum could still be their group's highest value."""
    groups = defaultdict(list)
    for combination in combinations:
        groups[combination.bands].append(combination)
    needed = []
    for group in groups.values():
        open_ones = [each for each in group if each.ready and each.upper_sum is not None]
        known = [each.sar_10g or each.results["sum"].sar_10g or 0 for each in group if not each.missing]
        if known:
            needed += [each for each in open_ones if (each.upper_sum or 0) >= max(known)]
        elif open_ones:
            needed.append(max(open_ones, key=lambda each: each.upper_sum or 0))
    return needed
