"""Homing, and moving the probe by hand."""

from collections.abc import Callable
from functools import partial

import numpy as np
from PySide6.QtCore import QTimer
from PySide6.QtGui import QHideEvent
from PySide6.QtWidgets import QCheckBox, QComboBox, QFrame, QGridLayout

from app.procedure import commissioning
from app.procedure.rig import Rig
from app.screens.models.bench import BenchModel
from app.screens.models.drafts import Draft
from app.screens.models.run import RunModel
from app.screens.parts.dialogs import Question
from app.screens.parts.form import Field
from compliance.basics.arrays import Floats, floats
from compliance.basics.errors import InputError
from compliance.geometry.alignment import trusted_alignment
from resources.text import tr
from widgets.basics import button, column, label, row

_STEPS_MM = (0.02, 0.1, 1, 10, 50)
_FOLLOW_MS = 100
Work = Callable[[], object]


class JogPad(QFrame):
    def __init__(self, bench: BenchModel, run: RunModel, attempt: Callable[[Work], object], home: Work) -> None:
        super().__init__()
        self.setProperty("role", "card")
        self._bench, self._run, self._attempt = bench, run, attempt
        self.position, self.home = label(role="heading"), button(tr("Home"), partial(attempt, home))
        self.step, self.unguarded = QComboBox(), QCheckBox(tr("Teaching: the shell is not guarded"))
        self._offer_steps(False)
        self.unguarded.toggled.connect(self._offer_steps)
        pad, self.jogs = QGridLayout(), {}
        for axis, name in enumerate("XYZ"):
            for line, sign in enumerate("+−"):
                direction = np.eye(3)[axis] * (1 - 2 * line)
                self.jogs[name + sign] = button(f"{name} {sign}", partial(attempt, partial(self._jog, direction)))
                self.jogs[name + sign].setMinimumHeight(40)
                pad.addWidget(self.jogs[name + sign], line, axis)
        # As wide as it can become, so that the keys never move under a finger.
        self.position.ensurePolished()
        self.position.setMinimumWidth(self.position.fontMetrics().horizontalAdvance(_place_text(np.full(3, -8888.0))))
        self.setLayout(row(column(self.position, row(self.home, self.step), self.unguarded), (pad, 1), margin=8))
        self._timer = QTimer(self, interval=_FOLLOW_MS)
        self._timer.timeout.connect(self._show_position)
        run.changed.connect(self._show_position)
        bench.changed.connect(self._show_position)
        self._show_position()

    def ask_to_move_above(self, suggested_mm: Floats | None) -> None:
        def move(typed: Draft) -> None:
            for each in fields:
                if not isinstance(typed.get(each.key), int | float):
                    question.form.editors[each.key].setFocus()
                    raise InputError(tr("{field}: {cause}.", field=each.label, cause=tr("it must be a number")))
            self._run.require_rest()
            rig, positioner = self._bench.rig, self._bench.rig.station.positioner
            commissioning.way_to(rig, positioner.pose, floats([typed["x"], typed["y"], positioner.highest_mm]))
            self._run.start_unrecorded(lambda rig: commissioning.move_above(rig, typed["x"], typed["y"]))

        place_mm = self._bench.rig.station.positioner.pose.tip_mm if suggested_mm is None else suggested_mm
        fields = [Field("x", "X (mm)"), Field("y", "Y (mm)")]
        explanation = tr(
            "The probe goes straight up, then across at the top of its travel, at full speed, and stays there. "
            "See that nothing stands that high."
        )
        suggestion = {"x": round(float(place_mm[0]), 1), "y": round(float(place_mm[1]), 1)}
        question = Question(self, tr("Move"), explanation, fields, move, suggestion)

    def hideEvent(self, event: QHideEvent) -> None:
        """Whoever comes back to the pad finds the shell guarded."""
        if not event.spontaneous():
            self.unguarded.setChecked(False)

    def _show_position(self) -> None:
        positioner = self._bench.rig.station.positioner
        place = _place_text(positioner.pose_under_way.tip_mm)
        self.position.setText(place if positioner.homed else tr("Not homed"))
        for each in self.jogs.values():
            each.setEnabled(positioner.homed)
        if self._run.busy != self._timer.isActive():
            (self._timer.start if self._run.busy else self._timer.stop)()

    def _jog(self, direction: Floats) -> None:
        step_mm, guarded = direction * self.step.currentData(), not self.unguarded.isChecked()
        if guarded:
            self._require_guard()

        def jog(rig: Rig) -> InputError | None:
            try:
                commissioning.jog(rig, step_mm, guarded)
            except InputError as error:
                return error
            return None

        def explain(refusal: InputError | None) -> None:
            if refusal is not None:
                advice = tr("To bring the tip onto a reference point, tick Teaching.") if guarded else ""
                raise InputError(f"{refusal} {advice}".strip())

        # In the footer: a banner would shift the keys, and the next press would land on the opposite one.
        self._run.start_unrecorded(jog, lambda refusal: self._attempt(partial(explain, refusal)))

    def _offer_steps(self, teaching: bool) -> None:
        allowed = [each for each in _STEPS_MM if not teaching or each <= commissioning.LONGEST_UNGUARDED_STEP_MM]
        place = min(self.step.currentIndex(), len(allowed) - 1) if self.step.count() else _STEPS_MM.index(1)
        self.step.clear()
        for step_mm in allowed:
            self.step.addItem(tr("Steps of {step:g} mm", step=step_mm), step_mm)
        self.step.setCurrentIndex(place)

    def _require_guard(self) -> None:
        shell = self._bench.current.shell
        try:
            for name in shell.sections:
                trusted_alignment(shell, name)
        except InputError as error:
            advice = tr("The saved bench cannot guard the shell yet. Tick Teaching to jog without that.")
            raise InputError(f"{error} {advice}") from error


def _place_text(tip_mm: Floats) -> str:
    return "X {:.2f}  Y {:.2f}  Z {:.2f}".format(*tip_mm)
