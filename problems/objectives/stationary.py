"""Points at which a descent can come to rest, and what kind each is."""

from enum import Enum, auto
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from problems.core.arrays import Vector
from problems.objectives.grain import PLAIN, Grain
from problems.objectives.probing import oblique, rounding_at, scale_of, significant, snapped, tidied
from problems.objectives.scaled import Scaled

HESSIAN_WORK = 2000  # gradients, for all the Hessians of one task
FLAT = 1e-9  # of the steepest curvature
RUNGS = np.geomspace(1e-9, 1, 10)  # distances at which f is probed, as shares of the point's size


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
    """In the objective's own coordinates, whatever the units in which it was found."""

    shape: Shape
    point: Vector
    value: float
    rounding: float  # of the value
    way_down: Vector | None = None  # a move to a lower point, unless this is a minimum
    grain: Grain = PLAIN

    def is_at(self, other: "Spot") -> bool:
        here, there = self.grain.in_units(self.point), self.grain.in_units(other.point)
        near = np.abs(here - there).max() <= max(1e-4, 100 * self.grain.slope_error) * scale_of(here)
        level = abs(self.value - other.value) <= 1e-9 * abs(self.value) + self.rounding + other.rounding
        return bool(near or (level and self.shape is other.shape is Shape.FLAT))


def spot_at(f: Scaled, shape: Shape, z: Vector, way_down: Vector | None = None) -> Spot:
    grain, heights = f.grain, f.function.heights
    biased = f.height(snapped(z, 1e-5)) < f.height(z) - f.rounding(z)  # as by finite differences
    error = max(1e-9 if shape is Shape.BOWL and not biased else 1e-5, min(4 * grain.slope_error, 1e-4))
    x = grain.point(z)
    x = tidied(heights, x, error, grain) if way_down is None else snapped(x, error, grain)
    rounding, value = rounding_at(heights, x, grain), f.height(grain.in_units(x))
    if abs(value) < 1e-14 * min(f.height(f.start) - value, 1):  # what the search has left of a zero
        value = 0.0
    # Where a run can come no nearer than the rounding, dropping digits must not move f* by as much.
    value = significant(value, rounding / 40 if grain.coarse and abs(value) > rounding else rounding)
    return Spot(shape, x, value, rounding, None if way_down is None else way_down * grain.units, grain)


def stationary_near(f: Scaled, x: Vector, reach: float) -> Spot | None:
    """By Newton's method, which finds saddles too, and twice as many digits as a search on values of f."""
    point, slope = x, f.slope(x)
    for _ in range(int(np.clip(HESSIAN_WORK // (4 * len(x)), 1, 60))):
        if not np.isfinite([*(hessian := f.hessian(point)), slope]).all():
            return None
        curvatures, axes = np.linalg.eigh(hessian)
        # Directions whose curvature may be only noise are left out, if the step with them fails.
        for doubt in sorted({max(1e-14, f.grain.blur), max(1e-14, f.grain.curvature_error)}):
            curved = np.abs(curvatures) > doubt * np.abs(curvatures).max()
            closer = point - axes[:, curved] @ (slope @ axes[:, curved] / curvatures[curved])
            there = f.slope(closer)
            if np.linalg.norm(there) < np.linalg.norm(slope) and np.linalg.norm(closer - x) <= reach:
                break
        else:
            break
        point, slope = closer, there
    return _named(f, point, curvatures, axes.T, slope)


def _named(f: Scaled, x: Vector, curvatures: Vector, axes: Vector, slope: Vector) -> Spot | None:
    """By probing f, since a curvature of about 0 does not say which way it goes."""
    if f.grain.coarse and np.linalg.norm(slope) > f.grain.blur**0.5 * np.abs(curvatures).max() * scale_of(x):
        return None  # a slope, though rounding may hide it from the probes
    ways = [*axes[:3], axes[-1], oblique(x), *[slope] * bool(slope.any())]
    ways = [way / way[np.abs(way).argmax()] * scale_of(x) for way in ways]
    floor = 100 * f.rounding(x) + 1e-14 * min(abs(f.height(f.start) - f.height(x)), 1)
    trends = np.array([[_trend(f, x, side * way, floor) for side in (1, -1)] for way in ways])
    falls = trends[..., 0] < 0
    if np.any(falls & (trends[..., 1] < 1.5)):  # in a straight line, so this is a slope
        return None
    if not falls.any():
        if curvatures[0] <= max(FLAT, 10 * f.grain.blur) * curvatures[-1]:
            flat = True
        elif f.grain.coarse:
            flat = _is_unsettled(f, x, curvatures[0], axes[0])
        else:
            flat = trends[0, :, 1].min() > 2.5 or not trends[0].all()
        return spot_at(f, Shape.FLAT if flat else Shape.BOWL, x)
    both = falls.all(axis=1)
    shape = Shape.MAXIMUM if both.all() else Shape.SADDLE if both.any() or len(x) > 1 else Shape.INFLECTION
    index, side = np.argwhere(falls)[0]
    moves = np.outer(RUNGS[-2::-1], (1, -1)[side] * ways[index])
    lower = (move for move in moves if f.height(x + move) < f.height(x) and f.is_clear(x, x + move))
    return spot_at(f, shape, x, next(lower, moves[-1]))


def _is_unsettled(f: Scaled, x: Vector, curvature: float, axis: Vector) -> bool:
    """Whether the curvature is another at points that f cannot tell from x: it is noise, or f is like x⁴."""
    move = axis * max(np.sqrt(2 * f.rounding(x) / curvature), 1e-4 * scale_of(x))
    return not all(0.7 < axis @ f.hessian(x + side * move) @ axis / curvature < 1.4 for side in (1, -1))


def _trend(f: Scaled, x: Vector, way: Vector, floor: float) -> tuple[float, float]:
    """The first change of f that way which is no rounding, and the power with which it grows; or zeros."""
    changes = f.heights(x + np.outer(RUNGS, way)) - f.height(x)
    for near, far in pairwise(changes):
        if abs(near) > floor and far / near > 5:
            return float(near), float(np.log10(far / near))
    return 0.0, 0.0
