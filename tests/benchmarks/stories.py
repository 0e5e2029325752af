"""Whole small tests with mistakes and mishaps, judged by the lab's truth; then again with each fix taken out."""

import gc
import sys
import time

from tests.benchmarks.figures import Figure
from tests.stories.generator import story_of
from tests.stories.judge import FAULTS, judged, shrunk
from tests.stories.teeth import TEETH

SEEDS = range(2000)


def _told(seed):
    story = story_of(seed)
    ending = judged(story)
    if ending.faults:
        print(f"Seed {seed}: {shrunk(story)}", *ending.faults, sep="\n  ", file=sys.stderr, flush=True)
    return story, ending


def measure(folder):
    # In one process, since the stories share their scans; the collector would spend its time walking those.
    gc.set_threshold(100_000, 20, 100)
    told = [_told(seed) for seed in SEEDS]
    stories, endings = zip(*told, strict=True)
    yield Figure("Stories", len(stories), "", at_least=2000)
    yield Figure("Incidents drawn", sum(len(story.incidents) for story in stories), "")
    yield Figure("Kinds of incident", len({kind for story in stories for kind in story.kinds}), "")
    yield Figure("Measurements", sum(ending.measurements for ending in endings), "")
    yield Figure("Readings", sum(ending.readings for ending in endings), "")
    for verdict in ("complies", "exceeds"):
        yield Figure(f"Stories that end in: {verdict}", sum(ending.verdict == verdict for ending in endings), "")
    for fault in FAULTS:
        yield Figure(f"Stories with a fault: {fault}", sum(fault in e.kinds_of_fault for e in endings), "", below=1)
    off_clean = [abs(ending.off_clean_percent) for ending in endings if ending.off_clean_percent is not None]
    off_truth = [100 * (ending.sar_10g / story.handset.true_10g - 1) for story, ending in told if ending.sar_10g]
    yield Figure("Difference from a clean run, worst", max(off_clean), "%", below=2)
    yield Figure("Difference from the true value, lowest", min(off_truth), "%")
    yield Figure("Difference from the true value, highest", max(off_truth), "%")
    caught = 0
    for name, tooth in TEETH.items():
        seed = next(filter(tooth.bites, tooth.seeds_among(SEEDS)), None)
        caught += seed is not None
        yield Figure(f"First seed to catch: {name}", float("nan") if seed is None else seed, "")
    yield Figure("Faults put back and caught", caught, "", at_least=len(TEETH))
    yield Figure("Processor time", time.process_time() / 60, "min")
