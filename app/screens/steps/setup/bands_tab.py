"""The bands, their modes and powers, and those that are sent together."""

from typing import Any, get_args

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QComboBox

from app.files.settings import Place
from app.screens.models.drafts import Drafts
from app.screens.parts.draft_tab import PlanTab
from app.screens.parts.form import Field, Marks, Spot
from app.screens.parts.rows_editor import RowsEditor
from app.screens.steps.setup.import_dialog import ImportDialog
from compliance.facts.base import Method
from compliance.facts.names import method_name
from resources import read_resource
from resources.text import tr
from widgets.basics import button, column, holder, row
from widgets.panes import Tabs


class BandsTab(PlanTab):
    def __init__(self, drafts: Drafts) -> None:
        super().__init__(drafts, tr("Bands"))
        self._presets = read_resource("tables/bands.toml")
        self.preset = QComboBox()
        self.preset.addItems([tr("Add a preset…"), *(band["name"] for band in self._presets["bands"])])
        self.preset.setAccessibleName(self.preset.itemText(0))
        self.preset.activated.connect(self._add_preset)
        bands = [
            Field("name", tr("Band"), "text"),
            Field("number", tr("3GPP no."), hint=tr("For a base-station simulator.")),
            Field("low_mhz", tr("From (MHz)"), hint="4(2)c"),
            Field("high_mhz", tr("To (MHz)"), hint="4(2)c"),
            Field("channel_width_mhz", tr("Width (MHz)"), hint=tr("Of one channel.")),
            Field("channel_spacing_mhz", tr("Spacing (MHz)"), hint=tr("From one channel to the next.")),
            Field(
                "channels_mhz", tr("Channel list (MHz)"), "numbers", tr("Optional. It takes the place of the spacing.")
            ),
            Field("liquid", tr("Liquid"), "text", tr("Bands with the same liquid name share it.")),
        ]
        systems = {"other": tr("By hand"), "lte": "LTE", "wcdma": "WCDMA", "gsm": "GSM"}
        naming = [
            Field("name", tr("Mode"), "text"),
            Field("transmit_antenna", tr("Antenna"), "text", tr("The one that this mode sends from.")),
        ]
        powers = [
            *naming,
            Field(
                "conducted_dbm", tr("Conducted (dBm)"), hint=tr("This sample's power, where no channel has its own.")
            ),
            Field("tune_up_dbm", tr("Tune-up limit (dBm)"), hint=tr("The most that any unit of the product sends.")),
            Field("highest_duty_factor", tr("Highest duty"), hint=tr("In use, if it is above the duty in the test.")),
        ]
        channels = [Field("frequency_mhz", tr("Channel (MHz)")), Field("conducted_dbm", tr("Conducted (dBm)"))]
        modes = [
            *naming,
            Field("exposures", tr("Exposures"), "names", tr("Their names, with commas between. Empty for all.")),
            Field("system", tr("Call set up"), "choice", tr("Who can set the call up."), systems),
            Field(
                "duty_factor",
                tr("Duty"),
                hint=tr("The share of the time that it transmits: 0.1205 for GSM. A time-division mode must state it."),
            ),
            Field("frame_ms", tr("Frame (ms)"), hint=tr("Readings are integrated over whole frames.")),
            Field("power_dbm", tr("Power (dBm)"), hint=tr("As declared. A simulated handset transmits this much.")),
        ]
        methods = {name: method_name(name) for name in get_args(Method)}
        groups = [
            Field("bands", tr("Bands, with commas"), "names"),
            Field("method", tr("Preferred method"), "choice", "5", methods),
            Field("transmit_antennas", tr("Only these antennas"), "names", tr("With commas between. Empty for all.")),
            Field("exposures", tr("Only these exposures"), "names", tr("With commas between. Empty for all.")),
        ]
        usual_mode = {"system": "other", "power_dbm": 23}
        self.importing = button(tr("Import…"), lambda: ImportDialog(self))
        self.bands = self.table(
            "bands", bands, lambda: {"liquid": self._liquid, "modes": [dict(usual_mode)]}, self.preset, self.importing
        )
        self.modes, self.powers = RowsEditor(modes, usual_mode), RowsEditor(powers, usual_mode)
        self.channels = RowsEditor(channels)
        for editor in (self.modes, self.powers, self.channels):
            editor.edited.connect(self.edited)
        self._marks: Marks = {}
        self.bands.selected.connect(self._show_modes)
        self.bands.edited.connect(self._name_modes)
        self.powers.selected.connect(self._show_channels)
        self.parts = Tabs()
        self.parts.addTab(holder(column(self.modes, margin=6)), "")
        self.parts.addTab(holder(row((self.powers, 5), (self.channels, 2), margin=6)), tr("Scaling"))
        self.parts.addTab(
            holder(column(self.table("together", groups, {"method": "sum"}), margin=6)), tr("Sent together")
        )
        # Two of them edit the same list of modes.
        self.parts.currentChanged.connect(self._show_modes)
        self.setLayout(column((self.bands, 1), (self.parts, 1), margin=8))

    @property
    def _liquid(self) -> str:
        return str((self.bands.current or {}).get("liquid", "Head liquid"))

    def table_title(self, key: str) -> str:
        return tr("Sent together") if key == "together" else self.title

    def locate(self, place: Place) -> Spot | None:
        if place == ("bands",):
            return Spot(self.title, self.preset.setFocus)
        if place[:1] + place[2:3] == ("bands", "modes"):
            return self._in_modes(int(place[1]), place[3:])
        if (spot := super().locate(place)) is None or place[0] != "together":
            return spot

        def focus() -> None:
            self.parts.setCurrentIndex(2)
            spot.focus()

        return Spot(spot.label, focus)

    def mark(self, marks: Marks) -> None:
        super().mark(marks)
        self._marks = marks
        self._mark_modes()

    def _in_modes(self, band: int, rest: Place) -> Spot:
        of_channel = rest[1:2] == ("channel_powers",)
        editor = self.powers if of_channel or (self.powers.shows(rest) and not self.modes.shows(rest)) else self.modes
        spot = self.channels.locate(rest[2:]) if of_channel else editor.locate(rest)

        def focus() -> None:
            self.bands.select(band)
            self.parts.setCurrentIndex(int(editor is self.powers))
            if of_channel:
                self.powers.select(int(rest[0]))
            spot.focus()

        names = [self.draft["bands"][band].get("name") or f"{self.title}, {self.bands.locate((band,)).label}"]
        if of_channel:
            names += [editor.locate(rest[:1]).label, tr("Channel powers")]
        else:
            names.append(tr("Modes") if editor is self.modes else tr("Scaling"))
        return Spot(", ".join(filter(None, [*names, spot.label])), focus)

    def _mark_modes(self) -> None:
        band, mode = (editor.table.currentIndex().row() for editor in (self.bands, self.powers))
        own = {place[3:]: tone for place, tone in self._marks.items() if place[:3] == ("bands", band, "modes")}
        for editor in (self.modes, self.powers):
            editor.mark(own)
        self.channels.mark({place[2:]: tone for place, tone in own.items() if place[:2] == (mode, "channel_powers")})

    def _show_modes(self) -> None:
        band = self.bands.current
        for editor in (self.modes, self.powers):
            editor.commit()
            editor.setEnabled(band is not None)
            editor.show_rows([] if band is None else band.setdefault("modes", []))
        self._name_modes()

    def _name_modes(self) -> None:
        name = str((self.bands.current or {}).get("name", ""))
        name = self.fontMetrics().elidedText(name, Qt.TextElideMode.ElideRight, 300)
        self.parts.setTabText(0, tr("Modes of {band}", band=name).replace("&", "&&") if name else tr("Modes"))

    def _show_channels(self) -> None:
        mode = self.powers.current
        self.channels.commit()
        self.channels.setEnabled(mode is not None)
        self.channels.show_rows([] if mode is None else mode.setdefault("channel_powers", []))
        self._mark_modes()

    def _add_preset(self, place: int) -> None:
        self.preset.setCurrentIndex(0)
        if place:
            band: dict[str, Any] = dict(self._presets["bands"][place - 1])
            kind = dict(self._presets["modes"][band["modes"]])
            mode = {"name": band["modes"], "system": "other"} | kind.pop("mode")
            self.bands.add_row(band | kind | {"modes": [mode], "liquid": self._liquid})
