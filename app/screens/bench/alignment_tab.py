"""Teaching the shell's reference points under a live picture, and checking the fit by touch."""

from collections.abc import Callable, Mapping
from datetime import datetime
from functools import partial
from typing import Any, get_args

from app.files.settings import Place
from app.pictures.machine import Layout, Point
from app.pictures.shell_maps import FoundShell
from app.procedure import commissioning
from app.procedure.rig import Rig
from app.screens.bench.checklist import Checklist
from app.screens.bench.jog_pad import JogPad
from app.screens.bench.machine_panel import MachinePanel
from app.screens.bench.surface_panel import SurfacePanel
from app.screens.models.background import Background
from app.screens.models.bench import BenchModel
from app.screens.models.drafts import Draft, Drafts, draft_of
from app.screens.models.run import RunModel
from app.screens.models.session import SessionModel
from app.screens.parts.dialogs import Question
from app.screens.parts.draft_tab import BenchTab
from app.screens.parts.form import Field, Spot
from app.screens.parts.revision_dialog import enter_setup
from compliance.basics.arrays import Floats, floats, length
from compliance.basics.errors import InputError
from compliance.facts.base import SectionName
from compliance.facts.bench import Bench
from compliance.facts.names import section_name
from compliance.geometry.section import Section
from resources.text import tr
from widgets.basics import button, column, holder, row
from widgets.panes import Tabs

_SECTIONS: tuple[SectionName, ...] = get_args(SectionName)
# A point that is taught again within this is only being touched up.
_TOUCHING_UP_MM = 2.0


class AlignmentTab(BenchTab):
    def __init__(
        self, drafts: Drafts, bench: BenchModel, session: SessionModel, run: RunModel, background: Background
    ) -> None:
        super().__init__(drafts, tr("Alignment"))
        self._bench, self._session, self._run = bench, session, run
        # The last that was valid, so that the picture stays while a figure is being typed.
        self._drafted = bench.current
        self._sections: Mapping[SectionName, Section] = {}
        self._layout: Layout | None = None
        self.pad, self.machine = JogPad(bench, run, self.attempt, self._home), MachinePanel(bench)
        self.surface = SurfacePanel(session, background, lambda: self.attempt(self._ask_to_touch))
        on_shell = tr("In the mesh's coordinates; for the flat phantom, from the centre of its floor.")
        fields = [
            Field("section", tr("Section"), "choice", choices={name: section_name(name) for name in _SECTIONS}),
            Field("shell_mm", tr("On the shell (mm)"), "numbers", on_shell),
            Field("machine_mm", tr("On the machine (mm)"), "numbers", tr("Empty until the point is taught.")),
        ]
        self.teach = button(tr("Teach: the tip is here"), lambda: self.attempt(self._teach))
        self.above = button(tr("Move above…"), lambda: self.attempt(self._move_above))
        self.points = self.table("shell.alignment", fields, self._new_point, self.above, self.teach)
        self.points.selected.connect(self._draw)
        self.remaining, self.pictures = Checklist(), Tabs()
        self.pictures.addTab(holder(column(self.machine, margin=2)), tr("Live picture"))
        self.pictures.addTab(holder(column(self.surface, margin=2)), tr("Found by touch"))
        work = column(self.pad, (self.points, 3), (self.remaining, 2))
        self.setLayout(row((work, 1), (self.pictures, 1), margin=8))
        run.changed.connect(self._offer_teaching)
        bench.changed.connect(self._offer_teaching)
        self._offer_teaching()

    @property
    def _selected(self) -> int | None:
        """As the table numbers it."""
        return self.points.table.currentIndex().row() + 1 or None

    def show_draft(self) -> None:
        if not self.drafts.points:
            self._show_simulated_points()
        super().show_draft()

    def show_bench(self, bench: Bench | None) -> None:
        if bench is not None:
            self._drafted = bench
            self.surface.show_bench(bench)
        self._lay_out()

    def show_sections(self, sections: Mapping[SectionName, Section]) -> None:
        self._sections = sections
        self._lay_out()

    def locate(self, place: Place) -> Spot | None:
        """A section's name may stand in place of a row."""
        if place[:2] != ("shell", "alignment") or place[2:3] not in [(name,) for name in _SECTIONS]:
            return super().locate(place)

        def focus() -> None:
            rows = [line for line, point in enumerate(self.drafts.points) if point.get("section") == place[2]]
            waiting = [line for line in rows if "machine_mm" not in self.drafts.points[line]]
            self.pictures.setCurrentIndex(0)
            if len(rows) < 3 and not waiting:
                self.points.add_row({"section": place[2]})
                self.points.edit(len(self.drafts.points) - 1, 1)
            else:
                self.points.select((waiting or rows)[0], 1)
                self.points.table.setFocus()

        return Spot(self.title, focus)

    def _show_simulated_points(self) -> None:
        """A simulated positioner supplies its own where there are none."""
        try:
            points = [draft_of(point) for point in self.drafts.valid_bench().shell.alignment]
        except InputError:
            return
        Field("shell.alignment", "").write(self.draft, points)

    def _new_point(self) -> Draft:
        """In the section in hand until that has three, and then in the next that lacks them."""
        listed = [point.get("section") for point in self.drafts.points]
        in_hand = (self.points.current or {}).get("section")
        order = sorted(self._drafted.shell.sections, key=lambda name: name != in_hand)
        return {"section": next((name for name in order if listed.count(name) < 3), order[0])}

    def _lay_out(self) -> None:
        points = [
            Point(number, point["section"], shell_mm, _place_mm(point.get("machine_mm")))
            for number, point in enumerate(self.drafts.points, 1)
            if (shell_mm := _place_mm(point.get("shell_mm"))) is not None
        ]
        self._layout = Layout(self._drafted, self._sections, points)
        self._draw()

    def _draw(self) -> None:
        if self._layout is not None:
            self.machine.show_layout(self._layout, self._drafted.shell.sections, self._selected)

    def _offer_teaching(self) -> None:
        for each in (self.teach, self.above):
            each.setEnabled(self._bench.rig.station.positioner.homed)

    def _home(self) -> None:
        self._on_this_bench(lambda: self._run.start_unrecorded(commissioning.home))

    def _on_this_bench(self, work: Callable[[], object]) -> None:
        self._run.require_rest()
        enter_setup(self, self._session, self.drafts.valid_bench(), None, work)

    def _move_above(self) -> None:
        self._run.require_rest()
        self.pad.ask_to_move_above(self._layout.place_mm(self._selected) if self._layout else None)

    def _teach(self) -> None:
        self.points.commit()
        point, positioner = self.points.current, self._bench.rig.station.positioner
        if point is None or self._run.busy or positioner.pose.direction[2] < 0.9999:
            raise InputError(tr("Select a point in the table, and bring the upright probe to rest on it."))
        tip_mm, earlier_mm, doubts = positioner.pose.tip_mm, _place_mm(point.get("machine_mm")), []
        if earlier_mm is not None and (moved_mm := length(tip_mm - earlier_mm)) > _TOUCHING_UP_MM:
            doubts.append(
                tr(
                    "Point {number} is taught already, {distance:.0f} mm from here. That place will be lost.",
                    number=self._selected,
                    distance=moved_mm,
                )
            )
        if tip_mm[2] > positioner.highest_mm - _TOUCHING_UP_MM:
            # Three such points would fit perfectly, and put the shell far too high.
            doubts.append(tr("The probe is at the top of its travel. Has its tip been lowered onto the point?"))
        take = partial(self._take_place, self.points.table.currentIndex().row(), tip_mm)
        if doubts:
            Question(self, tr("Teach it here"), "\n\n".join(doubts), [], lambda _: take())
        else:
            take()

    def _take_place(self, line: int, tip_mm: Floats) -> None:
        rows = self.points.model.rows
        rows[line]["machine_mm"] = tip_mm.round(3).tolist()
        waiting = [place for place in (*range(line, len(rows)), *range(line)) if "machine_mm" not in rows[place]]
        self.points.show_rows(rows, waiting[0] if waiting else line)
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


def _place_mm(typed: Any) -> Floats | None:
    is_place = isinstance(typed, list) and len(typed) == 3 and all(isinstance(each, int | float) for each in typed)
    return floats(typed) if is_place else None


def _verify(name: SectionName, rig: Rig) -> FoundShell:
    touches = commissioning.touch_surface(rig, name)
    time = datetime.fromtimestamp(rig.station.clock.now_s()).strftime("%Y-%m-%d %H:%M")
    return FoundShell(name, rig.sections[name], rig.bench, touches, time)
