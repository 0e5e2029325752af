"""The menu bar, and with it every shortcut but Esc."""

from collections.abc import Callable
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Protocol

from PySide6.QtCore import QUrl
from PySide6.QtGui import QAction, QActionGroup, QDesktopServices, QKeySequence
from PySide6.QtWidgets import QMenu, QMenuBar, QMessageBox

from app import __version__
from app.screens.models.run import RunModel
from app.screens.models.simulator import SimulatorModel
from app.screens.parts.dialogs import folder_to_use, session_or_scan_to_open
from app.screens.parts.page import Page
from app.screens.steps.base.step_page import STAGE_NAMES
from app.system.folders import log_folder
from app.system.preferences import Preferences
from resources.text import tr


class MenuWindow(Protocol):
    """What the menus ask of the window that they are in."""

    @property
    def page(self) -> Page: ...

    def go_to(self, key: str) -> None: ...

    def new_test(self) -> None: ...

    def show_manual(self, key: str = "") -> None: ...

    def open_path(self, path: Path) -> None: ...

    @property
    def session_in_view(self) -> Path | None: ...

    def save_copy(self) -> None: ...

    def restyle(self, preference: str, value: str) -> None: ...


class Menus:
    def __init__(
        self,
        bar: QMenuBar,
        window: MenuWindow,
        run: RunModel,
        simulator: SimulatorModel,
        preferences: Preferences,
    ) -> None:
        self._window, self._widget = window, bar.window()
        self._run, self._simulator, self._preferences = run, simulator, preferences
        self._only_at_rest: list[QAction] = []
        self._fill_file(bar.addMenu(tr("&File")))
        self._fill_run(bar.addMenu(tr("&Run")))
        self._fill_go(bar.addMenu(tr("&Go")))
        self._fill_view(bar.addMenu(tr("&View")))
        self._fill_help(bar.addMenu(tr("&Help")))

    def refresh(self) -> None:
        for action in self._only_at_rest:
            action.setEnabled(not self._run.busy)
        for action in self._only_at_work:
            action.setEnabled(self._run.busy)
        self._unattended.setVisible(self._simulator.can_answer_prompts)

    def _add(self, menu: QMenu, text: str, take: Callable[[], object], keys: str = "") -> QAction:
        action = menu.addAction(text)
        action.setShortcut(QKeySequence(keys))
        action.triggered.connect(lambda: self._window.page.attempt(take))
        return action

    def _fill_file(self, menu: QMenu) -> None:
        new = self._add(menu, tr("New test"), self._window.new_test, "Ctrl+N")
        self._add(menu, tr("Open a file…"), self._open, "Ctrl+O")
        recent = menu.addMenu(tr("Recent"))
        menu.aboutToShow.connect(lambda: self._list_recent(recent))
        copy = self._add(menu, tr("Save a copy…"), self._window.save_copy)
        menu.aboutToShow.connect(lambda: copy.setEnabled(self._window.session_in_view is not None))
        menu.addSeparator()
        self._only_at_rest += [new, self._add(menu, tr("Folder for new sessions…"), self._choose_folder)]
        menu.addSeparator()
        self._add(menu, tr("Quit"), self._widget.close, "Ctrl+Q")

    def _fill_run(self, menu: QMenu) -> None:
        self._add(menu, tr("Take the next action"), self._take_next_action, "F5")
        self._only_at_work = [
            self._add(menu, tr("Pause or resume"), self._run.pause_or_resume, "F6"),
            # The window holds Esc itself, so that Stop never depends on this item being enabled.
            self._add(menu, tr("Stop (Esc)"), self._run.stop),
        ]
        self._unattended = self._add(menu, tr("Let the simulator answer the prompts"), self._switch_operator)
        self._unattended.setCheckable(True)
        self._unattended.setChecked(self._simulator.unattended)
        menu.addSeparator()
        self._add_switch(menu, tr("Call me with a sound"), "call_by_sound")
        self._add_switch(menu, tr("Call me in the task bar"), "call_by_task_bar")

    def _fill_go(self, menu: QMenu) -> None:
        self._add(menu, tr("Start screen"), partial(self._window.go_to, "start"), "Ctrl+0")
        menu.addSeparator()
        self._add(menu, tr("Overview"), partial(self._window.go_to, "overview"), "Ctrl+T")
        for number, (stage, name) in enumerate(STAGE_NAMES.items(), 1):
            self._add(menu, tr(name), partial(self._window.go_to, stage), f"Ctrl+{number}")
        menu.addSeparator()
        for key, name, keys in (
            ("library", tr("Review"), "Ctrl+R"),
            ("single", tr("Single scan"), "Ctrl+I"),
            ("bench", tr("Bench"), "Ctrl+B"),
        ):
            self._add(menu, name, partial(self._window.go_to, key), keys)

    def _fill_view(self, menu: QMenu) -> None:
        as_system = tr("As the system")
        # In both languages, so that it can be found by someone who cannot read the present one.
        self._add_choice(menu, "Language / 言語", "language", {"system": as_system, "en": "English", "ja": "日本語"})
        self._add_choice(menu, tr("Colours"), "theme", {"system": as_system, "light": tr("Light"), "dark": tr("Dark")})
        self._add(menu, tr("Full screen"), self._switch_full_screen, "F11")

    def _fill_help(self, menu: QMenu) -> None:
        self._add(menu, tr("Manual"), self._window.show_manual, "F1")
        self._add(menu, tr("Tutorial"), partial(self._window.show_manual, "start"))
        menu.addSeparator()
        self._add(menu, tr("Show the logs"), _show_logs)
        self._add(menu, tr("About sarbench"), self._show_about)

    def _add_choice(self, parent: QMenu, title: str, preference: str, names: dict[str, str]) -> None:
        menu = parent.addMenu(title)
        group = QActionGroup(menu)
        actions = {
            value: self._add(menu, name, partial(self._window.restyle, preference, value))
            for value, name in names.items()
        }
        for action in actions.values():
            group.addAction(action).setCheckable(True)
        # Anew each time, since a choice can be called off.
        menu.aboutToShow.connect(lambda: actions[getattr(self._preferences, preference)].setChecked(True))
        self._only_at_rest.append(menu.menuAction())

    def _add_switch(self, menu: QMenu, text: str, preference: str) -> None:
        action: QAction = self._add(menu, text, lambda: self._preferences.change(**{preference: action.isChecked()}))
        action.setCheckable(True)
        action.setChecked(getattr(self._preferences, preference))

    def _list_recent(self, menu: QMenu) -> None:
        menu.clear()
        for path in map(Path, self._preferences.recent):
            self._add(menu, path.name.replace("&", "&&"), partial(self._window.open_path, path))
        menu.setEnabled(not menu.isEmpty())

    def _open(self) -> None:
        if path := session_or_scan_to_open(self._widget, self._preferences.sessions):
            self._window.open_path(path)

    def _choose_folder(self) -> None:
        if folder := folder_to_use(self._widget, tr("Sessions"), self._preferences.sessions):
            self._preferences.change(folder=str(folder))
            self._window.open_path(folder)

    def _take_next_action(self) -> None:
        if self._window.page.primary.isVisible():
            self._window.page.primary.click()

    def _switch_operator(self) -> None:
        self._simulator.set_unattended(self._unattended.isChecked())

    def _switch_full_screen(self) -> None:
        (self._widget.showNormal if self._widget.isFullScreen() else self._widget.showFullScreen)()

    def _show_about(self) -> None:
        limits = tr(
            "It has met no hardware yet and ships no SAM geometry. "
            "Where its source omits clauses of the notice, it follows laboratory practice."
        )
        text = f"sarbench {__version__}\n{tr('SAR by MIC Notice No. 324')}\n\n{limits}"
        QMessageBox.about(self._widget, tr("About sarbench"), text)


def _show_logs() -> None:
    with suppress(OSError):
        log_folder().mkdir(parents=True, exist_ok=True)
    QDesktopServices.openUrl(QUrl.fromLocalFile(str(log_folder())))
