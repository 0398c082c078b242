"""Estimates for an unknown function: a local minimum, and the curvatures on the way to it."""

import math
from typing import NamedTuple

import numpy as np

from problems.core.arrays import Matrix, Vector
from problems.objectives.probing import order_at, scale_of
from problems.objectives.scaled import Scaled
from problems.objectives.stationary import HESSIAN_WORK, Shape, Spot, spot_at, stationary_near

CAREFUL_STEPS = 120
MOST_ITERATIONS = 2000
MOST_SADDLES = 4
FAR = 1e15
POLE, KINK, SHARP = 0.05, 1.05, 1.9  # f rises by a power of the distance below each of these
WIDE = 30  # a ratio of curvatures past which no one α suits them all


class Descent(NamedTuple):
    path: Matrix
    minimum: Spot | None
    passed: Spot | None  # the first stationary point on the way that is no minimum


class Curvatures(NamedTuple):
    mu: float  # the least at the minimum
    top: float  # the greatest there
    least: float  # on the way
    L: float  # the greatest on the way
    first: float  # what sets the pace at the start
    walled: bool  # a pole or the edge of the domain is within momentum's reach

    @property
    def is_local(self) -> bool:
        return self.least < 0.9 * self.mu

    @property
    def vary_widely(self) -> bool:
        return WIDE * min(self.top, self.first) < self.L


def descend(f: Scaled, start: Vector) -> Descent:
    """Downhill to a minimum, and past any saddle on the way. `start` and the result are not in units."""
    paths: list[Matrix] = []
    passed = None
    with np.errstate(all="ignore"):
        for _ in range(MOST_SADDLES):
            steps = _short_steps(f, f.grain.in_units(start))
            paths.append(f.grain.point(steps))
            spot = (_smooth_end if f.objective.smooth else _kinked_end)(f, steps[-1])
            most = max(1e-6, 1e3 * f.grain.blur) * max(
                abs(spot.value if spot else 0), abs(f.height(f.start)), 1
            )
            if spot and not spot.rounding < most < np.inf:
                spot = None  # it has fallen down a pole
            if spot is None or spot.way_down is None:
                return Descent(np.vstack(paths), spot, passed)
            start, passed = spot.point + spot.way_down, passed or spot
    return Descent(np.vstack(paths), None, passed)


def _first_move(f: Scaled, x: Vector) -> float:
    """Too short to reach another valley, but long enough for f to show it."""
    return max(1e-4, 3 * math.sqrt(f.grain.blur)) * scale_of(x)


def _order(f: Scaled, x: Vector) -> float:
    return order_at(f.heights, x, f.rounding(x), f.grain.coarse)


def _short_steps(f: Scaled, start: Vector) -> Matrix:
    """So that the minimum is that of the start's own valley."""
    path, here = [start], f.height(start)
    step = _first_move(f, start) / (float(np.linalg.norm(f.slope(start))) or 1)
    for _ in range(CAREFUL_STEPS):
        slope, step = f.slope(path[-1]), 1.5 * step
        for _ in range(60):
            point = path[-1] - step * slope
            if (there := f.height(point)) < here - step * (slope @ slope) / 2 and f.is_clear(path[-1], point):
                break
            step /= 2
        else:
            break
        if not np.abs(point).max() < FAR or there == -np.inf:
            break
        path, here = [*path, point], there
    return np.array(path)


def _smooth_end(f: Scaled, origin: Vector) -> Spot | None:
    from scipy.optimize import minimize

    def value_and_slope(shift: Vector) -> tuple[float, Vector]:
        x = origin + unit * shift
        value, slope = f.height(x), unit * f.slope(x)
        if np.isfinite([value, *slope]).all() and (value > level or f.is_clear(accepted[-1], x)):
            return value, slope
        return 2 * abs(level) + 1, np.zeros_like(x)  # the line search gives up at an infinity

    def accept(shift: Vector) -> None:
        if np.isfinite(shift).all():  # its own arithmetic may overflow
            accepted.append(origin + unit * shift)
        if scale_of(origin) < FAR <= scale_of(accepted[-1]):  # it has left for infinity
            raise StopIteration

    accepted, level = [origin], f.height(origin)
    unit = _first_move(f, origin)  # its first step has length 1, which may reach another valley
    options = {"maxiter": MOST_ITERATIONS, "ftol": 0, "gtol": 0}
    minimize(value_and_slope, 0 * origin, jac=True, method="L-BFGS-B", options=options, callback=accept)
    point = accepted[-1]
    if not (np.abs(point).max() < FAR and np.isfinite(f.height(point))):
        return None
    if f.height(point + (point - f.start) / 100) == -np.inf:  # it has only come to the largest number
        return None
    if (order := _order(f, point)) < SHARP:
        return _kinked_end(f, point) if order > POLE else None
    spot = stationary_near(f, point, 100 * _first_move(f, point))
    return None if spot and spot.shape is not Shape.BOWL and _falls_beyond(f, spot) else spot


def _falls_beyond(f: Scaled, spot: Spot) -> bool:
    """All the way on, as −ln x does however level it gets. A lower valley further on has a hill before it."""
    if spot.way_down is not None:
        return False
    point = f.grain.in_units(spot.point)
    onward = (f.height(point + share * (point - f.start)) for share in (0.01, 0.1, 1, 10))
    heights = [spot.value, *onward]
    fall = spot.value - heights[-1]
    return bool(np.all(np.diff(heights) < 0) and fall > 1e-9 * (f.height(f.start) - spot.value))


def _kinked_end(f: Scaled, point: Vector) -> Spot | None:
    """A simplex may stall at a kink, so it starts afresh until that gains nothing."""
    from scipy.optimize import minimize

    def value(x: Vector) -> float:
        there = f.height(x)
        return there if there >= lowest or f.is_clear(point, x) else np.inf

    lowest = f.height(point)
    for _ in range(5 if len(point) <= 10 else 0):
        simplex = point + np.eye(len(point) + 1, len(point), -1) * scale_of(point) / 10
        options = {"initial_simplex": simplex, "xatol": 1e-13, "fatol": 1e-15, "maxfev": MOST_ITERATIONS}
        found = minimize(value, point, method="Nelder-Mead", options=options)
        if not (np.abs(found.x).max() < FAR and np.isfinite(found.fun)):
            break
        if found.fun >= lowest - max(1e-12, f.grain.blur) * max(abs(lowest), 1):
            order = _order(f, found.x)
            shape = Shape.KINK if order < KINK else Shape.SHARP if order < SHARP else Shape.LEVEL
            return spot_at(f, shape, found.x) if order > POLE else None
        point, lowest = found.x, float(found.fun)
    return None


def curvatures_of(f: Scaled, descent: Descent) -> Curvatures | None:
    """In the objective's own coordinates, which are those of the methods."""
    spot, units = descent.minimum, f.grain.units
    if spot is None or spot.shape not in (Shape.BOWL, Shape.FLAT):
        return None
    path, bottom = f.grain.in_units(descent.path), f.grain.in_units(spot.point)
    count = int(np.clip(HESSIAN_WORK // (2 * len(f.start)), 2, 24))
    with np.errstate(all="ignore"):
        travelled = np.cumsum([0, *np.linalg.norm(np.diff(path, axis=0), axis=1)])
        on_the_way = path[np.unique(np.searchsorted(travelled, np.linspace(0, travelled[-1], count)))]
        line = bottom + np.outer(np.linspace(-1, 1, count), f.start - bottom)  # momentum may go there
        walled = not f.is_clear(bottom, 2 * bottom - f.start)
        rim = f.height(f.start)
        around = [x for x in line if f.height(x) <= rim and f.is_clear(bottom, x)]
        hessians = [f.hessian(x) for x in (bottom, *on_the_way, *around)]
        if not np.isfinite(hessians[0]).all():
            return None
        ends = np.array([_extremes(each, units) for each in hessians if np.isfinite(each).all()])
        steepness = np.abs(ends).max(axis=1)
        mean = np.linalg.norm(f.slope(f.start) / units) / (np.linalg.norm((f.start - bottom) * units) or 1)
    if not 1 / FAR**2 < steepness.max() < FAR**4:
        return None
    digits = int(np.clip(-math.log10(3 * f.grain.curvature_error or 1e-9), 3, 5))  # differences give no more
    mu, top, L = ends[0, 0] if spot.shape is Shape.BOWL else 0, steepness[0], steepness.max()
    doubt = top * max(10.0 ** (1 - digits), 3 * f.grain.curvature_error)
    if 0 < mu < doubt:  # auto is unstable if L falls short by as little as μ
        top, L = top + doubt, max(L, top + doubt)
    found = mu, top, ends[:, 0].min(), L, max(steepness[:2][-1], mean)
    mu, top, least, L, first = (float(f"{each:.{digits}g}") for each in found)
    return Curvatures(mu, top, least, L, first, walled)


def _extremes(scaled: Matrix, units: Vector | float) -> tuple[float, float]:
    """The least and greatest curvature. Where units differ, only the inverse keeps the least's digits."""
    squares = np.outer(units, units)
    least, greatest = np.linalg.eigvalsh(scaled / squares)[[0, -1]]
    if np.ptp(units):
        values, vectors = np.linalg.eigh(scaled)
        if values[0] > 0 and np.isfinite(inverse := vectors / values @ vectors.T * squares).all():
            least = 1 / np.linalg.eigvalsh(inverse)[-1]
    return least, greatest
