"""Importing the modules registers their kinds."""

from tests.stories.incidents import at_the_bench, events, in_files, on_the_flat
from tests.stories.incidents.kinds import KINDS

__all__ = ["KINDS", "at_the_bench", "events", "in_files", "on_the_flat"]
