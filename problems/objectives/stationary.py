"""Points at which a descent can come to rest, and what kind each is."""

from enum import Enum, auto
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from problems.core.arrays import Vector
from problems.core.errors import CodeError
from problems.core.phrases import phrase
from problems.core.progress import checkpoint
from problems.objectives.objective import Objective
from problems.objectives.probing import Heights, oblique, rounding_at, scale_of, significant, snapped, tidied

HESSIAN_WORK = 2000  # gradients, for all the Hessians of one task
FLAT = 1e-9  # of the steepest curvature
RUNGS = np.geomspace(1e-9, 1, 10)  # distances at which f is probed, as shares of the point's size
STAGE = phrase("Estimating the constants")


class Shape(Enum):
    BOWL = auto()  # a minimum that curves upwards in every direction
    FLAT = auto()  # one that does not, and so may not be a single point
    SHARP = auto()  # one with a gradient, but unbounded curvature
    KINK = auto()
    LEVEL = auto()  # the lowest found of a function that has kinks elsewhere
    SADDLE = auto()
    INFLECTION = auto()
    MAXIMUM = auto()


class Spot(NamedTuple):
    shape: Shape
    point: Vector
    value: float
    rounding: float  # of the value
    way_down: Vector | None = None  # a move to a lower point, unless this is a minimum

    def is_at(self, other: "Spot") -> bool:
        near = np.abs(self.point - other.point).max() <= 1e-4 * scale_of(self.point)
        level = abs(self.value - other.value) <= 1e-9 * abs(self.value) + self.rounding + other.rounding
        return bool(near or (level and self.shape is other.shape is Shape.FLAT))


def heights_of(f: Objective) -> Heights:
    checkpoint(STAGE)
    return lambda points: f.terrain(points, "f")


def height(f: Objective, x: Vector) -> float:
    value = float(heights_of(f)(x[None])[0])
    return np.inf if np.isnan(value) else value


def slope_at(f: Objective, x: Vector) -> Vector:
    try:
        return f.gradient(x)
    except CodeError:  # no method of theirs need ever come here
        return np.full_like(x, np.nan)


def spot_at(f: Objective, shape: Shape, x: Vector, way_down: Vector | None = None) -> Spot:
    heights = heights_of(f)
    biased = height(f, snapped(x, 1e-5)) < height(f, x) - rounding_at(heights, x)  # as by finite differences
    error = 1e-9 if shape is Shape.BOWL and not biased else 1e-5
    x = tidied(heights, x, error) if way_down is None else snapped(x, error)
    rounding, value = rounding_at(heights, x), height(f, x)
    if abs(value) < 1e-14 * min(height(f, f.start) - value, 1):  # what the search has left of a zero
        value = 0.0
    return Spot(shape, x, significant(value, rounding), rounding, way_down)


def stationary_near(f: Objective, x: Vector, reach: float) -> Spot | None:
    """By Newton's method, which finds saddles too, and twice as many digits as a search on values of f."""
    point, slope = x, slope_at(f, x)
    for _ in range(int(np.clip(HESSIAN_WORK // (4 * len(x)), 1, 60))):
        if not np.isfinite([*(hessian := f.hessian(point)), slope]).all():
            return None
        curvatures, axes = np.linalg.eigh(hessian)
        curved = np.abs(curvatures) > 1e-14 * np.abs(curvatures).max()
        closer = point - axes[:, curved] @ (slope @ axes[:, curved] / curvatures[curved])
        there = slope_at(f, closer)
        if not (np.linalg.norm(there) < np.linalg.norm(slope) and np.linalg.norm(closer - x) <= reach):
            break
        point, slope = closer, there
    return _named(f, point, curvatures, axes.T, slope)


def _named(f: Objective, x: Vector, curvatures: Vector, axes: Vector, slope: Vector) -> Spot | None:
    """By probing f, since a curvature of about 0 does not say which way it goes."""
    ways = [*axes[:3], axes[-1], oblique(x), *[slope] * bool(slope.any())]
    ways = [way / way[np.abs(way).argmax()] * scale_of(x) for way in ways]
    floor = 100 * rounding_at(heights_of(f), x) + 1e-14 * min(abs(height(f, f.start) - height(f, x)), 1)
    trends = np.array([[_trend(f, x, side * way, floor) for side in (1, -1)] for way in ways])
    falls = trends[..., 0] < 0
    if np.any(falls & (trends[..., 1] < 1.5)):  # in a straight line, so this is a slope
        return None
    if not falls.any():
        flat = curvatures[0] <= FLAT * curvatures[-1] or trends[0, :, 1].min() > 2.5 or not trends[0].all()
        return spot_at(f, Shape.FLAT if flat else Shape.BOWL, x)
    both = falls.all(axis=1)
    shape = Shape.MAXIMUM if both.all() else Shape.SADDLE if both.any() or len(x) > 1 else Shape.INFLECTION
    index, side = np.argwhere(falls)[0]
    moves = np.outer(RUNGS[-2::-1], (1, -1)[side] * ways[index])
    lower = (move for move in moves if height(f, x + move) < height(f, x) and f.is_clear(x, x + move))
    return spot_at(f, shape, x, next(lower, moves[-1]))


def _trend(f: Objective, x: Vector, way: Vector, floor: float) -> tuple[float, float]:
    """The first change of f that way which is no rounding, and the power with which it grows; or zeros."""
    changes = heights_of(f)(x + np.outer(RUNGS, way)) - height(f, x)
    for near, far in pairwise(changes):
        if abs(near) > floor and far / near > 5:
            return float(near), float(np.log10(far / near))
    return 0.0, 0.0
