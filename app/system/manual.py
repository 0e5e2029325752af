"""Where the manual is, and how its links name a heading."""

import re
from pathlib import Path

from resources import resource_path

# The order in which a newcomer needs them. Any other page follows.
_ORDER = ("tutorial", "operating", "supervising", "report", "commissioning", "method", "commands", "formats")


def manual_folder() -> Path:
    """It holds the READMEs and docs/. A wheel and the standalone program carry a copy; a checkout is its own."""
    root = resource_path("").parent
    return packed if (packed := root / "sarbench_manual").is_dir() else root


def manual_pages() -> list[Path]:
    folder = manual_folder()
    places = {name: place for place, name in enumerate(_ORDER)}
    guides = sorted((folder / "docs").glob("*.md"), key=lambda path: (places.get(path.stem, len(places)), path.stem))
    return [*(path for name in ("README.md", "README.ja.md") if (path := folder / name).is_file()), *guides]


def anchor_of(heading: str) -> str:
    """As web views of Markdown make it, so that the same links work in both."""
    return re.sub(r"[^\w\- ]", "", heading.strip().lower()).replace(" ", "-")
