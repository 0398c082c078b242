"""The optimum of logistic regression by Newton's method, or the reason why there is none."""

from functools import lru_cache

import numpy as np

from problems.arrays import Matrix, Vector
from problems.objectives.dataset import Dataset
from problems.objectives.logistic_loss import doubt, loss
from problems.objectives.objective import Optimum

MAX_STEPS = 300
SETTLED = 1e-8  # a Newton step that moves no margin further than this leaves an error of its square
FLAT = 1e-14  # a predicted fall in f that rounding would hide

SEPARABLE = "The classes are separable and μ = 0: f only tends to 0, so there is no x*."
PARTLY_SEPARABLE = "Some rows are separable and μ = 0: f only tends to f*, so there is no x*."
TOO_FLAT = "f is too flat near its minimum for x* to be trusted, so there is no distance."
UNSOLVED = "Newton's method did not settle, so x* and f* are unknown; try a larger μ."


@lru_cache(maxsize=64)
def logistic_optimum(dataset: Dataset, ridge: float) -> Optimum:
    """The minimiser of least norm. Whitened coordinates keep the features' scales out of the solve."""
    left, values, right = dataset.factors
    signed = left * dataset.targets[:, None]
    penalties = ridge / values**2

    def value(z: Vector) -> float:
        return float(loss(signed @ z).mean() + penalties @ z**2 / 2)

    z = np.zeros(len(values))
    last_move = np.inf
    for _ in range(MAX_STEPS):
        margins = signed @ z
        if ridge == 0 and margins.min() > 1e-6:
            return Optimum(0.0, None, SEPARABLE)
        step, fall = _newton_step(signed, penalties, z, margins)
        move = float(np.abs(signed @ step).max())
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


def _newton_step(signed: Matrix, penalties: Vector, z: Vector, margins: Vector) -> tuple[Vector, float]:
    """The step to subtract, and the squared Newton decrement."""
    doubts = doubt(margins)
    slope = penalties * z - doubts @ signed / len(signed)
    weighted = signed * np.sqrt(doubts * doubt(-margins) / len(signed))[:, None]
    hessian = weighted.T @ weighted + np.diag(penalties)
    scale = np.sqrt(np.diag(hessian))
    balanced = hessian / scale / scale[:, None] + 1e-15 * np.eye(len(z))  # never exactly singular
    step: Vector = np.linalg.solve(balanced, slope / scale) / scale
    return step, abs(float(slope @ step))
