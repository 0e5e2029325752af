"""Playing a reel through the live views."""

from collections.abc import Callable
from typing import Literal

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtGui import QHideEvent
from PySide6.QtWidgets import QComboBox, QSlider, QWidget

from app.screens.models.background import Background
from app.screens.parts.errand import Errand
from app.screens.review.reels import Reel, Still
from compliance.facts.names import job_name
from compliance.measurement.attempt import Measurement
from compliance.rules.exposures import head_exposure
from resources.text import tr
from widgets.basics import button, column, label, row
from widgets.scan_picture import AWAITED, ScanPicture
from widgets.scan_view import ScanView
from widgets.yardstick import Yardstick

_INTERVAL_MS = 80
_SPEEDS = (1, 5, 20, 100, 500)
_SLIDER_STEPS = 10_000


class Player(QWidget):
    # With the measurement that is on show, if it is a session's.
    moved = Signal(object)

    def __init__(self, background: Background, view: ScanView) -> None:
        super().__init__()
        self._background, self._loading = background, Errand(background)
        self._reel: Reel | None = None
        # What the measurement on show is held against; a file's scan has no measurement.
        self.yardstick: Callable[[Measurement | None], Yardstick] = lambda _: Yardstick(head_exposure().limit_w_per_kg)
        self.at_s = 0.0
        self._still: Still | None = None
        self.view = view
        self.play = button(tr("Play"), self._play_or_pause)
        self.play.setMinimumWidth(84)
        self.back = button("‹", lambda: self._step(-1), hint=tr("One point back"))
        self.forward = button("›", lambda: self._step(1), hint=tr("One point on"))
        self.slider, self.speed, self.caption = QSlider(Qt.Orientation.Horizontal), QComboBox(), label(role="caption")
        self.slider.setRange(0, _SLIDER_STEPS)
        self.slider.setSingleStep(_SLIDER_STEPS // 200)
        self.slider.setPageStep(_SLIDER_STEPS // 20)
        self.slider.setAccessibleName(tr("Time"))
        self.slider.valueChanged.connect(self._slide)
        self.caption.setMinimumWidth(130)
        for speed in _SPEEDS:
            self.speed.addItem(f"{speed} ×", speed)
        self.speed.setCurrentIndex(_SPEEDS.index(20))
        self._timer = QTimer(self, interval=_INTERVAL_MS)
        self._timer.timeout.connect(self._advance)
        controls = row(self.play, self.back, self.forward, (self.slider, 1), self.caption, self.speed)
        self.setLayout(column((self.view, 1), controls))

    @property
    def playing(self) -> bool:
        return self._timer.isActive()

    @property
    def at_end(self) -> bool:
        return self._reel is not None and self.at_s >= self._reel.duration_s

    def load(self, make: Callable[[], Reel] | None, play: bool = False, first: Measurement | None = None) -> None:
        """It opens at its end, on the result, unless it is to play. Nothing of the last reel stays meanwhile."""
        self._reel = self._still = None
        self.slider.setEnabled(False)
        self._set_playing(False)
        self._loading.drop()
        self.caption.clear()
        self.view.show_picture(_awaited(first) if make else ScanPicture(), self.yardstick(first))
        if make is not None:
            self._loading.ask(make, lambda reel: self._take(reel, 0 if play else reel.duration_s, play))

    def reload(self, make: Callable[[], Reel]) -> None:
        """The same measurement, which has grown or been corrected. One that is shown at its end stays there."""

        def take(reel: Reel) -> None:
            self._take(reel, reel.duration_s if self.at_end or self._reel is None else self.at_s, self.playing)

        self._loading.ask(make, take)

    @property
    def loading(self) -> bool:
        return self._loading.awaited

    def _take(self, reel: Reel, at_s: float, play: bool) -> None:
        self._reel = reel
        self.slider.setEnabled(True)
        self._set_playing(play)
        self.seek(at_s)

    def seek(self, at_s: float, steps: int = 0) -> None:
        reel = self._reel
        if reel is None:
            return
        self.at_s = at_s = min(max(at_s, 0), reel.duration_s)
        self._place_slider(reel)

        def show(still: Still) -> None:
            if reel is self._reel:
                self.at_s = still.at_s if steps else self.at_s
                self._place_slider(reel)
                self._still = still
                self.judge_again()
                self.caption.setText(still.caption)
                self.moved.emit(still.measurement)

        self._background.submit(f"still {id(self)}", lambda: reel.still(at_s, steps), show)

    def judge_again(self) -> None:
        """The same picture, against the yardstick as it now is."""
        if self._still is not None:
            self.view.show_picture(self._still.picture, self.yardstick(self._still.measurement))

    def hideEvent(self, event: QHideEvent) -> None:
        self._set_playing(False)

    def _place_slider(self, reel: Reel) -> None:
        self.slider.blockSignals(True)
        self.slider.setValue(round(_SLIDER_STEPS * self.at_s / (reel.duration_s or 1)))
        self.slider.blockSignals(False)

    def _slide(self, value: int) -> None:
        self.seek(value / _SLIDER_STEPS * (self._reel.duration_s if self._reel else 0))

    def _step(self, steps: int) -> None:
        self._set_playing(False)
        self.seek(self.at_s, steps)

    def _play_or_pause(self) -> None:
        if self._reel is not None:
            if not self.playing and self.at_s >= self._reel.duration_s:
                self.seek(0)
            self._set_playing(not self.playing)

    def _set_playing(self, playing: bool) -> None:
        (self._timer.start if playing else self._timer.stop)()
        self.play.setText(tr("Pause") if playing else tr("Play"))

    def _advance(self) -> None:
        self.seek(self.at_s + self.speed.currentData() * _INTERVAL_MS / 1000)
        if self._reel is None or self.at_s >= self._reel.duration_s:
            self._set_playing(False)


def _awaited(measurement: Measurement | None) -> ScanPicture:
    """Laid out as the picture to come, so that nothing jumps."""
    if measurement is None:
        return ScanPicture(" ", AWAITED, AWAITED, AWAITED, only="zoom")
    job = measurement.job
    screened, of_handset = job.strategy == "screen", job.purpose not in ("ambient", "system_check")
    only: Literal["area", "zoom"] | None = "area" if screened else "zoom" if job.purpose == "ambient" else None
    return ScanPicture(job_name(job), AWAITED, AWAITED, AWAITED, estimated=screened, of_handset=of_handset, only=only)
