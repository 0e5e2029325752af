"""Where settings, logs and new sessions go: the platform's usual folders, or all under SARBENCH_HOME."""

import os
import re
from datetime import datetime
from pathlib import Path

import platformdirs


def _folder(usual: Path, name: str) -> Path:
    home = os.environ.get("SARBENCH_HOME")
    return Path(home, name) if home else usual


def settings_folder() -> Path:
    return _folder(platformdirs.user_config_path("sarbench", appauthor=False), "settings")


def log_folder() -> Path:
    return _folder(platformdirs.user_log_path("sarbench", appauthor=False), "logs")


def wire_log_file() -> Path:
    return log_folder() / "wire.log"


def error_log_file() -> Path:
    return log_folder() / "errors.log"


def sessions_folder() -> Path:
    return _folder(platformdirs.user_documents_path() / "sarbench", "sessions")


def new_session_path(folder: Path, subject: str) -> Path:
    """A name that sorts by time, is safe on every system, and is not taken."""
    plain = re.sub(r"[^\w.+ -]+", "_", subject)[:60]
    stem = f"{datetime.now():%Y-%m-%d %H%M} {plain}".strip(". ")
    names = (folder / f"{stem}{f' ({count})' if count > 1 else ''}.sar" for count in range(1, 10_000))
    return next(path for path in names if not path.exists())
