"""The least work that settles the bands sent together, or puts a failed check right."""

from dataclasses import dataclass

from compliance.assessment.assess import Assessment
from compliance.assessment.checks import Check
from compliance.assessment.combinations import Combination
from compliance.assessment.outcome import Outcome
from compliance.facts.base import Method
from compliance.facts.names import condition_name
from compliance.multiband.methods import MAXIMUM_TEST_PERCENT
from compliance.schedule.steps import CheckLiquid, RecordRoom
from resources.text import later, tr

_MOST_NAMED = 4


@dataclass(frozen=True)
class Advice:
    text: str
    settled: bool = False
    # The method to change to, and for which conditions.
    method: Method | None = None
    combinations: tuple[Combination, ...] = ()
    # Those of them that the area method brings within the limit, with no further scan.
    by_area: tuple[Combination, ...] = ()


def advice_on(assessment: Assessment) -> Advice:
    combinations = assessment.combinations
    if not combinations:
        return Advice(tr("The plan sends no bands together, so there is nothing to combine."), settled=True)
    if not all(each.ready for each in combinations):
        return Advice(tr("Each band is first measured in full, on the Scan and Frequency sweep pages."))

    def complies(combination: Combination, method: Method) -> bool:
        if combination.upper_sum is not None:
            return assessment.within_limit(combination.upper_sum, combination.condition)
        if method == combination.method and combination.settled:
            return assessment.within_limit(combination.sar_10g or 0, combination.condition)
        result = combination.results.get(method)
        return bool(
            result and result.sar_10g is not None and assessment.within_limit(result.sar_10g, combination.condition)
        )

    troubled = [each for each in assessment.unsettled_or_exceeding() if not each.has_volumes]
    if by_sum := tuple(each for each in troubled if complies(each, "sum") and not each.volumes):
        text = tr("The plain sum complies for {conditions}: no volume scan is needed there.", conditions=_names(by_sum))
        return Advice(text, method="sum", combinations=by_sum)
    if by_volume := tuple(each for each in troubled if each.method != "volume"):
        by_area = tuple(each for each in by_volume if each.method != "area" and complies(each, "area"))
        taken = all(each.settled and each not in assessment.open_excess for each in by_volume)
        state = later("Over the limit: {conditions}.") if taken else later("Not settled yet: {conditions}.")
        texts = [tr(state, conditions=_names(by_volume))]
        if len(by_area) == len(by_volume):
            texts.append(tr("The area method complies, and needs no scan."))
        elif by_area:
            texts.append(
                tr("The area method, which needs no scan, complies for {conditions}.", conditions=_names(by_area))
            )
        else:
            texts.append(tr("The area method does not settle it within the limit; a volume scan is closer still."))
        return Advice(" ".join(texts), method="volume", combinations=by_volume, by_area=by_area)
    if any(each.volumes_owed for each in combinations):
        return Advice(
            tr(
                "Volume scans are owed for {conditions}.",
                conditions=_names(tuple(c for c in combinations if c.volumes_owed)),
            )
        )
    if all(complies(each, "sum") for each in combinations):
        return Advice(tr("The plain sum complies in every condition: no volume scan is needed."), settled=True)
    if all(complies(each, each.method) for each in combinations):
        return Advice(tr("Every condition is settled within the limit."), settled=True)
    return Advice(tr("No other method would bring these bands within the limit."))


def maximum_test_text(combination: Combination) -> str:
    """5(2)'s test in figures, where it passes; a failure explains itself in its warning."""
    result = combination.results.get("maximum")
    if result is None or result.alone_and_summed is None or result.sar_10g is None:
        return ""
    alone, summed = result.alone_and_summed
    return tr(
        "5(2): at the highest point {alone:.3f} W/kg alone and {summed:.3f} W/kg summed, "
        "{excess:+.1%}; {most} % is allowed.",
        alone=alone,
        summed=summed,
        excess=summed / alone - 1,
        most=MAXIMUM_TEST_PERCENT,
    )


def _names(combinations: tuple[Combination, ...]) -> str:
    names = list(dict.fromkeys(condition_name(each.condition) for each in combinations))
    more = [tr("{count} more", count=len(names) - _MOST_NAMED)] if names[_MOST_NAMED:] else []
    return "; ".join([*names[:_MOST_NAMED], *more])


def remedy_for(check: Check, assessment: Assessment) -> RecordRoom | CheckLiquid | None:
    """The entry that puts a check right, where it has spoilt no measurement yet."""
    if check.key in ("room_temperature", "liquid_depth", "bubbles"):
        return RecordRoom()
    liquids = [
        name for name in (assessment.plan.liquids if assessment.plan else ()) if check.place.startswith(f"{name},")
    ]
    in_use = [assessment.plan.band(band).liquid for band in assessment.bands_owed()] if assessment.plan else []
    return CheckLiquid([*liquids, *in_use][0], "first") if check.stage == "liquid" and (liquids or in_use) else None


def causes_of(check: Check, assessment: Assessment) -> list[Outcome]:
    """What to measure again for a failed check. Where a system check or the ambient scan failed, that comes first."""
    ground = {"system_check": "system_check", "ambient_noise": "ambient"}.get(check.key, "")
    numbers = {outcome.rests_on.get(ground) for outcome in check.offenders}
    failed = [o for o in assessment.evidence.all if o.number in numbers and o.failed and not o.owed_because]
    return list(dict.fromkeys([*failed, *check.offenders]))
