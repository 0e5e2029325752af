"""Which parts of the plan this bench can validly measure, and why not the others."""

import numpy as np
from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from app.procedure.capability import Answer, Part, answer_name, capability_of, headline, worst_answer
from app.procedure.rig import Rig
from app.screens.models.background import Background
from app.screens.models.bench import BenchModel
from compliance.facts.bench import Bench
from compliance.facts.plan import Plan
from resources.text import tr
from widgets.basics import column, label, row
from widgets.heat_map import HeatMap
from widgets.scan_picture import BLANK, MapPicture, area_outline, landmarks_of
from widgets.text_table import Text, TextTable
from widgets.theme import Tone

_TONES: dict[Answer, Tone] = {"no": "bad", "partly": "warning", "caution": "warning", "yes": "good"}


class CapabilityTab(QWidget):
    changed = Signal()

    def __init__(self, bench: BenchModel, background: Background) -> None:
        super().__init__()
        self._bench, self._background = bench, background
        self.title = tr("Capability")
        self.parts: list[Part] = []
        self._asked: tuple[Bench, Plan] | None = None
        self._pictures: dict[Part, MapPicture] = {}
        self._cells: dict[tuple[int, int], Part] = {}
        self.summary, self.detail = label(role="heading", wrap=True), label(wrap=True)
        self.table = TextTable([tr("Band")], by_cell=True, when_empty=tr("It needs a valid plan and bench."))
        self.table.selected.connect(self._show_selected)
        self.map = HeatMap(tr("Where a peak can be measured"), scale=False)
        self.map.remark.setText(
            tr("● in reach   ✕ fails a check. Places beside the wall, as under the chin, are not judged.")
        )
        self.map.remark.show()
        self.setLayout(row((column(self.summary, (self.table, 1), self.detail), 2), (self.map, 1), margin=8))

    @property
    def answer(self) -> Answer:
        return worst_answer([part.answer for part in self.parts])

    @property
    def tone(self) -> Tone:
        return _TONES[self.answer] if self.parts else "quiet"

    def ask(self, bench: Bench, plan: Plan) -> None:
        def work() -> dict[Part, MapPicture]:
            rig = self._bench.rig_for(bench)
            return {part: _picture(rig, part) for part in capability_of(rig, plan)}

        def show(pictures: dict[Part, MapPicture]) -> None:
            if self._asked == (bench, plan):
                self._show(pictures)

        if self._asked != (bench, plan):
            self._asked = bench, plan
            self._background.submit("capability", work, show)

    def clear(self) -> None:
        self._asked = None
        self._show({})

    def _show(self, pictures: dict[Part, MapPicture]) -> None:
        before, self.parts, self._pictures = self.answer, list(pictures), pictures
        bands = list(dict.fromkeys(part.band for part in self.parts))
        places = list(dict.fromkeys(part.place for part in self.parts))
        self._cells = {(bands.index(part.band), 1 + places.index(part.place)): part for part in self.parts}
        rows: list[list[str | Text]] = [[band, *["–"] * len(places)] for band in bands]
        for (line, place), part in self._cells.items():
            rows[line][place] = Text(answer_name(part.answer), _TONES[part.answer], _explained(part))
        self.table.show_rows(list(rows), [tr("Band"), *places])
        self.summary.setText(headline(self.parts) if self.parts else "")
        if self.parts and (self.table.current_row is None or before != self.answer):
            self.table.select(*next(cell for cell, part in self._cells.items() if part.answer == self.answer))
        self._show_selected()
        self.changed.emit()

    def _show_selected(self) -> None:
        index = self.table.currentIndex()
        part = self._cells.get((index.row(), max(index.column(), 1)))
        self.detail.setText(f"{part.band} · {part.place}\n{_explained(part)}" if part else "")
        self.map.show_picture(self._pictures[part] if part else BLANK)


def _explained(part: Part) -> str:
    return "\n".join(f"{each.cause} {each.cure}" for each in part.hindrances) or tr("Nothing stands in the way.")


def _picture(rig: Rig, part: Part) -> MapPicture:
    if (job := part.job) is None or (reach := part.reach) is None:
        return BLANK
    return MapPicture(
        shell=(rig.sections[job.section].outline_mm,),
        source=(area_outline(job.outline or job.area),),
        points_mm=reach.peaks_mm[reach.sound],
        crosses_mm=np.vstack([reach.peaks_mm[~reach.sound], reach.beyond_travel_mm, reach.obstructed_mm]),
        landmarks=landmarks_of(job.section),
    )
