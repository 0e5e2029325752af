"""Following one file's reference to another, as written on any computer."""

import re
import unicodedata
from contextlib import suppress
from pathlib import Path, PureWindowsPath
from urllib.parse import unquote

_FILE_KEY = re.compile(r'(\bfile\s*=\s*)"([^"\n]*)"')


def referenced(folder: Path, name: str) -> Path:
    """Whatever its case and its slashes. Another computer's full path leads to the file of that name in `folder`.

    If there is no such file, the path is returned as written, for its reader to refuse.
    """
    name = re.sub(r"^/(?=\w:)", "", unquote(name[len("file://") :])) if name.lower().startswith("file://") else name
    written = PureWindowsPath(name.strip().replace("¥", "\\"))
    candidates = [folder / name, folder / written.as_posix(), *([folder / written.name] if written.anchor else [])]
    for candidate in candidates:
        with suppress(OSError, ValueError):
            if (found := _in_any_case(candidate)) and found.is_file():
                return found
    return folder / name


def literal_paths(toml: str) -> str:
    """A Windows path between double quotes is meant as it stands, although TOML reads its backslashes as escapes."""

    def doubled(found: re.Match[str]) -> str:
        single = "\\" in re.sub(r"\\(\\|u[0-9A-Fa-f]{4})", "", found[2])
        return '{}"{}"'.format(found[1], found[2].replace("\\", "\\\\")) if single else found[0]

    return _FILE_KEY.sub(doubled, toml)


def _in_any_case(path: Path) -> Path | None:
    """None if no file fits, or several."""
    if path.exists() or path.parent == path:
        return path
    folder = _in_any_case(path.parent)
    fitting = [each for each in folder.iterdir() if _folded(each.name) == _folded(path.name)] if folder else []
    return fitting[0] if len(fitting) == 1 else None


def _folded(name: str) -> str:
    return unicodedata.normalize("NFKC", name).casefold()
