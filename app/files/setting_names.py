"""Places in a plan, a bench or a reading of the room, as the window's forms call them."""

from app.files.settings import Place
from compliance.history.dependence import FACTS, fact_name
from resources.text import tr


def place_title(place: Place) -> str:
    """For where no form is at hand to give its own label."""
    keys = [step for step in place if isinstance(step, str)]
    if keys and f"room.room.{keys[0]}" in FACTS:
        keys = ["room", "room", *keys]
    whole, _, field = fact_name(".".join(keys)).partition(": ")
    rows = [tr("row {number}", number=step + 1) for step in place[:-1] if isinstance(step, int)]
    return ", ".join(filter(None, [whole, *rows, field]))
