"""Looking closely: zoom, decibels, peaks, pictures; and what a screening or an open verdict may claim."""

from dataclasses import replace

import numpy as np
import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QImage, QWheelEvent
from PySide6.QtWidgets import QApplication

from tests.support.paper import PaperTest, band, plan_of
from widgets.file_picture import difference_of
from widgets.heat_map import HeatMap
from widgets.plot import name_subject
from widgets.result_view import ResultView
from widgets.scan_picture import DepthPicture, FitPicture, Image, MapPicture, PeakPicture, ScanPicture
from widgets.scan_view import ScanView
from widgets.series_plot import SeriesPlot
from widgets.yardstick import Yardstick


def ramp(top, size_mm=10):
    """From a tenth of `top` at x = 0 to all of it."""
    axis_mm = np.linspace(0, size_mm, 10)
    return MapPicture(Image(axis_mm, axis_mm, np.tile(np.linspace(top / 10, top, 10), (10, 1)).T))


def shown(qtbot, widget, width_px=500):
    qtbot.addWidget(widget)
    widget.resize(width_px, 400)
    widget.show()
    qtbot.wait(1)
    return widget


def test_a_zoom_lasts_until_it_is_reset_or_the_plot_shows_another_place(qtbot, tmp_path):
    heat_map = shown(qtbot, HeatMap("Map"))
    heat_map.show_picture(ramp(2))
    box, view = heat_map.axes.box, heat_map.axes.viewport()

    def span_mm():
        return np.ptp(box.viewRange()[1])

    whole_mm, middle = span_mm(), QPointF(view.rect().center())
    keys = Qt.MouseButton.NoButton, Qt.KeyboardModifier.NoModifier, Qt.ScrollPhase.NoScrollPhase
    wheel = QWheelEvent(middle, QPointF(view.mapToGlobal(middle)), QPoint(), QPoint(0, 480), *keys, False)
    QApplication.sendEvent(view, wheel)
    heat_map.show_picture(ramp(3))
    assert span_mm() < whole_mm / 2
    name_subject(heat_map, "B1 · Left cheek")
    assert heat_map.save_image(str(tmp_path / "map.png"))
    saved = QImage(str(tmp_path / "map.png"))
    assert (saved.width(), saved.height() > 2 * heat_map.height()) == (2 * heat_map.width(), True)
    qtbot.keyClick(heat_map.axes, "0")
    assert span_mm() == pytest.approx(whole_mm)
    qtbot.keyClick(heat_map.axes, "+")
    heat_map.show_picture(ramp(3, size_mm=20))
    assert span_mm() == pytest.approx(2 * whole_mm)
    # A session that is being followed draws the same sweep over and over.
    sweep = shown(qtbot, SeriesPlot("B1", "MHz", "W/kg"))
    sweep.show_series({"Left cheek": [(1950, 1.0)]}, [2.0])
    sweep.axes.box.zoom(4)
    sweep.show_series({"Left cheek": [(1950, 1.0)]}, [2.0])
    assert np.ptp(sweep.axes.box.viewRange()[1]) < 1


def test_decibels_are_of_power_and_name_their_reference(qtbot):
    heat_map, sweep = HeatMap("Map"), SeriesPlot("B1", "MHz", "W/kg")
    heat_map.show_picture(ramp(2))
    sweep.show_series({"Left cheek": [(1950, 1.0), (1980, 0.2)]}, [2.0])
    for plot in (heat_map, sweep):
        qtbot.addWidget(plot)
        plot.decibel_button.click()
    assert (heat_map._image.image[0, 0], heat_map.read_out.text()) == (pytest.approx(-10), "0 dB = 2.000 W/kg")
    assert list(sweep.curves[0].getData()[1]) == pytest.approx([-3.0103, -10], abs=1e-4)
    assert difference_of(ramp(1).image, ramp(2).image).ratio_db.values == pytest.approx(3.0103, abs=1e-4)


def test_another_peak_changes_the_slices_and_the_fit_but_not_the_value(qtbot):
    def peak(sar):
        readings = np.array([sar, sar / 2])
        depth, fit = DepthPicture(np.array([3.0, 9.0]), readings), FitPicture(readings, readings * (1, 1.1))
        return PeakPicture(sar, ramp(sar), ramp(sar), depth, fit)

    view, peaks = shown(qtbot, ScanView()), (peak(0.8), peak(1.2))
    view.show_picture(ScanPicture(sar_10g=1.2, peaks=peaks), Yardstick(2))
    assert (view.peak.currentText(), view.layer.picture) == ("Peak 2 of 2: 1.200 W/kg (highest)", peaks[1].layer)
    qtbot.keyClick(view.peak, Qt.Key.Key_Up)
    view.to_fit.click()
    assert (view.layer.picture, view.value.text()) == (peaks[0].layer, "1.200 W/kg")
    assert (max(view.fit.readings.getData()[1]), view.fit.read_out.text()) == (0.8, "○ furthest: 5.0% of the highest")
    view.enlarge(view.fit)
    assert [plot.isVisible() for plot in (view.area, view.layer, view.fit)] == [False, False, True]

    screened = ScanPicture(sar_10g=0.4, upper_10g=0.6001, estimated=True, only="area")
    view.show_picture(screened, Yardstick(2))
    assert (view.value.text(), view.peak.isVisible(), view.area.isVisible()) == ("≤ 0.601 W/kg", False, True)
    view.show_picture(screened, replace(Yardstick(2), void=True))
    assert view.value.text() == "~0.400 W/kg"


def test_a_legend_wraps_within_a_narrow_plot(qtbot):
    plot = SeriesPlot("B1", "MHz", "W/kg")
    plot.show_series({f"Left cheek, state {number}, antenna extended": [(1950.0, 1.0)] for number in range(4)}, [2.0])
    shown(qtbot, plot, width_px=330)
    assert all(map(plot.legend.rect().contains, plot.legend.boxes(plot.legend.width())))
    assert plot.axes.box.geometry().right() <= plot.axes.width()


def test_no_excess_is_announced_while_a_closer_method_could_remove_it(qtbot):
    plan = plan_of(bands=[band("A", 1945, 1955), band("B", 1745, 1755)], together=[{"bands": ["A", "B"]}])
    test, view = PaperTest(plan, sar=lambda job: 1.1), ResultView()
    qtbot.addWidget(view)
    view.show_assessment(test.stop_after(8))
    assert (test.assessment.verdict, view.verdict.message.text()[:17]) == ("exceeds", "! Not settled yet")
    assert "✕ Fail" not in {str(row[0]) for row in view.checks.table.rows}
