"""One measurement on its own, with no verdict: for trying the bench out, and for engineering work."""

from PySide6.QtWidgets import QCheckBox, QComboBox, QLineEdit

from app.files.numbers import typed_number
from app.procedure.measure import measure
from app.screens.models.bench import BenchModel
from app.screens.models.run import RunModel
from app.screens.models.session import SessionModel
from app.screens.parts.page import Action, Page
from app.screens.views.live_panel import LivePanel, LiveSlot
from compliance.basics.errors import InputError
from compliance.facts.base import SectionName
from compliance.facts.names import job_name, place_name, section_name
from compliance.measurement.scan_findings import failures_of
from compliance.rules.exposures import head_exposure
from compliance.schedule.jobs import single_job
from resources.text import tr, translated_if_known
from widgets.basics import label


class SingleScanPage(Page):
    def __init__(self, session: SessionModel, run: RunModel, live: LivePanel, bench: BenchModel) -> None:
        super().__init__(tr("Single scan"))
        self._session, self._run, self._bench = session, run, bench
        self.frequency = QLineEdit("1950")
        self.frequency.setFixedWidth(80)
        self.place = QComboBox()
        self._offered: tuple[SectionName, ...] = ()
        self._offer_places()
        self.screen_only = QCheckBox(tr("Screening only"))
        self._shell = label(role="caption")
        self.frequency.textEdited.connect(self.refresh_action)
        for widget in (self.frequency, label("MHz"), self.place, self.screen_only, self._shell):
            self.header.addWidget(widget)
        self.live = live
        self.lay_out(LiveSlot(live, "single"))
        live.action_changed.connect(self.refresh_if_shown)

    def refresh(self) -> None:
        self._offer_places()
        self._shell.setText(translated_if_known(self._bench.current.shell.model))
        for control in (self.frequency, self.place, self.screen_only):
            control.setEnabled(not self._run.busy)

    def next_action(self) -> Action:
        if running := self.live.run_action():
            return running
        if self._session.assessment.plan is not None:
            note = tr("This closes the open test, which can be continued later.")
            return Action(tr("Start"), lambda: self.leave_test(self.start), note)
        last = next(reversed(self._session.history.measurements.values()), None)
        if last is not None and (failures := failures_of(last)):
            return Action(tr("Start"), self.start, "; ".join(failures), "bad")
        if last is not None and last.result is not None and not last.result.field_found:
            note = tr("No reading reached the probe's detection limit. Was the source transmitting?")
            return Action(tr("Start"), self.start, note, "warning")
        if last is not None and self._session.journal is not None:
            return Action(tr("Start"), self.start, tr("Saved as {path}", path=self._session.journal.path))
        return Action(
            tr("Start"), self.start, tr("One measurement in liquid taken to be on target. It gives no verdict.")
        )

    def start(self) -> None:
        frequency_mhz = typed_number(self.frequency.text())
        if frequency_mhz is None or frequency_mhz <= 0:
            raise InputError(tr("The frequency must be a number of MHz."))
        section, position = self.place.currentData().split()
        job = single_job(frequency_mhz, section, position, "screen" if self.screen_only.isChecked() else "full")
        journal = self._session.create(job_name(job).replace(" ·", ""))
        self._session.change_setup(self._bench.current)
        self._run.start(journal, lambda rig: measure(rig, journal, job))

    def _offer_places(self) -> None:
        if self._offered != (sections := self._bench.current.shell.sections):
            self._offered = sections
            self.place.clear()
            for side, position in (place for place in head_exposure().places if place[0] in sections):
                self.place.addItem(place_name(side, position), f"{side} {position}")
            self.place.addItem(section_name("flat"), "flat cheek")
