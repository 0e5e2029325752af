"""What is kept, and what the user is told, when something happens that the program did not expect."""

import platform
import traceback
from datetime import datetime

from app import __version__
from app.system.folders import error_log_file
from resources.text import tr

_LARGEST_LOG_BYTES = 5 * 2**20


def report_unexpected(error: BaseException) -> str:
    """Logs the error, and returns the message for the user."""
    path, details = error_log_file(), "".join(traceback.format_exception(error))
    cause = tr("An unexpected error stopped the work ({error}).", error=f"{type(error).__name__}: {error}"[:200])
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        if path.exists() and path.stat().st_size > _LARGEST_LOG_BYTES:
            path.replace(path.with_suffix(".log.1"))
        with path.open("a", encoding="utf-8", errors="backslashreplace") as log:
            log.write(f"{datetime.now():%Y-%m-%d %H:%M:%S} sarbench {__version__}, {platform.platform()}\n{details}\n")
    except OSError:
        return f"{cause} {tr('The log {path} could not be written.', path=path)}\n{details[-1500:]}"
    return f"{cause} {tr('All that was measured is in the session. The details are in {path}', path=path)}"
