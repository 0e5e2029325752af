"""The bench's draft as unsaved work, for whichever page it was last edited on."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtWidgets import QDialog

from app.bench.bench_file import save_bench
from app.screens.models.bench import BenchModel
from app.screens.models.drafts import Drafts
from app.screens.models.session import SessionModel
from app.screens.parts.dialogs import file_to_save
from app.screens.parts.page import Page, Unsaved
from app.screens.parts.revision_dialog import enter_setup
from compliance.basics.errors import InputError
from resources.text import tr


class BenchSaving:
    def __init__(
        self, page: Page, drafts: Drafts, bench: BenchModel, session: SessionModel, show: Callable[[], object]
    ) -> None:
        self._page, self._drafts, self._bench, self._session, self._show = page, drafts, bench, session, show

    @property
    def newly_taught(self) -> int:
        if not self._drafts.bench_edited:
            return 0
        saved = self._drafts.saved_bench["shell"]["alignment"]
        return sum("machine_mm" in point and point not in saved for point in self._drafts.points)

    def unsaved(self) -> list[Unsaved]:
        drafts, works = self._drafts, []
        if drafts.bench_edited:
            taught = self.newly_taught
            what = tr("The changes to the bench")
            if taught:
                what = tr("The changes to the bench, with {count} points newly taught", count=taught)
            # An example's bench is remembered nowhere, but for a test that is open on it.
            save = self._save_away if self._bench.on_loan and self._session.journal is None else self.save
            works.append(Unsaved(what, save, self.discard, "alignment" if taught and self._is_valid() else "fault"))
        if count := sum("shell_mm" in point for point in drafts.untaught):
            what = tr("{count} points of the alignment, entered but not yet taught", count=count)
            works.append(Unsaved(what, None, self.discard, "alignment"))
        return works

    def save(self) -> QDialog | None:
        return enter_setup(self._page, self._session, self._drafts.valid_bench(), None, self.show_saved)

    def show_saved(self) -> None:
        """Points that wait to be taught stay in their rows."""
        points, self._drafts.bench = self._drafts.points, self._drafts.saved_bench
        if points:
            self._drafts.bench["shell"]["alignment"] = points
        self._drafts.generation += 1
        self._show()

    def discard(self) -> None:
        self._drafts.adopt_bench(self._bench.current)
        self._show()

    def save_copy(self) -> Path | None:
        bench = self._drafts.valid_bench()
        if path := file_to_save(self._page, tr("Bench"), Path("bench.toml")):
            save_bench(path, bench)
        return path

    def _save_away(self) -> None:
        if self.save_copy():
            self.save()

    def _is_valid(self) -> bool:
        try:
            self._drafts.valid_bench()
        except InputError:
            return False
        return True
