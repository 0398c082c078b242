"""Measuring an unknown function's grain: the size at which each coordinate matters, and its rounding."""

import math
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from problems.core.arrays import EPSILON, Vector
from problems.objectives.grain import SINGLE, Grain, moved
from problems.objectives.probing import Heights, noise_at, oblique

ORDINARY = 100  # a unit within this factor of 1 is taken as 1
ORDINARY_IF_COARSE = 10  # at a minimum, where few digits must cover all the curvatures
SHORTEST, LONGEST = 1e-30, 1e15
FAINT = 1e-4  # of the fall of f: a bend that changes it by less sets no unit
NOTICED, MOST_BLUR = 2e-14, 1e-4


class Axis:
    """f along one coordinate, less its value at x. It is infinite where f is undefined."""

    def __init__(self, heights: Heights, x: Vector, place: int, here: float) -> None:
        self._heights, self._x, self._place, self._here = heights, x, place, here
        self._known: dict[float, tuple[float, float]] = {}

    def changes(self, h: float) -> tuple[float, float]:
        if h not in self._known:
            points = np.array([moved(self._x, self._place, step) for step in (h, -h)])
            ahead, behind = (self._heights(points) - self._here).tolist()
            self._known[h] = tuple(each if math.isfinite(each) else math.inf for each in (ahead, behind))  # type: ignore[assignment]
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
        level = max(fall, abs(self._here))
        h = self._shorter(level, FAINT * max(fall, abs(self._here) / 10))
        h = self._longer(min(level, max(abs(self._here), 1))) if h == 1 else h
        return 1.0 if 1 / ordinary < h < ordinary else 10.0 ** round(math.log10(h))

    def _shorter(self, level: float, faint: float) -> float:
        h = 1.0
        while h > SHORTEST and self.bow(h) > level:
            h /= 2
        bend = h
        while bend > SHORTEST and self.bow(bend) > faint and not self.is_parabolic(bend):
            bend /= 2
        if self.bow(bend) > faint:  # or it is the same at every size, as a kink is
            h = bend
        if h > 1 / ORDINARY:
            return h
        # A start very near a minimum, or the edge of the domain, says nothing of the function's own size.
        felt = h > SHORTEST and max(map(abs, self.changes(h))) > faint
        rounded = self.is_parabolic(1 / 64) and not (self.bow(h / 64) and self.is_parabolic(h / 64))
        return h if felt and not rounded else 0.5

    def _longer(self, level: float) -> float:
        h = first = 2.0 ** math.floor(math.log2(max(1e-4 * abs(self._x[self._place]), 1)))
        while h < LONGEST and self.bow(2 * h) < level and self.is_parabolic(h):
            h *= 2
        return h if first < h < LONGEST and self.bow(h) > FAINT * level else 1.0


def units_at(heights: Heights, x: Vector, fall: float, coarse: bool) -> Vector:
    """`fall` is how far f has come down to x. Without one, it is how far f can fall along an axis."""
    here = float(heights(x[None])[0])
    axes = [Axis(heights, x, place, here) for place in range(len(x))]
    ordinary = ORDINARY_IF_COARSE if coarse and fall > 0 else ORDINARY
    if not fall > 0:
        fall = FAINT * abs(here)
        for axis in axes:
            fall = axis.fall(fall)
    return np.array([axis.unit(fall, ordinary) if fall > 0 else 1.0 for axis in axes])


def blurred(grain: Grain, heights: Heights, slope: Callable[[Vector], Vector], x: Vector) -> Grain:
    """With the rounding that is seen at x. The type of a result tells nothing: `float(loss)` hides it."""
    way = oblique(x / grain.units) * grain.units
    noise, size, change = _reading(heights, x, way)
    single = noise > SINGLE / 100 * max(size, change)
    blur = noise / change if noise > NOTICED * change > 0 else EPSILON
    if not grain.differenced:
        noise, size, change = _reading(
            lambda points: np.array([slope(each) @ way for each in points]), x, way
        )
        if noise > SINGLE / 1000 * (size + change):
            blur = max(blur, SINGLE)
    epsilon = SINGLE if single else grain.epsilon
    return replace(grain, epsilon=epsilon, blur=min(max(blur, epsilon), MOST_BLUR))


def _reading(heights: Heights, x: Vector, way: Vector) -> tuple[float, float, float]:
    """The rounding at x, the size there, and the change over the length of `way`."""
    values = heights(x + np.outer([0, -1 / 16, 1 / 16, -1e-3, 1e-3], way))
    changes = np.abs(values[1:] - values[0]) * [16, 16, 1e3, 1e3]
    change = float(changes[np.isfinite(changes)].max(initial=0))
    return noise_at(heights, x, way, 1e-5), abs(float(values[0])), change
