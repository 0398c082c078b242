"""How closely the race is being read: the step under the cursor, and the stretch zoomed in on."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple, Self

from problems.core.errors import InputError
from problems.core.phrases import phrase
from problems.figures.ticks import round_numbers
from problems.scenes.limits import FEWEST_STEPS, Limits, Scope, Series, extremes

ZOOM = 2.0  # for a key
PAN = 0.25  # of the stretch, for a key
STRIDES = 80  # of the cursor, at most, across the chart

Window = tuple[float, float]  # on the x-axis


class Lens(NamedTuple):
    cursor: int | None = None
    window: Window | None = None


class Stretch(NamedTuple):
    """The part of the x-axis on show."""

    low: float
    high: float
    usual: float  # the end of the axis when it is not zoomed
    farthest: float  # that of the longest run
    x_axis: str

    @classmethod
    def of(cls, shown: Limits, usual: Limits, series: Sequence[Series], x_axis: str) -> Self:
        farthest = max([usual.x_max, *(float(each.x[-1]) for each in series)])
        return cls(shown.x_min, shown.x_max, usual.x_max, farthest, x_axis)

    def zoomed(self, factor: float, pivot: float | None) -> Window | None:
        """None is the usual window, at which zooming out makes a stop."""
        low, high, usual = map(self._place, (self.low, self.high, self.usual))
        span = (high - low) / factor
        if factor < 1 and self.low == 0 and self.high >= self.farthest:
            raise InputError(phrase("Every curve is in sight already; ] zooms in"))
        if min(span, high - low) < usual * (1 - 1e-9) and max(span, high - low) >= usual and factor < 1:
            return None
        if pivot is None or not self.low <= pivot <= self.high:
            share = 0.5 * (self.low > 0)  # the start of a race is what needs magnifying
        else:
            share = (self._place(pivot) - low) / (high - low)
        window = self._window(low + share * (high - low - span), span)
        if factor > 1 and window[1] - window[0] >= self.high - self.low:
            raise InputError(phrase("The chart zooms in no further; [ zooms out"))
        return None if window == (0, self.usual) else window

    def panned(self, share: float) -> Window | None:
        low, high = self._place(self.low), self._place(self.high)
        window = self._window(low + share * (high - low), high - low)
        return None if window == (0, self.usual) else window

    def around(self, x: float) -> Window | None:
        """Moved so as to have x in its middle."""
        low, high = self._place(self.low), self._place(self.high)
        return self.panned((self._place(x) - low) / (high - low) - 0.5)

    def _window(self, low: float, span: float) -> Window:
        end = self._place(self.farthest)
        span = min(span, end)
        low = min(max(low, 0), end - span)
        first, last = (math.expm1(each) if self.x_axis == "log-steps" else each for each in (low, low + span))
        if self.x_axis == "time":
            return first, max(last, first + 1e-4 * self.usual)
        return round(first), max(round(last), round(first) + FEWEST_STEPS)

    def _place(self, x: float) -> float:
        return math.log1p(x) if self.x_axis == "log-steps" else x


def limits_in(window: Window | None, usual: Limits, series: Sequence[Series], scope: Scope) -> Limits:
    """The heights follow the curves in the window."""
    if window is None:
        return usual
    limits = replace(usual, x_min=window[0], x_max=window[1])
    least, most = extremes([each for each in series if not each.diverging], scope, *window) or (0, 0)
    if not -math.inf < least < most < math.inf:
        return limits
    if not scope.logarithmic:
        return replace(limits, low=least, high=most)
    if most <= 0:
        return limits
    high = math.ceil(math.log10(most))
    low = max(math.floor(math.log10(least)), high - 300) if least > 0 else usual.low
    return replace(limits, low=min(low, high - 2), high=high)


def roundest(low: float, high: float) -> int:
    """The step in that range that a person would name, so that the mouse can hit step 50."""
    for power in range(9, -1, -1):
        for unit in (5 * 10**power, 10**power):
            if (step := math.ceil(max(low, 0) / unit) * unit) <= high:
                return int(step)
    return max(round((low + high) / 2), 0)


def next_stop(step: int, direction: int, first: int, last: int, x_axis: str) -> int:
    """Where an arrow takes the cursor, on a chart of the steps from `first` to `last`."""
    wanted = (step - (direction < 0)) / 10 if x_axis == "log-steps" else (last - first) / STRIDES
    stride = int(round_numbers(max(wanted, 1))[0])
    return max((step // stride + 1 if direction > 0 else -(-step // stride) - 1) * stride, 0)
