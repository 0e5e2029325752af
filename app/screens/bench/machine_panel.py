"""The live picture beside the jog keys."""

from PySide6.QtCore import QSignalBlocker, QTimer
from PySide6.QtGui import QHideEvent, QShowEvent
from PySide6.QtWidgets import QComboBox, QFrame

from app.pictures.machine import Layout
from app.screens.models.bench import BenchModel
from compliance.facts.base import SectionName
from compliance.facts.names import section_name
from compliance.motion.clearance import Pose
from resources.text import tr
from widgets.basics import column, label, row
from widgets.machine_view import MachineView

# The controller reports five times a second.
_FOLLOW_MS = 100


class MachinePanel(QFrame):
    def __init__(self, bench: BenchModel) -> None:
        super().__init__()
        self.setProperty("role", "card")
        self._bench = bench
        self._layout: Layout | None = None
        self._selected: int | None = None
        self._drawn: object = None
        self.shown, self.view, self.whereabouts = QComboBox(), MachineView(), label(wrap=True)
        self.shown.setAccessibleName(tr("What the picture shows"))
        self.shown.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.shown.currentIndexChanged.connect(self.follow)
        key = label(tr("+ tip   ● taught   ○ to teach   ✕ off the fit   dashed: a guess"), "caption", wrap=True)
        self.setLayout(column(row(self.shown, (key, 1)), (self.view, 1), self.whereabouts, margin=8, spacing=2))
        self._timer = QTimer(self, interval=_FOLLOW_MS)
        self._timer.timeout.connect(self.follow)

    def show_layout(self, layout: Layout, sections: tuple[SectionName, ...], selected: int | None) -> None:
        self._layout, self._selected = layout, selected
        if self.shown.count() != len(sections) + 1:
            with QSignalBlocker(self.shown):
                self.shown.clear()
                self.shown.addItem(tr("The whole travel"), None)
                for name in sections:
                    self.shown.addItem(section_name(name), name)
        self.follow()

    def showEvent(self, event: QShowEvent) -> None:
        self._timer.start()
        self.follow()

    def hideEvent(self, event: QHideEvent) -> None:
        self._timer.stop()

    def follow(self) -> None:
        positioner, layout = self._bench.rig.station.positioner, self._layout
        tip: Pose | None = positioner.pose_under_way if positioner.homed else None
        wanted = layout, self._selected, self.shown.currentData(), tip and (*tip.tip_mm, *tip.direction)
        if layout is not None and self.isVisible() and wanted != self._drawn:
            self._drawn = wanted
            self.view.show_picture(layout.picture(self.shown.currentData(), tip, self._selected))
            self.whereabouts.setText("\n".join(layout.whereabouts(tip, self._selected)))
