"""Long work says how far it is, and gives whoever watches it a chance to stop it."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

Progress = Callable[[float], None]  # told the share of the work that is done
Watcher = Callable[[str, float | None], None]  # told the stage, and its share that is done if that is known

_watcher: ContextVar[Watcher | None] = ContextVar("watcher", default=None)


class Cancelled(Exception):
    """What a watcher raises to stop the work."""


def checkpoint(stage: str, share: float | None = None) -> None:
    if watcher := _watcher.get():
        watcher(stage, share)


@contextmanager
def watched_by(watcher: Watcher) -> Iterator[None]:
    """For the work of this thread alone."""
    token = _watcher.set(watcher)
    try:
        yield
    finally:
        _watcher.reset(token)
