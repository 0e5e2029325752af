"""One measurement's pictures together: live, reviewed or replayed."""

from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from compliance.rules.exposures import head_exposure, sar_text
from resources.text import tr
from widgets.basics import button, column, framed, label, row, set_tone
from widgets.depth_plot import DepthPlot
from widgets.heat_map import HeatMap
from widgets.limit_gauge import LimitGauge
from widgets.sar_texts import bound_text
from widgets.scan_picture import ScanPicture
from widgets.yardstick import Yardstick

_ROOMY_PX, _NARROW_PX = 950, 600


class ScanView(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.picture = ScanPicture()
        self.area = HeatMap(tr("Area scan"))
        self.layer = HeatMap(tr("Zoom scan: first layer"), tr("Along (mm)"), tr("Across (mm)"))
        self.cut = HeatMap(tr("Zoom scan: cut"), tr("Along (mm)"), tr("Depth (mm)"))
        self.decay = DepthPlot()
        self.title, self.value, self._detail = label(role="heading"), label(role="figure"), label(role="caption")
        self.scaling = label(role="caption")
        for line in (self.title, self._detail, self.scaling):
            line.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self._gauge = LimitGauge()
        self._gauge.setFixedWidth(130)
        values = row((self._detail, 1), self.value, self._gauge, spacing=12)
        figures = column(self.title, values, self.scaling, spacing=0)
        figures.setContentsMargins(10, 4, 10, 4)
        self._swaps = [button(text, self._swap_slices, "small") for text in (tr("Cut"), tr("Layer"))]
        for heat_map, swap in zip((self.layer, self.cut), self._swaps, strict=True):
            heat_map.heading.insertWidget(1, swap)
        self._cut_chosen = False
        zoom = column((row((self.layer, 1), (self.cut, 1), spacing=6), 6), (self.decay, 5), spacing=6)
        self._plots = row((self.area, 1), (zoom, 1), spacing=6)
        self.setLayout(column(framed(figures), (self._plots, 1), spacing=6))
        self._arrange()
        self.show_picture(self.picture, Yardstick(head_exposure().limit_w_per_kg))

    def show_picture(self, picture: ScanPicture, yardstick: Yardstick) -> None:
        before, self.picture = self.picture, picture
        if before.only != picture.only:
            self._arrange()
        self.area.show_picture(picture.area)
        self.layer.show_picture(picture.layer)
        self.cut.show_picture(picture.cut)
        self.decay.show_picture(picture.depth)
        self.title.setText(picture.title or tr("No measurement yet"))
        sar, limit_w_per_kg, factor = picture.sar_10g, yardstick.limit_w_per_kg, yardstick.factor
        detail = tr("10 g, as measured") if picture.finished else tr("10 g so far: not finished")
        self.area.title.setText(tr("Screening: estimated map") if picture.estimated else tr("Area scan"))
        if picture.upper_10g is not None:
            upper = bound_text(yardstick.upper_10g or picture.upper_10g * (factor or 1))
            detail = tr("10 g, estimated; bound {sar} W/kg", sar=upper)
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
        if picture.of_handset:
            detail += "\n" + tr("limit {limit:g} W/kg", limit=limit_w_per_kg)
        self._gauge.setVisible(picture.of_handset)
        if picture.sar_1g is not None and factor is None:
            detail += " · " + f"1 g: {sar_text(picture.sar_1g)} W/kg"
        self._detail.setText(detail)
        over = picture.of_handset and sar is not None and sar > limit_w_per_kg
        value = "–" if sar is None else sar_text(sar, limit_w_per_kg) if picture.finished else bound_text(sar, "≥ ")
        if picture.estimated and sar is not None:
            value = bound_text(sar, "~")
        self.value.setText(f"{'✕ ' * over}{value} W/kg")
        set_tone(self.value, "bad" if over else None)
        self._gauge.show_value(sar, limit_w_per_kg)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._arrange()

    def _swap_slices(self) -> None:
        self._cut_chosen = not self._cut_chosen
        self._arrange()
        self._swaps[self._cut_chosen].setFocus()

    def _arrange(self) -> None:
        """Where the zoom scan's two slices do not fit side by side, they share one place."""
        only = self.picture.only
        roomy = self.width() >= _ROOMY_PX or only == "zoom"
        self.area.setVisible(only != "zoom")
        self.layer.setVisible(only != "area" and (roomy or not self._cut_chosen))
        self.cut.setVisible(only != "area" and (roomy or self._cut_chosen))
        self.decay.setVisible(only != "area")
        for swap in self._swaps:
            swap.setVisible(not roomy)
        self._plots.setStretch(0, 8 if roomy else 9 if self.width() < _NARROW_PX else 11)
        self._plots.setStretch(1, 0 if only == "area" else 10)
