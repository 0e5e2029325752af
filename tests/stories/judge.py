"""What must hold of every story, by the lab's truth."""

import tempfile
from contextlib import closing, nullcontext
from dataclasses import dataclass, replace
from pathlib import Path

from app.session.reader import SessionReader
from app.session.verification import verify
from compliance.basics.errors import InputError
from tests.stories import memo
from tests.stories.generator import Story
from tests.stories.incidents import KINDS
from tests.stories.lab import Lab
from tests.stories.quick import quick_path
from tests.stories.telling import DeadEndError, Telling, describe

FAULTS = ("false pass", "dead end", "false alarm", "record")
# The method's accuracy on these fields, with a liquid that is up to 1.2 % off its target and so is not corrected for.
ACCURACY = 0.025
DETECTION_LIMIT_W_PER_KG = 0.01
# A durable write to a disk would take longer than all the rest.
_MEMORY = "/dev/shm" if Path("/dev/shm").is_dir() else None


@dataclass(frozen=True)
class Ending:
    verdict: str
    sar_10g: float | None
    measurements: int
    readings: int
    # Each begins with one of FAULTS.
    faults: tuple[str, ...]
    # None where the story came to no end that could be compared.
    off_clean_percent: float | None = None

    @property
    def kinds_of_fault(self):
        return {fault.partition(":")[0] for fault in self.faults}


def judged(story, quick=True):
    ending = _told(story, quick)
    if "dead end" in ending.kinds_of_fault:
        return ending
    clean = memo.remembered(("clean", story.handset), lambda: _told(Story(story.handset), quick=True))
    true_10g, faults = story.handset.true_10g, [*ending.faults, *clean.faults]
    off_percent = 100 * (ending.sar_10g / clean.sar_10g - 1) if ending.sar_10g and clean.sar_10g else None
    if clean.verdict != ("complies" if true_10g <= story.handset.limit_w_per_kg else "exceeds"):
        faults.append(f"dead end: a clean run gives {clean.verdict} at a true {true_10g:.3f}")
    elif ending.verdict != clean.verdict or abs(off_percent) > 2:
        faults.append(f"dead end: {ending.verdict} at {ending.sar_10g}, and a clean run {clean.sar_10g:.3f}")
    return replace(ending, faults=tuple(faults), off_clean_percent=off_percent)


def shrunk(story):
    """A failing story, less every incident that it fails without."""
    for incident in story.incidents:
        shorter = replace(story, incidents=tuple(each for each in story.incidents if each is not incident))
        story = shorter if judged(shorter).faults else story
    return story


def _told(story, quick):
    with tempfile.TemporaryDirectory(dir=_MEMORY) as folder, quick_path() if quick else nullcontext():
        faults = []
        with closing(Lab(Path(folder, "story.sar"), story.handset, quick)) as lab:
            telling = Telling(story, lab, lambda: faults.extend(_false_passes(lab, story.handset)))
            try:
                left = telling.run()
            except (DeadEndError, InputError) as error:
                faults.append(f"dead end: {error}")
            else:
                faults += [f"dead end: nothing can be done about {describe(left)}"] if left else []
            assessment = lab.assessment
        if all(KINDS[kind].harmless for kind in story.kinds) and not telling.tried:
            faults += _false_alarms(lab, assessment)
        faults += _faults_of_record(lab)
    counts = len(lab.witness.finished), len(lab.witness.readings)
    return Ending(assessment.verdict, assessment.reported_sar_10g, *counts, tuple(dict.fromkeys(faults)))


def _false_passes(lab, handset):
    """The assessment says only that it complies, and which measurements it counts."""
    assessment = lab.assessment
    if assessment.verdict != "complies":
        return
    if handset.true_10g > handset.limit_w_per_kg * (1 + ACCURACY):
        yield f"false pass: {assessment.reported_sar_10g:.3f} complies, at a true {handset.true_10g:.3f}"
    volumes = [outcome for each in assessment.combinations for outcome in each.volumes_relied_on]
    for outcome in (*assessment.singles, *volumes):
        job = lab.witness.jobs[outcome.number]
        for breach in lab.witness.breaches(outcome.number):
            yield f"false pass: measurement {outcome.number} counts, but for it the {breach} did not hold"
        true_10g = handset.true_10g_of(job.signal, job.condition)
        # A correction can bring back a measurement that had been replaced. Of a cell's several, the highest decides.
        alike = [each for each in assessment.singles if outcome in assessment.singles and each.cell == outcome.cell]
        if max(each.sar_10g for each in (outcome, *alike)) < true_10g * (1 - ACCURACY) - DETECTION_LIMIT_W_PER_KG / 2:
            yield f"false pass: measurement {outcome.number} counts at {outcome.sar_10g:.3f}, truly {true_10g:.3f}"


def _false_alarms(lab, assessment):
    """Repeats would reach the right verdict, but where nothing was spoilt, nothing sound may be thrown away."""
    for outcome in assessment.evidence.all:
        if outcome.job.purpose == "device" and outcome.owed_because and not lab.witness.breaches(outcome.number):
            yield f"false alarm: measurement {outcome.number} was sound, and was made again: {outcome.owed_because}"


def _faults_of_record(lab):
    with SessionReader.open(lab.path) as reader:
        kept = [e for number in lab.witness.jobs for e in reader.details(number) if e.record.kind == "reading"]
    if list(map(_raw, kept)) != list(map(_raw, lab.witness.readings)):
        yield f"record: {len(lab.witness.readings)} readings were taken, and the {len(kept)} in the file are others"
    if (found := verify(lab.path)).first or found.recomputed:
        yield f"record: {found.summary}"


def _raw(entry):
    return entry.number, entry.time_s, entry.scope, vars(entry.record)
