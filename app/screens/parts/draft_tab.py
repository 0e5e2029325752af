"""What the tabs of Setup and Bench share: forms and tables over a draft, and where each place of it is typed."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from app.files.settings import Place
from app.screens.models.drafts import Draft, Drafts
from app.screens.parts.dialogs import Question
from app.screens.parts.form import Field, Form, Marks, Spot
from app.screens.parts.rows_editor import RowsEditor
from compliance.assessment.assess import Assessment
from compliance.basics.errors import InputError
from compliance.facts.bench import Bench
from resources.text import tr


class DraftTab(QWidget):
    edited = Signal()
    # Something was loaded, so every tab must show the drafts anew.
    replaced = Signal()
    # With the InputError.
    complained = Signal(object)
    told = Signal(str)
    navigated = Signal(str)
    cautioned = Signal(str)

    def __init__(self, drafts: Drafts, title: str) -> None:
        super().__init__()
        self.drafts, self.title = drafts, title
        self.forms: list[Form] = []
        self.tables: dict[str, RowsEditor] = {}

    @property
    def draft(self) -> Draft:
        raise NotImplementedError

    def attempt(self, work: Callable[[], object]) -> None:
        try:
            work()
        except InputError as error:
            self.complained.emit(error)

    def ask_first(self, loss: str, work: Callable[[], object]) -> None:
        """`loss` says what typed or taught work would go. With none, nothing is asked."""
        if loss:
            Question(self, tr("Replace"), loss, [], lambda _: None).accepted.connect(lambda: self.attempt(work))
        else:
            self.attempt(work)

    def form(self, fields: Sequence[Field]) -> Form:
        self.forms.append(Form(fields))
        self.forms[-1].edited.connect(self.edited)
        return self.forms[-1]

    def table(
        self, key: str, fields: Sequence[Field], blank: Draft | Callable[[], Draft], *buttons: QWidget
    ) -> RowsEditor:
        self.tables[key] = RowsEditor(fields, blank, *buttons)
        self.tables[key].edited.connect(lambda: self._store_rows(key))
        return self.tables[key]

    def show_draft(self) -> None:
        for form in self.forms:
            form.show_draft(self.draft)
        for key, editor in self.tables.items():
            rows = Field(key, "").read(self.draft)
            same = rows is editor.model.rows
            editor.show_rows([] if rows is None else rows, max(editor.table.currentIndex().row(), 0) if same else 0)

    def show_bench(self, bench: Bench | None) -> None:
        """The bench as its draft would make it. None while that is not valid."""

    def show_preview(self, preview: Assessment | None) -> None:
        """The test as the drafts would make it. None while they are not valid."""

    def locate(self, place: Place) -> Spot | None:
        """None unless it is typed on this tab."""
        for form in self.forms:
            if spot := form.locate(place):
                return spot
        for key, editor in self.tables.items():
            if (rest := within(key, place)) is not None:
                return titled(self.table_title(key), editor.locate(rest))
        return None

    def table_title(self, key: str) -> str:
        return self.title

    def mark(self, marks: Marks) -> None:
        for form in self.forms:
            form.mark(marks)
        for key, editor in self.tables.items():
            editor.mark({rest: tone for place, tone in marks.items() if (rest := within(key, place))})

    def _store_rows(self, key: str) -> None:
        Field(key, "").write(self.draft, self.tables[key].model.rows)
        self.edited.emit()


class PlanTab(DraftTab):
    @property
    def draft(self) -> Draft:
        return self.drafts.plan


class BenchTab(DraftTab):
    @property
    def draft(self) -> Draft:
        return self.drafts.bench

    def rows_lost(self, key: str) -> str:
        """What replacing a table would lose. One that is as it was saved comes back with "Discard the changes"."""
        rows = Field(key, "").read(self.draft)
        if not rows or rows == Field(key, "").read(self.drafts.saved_bench):
            return ""
        return tr("The table has changes that are not saved. All of its rows will be replaced.")


def within(key: str, place: Place) -> Place | None:
    """What follows the key, if the place lies under it."""
    keys = tuple(key.split("."))
    return place[len(keys) :] if place[: len(keys)] == keys else None


def titled(title: str, spot: Spot) -> Spot:
    return Spot(", ".join(filter(None, [title, spot.label])), spot.focus)
