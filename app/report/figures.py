"""The report's figures. Each is worked out and drawn only when its page is printed."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial

from PySide6.QtCore import QCoreApplication, QEvent, QPointF, QRectF, QSizeF, Qt
from PySide6.QtGui import QImage, QPainter
from PySide6.QtWidgets import QGridLayout, QWidget

from app.report.blocks import Block, figure
from app.report.charts import draw_depth, draw_map
from compliance.facts.base import Pair, Triple
from compliance.rules.exposures import Exposure
from resources.text import tr
from widgets.deviation_map import DeviationMap, DeviationPicture
from widgets.plot import Plot
from widgets.scan_picture import MapPicture, ScanPicture
from widgets.series_plot import SeriesPlot
from widgets.tolerance_plot import TolerancePlot

# The window's plots are laid out as if a page's width were this.
_WIDTH_PX = 1000
_SHARPNESS = 1.6


def scan_figure(make: Callable[[], tuple[ScanPicture, str]]) -> Block:
    """`make` also gives the title of the first map."""

    def draw(painter: QPainter, box: QRectF) -> None:
        picture, title = make()
        area, layer, depth = _side_by_side(box, (39, 35, 26))
        if picture.only == "zoom":
            layer, depth = area, layer
        else:
            draw_map(painter, box if picture.only else area, title, picture.area)
        if picture.layer.image is not None:
            draw_map(painter, layer, tr("Zoom scan: first layer"), picture.layer, (tr("Along (mm)"), tr("Across (mm)")))
        if picture.depth is not None:
            depth.setHeight(min(depth.height(), depth.width() * 1.25))
            draw_depth(painter, depth, picture.depth)

    return figure(draw, 68)


def maps_figure(make: Callable[[], Mapping[str, MapPicture]], count: int) -> list[Block]:
    """Three to a row, all on one colour scale."""

    def draw(first: int, painter: QPainter, box: QRectF) -> None:
        pictures = make()
        highest = max(picture.image.highest for picture in pictures.values() if picture.image)
        for part, (title, picture) in zip(_side_by_side(box, (1, 1, 1)), [*pictures.items()][first:], strict=False):
            draw_map(painter, part, title, picture, highest_w_per_kg=highest)

    return [figure(partial(draw, first), 66) for first in range(0, count, 3)]


def photograph_figure(make: Callable[[QSizeF], QImage], height_mm: float) -> Block:
    def draw(painter: QPainter, box: QRectF) -> None:
        image = make(box.size())
        frame = QRectF(QPointF(), QSizeF(image.size()).scaled(box.size(), Qt.AspectRatioMode.KeepAspectRatio))
        frame.moveCenter(box.center())
        frame.moveTop(box.top())
        painter.drawImage(frame, image)

    return figure(draw, height_mm)


def deviation_figures(pictures: Sequence[DeviationPicture]) -> list[Block]:
    def plot_of(picture: DeviationPicture) -> QWidget:
        plot = DeviationMap()
        plot.show_picture(picture)
        return plot

    return _in_twos([partial(plot_of, picture) for picture in pictures], 82)


def liquid_figure(opening: Sequence[Triple], closing: Sequence[Triple], frequencies_mhz: Sequence[float]) -> Block:
    def plot_of(of_conductivity: bool) -> QWidget:
        plot = TolerancePlot(of_conductivity)
        plot.show_rows(opening, closing, frequencies_mhz)
        return plot

    return _in_twos([partial(plot_of, False), partial(plot_of, True)], 48)[0]


def sweep_figures(series: Mapping[str, Mapping[str, Sequence[Pair]]], exposure: Exposure) -> list[Block]:
    def plot_of(name: str) -> QWidget:
        plot = SeriesPlot(name, "MHz", "W/kg")
        plot.show_series(series[name], [exposure.limit_w_per_kg], [exposure.further_from_w_per_kg])
        return plot

    return _in_twos([partial(plot_of, name) for name in series], 56)


def _side_by_side(box: QRectF, shares: Sequence[int]) -> list[QRectF]:
    unit = box.width() / sum(shares)
    return [
        QRectF(box.left() + unit * sum(shares[:place]), box.top(), unit * share, box.height())
        for place, share in enumerate(shares)
    ]


def _in_twos(makers: Sequence[Callable[[], QWidget]], height_mm: float) -> list[Block]:
    """The window's own plots, each the same size."""
    return [figure(partial(_draw_views, makers[first : first + 2]), height_mm) for first in range(0, len(makers), 2)]


def _draw_views(makers: Sequence[Callable[[], QWidget]], painter: QPainter, box: QRectF) -> None:
    sheet = QWidget()
    sheet.setAttribute(Qt.WidgetAttribute.WA_DontShowOnScreen)
    grid = QGridLayout(sheet)
    grid.setContentsMargins(0, 0, 0, 0)
    for place, make in enumerate([*makers, QWidget][:2]):
        grid.addWidget(make(), 0, place)
        grid.setColumnStretch(place, 1)
    for plot in sheet.findChildren(Plot):
        plot.for_print()
    sheet.setFixedSize(_WIDTH_PX, round(_WIDTH_PX * box.height() / box.width()))
    sheet.show()
    image = QImage(sheet.size() * _SHARPNESS, QImage.Format.Format_RGB32)
    image.setDevicePixelRatio(_SHARPNESS)
    # Axes learn their width from being painted once.
    for _ in range(2):
        QCoreApplication.processEvents()
        image.fill(Qt.GlobalColor.white)
        sheet.render(image, renderFlags=QWidget.RenderFlag.DrawChildren, targetOffset=sheet.rect().topLeft())
    image.setDevicePixelRatio(1)
    painter.drawImage(box, image)
    sheet.close()
    sheet.deleteLater()
    QCoreApplication.sendPostedEvents(sheet, QEvent.Type.DeferredDelete)
