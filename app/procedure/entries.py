"""What an operator enters during a test, checked before it is recorded. The window and the terminal share it."""

from collections.abc import Iterable

from app.files.settings import validated
from app.procedure.revising import record_setup
from app.procedure.rig import Rig
from app.session.journal import Journal
from compliance.assessment.assess import Assessment
from compliance.assessment.checks import Check
from compliance.assessment.combinations import Combination
from compliance.assessment.exposure_result import CLOSER_METHOD
from compliance.assessment.liquid_log import LiquidCheck, measured_s
from compliance.assessment.needs import contradicts
from compliance.assessment.outcome import Outcome
from compliance.basics.errors import InputError
from compliance.facts import records
from compliance.facts.base import Method, Triple
from compliance.facts.plan import Omission, Plan, check_omissions
from compliance.facts.room import Room
from compliance.rules.liquid import ordered_rows, require_coverage
from resources.text import tr


def record_plan(rig: Rig, journal: Journal, plan: Plan) -> None:
    record_setup(journal, rig.bench, rig.sections, plan)


class Entries:
    def __init__(self, journal: Journal, assessment: Assessment, by: str = "") -> None:
        if assessment.plan is None or assessment.bench is None:
            raise InputError(tr("This session holds no test."))
        self._journal, self._assessment = journal, assessment
        self._plan, self._bench = assessment.plan, assessment.bench
        self._by = by.strip() or self._plan.operator

    def room(self, room: Room, poured: str = "") -> None:
        self._journal.append(records.RoomRecorded(room=room, by=self._by, liquid=poured))

    def liquid(
        self,
        name: str,
        temperature_c: float,
        rows: Iterable[Triple],
        source: str = "",
        age_s: float = 0,
        by_analyser: bool = False,
    ) -> None:
        entered = {"liquid": name, "temperature_c": temperature_c, "rows": ordered_rows(rows), "age_s": age_s}
        radii_mm = self._bench.analyser.radii_mm if by_analyser else None
        check = validated(records.LiquidChecked, entered | {"source": source, "radii_mm": radii_mm, "by": self._by})
        self._journal.notice_clock()
        last = self._assessment.evidence.liquids.opening(name)
        datable = last is not None and self._journal.history.can_date(last.number)
        if last and datable and age_s and self._journal.clock.now_s() - age_s < measured_s(last):
            raise InputError(tr("These values are older than this liquid's last check. Measure it anew."))
        require_coverage(check.rows, self._assessment.frequencies_to_check(name))
        self._journal.append(check)

    def withdraw(self, check: LiquidCheck, reason: str) -> None:
        """The measurements that began from it are owed again. A slip in typing it is better corrected."""
        self._journal.append(records.LiquidCheckWithdrawn(check=check.number, reason=_given(reason), by=self._by))

    def repeat(self, outcomes: Iterable[Outcome], reason: str) -> None:
        reason = _given(reason)
        with self._journal.together():
            for outcome in outcomes:
                self._journal.append(records.RepeatRequested(measurement=outcome.number, reason=reason, by=self._by))

    def override(self, check: Check, reason: str) -> None:
        self._journal.append(records.CheckOverridden(check=check.key, reason=_given(reason), by=self._by))

    def accept_excess(self, reason: str) -> None:
        """The verdict is then "exceeds", although a closer method of clause 5 has not been tried."""
        self._journal.append(records.CheckOverridden(check=CLOSER_METHOD, reason=_given(reason), by=self._by))

    def omit(self, state: str, bounded_by: str, justification: str) -> None:
        if "states" not in self._assessment.edition.rules:
            raise InputError(tr("The original edition has no rule for leaving a state out."))
        omission = Omission(state=state, bounded_by=bounded_by, justification=_given(justification))
        try:
            check_omissions(self._plan.device.states, [*self._assessment.omissions, omission])
        except ValueError as error:
            raise InputError(f"{error}.") from error
        if contradicts(omission, self._plan, self._assessment.evidence):
            raise InputError(
                tr("“{state}” has already been measured higher than “{other}”.", state=state, other=bounded_by)
            )
        self._journal.append(records.StateOmitted(omission=omission, by=self._by))

    def confirm_transmission(self, outcome: Outcome) -> None:
        self._journal.append(records.TransmissionConfirmed(measurement=outcome.number, by=self._by))

    def choose_method(self, combinations: Iterable[Combination], method: Method) -> None:
        with self._journal.together():
            for each in combinations:
                self._journal.append(
                    records.MethodChosen(bands=each.bands, condition=each.condition, method=method, by=self._by)
                )


def _given(reason: str) -> str:
    if not reason.strip():
        raise InputError(tr("A reason is needed for the record."))
    return reason
