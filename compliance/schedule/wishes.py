"""What an operator asks of the schedule. Wishes change the order of work, never what is owed, and are not recorded."""

from dataclasses import dataclass

from compliance.assessment.assess import Assessment
from compliance.assessment.matrix import Cell
from compliance.assessment.needs import Need


@dataclass(frozen=True)
class Wishes:
    # To be measured before all others, once each after the record numbered `chosen_at`.
    first: frozenset[Cell] = frozenset()
    chosen_at: int = 0
    # Nothing more is to be measured: only the checks that close the day's work are wanted.
    day_is_over: bool = False
    # An excess that a closer method of clause 5 could remove waits for a decision. A command takes it as it is.
    closer_methods: bool = False

    def chosen(self, assessment: Assessment) -> list[Need]:
        """Those of `first` that are still to come."""
        owed = (need for need in assessment.needs if need.owed and need.cell in self.first) if self.first else ()
        return [
            need
            for need in owed
            if not any(each and each.number > self.chosen_at for each in (need.outcome, need.screening))
        ]


NO_WISHES = Wishes()
