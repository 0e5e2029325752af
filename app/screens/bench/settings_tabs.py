"""The instruments' settings, the probe's certificate, the dipoles, and the rest of the equipment."""

from pathlib import Path
from typing import get_args

from app.files.settings import read_settings, write_settings
from app.screens.models.drafts import Drafts, draft_of
from app.screens.parts.dialogs import file_to_open, file_to_save
from app.screens.parts.draft_tab import BenchTab
from app.screens.parts.form import Field
from app.screens.views.equipment_fields import ask_about_the_head, equipment_fields, laboratory_fields
from compliance.facts.bench import ReadoutSettings
from compliance.facts.probe import Probe
from resources import read_resource
from resources.text import tr
from widgets.basics import button, card, column, label, row


class SettingsTab(BenchTab):
    def __init__(self, drafts: Drafts) -> None:
        super().__init__(drafts, tr("Settings"))
        positioner = [
            Field("positioner.axes", tr("Axes"), "choice", choices={3: "3: XYZ", 5: "5: XYZAB"}),
            Field("positioner.travel_low_mm", tr("Travel from (mm)"), "numbers", "X, Y, Z"),
            Field("positioner.travel_high_mm", tr("Travel to (mm)"), "numbers", "X, Y, Z"),
            Field("positioner.speed_mm_per_s", tr("Speed (mm/s)")),
            Field("positioner.acceleration_mm_per_s2", tr("Acceleration (mm/s²)"), hint=tr("For time estimates only.")),
            Field("positioner.pivot_mm", tr("Pivot to tip (mm)"), hint=tr("With five axes: from where A and B cross.")),
            Field("positioner.steepest_tilt_deg", tr("Steepest tilt (°)")),
            Field(
                "positioner.contact_sensor",
                tr("Contact sensor"),
                "choice",
                tr("It finds the shell by touch. Unless stated, only a simulated positioner has one."),
                {None: tr("Not stated"), True: tr("Fitted"), False: tr("Not fitted")},
            ),
            Field("positioner.baud", tr("Baud rate")),
            Field("positioner.dtr", "DTR", "tick", tr("Some boards stay in reset while it is set.")),
            Field("positioner.rts", "RTS", "tick", tr("Some boards stay in reset while it is set.")),
        ]
        sensors = {name: name for name in get_args(ReadoutSettings.model_fields["temperature_sensor"].annotation)}
        readout = [
            Field("readout.diode_channels", tr("Diode channels"), "numbers", "X, Y, Z"),
            Field("readout.temperature_channel", tr("Thermometer channel")),
            Field("readout.temperature_sensor", tr("Thermometer"), "choice", choices=sensors),
            Field("readout.range_v", tr("Range (V)")),
            Field("readout.settle_s", tr("Settling time (s)")),
            Field("readout.mains_hz", tr("Mains"), "choice", choices={50: "50 Hz", 60: "60 Hz"}),
            Field("readout.baud", tr("Baud rate")),
            Field("readout.high_impedance", tr("Input over 10 GΩ"), "tick", tr("As the probe was calibrated.")),
        ]
        others = [
            Field("device_control.downlink_dbm", tr("Downlink level (dBm)")),
            Field("generator.level_dbm", tr("Generator level (dBm)")),
            Field("generator.highest_dbm", tr("Generator cap (dBm)")),
            Field(
                "power_meter.coupling_db",
                tr("Coupling (dB)"),
                hint=tr("Forward power is the sensor's reading plus this."),
            ),
            Field(
                "analyser.radii_mm",
                tr("Coaxial radii (mm)"),
                "numbers",
                tr("The inner conductor's, then the outer one's."),
            ),
        ]
        groups = ((tr("Positioner"), positioner), (tr("Readout"), readout), (tr("RF instruments"), others))
        self.setLayout(row(*((card(title, self.form(fields), None), 1) for title, fields in groups), margin=8))


class ProbeTab(BenchTab):
    def __init__(self, drafts: Drafts) -> None:
        super().__init__(drafts, tr("Probe"))
        per_diode = tr("One figure for each diode: X, Y, Z.")
        fields = [
            Field("probe.model", tr("Model"), "text"),
            Field("probe.serial", tr("Serial number"), "text"),
            Field("probe.calibrated_on", tr("Calibrated on"), "date"),
            Field("probe.valid_until", tr("Valid until"), "date"),
            Field("probe.norm_uv", "Norm (µV/(V/m)²)", "numbers", per_diode),
            Field("probe.dcp_mv", "DCP (mV)", "numbers", per_diode),
            Field("probe.tip_diameter_mm", tr("Tip diameter (mm)"), hint="2(3)b"),
            Field("probe.sensor_offset_mm", tr("Tip to sensor (mm)")),
            Field("probe.tip_length_mm", tr("Tip length (mm)"), hint=tr("Behind it the shaft begins.")),
            Field("probe.shaft_diameter_mm", tr("Shaft diameter (mm)")),
            Field("probe.lowest_w_per_kg", tr("Lowest reading (W/kg)"), hint="2(3)a"),
            Field("probe.highest_w_per_kg", tr("Highest reading (W/kg)"), hint="2(3)a"),
            Field("probe.linearity_db", tr("Linearity (dB)"), hint=tr("2(3)b of the original edition")),
        ]
        boundary = tr("Reading = true × (1 + α·exp(−gap/depth)). Leave α at 0 unless the maker defines it so.")
        conversions = [
            Field("frequency_mhz", "MHz"),
            Field("valid_mhz", "± MHz"),
            Field("conv_f", "ConvF", "numbers", per_diode),
            Field("boundary_alpha", "α", hint=boundary),
            Field("boundary_depth_mm", tr("Depth (mm)"), hint=boundary),
        ]
        load = button(tr("Load a certificate…"), lambda: self.attempt(self.load))
        table = self.table(
            "probe.conversions",
            conversions,
            {"valid_mhz": 50},
            load,
            button(tr("Save it…"), lambda: self.attempt(self._save)),
        )
        self.setLayout(row((card(tr("Certificate"), self.form(fields), None), 2), (table, 3), margin=8))

    def table_title(self, key: str) -> str:
        return tr("Conversion factors")

    def load(self) -> None:
        def choose() -> None:
            if path := file_to_open(self, tr("Certificate"), "*.toml"):
                self.draft["probe"] = draft_of(read_settings(path, Probe))
                self.replaced.emit()

        typed = self.draft.get("probe") not in (None, self.drafts.saved_bench.get("probe"))
        self.ask_first(
            tr("The certificate has changes that are not saved. All of it will be replaced.") * typed, choose
        )

    def _save(self) -> None:
        probe = self.drafts.valid_probe()
        if path := file_to_save(self, tr("Certificate"), Path("probe.toml")):
            write_settings(path, probe)
            self.told.emit(tr("Saved as {path}", path=path))


class DipolesTab(BenchTab):
    def __init__(self, drafts: Drafts) -> None:
        super().__init__(drafts, tr("Dipoles"))
        fields = [
            Field("frequency_mhz", "MHz"),
            Field("sar_10g_per_w", tr("10 g target (W/kg per W)")),
            Field("spacing_mm", tr("Spacing (mm)"), hint=tr("From its axis to the liquid. Empty for the usual one.")),
            *_papers(),
        ]
        usual = button(
            tr("Start from the usual targets"), lambda: self.ask_first(self.rows_lost("dipoles"), self._use_usual)
        )
        remark = tr(
            "Each band is checked with the dipole nearest to its centre. Take the targets from their certificates."
        )
        self.setLayout(column(label(remark, wrap=True), (self.table("dipoles", fields, {}, usual), 1), margin=8))

    def _use_usual(self) -> None:
        self.draft["dipoles"] = read_resource("tables/dipoles.toml")["dipoles"]
        self.replaced.emit()


class EquipmentTab(BenchTab):
    def __init__(self, drafts: Drafts) -> None:
        super().__init__(drafts, tr("Equipment"))
        judged = card(tr("Shell, holder and room"), self.form(equipment_fields()), None)
        fields = [
            Field(
                "name", tr("Equipment"), "text", tr("As in: voltmeter, network analyser, power sensor, thermometer.")
            ),
            Field("maker", tr("Maker"), "text"),
            *_papers(),
        ]
        listed = self.table("equipment", fields, {})
        papers = card(tr("For the report"), self.form(laboratory_fields()), (listed, 1))
        self.setLayout(row((judged, 2), (papers, 3), margin=8))

    def show_draft(self) -> None:
        super().show_draft()
        ask_about_the_head(self.forms[0], not self.drafts.flat_only)


def _papers() -> list[Field]:
    as_in = tr("year-month-day")
    return [
        Field("model", tr("Model"), "text"),
        Field("serial", tr("Serial number"), "text"),
        Field("calibrated_on", tr("Calibrated on"), "date", as_in),
        Field("valid_until", tr("Valid until"), "date", as_in),
    ]
