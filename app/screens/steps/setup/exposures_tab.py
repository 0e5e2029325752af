"""The parts of a person that the device is tested for."""

from typing import get_args

from PySide6.QtWidgets import QCheckBox

from app.files.settings import Place
from app.screens.models.drafts import Drafts
from app.screens.parts.draft_tab import PlanTab
from app.screens.parts.form import Field, Spot
from compliance.assessment.assess import Assessment
from compliance.facts.base import ExposureKind
from compliance.facts.names import exposure_name, kind_name, place_name
from compliance.facts.plan import FACES
from resources.text import tr
from widgets.basics import card, column, label, row
from widgets.text_table import TextTable


class ExposuresTab(PlanTab):
    def __init__(self, drafts: Drafts) -> None:
        super().__init__(drafts, tr("Exposures"))
        fields = [
            Field("name", tr("Name"), "text", tr("Modes and groups refer to it by this name.")),
            Field("kind", tr("Kind"), "choice", choices={kind: kind_name(kind) for kind in get_args(ExposureKind)}),
            Field("gap_mm", tr("Gap (mm)"), hint=tr("From the shell to the device. Only the body has one.")),
            Field("justification", tr("Why faces are left out"), "text"),
        ]
        self.exposures = self.table("exposures", fields, {"name": "body", "kind": "body", "gap_mm": 0})
        self.faces = {face: QCheckBox(place_name("flat", face)) for face in FACES}
        for box in self.faces.values():
            box.clicked.connect(self._store_faces)
        self._remark = label(role="caption", wrap=True)
        self.exposures.selected.connect(self._show_faces)
        self.exposures.model.dataChanged.connect(self._show_faces)
        waiting = tr("The limits and positions are shown once the plan is complete.")
        self.limits = TextTable([tr("Exposure"), tr("Limit"), tr("Positions")], when_empty=waiting)
        advice = label(
            tr("A row for each way in which the device is used: at the head, on the body, on a limb."), wrap=True
        )
        faces = card(tr("Faces of the selected exposure"), *self.faces.values(), self._remark, None)
        self.setLayout(row((column(advice, (self.exposures, 3), (self.limits, 2)), 3), (faces, 1), margin=8))

    def show_preview(self, preview: Assessment | None) -> None:
        self.limits.show_rows(
            [
                (
                    exposure_name(each.name),
                    f"{each.limit_w_per_kg:g} W/kg",
                    ", ".join(place_name(*place) for place in each.places),
                )
                for each in (preview.exposures if preview else ())
            ]
        )

    def locate(self, place: Place) -> Spot | None:
        if place[:1] + place[2:3] != ("exposures", "faces"):
            return super().locate(place)

        def focus() -> None:
            self.exposures.select(int(place[1]))
            self.faces["front"].setFocus()

        return Spot(f"{self.title}, {self.exposures.locate(place[1:2]).label}, {tr('Faces')}", focus)

    def _show_faces(self) -> None:
        current = self.exposures.current or {}
        on_flat = current.get("kind") in ("body", "limb")
        if not on_flat and current.pop("faces", None) is not None:
            self.edited.emit()
        for face, box in self.faces.items():
            box.setEnabled(on_flat)
            box.setChecked(on_flat and face in current.get("faces", FACES))
        self._remark.setText(
            tr("Left and right are as seen from the front. Leaving a face out needs a reason.")
            if on_flat
            else tr("The head is tested on both sides, at the cheek and tilted.")
        )

    def _store_faces(self) -> None:
        if (current := self.exposures.current) is not None:
            ticked = [face for face, box in self.faces.items() if box.isChecked()]
            Field("faces", "").write(current, None if len(ticked) == len(FACES) else ticked)
            self.edited.emit()
