"""A liquid's values in an editable table."""

from collections.abc import Iterable
from typing import Any

from PySide6.QtWidgets import QWidget

from app.screens.models.drafts import Draft
from app.screens.parts.form import Field
from app.screens.parts.rows_editor import RowsEditor
from compliance.basics.errors import InputError
from compliance.facts.base import Triple
from resources.text import tr

_KEYS = ("frequency_mhz", "permittivity", "conductivity")


def drafts_of(rows: Iterable[Triple]) -> list[Draft]:
    return [dict(zip(_KEYS, each, strict=True)) for each in rows]


class LiquidRows(RowsEditor):
    def __init__(self, *buttons: QWidget) -> None:
        names = ("MHz", tr("Permittivity"), "σ (S/m)")
        super().__init__([Field(key, name) for key, name in zip(_KEYS, names, strict=True)], {}, *buttons)

    def show_values(self, rows: Iterable[Triple]) -> None:
        self.show_rows(drafts_of(rows))

    def complete_rows(self) -> list[Triple]:
        cells: list[Any] = [tuple(each.get(key) for key in _KEYS) for each in self.model.rows]
        return [each for each in cells if all(isinstance(value, int | float) and value > 0 for value in each)]

    def valid_rows(self) -> list[Triple]:
        """A row with only its frequency is left out."""
        rows = self.complete_rows()
        for number, each in enumerate(self.model.rows, 1):
            if each.keys() - {"frequency_mhz"} and tuple(each.get(key) for key in _KEYS) not in rows:
                raise InputError(tr("Row {row}: all three values must be numbers above zero.", row=number))
        if not rows:
            raise InputError(tr("Type the liquid's values, or load them."))
        return rows
