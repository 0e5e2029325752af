"""Narrowing a long list to one exposure, band or transmit antenna."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QComboBox, QSizePolicy, QWidget

from compliance.assessment.needs import Need
from compliance.facts.job import Job
from compliance.facts.names import exposure_name, transmit_antenna_name
from compliance.facts.plan import Plan
from resources.text import tr
from widgets.basics import row

# So few are taken in at a glance.
_FEW = 24


class Tags(NamedTuple):
    exposures: tuple[str, ...]
    bands: tuple[str, ...]
    antennas: tuple[str, ...]


def job_tags(job: Job) -> Tags:
    return Tags((job.condition.exposure,) if job.condition else (), (job.signal.band,), (job.signal.transmit_antenna,))


def need_tags(needs: Sequence[Need], plan: Plan | None) -> list[Tags]:
    antennas = {(b.name, mode.name): mode.transmit_antenna for b in (plan.bands if plan else ()) for mode in b.modes}
    cells = (need.cell for need in needs)
    return [Tags((c.condition.exposure,), (c.band,), (antennas.get((c.band, c.mode), ""),)) for c in cells]


class Filters(QWidget):
    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.exposure, self.band, self.antenna = self._boxes = QComboBox(), QComboBox(), QComboBox()
        self._all = tr("All exposures"), tr("All bands"), tr("All antennas")
        self._offered: list[list[str]] = [[], [], []]
        for box, name in zip(self._boxes, self._all, strict=True):
            box.setAccessibleName(name)
            box.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
            box.setMaxVisibleItems(24)
            box.activated.connect(self.changed)
        self.setLayout(row(*((box, 1) for box in self._boxes), spacing=4))
        self.hide()

    def reset(self) -> None:
        for box in self._boxes:
            box.setCurrentIndex(0)

    def narrow(self, tags: Sequence[Tags]) -> list[int]:
        """Offers what these hold, and returns the places of those that are wanted."""
        namers: tuple[Callable[[str], str], ...] = exposure_name, str, transmit_antenna_name
        found = [list(dict.fromkeys(name for each in tags for name in each[kind] if name)) for kind in range(3)]
        of_use = len(tags) > _FEW or len(found[0]) > 1 or len(found[2]) > 1
        offered = [names if of_use and len(names) > 1 else [] for names in found]
        for box, everything, names, before, namer in zip(
            self._boxes, self._all, offered, self._offered, namers, strict=True
        ):
            box.setVisible(bool(names))
            if names != before:
                chosen = box.currentData()
                box.clear()
                box.addItem(everything)
                for name in names:
                    box.addItem(namer(name), name)
                box.setCurrentIndex(names.index(chosen) + 1 if chosen in names else 0)
        self._offered = offered
        self.setVisible(any(offered))
        wanted = [(kind, box.currentData()) for kind, box in enumerate(self._boxes) if box.currentIndex() > 0]
        return [place for place, each in enumerate(tags) if all(name in each[kind] for kind, name in wanted)]
