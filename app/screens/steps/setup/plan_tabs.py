"""The device, and its bands."""

from typing import Any, get_args

from PySide6.QtWidgets import QComboBox, QTabWidget

from app.files.settings import SettingError
from app.screens.models.drafts import Drafts
from app.screens.parts.draft_tab import PlanTab
from app.screens.parts.form import Field
from app.screens.parts.rows_editor import RowsEditor
from app.screens.steps.setup.import_dialog import ImportDialog
from compliance.basics.errors import InputError
from compliance.facts.base import EditionName, Method
from compliance.facts.names import edition_name, method_name
from resources import read_resource
from resources.text import tr
from widgets.basics import button, card, column, holder, row


class DeviceTab(PlanTab):
    def __init__(self, drafts: Drafts) -> None:
        super().__init__(drafts, tr("Device"))
        device = [
            Field("device.name", tr("Model"), "text"),
            Field("device.maker", tr("Maker"), "text"),
            Field("device.serial", tr("Serial number"), "text"),
            Field("device.battery", tr("Battery"), "text", "3(2)b"),
            Field("device.accessories", tr("Accessories"), "text", "3(2)b"),
            Field("device.length_mm", tr("Length (mm)"), hint=tr("The area scan covers the handset's outline.")),
            Field("device.width_mm", tr("Width (mm)"), hint=tr("The area scan covers the handset's outline.")),
            Field(
                "device.thickness_mm", tr("Thickness (mm)"), hint=tr("For the outline of an edge on the flat phantom.")
            ),
            Field("device.states", tr("States of use"), "names", tr("4(2)a: with commas between, as in: open, closed")),
            Field("device.retractable_antenna", tr("Retractable antenna"), "tick", "4(2)d"),
        ]
        editions = {name: edition_name(name) for name in get_args(EditionName)}
        test = [
            Field("operator", tr("Operator"), "text"),
            Field("edition", tr("Notice"), "choice", choices=editions),
            Field(
                "strategy",
                tr("Scanning"),
                "choice",
                tr(
                    "Screening measures in full only the conditions that could matter, and bounds the rest under 4(2)a."
                ),
                {"full": tr("Every condition in full"), "screen": tr("Screen first")},
            ),
        ]
        declarations = [
            Field(
                "declarations.makers_parts", tr("The antenna, battery and accessories are the maker's"), "tick", "3(2)b"
            ),
            Field(
                "declarations.highest_power",
                tr("Mixed voice and data modes run at their highest power"),
                "tick",
                "3(2)f",
            ),
            Field(
                "declarations.continuous_signal",
                tr("It sends a continuous test signal in its own format"),
                "tick",
                "3(2)g",
            ),
            Field("declarations.all_states_listed", tr("Every state of normal use is listed"), "tick", "4(2)a"),
        ]
        right = column(
            card(tr("Test"), self.form(test)), (card(tr("I confirm that"), self.form(declarations), None), 1)
        )
        self.setLayout(row((card(tr("Handset"), self.form(device), None), 1), (right, 1), margin=8))


class BandsTab(PlanTab):
    def __init__(self, drafts: Drafts) -> None:
        super().__init__(drafts, tr("Bands"))
        self._presets = read_resource("tables/bands.toml")
        self.preset = QComboBox()
        self.preset.addItems([tr("Add a preset…"), *(band["name"] for band in self._presets["bands"])])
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
            Field("power_dbm", "dBm"),
        ]
        methods = {name: method_name(name) for name in get_args(Method)}
        groups = [
            Field("bands", tr("Bands, with commas"), "names"),
            Field("method", tr("Preferred method"), "choice", "5", methods),
            Field("transmit_antennas", tr("Only these antennas"), "names", tr("With commas between. Empty for all.")),
            Field("exposures", tr("Only these exposures"), "names", tr("With commas between. Empty for all.")),
        ]
        usual_mode = {"name": "Mode", "system": "other", "power_dbm": 23}
        self.importing = button(tr("Import…"), lambda: ImportDialog(self))
        self.bands = self.table(
            "bands", bands, {"liquid": "Head liquid", "modes": [usual_mode]}, self.preset, self.importing
        )
        self.modes, self.powers = RowsEditor(modes, usual_mode), RowsEditor(powers, usual_mode)
        self.channels = RowsEditor(channels)
        for editor in (self.modes, self.powers, self.channels):
            editor.edited.connect(self.edited)
        self.bands.selected.connect(self._show_modes)
        self.powers.selected.connect(self._show_channels)
        self.parts = QTabWidget()
        self.parts.addTab(holder(column(self.modes, margin=6)), "")
        self.parts.addTab(holder(row((self.powers, 5), (self.channels, 2), margin=6)), tr("Scaling"))
        self.parts.addTab(
            holder(column(self.table("together", groups, {"method": "sum"}), margin=6)), tr("Sent together")
        )
        # Two of them edit the same list of modes.
        self.parts.currentChanged.connect(self._show_modes)
        self.setLayout(column((self.bands, 1), (self.parts, 1), margin=8))

    def explain(self, error: InputError | None) -> str | None:
        place = error.place if isinstance(error, SettingError) else ()
        if not isinstance(error, SettingError) or len(place) < 4 or place[2] != "modes":
            return super().explain(error)
        where = max(self.modes.label_at(place[3:]), self.powers.label_at(place[3:]), key=len)
        if place[4:5] == ("channel_powers",):
            where = ", ".join(filter(None, [where, tr("Channel powers"), self.channels.label_at(place[5:])]))
        return f"{self.draft['bands'][place[1]].get('name', '')}, {where}: {error.cause}."

    def _show_modes(self) -> None:
        band = self.bands.current
        for editor in (self.modes, self.powers):
            editor.setEnabled(band is not None)
            editor.show_rows([] if band is None else band.setdefault("modes", []))
        self.parts.setTabText(0, tr("Modes of {band}", band=(band or {}).get("name", "–")).replace("&", "&&"))

    def _show_channels(self) -> None:
        mode = self.powers.current
        self.channels.setEnabled(mode is not None)
        self.channels.show_rows([] if mode is None else mode.setdefault("channel_powers", []))

    def _add_preset(self, place: int) -> None:
        self.preset.setCurrentIndex(0)
        if place:
            band: dict[str, Any] = dict(self._presets["bands"][place - 1])
            kind = dict(self._presets["modes"][band["modes"]])
            mode = {"name": band["modes"], "system": "other"} | kind.pop("mode")
            liquid = (self.bands.current or {}).get("liquid", "Head liquid")
            self.bands.add_row(band | kind | {"modes": [mode], "liquid": liquid})
