"""The operator at a terminal, and progress bars for them."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager

from rich.console import Console
from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn

from app.commands.output import printable, say
from app.files.numbers import typed_number
from app.session.journal import Journal
from app.system.preferences import Preferences
from compliance.basics.errors import InputError
from compliance.facts import records
from compliance.facts.job import Job
from compliance.facts.names import job_name, pass_name
from compliance.rules.exposures import sar_text
from instruments.errors import Stopped
from instruments.operator import Prompt, ReadPower, Recover, rf_reminder
from resources.text import tr


class TerminalOperator:
    """`unattended` is for the simulated bench, where the simulated operator does what is asked."""

    def __init__(self, unattended: bool) -> None:
        self.unattended = unattended
        console = Console(stderr=True)
        columns = (TextColumn("{task.description}", markup=False), BarColumn(), MofNCompleteColumn())
        self._bars = Progress(
            *columns, console=console, transient=True, disable=not console.is_terminal, redirect_stdout=False
        )
        self._test_bar = self._bars.add_task("", visible=False)
        self._pass_bar = self._bars.add_task("", visible=False)

    def carry_out(self, prompt: Prompt) -> None:
        if isinstance(prompt, Recover) and (self.unattended or not sys.stdin.isatty()):
            raise prompt.fault
        if not self.unattended:
            _call()
            self.ask(_written_out(prompt) + tr("Press Enter when ready, or type q to stop"))

    def forward_power_w(self, job: Job) -> float:
        say(_written_out(ReadPower(job)).rstrip())
        while (power_mw := self.ask_number(tr("Forward power at the dipole, in mW"))) <= 0:
            say(tr("It must be above zero."))
        return power_mw / 1000

    def remind_of_rf(self, roles: tuple[str, ...]) -> bool:
        if not self.unattended:
            _call()
            self.alert(rf_reminder(roles))
        return self.unattended

    def alert(self, message: str) -> None:
        say(f"*** {message}")

    def ask(self, question: str) -> str:
        was_showing = self._bars.live.is_started
        if was_showing:
            self._bars.stop()
        print(printable(question) + ": ", end="", file=sys.stderr, flush=True)
        answer = sys.stdin.readline()
        if not answer:
            raise InputError(tr("This bench needs an operator, and standard input has ended."))
        if answer.strip().lower() == "q":
            raise Stopped
        if was_showing:
            self._bars.start()
        return answer.strip()

    def ask_number(self, question: str) -> float:
        while (number := typed_number(self.ask(question))) is None:
            say(tr("That is not a number."))
        return number

    def ask_yes(self, question: str) -> bool:
        while (answer := self.ask(f"{question} [y/n]").lower()[:1]) not in ("y", "n"):
            pass
        return answer == "y"

    def show_test_progress(self, measurement: str, done: int, left: int) -> None:
        self._bars.update(
            self._test_bar, description=printable(measurement), completed=done, total=done + left, visible=True
        )

    @contextmanager
    def watching(self, journal: Journal) -> Iterator[None]:
        def show(entry: records.Entry[records.Record]) -> None:
            record = entry.record
            if isinstance(record, records.PassStarted):
                name = pass_name(record.role, record.group)
                self._bars.reset(self._pass_bar, total=record.planned, description=name, visible=True)
            elif isinstance(record, records.Reading) and not self._bars.disable:
                self._bars.advance(self._pass_bar)
            elif isinstance(record, records.MeasurementFinished):
                job = journal.history.measurements[record.measurement].job
                say(f"{job_name(job)}: {sar_text(record.result.sar_10g)} W/kg")

        journal.listeners.append(show)
        with self._bars:
            yield


def _written_out(prompt: Prompt | ReadPower) -> str:
    facts = [f"  {'>' if fact.changed else ' '} {fact.name}: {fact.value}" for fact in prompt.facts]
    return "\n".join(["", prompt.title, *facts, *(f"  - {step}" for step in prompt.steps), ""])


def _call() -> None:
    if sys.stderr.isatty() and Preferences.load().call_by_sound:
        print("\a", end="", file=sys.stderr, flush=True)
