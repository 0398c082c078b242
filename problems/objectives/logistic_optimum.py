"""The optimum of logistic regression by Newton's method, or the reason why there is none."""

from functools import partial

import numpy as np

from problems.core.arrays import Matrix, Vector
from problems.core.phrases import phrase
from problems.core.progress import checkpoint
from problems.objectives import iterative
from problems.objectives.dataset import Dataset
from problems.objectives.factoring import balanced_solve, weighted_gram
from problems.objectives.features import Features
from problems.objectives.logistic_loss import doubt, loss
from problems.objectives.optimum import SOLVING, Optimum, judged

MAX_STEPS = 300
SETTLED = 1e-8  # a Newton step that moves no margin further than this leaves an error of its square
FLAT = 1e-14  # a predicted fall in f that rounding would hide

SEPARABLE = phrase("The classes are separable and μ = 0: f only tends to 0, so there is no x*.")
PARTLY_SEPARABLE = phrase("Some rows are separable and μ = 0: f only tends to f*, so there is no x*.")
TOO_FLAT = phrase("f is too flat near its minimum for x* to be trusted, so there is no distance.")
UNSOLVED = phrase("Newton's method did not settle, so x* and f* are unknown; try a larger μ.")


def logistic_optimum(dataset: Dataset, ridge: float) -> Optimum:
    """The minimiser of least norm. Whitened coordinates keep the features' scales out of the solve."""
    if dataset.factors is None:
        return _without_factors(dataset, ridge)
    left, values, right = dataset.factors
    signs = dataset.targets
    penalties = ridge / values**2

    def value(z: Vector) -> float:
        return float(loss(left @ z * signs).mean() + penalties @ z**2 / 2)

    z = np.zeros(len(values))
    last_move = np.inf
    for _ in range(MAX_STEPS):
        checkpoint(SOLVING)
        margins = left @ z * signs
        if ridge == 0 and margins.min() > 1e-6:
            return Optimum(0.0, None, SEPARABLE)
        step, fall = _newton_step(left, signs, penalties, z, margins)
        move = float(np.abs(left @ step).max())
        current = value(z)
        flat = fall <= FLAT * current
        if move < SETTLED or (flat and last_move / 2 < move < 1e-4):
            return Optimum(value(z - step), right @ ((z - step) / values))
        # Near a minimiser the steps shrink quadratically; on the way to infinity they stay long.
        if flat and move > 0.9 * last_move:
            return Optimum(current, None, TOO_FLAT if ridge else PARTLY_SEPARABLE)
        last_move = move if flat else np.inf
        length = 1.0
        while not flat and length > 1e-12 and value(z - length * step) > current - length * fall / 4:
            length /= 2
        z = z - length * step
    return Optimum(None, None, UNSOLVED)


def _without_factors(dataset: Dataset, ridge: float) -> Optimum:
    """Newton's method again, with each step from conjugate gradients."""
    features, labels = dataset.features, dataset.targets

    def state(x: Vector) -> tuple[float, Vector, Vector]:
        margins = x @ features.T * labels
        slope = ridge * x - (doubt(margins) * labels) @ features / len(labels)
        return float(loss(margins).mean() + ridge * (x @ x) / 2), slope, margins

    x = np.zeros(features.shape[1])
    value, slope, margins = state(x)
    first, allowed = float(np.linalg.norm(slope)), iterative.products_allowed(dataset.cost)
    while allowed > 0 and (share := float(np.linalg.norm(slope)) / (first or 1)) > 1e-15:
        weights = doubt(margins) * doubt(-margins) / len(labels)
        curve = partial(_curved, features, weights, ridge)
        step, used = iterative.solve(curve, slope, min(0.1, share**0.5), allowed)
        allowed -= used + 10
        for length in 0.5 ** np.arange(30):
            if (ahead := state(x - length * step))[0] <= value - length * (slope @ step) / 4 + FLAT * value:
                break
        if not ahead[0] < value and not np.linalg.norm(ahead[1]) < np.linalg.norm(slope) / 2:
            break
        x, (value, slope, margins) = x - length * step, ahead
        if ridge == 0 and margins.min() > 1e-6:
            return Optimum(0.0, None, SEPARABLE)
    optimum = judged(value, x, slope, first, ridge)
    return Optimum(None, None, UNSOLVED) if optimum.value is None else optimum


def _curved(features: Features, weights: Vector, ridge: float, x: Vector) -> Vector:
    """The Hessian times x."""
    product: Vector = (x @ features.T * weights) @ features + ridge * x
    return product


def _newton_step(
    left: Matrix, signs: Vector, penalties: Vector, z: Vector, margins: Vector
) -> tuple[Vector, float]:
    """The step to subtract, and the squared Newton decrement."""
    doubts = doubt(margins)
    slope = penalties * z - doubts * signs @ left / len(left)
    hessian = weighted_gram(left, doubts * doubt(-margins) / len(left)) + np.diag(penalties)
    step = balanced_solve(hessian, slope)
    return step, abs(float(slope @ step))
