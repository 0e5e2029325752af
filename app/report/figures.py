"""The window's own plots, drawn into images for the report."""

from collections.abc import Mapping, Sequence

from PySide6.QtCore import QCoreApplication, Qt
from PySide6.QtGui import QImage
from PySide6.QtWidgets import QGridLayout, QWidget

from app.report.blocks import Block
from compliance.facts.base import Pair, Triple
from compliance.rules.exposures import Exposure
from resources.text import tr
from widgets.depth_plot import DepthPlot
from widgets.deviation_map import DeviationMap, DeviationPicture
from widgets.heat_map import HeatMap
from widgets.map_row import MapRow
from widgets.plot import Plot
from widgets.scan_picture import MapPicture, ScanPicture
from widgets.series_plot import SeriesPlot
from widgets.tolerance_plot import TolerancePlot

_WIDTH_PX = 900
_SHARPNESS = 2


def scan_figure(picture: ScanPicture) -> Block:
    area, decay = HeatMap(tr("Area scan")), DepthPlot()
    layer = HeatMap(tr("Zoom scan: first layer"), tr("Along (mm)"), tr("Across (mm)"))
    cut = HeatMap(tr("Zoom scan: cut"), tr("Along (mm)"), tr("Depth (mm)"))
    for view, shown in ((area, picture.area), (layer, picture.layer), (cut, picture.cut)):
        view.show_picture(shown)
    decay.show_picture(picture.depth)
    return _drawn([area, decay, layer, cut], 860)


def maps_figure(pictures: Mapping[str, MapPicture]) -> Block:
    maps = MapRow()
    maps.show_pictures(pictures)
    return _drawn([maps], 380)


def deviation_figures(pictures: Sequence[DeviationPicture]) -> list[Block]:
    """Two to a figure, and each the same size."""
    plots = [DeviationMap() for _ in pictures]
    for plot, picture in zip(plots, pictures, strict=True):
        plot.show_picture(picture)
    views: list[QWidget] = [*plots, *(QWidget() for _ in range(len(plots) % 2))]
    return [_drawn(views[first : first + 2], 440) for first in range(0, len(views), 2)]


def liquid_figure(
    name: str, opening: Sequence[Triple], closing: Sequence[Triple], frequencies_mhz: Sequence[float]
) -> Block:
    plots = [TolerancePlot(of_conductivity) for of_conductivity in (False, True)]
    for plot in plots:
        plot.title.setText(f"{name}: {plot.title.text()}")
        plot.show_rows(opening, closing, frequencies_mhz)
    return _drawn(plots, 260)


def sweep_figures(series: Mapping[str, Mapping[str, Sequence[Pair]]], exposure: Exposure) -> list[Block]:
    """Two to a figure, so that a page can break between them."""
    plots = [SeriesPlot(name, "MHz", "W/kg") for name in series]
    for plot, lines in zip(plots, series.values(), strict=True):
        plot.show_series(lines, [exposure.limit_w_per_kg], [exposure.further_from_w_per_kg])
    return [_drawn(plots[first : first + 2], 290) for first in range(0, len(plots), 2)]


def _drawn(views: Sequence[QWidget], height_px: int) -> Block:
    sheet = QWidget()
    sheet.setAttribute(Qt.WidgetAttribute.WA_DontShowOnScreen)
    grid = QGridLayout(sheet)
    grid.setContentsMargins(0, 0, 0, 0)
    for place, view in enumerate(views):
        grid.addWidget(view, place // 2, place % 2)
        grid.setColumnStretch(place % 2, 1)
    for plot in sheet.findChildren(Plot):
        plot.save_button.hide()
    sheet.resize(_WIDTH_PX, height_px)
    sheet.show()
    image = QImage(_WIDTH_PX * _SHARPNESS, height_px * _SHARPNESS, QImage.Format.Format_RGB32)
    image.setDevicePixelRatio(_SHARPNESS)
    # Axes learn their width from being painted once.
    for _ in range(2):
        QCoreApplication.processEvents()
        image.fill(Qt.GlobalColor.white)
        sheet.render(image, renderFlags=QWidget.RenderFlag.DrawChildren, targetOffset=sheet.rect().topLeft())
    image.setDevicePixelRatio(1)
    sheet.close()
    return Block("figure", image=image)
