"""A scan file from elsewhere, in the same viewer as a session's measurements."""

from collections.abc import Callable, Iterator
from pathlib import Path

from app.files.account import ChoiceError, Understood
from app.files.scans import ScanFile, area_map_of, evaluate_scan, import_scan, shell_warnings
from app.screens.models.background import Background
from app.screens.models.bench import BenchModel
from app.screens.parts.dialogs import file_to_open
from app.screens.parts.errand import Errand
from app.screens.parts.page import Action, Page
from app.screens.parts.previews import preview_mesh, preview_scan
from app.screens.review.player import Player
from app.screens.review.reels import FileReel
from app.system.preferences import Preferences
from compliance.basics.errors import InputError
from compliance.dosimetry.scan_warnings import scan_warnings
from resources.text import tr
from widgets.banner import Banner
from widgets.basics import button, column
from widgets.file_picture import FilePictures
from widgets.scan_view import scan_view_in_steps
from widgets.yardstick import Yardstick


class ScanFilePage(Page):
    def __init__(self, bench: BenchModel, background: Background, preferences: Preferences) -> None:
        super().__init__(tr("Scan file"))
        self._bench, self._errand, self._preferences = bench, Errand(background), preferences
        self._read: Understood[ScanFile] | None = None
        self._shell: Path | None = None
        self._background, self.warnings = background, Banner()
        self.how_read = button(tr("How it was read…"), self._show_how_read)
        self.header.addWidget(self.how_read)
        self.header.addWidget(button(tr("On a curved shell…"), self._choose_shell))
        self._content = column(self.warnings)
        self.lay_out(self._content)

    def build(self) -> Iterator[None]:
        self.player = Player(self._background, (yield from scan_view_in_steps()))
        self._content.addWidget(self.player, 1)

    def open_file(self, path: Path, opened: Callable[[], object], shell: Path | None = None) -> None:
        """It enters no test, so it opens at once, unless its table has to be chosen."""

        def load() -> Understood[ScanFile] | None:
            try:
                return import_scan(path)
            except ChoiceError:
                return None

        def show(read: Understood[ScanFile] | None) -> None:
            if read is None:
                preview_scan(self.window(), path, lambda chosen: self._evaluate(chosen, opened, shell))
            else:
                self._evaluate(read, opened, shell)

        self._errand.ask(load, show)

    def next_action(self) -> Action:
        shell = self._shell.name if self._shell else tr("flat, unless the file names one")
        return Action(tr("Back to the list"), lambda: self.navigated.emit("library"), f"{tr('Shell')}: {shell}")

    def _evaluate(self, read: Understood[ScanFile], opened: Callable[[], object], shell: Path | None) -> None:
        practice, scan, name = self._bench.current.practice, read.value, read.account.source

        def load() -> tuple[FilePictures | None, list[str]]:
            try:
                if area := area_map_of(scan, shell):
                    return FilePictures(name, area), [tr("An area scan has one depth, and so no 10 g value.")]
                evaluation = evaluate_scan(scan, shell)
            except InputError as error:
                # The page still opens, since the cure may be its shell.
                return None, [str(error)]
            warnings = [*scan_warnings(evaluation, practice), *shell_warnings(scan, shell, evaluation)]
            return FilePictures(name, evaluation), warnings

        def show(found: tuple[FilePictures | None, list[str]]) -> None:
            pictures, warnings = found
            self._read, self._shell = read, shell
            self.warnings.say(" ".join([*read.account.warnings, *warnings]), "warning" if pictures else "bad")
            self.player.yardstick = lambda _: Yardstick(practice.limit_w_per_kg)
            self.player.load((lambda: FileReel(pictures)) if pictures else None)
            self._preferences.note_recent(read.account.path)
            opened()
            self.refresh_if_shown()

        self._errand.ask(load, show)

    def _show_how_read(self) -> None:
        if self._read is not None:
            account = self._read.account
            preview_scan(
                self, account.path, lambda read: self._evaluate(read, lambda: None, self._shell), account.table
            )

    def _choose_shell(self) -> None:
        read = self._read
        if read and (shell := file_to_open(self, tr("Mesh"), "*.stl *.obj *.ply", read.account.path.parent)):
            preview_mesh(self, shell, lambda _: self._evaluate(read, lambda: None, shell))
