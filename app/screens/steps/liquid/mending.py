"""Correcting a liquid check that has been recorded, or withdrawing it."""

from PySide6.QtWidgets import QDialog, QWidget

from app.screens.models.drafts import Draft
from app.screens.models.session import SessionModel
from app.screens.parts.dialogs import Question
from app.screens.parts.form import Field
from app.screens.parts.revision_dialog import correct_entry
from app.screens.parts.voiding import ask_to_void
from app.screens.steps.liquid.rows import LiquidRows
from compliance.assessment.liquid_log import HOUR_S, LiquidCheck
from compliance.basics.errors import InputError
from compliance.facts.base import Triple
from compliance.facts.records import LiquidCheckWithdrawn
from resources.text import tr


def temperature_and_age(draft: Draft) -> tuple[float, float]:
    """In °C and in hours."""
    temperature_c, age_h = draft.get("temperature_c"), draft.get("age_h", 0)
    if not isinstance(temperature_c, int | float) or not isinstance(age_h, int | float) or age_h < 0:
        raise InputError(tr("Enter the liquid's temperature, and the age of the values, as numbers."))
    return temperature_c, age_h


def draft_of_check(check: LiquidCheck) -> Draft:
    old = check.record
    return {"liquid": old.liquid, "temperature_c": old.temperature_c, "age_h": old.age_s / HOUR_S, "source": old.source}


def correct_check(
    parent: QWidget, session: SessionModel, check: LiquidCheck, draft: Draft, rows: list[Triple]
) -> QDialog:
    (temperature_c, age_h), old_s = temperature_and_age(draft), check.record.age_s
    typed = {"liquid": draft["liquid"], "source": draft.get("source", ""), "rows": rows, "temperature_c": temperature_c}
    # Not through hours and back, which could make a difference out of rounding.
    age_s = old_s if age_h == old_s / HOUR_S else age_h * HOUR_S
    return correct_entry(parent, session, check.number, typed | {"age_s": age_s})


def ask_to_correct(parent: QWidget, session: SessionModel, check: LiquidCheck) -> None:
    old, values = check.record, LiquidRows()
    values.show_values(old.rows)
    names = {name: name for name in (*session.assessment.liquids, old.liquid)}
    fields = [
        Field("liquid", tr("Liquid"), "choice", choices=names),
        Field("temperature_c", tr("Liquid temperature (°C)")),
        Field("age_h", tr("Hours old when entered")),
        Field("source", tr("Source"), "text"),
    ]

    def review(draft: Draft) -> QDialog:
        values.commit()
        return correct_check(question, session, check, draft, values.valid_rows())

    explanation = tr(
        "Enter what the check of {time} should have said. You will see what follows before it is recorded.",
        time=session.history.minute(check.time_s),
    )
    question = Question(parent, tr("Correct the check"), explanation, fields, review, draft_of_check(check), values)


def ask_to_withdraw(parent: QWidget, session: SessionModel, check: LiquidCheck) -> None:
    ask_to_void(
        parent,
        session,
        tr("Withdraw"),
        tr("The check stays in the record, with your reason, but no longer counts. A typing slip is better corrected."),
        LiquidCheckWithdrawn(check=check.number, reason="?", by=""),
        lambda reason: session.enter().withdraw(check, reason),
    )
