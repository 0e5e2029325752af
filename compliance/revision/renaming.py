"""What a new plan only calls otherwise. That keeps its measurements."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Self, TypeVar

from compliance.facts import records
from compliance.facts.bands import Band, Mode
from compliance.facts.job import Condition, Job
from compliance.facts.plan import Group, Omission, Plan, PlannedExposure
from compliance.facts.records import Difference, Record


@dataclass(frozen=True)
class Renaming:
    bands: dict[str, str]
    # By the band's old name and the mode's.
    modes: dict[tuple[str, str], str]
    states: dict[str, str]
    exposures: dict[str, str]
    # The transmit antenna of each mode whose antenna is called otherwise now, by the band's and the mode's old names.
    antennas: dict[tuple[str, str], str]

    @classmethod
    def between(cls, old: Plan, new: Plan) -> Self:
        bands = _paired(old.bands, new.bands, lambda band: (band.low_mhz, band.high_mhz))
        exposures = _paired(old.exposures, new.exposures, lambda each: (each.kind, each.gap_mm))
        modes: dict[tuple[str, str], str] = {}
        antennas: dict[tuple[str, str], str] = {}
        for band in old.bands:
            for twin in (each for each in new.bands if each.name == bands.get(band.name, band.name)):
                paired = _paired_modes(band.modes, twin.modes, exposures)
                modes |= {(band.name, name): other for name, other in paired.items()}
                now = {mode.name: mode.transmit_antenna for mode in twin.modes}
                for mode in band.modes:
                    antenna = now.get(paired.get(mode.name, mode.name), mode.transmit_antenna)
                    antennas |= {(band.name, mode.name): antenna} if antenna != mode.transmit_antenna else {}
        gone = [state for state in old.device.states if state not in new.device.states]
        come = [state for state in new.device.states if state not in old.device.states]
        states = dict(zip(gone, come, strict=True)) if len(gone) == len(come) else {}
        return cls(bands, modes, states, exposures, antennas)

    @property
    def differences(self) -> list[Difference]:
        return [
            *(Difference(fact="bands.name", old=old, new=new) for old, new in self.bands.items()),
            *(Difference(fact="bands.modes.name", keys=(b,), old=old, new=new) for (b, old), new in self.modes.items()),
            *(Difference(fact="device.states", old=old, new=new) for old, new in self.states.items()),
            *(Difference(fact="exposures.name", old=old, new=new) for old, new in self.exposures.items()),
        ]

    def of_plan(self, plan: Plan) -> Plan:
        def band(old: Band) -> Band:
            modes = [
                mode.model_copy(
                    update={
                        "name": self.modes.get((old.name, mode.name), mode.name),
                        "exposures": _renamed(mode.exposures, self.exposures),
                    }
                )
                for mode in old.modes
            ]
            return old.model_copy(update={"name": self.bands.get(old.name, old.name), "modes": tuple(modes)})

        def group(old: Group) -> Group:
            names = {"bands": _renamed(old.bands, self.bands), "exposures": _renamed(old.exposures, self.exposures)}
            return old.model_copy(update=names)

        states = _renamed(plan.device.states, self.states)
        exposures = (e.model_copy(update={"name": self.exposures.get(e.name, e.name)}) for e in plan.exposures)
        return plan.model_copy(
            update={
                "device": plan.device.model_copy(update={"states": states}),
                "bands": tuple(map(band, plan.bands)),
                "together": tuple(map(group, plan.together)),
                "exposures": tuple(exposures),
                "omissions": tuple(map(self._omission, plan.omissions)),
            }
        )

    def of_record(self, record: Record) -> Record:
        match record:
            case records.MeasurementStarted(job=Job(condition=Condition() as condition, signal=signal) as job):
                names = {
                    "band": self.bands.get(signal.band, signal.band),
                    "mode": self.modes.get((signal.band, signal.mode), signal.mode),
                    "transmit_antenna": self.antennas.get((signal.band, signal.mode), signal.transmit_antenna),
                }
                renamed = {"signal": signal.model_copy(update=names), "condition": self._condition(condition)}
                return records.MeasurementStarted(job=job.model_copy(update=renamed))
            case records.MethodChosen():
                return record.model_copy(
                    update={"bands": _renamed(record.bands, self.bands), "condition": self._condition(record.condition)}
                )
            case records.StateOmitted():
                return record.model_copy(update={"omission": self._omission(record.omission)})
        return record

    def _condition(self, condition: Condition) -> Condition:
        state, exposure = condition.state, condition.exposure
        names = {"state": self.states.get(state, state), "exposure": self.exposures.get(exposure, exposure)}
        return condition.model_copy(update=names)

    def _omission(self, omission: Omission) -> Omission:
        names = {"state": omission.state, "bounded_by": omission.bounded_by}
        return omission.model_copy(update={key: self.states.get(name, name) for key, name in names.items()})


Named = TypeVar("Named", Band, Mode, PlannedExposure)


def _paired(old: Sequence[Named], new: Sequence[Named], likeness: Callable[[Named], object]) -> dict[str, str]:
    """Each name that is gone, with a new one that stands for the same thing."""
    old_names, new_names = {each.name for each in old}, {each.name for each in new}
    come, pairs = [each for each in new if each.name not in old_names], {}
    for gone in (each for each in old if each.name not in new_names):
        if twin := next((each for each in come if likeness(each) == likeness(gone)), None):
            come.remove(twin)
            pairs[gone.name] = twin.name
    return pairs


def _paired_modes(old: Sequence[Mode], new: Sequence[Mode], exposures: dict[str, str]) -> dict[str, str]:
    def likeness(mode: Mode) -> Mode:
        return mode.model_copy(update={"name": "", "exposures": _renamed(mode.exposures, exposures)})

    def as_typed(mode: Mode) -> object:
        """Its name grows when a namesake is added, and it may be restricted at the same time."""
        return mode.name.partition(" (")[0].partition(" [")[0], mode.duty, mode.power_dbm, mode.transmit_antenna

    pairs = _paired(old, new, likeness)
    rest = [mode for mode in old if mode.name not in pairs], [mode for mode in new if mode.name not in pairs.values()]
    return pairs | _paired(*rest, as_typed)


def _renamed(names: tuple[str, ...], renaming: dict[str, str]) -> tuple[str, ...]:
    return tuple(renaming.get(name, name) for name in names)
