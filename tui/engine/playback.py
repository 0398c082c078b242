"""How much of the run is on show."""

import math
import time

from problems.scenes import key_steps

SECONDS_TO_PLAY = 3.0


class Playback:
    """`step` is None once the playback has reached the end: whatever is computed then shows at once.

    Views follow the cursor while there is one, so whatever moves the playback takes it away.
    """

    def __init__(self) -> None:
        self.step: float | None = 0.0
        self.paused = False
        self.speed = 1.0
        self.cursor: int | None = None
        self.hovered: int | None = None  # the step under the mouse, which goes before the cursor
        self._clock: float | None = None  # when it last moved

    @property
    def playing(self) -> bool:
        return self.step is not None and not self.paused

    def keep_time(self, last: int, *, logarithmic: bool) -> None:
        """Moves evenly along the axis."""
        now = time.monotonic()
        if self.step is not None and self._clock is not None and not self.paused:
            share = (now - self._clock) * self.speed / SECONDS_TO_PLAY
            if logarithmic:
                self.step = math.expm1(math.log1p(self.step) + min(share, 1) * math.log1p(last))
            else:
                self.step += share * last
            if self.step >= last:
                self.step = None
        self._clock = now if self.playing else None

    def set_cursor(self, step: int | None) -> None:
        self.cursor, self.hovered = step, None

    def replay(self) -> None:
        self._move(0.0, paused=False)

    def finish(self) -> None:
        self._move(None, paused=False)

    def pause_at(self, step: int) -> None:
        self._move(float(step), paused=True)

    def _move(self, step: float | None, *, paused: bool) -> None:
        self.step, self.paused = step, paused
        self.set_cursor(None)

    def change_speed(self, direction: int) -> None:
        self.speed = key_steps.climb(key_steps.SPEEDS, self.speed, direction) or self.speed
