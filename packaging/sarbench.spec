# Run by build.py, which first gathers the font and the icon in build/extras.
import sys
from pathlib import Path

from PyInstaller.utils.hooks import collect_submodules, copy_metadata

ROOT = Path(SPECPATH).parent
EXTRAS = ROOT / "build" / "extras"
ON_WINDOWS = sys.platform == "win32"

resources = [
    (str(path), str(path.parent.relative_to(ROOT)))
    for path in (ROOT / "resources").rglob("*")
    if path.is_file() and path.suffix not in (".py", ".pyc")
]
analysis = Analysis(
    [str(ROOT / "app" / "main.py")],
    pathex=[str(ROOT)],
    datas=[
        *resources,
        (str(EXTRAS / "fonts"), "resources/fonts"),
        # The manual that Help opens.
        (str(ROOT / "README*.md"), "sarbench_manual"),
        (str(ROOT / "docs"), "sarbench_manual/docs"),
        *copy_metadata("pyvisa"),
        *copy_metadata("pyvisa-py"),
    ],
    # Both libraries find these by name at run time; without them the window opens but no instrument can be reached.
    hiddenimports=[*collect_submodules("pyvisa_py", lambda name: "testsuite" not in name), *collect_submodules("serial.urlhandler")],
    excludes=["pandas", "tkinter", "readline", "matplotlib", "mypy", "pydantic.mypy", "pytest", "hypothesis", "setuptools"],
)
# The GTK theme would bring half a desktop with it, and the Qt Quick libraries come only through plugins that are not used.
UNUSED = ("libqgtk3", "libgtk", "libgdk", "libcairo", "libpango", "libatk", "libgio", "libpixman", "libqtvirtualkeyboard", "libQt6Quick", "libQt6Qml", "libqpdf")
analysis.binaries = [entry for entry in analysis.binaries if not Path(entry[0]).name.startswith(UNUSED)]
analysis.datas = [
    entry
    for entry in analysis.datas
    if not Path(entry[0]).name.startswith(UNUSED) and (not entry[0].endswith(".qm") or entry[0].endswith("qtbase_ja.qm"))
]
modules = PYZ(analysis.pure)


def executable(name, console):
    return EXE(
        modules,
        analysis.scripts,
        [("X utf8", None, "OPTION")],
        exclude_binaries=True,
        name=name,
        console=console,
        icon=str(EXTRAS / "sarbench.ico") if ON_WINDOWS else None,
        version=str(EXTRAS / "version.txt") if ON_WINDOWS else None,
    )


programs = [executable("sarbench", True), *([executable("sarbench-window", False)] if ON_WINDOWS else [])]
COLLECT(*programs, analysis.binaries, analysis.datas, name="sarbench")
