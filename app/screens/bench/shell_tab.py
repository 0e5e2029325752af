"""The head's mesh with its ear and mouth points, the flat phantom, and what the probe can reach of them."""

from pathlib import Path

from PySide6.QtWidgets import QComboBox

from app.files.settings import Place
from app.screens.models.background import Background
from app.screens.models.bench import BenchModel
from app.screens.models.drafts import Drafts
from app.screens.parts.dialogs import file_to_open
from app.screens.parts.draft_tab import BenchTab
from app.screens.parts.form import Field, Spot
from app.screens.parts.previews import preview_mesh
from app.screens.views.reach_view import ReachView
from compliance.facts.base import SectionName
from compliance.facts.bench import Bench
from compliance.facts.names import section_name
from compliance.schedule.jobs import single_job
from resources.text import tr
from widgets.basics import button, card, column, holder, label, row, tooltip


class ShellTab(BenchTab):
    def __init__(self, drafts: Drafts, bench: BenchModel, background: Background) -> None:
        super().__init__(drafts, tr("Shell"))
        self._bench, self._background = bench, background
        in_mesh = tr("x, y, z in the mesh's coordinates")
        points = [
            Field("shell.mesh.left_ear_mm", tr("Left ear point, LE (mm)"), "numbers", in_mesh),
            Field("shell.mesh.right_ear_mm", tr("Right ear point, RE (mm)"), "numbers", in_mesh),
            Field("shell.mesh.mouth_mm", tr("Mouth point (mm)"), "numbers", in_mesh),
        ]
        shapes = {"rectangular": tr("Rectangular"), "elliptical": tr("Elliptical")}
        sizes = [
            Field(
                "shell.rim_mm",
                tr("Rim above the ear point (mm)"),
                hint=tr("The highest thing that the probe must clear."),
            ),
            Field("shell.flat_size_mm", tr("Flat phantom (mm)"), "numbers", tr("Its inside, in x and y.")),
            Field("shell.flat_shape", tr("Its shape"), "choice", choices=shapes),
        ]
        self._file, self._points = label(wrap=True), self.form(points)
        self._built_in = button(
            tr("Use the built-in head"), lambda: self.ask_first(self._loss, lambda: self._use_mesh(None))
        )
        self.load = button(tr("Load a mesh…"), lambda: self.ask_first(self._loss, self._load))
        buttons = row(self.load, self._built_in, None)
        self.view, self._shown = ReachView(self._background), QComboBox()
        self._offered: tuple[SectionName, ...] = ()
        self._shown.activated.connect(self.edited)
        self.view.heading.insertWidget(1, self._shown)
        self._drawn: object = None
        self.kind = self.form([Field("shell.flat_only", tr("This bench has only a flat phantom"), "tick")])
        self.kind.editors["shell.flat_only"].clicked.connect(self._change_kind)
        self.head, self._sizes = holder(column(self._file, buttons, self._points)), self.form(sizes)
        facts = card(tr("Inner surface"), self.kind, self.head, self._sizes, None)
        self.setLayout(row((facts, 1), (self.view, 1), margin=8))

    def show_draft(self) -> None:
        super().show_draft()
        name = Field("shell.mesh.file", "").read(self.draft)
        self._file.setText(
            Path(name).name
            if name
            else tr("The built-in head is an invented shape, not the SAM. A real test needs the mesh of yours.")
        )
        self._file.setToolTip(tooltip(name or ""))
        self._points.setEnabled(bool(name))
        self._built_in.setEnabled(bool(name))
        flat_only = self.drafts.flat_only
        self.head.setVisible(bool(name) or not flat_only)
        rim = tr("Rim above the floor (mm)") if flat_only else tr("Rim above the ear point (mm)")
        self._sizes.rename("shell.rim_mm", rim)

    def locate(self, place: Place) -> Spot | None:
        return Spot(tr("Mesh"), self.load.setFocus) if place == ("shell", "mesh", "file") else super().locate(place)

    @property
    def _loss(self) -> str:
        count = sum(point.get("section") != "flat" for point in self.drafts.points)
        if not count or self.draft["positioner"]["driver"] == "simulated":
            return ""
        return tr("Another head has other marks, so the {count} points of this one's alignment will go.", count=count)

    def show_bench(self, bench: Bench | None) -> None:
        if bench is None:
            return
        if self._offered != bench.shell.sections:
            self._offered = bench.shell.sections
            self._shown.clear()
            for side in self._offered:
                self._shown.addItem(f"{section_name(side)}, ≤ 3 GHz", f"{side} 1950")
                self._shown.addItem(f"{section_name(side)}, > 3 GHz", f"{side} 5500")
        wanted = bench.shell, bench.probe, bench.positioner, self._shown.currentData()
        if self.isVisible() and wanted != self._drawn:
            self._drawn, (side, frequency_mhz) = wanted, self._shown.currentData().split()
            self.view.show_job(self._bench.rig_for(bench), single_job(float(frequency_mhz), side, "cheek"))

    def _change_kind(self) -> None:
        if self.draft["positioner"]["driver"] == "simulated":
            # The simulator supplies the points of whatever sections there are.
            Field("shell.alignment", "").write(self.draft, [])
        self.replaced.emit()

    def _load(self) -> None:
        if path := file_to_open(self, tr("Mesh"), "*.stl *.obj *.ply"):
            preview_mesh(self, path, lambda _: self._use_mesh(str(path.resolve())))

    def _use_mesh(self, name: str | None) -> None:
        """Another shape has other marks, so its halves must be taught anew."""
        shell = self.draft.setdefault("shell", {})
        real = self.draft["positioner"]["driver"] != "simulated"
        shell["alignment"] = [point for point in shell.get("alignment", []) if real and point.get("section") == "flat"]
        shell.update(declared_sam=False, model="")
        shell.pop("mesh", None)
        if name:
            shell["mesh"] = {"file": name}
        self.replaced.emit()
