"""The models, made and joined up. They outlive any one window, and only the frame sees them all."""

from pathlib import Path

from app.screens.models.background import Background
from app.screens.models.bench import BenchModel
from app.screens.models.drafts import Drafts
from app.screens.models.live_feed import LiveFeed
from app.screens.models.operator import WindowOperator
from app.screens.models.rescue import Rescue
from app.screens.models.rf import RfModel
from app.screens.models.run import RunModel
from app.screens.models.session import SessionModel
from app.screens.models.simulator import SimulatorModel
from app.screens.models.wizard import Wizard
from app.system.preferences import Preferences
from compliance.facts.bench import Bench


class Models:
    def __init__(self, bench: Bench, preferences: Preferences, bench_file: Path) -> None:
        operator = WindowOperator()
        self.preferences, self.background = preferences, Background()
        self.bench = BenchModel(bench, bench_file, operator)
        self.run = RunModel(self.bench, operator)
        self.rf = RfModel(self.bench, self.run, preferences)
        self.session = SessionModel(self.bench, self.run, self.background, preferences)
        self.simulator = SimulatorModel(self.bench, self.session, operator, self.background.right_of_way)
        self.feed = LiveFeed(self.session, self.run, self.background)
        self.drafts = Drafts(self.bench)
        self.drafts.follow(self.session)
        self.rescue = Rescue(self.drafts, self.session, self.bench)
        self.wizard = Wizard(self.session, self.drafts, self.bench, self.background, self.rescue)

    def shut_down(self, asked: bool = False) -> None:
        """Motion and RF first; the session is closed once nothing can write to it.

        Unless the operator was `asked` about unsaved work, a copy of it is kept.
        """
        self.run.shut_down()
        self.rf.shut_down()
        self.rescue.shut_down(asked)
        self.background.close()
        self.bench.disconnect_instruments()
        self.session.shut_down()
