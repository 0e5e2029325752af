"""Gathering findings into one check for each rule."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from compliance.assessment.catalogue import CATALOGUE, Basis, Stage
from compliance.assessment.outcome import Outcome
from compliance.facts.base import Status
from compliance.facts.names import job_name
from compliance.rules.editions import Edition
from compliance.rules.limits import Finding, worst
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
        self._found: dict[str, list[tuple[Finding, Outcome | str]]] = defaultdict(list)
        self._blocking: set[str] = set()

    def add_outcome(self, outcome: Outcome) -> None:
        for key, finding in outcome.findings.items():
            self._found[key].append((finding, outcome))

    def add(self, findings: Mapping[str, Finding], place: str = "", required_first: bool = False) -> None:
        """`required_first`: measuring may not begin while one of these is missing, let alone failed."""
        for key, finding in findings.items():
            self._found[key].append((finding, place))
            if finding.passed is False or (required_first and finding.passed is None):
                self._blocking.add(key)

    def gather(self, expected: Iterable[str]) -> list[Check]:
        """An expected check without a finding is not yet done: silence never passes."""
        keys = {*self._edition.rules, *expected, *(key for key in self._found if CATALOGUE[key].basis == "practice")}
        return [self._check(key) for key in CATALOGUE if key in keys]

    def _check(self, key: str) -> Check:
        found = self._found[key] or [(Finding(None, "–", ""), "")]
        shown = worst([finding for finding, _ in found])
        source = next(source for finding, source in found if finding is shown)
        offenders = tuple(
            source
            for finding, source in found
            if finding.passed is False and isinstance(source, Outcome) and not source.owed_because
        )
        shared = all(finding.value == shown.value for finding, _ in found) and len(found) > 1 and shown.passed
        rule, reason = self._edition.rules.get(key), self._overrides.get(key)
        return Check(
            key=key,
            clause=rule.clause if rule else "practice",
            status=status_of(shown),
            value=shown.value,
            limit=shown.limit,
            place="" if shared else job_name(source.job) if isinstance(source, Outcome) else source,
            offenders=offenders,
            blocks=reason is None and key != "limit" and (key in self._blocking or bool(offenders)),
            override_reason=reason,
        )
