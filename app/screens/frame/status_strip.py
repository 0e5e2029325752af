"""The strip that is always there: instruments, liquid, the highest SAR so far, and Stop."""

from PySide6.QtWidgets import QComboBox, QFrame

from app.screens.models.bench import BenchModel
from app.screens.models.live_feed import LiveFeed
from app.screens.models.run import RunModel
from app.screens.models.session import SessionModel
from app.screens.models.simulator import SimulatorModel
from app.screens.parts.ticking import every_second
from compliance.assessment.liquid_log import measured_s
from compliance.facts.names import duration_text, exposure_name, role_name
from compliance.review.derivation import derivation_of
from compliance.review.issued import shown_result
from compliance.rules.exposures import sar_text
from compliance.rules.scaling import is_scaled
from compliance.schedule.planner import liquid_expiry_s
from compliance.schedule.stages import liquid_in_use
from instruments.clock import FLAT_OUT
from resources.text import later, tr
from widgets.basics import button, column, label, row, set_tone, tooltip
from widgets.limit_gauge import LimitGauge

_SPEEDS = {
    1.0: later("Real time"),
    20.0: later("20 × faster"),
    100.0: later("100 × faster"),
    FLAT_OUT: later("Flat out"),
}


class StatusStrip(QFrame):
    def __init__(
        self, session: SessionModel, run: RunModel, bench: BenchModel, feed: LiveFeed, simulator: SimulatorModel
    ) -> None:
        super().__init__()
        self._session, self._run, self._bench, self._feed, self._simulator = session, run, bench, feed, simulator
        self.setProperty("role", "strip")
        self.badge = label(tr("SIMULATED BENCH"), "badge", "warning")
        self.speed = QComboBox()
        self.speed.setToolTip(tr("How fast the simulated bench's clock runs"))
        for speed, name in _SPEEDS.items():
            self.speed.addItem(tr(name), speed)
        self.speed.activated.connect(lambda: self._simulator.set_speed(self.speed.currentData()))
        self.instruments, self.liquid, self.highest = label(), label(), label(role="heading")
        self.rf, self._liquid_name = label(role="heading"), label(role="caption")
        self._liquid_name.setMaximumWidth(220)
        self._gauge, self._highest_name = LimitGauge(), label(role="caption")
        self._highest_name.setMaximumWidth(220)
        self.stop = button(tr("Stop (Esc)"), self._run.stop, "stop", tr("Halts motion and switches RF off."))
        groups = (
            column(label(tr("Instruments"), "caption"), self.instruments, spacing=0),
            self.rf,
            column(self._liquid_name, self.liquid, spacing=0),
            column(row(self._highest_name, (self._gauge, 1)), self.highest, spacing=0),
        )
        layout = row(self.badge, self.speed, *(part for group in groups for part in (None, group)), None, self.stop)
        layout.setContentsMargins(12, 5, 12, 5)
        self.setLayout(layout)
        self._feed.framed.connect(self._show_bench)
        every_second(self, self._show_bench)
        self.refresh()

    def refresh(self) -> None:
        self.badge.setVisible(self._bench.current.simulated or self._session.history.simulated)
        self.speed.setVisible(self._simulator.has_virtual_clock)
        self.stop.setEnabled(self._run.busy)
        self._show_bench()
        self._show_highest()

    def _show_bench(self) -> None:
        self.speed.setCurrentIndex(list(_SPEEDS).index(self._simulator.speed))
        self._show_instruments()
        self._show_liquid()

    def _show_instruments(self) -> None:
        station = self._bench.rig.station
        connected = [instrument.connected for instrument in station.instruments.values()]
        self.instruments.setText(tr("{count} of {all} connected", count=sum(connected), all=len(connected)))
        transmitting = bool(station.live_sources) or self._bench.rig.transmitting_by_hand
        self.rf.setText(tr("▲ RF on") if transmitting else tr("○ RF off"))
        set_tone(self.rf, "warning" if transmitting else "quiet")
        lines = [
            f"{role_name(role)}: {station.identities.get(role, '') if instrument.connected else tr('not connected')}"
            for role, instrument in station.instruments.items()
        ]
        self.instruments.setToolTip(tooltip("\n".join(lines)))

    def _show_liquid(self) -> None:
        frame = self._feed.frame
        in_use = liquid_in_use(self._session.assessment, self._session.step)
        check = self._session.assessment.evidence.liquids.opening(in_use)
        self._liquid_name.setText(in_use or tr("Liquid"))
        frame = frame if frame and frame.measurement.job.liquid in ("", in_use) else None
        temperature_c = (frame.picture.temperature_c if frame else None) or (
            check.record.temperature_c if check else None
        )
        parts, expired = ["– °C" if temperature_c is None else f"{temperature_c:.1f} °C", tr("not checked")], False
        if check is not None:
            expired = self._bench.now_s() > (liquid_expiry_s(self._session.assessment, check.record.liquid) or 0)
            age = duration_text(max(self._bench.now_s() - measured_s(check), 0))
            parts[1] = f"! {tr('expired')}" if expired else tr("checked {time} ago", time=age)
        self.liquid.setText(" · ".join(parts))
        set_tone(self.liquid, "warning" if expired else None)

    def _show_highest(self) -> None:
        assessment = self._session.assessment
        shown, several = shown_result(assessment), len(assessment.exposures) > 1
        sar, limit = shown.reported_sar_10g, shown.limit or assessment.limit_w_per_kg
        if assessment.bench is None:
            limit = self._bench.current.practice.limit_w_per_kg
        scaled = assessment.plan is not None and is_scaled(assessment.plan)
        caption = tr("Highest scaled SAR") if scaled else tr("Highest 10 g SAR")
        if several and sar is not None:
            caption = tr("Nearest its limit: {exposure}", exposure=exposure_name(assessment.exposure.name))
        self._highest_name.setText(caption)
        over = sar is not None and sar > limit
        value = "–" if sar is None else sar_text(sar, limit)
        self.highest.setText("✕ " * over + tr("{sar} of {limit:g} W/kg", sar=value, limit=limit))
        self.highest.setToolTip(tooltip(derivation_of(self._session.assessment)[0].remark))
        set_tone(self.highest, "bad" if over else None)
        self._gauge.show_value(sar, limit)
