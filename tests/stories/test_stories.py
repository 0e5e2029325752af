from dataclasses import replace

import pytest

from tests.stories.generator import Incident, Story, story_of
from tests.stories.handsets import Handset
from tests.stories.incidents import KINDS
from tests.stories.judge import judged, shrunk
from tests.stories.teeth import TEETH

# Stories of one handset share their scans, which makes them quick. The benchmark tells every seed.
_ONE_BAND = [seed for seed in range(200) if story_of(seed).handset.kind == "mid"]


@pytest.mark.long
def test_stories_end_as_the_labs_truth_demands():
    """In one test, so that one worker works the shared scans out."""
    stories = {seed: story_of(seed) for seed in (0, *_ONE_BAND[:23])}
    endings = {seed: judged(story) for seed, story in stories.items()}
    assert {seed: (shrunk(stories[seed]), each.faults) for seed, each in endings.items() if each.faults} == {}
    assert {ending.verdict for ending in endings.values()} == {"complies", "exceeds"}


@pytest.mark.long
def test_so_do_those_on_the_flat_phantom():
    stories = {seed: story_of(seed) for seed in range(5, 60, 6)}
    assert {seed: faults for seed, story in stories.items() if (faults := judged(story).faults)} == {}


@pytest.mark.long
def test_the_quick_path_agrees_with_the_drivers():
    story = Story(Handset("mid", 2.08, ("left", "cheek")), (Incident("conv_f", 0, 4), Incident("kill", 3, 3)))
    quick, driven = judged(story), judged(story, quick=False)
    assert quick.faults == driven.faults == ()
    assert (quick.verdict, quick.measurements) == (driven.verdict, driven.measurements) == ("exceeds", 6)
    # Each has noise of its own.
    assert quick.readings == pytest.approx(driven.readings, rel=0.05)
    assert quick.sar_10g == pytest.approx(driven.sar_10g, rel=0.003)


@pytest.mark.parametrize(
    ("name", "seed"),
    [
        ("a corrected alignment spoils nothing", 36),
        ("a corrected expiry is not judged again", 4),
        ("a clock once ahead stays ahead", 31),
        ("a cool morning fails yesterday", 51),
        ("mistyped reflections count for good", 13),
    ],
)
def test_a_story_catches_an_old_fault(name, seed):
    assert TEETH[name].bites(seed)


def test_a_low_measurement_that_a_correction_brings_back_does_not_lower_the_result():
    incidents = Incident("bad_seating", 0, 7), Incident("sensor_offset", 3, 1000)
    ending = judged(Story(Handset("mid", 1.92, ("left", "cheek")), incidents, "tries the remedy first"))
    assert (ending.faults, ending.sar_10g) == ((), pytest.approx(1.92, rel=0.01))


def test_the_benchmarks_seeds_tell_of_every_kind_of_incident():
    assert {kind for seed in range(2000) for kind in story_of(seed).kinds} == set(KINDS)


def test_a_failing_story_is_shrunk_to_its_cause():
    cause = Incident("reflections", 0, 1000)
    story = Story(Handset("mid", 1.92, ("left", "cheek")), (Incident("night", 2, 2), cause))
    with TEETH["mistyped reflections count for good"].undone():
        assert shrunk(story) == replace(story, incidents=(cause,))
