"""Which language the user reads."""

import ctypes
import locale
import os
import sys

from resources.text import LANGUAGES


def wanted_language(preference: str = "system") -> str:
    """SARBENCH_LANGUAGE, then what was chosen in the window, then the system's."""
    wishes = os.environ.get("SARBENCH_LANGUAGE", ""), preference
    return next((wish for wish in wishes if wish in LANGUAGES), None) or system_language()


def system_language() -> str:
    names = [os.environ.get(variable, "") for variable in ("LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG")]
    if sys.platform == "win32":
        names.append(locale.windows_locale.get(ctypes.windll.kernel32.GetUserDefaultUILanguage(), ""))
    code = next((name for name in names if name), "")[:2].lower()
    return code if code in LANGUAGES else "en"
