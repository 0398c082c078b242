"""What a few values tell of an unknown function: its rounding, its poles, and how sharp a minimum is."""

import math
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from problems.core.arrays import EPSILON, Matrix, Vector
from problems.objectives.grain import PLAIN, Grain

Heights = Callable[[Matrix], Vector]  # f at each row, and NaN where it is undefined

SHORT_STEP = 1e-4  # of each coordinate: no pole is looked for within it
MOST_ZOOMS = 14


def scale_of(x: Vector) -> float:
    return max(float(np.abs(x).max()), 1)


def oblique(x: Vector, grain: Grain = PLAIN) -> Vector:
    """A move of about the size of x that follows no axis or diagonal."""
    way: Vector = np.cos(np.arange(len(x))) * grain.sizes(x)
    return way


def noise_at(heights: Heights, x: Vector, way: Vector, spacing: float) -> float:
    """The standard deviation of f's rounding, from high differences (Moré and Wild, 2011).

    The points are spread until f tells them apart.
    """
    while True:
        steps = np.outer(np.arange(40) * 1.1 * spacing, way)
        if not np.isfinite(line := heights(x + steps)).all():
            line = heights(x - steps)
        if np.count_nonzero(np.diff(line)) >= 10 or spacing > 5e-3:
            break
        spacing *= 10
    # The divisors are the medians for a deviation of 1. Both orders see rounding alike, but not a ripple.
    fifth, eighth = (np.median(np.abs(np.diff(line - line[0], order))) for order in (5, 8))
    return float(eighth / 76.5) if fifth / 10.7 <= 4 * eighth / 76.5 < np.inf else 0.0


def rounding_at(heights: Heights, x: Vector, grain: Grain = PLAIN) -> float:
    """How far rounding, of x and within f, may move f there. High differences leave nothing else."""
    way = oblique(x, grain)
    if grain.coarse:
        here, *beside = heights(x + np.outer([0, -4, 4], grain.epsilon * np.cos(np.arange(len(x))) * x))
        found = [2 * grain.epsilon * abs(here), *np.abs(beside - here), 8 * noise_at(heights, x, way, 1e-6)]
        return float(max((size for size in found if np.isfinite(size)), default=0))
    left, right = heights(x + np.outer([-8, 8], EPSILON * oblique(x, replace(grain, centre=0.0)) * (x != 0)))
    line = heights(x + np.outer(np.arange(21) * 1.1e-7, way))
    rough = np.median(np.abs(np.diff(line, 4)))
    cancelled = rough * (rough > 1e-6 * np.ptp(line) or np.ptp(line) < 1e-6)  # else it is the line's own
    sizes = [2 * EPSILON * abs(line[0]), abs(right - left), cancelled]
    return float(max((size for size in sizes if np.isfinite(size)), default=0))


def significant(value: float, rounding: float) -> float:
    """Without the digits that are only rounding, if any of those would be shown."""
    if abs(value) <= rounding:
        return 0.0
    return round(value, -math.ceil(math.log10(2 * rounding))) if rounding > 1e-13 * abs(value) else value


def snapped(x: Vector, error: float, grain: Grain = PLAIN) -> Vector:
    """A coordinate that is within its error of a round number becomes that number."""
    round_ones = np.round(x / grain.units, 3) * grain.units + 0.0
    return np.where(np.abs(x - round_ones) <= error * grain.sizes(x), round_ones, x)


def tidied(heights: Heights, x: Vector, error: float, grain: Grain = PLAIN) -> Vector:
    """A minimiser, snapped unless f can tell the difference."""
    tidy = snapped(x, error, grain)
    before, after = heights(np.array([x, tidy]))
    return tidy if after <= before + rounding_at(heights, x, grain) else x


def is_clear(heights: Heights, start: Vector, end: Vector, unit: float, grain: Grain) -> bool:
    """Whether the way between has no pole or hole. `unit` is a size of f against which rounding is judged.

    It zooms in on the roughest stretch. That smooths any other feature, even a kink, but never a pole.
    """
    if np.all(np.abs(end - start) <= SHORT_STEP * np.abs(start - grain.centre)):
        return True
    shares = np.linspace(0, 1, 5)
    values = heights(start + np.outer(shares, end - start))
    enough = max(1e-8 * np.ptp(values), 1e-11 * max(np.abs(values).max(), unit))
    if grain.coarse:
        enough += 32 * grain.epsilon * max(np.abs(values).max(), unit)
    for zoom in range(MOST_ZOOMS):
        if grain.coarse and zoom == 2:  # only now, since it takes many values
            enough = max(enough, 4 * rounding_at(heights, start, grain))
        if not np.isfinite(values).all():
            return False
        rough = np.abs(np.diff(values, 4))
        worst = int(rough.argmax())
        if rough[worst] <= enough:
            return True
        enough = max(enough, rough[worst] / 100)
        shares = np.linspace(shares[worst], shares[worst + 4], 9)
        values = values[worst : worst + 5].repeat(2)[:-1]
        values[1::2] = heights(start + np.outer(shares[1::2], end - start))
    return False


def order_at(heights: Heights, x: Vector, rounding: float, coarse: bool) -> float:
    """The p with which f rises like |h|ᵖ around a minimum: 1 on a kink, and at least 2 if it has an L."""
    moves = np.outer(np.geomspace(1e-9, 1e-3, 7) * (100 if coarse else 1), oblique(x))
    rises = heights(x + moves) + heights(x - moves) - 2 * heights(x[None])
    rises = rises[rises > (30 if coarse else 1e3) * rounding][:3]
    if len(rises) < 3:
        return 2.0
    near, far = np.diff(np.log10(rises))
    return float(near if far < 1.9 else far)
