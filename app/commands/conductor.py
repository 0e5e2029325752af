"""A test at the terminal: the station's own steps, and questions for the rest."""

import math
import time
from pathlib import Path

from app.bench.simulated_lab import simulated_liquid, simulated_room
from app.bench.simulated_rig import truth_of
from app.commands.output import read_asking, say
from app.commands.terminal import TerminalOperator
from app.files.liquids import import_liquid_table
from app.files.settings import validated
from app.procedure.automatic import run_steps
from app.procedure.entries import Entries
from app.procedure.rig import Rig
from app.session.journal import Journal
from app.session.signing import issue_verdict
from compliance.assessment.assess import Assessment
from compliance.assessment.checks import Check
from compliance.basics.errors import InputError
from compliance.facts.base import Method
from compliance.facts.names import job_name
from compliance.facts.room import Room
from compliance.rules.editions import Edition
from compliance.schedule.advice import causes_of, remedy_for
from compliance.schedule.planner import Schedule
from compliance.schedule.steps import (
    Automatic,
    CheckLiquid,
    ChooseMethod,
    ConfirmTransmission,
    Measure,
    RecordRoom,
    Resolve,
    Step,
)
from resources.text import tr

_RECOUNT_S = 1.0


class Conductor:
    def __init__(
        self, rig: Rig, journal: Journal, operator: TerminalOperator, method: Method | None, go_on: str
    ) -> None:
        self._rig, self._journal, self._operator = rig, journal, operator
        self._method, self._go_on = method, go_on
        # Only the simulated operator looks at it.
        self._truth = truth_of(rig)
        # Where the lab has changed, the simulated operator tries each remedy once.
        self._lab_changed = False
        self._tried: set[tuple[str, bool]] = set()
        self._counted_s, self._expected = -math.inf, 0

    def repeat(self, numbers: list[int], failed: bool, reason: str) -> None:
        assessment = Assessment(self._journal.history)
        entries = Entries(self._journal, assessment)
        standing = {outcome.number: outcome for outcome in assessment.evidence.all if not outcome.superseded}
        for number in (number for number in numbers if number not in standing):
            raise InputError(tr("--repeat {number}: no measurement with that number counts.", number=number))
        if numbers:
            entries.repeat([standing[number] for number in numbers], reason)
        while failed and (check := next((check for check in assessment.checks if check.offenders), None)):
            entries.repeat(causes_of(check, assessment), reason or check.summary)
            assessment = Assessment(self._journal.history)

    def conduct(self, lab_changed: bool = False) -> None:
        self._lab_changed = lab_changed
        while True:
            step = run_steps(self._rig, self._journal, self._show_progress)
            assessment = Assessment(self._journal.history)
            entries = Entries(self._journal, assessment)
            if not self._settle_multiband(assessment, entries) and (
                step is None or not self._attend(step, assessment, entries)
            ):
                issue_verdict(self._journal, assessment)
                if any(check.offenders for check in assessment.checks):
                    say(tr("Once the cause is put right, continue with --resume --repeat-failed."))
                return

    def _show_progress(self, step: Automatic, assessment: Assessment) -> bool:
        now_s = time.monotonic()
        # A simulator that runs flat out makes many measurements a second, and counting takes a while in a large plan.
        if isinstance(step, Measure) and (schedule := Schedule.of(assessment)):
            done = len(assessment.evidence.all)
            if now_s - self._counted_s >= _RECOUNT_S:
                self._counted_s, self._expected = now_s, done + schedule.expected_count(self._journal.clock.now_s())
            left = max(self._expected - done, 1)
            self._operator.show_test_progress(job_name(step.job), done, left)
        return True

    def _settle_multiband(self, assessment: Assessment, entries: Entries) -> bool:
        open_ones = [
            each for each in assessment.unsettled_or_exceeding() if each.method not in (self._method, "volume")
        ]
        if self._method and open_ones:
            entries.choose_method(open_ones, self._method)
        return bool(self._method and open_ones)

    def _attend(self, step: Step, assessment: Assessment, entries: Entries) -> bool:
        """False if the test cannot go on."""
        unattended = self._operator.unattended
        if isinstance(step, RecordRoom):
            if step.liquid and not unattended:
                say(step.request)
            room = simulated_room(assessment, self._truth) if unattended else self._ask_room(assessment.edition)
            entries.room(room, step.liquid)
        elif isinstance(step, CheckLiquid):
            self._check_liquid(step, assessment, entries)
        elif isinstance(step, Resolve):
            return self._resolve(step.check, assessment, entries)
        elif isinstance(step, ConfirmTransmission):
            question = tr(
                "{measurement}: no field was found. Was the handset transmitting?",
                measurement=job_name(step.outcome.job),
            )
            if unattended or self._operator.ask_yes(question):
                entries.confirm_transmission(step.outcome)
            else:
                entries.repeat([step.outcome], tr("The handset was not transmitting."))
        elif isinstance(step, ChooseMethod):
            say(
                tr(
                    "{condition} has no value yet. Continue with --resume and --method.",
                    condition=step.combination.name,
                )
            )
            return False
        return True

    def _ask_room(self, edition: Edition) -> Room:
        ask = self._operator.ask_number
        while True:
            room = {
                "temperature_c": ask(tr("Room temperature (°C)")),
                "liquid_depth_mm": ask(tr("Liquid depth at the ear (mm)")),
            }
            if edition.shallow_liquid and not edition.rules["liquid_depth"].allows(room["liquid_depth_mm"]):
                room["depth_effect_percent"] = ask(tr("Change in SAR from a shallower liquid (%)"))
            try:
                return validated(
                    Room, room | {"bubble_free": self._operator.ask_yes(tr("Is the liquid free of bubbles?"))}
                )
            except InputError as error:
                say(str(error))

    def _check_liquid(self, step: CheckLiquid, assessment: Assessment, entries: Entries) -> None:
        operator = self._operator
        if operator.unattended:
            rows = simulated_liquid(assessment, step.liquid, truth=self._truth)
            entries.liquid(step.liquid, self._truth.temperature_of(step.liquid), rows, "simulated")
            return
        say("\n" + step.request)
        while True:
            temperature_c = operator.ask_number(tr("Liquid temperature (°C)"))
            source = operator.ask(tr("The dielectric kit's export, or Enter to type the values")).strip("\"'")
            typed = [
                (
                    f,
                    operator.ask_number(f"{f:g} MHz, {tr('Permittivity')}"),
                    operator.ask_number(f"{f:g} MHz, {tr('Conductivity (S/m)')}"),
                )
                for f in ([] if source else assessment.frequencies_to_check(step.liquid))
            ]
            age_h = operator.ask_number(tr("Measured how many hours ago")) if source else 0
            try:
                found = None if typed else read_asking(import_liquid_table, Path(source), operator.ask)
                rows, origin = (list(found.value), found.account.source) if found else (typed, "")
                entries.liquid(step.liquid, temperature_c, rows, origin, age_h * 3600)
            except InputError as error:
                say(str(error))
            else:
                return

    def _resolve(self, check: Check, assessment: Assessment, entries: Entries) -> bool:
        say(f"{check.summary} {check.advice}")
        if self._go_on and check.blocks:
            entries.override(check, self._go_on)
            return True
        if self._operator.unattended:
            attempt = check.key, bool(check.offenders)
            worth_a_try = self._lab_changed and attempt not in self._tried
            self._tried.add(attempt)
            return worth_a_try and self._put_right(check, assessment, entries)
        if not check.blocks:
            # Only another probe can go on from here.
            return self._put_right(check, assessment, entries)
        answer = self._operator.ask(tr("m: measure again, g: go on with an invalid verdict, e: end here")).lower()
        if answer == "g" and (reason := self._operator.ask(tr("Reason"))):
            entries.override(check, reason)
        elif answer == "m":
            return self._put_right(check, assessment, entries)
        return answer != "e"

    def _put_right(self, check: Check, assessment: Assessment, entries: Entries) -> bool:
        remedy = remedy_for(check, assessment)
        if check.offenders:
            entries.repeat(causes_of(check, assessment), check.summary)

        elif remedy is not None:
            return self._attend(remedy, assessment, entries)
        else:
            say(tr("This lies in the plan or the bench file. Correct it there, and continue with --resume."))
        return bool(check.offenders)
