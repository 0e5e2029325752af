"""What the tabs of Setup and Bench share: forms and tables over a draft, and naming the field that is wrong."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from app.files.settings import SettingError
from app.screens.models.drafts import Draft, Drafts
from app.screens.parts.form import Field, Form
from app.screens.parts.page import Page
from app.screens.parts.rows_editor import RowsEditor
from compliance.assessment.assess import Assessment
from compliance.basics.errors import InputError


class DraftTab(QWidget):
    edited = Signal()
    # Something was loaded, so every tab must show the drafts anew.
    replaced = Signal()
    complained = Signal(str)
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

    def report_to(self, page: Page, review: Callable[[], None], show_all: Callable[[], None]) -> None:
        self.edited.connect(review)
        self.replaced.connect(show_all)
        self.complained.connect(lambda text: page.say(text, "bad"))
        self.told.connect(page.say)
        self.navigated.connect(page.navigated)
        self.cautioned.connect(page.cautioned)

    def attempt(self, work: Callable[[], object]) -> None:
        try:
            work()
        except InputError as error:
            self.complained.emit(str(error))

    def form(self, fields: Sequence[Field]) -> Form:
        self.forms.append(Form(fields))
        self.forms[-1].edited.connect(self.edited)
        return self.forms[-1]

    def table(self, key: str, fields: Sequence[Field], blank: Draft, *buttons: QWidget) -> RowsEditor:
        self.tables[key] = RowsEditor(fields, blank, *buttons)
        self.tables[key].edited.connect(lambda: self._store_rows(key))
        return self.tables[key]

    def show_draft(self) -> None:
        for form in self.forms:
            form.show_draft(self.draft)
        for key, editor in self.tables.items():
            editor.show_rows(Field(key, "").read(self.draft) or [])

    def show_preview(self, preview: Assessment) -> None:
        """The test as the drafts would make it."""

    def explain(self, error: InputError | None) -> str | None:
        """The error in this tab's words, if it lies here."""
        place = error.place if isinstance(error, SettingError) else None
        names = [name for form in self.forms if (name := form.mark(place))]
        for key, editor in self.tables.items():
            keys = tuple(key.split("."))
            if place and place[: len(keys)] == keys:
                names.append(", ".join(filter(None, [self.title, editor.label_at(place[len(keys) :])])))
        return f"{names[0]}: {error.cause}." if names and isinstance(error, SettingError) else None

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
