"""The plan, the bench and the room while they are being typed."""

import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from copy import deepcopy
from pathlib import Path
from typing import Any, TypeVar

from pydantic import BaseModel

from app.bench.bench_file import bench_from
from app.files.setting_names import place_title
from app.files.settings import Place, SettingError, as_lists, validated
from app.screens.models.bench import BenchModel
from app.screens.models.session import SessionModel
from app.session.beginnings import Beginning
from app.session.plans import example_plan
from compliance.assessment.assess import Assessment
from compliance.basics.errors import InputError
from compliance.facts import records
from compliance.facts.bench import Bench
from compliance.facts.plan import Plan
from compliance.facts.probe import Probe
from compliance.facts.room import Room
from compliance.facts.simulated_lab import SimulatedLab
from compliance.history.index import History
from resources.text import current_language, tr

Draft = dict[str, Any]
Valid = TypeVar("Valid")
# A file may leave them out. In a form, an empty one is an oversight, and the scan would miss part of a larger device.
_SIZES = ("length_mm", "width_mm", "thickness_mm")


def draft_of(facts: BaseModel) -> Draft:
    draft: Draft = as_lists(facts.model_dump(exclude_none=True))
    return draft


class Drafts:
    """Its errors name a field as the forms do, and carry all else that is wrong in `further`."""

    def __init__(self, bench: BenchModel) -> None:
        self._in_use = bench
        self.bench = draft_of(bench.current)
        self.plan: Draft = {}
        self.room: Draft = {}
        # The plan and the room as they were when last loaded or saved.
        self._kept_plan: Draft = {}
        self._kept_room: Draft = {}
        # The key of the page on which the bench was last edited. That one answers for its being saved.
        self.bench_edited_on = "bench"
        # A spreadsheet whose bands Setup is still to offer.
        self.workbook: Path | None = None
        self._of_a_test = False
        self._latest: dict[type, tuple[object, Any]] = {}
        # Goes up whenever they are replaced rather than edited.
        self.generation = 0
        self.start_afresh()
        bench.swapped.connect(self._follow_bench)

    @property
    def simulated(self) -> bool:
        return self._in_use.current.readout.driver == "simulated"

    def follow(self, session: SessionModel) -> None:
        """A closed test leaves the forms, lest the next begin with its serial number and declarations."""

        def note_test() -> None:
            self._of_a_test = True
            # Not only once it is assessed: until then the forms' old plan would pass for changes to this one.
            if session.journal is not None and session.journal.history.plan is not None:
                self.adopt(session.journal.history)

        def note_switch() -> None:
            if session.journal is None and self._of_a_test:
                self._of_a_test = False
                self.start_afresh()

        session.test_opened.connect(note_test)
        session.switched.connect(note_switch)

    def start_afresh(self, plan: Plan | None = None) -> None:
        """Only the simulated bench comes pre-filled: on a real one, every fact and declaration is the operator's."""
        if plan is None and self.simulated:
            plan = example_plan("body" if self._in_use.current.shell.flat_only else "handset")
        self.begin(Beginning("file", draft_of(plan), same_sample=True) if plan else Beginning())

    def begin(self, beginning: Beginning, keep_room: bool = False) -> None:
        self.plan, self.workbook = (
            beginning.plan(self.simulated, self._in_use.current.shell.flat_only),
            beginning.workbook,
        )
        self.note_plan_kept()
        if not keep_room:
            simulated_room = validated(SimulatedLab, self.plan.get("simulation", {})).room
            self.room = draft_of(simulated_room) if self.simulated else {}
            self._kept_room = dict(self.room)
        self.generation += 1

    def adopt(self, history: History) -> None:
        room = history.latest(records.RoomRecorded)
        self.plan = draft_of(history.plan) if history.plan else self.plan
        self.room = draft_of(room.room) if room else {}
        self._replaced()

    def adopt_bench(self, bench: Bench) -> None:
        self.bench = draft_of(bench)
        self.generation += 1

    def note_plan_kept(self) -> None:
        """It is in a file as it stands."""
        self._kept_plan = deepcopy(self.plan)

    def revert(self) -> None:
        self.plan, self.room = self._kept_plan, self._kept_room
        self._replaced()

    @property
    def plan_edited(self) -> bool:
        return self._remembered(
            bool, (self.plan, self._kept_plan), lambda: _filled(self.plan) != _filled(self._kept_plan)
        )

    @property
    def room_edited(self) -> bool:
        return _filled(self.room) != _filled(self._kept_room)

    @property
    def bench_edited(self) -> bool:
        """Points that wait to be taught are no part of it."""
        try:
            return self.valid_bench() != self._in_use.current
        except InputError:
            return True

    @property
    def saved_bench(self) -> Draft:
        return draft_of(self._in_use.current)

    @property
    def flat_only(self) -> bool:
        return bool(self.bench.get("shell", {}).get("flat_only"))

    @property
    def points(self) -> list[Draft]:
        """Of the alignment. One without its place on the machine waits to be taught."""
        points: list[Draft] = self.bench.get("shell", {}).get("alignment", [])
        return points

    @property
    def untaught(self) -> list[Draft]:
        return [point for point in self.points if "machine_mm" not in point]

    def valid_plan(self) -> Plan:
        device = self.plan.get("device", {})
        lacking = [SettingError(("device", key), tr("it is missing"), "missing") for key in _SIZES if key not in device]
        return self._remembered(
            Plan,
            self.plan,
            lambda: _checked(lambda: validated(Plan, self.plan), self.plan, lambda: self._kept_plan, lacking),
        )

    def valid_bench(self) -> Bench:
        """Without the points that wait to be taught, so that the machine can be homed and jogged to them."""
        taught = [row for row, point in enumerate(self.points) if "machine_mm" in point]
        shell = self.bench.get("shell", {}) | {"alignment": [self.points[row] for row in taught]}

        def validate() -> Bench:
            try:
                return bench_from(self.bench | {"shell": shell})
            except SettingError as error:
                for each in (error, *error.further):
                    if each.place[:2] == ("shell", "alignment") and len(each.place) > 2:
                        each.place = (*each.place[:2], taught[int(each.place[2])], *each.place[3:])
                raise

        return self._remembered(Bench, self.bench, lambda: _checked(validate, self.bench, lambda: self.saved_bench))

    def valid_probe(self) -> Probe:
        """Whatever else is wrong in the bench."""
        probe = {"probe": self.bench.get("probe", {})}
        valid = _checked(lambda: validated(Bench, probe), self.bench, lambda: self.saved_bench).probe
        assert valid is not None
        return valid

    def valid_room(self) -> Room:
        return _checked(lambda: validated(Room, self.room), self.room, lambda: self._kept_room)

    def differ_from(self, assessment: Assessment) -> bool:
        drafted = self.valid_plan(), self.valid_bench(), self.valid_room()
        return drafted != (assessment.plan, assessment.bench, assessment.room)

    def preview(self) -> Assessment:
        """The test as it would stand if it began now."""
        minute = self._in_use.now_s() // 60
        return self._remembered(Assessment, (self.plan, self.bench, self.room, minute), self._assess)

    def _assess(self) -> Assessment:
        now_s, utc_offset_s = self._in_use.now_s(), time.localtime().tm_gmtoff
        facts: list[records.Record] = [
            records.BenchRecorded(bench=self.valid_bench(), software_version="", utc_offset_s=utc_offset_s),
            records.PlanRecorded(plan=self.valid_plan()),
        ]
        with suppress(InputError):
            facts.append(records.RoomRecorded(room=self.valid_room(), by=""))
        return Assessment(History([records.Entry(number, now_s, record) for number, record in enumerate(facts, 1)]))

    def _remembered(self, kind: type[Valid], source: object, work: Callable[[], Valid]) -> Valid:
        """The pages ask many times for each edit, and a whole phone takes milliseconds each time."""
        key = repr(source), current_language()
        if kind not in self._latest or self._latest[kind][0] != key:
            self._latest[kind] = key, work()
        found: Valid = self._latest[kind][1]
        return found

    def _replaced(self) -> None:
        self._kept_plan, self._kept_room = deepcopy(self.plan), deepcopy(self.room)
        self.generation += 1

    def _follow_bench(self) -> None:
        """An example's declarations and room must not be left in the forms of a real bench."""
        was_simulated = self.bench.get("readout", {}).get("driver") == "simulated"
        self.adopt_bench(self._in_use.current)
        if was_simulated and self._in_use.current.readout.driver != "simulated":
            self.start_afresh()


def _checked(
    validate: Callable[[], Valid], draft: Draft, before: Callable[[], Draft], lacking: Sequence[SettingError] = ()
) -> Valid:
    """Of fields that contradict one another, the one that was changed is taken to be at fault."""
    try:
        valid = validate()
    except SettingError as error:
        faults = [error, *error.further, *lacking]
    else:
        if not lacking:
            return valid
        faults = list(lacking)
    named, kept = [], before()
    for fault in faults:
        changed = (place for place in (fault.place, *fault.others) if _at(draft, place) != _at(kept, place))
        place = next(changed, fault.place)
        kind = "missing" if fault.kind == "value" and _at(draft, place) in (None, "") else fault.kind
        named.append(SettingError(place, fault.cause, kind, name=place_title(place)))
    named[0].further = named[1:]
    raise named[0]


def _at(value: Any, place: Place) -> Any:
    try:
        for step in place:
            value = value[step]
    except (LookupError, TypeError):
        return None
    return value


def _filled(value: object) -> object:
    """Without what is empty: showing a draft adds empty lists to it, and clearing a field takes its key out."""
    if isinstance(value, dict):
        return {key: kept for key, item in value.items() if (kept := _filled(item)) not in ("", [], {})}
    return [_filled(item) for item in value] if isinstance(value, list) else value
