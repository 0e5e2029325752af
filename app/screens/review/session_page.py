"""One session under review. Only a supervisor's signature ever writes to it."""

from collections.abc import Callable
from pathlib import Path
from typing import Literal, Protocol

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLineEdit, QTabWidget, QWidget

from app.screens.models.background import Background
from app.screens.models.drafts import Draft
from app.screens.models.run import RunModel
from app.screens.models.session import SessionModel
from app.screens.models.warming import warmed
from app.screens.models.wizard import Wizard
from app.screens.parts.dialogs import Question
from app.screens.parts.form import Field
from app.screens.parts.outputs import Outputs
from app.screens.parts.page import Action, Page
from app.screens.parts.ticking import every_second
from app.screens.review.compare_tab import CompareTab
from app.screens.review.measurements_tab import MeasurementsTab
from app.screens.review.plain_tabs import LogTab, RevisionsTab, SweepTab
from app.screens.review.surface_tab import SurfaceTab
from app.screens.review.what_if_tab import WhatIfTab
from app.screens.views.multiband_view import MultibandView
from app.screens.views.result_tab import ResultTab
from app.session.chain import Break, first_break
from app.session.reader import SessionReader
from app.session.signing import require_signature, sign
from app.session.verification import verify
from app.system.preferences import Preferences
from compliance.assessment.assess import Assessment
from compliance.basics.errors import InputError
from compliance.facts.names import decision_name
from compliance.review.derivation import verdict_sentence
from compliance.review.issued import differs_from_issued, shown_result
from compliance.review.revisions import revisions_of
from resources.text import later, tr
from widgets.banner import Banner
from widgets.basics import button, column, holder, label
from widgets.theme import Tone


class SessionTab(Protocol):
    def show_session(self, reader: SessionReader, assessment: Assessment) -> None: ...


_TABS: dict[str, Callable[[Background], SessionTab]] = {
    later("Result"): ResultTab,
    later("Measurements"): MeasurementsTab,
    later("Frequency sweep"): lambda _: SweepTab(),
    later("Multi-band"): MultibandView,
    later("Log"): LogTab,
    later("Compare"): CompareTab,
    later("What if"): WhatIfTab,
    later("Shell"): SurfaceTab,
    later("Changes and corrections"): lambda _: RevisionsTab(),
}


class SessionPage(Page):
    def __init__(
        self, wizard: Wizard, session: SessionModel, run: RunModel, background: Background, preferences: Preferences
    ) -> None:
        super().__init__(tr("Review"))
        self._wizard, self._session, self._run, self._background, self._preferences = (
            wizard,
            session,
            run,
            background,
            preferences,
        )
        self.reader: SessionReader | None = None
        self.assessment: Assessment | None = None
        self.badge, self.integrity = label(tr("SIMULATED"), "badge", "warning"), Banner()
        self.outputs = Outputs(self, background, lambda: self.reader.path if self.reader else None)
        self.verify = button(
            tr("Verify"), self._verify, hint=tr("Checks the hash chain, and computes every result again.")
        )
        self.issued, self.digest = Banner(role="heading"), QLineEdit()
        self.digest.setPlaceholderText(tr("Digest from a report (optional)"))
        self.digest.setAccessibleName(self.digest.placeholderText())
        self.digest.setFixedWidth(240)
        self.digest.returnPressed.connect(self._verify)
        back = button("‹ " + tr("List"), lambda: self.navigated.emit("library"), hint=tr("Back to the list"))
        self.header.insertWidget(0, back)
        for each in (self.badge, self.digest, self.verify, *self.outputs.buttons):
            self.header.addWidget(each)
        self.resume = button(tr("Continue this test"), lambda: self.attempt(self._continue))
        self.reject = button(tr("Reject…"), lambda: self._ask_to_sign("rejected"))
        self.correct = button(tr("Correct this test…"), self._ask_to_correct)
        self.add_to_footer(self.resume, self.correct, self.reject)
        self.tabs = QTabWidget()
        self._built: dict[int, SessionTab] = {}
        self._showing: dict[int, Assessment] = {}
        self._broken = self._signing = False
        self.integrity.message.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        background.failed.connect(self._end_signing)
        for name in _TABS:
            self.tabs.addTab(holder(column()), tr(name))
        self.tabs.currentChanged.connect(self._show_tab)
        every_second(self, self._follow)
        self.lay_out(column(self.integrity, self.issued, (self.tabs, 1)))

    @property
    def tab(self) -> SessionTab:
        return self._built[self.tabs.currentIndex()]

    def open_session(self, path: Path, opened: Callable[[], object]) -> None:
        def load() -> tuple[SessionReader, Assessment]:
            reader = SessionReader.open(path)
            return reader, warmed(Assessment(reader.history))

        def show(found: tuple[SessionReader, Assessment]) -> None:
            self._broken = False
            self.integrity.hide()
            self.digest.clear()
            self.title.setText(path.stem)
            self._preferences.note_recent(path)
            self._show(*found)
            self.tabs.setCurrentIndex(0 if found[1].plan else 1)
            opened()
            self._background.submit("chain", lambda: first_break(path), lambda broken: self._show_break(path, broken))

        self._background.submit("review", load, show)

    def refresh(self) -> None:
        assessment = self.assessment
        review = assessment.history.review if assessment else None
        is_open = assessment is not None and not self._broken and not (review and review.decision == "approved")
        self.badge.setVisible(bool(assessment and assessment.history.simulated))
        self.reject.setVisible(is_open)
        self.resume.setVisible(is_open and assessment is not None and assessment.plan is not None)
        has_test = assessment is not None and assessment.plan is not None
        self.correct.setVisible(has_test and not is_open and not self._broken)
        self.correct.setEnabled(not self._run.busy)
        self.reject.setEnabled(not self._signing)
        self.resume.setEnabled(not (self._run.busy or self._signing))
        self._show_tab()

    def next_action(self) -> Action:
        if self.assessment is None or self._broken:
            return Action(tr("Approve…"), None, tr("Only an intact session can be approved."))
        if self._signing:
            return Action(tr("Approve…"), None, tr("Verifying…"))
        review = self.assessment.history.review
        note = f"{decision_name(review.decision)}: {review.name}. {review.comment}" if review else ""
        if review and review.decision == "approved":
            return Action(tr("Back to the list"), lambda: self.navigated.emit("library"), note, "good")
        return Action(
            tr("Approve…"),
            lambda: self._ask_to_sign("approved"),
            note or tr("not approved"),
            "bad" if review else "quiet",
        )

    def _show(self, reader: SessionReader, assessment: Assessment) -> None:
        self.reader, self.assessment = reader, assessment
        same_verdict = shown_result(assessment).verdict == assessment.verdict
        self.issued.say(differs_from_issued(assessment), "warning" if same_verdict else "bad")
        count = len(revisions_of(assessment))
        self.tabs.setTabText(len(_TABS) - 1, tr("Changes and corrections") + f" ({count})" * bool(count))
        self.refresh_if_shown()

    def _show_tab(self) -> None:
        """Each tab is built, and brought up to date, only when it is looked at."""
        place, page = self.tabs.currentIndex(), self.tabs.currentWidget()
        self._background.right_of_way.claim()
        if self.reader is None or self.assessment is None or self._showing.get(place) is self.assessment:
            return
        if place not in self._built:
            made = self._built[place] = list(_TABS.values())[place](self._background)
            layout = page.layout()
            assert isinstance(made, QWidget)
            assert layout is not None
            layout.setContentsMargins(0, 6, 0, 0)
            layout.addWidget(made)
            self.put_footer_last()
        self._showing[place] = self.assessment
        self._built[place].show_session(self.reader, self.assessment)

    def _follow(self) -> None:
        """Another program may still be measuring."""
        reader = self.reader
        if reader is None or not self.isVisible():
            return

        def show(assessment: Assessment | None) -> None:
            if assessment is not None and reader is self.reader:
                self._show(reader, assessment)
            if isinstance(tab := self._built.get(self.tabs.currentIndex()), MeasurementsTab):
                tab.follow()

        self._background.submit(
            "follow", lambda: warmed(Assessment(reader.history)) if reader.refresh() else None, show
        )

    def _show_break(self, path: Path, broken: Break | None) -> None:
        if broken is not None and self.reader is not None and self.reader.path == path:
            self._broken = True
            self.integrity.say(f"{broken.cause} " + tr("Do not rely on anything shown here."), "bad")
            self.refresh_if_shown()

    def _verify(self) -> None:
        reader, digest = self.reader, self.digest.text()
        if reader is None:
            return

        def check() -> tuple[str, Tone]:
            try:
                found = verify(reader.path, digest=digest)
            except InputError as error:
                return str(error), "bad"
            return found.summary, "bad" if found.first else "warning" if found.remark else "good"

        def show(said: tuple[str, Tone]) -> None:
            if reader is self.reader:
                self.integrity.say(*said)

        self.integrity.say(tr("Verifying…"))
        self._background.submit("verify", check, show)

    def _ask_to_correct(self) -> None:
        if (reader := self.reader) is not None:
            effect = tr(
                "The test opens in the wizard, where each fact is corrected on the page that shows it. Recording a "
                "correction voids the approval. Until then it stands, and nothing is written."
            )
            Question(self, tr("Open for a correction"), effect, [], lambda _: self._wizard.correct_test(reader.path))

    def _continue(self) -> None:
        if self.reader is not None:
            self._wizard.continue_test(self.reader.path)

    def _end_signing(self) -> None:
        self._signing = False
        self.refresh_if_shown()

    def _ask_to_sign(self, decision: Literal["approved", "rejected"]) -> None:
        reader, assessment = self.reader, self.assessment
        if reader is None or assessment is None:
            return

        def signed(found: tuple[str, str]) -> None:
            digest, remark = found
            kept = tr("Keep this digest apart from the session: {digest}", digest=digest)
            self.integrity.say(f"{remark} {kept}".strip(), "warning" if remark else "accent")
            self._end_signing()
            self._follow()

        def start_signing(draft: Draft) -> None:
            name, comment = draft.get("name", ""), draft.get("comment", "")
            require_signature(decision, name, comment)
            seen = assessment.history.log[-1].number
            if self._session.path is not None and self._session.path.resolve() == reader.path.resolve():
                self._session.close()
            self._signing = True
            self.refresh_if_shown()
            self._background.submit("sign", lambda: sign(reader.path, decision, name, comment, seen), signed)

        approving = decision == "approved"
        effect = (
            tr("Approval closes the session. Only a correction opens it again, and voids the approval.")
            if approving
            else tr("The operator can still continue it.")
        )
        fields = [Field("name", tr("Supervisor"), "text"), Field("comment", tr("Comment"), "text")]
        Question(
            self,
            tr("Approve") if approving else tr("Reject"),
            "\n\n".join(filter(None, [f"{verdict_sentence(assessment)}.", differs_from_issued(assessment), effect])),
            fields,
            start_signing,
        )
