"""The plan, the bench and the room while they are being typed."""

import time
from contextlib import suppress
from typing import Any

from pydantic import BaseModel

from app.bench.bench_file import bench_from
from app.files.settings import as_lists, validated
from app.screens.models.bench import BenchModel
from app.session.plans import example_plan
from compliance.assessment.assess import Assessment
from compliance.basics.errors import InputError
from compliance.facts import records
from compliance.facts.bench import Bench
from compliance.facts.plan import Plan
from compliance.facts.room import Room
from compliance.history.index import History

Draft = dict[str, Any]


def draft_of(facts: BaseModel) -> Draft:
    draft: Draft = as_lists(facts.model_dump(exclude_none=True))
    return draft


class Drafts:
    def __init__(self, bench: BenchModel) -> None:
        self._in_use = bench
        self.bench = draft_of(bench.current)
        self.plan: Draft = {}
        self.room: Draft = {}
        # Goes up whenever they are replaced rather than edited.
        self.generation = 0
        self.start_afresh()
        bench.swapped.connect(self._follow_bench)

    def start_afresh(self, plan: Plan | None = None) -> None:
        """Only the simulated bench comes pre-filled: on a real one, every fact and declaration is the operator's."""
        if self._in_use.current.readout.driver == "simulated":
            plan = plan or example_plan("body" if self._in_use.current.shell.flat_only else "handset")
            self.plan, self.room = draft_of(plan), draft_of(plan.simulation.room)
        else:
            self.plan = draft_of(plan) if plan else {"device": {"states": ["normal"], "length_mm": 150, "width_mm": 72}}
            self.plan.pop("declarations", None)
            kind = "body" if self._in_use.current.shell.flat_only else "head"
            self.plan.setdefault("exposures", [{"name": kind, "kind": kind}])
            self.room = {}
        self.generation += 1

    def adopt(self, assessment: Assessment) -> None:
        self.plan = draft_of(assessment.plan) if assessment.plan else self.plan
        self.room = draft_of(assessment.room) if assessment.room else {}
        self.generation += 1

    def adopt_bench(self, bench: Bench) -> None:
        self.bench = draft_of(bench)
        self.generation += 1

    @property
    def flat_only(self) -> bool:
        return bool(self.bench.get("shell", {}).get("flat_only"))

    def valid_plan(self) -> Plan:
        return validated(Plan, self.plan)

    def valid_bench(self) -> Bench:
        return bench_from(self.bench)

    def valid_room(self) -> Room:
        return validated(Room, self.room)

    def differ_from(self, assessment: Assessment) -> bool:
        drafted = self.valid_plan(), self.valid_bench(), self.valid_room()
        return drafted != (assessment.plan, assessment.bench, assessment.room)

    def preview(self) -> Assessment:
        """The test as it would stand if it began now."""
        now_s, utc_offset_s = self._in_use.now_s(), time.localtime().tm_gmtoff
        facts: list[records.Record] = [
            records.BenchRecorded(bench=self.valid_bench(), software_version="", utc_offset_s=utc_offset_s),
            records.PlanRecorded(plan=self.valid_plan()),
        ]
        with suppress(InputError):
            facts.append(records.RoomRecorded(room=self.valid_room(), by=""))
        return Assessment(History([records.Entry(number, now_s, record) for number, record in enumerate(facts, 1)]))

    def _follow_bench(self) -> None:
        """An example's declarations and room must not be left in the forms of a real bench."""
        was_simulated = self.bench.get("readout", {}).get("driver") == "simulated"
        self.adopt_bench(self._in_use.current)
        if was_simulated and self._in_use.current.readout.driver != "simulated":
            self.start_afresh()
