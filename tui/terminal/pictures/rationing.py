"""Which pictures the line has time for."""

import math
import time
from collections.abc import Sequence

from tui.terminal.pacing import Pacing
from tui.terminal.pictures.canvas import Overlay

SLOW, HOPELESS = 0.15, 1.5  # seconds for the new pictures: past these they wait for a rest, and are not sent
REST = 0.6  # seconds
CHART = 12_000  # characters in a usual picture


class Rationing:
    """On a slow line, text shows while things move and a picture once they rest."""

    def __init__(self, pacing: Pacing, *, insistent: bool) -> None:
        self._pacing, self._most = pacing, math.inf if insistent else HOPELESS
        self._wanted: Sequence[Overlay] = ()
        self._since = 0.0

    @property
    def quick(self) -> bool:
        return self._pacing.seconds_for(CHART) <= SLOW

    def allowed(self, wanted: Sequence[Overlay], shown: Sequence[Overlay]) -> tuple[Sequence[Overlay], float]:
        """And the seconds after which to ask again, or 0."""
        if wanted != self._wanted:
            self._wanted, self._since = wanted, time.monotonic()
        if wanted and self._pacing.untried:
            return (), REST
        seconds = self._pacing.seconds_for(sum(each.pixels.length for each in wanted if each not in shown))
        left = self._since + REST - time.monotonic()
        if seconds <= SLOW or (left <= 0 and seconds <= self._most):
            return wanted, 0
        return [each for each in wanted if each in shown], max(left, 0)
