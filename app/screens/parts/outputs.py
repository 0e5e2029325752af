"""Writing a session's report and exports from the window."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QUrl
from PySide6.QtGui import QDesktopServices
from PySide6.QtWidgets import QMenu, QPushButton
from shiboken6 import isValid

from app.screens.models.background import Background
from app.screens.parts.dialogs import file_to_save, folder_to_use
from app.screens.parts.own_command import OwnCommand
from app.screens.parts.page import Page
from app.screens.parts.report_dialog import ReportDialog
from resources.text import tr
from widgets.basics import button


def run_own_command(*arguments: str) -> None:
    OwnCommand(*arguments).run()


class Outputs:
    """The Report and Export buttons, for whichever session a page shows."""

    def __init__(self, page: Page, background: Background, session: Callable[[], Path | None]) -> None:
        self._page, self._background, self._session = page, background, session
        exports = {tr("Workbook…"): self._ask_workbook, tr("Folder of CSV files…"): self._ask_folder}
        self.buttons = [button(tr("Report…"), self.ask_report), _menu_button(tr("Export"), exports)]

    def write(self, command: str, target: Path) -> None:
        if (session := self._session()) is not None:
            self._page.say(tr("Writing {path}…", path=target.name))
            arguments = command, str(session.resolve()), "-o", str(target.resolve())
            self._background.submit(
                f"write {target}", lambda: run_own_command(*arguments), lambda _: self._saved(target)
            )

    def ask_report(self) -> ReportDialog | None:
        if (session := self._session()) is None:
            return None
        # The window's, since the page is made anew when the language changes.
        dialog = ReportDialog(self._page.window(), self._background, session)
        dialog.written.connect(lambda target: self._saved(target) if session == self._shown() else None)
        dialog.written.connect(lambda target: QDesktopServices.openUrl(QUrl.fromLocalFile(str(target.resolve()))))
        return dialog

    def _shown(self) -> Path | None:
        return self._session() if isValid(self._page) else None

    def _saved(self, target: Path) -> None:
        self._page.say(tr("Saved as {path}", path=target), "good")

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
