"""The licences of all that the standalone program carries."""

import re
import shutil
import subprocess
import sys
import sysconfig
from importlib import metadata
from pathlib import Path

from packaging.requirements import Requirement

_LICENCE_FILE = re.compile(r"licen[cs]e|copying|notice|authors", re.IGNORECASE)
# scikit-rf requires it, but not for what is used here, so the spec excludes it.
_LEFT_OUT = {"pandas"}
_QT_NOTE = """
Qt and PySide6 are used under the GNU LGPL, version 3. They are separate libraries in _internal/PySide6, which you may
replace. Their source is at https://code.qt.io
"""


def write_licences(program: Path, font_licence: Path) -> None:
    folder, lines = program / "licences", []
    folder.mkdir()
    shutil.copy(font_licence, folder / "BIZ UDGothic.txt")
    for path in (Path(sysconfig.get_path("stdlib"), "LICENSE.txt"), Path(sys.base_prefix, "LICENSE.txt")):
        if path.exists():
            shutil.copy(path, folder / "Python.txt")
    for name in sorted(_needed_by("sarbench") | {"pyinstaller"}):
        package = metadata.distribution(name)
        texts = [file for file in package.files or () if _LICENCE_FILE.match(file.name) and file.suffix != ".py"]
        joined = "\n\n".join(
            f"== {file} ==\n{Path(str(file.locate())).read_text('utf-8', 'replace')}" for file in texts
        )
        declared = (package.metadata.get_all("License-Expression") or package.metadata.get_all("License") or [""])[0]
        (folder / f"{name}.txt").write_text(joined or declared, encoding="utf-8")
        lines.append(f"{name} {package.version}: {declared.partition(chr(10))[0][:80] or 'see its file'}")
    (folder / "README.txt").write_text("\n".join(lines) + "\n" + _QT_NOTE, encoding="utf-8")
    _add_system_licences(program, folder / "system")


def _needed_by(name: str) -> set[str]:
    requirements = map(Requirement, metadata.requires(name) or ())
    direct = {each.name.lower() for each in requirements if not each.marker or each.marker.evaluate({"extra": ""})}
    direct -= _LEFT_OUT
    return direct.union(*map(_needed_by, direct))


def _add_system_licences(program: Path, folder: Path) -> None:
    """Of the libraries that PyInstaller took from a Debian system, and the common texts that they refer to."""
    if not shutil.which("dpkg-query"):
        return
    patterns = [f"*/{path.name}" for path in (program / "_internal").glob("lib*.so*") if not path.is_symlink()]
    owners = subprocess.run(["dpkg-query", "--search", *patterns], capture_output=True, text=True, check=False).stdout
    shutil.copytree("/usr/share/common-licenses", folder)
    for package in {line.partition(":")[0] for line in owners.splitlines()}:
        if (text := Path("/usr/share/doc", package, "copyright")).exists():
            shutil.copy(text, folder / f"{package}.txt")
