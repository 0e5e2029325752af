"""The part of a plot that can be zoomed and panned, and that remembers the view which its plot chose."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import Signal

# Against the whole view.
_NARROWEST, _WIDEST = 1e-3, 10.0


class ViewBox(pg.ViewBox):  # type: ignore[misc]
    """A plot sets its whole view with `setRange`. The user's own view stays until that is another one."""

    moved_changed = Signal()

    def __init__(self) -> None:
        self.moved = self._by_hand = False
        self._whole: dict[str, Any] = {}
        self._whole_spans = np.ones(2)
        super().__init__(enableMenu=False)
        self.disableAutoRange()

    def setRange(self, *rectangle: object, **view: Any) -> None:
        if self._by_hand:
            super().setRange(*rectangle, **view)
        elif not (self.moved and view == self._whole):
            self._whole = view
            self.show_whole()

    def show_whole(self) -> None:
        if self._whole:
            super().setRange(**self._whole)
        self._note(moved=False)

    def zoom(self, factor: float) -> None:
        self._resetTarget()
        self.scaleBy((1 / factor, 1 / factor))

    def pan(self, right_share: float, up_share: float) -> None:
        self._resetTarget()
        self.translateBy(self._spans() * (right_share, up_share))

    def scaleBy(self, s: Any = None, center: object = None, x: float | None = None, y: float | None = None) -> None:
        factors = np.array([1 if each is None else each for each in ((x, y) if s is None else s)])
        shares = self._spans() * factors / (self._whole_spans if self.moved else self._spans())
        if not (((shares < _NARROWEST) & (factors < 1)) | ((shares > _WIDEST) & (factors > 1))).any():
            self._move(partial(super().scaleBy, tuple(factors), center))

    def translateBy(self, t: Any = None, x: float | None = None, y: float | None = None) -> None:
        self._move(partial(super().translateBy, t, x, y))

    def mouseClickEvent(self, event: Any) -> None:
        if event.double():
            event.accept()
            self.show_whole()

    def _spans(self) -> Any:
        return np.ptp(self.viewRange(), axis=1)

    def _move(self, move: Callable[[], object]) -> None:
        self._whole_spans = self._whole_spans if self.moved else self._spans()
        self._by_hand = True
        try:
            move()
        finally:
            self._by_hand = False
        self._note(moved=True)

    def _note(self, moved: bool) -> None:
        if moved != self.moved:
            self.moved = moved
            self.moved_changed.emit()
