"""A page's tabs over the drafts: what is wrong, in the words of its field, and the way there."""

from collections.abc import Callable, Generator, Sequence
from dataclasses import dataclass
from typing import TypeVar

from app.files.settings import Place, SettingError
from app.screens.models.drafts import Draft, draft_of
from app.screens.parts.draft_tab import DraftTab
from app.screens.parts.form import Spot
from app.screens.parts.page import Action, Page
from app.screens.parts.rows_editor import RowsEditor
from compliance.basics.errors import InputError
from compliance.facts.base import Facts
from resources.text import tr
from widgets.panes import Tabs
from widgets.theme import MARKS, Tone

Valid = TypeVar("Valid", bound=Facts)
Tab = TypeVar("Tab", bound=DraftTab)


@dataclass(frozen=True)
class Fault:
    place: Place
    text: str
    # Not entered yet, rather than wrong.
    missing: bool = False
    # None if it is not typed on this page.
    tab: DraftTab | None = None
    spot: Spot | None = None

    @property
    def path(self) -> str:
        return ".".join(map(str, self.place))

    @property
    def tone(self) -> Tone:
        return "warning" if self.missing else "bad"


class DraftBook(Tabs):
    def __init__(self, page: Page, review: Callable[[], None], show_all: Callable[[], None]) -> None:
        super().__init__()
        self._page, self._review, self._show_all = page, review, show_all
        self.drafting: list[DraftTab] = []
        self.faults: list[Fault] = []
        page.primary.pressed.connect(self.commit)

    def adding(self, tab: Tab) -> Generator[None, None, Tab]:
        """For `Page.build`: making a tab is one step, and putting it in is the next."""
        yield
        self.drafting.append(tab)
        self.addTab(tab, tab.title)
        tab.edited.connect(self._review)
        tab.replaced.connect(self._show_all)
        tab.complained.connect(self.complain)
        tab.told.connect(self._page.say)
        tab.navigated.connect(self._page.navigated)
        tab.cautioned.connect(self._page.cautioned)
        yield
        return tab

    def commit(self) -> None:
        for editor in self.findChildren(RowsEditor):
            editor.commit()

    def attempt(self, work: Callable[[], object]) -> None:
        self.commit()
        try:
            work()
        except InputError as error:
            self.complain(error)

    def show_drafts(self) -> None:
        for tab in self.drafting:
            tab.show_draft()

    def judge(self, validate: Callable[[], Valid], draft: Draft) -> tuple[Valid | None, list[Fault]]:
        """The valid facts, or all that is wrong in their draft."""
        try:
            valid = validate()
        except SettingError as error:
            faults = [self.fault_of(each, draft) for each in (error, *error.further)]
            return None, list({fault.text: fault for fault in faults}.values())
        applying = draft_of(valid)
        for form in (form for tab in self.drafting if tab.draft is draft for form in tab.forms):
            form.show_usual(applying)
        return valid, []

    def fault_of(self, error: SettingError, draft: Draft) -> Fault:
        tab, spot = self._locate(error.place, draft)
        if tab is None or spot is None:
            return Fault(error.place, str(error), error.kind == "missing")
        return Fault(
            error.place,
            tr("{field}: {cause}.", field=spot.label, cause=error.cause),
            error.kind == "missing",
            tab,
            spot,
        )

    def fault_at(self, place: Place, draft: Draft, text: str, missing: bool = False) -> Fault:
        """For a text that names its subject itself."""
        return Fault(place, text, missing, *self._locate(place, draft))

    def show_faults(self, faults: Sequence[Fault]) -> None:
        """Marks their fields and tabs. They are kept in the order in which they are met."""
        self.faults = sorted(faults, key=lambda fault: (self.indexOf(fault.tab) if fault.tab else -1, fault.missing))
        for tab in self.drafting:
            own = [fault for fault in self.faults if fault.tab is tab]
            tab.mark({fault.place: fault.tone for fault in own})
            self.setTabText(self.indexOf(tab), f"{MARKS[own[0].tone]} {tab.title}" if own else tab.title)

    @property
    def first_fault(self) -> Fault | None:
        """The one on the tab in view, if it has any."""
        here = (fault for fault in self.faults if fault.tab is self.currentWidget())
        return next(here, self.faults[0] if self.faults else None)

    def leading_to(self, fault: Fault, other_page: str) -> Action:
        """`other_page` is the key of the page that has the fields which this one lacks."""
        text = tr("Enter what is missing") if fault.missing else tr("Correct the entry")
        if fault.tab is None:
            path = f"{other_page}/{fault.path}"
            return Action(
                text, (lambda: self._page.navigated.emit(path)) if other_page else None, fault.text, fault.tone
            )
        return Action(text, lambda: self.reveal(fault), self.full_text(fault, self.currentWidget()), fault.tone)

    def full_text(self, fault: Fault, in_view: object = None) -> str:
        """With its tab's name, unless that is in view."""
        if fault.tab is None or fault.tab is in_view or fault.text.startswith(fault.tab.title):
            return fault.text
        return f"{fault.tab.title} ▸ {fault.text}"

    def reveal(self, fault: Fault) -> None:
        if fault.tab is not None and fault.spot is not None:
            self.setCurrentWidget(fault.tab)
            fault.spot.focus()
            self._page.led_to = self.window().focusWidget()

    def reveal_place(self, path: str, drafts: Sequence[Draft]) -> bool:
        """`path` is a place with dots between its steps. False if it is not typed on this page."""
        place = place_of(path)
        found = next((each for draft in drafts if (each := self.fault_at(place, draft, "")).tab), None)
        if found:
            self.reveal(found)
        return found is not None

    def lead_to(self, path: str, drafts: Sequence[Draft]) -> None:
        """To that place or, if it is not typed on this page, to the first fault."""
        if not self.reveal_place(path, drafts) and (fault := self.first_fault):
            self.reveal(fault)

    def complain(self, error: InputError) -> None:
        """If a fault of the drafts is why something was refused, the keyboard goes there."""
        place = error.place if isinstance(error, SettingError) else None
        fault = next((each for each in self.faults if each.place == place and each.tab), None)
        if fault is not None:
            self.reveal(fault)
        self._page.say(self.full_text(fault, self.currentWidget()) if fault else str(error), "bad")

    def _locate(self, place: Place, draft: Draft) -> tuple[DraftTab | None, Spot | None]:
        found = ((tab, spot) for tab in self.drafting if tab.draft is draft and (spot := tab.locate(place)))
        return next(found, (None, None))


def place_of(path: str) -> Place:
    return tuple(int(step) if step.isdigit() else step for step in path.split("."))
