"""Driving a story through the product, from its first record to the last thing that the station asks for."""

from dataclasses import dataclass, field

from app.procedure.automatic import run_steps
from compliance.basics.errors import InputError
from compliance.schedule.steps import Automatic, Resolve
from tests.stories import following
from tests.stories.incidents import KINDS
from tests.stories.lab import Killed

_MOST_TURNS = 80
_MOST_MEASUREMENTS = 120


class DeadEndError(Exception):
    """The station offers nothing more, or goes round in circles."""


@dataclass(order=True)
class _Due:
    at: int
    place: int
    incident: object = field(compare=False)
    # Set once it has happened, and is still to be mended.
    mending: object = field(default=None, compare=False)


class Telling:
    def __init__(self, story, lab, glance):
        """`glance` is called whenever the station rests with every mistake corrected."""
        self._story, self._lab, self._glance = story, lab, glance
        self._due = sorted(_Due(each.at, place, each) for place, each in enumerate(story.incidents))
        self._kills = 0
        # The checks that the operator tried to put right while a mistake was still unnoticed.
        self.tried = set()

    def run(self):
        lab = self._lab
        self._catch_up()
        lab.start()
        for _ in range(_MOST_TURNS):
            self._catch_up()
            try:
                with lab.rig.running(lab.journal):
                    step = run_steps(lab.rig, lab.journal, lambda *_: not self._interrupted, lambda: lab.wishes)
            except Killed:
                self._kills += 1
                lab.restart()
                continue
            except InputError:
                if not self._mistaken:
                    raise
                self._happen()
                continue
            self._rest()
            if len(lab.witness.finished) > _MOST_MEASUREMENTS:
                break
            if not (isinstance(step, Automatic) or self._attend(step)):
                if not self._due:
                    return step
                self._happen()
        raise DeadEndError(f"it goes round in circles, lately at {describe(step)}")

    @property
    def _mistaken(self):
        return any(each.mending for each in self._due)

    @property
    def _progress(self):
        return len(self._lab.witness.finished) + self._kills

    @property
    def _interrupted(self):
        return self._progress > _MOST_MEASUREMENTS or bool(self._due and self._due[0].at <= self._progress)

    def _catch_up(self):
        while self._due and self._due[0].at <= self._progress:
            self._happen()

    def _happen(self):
        """The next thing in the story, even ahead of its time."""
        due = self._due.pop(0)
        incident = due.incident
        rest = due.mending or KINDS[incident.kind].happen(self._lab, incident.variant, incident.told)
        if rest is not None and next(rest, "over") != "over":
            self._due = sorted([*self._due, _Due(incident.mended_at, due.place, incident, rest)])
        self._rest()

    def _rest(self):
        if self._lab.journal is not None and not self._mistaken:
            self._glance()

    def _attend(self, step):
        """False if the operator can do nothing now."""
        lab = self._lab
        if following.choose_method(lab) or following.enter(lab, step):
            return True
        # At the end, the station says to repeat whatever has failed.
        failed = (check for check in lab.assessment.checks if check.offenders)
        check = step.check if isinstance(step, Resolve) else next(failed, None)
        if check is None:
            return False
        if not self._mistaken:
            return following.put_right(lab, check)
        if following.mount_a_probe(lab, check):
            return True
        if self._story.temper == "goes on" and check.blocks:
            lab.entries.override(check, "To be looked into")
            return True
        if self._story.temper != "tries the remedy first" or check.key in self.tried:
            return False
        self.tried.add(check.key)
        return following.put_right(lab, check)


def describe(step):
    return step.check.summary if isinstance(step, Resolve) else type(step).__name__
