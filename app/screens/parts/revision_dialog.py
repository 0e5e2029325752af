"""The one dialog in which a change or a correction is seen, with all that follows from it, before it is recorded."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QWidget

from app.procedure.consequences import consequences_of
from app.procedure.revising import propose_correction, propose_setup
from app.procedure.rig import Rig
from app.screens.models.drafts import Draft
from app.screens.models.session import SessionModel
from app.screens.parts.form import Field, Form
from app.screens.parts.topic_list import TopicList
from compliance.basics.errors import InputError
from compliance.facts.base import Sense
from compliance.facts.bench import Bench
from compliance.facts.plan import Plan
from compliance.revision.draft import Revision
from compliance.revision.propose import Senses
from compliance.revision.topic import Topic
from resources.text import tr
from widgets.banner import Banner
from widgets.basics import button, card, column, label, row


@dataclass
class _Proposal:
    topics: list[Topic] = field(default_factory=list)
    revision: Revision | None = None
    consequences: list[str] = field(default_factory=list)
    refusal: str = ""


class RevisionDialog(QDialog):
    """Nothing is recorded, and the bench in use stays, until it is confirmed."""

    def __init__(
        self,
        parent: QWidget,
        session: SessionModel,
        rig: Rig,
        propose: Callable[[Senses], Revision | None],
        author: str,
    ) -> None:
        """`rig` is for the bench as it would then be."""
        super().__init__(parent)
        self._session, self._rig, self._propose = session, rig, propose
        self._draft: Draft = {"by": author}
        self._proposal: _Proposal | None = None
        # Counts the proposals, so that one which was overtaken, or cancelled, is ignored.
        self._turn = 0
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setWindowTitle(tr("Change or correction"))
        self.resize(920, 520)
        self.topics, self.consequences, self.complaint = TopicList(), label(wrap=True), label(tone="bad", wrap=True)
        self.approval = Banner()
        if session.approved:
            self.approval.say(tr("This test is approved. Recording a correction voids the approval."), "warning")
        self.form = Form([Field("by", tr("Your name"), "text"), Field("reason", tr("Reason"), "text")])
        self.form.show_draft(self._draft)
        self.confirm, self.cancel = button(tr("Record it"), self._record, "primary"), button(tr("Cancel"), self.reject)
        self.confirm.setDefault(True)
        follows = card(tr("What follows"), self.consequences)
        buttons = row((self.complaint, 1), self.cancel, self.confirm)
        self.setLayout(column(self.approval, (self.topics, 1), follows, self.form, buttons, margin=16, spacing=10))
        self.topics.answered.connect(self._follow_answers)
        self._work_out()
        self.open()
        self.form.editors["reason"].setFocus()

    def done(self, result: int) -> None:
        self._turn += 1
        super().done(result)

    def _follow_answers(self) -> None:
        revision, answers = self._proposal and self._proposal.revision, self.topics.answers
        if revision and all(answers.get(topic.key, topic.sense) == topic.sense for topic in revision.topics):
            self._show()
        else:
            self._work_out()

    def _work_out(self) -> None:
        self._turn += 1
        turn, answers, now_s = self._turn, dict(self.topics.answers), self._session.now_s()
        propose, rig = self._propose, self._rig

        def take(proposal: _Proposal) -> None:
            if turn == self._turn:
                self._proposal = proposal
                self.topics.show_topics(proposal.topics)
                self._show()

        self._proposal = None
        self._show()
        self._session.work_out(lambda: _proposal_of(propose, answers, rig, now_s), take)

    def _show(self) -> None:
        proposal, unanswered = self._proposal, self.topics.unanswered
        if proposal is None:
            text = tr("Working out what follows. In a large test this can take a minute.")
        elif unanswered:
            names = "; ".join(topic.name for topic in unanswered)
            text = tr("Say first whether it changed just now, or was wrong all along: {topics}", topics=names)
        else:
            text = "\n".join(proposal.consequences) or tr("Nothing can be recorded, and what you typed is kept.")
        self.consequences.setText(text)
        self._complain(proposal.refusal if proposal else "")
        self.confirm.setEnabled(bool(proposal and proposal.revision and not unanswered))

    def _complain(self, text: str) -> None:
        self.complaint.setText(text and f"✕ {text}")

    def _record(self) -> None:
        if self._proposal is None or self._proposal.revision is None:
            return
        try:
            by, reason = self._draft.get("by", ""), self._draft.get("reason", "")
            self._session.revise(self._proposal.revision, self._rig.bench, reason, by)
        except InputError as error:
            self._complain(str(error))
        else:
            self.accept()


def enter_setup(
    parent: QWidget, session: SessionModel, bench: Bench, plan: Plan | None, then: Callable[[], object]
) -> RevisionDialog | None:
    """Takes a bench and a plan into use: at once if no measurement rests on the old ones, or else once confirmed."""
    if not session.must_confirm(bench, plan):
        session.change_setup(bench, plan)
        then()
        return None
    journal, rig, in_force = session.journal_at_rest(), session.rig_for(bench), plan or session.assessment.plan

    def propose(told: Senses) -> Revision | None:
        return propose_setup(journal, bench, rig.sections, plan, told)

    dialog = RevisionDialog(parent, session, rig, propose, in_force.operator if in_force else "")
    dialog.accepted.connect(then)
    return dialog


def correct_entry(parent: QWidget, session: SessionModel, number: int, fields: Mapping[str, Any]) -> RevisionDialog:
    """Of a reading of the room, a liquid check or a forward power."""
    journal, plan, bench = session.journal_at_rest(), session.assessment.plan, session.assessment.bench
    if plan is None or bench is None:
        raise InputError(tr("This session holds no test."))
    rig = session.rig_for(bench)
    return RevisionDialog(parent, session, rig, lambda _: propose_correction(journal, number, fields), plan.operator)


def _proposal_of(
    propose: Callable[[Senses], Revision | None], answers: Mapping[str, Sense], rig: Rig, now_s: float
) -> _Proposal:
    asked: dict[str, Topic] = {}

    def told(topic: Topic) -> Sense | None:
        asked[topic.key] = topic
        return answers.get(topic.key)

    try:
        if (revision := propose(told)) is None:
            raise InputError(tr("Nothing differs from what was recorded."))
        return _Proposal(list(revision.topics), revision, consequences_of(revision, rig, now_s))
    except InputError as error:
        # The topics are still shown, since another answer may not be refused.
        return _Proposal(list(asked.values()), refusal=str(error))
