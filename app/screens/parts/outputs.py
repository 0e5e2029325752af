"""Writing a session's report and exports from the window."""

import os
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QUrl
from PySide6.QtGui import QDesktopServices
from PySide6.QtWidgets import QMenu, QPushButton

from app.screens.models.background import Background
from app.screens.parts.dialogs import file_to_save, folder_to_use
from app.screens.parts.page import Page
from compliance.basics.errors import InputError
from resources import resource_path
from resources.text import current_language, tr

_LONGEST_S = 1800


def run_own_command(*arguments: str) -> None:
    """In a process of its own, since laying a PDF out would hold the window still for seconds."""
    frozen = getattr(sys, "frozen", False)
    command = [sys.executable, *([] if frozen else ["-m", "app.main"]), *arguments]
    environment = os.environ | {"SARBENCH_LANGUAGE": current_language(), "PYTHONIOENCODING": "utf-8"}
    done = subprocess.run(
        command,
        stdin=subprocess.DEVNULL,
        capture_output=True,
        env=environment,
        cwd=resource_path("").parent,
        timeout=_LONGEST_S,
        creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        check=False,
    )
    if done.returncode:
        raise InputError(done.stderr.decode(errors="replace").rpartition("sarbench: ")[2].strip())


class Outputs:
    """The Report and Export buttons, for whichever session a page shows."""

    def __init__(self, page: Page, background: Background, session: Callable[[], Path | None]) -> None:
        self._page, self._background, self._session = page, background, session
        reports = {"日本語": lambda: self._ask_report("ja"), "English": lambda: self._ask_report("en")}
        exports = {tr("Workbook…"): self._ask_workbook, tr("Folder of CSV files…"): self._ask_folder}
        self.buttons = [_menu_button(tr("Report"), reports), _menu_button(tr("Export"), exports)]

    def write(self, command: str, target: Path, *options: str, show: bool = False) -> None:
        page, session = self._page, self._session()

        def done(_: None) -> None:
            page.say(tr("Saved as {path}", path=target), "good")
            if show:
                QDesktopServices.openUrl(QUrl.fromLocalFile(str(target.resolve())))

        if session is not None:
            page.say(tr("Writing {path}…", path=target.name))
            arguments = command, str(session.resolve()), "-o", str(target.resolve()), *options
            self._background.submit(f"write {target}", lambda: run_own_command(*arguments), done)

    def _ask_report(self, language: str) -> None:
        session = self._session()
        if session and (
            target := file_to_save(self._page, tr("Report"), session.with_name(f"{session.stem} {language}.pdf"))
        ):
            self.write("report", target, "--language", language, show=True)

    def _ask_workbook(self) -> None:
        if (session := self._session()) and (
            target := file_to_save(self._page, tr("Export"), session.with_suffix(".xlsx"))
        ):
            self.write("export", target)

    def _ask_folder(self) -> None:
        if (session := self._session()) and (folder := folder_to_use(self._page, tr("Export"), session.parent)):
            self.write("export", folder / session.stem)


def _menu_button(text: str, choices: dict[str, Callable[[], None]]) -> QPushButton:
    made = QPushButton(text)
    menu = QMenu(made)
    for name, choose in choices.items():
        menu.addAction(name, choose)
    made.setMenu(menu)
    return made
