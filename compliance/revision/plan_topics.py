"""How a new plan differs from the recorded one."""

from itertools import product

from compliance.facts.plan import FACES, Plan
from compliance.facts.records import Difference
from compliance.history.dependence import fact_name, role_of
from compliance.history.differences import differences
from compliance.revision.renaming import Renaming
from compliance.revision.topic import Topic

# Narrowing any of these leaves measurements or sums out of the test.
_SCOPES = ("exposures.faces", "bands.modes.exposures", "together.exposures", "together.transmit_antennas")
_LISTS = ("exposures", "bands", "bands.modes", "together")


def plan_topics(old: Plan, new: Plan) -> list[Topic]:
    renaming = Renaming.between(old, new)
    old, topics = renaming.of_plan(old), []
    for difference in (*renaming.differences, *differences(old, new)):
        of_operator = difference.fact == "operator"
        changed = of_operator or role_of(difference.fact) == "setting" or _only_adds(difference)
        changed |= difference.fact in _SCOPES and _scope(old) <= _scope(new)
        key, name = " ".join([difference.fact, *difference.keys]), fact_name(difference.fact, difference.keys)
        topics.append(
            Topic(key, name, (difference,), "change" if changed else "correction", "likely" if of_operator else "fixed")
        )
    return topics


def takes_away(difference: Difference) -> bool:
    """Whether it leaves something out of the test, or makes it easier to pass."""
    fact, old, new = difference.fact, difference.old, difference.new
    if fact == "device.states" and isinstance(old, list) and isinstance(new, list):
        return any(state not in new for state in old)
    if fact == "exposures.gap_mm" and isinstance(old, int | float) and isinstance(new, int | float):
        return new > old
    if fact == "exposures.kind":
        return (old, new) != ("limb", "body")
    return difference.sense == "correction" if fact in _SCOPES else fact in _LISTS and new is None


def _only_adds(difference: Difference) -> bool:
    if difference.fact == "device.states":
        return isinstance(difference.old, list) and not takes_away(difference)
    return difference.fact in (*_LISTS, "omissions") and difference.old is None


def _scope(plan: Plan) -> set[object]:
    """Every mode on every face, and every two modes that are added."""
    scope: set[object] = set()
    for exposure in plan.exposures:
        modes = [(band.name, mode.name) for band in plan.bands for mode in band.modes if mode.is_sent_in(exposure.name)]
        scope |= set(product([exposure.name], exposure.faces or FACES, modes))
        for group in plan.together:
            sent = [(band, mode) for band, own in plan.sent_together(group, exposure.name).items() for mode in own]
            scope |= set(product([exposure.name], sent, sent))
    return scope
