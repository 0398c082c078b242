"""Estimates for an unknown function: a local minimum, and the curvatures on the way to it."""

from typing import NamedTuple

import numpy as np

from problems.core.arrays import Matrix, Vector
from problems.core.errors import CodeError
from problems.core.phrases import phrase
from problems.core.progress import checkpoint
from problems.objectives.objective import Objective

CAREFUL_STEPS = 100
MOST_ITERATIONS = 2000
HESSIAN_WORK = 2000  # gradients, for all the samples of curvature together
FAR = 1e15
FLAT = 1e-9  # of the steepest curvature
STAGE = phrase("Estimating the constants")


class Estimates(NamedTuple):
    """Whatever could not be found is None."""

    f_star: float | None = None
    x_star: Vector | None = None
    mu: float | None = None
    L: float | None = None
    reach: float | None = None  # the distance to the lowest point, if that lies on a kink


def estimate(f: Objective) -> Estimates:
    with np.errstate(all="ignore"):
        path = _descent(f)
        found = _smooth_estimates(f, path) if f.smooth else _kinked_estimates(f, path)
    if found.f_star and abs(found.f_star) < 1e-15 * (_height(f, f.start) - found.f_star):
        found = found._replace(f_star=0.0)
    return found._replace(mu=_rounded(found.mu), L=_rounded(found.L))


def _rounded(curvature: float | None) -> float | None:
    """Differences give no more digits."""
    return curvature and float(f"{curvature:.5g}")


def _height(f: Objective, x: Vector) -> float:
    checkpoint(STAGE)
    value = float(f.terrain(x[None], "f")[0])
    return np.inf if np.isnan(value) else value


def _slope(f: Objective, x: Vector) -> Vector:
    try:
        return f.gradient(x)
    except CodeError:  # no method of theirs need ever come here
        return np.full_like(x, np.nan)


def _descent(f: Objective) -> Matrix:
    """Short steps first, so that the minimum is that of the start's own valley."""
    path, here = [f.start], _height(f, f.start)
    step = 0.01 * max(float(np.abs(f.start).max()), 1) / (float(np.linalg.norm(_slope(f, f.start))) or 1)
    for _ in range(CAREFUL_STEPS):
        slope, step = _slope(f, path[-1]), 1.5 * step
        for _ in range(60):
            point = path[-1] - step * slope
            if (there := _height(f, point)) < here - step * (slope @ slope) / 2:
                break
            step /= 2
        else:
            break
        if not np.abs(point).max() < FAR or there == -np.inf:
            break
        path, here = [*path, point], there
    return np.array(path)


def _smooth_estimates(f: Objective, path: Matrix) -> Estimates:
    from scipy.optimize import minimize

    def value_and_slope(x: Vector) -> tuple[float, Vector]:
        value, slope = _height(f, x), _slope(f, x)
        return (value, slope) if np.isfinite([value, *slope]).all() else (wall, np.zeros_like(x))

    wall = 2 * abs(_height(f, f.start)) + 1  # the line search gives up at an infinity
    options = {"maxiter": MOST_ITERATIONS, "ftol": 0, "gtol": 0}
    point = minimize(value_and_slope, path[-1], jac=True, method="L-BFGS-B", options=options).x
    if not (np.abs(point).max() < FAR and np.isfinite(lowest := _height(f, point))):
        return Estimates()
    if _falls_beyond(f, point, lowest):
        return Estimates()
    if _is_kink(f, point):
        return _kinked_estimates(f, np.vstack([path, point]))
    count = int(np.clip(HESSIAN_WORK // (2 * len(point)), 2, 24))
    on_the_way = path[np.unique(np.geomspace(1, len(path), count).astype(int)) - 1]
    beyond = point + np.linspace(-1, 1, count)[:, None] * (
        f.start - point
    )  # where momentum may carry a method
    samples = [*on_the_way, *(each for each in beyond if _height(f, each) <= _height(f, f.start))]
    hessians = (hessian for each in samples if np.isfinite(hessian := f.hessian(each)).all())
    steepest = max((float(np.abs(np.linalg.eigvalsh(hessian)).max()) for hessian in hessians), default=0)
    if not np.isfinite(hessian := f.hessian(point)).all():
        return Estimates()
    curvatures = np.linalg.eigvalsh(hessian)
    steepest = max(steepest, float(curvatures[-1]))
    slopes = float(np.linalg.norm(_slope(f, point))), float(np.linalg.norm(_slope(f, f.start)))
    at_rest = slopes[0] <= 1e-5 * slopes[1] + FLAT * steepest * max(float(np.linalg.norm(f.start)), 1)
    if not (at_rest and curvatures[0] >= -1e-5 * steepest and 1 / FAR**2 < steepest < FAR**2):
        return Estimates()
    if curvatures[0] <= FLAT * steepest:
        return Estimates(lowest, None, 0.0, steepest)
    for _ in range(3):  # a search on values of f leaves only half the digits of x
        closer = point - np.linalg.solve(hessian, _slope(f, point))
        if np.isfinite(_height(f, closer)) and np.linalg.norm(_slope(f, closer)) < np.linalg.norm(
            _slope(f, point)
        ):
            point = closer
    return Estimates(_height(f, point), point, float(curvatures[0]), steepest)


def _falls_beyond(f: Objective, point: Vector, lowest: float) -> bool:
    """All the way on, as −ln x does however level it gets. A lower valley further on has a hill before it."""
    heights = [lowest, *(_height(f, point + share * (point - f.start)) for share in (0.01, 0.1, 1, 10))]
    return bool(np.all(np.diff(heights) < 0) and lowest - heights[-1] > 1e-9 * (_height(f, f.start) - lowest))


def _is_kink(f: Objective, point: Vector) -> bool:
    """Across one the slope jumps, however short the way."""
    way = np.cos(np.arange(len(point))) * np.maximum(np.abs(point), 1)
    near, far = (
        np.linalg.norm(_slope(f, point + h * way) - _slope(f, point - h * way)) for h in (1e-6, 1e-3)
    )
    return bool(near > far / 30 > 1e-7 * np.linalg.norm(_slope(f, f.start)))


def _kinked_estimates(f: Objective, path: Matrix) -> Estimates:
    """A simplex may stall at a kink, so it starts afresh until that gains nothing."""
    from scipy.optimize import minimize

    point, lowest = path[-1], _height(f, path[-1])
    for _ in range(5 if len(point) <= 10 else 0):
        simplex = point + np.eye(len(point) + 1, len(point), -1) * max(float(np.abs(point).max()), 1) / 10
        options = {"initial_simplex": simplex, "xatol": 1e-13, "fatol": 1e-15, "maxfev": MOST_ITERATIONS}
        found = minimize(lambda x: _height(f, x), point, method="Nelder-Mead", options=options)
        if not (np.abs(found.x).max() < FAR and np.isfinite(found.fun)):
            break
        if found.fun >= lowest - 1e-12 * max(abs(lowest), 1):
            return Estimates(float(min(found.fun, lowest)), reach=float(np.linalg.norm(point - f.start)))
        point, lowest = found.x, float(found.fun)
    return Estimates()
