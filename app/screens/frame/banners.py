"""What stands above every page: RF to be switched off, a waiting prompt, rescued work, and the latest message."""

from collections.abc import Callable

from PySide6.QtWidgets import QWidget

from app.screens.models.rescue import Rescue
from app.screens.models.rf import RfModel
from resources.text import tr
from widgets.banner import Banner
from widgets.basics import button, column


class Banners(QWidget):
    def __init__(
        self, rf: RfModel, rescue: Rescue, show_prompt: Callable[[], object], restore: Callable[[], object]
    ) -> None:
        super().__init__()
        self._rf, self._rescue = rf, rescue
        self.confirm_off = button("", rf.confirm_off)
        # In a banner of its own, which no later message replaces.
        self.alarm = Banner(self.confirm_off, role="heading")
        self.show_prompt = button(tr("Show the prompt"), show_prompt)
        self.waiting = Banner(self.show_prompt, role="heading")
        self.alert: Banner = Banner(button(tr("Dismiss"), lambda: self.alert.hide()))
        self.restore, self.drop = button(tr("Restore"), restore), button(tr("Discard"), self._drop_offer)
        self.rescued = Banner(self.drop, self.restore)
        self.setLayout(column(self.alarm, self.waiting, self.rescued, self.alert, spacing=0))
        rf.changed.connect(self._show_warning)
        self._show_warning()
        self.show_offer()

    def show_offer(self) -> None:
        if (offered := self._rescue.offered) is None:
            self.rescued.hide()
            return
        parts = {tr("The plan"): offered.plan, tr("The reading of the room"): offered.room, tr("Bench"): offered.bench}
        work = " · ".join(name for name, draft in parts.items() if draft)
        self.rescued.say(tr("The program last ended with this unsaved: {work}", work=work), "warning")

    def point_to(self, prompt_title: str) -> None:
        self.waiting.say(prompt_title and tr("The bench is waiting for you. {prompt}", prompt=prompt_title), "warning")

    def _drop_offer(self) -> None:
        self._rescue.drop_offer()
        self.show_offer()

    def _show_warning(self) -> None:
        self.confirm_off.setText(self._rf.confirmation)
        self.alarm.say(self._rf.warning, "bad" if self._rf.alarm else "warning")
