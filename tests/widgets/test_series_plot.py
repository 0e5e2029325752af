from widgets.series_plot import SeriesPlot


def test_of_many_series_the_highest_are_named_and_no_point_is_lost(qtbot):
    plot = SeriesPlot("B1", "MHz", "W/kg")
    qtbot.addWidget(plot)
    plot.show_series({f"state {number}": [(1950.0, number / 50)] for number in range(90)}, [2.0])
    drawn = plot.curves
    assert [item.name() for item in drawn] == [*(f"state {number}" for number in range(82, 90)), "+ 82"]
    assert sum(len(item.getData()[0]) for item in drawn) == 90
