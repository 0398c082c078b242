"""How much of the run is on show."""

import math

from problems.scenes import key_steps

SECONDS_TO_PLAY = 3.0


class Playback:
    """`step` is None once the playback has reached the end: whatever is computed then shows at once."""

    def __init__(self) -> None:
        self.step: float | None = 0.0
        self.paused = False
        self.speed = 1.0

    @property
    def playing(self) -> bool:
        return self.step is not None and not self.paused

    def advance(self, seconds: float, last: int, *, logarithmic: bool) -> None:
        """Moves evenly along the axis."""
        if self.step is None or self.paused:
            return
        share = seconds * self.speed / SECONDS_TO_PLAY
        if logarithmic:
            self.step = math.expm1(math.log1p(self.step) + min(share, 1) * math.log1p(last))
        else:
            self.step += share * last
        if self.step >= last:
            self.step = None

    def replay(self) -> None:
        self.step, self.paused = 0.0, False

    def finish(self) -> None:
        self.step, self.paused = None, False

    def pause_at(self, step: int) -> None:
        self.step, self.paused = float(step), True

    def change_speed(self, direction: int) -> None:
        self.speed = key_steps.climb(key_steps.SPEEDS, self.speed, direction) or self.speed
