"""Background work for one view, which must never show an answer to an earlier question."""

from collections.abc import Callable
from typing import TypeVar

from app.screens.models.background import Background

Result = TypeVar("Result")


class Errand:
    """`Background` still delivers a task that was running when the next came. This drops it, or its failure."""

    def __init__(self, background: Background) -> None:
        self._background = background
        self._latest: object = None

    @property
    def awaited(self) -> bool:
        return self._latest is not None

    def ask(self, work: Callable[[], Result], then: Callable[[Result], object]) -> None:
        ticket = self._latest = object()

        def attempt() -> tuple[Result] | Exception:
            try:
                return (work(),)
            except Exception as error:
                return error

        def deliver(found: tuple[Result] | Exception) -> None:
            if ticket is not self._latest:
                return
            self._latest = None
            if isinstance(found, Exception):
                self._background.failed.emit(found)
            else:
                then(*found)

        self._background.submit(f"errand {id(self)}", attempt, deliver)

    def drop(self) -> None:
        self._latest = None
