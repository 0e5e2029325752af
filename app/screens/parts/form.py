"""Forms over a draft: nested dictionaries that keep whatever was typed until it is validated."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Literal

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QCheckBox, QComboBox, QFormLayout, QLabel, QLineEdit, QWidget

from app.files.numbers import tidy, typed_number
from app.screens.models.drafts import Draft
from widgets.basics import label, set_tone, tooltip

Place = tuple[int | str, ...]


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
            return [_number_or_text(item) for item in items] if self.kind == "numbers" else items
        if self.kind == "date":
            return tidy(text).replace("/", "-").replace("ー", "-")
        return _number_or_text(text) if self.kind == "number" else text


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

    def ask_for(self, key: str, wanted: bool) -> None:
        self._rows.setRowVisible(self.editors[key], wanted)

    def rename(self, key: str, text: str) -> None:
        self._fields = [replace(each, label=text) if each.key == key else each for each in self._fields]
        self.editors[key].setAccessibleName(text)
        if isinstance(name := self._rows.labelForField(self.editors[key]), QLabel):
            name.setText(text)

    def mark(self, place: Place | None) -> str | None:
        """Outline the field at which validation failed, and return its label."""
        keys = ".".join(step for step in place or () if isinstance(step, str))
        at_fault = [each for each in self._fields if keys and f"{each.key}.".startswith(f"{keys}.")][:1]
        for each in self._fields:
            set_tone(self.editors[each.key], "bad" if each in at_fault else None)
        return at_fault[0].label if at_fault else None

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
