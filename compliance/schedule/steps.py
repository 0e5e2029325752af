"""The kinds of step that a test can owe."""

from dataclasses import dataclass
from typing import Literal

from compliance.assessment.catalogue import Stage
from compliance.assessment.checks import Check
from compliance.assessment.choice import Choice
from compliance.assessment.combinations import Combination
from compliance.assessment.outcome import Outcome
from compliance.facts.job import Job
from resources.text import later, tr


@dataclass(frozen=True)
class RecordRoom:
    # Set when it is for a liquid that is to be poured in.
    liquid: str = ""
    stage: Stage = "setup"

    @property
    def request(self) -> str:
        if self.liquid:
            return tr(
                "Fill the phantom with “{liquid}”, and enter its depth and the room as they are then.",
                liquid=self.liquid,
            )
        return tr("The room is due to be read again. Enter it as it is now.")


@dataclass(frozen=True)
class CheckLiquid:
    liquid: str
    why: Literal["first", "expired", "strayed", "closing"]
    stage: Stage = "liquid"

    @property
    def request(self) -> str:
        requests = {
            "first": later("Check the liquid “{liquid}”."),
            "expired": later("The check of the liquid “{liquid}” has expired. Check it again."),
            "strayed": later("The temperature of the liquid “{liquid}” has moved too far. Check it again."),
            "closing": later("Make the closing check of the liquid “{liquid}”."),
        }
        return tr(requests[self.why], liquid=self.liquid)


@dataclass(frozen=True)
class Resolve:
    """A check stands in the way: put it right, or go on with a reason."""

    check: Check
    stage: Stage


@dataclass(frozen=True)
class ConfirmTransmission:
    outcome: Outcome
    stage: Stage


@dataclass(frozen=True)
class ChooseMethod:
    combination: Combination
    stage: Stage = "multiband"


@dataclass(frozen=True)
class EndOfDay:
    """The operator wants to stop, and all that was measured has had its closing check."""

    # Where the test will go on.
    stage: Stage


@dataclass(frozen=True)
class Measure:
    job: Job
    stage: Stage


@dataclass(frozen=True)
class Repeat:
    outcome: Outcome
    check: Check
    stage: Stage


@dataclass(frozen=True)
class Combine:
    combination: Combination
    choice: Choice
    stage: Stage = "multiband"


# The station does these by itself; the others need the operator.
Automatic = Measure | Repeat | Combine


Step = RecordRoom | CheckLiquid | Resolve | ConfirmTransmission | ChooseMethod | EndOfDay | Automatic
