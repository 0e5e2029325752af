"""Scan: every condition at the centre of its band."""

from app.screens.models.drafts import Draft
from app.screens.models.run import RunModel
from app.screens.models.session import SessionModel
from app.screens.parts.dialogs import Question
from app.screens.parts.form import Field
from app.screens.steps.base.measuring_page import MeasuringPage
from app.screens.views.live_panel import LivePanel, LiveSlot
from compliance.assessment.needs import Need
from resources.text import tr
from widgets.basics import button, row
from widgets.matrix import MeasurementMatrix


class ScanPage(MeasuringPage):
    def __init__(self, session: SessionModel, run: RunModel, live: LivePanel) -> None:
        matrix = MeasurementMatrix()
        super().__init__(session, run, live, "scan", matrix, matrix.filters)
        matrix.filters.changed.connect(self.refresh)
        self.matrix = matrix
        self.omit = button(tr("Leave a state out…"), self._ask_to_omit, hint="4(2)a")
        self.buttons.insertWidget(2, self.omit)
        self.lay_out(row(self.left, (LiveSlot(live, "device", "screen"), 1)))

    @property
    def need(self) -> Need | None:
        return self.matrix.current_need

    def refresh(self) -> None:
        super().refresh()
        assessment = self.session.assessment
        self.matrix.show_assessment(assessment, self.measuring)
        self.widen_list(self._has_faces)
        self.omit.setVisible(len(assessment.states) > 1)
        self.omit.setEnabled(not self.run.busy)
        self.show_selection()

    def idle_note(self) -> str:
        return " ".join(
            tr("“{state}” is left out, bounded by “{other}”.", state=omission.state, other=omission.bounded_by)
            for omission in self.session.assessment.omissions
        )

    @property
    def _has_faces(self) -> bool:
        return any(each.kind != "head" for each in self.session.assessment.exposures)

    def _ask_to_omit(self) -> None:
        states = self.session.assessment.states
        fields = [
            Field("state", tr("Leave out"), "choice", choices={state: state for state in states}),
            Field("bounded_by", tr("It cannot exceed"), "choice", choices={state: state for state in states}),
            Field("justification", tr("Because"), "text"),
        ]

        def omit(draft: Draft) -> None:
            self.session.enter().omit(draft["state"], draft["bounded_by"], draft.get("justification", ""))

        explanation = tr("4(2)a: a state may be left out if a sound method shows that it cannot exceed another.")
        Question(self, tr("Leave out"), explanation, fields, omit, {"state": states[-1], "bounded_by": states[0]})
