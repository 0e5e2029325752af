"""How a new plan differs from the recorded one. What is only renamed keeps its measurements."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Self, TypeVar

from compliance.facts import records
from compliance.facts.job import Condition, Job
from compliance.facts.plan import Band, Mode, Omission, Plan
from compliance.facts.records import Difference, Record
from compliance.history.dependence import fact_name, role_of
from compliance.history.differences import differences
from compliance.revision.topic import Topic


@dataclass(frozen=True)
class Renaming:
    bands: dict[str, str]
    # By the band's old name and the mode's.
    modes: dict[tuple[str, str], str]
    states: dict[str, str]

    @classmethod
    def between(cls, old: Plan, new: Plan) -> Self:
        bands = _paired(old.bands, new.bands, lambda band: (band.low_mhz, band.high_mhz))
        modes: dict[tuple[str, str], str] = {}
        for band in old.bands:
            for twin in (each for each in new.bands if each.name == bands.get(band.name, band.name)):
                paired = _paired(band.modes, twin.modes, lambda mode: mode.model_copy(update={"name": ""}))
                modes |= {(band.name, name): other for name, other in paired.items()}
        gone = [state for state in old.device.states if state not in new.device.states]
        come = [state for state in new.device.states if state not in old.device.states]
        return cls(bands, modes, dict(zip(gone, come, strict=True)) if len(gone) == len(come) else {})

    @property
    def differences(self) -> list[Difference]:
        return [
            *(Difference(fact="bands.name", old=old, new=new) for old, new in self.bands.items()),
            *(Difference(fact="bands.modes.name", keys=(b,), old=old, new=new) for (b, old), new in self.modes.items()),
            *(Difference(fact="device.states", old=old, new=new) for old, new in self.states.items()),
        ]

    def of_plan(self, plan: Plan) -> Plan:
        def band(old: Band) -> Band:
            modes = [m.model_copy(update={"name": self.modes.get((old.name, m.name), m.name)}) for m in old.modes]
            return old.model_copy(update={"name": self.bands.get(old.name, old.name), "modes": tuple(modes)})

        states = tuple(self.states.get(state, state) for state in plan.device.states)
        return plan.model_copy(
            update={
                "device": plan.device.model_copy(update={"states": states}),
                "bands": tuple(map(band, plan.bands)),
                "together": tuple(g.model_copy(update={"bands": self._bands(g.bands)}) for g in plan.together),
                "omissions": tuple(map(self._omission, plan.omissions)),
            }
        )

    def of_record(self, record: Record) -> Record:
        match record:
            case records.MeasurementStarted(job=Job(condition=Condition() as condition, signal=signal) as job):
                names = {
                    "band": self.bands.get(signal.band, signal.band),
                    "mode": self.modes.get((signal.band, signal.mode), signal.mode),
                }
                renamed = {"signal": signal.model_copy(update=names), "condition": self._condition(condition)}
                return records.MeasurementStarted(job=job.model_copy(update=renamed))
            case records.MethodChosen():
                return record.model_copy(
                    update={"bands": self._bands(record.bands), "condition": self._condition(record.condition)}
                )
            case records.StateOmitted():
                return record.model_copy(update={"omission": self._omission(record.omission)})
        return record

    def _bands(self, names: tuple[str, ...]) -> tuple[str, ...]:
        return tuple(self.bands.get(name, name) for name in names)

    def _condition(self, condition: Condition) -> Condition:
        return condition.model_copy(update={"state": self.states.get(condition.state, condition.state)})

    def _omission(self, omission: Omission) -> Omission:
        names = {"state": omission.state, "bounded_by": omission.bounded_by}
        return omission.model_copy(update={key: self.states.get(name, name) for key, name in names.items()})


def plan_topics(old: Plan, new: Plan) -> list[Topic]:
    renaming = Renaming.between(old, new)
    topics = []
    for difference in (*renaming.differences, *differences(renaming.of_plan(old), new)):
        of_operator = difference.fact == "operator"
        changed = of_operator or role_of(difference.fact) == "setting" or _only_adds(difference)
        key, name = " ".join([difference.fact, *difference.keys]), fact_name(difference.fact, difference.keys)
        topics.append(
            Topic(key, name, (difference,), "change" if changed else "correction", "likely" if of_operator else "fixed")
        )
    return topics


def takes_away(difference: Difference) -> bool:
    """Whether it leaves a band, a mode, a state of use or a group of bands out of the test."""
    old, new = difference.old, difference.new
    if difference.fact == "device.states" and isinstance(old, list) and isinstance(new, list):
        return any(state not in new for state in old)
    return difference.fact in ("bands", "bands.modes", "together") and new is None


def _only_adds(difference: Difference) -> bool:
    if difference.fact == "device.states":
        return isinstance(difference.old, list) and not takes_away(difference)
    return difference.fact in ("bands", "bands.modes", "together", "omissions") and difference.old is None


Named = TypeVar("Named", Band, Mode)


def _paired(old: Sequence[Named], new: Sequence[Named], likeness: Callable[[Named], object]) -> dict[str, str]:
    """Each name that is gone, with a new one that stands for the same thing."""
    old_names, new_names = {each.name for each in old}, {each.name for each in new}
    come, pairs = [each for each in new if each.name not in old_names], {}
    for gone in (each for each in old if each.name not in new_names):
        if twin := next((each for each in come if likeness(each) == likeness(gone)), None):
            come.remove(twin)
            pairs[gone.name] = twin.name
    return pairs
