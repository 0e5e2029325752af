"""Build dist/sarbench/ and its archive. `python3 start.py bundle` runs this in the project's environment."""

import os
import platform
import shutil
import subprocess
import sys
from pathlib import Path

from licences import write_licences
from PySide6.QtGui import QImage

from app import __version__

ROOT = Path(__file__).resolve().parents[1]
EXTRAS, PROGRAM = ROOT / "build" / "extras", ROOT / "dist" / "sarbench"
LARGEST_MB = 330
FONT_NAMES = ("BIZUDGothic-Regular.ttf", "BIZUDGothic-Bold.ttf")
# Not the system's folder on Windows: the copy there may not be passed on.
FONT_FOLDER = Path(os.environ.get("SARBENCH_FONTS", "/usr/share/fonts/truetype/bizud-gothic"))
FONT_LICENCES = (FONT_FOLDER / "OFL.txt", Path("/usr/share/doc/fonts-morisawa-bizud-gothic/copyright"))
_WINDOWS_VERSION = """VSVersionInfo(
    ffi=FixedFileInfo(filevers={numbers}, prodvers={numbers}),
    kids=[
        StringFileInfo([StringTable("040904B0", [StringStruct("ProductName", "sarbench"),
            StringStruct("FileDescription", "sarbench"), StringStruct("ProductVersion", "{version}")])]),
        VarFileInfo([VarStruct("Translation", [1033, 1200])]),
    ],
)"""


def gather_extras() -> Path:
    """Returns the font's licence."""
    licence = next((path for path in FONT_LICENCES if path.exists()), None)
    if licence is None or not all((FONT_FOLDER / name).exists() for name in FONT_NAMES):
        sys.exit(
            "The Japanese font is missing. On Debian or Ubuntu: sudo apt-get install fonts-morisawa-bizud-gothic\n"
            f"Elsewhere, set SARBENCH_FONTS to a folder with {', '.join(FONT_NAMES)} and their OFL.txt."
        )
    shutil.rmtree(EXTRAS, ignore_errors=True)
    (EXTRAS / "fonts").mkdir(parents=True)
    for name in FONT_NAMES:
        shutil.copy(FONT_FOLDER / name, EXTRAS / "fonts")
    for suffix in ("ico", "png"):
        if not QImage(str(ROOT / "resources" / "icon.svg")).save(str(EXTRAS / f"sarbench.{suffix}")):
            sys.exit("Qt could not draw the icon.")
    numbers = (*map(int, __version__.split(".")[:3]), 0)
    (EXTRAS / "version.txt").write_text(_WINDOWS_VERSION.format(numbers=numbers, version=__version__))
    return licence


def main() -> None:
    font_licence = gather_extras()
    command = [sys.executable, "-m", "PyInstaller", "--noconfirm", "--log-level", "ERROR", "packaging/sarbench.spec"]
    if subprocess.run(command, cwd=ROOT, check=False).returncode:
        sys.exit("PyInstaller failed: see its message above.")
    if sys.platform == "linux" and shutil.which("strip"):
        # Python's debugging symbols can take 25 MB. The wheels' own libraries do not survive stripping.
        own = [*PROGRAM.glob("_internal/libpython*"), *PROGRAM.glob("_internal/python3*/lib-dynload/*.so")]
        subprocess.run(["strip", "--strip-debug", *own], check=False)
    for folder in ("resources/examples", "docs"):
        shutil.copytree(ROOT / folder, PROGRAM / Path(folder).name)
    for path in (ROOT / "README.md", ROOT / "README.ja.md", EXTRAS / "sarbench.png"):
        shutil.copy(path, PROGRAM)
    write_licences(PROGRAM, font_licence)
    size_mb = sum(path.lstat().st_size for path in PROGRAM.rglob("*")) / 1e6
    if size_mb > LARGEST_MB:
        sys.exit(f"The program takes {size_mb:.0f} MB, and may take {LARGEST_MB}.")
    name = f"sarbench-{__version__}-{platform.system()}-{platform.machine()}".lower()
    kind = "zip" if sys.platform == "win32" else "gztar"
    archive = shutil.make_archive(str(PROGRAM.parent / name), kind, PROGRAM.parent, PROGRAM.name)
    print(f"{PROGRAM} ({size_mb:.0f} MB)\n{archive}")


if __name__ == "__main__":
    main()
