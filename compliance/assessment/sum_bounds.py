"""Screenings whose bounds are too loose for clause 5: a group's highest value must come from full measurements."""

from collections import defaultdict

from compliance.assessment.combinations import Combination, summed_bound
from compliance.assessment.needs import Need


def bars_for_sums(combinations: list[Combination]) -> dict[Need, float]:
    """For each, what its bound would have to get under; 0 where only the full procedure will do."""
    groups = defaultdict(list)
    for each in combinations:
        groups[each.group_name, each.condition.exposure].append(each)
    bars: dict[Need, float] = {}
    for group in (group for group in groups.values() if all(each.ready for each in group)):
        for need, bar in _bars_in(group):
            bars[need] = min(bar, bars.get(need, bar))
    return bars


def _bars_in(group: list[Combination]) -> list[tuple[Need, float]]:
    known = max((each.sar_10g or each.plain_sum for each in group if not each.missing), default=0)
    open_ones = [each for each in group if each.upper_sum is not None and each.upper_sum > known]
    likeliest = max(open_ones, key=_likely_sum, default=None)
    if likeliest and _likely_sum(likeliest) > known:
        # It goes first and alone, since it raises what the others must stay under.
        return [_to_settle(likeliest, band) for band in likeliest.missing]
    bars = []
    for each in open_ones:
        for band in each.missing:
            # The room that is left is shared in proportion to the bands' values.
            share = max(_likely(each, band) * known / _likely_sum(each), _measured(each, band))
            bars += [(need, share) for need in each.bounded[band] if summed_bound(need) > share]
    # Where the method depends on place, a weaker signal may decide.
    for each in (each for each in group if not each.missing and each.method != "sum"):
        for band, own in each.bounded.items():
            room = known - each.bounded_sum(band) + each.uppers[band]
            bars += [(need, max(room, 0)) for need in own if summed_bound(need) >= room]
    return bars


def _to_settle(combination: Combination, band: str) -> tuple[Need, float]:
    """The band's likeliest signal in full; once that is measured, the loosest bound under it."""
    likeliest, measured = max(combination.bounded[band], key=lambda need: need.sar_10g), _measured(combination, band)
    return (likeliest, 0) if likeliest.sar_10g >= measured else (combination.bounded[band][0], measured)


def _measured(combination: Combination, band: str) -> float:
    return combination.candidates[band][0].summed_10g if combination.candidates[band] else 0


def _likely(combination: Combination, band: str) -> float:
    screenings = (need.screening for need in combination.bounded.get(band, ()))
    return max([_measured(combination, band), *(each.summed_10g for each in screenings if each)])


def _likely_sum(combination: Combination) -> float:
    return sum(_likely(combination, band) for band in combination.bands)
