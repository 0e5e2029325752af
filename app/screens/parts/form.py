"""Forms over a draft: nested dictionaries that keep whatever was typed until it is validated."""

import re
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from datetime import date
from typing import Any, Literal

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QCheckBox, QComboBox, QFormLayout, QLabel, QLineEdit, QWidget

from app.files.numbers import tidy, typed_number
from app.files.settings import Place
from app.screens.models.drafts import Draft
from resources.text import tr
from widgets.basics import label, set_tone, tooltip
from widgets.theme import Tone

# The places that are wrong ("bad") or still empty ("warning").
Marks = Mapping[Place, Tone]
_DATE = re.compile(r"(\d{4}) ?[-/.年] ?(\d\d?) ?[-/.月] ?(\d\d?)日?|(\d{4})(\d\d)(\d\d)")


@dataclass(frozen=True)
class Spot:
    """Where on the screen a place of a draft is typed."""

    label: str
    # Brings the keyboard there, once its tab is shown.
    focus: Callable[[], object]


@dataclass(frozen=True)
class Field:
    # Keys joined by dots.
    key: str
    label: str
    kind: Literal["text", "number", "numbers", "names", "date", "tick", "choice"] = "number"
    hint: str = ""
    # From each value to its name.
    choices: Mapping[Any, str] = field(default_factory=dict)

    def read(self, draft: Draft) -> Any:
        value: Any = draft
        for key in self.key.split("."):
            value = value.get(key) if isinstance(value, dict) else None
        return value

    def write(self, draft: Draft, value: Any) -> None:
        """None takes the key out, so that its default, or "not entered", applies."""
        *parents, last = self.key.split(".")
        if parents and not isinstance(draft.get(parents[0]), dict):
            draft[parents[0]] = {}
        if parents:
            Field(".".join([*parents[1:], last]), "").write(draft[parents[0]], value)
            if not draft[parents[0]]:
                del draft[parents[0]]
        elif value is None:
            draft.pop(last, None)
        else:
            draft[last] = value

    def shown(self, value: Any) -> str:
        if self.kind == "choice":
            return self.choices.get(value, "")
        if isinstance(value, list | tuple):
            return ", ".join(self.shown(item) for item in value)
        return "" if value is None else f"{value:.10g}" if isinstance(value, float) else str(value)

    def parsed(self, text: str) -> Any:
        """What cannot be read stays as text, for validation to name."""
        if not text.strip():
            return None
        if self.kind in ("names", "numbers"):
            items = [item.strip() for item in text.replace("、", ",").replace("，", ",").split(",") if item.strip()]
            if self.kind == "numbers" and len(items) == 1 and typed_number(items[0]) is None:
                items = items[0].split()
            return [_number_or_text(item) for item in items] if self.kind == "numbers" else items
        if self.kind == "date":
            return _date_or_text(text)
        return _number_or_text(text) if self.kind == "number" else text

    def label_at(self, rest: Place) -> str:
        """`rest` is what follows this field's key in a place: in a list, the number of an entry."""
        if rest and isinstance(rest[0], int):
            return f"{self.label}, {tr('entry {number}', number=rest[0] + 1)}"
        return self.label


def _date_or_text(text: str) -> date | str:
    if found := _DATE.fullmatch(tidy(text).replace("ー", "-")):
        with suppress(ValueError):
            return date(*(int(part) for part in found.groups() if part))
    return text


def _number_or_text(text: str) -> float | int | str:
    number = typed_number(text)
    return text if number is None else int(number) if number.is_integer() and abs(number) < 1e9 else number


class Form(QWidget):
    edited = Signal()

    def __init__(self, fields: Sequence[Field]) -> None:
        super().__init__()
        self._draft: Draft = {}
        self._fields = fields
        self.editors: dict[str, Any] = {}
        layout = self._rows = QFormLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setVerticalSpacing(6)
        layout.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
        for each in fields:
            editor = self.editors[each.key] = self._editor_for(each)
            editor.setToolTip(tooltip(each.hint))
            editor.setAccessibleName(each.label)
            if each.kind == "tick":
                layout.addRow(editor)
            else:
                name = label(each.label)
                name.setToolTip(tooltip(each.hint))
                name.setMinimumHeight(editor.sizeHint().height())
                layout.addRow(name, editor)

    def show_draft(self, draft: Draft) -> None:
        self._draft = draft
        for each in self._fields:
            editor, value = self.editors[each.key], each.read(draft)
            if isinstance(editor, QCheckBox):
                editor.setChecked(bool(value))
            elif isinstance(editor, QComboBox):
                editor.setCurrentIndex(list(each.choices).index(value) if value in each.choices else 0)
            else:
                editor.setText(each.shown(value))
                editor.setCursorPosition(0)
                editor.setPlaceholderText(self._example(each))

    def ask_for(self, key: str, wanted: bool) -> None:
        self._rows.setRowVisible(self.editors[key], wanted)

    def rename(self, key: str, text: str) -> None:
        self._fields = [replace(each, label=text) if each.key == key else each for each in self._fields]
        self.editors[key].setAccessibleName(text)
        if isinstance(name := self._rows.labelForField(self.editors[key]), QLabel):
            name.setText(text)

    def show_usual(self, valid: Draft) -> None:
        """An empty field shows, in grey, the value that applies in its place."""
        for each in self._fields:
            if isinstance(editor := self.editors[each.key], QLineEdit) and not editor.text():
                editor.setPlaceholderText(each.shown(each.read(valid)) or self._example(each))

    def locate(self, place: Place) -> Spot | None:
        """A whole that is missing is located at its first field."""
        if (each := self._field_at(place)) is None:
            return None

        def focus() -> None:
            self.ask_for(each.key, True)
            editor = self.editors[each.key]
            editor.setFocus()
            if isinstance(editor, QLineEdit):
                editor.selectAll()

        return Spot(each.label_at(place[each.key.count(".") + 1 :]), focus)

    def mark(self, marks: Marks) -> None:
        """Outline the fields that are wrong, and say in the empty ones that they are needed."""
        tones = {each.key: tone for place, tone in marks.items() if (each := self._field_at(place))}
        for each in self._fields:
            editor, tone = self.editors[each.key], tones.get(each.key)
            set_tone(editor, tone)
            if isinstance(editor, QLineEdit) and (tone == "warning" or editor.placeholderText() == tr("needed")):
                editor.setPlaceholderText(self._example(each) or tr("needed") * (tone == "warning"))

    def _field_at(self, place: Place) -> Field | None:
        def holds(each: Field) -> bool:
            return all(key == step for key, step in zip(each.key.split("."), place, strict=False))

        return next(filter(holds, self._fields), None) if place else None

    @staticmethod
    def _example(each: Field) -> str:
        return tr("year-month-day") if each.kind == "date" else ""

    def _editor_for(self, each: Field) -> QWidget:
        def store(value: Any) -> None:
            each.write(self._draft, value)
            self.edited.emit()

        if each.kind == "tick":
            box = QCheckBox(each.label.replace("&", "&&"))
            box.clicked.connect(lambda: store(box.isChecked()))
            return box
        if each.kind == "choice":
            choice = QComboBox()
            choice.addItems(list(each.choices.values()))
            choice.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
            choice.activated.connect(lambda place: store(list(each.choices)[place]))
            return choice
        line = QLineEdit()
        line.textEdited.connect(lambda text: store(each.parsed(text)))
        return line
