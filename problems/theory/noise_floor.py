"""The level at which additive noise keeps a linear method on a quadratic."""

import numpy as np

from problems.methods.tuning import Tuning
from problems.objectives.objective import Objective
from problems.objectives.quadratic import Quadratic
from problems.theory.rates import STABLE, rate


def noise_floor(tuning: Tuning, objective: Objective) -> float | None:
    """The mean of f − f* in the long run, if it is known.

    A mode with momentum m has the variance ασ²(1 + m)/(λ(1 − m)(2(1 + m) − αλ)).
    """
    sigma = objective.origin.problem.noise
    if not (sigma and isinstance(objective, Quadratic) and objective.mu and tuning.constant):
        return None
    if (rate(tuning, objective.mu, objective.L) or 0) > STABLE or objective.origin.ridge is not None:
        return None
    linear, alpha, beta = tuning.constant
    steps = alpha * objective.eigenvalues
    m = linear.momentum(beta, steps)
    return float(alpha * sigma**2 / 2 * np.sum((1 + m) / ((1 - m) * (2 * (1 + m) - steps))))
