"""One measurement's pictures together: live, reviewed or replayed."""

from collections.abc import Generator, Iterator, Sequence
from functools import partial

from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QComboBox, QSizePolicy

from compliance.rules.exposures import head_exposure, sar_text
from resources.text import tr
from widgets.basics import button, column, framed, label, row, set_tone
from widgets.depth_plot import DepthPlot
from widgets.fit_plot import FitPlot
from widgets.heat_map import HeatMap
from widgets.limit_gauge import LimitGauge
from widgets.panes import Pane
from widgets.plot import Plot, name_subject, switch_together
from widgets.sar_texts import bound_text
from widgets.scan_picture import AWAITED, ScanPicture
from widgets.yardstick import Yardstick

_ROOMY_PX, _NARROW_PX = 950, 600


def _heat_maps() -> Iterator[HeatMap]:
    yield HeatMap(tr("Area scan"))
    yield HeatMap(tr("Zoom scan: first layer"), tr("Along (mm)"), tr("Across (mm)"))
    yield HeatMap(tr("Zoom scan: cut"), tr("Along (mm)"), tr("Depth (mm)"))


def scan_view_in_steps() -> Generator[None, None, "ScanView"]:
    """For building one ahead, without holding the window up."""
    maps = []
    for heat_map in _heat_maps():
        maps.append(heat_map)
        yield
    view = ScanView(maps)
    yield
    return view


class ScanView(Pane):
    def __init__(self, maps: Sequence[HeatMap] = ()) -> None:
        super().__init__()
        self.picture = ScanPicture()
        self.area, self.layer, self.cut = maps or _heat_maps()
        self.decay = DepthPlot()
        self.title, self.value = label(role="heading", wrap=True), label(role="figure")
        self._detail, self.scaling = label(role="caption", wrap=True), label(role="caption", wrap=True)
        for line in (self.title, self._detail, self.scaling):
            policy = line.sizePolicy()
            policy.setHorizontalPolicy(QSizePolicy.Policy.Ignored)
            line.setSizePolicy(policy)
        self._gauge = LimitGauge()
        self._gauge.setFixedWidth(130)
        values = row((self._detail, 1), self.value, self._gauge, spacing=12)
        figures = column(self.title, values, self.scaling, spacing=0)
        figures.setContentsMargins(10, 4, 10, 4)
        self._swaps = [button(text, self._swap_slices, "small") for text in (tr("Cut"), tr("Layer"))]
        for heat_map, swap in zip((self.layer, self.cut), self._swaps, strict=True):
            heat_map.add_tool(swap)
        self._cut_chosen = self._fit_chosen = False
        # Built when it is first asked for.
        self.fit: FitPlot | None = None
        self.to_fit = button(tr("Fit"), self._swap_graphs, "small", tr("Readings against the fit"))
        self._to_decay = button(tr("Depth"), self._swap_graphs, "small", tr("Decay with depth"))
        self.decay.add_tool(self.to_fit)
        self.peak = QComboBox()
        self.peak.setAccessibleName(tr("The peak whose zoom scan is shown"))
        self.peak.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.peak.activated.connect(self._show_peak)
        switch_together([self.area, self.layer, self.cut, self.decay])
        self._enlarged: Plot | None = None
        for plot in (self.area, self.layer, self.cut, self.decay):
            plot.axes.enlarge = partial(self.enlarge, plot)
        self._graphs = row((self.decay, 1))
        slices = row((self.layer, 1), (self.cut, 1), spacing=6)
        zoom = column(self.peak, (slices, 6), (self._graphs, 5), spacing=6)
        self._plots = row((self.area, 1), (zoom, 1), spacing=6)
        self.setLayout(column(framed(figures), (self._plots, 1), spacing=6))
        self._arrange()
        self.show_picture(self.picture, Yardstick(head_exposure().limit_w_per_kg))

    def show_picture(self, picture: ScanPicture, yardstick: Yardstick) -> None:
        before, self.picture = self.picture, picture
        if before.only != picture.only:
            self._arrange()
        self.area.show_picture(picture.area)
        if picture.peaks != before.peaks or not picture.peaks:
            self._offer_peaks()
        self._show_peak()
        self.title.setText(picture.title or tr("No measurement yet"))
        name_subject(self, picture.title)
        sar, limit_w_per_kg, factor = picture.sar_10g, yardstick.limit_w_per_kg, yardstick.factor
        detail = tr("10 g, as measured") if picture.finished else tr("10 g so far: not finished")
        self.area.title.setText(tr("Screening: estimated map") if picture.estimated else tr("Area scan"))
        upper = None if picture.upper_10g is None or yardstick.void else picture.upper_10g * (factor or 1)
        if upper is not None and sar is not None:
            upper, estimate = yardstick.upper_10g or upper, bound_text(sar * (factor or 1), "~")
            detail = tr("Screened only: 10 g bound; estimate {sar}", sar=estimate)
        elif picture.estimated:
            detail = tr("10 g, estimated; no bound") if picture.finished else tr("Screening: not finished")
        self.scaling.setVisible(factor is not None and not picture.estimated)
        if factor is not None:
            measured = "–" if sar is None else sar_text(sar)
            self.scaling.setText(
                tr("Measured {sar} W/kg × {factor:.3f}; the verdict uses the scaled value", sar=measured, factor=factor)
            )
            sar = None if sar is None else sar * factor
            detail = tr("10 g, scaled") if picture.finished and not picture.estimated else detail
        if picture.area is AWAITED:
            detail = tr("Drawing…")
        if picture.of_handset:
            detail += "\n" + tr("limit {limit:g} W/kg", limit=limit_w_per_kg)
        self._gauge.setVisible(picture.of_handset)
        if picture.sar_1g is not None and factor is None:
            detail += " · " + f"1 g: {sar_text(picture.sar_1g)} W/kg"
        self._detail.setText(detail)
        over = picture.of_handset and sar is not None and sar > limit_w_per_kg
        value = "–" if sar is None else sar_text(sar, limit_w_per_kg) if picture.finished else bound_text(sar, "≥ ")
        if picture.estimated and sar is not None:
            value = bound_text(sar, "~") if upper is None else bound_text(upper)
        self.value.setText(f"{'✕ ' * over}{value} W/kg")
        set_tone(self.value, "bad" if over else None)
        self._gauge.show_value(sar if upper is None else upper, limit_w_per_kg)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._arrange()

    def enlarge(self, plot: Plot) -> None:
        """It takes the whole view, or gives it back."""
        self._enlarged = None if plot is self._enlarged else plot
        self._arrange()

    def _offer_peaks(self) -> None:
        values = [peak.sar_10g for peak in self.picture.peaks]
        self.peak.setVisible(len(values) > 1)
        self.peak.clear()
        for place, sar in enumerate(values if len(values) > 1 else ()):
            text = tr("Peak {number} of {count}: {sar} W/kg", number=place + 1, count=len(values), sar=sar_text(sar))
            self.peak.addItem(text + f" ({tr('highest')})" * (sar == max(values)))
            if sar == max(values):
                self.peak.setCurrentIndex(place)

    def _show_peak(self) -> None:
        shown = self.picture.peaks[self.peak.currentIndex()] if self.peak.count() else self.picture
        self.layer.show_picture(shown.layer)
        self.cut.show_picture(shown.cut)
        self.decay.show_picture(shown.depth)
        if self.fit is not None:
            self.fit.show_picture(shown.fit)

    def _swap_graphs(self) -> None:
        if self.fit is None:
            self.fit = FitPlot()
            self.fit.add_tool(self._to_decay)
            self.fit.show_in_decibels(self.decay.in_decibels)
            switch_together([self.decay, self.fit])
            self.fit.axes.enlarge = partial(self.enlarge, self.fit)
            self._graphs.addWidget(self.fit, 1)
            self._show_peak()
        self._fit_chosen = not self._fit_chosen
        self._enlarged = self._enlarged and (self.fit if self._fit_chosen else self.decay)
        self._arrange()
        (self._to_decay if self._fit_chosen else self.to_fit).setFocus()

    def _swap_slices(self) -> None:
        self._cut_chosen = not self._cut_chosen
        self._enlarged = self._enlarged and (self.cut if self._cut_chosen else self.layer)
        self._arrange()
        self._swaps[self._cut_chosen].setFocus()

    def _arrange(self) -> None:
        """Where the zoom scan's two slices do not fit side by side, they share one place."""
        only = self.picture.only
        roomy = self.width() >= _ROOMY_PX or only == "zoom"
        zoomed = only != "area"
        wanted: dict[Plot, bool] = {
            self.area: only != "zoom",
            self.layer: zoomed and (roomy or not self._cut_chosen),
            self.cut: zoomed and (roomy or self._cut_chosen),
            self.decay: zoomed and not self._fit_chosen,
        }
        if self.fit is not None:
            wanted[self.fit] = zoomed and self._fit_chosen
        alone = self._enlarged if self._enlarged and wanted[self._enlarged] else None
        for plot, shown in wanted.items():
            plot.setVisible(shown and alone in (None, plot))
            plot.axes.note_enlarged(plot is alone)
        for swap in self._swaps:
            swap.setVisible(not roomy)
        self._gauge.setFixedWidth(70 if self.width() < _NARROW_PX else 130)
        self._plots.setStretch(0, 8 if roomy else 9 if self.width() < _NARROW_PX else 11)
        self._plots.setStretch(1, 0 if only == "area" or alone is self.area else 10)
