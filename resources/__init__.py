"""Rule tables, examples, translations, icons and report templates. Internal to sarbench."""

import tomllib
from pathlib import Path
from typing import Any


def resource_path(name: str) -> Path:
    return Path(__file__).parent / name


def read_resource(name: str) -> dict[str, Any]:
    """The content of a bundled TOML file."""
    return tomllib.loads(resource_path(name).read_text(encoding="utf-8"))
