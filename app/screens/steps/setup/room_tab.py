"""The room: a new reading of it, or the correction of an earlier one."""

from PySide6.QtWidgets import QComboBox

from app.screens.models.drafts import Draft, Drafts, draft_of
from app.screens.parts.draft_tab import DraftTab
from app.screens.parts.form import Field
from compliance.assessment.assess import Assessment
from compliance.facts.records import Entry, RoomRecorded
from compliance.history.index import History
from resources.text import tr
from widgets.basics import card, label, row
from widgets.check_table import CheckTable

ROOM_CHECKS = ("room_temperature", "liquid_depth", "bubbles")


class RoomTab(DraftTab):
    def __init__(self, drafts: Drafts) -> None:
        super().__init__(drafts, tr("Room"))
        shallow = tr("3(1)a: needed only if the liquid is under 15 cm deep.")
        fields = [
            Field("temperature_c", tr("Room temperature (°C)"), hint="1(1)a"),
            Field("liquid_depth_mm", tr("Liquid depth at the ear (mm)"), hint="3(1)a"),
            Field("depth_effect_percent", tr("Change in SAR from a shallower liquid (%)"), hint=shallow),
            Field("bubble_free", tr("The liquid is free of bubbles"), "tick", "3(1)a"),
        ]
        self.checks, self.meaning = CheckTable(), QComboBox()
        self.meaning.setPlaceholderText(tr("A new reading, or a correction?"))
        self.meaning.setAccessibleName(self.meaning.placeholderText())
        self.meaning.activated.connect(self._show_chosen)
        # The latest first.
        self._readings: list[Entry[RoomRecorded]] = []
        # What the form held before anything was typed.
        self._untouched: Draft = {}
        remark = label(tr("The station asks for these again after 24 hours."), "caption", wrap=True)
        entry = card(tr("Reading of the room"), self.meaning, self.form(fields), remark, None)
        self.setLayout(row((entry, 2), (self.checks, 3), margin=8))

    @property
    def draft(self) -> Draft:
        return self.drafts.room

    @property
    def is_new(self) -> bool:
        return self.meaning.currentIndex() == 0

    @property
    def corrected(self) -> Entry[RoomRecorded] | None:
        place = self.meaning.currentIndex()
        return self._readings[place - 1] if place > 0 else None

    def show_draft(self) -> None:
        super().show_draft()
        self._name_depth()

    def show_preview(self, preview: Assessment | None) -> None:
        self._name_depth()
        self.checks.show_checks([check for check in preview.checks if check.key in ROOM_CHECKS] if preview else [])

    def show_readings(self, history: History, due: bool) -> None:
        """Until something has been measured, a new reading takes the place of any other."""
        readings = history.all(RoomRecorded)[::-1] if history.measurements else []
        self.meaning.setVisible(bool(readings))
        self.meaning.setPlaceholderText(tr("A new reading") if due else tr("A new reading, or a correction?"))
        if readings != self._readings:
            self._readings = readings
            self.meaning.clear()
            self.meaning.addItem(tr("A new reading"))
            for entry in readings:
                time, celsius = history.minute(entry.time_s), entry.record.room.temperature_c
                self.meaning.addItem(tr("A correction of {time} ({celsius:g} °C)", time=time, celsius=celsius))
            self.forget_choice()

    def forget_choice(self) -> None:
        self.meaning.setCurrentIndex(-1)
        self._untouched = draft_of(self._readings[0].record.room) if self._readings else {}

    def _name_depth(self) -> None:
        kinds = [each.get("kind") for each in self.drafts.plan.get("exposures") or [{"kind": "head"}]]
        at_ear = "head" in kinds and not self.drafts.flat_only
        self.forms[0].rename(
            "liquid_depth_mm", tr("Liquid depth at the ear (mm)") if at_ear else tr("Liquid depth (mm)")
        )

    def _show_chosen(self) -> None:
        """That reading's values, but for those that have been typed over."""
        chosen = draft_of((self.corrected or self._readings[0]).record.room)
        for key in {*chosen, *self._untouched}:
            if self.draft.get(key) == self._untouched.get(key):
                Field(key, "").write(self.draft, chosen.get(key))
        self._untouched = chosen
        self.replaced.emit()
