"""What can happen in a story. Each kind is a generator: up to its `yield` it happens, and after that it is mended.

One that never yields is no mistake. It is given the lab, a number that picks among its variants, and whether the
operator tells the station if an entry is a change or a correction.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial


@dataclass(frozen=True)
class Kind:
    happen: Callable
    # It spoils no measurement, so it must cost none.
    harmless: bool = False
    # It can only have been so from the start.
    from_start: bool = False
    # At most one of a group is in a story.
    group: str = ""
    # The handsets that it can befall; empty for all.
    only: tuple[str, ...] = ()
    # Most mistakes are made before the test begins; other things happen in its course.
    mistake: bool = True
    # Drawn last, and only for some seeds, so that adding one leaves the other stories as they are.
    wish: bool = False


KINDS = {}


def mistake(**options):
    def register(happen):
        KINDS[happen.__name__] = Kind(happen, **options)
        return happen

    return register


event = partial(mistake, mistake=False)


def pick(variant, *options):
    return options[variant % len(options)]
