"""Heat maps side by side on one colour scale."""

from collections.abc import Mapping

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from widgets.basics import row
from widgets.heat_map import HeatMap
from widgets.scan_picture import MapPicture


class MapRow(QWidget):
    decibels_switched = Signal(bool)

    def __init__(self) -> None:
        super().__init__()
        self.maps: list[HeatMap] = []
        self._row = row()
        self.setLayout(self._row)

    def show_pictures(self, pictures: Mapping[str, MapPicture]) -> None:
        """By title."""
        while len(self.maps) < len(pictures):
            self.maps.append(HeatMap(""))
            self.maps[-1].show_in_decibels(self.maps[0].in_decibels)
            self.maps[-1].decibels_switched.connect(self.show_in_decibels)
            self._row.addWidget(self.maps[-1], 1)
        highest = max((picture.image.highest for picture in pictures.values() if picture.image), default=None)
        for heat_map, (title, picture) in zip(self.maps, pictures.items(), strict=False):
            heat_map.title.setText(title)
            heat_map.show_picture(picture, highest)
        for place, heat_map in enumerate(self.maps):
            heat_map.setVisible(place < len(pictures))

    def show_in_decibels(self, wanted: bool) -> None:
        for heat_map in self.maps:
            heat_map.show_in_decibels(wanted)
        self.decibels_switched.emit(wanted)
