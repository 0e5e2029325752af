"""A scan file from elsewhere, in the same viewer as a session's measurements."""

from collections.abc import Callable
from pathlib import Path

from app.files.scans import area_map_of, evaluate_scan, read_scan
from app.screens.models.background import Background
from app.screens.models.bench import BenchModel
from app.screens.parts.dialogs import file_to_open
from app.screens.parts.page import Action, Page
from app.screens.review.player import Player
from app.screens.review.reels import FileReel
from app.system.preferences import Preferences
from compliance.basics.errors import InputError
from compliance.dosimetry.scan_warnings import scan_warnings
from resources.text import tr
from widgets.banner import Banner
from widgets.basics import button, column
from widgets.file_picture import FilePictures
from widgets.yardstick import Yardstick


class ScanFilePage(Page):
    def __init__(self, bench: BenchModel, background: Background, preferences: Preferences) -> None:
        super().__init__(tr("Scan file"))
        self._bench, self._background, self._preferences = bench, background, preferences
        self._path = Path()
        self._shell: Path | None = None
        self.player, self.warnings = Player(self._background), Banner()
        self.header.addWidget(button(tr("On a curved shell…"), self._choose_shell))
        self.lay_out(column(self.warnings, (self.player, 1)))

    def open_file(self, path: Path, opened: Callable[[], object], shell: Path | None = None) -> None:
        practice = self._bench.current.practice

        def load() -> tuple[FilePictures | None, list[str]]:
            scan = read_scan(path)
            try:
                if area := area_map_of(scan, shell):
                    return FilePictures(path.name, area), [
                        *scan.warnings,
                        tr("An area scan has one depth, and so no 10 g value."),
                    ]
                evaluation = evaluate_scan(scan, shell)
            except InputError as error:
                # The page still opens, since the cure may be its shell.
                return None, [str(error)]
            return FilePictures(path.name, evaluation), [*scan.warnings, *scan_warnings(evaluation, practice)]

        def show(found: tuple[FilePictures | None, list[str]]) -> None:
            pictures, warnings = found
            self._path, self._shell = path, shell
            self.warnings.say(" ".join(warnings), "warning" if pictures else "bad")
            self.player.yardstick = lambda _: Yardstick(practice.limit_w_per_kg)
            self.player.load((lambda: FileReel(pictures)) if pictures else None)
            self._preferences.note_recent(path)
            opened()
            self.refresh_if_shown()

        self._background.submit("scan file", load, show)

    def next_action(self) -> Action:
        shell = self._shell.name if self._shell else tr("flat, unless the file names one")
        return Action(tr("Back to the list"), lambda: self.navigated.emit("library"), f"{tr('Shell')}: {shell}")

    def _choose_shell(self) -> None:
        if shell := file_to_open(self, tr("Mesh"), "*.stl *.obj", self._path.parent):
            self.open_file(self._path, lambda: None, shell)
