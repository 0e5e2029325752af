"""One measurement's pictures together: live, reviewed or replayed."""

from PySide6.QtWidgets import QGridLayout, QSizePolicy, QWidget

from resources.text import tr
from widgets.basics import column, framed, label, row, set_tone
from widgets.depth_plot import DepthPlot
from widgets.heat_map import HeatMap
from widgets.limit_gauge import LimitGauge, sar_text
from widgets.scan_picture import ScanPicture


class ScanView(QWidget):
    def __init__(self, compact: bool = False) -> None:
        """`compact` leaves the cut through the depth out, for a view that shares its page."""
        super().__init__()
        self.picture = ScanPicture()
        self.area = HeatMap(tr("Area scan"))
        self.layer = HeatMap(tr("Zoom scan: first layer"), tr("Along (mm)"), tr("Across (mm)"))
        self.cut = HeatMap(tr("Zoom scan: cut"), tr("Along (mm)"), tr("Depth (mm)"))
        self.decay = DepthPlot()
        self.title, self.value, self._detail = label(role="heading"), label(role="figure"), label(role="caption")
        self.title.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self._gauge = LimitGauge()
        self._gauge.setFixedWidth(130)
        figures = row((column(self.title, self._detail, spacing=0), 1), self.value, self._gauge, spacing=12)
        figures.setContentsMargins(10, 4, 10, 4)
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.addWidget(framed(figures), 0, 0, 1, 3)
        grid.addWidget(self.area, 1, 0, 2, 1)
        grid.addWidget(self.layer, 1, 1)
        grid.addWidget(self.cut, 1, 2)
        grid.addWidget(self.decay, 2, 1, 1, 1 if compact else 2)
        self.cut.setVisible(not compact)
        for place, stretch in enumerate((7, 5, 0) if compact else (8, 5, 5)):
            grid.setColumnStretch(place, stretch)
        grid.setRowStretch(1, 6)
        grid.setRowStretch(2, 5)
        self.show_picture(self.picture, 2.0)

    def show_picture(self, picture: ScanPicture, limit_w_per_kg: float) -> None:
        self.picture = picture
        self.area.show_picture(picture.area)
        self.layer.show_picture(picture.layer)
        self.cut.show_picture(picture.cut)
        self.decay.show_picture(picture.depth)
        self.title.setText(picture.title or tr("No measurement yet"))
        sar = picture.sar_10g
        detail = tr("10 g SAR as measured, against the limit of {limit:g} W/kg", limit=limit_w_per_kg)
        if picture.sar_1g is not None:
            detail += " · " + tr("1 g: {sar:.3f} W/kg", sar=picture.sar_1g)
        self._detail.setText(detail)
        over = sar is not None and sar > limit_w_per_kg
        self.value.setText("– W/kg" if sar is None else f"{'✕ ' * over}{sar_text(sar, limit_w_per_kg)} W/kg")
        set_tone(self.value, "bad" if over else None)
        self._gauge.show_value(sar, limit_w_per_kg)
