"""Homing and jogging, teaching the shell's reference points, and checking the fit by touch."""

from collections.abc import Callable
from datetime import datetime
from functools import partial
from typing import get_args

import numpy as np
from PySide6.QtWidgets import QCheckBox, QComboBox, QGridLayout

from app.pictures.shell_maps import FoundShell
from app.procedure import commissioning
from app.procedure.rig import Rig
from app.screens.bench.surface_panel import SurfacePanel
from app.screens.models.background import Background
from app.screens.models.bench import BenchModel
from app.screens.models.drafts import Drafts
from app.screens.models.run import RunModel
from app.screens.models.session import SessionModel
from app.screens.parts.dialogs import Question
from app.screens.parts.draft_tab import BenchTab
from app.screens.parts.form import Field
from app.screens.parts.revision_dialog import enter_setup
from compliance.assessment.bench_findings import alignment_finding
from compliance.assessment.checks import status_of
from compliance.basics.arrays import Floats
from compliance.basics.errors import InputError
from compliance.facts.base import SectionName
from compliance.facts.bench import Bench
from compliance.facts.names import section_name
from compliance.geometry.alignment import WORST_RESIDUAL_MM, fit_alignment
from resources.text import tr
from widgets.basics import button, column, framed, label, row
from widgets.check_table import STATUS_TONES
from widgets.text_table import Row, Text, TextTable

_STEPS_MM = (0.02, 0.1, 1, 10, 50)
_SECTIONS: tuple[SectionName, ...] = get_args(SectionName)


class AlignmentTab(BenchTab):
    def __init__(
        self, drafts: Drafts, bench: BenchModel, session: SessionModel, run: RunModel, background: Background
    ) -> None:
        super().__init__(drafts, tr("Alignment"))
        self._bench, self._session, self._run = bench, session, run
        self.position, self.home = (
            label(role="heading", wrap=True),
            button(tr("Home"), lambda: self.attempt(self._home)),
        )
        self.step, self.unguarded = QComboBox(), QCheckBox(tr("Teaching: the shell is not guarded"))
        for step_mm in _STEPS_MM:
            self.step.addItem(tr("Steps of {step:g} mm", step=step_mm), step_mm)
        self.step.setCurrentIndex(2)
        pad, self.jogs = QGridLayout(), {}
        for axis, name in enumerate("XYZ"):
            for line, sign in enumerate("+−"):
                direction = np.eye(3)[axis] * (1 - 2 * line)
                self.jogs[name + sign] = button(f"{name} {sign}", partial(self.attempt, partial(self._jog, direction)))
                self.jogs[name + sign].setMinimumHeight(40)
                pad.addWidget(self.jogs[name + sign], line, axis)
        self.surface = SurfacePanel(session, background, lambda: self.attempt(self._ask_to_touch))
        moving = framed(row((column(self.position, row(self.home, self.step), self.unguarded), 1), (pad, 1), margin=8))
        fields = [
            Field("section", tr("Section"), "choice", choices={name: section_name(name) for name in _SECTIONS}),
            Field(
                "shell_mm",
                tr("On the shell (mm)"),
                "numbers",
                tr("In the mesh's coordinates; for the flat phantom, from the centre of its floor."),
            ),
            Field("machine_mm", tr("On the machine (mm)"), "numbers"),
        ]
        self._new_point = {"section": "left"}
        self.teach = button(tr("Teach: the tip is here"), lambda: self.attempt(self._teach))
        self.points = self.table("shell.alignment", fields, self._new_point, self.teach)
        self.fits = TextTable([tr("Section"), tr("Residuals (mm)"), tr("Spacing, 2(4)c")])
        self.fits.setFixedHeight(4 * self.fits.verticalHeader().defaultSectionSize() + 8)
        self.setLayout(row((column(moving, (self.points, 1), self.fits), 3), (self.surface, 2), margin=8))
        run.changed.connect(self._show_position)
        bench.changed.connect(self._show_position)
        self._show_position()

    def show_bench(self, bench: Bench) -> None:
        self._new_point["section"] = bench.shell.sections[0]
        self.fits.show_rows([self._fit_row(bench, name) for name in bench.shell.sections])
        self.surface.show_bench(bench)

    def _fit_row(self, bench: Bench, name: SectionName) -> Row:
        finding = alignment_finding(bench, name, self._session.assessment.edition.rules["alignment"])
        spacing = Text(
            f"{finding.value} ({finding.limit})",
            STATUS_TONES[status_of(finding)],
        )
        try:
            residuals_mm = fit_alignment(bench.shell, name).residuals_mm
        except InputError:
            return section_name(name), "–", spacing
        tone = STATUS_TONES["pass" if residuals_mm.max() <= WORST_RESIDUAL_MM else "fail"]
        return section_name(name), Text(", ".join(f"{value:.2f}" for value in residuals_mm), tone), spacing

    def _show_position(self) -> None:
        positioner = self._bench.rig.station.positioner
        place = "X {:.2f}  Y {:.2f}  Z {:.2f}".format(*positioner.pose.tip_mm)
        self.position.setText(place if positioner.homed else tr("Not homed"))
        for each in (*self.jogs.values(), self.teach):
            each.setEnabled(positioner.homed)

    def _home(self) -> None:
        self._on_this_bench(lambda: self._run.start_unrecorded(commissioning.home))

    def _on_this_bench(self, work: Callable[[], object]) -> None:
        enter_setup(self, self._session, self.drafts.valid_bench(), None, work)

    def _jog(self, direction: Floats) -> None:
        step_mm, guarded = direction * self.step.currentData(), not self.unguarded.isChecked()
        self._run.start_unrecorded(lambda rig: commissioning.jog(rig, step_mm, guarded))

    def _teach(self) -> None:
        point, positioner = self.points.current, self._bench.rig.station.positioner
        if point is None or self._run.busy or positioner.pose.direction[2] < 0.9999:
            raise InputError(tr("Select a point in the table, and bring the upright probe to rest on it."))
        point["machine_mm"] = positioner.pose.tip_mm.round(3).tolist()
        self.points.show_rows(self.points.model.rows, self.points.table.currentIndex().row())
        self.points.edited.emit()

    def _ask_to_touch(self) -> None:
        name = self.surface.section.currentData()

        def touch() -> None:
            self.surface.forget_verified(name)
            self._run.start_unrecorded(partial(_verify, name), self.surface.show_verified)

        explanation = tr(
            "The probe creeps up to the shell until the contact sensor closes. Without a working sensor it would be "
            "pressed into the shell and break. Try the sensor by hand first."
        )
        self._on_this_bench(lambda: Question(self, tr("Verify by touch"), explanation, [], lambda _: touch()))


def _verify(name: SectionName, rig: Rig) -> FoundShell:
    touches = commissioning.touch_surface(rig, name)
    time = datetime.fromtimestamp(rig.station.clock.now_s()).strftime("%Y-%m-%d %H:%M")
    return FoundShell(name, rig.sections[name], rig.bench, touches, time)
