"""Overview: what is done and what comes next. The whole test can be run from here, in the order that is wanted."""

from dataclasses import replace

from PySide6.QtWidgets import QAbstractItemView

from app.procedure.forecast import Forecast, Forecaster
from app.screens.models.background import Background
from app.screens.models.bench import BenchModel
from app.screens.models.run import RunModel
from app.screens.models.session import SessionModel
from app.screens.parts.dialogs import Question
from app.screens.parts.page import Action
from app.screens.parts.ticking import every_second
from app.screens.steps.base.step_page import StepPage
from app.screens.steps.overview.cards import Card, hours_left, progress_of, roughly
from app.screens.views.live_panel import LivePanel
from compliance.assessment.liquid_log import HOUR_S
from compliance.assessment.matrix import Cell
from compliance.facts.job import Job
from compliance.facts.names import duration_text, job_name, placement_name, signal_name
from compliance.schedule.outlook import Validity, request_of
from compliance.schedule.steps import Automatic, CheckLiquid, EndOfDay, Step
from resources.text import tr
from widgets.basics import button, column, holder, label, row
from widgets.hours_view import HoursView
from widgets.panes import Tabs
from widgets.progress_map import ProgressMap
from widgets.text_table import Row, Text, TextTable

# Checks run out with no record to say so.
_FRESH_S = 60


class OverviewPage(StepPage):
    def __init__(
        self, session: SessionModel, run: RunModel, live: LivePanel, bench: BenchModel, background: Background
    ) -> None:
        super().__init__(session, run, live, None)
        self._bench, self._background = bench, background
        self._forecaster: Forecaster | None = None
        self.forecast: Forecast | None = None
        self._asked: object = None
        self._listed: list[Job] = []
        self.done, self.left, self.person = (
            Card(tr("Done")),
            Card(tr("Bench time left")),
            Card(tr("A person is needed")),
        )
        self.map, self.hours = ProgressMap(), HoursView()
        self.queue = TextTable([tr("In"), tr("Measurement")], when_empty=tr("Nothing is owed here."))
        self.queue.setSelectionMode(QAbstractItemView.SelectionMode.ExtendedSelection)
        self.calls = TextTable([tr("In"), tr("What for")], when_empty=tr("Nobody is needed."), wrap=True)
        self.checks = TextTable([tr("Check"), tr("Valid for")], when_empty=tr("No measurement is owed."), wrap=True)
        self.queue.verticalHeader().setDefaultSectionSize(2 * self.fontMetrics().height() + 6)
        hint = tr("Select squares, rows or columns of the map, or measurements in this list.")
        self.choose = button(tr("Measure these next"), self._choose, hint=hint)
        self.own_order = button(tr("Usual order"), lambda: session.measure_first(()))
        self.tabs = Tabs()
        self.tabs.addTab(holder(column((self.queue, 1), row(self.choose, self.own_order, None))), tr("What comes next"))
        self.tabs.addTab(self.calls, tr("Hands needed"))
        self.tabs.addTab(self.checks, tr("Checks in force"))
        self.end_day = button(tr("Finish for the day"), self._end_the_day)
        self.header.addWidget(self.end_day)
        self._legend = label(
            tr("Figures count what is owed. ✓ done  ▶ next  ! owed again  ✕ failed or over the limit"),
            "caption",
            wrap=True,
        )
        cards = row((self.done, 1), (self.left, 1), (self.person, 1))
        middle = row((column((self.map, 1), self._legend, spacing=2), 2), (self.tabs, 1))
        self.lay_out(column(cards, (middle, 1), self.hours, spacing=6))
        self.map.selected.connect(self._narrow)
        self.queue.selectionModel().selectionChanged.connect(self._offer_choice)
        session.switched.connect(self._forget)
        every_second(self, self._tick)

    def refresh(self) -> None:
        super().refresh()
        session = self.session
        # The step that is known may not be the closing one yet, and a double click must not close the test.
        waits = session.wishes.day_is_over and session.assessing
        self.end_day.setEnabled(session.step is not None and not (session.approved or waits))
        self.end_day.setText(tr("Close the test now") if session.wishes.day_is_over else tr("Finish for the day"))
        self.end_day.setVisible(
            not (isinstance(session.step, EndOfDay) or (session.wishes.day_is_over and self.run.busy))
        )
        self.hours.show_seconds(session.standing.seconds_by_activity)
        self._ask_forecast()
        self._show_forecast()

    def arrive(self) -> None:
        self.session.run_as_a_whole = bool(self.session.history.measurements)

    def takes(self, step: Step) -> bool:
        return isinstance(step, Automatic)

    def next_action(self) -> Action:
        action, current = super().next_action(), self.session.history.interrupted
        if self.run.busy and current and not action.note:
            return replace(action, note=tr("Measuring: {measurement}", measurement=job_name(current.job)))
        return action

    def _forget(self) -> None:
        self.forecast = self._asked = None
        self.map.clearSelection()

    def _tick(self) -> None:
        if self.isVisible():
            self._ask_forecast()

    def _ask_forecast(self) -> None:
        session, rig, now_s = self.session, self._bench.rig, self.session.now_s()
        journal, assessment, wishes = session.journal, session.assessment, session.wishes
        wanted = journal, assessment.history, wishes, now_s // _FRESH_S
        if wanted == self._asked or (self.run.busy and not self._background.rested("forecast")):
            return
        if self._forecaster is None or self._forecaster.rig is not rig:
            self._forecaster = Forecaster(rig)
        self._asked, forecaster = wanted, self._forecaster

        def show(forecast: Forecast) -> None:
            if journal is session.journal:
                self.forecast = forecast
                self._show_forecast()

        self._background.submit("forecast", lambda: forecaster.forecast(assessment, now_s, wishes), show)

    def _show_forecast(self) -> None:
        assessment, forecast = self.session.assessment, self.forecast or Forecast()
        chosen = {need.cell for need in self.session.wishes.chosen(assessment)}
        current = self.session.history.interrupted if self.run.busy else None
        following = [current.job] if current else [job for job, _ in forecast.queue[:1]]
        marked = chosen | set(filter(None, map(Cell.of, following)))
        self.map.show_assessment(assessment, marked, self.session.standing.faulty)
        self.done.say(*progress_of(assessment, self.forecast))
        self.left.say(*(hours_left(forecast) if self.forecast and assessment.plan else ("–", "")))
        self._show_person(forecast)
        self.calls.show_rows([(_when(call.in_s), call.text) for call in forecast.calls])
        self.checks.show_rows([(each.name, self._validity(each)) for each in forecast.validities])
        self.own_order.setVisible(bool(chosen))
        self._list_queue()

    def _show_person(self, forecast: Forecast) -> None:
        step, question, calls = self.session.step, self.run.operator.question, forecast.calls
        request = question.prompt.title if question else "" if self.run.busy or step is None else request_of(step)
        if self.session.wishes.day_is_over and not self.run.busy:
            self.person.say(tr("Now") if request else "–", request, "accent" if request else None)
        elif request or (calls and not calls[0].in_s and not self.run.busy):
            first, later = request or calls[0].text, next((call for call in calls if call.in_s), None)
            then = [tr("Then in {time}: {what}", time=roughly(later.in_s), what=later.text)] if later else []
            self.person.say(tr("Now"), "\n".join([first, *then]), "accent")
        elif calls:
            at = self.session.history.moment(self.session.now_s() + calls[0].in_s)
            when = tr("in {time}", time=roughly(calls[0].in_s)) + (f" ({at:%H:%M})" if self.run.busy else "")
            self.person.say(when, calls[0].text)
        else:
            self.person.say("–")

    def _validity(self, validity: Validity) -> Text:
        if validity.failed or validity.until_s is None:
            return Text(tr("Failed"), "bad") if validity.failed else Text(tr("not checked"), "quiet")
        if (left_s := validity.until_s - self.session.now_s()) <= 0:
            return Text(tr("expired"), "warning")
        until = self.session.history.minute(validity.until_s)
        return Text(duration_text(left_s), "warning" if left_s < HOUR_S else "good", until)

    def _narrow(self) -> None:
        self.tabs.setCurrentIndex(0)
        self.queue.clearSelection()
        self._list_queue()

    def _list_queue(self) -> None:
        """All that is owed, or what the squares selected on the map hold."""
        places, queue = self.map.places, self.forecast.queue if self.forecast else []
        queue = [(job, in_s) for job, in_s in queue if not places or (job.condition, job.signal.band) in places]
        kept, self._listed = set(self._selected_cells()), [job for job, _ in queue]
        rows: list[Row] = [(_when(in_s), _in_two_lines(job)) for job, in_s in queue]
        self.queue.show_rows(rows)
        # Rows move up as measurements are made, and a selection must not pass to others.
        if kept != set(self._selected_cells()):
            self.queue.clearSelection()
        self._offer_choice()

    def _selected_cells(self) -> list[Cell]:
        rows = (index.row() for index in self.queue.selectionModel().selectedRows())
        return _cells([self._listed[place] for place in rows if place < len(self._listed)])

    def _wanted_cells(self) -> list[Cell]:
        if self.queue.selectionModel().hasSelection():
            return self._selected_cells()
        return _cells(self._listed) if self.map.places else []

    def _offer_choice(self) -> None:
        self.choose.setEnabled(bool(self._wanted_cells()) and not self.session.approved)

    def _choose(self) -> None:
        self.session.measure_first(self._wanted_cells())
        self.map.clearSelection()
        self.queue.clearSelection()
        self.queue.scrollToTop()
        self.refresh_if_shown()
        self.take_focus()

    def _end_the_day(self) -> None:
        if self.session.wishes.day_is_over and not isinstance(self.session.step, CheckLiquid):
            self.close_test()
        elif self.session.wishes.day_is_over:
            risk = tr(
                "Today's measurements have not had their closing checks. "
                "If the liquid changes overnight, they may all have to be made again."
            )
            question = Question(self, tr("Close the test now"), risk, [], lambda _: None)
            question.accepted.connect(self.close_test)
        else:
            self.session.end_the_day()
            self.refresh_if_shown()
            self.take_focus()


def _cells(jobs: list[Job]) -> list[Cell]:
    """Checks and volume scans keep their place in the order."""
    return [cell for job in jobs if job.purpose != "volume" and (cell := Cell.of(job))]


def _when(in_s: float) -> str:
    return duration_text(max(round(in_s / 60), 1) * 60) if in_s else tr("Now")


def _in_two_lines(job: Job) -> str:
    if job.condition is None:
        return job_name(job)
    kind = {"screen": tr("Screening"), "volume": tr("Volume scan")}.get(job.purpose)
    return f"{signal_name(job.signal)}\n" + " · ".join(filter(None, [placement_name(job), kind]))
