"""What part of the race is on show, to every view and to the playback.

It stays still for as long as the curves remain readable.
"""

import math
import statistics
from collections.abc import Mapping, Sequence
from dataclasses import field, replace
from typing import Self

import numpy as np

from problems.core.arrays import Vector
from problems.core.frozen import frozen
from problems.figures.ticks import round_numbers

SLOWEST_SHOWN = 8  # the axis is at most this many times longer than the first finisher needs
CRAMPED = 5  # an axis that is this many times longer than all its curves is fitted afresh
ALWAYS_SHOWN = 50  # steps, or gradient calls, however soon the first finisher is done
FEWEST_STEPS = 5
WIDTHS = (1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8)  # times a power of ten
DEEPEST = 1e-16  # times the start, where no tolerance sets the floor
HIGHEST = 1e8


@frozen(eq=False)
class Series:
    k: Vector
    x: Vector
    y: Vector
    ended: bool
    diverging: bool
    record: Mapping[str, Vector] = field(default_factory=dict)  # all that was recorded at these steps
    telling: float = math.inf  # the x past which it would only crowd out what matters

    def up_to(self, step: int | None) -> Self:
        count = len(self.k) if step is None else np.searchsorted(self.k, step, side="right")
        record = {name: column[:count] for name, column in self.record.items()}
        return replace(self, k=self.k[:count], x=self.x[:count], y=self.y[:count], record=record)

    @property
    def heights(self) -> Vector:
        """To draw: a NaN is what an overflow leaves."""
        return np.where(np.isnan(self.y), np.inf, self.y)

    def over(self, start: float) -> Self:
        return self if start == 1 else replace(self, y=self.y / start)

    def since(self, x_min: float) -> Self:
        """From the last point that is not past it, and without the record."""
        first = self.count_within(x_min) - 1 if x_min else 0
        return replace(self, k=self.k[first:], x=self.x[first:], y=self.y[first:], record={})

    def count_within(self, x_max: float) -> int:
        return max(int(np.searchsorted(self.x, x_max, side="right")), 1)

    def last_step_within(self, x_max: float) -> int:
        return int(self.k[self.count_within(x_max) - 1])


@frozen()
class Scope:
    """What the axes stand for."""

    x_axis: str
    logarithmic: bool
    tol: float | None
    steps: int | None  # if a fixed number was asked for
    f_star: float | None
    widest: float = math.inf  # of the x-axis
    shares: bool = False  # the values lie from 0 to 1

    @property
    def relative(self) -> bool:
        """A tolerance is a share of the start, so an axis that has one is too."""
        return self.logarithmic and self.tol is not None

    def unit(self, series: Series) -> float:
        """What 1 on the axis stands for."""
        start = float(series.y[0])
        return start if self.relative and 0 < start < math.inf else 1.0


@frozen()
class Limits:
    """On a logarithmic axis, `low` and `high` are powers of ten."""

    x_max: float
    low: float
    high: float
    x_min: float = 0


def fit(live: Sequence[Series], scope: Scope, anchor: Limits | None, ghosts: Sequence[Series] = ()) -> Limits:
    """Those of `anchor`, unless the curves have left them or shrunk into a corner."""
    if not (series := [*live, *ghosts]):
        return anchor or Limits(100, -12, 0)
    # A quick ghost must not cut the live curves short.
    x_max = min(max(_width(each, scope, anchor) for each in (series, live) if each), scope.widest)
    start = float(series[0].y[0]) / scope.unit(series[0])
    least, most = extremes([each for each in series if not each.diverging], scope, 0, x_max) or (
        -math.inf,
        start,
    )
    if all(each.diverging for each in series):
        if anchor:  # a curve is seen to leave the frame that it was in
            return replace(anchor, x_max=x_max)
        least, most = extremes(series, scope, 0, x_max) or (least, most)
    ended = all(each.ended or each.x[-1] >= x_max for each in series)
    if scope.logarithmic:
        hopeful = scope.tol and not ended and not anchor  # new curves are given room down to the finish line
        low, high = _decades(start or 1.0, 0 if hopeful else least, most, scope.tol)
    elif scope.shares:
        low = math.floor(10 * min(max(least, 0), start, 0.9)) / 10
        high = max(math.ceil(10 * most) / 10, low + 0.1)
    else:
        low, high = _linear_range(start, least if scope.f_star is None else scope.f_star, most)
    if anchor:
        fits = anchor.low <= low and high <= anchor.high and 2 * (high - low) >= anchor.high - anchor.low
        if fits or not ended:  # while curves stream in, the range only widens
            return Limits(x_max, min(low, anchor.low), max(high, anchor.high))
    return Limits(x_max, low, high)


def extremes(
    series: Sequence[Series], scope: Scope, x_min: float, x_max: float
) -> tuple[float, float] | None:
    """Of the heights in that stretch, if any curve reaches it."""
    ends = []
    for each in series:
        if each.x[-1] >= x_min:
            y = each.y[each.count_within(x_min) - 1 if x_min else 0 : each.count_within(x_max)]
            ends += [float(extreme.reduce(y)) / scope.unit(each) for extreme in (np.fmin, np.fmax)]
    known = [end for end in ends if not math.isnan(end)]
    return (min(known), max(known)) if known else None


def _width(series: Sequence[Series], scope: Scope, anchor: Limits | None) -> float:
    if scope.steps is not None and scope.x_axis in ("steps", "log-steps"):
        return max(scope.steps, 1)
    steady = [each for each in series if not each.diverging]
    if anchor and not steady:
        return anchor.x_max
    ends = [min(float(each.x[-1]), each.telling) for each in steady or series]
    wanted = max(ends)
    if scope.x_axis != "log-steps" and scope.steps is None:
        least = 0 if scope.x_axis == "time" else ALWAYS_SHOWN
        wanted = min(wanted, max(SLOWEST_SHOWN * min(ends), statistics.median_low(ends), least))
    needed = wanted if scope.x_axis == "log-steps" else statistics.median_low(ends)
    if anchor and needed <= anchor.x_max:
        cramped = all(each.ended for each in steady) and CRAMPED * max(ends) < anchor.x_max
        if not cramped:
            return anchor.x_max
    return round_numbers(max(wanted, 1e-6 if scope.x_axis == "time" else FEWEST_STEPS), WIDTHS)[0]


def _decades(start: float, least: float, most: float, tol: float | None) -> tuple[float, float]:
    floor = max(least, start * (tol or DEEPEST), 1e-300)
    ceiling = min(max(most, 3 * start), HIGHEST * start)  # room above the start, to see a curve leave
    high = math.ceil(math.log10(ceiling))
    return min(math.floor(math.log10(floor)), high - 2), high


def _linear_range(start: float, least: float, most: float) -> tuple[float, float]:
    low = min(least, start) if math.isfinite(least) else start - abs(start)
    fall = max(start - low, 1e-9 * abs(start)) or 1.0
    return low, min(max(most, start + fall / 10), start + 4 * fall)
