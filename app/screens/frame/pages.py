"""Every page by its key, with the models that it needs."""

from collections.abc import Callable

from app.screens.bench.page import BenchPage
from app.screens.frame.wiring import Models
from app.screens.parts.page import Page
from app.screens.review.library_page import LibraryPage
from app.screens.review.scan_file_page import ScanFilePage
from app.screens.review.session_page import SessionPage
from app.screens.single_scan.page import SingleScanPage
from app.screens.start.page import StartPage
from app.screens.steps.liquid.page import LiquidPage
from app.screens.steps.multiband.page import MultibandPage
from app.screens.steps.overview.page import OverviewPage
from app.screens.steps.result.page import ResultPage
from app.screens.steps.scan.page import ScanPage
from app.screens.steps.setup.page import SetupPage
from app.screens.steps.sweep.page import SweepPage
from app.screens.steps.system.page import SystemPage
from app.screens.views.live_panel import LivePanel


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
