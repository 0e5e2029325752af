"""Where a section's floor was found: by the open session, or by a check of its own."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from typing import get_args

from PySide6.QtCore import QSignalBlocker
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QComboBox, QWidget

from app.pictures.shell_maps import FoundShell, deviation_picture, found_shells, untouched_picture
from app.screens.models.background import Background
from app.screens.models.session import SessionModel
from compliance.basics.errors import InputError
from compliance.facts.base import SectionName
from compliance.facts.bench import Bench
from compliance.facts.names import section_name
from compliance.history.touches import touches_of
from resources.text import tr
from widgets.basics import button, column, label, row
from widgets.deviation_map import DeviationMap, DeviationPicture


class SurfacePanel(QWidget):
    def __init__(self, session: SessionModel, background: Background, verify: Callable[[], object]) -> None:
        super().__init__()
        self._session, self._background = session, background
        self._bench: Bench | None = None
        # Each with the session's latest touch at the time: a later one takes its place.
        self._verified: dict[SectionName, tuple[FoundShell, object]] = {}
        self._drawn: object = None
        self.section, self.map = QComboBox(), DeviationMap()
        self.section.setAccessibleName(tr("Section"))
        for name in get_args(SectionName):
            self.section.addItem(section_name(name), name)
        self.touch = button(tr("Verify by touch…"), verify)
        self.no_sensor = label(
            tr("This bench has no contact sensor. If one is fitted, say so under Settings."), wrap=True
        )
        self.setLayout(column(row((self.section, 1), self.touch), self.no_sensor, (self.map, 1)))
        self.section.currentIndexChanged.connect(self._draw)
        session.changed.connect(self._draw)

    def show_bench(self, bench: Bench) -> None:
        self._bench = bench
        if self.section.count() != len(bench.shell.sections):
            with QSignalBlocker(self.section):
                self.section.clear()
                for name in bench.shell.sections:
                    self.section.addItem(section_name(name), name)
        self.touch.setEnabled(bench.positioner.can_touch)
        self.no_sensor.setVisible(not bench.positioner.can_touch)
        self._draw()

    def show_verified(self, found: FoundShell) -> None:
        self._verified[found.name] = found, self._latest_touch(found.name)
        self._draw()

    def forget_verified(self, name: SectionName) -> None:
        """Lest an earlier pass stand beside a check that has failed."""
        self._verified.pop(name, None)
        self._draw()

    def showEvent(self, event: QShowEvent) -> None:
        self._draw()

    def _latest_touch(self, name: SectionName) -> object:
        return [(entry.number, entry.time_s) for entry in touches_of(self._session.history, name)[-1:]]

    def _draw(self) -> None:
        if (bench := self._bench) is None or not self.isVisible():
            return
        name, history = self.section.currentData(), self._session.history
        latest = self._latest_touch(name)
        verified, then = self._verified.get(name, (None, None))
        if (wanted := (name, bench.shell, latest, verified)) == self._drawn:
            return
        self._drawn = wanted

        def draw() -> DeviationPicture | None:
            recorded = next((each for each in reversed(found_shells(history)) if each.name == name), None)
            if found := verified if latest == then else recorded or verified:
                picture = deviation_picture(found)
                if found.is_aligned_as(bench):
                    return picture
                stale = tr("The alignment has changed since.")
                return replace(picture, sentence=f"{picture.sentence} {stale}", tone="warning")
            # The Shell tab says what is wrong with a mesh.
            with suppress(InputError):
                section = self._session.rig_for(bench).sections[name]
                return untouched_picture(name, section, tr("The shell has not been touched yet."))
            return None

        self._background.submit("deviations", draw, self.map.show_picture)
