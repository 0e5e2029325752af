"""One session under review. Only a supervisor's signature ever writes to it."""

from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import Literal

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QLineEdit

from app.screens.models.background import Background
from app.screens.models.drafts import Draft
from app.screens.models.run import RunModel
from app.screens.models.session import SessionModel
from app.screens.models.warming import warmed
from app.screens.models.wizard import Wizard
from app.screens.parts.dialogs import Question
from app.screens.parts.errand import Errand
from app.screens.parts.form import Field
from app.screens.parts.outputs import Outputs
from app.screens.parts.page import Action, Page
from app.screens.parts.ticking import every_second
from app.screens.review.decision_texts import short_rejection, what_is_signed
from app.screens.review.measurement_rows import list_rows
from app.screens.review.session_tabs import SessionTab, SessionTabs
from app.session.chain import Break, first_break
from app.session.reader import SessionReader
from app.session.signing import require_signature, sign
from app.session.verification import verify
from app.system.preferences import Preferences
from compliance.assessment.assess import Assessment
from compliance.basics.errors import InputError
from compliance.facts.names import decision_name
from compliance.history.index import History
from compliance.review.issued import differs_from_issued, shown_result
from resources.text import tr
from widgets.banner import Banner
from widgets.basics import button, column, label
from widgets.plot import name_subject
from widgets.result_view import remarks_on
from widgets.theme import MARKS, Tone

_Decision = Literal["approved", "rejected"]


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
        self.tabs = SessionTabs(background)
        self.back = button("", self.tabs.go_back)
        self.header.insertWidget(0, back)
        self.header.insertWidget(1, self.back)
        for each in (self.badge, self.digest, self.verify, *self.outputs.buttons):
            self.header.addWidget(each)
        self.resume = button(tr("Continue this test"), lambda: self.attempt(self._continue))
        self.reject = button(tr("Reject…"), lambda: self._begin_signing("rejected"))
        self.correct = button(tr("Correct this test…"), self._ask_to_correct)
        self.add_to_footer(self.resume, self.correct, self.reject)
        self._opening, self._following = Errand(background), Errand(background)
        self._checking, self._verifying = Errand(background), Errand(background)
        self._broken = False
        # The session whose signature is being written.
        self._signing: Path | None = None
        self.integrity.message.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        background.failed.connect(self._end_signing)
        self.tabs.built.connect(self.put_footer_last)
        self.tabs.way_back_changed.connect(self._offer_way_back)
        self._offer_way_back()
        every_second(self, self._follow)
        self.lay_out(column(self.integrity, self.issued, (self.tabs, 1)))

    def build(self) -> Iterator[None]:
        return self.tabs.build_ahead()

    @property
    def tab(self) -> SessionTab:
        return self.tabs.tab

    def open_session(self, path: Path, opened: Callable[[], object]) -> None:
        def load() -> tuple[SessionReader, Assessment]:
            reader = SessionReader.open(path)
            return reader, _assessed(reader.history)

        def show(found: tuple[SessionReader, Assessment]) -> None:
            self._broken = False
            self._following.drop()
            self._verifying.drop()
            self.integrity.hide()
            self.digest.clear()
            self.title.setText(path.stem)
            name_subject(self, path.name + f" ({tr('simulated')})" * found[1].history.simulated)
            self._preferences.note_recent(path)
            self._show(*found)
            # Filling the first tab and laying the page out are too much for one turn of the window's thread.
            self._opening.ask(lambda: None, lambda _: opened())
            self._checking.ask(lambda: first_break(path), self._show_break)

        self._opening.ask(load, show)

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
        self.reject.setEnabled(not self._is_being_signed)
        self.resume.setEnabled(not (self._run.busy or self._is_being_signed))
        self.tabs.show_current()

    def next_action(self) -> Action:
        rejection = short_rejection(self.assessment.history) if self.assessment else ""
        if self.assessment is None or self._broken:
            return Action(tr("Approve…"), None, tr("Only an intact session can be approved."))
        if self._is_being_signed:
            return Action(tr("Approve…"), None, tr("Verifying…"))
        review = self.assessment.history.review
        if review and review.decision == "approved":
            note = f"{decision_name(review.decision)}: {review.name}. {review.comment}"
            return Action(tr("Back to the list"), lambda: self.navigated.emit("library"), note, "good")
        note = rejection or tr("not approved")
        return Action(tr("Approve…"), lambda: self._begin_signing("approved"), note, "bad" if rejection else "quiet")

    def say(self, note: str, tone: Tone = "quiet") -> None:
        """No passing message takes a rejection's place."""
        rejection = short_rejection(self.assessment.history) if self.assessment else ""
        super().say(note if rejection in note else f"{note}\n{MARKS['bad']} {rejection}".strip(), tone)

    @property
    def _is_being_signed(self) -> bool:
        return self.reader is not None and self.reader.path == self._signing

    def _offer_way_back(self) -> None:
        self.back.setText("‹ " + tr("Back to {tab}", tab=self.tabs.came_from))
        # Setting its text has taken the shortcut away.
        self.back.setShortcut(QKeySequence.StandardKey.Back)
        self.back.setVisible(bool(self.tabs.came_from))

    def _show(self, reader: SessionReader, assessment: Assessment) -> None:
        self.reader, self.assessment = reader, assessment
        same_verdict = shown_result(assessment).verdict == assessment.verdict
        self.issued.say(differs_from_issued(assessment), "warning" if same_verdict else "bad")
        self.tabs.take_session(reader, assessment)
        self.refresh_if_shown()

    def _follow(self) -> None:
        """Another program may still be measuring."""
        reader, shown = self.reader, self.assessment
        if reader is None or shown is None or not self.isVisible():
            return

        def assess() -> tuple[Assessment | None, int]:
            reader.refresh()
            history = reader.history
            return _assessed(history) if len(history.log) > len(shown.history.log) else None, reader.last_record()

        def show(found: tuple[Assessment | None, int]) -> None:
            assessment, last_record = found
            if assessment is not None:
                self._show(reader, assessment)
            self.tabs.follow(last_record)

        if not self._following.awaited:
            self._following.ask(assess, show)

    def _show_break(self, broken: Break | None) -> None:
        if broken is not None:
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

        self.integrity.say(tr("Verifying…"))
        self._verifying.ask(check, lambda said: self.integrity.say(*said))

    def _ask_to_correct(self) -> None:
        if (reader := self.reader) is not None:
            effect = tr(
                "The test opens in the wizard, where each fact is corrected on the page that shows it. Recording a "
                "correction voids the approval. Until then it stands, and nothing is written."
            )
            correct = partial(self._wizard.correct_test, reader.path)
            Question(self, tr("Open for a correction"), effect, [], lambda _: self.leave_test(correct))

    def _continue(self) -> None:
        if self.reader is not None:
            self.leave_test(partial(self._wizard.continue_test, self.reader.path))

    def _end_signing(self) -> None:
        self._signing = None
        self.refresh_if_shown()

    def _is_open_test(self, reader: SessionReader) -> bool:
        return self._session.path is not None and self._session.path.resolve() == reader.path.resolve()

    def _begin_signing(self, decision: _Decision) -> None:
        """Signing closes the wizard's test, and what was typed there would go with it."""
        if self.reader is not None and self._is_open_test(self.reader):
            self.leave_test(partial(self._ask_to_sign, decision))
        else:
            self._ask_to_sign(decision)

    def _ask_to_sign(self, decision: _Decision) -> None:
        reader, assessment = self.reader, self.assessment
        if reader is None or assessment is None:
            return

        def signed(found: tuple[str, str]) -> None:
            digest, remark = found
            kept = tr("Keep this digest apart from the session: {digest}", digest=digest)
            if self.reader is not None and self.reader.path == reader.path:
                self.integrity.say(f"{remark} {kept}".strip(), "warning" if remark else "accent")
            else:
                self.cautioned.emit(f"{reader.path.name}: {decision_name(decision)}. {remark} {kept}")
            self._end_signing()
            self._follow()

        def start_signing(draft: Draft) -> None:
            name, comment = draft.get("name", ""), draft.get("comment", "")
            require_signature(decision, name, comment)
            seen = assessment.history.log[-1].number
            if self._is_open_test(reader):
                self._session.close()
            self._signing = reader.path
            self.refresh_if_shown()
            self._background.submit(
                f"sign {reader.path}", lambda: sign(reader.path, decision, name, comment, seen), signed
            )

        approving = decision == "approved"
        fields = [Field("name", tr("Supervisor"), "text"), Field("comment", tr("Comment"), "text")]
        explanation = f"{reader.path.name}\n\n{what_is_signed(assessment, approving)}"
        Question(self, tr("Approve") if approving else tr("Reject"), explanation, fields, start_signing)


def _assessed(history: History) -> Assessment:
    """With what is too slow for the window's thread in a long test."""
    assessment = warmed(Assessment(history))
    remarks_on(assessment)
    list_rows(assessment)
    return assessment
