"""The strip that is always there: instruments, liquid, the highest SAR so far, and Stop."""

from PySide6.QtWidgets import QComboBox, QFrame

from app.screens.models.bench import BenchModel
from app.screens.models.live_feed import LiveFeed
from app.screens.models.rf import RfModel, RfState
from app.screens.models.run import RunModel
from app.screens.models.session import SessionModel
from app.screens.models.simulator import SimulatorModel
from app.screens.parts.ticking import every_second
from compliance.assessment.catalogue import CATALOGUE
from compliance.assessment.liquid_log import measured_s
from compliance.facts.names import duration_text, exposure_name, role_name
from compliance.review.derivation import derivation_of
from compliance.review.issued import shown_result, unsettled_exposures
from compliance.rules.exposures import sar_text
from compliance.rules.scaling import is_scaled
from compliance.schedule.preparations import liquid_expiry_s
from compliance.schedule.stages import liquid_in_use
from instruments.clock import FLAT_OUT
from resources.text import later, tr
from widgets.basics import ElidedLabel, button, column, label, row, set_tone, tooltip
from widgets.limit_gauge import LimitGauge
from widgets.theme import Tone

_SPEEDS = {
    1.0: later("Real time"),
    20.0: later("20 × faster"),
    100.0: later("100 × faster"),
    FLAT_OUT: later("Flat out"),
}
_RF: dict[RfState, tuple[str, Tone]] = {
    "on": (later("▲ RF on"), "warning"),
    "may be on": (later("▲ RF may be on"), "warning"),
    "unknown": (later("? RF not known"), "quiet"),
    "off": (later("○ RF off"), "quiet"),
}


class StatusStrip(QFrame):
    def __init__(
        self,
        session: SessionModel,
        run: RunModel,
        rf: RfModel,
        bench: BenchModel,
        feed: LiveFeed,
        simulator: SimulatorModel,
    ) -> None:
        super().__init__()
        self._session, self._run, self._bench, self._feed, self._simulator = session, run, bench, feed, simulator
        self._rf = rf
        self._liquid_failures: list[str] = []
        self.setProperty("role", "strip")
        self.badge = label(tr("SIMULATED BENCH"), "badge", "warning")
        self.speed = QComboBox()
        self.speed.setToolTip(tr("How fast the simulated bench's clock runs"))
        for speed, name in _SPEEDS.items():
            self.speed.addItem(tr(name), speed)
        self.speed.activated.connect(lambda: self._simulator.set_speed(self.speed.currentData()))
        self.instruments, self.liquid, self.highest = label(), label(), label(role="heading")
        self.rf, self._liquid_name = label(role="heading"), ElidedLabel("caption")
        self._liquid_name.setMaximumWidth(220)
        self._gauge, self._highest_name = LimitGauge(), ElidedLabel("caption")
        self._highest_name.setMaximumWidth(220)
        hint = tr("Halts motion and tells the instruments to switch RF off. What you switched on by hand stays on.")
        self.stop = button(tr("Stop (Esc)"), self._run.stop, "stop", hint)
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
        rf.changed.connect(self._show_instruments)
        every_second(self, self._show_bench)
        self.refresh()

    def refresh(self) -> None:
        self.badge.setVisible(self._bench.current.simulated or self._session.history.simulated)
        self.speed.setVisible(self._simulator.has_virtual_clock)
        self.stop.setEnabled(self._run.busy)
        assessment = self._session.assessment
        failures = self._session.standing.liquid_failures.get(liquid_in_use(assessment, self._session.step), [])
        self._liquid_failures = [tr(CATALOGUE[key].title) for key in failures]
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
        text, tone = _RF[self._rf.state]
        self.rf.setText(tr(text))
        self.rf.setToolTip(tooltip("\n".join(self._rf.details())))
        set_tone(self.rf, tone)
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
        if self._liquid_failures:
            parts[1] = f"✕ {tr('check failed')}"
        self.liquid.setText(" · ".join(parts))
        self.liquid.setToolTip(tooltip("\n".join(self._liquid_failures)))
        set_tone(self.liquid, "bad" if self._liquid_failures else "warning" if expired else None)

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
        unsettled = over and assessment.plan is not None and assessment.exposure.name in unsettled_exposures(assessment)
        if unsettled:
            self._highest_name.setText(tr("Not settled yet"))
        value = "–" if sar is None else sar_text(sar, limit)
        mark = "! " if unsettled else "✕ " * over
        self.highest.setText(mark + tr("{sar} of {limit:g} W/kg", sar=value, limit=limit))
        self.highest.setToolTip(tooltip(derivation_of(self._session.assessment)[0].remark))
        set_tone(self.highest, "warning" if unsettled else "bad" if over else None)
        self._gauge.show_value(sar, limit, settled=not unsettled)
