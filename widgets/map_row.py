"""Heat maps side by side on one colour scale."""

from collections.abc import Mapping

from PySide6.QtCore import QTimer, Signal
from PySide6.QtWidgets import QWidget

from widgets.basics import row
from widgets.heat_map import HeatMap
from widgets.panes import Place
from widgets.scan_picture import AWAITED, MapPicture


class MapRow(QWidget):
    decibels_switched = Signal(bool)

    def __init__(self) -> None:
        super().__init__()
        self.maps: list[HeatMap] = []
        self._pictures: Mapping[str, MapPicture] = {}
        self._places: list[Place] = []
        self._row = row()
        self.setLayout(self._row)

    def show_pictures(self, pictures: Mapping[str, MapPicture]) -> None:
        """By title. While they are only awaited, one map is built in each turn, so that the window answers."""
        self._pictures = pictures
        while len(self._places) < len(pictures):
            self._places.append(Place())
            self._row.addWidget(self._places[-1], 1)
        while len(self.maps) < len(pictures):
            self._add_map()
            if all(picture is AWAITED for picture in pictures.values()):
                QTimer.singleShot(1, self, lambda: self.show_pictures(self._pictures))
                break
        highest = max((picture.image.highest for picture in pictures.values() if picture.image), default=None)
        for heat_map, (title, picture) in zip(self.maps, pictures.items(), strict=False):
            heat_map.title.setText(title)
            heat_map.show_picture(picture, highest)
        for number, place in enumerate(self._places):
            place.setVisible(number < len(pictures))

    def show_in_decibels(self, wanted: bool) -> None:
        for heat_map in self.maps:
            heat_map.show_in_decibels(wanted)
        self.decibels_switched.emit(wanted)

    def _add_map(self) -> None:
        self.maps.append(heat_map := HeatMap(""))
        heat_map.show_in_decibels(self.maps[0].in_decibels)
        heat_map.decibels_switched.connect(self.show_in_decibels)
        self._places[len(self.maps) - 1].fill(heat_map)
