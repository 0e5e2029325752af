"""The one window, in the language and colours that are wanted. Views take both as they are built."""

from PySide6.QtCore import QByteArray, QEventLoop, QLibraryInfo, QObject, Qt, QTimer, QTranslator, Signal
from PySide6.QtGui import QIcon, QSessionManager
from PySide6.QtWidgets import QApplication

from app.screens.frame.window import MainWindow
from app.screens.frame.wiring import Models
from app.system.language import system_language, wanted_language
from resources import resource_path
from resources.text import use_language
from widgets.fonts import NO_JAPANESE_FONT, font_for, japanese_family
from widgets.theme import DARK, LIGHT, apply_theme

_BETWEEN_STEPS_MS = 15


class Desk(QObject):
    # All of the window's pages are there.
    built = Signal()

    def __init__(self, application: QApplication, models: Models) -> None:
        super().__init__()
        self._application, self._models = application, models
        self._qt_texts = QTranslator(self)
        self._language = wanted_language(models.preferences.language)
        application.setWindowIcon(QIcon(str(resource_path("icon.svg"))))
        self.building_ahead = QTimer(self, interval=_BETWEEN_STEPS_MS)
        self.building_ahead.timeout.connect(self._build_ahead)
        application.commitDataRequest.connect(self.before_logoff, Qt.ConnectionType.DirectConnection)
        self.window = self._build()

    def before_logoff(self, manager: QSessionManager) -> None:
        """The bench stops at once. The desktop is then kept waiting for the same questions as on Quit."""
        departure, answers, loop = self.window.departure, [], QEventLoop()
        self.window.models.run.stop()
        if not departure.needs_asking or not manager.allowsInteraction():
            return

        def decide(may_go: bool) -> None:
            answers.append(may_go)
            loop.quit()

        departure.decided.connect(decide, Qt.ConnectionType.SingleShotConnection)
        departure.begin()
        if not answers:
            loop.exec()
        if all(answers):
            manager.release()
        else:
            manager.cancel()

    def _build(self) -> MainWindow:
        application, preferences = self._application, self._models.preferences
        unreadable = self._language == "ja" and japanese_family() is None
        language = "en" if unreadable else self._language
        use_language(language)
        application.removeTranslator(self._qt_texts)
        if self._qt_texts.load(f"qtbase_{language}", QLibraryInfo.path(QLibraryInfo.LibraryPath.TranslationsPath)):
            application.installTranslator(self._qt_texts)
        application.setFont(font_for(language))
        system_is_dark = application.styleHints().colorScheme() == Qt.ColorScheme.Dark
        dark = system_is_dark if preferences.theme == "system" else preferences.theme == "dark"
        apply_theme(application, DARK if dark else LIGHT)
        window = MainWindow(self._models)
        window.restoreGeometry(QByteArray.fromBase64(preferences.geometry.encode()))
        # Queued, since the menu that asks is about to be destroyed.
        window.restyled.connect(self._restyle, Qt.ConnectionType.QueuedConnection)
        if unreadable:
            window.alert.say(NO_JAPANESE_FONT, "warning")
        window.show()
        self.building_ahead.start()
        return window

    def _build_ahead(self) -> None:
        if not self.window.build_ahead():
            self.building_ahead.stop()
            self.built.emit()

    def _restyle(self, preference: str, value: str) -> None:
        old, models = self.window, self._models
        if models.run.busy:
            return
        models.preferences.change(**{preference: value})
        if preference == "language":
            self._language = system_language() if value == "system" else value
        old.remember_layout()
        models.background.forget()
        self.window = self._build()
        self.window.take_over_from(old)
        old.hide()
        old.deleteLater()
        models.session.reword()
        models.feed.reword()
