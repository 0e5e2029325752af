"""The device, and what the report's cover says of the test."""

from typing import get_args

from app.screens.models.background import Background
from app.screens.models.drafts import Drafts
from app.screens.parts.draft_tab import PlanTab
from app.screens.parts.form import Field
from app.screens.parts.photographs import PhotographPanel
from app.session.journal import Journal
from compliance.facts.base import EditionName
from compliance.facts.names import edition_name
from resources.text import tr
from widgets.basics import button, card, column, label, row


class DeviceTab(PlanTab):
    def __init__(self, drafts: Drafts) -> None:
        super().__init__(drafts, tr("Device"))
        device = [
            Field("device.name", tr("Model"), "text"),
            Field("device.maker", tr("Maker"), "text"),
            Field("device.serial", tr("Serial number"), "text"),
            Field("device.battery", tr("Battery"), "text", "3(2)b"),
            Field("device.accessories", tr("Accessories"), "text", "3(2)b"),
            Field("device.length_mm", tr("Length (mm)"), hint=tr("The area scan covers the handset's outline.")),
            Field("device.width_mm", tr("Width (mm)"), hint=tr("The area scan covers the handset's outline.")),
            Field(
                "device.thickness_mm", tr("Thickness (mm)"), hint=tr("For the outline of an edge on the flat phantom.")
            ),
            Field("device.states", tr("States of use"), "names", tr("4(2)a: with commas between, as in: open, closed")),
            Field("device.retractable_antenna", tr("Retractable antenna"), "tick", "4(2)d"),
        ]
        editions = {name: edition_name(name) for name in get_args(EditionName)}
        test = [
            Field("operator", tr("Operator"), "text"),
            Field("edition", tr("Notice"), "choice", choices=editions),
            Field(
                "strategy",
                tr("Scanning"),
                "choice",
                tr(
                    "Screening measures in full only the conditions that could matter, and bounds the rest under 4(2)a."
                ),
                {"full": tr("Every condition in full"), "screen": tr("Screen first")},
            ),
        ]
        declarations = [
            Field(
                "declarations.makers_parts", tr("The antenna, battery and accessories are the maker's"), "tick", "3(2)b"
            ),
            Field(
                "declarations.highest_power",
                tr("Mixed voice and data modes run at their highest power"),
                "tick",
                "3(2)f",
            ),
            Field(
                "declarations.continuous_signal",
                tr("It sends a continuous test signal in its own format"),
                "tick",
                "3(2)g",
            ),
            Field("declarations.all_states_listed", tr("Every state of normal use is listed"), "tick", "4(2)a"),
        ]
        omissions = [
            Field("state", tr("Leave out"), "text"),
            Field("bounded_by", tr("It cannot exceed"), "text"),
            Field("justification", tr("Because"), "text"),
        ]
        self._omissions = self.table("omissions", omissions, {})
        right = column(
            card(tr("Test"), self.form(test)),
            (card(tr("I confirm that"), self.form(declarations), None), 1),
            (self._omissions, 1),
        )
        self.setLayout(row((card(tr("Handset"), self.form(device), None), 1), (right, 1), margin=8))

    def show_draft(self) -> None:
        """States are left out on the Scan page; only a plan file brings them here."""
        super().show_draft()
        self._omissions.setVisible(bool(self.draft.get("omissions")))

    def table_title(self, key: str) -> str:
        return tr("States left out")


class ReportTab(PlanTab):
    def __init__(self, drafts: Drafts, background: Background) -> None:
        super().__init__(drafts, tr("Report"))
        self.photographs = PhotographPanel(background, editable=True)
        cover = [
            Field("report.number", tr("Report number"), "text"),
            Field("report.applicant", tr("Applicant"), "text"),
            Field("report.applicant_address", tr("Applicant's address"), "text"),
            Field("report.received_on", tr("Sample received on"), "date"),
            Field("report.remarks", tr("Remarks"), "text"),
        ]
        sample = [
            Field("device.description", tr("Type of device"), "text"),
            Field("device.hardware_version", tr("Hardware version"), "text"),
            Field("device.software_version", tr("Software version"), "text"),
        ]
        remark = tr("None of this is needed to begin. It can be entered later, and costs no measurement.")
        papers = button(
            tr("The laboratory and its equipment…"), lambda: self.navigated.emit("bench/laboratory_address")
        )
        fields = card(tr("Cover"), self.form([*cover, *sample]), label(remark, "caption", wrap=True), papers, None)
        self._too_early = label(tr("Photographs can be attached once the test has been started."), "caption", wrap=True)
        self.setLayout(row((fields, 2), (column((self.photographs, 1), self._too_early), 3), margin=8))

    def show_test(self, journal: Journal | None) -> None:
        self.photographs.show_session(journal)
        self._too_early.setVisible(journal is None)
