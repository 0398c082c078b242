"""Measuring an unknown function's grain: the size at which each coordinate matters, and its rounding."""

import math
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from problems.core.arrays import EPSILON, Vector
from problems.objectives.grain import SINGLE, Grain, moved
from problems.objectives.probing import Heights, noise_at, oblique

ORDINARY = 100  # a unit within this factor of 1 is taken as 1

SHORTEST, LONGEST = 1e-30, 1e15
FAINT = 1e-4  # of the fall of f: a bend that changes it by less sets no unit
SHARES = np.array([1, -1, 0.02, -0.02]) / (5 * math.pi)  # of a unit: no round numbers
NOTICED, MOST_BLUR = 2e-14, 1e-4


class Axis:
    """f along one coordinate, less its value at x. It is infinite where f is undefined."""

    def __init__(self, heights: Heights, x: Vector, place: int, here: float) -> None:
        self._heights, self._x, self._place, self._here = heights, x, place, here
        self._known: dict[float, tuple[float, float]] = {}

    def changes(self, h: float) -> tuple[float, float]:
        if h not in self._known:
            points = np.array([moved(self._x, self._place, step) for step in (h, -h)])
            changes = self._heights(points) - self._here
            ahead, behind = np.where(np.isfinite(changes), changes, np.inf).tolist()
            self._known[h] = ahead, behind
        return self._known[h]

    def bow(self, h: float) -> float:
        """The second difference."""
        return abs(sum(self.changes(h)))

    def is_parabolic(self, h: float) -> bool:
        """Roughly so, out to 2h."""
        (ahead, behind), (far_ahead, far_behind) = self.changes(h), self.changes(2 * h)
        rounding = 16 * SINGLE * (abs(self._here) + abs(ahead))
        third = abs(far_ahead - far_behind - 2 * (ahead - behind))
        fourth = abs(far_ahead + far_behind - 4 * (ahead + behind))
        return (
            fourth <= self.bow(h) + rounding < math.inf
            and third <= abs(ahead - behind) + self.bow(h) + rounding
        )

    def fall(self, least: float) -> float:
        """How far f falls into the nearest dip, if that is more than `least`."""
        h = 1.0
        while h < LONGEST and min(self.changes(4 * h)) < min(*self.changes(h), 0):
            h *= 4
        while h > SHORTEST and self.bow(h) > least:
            least = max(least, -min(self.changes(h)))
            h /= 4
        return max(least, -min(self.changes(h)))

    def unit(self, fall: float, ordinary: float) -> float:
        """Where it bends by as much as f is or falls or, before that, ceases to look like a parabola."""
        h = self._shorter(fall)
        if h == 1:
            level = min(max(fall, abs(self._here)), max(abs(self._here), 1))
            h = self._longer(level, FAINT * min(level, fall))
        return 1.0 if 1 / ordinary < h < ordinary else 10.0 ** round(math.log10(h))

    def drowns(self, fall: float) -> bool:
        """Whether so small a fall is lost in rounding here, as in cosh x − 1 very near its minimum."""
        if (h := self._within(fall)) > 1 / ORDINARY or not self.is_parabolic(1 / 64):
            return False
        return not (self.bow(h / 64) and self.is_parabolic(h / 64))

    def is_narrow(self, unit: float) -> bool:
        """Whether f has features here that are far smaller than the coordinate itself."""
        size = abs(self._x[self._place])
        return size > ORDINARY * unit and not self.is_parabolic(size / 16)

    def _within(self, fall: float) -> float:
        h = 1.0
        while h > SHORTEST and self.bow(h) > max(fall, abs(self._here)):
            h /= 2
        return h

    def _shorter(self, fall: float) -> float:
        faint = FAINT * max(fall, abs(self._here) / 10)
        bend = h = self._within(fall)
        while bend > SHORTEST and self.bow(bend) > faint and not self.is_parabolic(bend):
            bend /= 2
        if self.bow(bend) > faint:  # or it is the same at every size, as a kink is
            h = bend
        if h < 1 and not (h > SHORTEST and sum(map(abs, self.changes(h))) > faint):
            return 0.5  # only the edge of the domain is so near, and that says nothing of f's own size
        return h

    def _longer(self, level: float, faint: float) -> float:
        h = first = 2.0 ** math.floor(math.log2(max(1e-4 * abs(self._x[self._place]), 1)))
        while h < LONGEST and self.bow(2 * h) < level:
            if self.bow(h) > faint and not self.is_parabolic(h):
                break
            h *= 2
        return h if first < h < LONGEST and self.bow(h) > FAINT * level and self.is_parabolic(h / 2) else 1.0


def sized(grain: Grain, heights: Heights, x: Vector, fall: float) -> Grain:
    """With the units at x, to which f has come down by `fall`. If that is 0, an axis gives the fall."""
    here = float(heights(x[None])[0])
    axes = [Axis(heights, x, place, here) for place in range(len(x))]
    # With few digits, a minimum's curvatures can be told only if they are made alike.
    ordinary = 1 if grain.coarse and fall > 0 else ORDINARY
    if not fall > 0:
        fall = FAINT * abs(here)
        for axis in axes:
            fall = axis.fall(fall)
    if not fall > 0:
        return replace(grain, units=np.ones_like(x), centre=np.zeros_like(x))
    fall = max([fall, *(axis.bow(1 / 64) * 64**2 for axis in axes if axis.drowns(fall))])
    units = np.array([axis.unit(fall, ordinary) for axis in axes])
    narrow = [axis.is_narrow(unit) for axis, unit in zip(axes, units, strict=True)]
    return replace(grain, units=units, centre=np.where(narrow, np.round(x / units) * units, 0))


def blurred(grain: Grain, heights: Heights, slope: Callable[[Vector], Vector], x: Vector) -> Grain:
    """With the rounding that is seen at x. The type of a result tells nothing: `float(loss)` hides it."""
    way = oblique(x, grain)
    noise, size, change = _reading(heights, x, way)
    of_x = 10 * EPSILON * change * np.abs(x / grain.sizes(x)).max()  # what float64 leaves of a narrow dip
    single = noise > max(SINGLE / 100 * max(size, change), of_x)
    blur = noise / change if noise > NOTICED * change > 0 else EPSILON
    if not grain.differenced:
        rough, size, change = _reading(
            lambda points: np.array([slope(each) @ way for each in points]), x, way
        )
        if rough > SINGLE / 1000 * (size + change):
            blur = max(blur, SINGLE)
    epsilon = SINGLE if single else grain.epsilon
    return replace(grain, epsilon=epsilon, blur=min(max(blur, epsilon), MOST_BLUR), noise=noise)


def _reading(heights: Heights, x: Vector, way: Vector) -> tuple[float, float, float]:
    """The rounding near x, the size there, and the change over the length of `way`."""
    values = heights(x + np.outer([0, *SHARES], way))
    changes = np.abs((values[1:] - values[0]) / SHARES)
    change = float(changes[np.isfinite(changes)].max(initial=0))
    # A little way off, since at a stationary point f may not change by a single digit.
    beside = x + SHARES[0] / 4 * way if np.isfinite(values[1]) else x
    # Twice, since one spacing may fall into step with the rounding.
    noise = max(noise_at(heights, beside, way, spacing) for spacing in (1e-5, 0.618e-5))
    values = values[np.isfinite(values)]
    size = float(np.abs(values).max(initial=0))
    if len(set(values)) > 2 and np.all(values == values.astype(np.float32)):
        noise = max(noise, SINGLE / 8 * size)
    return noise, size, change
