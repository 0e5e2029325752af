"""Gathering findings into one check for each rule."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from compliance.assessment.catalogue import CATALOGUE, Basis, Stage
from compliance.assessment.outcome import Outcome
from compliance.assessment.tally import Tallies, Tally, added_up, of_findings
from compliance.facts.base import Status
from compliance.facts.names import job_name
from compliance.rules.editions import Edition
from compliance.rules.limits import Finding
from resources.text import later, tr

_STATUSES: dict[bool | None, Status] = {True: "pass", False: "fail", None: "pending"}
STATUS_NAMES = {"pass": later("Pass"), "fail": later("Fail"), "pending": later("Not yet done")}
BASIS_NAMES = {"notice": later("Notice"), "decision": later("Notice, as we read it"), "practice": later("Practice")}


def status_of(finding: Finding) -> Status:
    return _STATUSES[finding.passed]


@dataclass(frozen=True, eq=False)
class Check:
    key: str
    clause: str
    status: Status
    value: str
    limit: str
    # Where the value shown was found.
    place: str
    # Measurements that fail it, and that are not owed again yet.
    offenders: tuple[Outcome, ...]
    # It stands in the way of the next measurement.
    blocks: bool
    override_reason: str | None

    @property
    def title(self) -> str:
        return tr(CATALOGUE[self.key].title)

    @property
    def advice(self) -> str:
        return "" if self.status == "pass" else tr(CATALOGUE[self.key].advice)

    @property
    def stage(self) -> Stage:
        return CATALOGUE[self.key].stage

    @property
    def basis(self) -> Basis:
        return CATALOGUE[self.key].basis

    @property
    def clause_name(self) -> str:
        return {"practice": tr("Practice"), "Table 2": tr("Table 2")}.get(self.clause, self.clause)

    @property
    def summary(self) -> str:
        found = f"{self.value} ({self.place})" if self.place not in ("", self.title) else self.value
        return tr("{check}: {value} (needed: {limit})", check=self.title, value=found, limit=self.limit)


class CheckList:
    def __init__(self, edition: Edition, overrides: Mapping[str, str]) -> None:
        self._edition, self._overrides = edition, overrides
        self._parts: list[Tallies] = []

    def add_tallies(self, tallies: Tallies) -> None:
        self._parts.append(tallies)

    def add(self, findings: Mapping[str, Finding], place: str = "", required_first: bool = False) -> None:
        self._parts.append(of_findings(findings, place, required_first))

    def gather(self, expected: Iterable[str]) -> list[Check]:
        """An expected check without a finding is not yet done: silence never passes."""
        found = added_up(self._parts)
        keys = {*self._edition.rules, *expected, *(key for key in found if CATALOGUE[key].basis == "practice")}
        found = of_findings(dict.fromkeys(keys - found.keys(), Finding(None, "–", ""))) | found
        return [self._check(key, found[key]) for key in CATALOGUE if key in keys]

    def _check(self, key: str, tally: Tally) -> Check:
        shown, source, offenders = tally.shown, tally.source, tally.offenders
        shared = tally.all_alike and tally.several and shown.passed
        rule, reason = self._edition.rules.get(key), self._overrides.get(key)
        return Check(
            key=key,
            clause=rule.clause if rule else "practice",
            status=status_of(shown),
            value=shown.value,
            limit=shown.limit,
            place="" if shared else job_name(source.job) if isinstance(source, Outcome) else source,
            offenders=offenders,
            blocks=reason is None and key != "limit" and (tally.blocks or bool(offenders)),
            override_reason=reason,
        )
