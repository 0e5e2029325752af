"""Every page by its key, with the models that it needs, and building them."""

from collections.abc import Callable, Iterator

from PySide6.QtCore import Signal

from app.screens.bench.page import BenchPage
from app.screens.frame.wiring import Models
from app.screens.parts.page import Page
from app.screens.review.library_page import LibraryPage
from app.screens.review.scan_file_page import ScanFilePage
from app.screens.review.session_page import SessionPage
from app.screens.single_scan.page import SingleScanPage
from app.screens.start.page import StartPage
from app.screens.steps.base.step_page import STAGES
from app.screens.steps.liquid.page import LiquidPage
from app.screens.steps.multiband.page import MultibandPage
from app.screens.steps.overview.page import OverviewPage
from app.screens.steps.result.page import ResultPage
from app.screens.steps.scan.page import ScanPage
from app.screens.steps.setup.page import SetupPage
from app.screens.steps.sweep.page import SweepPage
from app.screens.steps.system.page import SystemPage
from app.screens.views.live_panel import LivePanel
from widgets.panes import Stack
from widgets.scan_view import scan_view_in_steps


def page_builders(models: Models, live: Callable[[], LivePanel]) -> dict[str, Callable[[], Page]]:
    bench, run, session, drafts = models.bench, models.run, models.session, models.drafts
    wizard, background, preferences = models.wizard, models.background, models.preferences
    return {
        "start": lambda: StartPage(wizard, run, bench, background, preferences),
        "overview": lambda: OverviewPage(session, run, live(), bench, background),
        "setup": lambda: SetupPage(session, run, live(), drafts, bench, background, preferences),
        "liquid": lambda: LiquidPage(session, run, live(), bench),
        "system": lambda: SystemPage(session, run, live(), bench),
        "scan": lambda: ScanPage(session, run, live()),
        "sweep": lambda: SweepPage(session, run, live()),
        "multiband": lambda: MultibandPage(session, run, live(), bench, background),
        "result": lambda: ResultPage(session, run, live(), background),
        "single": lambda: SingleScanPage(session, run, live(), bench),
        "bench": lambda: BenchPage(drafts, bench, session, run, background),
        "library": lambda: LibraryPage(background, preferences),
        "review": lambda: SessionPage(wizard, session, run, background, preferences),
        "file": lambda: ScanFilePage(bench, background, preferences),
    }


class Pages(Stack):
    """They are built after the window is up, in steps that do not hold it. One that is wanted is finished at once."""

    # With the page, or the live panel, that has just been finished.
    page_built = Signal(object)
    live_built = Signal(object)

    def __init__(self, models: Models) -> None:
        super().__init__()
        self.built: dict[str, Page] = {}
        self.live: LivePanel | None = None
        self._builders = page_builders(models, self.live_panel)
        # The steps that remain.
        self._of_live = self._build_live(models)
        self._of_page = {key: self._build_page(key) for key in self._builders}
        self._ahead = self._build_all()

    def page(self, key: str) -> Page:
        list(self._of_page[key])
        return self.built[key]

    def live_panel(self) -> LivePanel:
        list(self._of_live)
        assert self.live is not None
        return self.live

    def build_ahead(self) -> bool:
        """One more step. False when there was none left."""
        return next(self._ahead, False) is None

    def _build_all(self) -> Iterator[None]:
        yield from self._of_live
        yield
        self.live_panel().ensurePolished()
        for key in ("single", *STAGES, "overview", "review", "file", "bench"):
            yield
            yield from self._of_page[key]
            yield
            self.built[key].ensurePolished()

    def _build_live(self, models: Models) -> Iterator[None]:
        view = yield from scan_view_in_steps()
        self.live = LivePanel(models.session, models.run, models.bench, models.feed, view, self)
        self.live_built.emit(self.live)

    def _build_page(self, key: str) -> Iterator[None]:
        page = self._builders[key]()
        yield
        self.addWidget(page)
        yield from page.build()
        self.built[key] = page
        self.page_built.emit(page)
