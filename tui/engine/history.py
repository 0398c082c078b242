"""Undo and redo."""

from collections import deque

from problems.core.errors import InputError
from problems.core.phrases import phrase
from problems.scenes.setup import Setup

DEPTH = 1000


class History:
    def __init__(self) -> None:
        self._earlier: deque[Setup] = deque(maxlen=DEPTH)
        self._later: list[Setup] = []
        self.drag: object = None  # that is making the present change: all of its changes are one to undo
        self._last_drag: object = None

    def record(self, old: Setup) -> None:
        if self.drag is None or self.drag is not self._last_drag:
            self._earlier.append(old)
        self._last_drag = self.drag
        self._later.clear()

    def take(self, direction: int) -> Setup:
        """The setup before, or after, the present one. If it no longer runs, it must not bar the way."""
        if not (setups := self._earlier if direction < 0 else self._later):
            raise InputError(phrase("Nothing to undo") if direction < 0 else phrase("Nothing to redo"))
        return setups.pop()

    def leave(self, present: Setup, direction: int) -> None:
        (self._later if direction < 0 else self._earlier).append(present)
        self._last_drag = None
