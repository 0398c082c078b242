"""Estimates for an unknown function: a local minimum, and the curvatures on the way to it."""

from typing import NamedTuple

import numpy as np

from problems.core.arrays import Matrix, Vector
from problems.objectives.objective import Objective
from problems.objectives.probing import order_at, scale_of
from problems.objectives.stationary import (
    HESSIAN_WORK,
    Shape,
    Spot,
    height,
    heights_of,
    slope_at,
    spot_at,
    stationary_near,
)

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


def descend(f: Objective, start: Vector) -> Descent:
    """Downhill to a minimum, and past any saddle on the way."""
    paths: list[Matrix] = []
    passed = None
    with np.errstate(all="ignore"):
        for _ in range(MOST_SADDLES):
            paths.append(_short_steps(f, start))
            spot = _smooth_end(f, paths[-1][-1]) if f.smooth else _kinked_end(f, paths[-1][-1])
            if spot and not spot.rounding < 1e-6 * max(abs(spot.value), abs(height(f, f.start)), 1) < np.inf:
                spot = None  # it has fallen down a pole
            if spot is None or spot.way_down is None:
                return Descent(np.vstack(paths), spot, passed)
            start, passed = spot.point + spot.way_down, passed or spot
    return Descent(np.vstack(paths), None, passed)


def _short_steps(f: Objective, start: Vector) -> Matrix:
    """So that the minimum is that of the start's own valley."""
    path, here = [start], height(f, start)
    step = 1e-4 * scale_of(start) / (float(np.linalg.norm(slope_at(f, start))) or 1)
    for _ in range(CAREFUL_STEPS):
        slope, step = slope_at(f, path[-1]), 1.5 * step
        for _ in range(60):
            point = path[-1] - step * slope
            if (there := height(f, point)) < here - step * (slope @ slope) / 2 and f.is_clear(
                path[-1], point
            ):
                break
            step /= 2
        else:
            break
        if not np.abs(point).max() < FAR or there == -np.inf:
            break
        path, here = [*path, point], there
    return np.array(path)


def _smooth_end(f: Objective, origin: Vector) -> Spot | None:
    from scipy.optimize import minimize

    def value_and_slope(shift: Vector) -> tuple[float, Vector]:
        x = origin + unit * shift
        value, slope = height(f, x), unit * slope_at(f, x)
        if np.isfinite([value, *slope]).all() and (value > level or f.is_clear(accepted[-1], x)):
            return value, slope
        return 2 * abs(level) + 1, np.zeros_like(x)  # the line search gives up at an infinity

    def accept(shift: Vector) -> None:
        if np.isfinite(shift).all():  # its own arithmetic may overflow
            accepted.append(origin + unit * shift)

    accepted, level = [origin], height(f, origin)
    unit = 1e-4 * scale_of(origin)  # its first step has length 1, which may reach another valley
    options = {"maxiter": MOST_ITERATIONS, "ftol": 0, "gtol": 0}
    minimize(value_and_slope, 0 * origin, jac=True, method="L-BFGS-B", options=options, callback=accept)
    point = accepted[-1]
    if not (np.abs(point).max() < FAR and np.isfinite(height(f, point))):
        return None
    if (order := order_at(heights_of(f), point)) < SHARP:
        return _kinked_end(f, point) if order > POLE else None
    spot = stationary_near(f, point, 1e-2 * scale_of(point))
    return None if spot and spot.shape is not Shape.BOWL and _falls_beyond(f, spot) else spot


def _falls_beyond(f: Objective, spot: Spot) -> bool:
    """All the way on, as −ln x does however level it gets. A lower valley further on has a hill before it."""
    if spot.way_down is not None:
        return False
    onward = (height(f, spot.point + share * (spot.point - f.start)) for share in (0.01, 0.1, 1, 10))
    heights = [spot.value, *onward]
    fall = spot.value - heights[-1]
    return bool(np.all(np.diff(heights) < 0) and fall > 1e-9 * (height(f, f.start) - spot.value))


def _kinked_end(f: Objective, point: Vector) -> Spot | None:
    """A simplex may stall at a kink, so it starts afresh until that gains nothing."""
    from scipy.optimize import minimize

    def value(x: Vector) -> float:
        there = height(f, x)
        return there if there >= lowest or f.is_clear(point, x) else np.inf

    lowest = height(f, point)
    for _ in range(5 if len(point) <= 10 else 0):
        simplex = point + np.eye(len(point) + 1, len(point), -1) * scale_of(point) / 10
        options = {"initial_simplex": simplex, "xatol": 1e-13, "fatol": 1e-15, "maxfev": MOST_ITERATIONS}
        found = minimize(value, point, method="Nelder-Mead", options=options)
        if not (np.abs(found.x).max() < FAR and np.isfinite(found.fun)):
            break
        if found.fun >= lowest - 1e-12 * max(abs(lowest), 1):
            order = order_at(heights_of(f), found.x)
            shape = Shape.KINK if order < KINK else Shape.SHARP if order < SHARP else Shape.LEVEL
            return spot_at(f, shape, found.x) if order > POLE else None
        point, lowest = found.x, float(found.fun)
    return None


def curvatures_of(f: Objective, descent: Descent) -> Curvatures | None:
    spot, path = descent.minimum, descent.path
    if spot is None or spot.shape not in (Shape.BOWL, Shape.FLAT):
        return None
    count = int(np.clip(HESSIAN_WORK // (2 * len(f.start)), 2, 24))
    with np.errstate(all="ignore"):
        travelled = np.cumsum([0, *np.linalg.norm(np.diff(path, axis=0), axis=1)])
        on_the_way = path[np.unique(np.searchsorted(travelled, np.linspace(0, travelled[-1], count)))]
        line = spot.point + np.outer(np.linspace(-1, 1, count), f.start - spot.point)  # momentum may go there
        walled = not f.is_clear(spot.point, 2 * spot.point - f.start)
        rim = height(f, f.start)
        around = [x for x in line if height(f, x) <= rim and f.is_clear(spot.point, x)]
        hessians = [f.hessian(x) for x in (spot.point, *on_the_way, *around)]
        if not np.isfinite(hessians[0]).all():
            return None
        ends = np.array([np.linalg.eigvalsh(each)[[0, -1]] for each in hessians if np.isfinite(each).all()])
        steepness = np.abs(ends).max(axis=1)
        mean = np.linalg.norm(slope_at(f, f.start)) / (np.linalg.norm(f.start - spot.point) or 1)
    if not 1 / FAR**2 < steepness.max() < FAR**4:
        return None
    mu = ends[0, 0] if spot.shape is Shape.BOWL else 0
    found = mu, steepness[0], ends[:, 0].min(), steepness.max(), max(steepness[:2][-1], mean)
    mu, top, least, L, first = (float(f"{each:.5g}") for each in found)  # differences give no more digits
    return Curvatures(mu, top, least, L, first, walled)
